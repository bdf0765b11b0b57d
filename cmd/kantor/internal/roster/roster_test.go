package roster

import (
	"bytes"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/model"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func example(t *testing.T) (report Report, path string) {
	top := t.TempDir()
	folder := filepath.Join(top, "plans")
	row := func(name string, status model.Status, problems ...model.Problem) job.Brief {
		return job.Verdict(filepath.Join(folder, name), status, problems...).Brief
	}
	solved, stale := row("я #1 50%.xlsx", model.Optimal), row("sub/d.xlsx", job.Unchanged)
	solved.Goal, solved.Objective, stale.Last = model.LeastCost, 1234.5, model.Infeasible
	solved.Output = solved.File
	fault := model.Problem{Severity: model.Error, Cell: model.Cell{Sheet: "Cost", Row: 3, Column: 2}, Message: `=HYPERLINK("<x>")`}
	return Report{Folder: folder, Rows: []job.Brief{
		row("b.xlsx", job.Ignored), solved, row("c.xlsx", job.Busy), stale, row("=1+1.xlsx", model.Invalid, fault),
	}}, filepath.Join(top, "report.xlsx")
}

func saved(t *testing.T, report Report, path string) *excelize.File {
	must(t, report.Save(path, safefile.Rules{}))
	book, err := excelize.OpenFile(path)
	must(t, err)
	t.Cleanup(func() { book.Close() })
	return book
}

func TestFailuresComeFirstAndTextStaysText(t *testing.T) {
	report, path := example(t)
	book := saved(t, report, path)
	rows, err := book.GetRows("Report")
	must(t, err)
	want := [][]string{
		{"Workbook", "Status", "Result", "Goal", "Objective", "Cell", "First problem", "Change", "Main cause"},
		{"=1+1.xlsx", "invalid", "", "", "", "Cost!B3", `=HYPERLINK("<x>")`},
		{filepath.FromSlash("sub/d.xlsx"), "unchanged", "infeasible"},
		{"c.xlsx", "busy"},
		{"я #1 50%.xlsx", "optimal", "optimal", "least cost", "1,234.50"},
		{"b.xlsx", "ignored"},
	}
	if got := rows[4:]; !slices.EqualFunc(got, want, slices.Equal) {
		t.Errorf("the rows are\n%q\nwant\n%q", got, want)
	}
	for _, cell := range []string{"A6", "G6"} {
		if formula, _ := book.GetCellFormula("Report", cell); formula != "" {
			t.Errorf("%s has the formula %s", cell, formula)
		}
	}
}

func TestLinksLeadToTheResults(t *testing.T) {
	report, path := example(t)
	report.Out = filepath.Join(filepath.Dir(path), "solved")
	book := saved(t, report, path)
	for cell, want := range map[string]string{"A7": "solved/sub/d.xlsx", "A9": "plans/я%20%231%2050%25.xlsx"} {
		if _, link, err := book.GetCellHyperLink("Report", cell); err != nil || link != want {
			t.Errorf("%s leads to %q (%v), want %q", cell, link, err, want)
		}
	}
}

func TestRussian(t *testing.T) {
	report, path := example(t)
	report.Language = text.Russian
	if status, err := saved(t, report, path).GetCellValue("Отчёт", "B8"); err != nil || status != "занята" {
		t.Errorf("a busy workbook is %q (%v)", status, err)
	}
}

func TestOnlyAReportIsReplaced(t *testing.T) {
	report, path := example(t)
	saved(t, report, path)
	extended := saved(t, report, path)
	_, err := extended.NewSheet("My notes")
	must(t, err)
	for name, save := range map[string]func() error{
		"a report with a sheet added": func() error { return extended.SaveAs(path) },
		"another workbook":            func() error { return excelize.NewFile().SaveAs(path) },
		"no workbook":                 func() error { return os.WriteFile(path, []byte("mine"), 0o644) },
	} {
		must(t, save())
		before, _ := os.ReadFile(path)
		if err := report.Save(path, safefile.Rules{}); err == nil || !strings.Contains(err.Error(), "left alone") {
			t.Errorf("%s: got %v, want a refusal", name, err)
		}
		if after, _ := os.ReadFile(path); !bytes.Equal(before, after) {
			t.Errorf("%s was changed", name)
		}
	}
}
