package report

import (
	"math"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// The largest shop that gets the wide views. They go by the inputs alone, so
// that the sheet keeps its columns from run to run.
const (
	// ganttPlaces counts machines times shifts, and ganttJobs the jobs.
	ganttPlaces = 240
	ganttJobs   = 120
	// ganttShops is the most periods times sites.
	ganttShops = 24
	// regimeMachines is the most machines whose regimes are shown.
	regimeMachines = 30
)

// roster is one timetable: that of a shop in the plan, or in the Draft hours.
type roster struct {
	*builder
	*model.Staffing
	// whose starts the titles of its tables.
	whose string
	// rates are the outputs of an hour, and colours those of the jobs.
	rates   map[task]float64
	colours map[string]sheet.Role
	// wide says that the sheet has the Gantt view's narrow columns.
	wide bool
}

// task is a step of a job on a machine.
type task struct{ machine, method, step int }

func (b *builder) timetablePage() *layout.Page {
	planned := slices.DeleteFunc(slices.Clone(b.result.Staffings), func(s *model.Staffing) bool { return !s.Staffable })
	drafted := slices.DeleteFunc(draftStaffings(b.result.DraftLoadings), func(s *model.Staffing) bool { return len(s.Timetable) == 0 })
	if len(planned)+len(drafted) == 0 {
		return nil
	}
	jobs, places := b.jobs(), 0
	for n, shop := range b.plant.Shops {
		places += b.machineCount(n) * (shop.Shifts.End - shop.Shifts.First)
	}
	shops := len(b.plant.Shops)
	r := roster{builder: b, rates: b.ratesOf(slices.Concat(planned, drafted)), colours: map[string]sheet.Role{}}
	r.wide = places <= ganttPlaces && len(jobs) <= ganttJobs && shops <= ganttShops
	for n, job := range jobs {
		r.colours[job] = sheet.Swatch + sheet.Role(n%sheet.Swatches)
	}
	page := &layout.Page{Title: b.Say("Timetable", "Расписание"), Note: b.timetableNote(r.wide, len(jobs)), Freeze: !r.wide, Upright: r.wide && shops > 1}
	page.Tables = r.views(planned)
	r.whose = b.Say("Draft hours. ", "Проект загрузки. ")
	if views := r.views(drafted); views != nil {
		views[0].NewPage = page.Tables != nil
		page.Tables = append(page.Tables, views...)
	}
	return page
}

// ratesOf finds the rate of each task in some timetables.
func (b *builder) ratesOf(staffings []*model.Staffing) map[task]float64 {
	rates := make(map[task]float64)
	for _, staffing := range staffings {
		for _, s := range staffing.Timetable {
			rates[task{s.Machine, s.Method, s.Step}] = math.NaN()
		}
	}
	for _, rate := range b.plant.Rates {
		if key := (task{rate.Machine, rate.Method, rate.Step}); math.IsNaN(rates[key]) {
			rates[key] = rate.Rate.Value
		}
	}
	return rates
}

// views draws each shop and lists its spells or, without the Gantt view, lists those of all shops together.
func (r roster) views(staffings []*model.Staffing) []*layout.Table {
	if len(staffings) == 0 {
		return nil
	}
	if !r.wide {
		r.Staffing = staffings[0]
		if len(staffings) > 1 {
			r.Staffing = &model.Staffing{}
			for _, s := range staffings {
				r.Timetable = append(r.Timetable, s.Timetable...)
			}
		}
		return []*layout.Table{r.spellsTable()}
	}
	tables := present(r.ganttKey(staffings))
	for _, s := range staffings {
		shop := r
		shop.Staffing = s
		if where := r.plant.Where(r.plant.Shops[s.Shop].Place); where != "" {
			shop.whose += capital(where[1:]) + ". "
		}
		for _, shift := range shop.stretches() {
			tables = append(tables, shop.ganttOf(shift))
		}
		if len(s.Timetable) > 0 || len(staffings) == 1 {
			tables = append(tables, shop.spellsTable())
		}
		if len(r.plant.Shops) == 1 && r.machineCount(0) <= regimeMachines {
			tables = append(tables, shop.regimeTables()...)
		}
	}
	return tables
}

func (b *builder) timetableNote(wide bool, jobs int) string {
	var views string
	switch shops := len(b.plant.Shops); {
	case !wide && shops > 1:
		views = b.Say("The Gantt view gives way to the list: it is drawn for up to {0} periods times sites, {1} machines times shifts in them all, and {2} jobs.",
			"Диаграмма Ганта заменена списком: она строится, пока произведение числа периодов и пунктов не больше {0}, станков и смен в них — не больше {1}, а работ не больше {2}.",
			b.count(ganttShops), b.count(ganttPlaces), b.count(ganttJobs))
	case !wide:
		views = b.Say("The Gantt view and the regimes give way to the list: they are drawn for up to {0} machines times shifts and {1} jobs.",
			"Диаграмма Ганта и режимы заменены списком: они строятся, пока произведение числа станков и смен не больше {0}, а работ не больше {1}.", b.count(ganttPlaces), b.count(ganttJobs))
	case shops == 1 && b.machineCount(0) > regimeMachines:
		views = b.Say("The regimes give way to the list: they are shown for up to {0} machines.", "Режимы заменены списком: они приводятся, пока станков не больше {0}.", b.count(regimeMachines))
	}
	return sentences(b.unproven(), when(b.plan == nil, b.withoutPlan()),
		b.Say("Who stands at which machine, and when. Hours count each shift's own working time, from 0 to its share of the horizon.",
			"Кто, когда и у какого станка стоит. Часы отсчитываются по рабочему времени самой смены, от 0 до её доли горизонта."),
		when(b.plant.HasPeriods(), b.Say("They start anew in each period.", "В каждом периоде счёт начинается заново.")),
		when(len(b.plant.Overtimes) > 0, b.Say("Overtime counts its own hours, from 0 too.", "Сверхурочные часы считаются отдельно, тоже от 0.")),
		when(b.hasSteps(), b.Say("The timetable gives each step its hours, but does not put a job's steps in order: a later step may stand before an earlier one.",
			"Расписание отводит каждому этапу его часы, но не упорядочивает этапы работы: более поздний может стоять раньше.")),
		when(wide, b.Say("Bars are coloured by job and drawn to the nearest step; a short one shows only its number in the list, which has the exact times.",
			"Цвет полосы означает работу, длина округлена; на короткой указан лишь её номер в списке, где дано точное время.")),
		when(wide && jobs > sheet.Swatches, b.Say("There are more jobs than colours, so go by the names.", "Работ больше, чем цветов, поэтому смотрите названия.")),
		views)
}

// work names a spell's job, with its step if it has one.
func (r *roster) work(s *model.Spell) string {
	step := r.tables.Step(s.Step)
	return when(s.Setup, r.Say("Set-up: ", "Переналадка: ")) + r.tables.Titled(r.plant.Methods[s.Method].Name.Text) + when(step != "", ": "+step)
}

// across gives a column so many of the Gantt view's steps, where there is that view.
func (r *roster) across(steps int, c *layout.Column) *layout.Column {
	if r.wide {
		c.Span = steps
	}
	return c
}

// machineName tells identical machines apart by their number.
func (r *roster) machineName(machine, unit int) string {
	m := &r.plant.Machines[machine]
	if m.Count == 1 {
		return m.Name.Text
	}
	return r.Say("{0} #{1}", "{0} №{1}", m.Name.Text, r.count(unit))
}

func (r *roster) spellsTable() *layout.Table {
	spells := r.Timetable
	number := func(steps int, english, russian string, kind layout.Kind, value func(s *model.Spell) float64) *layout.Column {
		return r.across(steps, layout.Numbers(r.Say(english, russian), kind, func(i int) float64 { return value(&spells[i]) }))
	}
	length := func(s *model.Spell) float64 { return s.End - s.Start }
	hours := number(4, "Hours", "Часы", layout.Amounts, length)
	hours.Sum = true
	// Without days, the names take the room of the four columns that place a spell on them.
	days, names := slices.ContainsFunc(r.plant.Shops, func(s model.Shop) bool { return s.DayHours > 0 }), 14
	if days {
		names = 8
	}
	t := &layout.Table{Title: r.whose + r.Say("Spells of work", "Список заданий"), Len: len(spells), Total: r.total(), Columns: []*layout.Column{
		layout.Texts(r.Say("Shift", "Смена"), func(i int) string { return r.shiftName(spells[i].Shift, spells[i].Overtime) }),
		layout.Numbers(r.Say("Worker", "Рабочий"), layout.Counts, func(i int) float64 { return float64(spells[i].Worker) }),
		r.across(2, layout.Numbers(r.Say("No.", "№"), layout.Counts, func(i int) float64 { return float64(i + 1) })),
		r.across(names, layout.Texts(r.Say("Machine", "Станок"), func(i int) string { return r.machineName(spells[i].Machine, spells[i].Unit) })),
		r.across(names+1, layout.Texts(r.Say("Job", "Работа"), func(i int) string { return r.work(&spells[i]) })),
		number(4, "Start, h", "Начало, ч", layout.Amounts, func(s *model.Spell) float64 { return s.Start }),
		number(4, "End, h", "Конец, ч", layout.Amounts, func(s *model.Spell) float64 { return s.End }),
		hours,
		number(5, "Output", "Выпуск", layout.Amounts, func(s *model.Spell) float64 {
			return only(!s.Setup, length(s)*r.rates[task{s.Machine, s.Method, s.Step}])
		}),
	}}
	if days {
		t.Note = r.Say("Days count from 1, and times are hours and minutes from the start of that day's shift.", "Дни считаются с 1, время — часы и минуты от начала смены в этот день.")
		// Overtime is allowed by the period, and so falls on no one day.
		day := func(s *model.Spell) float64 { return bit(!s.Overtime) * r.plant.Shifts[s.Shift].Row.Hours.Value }
		start := func(s *model.Spell) moment { return momentOf(s.Start, day(s), false) }
		end := func(s *model.Spell) moment { return momentOf(s.End, day(s), true) }
		t.Columns = append(t.Columns,
			number(3, "From day", "День с", layout.Counts, func(s *model.Spell) float64 { return start(s).day }),
			number(3, "From time", "Время с", layout.Clocks, func(s *model.Spell) float64 { return start(s).clock }),
			number(3, "To day", "День по", layout.Counts, func(s *model.Spell) float64 { return end(s).day }),
			number(3, "To time", "Время по", layout.Clocks, func(s *model.Spell) float64 { return end(s).clock }))
	}
	if !r.wide {
		t.Columns = append(r.placeColumns(func(i int) model.Place { return r.plant.Methods[spells[i].Method].Place }), t.Columns...)
	}
	return t
}

// moment is a day, from 1, and the time into its shift as a part of 24 hours.
type moment struct{ day, clock float64 }

// momentOf places an hour of a shift's own time, to the minute. On the border
// of two days, an end belongs to the first and a start to the second.
func momentOf(hour, hoursADay float64, isEnd bool) moment {
	const minutesADay = 24 * 60
	if hoursADay == 0 {
		return moment{math.NaN(), math.NaN()}
	}
	days := hour / hoursADay
	before := math.Floor(days)
	if border := math.Round(days); math.Abs(days-border) <= noise*border {
		before = border
		if isEnd && border > 0 {
			before--
		}
	}
	return moment{before + 1, math.Round(max(0, hour-before*hoursADay)*60) / minutesADay}
}

func (b *builder) shiftName(shift int, overtime bool) string {
	if overtime {
		return b.overtimeOf(shift)
	}
	return b.plant.Shifts[shift].Name.Text
}

// stretch is one of a shop's shifts, or its overtime.
type stretch struct {
	name    string
	workers int
	// hoursADay is zero where the hours fall on no days.
	length, hoursADay float64
	// from and to bound its part of the timetable.
	from, to int
}

// stretches has every shift, and each overtime that is worked.
func (r *roster) stretches() []stretch {
	var all []stretch
	next := 0
	for v, use := range r.Shifts {
		shift, row := r.plant.Shops[r.Shop].Shifts.First+v, r.shiftOf(r.Staffing, v).Row
		for _, overtime := range []bool{false, true} {
			s := stretch{name: r.shiftName(shift, overtime), workers: use.Workers, length: use.Length, hoursADay: row.Hours.Value, from: next}
			for next < len(r.Timetable) && r.Timetable[next].Shift == shift && r.Timetable[next].Overtime == overtime {
				next++
			}
			s.to = next
			if overtime {
				s.length, s.hoursADay = row.MaxOvertime.Value, 0
			}
			if !overtime || s.to > s.from {
				all = append(all, s)
			}
		}
	}
	return all
}
