package table

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/text"
)

// leastGap is how near its bound every search may stop, so a smaller gap is none.
const leastGap = 1e-6

// Inexact reports whether there was a search, and it ended short of its bound.
func Inexact(search *domain.Search) bool { return search != nil && search.Gap > leastGap }

// Gap is how far a plan in whole numbers may be from the best.
type Gap struct {
	// Reached is the plan's objective or, under a hedge, its average or worst over the cases.
	// Bound is the least such figure that the search did not rule out.
	Reached, Bound float64
	// Share is the distance between them, as a share of Reached. It includes what staying near a draft costs.
	Share float64
}

// GapOf measures a plan against the bound of its search. The hedge may be nil.
func GapOf(plant *domain.Plant, plan *domain.Plan, search *domain.Search, hedge *domain.Hedge) Gap {
	gap := Gap{Reached: plan.Objective, Bound: search.Bound, Share: search.Gap}
	if hedge != nil {
		gap.Reached, gap.Bound = Hedged(hedge), hedge.Bound
	}
	// The search's own gap is that of the best money, which staying near a draft then gives up.
	staysNear := slices.ContainsFunc(plant.Aims, func(a domain.Aim) bool { return a.Kind == domain.AimNear })
	if staysNear && gap.Reached != 0 {
		gap.Share = max(gap.Share, (gap.Reached-gap.Bound)/math.Abs(gap.Reached))
	}
	return gap
}

// Percent is the Share in per cent, rounded up to the hundredth so that it stays true.
func (g Gap) Percent() float64 {
	const rounding = 1e-9
	if g.Share <= leastGap {
		return 0
	}
	return math.Ceil(1e4*g.Share*(1-rounding)) / 100
}

// Hedged is the money that a hedge has least of.
func Hedged(h *domain.Hedge) float64 {
	if h.Risk == domain.WorstCase {
		return h.Worst
	}
	return h.Expected
}

// OverCases ends the words for a hedge's money, and is empty without a hedge.
func OverCases(h *domain.Hedge) text.Phrase {
	switch {
	case h == nil:
		return text.Phrase{}
	case h.Risk == domain.WorstCase:
		return text.Phrase{English: " in the worst case", Russian: " в худшем случае"}
	}
	return text.Phrase{English: " on average", Russian: " в среднем"}
}
