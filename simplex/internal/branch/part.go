package branch

import (
	"math"

	"kantor/simplex/internal/lp"
)

// A part is a small model that is built column by column.
type part struct {
	model
	rows []constraint
}

// addColumn adds one with the given place in the whole problem, or -1, and returns its place in the part.
func (p *part) addColumn(origin int, cost, lower, upper float64, integer bool) int {
	p.origin, p.Cost, p.integer = append(p.origin, origin), append(p.Cost, cost), append(p.integer, integer)
	p.Lower, p.Upper = append(p.Lower, lower), append(p.Upper, upper)
	return len(p.Cost) - 1
}

func (p *part) build() *model { return p.with(p.rows, p.Lower, p.Upper) }

// trade says on what terms the rows of a local part may trade.
type trade struct {
	// share of the flows outside may give way, or take up more. At 0 there is no trade.
	share float64
	// spread is the share of the price by which buying is dearer and selling cheaper.
	spread float64
}

// localPart builds the model within a region, with all else held at the best point, and those cuts of the guide
// that lie within it. It also returns the region's columns, which are the part's first.
//
// Held flows are a narrow cage: a product cannot move a run to another month if the others keep all of that
// month's capacity. So a row that the region shares with flows outside it may trade with them, near the row's price
// at the best point. What the part's search finds is then only a proposal, for the evaluator to judge.
func (im *improver) localPart(r *region, terms trade) (local *model, columns []int) {
	m, x := im.guide.model, im.evaluator.x
	var p part
	p.Offset = im.objective
	place, touched := make([]int32, m.columns()), make([]bool, m.Rows)
	for j, has := range r.has {
		place[j] = -1
		if !has {
			continue
		}
		place[j] = int32(p.addColumn(m.origin[j], m.Cost[j], im.lower[j], im.upper[j], m.integer[j]))
		columns = append(columns, j)
		p.Offset -= m.Cost[j] * x[j]
		for _, e := range m.Matrix.Line(j) {
			touched[e.Index] = true
		}
	}
	near := make([]float64, len(columns))
	for k, j := range columns {
		near[k] = x[j]
	}
	for i := range m.Rows {
		if !touched[i] {
			continue
		}
		whole, row := m.row(i), constraint{}
		constant, largest, flows, sharesFlows := 0.0, 0.0, 0.0, false
		for _, e := range whole.entries {
			if k := place[e.Index]; k >= 0 {
				row.entries = append(row.entries, lp.Entry{Index: int(k), Value: e.Value})
				continue
			}
			term := e.Value * x[e.Index]
			constant, largest = constant+term, max(largest, math.Abs(term))
			if m.isFlow(e.Index) {
				flows, sharesFlows = flows+math.Abs(term), true
			}
		}
		im.spend(10 * float64(len(whole.entries)))
		isCut := i >= im.model.Rows
		if isCut && sharesFlows {
			continue
		}
		row.lower, row.upper = shift(whole.lower, constant, largest), shift(whole.upper, constant, largest)
		row = row.admitting(near, largest)
		if !isCut && sharesFlows && (im.evaluator.duals[i] != 0 || whole.lower == whole.upper) {
			p.addTrade(&row, im.evaluator.duals[i], terms.share*flows, terms.spread)
		}
		p.rows = append(p.rows, row)
	}
	return p.build(), columns
}

// addTrade lets a row be raised or lowered by at most the given amount.
func (p *part) addTrade(row *constraint, price, amount, spread float64) {
	if amount == 0 {
		return
	}
	for _, sign := range [...]float64{1, -1} {
		k := p.addColumn(-1, sign*price+spread*math.Abs(price), 0, amount, false)
		row.entries = append(row.entries, lp.Entry{Index: k, Value: sign})
	}
}
