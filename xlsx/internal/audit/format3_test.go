package audit_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/model"
)

// dairy has a past, and every rule of an office's data and of time.
const dairy = `
[Settings]
Setting | Value
Capital charge | 0.02
Discount rate | 0.01
[Periods]
Period | Hours
Jan 2027 | 100
Feb 2027 | 100
Mar 2027 | 100
Apr 2027 | 90
[Products]
Product | Family | Shelf life
Milk | Raw | 0
Cheese | Goods | 2
Box | Raw
Gift | Goods
[Cost]
Method | Operating cost | Capital cost | Lead time
Ripen | 2 | 30 | 10 days
[Yield]
Method | Product | Yield
Ripen | Milk | -8
Ripen | Cheese | 1
[BOM]
Parent | Component | Quantity | Scrap
Gift | Cheese | 0.5 | 0.04
Gift | Box | 1
[Demand]
Product | Customer | Forecast | Demand | Price | Late cost | Shortage cost
Cheese | Shops | 40 | | 60 | 1
Cheese | Schools | | 12 | | 2 | 90
Gift | | 20 | | 55
[Supply]
Product | Supplier | Price | From quantity | Price for | Fixed cost | Min if used | Batch size | Lead time | Available
Milk | Farm | 3 | | extra units | | | | | 900
Milk | Farm | 2.5 | 300
Box | Mill | 1.2 | | all units | 8 | 10 | 5 | 1 | 200
Box | Mill | 1 | 35
[Receipts]
Product | Amount | Period
Box | 7 | Feb 2027
[Stock]
Product | Holding cost | Loss | Cover
Cheese | 0.5 | 0.02 | 0.25
Box | 0.05
[Rates]
Machine | Job | Rate | Set-up hours
Vat | Ripen | 0.6 | 4
Table | Gift | 2 | 1
[Shifts]
Shift | Hours | Pay | Max overtime | Overtime pay
Day | 8 | 300 | 25 | 4
[Ramps]
Name | Figure | Rise cost | Fall cost | Max rise
Ripen | level | 0.3 | 0.2 | 30
Day | workers | 50 | 80
[Limits]
Name | Figure | Partner | Period | Min | Max | Penalty
Milk | bought | Farm | Q1 2027 | | 1200 | 0.4
Goods | delivered | | | 75 | | 1.5
[Actuals]
Period | Figure | Name | Item | Amount
Jan 2027 | level | Ripen | | 50
Jan 2027 | built | Ripen | | 55
Jan 2027 | bought | Milk | Farm | 400
Jan 2027 | bought | Box | Mill | 15
Jan 2027 | stock | Cheese | | 9
Jan 2027 | stock | Box | | 2
Jan 2027 | late | Cheese | Schools | 3
Jan 2027 | workers | Day | | 1
`

// aimed has a frozen period, two priorities and a draft to stay near, and meets none of them in full.
const aimed = `
[Settings]
Setting | Value
Frozen until | May
Stay near draft | 0.02
[Periods]
Period
May
June
[Cost]
Method | Operating cost
Old | 9
New | 5
[Yield]
Method | Product | Yield
Old | Steel | 1
New | Steel | 1
[Capacity]
Method | Max
Old | 80
New | 60
[Demand]
Product | Demand
Steel | 100
[Limits]
Name | Period | Min | Max | Priority | Penalty
Old | May | | 35 | 1
New | May | 70 | | 2 | 3
[Draft]
Method | Period | Level
Old | May | 30
New | May | 65
Old | June | 70
New | June | 30
`

// doubtful must make before it knows the demand.
const doubtful = `
[Cost]
Method | Operating cost | Flexible
Bake | 4
Buy in | 9 | yes
[Yield]
Method | Product | Yield
Bake | Bread | 1
Buy in | Bread | 1
[Demand]
Product | Demand
Bread | 100
[Scenarios]
Scenario | Sheet | Name | Column | Factor | Probability
Fair | Demand | Bread | Demand | 1.3 | 0.3
Rain | Demand | Bread | Demand | 0.6 | 0.25
`

// cancelling has a limit whose base is a difference that comes to zero.
const cancelling = `
[Cost]
Method | Operating cost
Sinter | 7.68
Wire | 8.06
Mix | 1
[Yield]
Method | Product | Yield
Mix | Premix | 1
[Demand]
Product | Demand
Premix | 88.4123456789123
[Groups]
Group | Member | Weight
Both | Mix | -1.31
Both | Wire | 0.7
[Limits]
Name | Relative to | Max
Sinter | Both | 0.465
`

