// Package footprint estimates the memory and the time that an input needs, before anything is built from it.
//
// Both grow with the number of entries: each row counted at every site and in every period where it
// holds, each product on each route, and each product's balance at each place. A few hundred rows can
// stand for millions of entries, so the size of a file says little. The count itself takes time in
// proportion to the rows alone.
package footprint

import (
	"time"

	"kantor/internal/domain"
)

const (
	// bytesPerEntry is below the 2,000 to 4,500 that whole runs take at their peak, so that nothing is refused that would fit.
	bytesPerEntry = 1500
	// leastTimePerEntry is well below the 7 to 30 microseconds that building the program, checking the plan and drawing the
	// sheets take on an ordinary machine. Those steps cannot stop early with anything to show.
	leastTimePerEntry = 2 * time.Microsecond
	// spellWeight is a line of a timetable, in entries. It adds nothing to the program.
	spellWeight = 0.25
)

// MostSpells is the most lines that the timetables of one plan may have together, which is about what a sheet holds.
const MostSpells = 1_000_000

// Estimate is the size of an input.
type Estimate struct {
	Entries float64
	// Largest is the row that stands for the most entries.
	Largest domain.Cell
}

// Memory is the bytes that a run needs at least.
func (e Estimate) Memory() int64 { return int64(min(e.Entries*bytesPerEntry, 1<<62)) }

// LeastTime is what a run takes on a fast machine, without any search.
func (e Estimate) LeastTime() time.Duration {
	return time.Duration(min(e.Entries*float64(leastTimePerEntry), 1<<62))
}

// Of counts an input, which need not be valid.
func Of(in *domain.Input) Estimate {
	c := newCounter(in)
	c.countMethods()
	c.countProducts()
	c.countRoutes()
	c.countShops()
	c.countBalances()
	// A hedge holds a copy of the program for each case.
	cases := 1.0
	for i := range in.Scenarios {
		if in.Scenarios[i].Probability.Given {
			cases++
		}
	}
	c.Entries *= cases
	return c.Estimate
}

type counter struct {
	Estimate
	in      *domain.Input
	largest float64
	// periods are the planned ones. Neither they nor the sites are fewer than 1.
	periods, sites float64
	// methodSites and machineSites count the sites at which a name stands.
	methodSites, machineSites map[string]float64
	// products has the number of places within a period that name each product. It is nil for one site and one period.
	products map[string]float64
}

func newCounter(in *domain.Input) *counter {
	c := &counter{
		in:      in,
		periods: float64(max(1, len(in.Periods)-domain.PastPeriods(in))),
		sites:   float64(max(1, len(domain.SiteNames(in)))),
	}
	if c.periods*c.sites > 1 {
		c.products = map[string]float64{}
	}
	if c.sites > 1 {
		c.methodSites = sitesOf(in.Costs, func(r *domain.CostRow) [2]string { return [2]string{r.Method.Text, r.Site.Text} })
		c.machineSites = sitesOf(in.Machines, func(r *domain.MachineRow) [2]string { return [2]string{r.Machine.Text, r.Site.Text} })
	}
	return c
}

// sitesOf counts the different sites of each name.
func sitesOf[Row any](rows []Row, nameAndSite func(*Row) [2]string) map[string]float64 {
	sites, seen := map[string]float64{}, map[[2]string]bool{}
	for i := range rows {
		if key := nameAndSite(&rows[i]); !seen[key] {
			seen[key] = true
			sites[key[0]]++
		}
	}
	return sites
}

func (c *counter) add(entries float64, at domain.Cell) {
	c.Entries += entries
	if entries > c.largest {
		c.largest, c.Largest = entries, at
	}
}

// addRow counts a row whose name stands at so many sites, and returns its share of one period.
func (c *counter) addRow(name domain.Name, scope domain.Scope, sites float64) float64 {
	entries := 1.0
	if scope.Site.Text == "" {
		entries = max(1, sites)
	}
	if scope.Period.Text == "" {
		entries *= c.periods
	}
	c.add(entries, name.Cell)
	return entries / c.periods
}

func (c *counter) mention(product string, places float64) {
	if c.products != nil {
		c.products[product] += places
	}
}

