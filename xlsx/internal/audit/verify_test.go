package audit_test

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/model"
	"kantor/xlsx/internal/grid"
)

func settings(tables string, rows ...string) string {
	const head = "[Settings]\nSetting | Value\n"
	if !strings.Contains(tables, head) {
		tables += head
	}
	return strings.Replace(tables, head, head+strings.Join(rows, "\n")+"\n", 1)
}

// plant has methods that compete for machines.
var plant = settings(works, "Days | 3") + `[Rates]
Machine | Job | Rate
Mixer | Blender | 1.1
Mixer | Still | 0.4
Column | Still | 0.9
Column | Blender | 0.2
[Machines]
Machine | Hourly cost
Mixer | 1.5
[Shifts]
Shift | Hours | Workers
Day | 8 | 2
Night | 8 | 1
`

var blankCrews = strings.NewReplacer("8 | 3", "8", "6 | 1", "6").Replace(shop)

func manyShifts(n int) string {
	tables := shop
	for v := 2; v < n; v++ {
		tables += fmt.Sprintf("Extra %d | 0.25 | %d\n", v, v%5)
	}
	return tables
}

// kinds has a workbook for every goal.
var kinds = map[string]string{
	"least cost":     works,
	"whole units":    settings(works, "Whole units | yes"),
	"both halves":    plant,
	"least time":     shop,
	"least work":     settings(shop, "Horizon | 120"),
	"found crews":    settings(blankCrews, "Days | 9"),
	"fewest workers": settings(blankCrews, "Days | 9", "Goal | fewest workers"),
	"many shifts":    manyShifts(40),
	"all subsets":    manyShifts(8),
	"one of each":    "[Cost]\nMethod | Operating cost\nSaw | 0\n[Yield]\nMethod | Product | Yield\nSaw | Plank | 2\n[Demand]\nProduct | Demand\nPlank | 0",
	"idle hands":     strings.NewReplacer("6 | 1", "6 | 0", "8 | 3", "8 | 9", "Lathe | 2", "Lathe | 2\nMill | 0").Replace(shop),
	"russian":        settings(plant, "Language | ru"),
	"texts":          strings.NewReplacer("| 12.5 |", "| '12.5 |", "| 0.15", "| '15%", "| -1.3", "| '−1.3", "Still", `'=1+"a'b"<x>`, "Gas", "'PASS").Replace(works),
}

func verdictOf(t testing.TB, data []byte) string {
	t.Helper()
	for _, row := range sheetOf(t, data, "Result Audit", auditInRussian).Rows {
		if row.Number == 5 {
			return row.Cells[1].Text
		}
	}
	return ""
}

func wantVerified(t testing.TB, data []byte) {
	t.Helper()
	if problems := open(t, data).Verify(); model.HasError(problems) {
		t.Errorf("verify fails: %v", problems)
	}
}

// wantFault checks the first thing that verify says.
func wantFault(t testing.TB, data []byte, at model.Cell, words string) {
	t.Helper()
	problems := open(t, data).Verify()
	if len(problems) == 0 || problems[0].Severity != model.Error || problems[0].Cell != at || !strings.Contains(problems[0].Message, words) {
		t.Errorf("want %q at %v, got %v", words, at, problems)
	}
}

func TestEveryGoalPassesAndSaysWhatIsUnproven(t *testing.T) {
	unproven := map[string]string{"whole units": "these numbers of units only", "fewest workers": "fewer workers"}
	for name, tables := range kinds {
		t.Run(name, func(t *testing.T) {
			data := solved(t, typeIn(t, tables))
			if got := verdictOf(t, data); got != "PASS" {
				t.Errorf("the sheet reads %s", got)
			}
			problems, words := open(t, data).Verify(), unproven[name]
			if words == "" && len(problems) > 0 {
				t.Errorf("verify says %v", problems)
			}
			if words != "" && (len(problems) != 1 || problems[0].Severity != model.Warning || !strings.Contains(problems[0].Message, words)) {
				t.Errorf("want one warning of %q, got %v", words, problems)
			}
		})
	}
}

