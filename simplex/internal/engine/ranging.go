package engine

import (
	"math"

	"kantor/simplex/internal/lp"
	"kantor/simplex/internal/lu"
)

// interval is how far a parameter can fall and rise.
type interval struct{ down, up float64 }

func wholeLine() interval { return interval{math.Inf(1), math.Inf(1)} }

// keep narrows the interval to the t for which room + t·rate stays at or above zero.
func (r *interval) keep(room, rate float64) {
	if limit := max(room, 0) / math.Abs(rate); rate < 0 {
		r.up = min(r.up, limit)
	} else if rate > 0 {
		r.down = min(r.down, limit)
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
			e.rho = append(e.rho, lp.Entry{Index: e.place[j], Value: t.Value * e.unit[j] / fastest})
		}
	}
	if len(e.rho) > 0 {
		e.rho = e.factor.SolveTransposed(e.rho, e.rho, lu.Leaving)
		e.priceRow()
	}
	rates := e.byVariable
	lp.AddTo(rates, -1, e.row)
	for _, t := range terms {
		rates[t.Index] += t.Value * e.unit[t.Index] / fastest
	}
	for _, touched := range [...][]lp.Entry{terms, e.row} {
		for _, a := range touched {
			v, rate := a.Index, rates[a.Index]
			rates[v] = 0
			switch {
			case math.Abs(rate) <= leastAlpha:
			case e.position[v] == lp.AtZero:
				r = interval{}
			default:
				r.keep(e.move[v]*e.d[v], e.move[v]*rate)
			}
		}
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
	keepBetween := func(p int, overLower, underUpper float64) {
		b := &e.basics[p]
		if math.Abs(overLower) > leastAlpha {
			r.keep(b.x-b.lower, overLower)
		}
		if math.Abs(underUpper) > leastAlpha {
			r.keep(b.upper-b.x, underUpper)
		}
	}
	rates := e.byPlace
	lp.AddTo(rates, 1, e.flips)
	for _, m := range moves {
		if v := m.Variable; e.position[v] == lp.Basic {
			p, unit := e.place[v], e.unit[v]*fastest
			keepBetween(p, rates[p]-m.Lower/unit, m.Upper/unit-rates[p])
			rates[p] = 0
		}
	}
	for _, f := range e.flips {
		keepBetween(f.Index, rates[f.Index], -rates[f.Index])
		rates[f.Index] = 0
	}
	return r.down / fastest, r.up / fastest
}