// pooled mixes a blend into another, which counts it at 1.5.
const pooled = `
[Supply]
Product | Price
Sour | 6
Sweet | 16
[Demand]
Product | Demand
Fuel | 100
[Blends]
Blend | Ingredient
Pool | Sour
Pool | Sweet
Fuel | Pool
[Quality]
Product | Property | Value
Sour | Sulphur | 3
Sweet | Sulphur | 1
Pool | Sulphur | 1.5
[Specs]
Blend | Property | Max
Fuel | Sulphur | 2
`

var kinds3 = map[string]string{
	"dairy": dairy, "aims": aimed, "average": doubtful, "worst case": "[Settings]\nSetting | Value\nRisk | worst case" + doubtful,
	"cancelling": cancelling, "pooled": pooled,
}

func inRussian(tables string) string {
	if !strings.Contains(tables, "[Settings]") {
		tables = "[Settings]\nSetting | Value" + tables
	}
	return strings.Replace(tables, "Setting | Value", "Setting | Value\nLanguage | ru", 1)
}

// meaningOf is the sentence beside the verdict.
func meaningOf(t testing.TB, data []byte) string {
	return sheetOf(t, data, "Result Audit").Row(5).Cells[2].Text
}

func TestEveryRuleOfFormat3PassesAndIsProved(t *testing.T) {
	for name, want := range map[string]struct {
		objective float64
		meaning   string
	}{
		"dairy":      {math.NaN(), "price tiers and set-ups only"},
		"aims":       {1.02 * 1320, "meets each aim as well as the earlier ones allow"},
		"average":    {400, "no other such decisions are better"},
		"worst case": {520, "no other such decisions are better"},
		"cancelling": {88.4123456789123 * (1 + 8.06*1.31/0.7), "no plan is better"},
		"pooled":     {25*6 + 75*16, "no plan is better"},
	} {
		t.Run(name, func(t *testing.T) {
			data := solved(t, typeIn(t, kinds3[name]), func(r *model.Result) {
				if math.Abs(r.Plan.Objective-want.objective) > 1e-9*want.objective {
					t.Errorf("the objective is %v, want %v", r.Plan.Objective, want.objective)
				}
			})
			passes(t, nil, data)
			if got := meaningOf(t, data); !strings.Contains(got, want.meaning) {
				t.Errorf("the sheet says %q", got)
			}
		})
	}
}

func TestAFalseResultOfFormat3FailsBothChecks(t *testing.T) {
	orders := func(change func(*model.OrderPlan)) func(*model.Result) {
		return func(r *model.Result) {
			for i := range r.Plan.Orders {
				change(&r.Plan.Orders[i])
			}
		}
	}
	for _, c := range []struct {
		tables, section string
		spoil           func(*model.Result)
	}{
		{dairy, "Sales", func(r *model.Result) { r.Plan.Sales[0].Delivered += 50 }},
		{dairy, "Terms of orders", orders(func(o *model.OrderPlan) { o.InUse = false })},
		{dairy, "Price tiers", orders(func(o *model.OrderPlan) { o.Tier = 1 - o.Tier })},
		{dairy, "Stock by age", func(r *model.Result) { clear(r.Plan.Aged) }},
		{dairy, "Shelf life", func(r *model.Result) { each(r.Plan.Aged, 500) }},
		{dairy, "Machine hours", func(r *model.Result) { clear(r.Plan.Setups) }},
		{dairy, "Overtime", func(r *model.Result) { each(r.Plan.Overtime, 26) }},
		{dairy, "Rises and falls", func(r *model.Result) { r.Plan.Ramps[0].Rise++ }},
		{dairy, "Limits", func(r *model.Result) { r.Plan.Limits[0].Missed++ }},
		{dairy, "Proof: rises and falls", func(r *model.Result) { each(r.Prices.Ramps, 1000) }},
		{aimed, "Departures from the draft", func(r *model.Result) { clear(r.Plan.Departures) }},
		{aimed, "Aims in order", func(r *model.Result) { r.Proofs[3].Least -= 10 }},
		{aimed, "Proof: no better plan (Priority 2)", func(r *model.Result) { r.Proofs[2].Prices = new(model.Prices) }},
		{doubtful, "Common decisions", func(r *model.Result) { r.Hedge.Cases[2].Plan.Methods[0].Level-- }},
		{doubtful, `"Fair": Balances`, func(r *model.Result) { r.Hedge.Cases[1].Plan.Methods[1].Level++ }},
		{doubtful, "Proof: no better common decisions", func(r *model.Result) { each(r.Hedge.Cases[1].Premiums, 1) }},
	} {
		t.Run(c.section, func(t *testing.T) {
			data := solved(t, typeIn(t, c.tables), c.spoil)
			if failed := failedSections(t, data); verdictOf(t, data) != "FAIL" || !slices.Contains(failed, c.section) {
				t.Errorf("want FAIL in %q, got it in %q", c.section, failed)
			}
			problems := open(t, data).Verify()
			if !model.HasError(problems) || strings.Contains(problems[0].Message, "own audit") {
				t.Errorf("verify finds no broken rule: %v", problems)
			}
		})
	}
}

