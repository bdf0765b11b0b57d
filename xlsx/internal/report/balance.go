package report

import (
	"math"
	"slices"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) balancePage() *layout.Page {
	if b.plan == nil {
		return nil
	}
	products, plans := b.plant.Products, b.plan.Products
	makes, uses := b.productRoles()
	sends, receives := make([]bool, len(products)), make([]bool, len(products))
	for _, lane := range b.plant.Lanes {
		sends[lane.From], receives[lane.To] = true, true
	}
	stocked := func(k int) bool { return products[k].Stocked }
	mayBeLate := func(k int) bool { return b.someSale(k, mayBeLate) }
	stocks, routes, lateness := len(b.in.Stocks) > 0 || len(b.in.Actuals) > 0, len(b.in.Routes) > 0, b.hasLateness()

	made := flow(b.Say("Made", "Произведено"), func(k int) float64 { return plans[k].Made }).where(func(k int) bool { return makes[k] })
	bought := flow(b.Say("Bought", "Закуплено"), func(k int) float64 { return plans[k].Bought }).where(func(k int) bool { return products[k].Supplied })
	used := flow(b.Say("Used", "Потреблено"), func(k int) float64 { return plans[k].Used }).where(func(k int) bool { return uses[k] })
	delivered := flow(b.Say("Delivered", "Поставлено"), func(k int) float64 { return plans[k].Delivered }).where(b.asked)
	surplus := flow(b.Say("Surplus", "Излишек"), func(k int) float64 { return plans[k].Surplus })
	demand := flow(b.Say("Demand", "Потребность"), func(k int) float64 { return products[k].Demand.Demand.Or(math.NaN()) })
	shortage := flow(b.Say("Shortage", "Дефицит"), func(k int) float64 { return plans[k].Shortage }).
		where(func(k int) bool { return b.someSale(k, mayFallShort) }).marking(sheet.Marked, func(k int) bool { return plans[k].Shortage > 0 })
	opening := level(b.openingStock(), func(k int) float64 { return plans[k].Opening }).where(stocked).when(stocks)
	stock := level(b.closingStock(), func(k int) float64 { return plans[k].Stock }).where(stocked).when(stocks)
	received := flow(b.Say("Received", "Получено"), func(k int) float64 { return plans[k].Received }).where(func(k int) bool { return receives[k] }).when(routes)
	sent := flow(b.Say("Sent", "Отправлено"), func(k int) float64 { return plans[k].Sent }).where(func(k int) bool { return sends[k] }).when(routes)
	receipts := flow(b.Say("Receipts", "Поступления"), func(k int) float64 { return plans[k].Receipts }).where(never).when(len(b.in.Receipts) > 0)
	owed := level(b.Say("Owed at start", "Долг на начало"), func(k int) float64 { return plans[k].Owed }).where(mayBeLate).when(lateness)
	late := level(b.owedAtEnd(), func(k int) float64 { return plans[k].Late }).where(mayBeLate).when(lateness)

	note := sentences(b.equation([]*field{opening, made, bought, received, receipts, late}, []*field{used, delivered, surplus, sent, stock, owed}),
		b.Say("Used is what the methods themselves consume.", "Потреблено — то, что расходуют сами способы."),
		when(lateness, b.Say("A delivery counts in the period that asked for it, and is owed until it is made.", "Поставка учтена в том периоде, где она требовалась, а до отгрузки числится долгом.")),
		when(b.hasLeadTimes(), b.Say("What is made, bought or received counts when it arrives.", "Произведённое, закупленное и полученное учтено по прибытии.")))
	var s *statement
	if b.plant.HasPeriods() {
		r := *b.products
		r.keys = slices.Clone(r.keys)
		if unit := b.unitKey(len(products), func(k int) int { return k }); unit.name != nil {
			r.keys = append(r.keys, unit)
		}
		s = b.tabulate(heading{}, &r, opening, made, bought, received, receipts, used, sent, delivered, surplus, stock, owed, late, demand, shortage)
	} else {
		fields := []*field{b.unitField(), made, bought, used, delivered, surplus, demand, shortage}
		moved := []*field{received, sent, opening, stock, receipts}
		if b.plant.HasSites() {
			fields, moved = append(fields, moved...), nil
		}
		if b.plant.Goal == model.LeastCost {
			fields = append(fields, b.tradeFields()...)
		}
		s = b.tabulate(heading{whole: true}, b.products, append(fields, moved...)...)
	}
	b.traces.made, b.traces.delivered = made, delivered
	b.places.ProductName = s.nameCell
	b.places.show(recheck.Bought, bought.cell)
	b.places.show(recheck.Delivered, delivered.cell)
	b.places.show(recheck.Shortage, shortage.cell)
	b.places.show(recheck.Surplus, surplus.cell)
	if b.plant.Format > 2 {
		b.places.show(recheck.Opening, opening.cell)
		b.places.show(recheck.Made, made.cell)
		b.places.show(recheck.Used, used.cell)
		b.places.show(recheck.Sent, sent.cell)
		b.places.show(recheck.Received, received.cell)
		b.places.show(recheck.Receipts, receipts.cell)
		b.places.show(recheck.Owed, owed.cell)
		b.showSales(delivered, shortage, late)
	}
	families := b.byFamily(b.products, made, bought, used, delivered, surplus, stock, demand, shortage)
	if families != nil {
		b.traces.madeByFamily = families.fields[0]
	}
	underway := level(b.Say("On its way at end", "В пути на конец"), func(k int) float64 { return plans[k].Underway }).where(never).when(b.hasLeadTimes())
	expired := flow(b.Say("Expires unused", "Истекает срок годности"), func(k int) float64 { return plans[k].Expired }).where(never).
		marking(sheet.Marked, func(k int) bool { return plans[k].Expired > 0 })
	return b.page(b.Say("Balance of products", "Баланс продуктов"), note, s,
		families,
		b.tabulate(heading{title: b.Say("What is on its way, and what expires", "Что в пути и у чего истекает срок годности"), note: b.Say(
			"On its way is what has been started, ordered or sent to the site, and has not arrived. What expires is part of the surplus.",
			"В пути — начатое, заказанное или отправленное в этот пункт, но ещё не прибывшее. Просроченное входит в излишек.")},
			b.products, underway, expired.when(len(b.plant.Items) > 0)))
}

