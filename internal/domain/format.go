package domain

import (
	"reflect"
	"slices"
)

// GoalOf is the given goal, or the one that the sheets imply.
func GoalOf(in *Input) Goal {
	s := &in.Settings
	switch {
	case s.Goal.Value != "":
		return s.Goal.Value
	case len(in.Costs) > 0, len(in.Rates) == 0, NeedsLeastCost(in),
		slices.ContainsFunc(in.Machines, func(r MachineRow) bool { return r.HourlyCost.Value != 0 }):
		return LeastCost
	case s.Horizon.Given, s.Days.Given, slices.ContainsFunc(in.Machines, func(r MachineRow) bool { return r.Hours.Given }):
		return LeastWork
	}
	return LeastTime
}

// NeedsLeastCost reports whether the input has periods, sites, stock, blends, pay or choices,
// or anything of format 3 other than Products and BOM.
func NeedsLeastCost(in *Input) bool {
	return in.hasFormat2Rules() || in.hasFormat3Rules()
}

func (in *Input) hasFormat2Rules() bool {
	return len(in.Periods)+len(in.Stocks)+len(in.Blends) > 0 || len(SiteNames(in)) > 0 ||
		slices.ContainsFunc(in.Shifts, func(r ShiftRow) bool { return r.Pay.Given }) ||
		slices.ContainsFunc(in.Costs, func(r CostRow) bool { return r.Fixed.Given }) ||
		slices.ContainsFunc(in.Capacities, func(r CapacityRow) bool { return r.MinIfUsed.Given || r.BatchSize.Given }) ||
		slices.ContainsFunc(in.Limits, func(r LimitRow) bool { return r.Figure.Value == MeasureInUse })
}

func (in *Input) hasFormat3Rules() bool {
	rest := *in
	rest.Products, rest.BOM = nil, nil
	return rest.fills("3") || len(ParallelRoutes(in)) > 0 ||
		slices.ContainsFunc(in.Limits, func(r LimitRow) bool { return r.Figure.Value == MeasureWorkers }) ||
		slices.ContainsFunc(in.Scenarios, func(s Scenario) bool { return s.Probability.Given || s.Sweep.Text != "" })
}

// MayHaveChoices reports whether the plan may have to decide if something is in use, reaches a tier or is set up.
func MayHaveChoices(in *Input) bool {
	return slices.ContainsFunc(in.Costs, func(r CostRow) bool { return r.Fixed.Given }) ||
		slices.ContainsFunc(in.Capacities, func(r CapacityRow) bool { return r.MinIfUsed.Given }) ||
		slices.ContainsFunc(in.Routes, func(r RouteRow) bool { return r.Fixed.Given || r.MinIfUsed.Given }) ||
		slices.ContainsFunc(in.Supplies, func(r SupplyRow) bool { return r.Fixed.Given || r.MinIfUsed.Given || r.FromQuantity.Given }) ||
		slices.ContainsFunc(in.Rates, func(r RateRow) bool { return r.SetupHours.Given }) ||
		slices.ContainsFunc(in.Limits, func(r LimitRow) bool { return r.Figure.Value == MeasureInUse }) ||
		slices.ContainsFunc(in.Ramps, func(r RampRow) bool { return r.Figure.Value == MeasureInUse })
}

// FormatOf is the oldest format that can hold the input.
func FormatOf(in *Input) int {
	switch {
	case len(in.Products)+len(in.BOM) > 0 || in.hasFormat3Rules():
		return 3
	case in.hasFormat2Rules() || in.fills("2"):
		return 2
	}
	return 1
}

// fills reports whether a table, column or setting that is tagged with a format holds anything.
func (in *Input) fills(format string) bool {
	for table, rows := range reflect.ValueOf(in).Elem().Fields() {
		if rows.Kind() != reflect.Slice || rows.Len() == 0 {
			continue
		}
		if table.Tag.Get("format") == format {
			return true
		}
		for column := range rows.Type().Elem().Fields() {
			if column.Tag.Get("format") != format {
				continue
			}
			for i := range rows.Len() {
				if filled(rows.Index(i).Field(column.Index[0])) {
					return true
				}
			}
		}
	}
	for setting, value := range reflect.ValueOf(&in.Settings).Elem().Fields() {
		if setting.Tag.Get("format") == format && filled(value) {
			return true
		}
	}
	return false
}

func filled(value reflect.Value) bool {
	return value.Addr().Interface().(interface{ filled() bool }).filled()
}

func (n *Number) filled() bool { return n.Given }
func (n *Name) filled() bool   { return n.Text != "" }

func (c *Choice[T]) filled() bool {
	var blank T
	return c.Given || c.Value != blank
}

// ParallelRoutes are the pairs of sites, from and to, that have several routes, told apart by their names.
// Between any other two, a name only labels the one route, and a row for one period may change it.
func ParallelRoutes(in *Input) map[[2]string]bool {
	type slot struct{ from, to, product, period string }
	parallel, names := map[[2]string]bool{}, map[slot]string{}
	for i := range in.Routes {
		row := &in.Routes[i]
		if row.Route.Text == "" {
			continue
		}
		at := slot{row.From.Text, row.To.Text, row.Product.Text, row.Period.Text}
		if other, named := names[at]; named && other != row.Route.Text || row.Product.Text != "" {
			parallel[[2]string{at.from, at.to}] = true
		}
		names[at] = row.Route.Text
	}
	return parallel
}

// PastPeriods is the number of periods before the first planned one: those before First period or,
// without that setting, those up to the last that Actuals names.
func PastPeriods(in *Input) int {
	positions := make(map[string]int, len(in.Periods))
	for t := range in.Periods {
		positions[in.Periods[t].Period.Text] = t
	}
	if first := in.Settings.FirstPeriod.Text; first != "" {
		return positions[first]
	}
	past := 0
	for i := range in.Actuals {
		if t, known := positions[in.Actuals[i].Period.Text]; known {
			past = max(past, t+1)
		}
	}
	return past
}

// SiteNames are the sites at which something stands or a route ends, each at its first mention.
func SiteNames(in *Input) []Name {
	var sites []Name
	seen := map[string]bool{"": true}
	add := func(site *Name) {
		if site.Text != "" && !seen[site.Text] {
			seen[site.Text], sites = true, append(sites, *site)
		}
	}
	for i := range in.Costs {
		add(&in.Costs[i].Site)
	}
	for i := range in.Supplies {
		add(&in.Supplies[i].Site)
	}
	for i := range in.Machines {
		add(&in.Machines[i].Site)
	}
	for i := range in.Routes {
		add(&in.Routes[i].From)
	}
	for i := range in.Routes {
		add(&in.Routes[i].To)
	}
	for i := range in.Stocks {
		add(&in.Stocks[i].Site)
	}
	for i := range in.Demands {
		add(&in.Demands[i].Site)
	}
	for i := range in.Receipts {
		add(&in.Receipts[i].Site)
	}
	return sites
}
