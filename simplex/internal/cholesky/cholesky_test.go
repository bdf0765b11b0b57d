package cholesky

import (
	"context"
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"testing"

	"kantor/simplex/internal/lp"
)

// randomMatrix has a unit column for each row, short columns within a band, and some long ones.
func randomMatrix(r *rand.Rand, rows, long int) (a *lp.Matrix, theta []float64) {
	a = &lp.Matrix{}
	a.Reset()
	band, short := 1+r.IntN(rows), r.IntN(3*rows)
	for j := range rows + short + long {
		indices := []int{j % rows}
		if j >= rows+short {
			indices = r.Perm(rows)[:rows/2+1]
		}
		for j >= rows && r.IntN(3) > 0 {
			if i := (j + r.IntN(band)) % rows; !slices.Contains(indices, i) {
				indices = append(indices, i)
			}
		}
		for _, i := range indices {
			a.Entries = append(a.Entries, lp.Entry{Index: i, Value: 0.5 + r.Float64()})
		}
		a.EndLine()
		theta = append(theta, math.Exp(r.NormFloat64()))
	}
	return a, theta
}

func product(a *lp.Matrix, theta, y []float64) []float64 {
	r := make([]float64, len(y))
	for j, t := range theta {
		lp.AddTo(r, t*lp.Dot(a.Line(j), y), a.Line(j))
	}
	return r
}

// solveRandom solves for a right-hand side that has a solution, and checks the residual.
func solveRandom(t *testing.T, seed uint64, a *lp.Matrix, rows int, theta []float64) (*Factor, []float64) {
	t.Helper()
	r, y := rand.New(rand.NewPCG(seed, 1)), make([]float64, rows)
	for i := range y {
		y[i] = r.NormFloat64()
	}
	want := product(a, theta, y)
	f := Analyze(t.Context(), a, rows)
	for range 2 { // the second finds the first one's values
		f.Factorize(t.Context(), theta)
	}
	f.Solve(y, want)
	for i, got := range product(a, theta, y) {
		if !(math.Abs(got-want[i]) < 1e-7) {
			t.Fatalf("seed %d: row %d is %g, want %g", seed, i, got, want[i])
		}
	}
	return f, y
}

func TestSolve(t *testing.T) {
	bordered := 0
	for seed := range uint64(150) {
		r := rand.New(rand.NewPCG(seed, 0))
		rows := 1 + r.IntN(1+3*int(seed))
		a, theta := randomMatrix(r, rows, r.IntN(2)*r.IntN(7))
		f, _ := solveRandom(t, seed, a, rows, theta)
		bordered += lp.Count(len(f.denseColumns) > 0)
	}
	if bordered == 0 {
		t.Error("no matrix had dense columns")
	}
}

func TestEmptyAndRepeatedRows(t *testing.T) {
	a := &lp.Matrix{Start: []int{0, 3, 5}, Entries: []lp.Entry{
		{Index: 0, Value: 2}, {Index: 1, Value: 2}, {Index: 3, Value: 1}, {Index: 0, Value: 1}, {Index: 1, Value: 1},
	}}
	solveRandom(t, 0, a, 4, []float64{1, 4})
}

func TestSameBitsOnAnyNumberOfCores(t *testing.T) {
	const rows = 1500
	a, theta := randomMatrix(rand.New(rand.NewPCG(3, 0)), rows, 5)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	_, want := solveRandom(t, 0, a, rows, theta)
	for _, cores := range []int{2, 5} {
		runtime.GOMAXPROCS(cores)
		f, got := solveRandom(t, 0, a, rows, theta)
		if len(f.workers) < 2 || len(f.workers) > cores || !slices.Equal(got, want) {
			t.Errorf("%d cores, %d workers: same solution %v", cores, len(f.workers), slices.Equal(got, want))
		}
	}
}

func TestColumnCountsMatchElimination(t *testing.T) {
	for seed := range uint64(100) {
		r := rand.New(rand.NewPCG(seed, 0))
		n := 1 + r.IntN(60)
		a, _ := randomMatrix(r, n, 0)
		g := rowGraph(a, n, make([]bool, a.Lines()))
		order := ordering(t.Context(), g)
		place := inverse(order)
		counts := columnCounts(g, order, place, eliminationTree(g, order, place))
		below := make([]uint64, n)
		for j := range n {
			for _, i := range g.of(order[j]) {
				below[j] |= 1 << place[i]
			}
			want := int32(1)
			for i := j + 1; i < n; i++ {
				if below[j]>>i&1 == 1 {
					below[i] |= below[j]
					want++
				}
			}
			if counts[j] != want {
				t.Fatalf("seed %d: column %d has %d entries, want %d", seed, j, counts[j], want)
			}
		}
	}
}

func TestEndedContext(t *testing.T) {
	const rows = 2000
	a, theta := randomMatrix(rand.New(rand.NewPCG(3, 0)), rows, 0)
	ctx, cancel := context.WithCancel(t.Context())
	f := Analyze(ctx, a, rows)
	cancel()
	if f.Factorize(ctx, theta) || Analyze(ctx, a, rows) != nil {
		t.Error("the work went on after the context ended")
	}
}
