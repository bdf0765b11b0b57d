package branch

import (
	"context"
	"math"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// A mission says what a search is for.
type mission struct {
	// nodes is the most that it may visit.
	nodes int
	// scouting marks a search of a mere part of the problem, for a good point.
	// Its bound says nothing of the whole.
	scouting bool
	restarts int
	// history is what earlier searches have learnt, and this one goes on with.
	history history
	// discarded is the least bound of what has been left out as not good enough.
	discarded float64
}

// A search is branch and cut on one reduced model.
type search struct {
	ctx context.Context
	*record
	mission

	model    *model
	integers []int
	step     float64 // of the objective, or 0
	domain   *domain
	// indicators has the integer columns that can close each continuous one, and closes the reverse.
	indicators [][]indicator
	closes     [][]closure

	// relaxed is the model and its cuts, which the engine holds.
	relaxed *model
	engine  *engine.Engine
	// fractional lists the integer columns that are not whole at the engine's optimum.
	// absorbed has the moves that round others, and rowMoves is scratch for their effects.
	fractional []candidate
	absorbed   []lp.Entry
	rowMoves   []float64

	root   rootCosts
	open   frontier
	effort effort

	// unsolved is the least bound of the nodes on which the simplex did not finish.
	unsolved float64

	beforeProbe, beforeDive engine.Snapshot
}

// effort counts a search's nodes, and its iterations by what they were for.
type effort struct {
	nodes                        int
	tree, probes, dives, scouts  int
	divesMade, scoutsMade, finds int
}

// solve searches m. It returns the least objective that it has not ruled out,
// and whether it has ruled out all that is worth having.
func (r *record) solve(ctx context.Context, m *model, basis []lp.Position, goal mission) (bound float64, proven bool) {
	if m, basis = reduce(m, basis); m == nil {
		return inf, true
	}
	s := r.newSearch(ctx, m, goal)
	if !s.probeAtRoot() {
		return inf, true
	}
	s.load(m, basis)
	bound = s.run()
	return s.roundUp(min(bound, s.discarded, s.unsolved)), s.hopeless(min(bound, s.unsolved))
}

func (r *record) newSearch(ctx context.Context, m *model, goal mission) *search {
	goal.history = goal.history.passTo(m)
	s := &search{
		ctx: ctx, record: r, mission: goal, model: m, step: m.objectiveStep(), domain: newDomain(m),
		rowMoves: make([]float64, m.Rows),
		root:     rootCosts{objective: -inf}, unsolved: inf,
	}
	for j, integer := range m.integer {
		if integer {
			s.integers = append(s.integers, j)
		}
	}
	return s
}

// run returns the least bound of the nodes that it leaves open.
func (s *search) run() float64 {
	for _, stage := range []func(){s.addCuts, s.diveAtRoot} {
		if bound, open := s.solveRoot(); !open {
			return bound
		}
		stage()
	}
	bound, open := s.solveRoot()
	if !open {
		return bound
	}
	return s.explore(bound)
}

// solveRoot solves the root as it now stands. It returns the least bound of
// what is left, and whether the search can go on.
func (s *search) solveRoot() (bound float64, open bool) {
	switch s.relax(&s.effort.tree) {
	case engine.Optimal:
	case engine.Infeasible, engine.CutOff:
		return inf, false
	default:
		return s.root.objective, false
	}
	s.noteRoot()
	if len(s.fractional) == 0 {
		s.offerVertex()
	}
	if s.hopeless(s.root.objective) || !s.fixAtRoot() {
		return inf, false
	}
	return s.root.objective, true
}

// load puts a relaxation into a new engine.
func (s *search) load(relaxed *model, basis []lp.Position) {
	s.relaxed, s.engine = relaxed, engine.New(&relaxed.Program)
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
	s.tellBounds()
	before, cutoff := s.engine.Iterations(), s.cutoff()
	status := s.engine.Solve(s.ctx, engine.Limits{Iterations: limit, Cutoff: cutoff, HasCutoff: cutoff < inf})
	spent := s.engine.Iterations() - before
	s.iterations += spent
	*account += spent + 1 // a call that makes no iteration is not free
	if status == engine.CutOff {
		s.hopeless(max(s.engine.Objective(), cutoff))
	} else if status == engine.Optimal && s.hopeless(s.engine.Objective()) {
		return engine.CutOff
	}
	return status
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

// stepTolerance is the share of the objective's step that is put down to rounding.
const stepTolerance = 1e-3

// cutoff is the bound from which a node can hold no point worth having.
func (s *search) cutoff() float64 {
	if s.step == 0 || !finite(s.threshold) {
		return s.threshold
	}
	steps := math.Ceil((s.threshold-s.model.Offset)/s.step-wholeTolerance) - 1
	return min(s.threshold, s.model.Offset+s.step*(steps+stepTolerance+rowTolerance*math.Abs(steps)))
}

// roundUp raises a bound to the next value that the objective can take.
func (s *search) roundUp(bound float64) float64 {
	if s.step == 0 || !finite(bound) {
		return bound
	}
	steps := (bound - s.model.Offset) / s.step
	return max(bound, s.model.Offset+s.step*math.Ceil(steps-stepTolerance/2-rowTolerance*math.Abs(steps)))
}

// hopeless reports whether a part with this bound can be discarded, and if so notes that it was.
func (s *search) hopeless(bound float64) bool {
	if bound < s.cutoff() {
		return false
	}
	s.discarded = min(s.discarded, bound)
	return true
}

// prove publishes a bound on all that this search has still to look at.
func (s *search) prove(bound float64) {
	if !s.scouting {
		s.bound = max(s.bound, s.roundUp(min(bound, s.discarded, s.unsolved)))
	}
	s.report()
}
