package simplex

import (
	"context"
	"math"
	"slices"

	"kantor/simplex/internal/branch"
	"kantor/simplex/internal/lp"
)

// defaultGap is the relative gap at which an integer search ends.
const defaultGap = 1e-6

func (p *Problem) hasIntegers() bool {
	return slices.ContainsFunc(p.Columns, func(c Column) bool { return c.Integer })
}

// solveInteger solves the relaxation of a problem with integer columns, and then searches from there.
func solveInteger(ctx context.Context, p *Problem, options Options) (*Solution, error) {
	relaxation, err := NewSolver(p)
	if err != nil {
		return nil, err
	}
	relaxed := relaxation.Solve(ctx, Options{Basis: options.Basis, Progress: options.Progress})
	solution := &Solution{
		Status: relaxed.Status, Basis: relaxed.Basis, Ray: relaxed.Ray,
		Bound: p.sense() * math.Inf(-1), Iterations: relaxed.Iterations, Work: relaxed.Work,
	}
	if relaxed.Status == Infeasible {
		solution.Bound = p.sense() * math.Inf(1)
	}
	if relaxed.Status != Optimal && relaxed.Status != Unbounded {
		return solution, nil
	}
	s := integerSearch{ctx: ctx, problem: p, options: options, solution: solution}
	return solution, s.run(relaxed)
}

// An integerSearch stands between a Problem and package branch.
type integerSearch struct {
	ctx      context.Context
	problem  *Problem
	options  Options
	solution *Solution
}

// run finishes the solution, given that of the relaxation.
//
// If the relaxation is unbounded, any integer point makes the problem so too,
// since a multiple of the ray is whole. The search then only looks for a point.
func (s *integerSearch) run(relaxed *Solution) error {
	p, solution, unbounded := s.problem, s.solution, relaxed.Status == Unbounded
	program, err := compile(p)
	if err != nil {
		return err
	}
	integer := make([]bool, len(p.Columns))
	for j := range integer {
		integer[j] = p.Columns[j].Integer
	}
	if unbounded {
		clear(program.Cost)
	}
	options := branch.Options{
		Gap: defaultGap, Start: s.options.Start, WorkLimit: s.options.WorkLimit * lp.WorkPerUnit,
		Optimum: s.options.optimum, Eager: s.options.eager,
		Basis: importBasis(relaxed.Basis, len(p.Columns), len(p.Rows)), Vertex: relaxed.X,
		SolveFresh: solveFresh,
		NewCompleter: func() branch.Completer {
			return (&completer{problem: p, costs: program.Cost, relaxed: relaxed}).complete
		},
	}
	for _, hint := range s.options.Hints {
		options.Hints = append(options.Hints, branch.Hint(hint))
	}
	if s.options.Gap > 0 {
		options.Gap = s.options.Gap
	}
	if s.options.Progress != nil {
		options.Progress = func(iterations, nodes int, objective, gap float64) {
			now := Progress{Iterations: solution.Iterations + iterations, Nodes: nodes, Gap: gap}
			if finite(objective) && !unbounded {
				now.Objective, now.HasPoint = p.sense()*objective+0, true
			}
			s.options.Progress(now)
		}
	}
	found := branch.Solve(s.ctx, branch.Problem{Program: program, Integer: integer}, options)
	solution.Iterations += found.Iterations
	solution.Work += found.Work / lp.WorkPerUnit
	solution.Nodes = found.Nodes
	if !unbounded {
		solution.Bound = p.sense()*min(max(found.Bound, p.sense()*relaxed.Objective), found.Objective) + 0
	}
	switch {
	case found.Fault != nil:
		solution.Status, solution.Ray, solution.Bound = Failed, nil, p.sense()*math.Inf(-1)
		if s.options.optimum != nil {
			return found.Fault
		}
	case found.X != nil && (unbounded || found.Proven):
		s.setPoint(program, found.X)
	case found.Proven:
		solution.Status, solution.Ray, solution.Bound = Infeasible, nil, p.sense()*math.Inf(1)
	case !found.Stopped:
		solution.Status, solution.Ray = Failed, nil
	default:
		solution.Status, solution.Ray = Stopped, nil
		if found.X != nil {
			s.setPoint(program, found.X)
		}
	}
	return nil
}

func (s *integerSearch) setPoint(program *lp.Program, x []float64) {
	p, solution := s.problem, s.solution
	solution.X, solution.Activity, solution.Objective = x, make([]float64, len(p.Rows)), p.Offset
	for j, value := range x {
		solution.Objective += p.Columns[j].Cost * value
		lp.AddTo(solution.Activity, value, program.Matrix.Line(j))
	}
	for i, row := range p.Rows {
		solution.Activity[i] = min(max(solution.Activity[i], row.Lower), row.Upper)
	}
}
