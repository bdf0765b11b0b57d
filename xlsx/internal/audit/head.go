package audit

import (
	"math"
	"strings"

	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/internal/table"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/schema"
)

func (b *builder) howToRead() string {
	if b.Live && b.options.Calculation.Manual {
		return b.Say(
			"The checks are ordinary formulas, but calculation is set to Manual in this workbook: press Ctrl+Alt+F9 before you trust the verdict. A row passes if its error is within the error allowed. An edit of an input or a result then turns the verdict to FAIL.",
			"Проверки — это обычные формулы, но в книге включены вычисления вручную: прежде чем доверять итогу, нажмите Ctrl+Alt+F9. Строка проходит проверку (PASS), если невязка не больше допуска. После правки исходных данных или результатов и пересчёта итог станет FAIL.")
	}
	if b.Live {
		return b.Say(
			"The checks are ordinary formulas over the input sheets and the plan: click a cell to follow them. A row passes if its error is within the error allowed. An edit of an input or a result turns the verdict to FAIL; then solve again.",
			"Проверки — это обычные формулы по листам исходных данных и плана: щёлкните ячейку, чтобы проследить расчёт. Строка проходит проверку (PASS), если невязка не больше допуска. После правки исходных данных или результатов итог станет FAIL; тогда повторите расчёт.")
	}
	return b.Say(
		"This sheet holds values, not formulas, and will not notice an edit: use the command kantor verify. Formulas are written for up to {0} methods, products, yields, rates and the like in all periods together, and up to {1} cells of inputs and results.",
		"На этом листе значения, а не формулы, и правок он не заметит: используйте команду kantor verify. Формулы записываются, пока способов, продуктов, выходов, норм производительности и тому подобного во всех периодах вместе не больше {0}, а ячеек с данными и результатами не больше {1}.",
		b.Number(liveSize), b.Number(liveCells))
}

// meaning says just what a PASS proves.
func (b *builder) meaning(result *model.Result) string {
	if limit := unproven(b.Language, b.plant, result.Status, b.written.Findings); limit != "" {
		if result.Search != nil {
			limit += b.Say(" The search's bound is {0}.", " Граница перебора — {0}.", b.bound(result))
		}
		return b.Say("PASS proves that the plan keeps every rule and that its totals are right. {0}",
			"PASS доказывает, что план соблюдает все условия и его итоги верны. {0}", limit)
	}
	switch {
	case b.written.Hedged:
		return b.Say(
			"PASS proves that the plan of every case keeps every rule, that the decisions for now are the same in all, and that no other such decisions are better.",
			"PASS доказывает, что в каждом случае план соблюдает все условия, решения на ближайшее время везде одинаковы и лучших таких решений нет.")
	case len(b.plant.Aims) > 1:
		return b.Say(
			"PASS proves that the plan keeps every rule, that its totals are right, and that it meets each aim as well as the earlier ones allow.",
			"PASS доказывает, что план соблюдает все условия, его итоги верны и каждая цель достигнута настолько, насколько позволяют предыдущие.")
	}
	return b.Say("PASS proves that the plan keeps every rule, that its totals are right, and that no plan is better.",
		"PASS доказывает, что план соблюдает все условия, его итоги верны и лучшего плана нет.")
}

