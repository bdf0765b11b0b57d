package report

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/table"
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

func (b *builder) draftPage() *layout.Page {
	d := b.result.Draft
	if d == nil {
		return nil
	}
	orNone := func(t *layout.Table) *layout.Table {
		if t.Len == 0 {
			return layout.Paragraphs(t.Title, layout.Text(b.Say("None.", "Нет.")))
		}
		return t
	}
	methods, excerpt := b.draftMethods(d)
	page := b.page(b.Say("Your draft beside the best plan", "Проект плана и наилучший план"), sentences(b.draftFinding(), b.frozenFinding(), b.nearFinding(), b.undraftedNote(),
		when(b.discounted(), b.Say("The totals and the cover are discounted; each method's costs are as paid.", "Итоги и покрытие дисконтированы; затраты способов даны без дисконта."))), methods)
	page.Freeze = false
	page.Tables = present(b.draftTotals(d), methods.Table, excerpt, orNone(b.gapsTable(d)),
		orNone(b.faults(b.Say("Rules that the draft breaks", "Условия, нарушенные в проекте"), d.Breaches)), b.aimsTable())
	return page
}

// undraftedNote says that a draft which steers the plan is completed in the periods that it does not name.
func (b *builder) undraftedNote() string {
	if s := &b.in.Settings; !s.StayNearDraft.Given && s.FrozenUntil.Text == "" {
		return ""
	}
	named := map[string]bool{}
	for i := range b.in.Draft {
		named[b.in.Draft[i].Period.Text] = true
	}
	var others []string
	for _, period := range b.plant.Periods {
		if !named[period.Name.Text] && !named[""] {
			others = append(others, b.Quote(period.Name.Text))
		}
	}
	return when(others != nil, b.Say("The draft says nothing of {0}, so its levels there are the best that follow from it.",
		"Где проект ничего не задаёт, взяты наилучшие объёмы, которые он допускает: {0}.", b.List(others, mostNamed/2)))
}

// methodsFixed is the part of a plan's discounted fixed cost that its methods bear. The rest is that of routes.
func (b *builder) methodsFixed(plan *model.Plan) float64 {
	sum := 0.0
	for j, m := range plan.Methods {
		sum += m.Fixed * b.plant.Periods[b.plant.Methods[j].Period].Discount
	}
	return sum
}

func (b *builder) draftTotals(d *model.Draft) *layout.Table {
	compared, nothing := !math.IsNaN(d.Saving), math.NaN()
	var best model.Money
	var objective, fixed float64
	if compared {
		best, objective, fixed = b.plan.Money, b.plan.Objective, b.methodsFixed(b.plan)
	}
	m, draft := b.measureOf(model.LeastCost, b.profitable()), d.Plan.Money
	type item struct {
		name        string
		draft, best float64
		// sign is 1 for a cost, −1 for an income, and 0 for a sum that counts only in a later row.
		sign  float64
		total bool
	}
	rows := []item{
		{b.Say("Methods' own cost", "Собственные затраты способов"), d.MethodCost, best.Operating + best.Capital + best.Machines + fixed, 1, false},
		{b.Say("Purchases", "Закупки"), draft.Purchases, best.Purchases, 1, false},
		{b.Say("Surplus cost", "Затраты на излишек"), draft.Surplus, best.Surplus, 1, false},
	}
	for _, a := range b.accounts() {
		// The accounts up to the fixed costs have their rows already, or are split below.
		if !a.Income && slices.Index(domain.Accounts, a) > slices.Index(domain.Accounts, domain.FixedAccount) {
			rows = append(rows, item{b.partName(a), *a.In(&draft), *a.In(&best), 1, false})
		}
	}
	if b.hasFees() {
		name := b.Say("Fixed cost of routes", "Постоянные затраты маршрутов")
		if b.plant.Format > 2 {
			name = b.Say("Fixed cost of routes and orders", "Постоянные затраты маршрутов и заказов")
		}
		rows = append(rows, item{name, minus(draft.Fixed, b.methodsFixed(d.Plan)), minus(best.Fixed, fixed), 1, false})
	}
	rows = append(rows,
		item{b.Say("Shortage cost of the best plan", "Дефицит наилучшего плана"), nothing, best.Shortage, 0, false},
		item{b.Say("Revenue", "Выручка"), draft.Revenue, best.Revenue, -1, false},
		item{b.Say("{0} without cover", "{0} без покрытия", m.name), m.sign * d.Cost, m.sign * minus(objective, best.Shortage), m.sign, true},
		item{b.Say("Cover for the draft's shortages", "Покрытие дефицита проекта"), d.ShortageCost, only(best.Shortage != 0, best.Shortage), 1, false},
		item{b.Say("{0} with cover", "{0} с покрытием", m.name), m.sign * d.Total, m.sign * objective, m.sign, true})
	saving := func(i int) float64 {
		return only(compared && rows[i].sign != 0, rows[i].sign*minus(orZero(rows[i].draft), orZero(rows[i].best)))
	}
	savingShare := func(i int, of float64) float64 { return only(rows[i].total, share(saving(i), of)) }
	return withTotals(&layout.Table{Len: len(rows), Columns: []*layout.Column{
		layout.Texts(b.Say("Item", "Статья"), func(i int) string { return rows[i].name }),
		layout.Numbers(b.money("Draft", "Проект"), layout.Amounts, func(i int) float64 { return rows[i].draft }),
		layout.Numbers(b.money("Best plan", "Наилучший план"), layout.Amounts, func(i int) float64 { return only(compared, rows[i].best) }),
		layout.Numbers(b.money("Saving", "Экономия"), layout.Amounts, saving),
		layout.Numbers(b.Say("Saving, % of the draft", "Экономия, % от проекта"), layout.Shares, func(i int) float64 { return savingShare(i, rows[i].draft) }),
		layout.Numbers(b.Say("Saving, % of the best plan", "Экономия, % от наилучшего"), layout.Shares, func(i int) float64 { return savingShare(i, rows[i].best) }),
	}}, func(i int) bool { return rows[i].total })
}

