package report

import (
	"math"
	"slices"
	"strings"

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
	if b.plant != nil && b.plant.Goal == model.LeastCost && (b.plan != nil || b.hadPlan()) {
		parts = b.partsTable()
	}
	b.place(sheet.Summary, &layout.Page{
		Title: b.Say("Summary", "Сводка"), Note: b.stamp(), OnePage: true,
		Tables: present(head, parts, b.largestTable(), b.findingsTable(), b.bottlenecksTable(), b.contentsTable()),
	})
	if b.plan == nil {
		return
	}
	b.places.Objective = head.Cell(head.Columns[1], headlineRow)
	if head.Len > horizonRow {
		b.places.Horizon = head.Cell(head.Columns[1], horizonRow)
	}
	if parts != nil {
		at := func(i int) model.Cell { return parts.Cell(parts.Columns[1], i) }
		b.places.Money = MoneyPlaces{at(0), at(1), at(2), at(3), at(4), at(5), at(6)}
		b.places.Objective = at(parts.Len)
	}
}

// hadPlan reports whether an earlier run wrote a plan, at which the user's formulas may point.
func (b *builder) hadPlan() bool {
	return slices.Contains(b.options.Existing, sheet.ID{Kind: sheet.Plan})
}

func (b *builder) stamp() string {
	return b.Say("{0}, {1}. Every run replaces the result sheets, so keep your own work on others.",
		"{0}, {1}. Каждый запуск заменяет листы результатов; свои записи ведите на других.",
		strings.TrimSpace("Kantor "+b.options.Version), b.options.Time.Format(b.Say("2 January 2006, 15:04 MST", "02.01.2006 15:04 MST")))
}

