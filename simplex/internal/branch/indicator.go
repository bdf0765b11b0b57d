package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// An indicator is an integer column that closes another: while it rests on one of its bounds, the
// other is held on its lower bound. In x ≤ 7y, y is an indicator of x.
type indicator struct {
	column int
	// sign·(y − bound) is zero while the other is closed, and else 1 or more.
	sign, bound float64
}

func (y indicator) closed() span { return span{y.column, y.bound, y.bound} }

func (y indicator) open() span {
	if y.sign > 0 {
		return span{y.column, y.bound + 1, inf}
	}
	return span{y.column, -inf, y.bound - 1}
}

// A closure is a continuous column with one of its indicators.
type closure struct {
	indicator
	closed int
}

// An implication is a range that holds for a column while an indicator is closed.
type implication struct {
	indicator
	span
}

// probeAtRoot propagates, and then tries each integer column on its bounds. That finds the indicators and
// other implications, and rules out a bound that leaves no point, as y = 0 does in 5 ≤ x ≤ 1e9·y.
// It reports whether any point is left.
func (s *search) probeAtRoot() bool {
	const workPerEntry = 50
	m, d := s.model, s.domain
	s.indicators, s.closes = make([][]indicator, m.columns()), make([][]closure, m.columns())
	if !d.propagateAll() {
		return false
	}
	lastWork := d.work + workPerEntry*len(m.byRow.Entries)
	// Lower bounds come first, as it is those that close.
	for _, sign := range [...]float64{1, -1} {
		for _, j := range s.integers {
			y := indicator{j, sign, d.lower[j]}
			if sign < 0 {
				y.bound = d.upper[j]
			}
			if d.isFixed(j) || m.isFlow(j) && !m.hasContinuous(j) || math.Abs(y.bound) > largestWhole || d.work > lastWork || s.stopped() {
				continue
			}
			if !s.probeBound(y) && (!d.restrict(y.open()) || !d.propagate()) {
				return false
			}
		}
	}
	return true
}

// hasContinuous says that column j shares a row with a continuous one.
func (m *model) hasContinuous(j int) bool {
	isContinuous := func(e lp.Entry) bool { return !m.integer[e.Index] }
	return slices.ContainsFunc(m.Matrix.Line(j), func(e lp.Entry) bool { return slices.ContainsFunc(m.byRow.Line(e.Index), isContinuous) })
}

// probeBound records what follows while y is closed, and reports whether it can be.
func (s *search) probeBound(y indicator) (possible bool) {
	d, mark := s.domain, len(s.domain.trail)
	// With no margin a closed column's range is exactly one value, but rounding error alone may leave none.
	d.margin = 0
	possible = d.restrict(y.closed()) && d.propagate()
	d.margin = rowTolerance
	if possible {
		s.noteImplications(y, d.trail[mark:])
	} else {
		d.undo(mark)
		possible = d.restrict(y.closed()) && d.propagate()
	}
	d.undo(mark)
	return possible
}

// noteImplications records the changes that closing y has made to the domain.
func (s *search) noteImplications(y indicator, changes []span) {
	const mostPerColumn, mostPerEntry = 4, 10
	m, d := s.model, s.domain
	for _, old := range changes {
		x := old.column
		if x == y.column {
			continue
		}
		if len(s.implications) < mostPerEntry*len(m.byRow.Entries) {
			s.implications = append(s.implications, implication{y, span{x, d.lower[x], d.upper[x]}})
		}
		if m.isFlow(x) && d.upper[x] == m.Lower[x] && len(s.indicators[x]) < mostPerColumn && !slices.Contains(s.indicators[x], y) {
			s.indicators[x] = append(s.indicators[x], y)
			s.closes[y.column] = append(s.closes[y.column], closure{y, x})
			d.told[x] = true
		}
	}
}

// impliedBounds keeps the cuts that the implications give and the vertex breaks. If x ≤ 2 while y is
// closed, and x ≤ 7 always, then x ≤ 2 + 5y.
func (s *separator) impliedBounds() {
	for _, c := range s.implications {
		x, y := c.span.column, c.indicator
		open := y.sign * (s.x[y.column] - y.bound)
		for _, side := range [...]struct{ sign, closed, always float64 }{{1, c.upper, s.upper[x]}, {-1, -c.lower, -s.lower[x]}} {
			if side.closed != 0 {
				side.closed += rowTolerance * math.Abs(side.closed) * float64(lp.Count(!s.whole[x]))
			}
			if more := side.always - side.closed; more > 0 && finite(more) && side.sign*s.x[x] > side.closed+more*open {
				s.entries = append(s.entries[:0], lp.Entry{Index: x, Value: side.sign}, lp.Entry{Index: y.column, Value: -more * y.sign})
				s.keep(s.entries, side.closed-more*y.sign*y.bound)
			}
		}
	}
	s.visited += 10 * len(s.implications)
}

// leak looks for a column that is in use although its indicator j counts as closed, as y = 1e-8 does
// in x ≤ 1e9·y. If there is one it returns a value for j that does not count as closed.
func (s *search) leak(j int, value float64) (ajar float64, leaks bool) {
	const noise = 1e-9
	for _, c := range s.closes[j] {
		if c.sign*(value-c.bound) > wholeTolerance || s.domain.lower[j] > c.bound || s.domain.upper[j] < c.bound || s.domain.isFixed(j) {
			continue
		}
		if unit, _ := s.engine.Units(c.closed); s.engine.Value(c.closed)-s.model.Lower[c.closed] > noise*unit {
			return c.bound + c.sign*wholeTolerance, true
		}
	}
	return value, false
}
