package branch

import (
	"cmp"
	"math"
	"slices"

	"kantor/simplex/internal/engine"
)

// roundAll fixes every integer column at a rounding of the engine's optimum, and solves once for the others.
// It leaves all as it was.
func (s *search) roundAll() {
	vertex := s.point()
	for _, c := range s.fractional { // among them the indicators that only seem closed
		vertex[c.column] = c.value
	}
	s.tryRounding(vertex)
}

// nearestOf gives a vertex on the bounds given, with the root's value where there is none.
func (s *search) nearestOf(bounds []float64) []float64 {
	vertex := slices.Clone(s.root.vertex)
	for _, j := range s.integers {
		if finite(bounds[j]) && !s.model.isFlow(j) {
			vertex[j] = bounds[j]
		}
	}
	return vertex
}

func (s *search) tryRounding(vertex []float64) {
	x := s.rounding(vertex, 0)
	if x == nil {
		return
	}
	for _, j := range s.integers {
		vertex[j] = x[j]
	}
	s.offerAsItIs(s.model.lift(vertex)) // on a large model the solve may take all the time that is left
	defer s.excursion()()
	for _, j := range s.integers {
		s.domain.restrict(span{j, x[j], x[j]})
	}
	if s.domain.propagate() && s.relax(&s.effort.dives) == engine.Optimal {
		s.offerVertex()
		s.roundedBasis = s.engine.Basis(nil)
	}
}

// rounding gives whole values near a vertex to the integer columns, or nil. Each goes its safest way,
// unless it is within slight of the other. Propagation repairs the roundings that the earlier ones have ruled out.
func (s *search) rounding(vertex []float64, slight float64) []float64 {
	targets := make([]candidate, 0, len(s.integers))
	for _, j := range s.integers {
		c := candidate{column: j, value: vertex[j]}
		w := nearest(c)
		if offWhole(c.value) >= wholeTolerance/2 {
			w = s.safestWay(c)
		}
		if math.Abs(c.move(w.opposite())) < slight {
			w = w.opposite()
		}
		c.value, c.score = math.Floor(c.value)+float64(w), math.Abs(c.move(w))
		if c.value == s.domain.lower[j] { // what is closed comes last, as a repair may have to open it
			c.score = 2 - c.score
		}
		if !s.model.isFlow(j) {
			c.score -= 2
		}
		targets = append(targets, c)
	}
	slices.SortStableFunc(targets, func(a, b candidate) int { return cmp.Compare(a.score, b.score) })
	s.spend(200 * float64(len(targets)))
	defer s.countWork()
	defer s.domain.undo(len(s.domain.trail))
	for _, c := range targets {
		if s.stopped() || !s.fixNear(c.column, c.value) {
			return nil
		}
	}
	return slices.Clone(s.domain.lower)
}

// safestWay opens an indicator, and rounds any other column the way that can break the fewest rows.
func (s *search) safestWay(c candidate) way {
	if closes := s.closes[c.column]; len(closes) > 0 {
		if closes[0].sign > 0 {
			return up
		}
		return down
	}
	w, _ := byLocks(s, c)
	return w
}

// fixNear fixes an integer column at the value in its range nearest the one given or, if
// propagation rules that out, at one beside it. It reports whether it could.
func (s *search) fixNear(j int, value float64) bool {
	d := s.domain
	value = min(max(value, d.lower[j]), d.upper[j])
	for _, v := range [...]float64{value, value + 1, value - 1} {
		mark := len(d.trail)
		if d.restrict(span{j, v, v}) && d.propagate() {
			return true
		}
		d.undo(mark)
	}
	return false
}

// tryStart looks for a point that agrees with Options.Start, as far as the rows allow. The columns that
// have no value there get a short search, and are rounded if that finds nothing.
func (s *search) tryStart() {
	const mostNodes, mostWork = 50, 0.05 * workPerUnit
	d, mark := s.domain, len(s.domain.trail)
	defer d.undo(mark)
	for _, j := range s.integers {
		if value, given := s.Start[s.model.origin[j]]; given && finite(value) {
			s.fixNear(j, math.Round(value))
		}
	}
	if len(d.trail) == mark {
		return
	}
	if s.model.size() < largeModel {
		lower, upper := s.integerRanges()
		part, basis := s.relaxed.within(lower, upper, s.engine.Basis(nil))
		s.offerFromPart(part, mission{mostNodes: mostNodes, lastWork: s.work + mostWork}, basis)
	}
	if s.best == nil {
		s.roundAll()
	}
}

// findFirstPoint comes before the cuts, which on a large problem may take all the time that there is.
func (s *search) findFirstPoint() {
	if s.scouting && s.objective < inf || s.restarts > 0 || s.thorough {
		return
	}
	if !s.scouting && len(s.Start) > 0 {
		s.tryStart()
	}
	if s.relax(&s.effort.tree) != engine.Optimal {
		return
	}
	s.roundAll()
	for _, bounds := range [...][]float64{s.domain.upper, s.domain.lower} { // everything open, or nothing
		if s.objective == inf && !s.scouting {
			s.tryRounding(s.nearestOf(bounds))
		}
	}
	if s.relax(&s.effort.tree) == engine.Optimal {
		s.shareOptimum()
	}
}
