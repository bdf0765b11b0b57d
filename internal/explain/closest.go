package explain

import (
	"context"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Closest is the best point of a program with some variables fixed, whatever their own bounds. If no
// such point keeps every row, it is the best of those that miss the rows by least. The other variables'
// bounds, and the sides that define amounts, always hold. It returns nil if no point was found,
// and says whether the point is proved best.
func Closest(ctx context.Context, p *linear.Program, fixed map[linear.Variable]float64, options Options) (x []float64, proved bool) {
	lp := linear.Clone(p.Problem)
	for v, value := range fixed {
		lp.Columns[v].Lower, lp.Columns[v].Upper = value, value
	}
	p.Widen(lp)
	p.DecideSwitches(lp)
	best := bestPoint(ctx, p, lp, options)
	if best.X == nil && best.Status != simplex.Stopped {
		lp, best = missingLeast(ctx, p, lp, options)
	}
	if best.X == nil {
		return nil, false
	}
	return CleanValues(lp, best.X, tolerance.Rounding)[:len(p.Problem.Columns)], best.Status == simplex.Optimal
}

// bestPoint meets a program's aims as far as its goal, in a variant of its problem.
func bestPoint(ctx context.Context, p *linear.Program, lp *simplex.Problem, options Options) *Outcome {
	goal := p.GoalAim()
	return Solve(ctx, p.Variant(lp, pick(goal > 0, goal+1, 0)), options)
}

// missingLeast lets the rows be missed, and returns that problem with its best point.
func missingLeast(ctx context.Context, p *linear.Program, exact *simplex.Problem, options Options) (*simplex.Problem, *Outcome) {
	lp, first := linear.Clone(exact), len(exact.Columns)
	for i, row := range lp.Rows {
		defined := p.Definition(linear.Row(i))
		if row.Lower > -inf && defined&linear.Lower == 0 {
			lp.Columns = append(lp.Columns, simplex.Column{Upper: inf, Entries: []simplex.Entry{{Row: i, Value: 1}}})
		}
		if row.Upper < inf && defined&linear.Upper == 0 {
			lp.Columns = append(lp.Columns, simplex.Column{Upper: inf, Entries: []simplex.Entry{{Row: i, Value: -1}}})
		}
	}
	missing := linear.Clone(lp)
	// The search measures its gap against the objective. Without this it would try to prove a miss that is only rounding.
	missing.Offset = p.Needs(exact)
	for j := range missing.Columns {
		missing.Columns[j].Cost = pick(j >= first, 1.0, 0)
	}
	least := Solve(ctx, p.Variant(missing, 0), Options{Hints: options.Hints, WorkLimit: options.WorkLimit})
	missing.Offset = 0
	if least.X == nil {
		return lp, least
	}

	options.Guess = WholeNumbersAt(lp, least.X)

	// Which rows to miss may be a choice too, and the goal decides it.
	if !linear.HasIntegers(lp) && len(p.Aims) == 0 {
		face := newFace(missing, least.Optimum, Options{})
		goal := make([]float64, first)
		for j := range goal {
			goal[j] = exact.Columns[j].Cost
		}
		if status := face.Minimise(ctx, goal).Status; status == simplex.Optimal || status == simplex.Unbounded {
			return lp, &Outcome{Status: simplex.Optimal, X: face.X}
		}
	} else if best := bestPoint(ctx, p, withTotalAtMost(lp, first, linear.ObjectiveAt(missing, least.X)), options); best.X != nil {
		return lp, best
	}

	// A miss that is all but rounding can defeat that. Each row then keeps its own miss, and a little play.
	activities := linear.Activities(lp, least.X)
	for _, play := range []float64{tolerance.Rounding, tolerance.Coincidence, tolerance.Feasibility / 10} {
		for j := first; j < len(lp.Columns); j++ {
			lp.Columns[j].Upper = least.X[j] + play*activities[lp.Columns[j].Entries[0].Row].Size
		}
		if best := bestPoint(ctx, p, lp, options); best.X != nil {
			return lp, best
		}
	}
	return lp, &Outcome{Status: Unfinished(ctx)}
}

// withTotalAtMost caps the sum of a problem's columns from one on.
func withTotalAtMost(lp *simplex.Problem, first int, most float64) *simplex.Problem {
	lp = linear.Clone(lp)
	for j := first; j < len(lp.Columns); j++ {
		lp.Columns[j].Entries = append(lp.Columns[j].Entries, simplex.Entry{Row: len(lp.Rows), Value: 1})
	}
	lp.Rows = append(lp.Rows, simplex.Row{Lower: -inf, Upper: most})
	return lp
}
