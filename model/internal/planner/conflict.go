package planner

import (
	"cmp"
	"context"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
)

// conflict says why there is no plan and, if asked, what would give one.
func (f *Finding) conflict(ctx context.Context, repair bool) *domain.Conflict {
	found := explain.FindConflict(ctx, f.Program.Program, f.outcome, f.FiguresOf(linear.Limit, linear.Condition)...)
	c := &domain.Conflict{Irreducible: found.Irreducible, WholeOnly: found.WholeOnly}
	for _, member := range found.Members {
		c.Members = append(c.Members, f.Subjects[member])
	}
	c.Hints = slices.Concat(f.lackingSources(found), f.lackingMachines(found), f.existingUseHint(c.Members))
	if repair {
		changes, alternatives := explain.Repair(ctx, f.Program.Program, found)
		c.Changes, c.Alternatives = f.changes(changes), f.changes(alternatives)
		slices.SortStableFunc(c.Changes, func(a, b domain.Change) int { return cmp.Compare(a.Field, b.Field) })
	}
	return c
}

// changes names the cells. One that holds at several sites or in several periods names none of them.
func (f *Finding) changes(found []explain.Change) []domain.Change {
	var changes []domain.Change
	for _, change := range found {
		s := f.Subjects[change.Figures[0]]
		for _, other := range change.Figures {
			s.Site = pick(f.Subjects[other].Site == s.Site, s.Site, domain.None)
			s.Period = pick(f.Subjects[other].Period == s.Period, s.Period, domain.None)
		}
		changes = append(changes, domain.Change{Subject: s, To: change.To})
	}
	return changes
}

// existingUseHint explains why a capacity can be too large.
func (f *Finding) existingUseHint(members []domain.Subject) []domain.Problem {
	i := slices.IndexFunc(members, func(s domain.Subject) bool { return f.forcesUse(s, members) })
	if i < 0 {
		return nil
	}
	l, setting := f.language(), f.Plant.Input.Settings.ExistingUse
	return []domain.Problem{fault(pick(setting.Given, setting.Cell, members[i].Cell), l.Say(
		"Existing capacity must be used to at least {0}%. To let more of it stand idle, give the setting Existing use a lower value.",
		"Действующие мощности должны использоваться не меньше чем на {0}%. Чтобы они могли простаивать, уменьшите параметр «Использование действующих».",
		l.Number(100*f.Plant.ExistingUse)))}
}

// forcesUse reports whether a member of a conflict is there because existing capacity must be used.
// It can be too small only if new capacity comes in units or is limited by a budget.
func (f *Finding) forcesUse(s domain.Subject, members []domain.Subject) bool {
	p := f.Plant
	return s.Field == domain.FieldExisting && (!p.WholeUnits || !p.Methods[s.Index].Capacity.UnitSize.Given) &&
		!slices.ContainsFunc(members, func(m domain.Subject) bool {
			return m.Field == domain.FieldMaxLimit && p.Limits[m.Index].Measure == domain.MeasureInvestment
		})
}

// loop is the direction in which the cost falls without end. One turn has one unit of the step that earns most.
func (f *Finding) loop() []domain.LoopStep {
	var steps []domain.LoopStep
	places := map[domain.Subject]int{}
	for _, step := range explain.FindLoop(f.Program.Program, f.outcome) {
		s, paid := f.Payment(step.Variable)
		if i, known := places[s]; known {
			steps[i].Cost += step.Cost
		} else if paid && step.Amount > 0 {
			places[s], steps = len(steps), append(steps, domain.LoopStep{Subject: s, Amount: step.Amount, Cost: step.Cost})
		}
	}
	if len(steps) == 0 {
		return nil
	}
	// The steps are told in the order in which things happen: buy, make, move, sell.
	rank := map[domain.Field]int{domain.FieldPurchasePrice: -2, domain.FieldOperatingCost: -1, domain.FieldSalePrice: 1, domain.FieldSurplusCost: 1}
	slices.SortStableFunc(steps, func(a, b domain.LoopStep) int {
		return cmp.Or(cmp.Compare(rank[a.Field], rank[b.Field]), cmp.Compare(a.Index, b.Index))
	})
	turn := slices.MinFunc(steps, func(a, b domain.LoopStep) int { return cmp.Compare(a.Cost, b.Cost) }).Amount
	for i := range steps {
		steps[i].Amount, steps[i].Cost = steps[i].Amount/turn, steps[i].Cost/turn
	}
	return steps
}
