// Package madeup makes small, seeded inputs for property tests. Some have no plan, and some have errors.
package madeup

import (
	"math"
	"math/rand/v2"
	"reflect"
	"slices"

	"kantor/internal/domain"
)

// maker makes up a small input with some of everything that format 2 has.
type maker struct {
	*rand.Rand
	*domain.Input
	sites, periods []string
	// whole allows whole numbers.
	whole bool
}

func name(text string) domain.Name { return domain.Name{Text: text} }

func scope(site, period string) domain.Scope {
	return domain.Scope{Site: name(site), Period: name(period)}
}

func (m maker) odds(p float64) bool { return m.Float64() < p }

func (m maker) one(names []string) string { return names[m.IntN(len(names))] }

// some is a figure between low and high with those odds, and otherwise blank.
func (m maker) some(low, high, odds float64) domain.Number {
	if !m.odds(odds) {
		return domain.Number{}
	}
	return domain.Number{Value: math.Round(100*(low+(high-low)*m.Float64())) / 100, Given: true}
}

func (m maker) integer(low, high int, odds float64) domain.Number {
	n := m.some(float64(low), float64(high), odds)
	n.Value = math.Round(n.Value)
	return n
}

func (m maker) ifWhole(odds float64) float64 {
	if m.whole {
		return odds
	}
	return 0
}

// layered are the scopes of a site's general row and of the rows that lie over it.
func (m maker) layered(site string) []domain.Scope {
	all := []domain.Scope{scope(site, "")}
	for _, period := range m.periods {
		if period != "" && m.odds(0.3) {
			all = append(all, scope(site, period))
		}
	}
	if len(all) > 1 && m.odds(0.15) {
		return all[1:]
	}
	return all
}

// anywhere is layered for a sheet on which a Site is optional.
func (m maker) anywhere(site string) []domain.Scope {
	all := []domain.Scope{{}}
	for _, s := range slices.Concat(m.layered(""), m.layered(site)) {
		if !slices.Contains(all, s) && m.odds(0.5) {
			all = append(all, s)
		}
	}
	return all
}

var (
	goods    = []string{"Bolt", "Nut", "Gear"}
	feeds    = []string{"Ore", "Scrap"}
	methods  = []string{"Cast", "Forge", "Press", "Turn"}
	machines = []string{"Lathe", "Mill", "Oven"}
)

// Input has a cell for each figure, whose row is its place among the Figures, from 1.
func Input(seed uint64) *domain.Input {
	m := maker{Rand: rand.New(rand.NewPCG(seed, 2)), Input: &domain.Input{}, sites: []string{""}, periods: []string{""}}
	m.whole = m.odds(0.4)
	if m.odds(0.5) {
		m.sites = []string{"East", "West", "North"}[:2+m.IntN(2)]
	}
	if m.odds(0.65) {
		m.periods = []string{"Q1", "Q2", "Q3", "Q4"}[:1+m.IntN(4)]
		for _, period := range m.periods {
			m.Periods = append(m.Periods, domain.PeriodRow{Period: name(period), Hours: m.some(40, 90, 0.4)})
		}
		m.Settings.DiscountRate = m.some(0.01, 0.2, 0.6)
	}
	m.Settings.CapitalCharge, m.Settings.ExistingUse = m.some(0.05, 0.3, 1), m.some(0, 0.8, 0.7)
	m.Settings.WholeUnits.Value = m.odds(m.ifWhole(0.4))
	m.makeMethods()
	m.makeTrade()
	for _, part := range []func(){m.makeBlend, m.makeShop, m.makeLimits} {
		if m.odds(0.55) {
			part()
		}
	}
	m.makeRoutes()
	m.numberFigures()
	return m.Input
}

func (m maker) numberFigures() {
	for i, n := range Figures(m.Input) {
		n.Cell = domain.Cell{Sheet: "Figures", Row: int32(i + 1), Column: 1}
	}
}

