package report

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) hedgePage() *layout.Page {
	h := b.result.Hedge
	if h == nil || b.plan == nil {
		return nil
	}
	return &layout.Page{
		Title: b.Say("One plan for all cases", "Одно решение на все случаи"),
		Note: sentences(b.unproven(), b.hedgeAim(h),
			b.Say("All else is chosen once the case is known. The other sheets show the workbook's own case.",
				"Остальное выбирается, когда станет известен случай. На других листах показан базовый вариант."),
			when(b.discounted(), b.Say("Totals are discounted.", "Итоги дисконтированы.")), b.inexactNote()),
		Tables: present(append([]*layout.Table{b.hedgeWorth(h)}, append(b.casesTables(h), b.commitmentsTable(h))...)...),
	}
}

func (b *builder) hedgeAim(h *model.Hedge) string {
	until := b.Say(" for now", ", принимаемые сейчас,")
	if b.plant.HasPeriods() {
		until = b.Say(" through {0}", " до конца периода {0}", b.Quote(b.plant.Periods[h.Until].Name.Text))
	}
	if h.Risk == domain.WorstCase {
		return b.Say("The decisions{0} are the same in every case, and make the worst case as good as it can be.",
			"Решения{0} одинаковы во всех случаях и дают наилучший результат в худшем из них.", until)
	}
	return b.Say("The decisions{0} are the same in every case, and are the best on average.", "Решения{0} одинаковы во всех случаях и дают наилучший результат в среднем.", until)
}

// hedgeMeasure calls the money a profit if it is one on average.
func (b *builder) hedgeMeasure(h *model.Hedge) measure {
	return b.measureOf(model.LeastCost, h.Expected < 0)
}

// saving is a difference of the hedge's sums, without their rounding.
func saving(h *model.Hedge, difference float64) float64 {
	return minus(h.Expected+difference, h.Expected)
}

func (b *builder) hedgeWorth(h *model.Hedge) *layout.Table {
	m := b.hedgeMeasure(h)
	hedging := b.Say("On average, against committing to the best plan for the workbook's own figures.", "В среднем, по сравнению с решениями наилучшего плана для базового варианта.")
	switch {
	case math.IsNaN(h.ValueOfHedging):
		hedging = b.Say("It has no figure: the best plan for the workbook's own figures leaves some case with no plan, or was not found in time.",
			"Оценки нет: с решениями наилучшего плана для базового варианта какой-то случай остаётся без плана, либо не хватило времени.")
	case saving(h, h.ValueOfHedging) < 0 && h.Risk == domain.WorstCase:
		hedging = sentences(hedging, b.Say("It is below zero: that is the price of guarding the worst case.", "Она отрицательна: такова цена защиты от худшего случая."))
	}
	// The headline is the sum that the hedge makes as good as it can.
	sum := func(money float64, aimedAt bool) layout.Value {
		return marked(layout.Number(m.sign*money).Like(layout.Amounts), aimedAt, sheet.Headline)
	}
	return facts("", []fact{
		{withUnit(b.Say("{0} on average", "{0} в среднем", m.name), m.unit), sum(h.Expected, h.Risk != domain.WorstCase),
			b.Say("Each case counts by its probability.", "Каждый случай учтён по своей вероятности.")},
		{withUnit(b.Say("In the worst case", "В худшем случае"), m.unit), sum(h.Worst, h.Risk == domain.WorstCase), b.Quote(b.caseName(worstCase(h)))},
		{withUnit(b.Say("Hedging saves", "Экономия от подстраховки"), m.unit), layout.Number(saving(h, h.ValueOfHedging)), hedging},
		{withUnit(b.Say("A perfect forecast is worth", "Цена точного прогноза"), m.unit), layout.Number(saving(h, h.ValueOfInformation)),
			b.Say("What knowing the case beforehand would gain on average. No forecast is worth more.", "Столько в среднем дало бы знание случая заранее. Дороже не стоит ни один прогноз.")},
	})
}

func worstCase(h *model.Hedge) *model.Case {
	worst := slices.MaxFunc(h.Cases, func(a, b model.Case) int { return cmp.Compare(a.Plan.Objective, b.Plan.Objective) })
	return &worst
}

func (b *builder) caseName(c *model.Case) string {
	return cmp.Or(c.Name.Text, b.Say("Base", "Базовый вариант"))
}

