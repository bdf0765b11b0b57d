package validate

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"kantor/internal/domain"
	"kantor/internal/quota"
)

// checkedPlant is a sound input with every table. Each value has a cell, on a
// sheet named for its column, so that a test can tell where a problem points.
func checkedPlant() *domain.Input {
	rows := map[string]int32{}
	at := func(column string) domain.Cell {
		rows[column]++
		return domain.Cell{Sheet: column, Row: rows[column], Column: 1}
	}
	n := func(column, text string) domain.Name { return domain.Name{Text: text, Cell: at(column)} }
	x := func(column string, v float64) domain.Number {
		return domain.Number{Value: v, Given: true, Cell: at(column)}
	}
	blank := func(column string) domain.Number { return domain.Number{Cell: at(column)} }
	yield := func(method, product string, v float64, from string) domain.YieldRow {
		return domain.YieldRow{Method: n("Yield.Method", method), Product: n("Yield.Product", product), Yield: x("Yield", v), From: n("From", from)}
	}
	return &domain.Input{
		Settings: domain.Settings{
			Goal: domain.Choice[domain.Goal]{Cell: at("Goal")}, WholeUnits: domain.Choice[bool]{Cell: at("Whole")}, CapitalCharge: x("Charge", 0.15),
			ExistingUse: blank("Use"), UnitTolerance: blank("Tolerance"), Horizon: x("Horizon", 100), Days: blank("Days"),
		},
		Costs: []domain.CostRow{
			{Method: n("Cost", "Casting"), Operating: x("Operating", 5), Capital: x("Capital", 9)},
			{Method: n("Cost", "Turning"), Operating: x("Operating", -1)},
		},
		Yields: []domain.YieldRow{
			yield("Casting", "Blank", 1, ""), yield("Casting", "Scrap iron", -2, ""),
			yield("Turning", "Shaft", 1, ""), yield("Turning", "Blank", -1, "Casting"), yield("Turning", "Swarf", 0.1, ""),
		},
		Capacities: []domain.CapacityRow{{Method: n("Capacity", "Casting"), Existing: x("Existing", 1), Min: x("Min", 2), Max: x("Max", 50), UnitSize: blank("Size")}},
		Demands: []domain.DemandRow{
			{Product: n("Demand", "Shaft"), Demand: x("Wanted", 10), Max: blank("Most"), Price: blank("Price")},
			{Product: n("Demand", "Pulley"), Demand: x("Wanted", 10)},
		},
		Supplies: []domain.SupplyRow{{Product: n("Supply", "Scrap iron"), Available: blank("Available"), Price: x("Paid", 1)}},
		Rates: []domain.RateRow{
			{Machine: n("Rates", "Lathe"), Job: n("Job", "Turning"), Rate: x("Rate", 3)}, {Machine: n("Rates", "Lathe"), Job: n("Job", "Pulley"), Rate: x("Rate", 2)},
		},
		Machines:   []domain.MachineRow{{Machine: n("Machines", "Lathe"), Count: x("Count", 2), HourlyCost: blank("Hourly")}},
		Shifts:     []domain.ShiftRow{{Shift: n("Shift", "Day"), Hours: x("Hours", 8), Workers: x("Workers", 1)}, {Shift: n("Shift", "Night"), Hours: x("Hours", 8), Workers: blank("Workers")}},
		Draft:      []domain.DraftRow{{Method: n("Draft", "Casting"), Level: x("Level", 3)}},
		DraftHours: []domain.DraftHoursRow{{Machine: n("Loaded", "Lathe"), Job: n("Loaded job", "Pulley"), Hours: x("Load", 5)}},
	}
}

