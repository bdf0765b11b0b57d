package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// Each unit of a method's level uses its Yield of each input at once, and makes that of each output after the Lead time.
// For each product and each method that a From names as its source:
//
//	all that is drawn from the source ≤ what the source makes
type yields struct {
	sourceRows []linear.Row
}

func (g *Program) lot(l int) owner {
	lot := g.Plant.Lots[l]
	return g.product(lot.Product).with(g.Plant.Methods[lot.Source].Name.Text).numbered(l)
}

// sourceRule adds the rows, which postYield fills.
func (g *Program) sourceRule() func(l int) {
	g.sourceRows = none[linear.Row](len(g.Plant.Lots))
	from := g.kind("from", g.lot)
	g.onPrices(func(duals []float64, prices *domain.Prices) { prices.Lots = gainsOf(g.sourceRows, duals, 1) })
	return func(l int) {
		g.sourceRows[l] = g.Row(from.At(l), linear.Zero, linear.NoUpper)
		g.Require(g.sourceRows[l], g.condition(g.lot(l), domain.FieldFrom, domain.Number{Cell: g.Plant.Lots[l].Cell}))
	}
}

func (g *Program) postYield(i int) {
	flow := &g.Plant.Flows[i]
	level, column, amount := g.level[flow.Method], ledger.Made, flow.Yield.Value
	lead := g.Plant.Methods[flow.Method].Cost.LeadTime
	if amount <= 0 {
		column, amount, lead = ledger.Used, -amount, domain.Duration{}
	}
	postings := g.PostAfter(lead, level, column, flow.Product, amount)
	if flow.Lot != domain.None {
		for n := range postings {
			postings[n].Lot = int32(flow.Lot)
		}
		g.Add(g.sourceRows[flow.Lot], level.Variable, flow.Yield.Value)
	}
}
