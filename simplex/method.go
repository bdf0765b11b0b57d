package simplex

import (
	"context"
	"math"
	"runtime"

	"kantor/simplex/internal/barrier"
	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// A solve with no basis starts by the simplex, and changes to the interior point method if that
// promises to be quicker. Work is counted in entries visited, never in time, so the choice
// depends on the program alone.
const (
	// The other method is not even analysed until the simplex has done leastWork, under which little
	// can be gained, and workPerEntry for each entry of the matrix, which is about what the analysis costs.
	leastWork, workPerEntry = 5e7, 300
	// The simplex is expected to need iterationsPerInfeasibility more iterations, at their present
	// cost, for each variable that is still infeasible.
	iterationsPerInfeasibility = 4
	// However near the end it seems, it gets no more than patience times the other method's work.
	patience = 0.6
)

// largeFactor is the size in bytes from which garbage is collected before a Cholesky factor is made,
// and after it is used. Left to itself the collector would let the heap grow to twice the factor and all else.
const largeFactor = 4 << 20

// methodChoice watches the simplex on a program.
type methodChoice struct {
	ctx      context.Context
	engine   *engine.Engine
	analysed bool
	interior *barrier.Method // nil if the program is too large for it

	// At the last look.
	work       float64
	iterations int
}

func (c *methodChoice) analyse() {
	if !c.analysed {
		c.analysed, c.interior = true, barrier.New(c.ctx, c.engine.Homogeneous())
	}
}

// giveUp is engine.Limits.GiveUp.
func (c *methodChoice) giveUp(work float64) bool {
	rate := (work - c.work) / float64(max(c.engine.Iterations()-c.iterations, 1))
	c.work, c.iterations = work, c.engine.Iterations()
	if work < max(leastWork, workPerEntry*float64(len(c.engine.Homogeneous().Matrix.Entries))) {
		return false
	}
	if c.analyse(); c.interior == nil {
		return false
	}
	left := rate * iterationsPerInfeasibility * float64(c.engine.Infeasibilities())
	return max(left, work/patience) > c.interior.Work()
}

// runCold is run for an engine that has no basis yet. It returns GivenUp if the simplex is slow and
// the interior point method finds no optimum.
func (s *Solver) runCold(ctx context.Context, e *engine.Engine) engine.Status {
	point, status := s.race(ctx, e)
	if point == nil {
		return status
	}
	s.count(e, func(limits engine.Limits) { e.Crossover(ctx, point, limits) })
	return s.run(ctx, e)
}

// race returns the simplex's status, and if that is GivenUp, any optimum of the interior point method.
func (s *Solver) race(ctx context.Context, e *engine.Engine) (point *lp.Interior, status engine.Status) {
	choice := methodChoice{ctx: ctx, engine: e}
	if s.interiorFirst {
		status = engine.GivenUp
		choice.analyse()
	} else {
		s.count(e, func(limits engine.Limits) {
			limits.GiveUp = choice.giveUp
			status = e.Solve(ctx, limits)
		})
	}
	if status != engine.GivenUp || choice.interior == nil {
		return nil, status
	}
	e.Release()
	if choice.interior.Bytes() > largeFactor {
		runtime.GC()
		defer runtime.GC()
	}
	work := choice.interior.Work() / barrier.UsualIterations
	return choice.interior.Solve(ctx, func() {
		s.tell(work)
		s.iterations++
		s.report(s.iterations)
	}), status
}

// run solves with an engine.
func (s *Solver) run(ctx context.Context, e *engine.Engine) (status engine.Status) {
	s.count(e, func(limits engine.Limits) { status = e.Solve(ctx, limits) })
	return status
}

// count counts and reports the iterations that an engine makes under the limits given to iterate.
func (s *Solver) count(e *engine.Engine, iterate func(engine.Limits)) {
	before, work := e.Iterations(), e.Work()
	tellWork := func() {
		s.tell(e.Work() - work)
		work = e.Work()
	}
	var limits engine.Limits
	if s.progress != nil || s.spend != nil || s.stop != nil {
		limits.Progress = func(iterations int) {
			tellWork()
			s.report(s.iterations + iterations - before)
		}
	}
	if s.stop != nil {
		// On a large program, the iterations between two reports may take many times the limit.
		limits.Work = work + s.workLimit - s.work
	}
	iterate(limits)
	tellWork()
	s.iterations += e.Iterations() - before
}

// tell counts work that has been done.
func (s *Solver) tell(work float64) {
	s.work += work
	if s.stop != nil && s.work > s.workLimit {
		s.stop()
	}
	if s.spend != nil {
		s.spend(work)
	}
}

func (s *Solver) report(iterations int) {
	if s.progress != nil {
		s.progress(Progress{Iterations: iterations, Gap: math.Inf(1)})
	}
}