func TestVerifyNamesAChangedInput(t *testing.T) {
	data := solved(t, typeIn(t, works))
	for _, c := range []struct {
		at           model.Cell
		typed, words string
	}{
		{find(t, data, "Yield", "Still", "Yield"), "-1.1000001", "input was changed"},
		{find(t, data, "Cost", "Old plant", "Operating cost"), "lots", "input was changed"},
		{find(t, data, "Capacity", "Still", "Min"), "", "input was cleared"},
		{find(t, data, "Capacity", "Still", "Max"), "1000", "input was added"},
		{model.Cell{Sheet: "Supply", Row: 40, Column: 1}, "Gas", "input was added"},
	} {
		wantFault(t, retyped(t, data, c.at, c.typed), c.at, c.words)
	}
	wantFault(t, edited(t, data, func(f *excelize.File) {
		_, err := f.NewSheet("Draft")
		must(t, err)
		must(t, f.SetSheetRow("Draft", "A1", &[]string{"Method", "Level"}))
		must(t, f.SetSheetRow("Draft", "A2", &[]string{"Still", "7"}))
	}), model.Cell{Sheet: "Draft"}, "sheet was added")
	wantFault(t, edited(t, data, func(f *excelize.File) { must(t, f.SetSheetName("Supply", "Old")) }), model.Cell{Sheet: "Supply"}, "deleted or renamed")
}

func TestTitlesAndNotesAreNoChange(t *testing.T) {
	titled := strings.Replace(works, "[Cost]\n", "[Cost]\nCosts for next year\n\n\n", 1)
	data := edited(t, solved(t, typeIn(t, titled)), func(f *excelize.File) {
		must(t, f.RemoveRow("Cost", 2))
		must(t, f.SetCellStr("Cost", "A1", "Costs as agreed"))
		must(t, f.SetCellStr("Cost", "H5", "ask the works"))
	})
	wantVerified(t, data)
	at := find(t, data, "Cost", "Blender", "Operating cost")
	wantFault(t, retyped(t, data, at, "3"), at, "input was changed")
}

func TestATimeKeptAsMinutesIsNoEdit(t *testing.T) {
	data, times := solved(t, typeIn(t, plant)), 0
	g := sheetOf(t, data, "Result Timetable")
	wantVerified(t, edited(t, data, func(f *excelize.File) {
		for _, row := range g.Rows {
			for _, c := range row.Cells {
				if exact := math.Round(c.Number*1440) / 1440; c.Kind == grid.Time && exact != c.Number {
					set(t, f, model.Cell{Sheet: g.Name, Row: row.Number, Column: c.Column}, fmt.Sprint(exact))
					times++
				}
			}
		}
	}))
	if times == 0 {
		t.Error("no time was rewritten")
	}
}

func TestVerifyNamesAnEditedResultOnEverySheet(t *testing.T) {
	data := solved(t, typeIn(t, plant))
	for _, name := range []string{"Summary", "Plan", "Balance", "Costs", "Sensitivity", "Loading", "Shifts", "Timetable", "Audit"} {
		g := sheetOf(t, data, "Result "+name)
		for _, kind := range []grid.Kind{grid.Number, grid.Text} {
			at, was := lastTyped(g, kind)
			wantFault(t, retyped(t, data, at, fmt.Sprint(was.Number+1)), at, "result was edited")
			wantFault(t, retyped(t, data, at, ""), at, "result was cleared")
		}
	}
	verdict := model.Cell{Sheet: "Result Audit", Row: 5, Column: 2}
	wantFault(t, retyped(t, data, verdict, "PASS"), verdict, "result was edited")
	wantFault(t, edited(t, data, func(f *excelize.File) { must(t, f.DeleteSheet("Result Costs")) }), model.Cell{Sheet: "Result Costs"}, "was deleted")
}

