package simplex

import (
	"context"

	"kantor/simplex/internal/branch"
	"kantor/simplex/internal/lp"
)

// A completer solves for the continuous columns alone, once an integer search has fixed the others.
type completer struct {
	problem *Problem
	costs   []float64 // to minimise
	relaxed *Solution
	solver  *Solver // nil until it is needed
}

// complete is a branch.Completer.
func (c *completer) complete(ctx context.Context, x, lower, upper []float64, spend func(work float64)) branch.Completion {
	var options Options
	if c.solver == nil {
		var err error
		if c.solver, err = NewSolver(c.continuousPart()); err != nil {
			return branch.Completion{}
		}
		if c.isRelaxedOptimum(x) {
			options.Basis = c.relaxed.Basis
		}
	}
	for i := range lower {
		c.solver.SetRowBounds(i, lower[i], upper[i])
	}
	c.solver.spend = spend
	solution := c.solver.Solve(ctx, options)
	found := solution.Status == Optimal
	for j, column := range c.problem.Columns {
		if found && !column.Integer {
			x[j] = solution.X[j]
		}
	}
	return branch.Completion{Found: found, Decided: found || solution.Status == Infeasible, Iterations: solution.Iterations}
}

// continuousPart is the problem with its integer columns emptied.
func (c *completer) continuousPart() *Problem {
	part := &Problem{Rows: c.problem.Rows, Columns: make([]Column, len(c.problem.Columns))}
	for j, column := range c.problem.Columns {
		if !column.Integer {
			part.Columns[j] = column
			part.Columns[j].Cost = c.costs[j]
		}
	}
	return part
}

// isRelaxedOptimum says that the integer columns of x are as in the relaxation, whose basis then suits the rest.
func (c *completer) isRelaxedOptimum(x []float64) bool {
	for j, column := range c.problem.Columns {
		if column.Integer && x[j] != c.relaxed.X[j] {
			return false
		}
	}
	return true
}

// solveFresh is a branch.FreshSolver.
func solveFresh(ctx context.Context, p *lp.Program, spend func(work float64)) (basis []lp.Position, iterations int) {
	s := &Solver{program: p, sense: 1, sizes: make([]float64, p.Rows), spend: spend, auxiliary: true}
	s.start(ctx)
	if ctx.Err() != nil {
		return nil, s.iterations
	}
	return s.engine.Basis(nil), s.iterations
}
