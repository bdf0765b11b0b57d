package report

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"kantor/internal/domain"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// mostLevels is how many levels, methods times scenarios, stand side by side.
const mostLevels = 2_000_000

func (b *builder) scenariosPage() *layout.Page {
	if len(b.result.Scenarios) == 0 || b.plant == nil {
		return nil
	}
	cases := append([]model.ScenarioResult{b.baseCase()}, b.result.Scenarios...)
	outcomes, excerpt := b.outcomesTable(cases)
	return &layout.Page{
		Title: b.Say("Scenarios", "Сценарии"),
		Note: sentences(b.Say("Each scenario is the workbook with that scenario's changes, solved afresh.", "Каждый сценарий — это книга с его изменениями, рассчитанная заново."),
			when(b.result.Hedge != nil, b.Say("The base, and each scenario with a probability, keeps the decisions that are common to them.",
				"Базовый вариант и сценарии с вероятностью рассчитаны при общих для них решениях.")),
			b.inexactNote(),
			when(b.discounted(), b.Say("Totals are discounted{0}.", "Итоги дисконтированы{0}.", when(b.sells(), b.Say(", and revenue is as paid", ", а выручка — нет"))))),
		Freeze: true,
		Tables: present(slices.Concat([]*layout.Table{outcomes, excerpt}, b.sweepTables(), []*layout.Table{b.levelsTable(cases), b.scenarioCrews(cases), b.reasonsTable()})...),
	}
}

// baseCase is the workbook as it stands, in the shape of a scenario.
func (b *builder) baseCase() model.ScenarioResult {
	base := model.ScenarioResult{Name: model.Name{Text: b.Say("Base", "Базовый вариант")}, Status: b.result.Status, Goal: b.plant.Goal, Objective: math.NaN()}
	if b.plan != nil {
		domain.Describe(&base, (*domain.Plant)(b.plant), b.plan)
	}
	if h := b.result.Hedge; h != nil {
		base.Probability = model.Number{Value: h.Cases[0].Probability, Given: true}
	}
	return base
}

func (b *builder) outcomesTable(cases []model.ScenarioResult) (all, excerpt *layout.Table) {
	m := b.measure()
	// A scenario with another goal counts something else, so it is set apart.
	shown := func(i int) float64 { return only(cases[i].Goal == b.plant.Goal, m.sign*cases[i].Objective) }
	change := func(i int) float64 { return only(i > 0, minus(shown(i), shown(0))) }
	names := layout.Texts(b.Say("Scenario", "Сценарий"), func(i int) string { return cases[i].Name.Text })
	objective := layout.Numbers(m.head(), layout.Amounts, shown)
	all = &layout.Table{Len: len(cases), Columns: []*layout.Column{
		names,
		{Head: b.Say("Verdict", "Вывод"), Value: func(i int) layout.Value { return Status(b.Language, cases[i].Status) }},
		objective,
		layout.Numbers(withUnit(b.Say("Change", "Изменение"), m.unit), layout.Amounts, change),
		layout.Numbers(b.Say("Change, %", "Изменение, %"), layout.Shares, func(i int) float64 { return share(change(i), shown(0)) }),
	}}
	if slices.ContainsFunc(cases, func(c model.ScenarioResult) bool { return c.Goal != b.plant.Goal && c.Levels != nil }) {
		all.Columns = append(all.Columns, layout.Texts(b.Say("With another goal", "С другой целью"), func(i int) string {
			other := b.measureOf(cases[i].Goal, cases[i].Objective < 0)
			return when(cases[i].Goal != b.plant.Goal && cases[i].Levels != nil, other.name+": "+b.quantity(other.sign*cases[i].Objective, other.unit))
		}))
	}
	if b.result.Hedge != nil {
		all.Columns = append(all.Columns, layout.Numbers(b.Say("Probability", "Вероятность"), layout.Shares, func(i int) float64 { return cases[i].Probability.Or(math.NaN()) }))
	}
	all.Columns = append(all.Columns, b.outcomeColumns(cases)...)
	if !slices.ContainsFunc(cases[1:], func(c model.ScenarioResult) bool { return c.Sweep.Text == "" }) {
		// Each sweep has a curve of its own.
		return all, nil
	}
	chart := layout.Chart{Title: m.head(), Labels: names, Series: []*layout.Column{objective}}
	return all, charted(all, chart, b.Say("The base and the scenarios furthest from it", "Базовый вариант и самые далёкие от него сценарии"), func(i int) float64 {
		switch {
		case i == 0:
			return math.Inf(1)
		case b.plan == nil:
			return math.Abs(shown(i))
		}
		return math.Abs(change(i))
	})
}

