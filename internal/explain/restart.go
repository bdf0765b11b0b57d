package explain

import (
	"context"
	"math"
	"slices"

	"kantor/internal/linear"
	"kantor/simplex"
)

// restartWork is the work after which a solve from an earlier basis is given up for a fresh one. A restart has
// no presolve and no interior point, so on a large problem it can take many times as long. This is about half a fresh solve.
func restartWork(lp *simplex.Problem) float64 {
	const least, perLine = 0.1, 1e-5
	return least + perLine*float64(len(lp.Rows)+len(lp.Columns))
}

// restart solves a problem without whole numbers from the basis that the settings have, if any, and otherwise afresh.
func (options Options) restart(ctx context.Context, lp *simplex.Problem, settings simplex.Options) *simplex.Solution {
	// Where a fresh solve may pass the budget, a restart gets only a share of that. Elsewhere it is the better hope.
	const restartShare, leastRestart = 0.5, 0.05
	left := func() float64 {
		if options.Budget == 0 {
			return 0
		}
		return max(math.SmallestNonzeroFloat64, options.Budget-*options.spent)
	}
	if settings.Basis != nil {
		settings.WorkLimit = restartWork(lp)
		if options.Budget > 0 {
			settings.WorkLimit = min(settings.WorkLimit, left())
		}
		if options.Finish {
			settings.WorkLimit = min(settings.WorkLimit, max(leastRestart, restartShare*options.Budget))
		}
		solution := options.count(options.Series.solve(ctx, lp, settings))
		if solution.Status != simplex.Stopped || ctx.Err() != nil {
			return solution
		}
	}
	settings.Basis, settings.WorkLimit = nil, pick(options.Finish, 0, left())
	return options.count(linear.Solve(ctx, lp, settings))
}

// Series keeps one solver, with its scaling and its factors, for restarts on problems that differ only
// in bounds and costs. The zero value is ready for use, by one goroutine at a time.
type Series struct {
	solver *simplex.Solver
	// first is the problem that the solver was made for.
	first *simplex.Problem
}

// solve makes a new solver if the matrix is another one. A nil Series always does.
func (s *Series) solve(ctx context.Context, lp *simplex.Problem, settings simplex.Options) *simplex.Solution {
	if s == nil {
		return linear.Solve(ctx, lp, settings)
	}
	if s.solver == nil || !sameMatrix(s.first, lp) {
		solver, err := simplex.NewSolver(lp)
		if err != nil {
			return &simplex.Solution{Status: simplex.Failed}
		}
		s.solver, s.first = solver, lp
	}
	setAllBounds(s.solver, lp)
	for j := range lp.Columns {
		s.solver.SetCost(j, lp.Columns[j].Cost)
	}
	solution := s.solver.Solve(ctx, settings)
	solution.Objective += lp.Offset - s.first.Offset
	if solution.Status != simplex.Optimal {
		*s = Series{} // a fresh solve may follow, and need the memory
	}
	return solution
}

func sameMatrix(a, b *simplex.Problem) bool {
	sameEntries := func(a, b simplex.Column) bool {
		// Clones of one problem share their entries.
		shared := len(a.Entries) > 0 && len(a.Entries) == len(b.Entries) && &a.Entries[0] == &b.Entries[0]
		return shared || slices.Equal(a.Entries, b.Entries)
	}
	return len(a.Rows) == len(b.Rows) && slices.EqualFunc(a.Columns, b.Columns, sameEntries)
}

func setAllBounds(solver *simplex.Solver, lp *simplex.Problem) {
	for i, row := range lp.Rows {
		solver.SetRowBounds(i, row.Lower, row.Upper)
	}
	for j := range lp.Columns {
		solver.SetColumnBounds(j, lp.Columns[j].Lower, lp.Columns[j].Upper)
	}
}
