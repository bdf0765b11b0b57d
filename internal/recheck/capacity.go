package recheck

// Without periods, all that is built is used:
//
//	Existing use × Existing ≤ level − new ≤ Existing        new ≥ 0
//
// With periods it lasts, and may stand idle:
//
//	built[t] = built[t−1] + new[t]        Existing use × Existing ≤ level ≤ Existing + built[t]
//
// The investment is Capital cost × basis × new, and bears Capital charge in its period and each
// later one. With Whole units, new lies within Unit tolerance of a whole number × Unit size.

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

var unitTopic = &topic{
	list:   methodList,
	title:  phrase("Whole units", "Целые установки"),
	proves: phrase("New capacity comes in whole plants.", "Новая мощность состоит из целых установок."),
	note: phrase(
		"The number of units is whole, and the new capacity lies within the Unit tolerance of that number × Unit size.",
		"Число установок целое, а новая мощность отличается от их типовой мощности не больше, чем на допуск мощности."),
}

var (
	newCapacityRole = newRole(levelTopic, "New capacity", "Новая мощность")
	builtRole       = newRole(levelTopic, "Built so far", "Построено всего")
	investmentRole  = newRole(levelTopic, "Investment", "Вложения")

	capacityPrice = priceOf("capacity price", countMethods, func(p *domain.Prices) []float64 { return p.Capacities })

	existingHead = amount("Existing", "Действующая")
	underused    = phrase(
		"{0} uses {1} of its existing capacity, and must use at least {2}.",
		"Способ {0} использует {1} действующей мощности, а должен не меньше {2}.")
	overused = phrase(
		"{0} cannot run at {1} on {2} of existing capacity and {3} of new.",
		"Объём {1} способа {0} невозможен при действующей мощности {2} и новой {3}.")
)

func (s *statement) capacity() {
	if len(s.in.Periods) > 0 {
		s.lastingCapacity()
		return
	}
	for j := range s.methods {
		c := s.useCapacity(j)
		if s.priced && c.level != nil {
			s.methods[j].tied = s.tied.next()
			*s.methods[j].tied = c
		}
	}
}

func (s *statement) sized(m *method) bool {
	return s.in.Settings.WholeUnits.Value && m.capacity.UnitSize.Given
}

// existing is a method's existing capacity, and how much of it must be used.
func (l line) existing(m *method) (least, all expr) {
	all = l.show(existingHead, l.input(&m.capacity.Existing))
	if all.Blank() {
		return all, all
	}
	return l.inputOr(&l.in.Settings.ExistingUse, defaultExistingUse).Times(all), all
}

// build states what a method's new capacity costs, and returns its own limits.
func (s *statement) build(m *method, built *quantity) (least, most expr) {
	j := int(built.index)
	m.built, m.invests = built, m.invests || m.cost.Capital.Value != 0 || s.sized(m)
	if m.cost.Capital.Given {
		s.pay(domain.CapitalAccount, built, &m.cost.Capital, s.input(&s.in.Settings.CapitalCharge).Times(m.basis))
		if about := &s.labels.Methods[j]; s.isCounted(domain.MeasureInvestment, about.Name.Text) {
			investment := s.line(levelTopic, j).addUp(investmentRole, side{times(s.input(&m.cost.Capital).Times(m.basis), built)})
			s.tally(domain.MeasureInvestment, about.Name.Text, about.Place, once(investment))
		}
	}
	if !s.sized(m) {
		return expr{}, formula.Unlimited()
	}
	s.whole.Units = true
	l, play := s.line(unitTopic, j), s.inputOr(&s.in.Settings.UnitTolerance, defaultUnitTolerance)
	units, each := l.read(count("Units", "Установок"), Units, j), l.show(amount("Unit size", "Типовая мощность"), s.input(&m.capacity.UnitSize))
	least = l.show(amount("Least new", "Новая не меньше"), units.Times(each).Times(one.Minus(play)))
	most = l.show(amount("Most new", "Новая не больше"), units.Times(each).Times(one.Plus(play)))
	got := l.show(newCapacityRole.head, built.amount)
	if excess := formula.Max(formula.Max(least.Minus(got), got.Minus(most)), fraction(units).Times(each)); !l.within(excess, l.allowance(got.Size)) {
		l.fault(m.capacity.UnitSize.Cell, phrase(
			"The new capacity of {0}, {1}, is not a whole number of standard plants of {2}.",
			"Новая мощность способа {0}, равная {1}, не складывается из целых установок по {2}."), got, each)
	}
	return least, most
}

// holdBuilt makes the proof take what a method builds as given.
func (m *method) holdBuilt() {
	switch {
	case m.building != nil:
		m.building.hold()
	case m.tied != nil:
		m.tied.leastNew, m.tied.mostNew = m.built.amount, m.built.amount
	default:
		m.level.hold()
	}
}

