package branch

import (
	"errors"
	"math"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// A mission says what a search is for.
type mission struct {
	mostNodes int
	// lastWork, if not 0, is the worker's count at which it gives up.
	lastWork float64
	// scouting marks a search of a mere part of the problem, for a good point.
	// Its bound says nothing of the whole.
	scouting bool
	// proving marks a scouting search whose bound is wanted.
	proving  bool
	restarts int
	// thorough says that the search has proved long, and firstBound is its root's before any cut.
	thorough   bool
	firstBound float64
	// history is what earlier searches have learnt, and this one goes on with.
	history history
	// discarded is the least bound of what has been left out as not good enough.
	discarded float64
}

// A search is branch and cut on one reduced model.
type search struct {
	*record
	mission

	model     *model
	integers  []int
	step      float64 // of the objective, or 0
	leastCost float64
	domain    *domain
	// indicators has the integer columns that can close each continuous one, and closes the reverse.
	indicators   [][]indicator
	closes       [][]closure
	implications []implication

	// relaxed is the model and its cuts, which the engine holds.
	relaxed *model
	engine  *engine.Engine
	// fractional lists the integer columns that are not whole at the engine's optimum.
	// absorbed has the moves that round others, and rowMoves is scratch for their effects.
	fractional []candidate
	absorbed   []lp.Entry
	rowMoves   []float64

	// roundedBasis is that of the first point.
	roundedBasis []lp.Position
	lastCuts     cutRounds
	pool         pool
	root         rootCosts
	open         frontier
	effort       effort

	// floor is a bound on every node, proved by other means than its relaxation.
	floor float64
	// unsolved is the least bound of the nodes on which the simplex did not finish.
	unsolved float64

	beforeProbe, beforeDive engine.Snapshot
	// engineWork is the engine's work that has been counted, and sharedAt the worker's when the improver last got a relaxation.
	engineWork, sharedAt float64
	domainWork           int
	// optimum is Options.Optimum in the model's columns.
	optimum []float64
}

// effort counts a search's nodes, and its iterations by what they were for.
type effort struct {
	nodes                        int
	tree, probes, dives, scouts  int
	divesMade, scoutsMade, finds int
}

// solve searches m. It returns the least objective that it has not ruled out,
// and whether it has ruled out all that is worth having.
func (r *record) solve(m *model, basis []lp.Position, goal mission) (bound float64, proven bool) {
	watching := r.watching()
	m, basis = r.reduce(m, basis)
	if watching {
		r.watchModel(m)
	}
	if m == nil {
		return inf, true
	}
	r.guardModel(m)
	s := r.newSearch(m, goal)
	if watching {
		s.optimum = m.project(r.Optimum)
	}
	anyLeft := s.probeAtRoot()
	if watching {
		s.watchStep("probing", anyLeft)
	}
	if !anyLeft {
		return inf, true
	}
	s.load(m, basis)
	bound = max(s.run(), s.floor)
	return s.roundUp(min(bound, s.discarded, s.unsolved)), s.hopeless(min(bound, s.unsolved))
}

func (r *record) newSearch(m *model, goal mission) *search {
	goal.history = goal.history.passTo(m)
	s := &search{
		record: r, mission: goal, model: m, step: m.objectiveStep(), leastCost: m.leastCost(), domain: newDomain(m),
		rowMoves: make([]float64, m.Rows),
		root:     rootCosts{objective: -inf}, floor: -inf, unsolved: inf,
	}
	s.guard("the objective's step", s.step)
	for j, integer := range m.integer {
		if integer {
			s.integers = append(s.integers, j)
		}
	}
	return s
}

// run returns the least bound of the nodes that it leaves open.
func (s *search) run() float64 {
	for _, stage := range []func(){s.findFirstPoint, s.addCuts, s.diveAtRoot} {
		if bound, open := s.solveRoot(); !open {
			return bound
		}
		if s.shouldRestart() {
			return max(s.restart(), s.root.objective)
		}
		stage()
	}
	bound, open := s.solveRoot()
	if !open {
		return bound
	}
	return s.explore(bound)
}

// exhausted says that the search must give up.
func (s *search) exhausted() bool { return s.stopped() || s.lastWork > 0 && s.work > s.lastWork }

// listen takes in the improver's points. One that is within the gap of the proved bound
// ends the search at once, for the solve that is under way may take long.
func (s *search) listen() {
	if s.link == nil || s.scouting || s.stopped() {
		return
	}
	s.read(s.link.receive(s.work))
	if s.best != nil && s.bound >= s.threshold {
		s.stop()
	}
}

// solveRoot solves the root as it now stands. It returns the least bound of
// what is left, and whether the search can go on.
func (s *search) solveRoot() (bound float64, open bool) {
	s.listen()
	held := s.holdsOptimum()
	if held {
		defer func() { s.watchStep("the root", open || bound < inf) }()
	}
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
	if s.hopeless(max(s.root.objective, s.floor)) || !s.fixAtRoot() {
		return inf, false
	}
	return s.root.objective, true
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
	cutoff := s.cutoff()
	if math.IsNaN(bound) || math.IsNaN(cutoff) || cutoff == -inf {
		s.fail(errors.New("a bound or the cutoff is not a number"))
		return false
	}
	if bound < cutoff {
		return false
	}
	s.discarded = min(s.discarded, bound)
	return true
}

// prove publishes a bound on all that this search has still to look at.
func (s *search) prove(bound float64) {
	if math.IsNaN(bound) {
		s.fail(errors.New("a proved bound is not a number"))
	}
	if !s.scouting {
		s.bound = max(s.bound, s.roundUp(min(bound, s.discarded, s.unsolved)))
		s.watchBound("a bound", min(s.bound, s.objective))
	}
	s.report()
}
