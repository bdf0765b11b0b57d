package xlsx

import (
	"bytes"
	"maps"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/internal/dev/madeup"
	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/testbook"
)

// retyped is a workbook that another program has saved, with other values in some cells, such as "Demand!B2".
func retyped[T float64 | string](t *testing.T, file []byte, cells map[string]T) []byte {
	t.Helper()
	return resaved(t, file, func(book *excelize.File) error {
		for cell, value := range cells {
			name, address, _ := strings.Cut(cell, "!")
			if err := book.SetCellValue(name, address, value); err != nil {
				return err
			}
		}
		return nil
	})
}

func resaved(t *testing.T, file []byte, edit func(book *excelize.File) error) []byte {
	t.Helper()
	var out bytes.Buffer
	book, err := excelize.OpenReader(bytes.NewReader(file))
	if err == nil {
		err = edit(book)
	}
	if err == nil {
		err = book.Write(&out)
	}
	if err != nil {
		t.Fatal(err)
	}
	return out.Bytes()
}

func changesIn(t *testing.T, file []byte) *Changes {
	t.Helper()
	w := opened(t, file)
	return w.Review(t.Context(), answer(t, w), w).Changes
}

func shown(t *testing.T, file []byte, kind sheet.Kind) string {
	t.Helper()
	for _, o := range opened(t, file).owned() {
		if o.ID.Kind == kind {
			return testbook.Unzip(t, file)[o.Part]
		}
	}
	return ""
}

func TestRandomEditsOfSamplesAreListedAndAddUp(t *testing.T) {
	editAtRandom(t, filepath.Join(testenv.Root(t), "samples", "*.xlsx"), filepath.Join(testenv.Root(t), "samples", "templates", "*example-ru.xlsx"))
}

func TestRandomEditsOfPublishedCasesAreListedAndAddUp(t *testing.T) {
	// The pattern leaves out set-ups.xlsx, whose search would take minutes over all the steps.
	editAtRandom(t, filepath.Join(testenv.Shared(t, "cases2"), "*.xlsx"), filepath.Join(testenv.Shared(t, "cases3"), "?[^e]*.xlsx"))
}

func TestRandomEditsOfGeneratedWorkbooksAreListedAndAddUp(t *testing.T) {
	const python = "/usr/bin/python3"
	folder, scripts := t.TempDir(), testenv.Shared(t, "check")
	if exec.CommandContext(t.Context(), python, "-c", "import xlsxwriter").Run() != nil {
		t.Skip("needs Python with XlsxWriter")
	}
	for script, kinds := range map[string][]string{
		"generate.py":  {"industry 40", "units 10", "scenarios 10", "shop 6", "draft 5", "crews 4", "plant 5"},
		"generate2.py": {"seasons 8", "lots 2", "mixes 4", "network 8", "depots 5", "works 2"},
	} {
		for _, kind := range kinds {
			words := slices.Concat([]string{"-B", filepath.Join(scripts, script), folder}, strings.Fields(kind), []string{"1"})
			if out, err := exec.CommandContext(t.Context(), python, words...).CombinedOutput(); err != nil {
				t.Fatalf("%s: %v\n%s", kind, err, out)
			}
		}
	}
	editAtRandom(t, filepath.Join(folder, "*.xlsx"))
}

func editAtRandom(t *testing.T, patterns ...string) {
	t.Helper()
	explained := 0
	for _, pattern := range patterns {
		paths, _ := filepath.Glob(pattern)
		for seed, path := range paths {
			file, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			t.Run(filepath.Base(path), func(t *testing.T) {
				if editOne(t, rand.New(rand.NewPCG(uint64(seed), 4)), withAnswer(t, file)) {
					explained++
				}
			})
		}
	}
	if explained == 0 {
		t.Error("no workbook had a plan before and after")
	}
}

