// Package validate finds the faults of an input, each at its cell, before anything is built from it.
//
// Names and single figures are judged row by row. Then, if the whole program is within its
// limit, what depends on several rows is judged at each site in each period (places.go).
package validate

import (
	"slices"

	"kantor/internal/calendar"
	"kantor/internal/domain"
	"kantor/internal/faults"
	"kantor/internal/quota"
	"kantor/internal/text"
	"kantor/model/internal/overlay"
)

// Check lists the faults of an input, errors first, and warns of likely slips.
// What merely leaves no plan, such as a demand that nothing can meet, is no
// fault: Solve explains it. Scenarios are not applied.
func Check(in *domain.Input) []domain.Problem {
	c := newChecker(in)
	c.check()
	var problems []domain.Problem
	c.Each(func(at domain.Cell, warning bool, message string) {
		p := domain.Problem{Severity: domain.Error, Cell: at, Message: message}
		if warning {
			p.Severity = domain.Warning
		}
		problems = append(problems, p)
	})
	return problems
}

func newChecker(in *domain.Input) *checker {
	laid := overlay.New(in)
	c := &checker{
		in: in, goal: domain.GoalOf(in), format: domain.FormatOf(in),
		laid: laid, tables: scopedTables(in, laid), past: domain.PastPeriods(in),
		scopes: numbering[[2]string]{}, others: numbering[string]{}, said: map[finding]bool{}, groups: map[string]countable{},
	}
	c.Language = text.Language(in.Language)
	return c
}

type checker struct {
	faults.List[domain.Cell]
	in     *domain.Input
	goal   domain.Goal
	format int
	tables []scopedTable
	laid   *overlay.Tables
	errors int
	// oversize says that a limit is passed, so nothing may be expanded.
	oversize bool
	said     map[finding]bool

	calendar        *calendar.Calendar
	calendarRefused bool
	// edges keeps the calendar's edges in each unit that was asked for. They are nil if they are not known.
	edges map[domain.TimeUnit][]float64
	// past counts the periods that are not planned. carried says that Actuals has the last of them.
	past    int
	carried bool

	periods, sites            register
	methodSites, machineSites relation[string]
	// scopes and others number the scopes of rows, and the names that follow their first.
	scopes numbering[[2]string]
	others numbering[string]

	methods, products, machines register
	steps, properties, routes   register
	shifts                      register
	jobSteps                    map[[2]string]bool
	// items are the rows of Products.
	items map[string]*domain.ProductRow
	// suppliers and customers are those of each product.
	suppliers, customers relation[string]
	// held gives each blend that goes into another the properties on which that one is limited.
	held relation[string]
	// unplaced are the products of yields with an unknown method, which may be the very source that a From names.
	unplaced map[string]bool
	// freeJobs are the jobs that are products, and that Yield makes too.
	freeJobs []*domain.Name
	// unneeded are the products that go nowhere, and unsupplied those that come from nowhere.
	unneeded, unsupplied register

	membership   graph
	groups       map[string]countable
	groupsFaulty bool
	// ambiguous are the families that have the name of a method, product or route.
	ambiguous map[string]*domain.Name
	// countables are all the names that Limits can use. They are gathered for the first suggestion.
	countables register
	// ranks say how special the row of a figure is. They are gathered for the first fault that needs them.
	ranks map[domain.Cell]uint8
}

func (c *checker) check() {
	if !c.withinLimits() || !c.hasTables() || !c.checkScopes() {
		return
	}
	c.checkPeriodSettings()
	scopesSound := c.errors == 0
	c.checkCalendar()
	c.checkNames()
	c.checkFigures()
	if !c.oversize && c.withinSize() && scopesSound {
		if c.hasSites() {
			c.checkSitedShop()
			c.checkLoneSites()
		}
		c.checkPlaces()
		c.checkActuals()
		c.checkGaps()
	}
	c.checkSettings()
	c.checkDraftAims()
	c.checkScenarios()
}

// Error adds a fault, and counts it.
func (c *checker) Error(at domain.Cell, english, russian string, args ...string) {
	c.errors++
	c.List.Error(at, english, russian, args...)
}

// finding is something that would be found again in other rows or at other places.
type finding struct {
	topic topic
	at    domain.Cell
	names [2]string
}

type topic uint8

const (
	noPeriods topic = iota
	missingFigure
	missingQuality
	unknownProduct
	unsitedMachine
	unservedJob
	noIngredients
	badShares
	badSource
	badMeasure
	badStep
	noHorizon
	noShifts
	noCalendar
	noComponents
	badDemand
	badPartner
	badTier
	noEffect
)

