package branch

import (
	"cmp"
	"math"
	"slices"

	"kantor/simplex/internal/engine"
)

// A diveRule says which way to round a column, and how reluctantly.
type diveRule func(s *search, c candidate) (w way, reluctance float64)

var diveRules = [...]diveRule{byLocks, byLength, byHistory, byBestPoint}

// byLocks rounds the way that can break the fewest rows.
func byLocks(s *search, c candidate) (way, float64) {
	below, above := s.model.locks(c.column)
	w := nearest(c)
	switch {
	case below == 0 || above == 0: // this one can wait, as it can always be rounded
		return w, float64(s.model.Rows) + math.Abs(c.move(w))
	case below < above:
		w = down
	case above < below:
		w = up
	}
	return w, float64(min(below, above)) + math.Abs(c.move(w))
}

// byLength rounds against the objective, where that costs least for each row that it serves.
func byLength(s *search, c candidate) (way, float64) {
	w, cost := up, s.model.Cost[c.column]
	if cost < 0 {
		w = down
	}
	const tieBreak = 1e-9
	return w, math.Abs(c.move(w)) * (math.Abs(cost) + tieBreak) / float64(1+len(s.model.Matrix.Line(c.column)))
}

// byHistory rounds first where one way is much cheaper than the other.
func byHistory(s *search, c candidate) (way, float64) {
	below, above := s.history.expected(c, down), s.history.expected(c, up)
	switch {
	case below < above:
		return down, below / above
	case above < below:
		return up, above / below
	}
	return nearest(c), 1
}

// byBestPoint rounds towards the best point, or to the nearest number if there is none.
func byBestPoint(s *search, c candidate) (way, float64) {
	w := nearest(c)
	if s.best != nil {
		if w = down; s.best[s.model.origin[c.column]] > c.value {
			w = up
		}
	}
	return w, math.Abs(c.move(w))
}

func nearest(c candidate) way { return way(math.Round(fraction(c.value))) }

// diveAtRoot tries every rule once, or the first alone in a scouting search.
func (s *search) diveAtRoot() {
	if s.relax(&s.effort.tree) != engine.Optimal {
		return
	}
	for range diveRules {
		s.dive()
		if s.scouting || s.link != nil && s.best != nil {
			return
		}
	}
}

// lookAround spends a share of the tree's effort on finding points near the engine's optimum.
func (s *search) lookAround() {
	const (
		share, shareWithNoPoint = 0.05, 0.2
		shareEvery              = 0.05 * workPerUnit
	)
	if s.work > s.sharedAt+shareEvery {
		s.shareOptimum()
	}
	if spent := float64(s.effort.dives) / float64(s.effort.tree); spent < share || s.objective == inf && spent < shareWithNoPoint {
		s.dive()
	}
	s.scout()
}

// dive rounds one column after another by the next rule, solving again each
// time, and turns round once where a rounding fails. It leaves all as it was.
func (s *search) dive() {
	rule := diveRules[s.effort.divesMade%len(diveRules)]
	s.effort.divesMade++
	defer s.excursion()()
	for steps := s.usualDepth(); steps > 0 && !s.exhausted(); steps-- {
		if len(s.fractional) == 0 {
			s.offerVertex()
			break
		}
		roundings := s.rank(rule)
		s.fixAtNode()
		if !s.domain.propagate() || !s.roundSome(roundings) {
			break
		}
	}
}

// excursion notes the state of the search at the engine's optimum, and returns a function that goes back to it.
func (s *search) excursion() (back func()) {
	start, fractional, absorbed, discarded := len(s.domain.trail), s.fractional, s.absorbed, s.discarded
	s.tellBounds()
	s.engine.Save(&s.beforeDive)
	s.fractional, s.absorbed = slices.Clone(fractional), slices.Clone(absorbed)
	return func() {
		s.domain.undo(start)
		s.tellBounds()
		s.engine.Restore(&s.beforeDive)
		s.fractional, s.absorbed, s.discarded = fractional, absorbed, discarded
	}
}

// A rounding is a branch that a dive may take.
type rounding struct {
	candidate
	way way
}

// rank gives the roundings of the fractional columns, the most willing first.
func (s *search) rank(rule diveRule) []rounding {
	roundings := make([]rounding, len(s.fractional))
	for k, c := range s.fractional {
		r := &roundings[k]
		r.candidate = c
		r.way, r.score = rule(s, c)
	}
	slices.SortFunc(roundings, func(a, b rounding) int { return cmp.Or(cmp.Compare(a.score, b.score), a.column-b.column) })
	return roundings
}

// roundSome takes the first rounding or, failing that, its opposite. Where there
// are very many, one at a time would be too slow, and it first tries a share at once.
func (s *search) roundSome(roundings []rounding) bool {
	const many, share = 50, 8
	for count := (len(roundings) - many) / share; count > 1; count /= share {
		if s.descend(roundings[:count]) {
			return true
		}
	}
	if s.descend(roundings[:1]) {
		return true
	}
	roundings[0].way = roundings[0].way.opposite()
	return s.descend(roundings[:1])
}

// descend takes those of the roundings that propagation allows, if the
// relaxation then still has a point worth having.
func (s *search) descend(roundings []rounding) bool {
	d, start := s.domain, len(s.domain.trail)
	taken := false
	for _, r := range roundings {
		if mark := len(d.trail); d.restrict(r.branch(r.way)) && d.propagate() {
			taken = true
		} else {
			d.undo(mark)
		}
	}
	if taken && s.relax(&s.effort.dives) == engine.Optimal {
		return true
	}
	d.undo(start)
	return false
}