func TestAHedgeTooLargeToProveSaysSo(t *testing.T) {
	var periods strings.Builder
	periods.WriteString("\n[Periods]\nPeriod\n")
	for k := range 900 {
		fmt.Fprintln(&periods, "Run", k+1)
	}
	data := solved(t, typeIn(t, periods.String()+strings.TrimSpace(doubtful)))
	passes(t, nil, data)
	if got := meaningOf(t, data); !strings.Contains(got, "too large to hold here") {
		t.Errorf("the sheet says %q", got)
	}
	if at := find(t, data, "Result Audit", "Common decisions", "Rows"); sheetOf(t, data, at.Sheet).Row(at.Row).Cell(at.Column).Number != 1 {
		t.Error("the one common decision has no row")
	}
}

func TestVerifyNamesAnEditOnEveryResultSheet(t *testing.T) {
	for _, tables := range []string{dairy, doubtful} {
		data := solved(t, typeIn(t, tables))
		for _, name := range sheetNames(t, data) {
			// The audit ends in its copy of the inputs, and the hidden record is no result.
			if !strings.HasPrefix(name, "Result ") || name == "Result Audit" || name == "Result Record" {
				continue
			}
			g := sheetOf(t, data, name)
			last := g.Rows[len(g.Rows)-1]
			at := model.Cell{Sheet: name, Row: last.Number, Column: last.Cells[0].Column}
			wantFault(t, retyped(t, data, at, "other"), at, "result was edited")
		}
	}
}

// ordered has lines that the reader adds up, and figures that it converts.
const ordered = `
[Periods]
Period
Jan 2027
Feb 2027
[Supply]
Product | Price | Available, t/year
Salt | 2 | 1200
[Demand]
Product | Demand | Due date
Salt | 10 | 2027-01-05
Salt | 20 | 2027-01-20
Salt | 15 | 2027-02-03
`

func TestVerifyNamesAnEditedInputThatWasConvertedOrAddedUp(t *testing.T) {
	data := solved(t, typeIn(t, ordered))
	passes(t, nil, data)
	for at, typed := range map[model.Cell]string{
		{Sheet: "Demand", Row: 3, Column: 2}: "21",
		{Sheet: "Demand", Row: 3, Column: 3}: "2027-02-20",
		{Sheet: "Supply", Row: 2, Column: 3}: "1300",
	} {
		wantFault(t, retyped(t, data, at, typed), at, "input was changed")
	}
}

func TestLibreOfficeAgreesOnFormat3(t *testing.T) {
	testenv.Tool(t, "soffice")
	t.Parallel()
	trials := []trial{{"ordered", solved(t, typeIn(t, ordered)), keepsItsValues}}
	for name, tables := range kinds3 {
		trials = append(trials, trial{name, solved(t, typeIn(t, tables)), keepsItsValues})
	}
	russian := solved(t, typeIn(t, inRussian(dairy)))
	trials = append(trials,
		trial{"in Russian", russian, keepsItsValues},
		trial{"edited in Russian", retyped(t, russian, find(t, russian, "Receipts", "Box", "Amount"), "8"), failsIn("Балансы")})
	try := func(tables, sheet, name, header, typed, section string) {
		data := solved(t, typeIn(t, tables))
		trials = append(trials, trial{sheet + " " + header, retyped(t, data, find(t, data, sheet, name, header), typed), failsIn(section)})
	}
	try(dairy, "Actuals", "Jan 2027", "Amount", "60", "Balances")
	try(dairy, "Stock", "Cheese", "Cover", "0.9", "Stock")
	try(dairy, "BOM", "Gift", "Scrap", "0.1", "Balances")
	try(aimed, "Draft", "Old", "Level", "31", "Departures from the draft")
	try(doubtful, "Scenarios", "Fair", "Probability", "0.6", "Proof: no better common decisions")
	recalculate(t, trials)
}

func TestLibreOfficeAgreesOnThePublishedCasesOfFormat3(t *testing.T) {
	testenv.Tool(t, "soffice")
	t.Parallel()
	recalculate(t, everyPlan(t, testenv.Shared(t, "cases3")))
}
