package report

import (
	"math"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) offers() *register {
	offers, products := b.plant.Offers, b.plant.Products
	return b.sited(len(offers), func(i int) model.Place { return products[offers[i].Product].Place },
		key{head: b.Say("Product", "Продукт"), name: func(i int) string { return products[offers[i].Product].Name.Text }},
		optionalKey(b.Say("Supplier", "Поставщик"), len(offers), func(i int) string { return offers[i].Row.Supplier.Text }))
}

func (b *builder) purchasesPage() *layout.Page {
	if b.plan == nil || len(b.plant.Offers) == 0 {
		return nil
	}
	offers, amounts := b.plant.Offers, b.plan.Purchases
	if b.plant.Format < 2 {
		// Each product has one offer, so the balance says it all.
		b.places.show(recheck.Purchase, func(i int) model.Cell { return b.places.finders[recheck.Bought](offers[i].Product) })
		return nil
	}
	bought := flow(b.Say("Bought", "Закуплено"), func(i int) float64 { return amounts[i] }).
		marking(sheet.Marked, func(i int) bool { return amounts[i] > 0 && reaches(amounts[i], offers[i].Row.Available) })
	cost := summed(b.money("Cost", "Затраты"), func(i int) float64 { return paid(offers[i].Row.Price, amounts[i]) })
	b.places.show(recheck.Purchase, bought.cell)
	r, title := b.offers(), b.Say("Purchases", "Закупки")
	note := sentences(b.Say("What is bought from each supplier. An offer that is used up is marked.", "Что закупается у каждого поставщика. Выделены исчерпанные предложения."), b.paidNote())
	available := given(b.Say("Available", "Доступно"), func(i int) float64 { return offers[i].Row.Available.Or(math.NaN()) })
	price := given(b.money("Price", "Цена"), func(i int) float64 { return offers[i].Row.Price.Or(math.NaN()) }).as(layout.Prices)
	if b.plant.HasPeriods() {
		return b.page(title, note, b.tabulate(heading{}, r, bought), b.tabulate(heading{title: cost.head}, r, cost))
	}
	least := given(b.Say("Min", "Минимум"), func(i int) float64 { return offers[i].Row.Min.Or(math.NaN()) })
	return b.page(title, note, b.tabulate(heading{}, r, bought, least, available, price, cost))
}
