package branch

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// A record is the best point that a worker knows and the bound that it has proved, in terms of the whole problem.
type record struct {
	*worker
	Options
	problem *model

	best      []float64
	objective float64
	// threshold is what a point must be below to be worth looking for.
	threshold float64
	bound     float64
	// tentative marks the record of a search in a part of the problem, whose points are not yet checked.
	tentative bool

	// stopImprover ends the improver and waits for it. It is nil unless this record has started one.
	stopImprover func()
}

func newRecord(ctx context.Context, problem *model, options Options) *record {
	return &record{worker: newWorker(ctx, options), Options: options, problem: problem, objective: inf, threshold: inf, bound: -inf}
}

// close leaves no goroutine running, even after a panic.
func (r *record) close() {
	r.stop()
	if r.stopImprover != nil {
		r.stopImprover()
	}
}

// solveAtVertex takes the relaxation's optimum for the answer if it is whole, so that nothing is solved twice.
func (r *record) solveAtVertex() (bound float64, proven bool) {
	if r.Vertex == nil {
		return -inf, false
	}
	for j, x := range r.Vertex {
		if r.problem.integer[j] && x != math.Round(x) {
			return -inf, false
		}
	}
	bound, _ = r.problem.value(r.Vertex)
	r.offer(slices.Clone(r.Vertex), true)
	return bound, bound >= r.threshold
}

// offer rounds a point of the whole problem, and keeps it if it is feasible and the best so far. Unless x is said to be
// optimal for its integer columns, the others are solved for again. It reports whether the best point with these
// integer columns is now accounted for.
func (r *record) offer(x []float64, optimal bool) (decided bool) {
	p := r.problem
	r.snap(x)
	if r.tentative {
		r.keepIfBetter(x)
		return true
	}
	r.spend(10 * p.size())
	lower, upper, kept, possible := p.remainder(x)
	if !possible {
		return true
	}
	if !kept || !optimal && slices.Contains(p.integer, false) {
		if c := r.completeWithin(r.ctx, x, lower, upper); !c.Found && !kept {
			return c.Decided
		}
	}
	p.close(x)
	if r.keepIfBetter(x) && r.link != nil {
		r.link.send(message{time: r.work, point: x})
	}
	return true
}

// offerAsItIs keeps a point of the whole problem if it is feasible with no more solving, and the best so far.
func (r *record) offerAsItIs(x []float64) {
	r.snap(x)
	if _, _, kept, _ := r.problem.remainder(x); kept {
		r.offer(x, true)
	}
}

// snap puts a point within its bounds, and rounds its integer columns.
func (r *record) snap(x []float64) {
	p := r.problem
	for j := range x {
		x[j] = min(max(x[j], p.Lower[j]), p.Upper[j])
		if p.integer[j] {
			x[j] = math.Round(x[j]) + 0 // never -0
		}
	}
	r.spend(4 * float64(len(x)))
}

func (r *record) completeWithin(ctx context.Context, x, lower, upper []float64) Completion {
	c := r.complete(ctx, x, lower, upper, r.spend)
	r.iterations += c.Iterations
	r.spend(20 * r.problem.size())
	return c
}

func (r *record) keepIfBetter(x []float64) (better bool) {
	objective, noise := r.problem.value(x)
	r.guard("the objective of a point", objective)
	if !(objective < r.objective) {
		return false
	}
	r.best, r.objective = x, objective
	r.threshold = objective - max(math.Abs(objective)/(1+1/r.Gap), noise)
	r.guard("the cutoff", r.threshold)
	r.report()
	return true
}

// read takes in the other worker's messages, and returns the last relaxation among them, or nil.
func (r *record) read(messages []message) (guide *relaxation) {
	for _, m := range messages {
		if m.point != nil {
			r.keepIfBetter(m.point)
		}
		r.iterations += m.iterations
		guide = cmp.Or(m.guide, guide)
	}
	return guide
}

// polish solves once more for the best point's continuous columns, which have
// the errors of cuts in their last digits.
func (r *record) polish() {
	if r.best == nil || !slices.Contains(r.problem.integer, false) || r.caller.Err() != nil {
		return
	}
	lower, upper, _, _ := r.problem.remainder(r.best)
	if r.completeWithin(r.caller, r.best, lower, upper).Found {
		r.problem.close(r.best)
		r.objective, _ = r.problem.value(r.best)
	}
}

// noiseShare is the share of the objective's terms under which a change of it is only noise.
const noiseShare = 1e-10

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

// value is the objective at x, and the change of it that is only noise. That is a share of its terms or, where
// those are all about zero, the least cost of the rounding error that large columns leave in small ones.
func (m *model) value(x []float64) (objective, noise float64) {
	const errorShare, largestError = 1e-12, 1e-7
	objective, terms, least, largest := m.Offset, 0.0, m.leastCost(), 0.0
	for j, c := range m.Cost {
		objective += c * x[j]
		terms += math.Abs(c * x[j])
		largest = max(largest, math.Abs(x[j]))
	}
	return objective, max(noiseShare*max(terms, least), least*min(errorShare*largest, largestError))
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
