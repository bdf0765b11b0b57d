package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// For each product with a Late cost, in each period but the last, late[t] comes into
// the balance of period t and goes out of the next, at a cost of Late cost × late[t].
//
//	late[t] − late[t−1] ≤ delivered[t]
type lateness struct {
	late     []linear.Variable
	lateRows []linear.Row
}

func (g *Program) lateRule() func(k int) {
	products := g.Plant.Products
	g.late, g.lateRows = none[linear.Variable](len(products)), none[linear.Row](len(products))
	late := g.paidKind("late", g.product, domain.FieldLateCost, func(k int) domain.Number { return products[k].Demand.LateCost })
	owed := g.kind("owed", g.product)
	return func(k int) {
		product := &products[k]
		if !product.Demand.LateCost.Given || product.Next == domain.None {
			return
		}
		g.late[k] = g.inflow(k, late.At(k))
		g.Add(g.balanceRows[product.Next], g.late[k], -1)
		g.Charge(g.cost(g.product(k), domain.FieldLateCost, product.Demand.LateCost, 1), g.late[k], 1)

		row := g.Row(owed.At(k), linear.NoLower, g.demanded[k].Firm())
		g.lateRows[k] = row
		g.Define(row, linear.Upper)
		g.Add(row, g.late[k], 1)
		g.Add(row, g.shortage[k], 1)
		g.Add(row, g.extra[k], -1)
		if product.Previous != domain.None {
			g.Add(row, g.late[product.Previous], -1)
		}
	}
}

func (g *Program) readLateness(x []float64, plan *domain.Plan) {
	for k, late := range g.late {
		plan.Products[k].Late = late.At(x)
	}
}

func (g *Program) priceLateness(duals []float64, prices *domain.Prices) {
	prices.Late = gainsOf(g.lateRows, duals, -1)
}
