package engine

import (
	"kantor/simplex/internal/lp"
	"kantor/simplex/internal/lu"
)

// Position is where variable v stands. A fixed one is on the side that its reduced cost presses against.
func (e *Engine) Position(v int) lp.Position {
	switch {
	case e.position[v] == lp.Basic || e.lower[v] != e.upper[v]:
		return e.position[v]
	case e.d[v] < 0:
		return lp.AtUpper
	}
	return lp.AtLower
}

// Basis returns the position of every variable, in the memory of dst.
func (e *Engine) Basis(dst []lp.Position) []lp.Position {
	dst = lp.Resize(dst, len(e.x))
	for v := range dst {
		dst[v] = e.Position(v)
	}
	return dst
}

// SetBasis gives each variable a position, as far as that makes a basis. If too many are to be
// basic, some that are not basic yet stay out; if too few, some that are stay in.
func (e *Engine) SetBasis(positions []lp.Position) {
	p := 0
	for v, position := range positions {
		if e.position[v] == lp.Basic {
			continue
		}
		if position != lp.Basic {
			e.rest(v, position == lp.AtUpper)
			continue
		}
		for p < e.m && positions[e.head[p]] == lp.Basic {
			p++
		}
		if p < e.m {
			e.exchange(v, p, 0, positions[e.head[p]] == lp.AtUpper)
			e.basics[p].weight = 1
			e.factored, e.dualsKnown = false, false
		}
	}
}

// TakeWeights copies the pricing weights of another engine, in which variable v is places[v]. They hold as long
// as the units and the basis are the same, but for rows that are basic.
func (e *Engine) TakeWeights(from *Engine, places []int) {
	for v, place := range places {
		if e.position[v] == lp.Basic && from.position[place] == lp.Basic {
			e.basics[e.place[v]].weight = from.basics[from.place[place]].weight
		}
	}
}

// Snapshot is a basis with all that was computed for it. Its memory is used again by each Save.
type Snapshot struct {
	position             []lp.Position
	head                 []int
	basics               []basic
	d                    []float64
	version              lu.Version
	factored, dualsKnown bool
}

// Save records the present basis in s.
func (e *Engine) Save(s *Snapshot) {
	s.position = e.Basis(s.position)
	s.head = append(s.head[:0], e.head...)
	s.basics = append(s.basics[:0], e.basics...)
	s.d = append(s.d[:0], e.d...)
	s.version, s.factored, s.dualsKnown = e.factor.Version(), e.factored, e.dualsKnown && e.costsLoaded
}

// Restore returns to a basis saved since the costs last changed. The bounds stay as they are now.
// The factorisation is wound back if it has only been updated since.
func (e *Engine) Restore(s *Snapshot) {
	for v, position := range s.position {
		switch now := e.position[v]; position {
		case now:
		case lp.Basic:
			e.byRow.exclude(&e.a, v)
		default:
			if now == lp.Basic {
				e.byRow.include(&e.a, v)
			}
			e.rest(v, position == lp.AtUpper)
		}
	}
	for p, v := range s.head {
		if e.head[p] != v {
			e.seat(v, p, 0)
		}
	}
	copy(e.basics, s.basics)
	copy(e.d, s.d)
	e.factored, e.dualsKnown = s.factored && e.factor.Rewind(s.version), s.dualsKnown
}

// TableauRow returns the nonbasic terms of the equation x_v + Σ Value·x_Index = 0 for a basic v,
// in the memory of dst.
func (e *Engine) TableauRow(v int, dst []lp.Entry) []lp.Entry {
	dst = dst[:0]
	if !e.factored {
		e.factorize()
	}
	if e.position[v] != lp.Basic {
		return dst
	}
	e.solveRow(e.place[v])
	e.priceRow()
	for _, a := range e.row {
		dst = append(dst, lp.Entry{Index: a.Index, Value: a.Value * e.unit[v] / e.unit[a.Index]})
	}
	return dst
}
