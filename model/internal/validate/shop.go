package validate

import (
	"kantor/internal/domain"
	"kantor/internal/quota"
)

// checkRates enters the machines, the jobs and their steps.
func (c *checker) checkRates() {
	rows := c.in.Rates
	seen := make(map[rowKey]int32, len(rows))
	for i := range rows {
		row := &rows[i]
		if !c.bothFilled(&row.Machine, &row.Job) {
			continue
		}
		key := rowKey{c.machines.add(&row.Machine, inRates), c.methods.add(&row.Job, inRates), domain.None, c.scopeNumber(&row.Scope)}
		if row.Step.Text == "" {
			c.methods.uses[key.b] |= undivided
		} else {
			key.c = c.steps.add(&row.Step, 0)
			c.jobSteps[[2]string{row.Job.Text, row.Step.Text}] = true
		}
		if first, twice := seen[key]; twice {
			c.pairTwice(&row.Machine, &row.Job, &rows[first].Machine, &row.Rate, &rows[first].Rate)
		} else {
			seen[key] = int32(i)
		}
	}
}

// checkSteps warns where a slip would make a job need one step more than was meant.
func (c *checker) checkSteps() {
	for i := range c.in.Rates {
		row := &c.in.Rates[i]
		step, job := row.Step.Text, row.Job.Text
		if step == "" || !c.once(badStep, domain.Cell{}, job, step) {
			continue
		}
		if c.methods.useOf(job)&undivided != 0 && c.once(badStep, domain.Cell{}, job) {
			c.Warn(row.Step.Cell, "The job {0} has rows with a Step and rows with none, so those count as one more step that it needs. Name the step in each of its rows.",
				"У работы {0} есть строки с этапом и без него, поэтому последние считаются ещё одним нужным этапом. Укажите этап в каждой её строке.", c.Quote(job))
		}
		own := c.steps.numbers[step]
		if other := c.steps.spelling().Slip(step); other >= 0 && c.jobSteps[[2]string{job, c.steps.first[other].Text}] &&
			(c.steps.mentions[own] < c.steps.mentions[other] || c.steps.mentions[own] == c.steps.mentions[other] && int(own) > other) {
			c.warnOfTwin(&row.Step, c.steps.first[other])
		}
	}
}

func (c *checker) checkDraftHours() {
	rows := c.in.DraftHours
	seen := make(map[rowKey]int32, len(rows))
	for k := range rows {
		row := &rows[k]
		i, machine := c.machines.numbers[row.Machine.Text]
		if !machine && c.filled(&row.Machine) {
			c.Error(row.Machine.Cell, "The machine {0} is not on the sheet Rates.{1} Correct the name, or add the machine there.",
				"Станка {0} нет на листе «Производительность».{1} Исправьте название или добавьте туда этот станок.", c.Quote(row.Machine.Text), c.suggest(&c.machines, &row.Machine))
		}
		j, job := c.methods.numbers[row.Job.Text]
		job = job && c.methods.uses[j]&inRates != 0
		if !job && c.filled(&row.Job) {
			c.Error(row.Job.Cell, "The job {0} is not on the sheet Rates.{1} Correct the name, or add the job there.",
				"Работы {0} нет на листе «Производительность».{1} Исправьте название или добавьте туда эту работу.", c.Quote(row.Job.Text), c.suggest(&c.methods, &row.Job))
		}
		if !machine || !job {
			continue
		}
		key := rowKey{i, j, domain.None, c.scopeNumber(&row.Scope)}
		switch {
		case row.Step.Text == "" && c.methods.uses[j]&undivided != 0:
		case row.Step.Text == "":
			c.Error(scopeCell(&row.Step, &row.Job), "The job {0} has steps, so these hours must say which one they are for. Name it in the column Step.",
				"У работы {0} есть этапы, поэтому нужно указать, к какому относятся эти часы. Введите его в столбце «Этап».", c.Quote(row.Job.Text))
			continue
		case !c.jobSteps[[2]string{row.Job.Text, row.Step.Text}]:
			c.Error(row.Step.Cell, "On the sheet Rates, the job {0} has no step {1}.{2} Correct the name, or add the step there.",
				"На листе «Производительность» у работы {0} нет этапа {1}.{2} Исправьте название или добавьте туда этот этап.", c.Quote(row.Job.Text), c.Quote(row.Step.Text), c.suggestOther(&c.steps, &row.Step))
			continue
		default:
			key.c = c.steps.numbers[row.Step.Text]
		}
		if first, twice := seen[key]; twice {
			c.pairTwice(&row.Machine, &row.Job, &rows[first].Machine, &row.Hours, &rows[first].Hours)
		} else {
			seen[key] = int32(k)
		}
	}
}

