package report

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/model"
	"kantor/xlsx/internal/sheet"
)

func name(text string) model.Name      { return model.Name{Text: text} }
func number(v float64) model.Number    { return model.Number{Value: v, Given: true} }
func during(period string) model.Scope { return model.Scope{Period: name(period)} }
func near(got, want float64) bool      { return math.Abs(got-want) <= 1e-7*max(1, math.Abs(want)) }
func takes(n float64) model.Duration   { return model.Duration{Number: number(n)} }

// creamery makes butter at 10 in a month, and starts with 12 worth as much. One customer pays 15, and the other 8.
func creamery() *model.Input {
	input := typed("[Periods]\nJan\nFeb\n[Cost]\n010 | 6\n[Stock]\n010 | 12 | | | | 1\n[Supply]\nMilk | | 2 | Farm")
	input.Products = []model.ProductRow{
		{Product: name("010"), Description: name("Butter"), Family: name("Fats"), Unit: name("t"), Value: number(10)},
		{Product: name("Milk"), Unit: name("t")},
	}
	input.BOM = []model.BOMRow{{Parent: name("010"), Component: name("Milk"), Quantity: number(2)}}
	input.Costs[0].LeadTime = takes(1)
	input.Demands = []model.DemandRow{
		{Product: name("010"), Customer: name("Grocer"), Forecast: number(20), Price: number(15), Scope: during("Jan")},
		{Product: name("010"), Customer: name("Discounter"), Demand: number(20), Max: number(20), Price: number(8), Scope: during("Feb")},
	}
	return input
}

func TestADirectorSeesWhoEarnsAndWhoLoses(t *testing.T) {
	b := solved(t, creamery())
	b.has(sheet.Profit, "Item | Total | Jan | Feb", "Revenue | 340 | 180 | 160", "Operating cost | -120 | -120 | 0", "Purchases | -80 | -80 | 0", "Profit | 140 | -20 | 160",
		"Fats | 340 | 320 | 20…", "Grocer | 180 | 120 | 60 | 0.333333 | 0.6 | 12 | t", "Discounter | 160 | 200 | -40 | -0.25 | 1 | 20 | t",
		"Sales at a loss", "010 – Butter → Discounter…", "Margin on all sales | 20", "Opening stock and receipts, paid for earlier | 120", "Profit | 140")
	b.has(sheet.Summary, "Revenue | 340", "Costs | 200…", "Profit | 140…", "Demand served | 0.73913…",
		"Jan: Buy | 40 | t | Milk, from Farm", "Jan: Make | 20 | t | 010 – Butter", "Losses | Sold below cost: 010 – Butter → Discounter (-40).", "Last periods…")
	b.has(sheet.Sales, "010 | Butter | Grocer | t | Shortage | 8 | 8…")
	b.has(sheet.Costs, "Less opening stock and receipts | -120", "Total | -140")
}

func TestABuyerSeesWhenEachOrderArrives(t *testing.T) {
	input := creamery()
	b := solved(t, input)
	b.has(sheet.Orders, "What to buy", "Jan | Milk | 40 | t | Farm | Jan | 80", "What to make", "Jan | 010 | Butter | 20 | t | Feb | 120", "What to send", "Nothing")
	b.has(sheet.Balance, "By family", "Fats | Made | 20 | 0 | 20", "010 | Butter | On its way at end | 20 | 0")

	input.Costs[0].LeadTime = takes(0.25)
	solved(t, input).says(sheet.Orders, "Jan (75%), Feb (25%)")
}

func TestAPurchaseSaysHowFarTheNextTierIs(t *testing.T) {
	input := typed("[Demand]\nSteel | 70\n[Supply]\nSteel | | 10 | Mill\nSteel | | 9 | Mill\nSteel | | 8 | Mill")
	input.Supplies[0].PriceFor.Value = model.AllUnits
	input.Supplies[1].FromQuantity, input.Supplies[2].FromQuantity = number(50), number(100)
	solved(t, input).has(sheet.Purchases, "Steel | Mill | 70 | 9 | 630", "Price tiers", "Steel | Mill | 2 | 30 | 8")
}

