package branch

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kantor/simplex/internal/lp"
)

// A search often meets the optimum before it needs its cuts and deductions, and
// so hides a wrong one. These tests hold each of them against every feasible point.

// randomModel has a few columns with small ranges, some continuous, and rows
// that a random point meets.
func randomModel(seed int) *model {
	g := rand.New(rand.NewPCG(uint64(seed), 5))
	n, widest := 4+g.IntN(3), 1+2*g.IntN(2)
	p := Problem{Program: &lp.Program{Matrix: lp.Matrix{Start: make([]int, n+1)}}}
	var point []float64
	for range n {
		lower, width := float64(g.IntN(3)-1), 1+g.IntN(widest)
		p.Cost, p.Integer = append(p.Cost, float64(g.IntN(19)-9)), append(p.Integer, g.IntN(4) > 0)
		p.Lower, p.Upper = append(p.Lower, lower), append(p.Upper, lower+float64(width))
		point = append(point, lower+float64(g.IntN(width+1)))
	}
	rows := make([]constraint, 2+g.IntN(3))
	for i := range rows {
		for _, j := range g.Perm(n)[:2+g.IntN(n-1)] {
			rows[i].entries = append(rows[i].entries, lp.Entry{Index: j, Value: float64(1+g.IntN(40)) / 2 * float64(1-2*g.IntN(2))})
		}
		activity := lp.Dot(rows[i].entries, point)
		rows[i].lower = activity - []float64{0, 3.25, inf, inf}[g.IntN(4)]
		rows[i].upper = activity + []float64{0, 4.5, 9, inf}[g.IntN(4)]
	}
	return newModel(p).with(rows, p.Lower, p.Upper)
}

// feasiblePoints lists those of a grid, on which continuous columns move by halves.
func feasiblePoints(m *model) (points [][]float64) {
	x := make([]float64, m.columns())
	var visit func(j int)
	visit = func(j int) {
		if j == len(x) {
			if !slices.ContainsFunc(m.constraints(), func(row constraint) bool { return breaks(x, row) }) {
				points = append(points, slices.Clone(x))
			}
			return
		}
		for v := m.Lower[j]; v <= m.Upper[j]; v += 0.5 {
			if x[j] = v; !m.integer[j] || offWhole(v) == 0 {
				visit(j + 1)
			}
		}
	}
	visit(0)
	return points
}

func breaks(x []float64, row constraint) bool {
	activity := lp.Dot(row.entries, x)
	return activity < row.lower-1e-9 || activity > row.upper+1e-9
}

func TestCutsAndDeductionsKeepEveryPoint(t *testing.T) {
	cuts, deductions := 0, 0
	for seed := range 1500 {
		m := randomModel(seed)
		s := newRecord(t.Context(), m, Options{}).newSearch(m, mission{thorough: seed%2 == 0})
		if !s.probeAtRoot() {
			t.Fatalf("seed %d: propagation finds no point", seed)
		}
		s.load(m, nil)
		var claims []constraint
		for _, old := range s.domain.trail {
			j := old.column
			claims = append(claims, constraint{[]lp.Entry{{Index: j, Value: 1}}, s.domain.lower[j], s.domain.upper[j]})
			deductions++
		}
		sep := newSeparator(s)
		for range 4 {
			s.relax(&s.effort.tree)
			chosen := sep.separate()
			for _, c := range sep.found {
				claims = append(claims, constraint{c.entries, -inf, c.limit})
				cuts++
			}
			s.replaceCuts(chosen, seed%3 == 0)
		}
		for _, x := range feasiblePoints(m) {
			if k := slices.IndexFunc(claims, func(row constraint) bool { return breaks(x, row) }); k >= 0 {
				t.Fatalf("seed %d: %v cuts off %v", seed, claims[k], x)
			}
		}
	}
	if cuts < 1000 || deductions < 1000 {
		t.Errorf("only %d cuts and %d deductions were tried", cuts, deductions)
	}
}

func TestReductionKeepsTheOptimumAndAddsNoPoint(t *testing.T) {
	least := func(m *model, points [][]float64) float64 {
		best := inf
		for _, x := range points {
			objective, _ := m.value(x)
			best = min(best, objective)
		}
		return best
	}
	for seed := range 1500 {
		m := randomModel(seed)
		for j := range m.integer {
			m.integer[j] = true
		}
		small, _ := newWorker(t.Context(), Options{}).reduce(m, nil)
		if small == nil {
			t.Fatalf("seed %d: the reduction finds no point", seed)
		}
		all, kept := feasiblePoints(m), feasiblePoints(small)
		for _, x := range kept {
			if !slices.ContainsFunc(all, func(y []float64) bool { return slices.Equal(small.lift(x), y) }) {
				t.Fatalf("seed %d: %v is a new point", seed, small.lift(x))
			}
		}
		if got, want := least(small, kept), least(m, all); got != want {
			t.Fatalf("seed %d: the optimum has gone from %v to %v", seed, want, got)
		}
	}
}

func TestStep(t *testing.T) {
	m := model{integer: []bool{true, true, true, false}}
	for _, c := range []struct {
		factors []float64
		want    float64
	}{
		{[]float64{6, -10, 4}, 2},
		{[]float64{0.3, 0.45, 1.2}, 0.15},
		{[]float64{1.0 / 3, 0.5}, 1.0 / 6},
		{[]float64{7e-9, 21e-9}, 7e-9},
		{[]float64{1, math.Pi}, 0},
		{[]float64{1, 1 + 1e-10}, 0},
		{[]float64{1, 1e9}, 0},
		{[]float64{1e9, 23, 9}, 0},
		{[]float64{2, 4, 6, 8}, 0},
	} {
		var sum []lp.Entry
		for j, factor := range c.factors {
			sum = append(sum, lp.Entry{Index: j, Value: factor})
		}
		if got := m.step(sum); math.Abs(got-c.want) > 1e-14*c.want {
			t.Errorf("%v: got %v, want %v", c.factors, got, c.want)
		}
	}
}
