package simplex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"kantor/simplex"
)

// A figure has two digits, and up to ten zeros after them. So figures span twelve orders of magnitude, and their sums are exact.
func figure(g *rand.Rand, mostZeros int) float64 {
	zeros := 0
	if g.IntN(3) == 0 {
		zeros = g.IntN(mostZeros + 1)
	}
	return float64(1+g.IntN(99)) * math.Pow10(zeros)
}

// wideIntegerCase has integer columns alone, and rows around a point.
func wideIntegerCase(seed int) *integerCase {
	g, inf := rand.New(rand.NewPCG(uint64(seed), 11)), math.Inf(1)
	c := &integerCase{box: map[int][2]float64{}}
	sign := func() float64 { return float64(1 - 2*(g.IntN(3)/2)) }
	var point []float64
	for points := 1; points < 200; {
		width := 1 + g.IntN(2)*g.IntN(9)
		c.box[c.column(sign()*figure(g, 10), 0, float64(width), true)] = [2]float64{0, float64(width)}
		points, point = points*(width+1), append(point, float64(g.IntN(width+1)))
	}
	for range 1 + g.IntN(4) {
		terms, activity, room := map[int]float64{}, 0.0, 0.0
		for _, j := range g.Perm(len(point))[:2+g.IntN(len(point)-1)] {
			terms[j] = sign() * figure(g, 10)
			activity, room = activity+terms[j]*point[j], math.Abs(terms[j])*float64(g.IntN(3))
		}
		sides := [][2]float64{{-inf, activity + room}, {activity - room, inf}, {activity - room, inf}, {activity, activity + room}}[g.IntN(4)]
		c.row(sides[0], sides[1], terms)
	}
	return c
}

// widePlanCase is a small plan: products over periods with stock, backlog, transfers, set-ups, least lots and batches, on a shared machine.
func widePlanCase(seed int) *integerCase {
	g, inf := rand.New(rand.NewPCG(uint64(seed), 12)), math.Inf(1)
	c := &integerCase{box: map[int][2]float64{}}
	products, periods := 1+g.IntN(3), 2+g.IntN(3)
	balances := make([]map[int]float64, products*periods)
	for k := range balances {
		balances[k] = map[int]float64{}
	}
	// No two costs are alike, so that one plan is the best.
	cost := func(mostZeros int) float64 { return figure(g, mostZeros) * (1 + g.Float64()) / 100 }
	flow := func(from, to int, price float64) int {
		j := c.column(price, 0, inf, false)
		if from >= 0 {
			balances[from][j] = -1
		}
		if to >= 0 {
			balances[to][j] = []float64{1, 1, 0.9, 2.5}[g.IntN(4)]
		}
		return j
	}
	choose := func(x int) {
		if len(c.box) == 7 {
			return
		}
		y, most := c.column(100*cost(10), 0, 1, true), 20*figure(g, 9)
		c.box[y] = [2]float64{0, 1}
		switch g.IntN(6) {
		case 0:
			c.Columns[y].Upper, c.box[y] = 2, [2]float64{0, 2}
			c.row(0, 0, map[int]float64{x: 1, y: -figure(g, 0)})
			return
		case 1:
			c.row(0, inf, map[int]float64{x: 1, y: -figure(g, 0) / 5})
		}
		c.row(-inf, 0, map[int]float64{x: 1, y: -most})
	}
	for t := range periods {
		machine := map[int]float64{}
		for p := range products {
			at := p*periods + t
			made := flow(-1, at, cost(0))
			machine[made] = 1 + g.Float64()
			choose(made)
			flow(-1, at, 5+10*cost(8))
			flow(at, -1, cost(0)*float64(g.IntN(2)))
			if t > 0 {
				flow(at-1, at, cost(0))
			}
			if t > 0 && g.IntN(4) == 0 {
				flow(at, at-1, cost(2))
			}
			if p > 0 && g.IntN(3) == 0 {
				choose(flow(at-periods, at, cost(0)))
			}
		}
		c.row(-inf, 50+3*figure(g, 8), machine)
	}
	for _, terms := range balances {
		demand := figure(g, 1) * float64(min(g.IntN(5), 1))
		c.row(demand, demand, terms)
	}
	return c
}

// relaxationFails says that the judge accepts no answer even with fractions, so that no search begins.
// That befalls about one in 2,500 of the widest programs.
func relaxationFails(t *testing.T, p *simplex.Problem) bool {
	solver, err := simplex.NewSolver(p)
	if err != nil {
		t.Fatal(err)
	}
	return solver.Solve(t.Context(), simplex.Options{}).Status == simplex.Failed
}

func TestNoStepExcludesTheOptimum(t *testing.T) {
	for name, draw := range map[string]func(int) *integerCase{"small figures": randomIntegerCase, "whole": wideIntegerCase, "plans": widePlanCase} {
		watched, seeds := 0, *integerSeeds/3
		for seed := range seeds {
			c := draw(seed)
			best := c.enumerate(t)
			if best.x == nil || relaxationFails(t, &c.Problem) {
				continue
			}
			if best.tied {
				best.x = nil
			} else {
				watched++
			}
			for _, eager := range []bool{false, true} {
				s, err := simplex.Solve(t.Context(), &c.Problem, simplex.Watching(best.x, eager))
				slack := 1e-6*math.Abs(best.objective) + 1e-8
				if err != nil || s.Status != simplex.Optimal || math.Abs(s.Objective-best.objective) > slack {
					t.Errorf("%s, seed %d, eager %v: got %s %v, want %v: %v", name, seed, eager, s.Status, s.Objective, best.objective, err)
				}
			}
		}
		if watched < seeds/3 {
			t.Errorf("%s: only %d of %d had one optimum", name, watched, seeds)
		}
	}
}

// The row's price is so small beside the other costs that its wrong sign is within the engine's tolerance.
func TestATinyPriceOverAWideRange(t *testing.T) {
	var c integerCase
	c.row(5e10+9, 7.5e10+9, map[int]float64{
		c.column(5e5, 0, 1, true): -51, c.column(1.1e7, 0, 1, true): -72, c.column(7e7, 0, 3, true): 66, c.column(-28, 0, 7, true): 2.5e10,
	})
	s, err := simplex.Solve(t.Context(), &c.Problem, simplex.Watching([]float64{0, 0, 0, 3}, true))
	if err != nil || s.Status != simplex.Optimal || s.Objective != -84 {
		t.Errorf("got %s %v: %v", s.Status, s.Objective, err)
	}
}

func TestOneHugeFigureAmongSmallOnes(t *testing.T) {
	inf := math.Inf(1)
	for _, huge := range []float64{1e7, 1e8, 2e9, 1e12} {
		var inCost, inRow integerCase
		inCost.row(18, inf, map[int]float64{inCost.column(huge, 0, 9, true): 1, inCost.column(23, 0, 9, true): 4, inCost.column(9, 0, 9, true): 4})
		inRow.row(5, inf, map[int]float64{inRow.column(100, 0, 1, true): huge, inRow.column(1, 0, 1000, true): 1})
		for want, c := range map[float64]*integerCase{45: &inCost, 5: &inRow} {
			if s := solveWhole(t.Context(), t, &c.Problem, simplex.Options{}); s.Status != simplex.Optimal || s.Objective != want {
				t.Errorf("with %g: got %s %v, want %v", huge, s.Status, s.Objective, want)
			}
		}
	}
}
