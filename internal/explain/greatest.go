package explain

import (
	"context"
	"slices"

	"kantor/internal/linear"
	"kantor/simplex"
)

// greatestWork bounds the number of sums that get a solve of their own, times the size of the program.
const greatestWork = 2e6

// Greatest bounds some sums of variables, none of them negative, over the points of a problem whose objective is at most a budget.
// A bound is infinite if there is none. If the sums are many, they all get the greatest value of their total.
func Greatest(ctx context.Context, lp *simplex.Problem, budget float64, sums [][]linear.Term) []float64 {
	lp = linear.Clone(lp)
	for j := range lp.Columns {
		if column := &lp.Columns[j]; column.Cost != 0 {
			column.Entries = append(column.Entries, simplex.Entry{Row: len(lp.Rows), Value: column.Cost})
		}
	}
	lp.Rows, lp.Offset = append(lp.Rows, simplex.Row{Lower: -inf, Upper: budget - lp.Offset}), 0
	var basis *simplex.Basis
	greatest := func(sum []linear.Term) float64 {
		linear.SetCosts(lp, nil)
		for _, t := range sum {
			lp.Columns[t.Variable].Cost -= t.Weight
		}
		solution := linear.Solve(ctx, lp, simplex.Options{Basis: basis})
		if solution.Status != simplex.Optimal {
			return inf
		}
		basis = solution.Basis
		return max(0, -solution.Objective)
	}
	total := greatest(slices.Concat(sums...))
	bounds := slices.Repeat([]float64{total}, len(sums))
	if len(sums) > 1 && (total == inf || len(sums)*len(lp.Columns) <= greatestWork) {
		for i, sum := range sums {
			bounds[i] = min(total, greatest(sum))
		}
	}
	return bounds
}
