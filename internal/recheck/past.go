package recheck

// No rule is held against the past, but what Actuals says of it reaches into the plan as constants:
//
//	what was started, ordered or sent arrives by its lead time
//	the last past period hands on (1 − Loss) × its stock, and what it still owes
//	what was built stays, and bears its Capital charge in every planned period
//	limits over several periods, and the first change of a ramp, count its figures
//
// Goods that are too old when they would be used are left out.

import "kantor/internal/domain"

var actualList = proven(list{
	noun: phrase("Method · period", "Способ · период"), count: func(p *domain.Plant) int { return len(p.Input.Actuals) },
	label: func(p *domain.Plant, i int) label {
		row := &p.Input.Actuals[i]
		if row.Site.Text == "" {
			return label{row.Name, row.Period.Text, nowhere}
		}
		return label{row.Name, row.Site.Text + between + row.Period.Text, nowhere}
	},
}, phrase("what was built in the past", "построенное в прошлом"), phrase(
	"Every plan pays the charge on what has been built already, so it is part of the bound.",
	"Плату за уже построенное несёт любой план, поэтому она входит в границу."))

var inheritedTopic = &topic{
	list:  actualList,
	title: phrase("Built in the past", "Построено в прошлом"),
	proves: phrase(
		"What was built bears its charge in every planned period.",
		"За построенное начисляется плата в каждом плановом периоде."),
	note: phrase(
		"There is a row for each row of Actuals that builds. The charge is that of one period, at the Capital cost of the period that built.",
		"Здесь по строке на каждую строку факта о строительстве. Плата дана за один период, по капитальным затратам периода постройки."),
}

var inheritedRole = newRole(inheritedTopic, "Built", "Построено")

// history is what the past leaves to the rules.
type history struct {
	// inherited is the capacity that was built, by site and method, and owing what is still owed, by product and customer.
	inherited, owing map[named]expr
	// worked are the methods and routes that had a level, and statedUse those whose use Actuals gives.
	worked    []placed
	statedUse map[placed]bool
	// pastRoutes are the routes of some past periods.
	pastRoutes map[int][]route
}

// placed is a name at a place.
type placed struct {
	name string
	at   domain.Place
}

func (s *statement) actuals() {
	if len(s.in.Actuals) == 0 {
		return
	}
	s.history = history{inherited: map[named]expr{}, owing: map[named]expr{}, statedUse: map[placed]bool{}, pastRoutes: map[int][]route{}}
	for i := range s.in.Actuals {
		row := &s.in.Actuals[i]
		site, knownSite := s.indexOf(s.siteIndex, &row.Site)
		period, knownPeriod := s.periodOf(&row.Period)
		if knownSite && knownPeriod && row.Period.Text != "" && period < 0 {
			s.happened(i, row, domain.Place{Site: max(0, site), Period: period})
		}
	}
	for _, used := range s.worked {
		if !s.statedUse[used] {
			s.statedUse[used] = true
			s.tally(domain.MeasureInUse, used.name, used.at, given(one))
		}
	}
}

func (s *statement) happened(i int, row *domain.ActualRow, at domain.Place) {
	measure, name := row.Figure.Value, row.Name.Text
	if measure == domain.MeasureInUse {
		s.statedUse[placed{name, at}] = true
	}
	if row.Amount.Value == 0 {
		return
	}
	amount := given(s.input(&row.Amount))
	switch measure {
	case domain.MeasureLevel:
		s.worked = append(s.worked, placed{name, at})
		s.tally(measure, name, at, amount)
		s.run(s.pastRecipe(&row.Name, at), amount)
	case domain.MeasureBuilt:
		s.wasBuilt(s.line(inheritedTopic, i), row, at)
	case domain.MeasureBought:
		lead := new(domain.Duration)
		if offer := s.supplyRows.find(key{name, row.Item.Text}, at); offer != nil {
			lead = &offer.LeadTime
		}
		s.buy(&row.Name, row.Item.Text, lead, at, amount)
	case domain.MeasureSent:
		s.wasSent(row, at, amount)
	case domain.MeasureStock:
		s.tally(measure, name, at, amount)
		s.wasKept(row, at, amount)
	case domain.MeasureLate:
		s.wasOwed(row, at, amount)
	case domain.MeasureMixed:
		s.tally(domain.MeasureUsed, row.Item.Text, at, amount)
	case domain.MeasureDelivered:
		s.tally(measure, name, at, amount)
		s.tallyPartner(measure, name, row.Item.Text, at, amount)
	default:
		s.tally(measure, name, at, amount)
	}
}

