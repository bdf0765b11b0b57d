package xlsx

import (
	"bytes"
	"math"
	"slices"
	"strings"
	"testing"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/testbook"
)

// butter must be made ahead of March, when the churn cannot keep up.
func butter(cost string) []Extract {
	return []Extract{
		csvFor("Periods", "Period", "Jan 2027", "Feb 2027", "Mar 2027", "Apr 2027"),
		csvFor("Cost", "Method,Operating cost", "Churn,"+cost),
		csvFor("Yield", "Method,Product,Yield", "Churn,Butter,3"),
		csvFor("Capacity", "Method,Max", "Churn,40"),
		csvFor("Demand", "Product,Period,Demand", "Butter,Jan 2027,70", "Butter,Feb 2027,100", "Butter,Mar 2027,180", "Butter,Apr 2027,50"),
		csvFor("Stock", "Product,Opening,Holding cost", "Butter,10,1"),
	}
}

// planned is the workbook with its best plan.
func planned(t *testing.T, file []byte) ([]byte, *model.Result) {
	t.Helper()
	w := opened(t, file)
	in, problems := w.Input()
	if model.HasError(problems) {
		t.Fatal(problems)
	}
	result := model.Solve(t.Context(), in, model.Options{})
	result.Problems = slices.Concat(problems, result.Problems)
	var out bytes.Buffer
	if err := w.WriteResults(&out, result, Run{Time: time.Now()}); err != nil || result.Status != model.Optimal {
		t.Fatal(result.Status, result.Problems, err)
	}
	return out.Bytes(), result
}

func tryRoll(t *testing.T, file []byte, periods int) *Rolled {
	t.Helper()
	rolled, err := opened(t, file).Roll(periods, time.Now())
	if err != nil {
		t.Fatal(err)
	}
	return rolled
}

func mustRoll(t *testing.T, file []byte, periods int) *Rolled {
	t.Helper()
	rolled := tryRoll(t, file, periods)
	if rolled.Data == nil {
		t.Fatalf("nothing was rolled: %v", rolled.Problems)
	}
	return rolled
}

func TestRollingKeepsThePlanAndItsMoney(t *testing.T) {
	settings := csvFor("Settings", "Setting,Value", "Title,Butter")
	file, first := planned(t, mustImport(t, nil, false, append(butter("10"), settings)...))
	for closed := 1; closed < len(first.Plant.Periods); closed++ {
		rolled := mustRoll(t, file, 1)
		testbook.Unzip(t, rolled.Data).Sound(t)
		var result *model.Result
		file, result = planned(t, rolled.Data)
		if len(rolled.Problems)+len(result.Problems) > 0 {
			t.Errorf("roll %d has problems: %v %v", closed, rolled.Problems, result.Problems)
		}
		rest := 0.0
		for _, payment := range first.Plan.Payments {
			if payment.Period >= closed {
				rest += payment.Amount
			}
		}
		if math.Abs(result.Plan.Objective-rest) > 1e-9*rest {
			t.Errorf("after %d rolls the plan costs %v, want %v", closed, result.Plan.Objective, rest)
		}
	}
	if last := tryRoll(t, file, 1); last.Data != nil || last.Problems[0].Cell.Sheet != "Periods" {
		t.Errorf("the last period was closed: %v", last.Problems)
	}
}

func TestRollWantsCurrentResults(t *testing.T) {
	unsolved := mustImport(t, nil, false, butter("10")...)
	solved, _ := planned(t, unsolved)
	timeless, _ := planned(t, oilPress().Zip(t))
	for words, file := range map[string][]byte{
		"Solve it first": unsolved,
		"out of date":    mustImport(t, solved, false, butter("11")...),
		"no periods":     timeless,
	} {
		if rolled := tryRoll(t, file, 1); rolled.Data != nil || !strings.Contains(rolled.Problems[0].Message, words) {
			t.Errorf("want a refusal with %q, got %v", words, rolled.Problems)
		}
	}
}

