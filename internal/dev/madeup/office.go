package madeup

import (
	"math/rand/v2"
	"slices"
	"time"

	"kantor/internal/calendar"
	"kantor/internal/domain"
)

// Office is like Input, but each seed also has some of an office's data, of time, of the past and of ordered aims.
func Office(seed uint64) *domain.Input {
	m := office(seed)
	m.numberFigures()
	return m.Input
}

// Doubt is the Office of the same seed with scenarios that have probabilities.
func Doubt(seed uint64) *domain.Input {
	m := office(seed)
	m.makeDoubt()
	m.numberFigures()
	return m.Input
}

func office(seed uint64) maker {
	m := maker{Rand: rand.New(rand.NewPCG(seed, 3)), Input: &domain.Input{}, sites: []string{""}, periods: []string{""}}
	m.whole = m.odds(0.4)
	if m.odds(0.45) {
		m.sites = []string{"East", "West"}
	}
	if m.odds(0.9) {
		m.makeCalendar()
	}
	m.Settings.CapitalCharge, m.Settings.ExistingUse = m.some(0.05, 0.3, 1), m.some(0, 0.5, 1)
	m.makeMethods()
	m.makeTrade()
	m.sometimes(0.3, m.makeBlend, m.makeLimits)
	m.sometimes(0.45, m.makeCrews)
	m.makeRoutes()
	m.sometimes(0.5, m.makeParents, m.makeCustomers, m.makeOffers, m.makeParallelRoutes, m.makeLeadTimes, m.makeReceipts)
	m.sometimes(0.6, m.makeProducts)
	m.sometimes(0.4, m.makeSoftLimits, m.makeRamps, m.makePast)
	m.sometimes(0.3, m.makeDraft)
	return m
}

func (m maker) sometimes(odds float64, parts ...func()) {
	for _, part := range parts {
		if m.odds(odds) {
			part()
		}
	}
}

// makeCalendar has months, or periods of uneven lengths with a Start and an End.
func (m *maker) makeCalendar() {
	m.periods = []string{"Jan 2027", "Feb 2027", "Mar 2027", "Apr 2027", "May 2027"}[:2+m.IntN(4)]
	typed, start := m.odds(0.3), calendar.DateOf(2027, time.January, 1)
	for _, period := range m.periods {
		row := domain.PeriodRow{Period: name(period), Hours: m.some(40, 90, 0.4)}
		if typed {
			end := start + calendar.Date(20+m.IntN(20))
			row.Start, row.End = figure(float64(start)), figure(float64(end))
			start = end + 1
		}
		m.Periods = append(m.Periods, row)
	}
	m.Settings.DiscountRate = m.some(0.01, 0.1, 0.5)
}

func figure(value float64) domain.Number { return domain.Number{Value: value, Given: true} }

func measure(value domain.Measure) domain.Choice[domain.Measure] {
	return domain.Choice[domain.Measure]{Value: value}
}

// duration is up to some periods long with those odds, and otherwise blank. It is whole or not, in periods or in days.
func (m maker) duration(most, odds float64) domain.Duration {
	switch {
	case len(m.Periods) == 0:
		return domain.Duration{}
	case m.odds(0.35):
		return domain.Duration{Number: m.integer(0, int(most), odds)}
	case m.odds(0.5):
		return domain.Duration{Number: m.some(0, most, odds)}
	}
	days := domain.Duration{Number: m.integer(1, int(30*most), odds)}
	if days.Given {
		days.Unit = domain.InDays
	}
	return days
}

