package linear

import (
	"context"
	"slices"

	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Clone is a copy whose bounds and costs can be changed, and to which entries can be added.
func Clone(lp *simplex.Problem) *simplex.Problem {
	c := &simplex.Problem{Rows: slices.Clone(lp.Rows), Columns: slices.Clone(lp.Columns), Offset: lp.Offset}
	for j := range c.Columns {
		c.Columns[j].Entries = slices.Clip(c.Columns[j].Entries)
	}
	return c
}

// HasIntegers reports whether some column must be whole.
func HasIntegers(lp *simplex.Problem) bool {
	return slices.ContainsFunc(lp.Columns, func(c simplex.Column) bool { return c.Integer })
}

// Relaxed is the problem with fractions allowed. It is lp itself if that changes nothing.
func Relaxed(lp *simplex.Problem) *simplex.Problem {
	if !HasIntegers(lp) {
		return lp
	}
	c := Clone(lp)
	for j := range c.Columns {
		c.Columns[j].Integer = false
	}
	return c
}

// SetCosts replaces the objective's coefficients. Columns past the end of costs get none.
func SetCosts(lp *simplex.Problem, costs []float64) {
	for j := range lp.Columns {
		if lp.Columns[j].Cost = 0; j < len(costs) {
			lp.Columns[j].Cost = costs[j]
		}
	}
}

// Bounds are those of the row or column that a move acts on.
func Bounds(lp *simplex.Problem, m simplex.Move) (lower, upper float64) {
	s := side{index: m.Index, row: m.Row}
	lower, s.upper = *s.in(lp), true
	return lower, *s.in(lp)
}

func (s side) in(lp *simplex.Problem) *float64 {
	switch {
	case s.row && s.upper:
		return &lp.Rows[s.index].Upper
	case s.row:
		return &lp.Rows[s.index].Lower
	case s.upper:
		return &lp.Columns[s.index].Upper
	}
	return &lp.Columns[s.index].Lower
}

// Activities are the values of the rows at a point.
func Activities(lp *simplex.Problem, x []float64) []tolerance.Sum {
	sums := make([]tolerance.Sum, len(lp.Rows))
	for j := range lp.Columns {
		for _, e := range lp.Columns[j].Entries {
			sums[e.Row] = sums[e.Row].Plus(e.Value * x[j])
		}
	}
	return sums
}

// ReducedCost is that of a column at some duals.
func ReducedCost(column *simplex.Column, duals []float64) tolerance.Sum {
	sum := tolerance.Sum{}.Plus(column.Cost)
	for _, e := range column.Entries {
		sum = sum.Plus(-e.Value * duals[e.Row])
	}
	return sum
}

// Solve treats a problem that the solver will not take, as when figures overflow, as numerical trouble.
func Solve(ctx context.Context, lp *simplex.Problem, options simplex.Options) *simplex.Solution {
	solution, err := simplex.Solve(ctx, lp, options)
	if err != nil {
		return &simplex.Solution{Status: simplex.Failed}
	}
	return solution
}