// checkShopAt judges the machines and the shifts of one place, and adds the jobs that Cost does not list to its methods.
func (c *checker) checkShopAt(p *place, machinesSeen, shiftsSeen *register) {
	machines, shifts := c.laid.Machines.At(p.site, p.period), c.laid.Shifts.At(p.site, p.period)
	if p.site != "" && c.sites.useOf(p.site)&inMachines == 0 {
		return
	}
	c.countMachines(p, machines)
	c.checkShiftsAt(p, shifts)
	if len(c.in.Rates) == 0 {
		return
	}
	if p.period != "" {
		for _, row := range machines {
			machinesSeen.add(&row.Machine, 0)
		}
		for _, row := range shifts {
			shiftsSeen.add(&row.Shift, 0)
		}
	}
	if p.methods != nil {
		for _, row := range c.laid.Rates.At(p.site, p.period) {
			here := p.site == "" || c.machineSites.has(row.Machine.Text, p.site)
			if here && c.methods.useOf(row.Job.Text)&inCost == 0 && row.Rate.Value+row.HoursPerUnit.Value > 0 {
				p.add(&row.Job)
			}
		}
	}
	c.checkHorizonAt(p, machines, shifts)
	c.checkOvertimeAt(p, shifts)
}

// countMachines wants the machines of a place, each with its Count, to be within the limit.
func (c *checker) countMachines(p *place, rows []*domain.MachineRow) {
	total := float64(len(rows))
	if p.site == "" {
		total = float64(len(c.machines.first))
	}
	for _, row := range rows {
		total += row.Count.Or(1) - 1
		if total > float64(quota.Machines.Most) {
			c.tooMany(cellOf(&row.Count, &row.Machine), quota.Machines)
			return
		}
	}
}

func (c *checker) checkShiftsAt(p *place, rows []*domain.ShiftRow) {
	if len(rows) > quota.Shifts.Most {
		c.tooMany(rows[quota.Shifts.Most].Shift.Cell, quota.Shifts)
		return
	}
	day := 0.0
	for _, row := range rows {
		at := cellOf(&row.Hours, &row.Shift)
		day += row.Hours.Value
		if row.Hours.Value == 0 && c.once(missingFigure, at, row.Shift.Text) {
			c.Error(at, "The shift {0} has no hours{1}. Type how long it lasts each day; for a shift that nobody works, set Workers to 0.",
				"У смены {0} не указаны часы{1}. Введите, сколько часов в сутки она длится; если в ней никто не работает, укажите 0 рабочих.", c.Quote(row.Shift.Text), c.where(p.site, p.period))
		}
	}
	if day > hoursInDay*(1+smallestRatio) && day <= largestFigure {
		c.Warn(rows[len(rows)-1].Hours.Cell, "The shifts add up to {0} hours, which is more than a day. They follow one another, and Hours is each one's length in a day.",
			"Смены в сумме длятся {0} ч, то есть больше суток. Они идут одна за другой, а часы — это длительность смены за сутки.", c.Number(day))
	}
}

