package report

import (
	"math"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/sheet"
)

func TestSummary(t *testing.T) {
	b := solved(t, typed(kilns))
	b.has(sheet.Summary,
		"Summary", "Cement works", "Kantor 1.2.3, 2 January 2030, 03:04 UTC.…",
		"Verdict | Optimal | This plan keeps every rule, and no plan is better.",
		"Total cost, EUR | 1360…", "Audit",
		"Part of the total | Amount, EUR | Share of costs",
		"Operating cost | 1080 | 0.794118", "Capital charge | 120 | 0.0882353 | 10% of the capital cost of new capacity",
		"Machine hours | 0", "Purchases | 160 | 0.117647", "Shortage cost | 0", "Surplus cost | 0", "Less revenue | 0", "Total | 1360",
		"The largest sums | Amount, EUR", "Old kiln | 600", "New kiln | 600", "Purchase: Coal | 160")
	if charts := b.sheet(sheet.Summary).Charts; len(charts) != 1 || charts[0].Series[0].Numbers[2] != 160 {
		t.Errorf("the charts are %+v", charts)
	}
}

func TestANegativeCostIsCalledAProfit(t *testing.T) {
	b := solved(t, inputs()["profit"])
	b.has(sheet.Summary, "Profit | 1000…", "Total | -1000 | A negative total is a profit.",
		"Revenue | 1500", "Costs | 500…", "Profit | 1000 | 66.7% of the revenue.", "What to do first…", "Buy | 100 | Wood", "Run | 50 | Make",
		"Your draft | The best plan earns 200 (25%) more than your draft.")
	b.has(sheet.Draft, "Revenue | 1200 | 1500 | 300", "Profit without cover | 800 | 1000 | 200 | 0.25 | 0.2")
	b.has(sheet.Sensitivity, "Wood | Available | Supply!B2 | 100 | 100 | 10 | 10 | -10 | 0 | no limit | yes")
}

func TestPlanAndBalance(t *testing.T) {
	b := solved(t, typed(kilns))
	b.has(sheet.Plan,
		"Method | Level | On existing capacity | On new capacity | Max | State | Cost, EUR | Of which operating | Of which capital charge | "+
			"Unit size | Units | Deviation from size | Within tolerance",
		"Old kiln | 60 | 60 | 0 | 60 | at Max | 600 | 600 | 0",
		"New kiln | 40 | 0 | 40 | in use | 600 | 480 | 120 | 25 | 2 | -0.2 | no",
		"Import | 0 | 0 | 0 | not used | 0 | 0 | 0",
		"Total | 1200 | 1080 | 120")
	b.has(sheet.Balance,
		"Product | Unit | Made | Bought | Used | Delivered | Surplus | Demand | Shortage | Purchases, EUR | Shortage cost, EUR | Surplus cost, EUR | Revenue, EUR",
		"Cement | t | 100 | 0 | 0 | 100 | 0 | 100 | 0 | 0",
		"Coal | 0 | 40 | 40 | 0 | 0 | 0 | 160",
		"Total | 160 | 0 | 0 | 0")
	if s := b.sheet(sheet.Plan); s.FreezeRows != 5 {
		t.Errorf("%d rows are frozen", s.FreezeRows)
	}
}

// Two kilns of at least 23.5 make 47 where 40 are needed: 7 more at 16.
func TestWholeUnitsShowTheirCostAndLimitTheClaims(t *testing.T) {
	b := solved(t, inputs()["units"])
	b.has(sheet.Plan, "What whole units cost", "With whole units | 1472…", "With units of any size | 1360…", "Difference | 112 | EUR")
	b.says(sheet.Summary, "In whole units the plan is 112 EUR (8.2%) worse")
	b.says(sheet.Sensitivity, "with the numbers of whole units fixed")
}

func TestAStoppedPlanIsNeverCalledOptimal(t *testing.T) {
	in := inputs()["units"]
	result := model.Solve(t.Context(), in, model.Options{})
	result.Status, result.Search.Bound, result.Search.Gap = model.Stopped, 1400, 72.0/1472
	b := worded(t, in, result, options())
	b.has(sheet.Summary, "Verdict | Time ran out | This plan keeps every rule, but is not proven to be the best. The best is at most 72 EUR (4.9%) better.")
	for _, kind := range []sheet.Kind{sheet.Plan, sheet.Balance, sheet.Costs, sheet.Sensitivity, sheet.Draft} {
		b.says(kind, "not proven to be the best")
	}
}

func TestCosts(t *testing.T) {
	solved(t, typed(kilns)).has(sheet.Costs,
		"Product | Amount | Current part | Capital part | Unit cost, EUR | Shadow price, EUR | Cost of deliveries, EUR | Cost of surplus, EUR | Unit",
		"Cement | 100 | 12.4 | 1.2 | 13.6 | 16 | 1360 | 0 | t",
		"Method | Total output | Current part | Capital part | Unit cost, EUR | Own cost, EUR | Inputs, EUR | Full cost, EUR",
		"New kiln | 40 | 13 | 3 | 16 | 600 | 40 | 640", "Import | 0",
		"Item | Amount, EUR | Current part | Capital part", "Total | 1360 | 1240 | 120")
}

