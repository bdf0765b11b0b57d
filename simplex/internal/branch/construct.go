package branch

import (
	"cmp"
	"slices"

	"kantor/simplex/internal/engine"
)

// These are the improver's tactics that build a point from the guide alone.

// roundGuide proposes a rounding of the guide's optimum.
func (im *improver) roundGuide(*tactic) {
	const mostSlight = 0.6
	if x := im.rounding(im.guide.vertex, mostSlight*im.random.Float64()); x != nil {
		im.evaluator.propose(x)
	}
}

// diveFromGuide dives from the guide's optimum. Once there is a point, it gives up a dive that takes long.
func (im *improver) diveFromGuide(*tactic) {
	const leastWork, share = 0.1 * workPerUnit, 0.2
	if im.loaded != im.guide {
		im.loaded = im.guide
		im.load(im.guide.model, im.guide.basis)
	}
	if im.best != nil && !im.needsDive() {
		im.lastWork = im.work + max(leastWork, share*im.work)
	}
	if im.relax(&im.effort.dives) == engine.Optimal {
		im.dive()
	}
	im.lastWork = 0
	im.dives++
}

// searchRoundings searches the roundings of the guide's optimum, and what lies between them and the best point.
func (im *improver) searchRoundings(*tactic) {
	lower, upper := slices.Clone(im.guide.lower), slices.Clone(im.guide.upper)
	im.between(im.guide.vertex, lower, upper)
	part, basis := im.guide.model.within(lower, upper, im.guide.basis)
	im.offerFromPart(part, im.wideMission(), basis)
}

// relaxAndFix decides the integer columns window by window, in the order of their periods or else in their own.
// Each search takes the earlier windows as fixed, and the later ones as continuous.
func (im *improver) relaxAndFix(*tactic) {
	const windows = 4
	order := slices.Clone(im.integers)
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(im.hint(a).Period, im.hint(b).Period) })
	lower, upper := slices.Clone(im.guide.lower), slices.Clone(im.guide.upper)
	relaxed := *im.guide.model
	relaxed.integer = make([]bool, relaxed.columns())
	for window := range slices.Chunk(order, len(order)/windows+1) {
		for _, j := range window {
			relaxed.integer[j] = true
		}
		part, basis := relaxed.within(lower, upper, im.guide.basis)
		found, _ := im.searchPart(part, im.wideMission(), basis)
		if found == nil {
			return
		}
		x := im.model.project(part.lift(found))
		for _, j := range window {
			lower[j], upper[j] = x[j], x[j]
		}
	}
	im.evaluator.propose(lower)
}

// wideMission is for a search that has all the continuous columns. It may take longer as the whole search does.
func (im *improver) wideMission() mission {
	const mostNodes, leastWork, share = 100, 0.05 * workPerUnit, 0.05
	return mission{mostNodes: mostNodes, lastWork: im.work + max(leastWork, share*im.work)}
}
