package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// For each customer of a product:
//
//	delivered = Demand − shortage + extra, which earns Price × delivered
//	shortage ≤ Demand,  only with a Shortage cost, or with a Forecast and a Price
//	extra ≤ Max − Demand,  only with a Price and no Forecast
//
// A Forecast stands for Demand. There is neither shortage nor extra unless the goal is least cost.
type demand struct {
	// All run parallel to Plant.Sales.
	demanded        []linear.Amount
	delivered       []ledger.Decision
	shortage, extra []linear.Variable
}

func (g *Program) sale(i int) owner {
	sale := &g.Plant.Sales[i]
	return g.product(sale.Product).with(sale.Row.Customer.Text)
}

func (g *Program) demandRule() func(k int) {
	p := g.Plant
	g.demanded, g.delivered = make([]linear.Amount, len(p.Sales)), undecided(len(p.Sales))
	g.shortage, g.extra = none[linear.Variable](len(p.Sales)), none[linear.Variable](len(p.Sales))
	short := g.decisions("shortage", domain.MeasureShortage, g.sale, func(plan *domain.Plan, i int) *float64 { return &plan.Sales[i].Shortage })
	// A delivery has no variable of its own. The family names those that add to it.
	delivered := g.decisions("extra", domain.MeasureDelivered, g.sale, func(plan *domain.Plan, i int) *float64 { return &plan.Sales[i].Delivered }).
		paying(domain.FieldSalePrice, func(i int) domain.Number { return p.Sales[i].Row.Price })
	return func(k int) {
		for i := p.Products[k].Sales.First; i < p.Products[k].Sales.End; i++ {
			o, row, costs := g.sale(i), p.Sales[i].Row, p.Goal == domain.LeastCost
			wanted := g.wanted(o, row)
			// Demand stands in the way only on a side that delivered cannot pass.
			sum := linear.Given(wanted)
			if costs && (row.ShortageCost.Given || row.Forecast.Given && row.Price.Given) {
				g.shortage[i] = g.Variable(short.names.At(i))
				g.SetUpper(g.shortage[i], wanted.Firm())
				sum.Add(g.shortage[i], -1)
				sum.Least = wanted.Firm()
			}
			if costs && row.Price.Given && !row.Forecast.Given {
				g.extra[i] = g.Variable(delivered.names.At(i))
				g.SetUpper(g.extra[i], g.limit(o, domain.FieldMaxDelivery, row.Max, inf).Minus(wanted.Firm()))
				sum.Add(g.extra[i], 1)
				sum.Most = wanted.Firm()
			}
			shortage := g.Decide(&short.Kind, i, g.shortage[i])
			g.Post(shortage, ledger.Shortage, k, 1)
			g.Pay(shortage, g.price(domain.ShortageAccount, o, domain.FieldShortageCost, row.ShortageCost), 1)

			g.demanded[i], g.delivered[i] = wanted, g.DecideAs(&delivered.Kind, i, sum)
			g.Post(g.delivered[i], ledger.Delivered, k, 1)
			g.Pay(g.delivered[i], g.price(domain.RevenueAccount, o, domain.FieldSalePrice, row.Price), 1)
		}
	}
}

func (g *Program) wanted(o owner, row *domain.DemandRow) linear.Amount {
	switch {
	case row.Forecast.Given:
		return g.limitLike(linear.Figure{Essential: true}, o, domain.FieldForecast, row.Forecast)
	case row.Demand.Given:
		return g.limitLike(linear.Figure{Essential: true, Capped: row.Max.Given, Cap: row.Max.Value}, o, domain.FieldDemand, row.Demand)
	}
	return linear.Zero
}
