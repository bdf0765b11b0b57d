package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// Each unit of a method's level uses its Yield of each input at once, and makes that of each output after the Lead time.
// For each product and each method that a From names as its source:
//
//	all that is drawn from the source ≤ what arrives from it
type yields struct {
	sourceRows []linear.Row
}

func (g *Program) lot(l int) owner {
	lot := g.Plant.Lots[l]
	return g.product(lot.Product).with(g.Plant.Methods[lot.Source].Name.Text).numbered(l)
}

// sourceRule adds the rows, which fillSources fills.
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
	if amount := flow.Yield.Value; amount > 0 {
		g.PostAfter(g.Plant.Methods[flow.Method].Cost.LeadTime, g.level[flow.Method], ledger.Made, flow.Product, amount)
	} else {
		g.Enter(ledger.Posting{
			Column: ledger.Used, Amount: -amount, Decision: g.level[flow.Method].ID, Product: int32(flow.Product), Since: domain.None, Lot: int32(flow.Lot),
		})
	}
}

// fillSources ties to a lot all that arrives from its source, whenever that was started.
func (g *Program) fillSources(l int) {
	lot := &g.Plant.Lots[l]
	source := g.Plant.Methods[lot.Source].Name.Text
	var left ledger.Sum
	for _, i := range g.PostingsTo(lot.Product) {
		posting := &g.Postings[i]
		if posting.Column == ledger.Made && g.maker(posting.Decision) == source {
			posting.Lot = int32(l)
		}
		if int(posting.Lot) == l {
			left = append(left, ledger.Term{Decision: posting.Decision, Weight: posting.Sign * posting.Amount})
		}
	}
	sum := g.Express(left)
	g.SetRange(g.sourceRows[l], sum.Most.Times(-1), linear.NoUpper)
	for _, t := range sum.Terms {
		g.Add(g.sourceRows[l], t.Variable, t.Weight)
	}
}

// maker is the method behind a decision that makes something: a level, or an arrival from the past.
func (g *Program) maker(decision int32) string {
	if kind, _ := g.About(decision); kind.Figure == domain.MeasureLevel {
		return g.LabelOf(decision).Name
	}
	return g.LabelOf(decision).Item
}
