package simplex

import (
	"context"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
	"kantor/simplex/internal/presolve"
)

// Solver keeps a linear program with its basis and factorisation, so that a solve after a few
// changes takes a few iterations. It is not safe for concurrent use.
type Solver struct {
	program *lp.Program
	sense   float64
	engine  *engine.Engine // nil before the first solve
	// malformed counts the costs and pairs of bounds that NewSolver would have refused.
	malformed int
	// optimal says that the engine stands at an optimum of the program as it is now.
	optimal bool
	// auxiliary marks a program that is made to have an optimum. With interiorFirst, the simplex gets no first try.
	auxiliary, interiorFirst bool

	// The running solve.
	iterations int
	progress   func(Progress)
	// work is in entries visited, and stop ends the solve once that passes workLimit.
	work, workLimit float64
	stop            context.CancelFunc

	// spend, if set, is told of the work as it is done, in entries visited.
	spend func(work float64)

	// Scratch.
	positions []lp.Position
	sizes     []float64
	moves     []engine.Move
	terms     []lp.Entry
}

// NewSolver copies p, taking integer columns as continuous. The error is that of Solve.
func NewSolver(p *Problem) (*Solver, error) {
	program, err := compile(p)
	if err != nil {
		return nil, err
	}
	return &Solver{program: program, sense: p.sense(), sizes: make([]float64, program.Rows)}, nil
}

// SetColumnBounds changes the bounds of column j. While a bound or cost is one that NewSolver
// would refuse, solves end as Failed.
func (s *Solver) SetColumnBounds(j int, lower, upper float64) {
	s.setBounds(s.variable(false, j), lower, upper)
}

// SetRowBounds changes the bounds of row i.
func (s *Solver) SetRowBounds(i int, lower, upper float64) {
	s.setBounds(s.variable(true, i), lower, upper)
}

// variable numbers a row or column, and panics like a slice if there is no such one.
func (s *Solver) variable(row bool, index int) int {
	n := len(s.program.Cost)
	if row {
		_ = s.program.Lower[n:][index]
		return n + index
	}
	_ = s.program.Cost[index]
	return index
}

func (s *Solver) setBounds(v int, lower, upper float64) {
	p := s.program
	if p.Lower[v] == lower && p.Upper[v] == upper {
		return
	}
	valid := s.change(validBounds(p.Lower[v], p.Upper[v]), validBounds(lower, upper))
	p.Lower[v], p.Upper[v] = lower, upper
	if valid && s.engine != nil {
		s.engine.SetBounds(v, lower, upper)
	}
}

// SetCost changes the cost of column j.
func (s *Solver) SetCost(j int, cost float64) {
	if cost *= s.sense; cost == s.program.Cost[j] {
		return
	}
	valid := s.change(finite(s.program.Cost[j]), finite(cost))
	s.program.Cost[j] = cost
	if valid && s.engine != nil {
		s.engine.SetCost(j, cost)
	}
}

// change notes that a number is replaced, and passes on whether the new one is valid.
func (s *Solver) change(wasValid, valid bool) bool {
	s.optimal = false
	if !wasValid {
		s.malformed--
	}
	if !valid {
		s.malformed++
	}
	return valid
}

// Solve solves the program as it is now. It starts from Options.Basis if there is one, and else
// from where the last solve ended. The first solve with no basis presolves, and may use the
// interior point method, on up to runtime.GOMAXPROCS goroutines.
func (s *Solver) Solve(ctx context.Context, options Options) *Solution {
	if s.malformed > 0 {
		return &Solution{Status: Failed}
	}
	s.iterations, s.progress = 0, options.Progress
	s.work, s.workLimit, s.stop = 0, options.WorkLimit*lp.WorkPerUnit, nil
	if s.workLimit > 0 {
		ctx, s.stop = context.WithCancel(ctx)
		defer s.stop()
	}
	var solution *Solution
	if options.Basis != nil {
		if s.engine == nil {
			s.engine = engine.New(s.program)
		}
		s.engine.SetBasis(importBasis(options.Basis, len(s.program.Cost), s.program.Rows))
	} else if s.engine == nil {
		solution = s.start(ctx)
	}
	if solution == nil {
		solution = s.settle(ctx)
	}
	if solution.Status == Failed {
		// The basis may be a bad one, or the scaling may no longer suit the bounds.
		s.engine = engine.New(s.program)
		solution = s.settle(ctx)
	}
	s.optimal = solution.Status == Optimal
	solution.Iterations, solution.Work = s.iterations, s.work/lp.WorkPerUnit
	return solution
}

// start makes the engine and brings it near the answer: it solves a reduced program, and restores the
// basis where that ended. If it comes upon a proof that there is no optimum, it returns that.
func (s *Solver) start(ctx context.Context) *Solution {
	const preparingWork = 400 // for each entry
	s.tell(preparingWork * float64(len(s.program.Matrix.Entries)))
	unit := engine.Units(s.program, nil)
	reduction := presolve.Reduce(ctx, s.program, unit)
	var cold *engine.Engine
	if reduction == nil {
		s.engine = engine.NewScaled(s.program, unit)
		cold = s.engine
	} else {
		cold = engine.NewScaled(reduction.Program, engine.Units(reduction.Program, reduction.Natural))
		reduction.Program, reduction.Natural = nil, nil // the engine has its own copy
	}
	status := s.runCold(ctx, cold)
	if s.engine == nil { // only now, to leave the memory to the factorisations
		s.engine = engine.NewScaled(s.program, unit)
	}
	if status == engine.GivenUp {
		if !s.auxiliary && ctx.Err() == nil {
			if proof := s.disprove(ctx); proof != nil {
				return proof
			}
		}
		status = s.run(ctx, cold)
	}
	if reduction != nil && status != engine.Failed {
		s.engine.SetBasis(reduction.Restore(cold))
	}
	return nil
}

// tolerances are those that the engine is given in turn, until its answer is exact.
var tolerances = [...]float64{engine.DefaultTolerance, 1e-9, 1e-11}

// settle runs the engine until its answer holds up on the program as it was given.
func (s *Solver) settle(ctx context.Context) *Solution {
	best, bestError, current := &Solution{Status: Failed}, acceptable, false
	for _, tolerance := range tolerances {
		s.engine.SetTolerance(tolerance)
		status := s.run(ctx, s.engine)
		if status == engine.Stopped {
			return &Solution{Status: Stopped, Basis: s.basis()}
		}
		solution, err := s.judge(status)
		if status == engine.Optimal && err > roundingError {
			s.engine.Absorb()
			if mended, left := s.judge(status); left < err {
				solution, err = mended, left
			}
		}
		if current = err <= bestError; best.Status == Optimal && solution.Status == Infeasible && bestError <= nearlyFeasible {
			current = false
			break
		}
		if current {
			best, bestError = solution, err
		}
		if err <= exact || status == engine.Failed {
			break
		}
	}
	if best.Status == Optimal && !current { // ranges must come from the basis that is returned
		s.engine.SetTolerance(engine.DefaultTolerance)
		s.engine.SetBasis(importBasis(best.Basis, len(s.program.Cost), s.program.Rows))
		s.run(ctx, s.engine)
	}
	return best
}

func (s *Solver) basis() *Basis {
	s.positions = s.engine.Basis(s.positions)
	return exportBasis(s.positions, len(s.program.Cost))
}
