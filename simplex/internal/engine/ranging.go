package engine

import (
	"math"

	"kantor/simplex/internal/lp"
	"kantor/simplex/internal/lu"
)

// interval is how far a parameter can fall and rise.
type interval struct{ down, up float64 }

func wholeLine() interval { return interval{math.Inf(1), math.Inf(1)} }

// keep narrows the interval to the t for which room + t·rate stays at or above zero. Few
// of a range's many limits narrow it, so they are sifted without a division.
func (r *interval) keep(room, rate float64) {
	if room < rate*r.down || room < -rate*r.up {
		r.narrow(room, rate)
	}
}

// narrow takes a rate that is only rounding for none. It is kept out of line, so that keep is not.
//
//go:noinline
func (r *interval) narrow(room, rate float64) {
	switch {
	case rate > leastAlpha:
		r.down = min(r.down, max(room, 0)/rate)
	case rate < -leastAlpha:
		r.up = min(r.up, max(room, 0)/-rate)
	}
}

// CostRange is how far t can fall and rise with the optimal basis still optimal, when the cost
// of column Index moves by t·Value for each term.
func (e *Engine) CostRange(terms []lp.Entry) (down, up float64) {
	fastest := 0.0
	for _, t := range terms {
		fastest = max(fastest, math.Abs(t.Value)*e.unit[t.Index])
	}
	r := wholeLine()
	if fastest == 0 {
		return r.down, r.up
	}
	e.rho, e.row = e.rho[:0], e.row[:0]
	for _, t := range terms {
		if j := t.Index; e.position[j] == lp.Basic {
			e.rho = append(e.rho, lp.Entry{Index: e.place[j], Value: -t.Value * e.unit[j] / fastest})
		}
	}
	dense := false
	if len(e.rho) > 0 {
		e.rho = e.factor.SolveTransposed(e.rho, e.rho, lu.Leaving)
		dense = e.priceEitherWay()
	}
	// The reduced costs move at these rates, and those of e.row besides.
	rates := e.byVariable
	for _, t := range terms {
		rates[t.Index] += t.Value * e.unit[t.Index] / fastest
	}
	move, d, anyFree := e.move[:len(rates)], e.d[:len(rates)], e.free > 0
	keepSign := func(v int, rate float64) {
		rates[v] = 0
		r.keep(move[v]*d[v], move[v]*rate)
		if anyFree && e.position[v] == lp.AtZero && math.Abs(rate) > leastAlpha {
			r = interval{}
		}
	}
	if dense {
		for v, rate := range rates {
			keepSign(v, rate)
		}
	}
	for _, a := range e.row {
		keepSign(a.Index, a.Value+rates[a.Index])
	}
	for _, t := range terms {
		keepSign(t.Index, rates[t.Index])
	}
	return r.down * e.costUnit / fastest, r.up * e.costUnit / fastest
}

// Move says how fast a variable's bounds move with a parameter.
type Move struct {
	Variable     int
	Lower, Upper float64
}

// BoundRange is how far the parameter of the moves can fall and rise with the basis still
// feasible. No variable is in two of them. A nonbasic variable follows its own bound, and is
// not stopped by its other one.
func (e *Engine) BoundRange(moves []Move) (down, up float64) {
	fastest := 0.0
	for _, m := range moves {
		fastest = max(fastest, max(math.Abs(m.Lower), math.Abs(m.Upper))/e.unit[m.Variable])
	}
	r := wholeLine()
	if fastest == 0 {
		return r.down, r.up
	}
	e.flips = e.flips[:0]
	for _, m := range moves {
		v, unit := m.Variable, e.unit[m.Variable]*fastest
		rate := m.Lower
		switch e.Position(v) {
		case lp.Basic, lp.AtZero:
			continue
		case lp.AtLower:
		case lp.AtUpper:
			rate = m.Upper
		}
		for _, a := range e.a.Line(v) {
			e.flips = append(e.flips, lp.Entry{Index: a.Index, Value: -a.Value * rate / unit})
		}
	}
	e.flips = e.factor.Solve(e.flips, e.flips, lu.Flips)
	rates := e.byPlace
	lp.AddTo(rates, 1, e.flips)
	for _, m := range moves {
		if v := m.Variable; e.position[v] == lp.Basic {
			p, unit := e.place[v], e.unit[v]*fastest
			b := &e.basics[p]
			r.keep(b.x-b.lower, rates[p]-m.Lower/unit)
			r.keep(b.upper-b.x, m.Upper/unit-rates[p])
			rates[p] = 0
		}
	}
	for _, f := range e.flips {
		b, rate := &e.basics[f.Index], rates[f.Index]
		rates[f.Index] = 0
		r.keep(b.x-b.lower, rate)
		r.keep(b.upper-b.x, -rate)
	}
	return r.down / fastest, r.up / fastest
}
