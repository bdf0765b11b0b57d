package simplex_test

import (
	"context"
	"flag"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"kantor/simplex"
)

var integerSeeds = flag.Int("integer-seeds", 1500, "random integer programs to compare with enumeration")

// An integerCase is a problem, and a box that holds all its integer points.
type integerCase struct {
	simplex.Problem
	box map[int][2]float64
}

func (c *integerCase) column(cost, lower, upper float64, integer bool) int {
	c.Columns = append(c.Columns, simplex.Column{Cost: cost, Lower: lower, Upper: upper, Integer: integer})
	return len(c.Columns) - 1
}

func (c *integerCase) row(lower, upper float64, terms map[int]float64) {
	for j, a := range terms {
		c.Columns[j].Entries = append(c.Columns[j].Entries, simplex.Entry{Row: len(c.Rows), Value: a})
	}
	c.Rows = append(c.Rows, simplex.Row{Lower: lower, Upper: upper})
}

// randomIntegerCase mixes general rows, knapsacks, fixed charges and whole units
// around a point that is feasible more often than not.
func randomIntegerCase(seed int) *integerCase {
	g, inf := rand.New(rand.NewPCG(uint64(seed), 8)), math.Inf(1)
	c := &integerCase{box: map[int][2]float64{}}
	grain := []float64{1, 1, 4, 10, 1000}[g.IntN(5)]
	number := func(low, high float64) float64 { return math.Round(grain*(low+g.Float64()*(high-low))) / grain }
	c.Maximize, c.Offset = g.IntN(2) == 0, number(-9, 9)
	var point []float64
	mixed, widest := g.IntN(2) == 0, []int{1, 1, 3, 7}[g.IntN(4)]
	for points := 1; points < 100 || !mixed && points < 1000; {
		lower, width := float64(g.IntN(3)/2*(g.IntN(7)-4)), 1+g.IntN(widest)
		upper := lower + float64(width)
		j := c.column(number(-9, 9)*float64(min(g.IntN(6), 1)), lower, upper, true)
		c.box[j], points, point = [2]float64{lower, upper}, points*(width+1), append(point, lower+float64(g.IntN(width+1)))
		if g.IntN(8) == 0 {
			c.Columns[j].Lower, c.Columns[j].Upper = -inf, inf
			c.row(3*lower-1, 3*upper+2, map[int]float64{j: 3})
		}
		if !mixed {
			continue
		}
		x, size := c.column(number(-5, 5), 0, 40, false), number(2, 9)
		switch point = append(point, size*(point[j]-lower)); g.IntN(4) {
		case 0:
			huge := math.Pow10(2 + g.IntN(6))
			c.row(-inf, -huge*lower, map[int]float64{x: 1, j: -huge})
		case 1:
			c.Columns[x].Upper = inf
			c.row(-0.9*size*lower, inf, map[int]float64{x: 1, j: -0.9 * size})
			c.row(-inf, -1.1*size*lower, map[int]float64{x: 1, j: -1.1 * size})
		case 2:
			c.row(-inf, -size*lower, map[int]float64{x: 1, j: -size})
		}
	}
	for range 1 + g.IntN(6) {
		terms, activity, least := map[int]float64{}, 0.0, []float64{-9, 1}[g.IntN(2)]
		for j := range c.Columns {
			if g.IntN(3) > 0 {
				terms[j] = number(least, 20)
				activity += terms[j] * point[j]
			}
		}
		activity = math.Round(activity*1e6) / 1e6
		lower, upper := activity-number(-1, 9), activity+number(-1, 9)
		sides := [][2]float64{{-inf, upper}, {-inf, upper}, {lower, inf}, {lower, inf}, {lower, upper}, {activity, activity}}[g.IntN(6)]
		c.row(sides[0], sides[1], terms)
	}
	return c
}

// An enumeration is the best point, or none.
type enumeration struct {
	x         []float64
	objective float64
	// tied says that there may be another that is as good.
	tied bool
}

// enumerate finds the optimum by solving for the continuous columns at every integer point of the box.
func (c *integerCase) enumerate(t *testing.T) (best enumeration) {
	rest := c.Problem
	rest.Columns = slices.DeleteFunc(slices.Clone(c.Columns), func(column simplex.Column) bool { return column.Integer })
	solver, err := simplex.NewSolver(&rest)
	if err != nil {
		t.Fatal(err)
	}
	x := make([]float64, len(c.Columns))
	var visit func(j int, cost float64)
	visit = func(j int, cost float64) {
		if j < len(x) {
			for v := c.box[j][0]; v <= c.box[j][1]; v++ {
				x[j] = v
				visit(j+1, cost+c.Columns[j].Cost*v)
			}
			return
		}
		taken, _ := certifier{p: &c.Problem}.rowSums(x)
		for i, row := range c.Rows {
			lower, upper := tidy(row.Lower-taken[i]), tidy(row.Upper-taken[i])
			if len(rest.Columns) == 0 && (lower > 0 || upper < 0) { // exactly, with no tolerance
				return
			}
			solver.SetRowBounds(i, lower, upper)
		}
		s := solver.Solve(t.Context(), simplex.Options{})
		if s.Status != simplex.Optimal {
			return
		}
		objective := cost + s.Objective
		near := best.x != nil && math.Abs(objective-best.objective) <= 1e-9*(1+math.Abs(objective))
		if best.x == nil || objective > best.objective == c.Maximize {
			best = enumeration{c.merge(x, s.X), objective, hasIdleChoice(&rest, s)}
		}
		best.tied = best.tied || near
	}
	visit(0, 0)
	return best
}

