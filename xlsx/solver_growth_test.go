package xlsx

import (
	"context"
	"fmt"
	"io"
	"math/rand/v2"
	"runtime"
	"strconv"
	"testing"

	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/testbook"
)

// transportBook ships from n sources to n shops. The costs stand above the variables, and the totals beside and below them.
func transportBook(t testing.TB, n int) []byte {
	at := func(row, column int) string { return model.Cell{Row: int32(row), Column: int32(column)}.Address() }
	area := func(top, left, bottom, right int) string { return at(top, left) + ":" + at(bottom, right) }
	random, cells, top := rand.New(rand.NewPCG(1, 2)), testbook.Cells{}, n+3
	for i := range n {
		for k := range n {
			cells[at(2+i, 2+k)], cells[at(top+i, 2+k)] = strconv.Itoa(1+random.IntN(1000)), "0"
		}
		cells[at(top+i, 1)], cells[at(top-1, 2+i)] = fmt.Sprint("Source ", i), fmt.Sprint("Shop ", i)
		cells[at(top+i, n+2)], cells[at(top+i, n+3)] = "=SUM("+area(top+i, 2, top+i, n+1)+")→0", strconv.Itoa(100+random.IntN(50))
		cells[at(top+n, 2+i)], cells[at(top+n+1, 2+i)] = "=SUM("+area(top, 2+i, top+n-1, 2+i)+")→0", strconv.Itoa(80+random.IntN(40))
	}
	plan := area(top, 2, top+n-1, n+1)
	cells["A1"] = "=SUMPRODUCT(" + area(2, 2, n+1, n+1) + "," + plan + ")→0"
	p := testbook.New()
	p.AddSheet("Ship", cells.XML())
	p.Define(0, "solver_adj="+plan, "solver_opt=A1", "solver_num=2",
		"solver_lhs1="+area(top, n+2, top+n-1, n+2), "solver_rel1=1", "solver_rhs1="+area(top, n+3, top+n-1, n+3),
		"solver_lhs2="+area(top+n, 2, top+n, n+1), "solver_rel2=3", "solver_rhs2="+area(top+n+1, 2, top+n+1, n+1))
	return p.Zip(t)
}

// The sides of transport models with 10,000 and 100,000 variables.
const smallSide, largeSide = 100, 317

func allocated(work func()) float64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return float64(after.TotalAlloc - before.TotalAlloc)
}

func TestSolverModelsGrowInProportion(t *testing.T) {
	if testing.Short() {
		t.Skip("solves 100,000 variables")
	}
	var reading, writing [2]float64
	for k, side := range []int{smallSide, largeSide} {
		file := transportBook(t, side)
		var saved *SolverWorkbook
		reading[k] = allocated(func() { saved = openModels(t, file, false); saved.Models() })
		results := solvermodel.SolveAll(t.Context(), saved.Models(), nil)
		if r := results[0]; r.Status != model.Optimal || r.Plan.Prices == nil {
			t.Fatalf("%d variables: %s, %v", side*side, r.Status, r.Problems)
		}
		writing[k] = allocated(func() {
			if err := saved.WriteResults(io.Discard, nil, results, Run{}); err != nil {
				t.Fatal(err)
			}
		})
	}
	if t.Log(reading, writing); reading[1] > 12*reading[0] || writing[1] > 12*writing[0] {
		t.Errorf("bytes allocated for reading: %.0f, and for writing: %.0f", reading, writing)
	}
}

// BenchmarkSolverModels times all but the solver.
func BenchmarkSolverModels(b *testing.B) {
	for _, side := range []int{smallSide, largeSide} {
		file := transportBook(b, side)
		saved := openModels(b, file, false)
		results := solvermodel.SolveAll(context.Background(), saved.Models(), nil)
		b.Run(fmt.Sprint("read/", side*side), func(b *testing.B) {
			for b.Loop() {
				openModels(b, file, false).Models()[0].Program()
			}
		})
		b.Run(fmt.Sprint("write/", side*side), func(b *testing.B) {
			for b.Loop() {
				if err := saved.WriteResults(io.Discard, nil, results, Run{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
