package report

import (
	"math"
	"slices"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// gridSites is the most destinations that get a column each.
const gridSites = 24

// between registers n things that each lie on a route.
func (b *builder) between(n int, route func(i int) *model.Route, what ...key) *register {
	sites := b.plant.Sites
	ends := []key{
		{head: b.Say("From", "Откуда"), name: func(i int) string { return sites[route(i).Site].Text }},
		{head: b.Say("To", "Куда"), name: func(i int) string { return sites[route(i).To].Text }},
	}
	return b.register(n, func(i int) int { return route(i).Period }, append(ends, what...)...)
}

func (b *builder) lanes() *register {
	lanes := b.plant.Lanes
	var route key
	if b.plant.Format > 2 {
		route = optionalKey(b.Say("Route", "Маршрут"), len(lanes), func(i int) string { return b.tables.Shipment(i).Route })
	}
	return b.between(len(lanes), func(i int) *model.Route { return &b.plant.Routes[lanes[i].Route] }, route, b.productKey(b.cargo))
}

func (b *builder) cargo(lane int) string { return b.plant.Products[b.plant.Lanes[lane].From].Name.Text }

func (b *builder) routes() *register {
	routes := b.plant.Routes
	return b.between(len(routes), func(i int) *model.Route { return &routes[i] },
		optionalKey(b.Say("Route", "Маршрут"), len(routes), func(i int) string { return when(routes[i].Named, routes[i].Name.Text) }))
}

func (b *builder) shipmentsPage() *layout.Page {
	if b.plan == nil || len(b.plant.Routes) == 0 {
		return nil
	}
	lanes, amounts, routes, plans := b.plant.Lanes, b.plan.Shipments, b.plant.Routes, b.plan.Routes
	lists := !b.plant.HasPeriods()
	sent := flow(b.Say("Amount", "Количество"), func(i int) float64 { return amounts[i] }).
		marking(sheet.Marked, func(i int) bool { return amounts[i] > 0 && reaches(amounts[i], lanes[i].Row.Max) })
	shipments := b.tabulate(heading{}, b.lanes(), sent,
		given(b.Say("Max", "Максимум"), func(i int) float64 { return lanes[i].Row.Max.Or(math.NaN()) }).when(lists),
		given(b.money("Cost of a unit", "Затраты на единицу"), func(i int) float64 { return only(lanes[i].Cost.Given, lanes[i].Freight) }).as(layout.Prices).when(lists),
		summed(b.money("Freight", "Затраты на перевозку"), func(i int) float64 { return only(lanes[i].Cost.Given, b.tables.Shipment(i).Freight) }).when(lists))

	choices := slices.ContainsFunc(routes, func(r model.Route) bool { return r.Choice })
	inUse := flow(b.Say("In use", "В работе"), func(i int) float64 { return only(routes[i].Choice, bit(plans[i].InUse)) }).as(layout.Counts).
		marking(sheet.Good, func(i int) bool { return plans[i].InUse }).when(choices)
	loads := b.tabulate(heading{title: b.Say("Routes as a whole", "Маршруты в целом"), note: when(choices, b.inUseNote())}, b.routes(),
		flow(b.Say("Load", "Груз"), func(i int) float64 { return plans[i].Load }).
			marking(sheet.Marked, func(i int) bool { return plans[i].Load > 0 && reaches(plans[i].Load, routes[i].Row.Max) }),
		given(b.Say("Max", "Максимум"), func(i int) float64 { return routes[i].Row.Max.Or(math.NaN()) }),
		summed(b.money("Freight", "Затраты на перевозку"), func(i int) float64 { return plans[i].Freight }),
		summed(b.money("Fixed cost", "Постоянные затраты"), func(i int) float64 { return only(routes[i].Row.Fixed.Given, plans[i].Fixed) }).when(choices),
		inUse)
	b.addResources(loads.register, func(line int) string { return routes[loads.first[line]].Name.Text },
		func(i int) float64 { return plans[i].Load }, func(i int) float64 { return routes[i].Row.Max.Or(math.NaN()) })
	b.places.show(recheck.Shipment, sent.cell)
	b.places.show(recheck.RouteInUse, inUse.cell)

	page := b.page(b.Say("Shipments", "Перевозки"), sentences(
		b.Say("What moves from where to where. An amount at its Max is marked.", "Что, откуда и куда перевозится. Выделены количества, достигшие максимума."),
		when(b.hasLeadTimes(), b.Say("A shipment stands in the period in which it leaves.", "Перевозка показана в периоде отправления.")),
		b.paidNote(), when(choices, b.choicesNote())), shipments, loads)
	if grid := b.shipmentGrid(); grid != nil {
		shipments.Title = b.Say("Shipment by shipment", "Список перевозок")
		page.Tables = slices.Insert(page.Tables, 0, grid)
	}
	return page
}

// shipmentGrid has a row for each site and product that can be sent, and a column for each destination.
// There is none with periods, which take the columns, or with too many destinations.
func (b *builder) shipmentGrid() *layout.Table {
	if b.plant.HasPeriods() {
		return nil
	}
	lanes := b.plant.Lanes
	var origins, ends []int
	amounts, seen := map[[2]int]float64{}, map[int]bool{}
	for i, lane := range lanes {
		to := b.plant.Routes[lane.Route].To
		if !slices.Contains(ends, to) {
			ends = append(ends, to)
		}
		if len(ends) > gridSites {
			return nil
		}
		if !seen[lane.From] {
			seen[lane.From], origins = true, append(origins, lane.From)
		}
		amounts[[2]int{lane.From, to}] += b.plan.Shipments[i]
	}
	if len(origins) == 0 || len(origins) > mostIdle {
		return nil
	}
	slices.Sort(origins)
	products := b.plant.Products
	t := &layout.Table{Len: len(origins), Columns: []*layout.Column{
		layout.Texts(b.Say("From", "Откуда"), func(row int) string { return b.plant.Sites[products[origins[row]].Site].Text }),
		layout.Texts(b.Say("Product", "Продукт"), func(row int) string { return b.tables.Titled(products[origins[row]].Name.Text) }),
		layout.Numbers(b.Say("Sent in all", "Всего отправлено"), layout.Amounts, func(row int) float64 { return b.plan.Products[origins[row]].Sent }),
	}}
	for _, to := range ends {
		t.Columns = append(t.Columns, layout.Numbers(b.Say("To {0}", "→ {0}", b.plant.Sites[to].Text), layout.Amounts, func(row int) float64 {
			amount, open := amounts[[2]int{origins[row], to}]
			return only(open, amount)
		}))
	}
	return t
}