// tidy sheds the rounding error of a sum of decimal fractions.
func tidy(v float64) float64 {
	if v == math.Round(v) {
		return v
	}
	return math.Round(v*1e9) / 1e9
}

// merge gives the point with the integer columns of x, and the given values for the others.
func (c *integerCase) merge(x, continuous []float64) []float64 {
	x = slices.Clone(x)
	for j, column := range c.Columns {
		if !column.Integer {
			x[j], continuous = continuous[0], continuous[1:]
		}
		if math.Abs(x[j]) < 1e-10 { // rounding error
			x[j] = 0
		}
	}
	return x
}

// hasIdleChoice says that some variable could leave its bound at no cost.
func hasIdleChoice(p *simplex.Problem, s *simplex.Solution) bool {
	const noise = 1e-9
	for j, position := range s.Basis.Columns {
		if position != simplex.Basic && math.Abs(s.ReducedCosts[j]) < noise {
			return true
		}
	}
	for i, position := range s.Basis.Rows {
		if position != simplex.Basic && p.Rows[i].Lower < p.Rows[i].Upper && math.Abs(s.Duals[i]) < noise {
			return true
		}
	}
	return false
}

// inOtherUnits rescales the rows, the continuous columns and, by the factor returned, the objective.
func (c *integerCase) inOtherUnits(seed int) (*simplex.Problem, float64) {
	g := rand.New(rand.NewPCG(uint64(seed), 9))
	unit := func() float64 { return math.Pow(10, 6*g.Float64()-3) }
	money, rowUnits := unit(), make([]float64, len(c.Rows))
	p := &simplex.Problem{Maximize: c.Maximize, Offset: money * c.Offset}
	for i, row := range c.Rows {
		rowUnits[i] = unit()
		p.Rows = append(p.Rows, simplex.Row{Lower: row.Lower * rowUnits[i], Upper: row.Upper * rowUnits[i]})
	}
	for _, column := range c.Columns {
		u := 1.0
		if !column.Integer {
			u = unit()
		}
		column.Cost, column.Lower, column.Upper = column.Cost*u*money, column.Lower/u, column.Upper/u
		column.Entries = slices.Clone(column.Entries)
		for k, e := range column.Entries {
			column.Entries[k].Value *= u * rowUnits[e.Row]
		}
		p.Columns = append(p.Columns, column)
	}
	return p, money
}

// solveWhole solves p, and checks any point that comes back.
func solveWhole(ctx context.Context, t *testing.T, p *simplex.Problem, options simplex.Options) *simplex.Solution {
	t.Helper()
	s, err := simplex.Solve(ctx, p, options)
	if err != nil {
		t.Fatal(err)
	}
	if s.X == nil {
		return s
	}
	if err := (certifier{p, s, 1e-9, 1}).feasible(); err != nil {
		t.Error(err)
	}
	for j, x := range s.X {
		if p.Columns[j].Integer && x != math.Round(x) {
			t.Errorf("column %d is %v", j, x)
		}
	}
	return s
}

func TestIntegerProgramsAgreeWithEnumeration(t *testing.T) {
	feasible := 0
	for seed := range *integerSeeds {
		c := randomIntegerCase(seed)
		best := c.enumerate(t)
		want, found := best.objective, best.x != nil
		check := func(p *simplex.Problem, money float64) {
			s := solveWhole(t.Context(), t, p, simplex.Options{})
			slack := 1e-6*math.Abs(want) + 1e-8
			if !found && s.Status != simplex.Infeasible ||
				found && (s.Status != simplex.Optimal || math.Abs(s.Objective/money-want) > slack || math.Abs(s.Bound/money-want) > slack) {
				t.Errorf("seed %d, money %v: got %s %v with the bound %v, want %v (%v)", seed, money, s.Status, s.Objective/money, s.Bound/money, want, found)
			}
		}
		check(&c.Problem, 1)
		check(c.inOtherUnits(seed))
		if found {
			feasible++
		}
	}
	if feasible < *integerSeeds/2 || feasible == *integerSeeds {
		t.Errorf("%d of %d problems were feasible", feasible, *integerSeeds)
	}
}

