package validate

import (
	"reflect"
	"strconv"
	"strings"

	"kantor/internal/domain"
)

// typed is an input as text: for each table of domain.Input, its fields' names and then its rows, parted by semicolons.
type typed map[string]string

// with replaces tables, or adds rows to those whose text starts with a semicolon.
func (t typed) with(changes typed) typed {
	all := typed{}
	for name, text := range t {
		all[name] = text
	}
	for name, text := range changes {
		if strings.HasPrefix(text, ";") {
			text = t[name] + text
		}
		all[name] = text
	}
	return all
}

// input gives each value the cell that it would have on a sheet named as its table is.
func (t typed) input() *domain.Input {
	in := &domain.Input{}
	for name, text := range t {
		lines, table := strings.Split(text, ";"), reflect.ValueOf(in).Elem().FieldByName(name)
		for r, line := range lines[1:] {
			row := table
			if table.Kind() == reflect.Slice {
				table.Set(reflect.Append(table, reflect.Zero(table.Type().Elem())))
				row = table.Index(r)
			}
			cells := strings.Split(line+strings.Repeat("|", len(lines[0])), "|")
			for k, field := range strings.Split(lines[0], "|") {
				fill(row.FieldByName(field), strings.TrimSpace(cells[k]), domain.Cell{Sheet: name, Row: int32(r + 2), Column: int32(k + 1)})
			}
		}
	}
	return in
}

func fill(field reflect.Value, text string, at domain.Cell) {
	field.FieldByName("Cell").Set(reflect.ValueOf(at))
	switch value := field.Addr().Interface().(type) {
	case *domain.Name:
		value.Text = text
	case *domain.Number:
		value.Value, _ = strconv.ParseFloat(text, 64)
		value.Given = text != ""
	case *domain.Duration:
		count, unit, _ := strings.Cut(text, " ")
		value.Value, _ = strconv.ParseFloat(count, 64)
		value.Given, value.Unit = text != "", map[string]domain.TimeUnit{"days": domain.InDays, "months": domain.InMonths}[unit]
	default:
		field.FieldByName("Value").SetString(text)
	}
}

// year has periods, stock, a shop with steps, a blend and limits.
var year = typed{
	"Settings":   "Goal|Horizon|Days|DiscountRate;|||0.01",
	"Periods":    "Period|Hours|Days;January|160;February||20;March|170",
	"Costs":      "Method|Period|Operating|Fixed;Casting||5|100;Casting|March|6",
	"Yields":     "Method|Product|Period|Yield|From;Casting|Wheel||1;Casting|Bronze||-2;Casting|Fumes||0.1",
	"Capacities": "Method|Period|Min|Max|MinIfUsed|BatchSize;Casting|||90|10;Casting|February||0",
	"Demands":    "Product|Period|Demand|Max|Price|LateCost;Wheel||10|50|30|1;Wheel|March|40",
	"Supplies":   "Product|Supplier|Period|Available|Price;Copper|North||50|3;Copper|South|||4;Tin||||9",
	"Stocks":     "Product|Period|Opening|Closing|Min|Max|HoldingCost|Loss;Wheel||80|5|1|60|0.5|0.01",
	"Blends":     "Blend|Ingredient|Period|Min|Max;Bronze|Copper||0.6;Bronze|Tin|||0.3",
	"Qualities":  "Product|Property|Period|Value;Copper|Lead||0.02;Tin|Lead||0",
	"Specs":      "Blend|Property|Period|Min|Max;Bronze|Lead|||0.018",
	"Rates":      "Machine|Job|Step|Period|Rate|HoursPerUnit;Furnace|Casting|Melting||3;Lathe|Casting|Turning|||0.5;Lathe|Casting|Turning|March|4",
	"Machines":   "Machine|Period|Count|Hours;Lathe||2;Lathe|March|1",
	"Shifts":     "Shift|Period|Hours|Workers|Pay;Day||8||300;Day|March||2",
	"Groups":     "Group|Member|Weight;Metals|Copper;Metals|Tin|2;Inputs|Metals",
	"Limits":     "Name|Figure|Period|Min|Max|RelativeTo;Inputs|bought|all||900;Fumes|made|||9;Tin|used|||0.4|Copper;Casting|in use|all||2",
	"DraftHours": "Machine|Job|Step|Period|Hours;Lathe|Casting|Turning|March|5",
}

// network has sites, routes, and a shop at one of the sites.
var network = typed{
	"Settings":   "Goal|Horizon;|100",
	"Costs":      "Method|Site|Operating;Baking|Leeds|2;Baking|Bristol|3;Packing|Leeds|1",
	"Yields":     "Method|Product|Site|Yield|From;Baking|Bread||1;Baking|Flour||-1;Packing|Toast||1;Packing|Bread||-1|Baking",
	"Capacities": "Method|Site|Min|Max;Baking||10|90;Baking|Leeds||50",
	"Demands":    "Product|Site|Demand;Bread|London|40;Toast|London|5",
	"Supplies":   "Product|Site|Price;Flour|Leeds|1;Flour|Bristol|1",
	"Rates":      "Machine|Job|Site|Rate;Wrapper|Packing||3",
	"Machines":   "Machine|Site|Count;Wrapper|Leeds|1",
	"Routes":     "From|To|Product|Cost|Max|Fixed|MinIfUsed|Route;Leeds|Depot||1|80|20|5|Trunk;Depot|London||1;Bristol|London|Bread|2",
	"Limits":     "Name|Figure|Site|Max;Bread|received|Depot|70;Trunk|in use||1",
}
