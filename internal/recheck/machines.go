package recheck

//	busy = Σ hours + set-ups ≤ Count × Hours        it costs Hourly cost × busy
//	0 ≤ busy − overtime ≤ Count × horizon
//
// The horizon is the period's Hours or Days, else that of the settings, else the machines'
// greatest Hours. A day has the hours of all shifts. Under least time the horizon is a decision.

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

var machineList = proven(list{
	noun: phrase("Machine", "Станок"), count: countMachines,
	label: func(p *domain.Plant, i int) label {
		return label{name: p.Machines[i].Name, at: p.Shops[p.Machines[i].Shop].Place}
	},
}, phrase("machines", "станки"), phrase(
	"In each shift where a manned machine's hour is worth more than a worker's, the difference for all its hours is taken off the bound. So is the worth of a machine's own Hours.",
	"В каждой смене, где час работающего станка дороже часа рабочего, разница за все его часы вычитается из границы. Вычитается и оценка собственного фонда часов станка."))

var machineTopic = &topic{
	list:   machineList,
	title:  phrase("Machines' time", "Время станков"),
	proves: phrase("No machine works more hours than it has.", "Ни один станок не работает дольше, чем может."),
	note: phrase(
		"Busy hours are at most Count × the machine's own Hours and, apart from overtime, at most Count × the horizon. Identical machines share their work evenly.",
		"Занятые часы не превышают количества станков, умноженного на собственные часы станка, а без сверхурочных — и на горизонт. Одинаковые станки загружены поровну."),
}

var (
	busyRole = newRole(machineTopic, "Busy hours", "Занято часов")

	machineHoursPrice = priceOf("machine hours price", countMachines, func(p *domain.Prices) []float64 { return p.MachineHours })

	overloaded = phrase("{0} is loaded for {1} hours, and has only {2}.", "Станок {0} загружен на {1} ч, а располагает только {2} ч.")
)

// workshop is what the input says of machines and shifts.
type workshop struct {
	rateRows     *layers[domain.RateRow]
	machineIndex directory
	machines     []machine
	shifts       []shift
	shops        []shop
	// time is the horizon if that is a decision.
	time *decision
}

type machine struct {
	row            *domain.MachineRow
	busy, overtime *quantity
}

// shop is the machines and shifts of one place. Its lists run parallel to one of the first two.
type shop struct {
	machines, shifts []int
	horizon          expr
	// counts are the machines' numbers, and idle the idle hours of each one.
	counts, idle []expr
	// shares are the shifts' parts of the day.
	shares []expr
}

func (s *statement) machineTime() {
	for k := range s.shops {
		shop := &s.shops[k]
		s.measure(shop, s.labels.Shops[k].Period)
		for _, i := range shop.machines {
			s.load(s.line(machineTopic, i), shop)
		}
	}
}

// measure works out a shop's horizon, and its shifts' shares of it.
func (s *statement) measure(shop *shop, period int) {
	if shop.shifts == nil {
		return
	}
	var day expr
	for k, v := range shop.shifts {
		shop.shares = append(shop.shares, s.line(crewTopic, v).show(amount("Hours a day", "Часов в день"), s.inputOr(&s.shifts[v].row.Hours, 1)))
		day = day.Plus(shop.shares[k])
	}
	for k, v := range shop.shifts {
		shop.shares[k] = s.line(crewTopic, v).pin(perUnit("Share of the day", "Доля дня"), shop.shares[k].Over(day))
	}
	first := s.line(crewTopic, shop.shifts[0])
	if s.goal != domain.LeastTime {
		shop.horizon = first.show(horizonRole.head, s.givenHorizon(shop, period, day))
		return
	}
	length := &s.in.Settings.Horizon
	if s.in.Settings.Days.Given {
		length = &s.in.Settings.Days
	}
	s.time = s.decide(horizonRole, first.index, first.read(horizonRole.head, Horizon, 0), length)
	shop.horizon = s.time.amount
	s.count(&s.time.quantity)
}

