package report

import (
	"slices"
	"strings"

	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) shiftsPage() *layout.Page {
	staffings, drafts := b.result.Staffings, b.result.DraftLoadings
	if len(staffings)+len(drafts) == 0 {
		return nil
	}
	var planned, drafted []*statement
	if len(staffings) > 0 {
		crews, workers := b.crewsTable(when(drafts != nil, b.Say("The best plan", "Наилучший план")), staffings, nil)
		b.places.show(recheck.Crew, workers.cell)
		planned = []*statement{crews, b.subsetsTable(b.Say("Can the plan be staffed? {0}", "Хватит ли рабочих для плана? {0}", capital(b.yesNo(staffable(staffings)))), staffings)}
	}
	if drafts != nil {
		crews, _ := b.crewsTable("", draftStaffings(drafts), drafts)
		drafted = []*statement{crews, b.subsetsTable("", draftStaffings(drafts))}
	}
	shops := b.Say("Each period and site has crews of its own.", "В каждом периоде и пункте свои бригады.")
	if len(b.plant.Shops) == 1 {
		shops = b.Say("Machines in the shop: {0}.", "Станков в цехе: {0}.", b.count(b.machineCount(0)))
	}
	// The draft hours come first: they are judged with or without a plan, so their tables keep their place.
	page := b.page(b.Say("Shifts and crews", "Смены и бригады"),
		sentences(b.Say("A worker runs one machine at a time.", "Рабочий обслуживает один станок за раз."), shops, when(b.plan == nil, b.withoutPlan())),
		slices.Concat(drafted, planned)...)
	page.Freeze = page.Names > 0 && drafts == nil
	if drafts != nil {
		var faults []model.Problem
		for _, d := range drafts {
			faults = append(faults, d.Faults...)
		}
		page.Tables = slices.Concat([]*layout.Table{b.draftHoursVerdict()}, page.Tables, present(b.faults(b.Say("Faults in the draft hours", "Ошибки в проекте загрузки"), faults)))
	}
	return page
}

func staffable(staffings []*model.Staffing) bool {
	return !slices.ContainsFunc(staffings, func(s *model.Staffing) bool { return !s.Staffable })
}

func draftStaffings(drafts []*model.DraftHours) []*model.Staffing {
	staffings := make([]*model.Staffing, len(drafts))
	for n, d := range drafts {
		staffings[n] = d.Staffing
	}
	return staffings
}

// shiftOf is shift v of a staffing's shop.
func (b *builder) shiftOf(s *model.Staffing, v int) *model.Shift {
	return &b.plant.Shifts[b.plant.Shops[s.Shop].Shifts.First+v]
}

// crewsTable shows the crews of the plan or, with their verdicts, of the draft hours.
func (b *builder) crewsTable(title string, staffings []*model.Staffing, drafts []*model.DraftHours) (s *statement, workers *field) {
	crews := b.tables.Crews(staffings)
	r := b.sited(len(crews), func(k int) model.Place { return crews[k].Place },
		key{head: b.Say("Shift", "Смена"), name: func(k int) string { return crews[k].Name.Text }})
	available := func(k int) float64 { return float64(crews[k].Workers) * crews[k].Length }
	worked := func(k int) float64 {
		s := staffings[crews[k].Staffing]
		return only(len(s.Timetable) > 0 || s.Staffable && len(staffings) > 1, crews[k].Worked)
	}
	hires := func(k int) float64 {
		if hires := drafts[crews[k].Staffing].Hires; hires != nil {
			return float64(hires[crews[k].Index])
		}
		return 0
	}
	timed := slices.ContainsFunc(staffings, func(s *model.Staffing) bool { return len(s.Timetable) > 0 })
	var allAvailable, allWorked float64
	for k := range crews {
		allAvailable, allWorked = allAvailable+available(k), allWorked+worked(k)
	}
	workers = level(b.Say("Workers", "Рабочие"), func(k int) float64 { return float64(crews[k].Workers) }).as(layout.Counts).totalled()
	used := flow(b.Say("Worker hours used", "Отработано, ч"), worked)
	used.addsOverLines = timed
	busy := level(b.Say("Use", "Занятость"), func(k int) float64 { return share(worked(k), available(k)) }).as(layout.Shares)
	busy.foot = layout.Number(share(allWorked, allAvailable))
	if drafts == nil {
		b.addResources(r, func(line int) string { return b.Say("Crew: {0}", "Бригада: {0}", r.label(line)) }, worked,
			// A crew that is found and costs nothing is as large as the work needs, and so no limit.
			func(k int) float64 { return only(!crews[k].Found || crews[k].Row.Pay.Given, available(k)) })
	}
	length := flow(b.Say("Hours in the horizon", "Часов за горизонт"), func(k int) float64 { return crews[k].Length })
	length.addsOverLines = len(staffings) == 1
	return b.tabulate(heading{title: title, whole: true}, r, length, workers,
		level(b.Say("Machines without a worker", "Станков без рабочего"), func(k int) float64 { return float64(crews[k].Idle) }).as(layout.Counts),
		summed(b.Say("Worker hours available", "Фонд времени рабочих, ч"), available), used, busy,
		inWords(b.Say("Crew", "Численность"), func(k int) layout.Value {
			if crews[k].Found {
				return layout.Text(b.Say("found", "найдена"))
			}
			return layout.Text(b.Say("given", "задана"))
		}),
		summed(b.money("Pay", "Оплата труда"), func(k int) float64 { return paid(crews[k].Row.Pay, float64(crews[k].Workers)) }).
			when(b.pays(domain.PayAccount)),
		summed(b.Say("Overtime worked, h", "Сверхурочно, ч"), func(k int) float64 { return only(crews[k].Row.MaxOvertime.Value > 0, crews[k].Overtime) }).when(len(b.plant.Overtimes) > 0),
		summed(b.money("Overtime pay", "Оплата сверхурочных"), func(k int) float64 { return paid(crews[k].Row.OvertimePay, crews[k].Overtime) }).when(b.pays(domain.OvertimeAccount)),
		level(b.Say("Workers to add", "Добавить рабочих"), hires).as(layout.Counts).totalled().marking(sheet.Marked, func(k int) bool { return hires(k) > 0 }).
			when(slices.ContainsFunc(drafts, func(d *model.DraftHours) bool { return d.Hires != nil }))), workers
}

