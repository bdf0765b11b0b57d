package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// An evaluator solves the model with its integer columns fixed. It stands at the best point, so that a proposal
// which changes a few of them takes a few iterations to judge.
type evaluator struct {
	*search
	// at is the best point for which x and duals were found, or nil.
	at []float64
	// x is that point in the model's columns, and duals are the rows' prices there.
	x, duals []float64
	saved    engine.Snapshot
}

// newEvaluator makes one for the model of a relaxation, and starts from that one's basis.
func (r *record) newEvaluator(from *relaxation) *evaluator {
	m := from.model.uncut()
	e := &evaluator{search: r.newSearch(m, mission{scouting: true, discarded: inf})}
	basis := from.roundedBasis
	if basis == nil {
		basis = from.basis
	}
	e.load(m, basis[:len(m.Lower)])
	return e
}

// solveWith solves for the integer columns of x, unless the objective proves to be above the cutoff.
func (e *evaluator) solveWith(x []float64, cutoff float64) bool {
	for _, j := range e.integers {
		value := min(max(math.Round(x[j]), e.model.Lower[j]), e.model.Upper[j])
		if lower, upper := e.engine.Bounds(j); lower != value || upper != value {
			e.engine.SetBounds(j, value, value)
		}
	}
	return e.runEngine(0, cutoff, &e.effort.dives) == engine.Optimal
}

// follow brings x and duals up to date with the best point, of which there must be one.
func (e *evaluator) follow() {
	if len(e.at) > 0 && &e.at[0] == &e.best[0] {
		return
	}
	e.x = e.model.project(e.best)
	if e.solveWith(e.x, inf) {
		e.settle()
		return
	}
	// A restart has left the best point out of the model, so there are no prices for it.
	e.at, e.duals = e.best, make([]float64, e.model.Rows)
	e.engine.Save(&e.saved)
}

// settle takes the engine's optimum for the best point.
func (e *evaluator) settle() {
	n := e.model.columns()
	e.at, e.x, e.duals = e.best, e.vertex(e.x, n), lp.Resize(e.duals, e.model.Rows)
	for _, j := range e.integers {
		e.x[j] = math.Round(e.x[j])
	}
	for i := range e.duals {
		e.duals[i] = e.engine.ReducedCost(n + i)
	}
	e.engine.Save(&e.saved)
}

// propose offers the best point that has the integer columns of x.
func (e *evaluator) propose(x []float64) {
	if e.at != nil && !slices.ContainsFunc(e.integers, func(j int) bool { return math.Round(x[j]) != e.x[j] }) {
		return
	}
	before := e.objective
	if e.solveWith(x, e.threshold) && e.engine.Objective() < e.threshold {
		e.offer(e.model.lift(e.point()), true)
	}
	if e.objective < before {
		e.settle()
	} else if e.at != nil {
		e.engine.Restore(&e.saved)
	}
}