// casesTables are the result in each case, and its chart.
func (b *builder) casesTables(h *model.Hedge) []*layout.Table {
	m, cases := b.hedgeMeasure(h), h.Cases
	noPlan := layout.Text(b.Say("no plan", "плана нет")).As(sheet.Bad)
	column := func(head string, money func(c *model.Case) float64) *layout.Column {
		average := 0.0
		for i := range cases {
			average += cases[i].Probability * money(&cases[i])
		}
		return &layout.Column{Head: head, Kind: layout.Amounts, Foot: layout.Number(m.sign * average), Value: func(i int) layout.Value {
			if v := money(&cases[i]); !math.IsNaN(v) {
				return layout.Number(m.sign * v)
			}
			return noPlan
		}}
	}
	names := layout.Texts(b.Say("Case", "Случай"), func(i int) string { return b.caseName(&cases[i]) })
	series := []*layout.Column{
		column(b.Say("With these decisions", "С этими решениями"), func(c *model.Case) float64 { return c.Plan.Objective }),
		column(b.Say("With those of the plain plan", "С решениями обычного плана"), func(c *model.Case) float64 { return c.Plain }),
		column(b.Say("If known beforehand", "Если знать заранее"), func(c *model.Case) float64 { return c.Alone }),
	}
	if len(b.in.Draft) > 0 {
		series = append(series, column(b.Say("With your draft's levels", "С объёмами вашего проекта"), func(c *model.Case) float64 { return c.Draft }))
	}
	t := &layout.Table{
		Title: withUnit(b.Say("{0} in each case", "{0} в каждом случае", m.name), m.unit),
		Note:  b.Say("The plain plan is the best one for the workbook's own figures.", "Обычный план — наилучший для базового варианта."),
		Len:   len(cases), Total: b.Say("On average", "В среднем"),
		Columns: append([]*layout.Column{names, layout.Numbers(b.Say("Probability", "Вероятность"), layout.Shares, func(i int) float64 { return cases[i].Probability })}, series...),
	}
	chart := &layout.Panel{Title: m.head(), Table: t, Labels: names, Series: series}
	return []*layout.Table{t, {Drawings: []layout.Drawing{chart}}}
}

// commitment is a common decision beside the plain plan's, which is NaN if there is no such plan.
type commitment struct {
	*model.Commitment
	plain float64
}

func (c commitment) change() float64 { return minus(c.Amount, c.plain) }

// commitments are the common decisions that either plan takes. Those that differ most come first.
func commitments(h *model.Hedge) (listed []commitment) {
	plant := h.Cases[0].Plant
	for i := range plant.Commitments {
		c := commitment{&plant.Commitments[i], math.NaN()}
		if h.Plain != nil {
			c.plain = h.Plain[i]
		}
		// Capacity that is free only repeats the level, and so does being in use unless that is a choice.
		repeats := c.Figure == domain.MeasureBuilt && !table.HasCapacity(&plant.Methods[c.Index]) ||
			c.Figure == domain.MeasureInUse && !plant.Methods[c.Index].Choice
		if !repeats && (c.Amount != 0 || math.Abs(c.change()) > 0) {
			listed = append(listed, c)
		}
	}
	slices.SortStableFunc(listed, func(a, b commitment) int { return cmp.Compare(math.Abs(b.change()), math.Abs(a.change())) })
	return listed
}

func (b *builder) commitmentName(c commitment) string {
	return b.tables.Titled(c.Name) + when(c.Item != "", ", "+c.Item) + " (" + c.Figure.Label(b.in.Language) + ")"
}

func (b *builder) commitmentsTable(h *model.Hedge) *layout.Table {
	listed := commitments(h)
	return &layout.Table{
		Title: b.Say("What to commit to now", "Что решить сейчас"),
		Note:  b.Say("What differs most from the plain plan comes first. The common decisions that are not listed are zero.", "Сначала наибольшие отличия от обычного плана. Общие решения, которых нет в списке, равны нулю."),
		Len:   len(listed),
		Columns: append([]*layout.Column{
			layout.Texts(b.Say("Decision", "Решение"), func(i int) string { return b.commitmentName(listed[i]) }),
			layout.Numbers(b.Say("Commit to", "Принять"), layout.Amounts, func(i int) float64 { return listed[i].Amount }),
			layout.Numbers(b.Say("In the plain plan", "В обычном плане"), layout.Amounts, func(i int) float64 { return minus(listed[i].Amount, listed[i].change()) }),
			differences(b.Say("Difference", "Разница"), func(i int) float64 { return listed[i].change() }),
		}, b.placeColumns(func(i int) model.Place { return listed[i].Place })...),
	}
}

// hedgeFinding gives the hedge in a few sentences.
func (b *builder) hedgeFinding() string {
	h := b.result.Hedge
	if h == nil {
		return ""
	}
	m := b.hedgeMeasure(h)
	var changed []string
	for _, c := range commitments(h) {
		if math.Abs(c.change()) > 0 {
			changed = append(changed, b.Say("{0}{1} is {2}, not {3}", "{0}{1} — {2} вместо {3}",
				b.commitmentName(c), b.plant.Where(c.Place), b.amount(c.Amount), b.amount(c.plain)))
		}
	}
	return sentences(b.hedgeAim(h),
		b.Say("{0}: {1} on average, and {2} at worst.", "{0}: в среднем {1}, в худшем случае {2}.", m.name, b.quantity(m.sign*h.Expected, m.unit), b.amount(m.sign*h.Worst)),
		when(changed != nil, b.Say("Unlike in the plan for the workbook's own figures, {0}.", "Отличия от плана для базового варианта: {0}.", b.List(changed, 2))),
		when(changed == nil && h.Plain != nil, b.Say("They are those of the plan for the workbook's own figures.", "Они те же, что в плане для базового варианта.")),
		when(saving(h, h.ValueOfHedging) > 0, b.Say("That saves {0} on average.", "В среднем это экономит {0}.", b.quantity(h.ValueOfHedging, m.unit))))
}
