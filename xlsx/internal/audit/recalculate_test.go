package audit_test

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/internal/dev/testenv"
	"kantor/internal/tolerance"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/sheet"
)

var auditInRussian = report.TabName(model.Russian, sheet.Audit)

// trial is a workbook for LibreOffice to recalculate, and what must then hold of it.
type trial struct {
	name  string
	data  []byte
	check func(t *testing.T, before, after []byte)
}

func recalculate(t *testing.T, trials []trial) {
	paths := make([]string, len(trials))
	for i, trial := range trials {
		paths[i] = onDisk(t, trial.data)
	}
	for i, path := range testenv.Resave(t, true, paths...) {
		t.Run(trials[i].name, func(t *testing.T) { trials[i].check(t, trials[i].data, fromDisk(t, path)) })
	}
}

func passes(t *testing.T, _, after []byte) {
	if got := verdictOf(t, after); got != "PASS" {
		t.Errorf("the sheet reads %s in %q", got, failedSections(t, after))
	}
	wantVerified(t, after)
}

func fails(t *testing.T, _, after []byte) {
	if got := verdictOf(t, after); got != "FAIL" {
		t.Errorf("the sheet reads %s", got)
	}
	if !model.HasError(open(t, after).Verify()) {
		t.Error("verify passes")
	}
}

// failsIn asks that the workings themselves fail, and not only a guard against edits.
func failsIn(section string) func(*testing.T, []byte, []byte) {
	return func(t *testing.T, before, after []byte) {
		fails(t, before, after)
		if failed := failedSections(t, after); !strings.Contains(strings.Join(failed, "|"), section) {
			t.Errorf("want FAIL in %q, got it in %q", section, failed)
		}
	}
}

// keepsItsValues asks that every cell of the audit comes out as it was saved,
// to a hundredth of the error that its row allows. A working whose terms cancel is saved as zero, and may keep their rounding.
func keepsItsValues(t *testing.T, before, after []byte) {
	passes(t, before, after)
	was, now := sheetOf(t, before, "Result Audit", auditInRussian), sheetOf(t, after, "Result Audit", auditInRussian)
	if len(was.Rows) != len(now.Rows) {
		t.Fatalf("%d rows became %d", len(was.Rows), len(now.Rows))
	}
	for i, row := range was.Rows {
		if len(row.Cells) != len(now.Rows[i].Cells) {
			t.Fatalf("row %d: %v became %v", row.Number, row.Cells, now.Rows[i].Cells)
		}
		allowed := 0.0
		if len(row.Cells) > 3 && row.Cells[1].Text == "PASS" && row.Cells[3].Kind == grid.Number {
			allowed = row.Cells[3].Number
		}
		for k, c := range row.Cells {
			got := now.Rows[i].Cells[k]
			cancelled := c.Formula && c.Column > 4 && c.Number == 0 && math.Abs(got.Number) <= tolerance.Coincidence
			if cancelled && got.Text == c.Text {
				continue
			}
			if got.Text != strings.ReplaceAll(c.Text, "\r\n", "\n") || math.Abs(got.Number-c.Number) > max(1e-10*math.Abs(c.Number), allowed/100) {
				t.Errorf("%v: saved %v, worked out %v", model.Cell{Sheet: was.Name, Row: row.Number, Column: c.Column}, c, got)
			}
		}
	}
}

// everyPlan solves the workbooks in a folder, and tries those that have a plan.
func everyPlan(t *testing.T, folder string) (trials []trial) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.xlsx"))
	must(t, err)
	for _, path := range paths {
		if data := solved(t, fromDisk(t, path)); sheetOf(t, data, "Result Audit", auditInRussian) != nil {
			trials = append(trials, trial{filepath.Base(path), data, keepsItsValues})
		}
	}
	if len(trials) == 0 {
		t.Fatalf("no workbook in %s has a plan", folder)
	}
	return trials
}

