package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/engine"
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
	e.at, e.x = e.best, e.model.project(e.best)
	e.duals = make([]float64, e.model.Rows)
	if e.solveWith(e.x, inf) { // a restart may have left the best point out of the model
		e.x = e.vertex(nil, e.model.columns())
		for i := range e.duals {
			e.duals[i] = e.engine.ReducedCost(e.model.columns() + i)
		}
	}
	for _, j := range e.integers {
		e.x[j] = math.Round(e.x[j])
	}
	e.engine.Save(&e.saved)
}

// propose offers the best point that has the integer columns of x.
func (e *evaluator) propose(x []float64) {
	if e.at != nil && !slices.ContainsFunc(e.integers, func(j int) bool { return math.Round(x[j]) != e.x[j] }) {
		return
	}
	if e.solveWith(x, e.threshold) && e.engine.Objective() < e.threshold {
		e.offer(e.model.lift(e.point()), true)
	} else if e.at != nil {
		e.engine.Restore(&e.saved)
	}
}
