package validate

import (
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
	if s.total += figures; s.total > float64(quota.Figures.Most) && !s.exceeded {
		s.at, s.exceeded = at, true
	}
}

// withinSize counts each row at each site and in each period where it holds, with no more work than the rows take.
func (c *checker) withinSize() bool {
	in := c.in
	if in.Format() == 1 {
		return true
	}
	sites, periods := float64(max(1, len(c.sites.first))), float64(max(1, len(in.Periods)))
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
		if scope.Period.Text != "" && scope.Period.Text != domain.AllPeriods {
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
		for i := range t.rows {
			name, scope := t.row(i)
			// A row for one period makes its product exist in all of them.
			if key := [2]string{name.Text, scope.Site.Text}; t.siting == located && scope.Period.Text != "" && !present[key] {
				present[key] = true
				s.add(periods, name.Cell)
			}
			s.add(holds(t.siting, name, scope), name.Cell)
		}
	}
	var ingredients relation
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
	c.sizeRoutes(&s, periods)
	return !s.exceeded || c.tooMany(s.at, quota.Figures)
}

// sizeRoutes counts every product on each route that names none, in each period where it does not.
func (c *checker) sizeRoutes(s *sizer, periods float64) {
	type route struct{ from, to string }
	rows, restricted := c.in.Routes, map[route]bool{}
	for i := range rows {
		if row := &rows[i]; row.Product.Text != "" && row.Period.Text == "" {
			restricted[route{row.From.Text, row.To.Text}] = true
		}
	}
	for i := range rows {
		if ends := (route{rows[i].From.Text, rows[i].To.Text}); rows[i].Product.Text == "" && !restricted[ends] {
			restricted[ends] = true
			s.add(float64(len(c.products.first))*periods, rows[i].From.Cell)
		}
	}
}
