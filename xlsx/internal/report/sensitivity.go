package report

import (
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) sensitivityPage() *layout.Page {
	s := b.result.Sensitivity
	if s == nil {
		return nil
	}
	page := &layout.Page{
		Title: b.Say("Sensitivity", "Чувствительность"),
		Note: sentences(b.unproven(),
			b.Say("What a change of one input does while all the others stay as they are.", "Что даст изменение одного числа, если остальные останутся прежними."),
			b.pricesNote(), when(b.plant.HasPeriods(), b.Say("Each row is for a change in its own period alone, even if its cell holds for others too.",
				"Каждая строка относится к изменению только в своём периоде, даже если её ячейка действует и в других.")),
			b.alternatives(), b.sizeCaveat(s)),
		Freeze: true,
	}
	if b.plant.HasPeriods() {
		page.Tables = present(b.limitsTable(s), b.coefficientsTable(s), b.twoSidedPrices(s))
		page.Unprinted = true
	} else {
		page.Tables = present(b.shadowPrices(s, every(len(s.Products), nil)), b.reducedCosts(s), b.limitsTable(s), b.coefficientsTable(s))
	}
	return page
}

// every lists those of n indexes that pass a test, if there is one.
func every(n int, test func(i int) bool) []int {
	var indexes []int
	for i := range n {
		if test == nil || test(i) {
			indexes = append(indexes, i)
		}
	}
	return indexes
}

// mostRanged is the longest list of limits or of costs that format 2 gives whole.
const mostRanged = 2000

// shortened leaves out the idle rows of a list of format 2 that is too long to read.
func shortened[Row any](b *builder, rows []Row, idle func(row Row) bool) (kept []Row, cut bool) {
	if b.plant.Format < 2 || len(rows) <= mostRanged {
		return rows, false
	}
	for _, row := range rows {
		if !idle(row) {
			kept = append(kept, row)
		}
	}
	return kept, true
}

func (b *builder) alternatives() string {
	switch b.result.Sensitivity.Alternatives {
	case model.Yes:
		return b.Say("Other plans are equally good.", "Есть и другие планы, не хуже этого.")
	case model.No:
		return b.Say("No other plan is equally good.", "Других столь же хороших планов нет.")
	default:
		return b.Say("Whether other plans are equally good was not settled.", "Есть ли другие столь же хорошие планы, не установлено.")
	}
}

// sizeCaveat says what is left out because the model is large.
func (b *builder) sizeCaveat(s *model.Sensitivity) string {
	if len(b.plant.Methods)+len(b.plant.Products)+len(b.plant.Rates) <= model.TwoSidedSize {
		return ""
	}
	ranges := b.Say("A range may be narrower than the truth.", "Интервал может быть уже истинного.")
	if !s.Ranged {
		ranges = b.Say("Past {0}, ranges are not given.", "Свыше {0} интервалы не приводятся.", b.count(model.RangedSize))
	}
	return sentences(b.Say(
		"Past {0} methods, products and rates together, a price whose two sides may differ is only marked \"may differ\".",
		"Способов, продуктов и норм выработки вместе больше {0}, поэтому цена, которая может различаться в две стороны, лишь помечена «может отличаться».",
		b.count(model.TwoSidedSize)), ranges)
}

// slopes declares a price and its two sides, and marks sides that differ. As
// gains, the price and a unit more have their signs turned.
func (b *builder) slopes(price, more, less string, gains bool, slope func(i int) model.Slope) []*layout.Column {
	sign := 1.0
	if gains {
		sign = -1
	}
	unknown, impossible := layout.Text(b.Say("may differ", "может отличаться")), layout.Text(b.Say("no plan", "плана нет"))
	side := func(head string, of func(model.Slope) float64) *layout.Column {
		return &layout.Column{Head: head, Kind: layout.Prices, Value: func(i int) layout.Value {
			s := slope(i)
			switch v := of(s); {
			case math.IsNaN(v):
				return unknown
			case math.IsInf(v, 0):
				return impossible
			default:
				return marked(layout.Number(v), s.Kinked() && !math.IsInf(s.Up-s.Down, 0), sheet.Marked)
			}
		}}
	}
	return []*layout.Column{
		layout.Numbers(price, layout.Prices, func(i int) float64 { return sign * slope(i).Price }),
		side(more, func(s model.Slope) float64 { return sign * s.Up }),
		side(less, func(s model.Slope) float64 { return s.Down }),
	}
}

