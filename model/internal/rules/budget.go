package rules

import (
	"context"
	"math"
	"slices"

	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Where the rows give a switch no big-M, or an absurd one, its costs may. No plan that costs at most a budget can
// do more than the program with fractions can within it. The budget is a guess at first, so that big-M is
// shown valid only after the solve: by a best plan that keeps within the budget.
type budget struct {
	// loose are the switches that rest on the budget, and fromRows their big-Ms from the rows, which may be infinite.
	loose    []int
	fromRows []float64
	// money is the budget, and relaxed the solution of the program with fractions and no switches.
	money   float64
	relaxed *explain.Outcome
}

// absurd is how many times all that a program asks for a big-M may be, before it would spoil the arithmetic.
const absurd = 1e5

// BoundByCost gives a big-M to the switches that lack one, or else adds Faults. It must follow New.
func (g *Program) BoundByCost(ctx context.Context) {
	if len(g.loose) == 0 {
		return
	}
	g.relaxed = explain.Solve(ctx, g.Unswitched(), explain.Options{})
	switch g.relaxed.Status {
	case simplex.Optimal:
		// The guess is the best plan in fractions, with every whole number paid for once.
		g.money = g.ObjectiveAt(g.relaxed.X)
		for j := range g.Problem.Columns {
			if column := &g.Problem.Columns[j]; column.Integer {
				g.money += max(0, column.Cost)
			}
		}
		g.boundWithin(ctx)
	case simplex.Unbounded:
		g.setLoose(slices.Repeat([]float64{inf}, len(g.loose)))
	default:
		// There is no plan, or no time, whatever the big-Ms are.
		g.setLoose(slices.Repeat([]float64{g.Needs(g.Problem)}, len(g.loose)))
	}
}

func (g *Program) boundWithin(ctx context.Context) {
	const margin = 1e-6
	g.money += margin * math.Abs(g.money)
	sums := make([][]linear.Term, len(g.loose))
	for n, i := range g.loose {
		sums[n] = g.Switches()[i].Amounts
	}
	g.setLoose(explain.Greatest(ctx, g.Unswitched().Problem, g.money, sums))
}

func (g *Program) setLoose(bounds []float64) {
	for n, i := range g.loose {
		if bound := min(bounds[n], g.fromRows[n]); bound < inf {
			g.SetBigM(i, bound)
		} else {
			g.blameUnbounded(g.switched[i])
		}
	}
}

// RestsOnBudget reports whether some big-M is valid only once Solve has shown it.
func (g *Program) RestsOnBudget() bool { return len(g.loose) > 0 }

// Solve is explain.Solve, with the big-Ms that rest on a budget shown valid. It adds Faults where they cannot be.
func (g *Program) Solve(ctx context.Context, options explain.Options) *explain.Outcome {
	o := explain.Solve(ctx, g.Program, options)
	if len(g.loose) == 0 || g.relaxed == nil || g.relaxed.Status != simplex.Optimal {
		return o
	}
	if o.Status == simplex.Infeasible {
		// There may be a plan that costs more than was guessed.
		g.Widen(g.Problem)
		o = explain.Solve(ctx, g.Program, options)
		if o.X == nil {
			return o
		}
		g.money = -inf
	}
	if o.X == nil {
		return o
	}
	if cost := g.mostAllowed(o); cost > g.money {
		g.money = cost
		g.boundWithin(ctx)
		if len(g.Faults) > 0 {
			return o
		}
		options.Guess = explain.WholeNumbersAt(g.Problem, o.X)
		if again := explain.Solve(ctx, g.Program, options); again.X != nil {
			o = again
		} else {
			o.Status, o.Bound = simplex.Stopped, g.ObjectiveAt(g.relaxed.X)
		}
	}
	// A costlier plan might do better in an earlier aim, unless that is as good as it is with fractions.
	for i := 0; i < len(o.Aims) && !g.Aims[i].Goal && o.Status == simplex.Optimal; i++ {
		if tolerance.Exceeds(o.Aims[i].Least, g.relaxed.Aims[i].Least, 0) {
			g.setLoose(slices.Repeat([]float64{inf}, len(g.loose)))
			g.loose = nil
			if len(g.Faults) == 0 {
				o = explain.Solve(ctx, g.Program, options)
			}
			break
		}
	}
	return o
}

// mostAllowed is the most money that any plan in the running may cost.
func (g *Program) mostAllowed(o *explain.Outcome) float64 {
	cost := g.ObjectiveAt(o.X)
	if o.Aims != nil {
		cost = max(cost, o.Aims[g.GoalAim()].Allowed)
	}
	return cost
}

// ObjectiveAt is the goal's value at a point.
func (g *Program) ObjectiveAt(x []float64) float64 { return linear.ObjectiveAt(g.Problem, x) }
