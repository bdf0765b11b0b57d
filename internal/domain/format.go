package domain

import (
	"reflect"
	"slices"
)

// Goal is the given goal, or the one that the sheets imply.
func (in *Input) Goal() Goal {
	s := &in.Settings
	switch {
	case s.Goal.Value != "":
		return s.Goal.Value
	case len(in.Costs) > 0, len(in.Rates) == 0, in.NeedsLeastCost(),
		slices.ContainsFunc(in.Machines, func(r MachineRow) bool { return r.HourlyCost.Value != 0 }):
		return LeastCost
	case s.Horizon.Given, s.Days.Given, slices.ContainsFunc(in.Machines, func(r MachineRow) bool { return r.Hours.Given }):
		return LeastWork
	}
	return LeastTime
}

// NeedsLeastCost reports whether the input has periods, sites, stock, blends, pay or choices.
func (in *Input) NeedsLeastCost() bool {
	return len(in.Periods)+len(in.Stocks)+len(in.Blends) > 0 || len(in.SiteNames()) > 0 ||
		slices.ContainsFunc(in.Shifts, func(r ShiftRow) bool { return r.Pay.Given }) ||
		slices.ContainsFunc(in.Costs, func(r CostRow) bool { return r.Fixed.Given }) ||
		slices.ContainsFunc(in.Capacities, func(r CapacityRow) bool { return r.MinIfUsed.Given || r.BatchSize.Given }) ||
		slices.ContainsFunc(in.Limits, func(r LimitRow) bool { return r.Figure.Value == MeasureInUse })
}

// Format is the oldest format that can hold the input.
func (in *Input) Format() int {
	if in.NeedsLeastCost() {
		return 2
	}
	for table, rows := range reflect.ValueOf(in).Elem().Fields() {
		if rows.Kind() == reflect.Slice && rows.Len() > 0 && (table.Tag.Get("format") != "" || fillsNewColumn(rows)) {
			return 2
		}
	}
	return 1
}

func fillsNewColumn(rows reflect.Value) bool {
	for column := range rows.Type().Elem().Fields() {
		if column.Tag.Get("format") == "" {
			continue
		}
		for i := range rows.Len() {
			cell := rows.Index(i).FieldByIndex(column.Index).Addr().Interface()
			if n, is := cell.(*Number); is && n.Given {
				return true
			}
			if n, is := cell.(*Name); is && n.Text != "" {
				return true
			}
		}
	}
	return false
}

// SiteNames are the sites at which something stands or a route ends, each at its first mention.
func (in *Input) SiteNames() []Name {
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
	return sites
}
