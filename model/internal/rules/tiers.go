package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// An order with tiers lies in exactly one of them. Tier 0 is the offer's own row, and runs from nothing.
//
//	bought = Σ part[n]
//	From[n] × reached[n] ≤ part[n] ≤ From[n+1] × reached[n],  with reached[0] = 1 − Σ the others
//
// With all units it costs Price[n] × part[n]. With extra units, the first From[n] of them cost what the tiers below ask.
func (g *Program) tierRule() func(i int) {
	offers := g.Plant.Offers
	// A member of these families is one tier of one offer.
	type tier struct{ offer, number int }
	var tiers []tier
	ownerOf := func(t int) owner {
		o := g.offer(tiers[t].offer)
		if n := tiers[t].number; n > 0 {
			o.of += " " + g.language().InFull(domain.TiersOf(g.Plant, &offers[tiers[t].offer])[n-1].FromQuantity.Value)
		}
		return o
	}
	isReached := func(plan *domain.Plan, t int) float64 {
		return oneIf(plan.Orders[tiers[t].offer].Tier == tiers[t].number)
	}
	part := g.derived("part", domain.MeasureBought, ownerOf, func(plan *domain.Plan, t int) float64 {
		return isReached(plan, t) * plan.Purchases[tiers[t].offer]
	})
	reached := g.derived("tier reached", domain.MeasureOrdered, ownerOf, isReached)
	reached.Keep = func(plan *domain.Plan, t int, amount float64) {
		if amount > 0.5 {
			plan.Orders[tiers[t].offer].Tier = tiers[t].number
		}
	}
	for _, f := range []*family{part, reached} {
		f.Label = func(t int) ledger.Label { return g.offer(tiers[t].offer).label() }
		f.Tally = func(plan *domain.Plan, t int) *float64 { return &plan.Orders[tiers[t].offer].Paid }
	}
	whole, first := g.kind("tiers", g.offer), g.kind("first tier", g.offer)
	least, most := g.kind("tier from", ownerOf), g.kind("tier unless passed", ownerOf)
	return func(i int) {
		offer, o := &offers[i], g.offer(i)
		if offer.Tiers.Len() == 0 {
			return
		}
		rows := append([]*domain.SupplyRow{offer.Row}, domain.TiersOf(g.Plant, offer)...)
		from := func(n int) float64 {
			if n == len(rows) {
				return inf
			}
			return rows[n].FromQuantity.Value
		}
		sum, only := g.Row(whole.At(i), linear.Zero, linear.Zero), g.Row(first.At(i), linear.NoLower, linear.Constant(from(1)))
		g.Add(sum, g.bought[i].Variable, -1)
		g.Define(sum, linear.Lower|linear.Upper)
		g.Define(only, linear.Upper)
		g.Follow(sum)
		g.floor(g.bought[i], from(len(rows)-1))

		prices := make([]ledger.Price, len(rows))
		for n, row := range rows {
			t := len(tiers)
			tiers = append(tiers, tier{i, n})
			amount := g.add(part, t)
			prices[n] = g.price(domain.PurchaseAccount, o, domain.FieldPurchasePrice, row.Price)
			g.Pay(amount, prices[n], 1)
			g.Serve(amount, g.bought[i:i+1]...)
			g.Add(sum, amount.Variable, 1)
			if n == 0 {
				g.Add(only, amount.Variable, 1)
				continue
			}
			terms := []linear.Term{{Variable: amount.Variable, Weight: 1}}
			g.SetUpper(amount.Variable, linear.Constant(from(n+1)))
			on, _ := g.addSwitch(reached.names.At(t), most.At(t), terms, inf, switched{o, row.FromQuantity, boundOrder})
			g.Add(only, on, from(1))
			start := g.Constrain(least.At(t), linear.Zero, linear.Expression{Terms: terms}, linear.NoUpper)
			g.Add(start, on, -from(n))
			g.Define(start, linear.Lower)
			g.Follow(start)

			d := g.Decide(&reached.Kind, t, on)
			g.Serve(d, g.bought[i:i+1]...)
			if offer.Row.PriceFor.Value == domain.ExtraUnits {
				for below := range n {
					g.Pay(d, prices[below], from(below+1)-from(below))
				}
				g.Pay(d, prices[n], -from(n))
			}
		}
	}
}
