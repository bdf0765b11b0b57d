package report

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) rampsPage() *layout.Page {
	if b.plan == nil || len(b.plant.Ramps) == 0 {
		return nil
	}
	ramps, plans := b.plant.Ramps, b.plan.Ramps
	r := b.sited(len(ramps), func(i int) model.Place { return ramps[i].Place },
		key{head: b.Say("Name", "Имя"), name: func(i int) string { return ramps[i].Row.Name.Text }, product: true},
		key{head: b.Say("Counts", "Что считается"), name: func(i int) string { return ramps[i].Measure.Label(b.in.Language) }})
	rise := flow(b.Say("Rise", "Рост"), func(i int) float64 { return plans[i].Rise }).
		marking(sheet.Marked, func(i int) bool { return plans[i].Rise > 0 && reaches(plans[i].Rise, ramps[i].Row.MaxRise) })
	fall := flow(b.Say("Fall", "Спад"), func(i int) float64 { return plans[i].Fall }).
		marking(sheet.Marked, func(i int) bool { return plans[i].Fall > 0 && reaches(plans[i].Fall, ramps[i].Row.MaxFall) })
	b.places.show(recheck.Rise, rise.cell)
	b.places.show(recheck.Fall, fall.cell)
	return b.page(b.Say("Rises and falls", "Рост и спад"), sentences(b.Say(
		"How each figure changes from the period before. A change at its Max is marked. Without a Before, the first period is free and stays blank.",
		"Как меняется каждый показатель по сравнению с прошлым периодом. Выделены изменения, достигшие максимума. Без значения «До начала» первый период свободен и не заполнен."), b.paidNote()),
		b.tabulate(heading{whole: true}, r,
			level(b.Say("Period before", "В прошлом периоде"), func(i int) float64 { return plans[i].Before }),
			level(b.Say("In the plan", "В плане"), func(i int) float64 { return plans[i].Value }),
			rise, fall,
			given(b.Say("Max rise", "Максимальный рост"), func(i int) float64 { return ramps[i].Row.MaxRise.Or(math.NaN()) }),
			given(b.Say("Max fall", "Максимальный спад"), func(i int) float64 { return ramps[i].Row.MaxFall.Or(math.NaN()) }),
			summed(b.money("Cost", "Затраты"), func(i int) float64 {
				return plans[i].Rise*ramps[i].Row.RiseCost.Value + plans[i].Fall*ramps[i].Row.FallCost.Value
			}).when(b.pays(domain.RampAccount))))
}
