package linear

import (
	"math"
	"sync"

	"kantor/internal/tolerance"
	"kantor/simplex"
)

// figureUses index the bounds, coefficients and charges by figure. They are made when first needed.
type figureUses struct {
	once                          sync.Once
	bounds, coefficients, charges lists
}

// lists holds a list of indexes for each figure.
type lists struct {
	starts, items []int32
}

func (l lists) of(figure int) []int32 { return l.items[l.starts[figure]:l.starts[figure+1]] }

// listsOf files each of some items under the figures that each tells of.
func listsOf(figures, items int, each func(item int, file func(figure int32))) lists {
	l := lists{starts: make([]int32, figures+2)}
	last := make([]int32, figures)
	pass := func(visit func(figure, item int32)) {
		clear(last)
		item := int32(0)
		file := func(figure int32) {
			if figure != None && last[figure] != item+1 {
				last[figure] = item + 1
				visit(figure, item)
			}
		}
		for ; int(item) < items; item++ {
			each(int(item), file)
		}
	}
	pass(func(figure, _ int32) { l.starts[figure+2]++ })
	for f := range figures {
		l.starts[f+2] += l.starts[f+1]
	}
	l.items = make([]int32, l.starts[figures+1])
	pass(func(figure, item int32) {
		l.items[l.starts[figure+1]] = item
		l.starts[figure+1]++
	})
	return l
}

func (p *Program) index() *figureUses {
	u, n := &p.uses, len(p.Figures)
	fileAll := func(terms []term, file func(int32)) {
		for _, t := range terms {
			file(t.figure)
			file(t.other)
		}
	}
	u.once.Do(func() {
		u.bounds = listsOf(n, len(p.bounds), func(i int, file func(int32)) { fileAll(p.bounds[i].terms, file) })
		u.coefficients = listsOf(n, len(p.coefficients), func(i int, file func(int32)) { file(p.coefficients[i].figure) })
		u.charges = listsOf(n, len(p.charges), func(i int, file func(int32)) {
			file(p.charges[i].cost)
			fileAll(p.charges[i].quantity.terms, file)
		})
	})
	return u
}

// Used reports whether a figure has any part in the program.
func (p *Program) Used(figure int) bool {
	u := p.index()
	return len(u.bounds.of(figure))+len(u.coefficients.of(figure))+len(u.charges.of(figure)) > 0
}

// rate is the derivative of some terms by a figure.
func (p *Program) rate(terms []term, figure int) float64 {
	rate := 0.0
	for _, t := range terms {
		switch {
		case int(t.figure) == figure && t.other == None:
			rate += t.factor
		case int(t.figure) == figure:
			rate += t.factor * p.Figures[t.other].Value
		case int(t.other) == figure:
			rate += t.factor * p.Figures[t.figure].Value
		}
	}
	return rate
}

// Moves is what one unit more of some limits does to the bounds, with one move for each row or column.
// A coefficient acts as a move of its row, as if its variable stayed at the value that at gives.
// A condition moves the rows that it rules.
func (p *Program) Moves(at func(Variable) float64, limits ...int) []simplex.Move {
	var moves []simplex.Move
	var places map[side]int
	move := func(row bool, index int) *simplex.Move {
		// Most figures have one or two moves, and need no map.
		const few = 8
		if places == nil && len(moves) < few {
			for i := range moves {
				if moves[i].Row == row && moves[i].Index == index {
					return &moves[i]
				}
			}
		} else {
			if places == nil {
				places = map[side]int{}
				for i, m := range moves {
					places[side{row: m.Row, index: m.Index}] = i
				}
			}
			if i, known := places[side{row: row, index: index}]; known {
				return &moves[i]
			}
			places[side{row: row, index: index}] = len(moves)
		}
		moves = append(moves, simplex.Move{Row: row, Index: index})
		return &moves[len(moves)-1]
	}
	u := p.index()
	for _, limit := range limits {
		for _, i := range u.bounds.of(limit) {
			b := &p.bounds[i]
			if m, rate := move(b.row, b.index), p.rate(b.terms, limit); b.upper {
				m.Upper += rate
			} else {
				m.Lower += rate
			}
		}
		for _, i := range u.coefficients.of(limit) {
			c, rate := &p.coefficients[i], 1.0
			if c.variable != None {
				rate = -c.factor * at(c.variable)
			}
			m, row := move(true, int(c.row)), p.Problem.Rows[c.row]
			if row.Lower > -inf {
				m.Lower += rate
			}
			if row.Upper < inf {
				m.Upper += rate
			}
		}
	}
	return moves
}

// Curved reports whether a limit is a coefficient of a variable other than a whole
// number, so that the objective is not linear in it even with those fixed.
func (p *Program) Curved(limit int) bool {
	for _, i := range p.index().coefficients.of(limit) {
		if v := p.coefficients[i].variable; v != None && !p.Problem.Columns[v].Integer {
			return true
		}
	}
	return false
}

// Taken is how much of a limit a point takes: the value at which its bounds, together, would have no room
// left. Its upper bounds count if it has any. It is NaN if the point says nothing, as of an idle blend's recipe.
func (p *Program) Taken(limit int, x []float64, activities []tolerance.Sum) float64 {
	var sides [2]struct {
		room tolerance.Sum
		rate float64
	}
	for _, m := range p.Moves(func(v Variable) float64 { return x[v] }, limit) {
		value := tolerance.Sum{}
		if m.Row {
			value = activities[m.Index]
		} else {
			value = value.Plus(x[m.Index])
		}
		lower, upper := Bounds(p.Problem, m)
		for i, b := range [2][2]float64{{upper, m.Upper}, {lower, m.Lower}} {
			if s := &sides[i]; b[1] != 0 {
				s.room, s.rate = s.room.Plus(b[0]), s.rate+b[1]
				s.room.Value, s.room.Size = s.room.Value-value.Value, s.room.Size+value.Size
			}
		}
	}
	for _, s := range sides {
		if value := p.Figures[limit].Value; s.rate != 0 {
			return tolerance.Cancel(value-s.room.Clean()/s.rate, value)
		}
	}
	return math.NaN()
}
