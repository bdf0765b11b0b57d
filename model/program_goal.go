package model

import "kantor/simplex"

// A charge is an input figure that is paid on some amount, with what one unit more of it does to the columns' costs.
type charge struct {
	field Field
	index int
	terms []simplex.Term
}

func term(column int, value float64) simplex.Term { return simplex.Term{Column: column, Value: value} }

// charges yields every cost and price that is given and applies, field by
// field. The terms are valid until the next one is asked for.
func (g *program) charges(yield func(charge) bool) {
	more, buffer := true, make([]simplex.Term, 0, 2)
	add := func(f Field, i int, terms ...simplex.Term) {
		buffer = buffer[:0]
		for _, t := range terms {
			if t.Column != None {
				buffer = append(buffer, t)
			}
		}
		if number, _ := g.figure(f, i); more && number.Given && len(buffer) > 0 {
			more = yield(charge{f, i, buffer})
		}
	}
	for j, at := range g.methods {
		add(FieldOperatingCost, j, term(at.level, g.Methods[j].CostBasis()))
	}
	for j, at := range g.methods {
		column := at.fresh
		if at.oldRow == None {
			column = at.level
		}
		add(FieldCapitalCost, j, term(column, g.Methods[j].CostBasis()*g.CapitalCharge))
	}
	for k, at := range g.products {
		add(FieldSalePrice, k, term(at.extra, -1), term(at.shortage, 1))
	}
	for k, at := range g.products {
		add(FieldShortageCost, k, term(at.shortage, 1))
	}
	for k, at := range g.products {
		add(FieldSurplusCost, k, term(at.surplus, 1))
	}
	for k, at := range g.products {
		add(FieldPurchasePrice, k, term(at.bought, 1))
	}
	hours := make([][]simplex.Term, len(g.Machines))
	for r, column := range g.hourColumns {
		i := g.Rates[r].Machine
		hours[i] = append(hours[i], term(column, 1))
	}
	for i := range hours {
		add(FieldHourlyCost, i, hours[i]...)
	}
}

// moneyCosts is the cost of a unit of each column.
func (g *program) moneyCosts() []float64 {
	costs := make([]float64, len(g.lp.Columns))
	for c := range g.charges {
		number, _ := g.figure(c.field, c.index)
		for _, t := range c.terms {
			costs[t.Column] += number.Value * t.Value
		}
	}
	return costs
}

// sumOf is the objective that adds up some columns.
func (g *program) sumOf(columns ...int) []float64 {
	costs := make([]float64, len(g.lp.Columns))
	for _, j := range columns {
		if j != None {
			costs[j] = 1
		}
	}
	return costs
}

func (g *program) setGoal() {
	switch g.Goal {
	case LeastTime:
		setCosts(g.lp, g.sumOf(g.timeColumn))
	case LeastWork:
		setCosts(g.lp, g.sumOf(g.hourColumns...))
	case FewestWorkers:
		setCosts(g.lp, g.sumOf(g.workerColumns...))
		for _, shift := range g.Shifts {
			g.lp.Offset += shift.Row.Workers.Value
		}
	default:
		setCosts(g.lp, g.moneyCosts())
		for k := range g.products {
			want := g.Products[k].Demand
			g.lp.Offset -= want.Price.Value * want.Demand.Value
		}
	}
}

func setCosts(lp *simplex.Problem, costs []float64) {
	for j := range lp.Columns {
		lp.Columns[j].Cost = costs[j]
	}
}
