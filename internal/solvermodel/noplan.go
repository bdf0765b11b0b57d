package solvermodel

import (
	"context"

	"kantor/internal/domain"
	"kantor/internal/explain"
)

// mostNamed is how many constraints or variables a sentence lists.
const mostNamed = 6

// Conflict is why there is no plan.
type Conflict struct {
	// Members are the constraints that cannot all hold. If Irreducible, none of them can be spared.
	Members     []int
	Irreducible bool
	// WholeOnly says that there would be a plan with fractions.
	WholeOnly bool
	// Changes together give a plan, and so does each of the Alternatives alone.
	Changes, Alternatives []Change
}

// Change is a new right side for some constraints that share it. Of one
// that depends on variables, only the constant part is changed.
type Change struct {
	Constraints []int
	From, To    float64
}

// Step is a variable's part in a Runaway, and what that does to the objective.
type Step struct {
	Variable       int
	Amount, Effect float64
}

func (r *Result) explainConflict(ctx context.Context, p program, outcome *explain.Outcome) {
	found := explain.FindConflict(ctx, p.Program, outcome)
	changes, alternatives := explain.Repair(ctx, p.Program, found)
	convert := func(list []explain.Change) (converted []Change) {
		for _, c := range list {
			converted = append(converted, Change{c.Figures, c.From, c.To})
		}
		return converted
	}
	r.Conflict = &Conflict{found.Members, found.Irreducible, found.WholeOnly, convert(changes), convert(alternatives)}
	l, at, message := r.Language, domain.Cell{Sheet: r.Sheet}, r.Verdict()
	if len(found.Members) > 0 {
		rules := make([]string, len(found.Members))
		for k, i := range found.Members[:min(len(rules), mostNamed)] {
			rules[k] = r.Describe(&r.Constraints[i])
		}
		at = r.Constraints[found.Members[0]].Cell
		message += " " + l.Say("The conflict is in {0}.", "Противоречие: {0}.", l.List(rules, mostNamed))
	}
	r.report(domain.Error, at, message)
	if changes := r.Conflict.Changes; changes != nil {
		steps := make([]string, len(changes))
		for k := range changes[:min(len(steps), mostNamed)] {
			steps[k] = r.wordChange(changes[k])
		}
		r.report(domain.Error, r.Constraints[changes[0].Constraints[0]].Source(), l.Say(
			"The smallest change that gives a plan: {0}.", "Наименьшее изменение, при котором план есть: {0}.", l.List(steps, mostNamed)))
	}
}

// Source is the cell to look at for a constraint's right side.
func (c *Constraint) Source() domain.Cell {
	if c.Typed != "" {
		return c.Cell
	}
	return c.Right
}

func (r *Result) wordChange(change Change) string {
	l, c := r.Language, &r.Constraints[change.Constraints[0]]
	if c.RightVaries {
		return l.Say("add {1} to the right side of {0}", "прибавить {1} к правой части {0}", r.Rule(c), l.InFull(change.To-change.From))
	}
	return l.Say("make the right side of {0} {2} instead of {1}", "в правой части {0} поставить {2} вместо {1}", r.Rule(c), l.Number(change.From), l.InFull(change.To))
}

func (r *Result) explainRunaway(p program, outcome *explain.Outcome) {
	var names []string
	for _, step := range explain.FindLoop(p.Program, outcome) {
		if j := int(step.Variable); j < len(r.Variables) {
			r.Runaway, names = append(r.Runaway, Step{j, step.Amount, r.sense() * step.Cost}), append(names, r.Address(r.Variables[j].Cell))
		}
	}
	at, message := r.Objective.Cell, r.Verdict()
	if names != nil {
		at = r.Variables[r.Runaway[0].Variable].Cell
		message += " " + r.Language.Say("Nothing stops {0}: a constraint is missing or points the wrong way, or Max and Min are mixed up.",
			"Ничто не ограничивает {0}: ограничение пропущено или направлено не в ту сторону, либо перепутаны максимум и минимум.", r.Language.List(names, mostNamed))
	}
	r.report(domain.Error, at, message)
}
