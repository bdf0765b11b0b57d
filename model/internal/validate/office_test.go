package validate

import (
	"strings"
	"testing"

	"kantor/internal/domain"
)

// office has a calendar, a bill of materials, customers, tiers, lead times, ramps and a past.
var office = typed{
	"Settings": "FirstPeriod|FrozenUntil|StayNearDraft|Risk;|Mar 2027|0",
	"Periods":  "Period|Hours|Days|Start|End;Jan 2027;Feb 2027;Mar 2027||20;Apr 2027||20",
	"Products": "Product|Family|Value|Weight|ShelfLife;Pump|Goods|90||45 days;Shaft|Parts;Steel;Spare|Goods",
	"BOM":      "Parent|Component|Period|Quantity|Scrap;Pump|Shaft||2|0.1;Shaft|Steel||3",
	"Costs":    "Method|Period|Operating|LeadTime;Pump||5|1",
	"Demands":  "Product|Customer|Period|Demand|Max|Forecast|Price|SurplusCost;Pump|Shop||||10|200|1;Pump|Works||4",
	"Supplies": "Product|Supplier|FromQuantity|Price|PriceFor|Available|MinIfUsed|LeadTime;Steel|Mill||9|all units|500|20|1;Steel|Mill|100|8",
	"Stocks":   "Product|Period|Opening|Cover;Pump||5|3 days",
	"Receipts": "Product|Period|Amount;Steel|Mar 2027|30",
	"Rates":    "Machine|Job|Rate|SetupHours;Lathe|Shaft|2|4",
	"Shifts":   "Shift|Hours|MaxOvertime|OvertimePay;Day|8|20|6",
	"Ramps":    "Name|Figure|Period|Before|RiseCost;Day|workers||2|300;Goods|||0|1",
	"Limits":   "Name|Figure|Partner|Period|First|Last|Max|Penalty|Priority;Goods|delivered|Shop|Q1 2027|Jan 2027|Mar 2027|25|2|1",
	"Draft":    "Method|Period|Level;Pump|Mar 2027|12",
	"Actuals":  "Period|Figure|Name|Item|Amount|MadeIn;Feb 2027|stock|Pump||7;Feb 2027|bought|Steel|Mill|80;Jan 2027|level|Pump||9",
}