func (m maker) makeMethods() {
	for j, method := range methods {
		home := m.one(m.sites)
		for _, site := range m.sites {
			if site != home && m.odds(0.5) {
				continue
			}
			for _, at := range m.layered(site) {
				m.Costs = append(m.Costs, domain.CostRow{
					Method: name(method), Operating: m.some(1, 9, 1), Capital: m.some(5, 40, 0.4), Fixed: m.some(10, 200, m.ifWhole(0.3)),
					PerOutput: domain.Choice[bool]{Value: m.odds(0.2)}, Scope: at,
				})
			}
		}
		feed := m.one(feeds)
		for _, at := range m.anywhere(home) {
			m.Yields = append(m.Yields, domain.YieldRow{Method: name(method), Product: name(goods[j%len(goods)]), Yield: m.some(0.5, 2, 1), Scope: at},
				domain.YieldRow{Method: name(method), Product: name(feed), Yield: m.some(-2, -0.5, 1), Scope: at})
		}
		for _, at := range m.anywhere(home) {
			m.Capacities = append(m.Capacities, domain.CapacityRow{
				Method: name(method), Existing: m.some(2, 15, 0.4), Min: m.some(0, 5, 0.1), Max: m.some(30, 90, 0.6+m.ifWhole(0.3)), UnitSize: m.some(5, 20, 0.3),
				MinIfUsed: m.some(5, 25, m.ifWhole(0.2)), BatchSize: m.some(2, 9, m.ifWhole(0.15)), Scope: at,
			})
		}
	}
	if m.odds(0.2) {
		m.Yields = append(m.Yields, domain.YieldRow{Method: name("Forge"), Product: name("Bolt"), Yield: m.some(-0.5, -0.1, 1), From: name("Cast")})
	}
}

func (m maker) makeTrade() {
	for _, site := range m.sites {
		for _, good := range goods {
			for _, at := range m.layered(site) {
				m.Demands = append(m.Demands, domain.DemandRow{
					Product: name(good), Demand: m.some(0, 30, 0.9), Max: m.some(30, 60, 1), Price: m.some(5, 40, 0.4), ShortageCost: m.some(30, 90, 0.95),
					SurplusCost: m.some(0, 2, 0.3), MaxSurplus: m.some(20, 90, 0.2), LateCost: m.some(0, 6, 0.3*float64(min(1, len(m.Periods)))), Scope: at,
				})
			}
		}
		for _, feed := range feeds {
			for _, supplier := range []string{"", "Mine"}[:1+m.IntN(2)] {
				for _, at := range m.layered(site) {
					m.Supplies = append(m.Supplies, domain.SupplyRow{
						Product: name(feed), Supplier: name(supplier), Min: m.some(0, 15, 0.1), Available: m.some(20, 150, 0.6), Price: m.some(1, 8, 0.9), Scope: at,
					})
				}
			}
		}
		for _, product := range slices.Concat(goods, feeds) {
			for _, at := range m.layered(site) {
				if m.odds(0.4) {
					m.Stocks = append(m.Stocks, domain.StockRow{
						Product: name(product), Min: m.some(0, 3, 0.2), Max: m.some(10, 40, 0.6), HoldingCost: m.some(0, 2, 0.8), Loss: m.some(0, 0.3, 0.3), Scope: at,
					})
				}
			}
		}
	}
	for i := range m.Stocks {
		if row := &m.Stocks[i]; row.Period.Text == "" {
			row.Opening, row.Closing = m.some(0, 10, 0.5), m.some(0, 8, 0.3)
		}
	}
}

func (m maker) makeBlend() {
	site := m.one(m.sites)
	if site != "" || m.odds(0.5) {
		m.Costs = append(m.Costs, domain.CostRow{Method: name("Alloy"), Operating: m.some(0, 2, 1), Scope: scope(site, "")})
	}
	m.Demands = append(m.Demands, domain.DemandRow{Product: name("Alloy"), Max: m.some(10, 50, 1), Price: m.some(5, 20, 1), Scope: scope(m.one(m.sites), "")})
	for i, feed := range feeds {
		for _, at := range m.anywhere(site) {
			m.Blends = append(m.Blends, domain.BlendRow{Blend: name("Alloy"), Ingredient: name(feed), Min: m.some(0, 0.4, 0.3), Max: m.some(0.5, 0.9, 0.4), Scope: at})
			m.Qualities = append(m.Qualities, domain.QualityRow{Product: name(feed), Property: name("Sulphur"), Value: m.some(float64(4*i), float64(4*i+2), 1), Scope: at})
		}
	}
	for _, at := range m.anywhere(site) {
		m.Specs = append(m.Specs, domain.SpecRow{Blend: name("Alloy"), Property: name("Sulphur"), Min: m.some(1.5, 3, 0.6), Max: m.some(3, 4.5, 0.7), Scope: at})
	}
}

