package solversheets

import (
	"math"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/report"
)

// lastObjective is that of the plan that the result is compared with.
func (p *modelPage) lastObjective() layout.Value {
	if p.Changes == nil {
		return layout.Value{}
	}
	return amount(p.Changes.Objective)
}

func (p *modelPage) lastPlanRemark() string {
	if p.Changes == nil {
		return p.say("There is no earlier plan to compare with.", "Прежнего плана для сравнения нет.")
	}
	return p.SinceLast()
}

func (p *modelPage) movesTable() *layout.Table {
	if p.Changes == nil {
		return &layout.Table{}
	}
	moves := p.Changes.Moves
	t := &layout.Table{
		Title: p.say("The last good plan", "Последний удачный план"), Len: len(moves),
		Note: p.SinceLast() + " " + p.say("Variables that were zero are left out.", "Нулевые переменные не показаны."),
		Columns: []*layout.Column{
			layout.Texts(p.say("Name", "Название"), func(i int) string { return moves[i].Name }),
			report.Linked(layout.Texts(p.say("Cell", "Ячейка"), func(i int) string { return p.Address(moves[i].Cell) }), len(moves), func(i int) model.Cell { return moves[i].Cell }),
			layout.Numbers(p.say("Then", "Было"), layout.Amounts, func(i int) float64 { return moves[i].Old }),
		},
	}
	if p.Plan == nil {
		return t
	}
	t.Title = p.say("What has changed since the last plan", "Что изменилось после прошлого плана")
	t.Note = p.say("The largest changes come first. The workbook keeps its previous plans for this table.",
		"Сначала идут наибольшие изменения. Для этой таблицы книга хранит прежние планы.")
	t.Columns = append(t.Columns,
		&layout.Column{Head: p.say("Now", "Стало"), Kind: layout.Amounts, Value: func(i int) layout.Value {
			if math.IsNaN(moves[i].New) {
				return layout.Text(p.say("removed", "удалена"))
			}
			return layout.Number(moves[i].New)
		}},
		layout.Numbers(p.say("Change", "Разница"), layout.Amounts, func(i int) float64 { return moves[i].New - moves[i].Old }))
	return t
}
