// Package linear builds a linear program whose bounds, coefficients and costs remember the user's
// figures that they are made of. Package explain can then answer in those figures. For example:
//
//	p := linear.New(0)
//	x := p.Variable(levels.At(0))
//	p.SetUpper(x, p.Limit(linear.Figure{Value: 40, Cell: cell}))
//	p.Charge(p.Cost(linear.Figure{Value: 3, Cell: other}, -1), x, 1)
//	p.MinimiseCosts()
//
// A program is always minimised. A cost of weight −1 is a gain.
package linear

import (
	"math"

	"kantor/simplex"
)

var inf = math.Inf(1)

// Variable is the index of a Problem's column.
type Variable int

// Row is the index of a Problem's row.
type Row int

// None is no Variable, Row or figure. Terms and charges on it are left out.
const None = -1

// Program is a linear program under construction, or complete. Once complete it is safe for concurrent use.
type Program struct {
	// Problem is the program at the figures' own values.
	Problem *simplex.Problem
	// Figures are the limits, conditions and costs, in the order of their declaration.
	Figures []Figure
	// Aims are empty if the Problem's objective is the only one.
	Aims []Aim

	rowLabels, columnLabels []Label
	bounds                  []bound
	coefficients            []coefficient
	charges                 []charge
	switches                []Switch
	// definitions and following are by row.
	definitions []Sides
	following   []bool
	uses        figureUses
	// charged says that the objective is the sum of the costs.
	charged bool
}

// New is an empty program with room for some variables.
func New(variables int) *Program {
	return &Program{
		Problem:      &simplex.Problem{Columns: make([]simplex.Column, 0, variables)},
		columnLabels: make([]Label, 0, variables),
	}
}

// Variable adds an amount that cannot be negative.
func (p *Program) Variable(l Label) Variable {
	p.Problem.Columns, p.columnLabels = append(p.Problem.Columns, simplex.Column{Upper: inf}), append(p.columnLabels, l)
	return Variable(len(p.Problem.Columns) - 1)
}

// Whole adds a whole number that cannot be negative.
func (p *Program) Whole(l Label) Variable {
	v := p.Variable(l)
	p.Problem.Columns[v].Integer = true
	return v
}

// Row adds the constraint lower ≤ Σ terms ≤ upper, as yet with no terms.
func (p *Program) Row(l Label, lower, upper Amount) Row {
	r := Row(len(p.Problem.Rows))
	p.Problem.Rows, p.rowLabels = append(p.Problem.Rows, simplex.Row{}), append(p.rowLabels, l)
	p.definitions, p.following = append(p.definitions, 0), append(p.following, false)
	p.SetRange(r, lower, upper)
	return r
}

// SetRange gives a row its bounds, if those that it has depend on no figure.
func (p *Program) SetRange(r Row, lower, upper Amount) {
	p.setBound(side{row: true, index: int(r)}, lower)
	p.setBound(side{row: true, index: int(r), upper: true}, upper)
}

// SetLower gives a variable its lower bound. It is called at most once for a variable: a second bound is a Row.
func (p *Program) SetLower(v Variable, a Amount) { p.setBound(side{index: int(v)}, a) }

// SetUpper gives a variable its upper bound, at most once.
func (p *Program) SetUpper(v Variable, a Amount) { p.setBound(side{index: int(v), upper: true}, a) }

// Add adds coefficient × v to a row.
func (p *Program) Add(r Row, v Variable, coefficient float64) {
	if v == None || r == None || coefficient == 0 {
		return
	}
	column := &p.Problem.Columns[v]
	for i := len(column.Entries) - 1; i >= max(0, len(column.Entries)-recentEntries); i-- {
		if column.Entries[i].Row == int(r) {
			column.Entries[i].Value += coefficient
			return
		}
	}
	column.Entries = append(column.Entries, simplex.Entry{Row: int(r), Value: coefficient})
}

// recentEntries is how far back Add looks for a term to join. The solver adds up the rest.
const recentEntries = 4

// AddScaled adds coefficient × v to a row that has one side. Without a figure of the coefficient, the row does not hold.
func (p *Program) AddScaled(r Row, v Variable, a Amount) {
	if v == None {
		return
	}
	p.Add(r, v, a.Value)
	for _, t := range a.terms {
		p.coefficients = append(p.coefficients, coefficient{t, r, v})
	}
}

// Require makes a row hold only by a condition.
func (p *Program) Require(r Row, condition int) {
	p.coefficients = append(p.coefficients, coefficient{term{figure: int32(condition), other: None}, r, None})
}

// Sides are a set of a row's two bounds.
type Sides uint8

// The sides of a row.
const (
	Lower Sides = 1 << iota
	Upper
)

// Define marks sides of a row as defining one amount by others, so that a point can always be made to keep them.
func (p *Program) Define(r Row, sides Sides) { p.definitions[r] = sides }

// Definition is the sides of a row that were given to Define.
func (p *Program) Definition(r Row) Sides { return p.definitions[r] }

// Minimise makes the objective a sum of variables and a constant. The costs are then only for Costs.
func (p *Program) Minimise(constant float64, variables ...Variable) {
	SetCosts(p.Problem, p.Sum(variables...))
	p.Problem.Offset, p.charged = constant, false
}

// Sum is the objective that adds up some variables.
func (p *Program) Sum(variables ...Variable) []float64 {
	costs := make([]float64, len(p.Problem.Columns))
	for _, v := range variables {
		if v != None {
			costs[v] = 1
		}
	}
	return costs
}

// At is a variable's value at a point, or zero for None.
func (v Variable) At(x []float64) float64 {
	if v == None {
		return 0
	}
	return x[v]
}

// Price is a row's dual value, or zero for None.
func (r Row) Price(duals []float64) float64 {
	if r == None {
		return 0
	}
	return duals[r]
}
