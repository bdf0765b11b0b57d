package branch

import (
	"math"
	"math/bits"

	"kantor/simplex/internal/engine"
)

// longSearch is the work after which a search is worth all the cuts that can be found.
const longSearch = 0.15 * workPerUnit

// A cutPolicy says how long the rounds of cuts go on. They end when the last few together
// have raised the bound by less than a share of the gain so far.
type cutPolicy struct {
	rounds, window int
	share          float64
}

func (s *search) cutPolicy(flowCuts bool) cutPolicy {
	switch {
	case s.proving:
		return cutPolicy{rounds: 12, window: 2, share: 0.05}
	case s.scouting:
		return cutPolicy{rounds: 5, window: 2, share: 0.05}
	case s.thorough:
		return cutPolicy{rounds: 300, window: 8, share: 0.004}
	case flowCuts: // they are sparse and often close the whole gap, so they are worth a smaller gain
		return cutPolicy{rounds: 30, window: 3, share: 3e-4}
	}
	return cutPolicy{rounds: 30, window: 3, share: 0.04}
}

// cutsEnd says that the rounds should end, given the bound before the first and after each one.
func (s *search) cutsEnd(bounds []float64, flowCuts bool) bool {
	const (
		// A gain of gapShare of the gap that is left is always worthwhile.
		gapShare = 0.2
		// With few fractional columns and little gap, branching is soon done.
		fewFractional, littleGap, shortWindow = 64, 0.05, 2
	)
	policy, rounds := s.cutPolicy(flowCuts), len(bounds)-1
	last := bounds[rounds]
	if s.thorough && len(s.fractional) <= fewFractional && s.isNearlyClosed(last, littleGap) {
		policy.window = shortWindow
	}
	if rounds < policy.window {
		return false
	}
	worthwhile := min(policy.share*(last-s.firstBound), gapShare*(s.objective-last))
	return rounds >= policy.rounds || last-bounds[rounds-policy.window] <= worthwhile+rowTolerance*math.Abs(last)
}

// addCuts strengthens the relaxation at the root, in rounds, for as long as that pays.
func (s *search) addCuts() {
	const tailingOff = 0.1 // a round's share of the gain so far
	sep, bounds := newSeparator(s), []float64{s.engine.Objective()}
	if s.restarts == 0 && !s.thorough {
		s.firstBound = bounds[0]
	}
	start := s.work
	defer func() { s.lastCuts = cutRounds{bounds[len(bounds)-1] - bounds[0], s.work - start, s.work} }()
	var byBlocks blockProver
	for round, ended := 1, false; !ended && len(s.fractional) > 0 && !s.exhausted(); round++ {
		s.thorough = s.thorough || !s.scouting && (s.work > longSearch || s.model.size() > largeModel)
		cuts := sep.separate()
		sep.found = nil                             // on a large model, those that were not chosen take much memory
		rescale := bits.OnesCount(uint(round)) == 1 // ever more seldom
		if len(cuts) > 0 && !s.solveWithCuts(cuts, rescale) {
			return
		}
		bound := s.engine.Objective()
		gain, gainSoFar := bound-bounds[len(bounds)-1], bound-s.firstBound
		bounds = append(bounds, bound)
		ended = len(cuts) == 0 || s.cutsEnd(bounds, sep.paths > 0) || s.shouldRestart()
		if s.thorough && gain <= tailingOff*gainSoFar && !byBlocks.prove(s, gainSoFar) {
			return
		}
	}
	if s.relaxed.Rows > s.model.Rows && !s.exhausted() {
		s.replaceCuts(nil, true)
	}
}

// solveWithCuts adds cuts and solves again. It reports whether more cuts can be of use.
func (s *search) solveWithCuts(cuts []cut, rescale bool) bool {
	before, basis := s.relaxed, s.engine.Basis(nil)
	s.replaceCuts(cuts, rescale)
	if status := s.relax(&s.effort.tree); status != engine.Optimal {
		if status == engine.Failed || status == engine.Unbounded {
			s.load(before, basis)
		}
		return false
	}
	s.shareOptimum()
	if s.thorough { // fixing columns by their reduced costs may lead to a restart
		_, open := s.solveRoot()
		return open && s.relax(&s.effort.tree) == engine.Optimal
	}
	bound := s.engine.Objective()
	s.prove(bound)
	s.listen()
	return !s.hopeless(bound)
}
