package planner

import (
	"context"
	"math"
	"slices"

	"kantor/internal/domain"
)

// SolveScenarios restarts every scenario from the base's basis, so that no
// answer depends on the order in which they are solved.
func (f *Finding) SolveScenarios(ctx context.Context) []domain.ScenarioResult {
	results := make([]domain.ScenarioResult, len(f.Plant.Input.Scenarios))
	inParallel(len(results), func(i int) { results[i] = f.solveScenario(ctx, f.Plant.Input.Scenarios[i]) })
	return results
}

func (f *Finding) solveScenario(ctx context.Context, scenario domain.Scenario) domain.ScenarioResult {
	result := domain.ScenarioResult{Name: scenario.Name, Status: domain.Stopped, Goal: f.Plant.Goal, Objective: math.NaN()}
	if ctx.Err() != nil {
		result.Problems = (&Finding{Program: f.Program, Status: domain.Stopped}).verdict(nil, nil)
		return result
	}
	plant, g, problems := prepare(scenario.Apply(f.Plant.Input), true)
	if plant == nil {
		result.Status, result.Problems = domain.Invalid, slices.DeleteFunc(problems, func(p domain.Problem) bool { return p.Severity != domain.Error })
		return result
	}
	found := search(ctx, g, g.Carry(f.Program.Program, f.outcome.Basis), nil)
	result.Status, result.Goal = found.Status, plant.Goal
	switch found.Status {
	case domain.Infeasible:
		result.Problems = found.verdict(found.conflict(ctx, false), nil)
	case domain.Unbounded:
		result.Problems = found.verdict(nil, found.loop())
	default:
		result.Problems = found.verdict(nil, nil)
	}
	if plan := found.Plan; plan != nil {
		result.Objective = plan.Objective
		result.Levels = align(f.Plant.Methods, plant.Methods, func(j int) float64 { return plan.Methods[j].Level },
			func(m *domain.Method, _ bool) placed { return placed{m.Name.Text, m.Place} })
		result.Crews = align(f.Plant.Shifts, plant.Shifts, func(v int) int { return plan.Crews[v] },
			func(s *domain.Shift, base bool) placed {
				return placed{s.Name.Text, pick(base, f.Plant, plant).Shops[s.Shop].Place}
			})
	}
	return result
}

type placed struct {
	name string
	domain.Place
}

// align lists a scenario's figures in the base's order, since a row that it adds for one period may bring a method with it.
func align[Item any, Figure int | float64](base, own []Item, figure func(i int) Figure, key func(item *Item, inBase bool) placed) []Figure {
	figures := make([]Figure, len(base))
	var indexes map[placed]int
	for i := range base {
		wanted := key(&base[i], true)
		if i < len(own) && key(&own[i], false) == wanted {
			figures[i] = figure(i)
			continue
		}
		if indexes == nil {
			indexes = make(map[placed]int, len(own))
			for j := range own {
				indexes[key(&own[j], false)] = j
			}
		}
		if j, found := indexes[wanted]; found {
			figures[i] = figure(j)
		}
	}
	return figures
}