func (b *builder) draftMethods(d *model.Draft) (all *statement, excerpt *layout.Table) {
	drafts := d.Plan.Methods
	best := func(j int) model.MethodPlan {
		if b.plan == nil {
			return model.MethodPlan{Level: math.NaN(), Operating: math.NaN()}
		}
		return b.plan.Methods[j]
	}
	draftLevel := flow(b.Say("Draft level", "Объём по проекту"), func(j int) float64 { return drafts[j].Level })
	bestLevel := flow(b.Say("Best level", "Наилучший объём"), func(j int) float64 { return best(j).Level })
	change := flow(b.Say("Change of level", "Изменение объёма"), func(j int) float64 { return minus(best(j).Level, drafts[j].Level) })
	bestCost := flow(b.money("Best plan's cost", "Затраты наилучшего плана"), func(j int) float64 { return best(j).Cost() })
	saving := flow(b.money("Saving", "Экономия"), func(j int) float64 { return minus(drafts[j].Cost(), best(j).Cost()) })
	bestCost.addsOverLines, saving.addsOverLines = b.plan != nil, b.plan != nil
	lists := !b.plant.HasPeriods()
	all = b.tabulate(heading{title: b.Say("Method by method", "По способам")}, b.methods, draftLevel, bestLevel, change,
		summed(b.money("Draft's cost", "Затраты по проекту"), func(j int) float64 { return drafts[j].Cost() }).when(lists || b.plan == nil), bestCost.when(lists), saving)
	if b.plan == nil || !lists || b.plant.HasSites() {
		return all, nil
	}
	chart := layout.Chart{Title: b.Say("Levels in the draft and in the best plan", "Объёмы по проекту и в наилучшем плане"), Labels: all.Columns[0], Series: []*layout.Column{draftLevel.column, bestLevel.column}}
	return all, charted(all.Table, chart, b.Say("The largest changes", "Наибольшие изменения"), func(row int) float64 { return math.Abs(change.number(int(all.rows[row].line))) })
}

