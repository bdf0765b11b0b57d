package branch

import "math"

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

// probeAtRoot propagates, and then tries on its bounds each integer column that shares a row with a
// continuous one. That finds the indicators, and rules out a bound that leaves no point, as y = 0
// does in 5 ≤ x ≤ 1e9·y. It reports whether any point is left.
func (s *search) probeAtRoot() bool {
	const workPerEntry = 50
	m, d := s.model, s.domain
	s.indicators, s.closes = make([][]indicator, m.columns()), make([][]closure, m.columns())
	if !d.propagateAll() {
		return false
	}
	mixed := make([]bool, m.columns())
	for i := range m.Rows {
		if row := m.byRow.Line(i); m.hasContinuous(row) {
			for _, e := range row {
				mixed[e.Index] = true
			}
		}
	}
	lastWork := d.work + workPerEntry*len(m.byRow.Entries)
	for _, j := range s.integers {
		for _, y := range [...]indicator{{j, 1, d.lower[j]}, {j, -1, d.upper[j]}} {
			if !mixed[j] || d.isFixed(j) || math.Abs(y.bound) > largestWhole || d.work > lastWork || s.noteClosures(y) {
				continue
			}
			mark := len(d.trail)
			possible := d.restrict(y.closed()) && d.propagate()
			if d.undo(mark); !possible && (!d.restrict(y.open()) || !d.propagate()) {
				return false
			}
		}
	}
	return true
}

// noteClosures records what y closes. It propagates with no margin, so rounding error alone may
// make it report that y cannot be closed.
func (s *search) noteClosures(y indicator) (possible bool) {
	const mostPerColumn = 4
	m, d, mark := s.model, s.domain, len(s.domain.trail)
	d.margin = 0
	possible = d.restrict(y.closed()) && d.propagate()
	for _, old := range d.trail[mark:] {
		if x := old.column; possible && !m.integer[x] && d.upper[x] == m.Lower[x] && len(s.indicators[x]) < mostPerColumn {
			s.indicators[x], s.closes[y.column], d.told[x] = append(s.indicators[x], y), append(s.closes[y.column], closure{y, x}), true
		}
	}
	d.margin = rowTolerance
	d.undo(mark)
	return possible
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
