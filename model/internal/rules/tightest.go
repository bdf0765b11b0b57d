package rules

import (
	"cmp"
	"slices"

	"gonum.org/v1/gonum/floats"

	"kantor/internal/linear"
	"kantor/simplex"
)

// tightestSet is the set of shifts whose subset inequality asks most of the blank crew of shift v, at the loading x:
//
//	work that must fall in the set − what its other crews can do ≤ Workers × Share × T
//
// A machine's work must fall in the set as far as the other shifts cannot hold it. The
// deciding sets add the limited shifts to v one by one, from the smallest crew to the largest.
func (g *Program) tightestSet(lp *simplex.Problem, x []float64, v int) []int {
	p := g.Plant
	shop := &p.Shops[p.Shifts[v].Shop]
	// room is the hours that a crew can work, which are unlimited for a blank one that is not settled yet.
	room := func(u int) float64 {
		if p.Shifts[u].Row.Workers.Given || g.workers[u].Variable != linear.None {
			return float64(g.crewFor(x, u)) * g.lengthAt(x, u)
		}
		return -lp.Rows[g.crewRows[u]].Lower
	}
	set, loads := []int{v}, make([]float64, len(g.busy[v]))
	for u := shop.Shifts.First; u < shop.Shifts.End; u++ {
		if u != v && room(u) < inf {
			set = append(set, u)
		}
		for i, busy := range g.busy[u] {
			loads[i] += x[busy]
		}
	}
	slices.SortStableFunc(set[1:], func(a, b int) int { return cmp.Compare(room(a)/p.Shifts[a].Share, room(b)/p.Shifts[b].Share) })

	needs, outside, others := make([]float64, len(set)), g.horizonAt(x, p.Shifts[v].Shop), 0.0
	for n, u := range set {
		outside -= g.lengthAt(x, u)
		if u != v {
			others += room(u)
		}
		needs[n] = -others
		for i, load := range loads {
			needs[n] += max(0, load-float64(p.Machines[shop.Machines.First+i].Count)*outside)
		}
	}
	return set[:floats.MaxIdx(needs)+1]
}

// workBehind is the busy hours of a lone blank shift's tightest set, or nil if minimising it first would not pay.
//
// Minimising a blank shift's own hours keeps the other crews full, and a full crew links all machines, which makes
// every step of the simplex dense. The hours of the whole set can fall without that, and end close to the same point.
func (g *Program) workBehind(lp *simplex.Problem, x []float64, shifts []int) (work []linear.Variable) {
	if len(g.Plant.Rates) < fewestRates || len(shifts) != 1 || g.workers[shifts[0]].Variable != linear.None {
		return nil
	}
	shop, set := g.Plant.Shops[g.Plant.Shifts[shifts[0]].Shop], g.tightestSet(lp, x, shifts[0])
	// The hours of all shifts are the machine hours, which Start or the goal has seen to.
	if len(set) == 1 || len(set) == shop.Shifts.Len() {
		return nil
	}
	for _, u := range set {
		work = append(work, g.busy[u]...)
	}
	return work
}
