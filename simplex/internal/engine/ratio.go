package engine

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// candidate is a variable whose reduced cost the dual step drives towards zero.
type candidate struct {
	variable int
	alpha    float64 // how fast; positive
	slack    float64 // how far it has to go
}

// dualRatioTest picks the variable to enter, for a leaving one that is excess past its bound:
// above it if sign is 1, below if −1. It also returns the pivot, and the variables to flip.
//
// The dual step may pass the point at which a boxed variable's reduced cost changes sign, by
// flipping the variable to its other bound. Each flip uses up some of the excess, and the step
// goes on while any is left. Points closer than the tolerance form a group (Harris's test), from
// which the largest pivot is taken.
func (e *Engine) dualRatioTest(sign, excess float64) (q int, alpha float64, flipped []candidate) {
	candidates := e.collectCandidates(sign, excess)
	e.groups = append(e.groups[:0], 0)
	passed, left := 0, excess
	for left > 0 && passed < len(candidates) {
		if len(e.groups) == 2 {
			candidates = candidates[:passed+e.withinReach(candidates[passed:], left)]
		}
		size, used := e.takeUpTo(candidates[passed:], e.harrisStep(candidates[passed:]))
		passed, left = passed+size, left-used
		e.groups = append(e.groups, passed)
	}
	if passed == 0 || left > e.primalTolerance {
		return none, 0, nil
	}

	// A shorter step is better than a small pivot.
	const goodShare = 0.1
	good := min(goodShare*candidates[steadiest(candidates[:passed])].alpha, 1)
	for g := len(e.groups) - 2; ; g-- {
		group := candidates[e.groups[g]:e.groups[g+1]]
		if c := group[steadiest(group)]; g == 0 || c.alpha >= good {
			return c.variable, e.rowEntry(c.variable), candidates[:e.groups[g]]
		}
	}
}

// collectCandidates lists the candidates, less most of those that lie beyond the reach: the
// longest step allowed by one that cannot be passed.
func (e *Engine) collectCandidates(sign, excess float64) []candidate {
	if e.free > 0 {
		e.aimFree(sign)
		defer e.aimFree(0)
	}
	e.candidates = e.candidates[:0]
	reach := sign * farthest
	if e.denseRow {
		row := e.byVariable
		move, d := e.move[:len(row)], e.d[:len(row)]
		for v, alpha := range row {
			if move[v]*(d[v]-reach*alpha) < 0 {
				reach = e.admit(v, alpha, reach, excess)
			}
		}
	} else {
		move, d := e.move, e.d[:len(e.move)]
		for _, a := range e.row {
			if move[a.Index]*(d[a.Index]-reach*a.Value) < 0 {
				reach = e.admit(a.Index, a.Value, reach, excess)
			}
		}
	}
	all, n := e.candidates, 0
	for _, c := range all {
		all[n] = c
		n += lp.Count(c.slack <= sign*reach*c.alpha)
	}
	return all[:n]
}

// The reach starts at farthest and stays above nearest, so that it keeps its sign.
const nearest, farthest = 1e-100, 1e100

// admit adds v to the candidates if its entry is large enough, and returns the reach from now on.
func (e *Engine) admit(v int, entry, reach, excess float64) float64 {
	alpha, slack := math.Copysign(1, reach)*entry*e.move[v], e.move[v]*e.d[v]
	if alpha <= leastAlpha {
		return reach
	}
	e.candidates = append(e.candidates, candidate{v, alpha, slack})
	if room := slack + e.tolerance; room < math.Abs(reach)*alpha && alpha*(e.upper[v]-e.lower[v]) >= excess {
		return math.Copysign(max(room/alpha*roundUp, nearest), reach)
	}
	return reach
}

// aimFree turns the free variables of the pivot row the way that makes them candidates.
// A sign of zero turns them back.
func (e *Engine) aimFree(sign float64) {
	if e.denseRow {
		for _, v := range e.freeVariables() {
			e.move[v] = sign * math.Copysign(1, e.byVariable[v])
		}
	}
	for _, a := range e.row {
		if e.position[a.Index] == lp.AtZero {
			e.move[a.Index] = sign * math.Copysign(1, a.Value)
		}
	}
}

// freeVariables lists those that are nonbasic with no bound. They seldom change, so the list is kept while it is true.
func (e *Engine) freeVariables() []int {
	if len(e.freeList) == e.free && !slices.ContainsFunc(e.freeList, func(v int) bool { return e.position[v] != lp.AtZero }) {
		return e.freeList
	}
	e.freeList = e.freeList[:0]
	for v, position := range e.position {
		if position == lp.AtZero {
			e.freeList = append(e.freeList, v)
		}
	}
	return e.freeList
}

// roundUp lengthens a step so that it surely reaches the candidate that set it.
const roundUp = 1 + 1e-15

// harrisStep is the longest step that takes no candidate past zero by more than the tolerance.
func (e *Engine) harrisStep(candidates []candidate) float64 {
	step := math.MaxFloat64
	for _, c := range candidates {
		if c.slack+e.tolerance < step*c.alpha {
			step = (c.slack + e.tolerance) / c.alpha
		}
	}
	return max(step*roundUp, 0)
}

// takeUpTo brings to the front the candidates that a step reaches. It returns their number and
// the excess that flipping them would use.
func (e *Engine) takeUpTo(candidates []candidate, step float64) (n int, used float64) {
	for k, c := range candidates {
		if !(c.slack > step*c.alpha) {
			candidates[k], candidates[n] = candidates[n], c
			used += c.alpha * (e.upper[c.variable] - e.lower[c.variable])
			n++
		}
	}
	return n, used
}

// withinReach brings to the front enough of the nearest candidates to use up the excess, in a few
// passes of growing steps, and returns their number.
func (e *Engine) withinReach(candidates []candidate, excess float64) int {
	const few, growth = 8, 4
	if len(candidates) <= few {
		return len(candidates)
	}
	n := 0
	for step := 0.0; excess > 0 && n < len(candidates); {
		step = growth * max(step, e.harrisStep(candidates[n:]))
		size, used := e.takeUpTo(candidates[n:], step)
		n, excess = n+size, excess-used
	}
	return n
}

// steadiest returns the index of the candidate with the largest pivot.
func steadiest(candidates []candidate) int {
	best := 0
	for k, c := range candidates {
		if c.alpha > candidates[best].alpha {
			best = k
		}
	}
	return best
}
