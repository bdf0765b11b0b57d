package engine

import (
	"context"
	"math"

	"kantor/simplex/internal/lp"
)

// Status is how a Solve ended.
type Status int

// The ways in which a Solve can end.
const (
	running Status = iota
	Optimal
	Infeasible
	Unbounded
	CutOff         // the optimum, if there is one, is proved to lie above Limits.Cutoff
	IterationLimit // Limits.Iterations were made
	GivenUp        // Limits.GiveUp said so
	Stopped        // the context ended, or Limits.Work was done
	Failed         // numerical trouble
)

// Limits end a Solve early. The zero value sets none.
type Limits struct {
	Iterations int
	// Work is the most that Engine.Work may reach before the Solve ends as Stopped.
	Work      float64
	Cutoff    float64
	HasCutoff bool
	// Progress, if set, is called now and then with the Engine's count of iterations.
	Progress func(iterations int)
	// GiveUp, if set, is asked now and then whether to end with GivenUp. It is told the Engine's work so
	// far, in entries visited.
	GiveUp func(work float64) bool
}

const (
	// maxRounds limits how often the dual and primal methods hand over to each other.
	// After patientRounds, what they pass back and forth is taken for rounding error and the tolerance grows.
	patientRounds, maxRounds = 8, 40
	// A first basis that is feasible goes to the primal method if there are at most primalShape
	// columns to a row. With more, the dual's bound flipping wins.
	primalShape = 3
	// maxTroubles limits the numerical mishaps of a Solve.
	maxTroubles = 200
	// A Solve that takes more than endlessPerVariable iterations for each variable, and
	// endlessBase besides, is going in circles.
	endlessPerVariable, endlessBase = 200, 20000
	// fewInfeasibilities is the most dual infeasibilities that are shifted away in a warm start,
	// for the primal method to make good, rather than removed by the dual's first phase.
	fewInfeasibilities = 20
	// pollEvery and reportEvery count the iterations between looks at the context and calls of Progress.
	pollEvery, reportEvery = 16, 256
)

// Solve iterates from the present basis.
//
// The dual method finds a feasible basis, and the primal method improves one. Each may perturb
// the program to get on, so they take turns until one basis suits the program as it was given.
func (e *Engine) Solve(ctx context.Context, limits Limits) Status {
	e.hasRay = false
	if e.crossed > 0 {
		return Infeasible
	}
	if ctx.Err() != nil {
		return Stopped
	}
	e.begin(ctx, limits)
	status := e.takeTurns()
	if e.boundsMoved {
		e.restoreBounds()
		e.computePrimal(false)
	}
	if e.costsMoved {
		e.loadCosts()
		e.computeDuals(false)
	}
	e.ctx, e.limits = nil, Limits{}
	return status
}

func (e *Engine) begin(ctx context.Context, limits Limits) {
	e.ctx, e.limits = ctx, limits
	e.lastAllowed = e.iterations + endlessBase + endlessPerVariable*len(e.x)
	if limits.Iterations > 0 {
		e.lastAllowed = e.iterations + limits.Iterations
	}
	e.tolerance, e.primalTolerance, e.agitation = e.wantedTolerance, e.wantedTolerance, perturbation
	e.troubles, e.random = 0, 1
}

func (e *Engine) takeTurns() Status {
	status := running
	for round := range maxRounds {
		e.refresh()
		feasible := e.primalFeasible()
		improving, unboxed := e.dualInfeasibilities()
		e.stalled = 0
		switch {
		case feasible && improving == 0:
			return Optimal
		case feasible && status == Unbounded:
			return Unbounded
		case feasible && (!e.cold || e.n <= primalShape*e.m):
			before := e.iterations
			if status = e.primal(); status == Optimal && e.iterations == before && !e.boundsMoved && e.troubles == 0 {
				return Optimal // on a closer look, the gains were rounding error
			}
		case round == 0 && unboxed > 0 && (e.cold || unboxed > fewInfeasibilities):
			if status = e.dualPhase1(); status == Optimal {
				status = e.dual(false)
			}
		default:
			if e.cold {
				e.forceDualFeasible()
				e.perturbCosts()
			}
			status = e.dual(false)
		}
		if status != Optimal && status != Unbounded {
			return status
		}
		e.cold, e.dualsKnown = false, false
		if round >= patientRounds {
			e.tolerance = min(2*e.tolerance, mostTolerated)
			e.primalTolerance = max(e.primalTolerance, e.tolerance)
		}
		if round > 0 {
			e.agitation = max(e.agitation/4, e.tolerance)
		}
	}
	return Failed
}

// Evaluate computes the values of the present basis, and makes no iteration.
func (e *Engine) Evaluate() { e.refresh() }

// refresh computes the values of the basis for the program as it was given.
func (e *Engine) refresh() {
	if e.boundsMoved {
		e.restoreBounds()
	}
	if !e.factored || e.stale() {
		e.factorize()
	}
	if !e.costsLoaded || e.costsMoved {
		e.loadCosts()
	}
	if !e.dualsKnown {
		e.computeDuals(true)
	}
	e.computePrimal(true)
}

// interruption is the reason to make no further iteration, if there is one.
func (e *Engine) interruption() Status {
	switch {
	case e.troubles > maxTroubles:
		return Failed
	case e.iterations >= e.lastAllowed && e.limits.Iterations > 0:
		return IterationLimit
	case e.iterations >= e.lastAllowed:
		return Failed
	case e.iterations%pollEvery == 0 && e.ctx.Err() != nil:
		return Stopped
	case e.limits.Work > 0 && e.Work() > e.limits.Work:
		return Stopped
	case e.iterations%reportEvery == 0 && e.limits.GiveUp != nil && e.limits.GiveUp(e.Work()):
		return GivenUp
	}
	return running
}

// Infeasibilities counts the variables that are outside their bounds or would improve the objective.
func (e *Engine) Infeasibilities() int {
	count, _ := e.dualInfeasibilities()
	for p := range e.basics {
		count += lp.Count(e.basics[p].excess() > e.primalTolerance)
	}
	return count
}

// countIteration ends an iteration, which either made progress or stalled.
func (e *Engine) countIteration(progress bool) {
	e.iterations++
	if e.stalled++; progress {
		e.stalled = 0
	}
	if e.iterations%reportEvery == 0 && e.limits.Progress != nil {
		e.limits.Progress(e.iterations)
	}
}

// pivotHolds compares the pivot as the row and the column of the tableau have it. If it does not
// hold, the iteration is given up: the basis is to be factorised anew, if that can help.
func (e *Engine) pivotHolds(inRow, inColumn float64) bool {
	const freshAgreement = 1e-3
	difference := math.Abs(inRow - inColumn)
	if difference <= pivotAgreement*math.Abs(inColumn) && inColumn != 0 {
		return true
	}
	if e.factor.Updates() == 0 && difference < freshAgreement*math.Abs(inColumn) {
		return true
	}
	e.trouble()
	e.factored = e.factor.Updates() == 0
	return false
}
