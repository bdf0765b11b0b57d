package rules

import (
	"gonum.org/v1/gonum/floats"

	"kantor/internal/domain"
)

// setGoal minimises the costs less the revenue, the horizon, the machine hours, or the crews.
func (g *Program) setGoal() {
	switch g.Plant.Goal {
	case domain.LeastTime:
		g.Minimise(0, g.time)
	case domain.LeastWork:
		g.Minimise(0, variablesOf(g.hours)...)
	case domain.FewestWorkers:
		given := 0.0
		for _, shift := range g.Plant.Shifts {
			given += shift.Row.Workers.Value
		}
		g.Minimise(given, variablesOf(g.workers)...)
	default:
		g.MinimiseCosts()
	}
}

func (g *Program) completeGoal(plan *domain.Plan) {
	p := g.Plant
	if p.Goal != domain.LeastTime && len(p.Shifts) > 0 {
		plan.Horizon = p.Horizon
	}
	switch p.Goal {
	case domain.LeastTime:
		plan.Objective = plan.Horizon
	case domain.LeastWork:
		plan.Objective = floats.Sum(plan.Hours)
	case domain.FewestWorkers:
		plan.Objective = 0
		for _, crew := range plan.Crews {
			plan.Objective += float64(crew)
		}
	default:
		plan.Objective = plan.Money.Total()
	}
}
