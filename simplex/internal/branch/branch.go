// Package branch solves integer programs by branch and cut on the simplex engine.
//
// A search shrinks its problem (reduce.go, substitute.go), finds which columns close others
// (indicator.go), rounds the relaxation for a first point (round.go), and strengthens the relaxation
// with cuts (cuts.go). It then splits the ranges of integer columns (tree.go, choose.go) until no part
// can hold a point better than the best one known.
//
// Once a search proves long, an improver on a second goroutine looks for better points near the best
// one (improver.go). All effort is counted as work, never as time, and the two exchange what they find
// by that count (link.go). So a search always takes the same course.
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

// Hint places a column in a plan. Zero means that a field does not apply.
type Hint struct{ Period, Group, Site int }

// A Completer sets the continuous columns of x to the best values whose terms keep within the limits
// given for each row. It tells spend of its work as it goes.
type Completer func(ctx context.Context, x, lower, upper []float64, spend func(work float64)) Completion

// Completion is the outcome of a Completer.
type Completion struct {
	// Found says that there are such values, and Decided that the Completer could tell.
	Found, Decided bool
	Iterations     int
}

// Options steer a search.
type Options struct {
	// Gap is the relative distance from the optimum that is near enough.
	Gap float64
	// Basis is an optimal basis of the relaxation, or nil.
	Basis []lp.Position
	// Vertex is the point of that basis, or nil.
	Vertex []float64
	// Hints are by column, and may end early.
	Hints []Hint
	// Start has values for some integer columns, from which to look for a first point.
	Start map[int]float64
	// WorkLimit is in entries visited. Zero sets no limit.
	WorkLimit float64
	// NewCompleter is called once for each goroutine.
	NewCompleter func() Completer
	// SolveFresh is called on any goroutine, and only for large problems.
	SolveFresh FreshSolver
	// Progress may be nil. It is called on the caller's goroutine.
	Progress func(iterations, nodes int, objective, gap float64)
	// Optimum, if set, is the only optimal point. The first step that excludes it is a Fault.
	Optimum []float64
	// Eager gives a small problem all that a long search gets, so that tests can reach it.
	Eager bool
}

// Result is what a search has found and proved.
type Result struct {
	// X is the best point found, or nil, and Objective its value, or +Inf.
	X         []float64
	Objective float64
	// Bound is the least objective that has not been ruled out.
	Bound float64
	// Proven says that X is within the gap of the optimum or, if X is nil, that there is no point.
	Proven bool
	// Stopped says that the context ended or the work ran out.
	Stopped bool
	// Fault says why nothing that the search has found can be trusted, or is nil.
	Fault error

	Iterations, Nodes int
	// Work is that of the main search, in entries visited.
	Work float64
}

// Solve searches for the best point of p.
func Solve(ctx context.Context, p Problem, options Options) Result {
	whole := newModel(p)
	r := newRecord(ctx, whole, options)
	defer r.close()
	bound, proven := r.solveAtVertex()
	if !proven {
		bound, proven = r.solve(whole, options.Basis, mission{mostNodes: math.MaxInt, discarded: inf})
		r.endImprover()
		r.polish()
	}
	bound = min(max(bound, r.bound), r.objective)
	r.watchBound("the final bound", bound)
	return Result{
		X: r.best, Objective: r.objective, Bound: bound,
		Proven: proven || bound >= r.threshold && r.best != nil, Stopped: r.stopped(), Fault: r.fault,
		Iterations: r.iterations, Nodes: max(r.nodes, 1), Work: r.work,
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
