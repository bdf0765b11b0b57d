package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// For each product on Stock, stock[t] goes out of the balance of period t, and (1 − Loss) × stock[t] comes into the next.
//
//	Min ≤ stock[t] ≤ Max, at a cost of Holding cost × stock[t]
//	Closing ≤ stock[last]
//	the demand of the time that Cover looks ahead ≤ stock[t]
type stock struct {
	kept []ledger.Decision
}

func (g *Program) stockRule() func(k int) {
	products := g.Plant.Products
	g.kept = undecided(len(products))
	stock := g.decisions("stock", domain.MeasureStock, g.product, func(plan *domain.Plan, k int) *float64 { return &plan.Products[k].Stock }).
		paying(domain.FieldHoldingCost, func(k int) domain.Number { return products[k].Stock.HoldingCost })
	closing, cover := g.kind("closing", g.product), g.kind("cover", g.product)
	return func(k int) {
		product, o := &products[k], g.product(k)
		if !product.Stocked {
			return
		}
		d, row := g.add(stock, k), product.Stock
		g.kept[k] = d
		g.Post(d, ledger.Stock, k, 1)
		g.SetLower(d.Variable, g.limit(o, domain.FieldMinStock, row.Min, 0))
		g.SetUpper(d.Variable, g.limit(o, domain.FieldMaxStock, row.Max, inf))
		g.Pay(d, g.price(domain.HoldingAccount, o, domain.FieldHoldingCost, row.HoldingCost), 1)
		if product.Next != domain.None {
			g.Post(d, ledger.Opening, product.Next, 1-row.Loss.Value)
		} else if row.Closing.Given {
			g.atLeast(d.Variable, g.limit(o, domain.FieldClosing, row.Closing, 0), row.Min.Given, closing.At(k))
		}
		if row.Cover.Value > 0 {
			covered := g.atLeast(d.Variable, g.demandAhead(k, row.Cover), true, cover.At(k))
			g.Require(covered, g.condition(o, domain.FieldCover, row.Cover.Number))
		}
	}
}

// demandAhead is what is wanted of a product, at its site, within some time of its period's end.
func (g *Program) demandAhead(k int, time domain.Duration) linear.Amount {
	p := g.Plant
	var ahead []linear.Amount
	for _, portion := range ledger.Ahead(p, p.Products[k].Period, time) {
		sales := p.Products[domain.InPeriod(p, k, portion.Period)].Sales
		for _, wanted := range g.demanded[sales.First:sales.End] {
			ahead = append(ahead, wanted.Times(portion.Share))
		}
	}
	return linear.Total(ahead)
}