// checkHorizonAt wants a shop to have a horizon: its period's, that of the settings, or its machines' greatest Hours.
func (c *checker) checkHorizonAt(p *place, machines []*domain.MachineRow, shifts []*domain.ShiftRow) {
	in, s := c.in, &c.in.Settings
	first := in.Rates[0].Machine.Cell
	if p.site != "" && len(machines) > 0 {
		first = machines[0].Site.Cell
	}
	days, given := p.days, p.hours.Given || p.days.Given
	for _, row := range machines {
		given = given || row.Hours.Value != 0
	}
	switch {
	case len(shifts) == 0 && days.Value > 0 && (days != &s.Days || !s.Horizon.Given):
		if c.once(noShifts, domain.Cell{}, p.site) {
			c.Error(days.Cell, "Days needs the hours of a day. Fill in the sheet Shifts{0}, or give the horizon in hours instead.",
				"Чтобы считать в днях, нужны часы смен. Заполните лист «Смены»{0} или задайте горизонт в часах.", c.where(p.site, ""))
		}
	case !given && p.period != "":
		if at := firstPlace(p.own.Hours.Cell, p.own.Days.Cell, p.own.Period.Cell); c.once(noHorizon, at, p.period) {
			c.Error(at, "The machines need a horizon{0}. Give the period its Hours or Days on this sheet, or give Horizon on the sheet Settings for every period.",
				"Для станков нужен горизонт{0}. Укажите на этом листе часы или дни периода либо задайте на листе «Параметры» общий для периодов «Горизонт».", c.where(p.site, p.period))
		}
	case !given && p.site != "":
		c.Error(firstPlace(s.Horizon.Cell, s.Days.Cell, first), "The machines{0} need a horizon to work in. Give Horizon (in hours) or Days on the sheet Settings, or their Hours on the sheet Machines.",
			"Для станков{0} нужен горизонт. Задайте «Горизонт» (в часах) или «Дни» на листе «Параметры» либо часы станков на листе «Станки».", c.where(p.site, ""))
	case !given && c.goal != domain.LeastTime:
		c.Error(firstPlace(s.Horizon.Cell, s.Days.Cell, s.Goal.Cell, first),
			"The machines need a horizon to work in. On the sheet Settings, give Horizon (in hours) or Days, or choose the goal least time.",
			"Для станков нужен горизонт. На листе «Параметры» задайте «Горизонт» (в часах) или «Дни» либо выберите цель «минимум времени».")
	case !given && len(in.DraftHours) > 0:
		c.Error(firstPlace(s.Horizon.Cell, s.Days.Cell, in.DraftHours[0].Machine.Cell),
			"Draft hours need a horizon to be tested in. On the sheet Settings, give Horizon (in hours) or Days.",
			"Для проверки проекта загрузки нужен горизонт. На листе «Параметры» задайте «Горизонт» (в часах) или «Дни».")
	case len(shifts) == 0 && len(in.Shifts) > 0 && p.site != "" && c.once(noShifts, domain.Cell{}, p.site):
		c.Warn(first, "Other sites have shifts and {0} has none, so its machines work with a crew of any size. Add its shifts on the sheet Shifts.",
			"В других пунктах есть смены, а в пункте {0} их нет, поэтому численность рабочих в нём не ограничена. Добавьте его смены на лист «Смены».", c.Quote(p.site))
	}
}

// checkAttendance refuses a machine or a shift that is missing in some periods, since that could mean none or the default.
// The register has a mention for each period in which a name exists at the site.
func (c *checker) checkAttendance(a *register, site string) {
	for i, name := range a.first {
		if count := int(a.mentions[i]); count < c.planned() {
			c.Error(name.Cell, "{0}{1} is given for only {2} of the {3} periods. Name every period, with 0 machines or workers where there are none, or add a row with a blank Period for the rest.",
				"Для {0}{1} данные есть не во всех периодах: в {2} из {3}. Укажите каждый период (где станков или рабочих нет — с нулём) или добавьте для остальных строку без периода.",
				c.Quote(name.Text), c.where(site, ""), c.Number(float64(count)), c.Number(float64(c.planned())))
		}
	}
}
