package branch

import (
	"fmt"
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// A wrong step of the search discards good points and leaves no trace: the answer is feasible, and
// the proof of its continuous columns holds. Two guards stand against that. Every search fails as soon
// as a cutoff, a bound or a row is not a number. A test also gives the optimum, and the search then
// fails at the first step that excludes it, even if it has already found that point.

// guard fails the search unless a figure is finite.
func (w *worker) guard(name string, figure float64) {
	if !finite(figure) {
		w.fail(fmt.Errorf("%s is %v", name, figure))
	}
}

// guardModel fails the search unless a model's figures are finite, but for the sides that have no limit.
func (w *worker) guardModel(m *model) {
	w.guard("the objective's constant", m.Offset)
	for _, cost := range m.Cost {
		w.guard("a cost", cost)
	}
	for _, e := range m.Matrix.Entries {
		w.guard("a coefficient", e.Value)
	}
	for v, lower := range m.Lower {
		w.guard("a lower bound", max(lower, 0))
		w.guard("an upper bound", min(m.Upper[v], 0))
	}
}

// watchTolerance is the share of its terms by which the optimum may seem to break a claim. It was computed too.
const watchTolerance = 1e-7

// watching says that the optimum is known, and is still better than all that may be discarded.
func (r *record) watching() bool {
	if r.Optimum == nil {
		return false
	}
	objective, noise := r.problem.value(r.Optimum)
	return objective+watchTolerance/noiseShare*noise < r.threshold
}

// watchBound checks a claim that no point is better than bound.
func (r *record) watchBound(step string, bound float64) {
	if r.Optimum == nil {
		return
	}
	if objective, noise := r.problem.value(r.Optimum); bound > objective+watchTolerance/noiseShare*noise {
		r.fail(fmt.Errorf("%s is %v, above the optimum %v", step, bound, objective))
	}
}

// watchRow checks a claim that the optimum, given as a point of the row's model, keeps to the row.
func (r *record) watchRow(step string, optimum []float64, row constraint) {
	activity, size := 0.0, 0.0
	for _, e := range row.entries {
		activity += e.Value * optimum[e.Index]
		size += math.Abs(e.Value) * (math.Abs(optimum[e.Index]) + watchTolerance)
	}
	if max(row.lower-activity, activity-row.upper) > watchTolerance*size {
		r.fail(fmt.Errorf("%s excludes the optimum %v: %v", step, optimum, row))
	}
}

// watchModel checks that a reduced model, or nil for one with no point, still has the optimum.
func (r *record) watchModel(m *model) {
	const step = "a reduction"
	if m == nil {
		r.fail(fmt.Errorf("%s leaves no point", step))
		return
	}
	optimum := m.project(r.Optimum)
	for j := range optimum {
		r.watchRow(step, optimum, constraint{[]lp.Entry{{Index: j, Value: 1}}, m.Lower[j], m.Upper[j]})
	}
	for _, row := range m.constraints() {
		r.watchRow(step, optimum, row)
	}
	objective, _ := r.problem.value(m.lift(optimum))
	r.watchBound("the objective after "+step, objective)
}

// holdsOptimum says that the optimum is being watched, and lies within the ranges of the integer columns.
func (s *search) holdsOptimum() bool {
	if s.optimum == nil || !s.watching() {
		return false
	}
	isOutside := func(j int) bool { return s.optimum[j] < s.domain.lower[j] || s.optimum[j] > s.domain.upper[j] }
	return !slices.ContainsFunc(s.integers, isOutside)
}

// watchStep follows a step that began with ranges that held the optimum, and may have found that nothing is left of them.
func (s *search) watchStep(step string, anyLeft bool) {
	if s.watching() && (!anyLeft || !s.holdsOptimum()) {
		s.fail(fmt.Errorf("%s excludes the optimum %v", step, s.optimum))
	}
}

// watchCuts checks the cuts that a round has found.
func (s *separator) watchCuts() {
	if s.holdsOptimum() {
		for _, c := range s.found {
			s.watchRow("a cut", s.optimum, constraint{c.entries, -inf, c.limit})
		}
	}
}
