package report

import (
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) limitsPage() *layout.Page {
	if b.plan == nil || len(b.plant.Limits) == 0 {
		return nil
	}
	limits, plans := b.plant.Limits, b.plan.Limits
	cell := func(i int) model.Cell { return limits[i].Row.Name.Cell }
	place := func(i int) model.Place { return limits[i].Place }
	relative := optionalKey(b.Say("Relative to", "Относительно"), len(limits), func(i int) string { return limits[i].Row.RelativeTo.Text })
	site := b.siteKey(place)
	if !slices.ContainsFunc(limits, func(l model.SharedLimit) bool { return l.Row.Site.Text != "" }) {
		site = key{}
	}
	r := b.register(len(limits), func(i int) int { return limits[i].Period },
		key{head: b.Say("Name", "Имя"), name: func(i int) string { return limits[i].Row.Name.Text }},
		key{head: b.Say("Counts", "Что считается"), name: func(i int) string { return limits[i].Measure.Label(b.in.Language) }},
		relative, site,
		key{head: b.Say("Cell", "Ячейка"), name: func(i int) string { return cell(i).String() }, link: cell})

	// A relative limit is shown as the ratio that its Min and Max bound.
	figure := func(i int) float64 { return only(plans[i].Base != 0, plans[i].Value/plans[i].Base) }
	slack := func(i int) float64 {
		row := limits[i].Row
		return only(row.Min.Given || row.Max.Given, max(0, min(minus(figure(i), row.Min.Or(math.Inf(-1))), minus(row.Max.Or(math.Inf(1)), figure(i)))))
	}
	binding := func(i int) bool { return slack(i) == 0 }
	kind := layout.Amounts
	if relative.name != nil {
		kind = layout.Prices
	}
	return b.page(b.Say("Limits", "Ограничения"), sentences(
		b.Say("Slack is the room left to the nearer bound, and a limit with none is marked. Its worth is what easing that bound by one unit would gain, as a rate.",
			"Резерв — расстояние до ближайшей границы; ограничения без резерва выделены. Оценка — выигрыш от смягчения этой границы на единицу (предельный)."),
		when(relative.name != nil, b.Say("A relative limit is shown as a ratio, so a hundredth of its worth is that of one per cent.",
			"Относительное ограничение показано как отношение, поэтому один процент стоит сотую часть его оценки.")),
		b.pricesNote()),
		b.tabulate(heading{whole: true}, r,
			level(b.Say("In the plan", "В плане"), figure).as(kind).marking(sheet.Marked, binding),
			level(b.Say("Min", "Минимум"), func(i int) float64 { return limits[i].Row.Min.Or(math.NaN()) }).as(kind),
			level(b.Say("Max", "Максимум"), func(i int) float64 { return limits[i].Row.Max.Or(math.NaN()) }).as(kind),
			level(b.Say("Slack", "Резерв"), slack).as(kind),
			b.easingGain(withUnit(b.Say("Worth", "Оценка"), b.measure().unit), func(p *model.Prices, i int) float64 {
				// What is in use is fixed when prices are found, so a limit on it has none.
				return only(limits[i].Measure != model.MeasureInUse, tighter(p.Limits[i])*math.Abs(plans[i].Base))
			})))
}
