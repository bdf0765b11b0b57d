package linear

import "kantor/simplex"

// charge pays a cost on a multiple of a variable or, with None, on a constant amount.
type charge struct {
	cost     int32
	variable Variable
	quantity Amount
}

// Cost declares a figure that adds weight × its value to the objective for each unit that it
// is paid on, and returns its index in Figures.
func (p *Program) Cost(f Figure, weight float64) int {
	f.weight = weight
	return p.declare(f, Cost)
}

// Charge pays a cost on quantity × v. Either may be None.
func (p *Program) Charge(cost int, v Variable, quantity float64) {
	if cost != None && v != None {
		p.charges = append(p.charges, charge{int32(cost), v, Constant(quantity)})
	}
}

// ChargeAmount pays a cost, which may be None, on an amount that no variable changes.
func (p *Program) ChargeAmount(cost int, quantity Amount) {
	if cost != None {
		p.charges = append(p.charges, charge{int32(cost), None, quantity})
	}
}

// Costs is what a unit of each variable costs, and the cost that none of them changes.
func (p *Program) Costs() (costs []float64, constant float64) {
	costs = make([]float64, len(p.Problem.Columns))
	for _, c := range p.charges {
		f := &p.Figures[c.cost]
		if paid := f.Value * (f.weight * c.quantity.Value); c.variable == None {
			constant += paid
		} else {
			costs[c.variable] += paid
		}
	}
	return costs, constant
}

// CostsOf is the sum of the charges of some costs: those from one index in Figures up to, but not including, another.
func (p *Program) CostsOf(first, end int) Expression {
	var sum Expression
	for _, c := range p.charges {
		if int(c.cost) < first || int(c.cost) >= end {
			continue
		}
		f := &p.Figures[c.cost]
		if c.variable == None {
			sum.AddConstant(Given(c.quantity.Firm()), f.Value*f.weight)
		} else {
			sum.Add(c.variable, f.Value*f.weight*c.quantity.Value)
		}
	}
	return sum
}

// MinimiseCosts makes the objective the sum of all charges, which must be complete.
func (p *Program) MinimiseCosts() {
	costs, constant := p.Costs()
	SetCosts(p.Problem, costs)
	p.Problem.Offset, p.charged = constant, true
}

// Charged reports whether the objective is the sum of the costs.
func (p *Program) Charged() bool { return p.charged }

// Terms is what one unit more of a cost does to the objective's coefficients.
func (p *Program) Terms(cost int) []simplex.Term {
	var terms []simplex.Term
	for _, i := range p.index().charges.of(cost) {
		if c := &p.charges[i]; c.variable != None {
			terms = append(terms, simplex.Term{Column: int(c.variable), Value: p.Figures[cost].weight * c.quantity.Value})
		}
	}
	return terms
}

// PaidOn is the quantity on which a cost is paid at a point.
func (p *Program) PaidOn(cost int, x []float64) float64 {
	quantity := 0.0
	for _, i := range p.index().charges.of(cost) {
		if c := &p.charges[i]; c.variable == None {
			quantity += c.quantity.Value
		} else {
			quantity += c.quantity.Value * x[c.variable]
		}
	}
	return quantity
}

// DirectCost is what one unit more of a limit adds to the objective by itself, because a cost is paid on it.
func (p *Program) DirectCost(limit int) float64 {
	slope := 0.0
	for _, i := range p.index().charges.of(limit) {
		c := &p.charges[i]
		if f := &p.Figures[c.cost]; p.charged {
			slope += f.Value * f.weight * p.rate(c.quantity.terms, limit)
		}
	}
	return slope
}
