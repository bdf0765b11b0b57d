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

// Announce tells of a stage that has no measure of progress.
func (tell Progress) Announce(stage string) {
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

// Find checks an input and looks for its best plan. The finding is nil if one of the problems is an error.
func Find(ctx context.Context, in *domain.Input, tell Progress) (*Finding, []domain.Problem) {
	plant, g, problems := prepare(in, true)
	if plant == nil {
		return nil, problems
	}
	found := search(ctx, g, g.Start(ctx), tell)
	if found.Plan != nil && len(plant.Shops) > 0 {
		tell.Announce("making the timetable")
		staffings, err := staffing.Staff(ctx, plant, found.Plan)
		if err != nil {
			found.Status, found.Plan, found.Prices = domain.Status(explain.Unfinished(ctx)), nil, nil
		} else {
			found.Staffings = staffings
			problems = append(problems, staffing.Warnings(plant, staffings)...)
		}
	}
	return found, problems
}

// Basis is where the search ended.
func (f *Finding) Basis() *simplex.Basis { return f.outcome.Basis }

// Together runs the analyses of a finding. They share the cores if there is a plan, since they then only read the program.
func (f *Finding) Together(analyses ...func()) {
	if f.Plan != nil && len(f.Plant.Input.Draft) > 0 {
		inParallel(len(analyses), func(i int) { analyses[i]() })
		return
	}
	for _, analyse := range analyses {
		analyse()
	}
}

// JudgeDraftHours says whether the user's own loading can be staffed.
func (f *Finding) JudgeDraftHours(ctx context.Context) ([]*domain.DraftHours, []domain.Problem) {
	if len(f.Plant.Input.DraftHours) == 0 {
		return nil, nil
	}
	return staffing.JudgeDraft(ctx, f.Plant)
}

// Verdict says why there is no plan, or none that is proved best.
func (f *Finding) Verdict(ctx context.Context) (conflict *domain.Conflict, loop []domain.LoopStep, problems []domain.Problem) {
	switch f.Status {
	case domain.Infeasible:
		conflict = f.conflict(ctx, true)
	case domain.Unbounded:
		loop = f.loop()
	default:
	}
	return conflict, loop, f.verdict(conflict, loop)
}

// Costs are the unit costs of a plan of least cost.
func (f *Finding) Costs() *domain.Costs {
	if f.Plan == nil || f.Plant.Goal != domain.LeastCost {
		return nil
	}
	return costing.Weigh(f.Ledger, f.Plan)
}

// Sensitivity is nil for a finding with no prices.
func (f *Finding) Sensitivity(ctx context.Context) *domain.Sensitivity {
	if f.Prices == nil {
		return nil
	}
	return f.analyse(ctx, f.Staffings)
}