// makeCrews is a shop with set-ups and overtime.
func (m maker) makeCrews() {
	m.makeShop()
	m.Settings.Horizon = m.some(30, 80, 1)
	m.Machines = m.Machines[:0]
	for _, site := range m.sites {
		for _, machine := range machines {
			m.Machines = append(m.Machines, domain.MachineRow{
				Machine: name(machine), Count: m.integer(1, 2, 0.6), HourlyCost: m.some(0, 3, 0.6), Hours: m.some(20, 90, 0.3), Scope: scope(site, ""),
			})
		}
	}
	for i := range m.Rates {
		m.Rates[i].Site = domain.Name{}
		m.Rates[i].SetupHours = m.some(1, 12, m.ifWhole(0.3))
	}
	var rates []domain.RateRow
	for _, row := range m.Rates {
		if !slices.ContainsFunc(rates, func(r domain.RateRow) bool {
			return r.Machine == row.Machine && r.Job == row.Job && r.Scope == row.Scope
		}) {
			rates = append(rates, row)
		}
	}
	m.Rates = rates
	for i := range m.Shifts {
		if row := &m.Shifts[i]; m.odds(0.5) {
			row.MaxOvertime, row.OvertimePay = m.some(2, 15, 1), m.some(0.5, 6, 0.9)
		}
	}
}

func (m maker) makeParents() {
	site := m.one(m.sites)
	for _, parent := range []string{"Pump", "Rotor"} {
		if site != "" || m.odds(0.5) {
			m.Costs = append(m.Costs, domain.CostRow{Method: name(parent), Operating: m.some(0, 3, 1), Scope: scope(site, "")})
		}
	}
	for _, pair := range [][2]string{{"Pump", "Rotor"}, {"Pump", "Bolt"}, {"Rotor", "Ore"}, {"Rotor", m.one(goods)}} {
		for _, at := range m.anywhere(site) {
			m.BOM = append(m.BOM, domain.BOMRow{Parent: name(pair[0]), Component: name(pair[1]), Quantity: m.some(0.3, 2, 1), Scrap: m.some(0, 0.2, 0.4), Scope: at})
		}
	}
	m.Demands = append(m.Demands, domain.DemandRow{Product: name("Pump"), Forecast: m.some(3, 15, 1), Price: m.some(60, 200, 1), Scope: scope(site, "")})
}

func (m maker) makeCustomers() {
	for _, customer := range []string{"Shop", "Works"} {
		good := m.one(goods)
		for _, at := range m.layered(m.one(m.sites)) {
			row := domain.DemandRow{Product: name(good), Customer: name(customer), Price: m.some(10, 50, 0.7), ShortageCost: m.some(20, 70, 1), Scope: at}
			if m.odds(0.6) {
				row.Forecast = m.some(3, 25, 1)
			} else {
				row.Demand, row.Max = m.some(0, 12, 1), m.some(12, 30, 1)
			}
			if row.Forecast.Given && row.Price.Given && m.odds(0.5) {
				row.ShortageCost = domain.Number{}
			}
			if len(m.Periods) > 0 {
				row.LateCost = m.some(0, 6, 0.4)
			}
			m.Demands = append(m.Demands, row)
		}
	}
}

// makeOffers adds a supplier with tiers, and with a fee, a least order or a batch.
func (m maker) makeOffers() {
	if !m.whole {
		return
	}
	offer := domain.SupplyRow{Product: name(m.one(slices.Concat(feeds, goods[:1]))), Supplier: name("Trader"), Scope: scope(m.one(m.sites), "")}
	first := offer
	first.Price, first.Available = m.some(1, 6, 1), m.some(40, 120, 0.7)
	first.Fixed, first.MinIfUsed, first.BatchSize = m.some(3, 40, 0.4), m.some(3, 20, 0.3), m.some(2, 9, 0.25)
	tiers := m.IntN(3)
	if tiers > 0 {
		first.PriceFor.Value = []domain.Pricing{domain.AllUnits, domain.ExtraUnits}[m.IntN(2)]
	}
	m.Supplies = append(m.Supplies, first)
	for k := range tiers {
		offer.FromQuantity, offer.Price = m.some(float64(5+15*k), float64(19+15*k), 1), m.some(0.5, 1.2*first.Price.Value, 1)
		m.Supplies = append(m.Supplies, offer)
	}
}