// shadowPrices lists the prices of some products.
func (b *builder) shadowPrices(s *model.Sensitivity, listed []int) *layout.Table {
	product := func(i int) *model.Product { return &b.plant.Products[listed[i]] }
	return &layout.Table{
		Title: b.Say("What each product is worth", "Чего стоит каждый продукт"),
		Note: b.Say("The shadow price is what needing one more unit costs. Where one unit more and one unit less differ, they are marked: go by those two.",
			"Теневая цена — во что обходится потребность в ещё одной единице. Если цены при увеличении и при уменьшении различаются, они выделены: опирайтесь на них."),
		Len: len(listed),
		Columns: slices.Concat(
			b.nameColumns(len(listed), b.productKey(func(i int) string { return product(i).Name.Text })),
			b.placeColumns(func(i int) model.Place { return product(i).Place }),
			[]*layout.Column{layout.Texts(b.Say("Unit", "Единица"), func(i int) string { return b.tables.Unit(listed[i]) })},
			b.slopes(withUnit(b.Say("Shadow price", "Теневая цена"), b.measure().unit),
				b.Say("One unit more costs", "Цена при увеличении"), b.Say("One unit less saves", "Цена при уменьшении"),
				false, func(i int) model.Slope { return s.Products[listed[i]] })),
	}
}

// twoSidedPrices gives both sides of the prices that the sheet of prices marks.
func (b *builder) twoSidedPrices(s *model.Sensitivity) *layout.Table {
	t := b.shadowPrices(s, every(len(s.Products), func(k int) bool { return twoSided(s.Products[k]) }))
	t.Title, t.Note = b.Say("Where one unit more and one unit less differ", "Где цены при увеличении и уменьшении различаются"), ""
	return t
}

func (b *builder) reducedCostNote() string {
	return b.Say("The reduced cost is the least that forcing one more unit of level into the plan would lose. A negative one is a gain that a limit stands in the way of.",
		"Оценка способа — наименьшие потери от принудительного увеличения его объёма на единицу. Отрицательная оценка — выгода, которой мешает ограничение.")
}

// methodColumns name the methods of a list that does not read across.
func (b *builder) methodColumns(n int, method func(i int) int) []*layout.Column {
	methods := b.plant.Methods
	return append(b.nameColumns(n, b.methodKey(func(i int) string { return methods[method(i)].Name.Text })),
		b.placeColumns(func(i int) model.Place { return methods[method(i)].Place })...)
}