func TestCheck(t *testing.T) {
	set := func(n *domain.Number, v float64) { n.Value, n.Given = v, true }
	unset := func(n *domain.Number) { n.Value, n.Given = 0, false }
	noShop := func(in *domain.Input) {
		in.Rates, in.Machines, in.Shifts, in.DraftHours, in.Demands = nil, nil, nil, nil, in.Demands[:1]
	}
	onlyShop := func(in *domain.Input) {
		in.Costs, in.Yields, in.Capacities, in.Supplies, in.Draft = nil, nil, nil, nil, nil
		in.Rates[0].Machine.Text, in.Rates[0].Job.Text = "Mill", "Shaft"
	}
	for _, c := range []struct {
		name string
		edit func(in *domain.Input)
		// want is the one problem, as "severity cell: words", or "" for none.
		want string
	}{
		{"sound", func(*domain.Input) {}, ""},
		{"no workers, machines or rates", func(in *domain.Input) {
			set(&in.Shifts[0].Workers, 0)
			set(&in.Machines[0].Count, 0)
			set(&in.Rates[0].Rate, 0)
			unset(&in.Rates[1].Rate)
		}, ""},
		{"two sources of one input", func(in *domain.Input) {
			in.Yields = append(in.Yields, in.Yields[3])
			in.Yields[5].From.Text = ""
		}, ""},
		{"a job's own input", func(in *domain.Input) { in.Yields[1].Method.Text = "Pulley" }, ""},

		{"no demand", func(in *domain.Input) { in.Demands = nil }, "error Demand: Nothing is asked for"},
		{"no yields", func(in *domain.Input) { in.Yields = nil }, "error Yield: make nothing"},
		{"no methods", func(in *domain.Input) { in.Costs, in.Rates = nil, nil }, "error Cost: no way to make"},

		{"unknown method", func(in *domain.Input) { in.Yields[1].Method.Text = "Castnig" }, `error Yield.Method!A2: Did you mean "Casting"?`},
		{"look-alike method", func(in *domain.Input) { in.Capacities[0].Method.Text = "Сasting" }, "error Capacity!A1: character 1 here, \"с\", is Cyrillic"},
		{"unknown draft", func(in *domain.Input) { in.Draft[0].Method.Text = "Forging" }, "error Draft!A1: not on the sheet Cost"},
		{"blank name", func(in *domain.Input) { in.Shifts[1].Shift.Text = "" }, "error Shift!A2: no name"},
		{"repeated shift", func(in *domain.Input) { in.Shifts[1].Shift.Text = "Day" }, "error Shift!A2: twice: here and in A1"},
		{"repeated yield", func(in *domain.Input) { in.Yields[4].Product.Text = "Shaft" }, "error Yield.Method!A5: twice"},
		{"repeated rate", func(in *domain.Input) { in.Rates[0].Job.Text = "Pulley" }, "error Rates!A2: twice"},
		{"unknown source", func(in *domain.Input) { in.Yields[3].From.Text = "Cast" }, `error From!A4: Did you mean "Casting"?`},
		{"wrong source", func(in *domain.Input) { in.Yields[1].From.Text = "Turning" }, "error From!A2: does not make"},
		{"source of an output", func(in *domain.Input) { in.Yields[2].From.Text = "Casting" }, "error From!A3: minus"},
		{"unnamed job", func(in *domain.Input) { in.Rates[0].Job.Text = "Turnin" }, `error Job!A1: Did you mean "Turning"?`},
		{"unknown loaded machine", func(in *domain.Input) { in.DraftHours[0].Machine.Text = "Mill" }, "error Loaded!A1: not on the sheet Rates"},
		{"unknown loaded job", func(in *domain.Input) { in.DraftHours[0].Job.Text = "Casting" }, "error Loaded job!A1: not on the sheet Rates"},

		{"a product in two spellings", func(in *domain.Input) {
			in.Supplies[0].Product.Text, in.Yields[4].Product.Text, in.Yields[4].Yield.Value = "Scrap irno", "Scrap iron", -1
		}, `error Supply!A1: Did you mean "Scrap iron"?`},
		{"a look-alike by-product", func(in *domain.Input) { in.Yields[4].Product.Text = "Shаft" }, "error Yield.Product!A5: is Cyrillic"},
		{"a misspelt by-product", func(in *domain.Input) { in.Yields[4].Product.Text = "Blanks" }, `warning Yield.Product!A5: Did you mean "Blank"?`},
		{"a machine in two spellings", func(in *domain.Input) { in.Machines[0].Machine.Text = "Lahte" }, `error Machines!A1: Did you mean "Lathe"?`},
		{"a phantom machine", func(in *domain.Input) { in.Rates[0].Machine.Text = "Lath" }, `error Rates!A1: Did you mean "Lathe"?`},
		{"an idle machine", func(in *domain.Input) { in.Machines[0].Machine.Text = "Press" }, "warning Machines!A1: can do no job"},
		{"no maker", func(in *domain.Input) { in.Yields[2].Product.Text = "Axle" }, "warning Demand!A1: Nothing makes or supplies"},
		{"a far spelling", func(in *domain.Input) { in.Yields[2].Product.Text = "Shaphd"; in.Demands[0].Product.Text = "Shapet" }, `warning Demand!A1: Did you mean "Shaphd"?`},
		{"a product for its method", func(in *domain.Input) { in.Rates[0].Job.Text = "Shaft" }, `warning Job!A1: Did you mean the method "Turning"`},
		{"one input with no minus", func(in *domain.Input) {
			in.Yields[1].Yield.Value, in.Yields[4].Product.Text, in.Yields[4].Yield.Value = 2, "Scrap iron", -1
		}, "warning Yield!A2: put a minus"},
		{"nothing wanted", func(in *domain.Input) { unset(&in.Demands[0].Demand); unset(&in.Demands[1].Demand) }, "warning Wanted!A1: no reason"},
		{"nothing costs", func(in *domain.Input) { onlyShop(in); in.Settings.Goal.Value = domain.LeastCost }, "warning Goal!A1: nothing has a cost"},
		{"a free machine", func(in *domain.Input) { onlyShop(in); set(&in.Machines[0].HourlyCost, 5) }, "warning Hourly!A1: for free"},
		{"no supplier", func(in *domain.Input) { in.Supplies = nil }, "warning Yield.Product!A2: Nothing makes or supplies"},
		{"an input with no minus", func(in *domain.Input) { in.Yields[1].Yield.Value = 2 }, "warning Supply!A1: Nothing uses"},
		{"no yields of a method", func(in *domain.Input) {
			in.Costs = append(in.Costs, domain.CostRow{Method: domain.Name{Text: "Idling"}, Operating: domain.Number{Given: true}})
		}, "warning : has no yields"},

		{"missing cost", func(in *domain.Input) { unset(&in.Costs[0].Operating) }, "error Operating!A1: is missing"},
		{"negative", func(in *domain.Input) { set(&in.Capacities[0].Max, -1) }, "error Max!A1: cannot be negative"},
		{"NaN", func(in *domain.Input) { set(&in.Yields[0].Yield, math.NaN()) }, "error Yield!A1: not a number"},
		{"infinite", func(in *domain.Input) { set(&in.Supplies[0].Price, math.Inf(-1)) }, "error Paid!A1: too large"},
		{"huge", func(in *domain.Input) { set(&in.Supplies[0].Available, 1e30) }, "error Available!A1: leave the cell blank"},
		{"tiny", func(in *domain.Input) { set(&in.Yields[4].Yield, 1e-17) }, "warning Yield!A5: so small"},
		{"Min above Max", func(in *domain.Input) { set(&in.Capacities[0].Min, 51) }, "error Min!A1: Min, 51, is above Max, 50"},
		{"Max below Demand", func(in *domain.Input) { set(&in.Demands[0].Max, 9) }, "error Most!A1: below Demand"},
		{"Max with no Price", func(in *domain.Input) { set(&in.Demands[0].Max, 11) }, "warning Most!A1: no effect"},
		{"no unit size", func(in *domain.Input) { set(&in.Capacities[0].UnitSize, 0) }, "error Size!A1: above 0"},
		{"half a machine", func(in *domain.Input) { set(&in.Machines[0].Count, 1.5) }, "error Count!A1: whole number"},
		{"half a worker", func(in *domain.Input) { set(&in.Shifts[0].Workers, 1.5) }, "error Workers!A1: whole number"},
		{"no hours", func(in *domain.Input) { unset(&in.Shifts[1].Hours) }, "error Hours!A2: has no hours"},
		{"a long day", func(in *domain.Input) { set(&in.Shifts[1].Hours, 22) }, "warning Hours!A2: more than a day"},

		{"no capital charge", func(in *domain.Input) { unset(&in.Settings.CapitalCharge) }, "error Capital!A1: needs a Capital charge"},
		{"a charge of 15", func(in *domain.Input) { set(&in.Settings.CapitalCharge, 15) }, "warning Charge!A1: If you meant 15%"},
		{"a use of 80", func(in *domain.Input) { set(&in.Settings.ExistingUse, 80) }, "error Use!A1: above 100%"},
		{"a tolerance of 6", func(in *domain.Input) { set(&in.Settings.UnitTolerance, 6) }, "error Tolerance!A1: below 100%"},
		{"whole units of nothing", func(in *domain.Input) { in.Settings.WholeUnits.Value = true }, "warning Whole!A1: no effect"},
		{"no horizon", func(in *domain.Input) { unset(&in.Settings.Horizon) }, "error Horizon!A1: need a horizon"},
		{"no time", func(in *domain.Input) { set(&in.Settings.Horizon, 0) }, "error Horizon!A1: above 0"},
		{"Horizon and Days", func(in *domain.Input) { set(&in.Settings.Days, 5) }, "error Days!A1: Keep one"},
		{"Days with no shifts", func(in *domain.Input) { in.Shifts = nil; unset(&in.Settings.Horizon); set(&in.Settings.Days, 5) }, "error Days!A1: hours of a day"},
		{"draft hours with no horizon", func(in *domain.Input) { in.Settings.Goal.Value = domain.LeastTime; unset(&in.Settings.Horizon) }, "error Horizon!A1: Draft hours need"},
		{"a needless horizon", func(in *domain.Input) { in.Settings.Goal.Value, in.DraftHours = domain.LeastTime, nil }, "warning Horizon!A1: sets no limit"},
		{"a goal with no machines", func(in *domain.Input) { noShop(in); in.Settings.Goal.Value = domain.LeastWork }, "error Goal!A1: there are none"},
		{"no such goal", func(in *domain.Input) { in.Settings.Goal.Value = "most fun" }, "error Goal!A1: not a goal"},
		{"no crew to find", func(in *domain.Input) { in.Settings.Goal.Value = domain.FewestWorkers; set(&in.Shifts[1].Workers, 1) }, "warning Goal!A1: none to find"},
		{"a price that cannot count", func(in *domain.Input) { in.Settings.Goal.Value = domain.LeastWork; set(&in.Demands[0].Price, 1) }, "warning Price!A1: count only"},

		{"too many machines", func(in *domain.Input) { set(&in.Machines[0].Count, float64(quota.Machines.Most+1)) }, "error Count!A1: limit of 50,000 machines"},
		{"too many shifts", func(in *domain.Input) { in.Shifts = make([]domain.ShiftRow, quota.Shifts.Most+1) }, "error : limit of 64 shifts"},
		{"too many scenarios", func(in *domain.Input) { in.Scenarios = make([]domain.Scenario, quota.Scenarios.Most+1) }, "error : limit of 1,000 scenarios"},
	} {
		t.Run(c.name, func(t *testing.T) {
			in := checkedPlant()
			c.edit(in)
			problems := Check(in)
			if domain.HasError(problems) != strings.HasPrefix(c.want, "error") || len(problems) != min(1, len(c.want)) {
				t.Fatalf("want %q, got %v", c.want, problems)
			}
			if c.want == "" {
				return
			}
			place, words, _ := strings.Cut(c.want, ": ")
			if p := problems[0]; string(p.Severity)+" "+p.Cell.String() != place || !strings.Contains(p.Message, words) {
				t.Errorf("want %q, got %v", c.want, p)
			}
			in.Language = domain.Russian
			if p := Check(in)[0]; !strings.ContainsAny(p.Message, "иеяь") || strings.Contains(p.Message, "{") {
				t.Errorf("in Russian: %s", p.Message)
			}
		})
	}
}

func TestCheckReportsFaultsTogetherAndCountsTheRest(t *testing.T) {
	in := checkedPlant()
	in.Settings.CapitalCharge.Value, in.Capacities[0].Min.Value = 15, 99
	for i := range 5000 {
		in.Draft = append(in.Draft, domain.DraftRow{Method: domain.Name{Text: "Unknown " + strconv.Itoa(i)}})
	}
	problems := Check(in)
	if len(problems) != 102 || !strings.HasSuffix(problems[99].Message, "4,900.") || problems[100].Cell.Sheet != "Min" || problems[101].Severity != domain.Warning {
		t.Errorf("%d problems, ending with %v", len(problems), problems[max(0, len(problems)-3):])
	}
}