// editOne reports whether there were effects to check.
func editOne(t *testing.T, random *rand.Rand, file []byte) bool {
	t.Helper()
	before, _ := opened(t, file).Previous()
	if before.Status != model.Optimal {
		return false
	}
	in, _ := opened(t, file).Input()
	figures, edits := slices.DeleteFunc(madeup.Figures(in), func(n *model.Number) bool { return n.Value == 0 }), map[string]float64{}
	for range 1 + random.IntN(8) {
		n := figures[random.IntN(len(figures))]
		if edits[n.Cell.String()] = n.Value * (0.9 + 0.09*random.Float64()); n.Value == math.Round(n.Value) && n.Value > 1 {
			edits[n.Cell.String()] = n.Value + 1
		}
	}
	file = withAnswer(t, retyped(t, file, edits))
	after, current := opened(t, file).Previous()
	var listed []string
	reached := before.Objective
	for _, c := range changesIn(t, withAnswer(t, file)).Cells {
		reached += c.Effect
		if c.Name != "The cost of hedging" {
			listed = append(listed, c.Cell.String())
		}
	}
	if slices.Sort(listed); !slices.Equal(listed, slices.Sorted(maps.Keys(edits))) || !current {
		t.Errorf("edited %v, listed %v; current %t", edits, listed, current)
	}
	if after.Status != model.Optimal {
		return false
	}
	if problems := opened(t, file).Verify(); model.HasError(problems) || !(math.Abs(reached-after.Objective) <= 1e-9*math.Abs(after.Objective)) {
		t.Errorf("the effects lead from %g to %g, not %g; verify says %v", before.Objective, reached, after.Objective, problems)
	}
	return true
}

func twoPresses() testbook.Parts {
	p := testbook.New()
	p.AddSheet("Cost", testbook.Rows("Method|Operating cost", "Press|3", "Mill|10"))
	p.AddSheet("Yield", testbook.Rows("Method|Oil|Cake", "Press|2|1", "Mill|2|1"))
	p.AddSheet("Demand", testbook.Rows("Product|Demand|Max", "Oil|100|120", "Cake|0"))
	p.AddSheet("Capacity", testbook.Rows("Method|Max", "Press|30"))
	p.AddSheet("Settings", testbook.Rows("Setting|Value", "Title|Oil"))
	p.AddSheet("Scenarios", testbook.Rows("Scenario|Sheet|Name|Column|Factor", "Dear|Cost|Press|Operating cost|2"))
	return p
}

func TestEachKindOfEditIsListed(t *testing.T) {
	first := withAnswer(t, twoPresses().Zip(t))
	for name, c := range map[string]struct {
		edits map[string]string
		want  string
	}{
		"a new method is one step": {
			map[string]string{"Cost!A4": "Still", "Cost!B4": "4", "Yield!A4": "Still", "Yield!B4": "2"},
			"Cost!B4 Still 0; Yield!B4 Still, Oil -120",
		},
		"a new name is one step": {
			map[string]string{"Cost!A3": "Mills", "Yield!A3": "Mills"},
			"Cost Mill 0; Cost!B3 Mills 0; Yield Mill, Cake 0; Yield Mill, Oil 0; Yield!C3 Mills, Cake 0; Yield!B3 Mills, Oil 0",
		},
		"a cleared figure of a matrix keeps its cell": {map[string]string{"Yield!C3": ""}, "Yield!C3 Mill, Cake 0"},
		"a removed row":                      {map[string]string{"Capacity!A2": "", "Capacity!B2": ""}, "Capacity Press -140"},
		"no plan apart":                      {map[string]string{"Demand!B2": "140", "Demand!C2": "150"}, "Demand!B2 Oil 0; Demand!C2 Oil 200"},
		"a scenario and a label":             {map[string]string{"Scenarios!E2": "3", "Settings!B2": "Oils"}, "Settings!B2 Title 0; Scenarios!E2 Dear, Cost, Press, Operating cost 0"},
		"the cell at fault comes first":      {map[string]string{"Cost!B2": "4", "Demand!B2": "1oo"}, "Demand!B2 Oil NaN; Cost!B2 Press NaN"},
		"a slip in a blank cell has no plan": {map[string]string{"Demand!C3": "many"}, "Demand!C3 Cake NaN"},
	} {
		var got []string
		for _, cell := range changesIn(t, retyped(t, first, c.edits)).Cells {
			got = append(got, cell.Cell.String()+" "+cell.Name+" "+strconv.FormatFloat(cell.Effect, 'g', 9, 64))
		}
		if strings.Join(got, "; ") != c.want {
			t.Errorf("%s: got %q, want %q", name, strings.Join(got, "; "), c.want)
		}
	}
}

