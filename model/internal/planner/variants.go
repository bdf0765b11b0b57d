package planner

import (
	"context"
	"math"
	"runtime"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/model/internal/resolve"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

// mostAhead bounds the programs that are built ahead of their turn, and so the memory that they take.
const mostAhead = 4

// Objectives is model.Result.Objectives. Building a program takes longer than solving it from
// the last answer, so the programs are built on all cores. They are solved in order.
func Objectives(ctx context.Context, plant *domain.Plant, basis *simplex.Basis, count int, variant func(i int) (*domain.Input, bool)) []float64 {
	built, started := make([]chan *rules.Program, count), 0
	objectives, c := make([]float64, 0, count), chain{plant: plant, basis: basis}
	for i := 0; i < count && ctx.Err() == nil; i++ {
		for ; started < min(count, i+min(runtime.GOMAXPROCS(0), mostAhead)); started++ {
			built[started] = make(chan *rules.Program, 1)
			go func(k int) { built[k] <- programOf(k, variant) }(started)
		}
		objective := math.NaN()
		if g := <-built[i]; g != nil && g.Plant.Goal == plant.Goal {
			var finished bool
			if objective, finished = c.solve(ctx, g); !finished {
				break
			}
		}
		objectives = append(objectives, objective)
	}
	return objectives
}

// programOf is nil for a variant with a fault. Nobody typed the variant as it stands,
// so a breakdown on it counts as one too, and does not cost the user the plan.
func programOf(i int, variant func(i int) (*domain.Input, bool)) (g *rules.Program) {
	defer func() {
		if recover() != nil {
			g = nil
		}
	}()
	in, sound := variant(i)
	if !sound {
		_, g, _ = prepare(in, true)
	} else if g = rules.New(resolve.Plant(in)); len(g.Faults) > 0 {
		return nil
	}
	return g
}

// chain solves programs one after another, each from the last optimum.
type chain struct {
	plant *domain.Plant
	basis *simplex.Basis
	// last is the program of that basis, or nil for the plant's own. solver, unless nil, stands at its optimum.
	last   *rules.Program
	solver *simplex.Solver
}

func (c *chain) solve(ctx context.Context, g *rules.Program) (objective float64, finished bool) {
	var (
		status simplex.Status
		basis  *simplex.Basis
	)
	if linear.HasIntegers(g.Problem) {
		o := explain.Solve(ctx, g.Program, explain.Options{Start: c.carry(g)})
		if c.solver, status, basis = nil, o.Status, o.Basis; status == simplex.Optimal {
			objective = o.Optimum.Objective
		}
	} else {
		s := c.solveContinuous(ctx, g)
		status, basis, objective = s.Status, s.Basis, s.Objective
	}
	if status != simplex.Optimal {
		c.solver = nil
		return math.NaN(), status != simplex.Stopped
	}
	c.last, c.basis = g, basis
	return objective, true
}

// solveContinuous keeps the solver's factors where only bounds and costs differ.
func (c *chain) solveContinuous(ctx context.Context, g *rules.Program) *simplex.Solution {
	lp := g.Problem
	if c.solver == nil || !sameMatrix(c.last.Problem, lp) {
		var err error
		if c.solver, err = simplex.NewSolver(lp); err != nil {
			return &simplex.Solution{Status: simplex.Failed}
		}
		return c.solver.Solve(ctx, simplex.Options{Basis: c.carry(g)})
	}
	for i, row := range lp.Rows {
		c.solver.SetRowBounds(i, row.Lower, row.Upper)
	}
	for j := range lp.Columns {
		c.solver.SetColumnBounds(j, lp.Columns[j].Lower, lp.Columns[j].Upper)
		c.solver.SetCost(j, lp.Columns[j].Cost)
	}
	return c.solver.Solve(ctx, simplex.Options{})
}

// sameMatrix also wants the same constant in the objective, which a solver cannot be given anew.
func sameMatrix(a, b *simplex.Problem) bool {
	return a.Offset == b.Offset && len(a.Rows) == len(b.Rows) &&
		slices.EqualFunc(a.Columns, b.Columns, func(a, b simplex.Column) bool { return slices.Equal(a.Entries, b.Entries) })
}

// carry fits the basis to a program. If rows of the input have come or gone, their indexes have shifted, so it goes by the names.
func (c *chain) carry(g *rules.Program) *simplex.Basis {
	if c.basis == nil || len(c.basis.Rows) == len(g.Problem.Rows) && len(c.basis.Columns) == len(g.Problem.Columns) {
		return c.basis
	}
	if c.last == nil {
		c.last = rules.New(c.plant)
	}
	byName := func(from, to []string, positions []simplex.Position, otherwise simplex.Position) []simplex.Position {
		known, carried := make(map[string]simplex.Position, len(from)), slices.Repeat([]simplex.Position{otherwise}, len(to))
		for i, name := range from {
			known[name] = positions[i]
		}
		for i, name := range to {
			if position, found := known[name]; found {
				carried[i] = position
			}
		}
		return carried
	}
	oldRows, oldColumns := c.last.Names()
	rows, columns := g.Names()
	return &simplex.Basis{Rows: byName(oldRows, rows, c.basis.Rows, simplex.Basic), Columns: byName(oldColumns, columns, c.basis.Columns, simplex.AtLower)}
}
