package main

import (
	"path/filepath"
	"reflect"
	"strings"
	"testing"
	"time"

	"kantor/model"
	"kantor/xlsx"
)

// allOfFormat3 fills every column that format 3 has brought. It is in the notation of package fill.
const allOfFormat3 = `
[+Settings]
Setting          | Value
Format version   | 3
First period     | Feb 2027
Frozen until     | Feb 2027
Stay near draft  | 0
Decide now until | Feb 2027
Risk             | average
Good enough      | 0

[+Periods]
Period   | Start      | End        | Days
Jan 2027 | 2027-01-01 | 2027-01-31 | 20
Feb 2027 | 2027-02-01 | 2027-02-28 | 20
Mar 2027 | 2027-03-01 | 2027-03-31 | 22
Apr 2027 | 2027-04-01 | 2027-04-30 | 21
May 2027 | 2027-05-01 | 2027-05-31 | 19

[+Products]
Product | Description | Family | Unit | Value | Weight | Shelf life
Cheese  | Hard cheese | Goods  | t    | 60    | 1.1    | 2
Butter  | Butter 82%  | Goods  | t    | 45
Milk    | Raw milk    | Raw    | t    | 4

[+BOM]
Parent | Component | Quantity | Scrap
Cheese | Milk      | 9        | 0.02
Butter | Milk      | 6

[+Cost]
Method | Site  | Operating cost | Lead time | Flexible
Cheese | Dairy | 12             | 10 days
Butter | Dairy | 8              |           | yes

[+Demand]
Product | Site  | Customer | Period   | Forecast | Demand | Price | Late cost
Cheese  | Depot | Grocer   |          | 40       |        | 130
Cheese  | Depot | Grocer   | Apr 2027 | 75
Butter  | Depot | Grocer   |          | 50       |        | 90
Butter  | Depot | School   |          |          | 10     |       | 5

[+Supply]
Product | Site  | Supplier | Price | Lead time | Price for | From quantity | Fixed cost | Min if used | Batch size
Milk    | Dairy | Spot     | 5.5
Milk    | Dairy | Co-op    | 4     | 0.5       | all units |               | 100        | 200         | 50
Milk    | Dairy | Co-op    | 3.6   |           |           | 900

[+Receipts]
Product | Site  | Order | Period   | Amount
Butter  | Depot | PO-17 | Mar 2027 | 15

[+Stock]
Product | Site  | Holding cost | Cover
Cheese  | Depot | 1.5          | 3 days
Butter  | Depot | 1

[+Routes]
From  | To    | Route | Cost | Max | Lead time
Dairy | Depot | Road  | 4    |     | 2 days
Dairy | Depot | Rail  | 1.5  | 60  | 9 days

[+Rates]
Machine | Job    | Rate | Set-up hours
Vat     | Cheese | 0.4  | 6
Vat     | Butter | 0.5  | 4

[+Machines]
Machine | Site  | Count
Vat     | Dairy | 2

[+Shifts]
Shift | Hours | Pay | Max overtime | Overtime pay
Day   | 8     | 500 | 20           | 5

[+Limits]
Name   | Figure | Partner | Period | Min | Max | Penalty | Priority
Milk   | bought | Spot    | all    | 300 |     | 1
Goods  | stock  |         |        |     | 40  |         | 1

[+Ramps]
Name   | Figure  | Before | Rise cost | Fall cost | Max rise | Max fall
Day    | workers | 1      | 200       | 300       | 1        | 1

[+Actuals]
Period   | Site  | Figure  | Name   | Item  | Made in  | Planned | Amount
Jan 2027 | Dairy | level   | Cheese |       |          | 40      | 38
Jan 2027 | Dairy | bought  | Milk   | Co-op |          | 600     | 600
Jan 2027 | Dairy | sent    | Butter | Rail  |          | 30      | 30
Jan 2027 | Dairy | workers | Day    |       |          | 2       | 2
Jan 2027 | Depot | stock   | Cheese |       | Jan 2027 | 20      | 18
Jan 2027 | Depot | stock   | Butter |       |          | 10      | 12

[+Draft]
Method | Site  | Period   | Level
Cheese | Dairy | Feb 2027 | 45
Butter | Dairy | Feb 2027 | 50

[+Scenarios]
Scenario | Sheet  | Column   | Factor | Probability | Up to | Steps
Slump    | Demand | Forecast | 0.7    | 0.3
Prices   | Demand | Price    | 0.9    |             | 1.1   | 1
`

