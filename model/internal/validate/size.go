package validate

import (
	"slices"
	"strings"

	"kantor/internal/domain"
	"kantor/internal/quota"
)

// passedOver is the weight of a row at a site where it does not hold: it is looked at, but adds nothing to the program.
const passedOver = 1.0 / 64

// sizer adds up the figures of the whole program, and keeps the cell at which they pass their limit.
type sizer struct {
	total    float64
	at       domain.Cell
	exceeded bool
}

func (s *sizer) add(figures float64, at domain.Cell) {
	s.total += figures
	if s.total > float64(quota.Figures.Most) && !s.exceeded {
		s.at, s.exceeded = at, true
	}
}

// withinSize counts each row at each site and in each period where it holds, with no more work than the rows take.
func (c *checker) withinSize() bool {
	if c.format == 1 {
		return true
	}
	s := c.size()
	one := s.total
	for i := range c.in.Scenarios {
		if odds := &c.in.Scenarios[i].Probability; odds.Given {
			s.add(one, odds.Cell)
		}
	}
	return !s.exceeded || c.tooMany(s.at, quota.Figures)
}

// size counts the figures of one case.
func (c *checker) size() sizer {
	in := c.in
	sites, periods := float64(max(1, len(c.sites.first))), float64(max(1, c.planned()))
	holds := func(s siting, name *domain.Name, scope *domain.Scope) float64 {
		here, when := sites, periods
		switch {
		case scope.Site.Text != "", s == between, s == located:
			here = 1
		case s == withMethod && len(c.methodSites.of[name.Text]) > 0:
			here = float64(len(c.methodSites.of[name.Text])) + (sites-1)*passedOver
		case s == withMachine:
			here = float64(max(1, len(c.machineSites.of[name.Text]))) + (sites-1)*passedOver
		}
		// On Limits, any other word stands for several periods.
		if scope.Period.Text != "" && (s != summed || c.periods.has(scope.Period.Text)) {
			when = 1
		}
		return here * when
	}
	var s sizer
	present := map[[2]string]bool{}
	for i := range in.Periods {
		s.add(sites, in.Periods[i].Period.Cell)
	}
	for _, t := range c.tables {
		for i := range t.Len() {
			row := t.Head(i)
			// A row for one period makes its product exist in all of them.
			if key := [2]string{row.Name.Text, row.Site.Text}; t.siting == located && row.Period.Text != "" && !present[key] {
				present[key] = true
				s.add(periods, row.Name.Cell)
			}
			s.add(holds(t.siting, row.Name, row.Scope), row.Name.Cell)
		}
	}
	var ingredients relation[string]
	for i := range in.Blends {
		ingredients.add(in.Blends[i].Blend.Text, in.Blends[i].Ingredient.Text)
	}
	for i := range in.Specs {
		row := &in.Specs[i]
		s.add(float64(len(ingredients.of[row.Blend.Text]))*holds(withMethod, &row.Blend, &row.Scope), row.Blend.Cell)
	}
	for i := range in.Machines {
		row := &in.Machines[i]
		s.add(min(max(1, row.Count.Value), float64(quota.Machines.Most))*holds(located, &row.Machine, &row.Scope), row.Machine.Cell)
	}
	for i := range in.Limits {
		row := &in.Limits[i]
		s.add(float64(c.groups[row.Name.Text].members+c.groups[row.RelativeTo.Text].members)*holds(summed, &row.Name, &row.Scope), row.Name.Cell)
	}
	for i := range in.Ramps {
		row := &in.Ramps[i]
		s.add(2*float64(c.groups[row.Name.Text].members)*holds(everywhere, &row.Name, &row.Scope), row.Name.Cell)
	}
	c.sizeRoutes(&s, periods)
	c.sizeAges(&s, periods)
	return s
}

// sizeAges counts each age of a product with a shelf life, wherever it may be kept or sent.
func (c *checker) sizeAges(s *sizer, periods float64) {
	if !slices.ContainsFunc(c.in.Products, func(row domain.ProductRow) bool { return row.ShelfLife.Given }) {
		return
	}
	var holders relation[string]
	for i := range c.in.Stocks {
		holders.add(c.in.Stocks[i].Product.Text, c.in.Stocks[i].Site.Text)
	}
	restricted := c.restrictedRoutes()
	for i := range c.in.Routes {
		// The routes that carry every product are filed under no name.
		if row := &c.in.Routes[i]; row.Product.Text != "" || !restricted[c.routeOf(row)] {
			key := c.routeOf(row)
			holders.add(row.Product.Text, strings.Join(key[:], "\x00"))
		}
	}
	ages := map[domain.Duration]float64{}
	for i := range c.in.Products {
		row := &c.in.Products[i]
		if !row.ShelfLife.Given || !c.products.has(row.Product.Text) {
			continue
		}
		life := row.ShelfLife
		life.Cell = domain.Cell{}
		if ages[life] == 0 {
			ages[life] = c.mostAges(life)
		}
		s.add(ages[life]*periods*float64(len(holders.of[row.Product.Text])+len(holders.of[""])), row.ShelfLife.Cell)
	}
}

// mostAges is the greatest number of periods that start within a shelf life.
func (c *checker) mostAges(life domain.Duration) float64 {
	edges := c.edgesIn(life.Unit)
	most, oldest := 1, 0
	for t := range len(edges) - 1 {
		for oldest < t && edges[t]-edges[oldest] > life.Value {
			oldest++
		}
		most = max(most, t-oldest+1)
	}
	return float64(most)
}

func (c *checker) routeOf(row *domain.RouteRow) [3]string {
	return [3]string{row.From.Text, row.To.Text, c.laid.RouteNames.Key(row)}
}

// restrictedRoutes are those that name their products for all periods.
func (c *checker) restrictedRoutes() map[[3]string]bool {
	restricted := map[[3]string]bool{}
	for i := range c.in.Routes {
		if row := &c.in.Routes[i]; row.Product.Text != "" && row.Period.Text == "" {
			restricted[c.routeOf(row)] = true
		}
	}
	return restricted
}

// sizeRoutes counts every product on each route that names none, in each period where it does not.
func (c *checker) sizeRoutes(s *sizer, periods float64) {
	rows, restricted := c.in.Routes, c.restrictedRoutes()
	for i := range rows {
		if ends := c.routeOf(&rows[i]); rows[i].Product.Text == "" && !restricted[ends] {
			restricted[ends] = true
			s.add(float64(len(c.products.first))*periods, rows[i].From.Cell)
		}
	}
}
