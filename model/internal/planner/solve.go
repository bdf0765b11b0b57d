// Package planner takes an input through the steps that lead to a result, and words what the explanations find.
package planner

import (
	"context"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/model/internal/costing"
	"kantor/model/internal/resolve"
	"kantor/model/internal/rules"
	"kantor/model/internal/staffing"
	"kantor/model/internal/validate"
	"kantor/simplex"
)

// Progress hears of a running solve: its stage in a few English words, and how far that has come.
type Progress func(stage string, p simplex.Progress)

func (tell Progress) announce(stage string) {
	if tell != nil {
		tell(stage, simplex.Progress{Gap: inf})
	}
}

// Resolve checks an input and ties its tables together. The plant is nil if a problem is an error.
func Resolve(in *domain.Input) (*domain.Plant, []domain.Problem) {
	plant, _, problems := prepare(in, false)
	return plant, problems
}

// prepare also builds the program, if that is wanted or the only way to find out that a choice has no limit.
func prepare(in *domain.Input, wanted bool) (*domain.Plant, *rules.Program, []domain.Problem) {
	problems := validate.Check(in)
	if domain.HasError(problems) {
		return nil, nil, problems
	}
	plant := resolve.Plant(in)
	if !wanted && !slices.ContainsFunc(plant.Methods, func(m domain.Method) bool { return m.Choice }) &&
		!slices.ContainsFunc(plant.Routes, func(r domain.Route) bool { return r.Choice }) {
		return plant, nil, problems
	}
	g := rules.New(plant)
	if len(g.Faults) > 0 {
		return nil, nil, slices.Concat(g.Faults, problems)
	}
	return plant, g, problems
}

// Solve is model.Solve. It also gives the basis where the search ended.
func Solve(ctx context.Context, in *domain.Input, tell Progress) (*domain.Result, *simplex.Basis) {
	plant, g, problems := prepare(in, true)
	result := &domain.Result{Status: domain.Invalid, Problems: problems, Plant: plant}
	if plant == nil {
		return result, nil
	}
	found := search(ctx, g, g.Start(ctx), tell)
	if found.plan != nil && len(plant.Shops) > 0 {
		tell.announce("making the timetable")
		var err error
		if result.Staffings, err = staffing.Staff(ctx, plant, found.plan); err != nil {
			found.status, found.plan, found.prices = domain.Status(explain.Unfinished(ctx)), nil, nil
		} else {
			result.Staffing = result.Staffings[0]
		}
	}
	result.Status, result.Plan, result.Prices, result.Search = found.status, found.plan, found.prices, found.search()
	tell.announce("explaining the result")
	found.explainWithDraft(ctx, result)
	if result.DraftLoadings, problems = judgeDraftHours(ctx, plant); len(result.DraftLoadings) > 0 {
		result.DraftHours, result.Problems = result.DraftLoadings[0], append(result.Problems, problems...)
	}
	if len(in.Scenarios) > 0 {
		tell.announce("solving the scenarios")
		result.Scenarios = found.solveScenarios(ctx)
	}
	return result, found.outcome.Basis
}

func judgeDraftHours(ctx context.Context, plant *domain.Plant) ([]*domain.DraftHours, []domain.Problem) {
	if len(plant.Input.DraftHours) == 0 {
		return nil, nil
	}
	return staffing.JudgeDraft(ctx, plant)
}

// explainWithDraft costs the draft too, if there is one. The analysis of a plan changes nothing that the draft reads, so the two share the cores.
func (f *finding) explainWithDraft(ctx context.Context, result *domain.Result) {
	if len(f.Plant.Input.Draft) == 0 {
		f.explain(ctx, result)
		return
	}
	var problems []domain.Problem
	parts := []func(){func() { f.explain(ctx, result) }, func() { result.Draft, problems = costDraft(ctx, f.Program, f.plan, f.prices) }}
	if f.plan == nil {
		parts[0]()
		parts[1]()
	} else {
		inParallel(len(parts), func(i int) { parts[i]() })
	}
	result.Problems = append(result.Problems, problems...)
}

// explain adds the analysis of a plan, or the reason that there is none.
func (f *finding) explain(ctx context.Context, result *domain.Result) {
	switch f.status {
	case domain.Infeasible:
		result.Conflict = f.conflict(ctx, true)
	case domain.Unbounded:
		result.Loop = f.loop()
	default:
	}
	result.Problems = append(result.Problems, f.verdict(result.Conflict, result.Loop)...)
	if f.plan != nil && f.Plant.Goal == domain.LeastCost {
		result.Costs = costing.Weigh(f.Plant, f.plan)
	}
	if f.prices != nil {
		result.Sensitivity = f.analyse(ctx, result.Staffings)
	}
}
