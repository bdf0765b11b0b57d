package branch

import (
	"cmp"
	"math"
	"slices"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// A cut is Σ entries ≤ limit, which holds at every integer point but not at the vertex.
type cut struct {
	entries []lp.Entry
	limit   float64
	// norm is the length of entries, and depth the vertex's distance from the cut.
	norm, depth float64
}

// addCuts strengthens the relaxation at the root, in rounds, for as long as that pays.
func (s *search) addCuts() {
	const (
		mostRounds, scoutingRounds = 30, 3
		// The rounds end when patience of them in a row add less than leastShare to the gain so far.
		patience, leastShare = 3, 0.02
		// Path inequalities are sparse and often close the whole gap, so they are worth a smaller gain.
		leastPathShare = 1e-4
	)
	rounds := mostRounds
	if s.scouting {
		rounds = scoutingRounds
	}
	sep := newSeparator(s)
	first, idle := s.engine.Objective(), 0
	for last := first; rounds > 0 && idle < patience && len(s.fractional) > 0; rounds-- {
		cuts := sep.separate()
		if len(cuts) == 0 {
			break
		}
		before, basis := s.relaxed, s.engine.Basis(nil)
		s.replaceCuts(cuts)
		if status := s.relax(&s.effort.tree); status != engine.Optimal {
			if status == engine.Failed || status == engine.Unbounded {
				s.load(before, basis)
			}
			return
		}
		objective := s.engine.Objective()
		share := leastShare
		if sep.paths > 0 {
			share = leastPathShare
		}
		if idle++; objective-last > share*(objective-first)+rowTolerance*math.Abs(objective) {
			idle = 0
		}
		last = objective
		s.prove(objective)
	}
	if s.relaxed.Rows > s.model.Rows {
		s.replaceCuts(nil)
	}
}

// replaceCuts drops the cuts that are slack at the engine's optimum, and adds others.
func (s *search) replaceCuts(cuts []cut) {
	n, positions := s.model.columns(), s.engine.Basis(nil)
	rows, basis := s.model.constraints(), positions[:n+s.model.Rows]
	for i := s.model.Rows; i < s.relaxed.Rows; i++ {
		if positions[n+i] != lp.Basic {
			rows, basis = append(rows, s.relaxed.row(i)), append(basis, positions[n+i])
		}
	}
	for _, c := range cuts {
		rows, basis = append(rows, constraint{c.entries, -inf, c.limit}), append(basis, lp.Basic)
	}
	s.load(s.model.with(rows, s.model.Lower, s.model.Upper), basis)
}

// A separator finds cuts. Like the engine, it takes each row's activity for one
// more variable, so any combination of rows is an equation Σ a_v x_v = 0.
type separator struct {
	*search
	// By variable, for this round. A weight is a usual size of the variable, so
	// that lengths do not depend on units.
	x, lower, upper, weight []float64
	whole                   []bool

	// links[j] are the rows that hold continuous column j and one integer column alone.
	links   [][]lp.Entry
	weigher *weigher
	paths   int // how many of found are path inequalities
	found   []cut

	// Scratch.
	equation, linked, sum accumulator
	entries               []lp.Entry
	rounder               rounder
	path                  path
	items                 []item
}

func newSeparator(s *search) *separator {
	m := s.model
	sep := &separator{search: s, links: make([][]lp.Entry, m.columns()), weight: make([]float64, m.columns())}
	sep.weigher = newWeigher(s)
	for j := range m.columns() {
		if m.integer[j] {
			continue
		}
		for _, e := range m.Matrix.Line(j) {
			if row := m.byRow.Line(e.Index); len(row) == 2 && m.integer[row[0].Index] != m.integer[row[1].Index] {
				sep.links[j] = append(sep.links[j], e)
			}
		}
	}
	return sep
}

// separate gives a choice of cuts for the engine's optimum.
func (s *separator) separate() []cut {
	m, n := s.relaxed, s.model.columns()
	s.x = s.vertex(s.x, n+m.Rows)
	s.lower = append(append(s.lower[:0], s.domain.lower...), m.Lower[n:]...)
	s.upper = append(append(s.upper[:0], s.domain.upper...), m.Upper[n:]...)
	s.whole, s.weight = append(s.whole[:0], m.integer...), s.weight[:n]
	s.weigher.weigh(s.weight, s.model, s.x)
	for i := range m.Rows {
		row := m.row(i)
		s.whole, s.weight = append(s.whole, m.isWhole(row)), append(s.weight, s.length(row.entries))
	}
	for _, a := range []*accumulator{&s.equation, &s.linked, &s.sum} {
		a.resize(len(s.x))
	}
	s.found, s.paths, s.path.at = nil, 0, make([]int, len(s.x))
	s.roundTableau()
	for i := range s.model.Rows {
		s.pathCuts(i)
		s.coverRow(i)
		s.roundPath(i)
	}
	return s.selectCuts()
}

func (s *separator) length(entries []lp.Entry) float64 {
	sum := 0.0
	for _, e := range entries {
		sum += square(e.Value * s.weight[e.Index])
	}
	return math.Sqrt(sum)
}

func square(v float64) float64 { return v * v }

// A cut is not worth a row unless it is leastDepth deep, and the vertex breaks
// it by the share leastExcess of its limit.
const leastDepth, leastExcess = 1e-4, 1e-7

// longestCut is the most terms that a cut may have. Denser ones slow every node by more than they gain.
func (s *separator) longestCut() int { return 50 + s.model.columns()/10 }

// keep takes Σ entries ≤ limit, in columns alone, for a cut if it is deep, sparse
// and well scaled. Terms too small for the simplex are moved into the limit.
func (s *separator) keep(entries []lp.Entry, limit float64) bool {
	const leastTerm, leastKeptTerm = 1e-5, 1e-7 // beside the largest
	largest := 0.0
	for _, e := range entries {
		if s.lower[e.Index] < s.upper[e.Index] {
			largest = max(largest, math.Abs(e.Value*s.weight[e.Index]))
		}
	}
	kept, size := entries[:0], math.Abs(limit)
	for _, e := range entries {
		j := e.Index
		least := min(e.Value*s.lower[j], e.Value*s.upper[j])
		switch term := math.Abs(e.Value * s.weight[j]); {
		case s.lower[j] == s.upper[j], term < leastTerm*largest && finite(least):
			limit, size = limit-least, size+math.Abs(least)
		case term < leastKeptTerm*largest:
			return false
		default:
			kept = append(kept, e)
		}
	}
	// The limit gives way by its rounding error. If that is all there is to it, it
	// is zero: the engine would take a tiny limit for a sign of tiny units.
	const noise = 1e-11
	if margin := noise * (size + largest); math.Abs(limit) <= margin {
		limit = 0
	} else if !s.model.isWhole(constraint{kept, -inf, limit}) {
		limit += margin
	}
	norm, excess := s.length(kept), lp.Dot(kept, s.x)-limit
	if len(kept) > s.longestCut() || !(excess > leastDepth*norm) || excess < leastExcess*size {
		return false
	}
	s.found = append(s.found, cut{slices.Clone(kept), limit, norm, excess / norm})
	return true
}

// selectCuts takes the deepest cuts that are not nearly parallel to one another.
func (s *separator) selectCuts() []cut {
	const mostCosine = 0.8
	most := 50 + s.model.Rows/10
	slices.SortStableFunc(s.found, func(a, b cut) int { return cmp.Compare(b.depth, a.depth) })
	var chosen []cut
	direction := make([]float64, s.model.columns())
	for _, c := range s.found {
		for _, e := range c.entries {
			direction[e.Index] = e.Value * square(s.weight[e.Index]) / c.norm
		}
		if !slices.ContainsFunc(chosen, func(d cut) bool { return lp.Dot(d.entries, direction) > mostCosine*d.norm }) {
			chosen = append(chosen, c)
		}
		for _, e := range c.entries {
			direction[e.Index] = 0
		}
		if len(chosen) == most {
			break
		}
	}
	return chosen
}
