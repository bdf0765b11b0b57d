// Package overlay gives an input's tables as they hold at one site in one period:
// each row with the filled cells of the more special rows laid over it.
package overlay

import (
	"reflect"

	"kantor/internal/domain"
)

// Table is one table of an input, which must not change while it is in use. It is not safe for concurrent use.
type Table[Row any] struct {
	Rows   []Row
	headOf func(*Row) Head

	// layers list the rows of each scope. They and the rest are made by the first call of At.
	layers map[scope][]int32
	// subjects number the rows' keys. They are nil if all rows have one scope, so that none lies over another.
	subjects []int32
	// places are scratch: by subject, its place in the list under way, counted from 1.
	places []int32
}

type scope struct{ site, period string }

// NewTable is given the function that says what a row is about.
func NewTable[Row any](rows []Row, headOf func(*Row) Head) *Table[Row] {
	return &Table[Row]{Rows: rows, headOf: headOf}
}

// Len is the number of rows.
func (t *Table[Row]) Len() int { return len(t.Rows) }

// Head is that of a row.
func (t *Table[Row]) Head(i int) Head { return t.headOf(&t.Rows[i]) }

func (t *Table[Row]) index() {
	t.layers = map[scope][]int32{}
	var last scope
	var layer []int32
	for i := range t.Rows {
		if h := t.Head(i); h.Site.Text != last.site || h.Period.Text != last.period {
			if layer != nil {
				t.layers[last] = layer
			}
			last = scope{h.Site.Text, h.Period.Text}
			layer = t.layers[last]
		}
		layer = append(layer, int32(i))
	}
	t.layers[last] = layer
	if len(t.layers) == 1 {
		return
	}
	numbers := map[Key]int32{}
	t.subjects = make([]int32, len(t.Rows))
	for i := range t.Rows {
		key := t.Head(i).Key()
		number, known := numbers[key]
		if !known {
			number = int32(len(numbers))
			numbers[key] = number
		}
		t.subjects[i] = number
	}
	t.places = make([]int32, len(numbers))
}

// At lists the rows that hold at a site in a period, either of which is "" if the input has none.
// The more general rows come first. A row that nothing lies over is the input's own, and no row may be changed.
func (t *Table[Row]) At(site, period string) []*Row {
	if len(t.Rows) == 0 {
		return nil
	}
	if t.layers == nil {
		t.index()
	}
	layers := [4][]int32{t.layers[scope{}]}
	if period != "" {
		layers[1] = t.layers[scope{"", period}]
	}
	if site != "" {
		layers[2] = t.layers[scope{site, ""}]
	}
	if site != "" && period != "" {
		layers[3] = t.layers[scope{site, period}]
	}
	rows := make([]*Row, 0, max(len(layers[0]), len(layers[1]), len(layers[2]), len(layers[3])))
	for _, layer := range layers {
		for _, i := range layer {
			if t.subjects == nil {
				rows = append(rows, &t.Rows[i])
			} else if place := &t.places[t.subjects[i]]; *place == 0 {
				rows = append(rows, &t.Rows[i])
				*place = int32(len(rows))
			} else {
				rows[*place-1] = laid(rows[*place-1], &t.Rows[i])
			}
		}
	}
	if t.subjects == nil {
		return rows
	}
	for _, layer := range layers {
		for _, i := range layer {
			t.places[t.subjects[i]] = 0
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
