package report

import (
	"slices"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// mostAdvised is how many things a sentence of advice names before it counts the rest.
const mostAdvised = 4

// adviceTable says in a sentence each what the plan builds, opens, runs, mixes, buys, ships and keeps.
func (b *builder) adviceTable() *layout.Table {
	if b.plan == nil {
		return nil
	}
	list := findings{builder: b}
	list.add("Build", "Строить", sheet.Plan, b.building())
	choices := sheet.Shipments
	if b.someMethod(func(m *model.Method) bool { return m.Choice }) {
		choices = sheet.Plan
	}
	list.add("Open", "Открыть", choices, b.opening())
	list.add("Run", "Производить", sheet.Plan, b.running())
	list.add("Mix", "Смешивать", sheet.Blends, b.mixing())
	if b.plant.Format < 2 {
		list.add("Buy", "Закупать", sheet.Balance, b.buying())
	} else {
		list.add("Buy", "Закупать", sheet.Purchases, b.buying())
	}
	list.add("Ship", "Перевозить", sheet.Shipments, b.shipping())
	list.add("Keep in stock", "Держать в запасе", sheet.Stock, b.stocking())
	list.add("Crews", "Бригады", sheet.Shifts, b.crewsFinding())
	t := findingList(b.Say("What to do", "Что делать"), list.all)
	t.Note = when(len(b.plant.Periods) > 1, b.Say("Amounts are for all {0} periods together, unless a period is named.",
		"Количества даны за все периоды вместе ({0}), если период не назван.", b.count(len(b.plant.Periods))))
	return t
}

// named quotes a name, with its site if the workbook has sites.
func (b *builder) named(name string, at model.Place) string {
	return b.Quote(name) + b.plant.Where(model.Place{Site: at.Site, Period: model.None})
}

func (b *builder) methodNamed(j int) string {
	return b.named(b.plant.Methods[j].Name.Text, b.plant.Methods[j].Place)
}

// listing joins the first of so many items in all, and counts the rest.
func (b *builder) listing(items []string, all int) string {
	if all > len(items) {
		return b.Say("{0}; and {1} more.", "{0}; и ещё {1}.", strings.Join(items, "; "), b.count(all-len(items)))
	}
	return when(items != nil, strings.Join(items, "; ")+".")
}

// largestLines words the lines with the greatest sums of a figure. It gives word a line's first item and its sum.
func (b *builder) largestLines(r *register, number func(i int) float64, word func(i int, sum float64) string) string {
	// The last thing takes little more room to name than to count.
	lines, sums, all := r.leading(mostAdvised+1, number)
	if all > len(lines) {
		lines = lines[:mostAdvised]
	}
	var items []string
	for _, line := range lines {
		items = append(items, word(int(r.first[line]), sums[line]))
	}
	return b.listing(items, all)
}

// building lists the largest investments in order of time.
func (b *builder) building() string {
	methods, plans, has := b.plant.Methods, b.plan.Methods, b.withCapacity()
	size := func(j int) float64 {
		// What costs nothing to build still comes before what is not built.
		return bit(has(j)) * plans[j].New * max(methods[j].Cost.Capital.Value*methods[j].CostBasis(), noise)
	}
	all := positives(len(methods), size)
	var items []string
	top, period := largest(len(methods), mostNamed, size), model.None
	slices.Sort(top)
	for _, j := range top {
		item := b.methodNamed(j) + ": " + b.amount(plans[j].New)
		if b.plant.WholeUnits && plans[j].Units > 0 {
			item += b.Say(" (units: {0})", " (установок: {0})", b.Number(plans[j].Units))
		}
		if b.plant.HasPeriods() && methods[j].Period != period {
			period = methods[j].Period
			item = b.Say("in {0}, {1}", "в периоде {0} — {1}", b.Quote(b.plant.Periods[period].Name.Text), item)
		}
		items = append(items, item)
	}
	if all == 0 && anyGiven(b.in.Costs, func(r model.CostRow) model.Number { return r.Capital }) {
		return b.Say("Nothing needs to be built.", "Строить ничего не нужно.")
	}
	if all > 0 && b.plant.HasPeriods() {
		return capital(b.listing(items, all))
	}
	return b.listing(items, all)
}

// opening names the methods and routes that the plan chooses to use, and counts those that it does not.
func (b *builder) opening() string {
	var items []string
	closed := 0
	tally := func(r *register, choice, inUse func(i int) bool, name func(i int) string) {
		for line := range r.lines() {
			if !r.some(line, choice) {
				continue
			}
			switch open := int(r.sum(line, func(i int) float64 { return bit(inUse(i)) })); {
			case open == 0:
				closed++
			case len(b.plant.Periods) > 1:
				items = append(items, b.Say("{0}: {1} of {2} periods", "{0}: периодов {1} из {2}", name(int(r.first[line])), b.count(open), b.count(len(b.plant.Periods))))
			default:
				items = append(items, name(int(r.first[line])))
			}
		}
	}
	tally(b.methods, func(j int) bool { return b.plant.Methods[j].Choice }, func(j int) bool { return b.plan.Methods[j].InUse }, b.methodNamed)
	tally(b.routes(), func(i int) bool { return b.plant.Routes[i].Choice }, func(i int) bool { return b.plan.Routes[i].InUse },
		func(i int) string { return b.Quote(b.plant.Routes[i].Name.Text) })
	return sentences(b.listing(items[:min(len(items), mostAdvised)], len(items)), when(closed > 0, b.Say("Left closed: {0}.", "Остаются закрытыми: {0}.", b.count(closed))))
}

func (b *builder) running() string {
	return b.largestLines(b.methods, func(j int) float64 { return b.plan.Methods[j].Level },
		func(j int, sum float64) string { return b.methodNamed(j) + ": " + b.amount(sum) })
}

// mixing gives the recipe of the blend that is made most, in the period when it is.
func (b *builder) mixing() string {
	methods, plans := b.plant.Methods, b.plan.Methods
	mixed := func(j int) float64 {
		return plans[j].Level * bit(methods[j].Ingredients.End > methods[j].Ingredients.First)
	}
	top := largest(len(methods), 1, mixed)
	if top == nil {
		return ""
	}
	m := &methods[top[0]]
	amounts := b.plan.Mixed[m.Ingredients.First:m.Ingredients.End]
	amount := func(i int) float64 { return amounts[i] }
	var items []string
	for _, i := range largest(len(amounts), mostNamed, amount) {
		name := b.plant.Products[b.plant.Ingredients[m.Ingredients.First+i].Product].Name.Text
		items = append(items, b.percent(amounts[i]/plans[top[0]].Level)+" "+b.Quote(name))
	}
	recipe := b.Say("{0}{1} from {2}", "{0}{1}: {2}", b.Quote(m.Name.Text), b.plant.Where(m.Place), b.listing(items, positives(len(amounts), amount)))
	if recipes := positives(len(methods), mixed); recipes > 1 {
		recipe += b.Say(" This is the largest of {0} recipes.", " Это самая крупная смесь, а всего их {0}.", b.count(recipes))
	}
	return recipe
}

func (b *builder) buying() string {
	return b.largestLines(b.offers(), func(i int) float64 { return b.plan.Purchases[i] }, func(i int, sum float64) string {
		offer := b.plant.Offers[i]
		p, supplier := &b.plant.Products[offer.Product], offer.Row.Supplier.Text
		return b.named(p.Name.Text, p.Place) + when(supplier != "", b.Say(" from {0}", " у поставщика {0}", b.Quote(supplier))) + ": " + b.quantity(sum, b.unitOf(offer.Product))
	})
}

func (b *builder) shipping() string {
	return b.largestLines(b.lanes(), func(i int) float64 { return b.plan.Shipments[i] }, func(i int, sum float64) string {
		lane := b.plant.Lanes[i]
		return b.Quote(b.cargo(i)) + ", " + b.plant.Routes[lane.Route].Name.Text + ": " + b.quantity(sum, b.unitOf(lane.To))
	})
}

// stocking says when the largest stocks peak.
func (b *builder) stocking() string {
	stock := func(k int) float64 { return b.plan.Products[k].Stock }
	return b.largestLines(b.products, stock, func(peak int, _ float64) string {
		for _, k := range b.products.line(int(b.products.lineOf[peak])) {
			if k != model.None && minus(stock(int(k)), stock(peak)) > 0 {
				peak = int(k)
			}
		}
		p := &b.plant.Products[peak]
		return b.Say("{0}: up to {1}{2}", "{0}: до {1}{2}", b.named(p.Name.Text, p.Place), b.quantity(stock(peak), b.unitOf(peak)),
			b.plant.Where(model.Place{Site: model.None, Period: p.Period}))
	})
}
