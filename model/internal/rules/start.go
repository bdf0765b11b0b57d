package rules

import (
	"context"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// fewestRates is the size of shop from which Start pays.
const fewestRates = 2000

// Start is a basis to solve a large shop's least time from, or nil.
//
// As a variable, the horizon stands in a row for every machine and shift, which makes each step of the simplex
// dense, and most plans tie. As a figure it only sets bounds. So the shop is first solved for the least work
// within the least horizon that leaves a plan, which also settles the tie of the machine hours in advance.
func (g *Program) Start(ctx context.Context) *simplex.Basis {
	if g.time == linear.None || len(g.Plant.Rates) < fewestRates {
		return nil
	}
	plant, in := *g.Plant, *g.Plant.Input
	in.Settings.Horizon = domain.Number{Given: true}
	plant.Input, plant.Goal, plant.Shops = &in, domain.LeastWork, slices.Clone(plant.Shops)
	plant.Shops[0].Length, plant.Shops[0].InDays = in.Settings.Horizon, false
	work := New(&plant)
	horizon, basis := explain.LeastValue(ctx, work.Program, slices.IndexFunc(work.Subjects, func(s domain.Subject) bool { return s.Field == domain.FieldHorizon }))
	if basis == nil {
		return nil
	}
	start := g.Carry(work.Program, basis)
	for v := range g.busy {
		for i, busy := range g.busy[v] {
			if start.Columns[busy] == simplex.AtUpper {
				start.Columns[busy], start.Rows[g.fitRows[v][i]] = simplex.Basic, simplex.AtUpper
			}
		}
	}
	// The horizon enters the basis from above.
	capped := linear.Clone(linear.Relaxed(g.Problem))
	capped.Columns[g.time].Upper, start.Columns[g.time] = horizon*(1+tolerance.Coincidence), simplex.AtUpper
	return linear.Solve(ctx, capped, simplex.Options{Basis: start}).Basis
}
