package report

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/recheck"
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
		key{head: b.Say("Name", "Имя"), name: func(i int) string { return limits[i].Row.Name.Text }, product: true},
		key{head: b.Say("Counts", "Что считается"), name: func(i int) string { return limits[i].Measure.Label(b.in.Language) }},
		relative, site,
		optionalKey(b.Say("Partner", "Контрагент"), len(limits), func(i int) string { return limits[i].Row.Partner.Text }),
		optionalKey(b.Say("Adds over", "За период"), len(limits), func(i int) string { return when(limits[i].Row.First.Text != "", limits[i].Row.Period.Text) }),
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
	soft := slices.ContainsFunc(limits, func(l model.SharedLimit) bool { return l.Soft() })
	missed := flow(b.Say("Missed by", "Нарушено на"), func(i int) float64 { return only(limits[i].Soft(), plans[i].Missed) }).
		marking(sheet.Bad, func(i int) bool { return plans[i].Missed > 0 }).when(soft)
	b.places.show(recheck.Missed, missed.cell)
	page := b.page(b.Say("Limits", "Ограничения"), sentences(
		b.Say("Slack is the room left to the nearer bound, and a limit with none is marked. Its worth is what easing that bound by one unit would gain, as a rate.",
			"Резерв — расстояние до ближайшей границы; ограничения без резерва выделены. Оценка — выигрыш от смягчения этой границы на единицу (предельный)."),
		when(relative.name != nil, b.Say("A relative limit is shown as a ratio, so a hundredth of its worth is that of one per cent.",
			"Относительное ограничение показано как отношение, поэтому один процент стоит сотую часть его оценки.")),
		when(soft, b.Say("A limit with a Penalty or a Priority may be missed.", "Ограничение со штрафом или приоритетом можно нарушить.")),
		when(len(b.in.Actuals) > 0, b.Say("A sum over several periods includes the closed ones.", "В сумму за несколько периодов входят и закрытые.")),
		b.pricesNote()),
		b.tabulate(heading{whole: true}, r,
			level(b.Say("In the plan", "В плане"), figure).as(kind).marking(sheet.Marked, binding),
			level(b.Say("Min", "Минимум"), func(i int) float64 { return limits[i].Row.Min.Or(math.NaN()) }).as(kind),
			level(b.Say("Max", "Максимум"), func(i int) float64 { return limits[i].Row.Max.Or(math.NaN()) }).as(kind),
			level(b.Say("Slack", "Резерв"), slack).as(kind),
			b.easingGain(withUnit(b.Say("Worth", "Оценка"), b.measure().unit), func(p *model.Prices, i int) float64 {
				// What is in use is fixed when prices are found, so a limit on it has none.
				return only(limits[i].Measure != model.MeasureInUse, tighter(p.Limits[i])*math.Abs(plans[i].Base))
			}),
			missed,
			given(b.Say("Priority", "Приоритет"), func(i int) float64 { return limits[i].Row.Priority.Or(math.NaN()) }).as(layout.Counts).when(soft),
			flow(b.money("Penalty", "Штраф"), func(i int) float64 {
				return only(!limits[i].Row.Priority.Given, paid(limits[i].Row.Penalty, plans[i].Missed))
			}).when(b.pays(domain.PenaltyAccount))))
	if aims := b.aimsTable(); aims != nil && soft {
		aims.Columns[0].Span = len(r.keys) + int(bit(b.plant.HasPeriods()))
		page.Tables = append(page.Tables, aims)
	}
	return page
}
