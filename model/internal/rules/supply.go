package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
)

// For each offer:
//
//	Min ≤ bought ≤ Available, at a cost of Price × bought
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
			g.Post(d, ledger.Bought, k, 1)
			g.SetLower(d.Variable, g.limit(o, domain.FieldMinPurchase, row.Min, 0))
			g.SetUpper(d.Variable, g.limit(o, domain.FieldAvailable, row.Available, inf))
			g.Pay(d, g.price(domain.PurchaseAccount, o, domain.FieldPurchasePrice, row.Price), 1)
		}
	}
}
