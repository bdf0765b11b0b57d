package explain

import (
	"context"
	"math"
	"slices"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Face is the optima of a program. Further objectives narrow it, each keeping what the earlier ones reached.
type Face struct {
	// X is the best point so far.
	X []float64

	options Options
	// lp is the program, narrowed to the points that are still in the running. It is made when first needed.
	lp       *simplex.Problem
	original *simplex.Problem
	optimum  *simplex.Solution
	basis    *simplex.Basis
	// reached are the earlier objectives that no row caps yet.
	reached []reached
}

func newFace(lp *simplex.Problem, optimum *simplex.Solution, options Options) *Face {
	return &Face{X: optimum.X, options: options, original: lp, optimum: optimum, basis: optimum.Basis}
}

// Problem is the narrowed program. The caller may tighten its bounds, as long as X stays within them.
func (f *Face) Problem() *simplex.Problem {
	if f.lp == nil {
		f.lp = linear.Clone(f.original)
		f.lp.Offset = 0
		f.keep(f.optimum)
	}
	return f.lp
}

// Prefer narrows the face to the points with the least of an objective, and reports whether it
// could. An objective that has no least decides nothing.
func (f *Face) Prefer(ctx context.Context, costs []float64) bool {
	solution := f.Minimise(ctx, costs)
	if solution.Status == simplex.Optimal {
		f.keep(solution)
	}
	return solution.Status == simplex.Optimal || solution.Status == simplex.Unbounded
}

// Minimise moves X to the least of an objective on the face, without narrowing it.
func (f *Face) Minimise(ctx context.Context, costs []float64) *simplex.Solution {
	linear.SetCosts(f.Problem(), costs)
	solution := f.options.step(ctx, Ties, f.lp, f.basis)
	if len(f.reached) > 0 && (solution.Status != simplex.Optimal || slices.ContainsFunc(f.reached, func(r reached) bool { return r.lostAt(solution.X) })) {
		f.capReached()
		solution = f.options.step(ctx, Ties, f.lp, f.basis)
	}
	// The face holds X, so only the rounding of a cap can make it seem empty.
	if solution.Status == simplex.Infeasible || solution.Status == simplex.Failed {
		f.loosenCaps()
		solution = f.options.step(ctx, Ties, f.lp, nil)
	}
	if solution.Status == simplex.Optimal {
		f.X, f.basis = solution.X, solution.Basis
	}
	return solution
}

// reached is the least value of an earlier objective.
type reached struct {
	terms []simplex.Term
	tolerance.Sum
}

func (r reached) lostAt(x []float64) bool {
	value := 0.0
	for _, t := range r.terms {
		value += t.Value * x[t.Column]
	}
	return tolerance.Cancel(value-r.Value, r.Size) > 0
}

// keep narrows the face to the optima of its present objective, by holding
// whatever has a clear price on its bound. A row that caps the objective would
// do the same, but is dense and degenerate, so it waits until it proves necessary.
func (f *Face) keep(optimum *simplex.Solution) {
	if optimum.Duals != nil {
		holdPriced(f.lp, optimum)
	}
	var r reached
	for j := range f.lp.Columns {
		if column := &f.lp.Columns[j]; column.Cost != 0 && column.Lower != column.Upper {
			r.terms, r.Sum = append(r.terms, simplex.Term{Column: j, Value: column.Cost}), r.Plus(column.Cost*optimum.X[j])
		}
	}
	if f.reached = append(f.reached, r); optimum.Duals == nil {
		f.capReached()
	}
}

func (f *Face) capReached() {
	for _, r := range f.reached {
		for _, term := range r.terms {
			column := &f.lp.Columns[term.Column]
			column.Entries = append(column.Entries, simplex.Entry{Row: len(f.lp.Rows), Value: term.Value})
		}
		f.lp.Rows = append(f.lp.Rows, simplex.Row{Lower: -inf, Upper: r.Value})
	}
	f.reached = nil
}

// loosenCaps lets each cap give way by a share of its terms that stays well within rounding.
func (f *Face) loosenCaps() {
	const play = tolerance.Rounding / 100
	activities := linear.Activities(f.lp, f.X)
	for i := len(f.original.Rows); i < len(f.lp.Rows); i++ {
		f.lp.Rows[i].Upper += play * activities[i].Size
	}
}

// holdPriced fixes the rows and columns that no optimum can move off their
// bounds. A price that is negligible beside every term of the objective holds nothing.
func holdPriced(lp *simplex.Problem, optimum *simplex.Solution) {
	x := CleanValues(lp, optimum.X, tolerance.Rounding)
	activities, least := linear.Activities(lp, x), inf
	for j := range lp.Columns {
		if size := math.Abs(lp.Columns[j].Cost * x[j]); size > 0 {
			least = min(least, size)
		}
	}
	duals := CleanDuals(lp, optimum.Duals, tolerance.Rounding)
	for i, dual := range duals {
		if size := activities[i].Size; dual == 0 || size > 0 && math.Abs(dual)*size <= tolerance.Coincidence*finiteSize(least) {
			duals[i] = 0
			continue
		}
		switch row := &lp.Rows[i]; optimum.Basis.Rows[i] {
		case simplex.AtLower:
			row.Upper = row.Lower
		case simplex.AtUpper:
			row.Lower = row.Upper
		default:
		}
	}
	for j := range lp.Columns {
		column := &lp.Columns[j]
		terms := linear.ReducedCost(column, duals).Size
		if position := optimum.Basis.Columns[j]; position != simplex.Basic && position != simplex.AtZero &&
			terms > 0 && math.Abs(optimum.ReducedCosts[j]) > tolerance.Coincidence*terms {
			column.Lower, column.Upper = optimum.X[j], optimum.X[j]
		}
	}
}