// lastTyped is the last cell of a kind, above any record, that holds no formula.
func lastTyped(g *grid.Grid, kind grid.Kind) (at model.Cell, was grid.Cell) {
	for _, row := range g.Rows {
		if row.Cells[0].Text == "kantor verify" {
			break
		}
		for _, c := range row.Cells {
			if c.Kind == kind && !c.Formula {
				at, was = model.Cell{Sheet: g.Name, Row: row.Number, Column: c.Column}, c
			}
		}
	}
	return at, was
}

// A false result is sealed like a true one, so only the arithmetic can catch it.
func TestAFalseResultFailsBothChecks(t *testing.T) {
	dearer := func(r *model.Result) {
		// A unit of Fuel is left over while a customer goes short: a plan, but not the best.
		r.Plan.Products[0].Surplus++
		r.Plan.Products[0].Shortage++
		r.Plan.Products[0].Delivered--
		r.Plant.Complete(r.Plan)
	}
	for name, c := range map[string]struct {
		tables, section string
		spoil           func(*model.Result)
	}{
		"level":     {works, "Balances", func(r *model.Result) { r.Plan.Methods[0].Level *= 1.0001 }},
		"capacity":  {works, "Methods' limits", func(r *model.Result) { r.Plan.Methods[0].New = 0 }},
		"total":     {works, "Totals", func(r *model.Result) { r.Plan.Objective *= 0.9999 }},
		"part":      {works, "Totals", func(r *model.Result) { r.Plan.Money.Capital++ }},
		"not best":  {works, "Proof: no better plan", dearer},
		"price":     {works, "Proof: methods", func(r *model.Result) { r.Prices.Products[2] += 100 }},
		"premium":   {works, "Proof: sources", func(r *model.Result) { r.Prices.Lots[0] = -1 }},
		"units":     {kinds["whole units"], "Whole units", func(r *model.Result) { r.Plan.Methods[0].Units++ }},
		"hours":     {shop, "Jobs' output", func(r *model.Result) { r.Plan.Hours[0]-- }},
		"time":      {shop, "Sets of shifts", func(r *model.Result) { r.Plan.Horizon *= 0.99; r.Plan.Objective *= 0.99 }},
		"idling":    {shop, "Proof: no better plan", func(r *model.Result) { r.Plan.Horizon *= 1.01; r.Plan.Objective *= 1.01 }},
		"crew":      {shop, "Crews", func(r *model.Result) { r.Staffing.Shifts[1].Workers++ }},
		"job price": {shop, "Proof: machine hours", func(r *model.Result) { r.Prices.Jobs[0] *= 2 }},
		"too few":   {kinds["fewest workers"], "Sets of shifts", func(r *model.Result) { clear(r.Staffing.Shifts); r.Plan.Objective = 0 }},
	} {
		t.Run(name, func(t *testing.T) {
			data := solved(t, typeIn(t, c.tables), c.spoil)
			if failed := failedSections(t, data); verdictOf(t, data) != "FAIL" || !slices.Contains(failed, c.section) {
				t.Errorf("want FAIL in %q, got it in %q", c.section, failed)
			}
			if !model.HasError(open(t, data).Verify()) {
				t.Error("verify passes")
			}
		})
	}
}

// failedSections lists the first cell of every row of the audit that reads FAIL.
func failedSections(t testing.TB, data []byte) (names []string) {
	for _, row := range sheetOf(t, data, "Result Audit", auditInRussian).Rows {
		if len(row.Cells) > 1 && row.Cells[1].Text == "FAIL" {
			names = append(names, row.Cells[0].Text)
		}
	}
	return names
}

