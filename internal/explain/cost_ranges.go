package explain

import (
	"context"
	"math"
	"slices"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// CostRange is how far one cost can move.
type CostRange struct {
	// Amount is the quantity that it is paid on.
	Amount float64
	// Low and High are the values between which the plan stays best, or NaN.
	Low, High float64
}

// Costs ranges some of the program's costs. The plan stays best for just as
// long as the cone has an optimum, which no single basis may show in full.
func (v *Vertex) Costs(ctx context.Context, costs []int) []CostRange {
	out := make([]CostRange, len(costs))
	for i, f := range costs {
		out[i] = CostRange{v.program.PaidOn(f, v.x), math.NaN(), math.NaN()}
	}
	if v.main == nil || v.coneSolver() == nil {
		return out
	}
	apex := v.inCone.Solve(ctx, simplex.Options{})
	if apex.Status != simplex.Optimal {
		return out
	}
	directions := make([][]simplex.Term, len(costs))
	for i, f := range costs {
		directions[i] = v.program.Terms(f)
	}
	inner := v.costRanges(directions)
	outer := inner
	if v.exact {
		outer = v.outerRanges(ctx, apex.Basis, directions, inner)
	}
	for i, f := range costs {
		if v.settled(directions[i]) {
			continue
		}
		value, reach := v.program.Figures[f].Value, inner[i]
		for side, sign := range []float64{-1, 1} {
			if !tolerance.Coincide(reach[side], outer[i][side]) {
				reach[side] = v.followCost(ctx, directions[i], sign, value, reach[side], outer[i][side])
			}
		}
		out[i].Low, out[i].High = tolerance.Cancel(value-reach[0], value), tolerance.Cancel(value+reach[1], value)
	}
	return out
}

// settled says that a cost is paid on whole numbers alone. Prices take those as given, so they cannot tell when it would change the plan.
func (v *Vertex) settled(terms []simplex.Term) bool {
	return len(terms) > 0 && !slices.ContainsFunc(terms, func(t simplex.Term) bool { return !v.program.Problem.Columns[t.Column].Integer })
}

// costRanges is how far each direction can go down and up with the cone's present basis.
func (v *Vertex) costRanges(directions [][]simplex.Term) [][2]float64 {
	ranges := make([][2]float64, len(directions))
	for i, terms := range directions {
		ranges[i][0], ranges[i][1] = v.inCone.CostRange(terms...)
	}
	return ranges
}

// outerRanges bounds the true ranges from outside. It holds still every
// variable whose entry would change the basis and not the plan, so that what
// ends a range does change the plan. Most ranges then need no probe.
func (v *Vertex) outerRanges(ctx context.Context, basis *simplex.Basis, directions [][]simplex.Term, inner [][2]float64) [][2]float64 {
	var blocked []simplex.Move
	note := func(m simplex.Move, position simplex.Position) {
		lower, upper := linear.Bounds(v.cone, m)
		if position == simplex.Basic || lower == upper {
			return
		}
		down, up := v.inCone.BoundRange(m)
		if position == simplex.AtZero || pick(position == simplex.AtLower, up, down) < inf {
			blocked = append(blocked, m)
		}
	}
	for i, position := range basis.Rows {
		note(simplex.Move{Row: true, Index: i, Lower: 1, Upper: 1}, position)
	}
	for j, position := range basis.Columns {
		note(simplex.Move{Index: j, Lower: 1, Upper: 1}, position)
	}
	if len(blocked) == 0 {
		return inner
	}
	for _, m := range blocked {
		lower, upper := linear.Bounds(v.cone, m)
		held := pick(lower > -inf, lower, pick(upper < inf, upper, 0))
		setBounds(v.inCone, m, held, held)
	}
	defer shiftBounds(v.inCone, v.cone, blocked, 0)
	if v.inCone.Solve(ctx, simplex.Options{}).Status != simplex.Optimal {
		return slices.Repeat([][2]float64{{inf, inf}}, len(inner))
	}
	return v.costRanges(directions)
}

func (v *Vertex) followCost(ctx context.Context, terms []simplex.Term, sign, value, known, most float64) float64 {
	size := math.Abs(value)
	shift := func(t float64) {
		for _, term := range terms {
			v.inCone.SetCost(term.Column, v.priced.Columns[term.Column].Cost+sign*t*term.Value)
		}
	}
	for _, term := range terms {
		if term.Value != 0 {
			size = max(size, linear.ReducedCost(&v.priced.Columns[term.Column], v.optimum.Duals).Size/math.Abs(term.Value))
		}
	}
	defer shift(0)
	return follow(known, max(known, most), pick(size > 0, size, 1), func(t float64) (float64, bool) {
		shift(t)
		if v.inCone.Solve(ctx, simplex.Options{}).Status != simplex.Optimal {
			return 0, false
		}
		down, up := v.inCone.CostRange(terms...)
		return pick(sign < 0, down, up), true
	})
}