// once reports whether a finding is new.
func (c *checker) once(topic topic, at domain.Cell, names ...string) bool {
	f := finding{topic: topic, at: at}
	copy(f.names[:], names)
	isNew := !c.said[f]
	c.said[f] = true
	return isNew
}

// sheet names a whole sheet, for a fault that has no cell because its table has no rows.
func (c *checker) sheet(english, russian string) domain.Cell {
	return domain.Cell{Sheet: c.Say(english, russian)}
}

// withinLimits judges the tables that have a row for each thing that is counted.
func (c *checker) withinLimits() bool {
	in := c.in
	within := func(rows int, most quota.Limit, name func(i int) *domain.Name) {
		if rows > most.Most {
			c.tooMany(name(most.Most).Cell, most)
		}
	}
	if len(in.Periods) == 0 && len(domain.SiteNames(in)) == 0 {
		within(len(in.Costs), quota.Methods, func(i int) *domain.Name { return &in.Costs[i].Method })
		within(len(in.Shifts), quota.Shifts, func(i int) *domain.Name { return &in.Shifts[i].Shift })
	}
	within(len(in.Scenarios), quota.Scenarios, func(i int) *domain.Name { return &in.Scenarios[i].Name })
	within(len(in.Periods), quota.Periods, func(i int) *domain.Name { return &in.Periods[i].Period })
	within(len(in.Routes), quota.Routes, func(i int) *domain.Name { return &in.Routes[i].From })
	within(len(in.Limits), quota.Limits, func(i int) *domain.Name { return &in.Limits[i].Name })
	within(len(in.Products), quota.Products, func(i int) *domain.Name { return &in.Products[i].Product })
	within(len(in.BOM), quota.Components, func(i int) *domain.Name { return &in.BOM[i].Parent })
	within(len(in.Ramps), quota.Ramps, func(i int) *domain.Name { return &in.Ramps[i].Name })
	return !c.oversize
}

// tooMany reports a limit that is passed, and returns false.
func (c *checker) tooMany(at domain.Cell, most quota.Limit) bool {
	c.oversize = true
	c.Error(at, "{0}", "{0}", most.Passed(c.Language))
	return false
}

// hasTables reports missing tables, and whether the rest is worth checking.
func (c *checker) hasTables() bool {
	in := c.in
	switch {
	case len(in.Costs)+len(in.Rates)+len(in.Blends)+len(in.Routes)+len(in.Stocks)+len(in.BOM)+len(in.Receipts) == 0 && !c.suppliesDemand():
		c.Error(c.sheet("Cost", "Затраты"),
			"There is no way to make anything. List the methods on the sheets Cost and Yield, the machines on the sheet Rates, or what can be bought on the sheet Supply.",
			"Не указано ни одного способа производства. Заполните листы «Затраты» и «Выход», лист «Производительность» или, для закупок, лист «Ресурсы».")
	case len(in.Costs) > 0 && len(in.Yields)+len(in.Blends)+len(in.BOM) == 0 && !c.onlyChores():
		c.Error(c.sheet("Yield", "Выход"),
			"The methods make nothing. On the sheet Yield, give each method's products under the headers Method, Product and Yield.",
			"Способы ничего не выпускают. На листе «Выход» укажите продукты каждого способа в столбцах «Способ», «Продукт» и «Выход».")
	case len(in.Demands) > 0:
		return true
	}
	if len(in.Demands) == 0 {
		c.Error(c.sheet("Demand", "Потребность"),
			"Nothing is asked for. On the sheet Demand, list what is needed under the headers Product and Demand.",
			"Не указано, что нужно произвести. На листе «Потребность» перечислите это в столбцах «Продукт» и «Потребность».")
	}
	return false
}

// onlyChores reports whether Cost lists only jobs that nobody asks for as products, such as overhauls.
func (c *checker) onlyChores() bool {
	chores := map[string]bool{}
	for i := range c.in.Rates {
		chores[c.in.Rates[i].Job.Text] = true
	}
	for i := range c.in.Demands {
		delete(chores, c.in.Demands[i].Product.Text)
	}
	return !slices.ContainsFunc(c.in.Costs, func(row domain.CostRow) bool { return !chores[row.Method.Text] })
}

// suppliesDemand reports whether something that is needed can simply be bought, in an input that speaks of no methods.
func (c *checker) suppliesDemand() bool {
	offered := map[string]bool{}
	for i := range c.in.Supplies {
		offered[c.in.Supplies[i].Product.Text] = true
	}
	return len(c.in.Yields) == 0 && slices.ContainsFunc(c.in.Demands, func(row domain.DemandRow) bool { return offered[row.Product.Text] })
}
