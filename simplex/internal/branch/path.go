package branch

import (
	"math"

	"kantor/simplex/internal/lp"
)

// A path is a chain of rows, such as the balances of one product from period to period, with the
// sums of its first 1, 2, … l rows. In each sum the variables are measured from a bound, as t ≥ 0, and
// those with negative coefficients are dropped, which leaves Σ a_j t_j ≥ D_k: what flows in covers the demand so far.
//
// Let a_j be t_j's largest coefficient in any sum, and E_j the largest demand before it first appears.
// For any set S of variables that have indicators y_j, Van Roy and Wolsey's path inequality is
//
//	Σ_{j∉S} a_j t_j + Σ_{j∈S} (D_l − E_j) y_j ≥ D_l
//
// since until the first open variable of S appears, the others must cover the demand. For lot sizing
// these are the (l, S) inequalities, which describe the hull when capacity does not bind.
type path struct {
	inflows []inflow
	// at is 1 + each variable's index in inflows, or 0.
	at           []int
	demand, size float64 // D_l, and the size of its terms
}

type inflow struct {
	term
	earlier float64 // E_j
	// by is the indicator with the least value, which is open. That is +Inf if there is none.
	by   indicator
	open float64
}

// pathCuts follows the flow out of row i, taken either way round, and keeps the inequalities that the vertex breaks.
func (s *separator) pathCuts(i int) {
	const longest = 24
	if !s.touchesIndicator(i) {
		return
	}
	p := &s.path
	for _, sign := range [...]float64{1, -1} {
		s.equation.reset()
		s.equation.addRow(sign, s.model, i)
		for range longest {
			outflow, raised := s.extendInflows()
			if raised && !s.keepPath() || outflow < 0 || len(s.equation.used) > s.longestCut() || !s.cancel(outflow) {
				break
			}
		}
		for _, f := range p.inflows {
			p.at[f.variable] = 0
		}
		p.inflows, p.demand, p.size = p.inflows[:0], 0, 0
	}
}

// touchesIndicator says that row i has a column in use whose indicator is only partly open.
func (s *separator) touchesIndicator(i int) bool {
	for _, e := range s.model.byRow.Line(i) {
		if _, open := s.leastOpen(e.Index); open < 1-wholeTolerance && s.x[e.Index] > s.lower[e.Index] {
			return true
		}
	}
	return false
}

// leastOpen returns the indicator of variable v that has the least value, and that value, or +Inf.
func (s *separator) leastOpen(v int) (by indicator, open float64) {
	open = inf
	if v < len(s.indicators) {
		for _, y := range s.indicators[v] {
			if value := y.sign * (s.x[y.column] - y.bound); value < open {
				by, open = y, value
			}
		}
	}
	return by, open
}

// fromBound measures a·x_v from v's nearer bound, or from the lower one if an indicator can hold it there.
func (s *separator) fromBound(v int, a float64) term {
	t, x := term{variable: v, sign: 1, bound: s.lower[v]}, s.x[v]
	if s.upper[v]-x < x-s.lower[v] && (v >= len(s.indicators) || len(s.indicators[v]) == 0) {
		t.sign, t.bound = -1, s.upper[v]
	}
	t.a, t.t, t.free = t.sign*a, t.sign*(x-t.bound), !finite(t.bound)
	return t
}

// extendInflows takes the equation for the path's next sum, if that raises the demand.
// It also returns the continuous column by which most flows out, or -1.
func (s *separator) extendInflows() (outflow int, raised bool) {
	p, n := &s.path, s.model.columns()
	outflow, most, demand, size := -1, 0.0, 0.0, 0.0
	for _, v := range s.equation.used {
		a := s.equation.at(v)
		if a == 0 {
			continue
		}
		t := s.fromBound(v, a)
		demand, size = demand-a*t.bound, size+math.Abs(a*t.bound)
		if flow := -t.a * t.t; v < n && !s.whole[v] && (t.free || flow > most && t.t > wholeTolerance*s.weight[v]) {
			if outflow, most = v, flow; t.free {
				return v, false
			}
		}
	}
	s.visited += 4 * len(s.equation.used)
	if !(demand > p.demand+rowTolerance*size) {
		return outflow, false
	}
	for _, v := range s.equation.used {
		switch t := s.fromBound(v, s.equation.at(v)); {
		case t.a <= 0 || s.lower[v] == s.upper[v]:
		case p.at[v] > 0:
			f := &p.inflows[p.at[v]-1]
			f.a = max(f.a, t.a)
		default:
			f := inflow{term: t, earlier: p.demand}
			if f.by, f.open = s.leastOpen(v); v < n && s.whole[v] {
				f.by, f.open = indicator{v, t.sign, t.bound}, t.t
			}
			p.inflows = append(p.inflows, f)
			p.at[v] = len(p.inflows)
		}
	}
	p.demand, p.size = demand, max(p.size, size)
	return outflow, true
}

// cancel adds to the equation the row that takes column j out of it with the least slack, and of those the shortest.
func (s *separator) cancel(j int) bool {
	const mostEntries = 500
	m, n := s.model, s.model.columns()
	best, leastRoom, shortest := lp.Entry{Index: -1}, inf, mostEntries
	for _, e := range m.Matrix.Line(j) {
		length, room := len(m.byRow.Line(e.Index)), max(s.room(n+e.Index), wholeTolerance)
		if s.equation.size[n+e.Index] == 0 && length < mostEntries && (room < leastRoom || room == leastRoom && length < shortest) {
			best, leastRoom, shortest = e, room, length
		}
	}
	if best.Index >= 0 {
		s.equation.addRow(-s.equation.at(j)/best.Value, m, best.Index)
	}
	return best.Index >= 0
}

// keepPath keeps the path inequality that the vertex breaks most. It reports whether any indicator
// counts for less than its flow. If none does, a longer path gains nothing from these rows.
func (s *separator) keepPath() (promising bool) {
	const leastShortfall = 1e-4 // share of the demand
	p := &s.path
	covered := 0.0
	for k := range p.inflows {
		f := &p.inflows[k]
		flow, allowed := f.a*f.t, (p.demand-f.earlier)*f.open
		covered += min(flow, allowed)
		promising = promising || flow-allowed > leastShortfall*p.demand
	}
	if !promising || !(covered < (1-leastShortfall)*p.demand) || p.demand < leastDemand*p.size {
		return promising
	}
	s.sum.reset()
	limit := -p.demand
	for _, f := range p.inflows {
		if rest := p.demand - f.earlier; rest*f.open <= f.a*f.t {
			limit += s.addTerm(term{variable: f.by.column, sign: f.by.sign, bound: f.by.bound}, -rest)
		} else {
			limit += s.addTerm(f.term, -f.a)
		}
	}
	s.entries = s.sum.gather(s.entries)
	s.paths += lp.Count(s.keep(s.entries, limit))
	return true
}
