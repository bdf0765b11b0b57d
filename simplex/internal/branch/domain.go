package branch

import (
	"math"
	"slices"
)

// A span is a range for one column.
type span struct {
	column       int
	lower, upper float64
}

// A domain holds the ranges of the columns at a node, narrows them by what the
// rows imply, and can take that back. The ranges of continuous columns serve
// only to deduce others: the relaxation is told those of the integer ones, and which others are closed.
type domain struct {
	model        *model
	lower, upper []float64
	// trail has the range that each change replaced.
	trail []span

	// queue lists the sides to look at again: 2i is row i's lower limit, 2i+1 its upper.
	queue  []int
	queued []bool
	// margin is rowTolerance, unless deductions are wanted exactly.
	margin float64
	// work counts the entries that propagation has visited.
	work int
	// broken says that a range was asked for that holds no number.
	broken bool

	// moved lists the columns, of those that the relaxation is told about, that have changed since it last was.
	moved         []int
	told, isMoved []bool
}

func newDomain(m *model) *domain {
	n := m.columns()
	return &domain{
		model: m, lower: slices.Clone(m.Lower[:n]), upper: slices.Clone(m.Upper[:n]),
		margin: rowTolerance, queued: make([]bool, 2*m.Rows), told: slices.Clone(m.integer), isMoved: make([]bool, n),
	}
}

func (d *domain) isFixed(j int) bool { return d.lower[j] == d.upper[j] }

func (d *domain) set(s span) {
	j := s.column
	d.lower[j], d.upper[j] = s.lower, s.upper
	if d.told[j] && !d.isMoved[j] {
		d.moved, d.isMoved[j] = append(d.moved, j), true
	}
}

// narrow intersects a column's range with s, and reports whether any is left.
func (d *domain) narrow(s span) bool {
	j := s.column
	old := span{j, d.lower[j], d.upper[j]}
	if s.lower < old.lower {
		s.lower = old.lower
	}
	if s.upper > old.upper {
		s.upper = old.upper
	}
	if s.lower > s.upper {
		return false
	}
	if !(s.lower < inf && s.upper > -inf) {
		d.broken = true
		return true
	}
	if s != old {
		d.trail = append(d.trail, old)
		d.set(s)
	}
	return true
}

// restrict is narrow, and also has the next propagate draw the consequences.
func (d *domain) restrict(s span) bool {
	raised, lowered := s.lower > d.lower[s.column], s.upper < d.upper[s.column]
	if !d.narrow(s) {
		return false
	}
	for _, e := range d.model.Matrix.Line(s.column) {
		pushed := 2 * e.Index // the side that a higher column comes nearer to
		if e.Value > 0 {
			pushed++
		}
		if raised {
			d.enqueue(pushed)
		}
		if lowered {
			d.enqueue(pushed ^ 1)
		}
	}
	return true
}

// side gives a row's limit in the form sign·Σ entries ≤ limit.
func (d *domain) side(k int) (sign, limit float64) {
	v := d.model.columns() + k/2
	if k&1 == 0 {
		return -1, -d.model.Lower[v]
	}
	return 1, d.model.Upper[v]
}

func (d *domain) enqueue(k int) {
	if _, limit := d.side(k); !d.queued[k] && limit < inf {
		d.queue, d.queued[k] = append(d.queue, k), true
	}
}

// undo takes back all changes but the first mark.
func (d *domain) undo(mark int) {
	for _, old := range slices.Backward(d.trail[mark:]) {
		d.set(old)
	}
	d.trail = d.trail[:mark]
}

// propagateAll is propagate with every row looked at.
func (d *domain) propagateAll() bool {
	for k := range d.queued {
		d.enqueue(k)
	}
	return d.propagate()
}

// propagate narrows ranges until the rows imply no more, and reports false if
// it finds that they cannot hold. Its work is capped, since two rows can push
// an unlimited column on for ever.
func (d *domain) propagate() bool {
	const passes = 10
	feasible, lastWork := true, d.work+passes*len(d.model.byRow.Entries)
	for next := 0; next < len(d.queue); next++ {
		k := d.queue[next]
		d.queued[k] = false
		if feasible && d.work <= lastWork {
			feasible = d.propagateSide(k)
			d.work += len(d.model.byRow.Line(k / 2))
		}
	}
	d.queue = d.queue[:0]
	return feasible
}

// rowTolerance is the share of a row's largest term by which deductions stay on the safe side.
const rowTolerance = 1e-9

// propagateSide uses that in Σ a_j x_j ≤ b no term can exceed its least value
// by more than the room, b less the least values of all terms.
func (d *domain) propagateSide(k int) bool {
	sign, room := d.side(k)
	entries := d.model.byRow.Line(k / 2)
	largest, widest, unlimited := math.Abs(room), 0.0, -1
	for at, e := range entries {
		a, near, far := sign*e.Value, d.lower[e.Index], d.upper[e.Index]
		if a < 0 {
			near, far = far, near
		}
		least := a * near
		if least == -inf {
			if unlimited >= 0 {
				return true
			}
			unlimited = at
			continue
		}
		room -= least
		if size := math.Abs(least); size > largest {
			largest = size
		}
		if width := a*far - least; width > widest {
			widest = width
		}
	}
	room += d.margin * largest
	switch {
	case unlimited >= 0:
		a := sign * entries[unlimited].Value
		return d.deduce(entries[unlimited].Index, a, room/a)
	case room < 0:
		return false
	case widest <= room:
		return true
	}
	for _, e := range entries {
		j, a := e.Index, sign*e.Value
		if math.Abs(a)*(d.upper[j]-d.lower[j]) <= room {
			continue
		}
		near := d.lower[j]
		if a < 0 {
			near = d.upper[j]
		}
		if !d.deduce(j, a, near+room/a) {
			return false
		}
	}
	return true
}

// deduce takes limit as column j's upper bound if a is positive, and as its
// lower one if not, provided that this is a gain worth following up.
func (d *domain) deduce(j int, a, limit float64) bool {
	const leastGain = 0.1 // of a continuous column's range
	sign, near, far := 1.0, d.lower[j], d.upper[j]
	if a < 0 {
		sign, near, far, limit = -1, -far, -near, -limit
	}
	gain := 0.0
	switch {
	case d.model.integer[j] && math.Abs(limit) > largestWhole:
		return true
	case d.model.integer[j]:
		limit = math.Floor(limit + wholeTolerance)
	case finite(far) && finite(near):
		gain = leastGain * (far - near)
	case finite(far):
		gain = leastGain * math.Abs(far)
	}
	switch {
	case !(limit < far-gain):
		return true
	case sign < 0:
		return d.restrict(span{j, -limit, inf})
	}
	return d.restrict(span{j, -inf, limit})
}
