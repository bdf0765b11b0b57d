package recheck

// A row with a Product lets that product move. If no row of a route names one, all may.
//
//	0 ≤ shipment ≤ the product's Max        it costs the product's Cost, or else Weight × the route's
//	load = Σ Weight × shipment ≤ the route's Max
//
// A route with a Fixed cost or a Min if used, or one that a limit or a ramp counts, is in use (1) or not (0):
//
//	Min if used × in use ≤ load ≤ Max × in use        it costs Fixed cost × in use

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/formula"
)

func routeLabel(p *domain.Plant, i int) label {
	return label{name: p.Routes[i].Name, at: domain.Place{Site: domain.None, Period: p.Routes[i].Period}}
}

var routeList = proven(list{noun: phrase("Route", "Маршрут"), count: countRoutes, label: routeLabel},
	phrase("routes", "маршруты"), phrase(
		"Each limit on a route's whole load has a price, which enters the net costs of its shipments. A route that is not in use has a limit of zero.",
		"У каждого предела общего груза есть цена; она входит в чистые затраты перевозок по маршруту. У неработающего маршрута предел равен нулю."))

var laneList = proven(list{
	noun: phrase("Product · route", "Продукт · маршрут"), count: countLanes,
	label: func(p *domain.Plant, i int) label {
		way := routeLabel(p, p.Lanes[i].Route)
		return label{p.Products[p.Lanes[i].From].Name, way.name.Text, way.at}
	},
}, phrase("shipments", "перевозки"), phrase(
	"A shipment's net cost is its freight and the product's shadow price where it starts, less the one where it ends. Each adds what it would cost at its cheapest amount.",
	"Чистые затраты на перевозку — это её стоимость и теневая цена продукта в начале пути за вычетом цены в конце. Каждая вносит свои затраты при самом выгодном количестве."))

var laneTopic = &topic{
	list:   laneList,
	title:  phrase("Shipments", "Перевозки"),
	proves: phrase("Each shipment keeps its limits.", "Каждая перевозка не выходит за свои границы."),
	note: phrase(
		"There is a row for each product that a route may carry.",
		"Здесь по строке на каждый продукт, который можно везти по маршруту."),
}

var routeTopic = &topic{
	list:   routeList,
	title:  phrase("Routes", "Маршруты"),
	proves: phrase("Each route's whole load keeps its limits.", "Общий груз каждого маршрута не выходит за свои границы."),
	note: phrase(
		"The load is the sum of a route's shipments, each times its product's Weight, and is at most its Max. In use is 1 or 0: at 1 the route pays its Fixed cost and reaches Min if used; at 0 it carries nothing.",
		"Груз — это сумма перевозок по маршруту с учётом веса продуктов; он не больше максимума. «В работе» — это 1 или 0: при 1 маршрут несёт постоянные затраты и достигает минимума при работе; при 0 по нему ничего не везут."),
}

var (
	shipmentRole   = newRole(laneTopic, "Amount", "Количество")
	loadRole       = newRole(routeTopic, "Load", "Груз")
	routeInUseRole = newCountRole(routeTopic, "In use", "В работе")

	loadPrices = sidesOf("load", countRoutes, func(p *domain.Prices) []domain.Sides { return p.Loads })
)

// route is a way from one site to another in one period.
type route struct {
	routeID
	// name is the one that the input gives, if any, and end is the To of its first row.
	name string
	end  *domain.Name
	// whole describes it as a whole, and cargo are the rows with a Product.
	whole       *domain.RouteRow
	cargo       []*domain.RouteRow
	load, inUse *quantity
}

// cargoOf is a product's own row, or a blank one.
func (way *route) cargoOf(product string) *domain.RouteRow {
	for _, row := range way.cargo {
		if row.Product.Text == product {
			return row
		}
	}
	return &blankRoute
}

// leadTime is the time that the product of a row takes on the route.
func (way *route) leadTime(row *domain.RouteRow) *domain.Duration {
	if row.LeadTime.Given {
		return &row.LeadTime
	}
	return &way.whole.LeadTime
}

func (s *statement) routes() {
	s.layRoutes()
	p := s.labels
	lanes := newMatcher(s, laneList, func(i int) [3]int { return [3]int{p.Lanes[i].Route, p.Lanes[i].From, p.Lanes[i].To} })
	var goods map[domain.Place][]int
	if len(s.ways) > 0 {
		goods = map[domain.Place][]int{}
		for k := range p.Products {
			goods[p.Products[k].Place] = append(goods[p.Products[k].Place], k)
		}
	}
	for r := range s.ways {
		way, start := &s.ways[r], p.Routes[r].Place
		end := domain.Place{Site: p.Routes[r].To, Period: start.Period}
		carry := func(name *domain.Name, from int, row *domain.RouteRow) {
			if i, found := lanes.require([3]int{r, from, s.productIndex.find(name.Text, end)}, name, end); found {
				s.ship(i, r, from, row)
			}
		}
		for _, row := range way.cargo {
			// A product that the plan does not have at the start has no source there, so none of it can move.
			if from := s.productIndex.find(row.Product.Text, start); from != domain.None {
				carry(&row.Product, from, row)
			}
		}
		if way.cargo == nil {
			for _, from := range goods[start] {
				carry(&p.Products[from].Name, from, &blankRoute)
			}
		}
		if row := way.whole; row.Fixed.Given || row.MinIfUsed.Given || s.isCounted(domain.MeasureInUse, way.name) {
			way.inUse = s.decideInUse(routeInUseRole, RouteInUse, r, &row.Fixed)
		}
		s.limitLoad(s.line(routeTopic, r), way)
		s.tally(domain.MeasureLevel, way.name, start, once(way.load))
		s.tally(domain.MeasureInUse, way.name, start, once(way.inUse))
	}
	lanes.rejectRest()
}

