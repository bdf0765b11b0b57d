package linear

// Term is a multiple of a variable.
type Term struct {
	Variable Variable
	Weight   float64
}

// Expression is a sum of terms and a constant.
type Expression struct {
	Terms []Term
	// Least and Most are the constant, and have the same value. They differ in the figures that take the blame
	// where the expression cannot be smaller, and where it cannot be larger.
	Least, Most Amount
}

// Given is the expression that is only a constant.
func Given(a Amount) Expression { return Expression{Least: a, Most: a} }

// Add adds a multiple of a variable, which may be None.
func (e *Expression) Add(v Variable, weight float64) {
	if v != None && weight != 0 {
		e.Terms = append(e.Terms, Term{v, weight})
	}
}

// AddTimes adds a multiple of another expression.
func (e *Expression) AddTimes(other Expression, weight float64) {
	for _, t := range other.Terms {
		e.Add(t.Variable, weight*t.Weight)
	}
	e.AddConstant(other, weight)
}

// AddConstant adds a multiple of another expression's constant.
func (e *Expression) AddConstant(other Expression, weight float64) {
	least, most := other.Least, other.Most
	if weight < 0 {
		least, most = most, least
	}
	e.Least.add(least, weight)
	e.Most.add(most, weight)
}

// add works in place, so that a long sum takes linear time.
func (a *Amount) add(b Amount, weight float64) {
	a.Value += weight * b.Value
	for _, t := range b.terms {
		t.factor *= weight
		a.terms = append(a.terms, t)
	}
}

// At is the expression's value at a point.
func (e *Expression) At(x []float64) float64 {
	value := e.Least.Value
	for _, t := range e.Terms {
		value += t.Weight * x[t.Variable]
	}
	return value
}

// Constrain adds the row  lower ≤ e ≤ upper.
func (p *Program) Constrain(l Label, lower Amount, e Expression, upper Amount) Row {
	r := p.Row(l, lower.Minus(e.Most), upper.Minus(e.Least))
	for _, t := range e.Terms {
		p.Add(r, t.Variable, t.Weight)
	}
	return r
}
