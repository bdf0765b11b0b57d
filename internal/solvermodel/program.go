package solvermodel

import (
	"math"
	"strconv"
	"strings"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// program is a model as a linear program. Its first columns are the model's variables and
// subtotals. Its first rows are the constraints, and its first figures their right sides.
type program struct {
	*linear.Program
	// costs are the figures of the variables' coefficients in the objective.
	costs []int
	// omits tells the constraints whose rows are left free.
	omits func(*Constraint) bool
}

// sense turns the objective into what is minimised. It is 0 if any plan will do.
func (m *Model) sense() float64 { return map[Goal]float64{Minimum: 1, Maximum: -1}[m.Goal] }

// Bounds are those that a variable has apart from the constraints.
func (v *Variable) Bounds() (lower, upper float64) {
	lower, upper = math.Inf(-1), math.Inf(1)
	if v.NonNegative || v.Binary {
		lower = 0
	}
	if v.Binary {
		upper = 1
	}
	return lower, upper
}

func (m *Model) program(omits func(*Constraint) bool) program {
	p := program{Program: linear.New(len(m.Variables) + len(m.Subtotals)), omits: omits}
	named := func(n Named) string { return strings.TrimSpace(m.Address(n.Cell) + " " + n.Name) }
	variables := &linear.Kind{Word: "cell", Name: func(j, _ int) string { return named(m.Variables[j].Named) }}
	constraints := &linear.Kind{Word: "rule", Name: func(i, _ int) string { return named(m.Constraints[i].Named) }}
	subtotals := &linear.Kind{Word: "subtotal", Name: func(k, _ int) string { return strconv.Itoa(k+1) + " " + m.Address(m.Subtotals[k].Cell) }}
	for j := range m.Variables {
		column := &p.Problem.Columns[p.Variable(variables.At(j))]
		column.Lower, column.Upper = m.Variables[j].Bounds()
		column.Integer = m.Variables[j].Integer
	}
	for k := range m.Subtotals {
		p.SetLower(p.Variable(subtotals.At(k)), linear.NoLower)
	}
	for i := range m.Constraints {
		p.constrain(constraints.At(i), &m.Constraints[i])
	}
	for k, s := range m.Subtotals {
		p.Add(p.row(subtotals.At(k), linear.Zero, linear.Zero, s.Terms), linear.Variable(len(m.Variables)+k), -1)
	}
	for _, group := range m.Permutations {
		p.permute(m, group.Variables)
	}
	p.setObjective(m)
	return p
}

func (p *program) row(label linear.Label, lower, upper linear.Amount, terms []Term) linear.Row {
	row := p.Row(label, lower, upper)
	for _, t := range terms {
		p.Add(row, linear.Variable(t.Variable), t.Coefficient)
	}
	return row
}

func (p *program) constrain(label linear.Label, c *Constraint) {
	figure := linear.Figure{Value: c.RightConstant, Signed: true}
	if !c.RightVaries {
		figure.Cell = c.Right
	}
	left := c.LeftConstant
	if tolerance.Cancel(c.Bound(), left) == 0 {
		left = c.RightConstant
	}
	lower := p.Limit(figure).Minus(linear.Constant(left))
	upper := lower
	if c.Relation == AtMost || p.omits(c) {
		lower = linear.NoLower
	}
	if c.Relation == AtLeast || p.omits(c) {
		upper = linear.NoUpper
	}
	p.row(label, lower, upper, c.Terms)
}

// permute gives each variable one of the values 1 … n, and each value to one variable.
func (p *program) permute(m *Model, group []int) {
	kind := func(word string) *linear.Kind {
		return &linear.Kind{Word: word, Name: func(j, k int) string { return m.Address(m.Variables[j].Cell) + " " + strconv.Itoa(k+1) }}
	}
	takes, given, once, valued := kind("takes"), kind("given"), kind("once"), kind("valued")
	one := linear.Constant(1)
	values := make([]linear.Row, len(group))
	for k := range values {
		values[k] = p.Row(given.Between(group[0], k), one, one)
	}
	for _, j := range group {
		choice, value := p.Row(once.Between(j, 0), one, one), p.row(valued.Between(j, 0), linear.Zero, linear.Zero, []Term{{j, -1}})
		for k := range values {
			taken := p.Whole(takes.Between(j, k))
			p.SetUpper(taken, one)
			p.Add(values[k], taken, 1)
			p.Add(choice, taken, 1)
			p.Add(value, taken, float64(k+1))
		}
	}
}

func (p *program) setObjective(m *Model) {
	if sense := m.sense(); sense != 0 {
		for j, coefficient := range m.Coefficients() {
			p.costs = append(p.costs, p.Cost(linear.Figure{Value: coefficient}, sense))
			p.Charge(p.costs[j], linear.Variable(j), 1)
		}
		p.ChargeAmount(p.Cost(linear.Figure{Value: m.Objective.Constant}, sense), linear.Constant(1))
	}
	p.MinimiseCosts()
}

// Coefficients are what a unit of each variable adds to the objective.
func (m *Model) Coefficients() []float64 {
	coefficients := make([]float64, len(m.Variables))
	for j, sum := range m.margins(nil) {
		coefficients[j] = sum.Clean()
	}
	return coefficients
}

// Program is a valid model for another solver. A maximum is stated as the minimum of its negative.
func (m *Model) Program() (problem *simplex.Problem, rows, columns []string) {
	p := m.program((*Constraint).Unlimited)
	rows, columns = p.Names()
	return p.Problem, rows, columns
}