func (b *builder) subsetsTable(title string, staffings []*model.Staffing) *statement {
	type row struct {
		*model.Subset
		name string
		at   model.Place
	}
	var subsets []row
	for _, s := range staffings {
		for i := range s.Subsets {
			subsets = append(subsets, row{&s.Subsets[i], b.subsetName(s, i), b.plant.Shops[s.Shop].Place})
		}
	}
	r := b.sited(len(subsets), func(k int) model.Place { return subsets[k].at },
		key{head: b.Say("Set of shifts", "Набор смен"), name: func(k int) string { return subsets[k].name }})
	verdict := func(k int) (string, sheet.Role) {
		switch {
		case subsets[k].Slack < 0:
			return b.Say("fails", "нарушено"), sheet.Bad
		case subsets[k].Binding:
			return b.Say("binding", "на пределе"), sheet.Marked
		}
		return b.Say("holds", "выполнено"), sheet.Plain
	}
	slack := level(b.Say("Slack, h", "Запас, ч"), func(k int) float64 { return subsets[k].Slack })
	if b.plant.HasPeriods() {
		slack.role = func(k int) sheet.Role { _, role := verdict(k); return role }
	}
	note := sentences(b.Say(
		"Machines without a worker stand idle. So for every set of shifts, the idle hours that the loading can put into those shifts must cover the idle hours that their crews force. A binding set has none to spare.",
		"Станки без рабочего простаивают. Поэтому для любого набора смен простой, который загрузка позволяет отнести на эти смены, должен покрывать простой, вынужденный нехваткой рабочих. У набора «на пределе» запаса нет."),
		when(slices.ContainsFunc(staffings, func(s *model.Staffing) bool { return s.Prefixes }), b.Say(
			"With more than {0} shifts only the deciding sets are listed: the shift with the smallest crew, the two with the smallest, and so on. If these hold, all others do.",
			"Смен больше {0}, поэтому приведены только решающие наборы: смена с наименьшей бригадой, две с наименьшими и так далее. Если выполнены они, выполнены и остальные.",
			b.count(model.AllSubsetsUpTo))))
	return b.tabulate(heading{title: title, note: note, whole: true}, r,
		level(b.Say("Hours in the horizon", "Часов за горизонт"), func(k int) float64 { return subsets[k].Length }).when(!b.plant.HasPeriods()),
		// This is Idle without its rounding, of which Slack is already free.
		level(b.Say("Idle hours possible", "Возможный простой, ч"), func(k int) float64 { return minus(subsets[k].Needed, -subsets[k].Slack) }),
		level(b.Say("Idle hours forced", "Вынужденный простой, ч"), func(k int) float64 { return subsets[k].Needed }),
		slack,
		inWords(b.Say("Verdict", "Вывод"), func(k int) layout.Value {
			word, role := verdict(k)
			return layout.Text(word).As(role)
		}))
}

// subsetName lists a subset's shifts. A long prefix is named by what it adds to the one
// before, unless there are periods, whose prefixes come in orders of their own.
func (b *builder) subsetName(s *model.Staffing, i int) string {
	const mostSpelt = 3
	var names, before = []string(nil), []int(nil)
	if s.Prefixes && i > 0 && len(s.Subsets[i].Shifts) > mostSpelt && !b.plant.HasPeriods() && len(b.plant.Overtimes) == 0 {
		names, before = []string{b.Say("Those above", "Те же")}, s.Subsets[i-1].Shifts
	}
	for _, v := range s.Subsets[i].Shifts {
		if !slices.Contains(before, v) {
			names = append(names, b.plant.Shifts[v].Name.Text)
		}
	}
	for _, v := range s.Subsets[i].Overtimes {
		names = append(names, b.overtimeOf(v))
	}
	return strings.Join(names, " + ")
}

// overtimeOf names the overtime of one of the plant's shifts.
func (b *builder) overtimeOf(shift int) string {
	return b.Say("{0}, overtime", "{0}, сверхурочно", b.plant.Shifts[shift].Name.Text)
}
