package explain

import (
	"context"
	"math"
	"slices"
	"time"

	"kantor/internal/linear"
	"kantor/simplex"
)

// Reached is how far one aim was met.
type Reached struct {
	// Least is the aim's best value, given the earlier ones, and Allowed the most that the later ones may make of it.
	Least, Allowed float64
	// Priced is the program for this aim, with the final whole numbers fixed, and Optimum its solution.
	Priced  *simplex.Problem
	Optimum *simplex.Solution
}

// steps are a program's aims. If a later one may make the goal worse, the goal comes once more at the end.
func steps(p *linear.Program) []linear.Aim {
	aims := slices.Clone(p.Aims)
	if goal := p.GoalAim(); goal < len(aims)-1 && aims[goal].Share > 0 {
		aims = append(aims, linear.Aim{Objective: aims[goal].Objective, Row: linear.None})
	}
	return aims
}

func allowed(aim *linear.Aim, least float64) float64 { return least + aim.Share*math.Abs(least) }

// solveAims meets a program's aims in order. It first finds the whole numbers, if there are
// any. With those fixed it goes through the aims again, which gives each its prices.
func solveAims(ctx context.Context, p *linear.Program, options Options) *Outcome {
	o := &Outcome{Status: simplex.Optimal}
	if !linear.HasIntegers(p.Problem) {
		o.priceAims(ctx, p, p.Problem, math.NaN(), options)
		return o
	}
	x, best := o.searchAims(ctx, p, options)
	if x == nil {
		return o
	}
	ctx, stop := WithGrace(ctx)
	defer stop()
	status := o.Status
	p.CloseIdle(p.Problem, x, true)
	fixed := p.Fixed(p.Problem, x)
	if !o.priceAims(ctx, p, fixed, best, options) && status == simplex.Stopped {
		o.Status, o.X, o.Priced = status, x, fixed
	}
	return o
}

// searchAims returns the last point in whole numbers, or nil, and the best value of the goal.
func (o *Outcome) searchAims(ctx context.Context, p *linear.Program, options Options) (x []float64, best float64) {
	lp, aims, gap := linear.Clone(p.Problem), steps(p), options.Gap
	o.Bound, best = -inf, math.NaN()
	for i := range aims {
		aim := &aims[i]
		aim.Pursue(lp)
		options.Gap = pick(aim.Goal || i == len(p.Aims), gap, 0)
		// The goal gets most of the time that is left, and any other aim an even share.
		stage, stop := Share(ctx, pick(aim.Goal && i < len(aims)-1, 0.7, 1/float64(len(aims)-i)))
		found := search(stage, lp, options)
		stop()
		if found.X == nil && found.Status == simplex.Stopped && x == nil && ctx.Err() == nil {
			found = search(ctx, lp, options)
		}
		// The last point keeps every row, so only rounding can make it seem that none does.
		for _, play := range []float64{1e-9, 1e-7} {
			if x != nil && (found.Status == simplex.Infeasible || found.Status == simplex.Failed) {
				for k := range i {
					if row := aims[k].Row; row != linear.None {
						lp.Rows[row].Upper += play * scale(p, &aims[k], x)
					}
				}
				found = search(ctx, lp, options)
			}
		}
		if i == 0 {
			o.Basis, o.Whole = found.Basis, found.Whole
		}
		switch {
		case found.X != nil:
			x, options.Start, options.Guess = found.X, found.Basis, WholeNumbersAt(lp, found.X)
			o.Status = pick(found.Status == simplex.Stopped, simplex.Stopped, o.Status)
		case x == nil || found.Status == simplex.Unbounded:
			o.Status, o.Ray = found.Status, found.Ray
			return nil, best
		case found.Status == simplex.Stopped:
			o.Status = simplex.Stopped
		default:
			o.Status = simplex.Failed
			return nil, best
		}
		least := withoutNoise(p, aim, exactly(ctx, p, lp, x, found.Basis))
		if aim.Goal {
			best, o.Bound, o.Fractional = least, pick(found.Whole, found.Bound, -inf), found.Fractional
		}
		// The search may be off by its own tolerance, so the next gets that much room.
		const play = 1e-9
		aim.Hold(lp, allowed(aim, least)+play*sizeAt(aim, x))
	}
	return x, best
}

