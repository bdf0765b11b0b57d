package branch

import (
	"cmp"
	"math"
	"slices"
)

// roundTableau rounds the rows of the tableau that belong to fractional columns,
// which gives Gomory's cuts. Each is added up anew from the model's rows, so an
// error of the factorisation can make a cut weak, but not wrong.
func (s *separator) roundTableau() {
	const leastFraction, noise, hopelessLength = 0.005, 1e-10, 6
	n, most := s.model.columns(), 100+len(s.fractional)/4
	slices.SortStableFunc(s.fractional, func(a, b candidate) int { return cmp.Compare(offWhole(b.value), offWhole(a.value)) })
	for _, c := range s.fractional[:min(most, len(s.fractional))] {
		if offWhole(c.value) < leastFraction || s.exhausted() {
			break
		}
		s.entries = s.engine.TableauRow(c.column, s.entries)
		if len(s.entries) > hopelessLength*s.longestCut() {
			continue
		}
		s.equation.reset()
		for _, e := range s.entries {
			if e.Index >= n && math.Abs(e.Value)*s.weight[e.Index] > noise {
				s.equation.addRow(e.Value, s.relaxed, e.Index-n)
			}
		}
		s.round(&s.equation)
	}
}

// roundPath rounds row i. While that gives no cut, and in a thorough search anyway, it adds another row, to get
// rid of the continuous column that is furthest from its bounds (the method of
// Marchand and Wolsey).
func (s *separator) roundPath(i int) {
	const longest, mostRoom = 6, 0.1
	if s.room(s.model.columns()+i) > mostRoom {
		return
	}
	s.equation.reset()
	s.equation.addRow(1, s.relaxed, i)
	for range longest {
		if s.round(s.withLinks()) && !s.thorough || !s.extendPath() {
			return
		}
	}
}

// room is variable v's distance from its nearer bound, in its usual size.
func (s *separator) room(v int) float64 {
	return min(s.x[v]-s.lower[v], s.upper[v]-s.x[v]) / s.weight[v]
}

// nearestLink finds the link, such as x ≤ 7y, that bounds continuous column j
// more closely than its own bounds do. It returns the link's place among the
// column's, or -1, and the distance to the nearest bound of either kind.
func (s *separator) nearestLink(j int) (place int, room float64) {
	place, room = -1, s.room(j)
	for k, e := range s.links[j] {
		v := s.model.columns() + e.Index
		if distance := s.room(v) * s.weight[v] / math.Abs(e.Value*s.weight[j]); distance <= room+wholeTolerance {
			place, room = k, distance
		}
	}
	return place, room
}

// withLinks is the equation with continuous columns replaced by the integer ones that bound them.
func (s *separator) withLinks() *accumulator {
	n := s.model.columns()
	s.linked.reset()
	for _, v := range s.equation.used {
		a := s.equation.at(v)
		s.linked.add(v, a)
		if v >= n || a == 0 || len(s.links[v]) == 0 {
			continue
		}
		if k, _ := s.nearestLink(v); k >= 0 {
			s.linked.addRow(-a/s.links[v][k].Value, s.relaxed, s.links[v][k].Index)
		}
	}
	return &s.linked
}

// extendPath adds a tight row to the equation, and reports false if none is of use.
func (s *separator) extendPath() bool {
	const mostEntries = 500
	m, n := s.model, s.model.columns()
	if s.thorough {
		m = s.relaxed
	}
	row, factor, furthest := -1, 0.0, wholeTolerance
	for _, j := range s.equation.used {
		if j >= n || !m.isFlow(j) || s.equation.at(j) == 0 {
			continue
		}
		_, room := s.nearestLink(j)
		if room <= furthest {
			continue
		}
		shortest := mostEntries
		for _, e := range m.Matrix.Line(j) {
			// Short rows are preferred, but not always, or every round would try the same paths.
			length := len(m.byRow.Line(e.Index)) * (1 + s.random.IntN(4))
			if length < shortest && s.equation.size[n+e.Index] == 0 && s.room(n+e.Index) <= wholeTolerance {
				row, factor, furthest, shortest = e.Index, -s.equation.at(j)/e.Value, room, length
			}
		}
	}
	if row >= 0 {
		s.equation.addRow(factor, m, row)
	}
	return row >= 0
}