func TestOfficeData(t *testing.T) {
	verdicts{
		{nil, ""},
		{typed{"Products": ";Steel"}, "error Products!A6: twice"},
		{typed{"Products": ";Oil|||-1"}, "error Products!D6: negative"},
		{typed{"BOM": ";Pump|Seal||1", "Supplies": ";Seal|||1"}, "warning Supplies!A4: not on the sheet Products"},
		{typed{"Products": ";Oil|Steel"}, ""},
		{typed{"Products": ";Oil|Steel", "Limits": ";Steel|bought|||||9"}, "error Limits!A3: is a family"},
		{typed{"BOM": ";Shaft|Pump||1"}, "error BOM!B4: contains itself"},
		{typed{"BOM": ";Pump|Shaft||1"}, "error BOM!A4: twice"},
		{typed{"BOM": ";Pump|Steel"}, "error BOM!D4: is missing"},
		{typed{"BOM": ";Pump|Steel||-1"}, "error BOM!D4: Drop the minus"},
		{typed{"BOM": ";Pump|Steel||1|1"}, "error BOM!E4: Scrap of 100%"},
		{typed{"BOM": "Parent|Component|Period|Quantity;Pump|Shaft|Mar 2027|2;Shaft|Steel||3"}, "error Costs!A2: has no components"},
		{typed{"Yields": "Method|Product|Yield;Pump|Pump|1"}, "error Yields!A2: already makes"},
		{typed{"Yields": "Method|Product|Yield;Pump|Shaft|-2"}, "warning Yields!C2: both amounts"},
		{typed{"Demands": ";Pump|Shop||1"}, "error Demands!A4: twice"},
		{typed{"Demands": ";Pump|Farm||1||2"}, "error Demands!F4: Demand and Max at once"},
		{typed{"Demands": ";Pump|Shop|Apr 2027|20"}, ""},
		{typed{"Demands": ";Pump|Farm||1||||2"}, "error Demands!H4: belongs to the product"},
		{typed{"Demands": ";Pump|Farm||1||||1"}, ""},
		{typed{"Supplies": ";Steel|Mill|100|7"}, "error Supplies!A4: twice"},
		{typed{"Supplies": ";Steel|Mill|200"}, "error Supplies!D4: is missing"},
		{typed{"Supplies": ";Steel|Mill|200|7||300"}, "error Supplies!F4: gives only a Price"},
		{typed{"Supplies": ";Steel|Mill|200|7|all units|500"}, ""},
		{typed{"Supplies": ";Steel|Yard|200|7"}, "error Supplies!C4: no price for smaller orders"},
		{typed{"Supplies": ";Steel|Yard||9;Steel|Yard|200|7"}, "error Supplies!E4: all units or extra units"},
		{typed{"Limits": ";Steel|bought|Yard||||9"}, `error Limits!C3: no supplier "Yard". The workbook has "Mill"`},
		{typed{"Limits": ";Steel|used|Mill||||9"}, "error Limits!C3: A Partner is"},
		{typed{"Limits": ";Steel|used|||||9||1.5"}, "error Limits!I3: A Priority is"},
		{typed{"Limits": ";Steel|used||2027|Apr 2027|Jan 2027|9"}, "error Limits!D3: not two periods in order"},
		{typed{"Limits": ";Day|workers|||||9"}, ""},
		{typed{"Limits": ";Pump|workers|||||9"}, "error Limits!B3: has no figure"},
	}.check(t, office)
	verdicts{
		{typed{"Routes": ";Leeds|Depot||2||||Rail"}, ""},
		{typed{"Routes": ";Leeds|Depot||2||||Rail;Leeds|Depot|Bread|3||||Rail"}, ""},
		{typed{"Routes": ";Leeds|Depot||2||||Rail;Leeds|Depot|Bread|3"}, "error Routes!H6: must name its own"},
		{typed{"Routes": ";Leeds|Depot|Bread||5|||Trunck"}, "error Routes!H5: No row describes"},
		{typed{"BOM": "Parent|Component|Quantity;Bun|Flour|1"}, "error BOM!A2: must say where the parent"},
	}.check(t, network)
}

func TestTime(t *testing.T) {
	verdicts{
		{typed{"Costs": ";Pump|Apr 2027||-1"}, "error Costs!D3: negative"},
		{typed{"Costs": "Method|Operating|LeadTime;Pump|5|61 days"}, "warning Costs!C2: of no use"},
		{typed{"Costs": "Method|Operating|LeadTime;Pump|5|60 days"}, ""},
		{typed{"Supplies": ";Steel|Yard||9||||2"}, "warning Supplies!H4: of no use"},
		{typed{"Receipts": ";Steel||30"}, "error Receipts!B3: when it arrives"},
		{typed{"Shifts": ";Night|8|400"}, "error Shifts!C3: only 400 hours"},
		{typed{"Shifts": ";Night|8||5"}, "warning Shifts!D3: no Max overtime"},
		{typed{"Ramps": ";Dya|workers|||1"}, "error Ramps!A4: is called"},
		{typed{"Ramps": ";Goods|level|||2"}, "error Ramps!A4: twice"},
		{typed{"Ramps": ";Pump|made|||-2"}, "error Ramps!E4: negative"},
		{typed{"Ramps": ";Pump|made||5"}, "warning Ramps!A4: no effect"},
		{typed{"Periods": ";Next||20|46510|46500"}, "error Periods!E6: ends before it starts"},
		{typed{"Periods": ";Next||20|46508|46530"}, ""},
	}.check(t, office)
	verdicts{
		{typed{"Settings": "Horizon;100", "Costs": "Method|Site|Operating|LeadTime;Baking|Leeds|2|3 days;Baking|Bristol|3;Packing|Leeds|1"}, "error Costs!D2: known length"},
	}.check(t, network)
}

