package report

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

func (b *builder) costsPage() *layout.Page {
	costs := b.result.Costs
	if costs == nil {
		return nil
	}
	title := b.Say("Unit costs", "Себестоимость")
	note := sentences(b.Say(
		"By the weight method: a method's own cost and its inputs are spread evenly over all that it makes. This is accounting, and the plan does not depend on it. For decisions use the shadow price, which is what needing one more unit would add.",
		"Весовой метод: собственные затраты способа и потреблённые им продукты делятся поровну на весь его выпуск. Это учёт, и план от него не зависит. Для решений нужна теневая цена: во что обойдётся ещё одна единица."),
		when(len(b.in.Stocks) > 0, b.Say("Stock is carried at its average cost.", "Запас оценивается по средней себестоимости.")),
		b.openingNote(costs),
		when(len(b.in.Routes) > 0, b.Say("What is received costs what it did at its origin, and its freight.", "Полученное стоит столько же, сколько в пункте отправления, плюс перевозка.")),
		b.paidNote())
	if b.plant.HasPeriods() {
		return b.costsByPeriod(title, note, costs)
	}
	page := b.page(title, sentences(note, b.fixedChoices()), b.productCosts(costs), b.methodUnitCosts(costs))
	page.Tables = append(page.Tables, b.reconciliation(costs))
	return page
}

// getsUnpaid reports whether the plan gets goods that it does not pay for.
func (b *builder) getsUnpaid() bool {
	return len(b.in.Receipts)+len(b.in.Actuals) > 0 || slices.ContainsFunc(b.in.Stocks, func(r model.StockRow) bool { return r.Opening.Value > 0 })
}

func (b *builder) openingNote(costs *model.Costs) string {
	var names []string
	for _, name := range costs.OwnCost {
		names = append(names, b.quoted(name))
	}
	return sentences(
		when(b.getsUnpaid(), b.Say("Opening stock and receipts count at their Value on Products.", "Начальный запас и поступления учтены по учётной стоимости из номенклатуры.")),
		when(names != nil, b.Say(
			"There is no Value for {0}, so the product's own unit cost is used, or what it would cost to buy or make, or else 0.",
			"Она не задана для: {0}. Вместо неё взята себестоимость самого продукта, а если её нет, то стоимость его закупки или изготовления либо 0.", b.List(names, mostNamed/2))))
}

func (b *builder) costsByPeriod(title, note string, costs *model.Costs) *layout.Page {
	products, methods := b.unitCosts(costs.Products), b.unitCosts(costs.Methods)
	deliveries := b.deliveriesAtCost(costs)
	page := b.page(title, note,
		b.tabulate(heading{title: b.money("By product", "По продуктам")}, b.products, products.total),
		b.tabulate(heading{title: b.Say("Of which the capital part", "В том числе капитальная часть")}, b.products, products.capital.when(b.plan.Paid.Capital != 0)),
		b.tabulate(heading{title: b.money("By method", "По способам"), note: b.methodCostNote()}, b.methods, methods.total),
		b.tabulate(heading{title: deliveries.head}, b.products, deliveries), b.byFamily(b.products, deliveries))
	// Only the amounts are shown, so that they stand under the totals of all periods.
	t := b.reconciliation(costs)
	t.Columns = t.Columns[:2]
	if page.Names > 1 {
		t.Columns[0].Span = page.Names
	}
	page.Tables = append(page.Tables, t)
	return page
}

// unitCost is a unit cost's two parts and their sum.
type unitCost struct{ current, capital, total *field }

func (b *builder) unitCosts(costs []model.UnitCost) unitCost {
	return unitCost{
		level(b.Say("Current part", "Текущая часть"), func(i int) float64 { return costs[i].Current }).as(layout.Prices),
		level(b.Say("Capital part", "Капитальная часть"), func(i int) float64 { return costs[i].Capital }).as(layout.Prices),
		level(b.money("Unit cost", "Себестоимость единицы"), func(i int) float64 { return costs[i].Total() }).as(layout.Prices),
	}
}

func (b *builder) deliveriesAtCost(costs *model.Costs) *field {
	plans := b.plan.Products
	return summed(b.money("Cost of deliveries", "Себестоимость поставок"), func(k int) float64 { return plans[k].Delivered * costs.Products[k].Total() }).
		where(b.asked)
}

func (b *builder) productCosts(costs *model.Costs) *statement {
	plans, unit := b.plan.Products, b.unitCosts(costs.Products)
	return b.tabulate(heading{}, b.products,
		level(b.Say("Amount", "Количество"), func(k int) float64 { return costs.Amounts[k] }),
		unit.current, unit.capital, unit.total,
		level(b.money("Shadow price", "Теневая цена"), func(k int) float64 {
			if b.result.Prices == nil {
				return math.NaN()
			}
			return b.result.Prices.Products[k]
		}).as(layout.Prices).fromInput(),
		b.deliveriesAtCost(costs),
		summed(b.money("Cost of surplus", "Себестоимость излишка"), func(k int) float64 { return plans[k].Surplus * costs.Products[k].Total() }),
		b.unitField())
}

