// Package simplex solves linear programs, with or without integer columns, by the sparse
// bounded-variable revised simplex method. On large programs an interior point method finds it a
// basis to start from.
//
// Solve answers one Problem. A Solver keeps a problem for changes, warm solves and ranging.
// An optimum or a proof that there is none is checked on the problem as it was given before it
// is returned, and the same input always gives the same answer.
package simplex

import "context"

// Solve solves p. The error is for a malformed problem only: a number that is NaN, a cost or
// coefficient that is infinite, a bound that is infinite on the wrong side, or an entry in a
// row that does not exist. Every other outcome is a Status.
func Solve(ctx context.Context, p *Problem, options Options) (*Solution, error) {
	if p.hasIntegers() {
		return solveInteger(ctx, p, options)
	}
	s, err := NewSolver(p)
	if err != nil {
		return nil, err
	}
	return s.Solve(ctx, options), nil
}