// never lets a figure have a row only where it is not zero.
func never(int) bool { return false }

func (b *builder) hasLeadTimes() bool {
	return anyGiven(b.in.Costs, func(r model.CostRow) model.Number { return r.LeadTime.Number }) ||
		anyGiven(b.in.Supplies, func(r model.SupplyRow) model.Number { return r.LeadTime.Number }) ||
		anyGiven(b.in.Routes, func(r model.RouteRow) model.Number { return r.LeadTime.Number }) ||
		b.plant.Format > 2 && slices.ContainsFunc(b.plan.Products, func(p model.ProductPlan) bool { return p.Underway > 0 })
}

// equation says that what comes in equals what goes out.
func (b *builder) equation(in, out []*field) string {
	side := func(fields []*field) string {
		var sum string
		for _, f := range fields {
			sum += when(!f.omitted, when(sum != "", " + ")+f.head)
		}
		return sum
	}
	if b.plant.HasPeriods() {
		return b.Say("In every period {0} = {1}.", "В каждом периоде {0} = {1}.", side(in), side(out))
	}
	return b.Say("In every row {0} = {1}.", "В каждой строке {0} = {1}.", side(in), side(out))
}

// productRoles says, by product, whether some method can make it and whether one can use it.
func (b *builder) productRoles() (makes, uses []bool) {
	makes, uses = make([]bool, len(b.plant.Products)), make([]bool, len(b.plant.Products))
	for _, f := range b.plant.Flows {
		makes[f.Product], uses[f.Product] = makes[f.Product] || f.Yield.Value > 0, uses[f.Product] || f.Yield.Value < 0
	}
	for _, ingredient := range b.plant.Ingredients {
		uses[ingredient.Product] = true
	}
	return makes, uses
}

func (b *builder) unitField() *field {
	return inWords(b.Say("Unit", "Единица"), func(k int) layout.Value { return layout.Text(b.tables.Unit(k)) })
}

// trade is money that is paid or earned by product.
type trade struct {
	head string
	// item words one product's part of it.
	item string
	// value is NaN for a product that has no such price.
	value func(k int) float64
}

func (b *builder) trades() []trade {
	products, plans := b.plant.Products, b.plan.Products
	purchases := slices.Repeat([]float64{math.NaN()}, len(products))
	for i, offer := range b.plant.Offers {
		if sum := &purchases[offer.Product]; offer.Row.Price.Given {
			*sum = orZero(*sum) + b.plan.Orders[i].Paid
		}
	}
	return []trade{
		{b.Say("Purchases", "Закупки"), b.Say("Purchase: ", "Закупка: "), func(k int) float64 { return purchases[k] }},
		{b.Say("Shortage cost", "Затраты на дефицит"), b.Say("Shortage: ", "Дефицит: "),
			b.overSales(func(row *model.DemandRow, got *model.SalePlan) float64 { return paid(row.ShortageCost, got.Shortage) })},
		{b.Say("Surplus cost", "Затраты на излишек"), b.Say("Surplus: ", "Излишек: "), func(k int) float64 { return paid(products[k].Demand.SurplusCost, plans[k].Surplus) }},
		{b.Say("Revenue", "Выручка"), b.Say("Revenue: ", "Выручка: "),
			b.overSales(func(row *model.DemandRow, got *model.SalePlan) float64 { return paid(row.Price, got.Delivered) })},
	}
}

func (b *builder) tradeFields() []*field {
	var fields []*field
	for _, trade := range b.trades() {
		fields = append(fields, summed(withUnit(trade.head, b.in.Settings.Currency.Text), trade.value))
	}
	return fields
}
