package branch

import (
	"cmp"
	"math"
	"math/rand/v2"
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

// replaceCuts drops the cuts that are slack at the engine's optimum, and adds others. Unless it is to rescale, the
// variables keep their units, and so their pricing weights, which saves many iterations.
func (s *search) replaceCuts(cuts []cut, rescale bool) {
	n, positions := s.model.columns(), s.engine.Basis(nil)
	rows := s.model.constraints()
	kept := make([]int, n+s.model.Rows, len(positions)) // the variables' places in the present engine
	for v := range kept {
		kept[v] = v
	}
	for i := s.model.Rows; i < s.relaxed.Rows; i++ {
		if positions[n+i] != lp.Basic {
			rows, kept = append(rows, s.relaxed.row(i)), append(kept, n+i)
		} else {
			s.pool.add(s.relaxed.row(i))
		}
	}
	old, basis, units := s.engine, make([]lp.Position, len(kept)), make([]float64, len(kept))
	for v, place := range kept {
		basis[v], units[v] = positions[place], old.Scale()[place]
	}
	for _, c := range cuts {
		rows, basis = append(rows, constraint{c.entries, -inf, c.limit}), append(basis, lp.Basic)
		units = append(units, engine.RowUnit(c.entries, units))
	}
	relaxed := s.model.with(rows, s.model.Lower, s.model.Upper)
	relaxed.base = s.model
	s.guardModel(relaxed)
	if rescale {
		s.load(relaxed, basis)
		return
	}
	s.loadScaled(relaxed, basis, units)
	s.engine.TakeWeights(old, kept)
}

// A separator finds cuts. Like the engine, it takes each row's activity for one
// more variable, so any combination of rows is an equation Σ a_v x_v = 0.
type separator struct {
	*search
	// By variable, for this round. A weight is a usual size of the variable, so
	// that lengths do not depend on units.
	x, lower, upper, weight []float64
	whole                   []bool

	// links[j] are the rows that hold the amount j and one choice alone.
	links   [][]lp.Entry
	weigher *weigher
	random  *rand.Rand
	paths   int // how many of found are path or dicut inequalities
	found   []cut
	visited int // entries, since the work was last counted

	// Scratch.
	equation, linked, sum accumulator
	entries               []lp.Entry
	rounder               rounder
	path                  path
	items                 []item
	cutSet                cutSet
	members               []member
}

func newSeparator(s *search) *separator {
	m := s.model
	sep := &separator{search: s, links: make([][]lp.Entry, m.columns()), weight: make([]float64, m.columns())}
	sep.weigher, sep.random = newWeigher(s), rand.New(rand.NewPCG(1, 2))
	return sep
}

// findLinks lists the links, among which are the cuts of that shape.
func (s *separator) findLinks() {
	for j := range s.links {
		s.links[j] = s.links[j][:0]
	}
	for i := range s.relaxed.Rows {
		if !s.relaxed.isLink(i) {
			continue
		}
		for _, e := range s.relaxed.byRow.Line(i) {
			if s.model.isFlow(e.Index) {
				s.links[e.Index] = append(s.links[e.Index], lp.Entry{Index: i, Value: e.Value})
			}
		}
	}
}

// prepare begins a round at the engine's optimum.
func (s *separator) prepare() {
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
	s.visited += 10 * int(m.size())
}

// separate gives a choice of cuts for the engine's optimum.
func (s *separator) separate() []cut {
	s.prepare()
	s.findLinks()
	s.impliedBounds()
	s.searchPool()
	s.dicuts()
	rows := s.model.Rows
	if s.thorough && s.model.size() < largeModel {
		rows = s.relaxed.Rows // cuts are rounded again
	}
	for i := 0; i < rows && !s.exhausted(); i++ {
		if i < s.model.Rows {
			s.pathCuts(i)
			s.coverRow(i)
		}
		s.roundPath(i)
		s.countVisits()
	}
	if s.paths < len(s.fractional)/4 || s.paths == 0 { // these are dense, and slow the rounds down
		s.roundTableau()
	}
	s.watchCuts()
	defer s.countVisits()
	return s.selectCuts()
}

// countVisits counts the separator's work since it was last called.
func (s *separator) countVisits() {
	const visitsPerSum, workPerVisit = 10, 3
	for _, a := range [...]*accumulator{&s.equation, &s.linked, &s.sum} {
		s.visited += visitsPerSum * a.added
		a.added = 0
	}
	s.spend(workPerVisit * float64(s.visited))
	s.visited = 0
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
func (s *separator) longestCut() int {
	const usual, thorough, columnsPerTerm = 50, 200, 10
	if s.thorough {
		return thorough + s.model.columns()/columnsPerTerm
	}
	return usual + s.model.columns()/columnsPerTerm
}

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
	if len(kept) > s.longestCut() || !finite(excess) || !(excess > leastDepth*norm) || excess < leastExcess*size {
		return false
	}
	s.found = append(s.found, cut{slices.Clone(kept), limit, norm, excess / norm})
	return true
}

// selectCuts takes the cuts that are deepest for their length, and are not nearly parallel to one another.
func (s *separator) selectCuts() []cut {
	const mostCosine = 0.8
	most := 50 + s.model.Rows/10
	if s.thorough {
		most = 100 + s.model.Rows/4
	}
	merit := func(c cut) float64 { return c.depth / math.Sqrt(float64(len(c.entries))) }
	slices.SortStableFunc(s.found, func(a, b cut) int { return cmp.Compare(merit(b), merit(a)) })
	var chosen []cut
	// directions has the chosen cuts' unit vectors by column, so that only cuts that share a column are compared.
	directions, cosines := make([][]lp.Entry, s.model.columns()), &s.sum
	cosines.resize(most)
	for _, c := range s.found {
		cosines.reset()
		for _, e := range c.entries {
			cosines.addAll(e.Value*s.weight[e.Index]/c.norm, directions[e.Index])
		}
		s.visited += cosines.added
		cosines.added = 0
		if slices.ContainsFunc(cosines.used, func(k int) bool { return cosines.value[k] > mostCosine }) {
			continue
		}
		for _, e := range c.entries {
			directions[e.Index] = append(directions[e.Index], lp.Entry{Index: len(chosen), Value: e.Value * s.weight[e.Index] / c.norm})
		}
		chosen = append(chosen, c)
		if len(chosen) == most {
			break
		}
	}
	return chosen
}