// expectedOfFormat3 is the average cost over the two cases that HiGHS finds.
const expectedOfFormat3 = -22723.90

// solveFormat3 takes warnings, since a frozen workbook may earn new ones.
func solveFormat3(t *testing.T, data []byte) (*xlsx.Workbook, *model.Result) {
	t.Helper()
	book := open(t, data)
	in, problems := book.Input()
	result := model.Solve(t.Context(), in, model.Options{})
	if model.HasError(problems) || result.Status != model.Optimal || result.Hedge == nil || len(result.Scenarios) != 3 {
		t.Fatalf("%s, with %d scenarios: %v %v", result.Status, len(result.Scenarios), problems, result.Problems)
	}
	return book, result
}

func TestOneWorkbookUsesAllOfFormat3(t *testing.T) {
	book, result := solveFormat3(t, typedAfresh(t, allOfFormat3))
	near(t, "the expected cost", result.Hedge.Expected, expectedOfFormat3)
	withResults(t, book, result)
	var missing []string
	for field, table := range reflect.ValueOf(*result.Plant.Input).Fields() {
		if table.Kind() == reflect.Slice && field.Name != "Scenarios" {
			missing = append(missing, unfilled(table, func(column reflect.StructField) bool { return formatOf(field, column) == "3" })...)
		}
	}
	// The reader fills the first two for a limit on a year. Site and Period work on every sheet alike.
	if got := strings.Join(missing, " "); got != "LimitRow.First LimitRow.Last BOMRow.Site BOMRow.Period RampRow.Site RampRow.Period" {
		t.Errorf("these columns are not filled: %s", got)
	}
}

// The workbooks in testdata/format-3 are never written again, like those of the earlier formats.
func TestFormat3OpensWhole(t *testing.T) {
	file := func(name string) []byte { return load(t, filepath.Join("testdata", "format-3", name+".xlsx")) }
	for _, name := range []string{"filled", "solved"} {
		_, result := solveFormat3(t, file(name))
		near(t, "the expected cost of "+name, result.Hedge.Expected, expectedOfFormat3)
	}

	solved := open(t, file("solved"))
	if previous, current := solved.Previous(); !current || previous.Status != model.Optimal {
		t.Errorf("the last run is %+v, current %v", previous, current)
	}
	// Rolling verifies the results, and must still give what it gave then.
	rolled, err := solved.Roll(1, time.Now())
	if err != nil || rolled.Data == nil {
		t.Fatal(err, rolled)
	}
	_, now := solveFormat3(t, rolled.Data)
	book, then := solveFormat3(t, file("rolled"))
	near(t, "the expected cost after the roll", then.Hedge.Expected, now.Hedge.Expected)
	if in := then.Plant.Input; then.Plant.Past != 2 || len(in.Actuals) != len(now.Plant.Input.Actuals) {
		t.Errorf("%d periods are past, with %d actuals", then.Plant.Past, len(in.Actuals))
	}

	// The Draft of a roll, and an imported sheet, are still known for ours.
	again, err := open(t, withResults(t, book, then)).Roll(1, time.Now())
	if err != nil || again.Data == nil || len(again.Problems) > 0 {
		t.Errorf("rolling again gives %v, %v", err, again.Problems)
	}
	extract := xlsx.Extract{File: "Receipts.csv", Sheet: "Receipts", Data: []byte("Product,Site,Period,Amount\nButter,Depot,Apr 2027,1")}
	if imported, err := xlsx.Import(book, []xlsx.Extract{extract}, xlsx.ImportOptions{}); err != nil || imported.Data == nil {
		t.Errorf("importing again gives %v, %v", err, imported)
	}
}