// outcomeColumns are the figures beside the goal: revenue, shortage and the first of the named limits.
func (b *builder) outcomeColumns(cases []model.ScenarioResult) []*layout.Column {
	const mostLimits = 20
	var columns []*layout.Column
	add := func(head string, value func(c *model.ScenarioResult) float64) {
		columns = append(columns, layout.Numbers(head, layout.Amounts, func(i int) float64 { return only(!math.IsNaN(cases[i].Objective), value(&cases[i])) }))
	}
	if b.sells() {
		add(b.money("Revenue", "Выручка"), func(c *model.ScenarioResult) float64 { return c.Paid.Revenue })
	}
	if b.mayFallShort() || slices.ContainsFunc(cases, func(c model.ScenarioResult) bool { return c.Shortage > 0 }) {
		unit := when(b.mixesUnits(), b.Say("all units together", "все единицы вместе"))
		add(withUnit(b.Say("Shortage", "Дефицит"), unit), func(c *model.ScenarioResult) float64 { return c.Shortage })
	}
	heads := map[string]bool{}
	for n, row := range b.in.Limits {
		names := []string{cmp.Or(row.Figure.Value, model.MeasureLevel).Label(b.in.Language), row.Partner.Text, row.Site.Text, when(row.Period.Text != model.AllPeriods, row.Period.Text)}
		head := b.tables.Titled(row.Name.Text) + " (" + strings.Join(slices.DeleteFunc(names, func(name string) bool { return name == "" }), ", ") + ")"
		if heads[head] || len(heads) == mostLimits {
			continue
		}
		heads[head] = true
		add(head, func(c *model.ScenarioResult) float64 {
			if n >= len(c.Limits) {
				return math.NaN()
			}
			return c.Limits[n]
		})
	}
	return columns
}

// spread is how one figure varies over the cases that have a plan.
type spread struct {
	lowest, highest float64
	plans           int
}

func spreadOf(cases []model.ScenarioResult, value func(c *model.ScenarioResult) float64) spread {
	s := spread{lowest: math.Inf(1), highest: math.Inf(-1)}
	for i := range cases {
		if v := value(&cases[i]); !math.IsNaN(v) {
			s = spread{min(s.lowest, v), max(s.highest, v), s.plans + 1}
		}
	}
	s.lowest, s.highest = only(s.plans > 0, s.lowest), only(s.plans > 0, s.highest)
	return s
}

// sideBySide declares n rows of a figure: its extremes, then a column for each
// of the first shown cases, marked where it differs from the base.
func (b *builder) sideBySide(cases []model.ScenarioResult, shown, n int, kind layout.Kind, value func(c *model.ScenarioResult, i int) float64) ([]*layout.Column, []spread) {
	spreads := make([]spread, n)
	for i := range spreads {
		spreads[i] = spreadOf(cases, func(c *model.ScenarioResult) float64 { return value(c, i) })
	}
	columns := []*layout.Column{
		layout.Numbers(b.Say("Lowest", "Наименьшее"), kind, func(i int) float64 { return spreads[i].lowest }),
		layout.Numbers(b.Say("Highest", "Наибольшее"), kind, func(i int) float64 { return spreads[i].highest }),
	}
	for k := range cases[:shown] {
		columns = append(columns, &layout.Column{Head: cases[k].Name.Text, Kind: kind, Value: func(i int) layout.Value {
			v := value(&cases[k], i)
			return marked(layout.Number(v), math.Abs(minus(v, value(&cases[0], i))) > 0, sheet.Marked)
		}})
	}
	return columns, spreads
}

