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

// member is item i of a list that staffing n has.
type member struct{ n, i int }

// ofShops registers the items of a list that each of the staffings has, one staffing after another.
func (b *builder) ofShops(staffings []*model.Staffing, length func(s *model.Staffing) int, head string, name func(s *model.Staffing, i int) string) (*register, []member) {
	var members []member
	for n, s := range staffings {
		for i := range length(s) {
			members = append(members, member{n, i})
		}
	}
	return b.sited(len(members), func(k int) model.Place { return b.plant.Shops[staffings[members[k].n].Shop].Place },
		key{head: head, name: func(k int) string { return name(staffings[members[k].n], members[k].i) }}), members
}

// shiftOf is shift v of a staffing's shop.
func (b *builder) shiftOf(s *model.Staffing, v int) *model.Shift {
	return &b.plant.Shifts[b.plant.Shops[s.Shop].Shifts.First+v]
}

func (b *builder) crewRegister(staffings []*model.Staffing) (*register, []member) {
	return b.ofShops(staffings, func(s *model.Staffing) int { return len(s.Shifts) }, b.Say("Shift", "Смена"),
		func(s *model.Staffing, v int) string { return b.shiftOf(s, v).Name.Text })
}

// crewsTable shows the crews of the plan or, with their verdicts, of the draft hours.
func (b *builder) crewsTable(title string, staffings []*model.Staffing, drafts []*model.DraftHours) (s *statement, workers *field) {
	r, members := b.crewRegister(staffings)
	use := func(k int) *model.ShiftUse { return &staffings[members[k].n].Shifts[members[k].i] }
	row := func(k int) *model.ShiftRow { return b.shiftOf(staffings[members[k].n], members[k].i).Row }
	available := func(k int) float64 { return float64(use(k).Workers) * use(k).Length }
	worked := func(k int) float64 {
		s := staffings[members[k].n]
		return only(len(s.Timetable) > 0 || s.Staffable && len(staffings) > 1, use(k).Worked)
	}
	hires := func(k int) float64 {
		if hires := drafts[members[k].n].Hires; hires != nil {
			return float64(hires[members[k].i])
		}
		return 0
	}
	timed := slices.ContainsFunc(staffings, func(s *model.Staffing) bool { return len(s.Timetable) > 0 })
	var allAvailable, allWorked float64
	for k := range members {
		allAvailable, allWorked = allAvailable+available(k), allWorked+worked(k)
	}
	workers = level(b.Say("Workers", "Рабочие"), func(k int) float64 { return float64(use(k).Workers) }).as(layout.Counts).totalled()
	used := flow(b.Say("Worker hours used", "Отработано, ч"), worked)
	used.addsOverLines = timed
	busy := level(b.Say("Use", "Занятость"), func(k int) float64 { return share(worked(k), available(k)) }).as(layout.Shares)
	busy.foot = layout.Number(share(allWorked, allAvailable))
	if drafts == nil {
		b.addResources(r, func(line int) string { return b.Say("Crew: {0}", "Бригада: {0}", r.label(line)) }, worked,
			// A crew that is found and costs nothing is as large as the work needs, and so no limit.
			func(k int) float64 { return only(!use(k).Found || row(k).Pay.Given, available(k)) })
	}
	length := flow(b.Say("Hours in the horizon", "Часов за горизонт"), func(k int) float64 { return use(k).Length })
	length.addsOverLines = len(staffings) == 1
	return b.tabulate(heading{title: title, whole: true}, r, length, workers,
		level(b.Say("Machines without a worker", "Станков без рабочего"), func(k int) float64 { return float64(use(k).Idle) }).as(layout.Counts),
		summed(b.Say("Worker hours available", "Фонд времени рабочих, ч"), available), used, busy,
		inWords(b.Say("Crew", "Численность"), func(k int) layout.Value {
			if use(k).Found {
				return layout.Text(b.Say("found", "найдена"))
			}
			return layout.Text(b.Say("given", "задана"))
		}),
		summed(b.money("Pay", "Оплата труда"), func(k int) float64 { return paid(row(k).Pay, float64(use(k).Workers)) }).
			when(b.pays(domain.PayAccount)),
		summed(b.Say("Overtime worked, h", "Сверхурочно, ч"), func(k int) float64 { return only(row(k).MaxOvertime.Value > 0, use(k).Overtime) }).when(len(b.plant.Overtimes) > 0),
		summed(b.money("Overtime pay", "Оплата сверхурочных"), func(k int) float64 { return paid(row(k).OvertimePay, use(k).Overtime) }).when(b.pays(domain.OvertimeAccount)),
		level(b.Say("Workers to add", "Добавить рабочих"), hires).as(layout.Counts).totalled().marking(sheet.Marked, func(k int) bool { return hires(k) > 0 }).
			when(slices.ContainsFunc(drafts, func(d *model.DraftHours) bool { return d.Hires != nil }))), workers
}

func (b *builder) subsetsTable(title string, staffings []*model.Staffing) *statement {
	r, members := b.ofShops(staffings, func(s *model.Staffing) int { return len(s.Subsets) }, b.Say("Set of shifts", "Набор смен"), b.subsetName)
	subset := func(k int) *model.Subset { return &staffings[members[k].n].Subsets[members[k].i] }
	verdict := func(k int) (string, sheet.Role) {
		switch {
		case subset(k).Slack < 0:
			return b.Say("fails", "нарушено"), sheet.Bad
		case subset(k).Binding:
			return b.Say("binding", "на пределе"), sheet.Marked
		}
		return b.Say("holds", "выполнено"), sheet.Plain
	}
	slack := level(b.Say("Slack, h", "Запас, ч"), func(k int) float64 { return subset(k).Slack })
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
		level(b.Say("Hours in the horizon", "Часов за горизонт"), func(k int) float64 { return subset(k).Length }).when(!b.plant.HasPeriods()),
		// This is Idle without its rounding, of which Slack is already free.
		level(b.Say("Idle hours possible", "Возможный простой, ч"), func(k int) float64 { return minus(subset(k).Needed, -subset(k).Slack) }),
		level(b.Say("Idle hours forced", "Вынужденный простой, ч"), func(k int) float64 { return subset(k).Needed }),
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
