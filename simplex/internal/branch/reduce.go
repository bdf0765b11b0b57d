package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// reduce gives a smaller and tighter model with the same optimum, and what is
// left of the basis, or nil if it finds that there is no integer point. Unlike
// the presolve of a linear program it may cut fractional points off, and has no
// duals to restore.
func (w *worker) reduce(m *model, basis []lp.Position) (*model, []lp.Position) {
	const (
		mostPasses, workPerPass = 12, 100
		leastShrink             = 0.005 // share of the model that a pass must remove to be followed by another
	)
	for pass := 1; ; pass++ {
		w.spend(workPerPass * m.size())
		r := reduction{model: m, basis: slices.Clone(basis)}
		r.lower, r.upper = slices.Clone(m.Lower[:m.columns()]), slices.Clone(m.Upper[:m.columns()])
		if !r.tightenColumns() || !r.tightenRows() {
			return nil, nil
		}
		before := len(m.Lower)
		m, basis = r.result(r.basis)
		if pass == mostPasses || w.stopped() {
			return m, basis
		}
		substitutions := m.substitutions()
		if !r.strengthened && float64(before-len(m.Lower)+len(substitutions)) <= leastShrink*float64(before) {
			return m, basis
		}
		if len(substitutions) > 0 {
			m = m.substitute(substitutions, basis)
		}
	}
}

// A reduction is one pass over a model.
type reduction struct {
	model *model
	basis []lp.Position // may be nil
	// lower and upper are the bounds that the result will state. The implied
	// ones are tighter, but hold only as long as the rows are there.
	lower, upper []float64
	implied      *domain

	rows         []constraint
	kept         []int // the places of rows in the model
	strengthened bool
}

func (r *reduction) tightenColumns() bool {
	m := r.model
	r.implied = newDomain(m)
	for j := range m.columns() {
		if !r.limit(span{j, r.lower[j], r.upper[j]}) {
			return false
		}
		// A column that nothing keeps from its cheaper bound may as well stay there.
		switch down, up := m.locks(j); {
		case down == 0 && m.Cost[j] >= 0 && finite(r.lower[j]):
			r.upper[j] = r.lower[j]
		case up == 0 && m.Cost[j] <= 0 && finite(r.upper[j]):
			r.lower[j] = r.upper[j]
		}
		r.implied.set(span{j, r.lower[j], r.upper[j]})
	}
	if !r.implied.propagateAll() {
		return false
	}
	for j := range m.columns() {
		if m.integer[j] || r.implied.isFixed(j) {
			r.lower[j], r.upper[j] = r.implied.lower[j], r.implied.upper[j]
		}
	}
	return true
}

// limit states a bound, and reports whether the column has any value left.
func (r *reduction) limit(s span) bool {
	j := s.column
	if r.model.integer[j] {
		s.lower, s.upper = -wholeBelow(-s.lower), wholeBelow(s.upper)
	}
	lower, upper := max(s.lower, r.lower[j]), min(s.upper, r.upper[j])
	if lower > upper {
		// A continuous column gets here by rounding alone: propagation has passed its rows.
		if r.model.integer[j] || r.lower[j] > r.upper[j] {
			return false
		}
		lower = min(lower, r.upper[j])
		upper = lower
	}
	r.lower[j], r.upper[j] = lower, upper
	return true
}

// wholeBelow rounds a limit down, unless it is a whole number but for its last digits.
func wholeBelow(limit float64) float64 {
	return math.Floor(limit + min(rowTolerance*max(1, math.Abs(limit)), stepTolerance)/2)
}

func (r *reduction) tightenRows() bool {
	entries := make([]lp.Entry, 0, len(r.model.byRow.Entries))
	for i := range r.model.Rows {
		row := r.model.row(i)
		if row.lower > row.upper {
			return false
		}
		start, constant, largest := len(entries), 0.0, 0.0
		for _, e := range row.entries {
			if value := r.lower[e.Index]; value == r.upper[e.Index] {
				constant, largest = constant+e.Value*value, max(largest, math.Abs(e.Value*value))
			} else {
				entries = append(entries, e)
			}
		}
		row = constraint{entries[start:], shift(row.lower, constant, largest), shift(row.upper, constant, largest)}
		if !r.tightenRow(i, row, largest) {
			return false
		}
	}
	return true
}

// shift is limit less constant, and zero where only the rounding of terms up to largest is left.
func shift(limit, constant, largest float64) float64 {
	const noise = 1e-14
	if math.Abs(limit-constant) <= noise*largest {
		return 0
	}
	return limit - constant
}