func (c *counter) countMethods() {
	in := c.in
	for i := range in.Costs {
		c.addRow(in.Costs[i].Method, in.Costs[i].Scope, 1)
	}
	flow := func(method, product domain.Name, scope domain.Scope) {
		c.mention(product.Text, c.addRow(method, scope, c.methodSites[method.Text]))
	}
	for i := range in.Yields {
		flow(in.Yields[i].Method, in.Yields[i].Product, in.Yields[i].Scope)
	}
	for i := range in.BOM {
		flow(in.BOM[i].Parent, in.BOM[i].Component, in.BOM[i].Scope)
	}
	for i := range in.Blends {
		flow(in.Blends[i].Blend, in.Blends[i].Ingredient, in.Blends[i].Scope)
	}
	for i := range in.Specs {
		c.addRow(in.Specs[i].Blend, in.Specs[i].Scope, c.methodSites[in.Specs[i].Blend.Text])
	}
	for i := range in.Limits {
		c.addRow(in.Limits[i].Name, in.Limits[i].Scope, 1)
	}
}

func (c *counter) countProducts() {
	in := c.in
	located := func(product domain.Name, scope domain.Scope) { c.mention(product.Text, c.addRow(product, scope, 1)) }
	for i := range in.Demands {
		located(in.Demands[i].Product, in.Demands[i].Scope)
	}
	for i := range in.Supplies {
		located(in.Supplies[i].Product, in.Supplies[i].Scope)
	}
	for i := range in.Stocks {
		located(in.Stocks[i].Product, in.Stocks[i].Scope)
	}
}

// countRoutes counts every product on a route that names none.
func (c *counter) countRoutes() {
	rows := c.in.Routes
	counted := map[[2]string]bool{}
	for i := range rows {
		if row := &rows[i]; row.Product.Text != "" {
			counted[[2]string{row.From.Text, row.To.Text}] = true
			c.mention(row.Product.Text, c.addRow(row.From, row.Scope, 1))
		}
	}
	open := 0.0
	for i := range rows {
		if ends := [2]string{rows[i].From.Text, rows[i].To.Text}; !counted[ends] {
			counted[ends] = true
			open++
			c.add(float64(len(c.products))*c.periods, rows[i].From.Cell)
		}
	}
	for product := range c.products {
		c.products[product] += open
	}
}

func (c *counter) countShops() {
	in := c.in
	for i := range in.Rates {
		c.addRow(in.Rates[i].Machine, in.Rates[i].Scope, c.machineSites[in.Rates[i].Machine.Text])
	}
	shifts := map[string]bool{}
	for i := range in.Shifts {
		shifts[in.Shifts[i].Shift.Text] = true
	}
	spells := 0.0
	for i := range in.Machines {
		row := &in.Machines[i]
		places := c.addRow(row.Machine, row.Scope, 1) * c.periods
		c.add(places*float64(len(shifts)), row.Machine.Cell)
		spells += places * float64(max(1, len(shifts))) * max(1, row.Count.Value)
	}
	// Past their limit no timetables are made.
	c.Entries += spellWeight * min(spells, MostSpells)
}

// countBalances gives a product a balance at each site that names it. One with a shelf life has about as many ages again.
func (c *counter) countBalances() {
	for _, places := range c.products {
		c.Entries += min(max(1, places), c.sites) * c.periods
	}
	for i := range c.in.Products {
		if row := &c.in.Products[i]; row.ShelfLife.Given {
			c.add(min(c.products[row.Product.Text], c.sites)*c.periods*c.ages(row.ShelfLife), row.Product.Cell)
		}
	}
}

var daysIn = map[domain.TimeUnit]float64{
	domain.InHours: 1.0 / 24, domain.InDays: 1, domain.InWeeks: 7, domain.InMonths: 30, domain.InQuarters: 91, domain.InYears: 365,
}

// ages is roughly how many periods a product keeps. Periods of unknown length are taken for months.
func (c *counter) ages(life domain.Duration) float64 {
	periods := life.Value
	if life.Unit != domain.InPeriods {
		days := daysIn[domain.InMonths]
		if rows := c.in.Periods; len(rows) > 0 && rows[0].Start.Given && rows[0].End.Value >= rows[0].Start.Value {
			days = rows[0].End.Value - rows[0].Start.Value + 1
		}
		periods *= daysIn[life.Unit] / days
	}
	// No goods are older than the plan, which is half over on average.
	return max(0, min(periods, c.periods/2))
}