func TestTheRecordDoesNotGrowAndOutlivesASlip(t *testing.T) {
	file, sizes := withAnswer(t, twoPresses().Zip(t)), map[int]bool{}
	if changesIn(t, file) != nil || shown(t, withAnswer(t, file), sheet.Changes) != "" {
		t.Error("the first plan was compared with itself")
	}
	for demand := 101; demand < 106; demand++ {
		slipped := withAnswer(t, retyped(t, file, map[string]string{"Demand!B2": "1oo"}))
		if page := shown(t, slipped, sheet.Changes); !strings.Contains(page, ">1oo<") || !strings.Contains(page, "in the last good plan, of 5 March 2026") {
			t.Fatalf("with no plan the sheet is %s", page)
		}
		file = withAnswer(t, retyped(t, slipped, map[string]float64{"Demand!B2": float64(demand)}))
		if c := changesIn(t, file); len(c.Cells) != 1 || c.Cells[0].Old.Number != float64(demand-1) || c.Difference != 5 {
			t.Fatalf("at %d: %+v", demand, c)
		}
		sizes[len(shown(t, file, sheet.Record))/16] = true
	}
	if len(sizes) > 2 {
		t.Errorf("the record has had the sizes %v", sizes)
	}
}

func TestTheRecordSurvivesLibreOffice(t *testing.T) {
	path := filepath.Join(t.TempDir(), "book.xlsx")
	file := withAnswer(t, retyped(t, withAnswer(t, twoPresses().Zip(t)), map[string]float64{"Demand!B2": 110}))
	if err := os.WriteFile(path, file, 0o600); err != nil {
		t.Fatal(err)
	}
	file, err := os.ReadFile(testenv.Resave(t, true, path)[0])
	if err != nil {
		t.Fatal(err)
	}
	if _, current := opened(t, file).Previous(); !current || model.HasError(opened(t, file).Verify()) {
		t.Errorf("current %t, verify says %v", current, opened(t, file).Verify())
	}
	if c := changesIn(t, retyped(t, file, map[string]float64{"Demand!B2": 120})); c == nil || c.PreviousObjective != 340 || len(c.Cells) != 1 {
		t.Errorf("got %+v", c)
	}
	if book := testbook.Unzip(t, withAnswer(t, file))["xl/workbook.xml"]; strings.Count(book, `state="hidden"`) != 1 || strings.Contains(book, "(2)") {
		t.Errorf("the tabs are %s", book)
	}
}

func TestALostRecordIsSaidAndReplaced(t *testing.T) {
	file := retyped(t, withAnswer(t, twoPresses().Zip(t)), map[string]float64{"Demand!B2": 110})
	for name, lost := range map[string][]byte{
		"overtyped": retyped(t, file, map[string]string{"Result Record!A4": "KAAAAAAAAAAAA"}),
		"deleted":   resaved(t, file, func(book *excelize.File) error { return book.RemoveRow("Result Record", 4) }),
	} {
		solved := withAnswer(t, lost)
		if !strings.Contains(shown(t, solved, sheet.Summary), "nothing to compare with") || model.HasError(opened(t, solved).Verify()) {
			t.Errorf("%s: the summary is silent, or the plan fails: %v", name, opened(t, solved).Verify())
		}
		if c := changesIn(t, retyped(t, solved, map[string]float64{"Demand!B2": 120})); c == nil || c.PreviousObjective != 340 {
			t.Errorf("%s: then got %+v", name, c)
		}
	}
}

func TestTheSettingClearsThePreviousFigures(t *testing.T) {
	file := withAnswer(t, retyped(t, withAnswer(t, twoPresses().Zip(t)), map[string]float64{"Demand!B2": 110}))
	off := retyped(t, file, map[string]string{"Settings!A3": "Keep previous plan", "Settings!B3": "no"})
	if _, current := opened(t, off).Previous(); current {
		t.Error("a batch would leave the figures in the file")
	}
	off = withAnswer(t, off)
	if opened(t, off).past() != nil || strings.Contains(shown(t, off, sheet.Record), "<c ") || strings.Contains(shown(t, off, sheet.Changes), "<v>") ||
		strings.Contains(shown(t, off, sheet.Summary), "ompare") || opened(t, off).record.Difference != nil {
		t.Error("something of the previous plan is left")
	}
	if c := changesIn(t, retyped(t, off, map[string]float64{"Demand!B2": 120})); c != nil {
		t.Errorf("got %+v", c)
	}
}
