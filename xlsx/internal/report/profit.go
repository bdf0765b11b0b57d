package report

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// costsOf adds up the costs that are paid, and apart from them those that only steer the plan.
func costsOf(m *model.Money) (paid, notional float64) {
	for _, a := range domain.Accounts {
		switch {
		case a.Notional:
			notional += a.Cost(m)
		case !a.Income:
			paid += a.Cost(m)
		}
	}
	return paid, notional
}

// profitOf is the revenue less the costs that are paid.
func profitOf(m *model.Money) float64 {
	costs, _ := costsOf(m)
	return minus(m.Revenue, costs)
}

func (b *builder) profitPage() *layout.Page {
	if b.plan == nil || !b.sells() {
		return nil
	}
	page := &layout.Page{Title: b.money("Profit and loss", "Прибыль и убытки"), Tables: []*layout.Table{b.profitStatement()}, Note: sentences(b.unproven(),
		b.Say("The last line is the summary's result{0}.", "Последняя строка — это результат из сводки{0}.", when(b.plan.Objective > 0, b.Say(", with a minus", ", со знаком минус"))),
		when(b.discounted(), b.Say("All sums are as paid, except in the column Discounted.", "Все суммы, кроме столбца «С дисконтом», даны без дисконта.")))}
	if b.plant.HasPeriods() {
		page.Names = 1
	}
	if b.result.Costs == nil {
		return page
	}
	var margins []*layout.Table
	if b.hasFamilies() {
		margins = append(margins, b.marginsTable(b.Say("By family", "По семействам"), b.Say("Family", "Семейство"), b.marginsBy(func(s *table.Sale) string { return b.familyOf(s.Product) })))
	}
	if b.hasCustomers() {
		margins = append(margins, b.marginsTable(b.Say("By customer", "По покупателям"), b.Say("Customer", "Покупатель"), b.marginsBy(b.customerOf)))
	}
	sales := b.marginsBy(func(s *table.Sale) string { return b.tables.Titled(s.Product) })
	margins = append(margins, b.marginsTable(b.Say("By product", "По продуктам"), b.Say("Product", "Продукт"), sales))
	margins[0].Note = b.Say("The margin is the revenue less the unit cost, with freight, of what is delivered. The best comes first, and a loss is red.",
		"Маржа — выручка за вычетом себестоимости поставленного, включая перевозку. Лучшие идут первыми, убыток выделен красным.")
	if b.hasCustomers() {
		sales = b.marginsBy(func(s *table.Sale) string {
			return b.tables.Titled(s.Product) + when(s.Customer != "", " → "+s.Customer)
		})
	}
	for _, m := range slices.Backward(sales) {
		if m.loses() {
			b.losers = append(b.losers, m)
		}
	}
	if b.hasCustomers() {
		margins = append(margins, b.marginsTable(b.Say("Sales at a loss", "Убыточные продажи"), b.Say("Product and customer", "Продукт и покупатель"), b.losers))
	}
	page.Tables = append(page.Tables, present(append(margins, b.marginBridge())...)...)
	return page
}

func (b *builder) customerOf(s *table.Sale) string {
	return cmp.Or(s.Customer, b.Say("No customer named", "Покупатель не указан"))
}

func (b *builder) profitStatement() *layout.Table {
	type line struct {
		name  string
		of    func(m *model.Money) float64
		total bool
	}
	lines := []line{{domain.RevenueAccount.Title.In(b.Language), func(m *model.Money) float64 { return m.Revenue }, true}}
	var penalties []line
	for _, a := range domain.Accounts {
		switch l := (line{b.partName(a), func(m *model.Money) float64 { return -a.Cost(m) }, false}); {
		case a.Income || !b.pays(a):
		case a.Notional:
			l.name = b.Say("{0} (not paid)", "{0} (условно)", l.name)
			penalties = append(penalties, l)
		default:
			lines = append(lines, l)
		}
	}
	lines = append(lines,
		line{b.Say("Costs in all", "Всего затрат"), func(m *model.Money) float64 { return minus(profitOf(m), m.Revenue) }, true},
		line{b.profitName(), profitOf, true})
	if penalties != nil {
		lines = append(append(lines, penalties...), line{b.Say("Profit after penalties", "Прибыль после штрафов"), func(m *model.Money) float64 { return -m.Total() }, true})
	}
	column := func(head string, m *model.Money) *layout.Column {
		return layout.Numbers(head, layout.Sums, func(i int) float64 { return lines[i].of(m) })
	}
	t := &layout.Table{Len: len(lines), Columns: []*layout.Column{
		layout.Texts(b.Say("Item", "Статья"), func(i int) string { return lines[i].name }),
		column(b.total(), &b.plan.Paid),
	}}
	if b.discounted() {
		t.Columns = append(t.Columns, column(b.Say("Discounted", "С дисконтом"), &b.plan.Money))
	}
	for n := 0; b.plant.HasPeriods() && n < len(b.plant.Periods); n++ {
		t.Columns = append(t.Columns, column(b.plant.Periods[n].Name.Text, &b.plan.Periods[n]))
	}
	return withTotals(t, func(i int) bool { return lines[i].total })
}

// margin is the sum of some sales.
type margin struct {
	name string
	// mixed says that their units differ, so that their amounts do not add up.
	unit                     string
	mixed                    bool
	delivered, revenue, cost float64
	// unpricedCost is the part of the cost that goes to deliveries with no price, whose revenue is not known.
	unpricedCost float64
	service
}

