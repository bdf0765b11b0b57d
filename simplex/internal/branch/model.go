package branch

import (
	"cmp"
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// A model is a problem, or what is left of one, with its matrix stored both ways.
type model struct {
	lp.Program
	byRow   lp.Matrix
	integer []bool

	// origin[j] is column j's place in the whole problem, and fixed is a point of
	// the whole problem that holds the values of the columns taken out.
	origin []int
	fixed  []float64
	// definitions give the columns that were substituted, the first one first.
	definitions []definition

	// base is the model to which this one adds cuts, or nil.
	base *model
}

func newModel(p Problem) *model {
	m := model{Program: *p.Program, byRow: p.Matrix.Transpose(p.Rows), integer: p.Integer}
	return m.alone()
}

// alone is the model taken for a whole problem.
func (m *model) alone() *model {
	whole := &model{Program: m.Program, byRow: m.byRow, integer: m.integer}
	whole.origin, whole.fixed = make([]int, m.columns()), make([]float64, m.columns())
	for j := range whole.origin {
		whole.origin[j] = j
	}
	return whole
}

func (m *model) columns() int { return len(m.Cost) }

// A constraint is lower ≤ Σ entries ≤ upper.
type constraint struct {
	entries      []lp.Entry
	lower, upper float64
}

// row gives row i, whose entries still belong to the model.
func (m *model) row(i int) constraint {
	return constraint{m.byRow.Line(i), m.Lower[m.columns()+i], m.Upper[m.columns()+i]}
}

func (m *model) constraints() []constraint {
	rows := make([]constraint, m.Rows)
	for i := range rows {
		rows[i] = m.row(i)
	}
	return rows
}

// with gives a model of the same columns, with other rows and column bounds.
func (m *model) with(rows []constraint, lower, upper []float64) *model {
	next, n, size := *m, m.columns(), 0
	next.Rows, next.base = len(rows), nil
	next.Lower = append(make([]float64, 0, n+len(rows)), lower[:n]...)
	next.Upper = append(make([]float64, 0, n+len(rows)), upper[:n]...)
	for _, row := range rows {
		size += len(row.entries)
	}
	next.byRow = lp.Matrix{Start: make([]int, 1, len(rows)+1), Entries: make([]lp.Entry, 0, size)}
	for _, row := range rows {
		next.Lower, next.Upper = append(next.Lower, row.lower), append(next.Upper, row.upper)
		next.byRow.Entries = append(next.byRow.Entries, row.entries...)
		next.byRow.EndLine()
	}
	next.Matrix = next.byRow.Transpose(n)
	return &next
}

// lift turns a point of the model into one of the whole problem.
func (m *model) lift(x []float64) []float64 {
	point := slices.Clone(m.fixed)
	for j, v := range x {
		point[m.origin[j]] = v
	}
	for _, d := range slices.Backward(m.definitions) {
		const noise = 1e-13
		sum, size := d.constant, math.Abs(d.constant)
		for _, e := range d.entries {
			sum += e.Value * point[e.Index]
			size += math.Abs(e.Value * point[e.Index])
		}
		if math.Abs(sum) <= noise*size {
			sum = 0
		}
		point[d.column] = sum
	}
	return point
}

// project turns a point of the whole problem into one of the model.
func (m *model) project(point []float64) []float64 {
	x := make([]float64, m.columns())
	for j, origin := range m.origin {
		x[j] = point[origin]
	}
	return x
}

// uncut is the model without its cuts.
func (m *model) uncut() *model { return cmp.Or(m.base, m) }

// size is the work of one pass over the model.
func (m *model) size() float64 { return float64(len(m.byRow.Entries) + len(m.Lower)) }

// isFlow says that column j is an amount and not a choice: it is continuous, or has many whole values.
func (m *model) isFlow(j int) bool {
	const manyValues = 50
	return !m.integer[j] || m.Upper[j]-m.Lower[j] > manyValues && finite(m.Upper[j])
}

// isLink says that row i holds one amount and one choice alone, as x ≤ 7y does.
func (m *model) isLink(i int) bool {
	row := m.byRow.Line(i)
	return len(row) == 2 && m.isFlow(row[0].Index) != m.isFlow(row[1].Index)
}

// locks counts the rows that a fall and a rise of column j could break.
func (m *model) locks(j int) (down, up int) {
	for _, e := range m.Matrix.Line(j) {
		below, above := m.Lower[m.columns()+e.Index], m.Upper[m.columns()+e.Index]
		if e.Value < 0 {
			below, above = above, below
		}
		if finite(below) {
			down++
		}
		if finite(above) {
			up++
		}
	}
	return down, up
}

// isWhole reports whether a row has whole numbers and integer columns alone.
func (m *model) isWhole(row constraint) bool {
	isFractional := func(e lp.Entry) bool { return !m.integer[e.Index] || e.Value != math.Floor(e.Value) }
	return row.lower == math.Floor(row.lower) && row.upper == math.Floor(row.upper) && !slices.ContainsFunc(row.entries, isFractional)
}

// leastCost is the least size of a cost that is not zero, or 1.
func (m *model) leastCost() float64 {
	least := inf
	for _, c := range m.Cost {
		if c != 0 {
			least = min(least, math.Abs(c))
		}
	}
	if least == inf {
		return 1
	}
	return least
}

// objectiveStep is a number of which the objective, less its offset, is always
// a whole multiple, or 0 if there is none.
func (m *model) objectiveStep() float64 {
	var costs []lp.Entry
	for j, c := range m.Cost {
		if c != 0 {
			costs = append(costs, lp.Entry{Index: j, Value: c})
		}
	}
	return m.step(costs)
}

// step is the greatest number of which a sum is a whole multiple at all integer
// points, or 0 if there is none of a useful size.
func (m *model) step(sum []lp.Entry) float64 {
	const (
		mostSteps = 1e7   // in one coefficient
		noise     = 1e-14 // of a decimal fraction in binary
	)
	divisor, largest := 0.0, 0.0
	for _, e := range sum {
		if !m.integer[e.Index] {
			return 0
		}
		largest = max(largest, math.Abs(e.Value))
	}
	for _, e := range sum { // Euclid's algorithm
		if math.Abs(e.Value)*mostSteps < largest {
			return 0
		}
		a, b := math.Abs(e.Value), divisor
		for b*mostSteps >= largest {
			a, b = b, math.Abs(a-b*math.RoundToEven(a/b))
		}
		if a*mostSteps < largest {
			return 0
		}
		divisor = math.Abs(e.Value) / math.RoundToEven(math.Abs(e.Value)/a) // sheds the error of the remainders
	}
	for _, e := range sum {
		if steps := math.Abs(e.Value) / divisor; offWhole(steps) > noise*steps {
			return 0
		}
	}
	return divisor
}

func (m *model) slackBasis() []lp.Position {
	basis := make([]lp.Position, m.columns()+m.Rows)
	for i := range m.Rows {
		basis[m.columns()+i] = lp.Basic
	}
	return basis
}
