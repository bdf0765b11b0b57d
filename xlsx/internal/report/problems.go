package report

import (
	"slices"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) problemsPage() *layout.Page {
	problems := b.listedProblems()
	if len(problems) == 0 && b.result.Conflict == nil && b.result.Loop == nil {
		return nil
	}
	message := layout.Texts(b.Say("Message", "Сообщение"), func(i int) string { return problems[i].Message })
	message.Kind = layout.Sentences
	page := &layout.Page{
		Title: b.Say("Problems", "Замечания"),
		Note: b.Say("An error stands in the way of a plan; a warning is worth a look. Click a cell's address to go there.",
			"Ошибка не даёт построить план; предупреждение стоит проверить. Щёлкните адрес ячейки, чтобы перейти к ней."),
		Tables: []*layout.Table{{Len: len(problems), Columns: []*layout.Column{
			b.cells(func(i int) model.Cell { return problems[i].Cell }),
			Severities(b.Language, problems),
			message,
		}}},
	}
	switch {
	case b.result.Conflict != nil:
		page.Tables = append(page.Tables, b.conflictTables(b.result.Conflict)...)
	case len(b.result.Loop) > 0:
		page.Tables = append(page.Tables, b.loopTable(b.result.Loop))
	default:
		page.Freeze = true
	}
	return page
}

// Severities declares the column that tells errors from warnings.
func Severities(l text.Language, problems []model.Problem) *layout.Column {
	return &layout.Column{Head: l.Say("Severity", "Важность"), Value: func(i int) layout.Value {
		if problems[i].Severity == model.Error {
			return layout.Text(l.Say("Error", "Ошибка")).As(sheet.Bad)
		}
		return layout.Text(l.Say("Warning", "Предупреждение")).As(sheet.Marked)
	}}
}

// listedProblems has the errors first. Where tables give the reason that there
// is no plan, its headline and hints stand for the errors that spell it out.
func (b *builder) listedProblems() []model.Problem {
	errors := b.problems(model.Error)
	conflict := b.result.Conflict
	if len(errors) > 0 && (len(b.result.Loop) > 0 || conflict != nil && len(conflict.Members) > 0) {
		errors = errors[:1]
		if conflict != nil {
			errors = append(errors, conflict.Hints...)
		}
	}
	return append(errors, b.problems(model.Warning)...)
}

func (b *builder) problems(severity model.Severity) []model.Problem {
	return slices.DeleteFunc(slices.Clone(b.result.Problems), func(p model.Problem) bool { return p.Severity != severity })
}

// subjects declares the columns that name input figures.
func (b *builder) subjects(subject func(i int) model.Subject) []*layout.Column {
	what := layout.Texts(b.Say("What it is", "Что это"), func(i int) string { return capital(b.plant.Describe(subject(i))) })
	what.Kind = layout.Sentences
	return []*layout.Column{
		b.cells(func(i int) model.Cell { return subject(i).Cell }),
		layout.Texts(b.Say("Figure", "Показатель"), func(i int) string { return subject(i).Field.Label(b.in.Language) }),
		what,
		layout.Numbers(b.Say("Now", "Сейчас"), layout.Figures, func(i int) float64 { return only(subject(i).Field != model.FieldFrom, subject(i).Value) }),
	}
}

func (b *builder) conflictTables(c *model.Conflict) []*layout.Table {
	var tables []*layout.Table
	if len(c.Members) > 0 {
		note := b.Say("These figures cannot all hold together. Without any one of them, the rest can.",
			"Эти условия нельзя выполнить одновременно. Без любого из них остальные выполнимы.")
		if !c.Irreducible {
			note = b.Say("These figures cannot all hold together. Time ran out before the list was cut down, so some may play no part.",
				"Эти условия нельзя выполнить одновременно. Время вышло до сокращения списка, поэтому часть из них может быть ни при чём.")
		}
		tables = append(tables, &layout.Table{
			Title: b.Say("Inputs that conflict", "Противоречащие друг другу данные"), Note: note, Len: len(c.Members),
			Columns: b.subjects(func(i int) model.Subject { return c.Members[i] }),
		})
	}
	changes := func(title, note string, list []model.Change) {
		if len(list) > 0 {
			tables = append(tables, &layout.Table{Title: title, Note: note, Len: len(list), Columns: append(
				b.subjects(func(i int) model.Subject { return list[i].Subject }),
				&layout.Column{Head: b.Say("Change to", "Заменить на"), Kind: layout.Figures, Exact: true, Value: func(i int) layout.Value {
					return layout.Number(list[i].To).As(sheet.Good)
				}},
			)})
		}
	}
	changes(b.Say("The smallest change that gives a plan", "Наименьшее изменение, при котором план есть"), sentences(
		when(len(c.Changes) > 1, b.Say("Make all of these together.", "Внесите все эти изменения вместе.")),
		b.Say("Solving again with this change gave a plan.", "Повторный расчёт с этим изменением дал план.")), c.Changes)
	changes(b.Say("Other ways out", "Другие возможности"),
		b.Say("Any one of these gives a plan by itself.", "Любого из этих изменений достаточно."), c.Alternatives)
	return tables
}

func (b *builder) loopTable(loop []model.LoopStep) *layout.Table {
	return &layout.Table{
		Title: b.Say("The loop that makes money without limit", "Цепочка, которая приносит прибыль без предела"),
		Note: b.Say("These steps can be repeated for ever, and each turn earns the total below. Correct a price or a yield, or give one step a Max or an Available amount.",
			"Эти шаги можно повторять без конца, и каждый оборот приносит указанный итог. Исправьте цену или выход либо задайте одному из шагов «Максимум» или «Доступно»."),
		Len: len(loop), Total: b.total(),
		Columns: append(b.subjects(func(i int) model.Subject { return loop[i].Subject }),
			layout.Numbers(b.Say("Amount in one turn", "Количество за оборот"), layout.Amounts, func(i int) float64 { return loop[i].Amount }),
			layout.Summed(b.money("Gain in one turn", "Прибыль за оборот"), func(i int) float64 { return -loop[i].Cost })),
	}
}
