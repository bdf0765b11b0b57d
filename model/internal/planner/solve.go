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

// Options tune Find.
type Options struct {
	Progress Progress
	// Gap, unless nil, stands in place of the setting Good enough.
	Gap *float64
}

// Progress hears of a running solve: its stage in a few English words, and how far that has come.
type Progress func(stage string, p simplex.Progress)

// Announce tells of a stage that has no measure of progress.
func (tell Progress) Announce(stage string) {
	if tell != nil {
		tell(stage, simplex.Progress{Gap: inf})
	}
}

// Check lists the faults of an input. It resolves the input only if some may show no sooner.
func Check(in *domain.Input) []domain.Problem {
	if !domain.MayHaveChoices(in) && len(in.Actuals) == 0 {
		return validate.Check(in)
	}
	_, problems := Resolve(in)
	return problems
}

// Resolve checks an input and ties its tables together. The plant is nil if a problem is an error.
func Resolve(in *domain.Input) (*domain.Plant, []domain.Problem) {
	plant, problems := checkedPlant(in)
	if plant == nil || !domain.MayHaveChoices(in) {
		return plant, problems
	}
	// Only the program shows that nothing limits a choice.
	if g := build(context.Background(), plant); len(g.Faults) > 0 {
		return nil, slices.Concat(g.Faults, problems)
	}
	return plant, problems
}

func checkedPlant(in *domain.Input) (*domain.Plant, []domain.Problem) {
	problems := validate.Check(in)
	if domain.HasError(problems) {
		return nil, problems
	}
	plant, warnings := resolve.Plant(in)
	return plant, append(problems, warnings...)
}

// prepare checks an input and builds its program, which is nil if a problem is an error.
func prepare(ctx context.Context, in *domain.Input) (*rules.Program, []domain.Problem) {
	plant, problems := checkedPlant(in)
	if plant == nil {
		return nil, problems
	}
	g := build(ctx, plant)
	if len(g.Faults) > 0 {
		return nil, slices.Concat(g.Faults, problems)
	}
	return g, problems
}

func build(ctx context.Context, plant *domain.Plant) *rules.Program {
	g := rules.New(plant)
	g.BoundByCost(ctx)
	return g
}

// Find checks an input and looks for its best plan. The finding is nil if one of the problems is an error.
func Find(ctx context.Context, in *domain.Input, options Options) (*Finding, []domain.Problem) {
	g, problems := prepare(ctx, in)
	if g == nil {
		return nil, problems
	}
	s := searcher{gap: in.Settings.GoodEnough.Value, tell: options.Progress}
	if options.Gap != nil {
		s.gap = *options.Gap
	}
	var found *Finding
	if hedges(in) {
		var faults []domain.Problem
		found, faults = s.hedge(ctx, g)
		problems = slices.Concat(faults, problems)
	} else {
		found = s.search(ctx, g, g.Start(ctx))
	}
	if found == nil {
		return nil, problems
	}
	if found.Status == domain.Invalid {
		return nil, slices.Concat(found.faults, problems)
	}
	if found.Plan != nil && len(g.Plant.Shops) > 0 {
		options.Progress.Announce("making the timetable")
		problems = append(problems, found.staff(ctx)...)
	}
	return found, append(problems, found.warnings()...)
}

func (f *Finding) staff(ctx context.Context) []domain.Problem {
	staffings, err := staffing.Staff(ctx, f.Plant, f.Plan)
	if err != nil {
		f.Status, f.Plan, f.Prices, f.Proofs, f.Hedge = domain.Status(explain.Unfinished(ctx)), nil, nil, nil, nil
		return nil
	}
	f.Staffings = staffings
	return staffing.Warnings(f.Plant, staffings)
}

// Basis is where the search ended.
func (f *Finding) Basis() *simplex.Basis { return f.outcome.Basis }

// Together runs the analyses of a finding. They share the cores if there is a plan, since they then only read the program.
func (f *Finding) Together(analyses ...func()) {
	if f.Plan != nil {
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
	switch {
	case f.doubted != nil:
		return f.doubted.verdict(ctx)
	case f.Status == domain.Infeasible:
		conflict = f.conflict(ctx, true)
	case f.Status == domain.Unbounded:
		loop = f.loop()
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
