package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// For each product, at each site and in each period:
//
//	Σ Yield × level + all else that comes in − all else that goes out − surplus = Demand − Opening
//	surplus ≤ Max surplus
//
// The other rules add what comes in and goes out.
type balances struct {
	balanceRows []linear.Row
	surplus     []linear.Variable
}

func (g *Program) balanceRule() func(k int) {
	products := g.Plant.Products
	g.balanceRows, g.surplus = none[linear.Row](len(products)), none[linear.Variable](len(products))
	balance := g.kind("balance", g.product)
	surplus := g.paidKind("surplus", g.product, domain.FieldSurplusCost, func(k int) domain.Number { return products[k].Demand.SurplusCost })
	return func(k int) {
		o, want := g.product(k), products[k].Demand
		least, most := g.deliveryBounds(k)
		opening := g.opening(k)
		g.balanceRows[k] = g.Row(balance.At(k), least.Minus(opening), most.Minus(opening))
		g.surplus[k] = g.outflow(k, surplus.At(k))
		g.SetUpper(g.surplus[k], g.limit(o, domain.FieldMaxSurplus, want.MaxSurplus, inf))
		g.Charge(g.cost(o, domain.FieldSurplusCost, want.SurplusCost, 1), g.surplus[k], 1)
	}
}

// inflow adds a variable that comes into a product's balance, and outflow one that goes out of it.
func (g *Program) inflow(k int, label linear.Label) linear.Variable  { return g.flow(k, label, 1) }
func (g *Program) outflow(k int, label linear.Label) linear.Variable { return g.flow(k, label, -1) }

func (g *Program) flow(k int, label linear.Label, sign float64) linear.Variable {
	v := g.Variable(label)
	g.Add(g.balanceRows[k], v, sign)
	return v
}

func (g *Program) addFlow(i int) {
	flow := &g.Plant.Flows[i]
	g.Add(g.balanceRows[flow.Product], g.level[flow.Method], flow.Yield.Value)
	if flow.Lot != domain.None {
		g.Add(g.sourceRows[flow.Lot], g.level[flow.Method], flow.Yield.Value)
	}
}

// Balance is a product's row.
func (g *Program) Balance(k int) linear.Row { return g.balanceRows[k] }

// readBalances first takes out the pairs that undo each other for nothing, such as free feedstock that is
// bought and left over. In format 2 other rules may need such a pair, and the least surplus is a tie instead.
func (g *Program) readBalances(x []float64, plan *domain.Plan) {
	if g.Plant.Format == 1 {
		for i, offer := range g.Plant.Offers {
			undo(x, g.bought[i], g.surplus[offer.Product], offer.Row.Price.Value+g.Plant.Products[offer.Product].Demand.SurplusCost.Value)
		}
	}
	for k := range plan.Products {
		want := g.Plant.Products[k].Demand
		if undo(x, g.shortage[k], g.extra[k], want.ShortageCost.Value); g.Plant.Format == 1 {
			undo(x, g.shortage[k], g.surplus[k], want.ShortageCost.Value+want.Price.Value+want.SurplusCost.Value)
		}
		plan.Products[k].Surplus = x[g.surplus[k]]
	}
}

func undo(x []float64, a, b linear.Variable, cost float64) {
	if both := min(a.At(x), b.At(x)); both > 0 && cost >= 0 {
		x[a], x[b] = tolerance.Cancel(x[a]-both, x[a]), tolerance.Cancel(x[b]-both, x[b])
	}
}

func (g *Program) priceBalances(duals []float64, prices *domain.Prices) {
	prices.Products = pricesOf(g.balanceRows, duals)
}
