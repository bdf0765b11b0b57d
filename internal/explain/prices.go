package explain

import (
	"context"
	"math"
	"slices"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Limit is what one unit more of a limit does to the objective.
type Limit struct {
	Slope
	// Taken is how much of the limit the plan takes, or NaN.
	Taken float64
	// Low is the value down to which Down holds, and High the one up to which Up
	// holds. Both are NaN for a coefficient, whose slopes hold at one point only.
	Low, High float64
}

// Limit prices and ranges one of the program's limits.
func (v *Vertex) Limit(ctx context.Context, limit int) Limit {
	f := &v.program.Figures[limit]
	moves, room := v.movesOf(limit), f.Value-f.Least()
	r := v.slope(ctx, moves, room > 0)
	out := Limit{Slope: r.Slope, Taken: v.program.Taken(limit, v.x, v.activities), Low: math.NaN(), High: math.NaN()}
	if room == 0 {
		out.Price = pick(math.IsNaN(out.Up) || math.IsInf(out.Up, 0), out.Price, out.Up)
		out.Down, r.down = pick(math.IsNaN(out.Up), out.Up, out.Price), 0
	}
	if v.main != nil && !v.program.Curved(limit) {
		out.Low = tolerance.Cancel(f.Value-v.reach(ctx, moves, -1, r.Down, r.down, room), f.Value)
		out.High = f.Value + v.reach(ctx, moves, 1, r.Up, r.up, inf)
	}
	if direct := v.program.DirectCost(limit); direct != 0 {
		out.Slope = Slope{tolerance.Cancel(out.Price+direct, direct), tolerance.Cancel(out.Up+direct, direct), tolerance.Cancel(out.Down+direct, direct)}
	}
	return out
}

// Prices are what the basis of an outcome's Optimum gives for one unit more of some limits. That takes no solver.
func Prices(p *linear.Program, o *Outcome, limits []int) []float64 {
	v, prices := vertexOf(p, o), make([]float64, len(limits))
	for i, limit := range limits {
		direct := p.DirectCost(limit)
		prices[i] = tolerance.Cancel(v.priceAt(v.optimum, v.movesOf(limit))+direct, direct)
	}
	return prices
}

func (v *Vertex) movesOf(limit int) []simplex.Move {
	return v.program.Moves(func(j linear.Variable) float64 { return v.x[j] }, limit)
}

// Row is the slope of the objective in both bounds of a row together.
func (v *Vertex) Row(ctx context.Context, r linear.Row) Slope {
	return v.slope(ctx, []simplex.Move{{Row: true, Index: int(r), Lower: 1, Upper: 1}}, true).Slope
}

// ReducedCost is that of a variable at the optimum's prices.
func (v *Vertex) ReducedCost(j linear.Variable) float64 { return v.reducedCost(v.optimum, int(j)) }

// Forcing is what it costs to force up a variable that is at zero, with all else that it needs. It is NaN unless the analysis is Exact.
func (v *Vertex) Forcing(ctx context.Context, j linear.Variable) float64 {
	if !v.exact || v.x[j] != 0 {
		return math.NaN()
	}
	return v.slope(ctx, []simplex.Move{{Index: int(j), Lower: 1}}, false).Up
}

// Alternatives looks among the optima for one with other values of some variables. Other whole numbers are
// not looked at. A weighting with no pattern is least and greatest at one plan only if there is no other.
func (v *Vertex) Alternatives(ctx context.Context, variables []linear.Variable) (exist, known bool) {
	differs := func(x []float64) bool {
		x = CleanValues(v.priced, x, tolerance.Rounding)
		return slices.ContainsFunc(variables, func(j linear.Variable) bool { return tolerance.Differ(x[j], v.x[j], 0) })
	}
	switch {
	case !v.tied:
	case differs(v.optimum.X):
		return true, true
	case v.main == nil:
		return false, false
	default:
		face := newFace(v.priced, v.optimum, Options{})
		for _, sign := range []float64{1, -1} {
			weights := make([]float64, len(v.x))
			for k, j := range variables {
				_, spread := math.Modf(float64(k+1) * math.Phi)
				weights[j] = sign * (1 + spread) / v.columnScale(int(j))
			}
			switch solution := face.Minimise(ctx, weights); {
			case solution.Status == simplex.Unbounded || solution.Status == simplex.Optimal && differs(solution.X):
				return true, true
			case solution.Status != simplex.Optimal:
				return false, false
			}
		}
	}
	return false, v.priced == v.program.Problem
}
