package report

import (
	"math"

	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// sweepTables give each sweep as a table and a curve.
func (b *builder) sweepTables() []*layout.Table {
	var tables []*layout.Table
	for rest := b.result.Scenarios; len(rest) > 0; {
		n := 1
		for n < len(rest) && rest[n].Sweep == rest[0].Sweep {
			n++
		}
		if rest[0].Sweep.Text != "" {
			tables = append(tables, b.sweep(rest[:n])...)
		}
		rest = rest[n:]
	}
	return tables
}

func (b *builder) sweep(steps []model.ScenarioResult) []*layout.Table {
	m, name := b.measure(), steps[0].Sweep.Text
	shown := func(i int) float64 { return only(steps[i].Goal == b.plant.Goal, m.sign*steps[i].Objective) }
	change := func(i int) float64 {
		if i == 0 {
			return math.NaN()
		}
		return minus(shown(i), shown(i-1))
	}
	values := layout.Numbers(b.Say("Value or factor", "Значение или множитель"), layout.Figures, func(i int) float64 { return steps[i].Step.Value })
	objective := layout.Numbers(m.head(), layout.Amounts, shown)
	t := &layout.Table{
		Title: b.Say("{0}, step by step", "{0}: шаг за шагом", name), Len: len(steps),
		Note: b.Say("A step with no plan leaves a gap in the curve.", "Шаг без плана оставляет разрыв на кривой."),
		Columns: append([]*layout.Column{
			values,
			{Head: b.Say("Verdict", "Вывод"), Value: func(i int) layout.Value { return Status(b.Language, steps[i].Status) }},
			objective,
			layout.Numbers(b.Say("Change from the step before", "Изменение за шаг"), layout.Amounts, change),
			layout.Numbers(b.Say("For each unit of the step", "На единицу шага"), layout.Amounts, func(i int) float64 {
				return change(i) / (steps[i].Step.Value - steps[max(0, i-1)].Step.Value)
			}),
		}, b.outcomeColumns(steps)...),
	}
	curve := &layout.Panel{Title: name + ": " + m.head(), Table: t, Labels: values, Series: []*layout.Column{objective}, Shape: layout.Curve}
	return []*layout.Table{t, {Drawings: []layout.Drawing{curve}}}
}
