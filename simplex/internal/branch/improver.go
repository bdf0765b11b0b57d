package branch

import (
	"math/rand/v2"

	"kantor/simplex/internal/lp"
)

// A relaxation is a model with cuts, and its optimum at the root or at a node.
type relaxation struct {
	model  *model
	basis  []lp.Position
	vertex []float64
	// lower and upper are the columns' bounds at the root.
	lower, upper []float64
	// roundedBasis is that of a rounding of the model without its cuts, or nil.
	roundedBasis []lp.Position
}

// An improver looks for better points, on a goroutine of its own, while the main search works on the bound.
type improver struct {
	// search is of the guide's model without its cuts.
	*search
	random  *rand.Rand
	tactics []*tactic
	dives   int // made so far

	// guide is the latest relaxation from the main search, and loaded the one in the engine.
	guide, loaded *relaxation
	blocks        *blocks
	evaluator     *evaluator
	// lower and upper bound the part that is to be searched next.
	lower, upper []float64
}

// improverDelay is the work that a search does alone. Most are over by then.
const improverDelay = 0.03 * workPerUnit

// shareOptimum passes the engine's optimum to the improver, and starts that once the search has proved long.
func (s *search) shareOptimum() {
	if s.scouting || s.work < improverDelay {
		return
	}
	guide := &relaxation{model: s.relaxed, basis: s.engine.Basis(nil), vertex: s.point(), roundedBasis: s.roundedBasis}
	guide.lower, guide.upper = s.rootRanges()
	s.sharedAt = s.work
	if s.link == nil {
		s.startImprover(guide)
	} else {
		s.link.send(message{time: s.work, guide: guide})
	}
}

func (r *record) startImprover(guide *relaxation) {
	const leastGain = 1e-6 // however wide the gap may be, small gains add up
	options := r.Options
	options.Gap, options.WorkLimit, options.Progress, options.Optimum = min(r.Gap, leastGain), 0, nil, nil
	other := newRecord(r.caller, r.problem, options)
	other.work, other.freshWork = r.work, r.freshWork
	if r.best != nil {
		other.keepIfBetter(r.best)
	}
	r.link, other.link = newLinks(r.work)
	ended := make(chan any, 1)
	r.stopImprover = func() {
		r.stopImprover = nil
		other.stop()
		r.link.advance(inf)
		if cause := <-ended; cause != nil {
			panic(cause) // on the caller's goroutine, where it can be recovered
		}
	}
	go func() {
		defer func() { ended <- recover() }()
		defer other.link.advance(inf)
		other.improve(guide)
	}()
}

// endImprover takes the improver's points that are due, and stops it. If the caller's context has ended,
// the outcome depends on time anyway, and those that are not yet due are taken too.
func (r *record) endImprover() {
	if r.stopImprover == nil {
		return
	}
	if r.work > r.workLimit {
		r.read(r.link.receive(r.work))
	}
	r.stopImprover()
	if r.caller.Err() != nil {
		r.read(r.link.receive(inf))
	}
	r.link = nil
}

// improve runs an improver until it is stopped.
func (r *record) improve(guide *relaxation) {
	const (
		// The improver's time runs fast, so that it is seldom the main search that waits.
		headStart = 0.2
		// leastWork keeps its time moving when there is nothing to try.
		leastWork = 1e5
	)
	im := &improver{random: rand.New(rand.NewPCG(1, 2))}
	im.follow(r, guide)
	im.tactics = im.newTactics()
	for !r.stopped() {
		if guide := r.read(r.link.receive(r.work)); guide != nil {
			im.follow(r, guide)
		}
		if r.best != nil {
			im.evaluator.follow()
		}
		t, start, objective := im.choose(), r.work, r.objective
		t.try(im, t)
		r.spend(leastWork)
		work := r.work - start
		im.learn(t, work, objective-r.objective)
		r.link.send(message{time: r.work, iterations: r.iterations})
		r.iterations = 0
		r.spend(headStart * work)
	}
}

// follow takes a relaxation as the guide. After a restart it belongs to a new model.
func (im *improver) follow(r *record, guide *relaxation) {
	im.guide = guide
	if base := guide.model.uncut(); im.search == nil || im.model != base {
		im.search = r.newSearch(base, mission{scouting: true, discarded: inf})
		im.probeAtRoot()
		im.blocks = im.findBlocks()
		im.evaluator = r.newEvaluator(guide)
	}
}
