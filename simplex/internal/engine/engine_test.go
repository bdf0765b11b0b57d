package engine

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kantor/simplex/internal/lp"
	"kantor/simplex/internal/lptest"
)

func solved(t *testing.T, p *lp.Program) *Engine {
	t.Helper()
	e := New(p)
	if status := e.Solve(t.Context(), Limits{}); status != Optimal {
		t.Fatalf("status %d", status)
	}
	return e
}

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-7*(1+math.Abs(a)) }

func TestRestoreAfterTrials(t *testing.T) {
	for seed := range 100 {
		p := lptest.Solvable(seed, 20, 40)
		e := solved(t, p)
		var s Snapshot
		e.Save(&s)
		objective, basis := e.Objective(), e.Basis(nil)
		for j, position := range basis[:e.n] {
			if position != lp.Basic {
				continue
			}
			fresh := New(p)
			fresh.SetBounds(j, e.Value(j)+0.5, p.Upper[j])
			e.SetBounds(j, e.Value(j)+0.5, p.Upper[j])
			status := e.Solve(t.Context(), Limits{})
			if status != fresh.Solve(t.Context(), Limits{}) || status == Optimal && !near(e.Objective(), fresh.Objective()) {
				t.Fatalf("seed %d, column %d: the warm solve differs", seed, j)
			}
			e.SetBounds(j, p.Lower[j], p.Upper[j])
			e.Restore(&s)
			before := e.Iterations()
			if !near(e.Objective(), objective) || !slices.Equal(e.Basis(nil), basis) || e.Solve(t.Context(), Limits{}) != Optimal || e.Iterations() != before {
				t.Fatalf("seed %d, column %d: not restored", seed, j)
			}
		}
	}
}

func TestCutoffNeverCutsTheOptimum(t *testing.T) {
	cut := 0
	for seed := range 500 {
		p := lptest.Solvable(seed, 30, 50)
		optimum := solved(t, p).Objective()
		if status := New(p).Solve(t.Context(), Limits{Cutoff: optimum + 1e-6, HasCutoff: true}); status != Optimal {
			t.Fatalf("seed %d: status %d", seed, status)
		}
		cut += lp.Count(New(p).Solve(t.Context(), Limits{Cutoff: optimum - 1, HasCutoff: true}) == CutOff)
	}
	if cut < 400 {
		t.Errorf("only %d were cut off", cut)
	}
}

func TestIterationLimit(t *testing.T) {
	p := lptest.Solvable(1, 60, 100)
	e := New(p)
	if status := e.Solve(t.Context(), Limits{Iterations: 5}); status != IterationLimit || e.Iterations() != 5 {
		t.Fatalf("status %d after %d iterations", status, e.Iterations())
	}
	if e.Solve(t.Context(), Limits{}) != Optimal || !near(e.Objective(), solved(t, p).Objective()) {
		t.Error("going on does not reach the optimum")
	}
}

func TestTableauRowHoldsAtAnotherPoint(t *testing.T) {
	for seed := range 100 {
		p := lptest.Solvable(seed, 15, 30)
		e := solved(t, p)
		point := make([]float64, e.n+e.m)
		for j := range e.n {
			point[j] = float64(j%5 + 1)
			lp.AddTo(point[e.n:], point[j], p.Matrix.Line(j))
		}
		for _, v := range e.head {
			if sum := lp.Dot(e.TableauRow(v, nil), point); !near(point[v], -sum) {
				t.Fatalf("seed %d: variable %d is %v, and its row gives %v", seed, v, point[v], -sum)
			}
		}
	}
}

func TestSolvesDoNotAllocate(t *testing.T) {
	p := lptest.Solvable(2, 200, 400)
	e := solved(t, p)
	start := New(p).Basis(nil)
	ctx, before := t.Context(), e.Iterations()
	setCosts := func(scale float64) {
		for j, c := range p.Cost {
			e.SetCost(j, c+scale*float64(j%3))
		}
	}
	work := func() {
		e.SetBasis(start)
		for _, scale := range [...]float64{0, 0.5, 0} {
			setCosts(scale)
			e.Solve(ctx, Limits{})
		}
	}
	for range 5 { // the buffers grow to their size
		work()
	}
	if allocations := testing.AllocsPerRun(5, work); allocations > 0 || e.Iterations()-before < 1000 {
		t.Errorf("%v allocations a run, in %d iterations", allocations, e.Iterations()-before)
	}
}

// TestDualWeightsAreExact compares the updated steepest edge weights with the rows of B⁻¹.
func TestDualWeightsAreExact(t *testing.T) {
	for seed := range 50 {
		e := New(lptest.Solvable(seed, 80, 120))
		e.Solve(t.Context(), Limits{Iterations: 40})
		for p, b := range e.basics {
			if norm := e.solveRow(p); !near(b.weight, max(norm, leastWeight)) {
				t.Fatalf("seed %d: place %d has the weight %v, not %v", seed, p, b.weight, norm)
			}
		}
	}
}

func TestABoundThatIsRoundingErrorLeavesTheUnits(t *testing.T) {
	for seed := range 50 {
		p := lptest.Solvable(seed, 20, 40)
		v := slices.Index(p.Lower, 0)
		want := Units(p, nil)
		p.Lower[v] = -1e-14 * want[v]
		if got := Units(p, nil); !slices.Equal(got, want) {
			t.Errorf("seed %d: the units have gone from %v to %v", seed, want, got)
		}
	}
}

// endsAfter is a context that ends once it has been asked so many times.
type endsAfter struct {
	context.Context
	asks int
}

func (c *endsAfter) Err() error {
	c.asks--
	if c.asks < 0 {
		return context.Canceled
	}
	return nil
}

func TestAStopEndsALongFactorisation(t *testing.T) {
	const size = 500
	g := rand.New(rand.NewPCG(1, 2))
	p := &lp.Program{Rows: size, Cost: slices.Repeat([]float64{-1}, size), Lower: slices.Repeat([]float64{1}, 2*size), Upper: slices.Repeat([]float64{1000}, 2*size)}
	p.Matrix.Reset()
	basis := make([]lp.Position, 2*size)
	for j := range size {
		for i := range size {
			p.Matrix.Entries = append(p.Matrix.Entries, lp.Entry{Index: i, Value: 0.5 + g.Float64()})
		}
		p.Matrix.EndLine()
		basis[j] = lp.Basic
	}
	e := New(p)
	e.SetBasis(basis)
	status := e.Solve(&endsAfter{t.Context(), 1}, Limits{})
	if left := slices.Index(e.Basis(nil)[size:], lp.Basic); status != Stopped || left < 0 {
		t.Errorf("got status %d, and the first basic row is %d", status, left)
	}
	if status := e.Solve(t.Context(), Limits{}); status != Optimal {
		t.Errorf("going on gave status %d", status)
	}
}