func (m maker) makeParallelRoutes() {
	if len(m.Routes) == 0 {
		return
	}
	first := m.Routes[0]
	for i := range m.Routes {
		if row := &m.Routes[i]; row.From == first.From && row.To == first.To {
			row.Route = first.Route
		}
	}
	rail := domain.RouteRow{From: first.From, To: first.To, Route: name("Rail"), Cost: m.some(0.05, 1, 1), Max: m.some(3, 20, 1), Scope: first.Scope}
	m.Routes = append(m.Routes, rail)
	if m.odds(0.4) {
		rail.Product, rail.Cost = name(m.one(goods)), m.some(0.05, 1, 0.5)
		m.Routes = append(m.Routes, rail)
	}
}

func (m maker) makeLeadTimes() {
	for i := range m.Costs {
		m.Costs[i].LeadTime = m.duration(1.5, 0.3)
	}
	for i := range m.Supplies {
		if row := &m.Supplies[i]; row.Supplier.Text != "" && !row.FromQuantity.Given {
			row.LeadTime = m.duration(2, 0.6)
		}
	}
	for i := range m.Routes {
		m.Routes[i].LeadTime = m.duration(1.5, 0.5)
	}
	for i := range m.Stocks {
		m.Stocks[i].Cover = m.duration(0.4, 0.15)
		if m.Stocks[i].Cover.Value > 0 {
			m.Stocks[i].Max = domain.Number{}
		}
	}
}

func (m maker) makeReceipts() {
	for range 1 + m.IntN(3) {
		m.Receipts = append(m.Receipts, domain.ReceiptRow{
			Product: name(m.one(slices.Concat(goods, feeds))), Amount: m.some(1, 15, 1), Scope: scope(m.one(m.sites), m.one(m.periods)),
		})
	}
}

func (m maker) makeProducts() {
	list := func(family string, products ...string) {
		for _, product := range products {
			m.Products = append(m.Products, domain.ProductRow{
				Product: name(product), Description: name("The " + product), Family: name(family),
				Value: m.some(2, 30, 0.5), Weight: m.some(0.5, 2, 0.4), ShelfLife: m.duration(3, 0.4),
			})
		}
	}
	list("Hardware", goods...)
	list("Raw", feeds...)
	list("", "Alloy", "Pump", "Rotor")
}

func (m maker) makeSoftLimits() {
	rows := []domain.LimitRow{
		{Name: name(m.one(methods)), Min: m.some(20, 120, 1)},
		{Name: name("Bolt"), Figure: measure(domain.MeasureMade), Max: m.some(0, 10, 1)},
		{Name: name("Ore"), Figure: measure(domain.MeasureUsed), RelativeTo: name("Scrap"), Min: m.some(0.5, 1, 1), Max: m.some(1, 1.5, 1)},
	}
	if offer := m.Supplies[len(m.Supplies)-1]; offer.Supplier.Text != "" {
		rows = append(rows, domain.LimitRow{Name: offer.Product, Figure: measure(domain.MeasureBought), Partner: offer.Supplier, Min: m.some(10, 80, 1)})
	}
	if sale := m.Demands[len(m.Demands)-1]; sale.Customer.Text != "" {
		rows = append(rows, domain.LimitRow{Name: sale.Product, Figure: measure(domain.MeasureDelivered), Partner: sale.Customer, Min: m.some(5, 40, 1)})
	}
	if len(m.Products) > 0 {
		rows = append(rows, domain.LimitRow{Name: name("Hardware"), Figure: measure(domain.MeasureDelivered), Max: m.some(10, 60, 1)})
	}
	if len(m.Shifts) > 0 && m.whole {
		rows = append(rows, domain.LimitRow{Name: m.Shifts[0].Shift, Figure: measure(domain.MeasureWorkers), Max: m.integer(1, 2, 1)})
	}
	for _, row := range rows {
		row.Priority, row.Penalty = m.integer(1, 2, 0.4), m.some(0.5, 20, 0.5)
		if !row.Priority.Given {
			row.Penalty = m.some(0.5, 20, 1)
		}
		row.Period = name(m.one([]string{m.one(m.periods), "", domain.AllPeriods}))
		if len(m.Periods) > 2 && m.odds(0.25) {
			row.Period, row.First, row.Last = name("Q1 2027"), name(m.periods[0]), name(m.periods[2])
		}
		if m.odds(0.5) {
			m.Limits = append(m.Limits, row)
		}
	}
}

