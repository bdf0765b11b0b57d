package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// For each offer:
//
//	Min ≤ bought ≤ Available, at a cost of Price × bought
type supply struct {
	bought []linear.Variable
	// offers index Plant.Offers by product.
	offers [][]int
}

func (g *Program) offer(i int) owner {
	offer := g.Plant.Offers[i]
	return g.product(offer.Product).with(offer.Row.Supplier.Text)
}

func (g *Program) supplyRule() func(k int) {
	offers := g.Plant.Offers
	g.bought, g.offers = none[linear.Variable](len(offers)), make([][]int, len(g.Plant.Products))
	for i, offer := range offers {
		g.offers[offer.Product] = append(g.offers[offer.Product], i)
	}
	bought := g.paidKind("bought", g.offer, domain.FieldPurchasePrice, func(i int) domain.Number { return offers[i].Row.Price })
	return func(k int) {
		for _, i := range g.offers[k] {
			o, row := g.offer(i), offers[i].Row
			g.bought[i] = g.inflow(k, bought.At(i))
			g.SetLower(g.bought[i], g.limit(o, domain.FieldMinPurchase, row.Min, 0))
			g.SetUpper(g.bought[i], g.limit(o, domain.FieldAvailable, row.Available, inf))
			g.Charge(g.cost(o, domain.FieldPurchasePrice, row.Price, 1), g.bought[i], 1)
		}
	}
}

func (g *Program) readSupply(x []float64, plan *domain.Plan) {
	plan.Purchases = valuesOf(g.bought, x)
	for i, offer := range g.Plant.Offers {
		plan.Products[offer.Product].Bought += plan.Purchases[i]
	}
}