func TestThePast(t *testing.T) {
	verdicts{
		{typed{"Settings": "FirstPeriod;May 2027"}, "error Settings!A2: not on the sheet Periods. Correct"},
		{typed{"Settings": "FirstPeriod;Mar 2027", "Actuals": ";Mar 2027|level|Pump||1"}, "error Actuals!A5: is not past"},
		{typed{"Actuals": ";Apr 2027|level|Pump||1"}, "error Actuals!A5: nothing left to plan"},
		{typed{"Actuals": ";|level|Pump||1"}, "error Actuals!A5: when it happened"},
		{typed{"Actuals": ";Jan 2027|made|Pump||1"}, "error Actuals!B5: needs a Figure"},
		{typed{"Actuals": ";Jan 2027|level|Steel||1"}, "error Actuals!C5: not on the sheet Cost"},
		{typed{"Actuals": ";Jan 2027|level|Pump"}, "error Actuals!E5: is missing"},
		{typed{"Actuals": ";Jan 2027|in use|Pump||9"}, "error Actuals!E5: 1 for yes"},
		{typed{"Actuals": ";Jan 2027|bought|Steel||1"}, "error Actuals!D5: which supplier"},
		{typed{"Actuals": ";Jan 2027|late|Pump|Farm|1"}, `error Actuals!D5: no customer "Farm"`},
		{typed{"Actuals": ";Jan 2027|sent|Pump|Depot|1"}, "error Actuals!D5: No single route"},
		{typed{"Actuals": ";Jan 2027|workers|Night||1"}, "error Actuals!C5: not on the sheet Shifts"},
		{typed{"Actuals": ";Feb 2027|stock|Steel||1"}, "error Actuals!C5: Stock has no row"},
		{typed{"Actuals": ";Jan 2027|stock|Pump||1|Feb 2027"}, "error Actuals!F5: made later"},
		{typed{"Actuals": ";Feb 2027|stock|Pump||1|Jan 2027"}, "warning Actuals!F5: past its Shelf life"},
		{typed{"Supplies": "Product|Supplier|Period|Price|LeadTime;Steel|Mill|Mar 2027|9|1;Steel|Mill|Apr 2027|9|1"}, "warning Actuals!E3: arrived at once"},
		{typed{"Stocks": ";Steel"}, "warning Stocks!A3: starts with none"},
		{typed{"Receipts": ";Steel|Mar 2027|80"}, "warning Receipts!C3: may arrive twice"},
		{typed{"Settings": "FrozenUntil;Apr 2027"}, "error Settings!A2: no level for it"},
		{typed{"Settings": "FrozenUntil;Feb 2027"}, "warning Settings!A2: nothing is frozen"},
	}.check(t, office)
}

func TestProbabilities(t *testing.T) {
	verdicts{
		{typed{"Scenarios": "Name|Probability;Boom|0.5;Slump|0.5"}, ""},
		{typed{"Scenarios": "Name|Probability;Boom|0.5;Slump|0.6"}, "error Scenarios!B3: add up to 110%"},
		{typed{"Scenarios": "Name|Probability;Boom|25"}, "error Scenarios!B2: If you meant 25%"},
		{typed{"Scenarios": "Name|Probability|Sweep;Boom|0.5|Growth"}, "error Scenarios!B2: A sweep has no Probability"},
		{typed{"Scenarios": "Name|Probability;Boom|0.5", "Settings": "DecideNowUntil;Jan 2027"}, "error Settings!A2: is past"},
		{typed{"Settings": "Risk;bold"}, "error Settings!A2: average or worst case"},
	}.check(t, office)
}

// months is a plan of bricks over six periods.
var months = typed{
	"Periods": "Period;Jan;Feb;Mar;Apr;May;Jun",
	"Costs":   "Method|Operating;Kiln|50",
	"Yields":  "Method|Product|Yield;Kiln|Brick|1",
	"Demands": "Period|Product|Demand;|Brick|10",
}

