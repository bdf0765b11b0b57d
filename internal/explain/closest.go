package explain

import (
	"context"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Closest is the best point of a program with some variables fixed, whatever their own bounds. If no
// such point keeps every row, it is the best of those that miss the rows by least. The other variables'
// bounds, and the sides that define amounts, always hold. It returns nil if no point was found.
func Closest(ctx context.Context, p *linear.Program, fixed map[linear.Variable]float64) []float64 {
	lp := linear.Clone(p.Problem)
	for v, value := range fixed {
		lp.Columns[v].Lower, lp.Columns[v].Upper = value, value
	}
	p.Widen(lp)
	if solution := linear.Solve(ctx, lp, simplex.Options{}); solution.X != nil {
		return CleanValues(lp, solution.X, tolerance.Rounding)
	}

	goal := make([]float64, len(lp.Columns))
	for j := range goal {
		goal[j], lp.Columns[j].Cost = lp.Columns[j].Cost, 0
	}
	for i, row := range lp.Rows {
		defined := p.Definition(linear.Row(i))
		if row.Lower > -inf && defined&linear.Lower == 0 {
			lp.Columns = append(lp.Columns, simplex.Column{Cost: 1, Upper: inf, Entries: []simplex.Entry{{Row: i, Value: 1}}})
		}
		if row.Upper < inf && defined&linear.Upper == 0 {
			lp.Columns = append(lp.Columns, simplex.Column{Cost: 1, Upper: inf, Entries: []simplex.Entry{{Row: i, Value: -1}}})
		}
	}
	least := linear.Solve(ctx, lp, simplex.Options{})
	if least.X == nil {
		return nil
	}
	face := newFace(lp, least, Options{})
	face.Minimise(ctx, goal)
	return CleanValues(lp, face.X, tolerance.Rounding)[:len(goal)]
}
