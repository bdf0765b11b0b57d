package rules

import "kantor/internal/domain"

// setGoal minimises the costs less the revenue, the horizon, the machine hours, or the crews.
func (g *Program) setGoal() {
	switch g.Plant.Goal {
	case domain.LeastTime:
		g.Minimise(0, g.time)
	case domain.LeastWork:
		g.Minimise(0, g.hours...)
	case domain.FewestWorkers:
		given := 0.0
		for _, shift := range g.Plant.Shifts {
			given += shift.Row.Workers.Value
		}
		g.Minimise(given, g.workers...)
	default:
		g.MinimiseCosts()
	}
}
