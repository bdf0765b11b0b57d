package simplex

import (
	"context"
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// clearMargin is the share of its terms by which an auxiliary program's optimum must differ from zero.
// A smaller one may be rounding error, and the verdict is left to the simplex.
const clearMargin = 1e-6

// disprove looks for a proof that the program has no optimum, after the interior point method has
// found none. It solves programs that always have one, which that method can do. The result is nil
// if no proof holds up.
func (s *Solver) disprove(ctx context.Context) *Solution {
	p, n := s.program, len(s.program.Cost)
	nearest := s.solveAuxiliary(ctx, elastic(p, s.engine.Scale()))
	if nearest.Status != Optimal {
		return nil
	}
	// A row that is missed takes the place of its elastic column.
	positions := importBasis(nearest.Basis, n, p.Rows)
	for k, position := range nearest.Basis.Columns[n:] {
		if position == Basic {
			positions[n+k/2] = lp.Basic
		}
	}
	s.multiply(nearest.X[:n])
	size := 1.0
	for i, y := range nearest.Duals {
		size += math.Abs(y) * s.sizes[i]
	}
	if nearest.Objective > clearMargin*size {
		ray := normalized(nearest.Duals)
		if s.infeasibleError(ray) > exact {
			return nil
		}
		s.engine.SetBasis(positions)
		return &Solution{Status: Infeasible, Ray: ray, Basis: s.basis()}
	}

	steepest := s.solveAuxiliary(ctx, recession(p, s.engine.Scale()))
	size = 0
	for j, rate := range steepest.X {
		if rate != 0 {
			size += math.Abs(p.Cost[j]) * max(math.Abs(rate), s.engine.Scale()[j])
		}
	}
	if steepest.Status != Optimal || -steepest.Objective <= clearMargin*size {
		return nil
	}
	s.engine.SetBasis(positions)
	s.engine.Evaluate()
	solution := &Solution{Status: Unbounded, Ray: normalized(steepest.X), Basis: s.basis()}
	if max(s.unboundedError(solution.Ray), s.readPoint(solution)) <= exact {
		return solution
	}
	return nil
}

func (s *Solver) solveAuxiliary(ctx context.Context, p *lp.Program) *Solution {
	solver := &Solver{program: p, sense: 1, sizes: make([]float64, p.Rows), auxiliary: true, interiorFirst: true, spend: s.tell}
	solution := solver.Solve(ctx, Options{Progress: func(progress Progress) { s.report(s.iterations + progress.Iterations) }})
	s.iterations += solution.Iterations
	return solution
}

// elastic is p with two more columns for each row, which raise and lower it, and with their scaled sum as its
// objective. If that cannot be zero, the duals prove p infeasible.
func elastic(p *lp.Program, unit []float64) *lp.Program {
	n, added := len(p.Cost), 2*p.Rows
	q := &lp.Program{
		Rows:   p.Rows,
		Matrix: lp.Matrix{Start: slices.Clone(p.Matrix.Start), Entries: slices.Clone(p.Matrix.Entries)},
		Cost:   make([]float64, n, n+added),
		Lower:  slices.Concat(p.Lower[:n], make([]float64, added), p.Lower[n:]),
		Upper:  slices.Concat(p.Upper[:n], slices.Repeat([]float64{math.Inf(1)}, added), p.Upper[n:]),
	}
	for k := range added {
		q.Matrix.Entries = append(q.Matrix.Entries, lp.Entry{Index: k / 2, Value: float64(1 - k%2*2)})
		q.Matrix.EndLine()
		q.Cost = append(q.Cost, 1/unit[n+k/2])
	}
	return q
}

// recession is the program of the directions in which p's variables can move for ever, by at most a
// unit for each column. If its optimum is below zero and p is feasible, p is unbounded.
func recession(p *lp.Program, unit []float64) *lp.Program {
	q := &lp.Program{Rows: p.Rows, Matrix: p.Matrix, Cost: p.Cost, Lower: make([]float64, len(unit)), Upper: make([]float64, len(unit))}
	for v, most := range unit {
		if v >= len(p.Cost) {
			most = math.Inf(1)
		}
		if !finite(p.Lower[v]) {
			q.Lower[v] = -most
		}
		if !finite(p.Upper[v]) {
			q.Upper[v] = most
		}
	}
	return q
}

// normalized scales a ray in place so that its largest size is 1.
func normalized(ray []float64) []float64 {
	largest := math.SmallestNonzeroFloat64
	for _, value := range ray {
		largest = max(largest, math.Abs(value))
	}
	for k := range ray {
		ray[k] /= largest
	}
	return ray
}