func (b *builder) headTable() *layout.Table {
	rows := []fact{
		verdictRow:  {b.Say("Verdict", "Вывод"), b.status(b.result.Status), b.verdict()},
		headlineRow: {label: b.Say("Result", "Результат")},
		auditRow:    b.auditFact(),
	}
	if b.plant != nil {
		m := b.measure()
		rows[headlineRow] = fact{label: m.head(), remark: b.Say("The goal is {0}.", "Цель: {0}.", b.goalName(b.plant.Goal))}
		if b.profitable() {
			rows[headlineRow].remark = b.Say("Revenue less all costs, made as great as it can be.", "Выручка за вычетом всех затрат; цель — сделать её наибольшей.")
		}
		if b.plan != nil {
			kind := layout.Amounts
			if b.plant.Goal == model.FewestWorkers {
				kind = layout.Counts
			}
			rows[headlineRow].value = layout.Number(m.sign * b.plan.Objective).Like(kind).As(sheet.Headline)
		}
		if len(b.plant.Machines) > 0 {
			rows = append(rows, b.horizonFact())
		}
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

// status is a verdict in a word or two.
func (b *builder) status(status model.Status) layout.Value {
	switch status {
	case model.Optimal:
		return layout.Text(b.Say("Optimal", "Оптимум")).As(sheet.Good)
	case model.Stopped:
		return layout.Text(b.Say("Time ran out", "Время вышло")).As(sheet.Marked)
	case model.Infeasible:
		return layout.Text(b.Say("No plan", "Плана нет")).As(sheet.Bad)
	case model.Unbounded:
		return layout.Text(b.Say("Endless profit", "Прибыль без предела")).As(sheet.Bad)
	case model.Invalid:
		return layout.Text(b.Say("Input errors", "Ошибки в данных")).As(sheet.Bad)
	default:
		return layout.Text(b.Say("Not solved", "Не решено")).As(sheet.Bad)
	}
}

func (b *builder) verdict() string {
	switch b.result.Status {
	case model.Optimal:
		if search := b.result.Search; search != nil && search.Gap > noise {
			return b.Say("This plan keeps every rule, and none is better by more than {0}.",
				"План выполняет все условия; улучшить его более чем на {0} нельзя.", b.percent(search.Gap))
		}
		return b.Say("This plan keeps every rule, and no plan is better.", "План выполняет все условия, и лучшего плана нет.")
	case model.Stopped:
		if b.plan == nil {
			return b.Say("No plan was found in the time allowed, though there may be one. Run again with a longer --time-limit.",
				"За отведённое время план не найден, хотя он может существовать. Повторите расчёт с большим --time-limit.")
		}
		return sentences(b.Say("This plan keeps every rule, but is not proven to be the best.",
			"План выполняет все условия, но не доказано, что он наилучший."), b.roomLeft())
	case model.Infeasible:
		if c := b.result.Conflict; c != nil && c.WholeOnly {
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
		return b.Say("No answer passed Kantor's own checks, so none is shown.", "Ни один ответ не прошёл собственную проверку программы, поэтому он не показан.")
	}
}

// roomLeft says how much better than a stopped plan the best may be.
func (b *builder) roomLeft() string {
	search := b.result.Search
	if search == nil || math.IsInf(search.Bound, 0) || math.IsNaN(search.Bound) {
		return ""
	}
	return b.Say("The best is at most {0} ({1}) better.", "Наилучший может быть лучше не более чем на {0} ({1}).",
		b.quantity(minus(b.plan.Objective, search.Bound), b.measure().unit), b.percent(search.Gap))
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
	return f
}

// partsTable has its rows in the order of MoneyPlaces, and the objective as its total.
func (b *builder) partsTable() *layout.Table {
	var m model.Money
	objective := math.NaN()
	if b.plan != nil {
		m, objective = b.plan.Money, b.plan.Objective
	}
	charge := when(b.in.Settings.CapitalCharge.Given, b.Say("{0} of the capital cost of new capacity", "{0} капитальных затрат на новые мощности", b.percent(b.plant.CapitalCharge)))
	parts := []struct {
		name, remark string
		amount       float64
	}{
		{b.Say("Operating cost", "Текущие затраты"), "", m.Operating},
		{b.Say("Capital charge", "Приведённые капитальные затраты"), charge, m.Capital},
		{b.Say("Machine hours", "Работа станков"), "", m.Machines},
		{b.Say("Purchases", "Закупки"), "", m.Purchases},
		{b.Say("Shortage cost", "Затраты на дефицит"), "", m.Shortage},
		{b.Say("Surplus cost", "Затраты на излишек"), "", m.Surplus},
		{b.Say("Less revenue", "За вычетом выручки"), "", m.Revenue},
	}
	costs := minus(m.Total(), -m.Revenue)
	amounts := layout.Numbers(b.money("Amount", "Сумма"), layout.Amounts, func(i int) float64 { return only(b.plan != nil, parts[i].amount) })
	amounts.Foot = layout.Number(objective)
	notes := remarks("", func(i int) string { return parts[i].remark })
	notes.Foot = layout.Text(when(b.profitable(), b.negativeIsProfit()))
	return &layout.Table{Len: len(parts), Total: b.total(), Columns: []*layout.Column{
		layout.Texts(b.Say("Part of the total", "Состав итога"), func(i int) string { return parts[i].name }),
		amounts,
		layout.Numbers(b.Say("Share of costs", "Доля в затратах"), layout.Shares, func(i int) float64 {
			return only(i < len(parts)-1 && parts[i].amount != 0, share(parts[i].amount, costs))
		}),
		notes,
	}}
}

// largestTable charts what weighs most in the goal: sums of money, or else the jobs' hours.
func (b *builder) largestTable() *layout.Table {
	const most = 8
	if b.plan == nil {
		return nil
	}
	methods, products := b.plant.Methods, b.plant.Products
	title, head := b.Say("The longest jobs", "Самые долгие работы"), b.Say("Machine hours", "Станко-часы")
	name := func(j int) string { return methods[j].Name.Text }
	sizes := make([]float64, len(methods))
	if b.plant.Goal == model.LeastCost {
		title, head = b.Say("The largest sums", "Крупнейшие суммы"), b.money("Amount", "Сумма")
		for j := range methods {
			sizes[j] = b.plan.Methods[j].Cost()
		}
		trades := b.trades()
		for _, trade := range trades {
			for k := range products {
				sizes = append(sizes, trade.value(k))
			}
		}
		name = func(i int) string {
			if i < len(methods) {
				return when(b.plan.Money.Revenue != 0, b.Say("Cost: ", "Затраты: ")) + methods[i].Name.Text
			}
			i -= len(methods)
			return trades[i/len(products)].item + products[i%len(products)].Name.Text
		}
	} else {
		for r, rate := range b.plant.Rates {
			sizes[rate.Method] += b.plan.Hours[r]
		}
	}
	top := largest(len(sizes), most, func(i int) float64 { return math.Abs(sizes[i]) })
	names := layout.Texts(title, func(i int) string { return name(top[i]) })
	amounts := layout.Numbers(head, layout.Amounts, func(i int) float64 { return sizes[top[i]] })
	return &layout.Table{
		Len: len(top), Columns: []*layout.Column{names, amounts},
		Chart: &layout.Chart{Labels: names, Series: []*layout.Column{amounts}, Beside: true},
	}
}

func (b *builder) contentsTable() *layout.Table {
	var entries []finding
	for _, t := range topics() {
		if home := b.home(t.kind); home.Sheet != "" {
			entries = append(entries, finding{home.Sheet, home, b.Say(t.aboutEnglish, t.aboutRussian)})
		}
	}
	return findingList(b.Say("Sheets", "Листы"), entries)
}