func TestActualsStandBesideTheirPlan(t *testing.T) {
	input := typed("[Periods]\nJan\nFeb\n[Cost]\nChurn | 1\nPress | 1\n[Yield]\nChurn | Butter | 1\nPress | Cheese | 1\n[Demand]\nButter | 10\nCheese | 5")
	actual := func(method string, amount, planned float64) model.ActualRow {
		return model.ActualRow{Figure: model.Choice[model.Measure]{Value: model.MeasureLevel}, Name: name(method), Amount: number(amount), Planned: number(planned), Scope: during("Jan")}
	}
	input.Actuals = []model.ActualRow{actual("Churn", 11, 10), actual("Press", 2, 5)}
	b := solved(t, input)
	b.has(sheet.Actuals, "Jan | level | Press | 5 | 2 | -3 | -0.6", "Jan | level | Churn | 10 | 11 | 1 | 0.1", "so far | level | Churn | 10 | 11 | 1 | 0.1 | 10 | 21")
	b.says(sheet.Summary, `"Press" (level) was 2, against 5 planned.`)
}

func TestAdviceNamesItsCellAndWhatToType(t *testing.T) {
	input := typed(chairs)
	o := options()
	o.Advice = []model.Advice{{Gain: 100, Kept: true, Change: model.Change{To: 110, Subject: model.Subject{
		Field: model.FieldAvailable, Name: "Wood", Value: 100, Cell: input.Supplies[0].Available.Cell,
	}}}}
	b := worded(t, input, model.Solve(t.Context(), input, model.Options{}), o)
	b.has(sheet.Summary, "What would help most | Gain | Type there | Each was solved with this plan's choices…", `Supply!B2 | 100 | 110 | The available amount of "Wood", now 100.`)
	b.links(sheet.Summary, "Supply", "B2")
}

func TestAPlanThatIsGoodEnoughSaysHowNearItIs(t *testing.T) {
	b := solved(t, typed(depots))
	b.result.Search.Gap = 0.004901
	worded(t, b.result.Plant.Input, b.result, options()).has(sheet.Summary, "Verdict | Optimal | This plan keeps every rule, and is within 0.5% of the best.")
}

func TestADraftThatIsThePlanSavesNothingEvenWithAShortage(t *testing.T) {
	b := solved(t, typed("[Cost]\nMake | 10\n[Yield]\nMake | Oil | 1\n[Capacity]\nMake | | | 80\n[Demand]\nOil | 100 | | | 30\n[Draft]\nMake | 80"))
	b.has(sheet.Draft, "Your draft comes to the same total as the best plan.…",
		"Total cost without cover | 800 | 800 | 0…", "Cover for the draft's shortages | 600 | 600 | 0", "Total cost with cover | 1400 | 1400 | 0…")
}

func TestExcelTablesOutliveThePlan(t *testing.T) {
	b := solved(t, typed(year+"[Demand]\nOil | 500 @ Mar"), sheet.ID{Kind: sheet.Data}, sheet.ID{Kind: sheet.Orders})
	if data, orders := b.sheet(sheet.Data).Lists, b.sheet(sheet.Orders).Lists; len(data) != 1 || len(orders) != 3 || data[0].Area != (sheet.Area{Top: 1, Left: 1, Bottom: 2, Right: 10}) {
		t.Errorf("the tables are %+v and %+v", data, orders)
	}
	b.says(sheet.Data, "There is no plan")
}

// figureOf is a number of the last row that starts with a label, or NaN. It counts the row's numbers from 0.
func (b book) figureOf(kind sheet.Kind, label string, n int) float64 {
	for _, row := range slices.Backward(b.rows[b.sheet(kind).Name]) {
		if len(row) > 0 && row[0].Text == label {
			return slices.DeleteFunc(slices.Clone(row), func(c sheet.Cell) bool { return c.Type != sheet.Number })[n].Number
		}
	}
	return math.NaN()
}