func (b *builder) gapsTable(d *model.Draft) *layout.Table {
	gaps := d.Gaps
	priced := func(i int, v float64) float64 { return only(gaps[i].Source != model.Unpriced, v) }
	sources := map[model.Cover]string{
		model.Unpriced:       b.Say("not priced", "не оценён"),
		model.AtShortageCost: b.Say("its Shortage cost", "по затратам на дефицит"),
		model.AtShadowPrice:  b.Say("its shadow price", "по теневой цене"),
	}
	return &layout.Table{Title: b.Say("The draft's shortages", "Дефицит по проекту"), Len: len(gaps), Total: b.total(), Columns: []*layout.Column{
		layout.Texts(b.Say("Product", "Продукт"), func(i int) string {
			p := &b.plant.Products[gaps[i].Product]
			return b.tables.Titled(p.Name.Text) + b.plant.Where(p.Place)
		}),
		layout.Numbers(b.Say("Shortage", "Дефицит"), layout.Amounts, func(i int) float64 { return gaps[i].Amount }),
		layout.Numbers(b.money("Price of cover", "Цена покрытия"), layout.Prices, func(i int) float64 { return priced(i, gaps[i].Price) }),
		layout.Summed(b.money("Cost of cover", "Стоимость покрытия"), func(i int) float64 { return priced(i, gaps[i].Price*gaps[i].Amount) }),
		layout.Texts(b.Say("Priced at", "Оценка"), func(i int) string { return sources[gaps[i].Source] }),
	}}
}

// draftFinding compares the draft with the best plan, without and with cover for its shortages.
func (b *builder) draftFinding() string {
	d := b.result.Draft
	if d == nil {
		return ""
	}
	currency := b.in.Settings.Currency.Text
	var gain, covered string
	// The best plan's total has the cost of its own shortages, so the draft's must count too.
	short, total, saving := b.plan != nil && b.plan.Money.Shortage != 0, d.Cost, d.Saving
	if short {
		total, saving = d.Total, d.SavingWithCover
	}
	saving = minus(saving+total, total)
	switch {
	case math.IsNaN(saving):
		gain = b.Say("There is no least-cost plan to compare your draft with.", "Плана с наименьшими затратами нет, сравнить проект не с чем.")
	case saving == 0:
		gain = b.Say("Your draft comes to the same total as the best plan.", "Итог проекта тот же, что у наилучшего плана.")
	case saving < 0 && len(d.Gaps)+len(d.Breaches) == 0:
		gain = b.Say("In money alone, your draft is {0} better than this plan.", "По одним деньгам проект выгоднее этого плана на {0}.", b.quantity(-saving, currency))
	case saving < 0:
		gain = b.Say("Your draft looks {0} better than the best plan, but only because it does not meet every demand and rule.",
			"Проект выглядит выгоднее наилучшего плана на {0}, но лишь потому, что выполняет не все потребности и условия.", b.quantity(-saving, currency))
	case b.profitable():
		gain = b.Say("The best plan earns {0}{1} more than your draft.", "Наилучший план прибыльнее проекта на {0}{1}.", b.quantity(saving, currency), b.inBrackets(share(saving, total)))
	default:
		gain = b.Say("The best plan saves {0}{1} on your draft.", "Наилучший план экономнее проекта на {0}{1}.", b.quantity(saving, currency), b.inBrackets(share(saving, total)))
	}
	if short {
		covered = b.Say("Both totals include the cost of shortages.", "В оба итога входят затраты на дефицит.")
	} else if d.ShortageCost != 0 {
		covered = b.Say("Covering the draft's shortages costs a further {0}.", "Покрытие дефицита проекта стоит ещё {0}.", b.quantity(d.ShortageCost, currency))
		if d.SavingWithCover > 0 {
			covered = sentences(covered, b.Say("With that, the draft is {0}{1} worse than the best plan.", "С ним проект хуже наилучшего плана на {0}{1}.",
				b.quantity(d.SavingWithCover, currency), b.inBrackets(share(d.SavingWithCover, b.plan.Objective))))
		}
	}
	unpriced := table.UnpricedGaps(d)
	return sentences(gain, covered,
		when(b.result.Hedge != nil, b.Say("That is in the workbook's own case; the sheet of the hedge has the others.", "Это в базовом варианте; остальные случаи — на листе решения.")),
		when(unpriced > 0, b.Say("Shortages that have no price and are not counted: {0}.", "Дефицитов без цены, не вошедших в итог: {0}.", b.count(unpriced))),
		when(len(d.Breaches) > 0, b.Say("Rules that the draft breaks: {0}.", "Нарушенных в проекте условий: {0}.", b.count(len(d.Breaches)))))
}
