package recheck

// A row with a Product lets that product move. If no row of a route names one, all may.
//
//	0 ≤ shipment ≤ the product's Max        it costs the product's Cost, or else the route's
//	load = Σ shipment ≤ the route's Max
//
// A route with a Fixed cost or a Min if used, or one that a limit counts, is in use (1) or not (0):
//
//	Min if used × in use ≤ load ≤ Max × in use        it costs Fixed cost × in use

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

func routeLabel(p *domain.Plant, i int) label {
	return label{name: p.Routes[i].Name, at: domain.Place{Site: domain.None, Period: p.Routes[i].Period}}
}

var routeList = proven(list{noun: words{"Route", "Маршрут"}, count: countRoutes, label: routeLabel},
	words{"routes", "маршруты"}, words{
		"Each limit on a route's whole load has a price, which enters the net costs of its shipments. A route that is not in use has a limit of zero.",
		"У каждого предела общего груза есть цена; она входит в чистые затраты перевозок по маршруту. У неработающего маршрута предел равен нулю.",
	})

var laneList = proven(list{
	noun: words{"Product · route", "Продукт · маршрут"}, count: countLanes,
	label: func(p *domain.Plant, i int) label {
		way := routeLabel(p, p.Lanes[i].Route)
		return label{p.Products[p.Lanes[i].From].Name, way.name.Text, way.at}
	},
}, words{"shipments", "перевозки"}, words{
	"A shipment's net cost is its freight and the product's shadow price where it starts, less the one where it ends. Each adds what it would cost at its cheapest amount.",
	"Чистые затраты на перевозку — это её стоимость и теневая цена продукта в начале пути за вычетом цены в конце. Каждая вносит свои затраты при самом выгодном количестве.",
})

var laneTopic = &topic{
	list:   laneList,
	title:  words{"Shipments", "Перевозки"},
	proves: words{"Each shipment keeps its limits.", "Каждая перевозка не выходит за свои границы."},
	note:   words{"There is a row for each product that a route may carry.", "Здесь по строке на каждый продукт, который можно везти по маршруту."},
}

var routeTopic = &topic{
	list:   routeList,
	title:  words{"Routes", "Маршруты"},
	proves: words{"Each route's whole load keeps its limits.", "Общий груз каждого маршрута не выходит за свои границы."},
	note: words{
		"The load is the sum of a route's shipments, and is at most its Max. In use is 1 or 0: at 1 the route pays its Fixed cost and reaches Min if used; at 0 it carries nothing.",
		"Груз — это сумма перевозок по маршруту; он не больше максимума. «В работе» — это 1 или 0: при 1 маршрут несёт постоянные затраты и достигает минимума при работе; при 0 по нему ничего не везут.",
	},
}

var (
	shipmentRole   = newRole(laneTopic, "Amount", "Количество")
	loadRole       = newRole(routeTopic, "Load", "Груз")
	routeInUseRole = newSwitchRole(routeTopic)

	loadPrices = sidesOf("load", countRoutes, func(p *domain.Prices) []domain.Sides { return p.Loads })
)

// route is the way from one site to another in one period.
type route struct {
	// whole describes it as a whole, and cargo are the rows with a Product.
	whole       *domain.RouteRow
	cargo       []*domain.RouteRow
	load, inUse *quantity
}

func (s *statement) routes() {
	s.layRoutes()
	p, counted := s.labels, s.countedInUse()
	lanes := newRoll(s, laneList, func(i int) [3]int { return [3]int{p.Lanes[i].Route, p.Lanes[i].From, p.Lanes[i].To} })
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
			to := s.productIndex.find(name.Text, end)
			if i, found := lanes.call([3]int{r, from, to}, name, end); found {
				s.ship(i, r, from, to, row)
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
		if row := way.whole; row.Fixed.Given || row.MinIfUsed.Given || counted[row.Route.Text] {
			way.inUse = s.decideInUse(routeInUseRole, RouteInUse, r, &row.Fixed)
		}
		s.limitLoad(s.line(routeTopic, r), way)
	}
	lanes.close()
}

func (s *statement) ship(i, r, from, to int, row *domain.RouteRow) {
	cost := &row.Cost
	if !cost.Given {
		cost = &s.ways[r].whole.Cost
	}
	shipment := s.decideFrom(shipmentRole, Shipment, i, cost)
	s.upTo(shipment, amount("Max", "Максимум"), &row.Max,
		words{"{1} of {0} is carried on {4}, and may be between 0 and {2}.", "По маршруту {4} перевезено {1} продукта {0}, а допустимо от 0 до {2}."})
	s.pay(FreightCost, &shipment.quantity, cost, one)
	s.add(&s.products[from].sent, sentRole, from, one, &shipment.quantity)
	s.add(&s.products[to].received, receivedRole, to, one, &shipment.quantity)
	s.add(&s.ways[r].load, loadRole, r, one, &shipment.quantity)
}

func (s *statement) limitLoad(l line, way *route) {
	row, on := way.whole, one
	if way.inUse != nil {
		on = way.inUse.amount
	} else if !row.Max.Given {
		return
	}
	s.settle(way.load)
	if least := l.show(amount("Min if used", "Минимум при работе"), s.input(&row.MinIfUsed)); row.MinIfUsed.Given {
		load, floor := l.sidesAt(l.premium(minPriceHead, loadPrices.least, row.MinIfUsed.Cell), side{once(way.load)}, side{given(least.Times(on))})
		if l.exceeds(floor, load, load.Size) {
			l.fault(row.MinIfUsed.Cell, words{"{0} is in use with a load of {1}, and needs at least {2}.", "Маршрут {0} работает с грузом {1}, а нужно не меньше {2}."}, load, floor)
		}
	}
	most := l.show(amount("Max", "Максимум"), s.limit(&row.Max))
	if most.Unlimited() {
		if on.Value != 0 {
			return
		}
		most = formula.Number(1)
	}
	ceiling, load := l.sidesAt(l.premium(maxPriceHead, loadPrices.most, row.Max.Cell), side{given(most.Times(on))}, side{once(way.load)})
	if l.exceeds(load, ceiling, load.Size) {
		l.fault(row.Max.Cell, words{"{0} has a load of {1}, and may have {2} at most.", "Груз маршрута {0} равен {1}, а допустим не больше {2}."}, load, ceiling)
	}
}

func (s *statement) layRoutes() {
	p := s.labels
	s.ways = make([]route, len(p.Routes))
	for r := range s.ways {
		s.ways[r].whole = &blankRoute
	}
	ways := newRoll(s, routeList, func(r int) [3]int { return [3]int{p.Routes[r].Site, p.Routes[r].To, p.Routes[r].Period} })
	rows := newLayers(s, s.in.Routes, func(r *domain.RouteRow) key { return key{r.From.Text, r.To.Text, r.Product.Text} },
		func(r *domain.RouteRow) *domain.Scope { return &r.Scope })
	for period := range s.periods {
		for k := range rows.stacks {
			row := rows.at(int32(k), domain.Place{Period: period})
			if row == nil {
				continue
			}
			from, _ := s.indexOf(s.siteIndex, &row.From)
			to, _ := s.indexOf(s.siteIndex, &row.To)
			switch r, found := ways.call([3]int{from, to, period}, &row.To, domain.Place{Site: from, Period: period}); {
			case !found:
			case row.Product.Text == "":
				s.ways[r].whole = row
			default:
				s.ways[r].cargo = append(s.ways[r].cargo, row)
			}
		}
	}
	ways.close()
}