// usedCapacity is a level that is the sum of an old part and a new one, each within limits.
type usedCapacity struct {
	level                                *decision
	built                                *quantity
	leastOld, mostOld, leastNew, mostNew expr
}

// useCapacity states the rule without periods. Its result is blank if the level is all new.
func (s *statement) useCapacity(j int) usedCapacity {
	m, l := &s.methods[j], s.line(levelTopic, j)
	c := usedCapacity{level: m.level, built: s.newQuantity(newCapacityRole, j, l.read(newCapacityRole.head, New, j))}
	c.leastOld, c.mostOld = l.existing(m)
	allNew := !m.capacity.Existing.Given
	if allNew {
		s.consists(c.built, one, &m.level.quantity)
	}
	level, built := m.level.amount, c.built.amount
	old := level.Minus(built)
	if l.exceeds(c.leastOld, old, level.Size) {
		l.fault(m.capacity.Existing.Cell, underused, old, c.leastOld)
	}
	if l.exceeds(old, c.mostOld, level.Size) || !allNew && l.exceeds(expr{}, built, built.Size) {
		l.fault(m.capacity.Existing.Cell, overused, level, c.mostOld, built)
	}
	c.leastNew, c.mostNew = s.build(m, c.built)
	if allNew {
		m.level.narrow(c.leastNew, c.mostNew)
		return usedCapacity{}
	}
	return c
}

// minimiseTogether adds the least that a level and its new capacity can contribute. The cost is
// convex in the level, so the cheapest level is the sum of the cheapest parts, moved within its limits.
func (s *statement) minimiseTogether(c *usedCapacity) {
	d := c.level
	l := s.lineOf(&d.quantity).proofLine()
	net, charge := l.show(levelRole.net, d.net), l.show(newCapacityRole.net, c.built.net)
	d.net = expr{}
	planned := c.built.amount.Value
	old := l.cheapest(net, c.leastOld, c.mostOld, d.amount.Value-planned, d.cost)
	level := old.Plus(l.cheapest(net.Plus(charge), c.leastNew, formula.Min(c.mostNew, d.most), planned, d.cost))
	if !d.least.Blank() {
		level = formula.Max(level, d.least)
	}
	level = l.show(amount("Cheapest level", "Самый выгодный объём"), formula.Min(level, d.most))
	built := formula.Max(c.leastNew, level.Minus(c.mostOld))
	if s.wanted != nil || s.share != nil {
		// The price of a least investment, or a premium, can make building pay.
		built = formula.IfBelow(charge, expr{}, formula.Min(c.mostNew, level.Minus(c.leastOld)), built)
	}
	l.addToBound(net.Times(level).Plus(charge.Times(built)))
}

func (s *statement) lastingCapacity() {
	plant := func(j int) named { return named{s.labels.Methods[j].Site, s.labels.Methods[j].Name.Text} }
	// built has the methods whose capacity counts in some period, with all that they have built so far.
	built := map[named]*quantity{}
	for j := range s.methods {
		if m := &s.methods[j]; m.capacity.Existing.Given || m.cost.Capital.Given || s.sized(m) {
			built[plant(j)] = nil
		}
	}
	for j := range s.methods {
		if j > 0 && s.labels.Methods[j].Period < s.labels.Methods[j-1].Period {
			s.unexpected(methodList, j)
		}
		before, counts := built[plant(j)]
		if !counts {
			continue
		}
		if before != nil {
			s.methods[j].invests = s.methods[before.index].invests
		}
		built[plant(j)] = s.lastCapacity(j, before, s.inherited[plant(j)])
	}
}

// lastCapacity states the rule in one period, and returns all that has been built by then.
func (s *statement) lastCapacity(j int, before *quantity, inherited expr) (built *quantity) {
	m, l := &s.methods[j], s.line(levelTopic, j)
	now := s.decideFrom(newCapacityRole, New, j, &m.cost.Capital)
	m.building = now
	if before != nil {
		s.add(&built, builtRole, j, one, before)
	} else if !inherited.Blank() {
		s.addTerm(&built, builtRole, j, given(inherited))
	}
	s.add(&built, builtRole, j, one, &now.quantity)
	s.showSum(built)
	least, existing := l.existing(m)
	if !least.Blank() {
		s.floor(m.level, least, m.capacity.Existing.Cell, underused)
	}
	price := l.inequalityPrice(perUnit("Price of capacity", "Цена мощности"), capacityPrice, m.capacity.Existing.Cell)
	room, level := l.sidesAt(price, side{given(existing), once(built)}, side{once(&m.level.quantity)})
	if l.exceeds(level, room, level.Size) || l.exceeds(expr{}, now.amount, now.amount.Size) {
		l.fault(m.capacity.Existing.Cell, overused, level, existing, built.amount)
	}
	now.narrow(s.build(m, &now.quantity))
	return built
}
