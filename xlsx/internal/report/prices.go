package report

import (
	"math"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// twoSided reports whether a unit more and a unit less are known to differ.
func twoSided(s model.Slope) bool { return s.Kinked() && !math.IsNaN(s.Up) && !math.IsNaN(s.Down) }

func (b *builder) pricesPage() *layout.Page {
	s := b.result.Sensitivity
	if s == nil || !b.plant.HasPeriods() {
		return nil
	}
	factor := func(at model.Place) float64 { return b.plant.Periods[at.Period].Discount }
	price := func(head string, number func(k int) float64) *field {
		return level(head, number).as(layout.Prices).marking(sheet.Marked, func(k int) bool { return twoSided(s.Products[k]) })
	}
	shadow, reduced := b.money("Shadow price", "Теневая цена"), b.money("Reduced cost", "Оценка способа")
	page := b.page(b.Say("Prices by period", "Цены по периодам"), sentences(
		b.Say("A product's shadow price is what needing one more unit in that period costs. Where one unit more and one unit less differ it is marked, and the sensitivity sheet gives both.",
			"Теневая цена продукта — во что обходится потребность в ещё одной единице в этом периоде. Если цены при увеличении и уменьшении различаются, она выделена, а обе даны на листе чувствительности."),
		when(b.discounted(), b.Say("Prices are in each period's own money, not discounted, except in the table that is discounted to the first period.",
			"Цены даны в деньгах своего периода, без дисконта, кроме таблицы с дисконтом к первому периоду.")),
		b.heldFast(), b.fixedChoices(), b.choicesNote()),
		b.tabulate(heading{title: shadow, whole: true}, b.products, price(shadow, func(k int) float64 { return s.Products[k].Price / factor(b.plant.Products[k].Place) })),
		b.tabulate(heading{title: b.money("Shadow price, discounted", "Теневая цена с дисконтом"), whole: true}, b.products,
			price(shadow, func(k int) float64 { return s.Products[k].Price }).when(b.discounted())),
		b.tabulate(heading{title: reduced, note: b.reducedCostNote()}, b.methods,
			level(reduced, func(j int) float64 { return s.ReducedCosts[j] / factor(b.plant.Methods[j].Place) }).as(layout.Prices)))
	page.Unprinted = true
	return page
}