func (s *statement) givenHorizon(shop *shop, period int, day expr) expr {
	hours, days := &s.in.Settings.Horizon, &s.in.Settings.Days
	if len(s.in.Periods) > 0 {
		if own := &s.in.Periods[s.past+period]; own.Hours.Given || own.Days.Given {
			hours, days = &own.Hours, &own.Days
		}
	}
	switch {
	case hours.Given:
		return s.input(hours)
	case days.Given:
		return s.input(days).Times(day)
	}
	for _, i := range shop.machines {
		if own := &s.machines[i].row.Hours; own.Value > hours.Value {
			hours = own
		}
	}
	return s.input(hours)
}

func (s *statement) load(l line, shop *shop) {
	m := &s.machines[l.index]
	machines := l.pin(count("Count", "Количество"), s.inputOr(&m.row.Count, 1))
	if m.busy == nil {
		m.busy = s.newQuantity(busyRole, l.index, expr{})
	}
	busy := s.showSum(m.busy)
	overtime := s.showSum(m.overtime)
	if m.overtime != nil && l.exceeds(overtime, busy, overtime.Size) {
		l.fault(m.row.Count.Cell, tooMuchOvertime, overtime, busy)
	}
	regular := busy.Minus(overtime)
	room := l.show(amount("Hours available", "Доступно часов"), machines.Times(shop.horizon))
	if l.exceeds(regular, room, busy.Size) {
		l.fault(m.row.Count.Cell, overloaded, regular, room)
	}
	own := l.show(amount("Own hours", "Собственный фонд часов"), machines.Times(s.input(&m.row.Hours)))
	if m.row.Hours.Given {
		price := l.inequalityPrice(perUnit("Price of its own hours", "Цена фонда часов"), machineHoursPrice, m.row.Hours.Cell)
		l.sidesAt(price, side{given(own)}, side{once(m.busy)})
		l.notAbove(busy, own, m.row.Hours.Cell, overloaded)
	}
	var idle expr
	if machines.Value > 0 {
		idle = formula.Max(expr{}, shop.horizon.Minus(regular.Over(machines)))
	}
	shop.counts, shop.idle = append(shop.counts, machines), append(shop.idle, l.pin(amount("Idle hours of each", "Простой каждого, ч"), idle))
	s.pay(domain.MachineAccount, m.busy, &m.row.HourlyCost, one)
	if s.goal == domain.LeastWork {
		s.count(m.busy)
	}
}

func (s *statement) layMachines() {
	p := s.labels
	s.rateRows = newLayers(s, s.in.Rates, func(r *domain.RateRow) key { return key{r.Job.Text, r.Machine.Text, r.Step.Text} }, domain.ScopeOf)
	s.rateRows.amend = func(laid, top *domain.RateRow) {
		if top.Rate.Given || top.HoursPerUnit.Given {
			laid.Rate, laid.HoursPerUnit = top.Rate, top.HoursPerUnit
		}
	}
	s.machineIndex, s.machines, s.shops = s.newDirectory(machineList), make([]machine, len(p.Machines)), make([]shop, len(p.Shops))
	rows := newLayers(s, s.in.Machines, func(r *domain.MachineRow) key { return key{r.Machine.Text} }, domain.ScopeOf)
	if len(s.in.Rates) > 0 {
		for row, at := range rows.everywhere(s) {
			if i, found := s.need(s.machineIndex, &row.Machine, at); found {
				s.machines[i].row = row
			}
		}
	}
	var rated map[string]bool
	for i := range s.machines {
		shop := &s.shops[p.Machines[i].Shop]
		shop.machines = append(shop.machines, i)
		if s.machines[i].row != nil {
			continue
		}
		if rated == nil {
			rated = map[string]bool{}
			for r := range s.in.Rates {
				rated[s.in.Rates[r].Machine.Text] = true
			}
		}
		s.machines[i].row = &blankMachine
		if p.HasSites() || !rated[p.Machines[i].Name.Text] {
			s.unexpected(machineList, i)
		}
	}
}
