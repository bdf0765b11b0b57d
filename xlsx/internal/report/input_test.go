package report

import (
	"strconv"
	"strings"

	"kantor/model"
)

// typed reads tables written as "[Sheet]" over rows of "a | b | c". They have
// no header, though row 1 is left for it, and their columns are in the order of
// the model's rows. A row may end in "@ period", "@ period @ site" or "@ @ site".
func typed(tables string) *model.Input {
	in := &model.Input{}
	var row typedRow
	for line := range strings.Lines(tables) {
		line = strings.TrimSpace(line)
		if name, ok := strings.CutPrefix(line, "["); ok {
			row = typedRow{sheet: strings.TrimSuffix(name, "]"), number: 1}
		} else if line != "" {
			scope := strings.Split(line+"@@", "@")
			row.number, row.fields = row.number+1, strings.Split(scope[0], "|")
			row.scope = model.Scope{Period: model.Name{Text: strings.TrimSpace(scope[1])}, Site: model.Name{Text: strings.TrimSpace(scope[2])}}
			row.addTo(in)
		}
	}
	return in
}

type typedRow struct {
	sheet  string
	number int32
	fields []string
	scope  model.Scope
}

func (r typedRow) name(k int) model.Name {
	name := model.Name{Cell: model.Cell{Sheet: r.sheet, Row: r.number, Column: int32(k + 1)}}
	if k < len(r.fields) {
		name.Text = strings.TrimSpace(r.fields[k])
	}
	return name
}

func (r typedRow) figure(k int) model.Number {
	v, err := strconv.ParseFloat(r.name(k).Text, 64)
	return model.Number{Value: v, Given: err == nil, Cell: r.name(k).Cell}
}

func (r typedRow) addTo(in *model.Input) {
	switch s, n := r.name, r.figure; r.sheet {
	case "Cost":
		in.Costs = append(in.Costs, model.CostRow{Method: s(0), Operating: n(1), Capital: n(2), Fixed: n(3), Scope: r.scope})
	case "Yield":
		in.Yields = append(in.Yields, model.YieldRow{Method: s(0), Product: s(1), Yield: n(2), From: s(3), Scope: r.scope})
	case "Capacity":
		in.Capacities = append(in.Capacities, model.CapacityRow{Method: s(0), Existing: n(1), Min: n(2), Max: n(3), UnitSize: n(4), MinIfUsed: n(5), BatchSize: n(6), Scope: r.scope})
	case "Demand":
		in.Demands = append(in.Demands, model.DemandRow{Product: s(0), Demand: n(1), Max: n(2), Price: n(3), ShortageCost: n(4), SurplusCost: n(5), MaxSurplus: n(6), Unit: s(7), LateCost: n(8), Scope: r.scope})
	case "Supply":
		in.Supplies = append(in.Supplies, model.SupplyRow{Product: s(0), Available: n(1), Price: n(2), Supplier: s(3), Scope: r.scope})
	case "Rates":
		in.Rates = append(in.Rates, model.RateRow{Machine: s(0), Job: s(1), Rate: n(2), Step: s(3), Scope: r.scope})
	case "Machines":
		in.Machines = append(in.Machines, model.MachineRow{Machine: s(0), Count: n(1), HourlyCost: n(2), Hours: n(3), Scope: r.scope})
	case "Shifts":
		in.Shifts = append(in.Shifts, model.ShiftRow{Shift: s(0), Hours: n(1), Workers: n(2), Pay: n(3), Scope: r.scope})
	case "Draft":
		in.Draft = append(in.Draft, model.DraftRow{Method: s(0), Level: n(1), Scope: r.scope})
	case "Draft hours":
		in.DraftHours = append(in.DraftHours, model.DraftHoursRow{Machine: s(0), Job: s(1), Hours: n(2), Step: s(3), Scope: r.scope})
	case "Periods":
		in.Periods = append(in.Periods, model.PeriodRow{Period: s(0), Hours: n(1)})
	case "Stock":
		in.Stocks = append(in.Stocks, model.StockRow{Product: s(0), Opening: n(1), Closing: n(2), Min: n(3), Max: n(4), HoldingCost: n(5), Loss: n(6), Scope: r.scope})
	case "Blends":
		in.Blends = append(in.Blends, model.BlendRow{Blend: s(0), Ingredient: s(1), Min: n(2), Max: n(3), Scope: r.scope})
	case "Quality":
		in.Qualities = append(in.Qualities, model.QualityRow{Product: s(0), Property: s(1), Value: n(2), Scope: r.scope})
	case "Specs":
		in.Specs = append(in.Specs, model.SpecRow{Blend: s(0), Property: s(1), Min: n(2), Max: n(3), Scope: r.scope})
	case "Limits":
		figure := model.Choice[model.Measure]{Value: model.Measure(s(1).Text)}
		in.Limits = append(in.Limits, model.LimitRow{Name: s(0), Figure: figure, Min: n(2), Max: n(3), RelativeTo: s(4), Scope: r.scope})
	case "Routes":
		in.Routes = append(in.Routes, model.RouteRow{From: s(0), To: s(1), Product: s(2), Cost: n(3), Max: n(4), Fixed: n(5), Scope: r.scope})
	case "Settings":
		r.set(&in.Settings)
	default:
		panic("no sheet " + r.sheet)
	}
}

