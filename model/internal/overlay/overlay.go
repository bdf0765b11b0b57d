// Package overlay gives an input's tables as they hold at one site in one period:
// each row with the filled cells of the more special rows laid over it.
package overlay

import (
	"cmp"
	"reflect"

	"kantor/internal/domain"
)

// Tables are the tables whose rows may name a site or a period. They are not safe for concurrent use.
type Tables struct {
	Costs      *Table[domain.CostRow]
	Yields     *Table[domain.YieldRow]
	Capacities *Table[domain.CapacityRow]
	Demands    *Table[domain.DemandRow]
	Supplies   *Table[domain.SupplyRow]
	Stocks     *Table[domain.StockRow]
	Blends     *Table[domain.BlendRow]
	Qualities  *Table[domain.QualityRow]
	Specs      *Table[domain.SpecRow]
	Rates      *Table[domain.RateRow]
	Machines   *Table[domain.MachineRow]
	Shifts     *Table[domain.ShiftRow]
	Routes     *Table[domain.RouteRow]
	Draft      *Table[domain.DraftRow]
	DraftHours *Table[domain.DraftHoursRow]
	BOM        *Table[domain.BOMRow]
	Ramps      *Table[domain.RampRow]

	RouteNames RouteNames
}

// names are those that say what a row is about.
type names [4]string

// New indexes an input, which must not change afterwards.
func New(in *domain.Input) *Tables {
	routes := NameRoutes(in)
	return &Tables{
		RouteNames: routes,
		Costs:      index(in.Costs, func(r *domain.CostRow) (names, *domain.Scope) { return names{r.Method.Text}, &r.Scope }),
		Capacities: index(in.Capacities, func(r *domain.CapacityRow) (names, *domain.Scope) { return names{r.Method.Text}, &r.Scope }),
		Stocks:     index(in.Stocks, func(r *domain.StockRow) (names, *domain.Scope) { return names{r.Product.Text}, &r.Scope }),
		Machines:   index(in.Machines, func(r *domain.MachineRow) (names, *domain.Scope) { return names{r.Machine.Text}, &r.Scope }),
		Shifts:     index(in.Shifts, func(r *domain.ShiftRow) (names, *domain.Scope) { return names{r.Shift.Text}, &r.Scope }),
		Draft:      index(in.Draft, func(r *domain.DraftRow) (names, *domain.Scope) { return names{r.Method.Text}, &r.Scope }),
		Yields: index(in.Yields, func(r *domain.YieldRow) (names, *domain.Scope) {
			return names{r.Method.Text, r.Product.Text, r.From.Text}, &r.Scope
		}),
		Demands: index(in.Demands, func(r *domain.DemandRow) (names, *domain.Scope) {
			return names{r.Product.Text, r.Customer.Text}, &r.Scope
		}),
		BOM: index(in.BOM, func(r *domain.BOMRow) (names, *domain.Scope) {
			return names{r.Parent.Text, r.Component.Text}, &r.Scope
		}),
		Ramps: index(in.Ramps, func(r *domain.RampRow) (names, *domain.Scope) {
			return names{r.Name.Text, string(cmp.Or(r.Figure.Value, domain.MeasureLevel))}, &r.Scope
		}),
		Supplies: index(in.Supplies, func(r *domain.SupplyRow) (names, *domain.Scope) {
			return names{r.Product.Text, r.Supplier.Text, Tier(r)}, &r.Scope
		}),
		Blends: index(in.Blends, func(r *domain.BlendRow) (names, *domain.Scope) {
			return names{r.Blend.Text, r.Ingredient.Text}, &r.Scope
		}),
		Qualities: index(in.Qualities, func(r *domain.QualityRow) (names, *domain.Scope) {
			return names{r.Product.Text, r.Property.Text}, &r.Scope
		}),
		Specs: index(in.Specs, func(r *domain.SpecRow) (names, *domain.Scope) {
			return names{r.Blend.Text, r.Property.Text}, &r.Scope
		}),
		Rates: index(in.Rates, func(r *domain.RateRow) (names, *domain.Scope) {
			return names{r.Machine.Text, r.Job.Text, r.Step.Text}, &r.Scope
		}),
		Routes: index(in.Routes, func(r *domain.RouteRow) (names, *domain.Scope) {
			return names{r.From.Text, r.To.Text, r.Product.Text, routes.Key(r)}, &r.Scope
		}),
		DraftHours: index(in.DraftHours, func(r *domain.DraftHoursRow) (names, *domain.Scope) {
			return names{r.Machine.Text, r.Job.Text, r.Step.Text}, &r.Scope
		}),
	}
}