func TestUnlimitedIntegerColumns(t *testing.T) {
	inf := math.Inf(1)
	type terms = map[int]float64
	for name, c := range map[string]struct {
		costs     []float64
		lower     float64
		rows      func(c *integerCase)
		status    simplex.Status
		objective float64
	}{
		"unbounded": {[]float64{-1, 0}, 0, func(c *integerCase) { c.row(1, 1, terms{0: 3, 1: -7}) }, simplex.Unbounded, 0},
		"only the relaxation is unbounded": {[]float64{-1, 0}, 0, func(c *integerCase) {
			c.row(1, 2, terms{0: 3, 1: -3})
		}, simplex.Infeasible, 0},
		"both even and odd": {[]float64{1, 0, 0}, 0, func(c *integerCase) {
			c.row(0, 0, terms{0: 1, 1: -2})
			c.row(1, 1, terms{0: 1, 2: -2})
		}, simplex.Infeasible, 0},
		"both even and odd, of either sign": {[]float64{1, 0, 0}, -inf, func(c *integerCase) {
			c.row(0, 0, terms{0: 1, 1: -2})
			c.row(1, 1, terms{0: 1, 2: -2})
		}, simplex.Infeasible, 0},
		"a gap that a continuous column cannot fill": {[]float64{-1, 0}, 0, func(c *integerCase) {
			c.row(0.5, 0.5, terms{0: 1, 1: -1, c.column(0, 0, 0.25, false): 1})
		}, simplex.Infeasible, 0},
		"far from the relaxation": {[]float64{1, 0}, 0, func(c *integerCase) { c.row(1, 1, terms{0: 1009, 1: -2003}) }, simplex.Optimal, 1469},
		"free and level":          {[]float64{0, 0, 0}, -inf, func(c *integerCase) { c.row(1, 1, terms{0: 6, 1: 10, 2: 15}) }, simplex.Optimal, 0},
		"level along a ray": {[]float64{1, -1}, -inf, func(c *integerCase) {
			c.row(0.5, inf, terms{0: 1, 1: -1, c.column(3, 0, inf, false): 1})
		}, simplex.Optimal, 1},
		"a huge factor hides a fraction": {[]float64{1000}, 0, func(c *integerCase) {
			x := c.column(1, 0, inf, false)
			c.row(-inf, 0, terms{x: 1, 0: -1e9})
			c.row(5, inf, terms{x: 1, c.column(300, 0, inf, false): 1})
		}, simplex.Optimal, 1005},
		"billions of units": {[]float64{3, 5}, 0, func(c *integerCase) { c.row(4e10+0.5, inf, terms{0: 2, 1: 3}) }, simplex.Optimal, 6e10 + 2},
	} {
		var p integerCase
		for _, cost := range c.costs {
			p.column(cost, c.lower, inf, true)
		}
		c.rows(&p)
		ctx, stop := context.WithCancel(t.Context())
		s := solveWhole(ctx, t, &p.Problem, simplex.Options{Progress: func(now simplex.Progress) {
			if now.Nodes > 100_000 {
				stop()
			}
		}})
		stop()
		if s.Status != c.status || s.Status == simplex.Optimal && math.Abs(s.Objective-c.objective) > 1e-6*c.objective {
			t.Errorf("%s: got %s %v after %d nodes", name, s.Status, s.Objective, s.Nodes)
		}
		if s.Status == simplex.Unbounded && certify(&p.Problem, s) != nil {
			t.Errorf("%s: %v", name, certify(&p.Problem, s))
		}
	}
}

// knapsacks is a problem that takes some thousands of nodes.
func knapsacks() *simplex.Problem {
	g, c := rand.New(rand.NewPCG(1, 2)), integerCase{Problem: simplex.Problem{Maximize: true}}
	for range 30 {
		c.column(100*g.Float64(), 0, 1, true)
	}
	for range 5 {
		terms := map[int]float64{}
		for j := range c.Columns {
			terms[j] = 1000 * g.Float64()
			c.Columns[j].Cost += terms[j] / 5
		}
		c.row(0, 7000, terms)
	}
	return &c.Problem
}

func TestStoppedSearchBracketsTheOptimum(t *testing.T) {
	p := knapsacks()
	full := solveWhole(t.Context(), t, p, simplex.Options{})
	if again := solveWhole(t.Context(), t, p, simplex.Options{}); full.Status != simplex.Optimal || !reflect.DeepEqual(full, again) {
		t.Fatalf("got %+v, and then %+v", full, again)
	}
	for _, nodes := range []int{0, 1, full.Nodes / 4} {
		ctx, stop := context.WithCancel(t.Context())
		s := solveWhole(ctx, t, p, simplex.Options{Progress: func(now simplex.Progress) {
			if now.Nodes >= nodes && !math.IsInf(now.Gap, 1) {
				stop()
			}
		}})
		stop()
		if s.Status != simplex.Stopped || s.X == nil || s.Objective > full.Objective || s.Bound < full.Objective || math.IsInf(s.Bound, 0) {
			t.Errorf("after %d nodes: %s, %v to %v, around %v", nodes, s.Status, s.Objective, s.Bound, full.Objective)
		}
	}
	loose := solveWhole(t.Context(), t, p, simplex.Options{Gap: 0.02})
	if loose.Status != simplex.Optimal || loose.Nodes >= full.Nodes || loose.Bound < full.Objective || loose.Bound > 1.02*loose.Objective {
		t.Errorf("with a gap of 2%%: %s, %v to %v in %d nodes", loose.Status, loose.Objective, loose.Bound, loose.Nodes)
	}
}