func (b *builder) methodCostNote() string {
	return b.Say("The unit cost is the full cost over the total output. Methods that do not run have none.",
		"Себестоимость единицы — полные затраты, делённые на суммарный выпуск. У неиспользуемых способов её нет.")
}

func (b *builder) methodUnitCosts(costs *model.Costs) *statement {
	plans, unit := b.plan.Methods, b.unitCosts(costs.Methods)
	running := func(j int, v float64) float64 { return only(plans[j].Level > 0, v) }
	return b.tabulate(heading{title: b.Say("By method", "По способам"), note: b.methodCostNote()}, b.methods,
		level(b.Say("Total output", "Суммарный выпуск"), func(j int) float64 { return plans[j].Level * b.plant.Methods[j].Output }),
		unit.current, unit.capital, unit.total,
		level(b.money("Own cost", "Собственные затраты"), func(j int) float64 { return running(j, plans[j].Cost()) }),
		level(b.money("Inputs", "Потреблённые продукты"), func(j int) float64 { return running(j, minus(costs.Full[j].Total(), plans[j].Cost())) }),
		level(b.money("Full cost", "Полные затраты"), func(j int) float64 { return running(j, costs.Full[j].Total()) }))
}

// reconciliation adds the costs that the products bear up to the plan's total.
func (b *builder) reconciliation(costs *model.Costs) *layout.Table {
	type item struct {
		name    string
		cost    model.UnitCost
		applies bool
	}
	money := b.plan.Paid
	rows := slices.DeleteFunc([]item{
		{b.Say("Deliveries at unit cost", "Поставки по себестоимости"), costs.Delivered, true},
		{b.Say("Surplus at unit cost", "Излишек по себестоимости"), costs.Surplus, true},
		{b.Say("Last stock at unit cost", "Конечный запас по себестоимости"), costs.Stock, len(b.in.Stocks) > 0},
		{b.Say("Costs that no product bears", "Не отнесено на продукты"), costs.Unabsorbed, true},
		{b.Say("Shortage and surplus costs", "Затраты на дефицит и излишек"), model.UnitCost{Current: money.Shortage + money.Surplus}, true},
		{b.Say("Late cost", "Затраты на опоздание"), model.UnitCost{Current: money.Late}, b.hasLateness()},
		{b.Say("Revenue", "Выручка"), model.UnitCost{Current: -money.Revenue}, true},
		{b.Say("Discount", "Дисконт"), model.UnitCost{Current: minus(b.plan.Objective, money.Total())}, b.discounted()},
		// These come last, so that the rows above keep the places that they have always had.
		{b.Say("Still on its way at the end", "В пути на конец плана"), costs.Underway, b.hasLeadTimes() || costs.Underway.Total() != 0},
		{b.Say("Less opening stock and receipts", "За вычетом начального запаса и поступлений"),
			model.UnitCost{Current: -costs.Opening.Current, Capital: -costs.Opening.Capital}, b.getsUnpaid()},
		{domain.PenaltyAccount.Title.In(b.Language), model.UnitCost{Current: money.Penalties}, b.pays(domain.PenaltyAccount)},
	}, func(row item) bool { return !row.applies })
	total := b.quantity(math.Abs(b.plan.Objective), b.in.Settings.Currency.Text)
	note := b.Say("These add up to the total on the summary, {0}.", "В сумме это итог сводки: {0}.", total)
	if b.profitable() {
		note = b.Say("These are costs less revenue, so they add up to the summary's profit, {0}, with a minus.",
			"Это затраты за вычетом выручки, поэтому в сумме они дают прибыль из сводки, {0}, со знаком минус.", total)
	}
	return &layout.Table{
		Title: b.Say("Reconciliation with the total", "Сверка с итогом"),
		Note:  note,
		Len:   len(rows), Total: b.total(),
		Columns: []*layout.Column{
			layout.Texts(b.Say("Item", "Статья"), func(i int) string { return rows[i].name }),
			layout.Summed(b.money("Amount", "Сумма"), func(i int) float64 { return rows[i].cost.Total() }),
			layout.Summed(b.Say("Current part", "Текущая часть"), func(i int) float64 { return rows[i].cost.Current }),
			layout.Summed(b.Say("Capital part", "Капитальная часть"), func(i int) float64 { return rows[i].cost.Capital }),
		},
	}
}
