package audit_test

import (
	"fmt"
	"os/exec"
	"slices"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// year uses every rule of format 2 that needs no whole numbers.
const year = `
[Settings]
Setting | Value
Capital charge | 0.05
Existing use | 0.2
Discount rate | 0.03
[Periods]
Period | Days
Spring | 4
Summer | 3
Autumn | 5
[Cost]
Method | Site | Period | Operating cost | Capital cost
Cast | East | | 4 | 30
Cast | East | Summer | 5.5
Forge | West | | 9
Alloy | East | | 1
[Yield]
Method | Product | Yield
Cast | Bolt | 1
Cast | Alloy | -0.8
Forge | Bolt | 1
Forge | Ingot | -1.1
[Capacity]
Method | Existing | Max
Cast | 20 | 120
Forge | | 35
[Blends]
Blend | Ingredient | Min | Max
Alloy | Scrap | | 0.7
Alloy | Ingot | 0.1
[Quality]
Product | Property | Value
Scrap | Sulphur | 5
Ingot | Sulphur | 1
[Specs]
Blend | Property | Min | Max
Alloy | Sulphur | 1.5 | 3.2
[Demand]
Product | Site | Period | Demand | Max | Price | Shortage cost | Late cost
Bolt | East | | 25 | 30 | 21 | 40
Bolt | West | | 20 | | | 90 | 2
Bolt | West | Summer | 140
[Supply]
Product | Supplier | Site | Available | Price
Scrap | Yard | East | 20 | 2
Scrap | Dealer | East | | 3.5
Ingot | | East | | 8
Ingot | | West | | 11
[Stock]
Product | Site | Opening | Closing | Max | Holding cost | Loss
Bolt | West | 6 | 4 | 25 | 0.4 | 0.05
[Routes]
From | To | Product | Cost | Max | Route
East | West | | 1.5 | 60 | Rail
East | West | Bolt
East | West | Ingot | 0.5 | 12
[Machines]
Machine | Site | Count | Hours | Hourly cost
Lathe | East | 2 | 20 | 1
Mill | East | | | 2
Oven | East
[Rates]
Machine | Job | Step | Rate | Hours per unit
Lathe | Cast | Cut | 1.5
Mill | Cast | Cut | 1
Oven | Cast | Harden | | 0.25
[Shifts]
Shift | Hours | Workers | Pay
Day | 8 | 3 | 20
Night | 6 | 1
[Groups]
Group | Member | Weight
Lines | Cast
Lines | Forge | 2
Metal | Scrap
Metal | Ingot
[Limits]
Name | Figure | Period | Min | Max | Relative to
Lines | level | | | 135
Cast | investment | all | | 1300
Scrap | bought | all | | 0.45 | Metal
`

// chosen adds every kind of whole number.
var chosen = settings(strings.NewReplacer(
	"| Capital cost\n", "| Capital cost | Fixed cost\n", "West | | 9", "West | | 9 | | 60",
	"Existing | Max\nCast | 20 | 120\nForge | | 35", "Existing | Max | Unit size | Min if used | Batch size\nCast | 20 | 120 | 10\nForge | | 35 | | 10 | 5",
	"| Route\n", "| Route | Fixed cost | Min if used\n", "| Rail", "| Rail | 45 | 15",
	"Night | 6 | 1", "Night | 6 | | 35", "[Limits]\nName | Figure | Period | Min | Max | Relative to\n", "[Limits]\nName | Figure | Period | Min | Max | Relative to\nLines | in use | all | | 7\n",
).Replace(year), "Whole units | yes")

// stepped has what format 2 allows under any goal.
const stepped = `
[Demand]
Product | Demand
Bolt | 90
Nut | 70
[Rates]
Machine | Job | Step | Rate
Lathe | Bolt | Cut | 7
Mill | Bolt | Cut | 4
Oven | Bolt | Harden | 9
Lathe | Nut | | 5
Mill | Nut | | 2
[Machines]
Machine | Hours
Lathe | 15
[Shifts]
Shift | Hours | Workers
Day | 8 | 2
`

var kinds2 = map[string]string{
	"year":             year,
	"chosen":           chosen,
	"chosen in ru":     settings(chosen, "Language | ru"),
	"steps least time": settings(stepped, "Goal | least time"),
	"steps least work": settings(stepped, "Horizon | 40"),
	"least investment": works + "[Limits]\nName | Figure | Min\nCracker | investment | 2400",
}

func TestFormat2PassesAndSaysWhatIsUnproven(t *testing.T) {
	for name, tables := range kinds2 {
		t.Run(name, func(t *testing.T) {
			data := solved(t, typeIn(t, tables))
			if verdictOf(t, data) != "PASS" {
				t.Errorf("FAIL in %q", failedSections(t, data))
			}
			problems := open(t, data).Verify()
			if model.HasError(problems) || (len(problems) > 0) != strings.HasPrefix(name, "chosen") {
				t.Errorf("verify says %v", problems)
			}
		})
	}
	for _, row := range sheetOf(t, solved(t, typeIn(t, chosen)), "Result Audit").Rows {
		for _, words := range []string{"numbers of units", "in use", "batches", "sizes of crews", "bound is", "a gap of"} {
			if row.Number == 5 && !strings.Contains(row.Cells[2].Text, words) {
				t.Errorf("%q does not speak of %q", row.Cells[2].Text, words)
			}
		}
	}
}

func TestAFalseResultOfFormat2FailsTheRunAndBothChecks(t *testing.T) {
	products := func(change func(*model.ProductPlan)) func(*model.Result) {
		return func(r *model.Result) {
			for k := range r.Plan.Products {
				change(&r.Plan.Products[k])
			}
		}
	}
	methods := func(change func(*model.MethodPlan)) func(*model.Result) {
		return func(r *model.Result) {
			for j := range r.Plan.Methods {
				change(&r.Plan.Methods[j])
			}
		}
	}
	for _, c := range []struct {
		tables, section string
		spoil           func(*model.Result)
	}{
		{year, "Stock", products(func(p *model.ProductPlan) { p.Stock *= 3 })},
		{year, "Late deliveries", products(func(p *model.ProductPlan) { p.Late *= 100 })},
		{year, "Methods' limits", methods(func(m *model.MethodPlan) { m.New /= 2 })},
		{year, "Limits", methods(func(m *model.MethodPlan) { m.New *= 2 })},
		{year, "Blends", func(r *model.Result) { r.Plan.Mixed[0]++ }},
		{year, "Specifications", func(r *model.Result) { r.Plan.Mixed[0], r.Plan.Mixed[1] = 0, r.Plan.Mixed[0]+r.Plan.Mixed[1] }},
		{year, "Ingredients", func(r *model.Result) { r.Plan.Mixed[1], r.Plan.Mixed[0] = 0, r.Plan.Mixed[0]+r.Plan.Mixed[1] }},
		{year, "Supply", func(r *model.Result) { each(r.Plan.Purchases, 20) }},
		{year, "Shipments", func(r *model.Result) { each(r.Plan.Shipments, 13) }},
		{year, "Routes", func(r *model.Result) { each(r.Plan.Shipments, 40) }},
		{year, "Machines' time", func(r *model.Result) { each(r.Plan.Hours, 30) }},
		{year, "Totals", func(r *model.Result) { r.Plan.Paid.Freight++ }},
		{year, "Totals", func(r *model.Result) { r.Plan.Money.Holding++ }},
		{year, "Proof: methods", func(r *model.Result) { each(r.Prices.Capacities, 100) }},
		{year, "Proof: ingredients", func(r *model.Result) { each(r.Prices.Blends, 1) }},
		{year, "Proof: limits", func(r *model.Result) { r.Prices.Limits[0].Max = -1 }},
		{year, "Proof: no better plan", func(r *model.Result) { each(r.Prices.MachineHours, 1) }},
		{chosen, "Choices and batches", methods(func(m *model.MethodPlan) { m.InUse = false })},
		{chosen, "Routes", func(r *model.Result) { clear(r.Plan.Routes) }},
	} {
		t.Run(c.section, func(t *testing.T) {
			var result *model.Result
			data := solved(t, typeIn(t, c.tables), c.spoil, func(r *model.Result) { result = r })
			if failed := failedSections(t, data); verdictOf(t, data) != "FAIL" || !slices.Contains(failed, c.section) {
				t.Errorf("want FAIL in %q, got it in %q", c.section, failed)
			}
			if result.Status != model.Failed || result.Problems[0].Cell.Sheet != "Result Audit" || !strings.Contains(result.Problems[0].Message, "own audit") {
				t.Errorf("the run is %s: %v", result.Status, result.Problems)
			}
			problems := open(t, data).Verify()
			if !model.HasError(problems) || strings.Contains(problems[0].Message, "own audit") {
				t.Errorf("verify finds no broken rule: %v", problems)
			}
		})
	}
}

func TestLibreOfficeAgreesOnFormat2(t *testing.T) {
	testenv.Tool(t, "soffice")
	t.Parallel()
	var trials []trial
	for name, tables := range kinds2 {
		trials = append(trials, trial{name, solved(t, typeIn(t, tables)), keepsItsValues})
	}
	data := solved(t, typeIn(t, year))
	try := func(sheet, name, header, typed, section string) {
		at := find(t, data, sheet, name, header)
		trials = append(trials, trial{fmt.Sprintf("%v=%s", at, typed), retyped(t, data, at, typed), failsIn(section)})
	}
	try("Settings", "Discount rate", "Value", "0.04", "Totals")
	try("Stock", "Bolt", "Opening", "7", "Balances")
	try("Stock", "Bolt", "Loss", "0.1", "Balances")
	try("Quality", "Scrap", "Value", "9", "Specifications")
	try("Groups", "Lines", "Member", "Alloy", "Inputs unchanged")
	try("Limits", "Lines", "Max", "10", "Limits")
	try("Routes", "East", "Max", "5", "Routes")
	try("Rates", "Oven", "Hours per unit", "0.3", "Jobs' output")
	try("Periods", "Summer", "Days", "1", "Sets of shifts")
	try("Result Audit", "Bolt · West · Summer", "Shadow price", "1000", "Proof: no better plan")
	recalculate(t, trials)
}

func TestLibreOfficeAgreesOnPublishedAndGeneratedWorkbooksOfFormat2(t *testing.T) {
	testenv.Tool(t, "soffice")
	t.Parallel()
	trials := everyPlan(t, testenv.Shared(t, "cases2"))
	if python := "/usr/bin/python3"; exec.Command(python, "-c", "import xlsxwriter").Run() == nil {
		folder := t.TempDir()
		for kind, size := range map[string]string{"seasons": "8", "lots": "3", "mixes": "4", "network": "8", "depots": "8", "works": "2"} {
			if out, err := exec.Command(python, "-B", testenv.Shared(t, "check/generate2.py"), folder, kind, size, "1").CombinedOutput(); err != nil {
				t.Fatalf("%v: %s", err, out)
			}
		}
		trials = append(trials, everyPlan(t, folder)...)
	}
	// The last six are the generated ones, if there are any.
	for i, sound := range slices.Clone(trials[len(trials)-6:]) {
		at, was := lastTyped(sheetOf(t, sound.data, []string{"Demand", "Result Balance"}[i%2]), grid.Number)
		trials = append(trials, trial{fmt.Sprint(sound.name, " with an edit at ", at), retyped(t, sound.data, at, fmt.Sprint(was.Number+1)), fails})
	}
	recalculate(t, trials)
}
