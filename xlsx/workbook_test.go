package xlsx

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/testbook"
)

const demandPart = "xl/worksheets/sheet3.xml"

// oilPress is a model whose least cost is 1,500, and a sheet of the user's.
func oilPress() testbook.Parts {
	p := testbook.New()
	p.AddSheet("Cost", testbook.Rows("Method|Operating cost", "Press|3"))
	p.AddSheet("Yield", testbook.Rows("Method|Product|Yield", "Press|Oil|2"))
	p.AddSheet("Demand", testbook.Rows("Product|Demand", "Oil|1000"))
	p.AddSheet("Diary", testbook.Rows("Monday|rain"))
	return p
}

func opened(t testing.TB, file []byte) *Workbook {
	t.Helper()
	w, err := Open(file)
	if err != nil {
		t.Fatal(err)
	}
	return w
}

func answer(t testing.TB, w *Workbook) *model.Result {
	t.Helper()
	in, problems := w.Input()
	if model.HasError(problems) {
		return &model.Result{Status: model.Invalid, Problems: problems}
	}
	return model.Solve(t.Context(), in, model.Options{})
}

func withResult(t testing.TB, w *Workbook, result *model.Result) []byte {
	t.Helper()
	var out bytes.Buffer
	if err := w.WriteResults(&out, result, Run{Version: "test", Time: time.Date(2026, 3, 5, 12, 0, 0, 0, time.UTC)}); err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func withAnswer(t testing.TB, file []byte) []byte {
	t.Helper()
	w := opened(t, file)
	return withResult(t, w, answer(t, w))
}

func TestResultsAreAddedAndThenReplaced(t *testing.T) {
	host := oilPress()
	if w := opened(t, host.Zip(t)); !w.HasInput() || w.HasResults() {
		t.Error("a fresh workbook has input and no results")
	}
	first := withAnswer(t, host.Zip(t))
	second := withAnswer(t, first)
	parts := testbook.Unzip(t, second)
	parts.Sound(t)
	parts.Kept(t, host)
	if before := testbook.Unzip(t, first); len(parts) != len(before) || parts.Size() != before.Size() {
		t.Errorf("%d bytes became %d", before.Size(), parts.Size())
	}
	w := opened(t, second)
	previous, current := w.Previous()
	if !w.HasResults() || !current || previous != (Previous{Status: model.Optimal, Goal: model.LeastCost, Objective: 1500}) {
		t.Errorf("previous %+v, current %t", previous, current)
	}
}

func TestWhenResultsAreCurrent(t *testing.T) {
	for name, c := range map[string]struct {
		change  func(testbook.Parts)
		current bool
	}{
		"the same values, stored otherwise": {func(p testbook.Parts) { p.Replace(demandPart, "<v>1000", "<v>1E3") }, true},
		"a sheet of the user's changed":     {func(p testbook.Parts) { p.Replace("xl/worksheets/sheet4.xml", "rain", "snow") }, true},
		"a result sheet renamed":            {func(p testbook.Parts) { p.Replace(testbook.Book, "Result Plan", "Plan") }, true},
		"an input changed":                  {func(p testbook.Parts) { p.Replace(demandPart, "<v>1000", "<v>1001") }, false},
		"an input sheet added":              {func(p testbook.Parts) { p.AddSheet("Capacity", testbook.Rows("Method|Max", "Press|9")) }, false},
		"a result sheet deleted": {func(p testbook.Parts) {
			p.Replace(testbook.Book, regexp.MustCompile(`<sheet name="Result Plan"[^>]*>`).FindString(p[testbook.Book]), "")
		}, false},
	} {
		parts := testbook.Unzip(t, withAnswer(t, oilPress().Zip(t)))
		c.change(parts)
		if _, current := opened(t, parts.Zip(t)).Previous(); current != c.current {
			t.Errorf("%s: current is %t", name, current)
		}
	}
}

func TestAnUnfinishedRunIsNotCurrent(t *testing.T) {
	for name, spoil := range map[string]func(*model.Result){
		"stopped": func(r *model.Result) { *r = model.Result{Status: model.Stopped, Plant: r.Plant} },
		"failed":  func(r *model.Result) { *r = model.Result{Status: model.Failed, Plant: r.Plant} },
		"a scenario stopped": func(r *model.Result) {
			r.Scenarios = []model.ScenarioResult{{Status: model.Stopped, Objective: math.NaN()}}
		},
	} {
		w := opened(t, oilPress().Zip(t))
		result := answer(t, w)
		spoil(result)
		if previous, current := opened(t, withResult(t, w, result)).Previous(); current || previous.Status != result.Status {
			t.Errorf("%s: previous %+v, current %t", name, previous, current)
		}
	}
}

func TestAFaultIsRemembered(t *testing.T) {
	host := oilPress()
	host.Replace(demandPart, `><v>1000</v>`, ` t="inlineStr"><is><t>"many" &amp; more</t></is>`)
	_, problems := opened(t, host.Zip(t)).Input()
	previous, current := opened(t, withAnswer(t, host.Zip(t))).Previous()
	if !current || previous.Status != model.Invalid || !math.IsNaN(previous.Objective) || previous.Problem != problems[0] || previous.Problem.Cell.String() != "Demand!B2" {
		t.Errorf("previous %+v, current %t", previous, current)
	}
}

func TestAnUntouchedWorkbookIsKnownWithoutItsSheets(t *testing.T) {
	w := opened(t, withAnswer(t, oilPress().Zip(t)))
	w.reading, w.owned = nil, nil
	if _, current := w.Previous(); !current || !w.HasInput() {
		t.Error("not current")
	}
}

func TestSameInput(t *testing.T) {
	host := oilPress()
	solved := opened(t, withAnswer(t, host.Zip(t)))
	same := opened(t, host.Zip(t)).SameInput(solved)
	host.Replace(demandPart, "1000", "999")
	if other := opened(t, host.Zip(t)).SameInput(solved); !same || other {
		t.Errorf("the same input gives %t, and another %t", same, other)
	}
}

func TestSomebodyElsesSpreadsheetHasNoInput(t *testing.T) {
	p := testbook.New()
	p.AddSheet("Cost", testbook.Rows("Month|Rent", "May|400"))
	if opened(t, p.Zip(t)).HasInput() {
		t.Error("it would be written to")
	}
}

func TestRefusals(t *testing.T) {
	if _, err := Open([]byte("a;b\n")); !errors.As(err, new(*Refusal)) {
		t.Errorf("a CSV file gives %v", err)
	}
	for want, spoil := range map[string]func(testbook.Parts){
		"damaged": func(p testbook.Parts) { p.Replace(demandPart, "</row>", "") },
		"Структура книги защищена": func(p testbook.Parts) {
			p[testbook.Book] = strings.NewReplacer("Cost", "Затраты", "Yield", "Выход", "Demand", "Потребность",
				"<bookViews>", `<workbookProtection lockStructure="1"/><bookViews>`).Replace(p[testbook.Book])
		},
	} {
		host := oilPress()
		spoil(host)
		w := opened(t, host.Zip(t))
		var out bytes.Buffer
		refusal, ok := errors.AsType[*Refusal](w.WriteResults(&out, answer(t, w), Run{}))
		if !ok || !strings.Contains(refusal.Error(), want) || out.Len() > 0 || !w.HasInput() {
			t.Errorf("want %q, got %v after %d bytes", want, refusal, out.Len())
		}
	}
}

func TestOnlyTheDamagedSheetIsBlamed(t *testing.T) {
	for part, want := range map[string]string{demandPart: "Demand", testbook.Styles: ""} {
		host := oilPress()
		host[part] += "<"
		if _, problems := opened(t, host.Zip(t)).Input(); len(problems) != 1 || problems[0].Cell.Sheet != want {
			t.Errorf("damage to %s gives %v", part, problems)
		}
	}
}

func TestResultsAreCurrentAfterLibreOffice(t *testing.T) {
	path := filepath.Join(t.TempDir(), "book.xlsx")
	if err := os.WriteFile(path, withAnswer(t, oilPress().Zip(t)), 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.ReadFile(testenv.Resave(t, false, path)[0])
	if err != nil {
		t.Fatal(err)
	}
	w := opened(t, file)
	if previous, current := w.Previous(); !current || previous.Objective != 1500 {
		t.Errorf("previous %+v, current %t", previous, current)
	}
	again := withAnswer(t, file)
	testbook.Unzip(t, again).Sound(t)
	if got := opened(t, again).file.Names(); !slices.Equal(got, w.file.Names()) {
		t.Errorf("%v became %v", w.file.Names(), got)
	}
}

// BenchmarkWorkbook sets the cost of knowing a workbook as unchanged beside those of reading and writing it.
func BenchmarkWorkbook(b *testing.B) {
	file := withAnswer(b, oilPress().Zip(b))
	result := answer(b, opened(b, file))
	for name, step := range map[string]func(*Workbook){
		"previous": func(w *Workbook) { w.Previous() },
		"read":     func(w *Workbook) { w.Input() },
		"write": func(w *Workbook) {
			if err := w.WriteResults(io.Discard, result, Run{}); err != nil {
				b.Fatal(err)
			}
		},
	} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				step(opened(b, file))
			}
		})
	}
}
