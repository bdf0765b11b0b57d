package planner

import (
	"context"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

// Export is model.Plant.Program.
func Export(plant *domain.Plant) (problem *simplex.Problem, rowNames, columnNames []string) {
	ctx := context.Background()
	var g *rules.Program
	if hedges(plant.Input) {
		if d, _ := newDoubt(withCommitments(plant, nil)); d != nil {
			g = rules.Join(d.cases, d.until).Program
		}
	}
	if g == nil {
		g = rules.New(plant)
	}
	g.BoundByCost(ctx)
	// Only a solve gives the earlier aims their values, and shows a big-M that rests on costs to be valid.
	if earlier := g.GoalAim(); earlier > 0 || g.RestsOnBudget() {
		o := g.Solve(ctx, explain.Options{Hints: g.Hints(), Gap: plant.Input.Settings.GoodEnough.Value})
		for i := range min(earlier, len(o.Aims)) {
			g.Aims[i].Hold(g.Problem, o.Aims[i].Allowed)
		}
	}
	rowNames, columnNames = g.Names()
	return g.Problem, rowNames, columnNames
}
