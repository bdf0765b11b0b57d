package solversheets

import (
	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/sheet"
)

func (p *modelPage) problemsTable() *layout.Table {
	problems := p.Problems
	return &layout.Table{Title: p.say("Problems", "Замечания"), Len: len(problems), Columns: []*layout.Column{
		report.Linked(layout.Texts(p.say("Cell", "Ячейка"), func(i int) string { return problems[i].Cell.String() }), len(problems), func(i int) model.Cell { return problems[i].Cell }),
		report.Severities(p.Language, problems),
		layout.Remarks(p.say("Message", "Сообщение"), func(i int) string { return problems[i].Message }),
	}}
}

// addReasons shows why there is no best plan.
func (p *modelPage) addReasons() {
	if c := p.Conflict; c != nil {
		caveat := " " + p.say("Only the constraint's right side is meant: if other formulas use the same cell, they change with it.",
			"Речь только о правой части ограничения: если ту же ячейку используют другие формулы, изменятся и они.")
		p.add(p.conflictTable(c),
			p.changesTable(p.say("The smallest change that gives a plan", "Наименьшее изменение, при котором план есть"),
				p.say("Solving again with everything in this table gave a plan.", "Повторный расчёт со всеми изменениями этой таблицы дал план.")+caveat, c.Changes),
			p.changesTable(p.say("Other ways out", "Другие возможности"), p.say("Any one of these gives a plan by itself.", "Любого из этих изменений достаточно."), c.Alternatives))
	}
	steps := p.Runaway
	p.add(&layout.Table{
		Title: p.say("The variables that run away", "Переменные, которые меняются без предела"),
		Note: p.say("This step can be repeated for ever without breaking a constraint, and each time changes the objective by the total below.",
			"Этот шаг можно повторять без конца, не нарушая ограничений, и каждый раз цель меняется на указанный итог."),
		Len: len(steps), Total: p.say("Total", "Итого"),
		Columns: append(p.variableNames(len(steps), func(i int) int { return steps[i].Variable }),
			layout.Numbers(p.say("Change in one step", "Изменение за шаг"), layout.Amounts, func(i int) float64 { return steps[i].Amount }),
			layout.Summed(p.say("Effect on the objective", "Изменение цели"), func(i int) float64 { return steps[i].Effect })),
	})
}

func (p *modelPage) conflictTable(c *solvermodel.Conflict) *layout.Table {
	note := p.say("These cannot all hold together. Without any one of them, the rest can.", "Эти ограничения нельзя выполнить одновременно. Без любого из них остальные выполнимы.")
	if !c.Irreducible {
		note = p.say("These cannot all hold together. The list was not cut down to the end, so some may play no part.",
			"Эти ограничения нельзя выполнить одновременно. Список сокращён не до конца, поэтому часть из них может быть ни при чём.")
	}
	return &layout.Table{
		Title: p.say("Constraints that conflict", "Противоречащие друг другу ограничения"), Len: len(c.Members),
		Note: note + " " + p.say("Variables that are non-negative, whole or binary in Solver stay so throughout.",
			"Неотрицательные, целые и бинарные переменные при этом остаются такими."),
		Columns: append(p.constraintNames(len(c.Members), func(i int) int { return c.Members[i] }), p.presentSides(func(i int) int { return c.Members[i] })),
	}
}

// presentSides declares the right sides of some constraints as they are now.
func (p *modelPage) presentSides(number func(i int) int) *layout.Column {
	return &layout.Column{Head: p.say("Right side", "Правая часть"), Kind: layout.Figures, Value: func(i int) layout.Value {
		if c := &p.Constraints[number(i)]; !c.RightVaries {
			return layout.Number(c.RightConstant)
		}
		return layout.Text(p.say("varies", "переменная"))
	}}
}

func (p *modelPage) changesTable(title, note string, changes []solvermodel.Change) *layout.Table {
	first := func(i int) int { return changes[i].Constraints[0] }
	return &layout.Table{Title: title, Note: note, Len: len(changes), Columns: append(p.constraintNames(len(changes), first), p.presentSides(first),
		&layout.Column{Head: p.say("Change to", "Заменить на"), Kind: layout.Figures, Exact: true, Value: func(i int) layout.Value {
			if p.Constraints[first(i)].RightVaries {
				return layout.Value{}
			}
			return layout.Number(changes[i].To).As(sheet.Good)
		}},
		layout.Numbers(p.say("Change by", "Разница"), layout.Figures, func(i int) float64 { return changes[i].To - changes[i].From }),
	)}
}
