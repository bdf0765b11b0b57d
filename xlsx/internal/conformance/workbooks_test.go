package conformance

import (
	"bytes"
	"context"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/testbook"
	"kantor/xlsx/overview"
)

func open(t *testing.T, data []byte) *xlsx.Workbook {
	t.Helper()
	book, err := xlsx.Open(data)
	if err != nil {
		t.Fatal(err)
	}
	return book
}

// solved is the workbook with whatever sheets its run gives: a plan, a conflict or a list of faults.
func solved(t *testing.T, data []byte) []byte {
	t.Helper()
	book := open(t, data)
	in, problems := book.Input()
	result := &model.Result{Status: model.Invalid}
	if !model.HasError(problems) {
		ctx, cancel := context.WithTimeout(t.Context(), time.Minute)
		defer cancel()
		result = model.Solve(ctx, in, model.Options{})
	}
	result.Problems = slices.Concat(problems, result.Problems)
	var out bytes.Buffer
	if err := book.WriteResults(&out, result, xlsx.Run{Version: "test", Time: time.Now()}); err != nil {
		if strings.Contains(err.Error(), "as many cell formats as Excel allows") {
			t.Skip(err)
		}
		t.Fatal(err)
	}
	return out.Bytes()
}

// eachForm runs a test on each workbook of a folder, in the usual and the Strict form.
// Those of the folder "hosts" are other people's spreadsheets, and get a small model.
func eachForm(t *testing.T, folder string, test func(t *testing.T, extension string, data []byte)) {
	paths, err := filepath.Glob(filepath.Join(folder, "*.xls[xm]"))
	if err != nil || len(paths) == 0 {
		t.Fatalf("no workbooks in %s: %v", folder, err)
	}
	for _, path := range paths {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		parts := testbook.Unzip(t, data)
		wasStrict := strings.Contains(parts[testbook.Book], ooxml.Strict.Main)
		if filepath.Base(folder) == "hosts" {
			parts.AddSheet("Cost", testbook.Rows("Method|Operating cost", "Press|3"))
			parts.AddSheet("Yield", testbook.Rows("Method|Product|Yield", "Press|Oil|2"))
			parts.AddSheet("Demand", testbook.Rows("Product|Demand", "Oil|1000"))
		}
		forms := map[string]testbook.Parts{"strict": strict(parts)}
		if !wasStrict {
			forms["usual"] = parts
		}
		for form, parts := range forms {
			t.Run(filepath.Base(folder)+"/"+filepath.Base(path)+"/"+form, func(t *testing.T) {
				t.Parallel()
				test(t, filepath.Ext(path), parts.Zip(t))
			})
		}
	}
}

// A solved workbook holds every part of the unsolved one, so one verdict serves for both.
func TestOurOwnWorkbooksHaveNoError(t *testing.T) {
	needSDK(t)
	for _, folder := range []string{"samples", "samples/templates", "samples/monthly"} {
		eachForm(t, filepath.Join(testenv.Root(t), folder), func(t *testing.T, extension string, data []byte) {
			for _, f := range validate(t, extension, solved(t, data)) {
				t.Error(f)
			}
		})
	}
}

func TestResultsAddNoErrorToOthersWorkbooks(t *testing.T) {
	needSDK(t)
	for _, folder := range []string{"cases", "cases2", "excel", "hosts"} {
		eachForm(t, testenv.Shared(t, folder), func(t *testing.T, extension string, data []byte) {
			if err := open(t, data).Writable(); err != nil {
				t.Skip(err)
			}
			// The second run replaces the sheets that the first has added.
			found := validate(t, extension, solved(t, solved(t, data)))
			if len(found) > 0 && !slices.ContainsFunc(found, finding.unreadable) {
				found = added(validate(t, extension, data), found)
			}
			for _, f := range found {
				t.Error(f)
			}
		})
	}
}

func TestTheBatchReportHasNoError(t *testing.T) {
	needSDK(t)
	fault := model.Problem{Cell: model.Cell{Sheet: "Cost", Row: 2, Column: 2}, Message: strings.Repeat("=<a> & \x01 ", 40)}
	rows := slices.Repeat([]overview.Row{
		{Name: "план_x0020_1.xlsx", Link: "план_x0020_1.xlsx", Status: "invalid", Objective: math.NaN(), Problem: fault},
		{Name: "=a b.xlsx", Link: "../=a%20b.xlsx", Status: "optimal", Tone: overview.Sound, Goal: model.LeastCost, Objective: 0.00123},
	}, 20)
	for _, report := range []overview.Sheet{{Language: model.English, Title: "Empty"}, {Language: model.Russian, Title: "Книги", Note: "Папка", Rows: rows}} {
		var file bytes.Buffer
		if err := report.Write(&file); err != nil {
			t.Fatal(err)
		}
		for _, f := range validate(t, ".xlsx", file.Bytes()) {
			t.Error(f)
		}
	}
}
