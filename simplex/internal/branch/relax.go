package branch

import (
	"errors"
	"math"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// load puts a relaxation into a new engine.
func (s *search) load(relaxed *model, basis []lp.Position) {
	const scalingWork = 80
	s.spend(scalingWork * relaxed.size())
	s.loadScaled(relaxed, basis, engine.Units(&relaxed.Program, nil))
}

func (s *search) loadScaled(relaxed *model, basis []lp.Position, units []float64) {
	const loadingWork = 50
	s.spend(loadingWork * relaxed.size())
	s.relaxed, s.engine, s.engineWork = relaxed, engine.NewScaled(&relaxed.Program, units), 0
	for j, told := range s.domain.told {
		if told {
			s.tellRange(j)
		}
	}
	if basis != nil {
		s.engine.SetBasis(basis)
	}
}

// tellBounds passes the domain's changes on to the engine.
func (s *search) tellBounds() {
	d := s.domain
	for _, j := range d.moved {
		s.tellRange(j)
		d.isMoved[j] = false
	}
	d.moved = d.moved[:0]
}

// tellRange gives the engine an integer column's range. A continuous one's is passed on only when it
// is closed, since the engine's tolerance on x ≤ 1e9·y would let much of x through at y = 0.
func (s *search) tellRange(j int) {
	lower, upper := s.domain.lower[j], s.domain.upper[j]
	if m := s.model; !m.integer[j] && upper != m.Lower[j] {
		lower, upper = m.Lower[j], m.Upper[j]
	}
	if oldLower, oldUpper := s.engine.Bounds(j); oldLower != lower || oldUpper != upper {
		s.engine.SetBounds(j, lower, upper)
	}
}

// iterate runs the simplex for at most limit iterations, if that is not 0, and adds them to account.
func (s *search) iterate(limit int, account *int) engine.Status {
	if s.domain.broken {
		s.fail(errors.New("a range is not a number"))
	}
	s.tellBounds()
	cutoff := s.cutoff()
	status := s.runEngine(limit, cutoff, account)
	if status == engine.Optimal && !s.isSharp() {
		status = s.sharpen(limit, cutoff, account)
	}
	if status == engine.CutOff {
		s.hopeless(max(s.engine.Objective(), cutoff))
	}
	if status != engine.Optimal {
		return status
	}
	objective := s.engine.Objective()
	s.guard("the bound of a relaxation", objective)
	if s.hopeless(objective) {
		return engine.CutOff
	}
	return status
}

// isSharp says that the engine's objective is a true bound, as far as any gap can tell. Among figures
// many orders apart, a reduced cost that the tolerance hides can be worth much over a wide range.
func (s *search) isSharp() bool {
	const share = 1e-7
	overlooked := s.engine.Overlooked()
	return overlooked == 0 || overlooked <= share*max(math.Abs(s.engine.Objective()), s.leastCost)
}

// sharpen solves on with a tighter tolerance, and goes back to the usual one if that cannot be met.
func (s *search) sharpen(limit int, cutoff float64, account *int) engine.Status {
	const tightest = 1e-11
	s.engine.SetTolerance(tightest)
	status := s.runEngine(limit, cutoff, account)
	s.engine.SetTolerance(engine.DefaultTolerance)
	if status == engine.Optimal || status == engine.CutOff {
		return status
	}
	return s.runEngine(limit, cutoff, account)
}

// runEngine is iterate with the bounds that the engine has, and any cutoff.
func (s *search) runEngine(limit int, cutoff float64, account *int) engine.Status {
	before := s.engine.Iterations()
	status := s.warmSolve(engine.Limits{Iterations: limit, Cutoff: cutoff, HasCutoff: cutoff < inf})
	s.countWork()
	s.spend(solveWork * s.relaxed.size())
	spent := s.engine.Iterations() - before
	s.iterations += spent
	*account += spent + 1 // a call that makes no iteration is not free
	return status
}

// solveWork is the work, for each entry and variable, that surrounds the iterations of a solve.
const solveWork = 5

// countWork counts what the engine and the domain have done since it was last called.
func (s *search) countWork() {
	const propagationWork = 8
	work := 0.0
	if s.engine != nil {
		work = s.engine.Work()
	}
	s.spend(work - s.engineWork + propagationWork*float64(s.domain.work-s.domainWork))
	s.engineWork, s.domainWork = work, s.domain.work
}

// relax solves the relaxation within the domain, and lists the fractional columns.
func (s *search) relax(account *int) engine.Status {
	status := s.iterate(0, account)
	if status == engine.Failed || status == engine.Unbounded {
		s.engine.SetBasis(s.relaxed.slackBasis())
		status = s.iterate(0, account)
	}
	s.fractional, s.absorbed = s.fractional[:0], s.absorbed[:0]
	if status == engine.Optimal {
		s.listFractional()
	}
	return status
}
