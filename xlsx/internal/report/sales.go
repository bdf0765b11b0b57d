package report

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/internal/table"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func mayBeLate(row *model.DemandRow) bool { return row.LateCost.Given }

func mayFallShort(row *model.DemandRow) bool {
	return row.ShortageCost.Given || row.Forecast.Given && row.Price.Given
}

// asked reports whether a product has a row on Demand.
func (b *builder) asked(k int) bool {
	return b.someSale(k, func(*model.DemandRow) bool { return true })
}

// someSale reports whether any customer's row for a product passes a test.
func (b *builder) someSale(k int, test func(row *model.DemandRow) bool) bool {
	span := b.plant.Products[k].Sales
	return slices.ContainsFunc(b.plant.Sales[span.First:span.End], func(s domain.Sale) bool { return test(s.Row) })
}

// overSales adds up a figure over a product's customers. It is NaN if none of them has it.
func (b *builder) overSales(figure func(row *model.DemandRow, got *model.SalePlan) float64) func(k int) float64 {
	return func(k int) float64 {
		sum, span := math.NaN(), b.plant.Products[k].Sales
		for i := span.First; i < span.End; i++ {
			if v := figure(b.plant.Sales[i].Row, &b.plan.Sales[i]); !math.IsNaN(v) {
				sum = orZero(sum) + v
			}
		}
		return sum
	}
}

func (b *builder) hasCustomers() bool {
	return slices.ContainsFunc(b.in.Demands, func(r model.DemandRow) bool { return r.Customer.Text != "" })
}

// showSales finds the sales among their products' figures. With customers they have a sheet of their own.
func (b *builder) showSales(delivered, shortage, late *field) {
	if b.hasCustomers() {
		return
	}
	ofProduct := func(f *field) func(i int) model.Cell {
		return func(i int) model.Cell { return f.cell(b.plant.Sales[i].Product) }
	}
	b.places.show(recheck.SaleDelivered, ofProduct(delivered))
	b.places.show(recheck.SaleShortage, ofProduct(shortage))
	b.places.show(recheck.SaleLate, ofProduct(late))
}

func (b *builder) salesPage() *layout.Page {
	if b.plan == nil || !b.hasCustomers() {
		return nil
	}
	sales := make([]table.Sale, len(b.plan.Sales))
	for i := range sales {
		sales[i] = b.tables.Sale(i)
	}
	row := func(i int) *model.DemandRow { return b.plant.Sales[i].Row }
	r := b.sited(len(sales), func(i int) model.Place { return sales[i].Place },
		b.productKey(func(i int) string { return sales[i].Product }),
		key{head: b.Say("Customer", "Покупатель"), name: func(i int) string { return sales[i].Customer }},
		b.unitKey(len(sales), func(i int) int { return b.plant.Sales[i].Product }))
	demand := flow(b.Say("Demand", "Потребность"), func(i int) float64 { return row(i).Wanted().Or(math.NaN()) })
	delivered := flow(b.Say("Delivered", "Поставлено"), func(i int) float64 { return sales[i].Delivered })
	shortage := flow(b.Say("Shortage", "Дефицит"), func(i int) float64 { return sales[i].Shortage }).
		where(func(i int) bool { return mayFallShort(row(i)) }).marking(sheet.Marked, func(i int) bool { return sales[i].Shortage > 0 })
	late := level(b.owedAtEnd(), func(i int) float64 { return sales[i].Late }).
		where(func(i int) bool { return mayBeLate(row(i)) }).marking(sheet.Marked, func(i int) bool { return sales[i].Late > 0 }).when(b.hasLateness())
	revenue := summed(b.money("Revenue", "Выручка"), func(i int) float64 { return only(sales[i].Price.Given, sales[i].Revenue) }).when(b.sells())
	b.places.show(recheck.SaleDelivered, delivered.cell)
	b.places.show(recheck.SaleShortage, shortage.cell)
	b.places.show(recheck.SaleLate, late.cell)
	return b.page(b.Say("Sales by customer", "Продажи по покупателям"),
		sentences(b.Say("What each customer asks for and gets. Shortages and what is owed are marked.", "Что просит и что получает каждый покупатель. Выделены дефицит и долг."), b.paidNote()),
		b.tabulate(heading{}, r, demand, delivered, shortage, late, revenue))
}

// mayFallShort reports whether the input lets any demand go unmet.
func (b *builder) mayFallShort() bool {
	return slices.ContainsFunc(b.in.Demands, func(r model.DemandRow) bool { return mayFallShort(&r) })
}
