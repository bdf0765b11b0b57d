package simplex_test

import (
	"math"
	"math/rand/v2"
	"testing"

	"kantor/simplex"
)

// lotSizing draws products that each meet a demand in every period, from stock or by a run of at most bigM
// with a set-up cost. Every third column is a run, and the next its set-up. The optimum is by Wagner and Whitin's recursion.
func lotSizing(seed, products, periods int, bigM float64) (p *simplex.Problem, optimum float64) {
	g, inf := rand.New(rand.NewPCG(uint64(seed), 8)), math.Inf(1)
	p = &simplex.Problem{}
	unit := math.Pow(10, float64(g.IntN(4)-2))
	for range products {
		holding, best := (1+2*g.Float64())/unit, make([]float64, periods+1)
		demand, setUp := make([]float64, periods), make([]float64, periods)
		for t := range periods {
			demand[t], setUp[t] = unit*float64(min(g.IntN(6), 1)*(1+g.IntN(150))), float64(100+g.IntN(800))
			balance, link := len(p.Rows), len(p.Rows)+1
			p.Rows = append(p.Rows, simplex.Row{Lower: demand[t], Upper: []float64{demand[t], inf}[seed%2]}, simplex.Row{Lower: -inf})
			stock := simplex.Column{Cost: holding, Upper: inf, Entries: []simplex.Entry{{Row: balance, Value: -1}}}
			if t+1 < periods {
				stock.Entries = append(stock.Entries, simplex.Entry{Row: balance + 2, Value: 1})
			}
			p.Columns = append(p.Columns,
				simplex.Column{Upper: inf, Entries: []simplex.Entry{{Row: balance, Value: 1}, {Row: link, Value: 1}}},
				simplex.Column{Cost: setUp[t], Upper: 1, Integer: true, Entries: []simplex.Entry{{Row: link, Value: -bigM}}}, stock)
			if best[t+1] = inf; demand[t] == 0 {
				best[t+1] = best[t]
			}
			for run, later, held := t, 0.0, 0.0; run >= 0; run-- {
				best[t+1] = min(best[t+1], best[run]+setUp[run]+held)
				later += demand[run]
				held += holding * later
			}
		}
		optimum += best[periods]
	}
	return p, optimum
}

func TestSetUpCostsCloseAtTheRoot(t *testing.T) {
	for _, bigM := range []float64{2e4, 1e6, 1e9, 1e12} {
		for seed := range 24 {
			p, optimum := lotSizing(seed, 8, 12, bigM)
			s := solveLP(t, p)
			if s.Status != simplex.Optimal || math.Abs(s.Objective-optimum) > 2e-6*optimum || s.Nodes > 10 {
				t.Fatalf("M %g, seed %d: %s %v after %d nodes, want %v", bigM, seed, s.Status, s.Objective, s.Nodes, optimum)
			}
			for j := 0; j < len(s.X); j += 3 {
				if s.X[j+1] != 1 && (s.X[j+1] != 0 || s.X[j] != 0) {
					t.Fatalf("M %g, seed %d: %g is made with a set-up of %g", bigM, seed, s.X[j], s.X[j+1])
				}
			}
		}
	}
}