func TestLibreOfficeAgreesOnEverySample(t *testing.T) {
	testenv.Tool(t, "soffice")
	t.Parallel()
	trials := everyPlan(t, filepath.Join(testenv.Root(t), "samples"))
	for name, tables := range kinds {
		trials = append(trials, trial{name, solved(t, typeIn(t, tables)), keepsItsValues})
	}
	recalculate(t, append(trials,
		trial{"long sums", solved(t, typeIn(t, wide(400))), keepsItsValues},
		trial{"odd cells and names", odd(t), keepsItsValues},
		trial{"vast units", solved(t, inUnits(t, plant, 1e13/3, 1e11/7)), keepsItsValues},
	))
}

// odd is a solved workbook with the cells and sheet names that formulas trip over.
func odd(t *testing.T) []byte {
	data := edited(t, typeIn(t, strings.NewReplacer("Still", "Куб 🏭", "Gas", "0012", "Oil", "TRUE*").Replace(settings(plant, "Whole units | yes"))), func(f *excelize.File) {
		clock, err := f.NewStyle(&excelize.Style{NumFmt: 20})
		must(t, err)
		must(t, f.SetCellFloat("Shifts", "B2", 8.0/24, -1, 64))
		must(t, f.SetCellStyle("Shifts", "B2", "B2", clock))
		must(t, f.SetCellBool("Settings", "B2", true))
		must(t, f.SetCellStr("Cost", "B1", "Operating\r\ncost"))
		must(t, f.SetCellStr("Capacity", "C2", " – "))
		must(t, f.SetSheetName("Demand", " DEMAND "))
		_, err = f.NewSheet("Draft")
		must(t, err)
	})
	return solved(t, edited(t, solved(t, data), func(f *excelize.File) { must(t, f.SetSheetName("Result Plan", `Bob's "A1"!&<plan>`)) }))
}

func TestLibreOfficeAgreesOnWorkbooksAsPeopleTypeThem(t *testing.T) {
	testenv.Tool(t, "soffice")
	t.Parallel()
	recalculate(t, everyPlan(t, testenv.Shared(t, "cases/typed")))
}

func TestLibreOfficeNoticesEdits(t *testing.T) {
	testenv.Tool(t, "soffice")
	t.Parallel()
	data := solved(t, typeIn(t, plant))
	var trials []trial
	try := func(at model.Cell, typed string, check func(*testing.T, []byte, []byte)) {
		trials = append(trials, trial{fmt.Sprintf("%v=%s", at, typed), retyped(t, data, at, typed), check})
	}
	try(find(t, data, "Yield", "Still", "Yield"), "-1.2", failsIn("Balances"))
	try(find(t, data, "Cost", "Cracker", "Operating cost"), "13", failsIn("Totals"))
	try(find(t, data, "Result Plan", "Cracker", "Level"), "33", failsIn("Balances"))
	try(find(t, data, "Result Plan", "Cracker", "Level"), "many", fails)
	try(find(t, data, "Result Plan", "Cracker", "Method"), "Crecker", fails)
	try(find(t, data, "Supply", "Oil", "Available"), "401", failsIn("Inputs unchanged"))
	try(find(t, data, "Capacity", "Still", "Max"), "0", failsIn("Inputs unchanged"))
	try(find(t, data, "Yield", "Still", "Product"), "Gas", failsIn("Inputs unchanged"))
	try(model.Cell{Sheet: "Supply", Row: 30, Column: 1}, "Gas", failsIn("Nothing added"))
	try(model.Cell{Sheet: "Cost", Row: 3, Column: 9}, "ask the works", passes)
	for name, kind := range map[string]grid.Kind{"Result Sensitivity": grid.Number, "Result Timetable": grid.Text} {
		at, was := lastTyped(sheetOf(t, data, name), kind)
		try(at, fmt.Sprint(was.Number+0.001), failsIn("Results unchanged"))
	}
	recalculate(t, append(trials, trial{"a sheet deleted", edited(t, data, func(f *excelize.File) { must(t, f.DeleteSheet("Result Costs")) }), fails}))
}