// unproven says where the proof that a plan is best falls short, or is "" if it is complete.
func unproven(l text.Language, plant *model.Plant, status model.Status, found recheck.Findings) string {
	var limits []string
	say := func(english, russian string, args ...string) {
		limits = append(limits, l.Say(english, russian, args...))
	}
	unpriced := len(found.Unproved) == max(1, len(plant.Aims)) && !found.HedgeProved
	switch {
	case plant.Goal == model.FewestWorkers:
		say("That fewer workers cannot do the work is not proven here: only a search over whole crews can show it.",
			"Что меньшим числом рабочих обойтись нельзя, здесь не доказано: это показывает только перебор целых бригад.")
	case unpriced:
		say("That the plan is the best is not proven here.", "Что план наилучший, здесь не доказано.")
	case found.Unproved != nil:
		say("These aims have no proof here: {0}.", "Для этих целей здесь нет доказательства: {0}.", l.List(found.Unproved, len(found.Unproved)))
	}
	if !unpriced && found.Whole != (recheck.Whole{}) {
		if len(plant.Aims) > 1 {
			say("Best means that each aim is met as well as the earlier ones allow.", "Наилучший план — тот, где каждая цель достигнута настолько, насколько позволяют предыдущие.")
		}
		say("The plan is proven best for these {0} only: that no others are better, only a search over whole numbers can show.",
			"Доказано, что план наилучший, если оставить как есть {0}: что другие варианты не лучше, показывает только перебор целых чисел.",
			found.Whole.List(l))
	}
	switch {
	case !found.Hedged || found.HedgeProved:
	case found.CasesChecked:
		say("Every case keeps its rules and has the same decisions for now. Those are taken as given: that no others are better is not proven here.",
			"Каждый случай соблюдает свои условия, и решения на ближайшее время везде одинаковы. Они взяты как заданные: что другие не лучше, здесь не доказано.")
	default:
		say("The decisions for now are the same in every case, and are taken as given. The other cases are too large to hold here, so neither their plans nor the choice of those decisions is proven.",
			"Решения на ближайшее время одинаковы во всех случаях и взяты как заданные. Остальные случаи слишком велики для этого листа, поэтому ни их планы, ни выбор этих решений здесь не доказаны.")
	}
	if status == model.Stopped && limits != nil {
		say("The search ran out of time, so a better plan may exist.", "Перебору не хватило времени, поэтому лучший план может существовать.")
	}
	return strings.Join(limits, " ")
}

// bound words the search's bound as the summary does its result, with the plan's gap.
func (b *builder) bound(result *model.Result) string {
	gap := table.GapOf((*domain.Plant)(b.plant), result.Plan, result.Search, result.Hedge)
	bound := b.Number(gap.Bound)
	if gap.Bound < 0 && !math.IsInf(gap.Bound, 0) {
		bound = b.Say("a profit of {0}", "прибыль {0}", b.Number(-gap.Bound))
	}
	bound += table.OverCases(result.Hedge).In(b.Language)
	return b.Say("{0}, a gap of {1}%", "{0}, разрыв {1}%", bound, b.Number(gap.Percent()))
}

func (b *builder) percent(share float64) string { return b.Number(100*share) + "%" }

// runTable records what made the plan, with the settings as they were applied.
func (b *builder) runTable(result *model.Result) *layout.Table {
	var labels, values []string
	add := func(label, value string) { labels, values = append(labels, label), append(values, value) }
	p, percent := b.plant, b.percent
	add(b.Say("Program", "Программа"), "Kantor "+b.options.Version)
	add(b.Say("Solved at", "Время расчёта"), b.options.Time.Format("2006-01-02 15:04:05 -07:00"))
	add(b.Say("Fingerprint of the inputs", "Отпечаток исходных данных"), b.record.Fingerprint)
	applied := &model.Input{}
	applied.Settings.Goal.Value, applied.Settings.WholeUnits.Value = p.Goal, p.WholeUnits
	set := func(f *schema.Field, value string) { add(f.Name.In(b.Language), value) }
	chosen := func(f *schema.Field) { set(f, f.Chosen(applied, 0).Name.In(b.Language)) }
	chosen(schema.Goal)
	if p.Input.Settings.CapitalCharge.Given {
		set(schema.CapitalCharge, percent(p.CapitalCharge))
	}
	if len(p.Input.Capacities) > 0 {
		set(schema.ExistingUse, percent(p.ExistingUse))
		chosen(schema.WholeUnits)
		set(schema.UnitTolerance, percent(p.UnitTolerance))
	}
	if rate := p.Input.Settings.DiscountRate; rate.Given {
		add(b.Say("Discount rate", "Ставка дисконтирования"), percent(rate.Value))
	}
	if p.Past > 0 {
		add(b.Say("First planned period", "Первый плановый период"), p.Periods[0].Name.Text)
	}
	if p.Horizon > 0 && len(p.Shops) <= 1 {
		add(b.Say("Horizon, hours", "Горизонт, ч"), b.Number(p.Horizon))
	}
	if result.Search != nil {
		add(b.Say("The search's bound", "Граница перебора"), b.Say("{0}; not checked here", "{0}; здесь не проверяется", b.bound(result)))
	}
	return &layout.Table{Title: b.Say("This run", "Этот расчёт"), Len: len(labels), Columns: []*layout.Column{
		layout.Texts("", func(i int) string { return labels[i] }),
		layout.Remarks("", func(i int) string { return values[i] }),
	}}
}
