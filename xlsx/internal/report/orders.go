package report

import (
	"strings"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/table"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// ordersPage has three Excel tables, which stay for the same reason as that of dataPage.
func (b *builder) ordersPage() *layout.Page {
	applies := b.plan != nil && b.plant.HasPeriods()
	if !applies && !b.had(sheet.Orders) {
		return nil
	}
	var all table.Orders
	note := b.withoutPlan()
	if b.plan != nil {
		all = b.tables.Orders()
		currency := b.in.Settings.Currency.Text
		note = sentences(b.unproven(),
			b.Say("Each list can be filtered, and starts with the first period. To sort one or to add to it, copy it.",
				"Каждый список начинается с первого периода, и его можно фильтровать. Чтобы сортировать или дополнять список, скопируйте его."),
			b.Say("The money of making leaves out the inputs.", "В стоимость производства не входят потребляемые продукты."),
			when(currency != "", b.Say("Money is in {0}.", "Денежная единица: {0}.", currency)), b.paidNote())
	}

	// Long lists are handed to different people.
	const mostOnAPage = 40
	long := len(all.Buy)+len(all.Make)+len(all.Send) > mostOnAPage
	list := func(name, title string, orders []table.Order) *layout.Table {
		t := &layout.Table{Title: title, List: name, Len: len(orders), Columns: b.orderColumns(orders), NewPage: long && len(orders) > 0}
		// An empty list at the end could take a printed page of its own.
		t.Unprinted = name == "Send" && len(orders) == 0
		return orRemark(t, 1, b.Say("Nothing", "Ничего"))
	}
	return &layout.Page{Title: b.Say("Orders", "Заказы"), Note: note, OneHeader: true, Tables: []*layout.Table{
		list("Buy", b.Say("What to buy", "Что закупить"), all.Buy),
		list("Make", b.Say("What to make", "Что произвести"), all.Make),
		list("Send", b.Say("What to send", "Что отправить"), all.Send),
	}}
}

// orderColumns are the same in every list and in every run, so that formulas can name them.
func (b *builder) orderColumns(orders []table.Order) []*layout.Column {
	return []*layout.Column{
		layout.Texts(b.Say("Start in", "Начало"), func(i int) string { return b.tables.Period(orders[i].Place) }),
		layout.Texts(b.Say("Name", "Имя"), func(i int) string { return orders[i].Name }),
		layout.Texts(b.Say("Description", "Наименование"), func(i int) string { return b.tables.Label(orders[i].Name).Description }),
		layout.Numbers(b.Say("Amount", "Количество"), layout.Amounts, func(i int) float64 { return orders[i].Amount }),
		layout.Texts(b.Say("Unit", "Единица"), func(i int) string { return b.tables.Label(orders[i].Name).Unit }),
		layout.Texts(b.Say("Site", "Пункт"), func(i int) string { return b.tables.Site(orders[i].Place) }),
		layout.Texts(b.Say("Supplier or destination", "От кого или куда"), func(i int) string { return orders[i].Partner + when(orders[i].Route != "", " ("+orders[i].Route+")") }),
		layout.Texts(b.Say("Arrives in", "Прибытие"), func(i int) string { return b.arrival(&orders[i]) }),
		layout.Numbers(b.Say("Money", "Сумма"), layout.Amounts, func(i int) float64 { return orders[i].Money }),
	}
}

// arrival names the period in which an order arrives or, if it is spread over several, the share of each.
func (b *builder) arrival(order *table.Order) string {
	var parts []string
	left := 1.0
	add := func(name string, part float64) {
		if minus(part, 1) < 0 {
			name += " (" + b.Fixed(100*part, 0) + "%)"
		}
		parts = append(parts, name)
	}
	for _, portion := range ledger.Delay((*domain.Plant)(b.plant), order.Period, order.Lead) {
		add(b.plant.Periods[portion.Period].Name.Text, portion.Share)
		left = minus(left, portion.Share)
	}
	if left > noise {
		add(b.Say("after the plan", "после плана"), left)
	}
	return strings.Join(parts, ", ")
}

// endFinding warns that the last periods prepare for nothing, if anything in the plan takes time.
func (b *builder) endFinding() string {
	if b.plant.Format < 3 || !b.plant.HasPeriods() || !b.tables.Orders().TakeTime() {
		return ""
	}
	return b.Say("The plan orders and starts nothing for the time after {0}, so its last periods look quieter than they will be. Add periods, or a Closing stock.",
		"На время после периода {0} план ничего не заказывает и не запускает, поэтому последние периоды выглядят спокойнее, чем будут. Добавьте периоды или конечный запас.",
		b.Quote(b.plant.Periods[len(b.plant.Periods)-1].Name.Text))
}