func (b *builder) levelsTable(cases []model.ScenarioResult) *layout.Table {
	methods, cut := shortened(b, every(len(b.plant.Methods), nil), func(j int) bool {
		return !slices.ContainsFunc(cases, func(c model.ScenarioResult) bool { return c.Levels != nil && c.Levels[j] > 0 })
	})
	n := len(methods)
	shown := min(len(cases), max(1, mostLevels/max(1, n)))
	columns, spreads := b.sideBySide(cases, shown, n, layout.Amounts, func(c *model.ScenarioResult, i int) float64 {
		if c.Levels == nil {
			return math.NaN()
		}
		return c.Levels[methods[i]]
	})
	presence := &layout.Column{Head: b.Say("Used in", "Входит"), Value: func(j int) layout.Value {
		switch s := spreads[j]; {
		case s.plans == 0:
			return layout.Value{}
		case s.lowest > 0:
			return layout.Text(b.Say("every plan", "во все планы")).As(sheet.Good)
		case s.highest > 0:
			return layout.Text(b.Say("some plans", "в часть планов"))
		}
		return layout.Text(b.Say("none", "ни в один")).As(sheet.Muted)
	}}
	return &layout.Table{
		Title: b.Say("Levels", "Объёмы"),
		Note: sentences(b.Say("Levels that differ from the base are marked. A scenario without a plan is blank and does not count.",
			"Выделены объёмы, отличные от базовых. Сценарий без плана оставлен пустым и не учитывается."),
			when(shown < len(cases), b.Say("With so many methods only the first {0} scenarios have a column; Used in, Lowest and Highest cover them all.",
				"Способов много, поэтому столбцы даны только первым сценариям ({0}); «Входит», «Наименьшее» и «Наибольшее» учитывают все.", b.count(shown-1))),
			when(cut, b.Say("Methods that no plan uses are left out.", "Способы, не вошедшие ни в один план, опущены."))),
		Len: n, Columns: slices.Concat(b.methodColumns(n, func(i int) int { return methods[i] }), []*layout.Column{presence}, columns),
	}
}

func (b *builder) scenarioCrews(cases []model.ScenarioResult) *layout.Table {
	shifts := b.plant.Shifts
	columns, spreads := b.sideBySide(cases, len(cases), len(shifts), layout.Counts, func(c *model.ScenarioResult, v int) float64 {
		if c.Crews == nil {
			return math.NaN()
		}
		return float64(c.Crews[v])
	})
	return &layout.Table{Title: b.Say("Workers", "Рабочие"), Len: len(shifts), Columns: slices.Concat(
		[]*layout.Column{layout.Texts(b.Say("Shift", "Смена"), func(v int) string { return shifts[v].Name.Text })},
		b.placeColumns(func(v int) model.Place { return b.plant.Shops[shifts[v].Shop].Place }),
		[]*layout.Column{layout.Texts(b.Say("Same in every plan", "Во всех планах одинаково"), func(v int) string {
			return when(spreads[v].plans > 0, b.yesNo(spreads[v].lowest == spreads[v].highest))
		})}, columns)}
}

func (b *builder) reasonsTable() *layout.Table {
	var names []string
	var problems []model.Problem
	for _, s := range b.result.Scenarios {
		for _, p := range s.Problems {
			names, problems = append(names, s.Name.Text), append(problems, p)
		}
	}
	t := b.faults(b.Say("Why a scenario has no plan", "Почему у сценария нет плана"), problems)
	t.Columns = slices.Insert(t.Columns, 0, layout.Texts(b.Say("Scenario", "Сценарий"), func(i int) string { return names[i] }))
	return t
}

func (b *builder) scenariosFinding() string {
	all := b.result.Scenarios
	if len(all) == 0 || b.plant == nil {
		return ""
	}
	m := b.measure()
	s := spreadOf(all, func(c *model.ScenarioResult) float64 { return only(c.Goal == b.plant.Goal, m.sign*c.Objective) })
	planned, stopped := 0, 0
	for _, c := range all {
		if c.Levels != nil {
			planned++
		}
		if c.Status == model.Stopped {
			stopped++
		}
	}
	return sentences(
		b.Say("Scenarios with a plan: {0} of {1}.", "Сценариев с планом: {0} из {1}.", b.count(planned), b.count(len(all))),
		when(s.plans == 1, b.Say("{0} is then {1}.", "{0} в сценарии: {1}.", m.name, b.quantity(s.lowest, m.unit))),
		when(s.plans > 1, b.Say("{0} ranges from {1} to {2}.", "{0}: от {1} до {2}.", m.name, b.amount(s.lowest), b.quantity(s.highest, m.unit))),
		when(stopped > 0, b.Say("Time ran out on {0}.", "Не хватило времени: {0}.", b.count(stopped))))
}
