package branch

import (
	"cmp"
	"math"
	"slices"
)

// A tactic is one of the improver's ways to look for a point. No one suits every problem, so each
// gets a share of the work that follows what it has lately gained.
type tactic struct {
	try func(*improver, *tactic)
	// region is nil for a tactic that needs no point to start from. Then size means nothing.
	region regionRule
	// size is how many integer columns the next region leaves open. It moves to where the searches just finish.
	size float64

	// turn orders the tactics for the next try.
	turn float64
	// The recent figures fade with each try.
	recentWork, recentGain float64
}

// leastShare is the work that a tactic gets however it fares, beside that of the best one.
const leastShare = 0.03

func (im *improver) newTactics() []*tactic {
	const firstSize = 40
	// A tactic that solves the whole relaxation waits, as if it had failed once. Such a solve
	// takes iterations in proportion to the model's size, and each of them work in that proportion.
	late := 0.1 * square(im.model.size()) / leastShare
	tactics := []*tactic{
		{try: (*improver).diveFromGuide, turn: late},
		{try: (*improver).roundGuide, turn: late / 10},
		{try: (*improver).searchRoundings, turn: late},
		{try: (*improver).relaxAndFix, turn: 2 * late},
	}
	for _, rule := range im.regionRules() {
		tactics = append(tactics,
			&tactic{try: searchWithTrade(2), region: rule, size: firstSize},
			&tactic{try: searchWithTrade(0.3), region: rule, size: firstSize},
			&tactic{try: searchWithTrade(0), region: rule, size: firstSize},
			&tactic{try: (*improver).searchWithAllFlows, region: rule, size: firstSize, turn: late},
			&tactic{try: (*improver).searchNearGuide, region: rule, size: firstSize, turn: late})
	}
	return tactics
}

// regionRules gives those that suit the model. Where hints say how it is built, they replace a guess from the matrix.
func (im *improver) regionRules() []regionRule {
	varies := func(field func(Hint) int) bool {
		return slices.ContainsFunc(im.integers, func(j int) bool { return field(im.hint(j)) != field(im.hint(im.integers[0])) })
	}
	rules := []regionRule{byShortRows, byNearness, bySteps}
	if varies(func(h Hint) int { return h.Group }) {
		rules[0] = byGroups
	}
	if varies(func(h Hint) int { return h.Period }) {
		rules[2] = byPeriods
	}
	if varies(func(h Hint) int { return h.Site }) {
		rules = append(rules, bySite)
	}
	if im.blocks.loose {
		rules = slices.Insert(rules, 0, byBlocks)
	}
	return rules
}

// choose picks the tactic whose turn comes first.
func (im *improver) choose() *tactic {
	tactics := im.tactics
	if im.needsDive() {
		return tactics[0]
	}
	if im.best == nil {
		tactics = tactics[:slices.IndexFunc(tactics, func(t *tactic) bool { return t.region != nil })]
	}
	return slices.MinFunc(tactics, func(a, b *tactic) int { return cmp.Compare(a.turn, b.turn) })
}

// needsDive says that the best point is so far from the guide that small steps would be a long way
// round, and that some rule of diving is still untried.
func (im *improver) needsDive() bool {
	const farShare = 0.5
	if im.dives >= len(diveRules) || im.model.size() > largeModel {
		return false
	}
	bound, _ := im.model.value(im.guide.vertex)
	return im.best == nil || im.objective-bound > farShare*max(math.Abs(im.objective), math.Abs(bound))
}

// learn records a try. It puts the tactic's next turn off by the work done, and the more so the
// less the tactic has lately gained beside the best one.
func (im *improver) learn(t *tactic, work, gain float64) {
	const fading = 0.9
	if !finite(gain) { // there was no point before
		gain = 0
	}
	t.recentWork = fading*t.recentWork + work
	t.recentGain = fading*t.recentGain + gain
	highest := math.SmallestNonzeroFloat64
	for _, other := range im.tactics {
		highest = max(highest, other.rate())
	}
	t.turn += work / max(square(t.rate()/highest), leastShare)
}

func (t *tactic) rate() float64 { return t.recentGain / max(t.recentWork, 1) }

// resize follows a search that has found no better point. It was too easy, or else too hard.
func (t *tactic) resize(r *region, easy bool) {
	const growth, leastSize = 1.25, 5
	if !easy {
		t.size = max(t.size/growth, leastSize)
	} else if r.room <= 0 {
		t.size *= growth
	}
}