func TestCalendar(t *testing.T) {
	discount := "DiscountRate;0.01"
	verdicts{
		{typed{"Periods": "Period;Feb;Jan"}, "warning Periods!A3: Sort this sheet"},
		{typed{"Periods": "Period;Feb 2027;Jan 2027", "Products": "Product;Brick"}, "error Periods!A3: Sort this sheet"},
		{typed{"Periods": ";Q2"}, `warning Periods!A8: includes "Apr"`},
		{typed{"Periods": ";Aug"}, "warning Periods!A8: Time passes"},
		{typed{"Periods": "Period;P1;P10;P2"}, "warning Periods!A4: Sort this sheet"},
		{typed{"Periods": "Period;51;52;1;2"}, ""},
		{typed{"Periods": "Period;2025;2030"}, ""},
		{typed{"Periods": "Period;2025;2030", "Settings": discount}, "warning Settings!A2: once for each step"},
		{typed{"Periods": ";Q3;Q4", "Settings": discount}, `warning Settings!A2: from "Q3" to "Q4"`},
		{typed{"Settings": discount}, ""},
	}.check(t, months)
}

func TestGaps(t *testing.T) {
	verdicts{
		{typed{"Capacities": "Method|Period|Max;Kiln|Jan|9;Kiln|Feb|9;Kiln|Apr|9;Kiln|May|9"}, `warning Capacities!C2: not in "Mar"`},
		{typed{"Capacities": "Method|Period|Max;Kiln||20;Kiln|Jan|9;Kiln|Feb|9;Kiln|Apr|9;Kiln|May|9"}, ""},
		{typed{"Capacities": "Method|Period|Max;Kiln|Jan|0"}, ""},
		{typed{"Demands": "Product|Period|Demand;Brick|Jan|1;Brick|Feb|1;Brick|Mar|1;Brick|May|1;Brick|Jun|1"}, `warning Demands!C2: not in "Apr"`},
		{typed{"Demands": "Product|Period|Demand;Brick|Jan|1;Brick|Mar|1"}, ""},
		{typed{"Stocks": "Product|Period|Opening;Brick|Jan|5"}, "warning Stocks!B2: only row"},
		{typed{"Supplies": "Product|Available;Brick|40"}, "warning Supplies!B2: afresh"},
		{typed{"Supplies": "Product|Available;Land|40", "Yields": ";Kiln|Land|-1"}, ""},
		{typed{"Demands": "Period|Product|Demand;Jan|Brick|6;|Tile|1;Feb|Brick|9", "Yields": ";Kiln|Tile|1"}, "warning Demands!A3: on every row"},
	}.check(t, months)
}

func TestChoresAndInnerBlends(t *testing.T) {
	verdicts{
		{typed{"Costs": ";Overhaul||0", "Rates": ";Lathe|Overhaul||||8"}, ""},
		{typed{"Blends": ";Bronze|Pool;Pool|Copper;Pool|Zinc", "Qualities": ";Pool|Lead||0.01", "Supplies": ";Zinc||||2"}, "warning Blends!B6: whatever it is mixed from"},
	}.check(t, year)
}

func TestAgesAndCasesCountTowardsTheSize(t *testing.T) {
	in := months.input()
	in.Periods = nil
	for day := range 2000 {
		in.Periods = append(in.Periods, domain.PeriodRow{Period: domain.Name{Text: strings.Repeat("x", day+1)}})
	}
	for _, product := range []string{"Brick", "Tile"} {
		in.Stocks = append(in.Stocks, domain.StockRow{Product: domain.Name{Text: product}})
	}
	tooLarge := func() bool {
		problems := Check(in)
		return domain.HasError(problems) && strings.Contains(problems[0].Message, "passes the limit")
	}
	life := domain.Duration{Number: domain.Number{Value: 1500, Given: true}}
	in.Products = []domain.ProductRow{{Product: domain.Name{Text: "Brick"}, ShelfLife: life}}
	if tooLarge() {
		t.Fatal("three million ages are refused")
	}
	in.Scenarios = []domain.Scenario{{Name: domain.Name{Text: "Boom"}, Probability: domain.Number{Value: 0.5, Given: true}}}
	if !tooLarge() {
		t.Error("a second case of that size passes")
	}
	in.Scenarios = nil
	in.Products = append(in.Products, domain.ProductRow{Product: domain.Name{Text: "Tile"}, ShelfLife: life})
	if !tooLarge() {
		t.Error("six million ages pass")
	}
}