func TestRollKeepsWhatTheUserTyped(t *testing.T) {
	p := testbook.New()
	p.AddSheet("Settings", testbook.Rows("Setting|Value", "Frozen until|Feb 2027"))
	p.AddSheet("Draft", testbook.Rows("Method|Level", "Churn|40"))
	p.AddSheet("Actuals", testbook.Rows("Name|Figure|Period|Amount|Note", "Butter|stock|Jan 2027|45|counted by hand"))
	p.AddSheet("Sums", `<sheetData><row r="1"><c r="A1"><f>Draft!B2+LEN("Draft!B2")</f><v>48</v></c></row></sheetData>`)
	solved, _ := planned(t, mustImport(t, p.Zip(t), false, butter("10")...))
	rolled := mustRoll(t, solved, 1)
	const kept = "My earlier draft"
	if len(rolled.Problems) != 1 || rolled.Problems[0].Cell.Sheet != kept || cellOf(t, rolled.Data, kept, 2, 2).Number != 40 {
		t.Errorf("the user's draft was not kept: %v", rolled.Problems)
	}
	sums := testbook.Unzip(t, rolled.Data)["xl/worksheets/sheet4.xml"]
	if !strings.Contains(sums, kept) || strings.Count(sums, "Draft!B2") != 1 || cellOf(t, rolled.Data, "Sums", 1, 1).Number != 48 {
		t.Errorf("the formula over the draft has changed its meaning: %s", sums)
	}
	if note, added := cellOf(t, rolled.Data, "Actuals", 2, 5), cellOf(t, rolled.Data, "Actuals", 3, 4); note.Text != "counted by hand" || added.Kind != grid.Number {
		t.Errorf("Actuals has the note %v and the new amount %v", note, added)
	}
	in, problems := opened(t, rolled.Data).Input()
	if s := in.Settings; s.FirstPeriod.Text != "Mar 2027" || s.FrozenUntil.Text != "Mar 2027" || !s.StayNearDraft.Given || len(problems) > 0 {
		t.Errorf("the settings are %+v, with the problems %v", s, problems)
	}
}

func TestRollWarnsOfAnOverdueLineThatWouldCountTwice(t *testing.T) {
	receipts := csvFor("Receipts", "Product,Due date,Amount", "Butter,2026-12-20,5", "Butter,2027-02-10,7")
	solved, _ := planned(t, mustImport(t, nil, false, append(butter("10"), receipts)...))
	if problems := mustRoll(t, solved, 1).Problems; len(problems) != 1 || !strings.Contains(problems[0].Message, "5 in all") {
		t.Errorf("want a warning about the 5, got %v", problems)
	}
}

func TestClosingTwoPeriodsAtOnceIsLikeTwoRolls(t *testing.T) {
	solved, _ := planned(t, mustImport(t, nil, false, butter("10")...))
	once, _ := planned(t, mustRoll(t, solved, 1).Data)
	_, stepwise := planned(t, mustRoll(t, once, 1).Data)
	_, direct := planned(t, mustRoll(t, solved, 2).Data)
	if direct.Plant.Past != 2 || math.Abs(direct.Plan.Objective-stepwise.Plan.Objective) > 1e-9 {
		t.Errorf("%d periods are past, and the rest costs %v, want %v", direct.Plant.Past, direct.Plan.Objective, stepwise.Plan.Objective)
	}
}

func TestOrdersOutliveTheirMonthOnlyAsFarAsTheyAreOwed(t *testing.T) {
	const header = "Product,Customer,Due date,Demand,Late cost"
	extracts := butter("10")
	extracts[4] = csvFor("Demand", header, "Butter,Cafe,2027-01-05,5,", "Butter,School,2027-01-20,150,2", "Butter,Grocer,2027-04-02,30,")
	solved, first := planned(t, mustImport(t, nil, false, append(extracts, csvFor("Limits", "Name,Figure,Period,Min", "Butter,delivered,all,185"))...))
	rest := first.Plan.Objective - first.Plan.Periods[0].Total()

	// The school is still owed 25, though its only line is in the closed month. The cafe has left the extract.
	open := csvFor("Demand", header, "Butter,School,2027-01-20,150,2", "Butter,Grocer,2027-04-02,30,")
	solved, second := planned(t, mustImport(t, mustRoll(t, solved, 1).Data, false, open))
	if math.Abs(second.Plan.Objective-rest) > 1e-9*rest || len(second.Problems) != 1 {
		t.Errorf("the rest costs %v, want %v; only the closed line may get a warning: %v", second.Plan.Objective, rest, second.Problems)
	}

	// A month later the school has left it too.
	_, third := planned(t, mustImport(t, mustRoll(t, solved, 1).Data, false, csvFor("Demand", header, "Butter,Grocer,2027-04-02,30,")))
	if math.Abs(third.Plan.Objective-100) > 1e-9 || len(third.Problems) > 0 {
		t.Errorf("the grocer's order costs %v, want 100, with the problems %v", third.Plan.Objective, third.Problems)
	}
}
