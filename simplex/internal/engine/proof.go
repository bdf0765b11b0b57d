package engine

import (
	"math"

	"kantor/simplex/internal/lp"
)

// proofMargin is the share of its terms by which a proof must hold, to be more than rounding error.
const proofMargin = 1e-11

// leastOverBounds is the least of Σ w_v x_v over the bounds as given, and the size of its terms.
// Weights up to noise count as zero where they would meet an infinite bound.
func (e *Engine) leastOverBounds(w []float64, noise float64) (least, size float64) {
	for v, weight := range w {
		if weight == 0 {
			continue
		}
		bound := e.trueLower[v]
		if weight < 0 {
			bound = e.trueUpper[v]
		}
		if math.IsInf(bound, 0) && math.Abs(weight) <= noise {
			continue
		}
		least += weight * bound
		size += math.Abs(weight * bound)
	}
	return least, size
}

// provesInfeasible tests whether rho combines the rows into one that no point within the bounds
// meets, and if so keeps it as the ray. It does not rely on rho being accurate.
func (e *Engine) provesInfeasible(sign float64) bool {
	for _, r := range e.rho {
		lp.AddTo(e.byVariable, -sign*r.Value, e.byRow.Line(r.Index))
	}
	least, size := e.leastOverBounds(e.byVariable, leastAlpha)
	clear(e.byVariable)
	if !(least > proofMargin*size) {
		return false
	}
	e.ray, e.hasRay = e.ray[:0], true
	for _, r := range e.rho {
		v, y := e.n+r.Index, -sign*r.Value
		if y > 0 && !math.IsInf(e.trueLower[v], -1) || y < 0 && !math.IsInf(e.trueUpper[v], 1) {
			e.ray = append(e.ray, lp.Entry{Index: v, Value: y})
		}
	}
	return true
}

// provenBound is the scaled lower bound on the objective that the basis gives with the costs as given.
func (e *Engine) provenBound() float64 {
	d := e.d
	if e.costsMoved {
		d = e.byVariable
		defer clear(d)
		for v, c := range e.givenCost {
			d[v] = c / e.costUnit
		}
		e.priceOut(d, 0)
	}
	least, _ := e.leastOverBounds(d, e.tolerance)
	return least
}

// keepUnboundedRay records the edge along which q moves in the given direction.
func (e *Engine) keepUnboundedRay(q int, direction float64) {
	e.ray, e.hasRay = e.ray[:0], true
	add := func(v int, rate float64) {
		if v < e.n && (rate > 0 && math.IsInf(e.upper[v], 1) || rate < 0 && math.IsInf(e.lower[v], -1)) {
			e.ray = append(e.ray, lp.Entry{Index: v, Value: rate})
		}
	}
	add(q, direction)
	for _, a := range e.column {
		add(e.head[a.Index], -direction*a.Value)
	}
}

// Ray is the proof of the last Solve: multipliers of rows if it was Infeasible, and a direction
// by column if it was Unbounded. There is none for crossed bounds.
// Entries under noise times the largest, in scaled units, are left out.
func (e *Engine) Ray(noise float64) (ray []lp.Entry, ok bool) {
	if !e.hasRay {
		return nil, false
	}
	least := noise * largest(e.ray)
	for _, r := range e.ray {
		switch v := r.Index; {
		case math.Abs(r.Value) < least:
		case v < e.n:
			ray = append(ray, lp.Entry{Index: v, Value: r.Value * e.unit[v]})
		default:
			ray = append(ray, lp.Entry{Index: v - e.n, Value: r.Value / e.unit[v]})
		}
	}
	return ray, true
}

// Overlooked estimates what the objective could still gain from reduced costs that have the wrong sign
// within the tolerance. A variable with no other bound is taken to move by its own size.
func (e *Engine) Overlooked() float64 {
	sum := 0.0
	for v, d := range e.d {
		if gain := -e.move[v] * d; gain > 0 {
			distance := 1 + math.Abs(e.x[v])
			if e.boxed(v) {
				distance = e.upper[v] - e.lower[v]
			}
			sum += gain * distance
		}
	}
	return sum * e.costUnit
}