func TestMadeUpOfficesAddUpOnTheirSheets(t *testing.T) {
	planned := 0
	for seed := range uint64(madeUpOffices) {
		input := madeup.Office(seed)
		if seed%5 == 0 {
			input = madeup.Doubt(seed)
		}
		result := model.Solve(t.Context(), input, model.Options{})
		for _, input.Language = range []model.Language{model.Russian, model.English} {
			b := worded(t, input, result, options())
			for _, s := range b.Sheets {
				checkMerges(t, fmt.Sprint("seed ", seed, ", ", s.Name), s)
				for _, c := range slices.Concat(b.rows[s.Name]...) {
					if math.IsNaN(c.Number) || math.IsInf(c.Number, 0) || unfilled.MatchString(c.Text) || strings.Contains(c.Text, "?%") {
						t.Errorf("seed %d: %s holds %+v", seed, s.Name, c)
					}
				}
			}
			if input.Language == model.English && result.Costs != nil {
				planned++
				b.addsUp(seed)
			}
		}
	}
	if planned < madeUpOffices/3 {
		t.Errorf("only %d inputs had a plan", planned)
	}
}

func (b book) addsUp(seed uint64) {
	plan := b.result.Plan
	check := func(what string, got, want float64) {
		if !near(got, want) {
			b.t.Errorf("seed %d: %s is %v, want %v", seed, what, got, want)
		}
	}
	check("the reconciliation", b.figureOf(sheet.Costs, "Total", 0), plan.Objective)
	if slices.Contains(b.names(), "Result Data") {
		money := 0.0
		for _, row := range b.rows["Result Data"][1:] {
			money += row[9].Number
		}
		check("the data's money", money, plan.Paid.Total())
	}
	if slices.Contains(b.names(), "Result Profit") {
		// Without penalties, the last row of this name ends the way from the margins.
		label := "Profit"
		if after := b.figureOf(sheet.Profit, "Profit after penalties", 0); !math.IsNaN(after) {
			check("the profit after penalties", after, -plan.Paid.Total())
			label = "Profit before penalties"
		}
		check("the profit", b.figureOf(sheet.Profit, label, 0), -plan.Paid.Total()+plan.Paid.Shortage+plan.Paid.Late+plan.Paid.Penalties)
	}
}

// baker is the example of docs/doubt.md.
func baker() *model.Input {
	input := typed("[Cost]\nBake | 2\n[Yield]\nBake | Bread | 1\n[Draft]\nBake | 90")
	input.Demands = []model.DemandRow{{Product: name("Bread"), Forecast: number(100), Price: number(5)}}
	return input
}

func forecast(scenario string, loaves float64) model.Scenario {
	return model.Scenario{Name: name(scenario), Apply: func(base *model.Input) *model.Input {
		changed := *base
		changed.Demands = slices.Clone(base.Demands)
		changed.Demands[0].Forecast = number(loaves)
		return &changed
	}}
}

func TestAHedgeIsSetBesideThePlainPlan(t *testing.T) {
	input := baker()
	input.Scenarios = []model.Scenario{forecast("Quiet", 60), forecast("Busy", 140)}
	input.Scenarios[0].Probability, input.Scenarios[1].Probability = number(0.2), number(0.5)
	b := solved(t, input)
	b.has(sheet.Hedge, "Profit on average | 280…", `In the worst case | 20 | "Quiet"`, "Hedging saves | 20…", "A perfect forecast is worth | 56…",
		"Base | 0.3 | 220 | 300 | 300 | 270", "Quiet | 0.2 | 20 | 100 | 180 | 120", "Busy | 0.5 | 420 | 300 | 420 | 270", "On average | 280 | 260 | 336 | 240",
		"Bake (level) | 140 | 100 | 40")
	b.says(sheet.Summary, "Bake (level) is 140, not 100. That saves 20 on average.")
}

func TestASweepIsACurve(t *testing.T) {
	input := baker()
	for _, loaves := range []float64{100, 110, 120} {
		step := forecast(fmt.Sprint("Growth: ", loaves), loaves)
		step.Sweep, step.Step = name("Growth"), number(loaves)
		input.Scenarios = append(input.Scenarios, step)
	}
	b := solved(t, input)
	b.has(sheet.Scenarios, "Growth, step by step", "100 | Optimal | 300 | 500 | 0", "110 | Optimal | 330 | 30 | 3 | 550 | 0")
	if charts := b.sheet(sheet.Scenarios).Charts; len(charts) != 1 || !charts[0].Lines || !slices.Equal(charts[0].Series[0].Numbers, []float64{300, 330, 360}) {
		t.Errorf("the charts are %+v", charts)
	}
}