func (m *margin) earned() float64 { return minus(m.revenue, m.cost) }

// loses goes by the deliveries that have a price.
func (m *margin) loses() bool { return minus(m.revenue+m.unpricedCost, m.cost) < 0 }

// marginName says if the margin bears the cost of deliveries that have no price.
func (b *builder) marginName(m *margin) string {
	switch {
	case m.unpricedCost == 0:
		return m.name
	case m.revenue == 0:
		return b.Say("{0} (no price)", "{0} (без цены)", m.name)
	}
	return b.Say("{0} (partly no price)", "{0} (частично без цены)", m.name)
}

// marginsBy adds up the sales that have the same name, and puts the best margin first.
func (b *builder) marginsBy(name func(s *table.Sale) string) []margin {
	var all table.Groups[string, margin]
	var sale table.Sale
	for i := range b.plan.Sales {
		sale = b.tables.Sale(i)
		key := name(&sale)
		m := all.At(key, margin{name: key, unit: sale.Unit})
		m.mixed = m.mixed || sale.Unit != m.unit
		if !sale.Price.Given {
			m.unpricedCost += orZero(sale.Cost)
		}
		m.delivered, m.revenue, m.cost = m.delivered+sale.Delivered, m.revenue+sale.Revenue, m.cost+orZero(sale.Cost)
		m.add(&sale)
	}
	slices.SortStableFunc(all.Rows, func(a, b margin) int { return cmp.Compare(b.earned(), a.earned()) })
	return all.Rows
}

func (b *builder) marginsTable(title, head string, rows []margin) *layout.Table {
	loses := func(i int) bool { return rows[i].loses() }
	revenue := layout.Numbers(b.Say("Revenue", "Выручка"), layout.Sums, func(i int) float64 { return rows[i].revenue })
	cost := layout.Numbers(b.Say("Cost of sales", "Затраты"), layout.Sums, func(i int) float64 { return rows[i].cost })
	earned := marking(layout.Numbers(b.Say("Margin", "Маржа"), layout.Sums, func(i int) float64 { return rows[i].earned() }), sheet.Bad, loses)
	revenue.Sum, cost.Sum, earned.Sum = true, true, true
	return &layout.Table{Title: title, Len: len(rows), Total: b.total(), Columns: []*layout.Column{
		marking(layout.Texts(head, func(i int) string { return b.marginName(&rows[i]) }), sheet.Bad, loses),
		revenue, cost, earned,
		layout.Numbers(b.Say("Margin, %", "Маржа, %"), layout.Shares, func(i int) float64 { return share(rows[i].earned(), rows[i].revenue) }),
		layout.Numbers(b.Say("Demand served", "Спрос покрыт"), layout.Shares, func(i int) float64 { return rows[i].share() }),
		layout.Numbers(b.Say("Delivered", "Поставлено"), layout.Sums, func(i int) float64 { return only(!rows[i].mixed, rows[i].delivered) }),
		layout.Texts(b.Say("Unit", "Единица"), func(i int) string { return when(!rows[i].mixed, rows[i].unit) }),
	}}
}

// marginBridge leads from the margins, which count what is delivered, to the profit, which counts what is paid.
// It is nil if they are the same.
func (b *builder) marginBridge() *layout.Table {
	type item struct {
		name   string
		amount float64
	}
	c := b.result.Costs
	rows := append([]item{{b.Say("Margin on all sales", "Маржа по всем продажам"), minus(b.plan.Paid.Revenue, c.Delivered.Total())}},
		slices.DeleteFunc([]item{
			{b.Say("Opening stock and receipts, paid for earlier", "Начальный запас и поступления, оплаченные ранее"), c.Opening.Total()},
			{b.Say("Left in stock or on its way", "Осталось в запасе и в пути"), -c.Stock.Total() - c.Underway.Total()},
			{b.Say("Surplus, and its costs", "Излишек и затраты на него"), -c.Surplus.Total() - b.plan.Paid.Surplus},
			{b.Say("Costs that no product bears", "Не отнесено на продукты"), -c.Unabsorbed.Total()},
		}, func(row item) bool { return math.Abs(row.amount) <= noise*math.Abs(b.plan.Paid.Revenue) })...)
	if len(rows) == 1 {
		return nil
	}
	amounts := layout.Numbers(b.total(), layout.Sums, func(i int) float64 { return rows[i].amount })
	amounts.Sum = true
	return &layout.Table{Title: b.Say("From the margin to the profit", "От маржи к прибыли"), Len: len(rows), Total: b.profitName(), Columns: []*layout.Column{
		layout.Texts(b.Say("Item", "Статья"), func(i int) string { return rows[i].name }), amounts,
	}}
}

// hasPenalties reports whether the total may hold money that nobody pays.
func (b *builder) hasPenalties() bool {
	return slices.ContainsFunc(domain.Accounts, func(a *domain.Account) bool { return a.Notional && b.pays(a) })
}

// profitName is what the sheets call the revenue less the costs that are paid.
func (b *builder) profitName() string {
	if b.hasPenalties() {
		return b.Say("Profit before penalties", "Прибыль до штрафов")
	}
	return b.Say("Profit", "Прибыль")
}

func (b *builder) losersFinding() string {
	var items []string
	for _, m := range b.losers {
		items = append(items, m.name+" ("+b.quantity(m.earned(), b.measure().unit)+")")
	}
	return when(items != nil, b.Say("Sold below cost: {0}.", "Продаётся ниже себестоимости: {0}.", b.List(items, 2)))
}