type scope struct{ site, period string }

// Table is one table of an input, by scope.
type Table[Row any] struct {
	rows   []Row
	layers map[scope][]int32
	// subjects number the rows' names. They are nil if all rows have one scope, so that none lies over another.
	subjects []int32
	// places are scratch: by subject, its place in the list under way, counted from 1.
	places []int32
}

func index[Row any](rows []Row, about func(*Row) (names, *domain.Scope)) *Table[Row] {
	t := &Table[Row]{rows: rows, layers: map[scope][]int32{}}
	var last scope
	var layer []int32
	for i := range rows {
		if _, s := about(&rows[i]); s.Site.Text != last.site || s.Period.Text != last.period {
			if layer != nil {
				t.layers[last] = layer
			}
			last = scope{s.Site.Text, s.Period.Text}
			layer = t.layers[last]
		}
		layer = append(layer, int32(i))
	}
	if t.layers[last] = layer; len(t.layers) == 1 {
		return t
	}
	numbers := map[names]int32{}
	t.subjects = make([]int32, len(rows))
	for i := range rows {
		subject, _ := about(&rows[i])
		number, known := numbers[subject]
		if !known {
			number = int32(len(numbers))
			numbers[subject] = number
		}
		t.subjects[i] = number
	}
	t.places = make([]int32, len(numbers))
	return t
}

// At lists the rows that hold at a site in a period, either of which is "" if the input has none.
// The more general rows come first. A row that nothing lies over is the input's own, and no row may be changed.
func (t *Table[Row]) At(site, period string) []*Row {
	layers := [][]int32{t.layers[scope{}]}
	if period != "" {
		layers = append(layers, t.layers[scope{"", period}])
	}
	if site != "" {
		layers = append(layers, t.layers[scope{site, ""}])
	}
	if site != "" && period != "" {
		layers = append(layers, t.layers[scope{site, period}])
	}
	rows := make([]*Row, 0, len(layers[0]))
	for _, layer := range layers {
		for _, i := range layer {
			if t.subjects == nil {
				rows = append(rows, &t.rows[i])
			} else if place := &t.places[t.subjects[i]]; *place == 0 {
				rows = append(rows, &t.rows[i])
				*place = int32(len(rows))
			} else {
				rows[*place-1] = laid(rows[*place-1], &t.rows[i])
			}
		}
	}
	for _, layer := range layers {
		for _, i := range layer {
			if t.subjects != nil {
				t.places[t.subjects[i]] = 0
			}
		}
	}
	return rows
}

// laid is a copy of a row with the filled cells of another over it. It goes by the
// types of the fields, so a new column needs no code here, unless it stands in place of another.
func laid[Row any](under, over *Row) *Row {
	row := new(*under)
	switch row := any(row).(type) {
	case *domain.RateRow:
		if top := any(over).(*domain.RateRow); top.Rate.Given || top.HoursPerUnit.Given {
			row.Rate, row.HoursPerUnit = top.Rate, top.HoursPerUnit
		}
	case *domain.DemandRow:
		switch top := any(over).(*domain.DemandRow); {
		case top.Forecast.Given:
			row.Demand, row.Max = top.Demand, top.Max
		case top.Demand.Given || top.Max.Given:
			row.Forecast = top.Forecast
		}
	}
	layFields(reflect.ValueOf(row).Elem(), reflect.ValueOf(over).Elem())
	return row
}

func layFields(to, from reflect.Value) {
	for i := range from.NumField() {
		filled := false
		switch cell := from.Field(i).Addr().Interface().(type) {
		case *domain.Number:
			filled = cell.Given
		case *domain.Duration:
			filled = cell.Given
		case *domain.Choice[domain.Pricing]:
			filled = cell.Value != ""
		case *domain.Choice[domain.Measure]:
			filled = cell.Value != ""
		case *domain.Name:
			filled = cell.Text != ""
		case *domain.Choice[bool]:
			filled = cell.Value || cell.Given
		case *domain.Scope:
			layFields(to.Field(i), from.Field(i))
		default:
			panic("overlay: a column of an unknown type: " + from.Type().Field(i).Name)
		}
		if filled {
			to.Field(i).Set(from.Field(i))
		}
	}
}
