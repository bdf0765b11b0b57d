package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// For each product:
//
//	delivered = Demand − shortage + extra, which earns Price × delivered
//	shortage ≤ Demand,  only with a Shortage cost
//	extra ≤ Max − Demand,  only with a Price
//
// There is neither shortage nor extra unless the goal is least cost.
type demand struct {
	demanded        []linear.Amount
	shortage, extra []linear.Variable
}

func (g *Program) mayFallShort(k int) bool {
	return g.Plant.Goal == domain.LeastCost && g.Plant.Products[k].Demand.ShortageCost.Given
}

func (g *Program) maySellMore(k int) bool {
	return g.Plant.Goal == domain.LeastCost && g.Plant.Products[k].Demand.Price.Given
}

func (g *Program) demandRule() func(k int) {
	g.demanded = make([]linear.Amount, len(g.Plant.Products))
	return func(k int) {
		if want := g.Plant.Products[k].Demand; want.Demand.Given {
			g.demanded[k] = g.limitLike(linear.Figure{Essential: true, Capped: want.Max.Given, Cap: want.Max.Value}, g.product(k), domain.FieldDemand, want.Demand)
		}
	}
}

// deliveryBounds are Demand as the two sides of a balance. It stands in the way only on a side that delivered cannot pass.
func (g *Program) deliveryBounds(k int) (least, most linear.Amount) {
	least, most = g.demanded[k], g.demanded[k]
	if g.mayFallShort(k) {
		least = least.Firm()
	}
	if g.maySellMore(k) {
		most = most.Firm()
	}
	return least, most
}

func (g *Program) salesRule() func(k int) {
	products := g.Plant.Products
	g.shortage, g.extra = none[linear.Variable](len(products)), none[linear.Variable](len(products))
	shortage := g.kind("shortage", g.product)
	extra := g.paidKind("extra", g.product, domain.FieldSalePrice, func(k int) domain.Number { return products[k].Demand.Price })
	return func(k int) {
		o, want := g.product(k), products[k].Demand
		if g.mayFallShort(k) {
			g.shortage[k] = g.inflow(k, shortage.At(k))
			g.SetUpper(g.shortage[k], g.demanded[k].Firm())
			g.Charge(g.cost(o, domain.FieldShortageCost, want.ShortageCost, 1), g.shortage[k], 1)
		}
		if g.maySellMore(k) {
			g.extra[k] = g.outflow(k, extra.At(k))
			g.SetUpper(g.extra[k], g.limit(o, domain.FieldMaxDelivery, want.Max, inf).Minus(g.demanded[k].Firm()))
			price := g.cost(o, domain.FieldSalePrice, want.Price, -1)
			g.ChargeAmount(price, g.demanded[k])
			g.Charge(price, g.extra[k], 1)
			g.Charge(price, g.shortage[k], -1)
		}
	}
}

func (g *Program) readDemand(x []float64, plan *domain.Plan) {
	for k := range plan.Products {
		got := &plan.Products[k]
		got.Shortage = g.shortage[k].At(x)
		got.Delivered = g.demanded[k].Value - got.Shortage + g.extra[k].At(x)
	}
}