// BenchmarkBuildOffice has the creamery many times over.
func BenchmarkBuildOffice(b *testing.B) {
	for _, products := range []int{300, 3000} {
		one, input := creamery(), creamery()
		for n := range products {
			code := name(fmt.Sprint("P", n))
			item, parent, cost, stock := one.Products[0], one.BOM[0], one.Costs[0], one.Stocks[0]
			item.Product, parent.Parent, cost.Method, stock.Product = code, code, code, code
			input.Products, input.BOM = append(input.Products, item), append(input.BOM, parent)
			input.Costs, input.Stocks = append(input.Costs, cost), append(input.Stocks, stock)
			for _, demand := range one.Demands {
				demand.Product = code
				input.Demands = append(input.Demands, demand)
			}
		}
		b.Run(fmt.Sprint(products, " products"), func(b *testing.B) { benchmarkBuild(b, input) })
	}
}

func TestDeliveriesWithNoPriceMakeNoLoser(t *testing.T) {
	input := typed("[Cost]\nSow | 6\n[Yield]\nSow | Wheat | 1")
	input.Demands = []model.DemandRow{
		{Product: name("Wheat"), Customer: name("Cattle"), Demand: number(20)},
		{Product: name("Wheat"), Customer: name("Market"), Forecast: number(10), Price: number(15)},
	}
	b := solved(t, input)
	b.has(sheet.Profit, "Cattle (no price) | 0 | 120 | -120…", "Wheat (partly no price) | 150 | 180 | -30…")
	for _, c := range slices.Concat(b.rows["Result Profit"]...) {
		if c.Style.Role == sheet.Bad {
			t.Errorf("%+v is marked as a loss", c)
		}
	}
}

func TestServiceDoesNotAddUnlikeUnits(t *testing.T) {
	input := typed("[Supply]\nPower | | 1\nSteel | 5 | 1\n[Demand]\nPower | 1000000\nSteel | 10 | | | 30")
	input.Demands[0].Unit, input.Demands[1].Unit = name("kWh"), name("t")
	solved(t, input).has(sheet.Summary, "Demand served | 0.75 | By amount, as the average over the units of measure.")
}

func TestTheGapCountsWhatStayingNearTheDraftCosts(t *testing.T) {
	input := baker()
	input.Settings.StayNearDraft = number(0.5)
	b := solved(t, input)
	// The draft earns 270 and the best plan 300. A search might have left 303 open.
	b.result.Search = &model.Search{Bound: -303, Gap: 0.01}
	worded(t, input, b.result, options()).has(sheet.Summary, "Verdict | Optimal | This plan keeps every rule, and is within 12.23% of the best.", "Profit | 270…")
}

func TestAHedgesBoundIsOnAllItsCases(t *testing.T) {
	input := baker()
	input.Scenarios = []model.Scenario{forecast("Quiet", 60), forecast("Busy", 140)}
	input.Scenarios[0].Probability, input.Scenarios[1].Probability = number(0.2), number(0.5)
	result := solved(t, input).result
	result.Status, result.Search, result.Hedge.Bound = model.Stopped, &model.Search{Bound: -231, Gap: 0.05}, -294
	b := worded(t, input, result, options())
	b.says(sheet.Summary, "The best is at most 14 (5%) better on average.")
	b.says(sheet.Plan, "a better result than 294 on average")
}

func TestTheSummaryBlamesALeadTime(t *testing.T) {
	input := typed("[Periods]\nJan\nFeb\nMar\n[Supply]\nSalt | | 1\n[Demand]\nSalt | 10 @ Jan")
	input.Supplies[0].LeadTime = takes(2)
	solved(t, input).says(sheet.Summary, `arrives in "Mar"`)
}

func TestALossIsCalledOne(t *testing.T) {
	input := typed("[Cost]\nBake | 6\n[Yield]\nBake | Bread | 1")
	input.Demands = []model.DemandRow{{Product: name("Bread"), Demand: number(10), Max: number(10), Price: number(5)}}
	solved(t, input).has(sheet.Summary, "Total cost | 10 | All costs less the revenue, so this is a loss.", "Revenue | 50", "Costs | 60…", "Profit | -10…")
}
