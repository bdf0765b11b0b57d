package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// For each customer with a Late cost, in each period but the last, late[t] comes into
// the balance of period t and goes out of the next, at a cost of Late cost × late[t].
//
//	late[t] − late[t−1] ≤ delivered[t]
func (g *Program) lateRule() func(k int) {
	p := g.Plant
	lates, rows := undecided(len(p.Sales)), none[linear.Row](len(p.Sales))
	late := g.decisions("late", domain.MeasureLate, g.sale, func(plan *domain.Plan, i int) *float64 { return &plan.Sales[i].Late }).
		paying(domain.FieldLateCost, func(i int) domain.Number { return p.Sales[i].Row.LateCost })
	owed := g.kind("owed", g.sale)
	g.onComplete(func(plan *domain.Plan) {
		for i, sale := range p.Sales {
			plan.Sales[i].Owed = sale.Owed
			if sale.Previous != domain.None {
				plan.Sales[i].Owed = plan.Sales[sale.Previous].Late
			}
		}
	})
	g.onPrices(func(duals []float64, prices *domain.Prices) {
		prices.Owing, prices.Late = gainsOf(rows, duals, -1), make([]float64, len(p.Products))
		for k := range p.Products {
			if sales := p.Products[k].Sales; sales.Len() > 0 {
				prices.Late[k] = prices.Owing[sales.First]
			}
		}
	})
	return func(k int) {
		product := &p.Products[k]
		for i := product.Sales.First; i < product.Sales.End; i++ {
			sale := &p.Sales[i]
			if !sale.Row.LateCost.Given || product.Next == domain.None {
				continue
			}
			d := g.add(late, i)
			lates[i] = d
			g.Post(d, ledger.Late, k, 1)
			g.Post(d, ledger.Owed, product.Next, 1)
			g.Pay(d, g.price(domain.LateAccount, g.sale(i), domain.FieldLateCost, sale.Row.LateCost), 1)

			growth := ledger.Sum{}.Plus(d, 1).Plus(g.delivered[i], -1)
			if sale.Previous != domain.None {
				growth = growth.Plus(lates[sale.Previous], -1)
			}
			sum := g.Express(growth)
			sum.Least = sum.Least.Firm()
			rows[i] = g.Constrain(owed.At(i), linear.NoLower, sum, linear.Constant(sale.Owed))
			g.Define(rows[i], linear.Upper)
			// Owing less in one period only ever means owing less in the later ones too.
			g.Follow(rows[i])
		}
	}
}
