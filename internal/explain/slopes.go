package explain

import (
	"context"
	"math"
	"slices"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// A range is followed past the end of one basis by a probe: a re-solve a little further on.
const (
	// probeStep is that distance, as a share of the figure's size.
	probeStep = 1e-5
	// mostProbes bounds the bases that one range is followed through.
	mostProbes = 60
)

// Slope is the change of the objective for one unit more of something. Price lies between Down and Up, the
// true slopes on each side. One is infinite if no plan exists on its side, and NaN if it is not known.
type Slope struct {
	Price, Up, Down float64
}

// response is a slope, and how far the optimum's basis stands on each side.
type response struct {
	Slope
	down, up float64
}

// slope is how the objective answers to some moves of its bounds: upwards and, if asked, downwards.
func (v *Vertex) slope(ctx context.Context, moves []simplex.Move, bothWays bool) response {
	price := v.priceAt(v.optimum, moves)
	r := response{Slope: Slope{price, price, price}}
	if v.main == nil {
		if v.degenerate == nil || slices.ContainsFunc(moves, v.isDegenerate) {
			r.Up, r.Down = math.NaN(), math.NaN()
		}
		return r
	}
	r.down, r.up = v.main.BoundRange(moves...)
	r.down, r.up = min(r.down, uncrossed(v.priced, moves, -1)), min(r.up, uncrossed(v.priced, moves, 1))
	stepSize := v.stepSize(moves)
	if bothWays && r.down <= tolerance.Coincidence*stepSize {
		r.Down, r.down = v.trueSlope(ctx, moves, -stepSize, price), 0
	}
	if r.up <= tolerance.Coincidence*stepSize {
		r.Up, r.up = v.trueSlope(ctx, moves, stepSize, price), 0
	}
	return r
}

func (v *Vertex) isDegenerate(m simplex.Move) bool {
	if lower, upper := linear.Bounds(v.priced, m); lower == upper && m.Lower != m.Upper {
		return true
	}
	if m.Row {
		return v.degenerate.Duals[m.Index] != 0
	}
	return v.degenerate.ReducedCosts[m.Index] != 0
}

// priceAt is the slope that a solution's duals give to some moves.
func (v *Vertex) priceAt(at *simplex.Solution, moves []simplex.Move) float64 {
	var total tolerance.Sum
	for _, m := range moves {
		var price float64
		if m.Row {
			price = at.Duals[m.Index]
		} else {
			price = v.reducedCost(at, m.Index)
		}
		switch lower, upper := linear.Bounds(v.priced, m); {
		case price > 0 && lower > -inf:
			total = total.Plus(price * m.Lower)
		case price < 0 && upper < inf:
			total = total.Plus(price * m.Upper)
		}
	}
	return total.Clean()
}

// uncrossed is how far some moves can go one way before a pair of bounds crosses.
func uncrossed(lp *simplex.Problem, moves []simplex.Move, sign float64) float64 {
	most := inf
	for _, m := range moves {
		if closing := sign * (m.Lower - m.Upper); closing > 0 {
			lower, upper := linear.Bounds(lp, m)
			most = min(most, (upper-lower)/closing)
		}
	}
	return most
}

// trueSlope takes a step in the cone. It is infinite if no plan lies that way, and NaN if it is not known.
func (v *Vertex) trueSlope(ctx context.Context, moves []simplex.Move, step, price float64) float64 {
	none := math.Copysign(inf, step)
	if uncrossed(v.cone, moves, math.Copysign(1, step)) == 0 {
		return none
	}
	if !v.exact || v.coneSolver() == nil {
		return math.NaN()
	}
	shiftBounds(v.inCone, v.cone, moves, step)
	defer shiftBounds(v.inCone, v.cone, moves, 0)
	switch solution := v.inCone.Solve(ctx, simplex.Options{}); solution.Status {
	case simplex.Infeasible:
		return none
	case simplex.Optimal:
		solution.Duals = CleanDuals(v.priced, solution.Duals, tolerance.Rounding)
		slope := v.priceAt(solution, moves)
		return pick(tolerance.Coincide(slope, price), price, slope)
	default:
		return math.NaN()
	}
}

// reach is how far a slope holds one way, up to most. It is known to hold as far as the basis stands.
func (v *Vertex) reach(ctx context.Context, moves []simplex.Move, sign, slope, known, most float64) float64 {
	most = min(most, uncrossed(v.priced, moves, sign))
	// Without a tie, the basis can only change together with the slope.
	if known >= most || !v.exact || known > 0 && !v.tied || math.IsNaN(slope) || math.IsInf(slope, 0) {
		return min(known, most)
	}
	if v.probing == nil {
		if v.probing = v.newSolver(); v.probing == nil {
			return known
		}
	}
	defer shiftBounds(v.probing, v.priced, moves, 0)
	return follow(known, most, min(v.stepSize(moves), most), func(t float64) (float64, bool) {
		shiftBounds(v.probing, v.priced, moves, sign*t)
		solution := v.probing.Solve(ctx, simplex.Options{})
		if solution.Status != simplex.Optimal {
			return 0, false
		}
		if slope == 0 {
			solution.Duals = CleanDuals(v.priced, solution.Duals, tolerance.Rounding)
		}
		down, up := v.probing.BoundRange(moves...)
		return pick(sign < 0, down, up), tolerance.Coincide(v.priceAt(solution, moves), slope)
	})
}

// follow extends a range from known towards most. At each probe, holds says
// whether the range goes on there, and for how much further it surely does.
func follow(known, most, size float64, holds func(t float64) (further float64, ok bool)) float64 {
	step := probeStep
	for range mostProbes {
		t := known + step*max(size, known)
		if t >= most {
			break
		}
		further, ok := holds(t)
		switch {
		case !ok:
			return known
		case further > 0:
			known, step = t+further, probeStep
		default: // The solver took so short a step for no step at all.
			step *= 10
		}
	}
	return min(known, most)
}

// shiftBounds puts a solver's bounds at those of lp, moved t times.
func shiftBounds(solver *simplex.Solver, lp *simplex.Problem, moves []simplex.Move, t float64) {
	for _, m := range moves {
		lower, upper := linear.Bounds(lp, m)
		setBounds(solver, m, lower+t*m.Lower, upper+t*m.Upper)
	}
}

func setBounds(solver *simplex.Solver, m simplex.Move, lower, upper float64) {
	if m.Row {
		solver.SetRowBounds(m.Index, lower, upper)
	} else {
		solver.SetColumnBounds(m.Index, lower, upper)
	}
}
