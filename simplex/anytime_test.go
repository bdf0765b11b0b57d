package simplex_test

import (
	"context"
	"math"
	"math/rand/v2"
	"reflect"
	"runtime"
	"testing"

	"kantor/simplex"
)

// crowdedLine is a plan that is not soon proved: products with set-ups share a line that has little time to spare.
func crowdedLine(products int) (*simplex.Problem, []simplex.Hint) {
	const periods = 12
	g, inf := rand.New(rand.NewPCG(7, 13)), math.Inf(1)
	var c integerCase
	var hints []simplex.Hint
	lines := make([]map[int]float64, periods)
	for t := range lines {
		lines[t] = map[int]float64{}
	}
	for p := range products {
		before, setUp := -1, 200+600*g.Float64()
		for t := range periods {
			made, ready := c.column(0, 0, inf, false), c.column(setUp, 0, 1, true)
			stock, short := c.column(1+g.Float64(), 0, inf, false), c.column(40, 0, inf, false)
			balance, demand := map[int]float64{made: 1, short: 1, stock: -1}, float64(20+g.IntN(100))
			if t > 0 {
				balance[before] = 1
			}
			c.row(demand, demand, balance)
			c.row(-inf, 0, map[int]float64{made: 1, ready: -2000})
			lines[t][made], lines[t][ready], before = 1, 10+40*g.Float64(), stock
			for len(hints) < len(c.Columns) {
				hints = append(hints, simplex.Hint{Period: t + 1, Group: p + 1, Site: 1 + p%2})
			}
		}
	}
	for _, terms := range lines {
		c.row(-inf, 85*float64(products), terms)
	}
	return &c.Problem, hints
}

func TestWorkLimitGivesTheSamePlanOnAnyCores(t *testing.T) {
	p, hints := crowdedLine(20)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(0))
	for _, hints := range [][]simplex.Hint{nil, hints} {
		var first *simplex.Solution
		for _, cores := range []int{1, 3} {
			runtime.GOMAXPROCS(cores)
			s := solveWhole(t.Context(), t, p, simplex.Options{WorkLimit: 0.25, Hints: hints})
			if s.Status != simplex.Stopped || s.X == nil || s.Objective > 1.1*s.Bound {
				t.Fatalf("got %s, %v to %v", s.Status, s.Bound, s.Objective)
			}
			if first == nil {
				first = s
			} else if !reflect.DeepEqual(s, first) {
				t.Errorf("%d cores gave %v after %d iterations, and one gave %v after %d", cores, s.Objective, s.Iterations, first.Objective, first.Iterations)
			}
		}
	}
}

func TestWorkLimitEndsALinearSolve(t *testing.T) {
	p, _ := crowdedLine(300)
	for j := range p.Columns {
		p.Columns[j].Integer = false
	}
	full := solveWhole(t.Context(), t, p, simplex.Options{Basis: &simplex.Basis{}})
	ample := solveWhole(t.Context(), t, p, simplex.Options{Basis: &simplex.Basis{}, WorkLimit: 2 * full.Work})
	if full.Status != simplex.Optimal || ample.Objective != full.Objective || math.Abs(ample.Work-full.Work) > 1e-9*full.Work {
		t.Errorf("got %s %v for %v, and under an ample limit %v for %v", full.Status, full.Objective, full.Work, ample.Objective, ample.Work)
	}
	short := solveWhole(t.Context(), t, p, simplex.Options{Basis: &simplex.Basis{}, WorkLimit: full.Work / 4})
	if short.Status != simplex.Stopped || short.Basis == nil || short.Work > 1.02*full.Work/4 {
		t.Errorf("a quarter of %v gave %s for %v", full.Work, short.Status, short.Work)
	}
}

