package branch

import (
	"context"
	"slices"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// A FreshSolver solves a program from nothing, with presolve and by whichever method suits it. It returns
// the basis where it ended, or nil, and its iterations. It tells spend of its work as it goes.
//
// The search's own solves go on from the last basis. After thousands of cuts or roundings
// at once, that can take many times longer on a large program than to begin again.
type FreshSolver func(ctx context.Context, p *lp.Program, spend func(work float64)) (basis []lp.Position, iterations int)

const (
	// usualFreshWork is expected of a fresh solve, for each entry and variable, until one has been made.
	usualFreshWork = 5000
	// largeModel is the size under which the last basis is always as good a start.
	largeModel = 60_000
)

// warmSolve is Engine.Solve, and changes to a fresh solve if that promises to be quicker.
func (s *search) warmSolve(limits engine.Limits) engine.Status {
	const (
		// trialShare of a fresh solve's work is spent before the two are compared.
		trialShare = 0.05
		// Each variable that is still infeasible is expected to take so many more iterations.
		iterationsPerInfeasibility = 4
	)
	e, fresh := s.engine, s.freshWork*s.relaxed.size()
	mayChange := (s.relaxed.size() > largeModel || s.Eager) && s.lastWork == 0
	start, work, iterations := s.work, s.work, e.Iterations()
	// Counting within a long solve also keeps the other worker from waiting for its end.
	limits.GiveUp = func(float64) bool {
		s.countWork()
		s.listen()
		rate := (s.work - work) / float64(max(e.Iterations()-iterations, 1))
		work, iterations = s.work, e.Iterations()
		if mayChange && work-start > trialShare*fresh {
			left := rate * iterationsPerInfeasibility * float64(e.Infeasibilities())
			return s.exhausted() || max(left, work-start) > fresh
		}
		return s.exhausted()
	}
	status := e.Solve(s.ctx, limits)
	if status == engine.GivenUp && !s.exhausted() {
		s.solveAfresh()
		mayChange = false
		status = e.Solve(s.ctx, limits)
	}
	return status
}

// solveAfresh gives the engine the basis of a fresh solve.
func (s *search) solveAfresh() {
	p := s.relaxed.Program
	p.Lower, p.Upper = slices.Clone(p.Lower), slices.Clone(p.Upper)
	for j := range s.relaxed.columns() {
		p.Lower[j], p.Upper[j] = s.engine.Bounds(j)
	}
	s.engine.Release()
	start := s.work
	basis, iterations := s.solveFresh(s.ctx, &p, func(work float64) {
		s.spend(work)
		s.listen()
	})
	s.iterations += iterations
	s.freshWork = (s.work - start) / s.relaxed.size()
	if basis != nil {
		s.engine.SetBasis(basis)
	}
}