// pastRecipe is a method as it stood in a past period.
func (s *statement) pastRecipe(name *domain.Name, at domain.Place) recipe {
	r := recipe{name: name, at: at, cost: s.costRows.find(key{name.Text}, at)}
	r.makesItself = s.costRows.firstOf(name.Text) == domain.None || s.blendRows.has(name.Text, at) || s.bomRows.has(name.Text, at)
	if r.cost == nil {
		r.cost = &blankCost
	}
	return r
}

func (s *statement) wasBuilt(l line, row *domain.ActualRow, at domain.Place) {
	var built *quantity
	s.addTerm(&built, inheritedRole, l.index, given(s.input(&row.Amount)))
	plant := named{at.Site, row.Name.Text}
	s.inherited[plant] = s.inherited[plant].Plus(s.showSum(built))

	r := s.pastRecipe(&row.Name, at)
	price := s.input(&r.cost.Capital)
	if r.cost.PerOutput.Value {
		price = price.Times(s.output(r))
	}
	s.tally(domain.MeasureInvestment, row.Name.Text, at, given(price.Times(built.amount)))
	s.charge(domain.CapitalAccount, accountHead(domain.CapitalAccount), built, price.Times(s.input(&s.in.Settings.CapitalCharge)), 0)
}

// bornOf is the period in which the goods of a row were new.
func (s *statement) bornOf(row *domain.ActualRow, at domain.Place) int {
	if row.MadeIn.Text == "" {
		return at.Period
	}
	born, _ := s.periodOf(&row.MadeIn)
	return born
}

func (s *statement) wasKept(row *domain.ActualRow, at domain.Place, amount term) {
	born := s.bornOf(row, at)
	if at.Period != -1 || !s.usable(born, 0, &s.item(row.Name.Text).ShelfLife) {
		return
	}
	if stock := s.stockRows.find(key{row.Name.Text}, at); stock != nil {
		amount = amount.scaled(one.Minus(s.input(&stock.Loss)))
	}
	if k, found := s.need(s.productIndex, &row.Name, domain.Place{Site: at.Site}); found {
		p := &s.products[k]
		p.opening = given(p.opening.weight.Plus(amount.weight))
		s.addVintage(k, born, amount)
	}
}

func (s *statement) wasOwed(row *domain.ActualRow, at domain.Place, amount term) {
	if at.Period != -1 {
		return
	}
	if k, found := s.need(s.productIndex, &row.Name, domain.Place{Site: at.Site}); found {
		sale := named{k, row.Item.Text}
		s.owing[sale] = s.owing[sale].Plus(amount.weight)
		s.addTerm(&s.products[k].owed, owedRole, k, amount)
	}
}

func (s *statement) wasSent(row *domain.ActualRow, at domain.Place, amount term) {
	s.tally(domain.MeasureSent, row.Name.Text, at, amount)
	way, item := s.pastRoute(row.Item.Text, at), s.item(row.Name.Text)
	if way == nil {
		return
	}
	s.worked = append(s.worked, placed{way.name, at})
	s.tally(domain.MeasureLevel, way.name, at, amount.scaled(s.inputOr(&item.Weight, 1)))
	born := s.bornOf(row, at)
	for _, arrival := range s.delay(way.leadTime(way.cargoOf(row.Name.Text)), at.Period) {
		if arrival.period >= 0 && !s.usable(born, arrival.period, &item.ShelfLife) {
			continue
		}
		part := amount.scaled(arrival.share)
		if k := s.post(domain.MeasureReceived, &row.Name, domain.Place{Site: way.to, Period: arrival.period}, part); k != domain.None {
			s.addVintage(k, born, part)
		}
	}
}

// pastRoute is the route from a place that has a name or, failing that, leads to the site of that name.
func (s *statement) pastRoute(name string, from domain.Place) (found *route) {
	ways, known := s.pastRoutes[from.Period]
	if !known {
		ways = s.routesIn(from.Period)
		s.pastRoutes[from.Period] = ways
	}
	to, isSite := s.siteIndex[name]
	for r := range ways {
		switch way := &ways[r]; {
		case way.from != from.Site:
		case way.name == name:
			return way
		case isSite && way.to == to && (found == nil || way.name == ""):
			found = way
		}
	}
	if found == nil && isSite {
		return &route{routeID: routeID{from: from.Site, to: to}, whole: &blankRoute}
	}
	return found
}
