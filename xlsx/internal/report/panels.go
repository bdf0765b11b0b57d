package report

import (
	"cmp"
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// panels are the summary's charts side by side, and the folded tables that hold their figures.
func (b *builder) panels() (charts *layout.Table, figures []*layout.Table) {
	if b.plan == nil {
		return nil, nil
	}
	var panels []*layout.Panel
	if len(b.plant.Periods) > 1 {
		panels = b.periodPanels()
	} else {
		panels = append(panels, b.largestPanel())
	}
	panels = slices.DeleteFunc(append(panels, b.resourcePanel()), func(p *layout.Panel) bool { return p == nil })
	if len(panels) == 0 {
		return nil, nil
	}
	charts = &layout.Table{}
	for _, p := range panels {
		p.Table.Folded = func(int) bool { return true }
		charts.Drawings, figures = append(charts.Drawings, p), append(figures, p.Table)
	}
	figures[0].Title = b.Say("The figures of the charts", "Числа для графиков")
	return charts, figures
}

// resource is something limited, with the share of it that the plan takes in all and in its busiest period.
type resource struct {
	name          string
	average, peak float64
}

// tightness puts first what runs out in some period and, among such, what does so most.
func (r resource) tightness() float64 { return r.peak + r.average/100 }

// mostResources is the number of bars in the chart of the tightest ones.
const mostResources = 5

// addResources keeps the tightest lines of a register for the summary. Only the periods that have a limit count.
func (b *builder) addResources(r *register, name func(line int) string, used, limit func(i int) float64) {
	// The simplest plans are spared a second chart, which would be much of their run.
	if len(b.plant.Periods) == 1 && !b.sells() {
		return
	}
	all := make([]resource, r.lines())
	for line := range all {
		var taken, available float64
		for _, i := range r.line(line) {
			if i != model.None && limit(int(i)) > 0 {
				taken, available = taken+used(int(i)), available+limit(int(i))
				all[line].peak = max(all[line].peak, used(int(i))/limit(int(i)))
			}
		}
		all[line].average = share(taken, available)
	}
	for _, line := range largest(len(all), mostResources, func(line int) float64 { return orZero(all[line].tightness()) }) {
		all[line].name = name(line)
		b.resources = append(b.resources, all[line])
	}
}

func (b *builder) resourcePanel() *layout.Panel {
	top := slices.SortedStableFunc(slices.Values(b.resources), func(a, b resource) int { return cmp.Compare(b.tightness(), a.tightness()) })
	if len(top) == 0 {
		return nil
	}
	names := layout.Texts(b.Say("Resource", "Ресурс"), func(i int) string { return top[i].name })
	series := []*layout.Column{layout.Numbers(b.Say("Average use", "В среднем"), layout.Shares, func(i int) float64 { return top[i].average })}
	if len(b.plant.Periods) > 1 {
		series = append(series, layout.Numbers(b.Say("At the peak", "На пике"), layout.Shares, func(i int) float64 { return top[i].peak }))
	}
	return &layout.Panel{
		Title: b.Say("The tightest resources", "Самые загруженные ресурсы"), Labels: names, Series: series, Shape: layout.Horizontal,
		Table: &layout.Table{Len: min(len(top), mostResources), Columns: append([]*layout.Column{names}, series...)},
	}
}

// periodPanels chart the money, and the demand against the deliveries.
func (b *builder) periodPanels() []*layout.Panel {
	periods, money := b.plant.Periods, b.plan.Periods
	// More bars than these would run together.
	const mostBars = 18
	shape := layout.Upright
	if len(periods) > mostBars {
		shape = layout.Lines
	}
	panel := func(title string, series ...*layout.Column) *layout.Panel {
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
	panels := []*layout.Panel{panel(withUnit(title, unit), series...)}
	if len(b.plan.Sales) == 0 {
		return panels
	}
	wanted, handed, title := b.deliveries()
	return append(panels, panel(title,
		layout.Numbers(b.Say("Demand", "Спрос"), layout.Amounts, func(t int) float64 { return wanted[t] }),
		layout.Numbers(b.Say("Deliveries", "Поставки"), layout.Amounts, func(t int) float64 { return handed[t] })))
}

// deliveries adds up what is wanted and what is handed over in each period. Different units are added at their prices, if they have any.
func (b *builder) deliveries() (wanted, handed []float64, title string) {
	unit, mixed, priced := b.tables.Unit(b.plant.Sales[0].Product), b.mixesUnits(), true
	for i := range b.plan.Sales {
		sale := b.tables.Sale(i)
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
	for i := range b.plan.Sales {
		sale, weight := b.tables.Sale(i), 1.0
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
	name := func(j int) string { return b.tables.Sited(methods[j].Name.Text, methods[j].Place) }
	n := len(methods)
	var size func(i int) float64
	if b.plant.Goal == model.LeastCost {
		title, head = b.Say("The largest sums", "Крупнейшие суммы"), b.money("Amount", "Сумма")
		// The methods come first, and then the products once for each kind of trade.
		trades, method := b.trades(), name
		n += len(trades) * len(products)
		size = func(i int) float64 {
			if i < len(methods) {
				return b.plan.Methods[i].Cost()
			}
			i -= len(methods)
			return trades[i/len(products)].value(i % len(products))
		}
		name = func(i int) string {
			if i < len(methods) {
				return when(b.plan.Money.Revenue != 0, b.Say("Cost: ", "Затраты: ")) + method(i)
			}
			i -= len(methods)
			p := &products[i%len(products)]
			return trades[i/len(products)].item + b.tables.Sited(p.Name.Text, p.Place)
		}
	} else {
		hours := make([]float64, n)
		for r, rate := range b.plant.Rates {
			hours[rate.Method] += b.plan.Hours[r]
		}
		size = func(j int) float64 { return hours[j] }
	}
	top := largest(n, most, func(i int) float64 { return math.Abs(size(i)) })
	if len(top) < 2 {
		return nil
	}
	names := layout.Texts(title, func(i int) string { return name(top[i]) })
	amounts := layout.Numbers(head, layout.Amounts, func(i int) float64 { return size(top[i]) })
	return &layout.Panel{
		Title: withUnit(title, when(b.plant.Goal == model.LeastCost, b.in.Settings.Currency.Text)), Labels: names, Series: []*layout.Column{amounts}, Shape: layout.Horizontal,
		Table: &layout.Table{Len: len(top), Columns: []*layout.Column{names, amounts}},
	}
}