func TestVerifyWithoutAPlan(t *testing.T) {
	blank := typeIn(t, works)
	wantFault(t, blank, model.Cell{}, "no results")
	data := solved(t, blank)
	data = solved(t, retyped(t, data, find(t, data, "Supply", "Oil", "Available"), "0"))
	wantFault(t, data, model.Cell{}, "no audited plan")
	if rows := sheetOf(t, data, "Result Audit").Rows; len(rows) > 3 {
		t.Errorf("the audit keeps %d rows of the old plan", len(rows))
	}
}

func TestVerifyReportsADamagedRecord(t *testing.T) {
	data := solved(t, typeIn(t, works))
	mark := find(t, data, "Result Audit", "kantor verify", "Section")
	record := model.Cell{Sheet: mark.Sheet, Row: mark.Row, Column: 2}
	wantFault(t, retyped(t, data, record, `{"format":1,"pla`), mark, "damaged")
	wantFault(t, retyped(t, data, record, `{"format":99}`), mark, "newer Kantor")
}

// The file was solved in format 1. Never write it anew: users keep such workbooks.
func TestAWorkbookOfAnEarlierReleaseStillVerifies(t *testing.T) {
	data := fromDisk(t, "testdata/format-1.xlsx")
	wantVerified(t, data)
	at, _ := lastTyped(sheetOf(t, data, "Result Plan"), grid.Number)
	wantFault(t, retyped(t, data, at, "123"), at, "result was edited")
}

// wide has n methods that each make one product and use another, so that its sums are long.
func wide(n int) string {
	var costs, yields, limits strings.Builder
	for j := range n {
		fmt.Fprintf(&costs, "M%d | %d\n", j, 10+j%97)
		fmt.Fprintf(&yields, "M%d | Steel | 1\nM%d | Ore | -1.%d\n", j, j, 1+j%7)
		fmt.Fprintf(&limits, "M%d | 2\n", j)
	}
	return "[Cost]\nMethod | Operating cost\n" + costs.String() + "[Yield]\nMethod | Product | Yield\n" + yields.String() +
		"[Capacity]\nMethod | Max\n" + limits.String() + fmt.Sprintf("[Demand]\nProduct | Demand\nSteel | %d\n[Supply]\nProduct | Price\nOre | 3", n)
}

func TestALargeAuditHoldsValuesAndStillVerifies(t *testing.T) {
	data := solved(t, typeIn(t, wide(7000)))
	g := sheetOf(t, data, "Result Audit")
	for _, row := range g.Rows {
		if slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return c.Formula }) {
			t.Fatalf("row %d has a formula", row.Number)
		}
	}
	if !slices.ContainsFunc(g.Rows[:3], func(r grid.Row) bool { return strings.Contains(r.Cells[0].Text, "values, not formulas") }) {
		t.Error("the sheet does not say that it holds values")
	}
	if got := verdictOf(t, data); got != "PASS" {
		t.Errorf("the sheet reads %s", got)
	}
	wantVerified(t, data)
}

func TestVerifyNamesAnEditOfTheCopyOfTheInputs(t *testing.T) {
	data := solved(t, typeIn(t, works))
	g := sheetOf(t, data, "Result Audit")
	record := slices.IndexFunc(g.Rows, func(r grid.Row) bool { return r.Cells[0].Text == "kantor verify" })
	for _, row := range []grid.Row{g.Rows[record+2], g.Rows[record+3], g.Rows[len(g.Rows)-1]} {
		at := model.Cell{Sheet: g.Name, Row: row.Number, Column: row.Cells[len(row.Cells)-1].Column}
		overtyped := retyped(t, data, at, "123.5")
		wantFault(t, overtyped, at, "result was edited")
		wantFault(t, retyped(t, data, at, ""), at, "result was cleared")
		if edits := open(t, overtyped).EditedResults(); !slices.Equal(edits, []model.Cell{at}) {
			t.Errorf("want the edit %v, got %v", at, edits)
		}
	}
	wantVerified(t, retyped(t, data, model.Cell{Sheet: g.Name, Row: g.Rows[len(g.Rows)-1].Number + 2, Column: 1}, "Checked"))
}