// exactly is the objective of a point that a search gave, whose whole numbers may be off by its tolerance.
func exactly(ctx context.Context, p *linear.Program, lp *simplex.Problem, x []float64, start *simplex.Basis) float64 {
	if solution := linear.Solve(ctx, p.Fixed(lp, x), simplex.Options{Basis: start}); solution.Status == simplex.Optimal {
		return solution.Objective
	}
	return linear.ObjectiveAt(lp, x)
}

// withoutNoise takes an aim that adds up departures for fully met, if all that is left of it is rounding.
func withoutNoise(p *linear.Program, aim *linear.Aim, value float64) float64 {
	const noise = 1e-13
	if !aim.Goal && aim.Row != linear.None && value < noise*p.Needs(p.Problem) {
		return 0
	}
	return value
}

// scale is what an aim's rounding is measured against. A sum of departures may be zero, so it takes the program's amounts.
func scale(p *linear.Program, aim *linear.Aim, x []float64) float64 {
	if aim.Goal {
		return sizeAt(aim, x)
	}
	return max(sizeAt(aim, x), p.Needs(p.Problem))
}

func sizeAt(aim *linear.Aim, x []float64) float64 {
	size := 0.0
	for _, t := range aim.Objective.Terms {
		size += math.Abs(t.Weight * x[t.Variable])
	}
	return size
}

// WholeNumbersAt lists the values of the integer columns at a point.
func WholeNumbersAt(lp *simplex.Problem, x []float64) map[int]float64 {
	values := map[int]float64{}
	for j := range lp.Columns {
		if lp.Columns[j].Integer {
			values[j] = math.Round(x[j])
		}
	}
	return values
}

// priceAims goes through the aims of a program without whole numbers. best is the goal's value with any whole numbers, or NaN.
func (o *Outcome) priceAims(ctx context.Context, p *linear.Program, lp *simplex.Problem, best float64, options Options) bool {
	aims, start := steps(p), pick(o.Basis != nil, o.Basis, options.Start)
	var reached []Reached
	for i := range aims {
		aim := &aims[i]
		lp = linear.Clone(lp)
		if i > 0 {
			aims[i-1].Hold(lp, reached[i-1].Allowed)
		}
		aim.Pursue(lp)
		optimum := options.step(ctx, Continuous, lp, start)
		// The last point keeps every row, so only the rounding of the earlier aims can make it seem that none does.
		for _, play := range []float64{1e-12, 1e-10, 1e-8} {
			if i > 0 && (optimum.Status == simplex.Infeasible || optimum.Status == simplex.Failed) {
				for k := range i {
					aims[k].Hold(lp, reached[k].Allowed+play*scale(p, &aims[k], reached[i-1].Optimum.X))
				}
				optimum = options.step(ctx, Continuous, lp, nil)
			}
		}
		if o.Basis == nil {
			o.Basis = optimum.Basis
		}
		if optimum.Status != simplex.Optimal {
			o.Status, o.Ray = optimum.Status, optimum.Ray
			if optimum.Status == simplex.Infeasible && (i > 0 || o.Whole) {
				o.Status = simplex.Failed
			}
			return false
		}
		least := withoutNoise(p, aim, optimum.Objective)
		r := Reached{Least: least, Priced: lp, Optimum: optimum}
		if aim.Goal && best < r.Least {
			r.Least = best
		}
		r.Allowed = max(allowed(aim, r.Least), least)
		reached, start = append(reached, r), optimum.Basis
	}
	options.held = true
	o.finish(ctx, lp, reached[len(reached)-1].Optimum, options)
	if o.X == nil {
		return false
	}
	o.Aims = reached[:len(p.Aims)]
	goal := p.GoalAim()
	o.Priced, o.Optimum = reached[goal].Priced, reached[goal].Optimum
	o.Best = pick(goal < len(p.Aims)-1, o.Optimum.X, nil)
	return true
}

// Share is a context with a share of the time that ctx has left.
func Share(ctx context.Context, share float64) (context.Context, context.CancelFunc) {
	deadline, limited := ctx.Deadline()
	if !limited || share >= 1 {
		return context.WithCancel(ctx)
	}
	return context.WithTimeout(ctx, time.Duration(share*float64(time.Until(deadline))))
}
