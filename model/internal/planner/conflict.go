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
	c.Hints = slices.Concat(f.lackingSources(found), f.existingUseHint(c.Members))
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

// lackingSources names the products and jobs that a conflict needs more of, and that have no source at all.
func (f *Finding) lackingSources(c *explain.Conflict) []domain.Problem {
	p, l := f.Plant, f.language()
	// A product that is made in another period or at another site lacks stock or a route, which the members show.
	sourced, done := map[string]bool{}, make([]bool, len(p.Steps))
	for i := range p.Flows {
		if flow := &p.Flows[i]; flow.Yield.Value > 0 {
			sourced[p.Products[flow.Product].Name.Text] = true
		}
	}
	for _, offer := range p.Offers {
		sourced[p.Products[offer.Product].Name.Text] = true
	}
	for _, rate := range p.Rates {
		done[rate.Step] = true
	}
	var hints []domain.Problem
	for k := range p.Products {
		if product := &p.Products[k]; c.Lacks(f.Balance(k)) && !sourced[product.Name.Text] && !product.Stock.Opening.Given {
			sourced[product.Name.Text], hints = true, append(hints, fault(product.Name.Cell, l.Say(
				"{0} is needed, but nothing makes it and it cannot be bought. Add it to the sheet {1} or Supply.",
				"Продукт {0} нужен, но он не производится и не закупается. Добавьте его на лист «{1}» или «Ресурсы».",
				l.Quote(product.Name.Text), pick(len(p.Input.Costs) > 0, l.Say("Yield", "Выход"), l.Say("Rates", "Производительность")))))
		}
	}
	hints = append(hints, f.cutOff(c)...)
	for s, step := range p.Steps {
		if m := &p.Methods[step.Method]; c.Lacks(f.Step(s)) && !done[s] {
			hints = append(hints, fault(m.Name.Cell, l.Say(
				"The job {0} is needed{1}, but no machine can do {2}. Give some machine a rate for it.",
				"Работа {0} нужна{1}, но {2} не может выполнять ни один станок. Задайте для неё производительность.", l.Quote(m.Name.Text), p.Where(m.Place),
				pick(step.Name.Text == "", l.Say("it", "её"), l.Say("its step {0}", "её этап {0}", l.Quote(step.Name.Text))))))
		}
	}
	return hints
}

// cutOff names the places where a product is needed that can be had only elsewhere or at another time.
func (f *Finding) cutOff(c *explain.Conflict) []domain.Problem {
	p, l := f.Plant, f.language()
	reached, elsewhere := make([]bool, len(p.Products)), map[string]bool{}
	for i := range p.Flows {
		reached[p.Flows[i].Product] = reached[p.Flows[i].Product] || p.Flows[i].Yield.Value > 0
	}
	for k := range p.Products {
		if reached[k] = reached[k] || p.Products[k].Supplied; reached[k] {
			elsewhere[p.Products[k].Name.Text] = true
		}
	}
	for i := range p.Lanes {
		reached[p.Lanes[i].To] = true
	}
	var hints []domain.Problem
	for k := range p.Products {
		product := &p.Products[k]
		stored := product.Stock.Opening.Given || product.Previous != domain.None && p.Products[product.Previous].Stocked
		if c.Lacks(f.Balance(k)) && !reached[k] && !stored && elsewhere[product.Name.Text] {
			hints = append(hints, fault(product.Name.Cell, l.Say(
				"{0} is needed{1}, but is neither made nor bought there, and no route or stock brings it.",
				"Продукт {0} нужен{1}, но там он не производится и не закупается, и нет ни перевозки, ни запаса.", l.Quote(product.Name.Text), p.Where(product.Place))))
		}
	}
	return hints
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
