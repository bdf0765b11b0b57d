// Package explain solves any linear.Program and accounts for the answer in the user's own figures:
//
//	Solve        the optimum, its whole numbers and its ties
//	Analyse      two-sided prices and ranges
//	FindConflict limits that cannot all hold
//	Repair       the smallest change that gives a plan
//	FindLoop     the variables that run away
//	Closest      the best of the points that break the rules least
//
// It returns data, which the caller words. docs/model.md describes the methods.
package explain

import (
	"context"
	"errors"
	"math"
	"time"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

var inf = math.Inf(1)

// Stage is a step on the way to the optimum.
type Stage uint8

// The stages.
const (
	Continuous Stage = iota
	WholeNumbers
	Ties
)

// Options tune Solve. The zero value is the default.
type Options struct {
	// Start is a basis to begin from.
	Start *simplex.Basis
	// Series, unless nil, keeps the solver of a restart for the next one.
	Series   *Series
	Progress func(Stage, simplex.Progress)
	// Gap, WorkLimit, Hints and Guess are for the search for whole numbers: see simplex.Options, where Guess is Start.
	Gap, WorkLimit float64
	Hints          []simplex.Hint
	Guess          map[int]float64
	// Budget, if above zero, is the most work for all the solves without whole numbers together.
	// With Finish, a fresh solve runs to its end all the same.
	Budget float64
	Finish bool
	// Ties chooses among the optima once the whole numbers are fixed, and WholeTies before
	// that, at the cost of further searches. Each reports whether it could finish.
	Ties, WholeTies func(context.Context, *Face) bool

	// spent adds up the work of all solves.
	spent *float64
	// held says that earlier aims are held by rows.
	held bool
}

// Outcome is where Solve ended.
type Outcome struct {
	Status simplex.Status
	// X is the best point. It is nil unless the status is Optimal, or Stopped with a point in hand.
	X []float64
	// Priced is the program with the whole numbers of X fixed, and Optimum its solution, which
	// may be another optimum than X. Optimum is nil if there was no time to find it.
	Priced  *simplex.Problem
	Optimum *simplex.Solution
	// Aims run parallel to the program's. Priced and Optimum are then those of the goal.
	// If later aims have moved X off the goal's optimum, Best is a point of that.
	Aims []Reached
	Best []float64

	// Basis is where the program with fractions ended, and Ray its proof that there is no optimum.
	Basis *simplex.Basis
	Ray   []float64
	// Whole says that there was a search for whole numbers. Bound is then the least objective
	// that it did not rule out, and Fractional the objective with fractions allowed.
	Whole             bool
	Bound, Fractional float64
	// Work is that of all its solves, as simplex counts it.
	Work float64
}

// Gap is the bound, held to an objective that was reached, and their relative distance.
func (o *Outcome) Gap(objective float64) (bound, gap float64) {
	bound = min(objective, o.Bound)
	if gap = tolerance.Cancel(objective-bound, objective); gap > 0 {
		gap /= max(math.Abs(objective), math.Abs(bound))
	}
	return bound, gap
}

// Solve finds a program's optimum: first with fractions, then in whole numbers, then among the ties.
// If ctx runs out with whole numbers in hand, they get a few seconds more to be finished.
func Solve(ctx context.Context, p *linear.Program, options Options) *Outcome {
	options.spent = new(0.0)
	o := pick(len(p.Aims) > 0, solveAims, solveGoal)(ctx, p, options)
	o.Work = *options.spent
	return o
}

func solveGoal(ctx context.Context, p *linear.Program, options Options) *Outcome {
	o := search(ctx, p.Problem, options)
	found := o.Optimum
	o.X, o.Optimum = nil, nil
	switch {
	case found == nil:
	case o.Whole:
		o.settleWhole(ctx, p, found, options)
	default:
		o.finish(ctx, p.Problem, found, options)
	}
	return o
}

func (options Options) step(ctx context.Context, stage Stage, lp *simplex.Problem, start *simplex.Basis) *simplex.Solution {
	settings := simplex.Options{Basis: start, Hints: options.Hints}
	if stage == WholeNumbers {
		settings.Gap, settings.WorkLimit, settings.Start = options.Gap, options.WorkLimit, options.Guess
	}
	if options.Progress != nil {
		settings.Progress = func(p simplex.Progress) { options.Progress(stage, p) }
	}
	if stage == Continuous {
		return options.restart(ctx, lp, settings)
	}
	return options.count(linear.Solve(ctx, lp, settings))
}

func (options Options) count(solution *simplex.Solution) *simplex.Solution {
	if options.spent != nil {
		*options.spent += solution.Work
	}
	return solution
}

// search solves a problem with fractions, and then in whole numbers if it has any. Where it finds a point,
// the outcome has that as X, and the solver's own answer as Optimum.
func search(ctx context.Context, lp *simplex.Problem, options Options) *Outcome {
	relaxed := linear.Relaxed(lp)
	found := options.step(ctx, Continuous, relaxed, options.Start)
	o := &Outcome{Status: found.Status, Basis: found.Basis, Ray: found.Ray}
	if relaxed != lp && (o.Status == simplex.Optimal || o.Status == simplex.Unbounded) {
		o.Whole, o.Fractional = true, found.Objective
		found = options.step(ctx, WholeNumbers, lp, found.Basis)
		o.Status, o.Bound = found.Status, max(found.Bound, o.Fractional)
	}
	if found.X != nil && (o.Status == simplex.Optimal || o.Status == simplex.Stopped && o.Whole) {
		o.X, o.Optimum = found.X, found
	}
	return o
}

// settleWhole fixes the whole numbers that a search gave, and finds the optimum and the prices that go with them.
func (o *Outcome) settleWhole(ctx context.Context, p *linear.Program, whole *simplex.Solution, options Options) {
	x := whole.X
	if o.Status == simplex.Optimal && options.WholeTies != nil {
		face := newFace(p.Problem, whole, options)
		if !options.WholeTies(ctx, face) && ctx.Err() != nil {
			o.Status = simplex.Stopped
		}
		x = face.X
	}
	ctx, stop := WithGrace(ctx)
	defer stop()
	fixed := p.Fixed(p.Problem, x)
	optimum := options.step(ctx, Continuous, fixed, o.Basis)
	// A search that ends early may leave a switch on for nothing.
	for optimum.Status == simplex.Optimal {
		leaner := CleanValues(fixed, optimum.X, tolerance.Rounding)
		if !p.CloseIdle(p.Problem, leaner, true) {
			break
		}
		next := p.Fixed(p.Problem, leaner)
		again := options.step(ctx, Continuous, next, optimum.Basis)
		if again.Status != simplex.Optimal {
			break
		}
		fixed, optimum = next, again
	}
	switch {
	case optimum.Status == simplex.Optimal:
		o.finish(ctx, fixed, optimum, options)
	case optimum.Status == simplex.Unbounded:
		// Only a switch's big-M held the objective back.
		o.Status, o.Ray = simplex.Unbounded, optimum.Ray
	case o.Status == simplex.Stopped:
		o.X, o.Priced = x, fixed
	default:
		o.Status = Unfinished(ctx)
	}
}

func (o *Outcome) finish(ctx context.Context, lp *simplex.Problem, optimum *simplex.Solution, options Options) {
	x := optimum.X
	if options.Ties != nil {
		face := newFace(lp, optimum, options)
		// Aims that are held at their very best may leave the ties no room but rounding. The point in hand then stands.
		if !options.Ties(ctx, face) && (ctx.Err() != nil || !options.held) {
			o.Status = Unfinished(ctx)
			if o.Status == simplex.Failed {
				return
			}
		}
		x = face.X
	}
	o.X, o.Priced, o.Optimum = x, lp, optimum
}

// Unfinished is the status of work that could not be finished.
func Unfinished(ctx context.Context) simplex.Status {
	if ctx.Err() != nil {
		return simplex.Stopped
	}
	return simplex.Failed
}

// grace is how long past the deadline the last steps of a plan in hand may take.
const grace = 3 * time.Second

// WithGrace is ctx with a later deadline. It still ends at once if ctx is cancelled.
func WithGrace(ctx context.Context) (context.Context, context.CancelFunc) {
	later, end := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() {
		if errors.Is(ctx.Err(), context.DeadlineExceeded) {
			time.AfterFunc(grace, end)
		} else {
			end()
		}
	})
	return later, func() { stop(); end() }
}

// pick is one of two values, by a condition.
func pick[T any](condition bool, then, otherwise T) T {
	if condition {
		return then
	}
	return otherwise
}
