package explain_test

import (
	"math"
	"slices"
	"testing"

	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/simplex"
)

// The figures of the workshop, in the order of their declaration.
const (
	wood = iota
	hours
	lead
	chairPrice
	tablePrice
)

// workshop knows nothing of methods or shifts. It earns 3 a chair and 5 a table, within
//
//	chairs + 2 tables ≤ wood     chairs ≤ hours     chairs − tables ≥ lead
func workshop(woodValue, hoursValue, leadValue float64) *linear.Program {
	p, kind := linear.New(0), &linear.Kind{Word: "x"}
	chairs, tables := p.Variable(kind.At(0)), p.Variable(kind.At(1))
	woodRow := p.Row(kind.At(0), linear.NoLower, p.Limit(linear.Figure{Value: woodValue}))
	p.SetUpper(chairs, p.Limit(linear.Figure{Value: hoursValue}))
	leadRow := p.Row(kind.At(1), p.Limit(linear.Figure{Value: leadValue, Signed: true}), linear.NoUpper)
	p.Add(woodRow, chairs, 1)
	p.Add(woodRow, tables, 2)
	p.Add(leadRow, chairs, 1)
	p.Add(leadRow, tables, -1)
	p.Charge(p.Cost(linear.Figure{Value: 3}, -1), chairs, 1)
	p.Charge(p.Cost(linear.Figure{Value: 5}, -1), tables, 1)
	p.MinimiseCosts()
	return p
}

func near(got []float64, want ...float64) bool {
	return slices.EqualFunc(got, want, func(a, b float64) bool { return a == b || math.Abs(a-b) < 1e-9 })
}

func TestPricesAndRangesAreInTheFigures(t *testing.T) {
	p := workshop(10, 4, -1)
	o := explain.Solve(t.Context(), p, explain.Options{})
	if !near(o.X, 4, 3) {
		t.Fatalf("the plan is %v", o.X)
	}
	v := explain.Analyse(p, o, explain.Exact)
	// Wood makes tables, from none up to the five that the lead allows.
	if l := v.Limit(t.Context(), wood); !near([]float64{l.Up, l.Down, l.Taken, l.Low, l.High}, -2.5, -2.5, 10, 4, 14) {
		t.Errorf("wood: %+v", l)
	}
	if l := v.Limit(t.Context(), lead); !near([]float64{l.Price, l.Taken, l.Low, l.High}, 0, 1, math.Inf(-1), 1) {
		t.Errorf("lead: %+v", l)
	}
	if c := v.Costs(t.Context(), []int{chairPrice, tablePrice}); !near([]float64{c[0].Amount, c[0].Low, c[1].Low, c[1].High}, 4, 2.5, 0, 6) {
		t.Errorf("costs: %+v", c)
	}
}

func TestConflictAndRepairAreInTheFigures(t *testing.T) {
	p := workshop(10, 4, 5)
	c := explain.FindConflict(t.Context(), p, explain.Solve(t.Context(), p, explain.Options{}))
	if !slices.Equal(c.Members, []int{hours, lead}) || !c.Irreducible {
		t.Fatalf("conflict %+v", c)
	}
	changes, others := explain.Repair(t.Context(), p, c)
	if len(changes) != 1 || changes[0].Figures[0] != lead || changes[0].To != 4 || len(others) != 1 || others[0].To != 5 {
		t.Errorf("changes %+v, or %+v", changes, others)
	}
}

func TestClosestPointBreaksTheRulesLeast(t *testing.T) {
	// Six chairs pass their own bound, which does not count, and leave wood for two tables.
	if x, _ := explain.Closest(t.Context(), workshop(10, 4, -1), map[linear.Variable]float64{0: 6}, explain.Options{}); !near(x, 6, 2) {
		t.Errorf("got %v", x)
	}
	if x, _ := explain.Closest(t.Context(), workshop(10, 4, -1), map[linear.Variable]float64{0: 12}, explain.Options{}); !near(x, 12, 0) {
		t.Errorf("got %v", x)
	}
}

func TestLeastValueIsTheFirstWithAPlan(t *testing.T) {
	p := workshop(0, 4, 3)
	if value, basis := explain.LeastValue(t.Context(), p, wood); basis == nil || !near([]float64{value}, 3) {
		t.Errorf("got %v", value)
	}
	if _, basis := explain.LeastValue(t.Context(), workshop(0, 4, 5), wood); basis != nil {
		t.Error("no amount of wood gives a plan")
	}
}

func TestLoopNamesWhatRunsAway(t *testing.T) {
	p := workshop(math.Inf(1), math.Inf(1), 0)
	o := explain.Solve(t.Context(), p, explain.Options{})
	cost := 0.0
	for _, step := range explain.FindLoop(p, o) {
		cost += step.Cost
	}
	if o.Status != simplex.Unbounded || cost >= 0 {
		t.Errorf("%s, at %v a turn", o.Status, cost)
	}
}