func (m maker) makeShop() {
	m.Settings.Horizon = m.some(30, 80, 0.8)
	for _, site := range m.sites {
		for _, machine := range machines {
			if m.odds(0.15) {
				continue
			}
			for _, period := range []string{"", m.one(m.periods)}[:1+min(len(m.Periods), m.IntN(2))] {
				m.Machines = append(m.Machines, domain.MachineRow{
					Machine: name(machine), Count: m.integer(0, 3, 0.6), HourlyCost: m.some(0, 3, 0.6), Hours: m.some(10, 60, 0.4), Scope: scope(site, period),
				})
			}
		}
	}
	for _, job := range []string{"Cast", "Press", "Nut"}[:1+m.IntN(3)] {
		steps := [][]string{{"", "", ""}, {"Cut", "Cut", "Harden"}}[m.IntN(2)]
		for i, machine := range machines {
			for _, at := range m.anywhere(m.one(m.sites)) {
				row := domain.RateRow{Machine: name(machine), Job: name(job), Step: name(steps[i]), Rate: m.some(0.2, 3, 0.7), Scope: at}
				if !row.Rate.Given {
					row.HoursPerUnit = m.some(0.2, 3, 0.8)
				}
				if m.odds(0.85) {
					m.Rates = append(m.Rates, row)
				}
			}
		}
	}
	for _, shift := range []string{"Day", "Evening", "Night"}[:m.IntN(4)] {
		for _, at := range m.anywhere(m.one(m.sites)) {
			m.Shifts = append(m.Shifts, domain.ShiftRow{Shift: name(shift), Hours: m.some(4, 8, 1), Workers: m.integer(0, 3, 0.5), Pay: m.some(5, 90, m.ifWhole(0.5)), Scope: at})
		}
	}
}

func (m maker) makeRoutes() {
	for _, from := range m.sites {
		for _, to := range m.sites {
			if from == to || m.odds(0.3) {
				continue
			}
			for _, at := range m.layered("") {
				row := domain.RouteRow{
					From: name(from), To: name(to), Cost: m.some(0.1, 3, 0.9), Max: m.some(10, 60, 0.5+m.ifWhole(0.4)),
					Fixed: m.some(5, 60, m.ifWhole(0.3)), MinIfUsed: m.some(2, 10, m.ifWhole(0.3)), Route: name(from + " to " + to), Scope: at,
				}
				if m.Routes = append(m.Routes, row); m.odds(0.3) {
					m.Routes = append(m.Routes, domain.RouteRow{From: row.From, To: row.To, Product: name(m.one(goods)), Cost: m.some(0.1, 3, 0.5), Max: m.some(2, 20, 0.5), Scope: at})
				}
			}
		}
	}
	if len(m.Routes) > 0 && m.odds(0.3) {
		m.Limits = append(m.Limits, domain.LimitRow{Name: m.Routes[0].Route, Max: m.some(0, 20, 1)})
	}
}

func (m maker) makeLimits() {
	group := func(title string, members ...string) {
		for _, member := range members {
			m.Groups = append(m.Groups, domain.GroupRow{Group: name(title), Member: name(member), Weight: m.some(0.5, 2, 0.5)})
		}
	}
	group("Hot", "Cast", "Forge")
	group("Lines", "Hot", "Press", "Cast")
	group("Goods", goods...)
	group("Feeds", feeds...)
	type kind struct {
		measure     domain.Measure
		name, other string
		most        float64
	}
	kinds := []kind{
		{domain.MeasureLevel, "Hot", "Lines", 60}, {domain.MeasureInvestment, "Lines", "Cast", 600}, {domain.MeasureMade, "Bolt", "Goods", 40},
		{domain.MeasureUsed, "Ore", "Feeds", 60}, {domain.MeasureBought, "Scrap", "Feeds", 60}, {domain.MeasureDelivered, "Nut", "Goods", 30},
		{domain.MeasureStock, "Goods", "Feeds", 20}, {domain.MeasureSent, "Goods", "Feeds", 20}, {domain.MeasureReceived, "Gear", "Goods", 20},
	}
	if m.whole {
		kinds = append(kinds, kind{domain.MeasureInUse, "Hot", "Press", 3})
	}
	for range 1 + m.IntN(3) {
		k := kinds[m.IntN(len(kinds))]
		row := domain.LimitRow{
			Name: name(k.name), Figure: domain.Choice[domain.Measure]{Value: k.measure}, Min: m.some(0, k.most/3, 0.25), Max: m.some(k.most/3, k.most, 1),
			Scope: scope(m.one(append(m.sites[:1:1], "", "")), m.one([]string{m.one(m.periods), "", domain.AllPeriods})),
		}
		if m.odds(0.3) {
			row.RelativeTo, row.Min, row.Max = name(k.other), m.some(0, 0.3, 0.4), m.some(0.3, 1, 1)
		}
		m.Limits = append(m.Limits, row)
	}
}

// Figures lists every number of an input, always in the same order.
func Figures(in *domain.Input) (all []*domain.Number) {
	var walk func(v reflect.Value)
	walk = func(v reflect.Value) {
		if n, is := v.Addr().Interface().(*domain.Number); is {
			all = append(all, n)
		} else if v.Kind() == reflect.Slice {
			for i := range v.Len() {
				walk(v.Index(i))
			}
		} else if v.Kind() == reflect.Struct {
			for i := range v.NumField() {
				walk(v.Field(i))
			}
		}
	}
	walk(reflect.ValueOf(in).Elem())
	return all
}
