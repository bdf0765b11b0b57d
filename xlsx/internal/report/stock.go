package report

import (
	"math"
	"slices"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) openingStock() string {
	return b.Say("Stock at start", "Запас на начало")
}
func (b *builder) closingStock() string { return b.Say("Stock at end", "Запас на конец") }
func (b *builder) owedAtEnd() string    { return b.Say("Owed at end", "Долг на конец") }

// hasLateness reports whether any delivery may come late.
func (b *builder) hasLateness() bool {
	return len(b.in.Periods) > 1 && slices.ContainsFunc(b.in.Demands, func(r model.DemandRow) bool { return r.LateCost.Given })
}

func (b *builder) stockPage() *layout.Page {
	if b.plan == nil || len(b.in.Stocks) == 0 && !b.hasLateness() {
		return nil
	}
	products, plans := b.plant.Products, b.plan.Products
	kept := func(k int, v float64) float64 { return only(products[k].Stocked, v) }
	stock := level(b.closingStock(), func(k int) float64 { return kept(k, plans[k].Stock) }).marking(sheet.Marked, func(k int) bool {
		return plans[k].Stock > 0 && (reaches(plans[k].Stock, products[k].Stock.Max) || fallsTo(plans[k].Stock, b.leastStock(k)))
	})
	least := given(b.Say("Min", "Минимум"), func(k int) float64 { return b.leastStock(k).Or(math.NaN()) })
	most := given(b.Say("Max", "Максимум"), func(k int) float64 { return products[k].Stock.Max.Or(math.NaN()) })
	lost := flow(b.Say("Lost before the next period", "Потери к следующему периоду"), func(k int) float64 {
		return only(products[k].Next != model.None, paid(products[k].Stock.Loss, plans[k].Stock))
	}).when(b.plant.HasPeriods())
	holding := summed(b.money("Holding cost", "Затраты на хранение"), func(k int) float64 { return paid(products[k].Stock.HoldingCost, plans[k].Stock) })
	opening := level(b.openingStock(), func(k int) float64 { return kept(k, plans[k].Opening) }).when(!b.plant.HasPeriods())

	late := level(b.owedAtEnd(), func(k int) float64 {
		return only(products[k].Demand.LateCost.Given || plans[k].Late > 0, plans[k].Late)
	}).
		marking(sheet.Marked, func(k int) bool { return plans[k].Late > 0 }).when(b.hasLateness())
	lateCost := summed(b.money("Late cost", "Затраты на опоздание"), func(k int) float64 { return paid(products[k].Demand.LateCost, plans[k].Late) }).when(b.hasLateness())

	b.traces.stock, b.traces.leastStock, b.traces.mostStock = stock, least, most
	b.places.show(recheck.Stock, stock.cell)
	b.places.show(recheck.Late, late.cell)
	title := b.Say("Stock", "Запасы")
	if b.hasLateness() {
		title = b.Say("Stock and late deliveries", "Запасы и опоздания")
	}
	return b.page(title,
		sentences(when(len(b.in.Stocks) > 0, b.Say("Limits and costs apply to the stock at the end of a period; the last period's Min includes Closing. A stock that stands at a limit is marked.",
			"Границы и затраты относятся к запасу на конец периода; в минимум последнего периода входит конечный запас. Выделены запасы, стоящие на границе.")), b.paidNote()),
		b.tabulate(heading{}, b.products, opening, stock, least, most, lost, holding),
		b.tabulate(heading{title: b.Say("Late deliveries", "Опоздания"), note: b.Say("What was asked for by the end of the period and is delivered later.",
			"То, что требовалось к концу периода, но будет отгружено позже.")}, b.products, late, lateCost))
}

// leastStock is a product's Min or, in the last period, its Closing if that is more.
func (b *builder) leastStock(k int) model.Number {
	p := &b.plant.Products[k]
	if p.Period == len(b.plant.Periods)-1 && p.Stock.Closing.Value > p.Stock.Min.Value {
		return p.Stock.Closing
	}
	return p.Stock.Min
}
