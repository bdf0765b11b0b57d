package generate

import (
	"math"
	"os"
	"path/filepath"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx"
)

func saved(t testing.TB, s Spec) (path string, data []byte) {
	t.Helper()
	path = filepath.Join(t.TempDir(), s.FileName())
	if err := s.Save(path); err != nil {
		t.Fatal(err)
	}
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return path, data
}

func solved(t *testing.T, s Spec) *model.Result {
	t.Helper()
	_, data := saved(t, s)
	_, result := solveFile(t, data)
	if result.Status != model.Optimal {
		t.Fatalf("%s is %s: %v", s.FileName(), result.Status, result.Problems)
	}
	return result
}

func solveFile(t testing.TB, data []byte) (*xlsx.Workbook, *model.Result) {
	t.Helper()
	book, err := xlsx.Open(data)
	if err != nil {
		t.Fatal(err)
	}
	in, problems := book.Input()
	if model.HasError(problems) {
		t.Fatal(problems)
	}
	return book, model.Solve(t.Context(), in, model.Options{})
}

func TestEveryWorkbookHasAPlan(t *testing.T) {
	for _, kind := range []Kind{Industry, Shop, Seasons, Weeks, Mixes, Network} {
		for seed, size := range []int{1, 2, 7, 30} {
			solved(t, Spec{kind, size, seed})
		}
	}
}

func TestSeedDecidesTheWorkbook(t *testing.T) {
	path, _ := saved(t, Spec{Industry, 20, 1})
	for seed, want := range map[int]bool{1: true, 2: false} {
		if _, data := saved(t, Spec{Industry, 20, seed}); testenv.SameParts(t, path, data) != want {
			t.Errorf("seeds 1 and %d: same is %v", seed, !want)
		}
	}
}

func TestEditChangesSoManyCells(t *testing.T) {
	const cells = 20
	path, before := saved(t, Spec{Industry, 40, 1})
	if err := Edit(path, cells); err != nil {
		t.Fatal(err)
	}
	after, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	var books [2]*xlsx.Workbook
	for i, data := range [][]byte{before, after} {
		if books[i], err = xlsx.Open(data); err != nil {
			t.Fatal(err)
		}
	}
	changes := xlsx.Diff(t.Context(), books[0], books[1], func(w *xlsx.Workbook) *model.Result {
		in, _ := w.Input()
		return model.Solve(t.Context(), in, model.Options{})
	})
	if changes == nil || len(changes.Cells) != cells {
		t.Errorf("got %+v", changes)
	}
}

func TestVariantIsItsScenarioTypedIn(t *testing.T) {
	const size = 24
	answers := solved(t, Spec{Scenarios, size, 1}).Scenarios
	if len(answers) != Cases {
		t.Fatalf("%d scenarios were answered", len(answers))
	}
	for k := 0; k < Cases; k += 5 {
		together, apart := answers[k].Objective, solved(t, Spec{Variant, size, k + 1}).Plan.Objective
		if !(math.Abs(together-apart) <= 1e-8*math.Abs(apart)) {
			t.Errorf("scenario %d gives %v, and its variant %v", k+1, together, apart)
		}
	}
}