func (s *statement) ship(i, r, from int, row *domain.RouteRow) {
	way, product := &s.ways[r], &s.labels.Products[from]
	weight := s.inputOr(&s.products[from].item.Weight, 1)
	cost, per := &row.Cost, one
	if !cost.Given {
		cost, per = &way.whole.Cost, weight
	}
	decided := s.decideFrom(shipmentRole, Shipment, i, cost)
	s.upTo(decided, amount("Max", "Максимум"), &row.Max,
		phrase(
			"{1} of {0} is carried on {4}, and may be between 0 and {2}.",
			"По маршруту {4} перевезено {1} продукта {0}, а допустимо от 0 до {2}."))
	shipment := &decided.quantity
	s.pay(domain.FreightAccount, shipment, cost, per)
	s.add(&s.products[from].sent, sentRole, from, one, shipment)
	s.add(&way.load, loadRole, r, weight, shipment)
	arrivals := s.delay(way.leadTime(row), product.Period)
	for _, arrival := range arrivals {
		s.post(domain.MeasureReceived, &product.Name, domain.Place{Site: way.to, Period: arrival.period}, times(arrival.share, shipment))
	}
	s.addOutlet(outlet{from, i, shipment, way.to, arrivals})
}

func (s *statement) limitLoad(l line, way *route) {
	row, on := way.whole, one
	if way.inUse != nil {
		on = way.inUse.amount
	} else if !row.Max.Given {
		return
	}
	s.showSum(way.load)
	least := l.show(amount("Min if used", "Минимум при работе"), s.input(&row.MinIfUsed))
	if row.MinIfUsed.Given {
		load, floor := l.sidesAt(l.inequalityPrice(minPriceHead, loadPrices.least, row.MinIfUsed.Cell), side{once(way.load)}, side{given(least.Times(on))})
		l.notBelow(load, floor, row.MinIfUsed.Cell, phrase(
			"{0} is in use with a load of {1}, and needs at least {2}.",
			"Маршрут {0} работает с грузом {1}, а нужно не меньше {2}."))
	}
	most := l.show(amount("Max", "Максимум"), s.limit(&row.Max))
	if most.Unlimited() {
		if on.Value != 0 {
			return
		}
		most = formula.Number(1)
	}
	ceiling, load := l.sidesAt(l.inequalityPrice(maxPriceHead, loadPrices.most, row.Max.Cell), side{given(most.Times(on))}, side{once(way.load)})
	l.notAbove(load, ceiling, row.Max.Cell, phrase(
		"{0} has a load of {1}, and may have {2} at most.",
		"Груз маршрута {0} равен {1}, а допустим не больше {2}."))
}

// layRouteRows stacks the rows by route. Only between sites with parallel routes do names tell them apart.
// There a row with no name belongs to the only named route, if there is just one.
func (s *statement) layRouteRows() {
	parallel, names := domain.ParallelRoutes(s.in), map[[2]string][]string{}
	for i := range s.in.Routes {
		row := &s.in.Routes[i]
		ends := [2]string{row.From.Text, row.To.Text}
		if parallel[ends] && row.Route.Text != "" && !slices.Contains(names[ends], row.Route.Text) {
			names[ends] = append(names[ends], row.Route.Text)
		}
	}
	s.routeKey = func(from, to, name string) string {
		switch known := names[[2]string{from, to}]; {
		case len(known) == 1:
			return known[0]
		case slices.Contains(known, name):
			return name
		}
		return ""
	}
	s.routeRows = newLayers(s, s.in.Routes, func(r *domain.RouteRow) key {
		return key{r.From.Text, r.To.Text, r.Product.Text, s.routeKey(r.From.Text, r.To.Text, r.Route.Text)}
	}, domain.ScopeOf)
}

// routeID says which route of a period is meant.
type routeID struct {
	from, to int
	key      string
}

// routesIn lists the routes that the input has in a period, which may be past.
func (s *statement) routesIn(period int) (ways []route) {
	index := map[routeID]int{}
	for k := range s.routeRows.stacks {
		row := s.routeRows.at(int32(k), domain.Place{Period: period})
		if row == nil {
			continue
		}
		from, _ := s.indexOf(s.siteIndex, &row.From)
		to, _ := s.indexOf(s.siteIndex, &row.To)
		id := routeID{from, to, s.routeKey(row.From.Text, row.To.Text, row.Route.Text)}
		r, seen := index[id]
		if !seen {
			r = len(ways)
			index[id], ways = r, append(ways, route{routeID: id, name: id.key, end: &row.To, whole: &blankRoute})
		}
		if row.Product.Text == "" {
			ways[r].whole, ways[r].name = row, cmp.Or(id.key, row.Route.Text)
		} else {
			ways[r].cargo = append(ways[r].cargo, row)
		}
	}
	return ways
}

func (s *statement) layRoutes() {
	p := s.labels
	type routeIn struct {
		routeID
		period int
	}
	s.ways = make([]route, len(p.Routes))
	entries := newMatcher(s, routeList, func(r int) routeIn {
		about := &p.Routes[r]
		id := routeID{about.Site, about.To, s.routeKey(p.Sites[about.Site].Text, p.Sites[about.To].Text, about.Name.Text)}
		s.ways[r] = route{routeID: id, whole: &blankRoute}
		return routeIn{id, about.Period}
	})
	for period := range s.periods {
		for _, way := range s.routesIn(period) {
			if r, found := entries.require(routeIn{way.routeID, period}, way.end, domain.Place{Site: way.from, Period: period}); found {
				s.ways[r] = way
			}
		}
	}
	entries.rejectRest()
}