func (r typedRow) set(s *model.Settings) {
	switch r.name(0).Text {
	case "Title":
		s.Title = r.name(1)
	case "Currency":
		s.Currency = r.name(1)
	case "Goal":
		s.Goal.Value = model.Goal(r.name(1).Text)
	case "Capital charge":
		s.CapitalCharge = r.figure(1)
	case "Whole units":
		s.WholeUnits.Value = true
	case "Discount rate":
		s.DiscountRate = r.figure(1)
	case "Horizon":
		s.Horizon = r.figure(1)
	default:
		panic("no setting " + r.name(0).Text)
	}
}

// kilns needs 100 t of cement. The old kiln makes its 60 at 10 + 0.5 × 4 = 12
// a tonne, and the new one the rest at 12 + 0.1 × 30 + 0.25 × 4 = 16, so the
// total is 1,360. The draft is 10 short, and costs 30 × 12 + 60 × 16 = 1,320.
const kilns = `
[Settings]
Title          | Cement works
Currency       | EUR
Capital charge | 0.1
[Cost]
Old kiln | 10
New kiln | 12 | 30
Import   | 25
[Yield]
Old kiln | Cement | 1
Old kiln | Coal   | -0.5
New kiln | Cement | 1
New kiln | Coal   | -0.25
Import   | Cement | 1
[Capacity]
Old kiln | 60 | 0 | 60
New kiln |    |   |    | 25
[Demand]
Cement | 100 | | | 50 | | | t
[Supply]
Coal | | 4
[Draft]
Old kiln | 30
New kiln | 60
`

// chairs earns 30 − 2 × 5 = 20 on each of the 50 chairs that its wood allows.
const chairs = `
[Cost]
Make | 0
[Yield]
Make | Chair | 1
Make | Wood  | -2
[Demand]
Chair | 0 | | 30
[Supply]
Wood | 100 | 5
`

// nightTrap takes 133⅓ hours, since the one night worker must finish two jobs of 100.
const nightTrap = `
[Demand]
Shaft | 100
Gear  | 100
Cover | 20
[Shifts]
Day   | 8 | 3
Night | 8 | 1
[Rates]
Lathe  | Shaft | 1
Hobber | Gear  | 1
Press  | Cover | 1
`

const foremansLoading = `
[Draft hours]
Lathe  | Shaft | 100
Hobber | Gear  | 100
Press  | Cover | 20
`

// withScenarios adds to kilns a case with dear coal, one that needs no new kiln, and one with no plan.
func withScenarios(in *model.Input) *model.Input {
	change := func(name string, edit func(in *model.Input)) model.Scenario {
		return model.Scenario{Name: model.Name{Text: name}, Apply: func(base *model.Input) *model.Input {
			changed := *base
			changed.Supplies, changed.Demands = []model.SupplyRow{base.Supplies[0]}, []model.DemandRow{base.Demands[0]}
			changed.Capacities = append([]model.CapacityRow(nil), base.Capacities...)
			edit(&changed)
			return &changed
		}}
	}
	in.Scenarios = []model.Scenario{
		change("Dear coal", func(in *model.Input) { in.Supplies[0].Price.Value = 8 }),
		change("Slump", func(in *model.Input) { in.Demands[0].Demand.Value = 50 }),
		change("No coal", func(in *model.Input) { in.Supplies[0].Available.Given, in.Capacities[0].Min.Value = true, 10 }),
	}
	return in
}
