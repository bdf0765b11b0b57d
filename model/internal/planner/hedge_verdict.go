package planner

import (
	"context"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/simplex"
)

// verdict says why the cases have no best plan together. One that has none by itself is explained as any plan is.
func (d *doubt) verdict(ctx context.Context) (*domain.Conflict, []domain.LoopStep, []domain.Problem) {
	l := d.plain.language()
	for c, one := range d.cases {
		alone := d.plain
		if c > 0 {
			alone = d.quiet().search(ctx, build(ctx, one.Plant), d.plain.Basis())
		}
		if alone.Status != domain.Status(d.outcome.Status) {
			continue
		}
		conflict, loop, problems := alone.Verdict(ctx)
		if c > 0 {
			problems = inScenario(l, one.Name, problems)
		}
		return conflict, loop, problems
	}
	if d.outcome.Status == simplex.Unbounded {
		return nil, nil, d.plain.wordLoop(nil)
	}

	found := explain.FindConflict(ctx, d.joint.Program.Program, d.outcome, d.joint.FiguresOf(linear.Limit, linear.Condition)...)
	conflict := &domain.Conflict{Irreducible: found.Irreducible, WholeOnly: found.WholeOnly}
	head := domain.Problem{Severity: domain.Error, Cell: d.cases[1].Name.Cell}
	var names []string
	var parts []domain.Problem
	for _, member := range found.Members {
		one, subject := d.cases[d.joint.CaseOf(member)], d.joint.Subjects[member]
		name := pick(one.Name.Text == "", l.Say("the workbook's own figures", "исходные данные книги"), l.Quote(one.Name.Text))
		if !slices.Contains(names, name) {
			names = append(names, name)
			head.Cell = pick(one.Name.Text == "", head.Cell, one.Name.Cell)
		}
		conflict.Members = append(conflict.Members, subject)
		if len(parts) < mostListed {
			parts = append(parts, fault(subject.Cell, l.Say("Part of the conflict, with {2}: {0} ({1}).", "Часть противоречия, случай {2}: {0} ({1}).",
				one.Plant.Describe(subject), l.Number(subject.Value), name)))
		}
	}
	head.Message = l.Say(
		"Each case has a plan, but no one set of decisions for now serves these together: {0}. Allow a shortage or a surplus, mark a method as Flexible, or decide less now.",
		"Для каждого случая план есть, но никакие общие решения не годятся сразу для этих: {0}. Разрешите дефицит или излишек, отметьте способ как гибкий или решайте сейчас меньше.",
		l.List(names, mostListed))
	return conflict, nil, append([]domain.Problem{head}, parts...)
}
