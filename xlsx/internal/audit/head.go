package audit

import (
	"slices"
	"strconv"

	"kantor/internal/recheck"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/sheet"
)

// head is the top of the sheet: the verdict, a line for each section, and the facts of the run.
type head struct {
	sections            []*table
	verdict, lines, run *layout.Table
	verdicts            *layout.Column
	failures            *column
}

func (b *builder) newHead(result *model.Result, sections []*table) *head {
	h := &head{sections: sections, run: b.runTable(result)}
	h.verdicts = &layout.Column{Head: b.Say("Check", "Итог"), Verdict: true, Value: func(i int) layout.Value {
		return layout.Text(verdict(h.failures.values[i] == 0))
	}}
	overall := &layout.Column{Verdict: true, Value: func(int) layout.Value { return layout.Text(verdict(h.passes())).As(sheet.Headline) }}
	if b.live {
		h.verdicts.Formula = func(i int) string { return verdictIf(h.failures.address(i) + "=0") }
		overall.Formula = func(int) string {
			return verdictIf(passedIn(h.lines.Range(h.verdicts)) + "=" + strconv.Itoa(len(sections)))
		}
	}
	h.verdict = &layout.Table{Len: 1, Columns: []*layout.Column{
		layout.Texts("", func(int) string { return b.Say("All checks", "Все проверки") }),
		overall,
		sentences("", func(int) string { return b.meaning(result) }),
	}}
	b.page.Note = b.howToRead()

	names := layout.Texts(b.Say("Section", "Раздел"), func(i int) string { return sections[i].title })
	names.Link = func(i int) model.Cell { return sections[i].Cell(sections[i].names, 0) }
	h.lines = &layout.Table{Title: b.Say("What is checked", "Что проверяется"), Len: len(sections), Columns: []*layout.Column{names, h.verdicts}}
	h.failures = b.addColumn(h.lines, b.Say("Rows that fail", "Строк с ошибкой"), layout.Counts)
	h.lines.Columns = append(h.lines.Columns,
		layout.Numbers(b.Say("Rows", "Всего строк"), layout.Counts, func(i int) float64 { return float64(sections[i].Len) }),
		sentences(b.Say("What PASS means", "Что означает PASS"), func(i int) string { return sections[i].proves }))
	return h
}

// sentences is a last column, which reaches the page's edge.
func sentences(head string, text func(i int) string) *layout.Column {
	c := layout.Texts(head, text)
	c.Kind, c.Span = layout.Sentences, layout.Rest
	return c
}

func (h *head) tables() []*layout.Table { return []*layout.Table{h.verdict, h.lines, h.run} }

// fill counts the failures of the sections, which must have been filled, and words the first.
func (h *head) fill() (failure *model.Problem) {
	for i, t := range h.sections {
		if h.failures.set(i, t.failures()); failure == nil && h.failures.values[i] > 0 {
			failure = t.failure()
		}
	}
	return failure
}

func (t *table) failure() *model.Problem {
	i := 0
	for t.passes(i) {
		i++
	}
	return &model.Problem{Severity: model.Error, Cell: t.Cell(t.verdicts, i), Message: t.Say(
		"The plan does not pass its own audit, which reads FAIL under {0}. Do not use it. This is a fault in Kantor: please report it, with the workbook if you can.",
		"План не прошёл собственную проверку: в разделе {0} стоит FAIL. Не используйте его. Это ошибка в Kantor: пожалуйста, сообщите о ней и по возможности приложите книгу.",
		t.Quote(t.title))}
}

func (h *head) passes() bool {
	return !slices.ContainsFunc(h.failures.values, func(n float64) bool { return n != 0 })
}

func (b *builder) howToRead() string {
	if b.live && b.options.Calculation.Manual {
		return b.Say(
			"The checks are ordinary formulas, but calculation is set to Manual in this workbook: press Ctrl+Alt+F9 before you trust the verdict. A row passes if its error is within the error allowed. An edit of an input or a result then turns the verdict to FAIL.",
			"Проверки — это обычные формулы, но в книге включены вычисления вручную: прежде чем доверять итогу, нажмите Ctrl+Alt+F9. Строка проходит проверку (PASS), если невязка не больше допуска. После правки исходных данных или результатов и пересчёта итог станет FAIL.")
	}
	if b.live {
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
	if limit := unproven(b.Language, b.plant, result.Status, result.Prices != nil, b.written.Whole); limit != "" {
		if s := result.Search; s != nil {
			limit += b.Say(" The search's bound is {0}, a gap of {1}.", " Граница перебора — {0}, разрыв {1}.", b.Number(s.Bound), b.percent(s.Gap))
		}
		return b.Say("PASS proves that the plan keeps every rule and that its totals are right. {0}",
			"PASS доказывает, что план соблюдает все условия и его итоги верны. {0}", limit)
	}
	return b.Say("PASS proves that the plan keeps every rule, that its totals are right, and that no plan is better.",
		"PASS доказывает, что план соблюдает все условия, его итоги верны и лучшего плана нет.")
}

// unproven says where the proof that a plan is best falls short, or is "" if it is complete.
func unproven(l text.Language, plant *model.Plant, status model.Status, priced bool, whole recheck.Whole) string {
	var limit string
	switch {
	case plant.Goal == model.FewestWorkers:
		limit = l.Say("That fewer workers cannot do the work is not proven here: only a search over whole crews can show it.",
			"Что меньшим числом рабочих обойтись нельзя, здесь не доказано: это показывает только перебор целых бригад.")
	case !priced:
		limit = l.Say("That the plan is the best is not proven here.", "Что план наилучший, здесь не доказано.")
	case whole != recheck.Whole{}:
		limit = l.Say("The plan is proven best for these {0} only: that no others are better, only a search over whole numbers can show.",
			"Доказано, что план наилучший, если оставить как есть {0}: что другие варианты не лучше, показывает только перебор целых чисел.", whole.List(l))
	}
	if status == model.Stopped && limit != "" {
		limit += l.Say(" The search ran out of time, so a better plan may exist.", " Перебору не хватило времени, поэтому лучший план может существовать.")
	}
	return limit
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
	if p.Horizon > 0 && len(p.Shops) <= 1 {
		add(b.Say("Horizon, hours", "Горизонт, ч"), b.Number(p.Horizon))
	}
	if s := result.Search; s != nil {
		add(b.Say("The search's bound", "Граница перебора"), b.Say("{0}, a gap of {1}; not checked here", "{0}, разрыв {1}; здесь не проверяется", b.Number(s.Bound), percent(s.Gap)))
	}
	return &layout.Table{Title: b.Say("This run", "Этот расчёт"), Len: len(labels), Columns: []*layout.Column{
		layout.Texts("", func(i int) string { return labels[i] }),
		sentences("", func(i int) string { return values[i] }),
	}}
}
