package branch

// shouldRestart reports whether so many columns have been fixed for good, while
// the tree has done so little, that a new search of what is left will be quicker.
func (s *search) shouldRestart() bool {
	const mostRestarts, fewNodes, leastFixed = 4, 300, 0.25
	if s.scouting || s.restarts == mostRestarts || s.effort.nodes > fewNodes && !s.treeIsSlow() {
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

// treeIsSlow says that the tree has closed little of the gap that the root left.
func (s *search) treeIsSlow() bool {
	const little = 0.25
	return s.objective < inf && s.bound-s.root.objective < little*(s.objective-s.root.objective)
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

// cutRounds is what the last rounds of cuts gained and cost, and the worker's count when they ended.
type cutRounds struct{ gain, work, end float64 }

// shouldCutAgain reports whether more cuts promise more than the tree. They do once a search proves long whose
// root had only the cuts for a short one, and again whenever a slow tree has gained less than they did for as much work.
func (s *search) shouldCutAgain() bool {
	const (
		leastOpen                   = 30
		usualPatience, longPatience = 1.5 * longSearch, 15 * longSearch
		nextToNoGap                 = 0.003
	)
	switch last := s.lastCuts; {
	case s.scouting || s.open.size() <= leastOpen:
		return false
	case s.thorough:
		return s.work-last.end > max(last.work, usualPatience) && s.treeIsSlow() && s.bound-s.root.objective < last.gain
	case s.isNearlyClosed(s.bound, nextToNoGap):
		return s.work > longPatience
	}
	return s.work > usualPatience
}

// isNearlyClosed says that the gap above a bound is less than a share of what has been gained on the first one.
func (s *search) isNearlyClosed(bound, share float64) bool {
	return s.objective-bound < share*(bound-s.firstBound)
}

// cutAgain drops the tree, and searches from the root again. It returns the least bound that this leaves open.
func (s *search) cutAgain() float64 {
	s.open, s.effort.nodes, s.unsolved, s.thorough = frontier{}, 0, inf, true
	return s.run()
}
