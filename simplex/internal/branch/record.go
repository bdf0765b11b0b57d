package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// A record is what all the searches of one Solve share: the best point, the
// proven bound and the count of work, in terms of the whole problem.
type record struct {
	Options
	problem *model

	best      []float64
	objective float64
	// threshold is what a point must be below to be worth looking for.
	threshold float64
	bound     float64

	iterations, nodes int
}

func newRecord(problem *model, options Options) *record {
	return &record{Options: options, problem: problem, objective: inf, threshold: inf, bound: -inf}
}

// offer rounds a point of the whole problem, and keeps it if it is feasible and
// the best so far. It reports whether the best point with these integer columns
// is now accounted for, given that x was optimal for them.
func (r *record) offer(x []float64) (decided bool) {
	p := r.problem
	for j := range x {
		if x[j] = min(max(x[j], p.Lower[j]), p.Upper[j]); p.integer[j] {
			x[j] = math.Round(x[j]) + 0 // never -0
		}
	}
	switch lower, upper, kept, possible := p.remainder(x); {
	case !possible:
		return true
	case !kept:
		if found, decided := r.Complete(x, lower, upper); !found {
			return decided
		}
	}
	p.close(x)
	if objective, noise := p.value(x); objective < r.objective {
		r.best, r.objective = x, objective
		r.threshold = objective - max(math.Abs(objective)/(1+1/r.Gap), noise)
		r.report()
	}
	return true
}

// polish solves once more for the best point's continuous columns, which have
// the errors of cuts in their last digits.
func (r *record) polish() {
	if r.best == nil || !slices.Contains(r.problem.integer, false) {
		return
	}
	lower, upper, _, _ := r.problem.remainder(r.best)
	if found, _ := r.Complete(r.best, lower, upper); found {
		r.problem.close(r.best)
		r.objective, _ = r.problem.value(r.best)
	}
}

// close puts exactly on their bounds the continuous columns to which the integer ones leave no room.
// They may have been off by rounding error, and nothing at all is to pass a closed indicator.
func (m *model) close(x []float64) {
	for i := range m.Rows {
		row := m.row(i)
		for _, side := range [...]struct{ sign, limit float64 }{{1, row.upper}, {-1, -row.lower}} {
			least := func(e lp.Entry) float64 {
				switch {
				case m.integer[e.Index]:
					return x[e.Index]
				case side.sign*e.Value > 0:
					return m.Lower[e.Index]
				}
				return m.Upper[e.Index]
			}
			sum := 0.0
			for _, e := range row.entries {
				sum += side.sign * e.Value * least(e)
			}
			if sum == side.limit {
				for _, e := range row.entries {
					x[e.Index] = least(e)
				}
			}
		}
	}
}

// value is the objective at x, and the change of it that is only noise: a share
// of its terms, or of the least cost if they are all zero.
func (m *model) value(x []float64) (objective, noise float64) {
	const share = 1e-10
	objective, terms, least := m.Offset, 0.0, inf
	for j, c := range m.Cost {
		if c != 0 {
			objective, terms, least = objective+c*x[j], terms+math.Abs(c*x[j]), min(least, math.Abs(c))
		}
	}
	return objective, share * max(terms, least)
}

// remainder gives the limits that each row leaves to its continuous columns when
// the integer ones are as in x. It reports whether x keeps to them all, and
// whether any point can. Tolerances are shares of a row's terms, so that units
// do not matter, but not of its integer terms: x + 1e9·y ≤ 1e9 leaves x nothing at y = 1.
func (m *model) remainder(x []float64) (lower, upper []float64, kept, possible bool) {
	const tolerance = 1e-10
	lower, upper, kept = make([]float64, m.Rows), make([]float64, m.Rows), true
	for i := range m.Rows {
		row, mixed, least := m.row(i), false, inf
		var whole, wholeSize, rest, restSize float64
		for _, e := range row.entries {
			if term := e.Value * x[e.Index]; m.integer[e.Index] {
				whole, wholeSize, least = whole+term, wholeSize+math.Abs(term), min(least, math.Abs(e.Value))
			} else {
				rest, restSize, mixed = rest+term, restSize+math.Abs(term), true
			}
		}
		lower[i], upper[i] = shift(row.lower, whole, wholeSize), shift(row.upper, whole, wholeSize)
		switch excess := max(lower[i]-rest, rest-upper[i]); {
		case mixed:
			kept = kept && excess <= tolerance*restSize
		case excess > min(rowTolerance*wholeSize, stepTolerance*least):
			return nil, nil, false, false
		default:
			lower[i], upper[i] = -inf, inf
		}
	}
	return lower, upper, kept, true
}

func (r *record) report() {
	if r.Progress == nil {
		return
	}
	gap := inf
	if r.bound >= r.objective {
		gap = 0
	} else if r.best != nil && finite(r.bound) {
		gap = (r.objective - r.bound) / max(math.Abs(r.objective), math.Abs(r.bound))
	}
	r.Progress(r.iterations, r.nodes, r.objective, gap)
}
