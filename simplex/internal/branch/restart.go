package branch

// shouldRestart reports whether so many columns have been fixed for good, so
// early, that a new search of what is left will be quicker.
func (s *search) shouldRestart() bool {
	const mostRestarts, lastNode, leastFixed = 4, 300, 0.25
	if s.scouting || s.restarts == mostRestarts || s.effort.nodes > lastNode {
		return false
	}
	fixed := 0
	for _, j := range s.integers {
		if s.domain.isFixed(j) {
			fixed++
		}
	}
	return float64(fixed) > leastFixed*float64(len(s.integers))
}

// restart hands what is left at the root to a new search, and returns the least
// bound that this leaves open.
func (s *search) restart() float64 {
	lower, upper := s.integerRanges()
	goal := s.mission
	goal.restarts++
	goal.discarded = s.discarded
	bound, proven := s.solve(s.relaxed.with(s.relaxed.constraints(), lower, upper), s.engine.Basis(nil), goal)
	s.unsolved = inf
	if proven {
		s.discarded = min(s.discarded, bound)
		return inf
	}
	return bound
}

// shouldCutAgain reports whether the search has proved long, though its root had only the cuts for a short one.
func (s *search) shouldCutAgain() bool {
	const leastOpen = 30
	return !s.scouting && !s.thorough && s.work > 1.5*longSearch && s.open.size() > leastOpen
}

// cutAgain drops the tree, and searches from the root again. It returns the least bound that this leaves open.
func (s *search) cutAgain() float64 {
	s.open, s.effort.nodes, s.unsolved, s.thorough = frontier{}, 0, inf, true
	return s.run()
}
