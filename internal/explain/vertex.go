package explain

import (
	"cmp"
	"context"
	"math"

	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// Vertex is an optimum and the means to explore around it.
//
// A basis gives one price for each limit, and a range in which that basis
// stands. At a degenerate optimum both can mislead: the true slopes on the two
// sides differ from the price, and ranges run on through other bases. The true
// figures come from the cone: the program with only those bounds that the plan
// touches. In it, a step of any length has the slope of a very short one.
type Vertex struct {
	program *linear.Program
	priced  *simplex.Problem
	optimum *simplex.Solution
	// x is the plan, and activities are the rows at it.
	x          []float64
	activities []tolerance.Sum
	largest    float64
	// cone has the bounds of the cone.
	cone *simplex.Problem

	// tied says that some column could enter the basis at no cost.
	tied bool
	// exact says that the model is small enough for slopes and ranges to be followed.
	exact bool

	// main stays at the optimum's basis, and is nil if the model is too large
	// for ranges. The others are made when they are first needed.
	main, inCone, probing *simplex.Solver
	// degenerate takes the place of main: see findDegenerate.
	degenerate *simplex.Solution
}

// Depth is how much work an analysis may take.
type Depth uint8

const (
	// PricesOnly gives no ranges, and NaN for a side whose slope may differ from the price.
	PricesOnly Depth = iota
	// Ranged also gives the ranges in which one basis stands, which may be narrower than the truth.
	Ranged
	// Exact gives both sides' true slopes, and follows ranges to their true ends.
	Exact
)

// Analyse stands at an outcome that has an Optimum. Unless the depth is Exact, Costs may run alongside the other methods.
func Analyse(p *linear.Program, o *Outcome, depth Depth) *Vertex {
	v := vertexOf(p, o)
	v.exact = depth == Exact
	v.activities, v.cone = linear.Activities(v.priced, v.x), coneAt(v.priced, v.x)
	for j := range v.priced.Columns {
		column := &v.priced.Columns[j]
		v.largest = max(v.largest, math.Abs(v.x[j]))
		v.tied = v.tied || v.optimum.Basis.Columns[j] != simplex.Basic && column.Lower < column.Upper && v.reducedCost(v.optimum, j) == 0
	}
	for i, row := range v.priced.Rows {
		v.tied = v.tied || v.optimum.Basis.Rows[i] != simplex.Basic && row.Lower < row.Upper && v.optimum.Duals[i] == 0
	}
	if depth != PricesOnly {
		v.main = v.newSolver()
	}
	if v.main == nil {
		v.degenerate = v.findDegenerate()
	}
	return v
}

func vertexOf(p *linear.Program, o *Outcome) *Vertex {
	return &Vertex{program: p, priced: o.Priced, optimum: o.Optimum, x: pick(o.Best != nil, o.Best, o.X)}
}

// Ranged reports whether ranges are given.
func (v *Vertex) Ranged() bool { return v.main != nil }

// coneAt is a program without the bounds that a point does not touch.
func coneAt(lp *simplex.Problem, x []float64) *simplex.Problem {
	cone := linear.Clone(lp)
	release := func(lower, upper *float64, value, size float64) {
		if *lower < *upper {
			*lower = pick(value-*lower <= tolerance.Coincidence*size, *lower, -inf)
			*upper = pick(*upper-value <= tolerance.Coincidence*size, *upper, inf)
		}
	}
	for j := range cone.Columns {
		column := &cone.Columns[j]
		release(&column.Lower, &column.Upper, x[j], math.Abs(x[j]))
	}
	for i, activity := range linear.Activities(lp, x) {
		release(&cone.Rows[i].Lower, &cone.Rows[i].Upper, activity.Value, activity.Size)
	}
	return cone
}

// newSolver stands at the optimum, or is nil if it cannot.
func (v *Vertex) newSolver() *simplex.Solver {
	solver, err := simplex.NewSolver(v.priced)
	if err != nil {
		return nil
	}
	// The basis is optimal already, so this is one factorisation.
	if solution := solver.Solve(context.Background(), simplex.Options{Basis: v.optimum.Basis}); solution.Status != simplex.Optimal {
		return nil
	}
	return solver
}

// coneSolver is scaled for the real bounds, and has those of the cone. It may be nil.
func (v *Vertex) coneSolver() *simplex.Solver {
	if v.inCone != nil {
		return v.inCone
	}
	if v.inCone = v.newSolver(); v.inCone != nil {
		setAllBounds(v.inCone, v.cone)
	}
	return v.inCone
}

// findDegenerate tells, with one factorisation, which prices may have two sides. It
// gives an arbitrary cost to each basic variable that sits on a bound, and none
// to any other. The prices that result are zero just for the bounds that can
// move a little without pushing on any of those variables.
func (v *Vertex) findDegenerate() *simplex.Solution {
	lp, touched := linear.Clone(v.priced), coneAt(v.priced, CleanValues(v.priced, v.optimum.X, tolerance.Rounding))
	arbitrary := func(position simplex.Position, lower, upper float64, seed int) float64 {
		_, spread := math.Modf(float64(seed+1) * math.Phi)
		return pick(position == simplex.Basic && (lower > -inf || upper < inf), 1+spread, 0)
	}
	free := func(position simplex.Position) (lower, upper float64) {
		reach := pick(position == simplex.Basic, inf, 0)
		return -reach, reach
	}
	rowCosts, columnCosts := make([]float64, len(lp.Rows)), make([]float64, len(lp.Columns))
	for i, position := range v.optimum.Basis.Rows {
		rowCosts[i] = arbitrary(position, touched.Rows[i].Lower, touched.Rows[i].Upper, i)
		lp.Rows[i].Lower, lp.Rows[i].Upper = free(position)
	}
	for j, position := range v.optimum.Basis.Columns {
		column := &lp.Columns[j]
		columnCosts[j] = arbitrary(position, touched.Columns[j].Lower, touched.Columns[j].Upper, len(lp.Rows)+j)
		column.Cost = columnCosts[j]
		column.Cost = linear.ReducedCost(column, rowCosts).Value
		column.Lower, column.Upper = free(position)
	}
	solution := linear.Solve(context.Background(), lp, simplex.Options{Basis: v.optimum.Basis})
	if solution.Status != simplex.Optimal {
		return nil
	}
	for j := range lp.Columns {
		solution.ReducedCosts[j] = linear.ReducedCost(&lp.Columns[j], solution.Duals).Clean() + columnCosts[j]
	}
	for i, cost := range rowCosts {
		solution.Duals[i] += cost
	}
	return solution
}

// reducedCost is that of a column at a solution's duals, without rounding noise.
func (v *Vertex) reducedCost(at *simplex.Solution, j int) float64 {
	if at.Basis.Columns[j] == simplex.Basic {
		return 0
	}
	return linear.ReducedCost(&v.priced.Columns[j], at.Duals).Clear()
}

// columnScale is the size of a column's value or, if that is zero, of the plan's.
func (v *Vertex) columnScale(j int) float64 {
	return cmp.Or(math.Abs(v.x[j]), v.largest, 1)
}

// stepSize is a step along some moves that is of the size of what they move.
func (v *Vertex) stepSize(moves []simplex.Move) float64 {
	stepSize := 0.0
	for _, m := range moves {
		size, rate := 0.0, max(math.Abs(m.Lower), math.Abs(m.Upper))
		if m.Row {
			size = v.activities[m.Index].Size
		} else {
			size = math.Abs(v.x[m.Index])
		}
		if lower, upper := linear.Bounds(v.priced, m); rate > 0 {
			stepSize = max(stepSize, max(size, finiteSize(lower), finiteSize(upper))/rate)
		}
	}
	return cmp.Or(stepSize, v.largest, 1)
}
