package linear

import (
	"maps"
	"math"
	"slices"

	"kantor/simplex"
)

// With is the Problem at other values of some limits and costs, which are given by their indexes in Figures.
func (p *Program) With(changed map[int]float64) *simplex.Problem {
	lp := Clone(p.Problem)
	if p.Change(lp, changed); !p.charged {
		return lp
	}
	SetCosts(lp, nil)
	lp.Offset = 0
	for _, c := range p.charges {
		quantity := c.quantity.Value
		for _, t := range c.quantity.terms {
			quantity += p.valueOf(t, changed) - p.valueOf(t, nil)
		}
		paid := p.valueOf(term{factor: p.Figures[c.cost].weight * quantity, figure: c.cost, other: None}, changed)
		if c.variable == None {
			lp.Offset += paid
		} else {
			lp.Columns[c.variable].Cost += paid
		}
	}
	return lp
}

// Alike reports whether two problems are the same but for rounding.
func Alike(a, b *simplex.Problem) bool {
	const rounding = 1e-11
	near := func(x, y float64) bool { return x == y || math.Abs(x-y) <= rounding*min(math.Abs(x), math.Abs(y)) }
	sums := func(entries []simplex.Entry) map[int]float64 {
		byRow := map[int]float64{}
		for _, e := range entries {
			byRow[e.Row] += e.Value
		}
		return byRow
	}
	return near(a.Offset, b.Offset) &&
		slices.EqualFunc(a.Rows, b.Rows, func(a, b simplex.Row) bool { return near(a.Lower, b.Lower) && near(a.Upper, b.Upper) }) &&
		slices.EqualFunc(a.Columns, b.Columns, func(a, b simplex.Column) bool {
			return a.Integer == b.Integer && near(a.Cost, b.Cost) && near(a.Lower, b.Lower) && near(a.Upper, b.Upper) &&
				(slices.Equal(a.Entries, b.Entries) || maps.EqualFunc(sums(a.Entries), sums(b.Entries), near))
		})
}
