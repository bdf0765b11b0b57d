package report

import (
	"math"
	"slices"
	"strings"
	"time"

	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/internal/table"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// The rows of the summary's first table. Only a plant with machines has the last.
const (
	verdictRow = iota
	headlineRow
	auditRow
	horizonRow
)

// summaryPage places the summary, and the cells of its totals.
func (b *builder) summaryPage() {
	head := b.headTable()
	var parts *layout.Table
	if b.plant != nil && b.plant.Goal == model.LeastCost && (b.plan != nil || b.had(sheet.Plan)) {
		parts = b.partsTable()
	}
	charts, figures := b.panels()
	tables := []*layout.Table{head, parts, b.glanceTable(), charts, b.firstStepsTable(), b.adviceTable(), b.changesTable(), b.findingsTable(), b.contentsTable()}
	tables = append(append(tables, figures...), b.readingTable())
	stamp := Stamp(b.Language, b.options.Version, b.options.Time)
	b.place(sheet.Summary, &layout.Page{Title: b.Say("Summary", "Сводка"), Note: stamp, OnePage: true, Tables: present(tables...)})
	if b.plan == nil {
		return
	}
	b.places.showOnce(recheck.Objective, head.Cell(head.Columns[1], headlineRow))
	if head.Len > horizonRow {
		b.places.showOnce(recheck.Horizon, head.Cell(head.Columns[1], horizonRow))
	}
	if parts == nil {
		return
	}
	b.places.showOnce(recheck.Objective, parts.Cell(parts.Columns[1], parts.Len))
	for row, a := range b.accounts() {
		discounted := parts.Cell(parts.Columns[1], row)
		paid := discounted
		if b.discounted() {
			paid = parts.Cell(parts.Columns[2], row)
		}
		b.places.showOnce(recheck.MoneyOf(a).Discounted, discounted)
		b.places.showOnce(recheck.MoneyOf(a).Paid, paid)
	}
}

// Stamp says what wrote a sheet, and when.
func Stamp(l text.Language, version string, at time.Time) string {
	return l.Say("{0}, {1}. Every run replaces the result sheets, so keep your own work on others.",
		"{0}, {1}. Каждый запуск заменяет листы результатов; свои записи ведите на других.",
		strings.TrimSpace("Kantor "+version), at.Format(l.Say("2 January 2006, 15:04 MST", "02.01.2006 15:04 MST")))
}

func (b *builder) headTable() *layout.Table {
	rows := []fact{
		verdictRow:  {b.Say("Verdict", "Вывод"), Status(b.Language, b.result.Status), sentences(b.verdict(), b.allowedMisses())},
		headlineRow: b.headlineFact(),
		auditRow:    b.auditFact(),
	}
	if b.plant != nil && len(b.plant.Machines) > 0 {
		rows = append(rows, b.horizonFact())
	}
	t := facts("", rows)
	if audit := b.options.Audit; audit.Sheet != "" {
		t.Columns[1].Verdict = true
		t.Columns[1].Formula = func(i int) string {
			return when(i == auditRow, layout.OnSheet(audit.Sheet)+audit.Cell)
		}
	}
	return t
}

func (b *builder) headlineFact() fact {
	if b.plant == nil {
		return fact{label: b.Say("Result", "Результат")}
	}
	m := b.measure()
	f := fact{label: m.head(), remark: b.Say("The goal is {0}.", "Цель: {0}.", b.goalName(b.plant.Goal))}
	switch {
	case b.profitable():
		f.remark = b.Say("Revenue less all costs{0}.", "Выручка за вычетом всех затрат{0}.", when(b.hasPenalties(), b.Say(" and penalties", " и штрафов")))
	case b.plan != nil && b.sells() && b.plan.Money.Revenue > 0 && b.plan.Objective > 0:
		f.remark = b.Say("All costs{0} less the revenue, so this is a loss.", "Все затраты{0} за вычетом выручки, то есть убыток.",
			when(b.hasPenalties(), b.Say(" and penalties", " и штрафы")))
	}
	if n := len(b.plant.Periods); n > 1 {
		f.remark = sentences(f.remark, b.Say("It covers {0} to {1}{2}.", "Периоды: {0} — {1}{2}.",
			b.Quote(b.plant.Periods[0].Name.Text), b.Quote(b.plant.Periods[n-1].Name.Text),
			when(b.discounted(), b.Say(", discounted at {0}% a period", ", с дисконтом {0}% за период", b.amount(100*b.in.Settings.DiscountRate.Value)))))
	}
	if b.plan != nil {
		kind := layout.Amounts
		if b.plant.Goal == model.FewestWorkers {
			kind = layout.Counts
		}
		f.value = layout.Number(m.sign * b.plan.Objective).Like(kind).As(sheet.Headline)
	}
	return f
}

// Status is a verdict in a word or two.
func Status(l text.Language, status model.Status) layout.Value {
	switch status {
	case model.Optimal:
		return layout.Text(l.Say("Optimal", "Оптимум")).As(sheet.Good)
	case model.Stopped:
		return layout.Text(l.Say("Time ran out", "Время вышло")).As(sheet.Marked)
	case model.Infeasible:
		return layout.Text(l.Say("No plan", "Плана нет")).As(sheet.Bad)
	case model.Unbounded:
		return layout.Text(l.Say("Endless profit", "Прибыль без предела")).As(sheet.Bad)
	case model.Invalid:
		return layout.Text(l.Say("Input errors", "Ошибки в данных")).As(sheet.Bad)
	default:
		return layout.Text(l.Say("Not solved", "Не решено")).As(sheet.Bad)
	}
}

func (b *builder) verdict() string {
	switch b.result.Status {
	case model.Optimal:
		return b.optimalVerdict()
	case model.Stopped:
		if b.plan == nil {
			return b.Say("No plan was found in the time allowed, though there may be one. Run again with a longer --time-limit.",
				"За отведённое время план не найден, хотя он может существовать. Повторите расчёт с большим --time-limit.")
		}
		return sentences(b.Say("This plan keeps every rule, but is not proven to be the best.",
			"План выполняет все условия, но не доказано, что он наилучший."), b.roomLeft())
	case model.Infeasible:
		if c := b.result.Conflict; c != nil && c.WholeOnly {
			if b.plant.Format > 1 {
				return b.Say("No plan with whole choices, batches, units and crews keeps every rule. If they could be fractions, there would be one.",
					"При целых решениях, партиях, установках и бригадах выполнить все условия нельзя. С дробными план есть.")
			}
			return b.Say("No plan in whole units keeps every rule. With units of any size there would be one.",
				"В целых установках выполнить все условия нельзя. С установками любого размера план есть.")
		}
		return b.Say("The inputs ask for more than can be done: no plan keeps every rule.", "Исходные данные противоречивы: ни один план не выполняет всех условий.")
	case model.Unbounded:
		return b.Say("As the inputs stand, profit can grow without limit, so no plan is the best.",
			"При таких данных прибыль растёт без предела, поэтому наилучшего плана нет.")
	case model.Invalid:
		return b.Say("Nothing was solved. Correct the errors in the inputs and run again.", "Расчёт не выполнен. Исправьте ошибки в исходных данных и повторите его.")
	default:
		if b.plan != nil {
			return b.Say("Do not use this plan: it does not pass its own audit.", "Не используйте этот план: он не прошёл собственную проверку.")
		}
		return b.Say("No answer passed Kantor's own checks, so none is shown.", "Ни один ответ не прошёл собственную проверку программы, поэтому он не показан.")
	}
}

// optimalVerdict says in what sense the plan is the best.
func (b *builder) optimalVerdict() string {
	ownCase := when(b.result.Hedge != nil, b.Say("The figures here are for the workbook's own case.", "Числа здесь даны для базового варианта."))
	switch {
	case table.Inexact(b.result.Search):
		return sentences(b.Say("This plan keeps every rule, and is within {0}% of the best{1}.",
			"План выполняет все условия и отстаёт от наилучшего{1} не более чем на {0}%.", b.Number(b.gap().Percent()), b.overCases()), ownCase)
	case b.result.Hedge != nil:
		return sentences(b.Say("This plan keeps every rule, and its decisions for now are the best{0}.",
			"План выполняет все условия, и его общие решения — наилучшие{0}.", b.overCases()), ownCase)
	case b.plant != nil && len(b.plant.Aims) > 1:
		return b.Say("This plan keeps every rule, and none meets the aims better, taken in their order.",
			"План выполняет все условия, и ни один другой не достигает целей лучше в заданном порядке.")
	}
	return b.Say("This plan keeps every rule, and no plan is better.", "План выполняет все условия, и лучшего плана нет.")
}

func (b *builder) allowedMisses() string {
	return when(b.plan != nil && slices.ContainsFunc(b.plan.Limits, func(l model.LimitPlan) bool { return l.Missed > 0 }),
		b.Say("It misses some limits that may be missed.", "Отступления есть только от ограничений, которые разрешено нарушать."))
}

// roomLeft says how much better than a stopped plan the best may be.
func (b *builder) roomLeft() string {
	if b.result.Search == nil {
		return ""
	}
	gap := b.gap()
	if math.IsInf(gap.Bound, 0) || math.IsNaN(gap.Bound) {
		return ""
	}
	return b.Say("The best is at most {0} ({1}%) better{2}.", "Наилучший может быть лучше{2} не более чем на {0} ({1}%).",
		b.quantity(minus(gap.Reached, gap.Bound), b.measure().unit), b.Number(gap.Percent()), b.overCases())
}

func (b *builder) auditFact() fact {
	f := fact{label: b.Say("Audit", "Проверка")}
	if b.options.Audit.Sheet == "" {
		f.remark = when(b.plan == nil, b.Say("There is no plan to check.", "Плана нет, проверять нечего."))
		return f
	}
	f.value = layout.Text("PASS").As(sheet.Body)
	if b.options.Audit.Failed {
		f.value = layout.Text("FAIL").As(sheet.Body)
	}
	f.remark = b.Say("Taken from the audit sheet, which says what it checks. If it reads FAIL, solve again before you rely on the plan.",
		"С листа проверки, где сказано, что проверяется. PASS — всё сходится; при FAIL повторите расчёт, прежде чем полагаться на план.")
	return f
}

func (b *builder) horizonFact() fact {
	f := fact{label: b.Say("Horizon, h", "Горизонт, ч")}
	if b.plan == nil {
		return f
	}
	f.value = layout.Number(b.plan.Horizon).Like(layout.Amounts)
	if day := b.plant.DayHours; day > 0 {
		f.remark = b.Say("Days: {1}, of {0} working hours each.", "Дней: {1}, по {0} ч работы.", b.amount(day), b.amount(b.plan.Horizon/day))
	}
	if len(b.plant.Shops) > 1 {
		f.remark = sentences(b.Say("This is the horizon{0}.", "Это горизонт{0}.", b.plant.Where(b.plant.Shops[0].Place)), f.remark)
	}
	return f
}

// partsTable has a row for each account, and the objective as its total. Since that counts a
// profit below zero, the table is folded where there is revenue: it stays for the formulas that point at it.
func (b *builder) partsTable() *layout.Table {
	var discounted, asPaid model.Money
	if b.plan != nil {
		discounted, asPaid = b.plan.Money, b.plan.Paid
	}
	parts := b.accounts()
	sums := func(head string, m model.Money) *layout.Column {
		c := layout.Numbers(head, layout.Amounts, func(i int) float64 { return only(b.plan != nil, *parts[i].In(&m)) })
		c.Foot = layout.Number(only(b.plan != nil, m.Total()))
		return c
	}
	amounts := []*layout.Column{sums(b.money("Amount", "Сумма"), discounted)}
	if b.discounted() {
		amounts = []*layout.Column{sums(b.money("Discounted", "С дисконтом"), discounted), sums(b.money("As paid", "Без дисконта"), asPaid)}
	}
	if b.plan != nil {
		amounts[0].Foot = layout.Number(b.plan.Objective)
	}
	costs := minus(discounted.Total(), -discounted.Revenue)
	notes := layout.Remarks("", func(i int) string {
		return when(parts[i] == domain.CapitalAccount && b.in.Settings.CapitalCharge.Given,
			b.Say("{0} of the capital cost of new capacity", "{0} капитальных затрат на новые мощности", b.amount(100*b.plant.CapitalCharge)+"%")+
				when(b.plant.HasPeriods(), b.Say(", each period", " в каждом периоде")))
	})
	notes.Foot = layout.Text(when(b.profitable(), b.negativeIsProfit()))
	folded := b.sells()
	return &layout.Table{Len: len(parts), Folded: func(int) bool { return folded }, Total: b.total(), Columns: slices.Concat(
		[]*layout.Column{layout.Texts(b.Say("Part of the total", "Состав итога"), func(i int) string { return b.partName(parts[i]) })},
		amounts,
		[]*layout.Column{layout.Numbers(b.Say("Share of costs", "Доля в затратах"), layout.Shares, func(i int) float64 {
			amount := *parts[i].In(&discounted)
			return only(!parts[i].Income && amount != 0, share(amount, costs))
		}), notes})}
}

// changesTable says what changed since the last run.
func (b *builder) changesTable() *layout.Table {
	if b.options.Changed == "" {
		return nil
	}
	return layout.Paragraphs(b.Say("What changed", "Что изменилось"), layout.Text(b.options.Changed))
}

func (b *builder) contentsTable() *layout.Table {
	var entries []finding
	var whom []string
	for _, t := range topics {
		if home := b.home(t.kind); home.Sheet != "" {
			entries = append(entries, finding{home.Sheet, home, t.about.In(b.Language)})
			whom = append(whom, readers[t.reader].In(b.Language))
		}
	}
	t := findingList(b.Say("The sheets, and whom each is for", "Листы, и кому какой нужен"), entries)
	t.Columns = slices.Insert(t.Columns, 1, layout.Texts("", func(i int) string { return whom[i] }))
	// The printed page of a plan has no room for it.
	t.Unprinted = b.plan != nil
	return t
}