func (m maker) makeRamps() {
	rows := []domain.RampRow{
		{Name: name(m.one(methods)), Before: m.some(0, 20, 0.6), MaxRise: m.some(5, 30, 0.4), MaxFall: m.some(15, 40, 0.3)},
		{Name: name("Ore"), Figure: measure(domain.MeasureBought), Before: m.some(0, 30, 0.6)},
	}
	if len(m.Products) > 0 {
		rows = append(rows, domain.RampRow{Name: name("Hardware"), Figure: measure(domain.MeasureMade), Before: m.some(0, 40, 0.6)})
	}
	if m.whole {
		rows = append(rows, domain.RampRow{Name: name("Turn"), Figure: measure(domain.MeasureInUse), Before: m.integer(0, 1, 0.7), MaxRise: m.integer(0, 1, 0.3)})
	}
	if len(m.Shifts) > 0 && m.whole {
		rows = append(rows, domain.RampRow{Name: m.Shifts[0].Shift, Figure: measure(domain.MeasureWorkers), Before: m.integer(0, 3, 0.7)})
	}
	for _, row := range rows {
		row.RiseCost, row.FallCost = m.some(0.2, 8, 0.8), m.some(0.2, 8, 0.7)
		if m.odds(0.6) {
			m.Ramps = append(m.Ramps, row)
		}
	}
}

// makeDraft has levels to stay near, and perhaps a frozen period.
func (m maker) makeDraft() {
	planned := m.periods[domain.PastPeriods(m.Input):]
	planned = planned[:1+m.IntN(len(planned))]
	for _, cost := range m.Costs {
		for _, period := range planned {
			if cost.Period.Text == "" && (len(m.Draft) < len(planned) || m.odds(0.7)) {
				m.Draft = append(m.Draft, domain.DraftRow{Method: cost.Method, Level: m.some(0, 30, 1), Scope: scope(cost.Site.Text, period)})
			}
		}
	}
	if m.odds(0.5) {
		m.Settings.FrozenUntil = name(planned[0])
	}
	m.Settings.StayNearDraft = m.some(0, 0.1, 0.7)
	if m.odds(0.3) {
		m.Settings.StayNearDraft.Value = 0
	}
}

func (m maker) makeDoubt() {
	for _, title := range []string{"Boom", "Slump", "Dear"}[:1+m.IntN(3)] {
		wanted, price := m.some(0.5, 1.5, 1).Value, m.some(0.7, 1.6, 1).Value
		apply := func(base *domain.Input) *domain.Input {
			in := *base
			in.Demands, in.Supplies = slices.Clone(base.Demands), slices.Clone(base.Supplies)
			for i := range in.Demands {
				row := &in.Demands[i]
				row.Demand.Value *= wanted
				row.Max.Value *= wanted
				row.Forecast.Value *= wanted
			}
			for i := range in.Supplies {
				in.Supplies[i].Price.Value *= price
			}
			return &in
		}
		m.Scenarios = append(m.Scenarios, domain.Scenario{Name: name(title), Apply: apply, Probability: m.some(0.05, 0.33, 1)})
	}
	for i := range m.Costs {
		m.Costs[i].Flexible.Value = m.odds(0.25)
	}
	if m.odds(0.4) {
		m.Settings.DecideNowUntil = name(m.one(m.periods[domain.PastPeriods(m.Input):]))
	}
	if m.odds(0.3) {
		m.Settings.Risk.Value = domain.WorstCase
	}
}
