package report

import (
	"math"
	"slices"

	"kantor/internal/recheck"
	"kantor/internal/table"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// The largest shop whose hours are also shown as a grid of machines and jobs.
const (
	gridJobs     = 10
	gridMachines = 60
)

func (b *builder) loadingPage() *layout.Page {
	if b.plan == nil || len(b.plant.Machines) == 0 {
		return nil
	}
	title, together := b.Say("Loading of machines", "Загрузка станков"), b.Say("Identical machines are counted together.", "Одинаковые станки учтены вместе.")
	if slices.ContainsFunc(b.plant.Machines, func(m model.Machine) bool { return m.Row.Hours.Given }) {
		together = sentences(together, b.Say("A machine with Hours of its own is available for no more than those.", "Фонд времени станка с собственными часами не превышает их."))
	}
	together = sentences(together, when(len(b.plant.Overtimes) > 0, b.Say("The available hours include the overtime that is allowed.", "В фонд времени входят и разрешённые сверхурочные.")))
	r, f := b.machineFields()
	b.addResources(r, r.label, f.busy.number, f.available.number)
	setups, overtime := b.setupsList(), b.overtimeList()
	if b.plant.HasPeriods() {
		b.traces.busy, b.traces.available = f.busy, f.available
		return b.page(title, sentences(b.Say("Use is the busy share of the available hours, and is marked where none are left.",
			"Загрузка — доля работы в фонде времени; выделена там, где он исчерпан."), together, b.paidNote()),
			b.tabulate(heading{whole: true, folds: true}, r, f.use, f.busy, f.setups, f.overtime, f.available, f.idle, f.cost), b.hoursList(), setups, overtime)
	}
	machines, hours := b.tabulate(heading{whole: true}, r, f.count, f.available, f.busy, f.idle, f.use, f.cost, f.setups, f.overtime), b.hoursList()
	chart := layout.Chart{Title: b.Say("Busy and idle hours", "Работа и простой, ч"), Labels: machines.Columns[0], Series: []*layout.Column{f.busy.column, f.idle.column}, Stacked: true}
	var excerpt *layout.Table
	if !b.plant.HasSites() {
		excerpt = charted(machines.Table, chart, b.Say("The busiest machines", "Самые загруженные станки"), f.busy.number)
	}
	page := b.page(title, sentences(when(len(b.plant.Shops) == 1, b.Say("Hours are for the whole horizon of {0} h.", "Часы даны за весь горизонт, {0} ч.", b.amount(b.plan.Horizon))), together))
	page.Tables = present(machines.Table, excerpt, b.hoursGrid(), hours.Table, setups.Table, overtime.Table)
	return page
}

type machineFields struct {
	count, available, busy, idle, use, cost, setups, overtime *field
}

func (b *builder) machineFields() (*register, machineFields) {
	machines := b.plant.Machines
	busy, available := table.Busy(b.result.Staffings), make([]float64, len(machines))
	setups, overtime, allowed := make([]float64, len(machines)), make([]float64, len(machines)), make([]float64, len(machines))
	var allBusy, allAvailable float64
	for r, rate := range b.plant.Rates {
		setups[rate.Machine] += b.tables.Load(r).Setup
	}
	for i, work := range b.plant.Overtimes {
		overtime[work.Machine] += b.plan.Overtime[i]
		allowed[work.Machine] += b.plant.Shifts[work.Shift].Row.MaxOvertime.Value
	}
	for i, m := range machines {
		available[i] = float64(m.Count) * min(b.result.Staffings[m.Shop].Horizon+allowed[i], m.Row.Hours.Or(math.Inf(1)))
		allBusy, allAvailable = allBusy+busy[i], allAvailable+available[i]
	}
	idle := func(i int) float64 { return minus(available[i], busy[i]) }
	f := machineFields{
		count:     summed(b.Say("Count", "Количество"), func(i int) float64 { return float64(machines[i].Count) }).as(layout.Counts),
		available: summed(b.Say("Available, h", "Фонд времени, ч"), func(i int) float64 { return available[i] }),
		busy:      summed(b.Say("Busy, h", "Работа, ч"), func(i int) float64 { return busy[i] }),
		idle:      summed(b.Say("Idle, h", "Простой, ч"), idle),
		setups:    summed(b.Say("Of which set-ups, h", "В том числе переналадка, ч"), func(i int) float64 { return setups[i] }).when(b.hasSetups()),
		overtime:  summed(b.Say("Of which overtime, h", "В том числе сверхурочно, ч"), func(i int) float64 { return overtime[i] }).when(len(b.plant.Overtimes) > 0),
		use: level(b.Say("Use", "Загрузка"), func(i int) float64 { return share(busy[i], available[i]) }).as(layout.Shares).
			marking(sheet.Marked, func(i int) bool { return busy[i] > 0 && idle(i) == 0 }),
		cost: summed(b.money("Cost", "Затраты"), func(i int) float64 { return busy[i] * machines[i].Row.HourlyCost.Value }).
			when(slices.ContainsFunc(machines, func(m model.Machine) bool { return m.Row.HourlyCost.Given })),
	}
	f.use.foot = layout.Number(share(allBusy, allAvailable))
	return b.sited(len(machines), func(i int) model.Place { return b.plant.Shops[machines[i].Shop].Place },
		key{head: b.Say("Machine", "Станок"), name: func(i int) string { return machines[i].Name.Text }}), f
}

// machineCount counts a shop's identical machines one by one.
func (b *builder) machineCount(shop int) int {
	n, span := 0, b.plant.Shops[shop].Machines
	for _, m := range b.plant.Machines[span.First:span.End] {
		n += m.Count
	}
	return n
}

// jobs names the methods that machines do, each once.
func (b *builder) jobs() []string {
	var jobs []string
	seen := map[string]bool{}
	for j := range b.plant.Methods {
		if m := &b.plant.Methods[j]; m.Job && !seen[m.Name.Text] {
			seen[m.Name.Text], jobs = true, append(jobs, m.Name.Text)
		}
	}
	return jobs
}

func (b *builder) hasSteps() bool {
	return slices.ContainsFunc(b.plant.Steps, func(s model.Step) bool { return s.Name.Text != "" })
}

func (b *builder) hoursGrid() *layout.Table {
	jobs, machines := b.jobs(), b.plant.Machines
	if len(jobs) > gridJobs || len(machines) > gridMachines || b.plant.HasSites() {
		return nil
	}
	type task struct {
		machine int
		job     string
	}
	hours := map[task]float64{}
	for r, rate := range b.plant.Rates {
		hours[task{rate.Machine, b.plant.Methods[rate.Method].Name.Text}] += b.plan.Hours[r]
	}
	t := &layout.Table{
		Title: b.Say("Hours by machine and job", "Часы по станкам и работам"),
		Note:  b.Say("A blank is a job that the machine cannot do.", "Пустая клетка — работа, которую станок не выполняет."),
		Len:   len(machines), Total: b.total(),
		Columns: []*layout.Column{layout.Texts(b.Say("Machine", "Станок"), func(i int) string { return machines[i].Name.Text })},
	}
	for _, job := range jobs {
		t.Columns = append(t.Columns, layout.Summed(b.tables.Titled(job), func(i int) float64 {
			h, able := hours[task{i, job}]
			return only(able, h)
		}))
	}
	return t
}

func (b *builder) rates() *register {
	rates, methods := b.plant.Rates, b.plant.Methods
	return b.sited(len(rates), func(r int) model.Place { return methods[rates[r].Method].Place },
		key{head: b.Say("Machine", "Станок"), name: func(r int) string { return b.plant.Machines[rates[r].Machine].Name.Text }},
		key{head: b.Say("Job", "Работа"), name: func(r int) string { return methods[rates[r].Method].Name.Text }, product: true},
		optionalKey(b.Say("Step", "Этап"), len(rates), func(r int) string { return b.tables.Step(rates[r].Step) }))
}

func (b *builder) hasSetups() bool {
	return anyGiven(b.in.Rates, func(r model.RateRow) model.Number { return r.SetupHours })
}

func (b *builder) setupsList() *statement {
	if !b.hasSetups() {
		return &statement{}
	}
	done := summed(b.Say("Set-ups", "Переналадки"), func(r int) float64 { return only(b.plant.Rates[r].Setup.Value > 0, bit(b.tables.Load(r).Setup > 0)) }).as(layout.Counts)
	b.places.show(recheck.Setup, done.cell)
	return b.tabulate(heading{title: done.head, note: b.Say("1 where the machine is set up for the job. That time is not among the job's hours above.",
		"1 — станок переналаживают на эту работу. В часы работы выше это время не входит.")}, b.rates(), done)
}

func (b *builder) overtimeList() *statement {
	works, shifts := b.plant.Overtimes, b.plant.Shifts
	if len(works) == 0 {
		return &statement{}
	}
	hours := summed(b.Say("Overtime, h", "Сверхурочные, ч"), func(i int) float64 { return b.plan.Overtime[i] })
	b.places.show(recheck.Overtime, hours.cell)
	return b.tabulate(heading{title: hours.head},
		b.sited(len(works), func(i int) model.Place { return b.plant.Shops[shifts[works[i].Shift].Shop].Place },
			key{head: b.Say("Machine", "Станок"), name: func(i int) string { return b.plant.Machines[works[i].Machine].Name.Text }},
			key{head: b.Say("Shift", "Смена"), name: func(i int) string { return shifts[works[i].Shift].Name.Text }}), hours)
}

func (b *builder) hoursList() *statement {
	rates, hours, r := b.plant.Rates, b.plan.Hours, b.rates()
	spent := summed(b.Say("Hours", "Часы"), func(r int) float64 { return hours[r] })
	b.places.show(recheck.Hours, spent.cell)
	steps := when(b.hasSteps(), b.Say("Every unit of a job passes through each of its steps.", "Каждая единица работы проходит все её этапы."))
	if b.plant.HasPeriods() {
		return b.tabulate(heading{title: b.Say("Hours by job", "Часы по работам"), note: steps}, r, spent)
	}
	unused := func(r int) bool { return hours[r] == 0 }
	s := b.tabulate(heading{title: b.Say("Hours and output", "Часы и выпуск"), note: sentences(
		b.Say("A row for every job that a machine can do. Those that the plan does not use are grey.", "По строке на каждую работу, доступную станку. Не вошедшие в план показаны серым."), steps)}, r,
		given(b.Say("Rate an hour", "Выпуск в час"), func(r int) float64 { return rates[r].Rate.Value }).marking(sheet.Muted, unused),
		spent,
		level(b.Say("Output", "Выпуск"), func(r int) float64 { return hours[r] * rates[r].Rate.Value }))
	for _, c := range s.Columns[:len(r.keys)] {
		marking(c, sheet.Muted, func(row int) bool { return unused(int(s.rows[row].line)) })
	}
	return s
}