func (b *builder) reducedCosts(s *model.Sensitivity) *layout.Table {
	methods, plans := b.plant.Methods, b.plan.Methods
	t := &layout.Table{
		Title: b.Say("What each method is worth", "Чего стоит каждый способ"),
		Note:  b.reducedCostNote(),
		Len:   len(methods),
		Columns: append(b.methodColumns(len(methods), func(j int) int { return j }),
			&layout.Column{Head: b.Say("State", "Состояние"), Value: b.methodState},
			layout.Numbers(b.Say("Level", "Объём"), layout.Amounts, func(j int) float64 { return plans[j].Level }),
			layout.Numbers(withUnit(b.Say("Reduced cost", "Оценка способа"), b.measure().unit), layout.Prices, func(j int) float64 { return s.ReducedCosts[j] })),
	}
	if b.plant.Goal != model.LeastCost {
		return t
	}
	cuts := b.cuts(s)
	never := layout.Text(b.Say("no cut helps", "не поможет"))
	t.Note = sentences(t.Note, b.Say("An unused method stays out of the plan until its operating cost falls by the amount shown.",
		"Неиспользуемый способ не войдёт в план, пока его текущие затраты не снизятся на указанную величину."))
	t.Columns = append(t.Columns,
		layout.Numbers(b.Say("Operating cost", "Текущие затраты"), layout.Prices, func(j int) float64 { return methods[j].Cost.Operating.Or(math.NaN()) }),
		&layout.Column{Head: b.Say("Must get cheaper by", "Должен подешеветь на"), Kind: layout.Prices, Value: func(j int) layout.Value {
			if math.IsInf(cuts[j], 0) {
				return never
			}
			return layout.Number(cuts[j])
		}},
		layout.Numbers(b.Say("That is, by", "То есть на"), layout.Shares, func(j int) float64 {
			return only(!math.IsInf(cuts[j], 0), share(cuts[j], methods[j].Cost.Operating.Value))
		}))
	return t
}

// cuts are how far each unused method's operating cost, as typed, can fall
// before the plan changes. Without ranges the reduced cost gives a cut that is
// needed, though it may not be enough.
func (b *builder) cuts(s *model.Sensitivity) []float64 {
	cuts := slices.Repeat([]float64{math.NaN()}, len(b.plant.Methods))
	for _, c := range s.Coefficients {
		if c.Field != model.FieldOperatingCost || b.plan.Methods[c.Index].Level > 0 {
			continue
		}
		switch m := &b.plant.Methods[c.Index]; {
		case !math.IsNaN(c.Low):
			cuts[c.Index] = minus(c.Value, c.Low)
		case m.Cost.PerOutput.Value:
			cuts[c.Index] = share(max(0, s.ReducedCosts[c.Index]), m.Output)
		default:
			cuts[c.Index] = max(0, s.ReducedCosts[c.Index])
		}
	}
	return cuts
}

// figures declares the columns that name n input figures and give their values.
func (b *builder) figures(n int, kind layout.Kind, subject func(i int) *model.Subject) []*layout.Column {
	at := func(i int) model.Cell { return subject(i).Cell }
	names := []*layout.Column{layout.Texts(b.Say("Name", "Название"), func(i int) string {
		s := subject(i)
		return s.Name + when(s.Of != "" && b.plant.Format > 1, ": "+s.Of)
	})}
	names = append(names, b.nameColumns(n, b.descriptionKey(n, func(i int) string { return subject(i).Name }))...)
	return append(append(names, b.placeColumns(func(i int) model.Place { return subject(i).Place })...),
		layout.Texts(b.Say("Figure", "Показатель"), func(i int) string { return subject(i).Field.Label(b.in.Language) }),
		Linked(layout.Texts(b.Say("Cell", "Ячейка"), func(i int) string { return at(i).String() }), n, at),
		layout.Numbers(b.Say("Now", "Сейчас"), kind, func(i int) float64 { return only(subject(i).Field != model.FieldFrom, subject(i).Value) }))
}