// firstPoint stops a search at its first point.
func firstPoint(t *testing.T, p *simplex.Problem, options simplex.Options) (*simplex.Solution, simplex.Progress) {
	ctx, stop := context.WithCancel(t.Context())
	defer stop()
	var first simplex.Progress
	options.Progress = func(now simplex.Progress) {
		if now.HasPoint && !first.HasPoint {
			first = now
			stop()
		}
	}
	return solveWhole(ctx, t, p, options), first
}

func TestAWideGapEndsTheSearchAsOptimal(t *testing.T) {
	p, hints := crowdedLine(20)
	for _, gap := range []float64{0.1, 0.06, 0.04} {
		s := solveWhole(t.Context(), t, p, simplex.Options{Gap: gap, Hints: hints, WorkLimit: 5})
		if s.Status != simplex.Optimal || s.Bound > s.Objective || s.Objective-s.Bound > gap*s.Objective {
			t.Errorf("with a gap of %v: %s, %v to %v", gap, s.Status, s.Bound, s.Objective)
		}
	}
}

func TestAPlanComesBeforeTheCuts(t *testing.T) {
	p, _ := crowdedLine(60)
	relaxation, err := simplex.NewSolver(p)
	if err != nil {
		t.Fatal(err)
	}
	relaxed := relaxation.Solve(t.Context(), simplex.Options{})
	s, first := firstPoint(t, p, simplex.Options{})
	if s.Status != simplex.Stopped || s.X == nil || math.Abs(s.Objective-first.Objective) > 1e-9*s.Objective {
		t.Fatalf("got %s %v, after %+v", s.Status, s.Objective, first)
	}
	if first.Nodes > 0 || first.Iterations > 4*relaxed.Iterations {
		t.Errorf("the first plan came at %+v, and the relaxation takes %d iterations", first, relaxed.Iterations)
	}
}

func TestSearchBeginsFromAStart(t *testing.T) {
	p, _ := crowdedLine(10)
	good := solveWhole(t.Context(), t, p, simplex.Options{WorkLimit: 0.15})
	whole, partial, absurd := map[int]float64{}, map[int]float64{}, map[int]float64{-1: 1, 0: 5, 1: math.NaN(), 5: 1e30, 1 << 30: 1}
	for j, x := range good.X {
		whole[j] = x
		if j > 24 {
			partial[j] = x
		}
	}
	if _, unaided := firstPoint(t, p, simplex.Options{}); unaided.Objective < 1.02*good.Objective {
		t.Fatalf("the first plan is %v with no start, as good as %v", unaided.Objective, good.Objective)
	}
	for name, start := range map[string]map[int]float64{"whole": whole, "partial": partial} {
		if _, first := firstPoint(t, p, simplex.Options{Start: start}); first.Objective > good.Objective*(1+1e-6) {
			t.Errorf("a %s start of %v gave %v", name, good.Objective, first.Objective)
		}
	}
	if s := solveWhole(t.Context(), t, p, simplex.Options{Start: absurd, WorkLimit: 0.15}); s.X == nil || s.Bound > good.Objective {
		t.Errorf("an absurd start gave %s, %v to %v", s.Status, s.Bound, s.Objective)
	}
}

func TestAWholeRelaxationIsNotSolvedTwice(t *testing.T) {
	p, _ := crowdedLine(30)
	for j := range p.Columns {
		if p.Columns[j].Integer {
			p.Columns[j].Lower = 1
		}
	}
	relaxation, err := simplex.NewSolver(p)
	if err != nil {
		t.Fatal(err)
	}
	relaxed, s := relaxation.Solve(t.Context(), simplex.Options{}), solveWhole(t.Context(), t, p, simplex.Options{})
	if s.Status != simplex.Optimal || math.Abs(s.Objective-relaxed.Objective) > 1e-9*s.Objective || s.Iterations != relaxed.Iterations {
		t.Errorf("got %s %v in %d iterations, and the relaxation %v in %d", s.Status, s.Objective, s.Iterations, relaxed.Objective, relaxed.Iterations)
	}
}
