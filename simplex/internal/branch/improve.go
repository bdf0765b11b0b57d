package branch

import "slices"

// These are the improver's tactics that decide a region of the best point anew.

// newRegion draws a region for a tactic, and sets the bounds within which it is to be searched.
func (im *improver) newRegion(t *tactic, nearGuide bool) *region {
	const workPerColumn = 20
	im.lower, im.upper = slices.Clone(im.guide.lower), slices.Clone(im.guide.upper)
	if nearGuide {
		im.between(im.guide.vertex, im.lower, im.upper)
	}
	r := &region{has: make([]bool, im.model.columns()), room: int(t.size)}
	t.region(im, r)
	im.spend(workPerColumn * float64(im.model.columns()))
	return r
}

// searchWithTrade lets the region trade with the rest on random terms, up to a share of the flows outside it.
// Little trade suits a capacity that many share, and much suits the rows of a network.
func searchWithTrade(mostShare float64) func(*improver, *tactic) {
	const widestSpread = 0.25
	return func(im *improver, t *tactic) {
		im.searchLocalPart(t, trade{share: mostShare * im.random.Float64(), spread: widestSpread * im.random.Float64()})
	}
}

func (im *improver) searchLocalPart(t *tactic, terms trade) {
	const mostNodes, leastWork, share = 40, 0.04 * workPerUnit, 0.005
	r, objective := im.newRegion(t, false), im.objective
	part, columns := im.localPart(r, terms)
	found, exhausted := im.searchPart(part, mission{mostNodes: mostNodes, lastWork: im.work + leastWork + share*im.work}, nil)
	if found != nil {
		x := slices.Clone(im.evaluator.x)
		for k, j := range columns {
			x[j] = found[k]
		}
		im.evaluator.propose(x)
	}
	if im.objective == objective { // a proposal that was refused came from too much trade
		t.resize(r, exhausted && found == nil)
	}
}

// searchWithAllFlows fixes only the integer columns outside a region.
func (im *improver) searchWithAllFlows(t *tactic) {
	im.searchWidePart(t, im.newRegion(t, false), &relaxation{model: im.model, basis: im.evaluator.engine.Basis(nil)})
}

// searchNearGuide also fixes those on which the best point and the guide agree, and has the guide's cuts.
func (im *improver) searchNearGuide(t *tactic) { im.searchWidePart(t, im.newRegion(t, true), im.guide) }

func (im *improver) searchWidePart(t *tactic, r *region, from *relaxation) {
	for _, j := range im.integers {
		if !r.has[j] && !im.model.isFlow(j) {
			value := min(max(im.evaluator.x[j], im.lower[j]), im.upper[j])
			im.lower[j], im.upper[j] = value, value
		}
	}
	objective := im.objective
	part, basis := from.model.within(im.lower, im.upper, from.basis)
	found, exhausted := im.searchPart(part, im.wideMission(), basis)
	if found != nil {
		im.evaluator.propose(im.model.project(part.lift(found)))
	}
	if im.objective == objective {
		t.resize(r, exhausted)
	}
}
