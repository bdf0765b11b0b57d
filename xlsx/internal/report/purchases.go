package report

import (
	"math"
	"slices"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) offers() *register {
	offers, products := b.plant.Offers, b.plant.Products
	var unit key
	if b.plant.Format > 2 {
		unit = b.unitKey(len(offers), func(i int) int { return offers[i].Product })
	}
	return b.sited(len(offers), func(i int) model.Place { return products[offers[i].Product].Place },
		b.productKey(func(i int) string { return products[offers[i].Product].Name.Text }),
		optionalKey(b.Say("Supplier", "Поставщик"), len(offers), func(i int) string { return offers[i].Row.Supplier.Text }), unit)
}

func (b *builder) purchasesPage() *layout.Page {
	if b.plan == nil || len(b.plant.Offers) == 0 {
		return nil
	}
	offers, amounts, orders, r := b.plant.Offers, b.plan.Purchases, b.plan.Orders, b.offers()
	available := given(b.Say("Available", "Доступно"), func(i int) float64 { return offers[i].Row.Available.Or(math.NaN()) })
	bought := flow(b.Say("Bought", "Закуплено"), func(i int) float64 { return amounts[i] }).
		marking(sheet.Marked, func(i int) bool { return amounts[i] > 0 && reaches(amounts[i], offers[i].Row.Available) })
	b.addResources(r, r.label, bought.number, available.number)
	if b.plant.Format < 2 {
		// Each product has one offer, so the balance says it all.
		b.places.show(recheck.Purchase, func(i int) model.Cell { return b.places.finders[recheck.Bought](offers[i].Product) })
		return nil
	}
	b.places.show(recheck.Purchase, bought.cell)
	cost := summed(b.money("Cost", "Затраты"), func(i int) float64 { return only(offers[i].Row.Price.Given, orders[i].Paid) })
	price := given(b.money("Price", "Цена"), func(i int) float64 { return b.tables.Purchase(i).Price }).as(layout.Prices)
	fee := summed(b.money("Order fees", "Плата за заказы"), func(i int) float64 { return only(offers[i].Row.Fixed.Given, orders[i].Fixed) }).
		when(anyGiven(b.in.Supplies, func(r model.SupplyRow) model.Number { return r.Fixed }))
	title := b.Say("Purchases", "Закупки")
	note := sentences(b.Say("What is bought from each supplier. An offer that is used up is marked.", "Что закупается у каждого поставщика. Выделены исчерпанные предложения."),
		when(b.hasLeadTimes(), b.Say("A purchase stands in the period in which it is ordered.", "Закупка показана в периоде заказа.")), b.paidNote())
	if !b.plant.HasPeriods() {
		least := given(b.Say("Min", "Минимум"), func(i int) float64 { return offers[i].Row.Min.Or(math.NaN()) })
		return b.page(title, note, b.tabulate(heading{}, r, bought, least, available, price, cost, fee), b.tiers(r), b.byFamily(r, cost))
	}
	paidPrice := level(price.head, func(i int) float64 { return only(amounts[i] > 0, price.number(i)) }).as(layout.Prices)
	return b.page(title, note, b.tabulate(heading{}, r, bought), b.tabulate(heading{title: cost.head}, r, cost),
		b.tabulate(heading{title: price.head}, r, paidPrice), b.tabulate(heading{title: fee.head}, r, fee), b.tiers(r), b.byFamily(r, cost))
}

// tiers says which price each order reaches, and how far the next one is. It is nil if no offer has tiers.
func (b *builder) tiers(r *register) *statement {
	offers := b.plant.Offers
	if !slices.ContainsFunc(offers, func(o model.Offer) bool { return o.Tiers.Len() > 0 }) {
		return nil
	}
	ordered := func(i int) bool { return offers[i].Tiers.Len() > 0 && b.plan.Purchases[i] > 0 }
	next := func(figure func(tier *model.SupplyRow, amount float64) float64) func(i int) float64 {
		return func(i int) float64 {
			if p := b.tables.Purchase(i); ordered(i) && p.Next != nil {
				return figure(p.Next, p.Amount)
			}
			return math.NaN()
		}
	}
	return b.tabulate(heading{title: b.Say("Price tiers", "Ступени цен"), whole: true, note: b.Say(
		"Tier 1 is the offer's first price. With tiers, the price above is the average over the order.",
		"Ступень 1 — первая цена предложения. При ступенях цена выше — средняя по заказу.")}, r,
		level(b.Say("Tier", "Ступень"), func(i int) float64 { return only(ordered(i), float64(b.plan.Orders[i].Tier+1)) }).as(layout.Counts),
		level(b.Say("More to the next tier", "До следующей ступени"), next(func(tier *model.SupplyRow, amount float64) float64 { return minus(tier.FromQuantity.Value, amount) })),
		level(b.money("Next tier's price", "Цена следующей ступени"), next(func(tier *model.SupplyRow, _ float64) float64 { return tier.Price.Value })).as(layout.Prices))
}
