// Package branch solves integer programs by branch and cut on the simplex engine.
//
// A search shrinks its problem (reduce.go), finds which columns close others (indicator.go),
// strengthens the relaxation with cuts (cuts.go, path.go), and then splits the ranges of integer columns (tree.go,
// choose.go) until no part can hold a point better than the best one known.
// Such points come from the tree itself, from dives (dive.go), and from small
// searches near good points (neighbourhood.go). All effort is counted in
// iterations and nodes, never in time, so a search always takes the same course.
package branch

import (
	"context"
	"math"

	"kantor/simplex/internal/lp"
)

// Problem is a program in which some columns must be whole. Its continuous
// relaxation must not be unbounded.
type Problem struct {
	*lp.Program
	Integer []bool
}

// Options steer a search.
type Options struct {
	// Gap is the relative distance from the optimum that is near enough.
	Gap float64
	// Basis is an optimal basis of the relaxation, or nil.
	Basis []lp.Position
	// Complete sets the continuous
	// columns of x to the best values whose terms keep within the limits given for
	// each row, and reports whether there are such, and whether it could tell.
	Complete func(x, lower, upper []float64) (found, decided bool)
	// Progress may be nil.
	Progress func(iterations, nodes int, objective, gap float64)
}

// Result is what a search has found and proved.
type Result struct {
	// X is the best point found, or nil, and Objective its value, or +Inf.
	X         []float64
	Objective float64
	// Bound is the least objective that has not been ruled out.
	Bound float64
	// Proven says that X is within the gap of the optimum or, if X is nil, that
	// there is no point. Otherwise the context ended, or the simplex failed.
	Proven bool

	Iterations, Nodes int
}

// Solve searches for the best point of p.
func Solve(ctx context.Context, p Problem, options Options) Result {
	whole := newModel(p)
	r := newRecord(whole, options)
	bound, proven := r.solve(ctx, whole, options.Basis, mission{nodes: math.MaxInt, discarded: inf})
	r.polish()
	return Result{
		X: r.best, Objective: r.objective, Bound: min(max(bound, r.bound), r.objective), Proven: proven,
		Iterations: r.iterations, Nodes: max(r.nodes, 1),
	}
}

var inf = math.Inf(1)

const (
	// wholeTolerance is how far from a whole number a value may be before it is
	// branched on. Points are rounded, and checked after that.
	wholeTolerance = 1e-6
	// largestWhole is where a float64 stops resolving wholeTolerance.
	largestWhole = 1e9
)

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }

// fraction is the part of v above the whole number below it.
func fraction(v float64) float64 { return v - math.Floor(v) }

// offWhole is the distance from v to the nearest whole number.
func offWhole(v float64) float64 { return math.Abs(v - math.RoundToEven(v)) }
