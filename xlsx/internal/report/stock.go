package report

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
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
	return len(b.in.Periods) > 1 && anyGiven(b.in.Demands, func(r model.DemandRow) model.Number { return r.LateCost }) ||
		slices.ContainsFunc(b.in.Actuals, func(r model.ActualRow) bool { return r.Figure.Value == domain.MeasureLate })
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
		return only(b.someSale(k, mayBeLate) || plans[k].Late > 0, plans[k].Late)
	}).
		marking(sheet.Marked, func(k int) bool { return plans[k].Late > 0 }).when(b.hasLateness())
	lateCost := summed(b.money("Late cost", "Затраты на опоздание"),
		b.overSales(func(row *model.DemandRow, got *model.SalePlan) float64 { return paid(row.LateCost, got.Late) })).when(b.hasLateness())

	b.traces.stock, b.traces.leastStock, b.traces.mostStock = stock, least, most
	b.places.show(recheck.Stock, stock.cell)
	b.places.show(recheck.Late, late.cell)
	title := b.Say("Stock", "Запасы")
	if b.hasLateness() {
		title = b.Say("Stock and late deliveries", "Запасы и опоздания")
	}
	return b.page(title,
		sentences(when(len(b.in.Stocks) > 0, b.Say("Limits and costs apply to the stock at the end of a period; the last period's Min includes Closing. A stock that stands at a limit is marked.",
			"Границы и затраты относятся к запасу на конец периода; в минимум последнего периода входит конечный запас. Выделены запасы, стоящие на границе.")),
			when(anyGiven(b.in.Stocks, func(r model.StockRow) model.Number { return r.Cover.Number }), b.Say("Min includes what Cover asks for.", "В минимум входит и норма запаса.")),
			b.paidNote()),
		b.tabulate(heading{}, b.products, opening, stock, least, most, lost, holding),
		b.byFamily(b.products, stock, holding),
		b.tabulate(heading{title: b.Say("Late deliveries", "Опоздания"), note: b.Say("What was asked for by the end of the period and is delivered later.",
			"То, что требовалось к концу периода, но будет отгружено позже.")}, b.products, late, lateCost))
}

// leastStock is the greatest of a product's Min, what its Cover asks for and, in the last period, its Closing.
func (b *builder) leastStock(k int) model.Number {
	p := &b.plant.Products[k]
	least := p.Stock.Min
	if p.Period == len(b.plant.Periods)-1 && p.Stock.Closing.Value > least.Value {
		least = p.Stock.Closing
	}
	if p.Stock.Cover.Value == 0 {
		return least
	}
	cover, later := 0.0, p
	for _, portion := range ledger.Ahead((*domain.Plant)(b.plant), p.Period, p.Stock.Cover) {
		for later.Period < portion.Period && later.Next != model.None {
			later = &b.plant.Products[later.Next]
		}
		cover += portion.Share * later.Demand.Demand.Value
	}
	return model.Number{Value: max(least.Value, cover), Given: true}
}
