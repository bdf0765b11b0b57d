package report

import (
	"math"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// planFields are the figures of a method that the plan shows with and without periods.
type planFields struct {
	level, most, inUse, batches, units *field
}

func (b *builder) planPage() *layout.Page {
	if b.plan == nil || len(b.plant.Methods) == 0 && b.plant.Format > 2 {
		return nil
	}
	methods, plans := b.plant.Methods, b.plan.Methods
	f := planFields{
		level: flow(b.Say("Level", "Объём"), func(j int) float64 { return plans[j].Level }),
		most:  level(b.Say("Max", "Максимум"), func(j int) float64 { return methods[j].Capacity.Max.Or(math.NaN()) }),
		inUse: flow(b.Say("In use", "В работе"), func(j int) float64 { return only(methods[j].Choice, bit(plans[j].InUse)) }).as(layout.Counts).
			when(b.someMethod(func(m *model.Method) bool { return m.Choice })),
		batches: flow(b.Say("Batches", "Число партий"), func(j int) float64 { return math.Round(share(plans[j].Level, methods[j].Capacity.BatchSize.Value)) }).as(layout.Counts).
			when(b.someMethod(func(m *model.Method) bool { return m.Capacity.BatchSize.Given })),
		units: flow(b.Say("Units", "Число установок"), func(j int) float64 { return plans[j].Units }).as(layout.Counts).when(b.hasUnitSizes()),
	}
	b.addResources(b.methods, b.methods.label, f.level.number, f.most.number)
	var page *layout.Page
	if b.plant.HasPeriods() {
		page = b.planByPeriod(f)
	} else {
		page = b.planList(f)
	}
	page.Note = sentences(page.Note, b.choicesNote())
	b.places.MethodName = f.level.home.nameCell
	b.places.show(recheck.Level, f.level.cell)
	b.places.show(recheck.Units, f.units.cell)
	b.places.show(recheck.InUse, f.inUse.cell)
	return page
}

func (b *builder) someMethod(test func(m *model.Method) bool) bool {
	for j := range b.plant.Methods {
		if test(&b.plant.Methods[j]) {
			return true
		}
	}
	return false
}

func (b *builder) hasUnitSizes() bool {
	return b.someMethod(func(m *model.Method) bool { return m.Capacity.UnitSize.Given })
}

func (b *builder) planTitle() string {
	return b.Say("Production plan", "План производства")
}

func (b *builder) planList(f planFields) *layout.Page {
	methods, plans := b.plant.Methods, b.plan.Methods
	built := level(b.Say("On new capacity", "На новых мощностях"), func(j int) float64 { return plans[j].New }).marking(sheet.Muted, func(j int) bool {
		m := &methods[j]
		return !m.Capacity.Existing.Given && !m.Capacity.UnitSize.Given && m.Capital == 0
	})
	fields := []*field{
		f.level,
		level(b.Say("On existing capacity", "На действующих мощностях"), func(j int) float64 { return minus(plans[j].Level, plans[j].New) }),
		built, f.most, inWords(b.Say("State", "Состояние"), b.methodState),
	}
	note := b.Say("A method's yields are for one unit of its level. Whatever runs beyond the Existing capacity counts as new.",
		"Выходы способа заданы на единицу его объёма. Всё, что сверх действующей мощности, считается новой мощностью.")
	if len(b.in.Costs) == 0 && len(b.in.Capacities) == 0 {
		// A shop alone has no capacities to speak of, so each level is its own new part.
		fields, built = fields[:1], f.level
		note = b.Say("The level is how much of each job is done.", "Объём — сколько каждой работы выполнено.")
		if len(b.in.Blends) > 0 {
			note = b.Say("The level of a blend is how much of it is made.", "Объём смеси — сколько её приготовлено.")
		}
	}
	if len(b.in.Costs) > 0 || b.plant.Goal == model.LeastCost && (b.plant.Format < 2 || len(b.plant.Machines) > 0) {
		fields = append(fields, b.methodCosts()...)
		note = sentences(note, b.ownCostNote())
	}
	if b.hasUnitSizes() {
		fields = append(fields, b.standardUnits(f.units)...)
		note = sentences(note, b.unitsNote())
	}
	fields = append(fields, f.inUse, f.batches)
	note = sentences(note, when(!f.inUse.omitted, b.inUseNote()))
	page := b.page(b.planTitle(), note, b.tabulate(heading{whole: true}, b.methods, fields...),
		b.byFamily(b.methods, f.level, b.methodCosts()[0]))
	if b.hasWholeUnits() {
		page.Tables = append(page.Tables, b.wholeUnitsCost())
	}
	b.places.show(recheck.New, built.cell)
	return page
}

func (b *builder) planByPeriod(f planFields) *layout.Page {
	methods, plans := b.plant.Methods, b.plan.Methods
	has := b.tables.EverHasCapacity
	built := flow(b.Say("Built", "Построено"), func(j int) float64 { return only(has(j), plans[j].New) }).marking(sheet.Marked, func(j int) bool { return plans[j].New > 0 })
	investment := flow(b.money("Investment", "Вложения"), func(j int) float64 {
		return only(methods[j].Cost.Capital.Given, plans[j].New*methods[j].Cost.Capital.Value*methods[j].CostBasis())
	}).where(func(j int) bool { return methods[j].Cost.Capital.Value != 0 })
	capacity := given(b.Say("Capacity", "Мощность"), func(j int) float64 { return only(has(j), methods[j].Capacity.Existing.Value+plans[j].Built) })
	f.level.marking(sheet.Marked, func(j int) bool { return b.atMax(j) })
	f.inUse.marking(sheet.Good, func(j int) bool { return plans[j].InUse })
	b.traces.level, b.traces.capacity, b.traces.most = f.level, capacity, f.most
	b.places.show(recheck.New, func(j int) model.Cell {
		if has(j) {
			return built.cell(j)
		}
		return f.level.cell(j)
	})
	return b.page(b.planTitle(),
		sentences(b.Say("How far each method runs in each period. A level at its Max is marked.", "Объём каждого способа по периодам. Выделены объёмы, достигшие максимума."),
			when(b.someMethod(func(m *model.Method) bool { return m.Cost.LeadTime.Value > 0 }),
				b.Say("A level stands in the period in which the work starts.", "Объём показан в периоде начала работы."))),
		b.tabulate(heading{whole: true, folds: true}, b.methods, f.level),
		b.byFamily(b.methods, f.level),
		b.tabulate(heading{title: b.Say("What is built when", "Что и когда строится"), note: sentences(
			b.Say("What is built stands from that period on. Capacity is Existing and all that is built so far; it may stand idle.",
				"Построенное действует с этого периода. Мощность — действующая вместе со всем построенным; она может простаивать."),
			when(b.hasUnitSizes(), b.unitsNote()))}, b.methods, built, f.units, investment, capacity),
		b.tabulate(heading{title: b.Say("What is open when", "Что и когда работает"), note: b.inUseNote()}, b.methods, f.inUse),
		b.tabulate(heading{title: b.Say("Batches", "Число партий")}, b.methods, f.batches),
		b.tabulate(heading{title: b.money("Cost", "Затраты"), note: sentences(b.ownCostNote(), b.paidNote())}, b.methods, b.methodCosts()[0].when(len(b.in.Costs)+len(b.in.Machines) > 0)),
		b.tabulate(heading{title: b.Say("The most that each may run", "Наибольший допустимый объём")}, b.methods, f.most.when(b.methods.lines() <= mostCharted)))
}

func (b *builder) ownCostNote() string {
	return b.Say("Costs are the method's own, without its inputs.", "Затраты — собственные, без потребляемых продуктов.")
}

func (b *builder) inUseNote() string {
	return b.Say("In use is 1 where the plan opens it, and 0 where the plan leaves it closed.", "«В работе»: 1 — план его открывает, 0 — оставляет закрытым.")
}

func (b *builder) atMax(j int) bool {
	return b.plan.Methods[j].Level > 0 && reaches(b.plan.Methods[j].Level, b.plant.Methods[j].Capacity.Max)
}

// methodState says whether a method runs, and which of its limits it stands at.
func (b *builder) methodState(j int) layout.Value {
	level, capacity := b.plan.Methods[j].Level, b.plant.Methods[j].Capacity
	switch {
	case level == 0:
		return layout.Text(b.Say("not used", "не используется")).As(sheet.Muted)
	case b.atMax(j):
		return layout.Text(b.Say("at Max", "на максимуме")).As(sheet.Marked)
	case fallsTo(level, capacity.Min), fallsTo(level, capacity.MinIfUsed):
		return layout.Text(b.Say("at Min", "на минимуме")).As(sheet.Marked)
	}
	return layout.Text(b.Say("in use", "используется"))
}

// methodCosts are a method's own cost, then its parts.
func (b *builder) methodCosts() []*field {
	plans := b.plan.Methods
	return []*field{
		summed(b.money("Cost", "Затраты"), func(j int) float64 { return plans[j].Cost() }),
		summed(b.Say("Of which operating", "В том числе текущие"), func(j int) float64 { return plans[j].Operating }),
		summed(b.Say("Of which capital charge", "В том числе приведённые капитальные"), func(j int) float64 { return plans[j].Capital }),
		summed(b.Say("Of which machine hours", "В том числе работа станков"), func(j int) float64 { return plans[j].Machines }).when(len(b.plant.Machines) > 0),
		summed(b.Say("Of which fixed", "В том числе постоянные"), func(j int) float64 { return plans[j].Fixed }).
			when(b.someMethod(func(m *model.Method) bool { return m.Cost.Fixed.Given })),
	}
}

func (b *builder) standardUnits(units *field) []*field {
	methods, plans := b.plant.Methods, b.plan.Methods
	built := func(j int) bool { return methods[j].Capacity.UnitSize.Given && plans[j].New > 0 }
	return []*field{
		given(b.Say("Unit size", "Типовая мощность"), func(j int) float64 { return methods[j].Capacity.UnitSize.Or(math.NaN()) }),
		units,
		level(b.Say("Deviation from size", "Отклонение от типовой"), func(j int) float64 { return only(built(j), minus(1+plans[j].Deviation, 1)) }).as(layout.Shares),
		inWords(b.Say("Within tolerance", "В пределах допуска"), func(j int) layout.Value {
			if !built(j) {
				return layout.Value{}
			}
			return marked(layout.Text(b.yesNo(plans[j].Fits)), !plans[j].Fits, sheet.Bad)
		}),
	}
}

func (b *builder) unitsNote() string {
	tolerance := b.percent(b.plant.UnitTolerance)
	if b.plant.WholeUnits {
		return b.Say("New capacity comes in whole standard units, each within {0} of its size.",
			"Новые мощности состоят из целых типовых установок с допуском {0}.", tolerance)
	}
	return b.Say("Units is the nearest whole number of standard plants, with a tolerance of {0}; set Whole units to yes to plan in them.",
		"Число установок — ближайшее целое, допуск {0}; чтобы планировать целыми установками, задайте «Целые установки» = «да».", tolerance)
}

func (b *builder) wholeUnitsCost() *layout.Table {
	m, continuous := b.measure(), b.result.Search.Continuous
	extra := minus(b.plan.Objective, continuous)
	return facts(b.Say("What whole units cost", "Во что обходятся целые установки"), []fact{
		{b.Say("With whole units", "С целыми установками"), layout.Number(m.sign * b.plan.Objective), m.head()},
		{b.Say("With units of any size", "С установками любого размера"), layout.Number(m.sign * continuous), m.head()},
		{b.Say("Difference", "Разница"), layout.Number(extra), m.unit},
		{b.Say("Difference, %", "Разница, %"), layout.Number(share(extra, continuous)).Like(layout.Shares), ""},
	})
}
