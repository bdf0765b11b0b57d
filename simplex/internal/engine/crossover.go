package engine

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// leastPushPivot is the size under which an entry of the tableau does not stop a push. The little
// infeasibility that this leaves does less harm than a nearly singular basis.
const leastPushPivot = 1e-6

// Homogeneous returns the scaled program, to be read only. Within a Solve its costs may be perturbed.
func (e *Engine) Homogeneous() lp.Homogeneous {
	if !e.costsLoaded {
		e.loadCosts()
	}
	return lp.Homogeneous{Rows: e.m, Matrix: &e.a, Cost: e.cost, Lower: e.trueLower, Upper: e.trueUpper}
}

// Release frees the memory that the next Solve can make again.
func (e *Engine) Release() {
	e.factor.Release()
	e.factored, e.byRow, e.devex, e.entering = false, nil, devex{}, selector{}
	e.column, e.rho, e.tau, e.row, e.flips, e.triples, e.candidates = nil, nil, nil, nil, nil, nil, nil
}

// Crossover moves from a nearly optimal point of the Homogeneous program to a basis near an
// optimum, for Solve to finish. It spoils the point.
//
// The variables that are furthest inside their bounds make a first basis. Two kinds of variable then
// stand between the point and a vertex: basic ones with a reduced cost, and nonbasic ones off their
// bounds. Megiddo's pushes remove them one by one, with at most one pivot each, and keep the point optimal.
func (e *Engine) Crossover(ctx context.Context, point *lp.Interior, limits Limits) {
	e.begin(ctx, limits)
	byWeight := make([]int, len(e.x))
	for v := range byWeight {
		byWeight[v] = v
	}
	slices.SortFunc(byWeight, func(u, v int) int { return cmp.Or(cmp.Compare(point.Weight[v], point.Weight[u]), u-v) })
	inside := e.makeComplementary(point)
	e.startBasis(point, byWeight[:min(inside, e.m)])
	for _, v := range slices.Backward(byWeight) {
		if e.d[v] != 0 && e.position[v] == lp.Basic && e.readyToPush(point) && e.position[v] == lp.Basic {
			e.pushDual(v, point)
		}
	}
	for _, v := range byWeight {
		if e.x[v] != point.X[v] && e.position[v] != lp.Basic && e.readyToPush(point) && e.position[v] != lp.Basic {
			e.pushPrimal(v, point)
		}
	}
	for p := range e.basics {
		e.basics[p].weight = 1
	}
	e.cold, e.dualsKnown, e.ctx, e.limits = false, false, nil, Limits{}
}

// makeComplementary puts each variable on a bound, or else gives it no reduced cost. It returns how many are off their bounds.
func (e *Engine) makeComplementary(point *lp.Interior) (inside int) {
	for v, x := range point.X {
		lower, upper, d := e.lower[v], e.upper[v], point.ReducedCosts[v]
		switch {
		case lower == upper:
			x = lower
		case !(point.Weight[v] < 1):
			x, d = min(max(x, lower), upper), 0
			inside++
		case x-lower <= upper-x:
			x, d = lower, max(d, 0)
		default:
			x, d = upper, min(d, 0)
		}
		point.X[v], point.ReducedCosts[v] = x, d
	}
	return inside
}

// startBasis makes a basis of as many of the given variables as are independent, and of rows.
func (e *Engine) startBasis(point *lp.Interior, wanted []int) {
	head := append(e.head[:0], wanted...)[:e.m]
	for _, gap := range e.factor.Complete(&e.a, wanted) {
		head[gap.Place] = e.n + gap.Row
	}
	e.byRow = nil
	for v := range e.x {
		e.restNear(v, point.X[v])
	}
	for p, v := range head {
		e.seat(v, p, 0)
	}
	copy(e.d, point.ReducedCosts)
	e.factored = false
}

// restNear makes v nonbasic on the bound nearest x.
func (e *Engine) restNear(v int, x float64) { e.rest(v, e.upper[v]-x < x-e.lower[v]) }

