package branch

import (
	"math/rand/v2"
	"testing"

	"kantor/simplex/internal/engine"
	"kantor/simplex/internal/lp"
)

// setUpModel is lot sizing over a few periods, with all that can bend a path: losses, late delivery,
// stock limits, least runs, sales, a shared capacity, rows turned round, and set-ups that count down or to two.
func setUpModel(seed int) *model {
	g := rand.New(rand.NewPCG(uint64(seed), 6))
	sometimes := func() bool { return g.IntN(4) == 0 }
	p := Problem{Program: &lp.Program{}}
	column := func(cost, lower, upper float64, integer bool) int {
		p.Cost, p.Integer = append(p.Cost, cost), append(p.Integer, integer)
		p.Lower, p.Upper = append(p.Lower, lower), append(p.Upper, upper)
		return len(p.Cost) - 1
	}
	var rows []constraint
	add := func(lower, upper float64, entries ...lp.Entry) {
		if sometimes() {
			lower, upper = -3*upper, -3*lower
			for k := range entries {
				entries[k].Value *= -3
			}
		}
		rows = append(rows, constraint{entries, lower, upper})
	}
	term := func(j int, a float64) lp.Entry { return lp.Entry{Index: j, Value: a} }
	var carried, shared []lp.Entry
	for range 2 + g.IntN(4) {
		most, setUp := float64(20+g.IntN(200)), float64(20+g.IntN(80))
		x := column(g.Float64(), 0, inf, false)
		if sometimes() {
			add(-inf, most, term(x, 1), term(column(-setUp, 0, 1, true), most))
		} else {
			y := column(setUp, 0, float64(1+lp.Count(sometimes())), true)
			if add(-inf, 0, term(x, 1), term(y, -most)); sometimes() {
				add(0, inf, term(x, 1), term(y, -5))
			}
		}
		stock := column(0.5+g.Float64(), []float64{0, 0, 0, 2}[g.IntN(4)], []float64{inf, inf, 15}[g.IntN(3)], false)
		balance := append([]lp.Entry{term(x, []float64{1, 1, 0.7}[g.IntN(3)]), term(stock, -1)}, carried...)
		carried, shared = []lp.Entry{term(stock, []float64{1, 1, 0.9}[g.IntN(3)])}, append(shared, term(x, 0.5+g.Float64()))
		if sometimes() {
			late := column(30, 0, 10, false)
			balance, carried = append(balance, term(late, 1)), append(carried, term(late, -1))
		}
		if sometimes() {
			balance = append(balance, term(column(-4*g.Float64(), 0, 6, false), -1))
		}
		demand := float64(g.IntN(14) - 2)
		add(demand, demand+[]float64{0, 0, 3, inf}[g.IntN(4)], balance...)
	}
	add(-inf, 30+60*g.Float64(), shared...)
	p.Matrix.Start = make([]int, len(p.Cost)+1)
	return newModel(p).with(rows, p.Lower, p.Upper)
}

// worstBreach is the most by which a feasible point breaks a cut, found by a linear program for each choice of set-ups.
func worstBreach(t *testing.T, m *model, integers []int, c cut) float64 {
	p := m.Program
	p.Cost = make([]float64, m.columns())
	lp.AddTo(p.Cost, -1, c.entries)
	e, worst := engine.New(&p), -inf
	var visit func(rest []int)
	visit = func(rest []int) {
		if len(rest) > 0 {
			for y := m.Lower[rest[0]]; y <= m.Upper[rest[0]]; y++ {
				e.SetBounds(rest[0], y, y)
				visit(rest[1:])
			}
			return
		}
		if status := e.Solve(t.Context(), engine.Limits{}); status == engine.Optimal {
			worst = max(worst, -e.Objective()-c.limit)
		} else if status != engine.Infeasible {
			worst = inf
		}
	}
	visit(integers)
	return worst
}

func TestCutsKeepEveryPointWithSetUps(t *testing.T) {
	paths, dicuts := 0, 0
	for seed := range 400 {
		m := setUpModel(seed)
		s := newRecord(t.Context(), m, Options{}).newSearch(m, mission{thorough: seed%2 == 0})
		if !s.probeAtRoot() {
			continue
		}
		s.load(m, nil)
		sep := newSeparator(s)
		for round := 0; round < 4 && s.relax(&s.effort.tree) == engine.Optimal; round++ {
			chosen := sep.separate()
			for _, c := range sep.found {
				if breach := worstBreach(t, m, s.integers, c); breach > 1e-7*c.norm {
					t.Fatalf("seed %d: %v cuts a point off by %g", seed, c, breach)
				}
			}
			sep.found = nil
			for i := range m.Rows {
				sep.pathCuts(i)
			}
			paths += len(sep.found)
			sep.found = nil
			sep.dicuts()
			dicuts += len(sep.found)
			s.replaceCuts(chosen, seed%3 == 0)
		}
	}
	if paths < 500 || dicuts < 500 {
		t.Errorf("only %d path and %d dicut inequalities were tried", paths, dicuts)
	}
}
