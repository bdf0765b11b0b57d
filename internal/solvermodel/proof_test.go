package solvermodel

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"kantor/internal/domain"
)

// TestNeitherUnitsNorFarBoundsChangeTheAnswer restates each constraint in other units, and bounds each variable far away.
func TestNeitherUnitsNorFarBoundsChangeTheAnswer(t *testing.T) {
	solved := 0
	for seed := range uint64(5000) {
		want := randomModel(seed).Solve(t.Context(), nil)
		if want.Status != domain.Optimal {
			continue
		}
		solved++
		random, m := rand.New(rand.NewPCG(seed, 6)), randomModel(seed)
		for i := range m.Constraints {
			c, unit := &m.Constraints[i], math.Pow10(random.IntN(10)-3)
			c.LeftConstant, c.RightConstant = unit*c.LeftConstant, unit*c.RightConstant
			for k := range c.Terms {
				c.Terms[k].Coefficient *= unit
			}
		}
		for j := range m.Variables {
			far := math.Pow10([]int{6 + random.IntN(14), 20 + random.IntN(288)}[random.IntN(2)])
			m.Constraints = append(m.Constraints, Constraint{Relation: AtMost, Terms: []Term{{j, 1}}, RightConstant: far})
		}
		got := m.Solve(t.Context(), nil)
		if got.Status != domain.Optimal || math.Abs(got.Best()-want.Best()) > 1e-6*max(1, math.Abs(want.Best())) {
			t.Errorf("seed %d: %s at %v, want %v", seed, got.Status, got.Best(), want.Best())
		}
	}
	if solved < 500 {
		t.Errorf("only %d models had a best plan", solved)
	}
}

func TestAPlanThatItsPricesDoNotProveIsNotOptimal(t *testing.T) {
	m := withFormulas(&Model{
		Sheet: "S", Goal: Maximum, Objective: Objective{Terms: []Term{{0, 1}}}, Variables: []Variable{{NonNegative: true}},
		Constraints: []Constraint{{Relation: AtMost, Terms: []Term{{0, 1}}, RightConstant: 4}},
	})
	// The formulas leave room that the terms do not, so the constraint's price proves nothing.
	m.At = func(x []float64) Values { return Values{Objective: x[0], Left: x, Right: []float64{5}} }
	r := m.Solve(t.Context(), nil)
	if r.Status != domain.Stopped || r.Best() != 4 || r.Plan.Prices != nil || !strings.Contains(r.Verdict(), "could not prove") || len(r.Problems) == 0 {
		t.Errorf("%s at %v: %s", r.Status, r.Best(), r.Verdict())
	}
}