// readyToPush says whether the crossover may go on. It factorises the basis if that is due, which repairs a singular one.
func (e *Engine) readyToPush(point *lp.Interior) bool {
	if e.ctx.Err() != nil || e.troubles > maxTroubles {
		return false
	}
	if !e.factored || e.stale() {
		for p, v := range e.head {
			e.basics[p].x = point.X[v]
		}
		e.factorize()
	}
	return true
}

// pushDual moves the duals until the basic variable v has no reduced cost. If that of a nonbasic
// variable would first get the wrong sign, it takes v's place. No value changes.
func (e *Engine) pushDual(v int, point *lp.Interior) {
	p := e.place[v]
	e.solveRow(p)
	e.priceRow()
	sign, reach := math.Copysign(1, e.d[v]), math.Abs(e.d[v])
	blocking := e.candidates[:0]
	for _, a := range e.row {
		j, rate := a.Index, sign*a.Value
		// A reduced cost may fall below zero only at an upper bound, and rise above it only at a lower one.
		if math.Abs(rate) < leastPushPivot || rate > 0 && point.X[j] == e.upper[j] || rate < 0 && point.X[j] == e.lower[j] {
			continue
		}
		c := candidate{j, math.Abs(rate), max(math.Copysign(1, rate)*e.d[j], 0)}
		if c.slack <= reach*c.alpha {
			blocking, reach = append(blocking, c), min(reach, (c.slack+e.tolerance)/c.alpha)
		}
	}
	e.candidates = blocking
	if reach == math.Abs(e.d[v]) {
		lp.AddTo(e.d, -e.d[v], e.row)
		e.d[v] = 0
		return
	}
	c := steadiestWithin(blocking, reach)
	q, step := c.variable, sign*c.slack/c.alpha
	e.solveColumn(q)
	pivot := valueAt(e.column, p)
	if !e.pivotHolds(valueAt(e.row, q), pivot) {
		return
	}
	lp.AddTo(e.d, -step, e.row)
	e.d[v] -= step
	e.pivotPush(q, p, pivot, point)
}

// pushPrimal moves the nonbasic variable q to the bound that it is said to rest on. If a basic
// variable would first pass a bound, q takes its place. No reduced cost changes.
func (e *Engine) pushPrimal(q int, point *lp.Interior) {
	x := point.X
	e.solveColumn(q)
	way := e.x[q] - x[q]
	sign, reach := math.Copysign(1, way), math.Abs(way)
	blocking := e.candidates[:0]
	for _, a := range e.column {
		v, rate := e.head[a.Index], sign*a.Value
		c := candidate{a.Index, rate, max(x[v]-e.lower[v], 0)}
		if rate < 0 {
			c.alpha, c.slack = -rate, max(e.upper[v]-x[v], 0)
		}
		if c.alpha >= leastPushPivot && c.slack <= reach*c.alpha {
			blocking, reach = append(blocking, c), min(reach, (c.slack+e.tolerance)/c.alpha)
		}
	}
	e.candidates = blocking
	move := func(step float64) {
		for _, a := range e.column {
			x[e.head[a.Index]] -= step * a.Value
		}
		x[q] += step
	}
	if reach == math.Abs(way) {
		move(way)
		x[q] = e.x[q]
		return
	}
	c := steadiestWithin(blocking, reach)
	p, out := c.variable, e.head[c.variable]
	pivot := valueAt(e.column, p)
	e.solveRow(p)
	if !e.pivotHolds(lp.DotSparse(e.a.Line(q), e.rho, e.byPlace), pivot) {
		return
	}
	move(sign * c.slack / c.alpha)
	e.pivotPush(q, p, pivot, point)
	x[out] = e.x[out]
}

// steadiestWithin returns the candidate with the largest pivot among those that a step reaches.
func steadiestWithin(candidates []candidate, step float64) (best candidate) {
	for _, c := range candidates {
		if c.slack <= step*c.alpha*roundUp && c.alpha > best.alpha {
			best = c
		}
	}
	return best
}

func (e *Engine) pivotPush(q, p int, pivot float64, point *lp.Interior) {
	out := e.head[p]
	e.factor.Update(p, pivot)
	e.exchange(q, p, 0, e.upper[out]-point.X[out] < point.X[out]-e.lower[out])
	e.countIteration(true)
}
