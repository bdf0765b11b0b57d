package planner_test

import (
	"math"
	"math/rand/v2"
	"os"
	"strconv"
	"testing"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/model/internal/planner"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

func seeds(count uint64) uint64 {
	times, err := strconv.ParseUint(os.Getenv("KANTOR_SEEDS"), 10, 64)
	if err != nil {
		return count
	}
	return count * times
}

func differ(a, b float64) bool { return math.Abs(a-b) > 3e-6*max(1, math.Abs(b)) }

// A big-M may cut off plans, but never all the best ones.
func TestDerivedBoundsKeepTheOptimum(t *testing.T) {
	tried := 0
	for seed := range seeds(400) {
		plant, g := programOf(inputOf(seed))
		if plant == nil || !g.HasSwitches() {
			continue
		}
		tried++
		got := g.Solve(t.Context(), explain.Options{})
		wide := linear.Clone(g.Problem)
		g.Widen(wide)
		want := explain.Solve(t.Context(), g.Variant(wide, len(g.Aims)), explain.Options{})
		if got.Status != want.Status {
			t.Errorf("seed %d: %s, and with a wide big-M %s", seed, got.Status, want.Status)
		} else if got.Status == simplex.Optimal && differ(g.ObjectiveAt(got.X), g.ObjectiveAt(want.X)) {
			t.Errorf("seed %d: %v, and with a wide big-M %v", seed, g.ObjectiveAt(got.X), g.ObjectiveAt(want.X))
		}
	}
	if tried < 60 {
		t.Errorf("only %d inputs had choices", tried)
	}
}

// spread multiplies the fixed costs and the Max figures of an input by powers of ten, over twelve orders of magnitude.
func spread(in *domain.Input, seed uint64) *domain.Input {
	r := rand.New(rand.NewPCG(seed, 2))
	scale := func(n *domain.Number, lowest, highest int) {
		if r.IntN(2) == 0 {
			n.Value *= math.Pow10(lowest + r.IntN(highest-lowest+1))
		}
	}
	for i := range in.Costs {
		scale(&in.Costs[i].Fixed, -3, 9)
	}
	for i := range in.Routes {
		scale(&in.Routes[i].Fixed, -3, 9)
		scale(&in.Routes[i].Max, 0, 12)
	}
	for i := range in.Supplies {
		scale(&in.Supplies[i].Fixed, -3, 9)
		scale(&in.Supplies[i].Available, 0, 12)
	}
	for i := range in.Capacities {
		scale(&in.Capacities[i].Max, 0, 12)
	}
	return in
}

// enumerate tries every way of setting a program's switches, with no big-M, and returns the best point or nil.
func enumerate(t *testing.T, g *rules.Program) (best []float64) {
	switches, x := g.Switches(), make([]float64, len(g.Problem.Columns))
	for ways := range 1 << len(switches) {
		for i, s := range switches {
			x[s.On] = float64(ways >> i & 1)
		}
		solution := linear.Solve(t.Context(), g.Fixed(g.Problem, x), simplex.Options{})
		if solution.Status == simplex.Optimal && (best == nil || solution.Objective < g.ObjectiveAt(best)) {
			best = solution.X
		}
	}
	return best
}

func onlyFewSwitches(g *rules.Program) bool {
	const most = 8
	wholes := 0
	for _, column := range g.Problem.Columns {
		if column.Integer {
			wholes++
		}
	}
	return wholes > 0 && wholes <= most && wholes == len(g.Switches()) && len(g.Aims) == 0
}

func TestPlansWithChoicesMatchEnumeration(t *testing.T) {
	tried := 0
	for seed := range seeds(1500) {
		plant, g := programOf(spread(inputOf(seed), seed))
		if plant == nil || !onlyFewSwitches(g) {
			continue
		}
		best := enumerate(t, g)
		if best == nil {
			continue
		}
		tried++
		plan, faults := planner.Search(t.Context(), g)
		want := g.ObjectiveAt(best)
		// Some optimum with the same choices keeps every big-M.
		held := linear.Clone(g.Problem)
		for _, s := range g.Switches() {
			held.Columns[s.On].Lower, held.Columns[s.On].Upper = best[s.On], best[s.On]
		}
		if within := linear.Solve(t.Context(), linear.Relaxed(held), simplex.Options{}); within.Status != simplex.Optimal || differ(within.Objective, want) {
			t.Errorf("seed %d: the big-Ms leave the best choices %s at %v, want %v", seed, within.Status, within.Objective, want)
		}
		if plan == nil {
			t.Errorf("seed %d: no plan, want %v: %v", seed, want, faults)
		} else if differ(plan.Objective, want) {
			t.Errorf("seed %d: got %v, want %v", seed, plan.Objective, want)
		}
	}
	if tried < 30 {
		t.Errorf("only %d inputs were enumerated", tried)
	}
}
