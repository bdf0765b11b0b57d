package simplex_test

import (
	"context"
	"math"
	"reflect"
	"runtime"
	"testing"

	"kantor/simplex"
)

func solveInside(ctx context.Context, t *testing.T, p *simplex.Problem, options simplex.Options) (*simplex.Solver, *simplex.Solution) {
	t.Helper()
	solver, err := simplex.NewSolver(p)
	if err != nil {
		t.Fatal(err)
	}
	solver.StartInside()
	return solver, solver.Solve(ctx, options)
}

func TestInteriorPointAnswersAreProved(t *testing.T) {
	for seed := range 3000 {
		p := newLPMaker(seed).problem(lpSizes[seed%len(lpSizes)])
		solver, s := solveInside(t.Context(), t, p, simplex.Options{})
		if err := certify(p, s); err != nil {
			t.Fatalf("seed %d: %s: %v", seed, s.Status, err)
		}
		if again := solver.Solve(t.Context(), simplex.Options{}); !sameAnswer(s, again) {
			t.Fatalf("seed %d: %s %v, and then %s %v", seed, s.Status, s.Objective, again.Status, again.Objective)
		}
	}
}

func TestInteriorPointOnNetlib(t *testing.T) {
	forNetlib(t, "netlib", func(t *testing.T, p *simplex.Problem, optimum float64) {
		_, s := solveInside(t.Context(), t, newLPMaker(0).disguised(p, 3), simplex.Options{})
		wantOptimum(t, s, optimum)
	})
	forNetlib(t, "infeas", func(t *testing.T, p *simplex.Problem, _ float64) {
		if _, s := solveInside(t.Context(), t, p, simplex.Options{}); s.Status != simplex.Infeasible || certify(p, s) != nil {
			t.Errorf("%s: %v", s.Status, certify(p, s))
		}
	})
}

func TestNoProgramWithAnOptimumIsDisproved(t *testing.T) {
	check := func(t *testing.T, p *simplex.Problem, _ float64) {
		solver, err := simplex.NewSolver(p)
		if err != nil {
			t.Fatal(err)
		}
		if s := solver.Disprove(t.Context()); s != nil {
			t.Errorf("proved %s", s.Status)
		}
	}
	for seed := range 1500 {
		g := newLPMaker(seed)
		if p := g.problem(lpSizes[seed%len(lpSizes)]); solveLP(t, p).Status == simplex.Optimal {
			if check(t, g.disguised(p, 4), 0); t.Failed() {
				t.Fatalf("seed %d", seed)
			}
		}
	}
	forNetlib(t, "netlib", check)
}

// linked draws a plan whose methods each make one product from a few others, so that its bases fill in.
func (g lpMaker) linked(products int) *simplex.Problem {
	p := &simplex.Problem{}
	for range products {
		p.Rows = append(p.Rows, simplex.Row{Lower: 10 + 100*g.Float64(), Upper: math.Inf(1)})
	}
	for j := range 4 * products {
		c := simplex.Column{Cost: 1 + g.Float64(), Upper: math.Inf(1), Entries: []simplex.Entry{{Row: j % products, Value: 1}}}
		for range 4 {
			c.Entries = append(c.Entries, simplex.Entry{Row: g.IntN(products), Value: -0.3 * g.Float64()})
		}
		p.Columns = append(p.Columns, c)
	}
	return p
}

const linkedProducts = 1000

func TestLinkedPlansChangeMethod(t *testing.T) {
	for want, change := range map[simplex.Status]func(*simplex.Problem){
		simplex.Optimal: func(*simplex.Problem) {},
		simplex.Infeasible: func(p *simplex.Problem) {
			p.Rows = append(p.Rows, simplex.Row{Upper: 100 * linkedProducts})
			for j := range p.Columns {
				p.Columns[j].Entries = append(p.Columns[j].Entries, simplex.Entry{Row: linkedProducts, Value: 1})
			}
		},
		simplex.Unbounded: func(p *simplex.Problem) {
			p.Columns = append(p.Columns, simplex.Column{Cost: -9, Upper: math.Inf(1), Entries: []simplex.Entry{{Row: 0, Value: -1}, {Row: 1, Value: -1}}})
		},
	} {
		p := newLPMaker(1).linked(linkedProducts)
		change(p)
		// Only the interior point method reports every iteration.
		last, interior := 0, 0
		s, _ := simplex.Solve(t.Context(), p, simplex.Options{Progress: func(progress simplex.Progress) {
			if progress.Iterations == last+1 {
				interior = progress.Iterations
			}
			last = progress.Iterations
		}})
		if err := certify(p, s); s.Status != want || err != nil {
			t.Errorf("%s, want %s: %v", s.Status, want, err)
		}
		if interior == 0 || want == simplex.Optimal && s.Iterations > interior+linkedProducts/10 {
			t.Errorf("%s after %d iterations, the last interior one being %d", s.Status, s.Iterations, interior)
		}
	}
}

func TestCoresDoNotChangeTheAnswer(t *testing.T) {
	p := newLPMaker(2).linked(linkedProducts)
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	want := solveLP(t, p)
	runtime.GOMAXPROCS(4)
	if got := solveLP(t, p); !reflect.DeepEqual(got, want) {
		t.Errorf("%v after %d iterations, and on one core %v after %d", got.Objective, got.Iterations, want.Objective, want.Iterations)
	}
}

func TestInteriorPointReportsAndStops(t *testing.T) {
	const stopAt = 3
	p := newLPMaker(3).linked(200)
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	solver, s := solveInside(ctx, t, p, simplex.Options{Progress: func(progress simplex.Progress) {
		if progress.Iterations == stopAt {
			cancel()
		}
	}})
	if s.Status != simplex.Stopped || s.Iterations != stopAt || s.Basis == nil {
		t.Fatalf("%s after %d iterations", s.Status, s.Iterations)
	}
	if s = solver.Solve(t.Context(), simplex.Options{}); s.Status != simplex.Optimal || certify(p, s) != nil {
		t.Errorf("going on: %s: %v", s.Status, certify(p, s))
	}
}
