package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// within gives the part of the model that lies within the bounds, without the columns that they fix, and what
// is left of the basis.
func (m *model) within(lower, upper []float64, basis []lp.Position) (*model, []lp.Position) {
	r := reduction{model: m, lower: lower, upper: upper}
	var entries []lp.Entry
	for i := range m.Rows {
		row, start := m.row(i), len(entries)
		constant, largest := 0.0, 0.0
		for _, e := range row.entries {
			if value := lower[e.Index]; value == upper[e.Index] {
				constant, largest = constant+e.Value*value, max(largest, math.Abs(e.Value*value))
			} else {
				entries = append(entries, e)
			}
		}
		if len(entries) == start {
			continue
		}
		row = constraint{entries[start:], shift(row.lower, constant, largest), shift(row.upper, constant, largest)}
		r.rows, r.kept = append(r.rows, row), append(r.kept, i)
	}
	return r.result(basis)
}

// admitting moves to x each side that x passes, or misses by no more than the rounding error of terms up to largest.
func (row constraint) admitting(x []float64, largest float64) constraint {
	activity := 0.0
	for _, e := range row.entries {
		activity += e.Value * x[e.Index]
		largest = max(largest, math.Abs(e.Value*x[e.Index]))
	}
	activity = shift(activity, 0, largest)
	if activity-row.lower <= rowTolerance*largest {
		row.lower = activity
	}
	if row.upper-activity <= rowTolerance*largest {
		row.upper = activity
	}
	return row
}

// searchPart looks in a part of the problem for a point below the threshold. It returns the best that it finds,
// in the part's columns and not yet checked, or nil. It also reports whether it has looked everywhere.
func (r *record) searchPart(part *model, goal mission, basis []lp.Position) (x []float64, exhausted bool) {
	const workPerColumn = 20 // of the whole problem, from which the part was taken
	r.spend(workPerColumn * float64(r.problem.columns()))
	goal.history = goal.history.passTo(part)
	apart := r.apart(part)
	apart.objective, apart.threshold = r.objective, r.threshold
	goal.scouting, goal.discarded, goal.history.origin = true, inf, apart.problem.origin
	_, exhausted = apart.solve(apart.problem, basis, goal)
	return apart.best, exhausted
}

// apart gives the record for a search of a part by itself.
func (r *record) apart(part *model) *record {
	return &record{worker: r.worker, Options: Options{Gap: r.Gap}, problem: part.alone(), tentative: true, objective: inf, threshold: inf}
}

// offerFromPart is searchPart for a part whose points are those of the problem, and offers what it finds.
func (r *record) offerFromPart(part *model, goal mission, basis []lp.Position) {
	if x, _ := r.searchPart(part, goal, basis); x != nil {
		r.offer(part.lift(x), false)
	}
}

// between narrows the bounds of the integer columns to the roundings of a vertex, widened to the best point
// if there is one. That is the neighbourhood of RINS, or else of RENS. It returns how many columns it fixes.
func (s *search) between(vertex, lower, upper []float64) (fixed int) {
	for _, j := range s.integers {
		from, to := math.Floor(vertex[j]+wholeTolerance), math.Ceil(vertex[j]-wholeTolerance)
		if s.best != nil && !s.tentative {
			known := s.best[s.model.origin[j]]
			from, to = min(from, known), max(to, known)
		}
		lower[j], upper[j] = min(max(from, lower[j]), upper[j]), max(min(to, upper[j]), lower[j])
		fixed += lp.Count(from == to)
	}
	return fixed
}

// scout searches between the engine's optimum and the best point. It gets a share of the tree's
// effort that grows with its success, until the improver takes its place.
func (s *search) scout() {
	const (
		leastFixed = 0.5 // share of the integer columns
		firstShare = 0.25
		// overhead is what a search is charged, in iterations, for being set up.
		overhead, mostNodes = 300, 200
	)
	e := &s.effort
	share := firstShare * float64(1+2*e.finds) / float64(1+e.scoutsMade)
	if s.scouting || s.link != nil || float64(e.scouts+overhead) > share*float64(e.tree+e.probes) {
		return
	}
	lower, upper := slices.Clone(s.model.Lower), slices.Clone(s.model.Upper)
	if fixed := s.between(s.point(), lower, upper); float64(fixed) < leastFixed*float64(len(s.integers)) {
		e.scouts++
		return
	}
	objective, effort := s.objective, s.iterations
	part, basis := s.relaxed.within(lower, upper, s.engine.Basis(nil))
	s.offerFromPart(part, mission{mostNodes: mostNodes, history: s.history}, basis)
	e.scouts += s.iterations - effort + overhead
	e.scoutsMade++
	if s.objective < objective {
		e.finds++
	}
}