func (b *builder) limitsTable(s *model.Sensitivity) *layout.Table {
	limits, cut := shortened(b, s.Limits, func(l model.Limit) bool { return l.Price == 0 })
	binding, free := layout.Text(b.yesNo(true)).As(sheet.Marked), layout.Text(b.yesNo(false)).As(sheet.Muted)
	return &layout.Table{
		Title: b.Say("What each limit is worth", "Чего стоит каждое ограничение"),
		Note: sentences(b.Say("The gain is the limit's shadow price: how much better the result gets for each unit that you add to the cell. A negative gain is a loss. The figure for one unit less holds down to the start of the range, and that for one unit more up to its end.",
			"Выигрыш — теневая цена ограничения: насколько улучшится результат от каждой единицы, прибавленной в ячейке. Отрицательный выигрыш — потеря. Выигрыш при уменьшении верен до начала интервала, при увеличении — до его конца."),
			when(len(b.plant.Machines) > 0, b.Say("For machines and workers these are rates: a whole one more may gain less, and a whole one less may lose more.",
				"Для станков и рабочих это предельные оценки: целый добавленный может дать меньше, а целый убранный — отнять больше.")),
			when(b.plant.Goal == model.LeastTime, b.Say("The time needed does not change evenly with them, so they have no range.", "Срок зависит от них неравномерно, поэтому интервала у них нет.")),
			when(cut, b.Say("There are more than {0} limits, so those that are worth nothing are left out.", "Ограничений больше {0}, поэтому те, что ничего не стоят, опущены.", b.count(mostRanged)))),
		Len: len(limits),
		Columns: slices.Concat(
			b.figures(len(limits), layout.Amounts, func(i int) *model.Subject { return &limits[i].Subject }),
			[]*layout.Column{layout.Numbers(b.Say("In the plan", "В плане"), layout.Amounts, func(i int) float64 { return limits[i].Used })},
			b.slopes(withUnit(b.Say("Gain per unit", "Выигрыш на единицу"), b.measure().unit),
				b.Say("Gain from one unit more", "Выигрыш при увеличении"), b.Say("Gain from one unit less", "Выигрыш при уменьшении"),
				true, func(i int) model.Slope { return limits[i].Slope }),
			[]*layout.Column{
				layout.Numbers(b.Say("Holds from", "Верно от"), layout.Amounts, func(i int) float64 { return limits[i].Low }),
				layout.Numbers(b.Say("Holds to", "Верно до"), layout.Amounts, func(i int) float64 { return limits[i].High }),
				{Head: b.Say("Binding", "На пределе"), Value: func(i int) layout.Value {
					if limits[i].Binding {
						return binding
					}
					return free
				}},
			}),
	}
}

func (b *builder) coefficientsTable(s *model.Sensitivity) *layout.Table {
	all, cut := shortened(b, s.Coefficients, func(c model.Coefficient) bool { return c.Amount == 0 || !s.Ranged })
	return &layout.Table{
		Title: b.Say("How far costs and prices can move", "Насколько могут измениться затраты и цены"),
		Note: sentences(b.Say("While the cell stays within the range, the plan stays the best and only its total changes.",
			"Пока значение остаётся в интервале, план остаётся наилучшим и меняется только его итог."),
			when(s.Ranged && slices.ContainsFunc(all, func(c model.Coefficient) bool { return math.IsNaN(c.Low) }),
				b.Say("A cost that is paid on a choice or a whole number has no range: try another value as a scenario.",
					"У затрат, которые относятся к решению «да или нет» или к целому числу, интервала нет: проверьте другое значение как сценарий.")),
			when(cut, b.Say("There are more than {0} costs and prices, so only those that the plan pays are listed.", "Затрат и цен больше {0}, поэтому приведены только те, что входят в план.", b.count(mostRanged)))),
		Len: len(all),
		Columns: append(b.figures(len(all), layout.Prices, func(i int) *model.Subject { return &all[i].Subject }),
			layout.Numbers(b.Say("Paid on", "Количество в плане"), layout.Amounts, func(i int) float64 { return all[i].Amount }),
			layout.Numbers(b.Say("Can fall by", "Может снизиться на"), layout.Prices, func(i int) float64 { return minus(all[i].Value, all[i].Low) }),
			layout.Numbers(b.Say("Can rise by", "Может вырасти на"), layout.Prices, func(i int) float64 { return minus(all[i].High, all[i].Value) }),
			layout.Numbers(b.Say("Plan holds from", "План не меняется: от"), layout.Prices, func(i int) float64 { return all[i].Low }),
			layout.Numbers(b.Say("Plan holds to", "План не меняется: до"), layout.Prices, func(i int) float64 { return all[i].High })),
	}
}
