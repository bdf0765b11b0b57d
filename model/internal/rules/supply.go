package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
)

// For each offer, what is bought comes into the balance after the Lead time:
//
//	Min ≤ bought ≤ Available, at a cost of Price × bought
//
// An order may be a choice and come in batches, as in choice.go. tiers.go prices an offer with tiers.
type supply struct {
	bought []ledger.Decision
}

func (g *Program) offer(i int) owner {
	offer := &g.Plant.Offers[i]
	return g.product(offer.Product).with(offer.Row.Supplier.Text)
}

func (g *Program) supplyRule() func(k int) {
	offers := g.Plant.Offers
	g.bought = undecided(len(offers))
	byProduct := make([][]int, len(g.Plant.Products))
	for i := range offers {
		byProduct[offers[i].Product] = append(byProduct[offers[i].Product], i)
	}
	bought := g.decisions("bought", domain.MeasureBought, g.offer, func(plan *domain.Plan, i int) *float64 { return &plan.Purchases[i] }).
		paying(domain.FieldPurchasePrice, func(i int) domain.Number { return offers[i].Row.Price })
	bought.Tally = func(plan *domain.Plan, i int) *float64 { return &plan.Orders[i].Paid }
	ordered := g.switches("order in use", domain.MeasureOrdered, g.offer, func(plan *domain.Plan, i int) *bool { return &plan.Orders[i].InUse })
	ordered.Tally = func(plan *domain.Plan, i int) *float64 { return &plan.Orders[i].Fixed }
	choose := g.choiceRule(ordered, choiceFields{"order", domain.FieldOrderFee, domain.FieldMinOrder, boundOrder})
	batch := g.batchRule("ordered batches", g.offer, domain.FieldOrderBatch)
	g.onComplete(func(plan *domain.Plan) {
		for i := range offers {
			if !offers[i].Choice {
				plan.Orders[i].InUse = plan.Purchases[i] > 0
			}
		}
	})
	return func(k int) {
		for _, i := range byProduct[k] {
			o, row, d := g.offer(i), offers[i].Row, g.add(bought, i)
			g.bought[i] = d
			g.PostAfter(row.LeadTime, d, ledger.Bought, k, 1)
			g.SetLower(d.Variable, g.limit(o, domain.FieldMinPurchase, row.Min, 0))
			g.SetUpper(d.Variable, g.limit(o, domain.FieldAvailable, row.Available, inf))
			if offers[i].Tiers.Len() == 0 {
				g.Pay(d, g.price(domain.PurchaseAccount, o, domain.FieldPurchasePrice, row.Price), 1)
			}
			if offers[i].Choice {
				choose(i, choice{decisions: g.bought[i : i+1], fixed: row.Fixed, least: row.MinIfUsed})
			}
			batch(i, d, row.BatchSize)
		}
	}
}
