package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// A substitution solves the equation a·x + Σ rest = side for a continuous column x, and puts the
// result in x's place everywhere. The row stays, to hold the rest to what x's bounds allow. So
// no point is gained or lost, and the next reduction drops the row if it has become a bound or idle.
type substitution struct {
	column, row int
	a, side     float64
}

// A definition gives a column that was substituted as constant + Σ entries, all by their places in the whole problem.
type definition struct {
	column   int
	constant float64
	entries  []lp.Entry
}

// substitutions chooses some that shrink the model, and of which none touches another's row.
func (m *model) substitutions() []substitution {
	var chosen []substitution
	locked, gone := make([]bool, m.columns()), make([]bool, m.columns())
	for i := range m.Rows {
		row := m.row(i)
		if slices.ContainsFunc(row.entries, func(e lp.Entry) bool { return gone[e.Index] }) {
			continue
		}
		best, fewest := substitution{}, math.MaxInt
		for _, e := range row.entries {
			count := len(m.Matrix.Line(e.Index))
			if m.integer[e.Index] || locked[e.Index] || count >= fewest {
				continue
			}
			side, held := m.heldSide(row, e)
			if s := (substitution{e.Index, i, e.Value, side}); held && m.shrinks(s) && m.keepsDigits(s) {
				best, fewest = s, count
			}
		}
		if fewest == math.MaxInt {
			continue
		}
		chosen, gone[best.column] = append(chosen, best), true
		for _, e := range row.entries {
			locked[e.Index] = true
		}
	}
	return chosen
}

// shortRow is the longest row that is searched for a column whose bounds it implies.
const shortRow = 12

// heldSide gives the value that a row has at an optimum, if that is known. An inequality is held to its
// side by a column that is in no other row, and whose cost pushes it there before it meets its own bound.
func (m *model) heldSide(row constraint, e lp.Entry) (side float64, held bool) {
	j := e.Index
	if row.lower == row.upper {
		return row.lower, true
	}
	if len(m.Matrix.Line(j)) > 1 || m.Cost[j] == 0 || len(row.entries) > shortRow {
		return 0, false
	}
	side = row.upper
	if m.Cost[j]*e.Value > 0 {
		side = row.lower
	}
	if !finite(side) {
		return 0, false
	}
	lower, upper := m.impliedBounds(row.entries, e, side)
	return side, m.Cost[j] > 0 && lower >= m.Lower[j] || m.Cost[j] < 0 && upper <= m.Upper[j]
}

// impliedBounds are those that Σ entries = side sets on one of its columns.
func (m *model) impliedBounds(entries []lp.Entry, of lp.Entry, side float64) (lower, upper float64) {
	lower, upper = side/of.Value, side/of.Value
	for _, e := range entries {
		if e.Index != of.Index {
			a, b := -e.Value/of.Value*m.Lower[e.Index], -e.Value/of.Value*m.Upper[e.Index]
			lower, upper = lower+min(a, b), upper+max(a, b)
		}
	}
	return lower, upper
}

// shrinks says that a substitution leaves a smaller model that is as easy to cut.
func (m *model) shrinks(s substitution) bool {
	const mostFill = 2
	row, column := m.byRow.Line(s.row), m.Matrix.Line(s.column)
	if len(row) == 2 || len(column) == 1 && m.Cost[s.column] == 0 {
		return true
	}
	fill := (len(row)-1)*(len(column)-1) - len(row) - len(column) + 1
	if len(row) > shortRow || fill > mostFill || slices.ContainsFunc(column, func(e lp.Entry) bool { return m.isLink(e.Index) }) {
		return false
	}
	lower, upper := m.impliedBounds(row, lp.Entry{Index: s.column, Value: s.a}, s.side)
	return lower >= m.Lower[s.column] && upper <= m.Upper[s.column]
}

// keepsDigits says that a substitution does not make a small figure the difference of large ones.
func (m *model) keepsDigits(s substitution) bool {
	const widestRatio, largestConstant = 1e3, 1e6
	row := m.byRow.Line(s.row)
	if len(row) == 2 && s.side == 0 && !m.integer[row[0].Index] && !m.integer[row[1].Index] {
		return true // a mere change of units
	}
	for _, bound := range [...]float64{m.Lower[s.column], m.Upper[s.column], s.side / s.a} {
		if finite(bound) && math.Abs(bound) > largestConstant {
			return false
		}
	}
	passedOn, dearest := math.Abs(m.Cost[s.column]/s.a), 0.0
	for _, e := range row {
		if ratio := math.Abs(e.Value / s.a); ratio > widestRatio || ratio < 1/widestRatio {
			return false
		}
		if e.Index != s.column {
			dearest = max(dearest, math.Abs(m.Cost[e.Index]/e.Value))
		}
	}
	return passedOn <= widestRatio*dearest
}

// substitute makes the substitutions, and changes the basis, which may be nil, to suit.
// Their columns are left empty and fixed at zero.
func (m *model) substitute(substitutions []substitution, basis []lp.Position) *model {
	n, next := m.columns(), *m
	next.Cost, next.definitions = slices.Clone(m.Cost), slices.Clip(m.definitions)
	lower, upper, rows := slices.Clone(m.Lower[:n]), slices.Clone(m.Upper[:n]), m.constraints()
	var sum accumulator
	sum.resize(n)
	for _, s := range substitutions {
		j, constant := s.column, s.side/s.a
		rest := slices.DeleteFunc(slices.Clone(rows[s.row].entries), func(e lp.Entry) bool { return e.Index == j })
		for _, e := range m.Matrix.Line(j) {
			row := &rows[e.Index]
			if e.Index == s.row {
				continue
			}
			sum.reset()
			sum.addAll(1, row.entries)
			sum.add(j, -e.Value)
			sum.addAll(-e.Value/s.a, rest)
			moved := e.Value * constant
			*row = constraint{sum.gather(nil), shift(row.lower, moved, math.Abs(moved)), shift(row.upper, moved, math.Abs(moved))}
		}
		a, b := shift(s.side, s.a*lower[j], math.Abs(s.side)), shift(s.side, s.a*upper[j], math.Abs(s.side))
		rows[s.row] = constraint{rest, min(a, b), max(a, b)}

		defined := definition{m.origin[j], constant, make([]lp.Entry, len(rest))}
		for k, e := range rest {
			defined.entries[k] = lp.Entry{Index: m.origin[e.Index], Value: -e.Value / s.a}
			passedOn := m.Cost[j] * e.Value / s.a
			next.Cost[e.Index] = shift(next.Cost[e.Index], passedOn, math.Abs(passedOn))
		}
		next.definitions = append(next.definitions, defined)
		next.Offset += m.Cost[j] * constant
		next.Cost[j], lower[j], upper[j] = 0, 0, 0
		if basis != nil {
			if basis[n+s.row] != lp.Basic || m.Lower[n+s.row] != m.Upper[n+s.row] {
				basis[n+s.row] = mirrored(basis[j], -s.a)
			}
			basis[j] = lp.AtLower
		}
	}
	return next.with(rows, lower, upper)
}

// mirrored is the position of a multiple of a variable.
func mirrored(position lp.Position, factor float64) lp.Position {
	switch {
	case factor < 0 && position == lp.AtLower:
		return lp.AtUpper
	case factor < 0 && position == lp.AtUpper:
		return lp.AtLower
	}
	return position
}
