package recheck

//	busy = Σ hours ≤ Count × horizon        busy ≤ Count × Hours        it costs Hourly cost × busy
//
// The horizon is the period's Hours or Days, else that of the settings, else the machines'
// greatest Hours. A day has the hours of all shifts. Under least time the horizon is a decision.

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

var machineList = proven(list{
	noun: words{"Machine", "Станок"}, count: countMachines,
	label: func(p *domain.Plant, i int) label {
		return label{name: p.Machines[i].Name, at: p.Shops[p.Machines[i].Shop].Place}
	},
}, words{"machines", "станки"}, words{
	"In each shift where a manned machine's hour is worth more than a worker's, the difference for all its hours is taken off the bound. So is the worth of a machine's own Hours.",
	"В каждой смене, где час работающего станка дороже часа рабочего, разница за все его часы вычитается из границы. Вычитается и оценка собственного фонда часов станка.",
})

var machineTopic = &topic{
	list:   machineList,
	title:  words{"Machines' time", "Время станков"},
	proves: words{"No machine works more hours than it has.", "Ни один станок не работает дольше, чем может."},
	note: words{
		"Busy hours are at most Count × the horizon, and at most Count × the machine's own Hours. Identical machines share their work evenly.",
		"Занятые часы не превышают количества станков, умноженного на горизонт и на собственные часы станка. Одинаковые станки загружены поровну.",
	},
}

var (
	busyRole = newRole(machineTopic, "Busy hours", "Занято часов")

	machineHoursPrice = priceOf("machine hours price", countMachines, func(p *domain.Prices) []float64 { return p.MachineHours })

	overloaded = words{"{0} is loaded for {1} hours, and has only {2}.", "Станок {0} загружен на {1} ч, а располагает только {2} ч."}
)

// workshop is what the input says of machines and shifts.
type workshop struct {
	rateRows     *layers[domain.RateRow]
	machineIndex directory
	machines     []machine
	shops        []shop
	// time is the horizon if that is a decision.
	time *decision
}

type machine struct {
	row  *domain.MachineRow
	busy *quantity
}

// shop is the machines and shifts of one place. Its lists run parallel to one of the first two.
type shop struct {
	machines, shifts []int
	rows             []*domain.ShiftRow
	horizon          expr
	// counts are the machines' numbers, and idle the idle hours of each one.
	counts, idle []expr
	// shares are the shifts' parts of the day.
	shares []expr
}

func (s *statement) machineTime() {
	s.layShifts()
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
		shop.shares = append(shop.shares, s.line(crewTopic, v).show(amount("Hours a day", "Часов в день"), s.inputOr(&shop.rows[k].Hours, 1)))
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
	if period < len(s.in.Periods) {
		if own := &s.in.Periods[period]; own.Hours.Given || own.Days.Given {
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
	number := l.pin(count("Count", "Количество"), s.inputOr(&m.row.Count, 1))
	if m.busy == nil {
		m.busy = s.newQuantity(busyRole, l.index, expr{})
	}
	busy := s.settle(m.busy)
	if room := l.show(amount("Hours available", "Доступно часов"), number.Times(shop.horizon)); l.exceeds(busy, room, busy.Size) {
		l.fault(m.row.Count.Cell, overloaded, busy, room)
	}
	if own := l.show(amount("Own hours", "Собственный фонд часов"), number.Times(s.input(&m.row.Hours))); m.row.Hours.Given {
		price := l.premium(perUnit("Price of its own hours", "Цена фонда часов"), machineHoursPrice, m.row.Hours.Cell)
		if l.sidesAt(price, side{given(own)}, side{once(m.busy)}); l.exceeds(busy, own, busy.Size) {
			l.fault(m.row.Hours.Cell, overloaded, busy, own)
		}
	}
	var idle expr
	if number.Value > 0 {
		idle = formula.Max(expr{}, shop.horizon.Minus(busy.Over(number)))
	}
	shop.counts, shop.idle = append(shop.counts, number), append(shop.idle, l.pin(amount("Idle hours of each", "Простой каждого, ч"), idle))
	if s.pay(MachineCost, m.busy, &m.row.HourlyCost, one); s.goal == domain.LeastWork {
		s.count(m.busy)
	}
}

func (s *statement) layMachines() {
	p := s.labels
	s.rateRows = newLayers(s, s.in.Rates, func(r *domain.RateRow) key { return key{r.Job.Text, r.Machine.Text, r.Step.Text} },
		func(r *domain.RateRow) *domain.Scope { return &r.Scope })
	s.rateRows.amend = func(laid, top *domain.RateRow) {
		if top.Rate.Given || top.HoursPerUnit.Given {
			laid.Rate, laid.HoursPerUnit = top.Rate, top.HoursPerUnit
		}
	}
	s.machineIndex, s.machines, s.shops = s.newDirectory(machineList), make([]machine, len(p.Machines)), make([]shop, len(p.Shops))
	rows := newLayers(s, s.in.Machines, func(r *domain.MachineRow) key { return key{r.Machine.Text} }, func(r *domain.MachineRow) *domain.Scope { return &r.Scope })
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
		if shop.machines = append(shop.machines, i); s.machines[i].row != nil {
			continue
		}
		if rated == nil {
			rated = map[string]bool{}
			for r := range s.in.Rates {
				rated[s.in.Rates[r].Machine.Text] = true
			}
		}
		if s.machines[i].row = &blankMachine; p.HasSites() || !rated[p.Machines[i].Name.Text] {
			s.stray(machineList, i)
		}
	}
}
