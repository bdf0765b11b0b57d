package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// For each product, at each site and in each period, the ledger holds:
//
//	all that comes in = all that goes out + surplus
//	surplus ≤ Max surplus, at a cost of Surplus cost × surplus
//
// Opening stock, receipts and what the past has started come in whatever the plan does.
type balances struct {
	surplus []ledger.Decision
	// arrivals run parallel to Plant.Arrivals.
	arrivals []ledger.Decision
}

func (g *Program) surplusRule() func(k int) {
	products := g.Plant.Products
	g.surplus = undecided(len(products))
	surplus := g.decisions("surplus", domain.MeasureSurplus, g.product, func(plan *domain.Plan, k int) *float64 { return &plan.Products[k].Surplus }).
		paying(domain.FieldSurplusCost, func(k int) domain.Number { return products[k].Demand.SurplusCost })
	g.onPrices(func(duals []float64, prices *domain.Prices) {
		prices.Products = make([]float64, len(products))
		for k := range products {
			prices.Products[k] = g.Balance(k).Price(duals)
		}
	})
	return func(k int) {
		o, row, d := g.product(k), products[k].Demand, g.add(surplus, k)
		g.surplus[k] = d
		g.Post(d, ledger.Surplus, k, 1)
		g.SetUpper(d.Variable, g.limit(o, domain.FieldMaxSurplus, row.MaxSurplus, inf))
		g.Pay(d, g.price(domain.SurplusAccount, o, domain.FieldSurplusCost, row.SurplusCost), 1)
	}
}

func (g *Program) arrival(i int) owner {
	arrival := &g.Plant.Arrivals[i]
	if arrival.Product == domain.None {
		return g.product(arrival.Since).with(arrival.Partner)
	}
	return g.product(arrival.Product).with(arrival.Partner)
}

func (g *Program) arrivalRule() func(i int) {
	p := g.Plant
	g.arrivals = undecided(len(p.Arrivals))
	given := g.derived("given", domain.MeasureReceipts, g.arrival, func(_ *domain.Plan, i int) float64 { return p.Arrivals[i].Source.Value })
	return func(i int) {
		arrival, o := &p.Arrivals[i], g.arrival(i)
		field := domain.FieldActual
		switch {
		case arrival.Measure == domain.MeasureReceipts:
			field = domain.FieldReceipt
		case arrival.Measure == domain.MeasureOpening && arrival.Source == p.Products[arrival.Product].Stock.Opening:
			field = domain.FieldOpening
		}
		amount := g.limitLike(linear.Figure{Settled: field == domain.FieldActual}, o, field, arrival.Source)
		g.arrivals[i] = g.DecideAs(&given.Kind, i, linear.Given(amount))
		g.Enter(ledger.Posting{
			Column: ledger.ColumnOf(arrival.Measure), Amount: arrival.Factor, Decision: g.arrivals[i].ID,
			Product: int32(arrival.Product), Since: int32(arrival.Since), Lot: domain.None,
		})
	}
}

// undoPairs takes out of a point the pairs that undo each other for nothing, such as free feedstock that is bought and
// left over. After format 1 other rules may need such a pair, and the least surplus is a tie instead.
func (g *Program) undoPairs(x []float64) {
	p := g.Plant
	undo := func(a, b linear.Variable, cost float64) {
		if both := min(a.At(x), b.At(x)); both > 0 && cost >= 0 {
			x[a], x[b] = tolerance.Cancel(x[a]-both, x[a]), tolerance.Cancel(x[b]-both, x[b])
		}
	}
	for i, offer := range p.Offers {
		if p.Format == 1 {
			undo(g.bought[i].Variable, g.surplus[offer.Product].Variable, offer.Row.Price.Value+p.Products[offer.Product].Demand.SurplusCost.Value)
		}
	}
	for i, sale := range p.Sales {
		row := sale.Row
		undo(g.shortage[i], g.extra[i], row.ShortageCost.Value)
		if p.Format == 1 {
			undo(g.shortage[i], g.surplus[sale.Product].Variable, row.ShortageCost.Value+row.Price.Value+row.SurplusCost.Value)
		}
	}
}