func TestSensitivity(t *testing.T) {
	b := solved(t, typed(kilns))
	b.has(sheet.Sensitivity,
		"Product | Unit | Shadow price, EUR | One unit more costs | One unit less saves", "Cement | t | 16 | 16 | 16",
		"Method | State | Level | Reduced cost, EUR | Operating cost | Must get cheaper by | That is, by", "Import | not used | 0 | 9 | 25 | 9 | 0.36",
		"Name | Figure | Cell | Now | In the plan | Gain per unit, EUR | Gain from one unit more | Gain from one unit less | Holds from | Holds to | Binding",
		"Old kiln | Max level | Capacity!D2 | 60 | 60 | 4 | 4 | no plan | 60 | 100 | yes",
		"Name | Figure | Cell | Now | Paid on | Can fall by | Can rise by | Plan holds from | Plan holds to",
		"Import | Operating cost | Cost!B4 | 25 | 0 | 9 | no limit | 16 | no limit")
	b.links(sheet.Sensitivity, "Cost", "B4")
	b.says(sheet.Sensitivity, "No other plan is equally good.")
}

func TestALargeModelSaysWhatItLeavesOut(t *testing.T) {
	in := industry(model.TwoSidedSize)
	result := model.Solve(t.Context(), in, model.Options{})
	result.Sensitivity.Ranged = false
	result.Sensitivity.Products[0] = model.Slope{Price: 7, Up: math.NaN(), Down: 7}
	b := worded(t, in, result, options())
	b.has(sheet.Sensitivity, "Product 0 | 7 | may differ | 7")
	b.says(sheet.Sensitivity, "Past 1,000 methods, products and rates")
	b.says(sheet.Sensitivity, "ranges are not given")
	if chart := b.sheet(sheet.Draft).Charts[0]; len(chart.LabelTexts) != 12 {
		t.Errorf("the draft's chart has %d rows", len(chart.LabelTexts))
	}
}

func TestDraft(t *testing.T) {
	b := solved(t, typed(kilns))
	b.has(sheet.Draft,
		"Your draft looks 40 EUR better than the best plan, but only because…",
		"Item | Draft, EUR | Best plan, EUR | Saving, EUR | Saving, % of the draft | Saving, % of the best plan",
		"Total cost without cover | 1320 | 1360 | -40…", "Total cost with cover | 1820 | 1360 | 460 | 0.252747 | 0.338235",
		"Method | Draft level | Best level | Change of level | Draft's cost, EUR | Best plan's cost, EUR | Saving, EUR",
		"Old kiln | 30 | 60 | 30 | 300 | 600 | -300",
		"Product | Shortage | Price of cover, EUR | Cost of cover, EUR | Priced at", "Cement | 10 | 50 | 500 | its Shortage cost",
		"Cell | What is wrong", "Capacity!B2 | …")
	b.links(sheet.Draft, "Capacity", "B2")

	endless := solved(t, typed(strings.Replace(chairs, "| 100 |", "| |", 1)+"[Draft]\nMake | 40"))
	endless.has(sheet.Draft, "There is no least-cost plan to compare…", "Purchases | 400", "Make | 40 | 0")
}

func TestScenarios(t *testing.T) {
	b := solved(t, withScenarios(typed(kilns)))
	b.has(sheet.Scenarios,
		"Scenario | Verdict | Total cost, EUR | Change, EUR | Change, % | Shortage",
		"Base | Optimal | 1360 | 0", "Dear coal | Optimal | 1520 | 160 | 0.117647 | 0", "Slump | Optimal | 720 | -640 | -0.470588 | 0", "No coal | No plan",
		"Method | Used in | Lowest | Highest | Base | Dear coal | Slump | No coal",
		"Old kiln | every plan | 60 | 60 | 60 | 60 | 60", "New kiln | some plans | 0 | 40 | 40 | 40 | 0", "Import | none | 0 | 0 | 0 | 0 | 0",
		"Scenario | Cell | What is wrong", "No coal | Supply!B2 | …")
	b.has(sheet.Summary, "Scenarios | Scenarios with a plan: 2 of 3. Total cost ranges from 720 to 1,520 EUR.")

	b.result.Scenarios[0].Goal = model.LeastWork
	worded(t, b.result.Plant.Input, b.result, options()).has(sheet.Scenarios, "Dear coal | Optimal | Machine time: 1,520 h | 0")
}

func TestProblems(t *testing.T) {
	b := solved(t, inputs()["invalid"])
	b.has(sheet.Summary, "Verdict | Input errors…", "Why | Yield!A2: …")
	b.has(sheet.Problems, "Cell | Severity | Message", "Yield!A2 | Error | …")
	b.links(sheet.Problems, "Yield", "A2")

	b = solved(t, typed(strings.Replace(chairs, "Chair | 0 |", "Chair | 80 |", 1)))
	b.has(sheet.Summary, "Verdict | No plan…", "Way out | There is a plan if you change…")
	b.has(sheet.Problems, "Inputs that conflict", "Cell | Figure | What it is | Now",
		`Demand!B2 | Demand | The demand for "Chair" | 80`, `Supply!B2 | Available | The available amount of "Wood" | 100`,
		"The smallest change that gives a plan", "Cell | Figure | What it is | Now | Change to")
	b.says(sheet.Problems, `"Wood" | 100 | 160`)

	solved(t, inputs()["endless"]).has(sheet.Problems,
		"Cell | Figure | What it is | Now | Amount in one turn | Gain in one turn",
		`Demand!D2 | Sale price | The sale price of "Chair" | 30 | 1 | 30`, "Total | 20")
}
