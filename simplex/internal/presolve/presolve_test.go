package presolve

import (
	"math"
	"slices"
	"testing"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
	"kantor/simplex/internal/lptest"
)

// TestRestoredBasisIsOptimal matters because the solver would quietly repair a wrong basis.
func TestRestoredBasisIsOptimal(t *testing.T) {
	var used [substituted + 1]int
	for seed := range 6000 {
		size := 2 + seed%25
		p := lptest.Solvable(seed, size, 1+size*(1+seed%4)/2)
		whole := engine.New(p)
		r := Reduce(t.Context(), p, whole.Scale())
		if r == nil {
			continue
		}
		for _, s := range r.steps {
			used[s.kind]++
		}
		reduced := engine.New(r.Program)
		if status := reduced.Solve(t.Context(), engine.Limits{}); status != engine.Optimal {
			t.Fatalf("seed %d: the reduced program ends with status %d", seed, status)
		}
		// A free nonbasic variable that stands for two may be at no vertex of theirs: one must enter.
		if slices.ContainsFunc(r.steps, func(s step) bool {
			at := slices.Index(r.kept, int(s.v))
			return s.kind == merged && at >= 0 && reduced.Position(at) == lp.AtZero
		}) {
			continue
		}
		whole.SetBasis(r.Restore(reduced))
		if status := whole.Solve(t.Context(), engine.Limits{}); status != engine.Optimal || whole.Iterations() > 0 {
			t.Errorf("seed %d: status %d after %d more iterations", seed, status, whole.Iterations())
		}
	}
	for kind, count := range used {
		if count < 100 {
			t.Errorf("steps of kind %d were taken only %d times", kind, count)
		}
	}
}

func TestLongChainOfEquationsVanishes(t *testing.T) {
	const n = 20000
	p := &lp.Program{Rows: n - 1, Cost: make([]float64, n), Lower: make([]float64, 2*n-1), Upper: make([]float64, 2*n-1)}
	p.Matrix.Reset()
	for j := range n {
		if j > 0 {
			p.Matrix.Entries = append(p.Matrix.Entries, lp.Entry{Index: j - 1, Value: -1})
		}
		if j < n-1 {
			p.Matrix.Entries = append(p.Matrix.Entries, lp.Entry{Index: j, Value: 1})
		}
		p.Matrix.EndLine()
		p.Cost[j], p.Lower[j], p.Upper[j] = 1, float64(j%7), math.Inf(1)
	}
	if r := Reduce(t.Context(), p, engine.New(p).Scale()); r == nil || len(r.kept) > 0 {
		t.Fatal("something is left")
	}
}