// tightenRow keeps what is needed of a row without its fixed columns, whose
// largest term is given.
func (r *reduction) tightenRow(i int, row constraint, largest float64) bool {
	if len(row.entries) == 0 {
		return max(row.lower, -row.upper) <= rowTolerance*largest
	}
	if step := r.model.step(row.entries); step > 0 {
		for k := range row.entries {
			row.entries[k].Value = math.Round(row.entries[k].Value / step)
		}
		slop := min(rowTolerance*largest/step, stepTolerance) / 2
		row.lower, row.upper = -wholeBelow(slop-row.lower/step), wholeBelow(row.upper/step+slop)
		if row.lower > row.upper {
			return false
		}
	}
	if e := row.entries[0]; len(row.entries) == 1 {
		if n := r.model.columns(); r.basis != nil && r.basis[n+i] != lp.Basic && r.basis[e.Index] == lp.Basic {
			r.basis[e.Index] = mirrored(r.basis[n+i], e.Value)
		}
		a, b := row.lower/e.Value, row.upper/e.Value
		return r.limit(span{e.Index, min(a, b), max(a, b)})
	}
	if row.lower <= -greatest(row.entries, -1, r.lower, r.upper) {
		row.lower = -inf
	}
	if row.upper >= greatest(row.entries, 1, r.lower, r.upper) {
		row.upper = inf
	}
	switch {
	case !finite(row.lower) && !finite(row.upper):
		return true
	case !finite(row.lower):
		row.upper = r.strengthen(row.entries, 1, row.upper)
	case !finite(row.upper):
		row.lower = -r.strengthen(row.entries, -1, -row.lower)
	}
	r.rows, r.kept = append(r.rows, row), append(r.kept, i)
	return true
}

// greatest is the most that sign·Σ entries can be within the bounds.
func greatest(entries []lp.Entry, sign float64, lower, upper []float64) float64 {
	sum := 0.0
	for _, e := range entries {
		sum += max(sign*e.Value*lower[e.Index], sign*e.Value*upper[e.Index])
	}
	return sum
}

// strengthen shrinks coefficients of sign·Σ entries ≤ limit, and returns the new
// limit. If the sum can pass the limit by no more than excess, one step of an
// integer column need not take off more than that: x ≤ 1000y with x ≤ 7 becomes x ≤ 7y.
func (r *reduction) strengthen(entries []lp.Entry, sign, limit float64) float64 {
	const leastGain, leastLeft = 1e-3, 1e-6 // shares of the coefficient
	lower, upper := r.implied.lower, r.implied.upper
	excess := greatest(entries, sign, lower, upper) - limit
	for k, e := range entries {
		j, a := e.Index, sign*e.Value
		if !r.model.integer[j] || excess >= (1-leastGain)*math.Abs(a) || excess <= 0 {
			continue
		}
		shrunk, far := math.Copysign(max(excess, leastLeft*math.Abs(a)), a), upper[j]
		if a < 0 {
			far = lower[j]
		}
		const lastDigits = 1e-15 // of the old terms, which must not come to count among the new
		limit = shift(limit+lastDigits*math.Abs(a*far), (a-shrunk)*far, math.Abs(a*far))
		entries[k].Value, r.strengthened = sign*shrunk, true
	}
	return limit
}

// result builds the model that the pass has left.
func (r *reduction) result(basis []lp.Position) (*model, []lp.Position) {
	m := r.model
	next := &model{Program: lp.Program{Offset: m.Offset}, fixed: slices.Clone(m.fixed), definitions: m.definitions}
	used := make([]bool, m.columns()) // a column fixed late in the pass is still in the earlier rows
	for _, row := range r.rows {
		for _, e := range row.entries {
			used[e.Index] = true
		}
	}
	var positions []lp.Position
	place := make([]int, m.columns())
	for j := range place {
		if r.lower[j] == r.upper[j] && !used[j] {
			next.fixed[m.origin[j]] = r.lower[j]
			next.Offset += m.Cost[j] * r.lower[j]
			continue
		}
		place[j] = next.columns()
		next.Cost, next.integer, next.origin = append(next.Cost, m.Cost[j]), append(next.integer, m.integer[j]), append(next.origin, m.origin[j])
		next.Lower, next.Upper = append(next.Lower, r.lower[j]), append(next.Upper, r.upper[j])
		if basis != nil {
			positions = append(positions, basis[j])
		}
	}
	for k, row := range r.rows {
		for at, e := range row.entries {
			row.entries[at].Index = place[e.Index]
		}
		if basis != nil {
			positions = append(positions, basis[m.columns()+r.kept[k]])
		}
	}
	return next.with(r.rows, next.Lower, next.Upper), positions
}
