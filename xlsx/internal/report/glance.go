package report

import (
	"math"
	"regexp"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// scaled finds a currency that counts in thousands or millions already.
var scaled = regexp.MustCompile(`(?i)thous|mill|bill|тыс|млн|млрд|000|\b(k|m|mn|mln|bn)\b`)

// scale is the thousands or millions in which a sum reads best, and their unit.
func (b *builder) scale(sum float64) (divisor float64, unit string) {
	currency := b.in.Settings.Currency.Text
	word := ""
	switch size := math.Abs(sum); {
	case size < 1e4 || scaled.MatchString(currency):
		return 1, currency
	case size < 1e7:
		divisor, word = 1e3, b.Say("thousand", "тыс.")
	case size < 1e10:
		divisor, word = 1e6, b.Say("million", "млн")
	default:
		divisor, word = 1e9, b.Say("billion", "млрд")
	}
	return divisor, strings.TrimSpace(word + " " + currency)
}

// glanceTable has the few figures that a director asks for first. Like the result above them, they are discounted.
func (b *builder) glanceTable() *layout.Table {
	if b.plan == nil || b.plant.Goal != model.LeastCost {
		return nil
	}
	m := &b.plan.Money
	costs, penalties := costsOf(m)
	size := max(math.Abs(m.Revenue), math.Abs(costs))
	var rows []fact
	add := func(name string, sum float64, remark string) {
		divisor, unit := b.scale(size)
		if sum != 0 && math.Abs(sum) < divisor {
			divisor, unit = b.scale(sum)
		}
		rows = append(rows, fact{withUnit(name, unit), layout.Number(sum / divisor).Like(layout.Amounts), remark})
	}
	if b.sells() {
		add(b.Say("Revenue", "Выручка"), m.Revenue, when(b.discounted(), b.Say("These sums are discounted, like the result above.", "Эти суммы дисконтированы, как и результат выше.")))
	}
	if divisor, _ := b.scale(size); b.sells() || divisor > 1 {
		add(b.Say("Costs", "Затраты"), costs, b.largestCost(costs))
		if penalties != 0 {
			add(b.Say("Penalties", "Штрафы"), penalties, b.Say("For shortages, lateness and missed limits. They steer the plan, but nobody pays them.",
				"За дефицит, опоздания и нарушенные ограничения. Они влияют на план, но никто их не платит."))
		}
	}
	if b.sells() {
		add(b.Say("Profit", "Прибыль"), -b.plan.Objective, when(m.Revenue > 0, b.Say("{0} of the revenue.", "{0} выручки.", b.percent(-b.plan.Objective/m.Revenue))))
		profit := &rows[len(rows)-1].value
		*profit = marked(*profit, b.plan.Objective > 0, sheet.Bad).As(sheet.Good)
	}
	var all service
	for i := range b.sales {
		all.add(&b.sales[i])
	}
	if served := all.share(); !math.IsNaN(served) {
		rows = append(rows, fact{b.Say("Demand served", "Спрос покрыт"), marked(layout.Number(served).Like(layout.Shares), minus(served, 1) < 0, sheet.Marked),
			when(minus(served, 1) < 0, when(all.unpriced, b.Say("By amount.", "По количеству."))+when(!all.unpriced, b.Say("By its worth at the sale prices.", "По стоимости в ценах продажи.")))})
	}
	return facts("", rows)
}

// largestCost names the account that takes most of the costs.
func (b *builder) largestCost(costs float64) string {
	accounts := b.accounts()
	top := largest(len(accounts), 1, func(i int) float64 { return bit(!accounts[i].Notional) * accounts[i].Cost(&b.plan.Money) })
	if top == nil || costs <= 0 || !b.sells() {
		return ""
	}
	a := accounts[top[0]]
	return b.Say("The largest part: {0}, {1}.", "Крупнейшая статья: {0}, {1}.", strings.ToLower(b.partName(a)), b.percent(a.Cost(&b.plan.Money)/costs))
}

// resource is something limited, with the share of it that the whole plan takes.
type resource struct {
	name string
	use  float64
}

// mostResources is the number of bars in the chart of the tightest ones.
const mostResources = 5

// addResources keeps the tightest lines of a register for the summary. Only the periods that have a limit count.
func (b *builder) addResources(r *register, name func(line int) string, used, limit func(i int) float64) {
	if !b.chartsResources() {
		return
	}
	uses := make([]float64, r.lines())
	for line := range uses {
		uses[line] = orZero(share(r.sum(line, func(i int) float64 { return only(!math.IsNaN(limit(i)), used(i)) }), r.sum(line, limit)))
	}
	for _, line := range largest(len(uses), mostResources, func(line int) float64 { return uses[line] }) {
		b.resources = append(b.resources, resource{name(line), uses[line]})
	}
}

// chartsResources spares the simplest plans a second chart, which would be much of their run.
func (b *builder) chartsResources() bool { return len(b.plant.Periods) > 1 || b.sells() }

// panels are the summary's charts side by side, and the folded tables that hold their figures.
func (b *builder) panels() (charts *layout.Table, figures []*layout.Table) {
	if b.plan == nil {
		return nil, nil
	}
	var panels []*layout.Panel
	if len(b.plant.Periods) > 1 {
		panels = b.periodPanels()
	} else if largest := b.largestPanel(); largest != nil {
		panels = append(panels, largest)
	}
	if top := largest(len(b.resources), mostResources, func(i int) float64 { return b.resources[i].use }); top != nil {
		names := layout.Texts(b.Say("Resource", "Ресурс"), func(i int) string { return b.resources[top[i]].name })
		use := layout.Numbers(b.Say("Use", "Загрузка"), layout.Shares, func(i int) float64 { return b.resources[top[i]].use })
		panels = append(panels, &layout.Panel{
			Title: b.Say("The tightest resources", "Самые загруженные ресурсы"), Labels: names, Series: []*layout.Column{use}, Shape: layout.Horizontal,
			Table: &layout.Table{Len: len(top), Columns: []*layout.Column{names, use}},
		})
	}
	if panels == nil {
		return nil, nil
	}
	charts = &layout.Table{}
	for _, p := range panels {
		p.Table.Folded = func(int) bool { return true }
		charts.Drawings, figures = append(charts.Drawings, p), append(figures, p.Table)
	}
	figures[0].Title, figures[0].Unprinted = b.Say("The figures of the charts", "Числа для графиков"), true
	return charts, figures
}

// periodPanels chart the money, and the demand against the deliveries.
func (b *builder) periodPanels() []*layout.Panel {
	periods, money := b.plant.Periods, b.plan.Periods
	panel := func(title string, shape layout.Shape, series ...*layout.Column) *layout.Panel {
		names := layout.Texts(b.Say("Period", "Период"), func(t int) string { return periods[t].Name.Text })
		return &layout.Panel{Title: title, Labels: names, Series: series, Shape: shape, Table: &layout.Table{Len: len(periods), Columns: append([]*layout.Column{names}, series...)}}
	}
	costs, peak := make([]float64, len(periods)), 0.0
	for t := range costs {
		costs[t], _ = costsOf(&money[t])
		peak = max(peak, costs[t], money[t].Revenue)
	}
	divisor, unit := b.scale(peak)
	title, series := b.Say("Costs", "Затраты"), []*layout.Column{layout.Numbers(b.Say("Costs", "Затраты"), layout.Amounts, func(t int) float64 { return costs[t] / divisor })}
	if b.sells() {
		title = b.Say("Money", "Деньги")
		series = []*layout.Column{layout.Numbers(b.Say("Revenue", "Выручка"), layout.Amounts, func(t int) float64 { return money[t].Revenue / divisor }), series[0]}
	}
	panels := []*layout.Panel{panel(withUnit(title, unit), layout.Upright, series...)}
	if len(b.sales) == 0 {
		return panels
	}
	wanted, handed, title := b.deliveries()
	return append(panels, panel(title, layout.Upright,
		layout.Numbers(b.Say("Demand", "Спрос"), layout.Amounts, func(t int) float64 { return wanted[t] }),
		layout.Numbers(b.Say("Deliveries", "Поставки"), layout.Amounts, func(t int) float64 { return handed[t] })))
}

// deliveries adds up what is wanted and what is handed over in each period. Different units are added at their prices, if they have any.
func (b *builder) deliveries() (wanted, handed []float64, title string) {
	unit, mixed, priced := b.tables.Unit(b.plant.Sales[0].Product), false, true
	for i, sale := range b.sales {
		mixed = mixed || b.tables.Unit(b.plant.Sales[i].Product) != unit
		priced = priced && (sale.Price.Value > 0 || sale.Wanted+sale.Delivered == 0)
	}
	divisor := 1.0
	switch {
	case mixed && priced:
		divisor, unit = b.scale(b.plan.Paid.Revenue / float64(len(b.plant.Periods)))
	case mixed:
		unit = b.Say("all units together", "все единицы вместе")
	}
	wanted, handed = make([]float64, len(b.plant.Periods)), make([]float64, len(b.plant.Periods))
	for _, sale := range b.sales {
		weight := 1.0
		if mixed && priced {
			weight = sale.Price.Value / divisor
		}
		wanted[sale.Period] += weight * sale.Wanted
		handed[sale.Period] += weight * minus(sale.Delivered+sale.Owed, sale.Late)
	}
	return wanted, handed, withUnit(b.Say("Demand and deliveries", "Спрос и поставки"), unit)
}

// largestPanel charts what weighs most in the goal of a single period: sums of money, or else the jobs' hours.
func (b *builder) largestPanel() *layout.Panel {
	const most = 7
	methods, products := b.plant.Methods, b.plant.Products
	title, head := b.Say("The longest jobs", "Самые долгие работы"), b.Say("Machine hours", "Станко-часы")
	sited := func(name string, at model.Place) string {
		site := b.tables.Site(at)
		return b.tables.Titled(name) + when(site != "", ", "+site)
	}
	name := func(j int) string { return sited(methods[j].Name.Text, methods[j].Place) }
	sizes := make([]float64, len(methods))
	if b.plant.Goal == model.LeastCost {
		title, head = b.Say("The largest sums", "Крупнейшие суммы"), b.money("Amount", "Сумма")
		for j := range methods {
			sizes[j] = b.plan.Methods[j].Cost()
		}
		trades, method := b.trades(), name
		for _, trade := range trades {
			for k := range products {
				sizes = append(sizes, trade.value(k))
			}
		}
		name = func(i int) string {
			if i < len(methods) {
				return when(b.plan.Money.Revenue != 0, b.Say("Cost: ", "Затраты: ")) + method(i)
			}
			i -= len(methods)
			p := &products[i%len(products)]
			return trades[i/len(products)].item + sited(p.Name.Text, p.Place)
		}
	} else {
		for r, rate := range b.plant.Rates {
			sizes[rate.Method] += b.plan.Hours[r]
		}
	}
	top := largest(len(sizes), most, func(i int) float64 { return math.Abs(sizes[i]) })
	if len(top) < 2 {
		return nil
	}
	names := layout.Texts(title, func(i int) string { return name(top[i]) })
	amounts := layout.Numbers(head, layout.Amounts, func(i int) float64 { return sizes[top[i]] })
	return &layout.Panel{
		Title: withUnit(title, when(b.plant.Goal == model.LeastCost, b.in.Settings.Currency.Text)), Labels: names, Series: []*layout.Column{amounts}, Shape: layout.Horizontal,
		Table: &layout.Table{Len: len(top), Columns: []*layout.Column{names, amounts}},
	}
}
