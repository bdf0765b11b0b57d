package explain

import (
	"context"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// LeastValue raises a limit that only sets bounds until the program has a plan, and returns that value with
// the optimum's basis. Each proof that there is no plan says how far the limit must rise to answer it, so this
// is Newton's method, and one solver goes on from step to step. The basis is nil if a few steps find no value.
func LeastValue(ctx context.Context, p *linear.Program, limit int) (float64, *simplex.Basis) {
	// Where the steps are many, each is also long, and solving for the value as a variable is quicker.
	const mostSteps = 6
	lp, value := linear.Clone(linear.Relaxed(p.Problem)), p.Figures[limit].Value
	moves := p.Moves(func(linear.Variable) float64 { return 0 }, limit)
	solver, err := simplex.NewSolver(lp)
	options := simplex.Options{Basis: &simplex.Basis{}}
	for step := 0; err == nil && step < mostSteps; step++ {
		solution := solver.Solve(ctx, options)
		if solution.Status == simplex.Optimal {
			return value, solution.Basis
		}
		if solution.Status != simplex.Infeasible || solution.Ray == nil {
			break
		}
		lack, slope := proofAt(lp, solution.Ray, moves)
		if !(lack > 0 && slope < 0) {
			break
		}
		value, options = (value-lack/slope)*(1+tolerance.Rounding), simplex.Options{}
		p.Change(lp, map[int]float64{limit: value})
		shiftBounds(solver, lp, moves, 0)
	}
	return value, nil
}

// proofAt is by how much a ray shows the bounds of lp to fall short, and how that answers to some moves.
func proofAt(lp *simplex.Problem, ray []float64, moves []simplex.Move) (lack, slope float64) {
	used := func(weight, lower, upper float64) float64 {
		if weight == 0 {
			return 0
		}
		return weight * pick(weight > 0, lower, upper)
	}
	weights := make([]float64, len(lp.Columns))
	for i, row := range lp.Rows {
		lack += used(ray[i], row.Lower, row.Upper)
	}
	for j := range lp.Columns {
		column := lp.Columns[j]
		column.Cost = 0
		weights[j] = linear.ReducedCost(&column, ray).Clear()
		lack += used(weights[j], column.Lower, column.Upper)
	}
	for _, m := range moves {
		slope += used(pick(m.Row, ray, weights)[m.Index], m.Lower, m.Upper)
	}
	return lack, slope
}
