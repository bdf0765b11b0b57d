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
	scenarios := f.Plant.Input.Scenarios
	results := make([]domain.ScenarioResult, len(scenarios))
	// A run is one scenario, or the steps of a sweep. Each step starts from the one before it.
	var runs []domain.Span
	for i, scenario := range scenarios {
		if i > 0 && scenario.Sweep.Text != "" && scenario.Sweep == scenarios[i-1].Sweep {
			runs[len(runs)-1].End++
		} else {
			runs = append(runs, domain.Span{First: i, End: i + 1})
		}
	}
	inParallel(len(runs), func(r int) {
		last := f
		for i := runs[r].First; i < runs[r].End; i++ {
			scenario := scenarios[i]
			results[i] = domain.ScenarioResult{
				Name: scenario.Name, Status: domain.Stopped, Goal: f.Plant.Goal, Objective: math.NaN(),
				Probability: scenario.Probability, Sweep: scenario.Sweep, Step: scenario.Step,
			}
			if found := f.solveScenario(ctx, scenario, last, &results[i]); found != nil && found.Plan != nil {
				last = found
			}
		}
	})
	return results
}

// solveScenario starts from an earlier finding, and returns its own if it had to search.
func (f *Finding) solveScenario(ctx context.Context, scenario domain.Scenario, from *Finding, result *domain.ScenarioResult) *Finding {
	if f.Hedge != nil && scenario.Probability.Given {
		one := f.Hedge.Cases[slices.IndexFunc(f.Hedge.Cases, func(c domain.Case) bool { return c.Name == scenario.Name })]
		result.Status = f.Status
		f.describePlan(one.Plant, one.Plan, result)
		return nil
	}
	if ctx.Err() != nil {
		result.Problems = (&Finding{Program: f.Program, Status: domain.Stopped}).verdict(nil, nil)
		return nil
	}
	g, problems := prepare(ctx, scenario.Apply(f.Plant.Input))
	if g == nil {
		result.Status, result.Problems = domain.Invalid, errorsOf(problems)
		return nil
	}
	found := f.searcher.quiet().search(ctx, g, g.Carry(from.Program.Program, from.Basis()))
	result.Status, result.Goal = found.Status, g.Plant.Goal
	switch found.Status {
	case domain.Invalid:
		result.Problems = found.faults
	case domain.Infeasible:
		result.Problems = found.verdict(found.conflict(ctx, false), nil)
	case domain.Unbounded:
		result.Problems = found.verdict(nil, found.loop())
	default:
		result.Problems = found.verdict(nil, nil)
	}
	if found.Plan != nil {
		f.describePlan(g.Plant, found.Plan, result)
	}
	return found
}

// describePlan puts a scenario's figures in the order of the base's.
func (f *Finding) describePlan(plant *domain.Plant, plan *domain.Plan, result *domain.ScenarioResult) {
	domain.Describe(result, plant, plan)
	result.Levels = align(f.Plant.Methods, plant.Methods, result.Levels, func(m *domain.Method, _ bool) placed {
		return placed{m.Name.Text, m.Place}
	})
	result.Crews = align(f.Plant.Shifts, plant.Shifts, result.Crews, func(s *domain.Shift, base bool) placed {
		return placed{s.Name.Text, pick(base, f.Plant, plant).Shops[s.Shop].Place}
	})
	limits := make([]float64, len(f.Plant.Input.Limits))
	copy(limits, result.Limits)
	result.Limits = limits
}

type placed struct {
	name string
	domain.Place
}

// align lists a scenario's figures in the base's order, since a row that it adds for one period may bring a method with it.
func align[Item any, Figure int | float64](base, own []Item, found []Figure, key func(item *Item, inBase bool) placed) []Figure {
	figures := make([]Figure, len(base))
	var indexes map[placed]int
	for i := range base {
		wanted := key(&base[i], true)
		if i < len(own) && key(&own[i], false) == wanted {
			figures[i] = found[i]
			continue
		}
		if indexes == nil {
			indexes = make(map[placed]int, len(own))
			for j := range own {
				indexes[key(&own[j], false)] = j
			}
		}
		if j, known := indexes[wanted]; known {
			figures[i] = found[j]
		}
	}
	return figures
}
