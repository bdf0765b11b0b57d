package report

import (
	"cmp"
	"math"
	"slices"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// ganttSteps is the number of narrow columns that a shift's time is drawn on.
const ganttSteps = 48

func (r *roster) colour(method int) sheet.Role { return r.colours[r.plant.Methods[method].Name.Text] }

// ganttOf draws a shift as a row of bars for each worker.
func (r *roster) ganttOf(shift stretch) *layout.Table {
	name, from, to := shift.name, shift.from, shift.to
	title := r.whose + r.Say("{0}: crew of {1}, {2} h", "{0}: рабочих {1}, {2} ч", name, r.count(shift.workers), r.amount(shift.length))
	if from == to {
		return layout.Paragraphs(title, layout.Text(r.Say("No work falls on this shift.", "В эту смену работы нет.")))
	}
	// Work that ends early would be a sliver of the whole shift, so then only its own time is drawn.
	drawn := slices.MaxFunc(r.Timetable[from:to], func(a, b model.Spell) int { return cmp.Compare(a.End, b.End) }).End
	if drawn > shift.length/2 || drawn == 0 {
		drawn = shift.length
	}
	scale, step := r.axis(drawn, shift.hoursADay)
	var workers []int
	var rows [][]layout.Bar
	crowded := false
	for first := from; first < to; {
		var bars []layout.Bar
		worker := r.Timetable[first].Worker
		for ; first < to && r.Timetable[first].Worker == worker; first++ {
			s := r.Timetable[first]
			machine := r.machineName(s.Machine, s.Unit)
			hours := s.End - s.Start
			if hours >= 1 {
				hours = math.Round(100*hours) / 100
			}
			both := machine + "\n" + r.work(&s)
			bars = append(bars, layout.Bar{
				From: int(math.Round(s.Start / step)), To: int(math.Round(s.End / step)), Role: r.colour(s.Method),
				Labels: []string{r.Say("{0}, {1} h", "{0}, {1} ч", both, r.amount(hours)), both, machine + "\n" + r.plant.Methods[s.Method].Name.Text, machine, strconv.Itoa(first + 1)},
			})
		}
		crowded = crowded || len(bars) > ganttSteps
		workers, rows = append(workers, worker), append(rows, visible(bars))
	}
	scale.Bars = func(i int) []layout.Bar { return rows[i] }
	return &layout.Table{
		Title: title, Len: len(rows),
		Note: sentences(
			when(drawn < shift.length, r.Say("All work is done after {0} h, and the rest is not drawn.", "Вся работа заканчивается через {0} ч; остальное время не показано.", r.amount(drawn))),
			when(len(rows) < shift.workers, r.Say("Workers with nothing to do: {0}.", "Рабочих без заданий: {0}.", r.count(shift.workers-len(rows)))),
			when(crowded, r.Say("Spells too short to draw are in the list only.", "Слишком короткие задания есть только в списке."))),
		Columns: []*layout.Column{
			layout.Texts(r.Say("Shift", "Смена"), func(int) string { return name }),
			{Head: r.Say("Worker", "Рабочий"), Centred: true, Value: func(i int) layout.Value { return layout.Text(r.count(workers[i])) }},
			{Span: ganttSteps, Scale: scale},
		},
	}
}

// visible gives each of a worker's bars at least a step, taken from its
// neighbours. If there are more bars than steps, it drops those that have none.
func visible(bars []layout.Bar) []layout.Bar {
	if len(bars) > ganttSteps {
		return slices.DeleteFunc(bars, func(b layout.Bar) bool { return b.To <= b.From })
	}
	edge := 0
	for i := range bars {
		bars[i].From = max(bars[i].From, edge)
		bars[i].To = max(bars[i].To, bars[i].From+1)
		edge = bars[i].To
	}
	edge = ganttSteps
	for i := range slices.Backward(bars) {
		bars[i].To = min(bars[i].To, edge)
		bars[i].From = min(bars[i].From, bars[i].To-1)
		edge = bars[i].From
	}
	return bars
}

// axis divides a shift's time into round parts, days if it has several and else
// hours, as short as fill most of the width. It also returns the hours of a step.
func (r *roster) axis(length, hoursADay float64) (scale *layout.Scale, step float64) {
	const fewestDays, narrowestTick, widestTick, fullEnough = 3, 4, 12, 0.85
	unit, inDays := 1.0, hoursADay > 0 && length > fewestDays*hoursADay
	if inDays {
		unit = hoursADay
	}
	scale, step = &layout.Scale{}, math.Inf(1)
	var tick float64
	for every := narrowestTick; every <= widestTick && length < fullEnough*step*ganttSteps; every++ {
		t := roundUp(length/unit*float64(every)/ganttSteps, inDays)
		if hours := t * unit / float64(every); hours < (1-noise)*step {
			scale.Every, tick, step = every, t, hours
		}
	}
	for k := 0; k*scale.Every+narrowestTick <= ganttSteps && minus(tick*float64(k)*unit, length) < 0; k++ {
		label := r.Say("{0} h", "{0} ч", r.Number(tick*float64(k)))
		if inDays {
			label = r.Say("Day {0}", "День {0}", r.Number(tick*float64(k)+1))
		}
		scale.Ticks = append(scale.Ticks, label)
	}
	return scale, step
}

// roundUp is the least round number that is not below v, and whole if it must be.
func roundUp(v float64, whole bool) float64 {
	v *= 1 - noise
	power := math.Pow10(int(math.Floor(math.Log10(v))))
	if whole && v <= 10 {
		return math.Ceil(v)
	}
	for _, digits := range [...]float64{1, 1.5, 2, 2.5, 3, 4, 5, 6, 8} {
		if digits*power >= v {
			return digits * power
		}
	}
	return 10 * power
}

// ganttKey shows the colour of each job in some timetables, if each has its own.
func (r *roster) ganttKey(staffings []*model.Staffing) *layout.Table {
	const aRow = 6
	if len(r.colours) > sheet.Swatches {
		return nil
	}
	done := map[string]bool{}
	for _, staffing := range staffings {
		for _, s := range staffing.Timetable {
			done[r.plant.Methods[s.Method].Name.Text] = true
		}
	}
	jobs := slices.DeleteFunc(r.jobs(), func(job string) bool { return !done[job] })
	label := layout.Texts("", func(i int) string { return when(i == 0, r.Say("Jobs", "Работы")) })
	label.Span = 2
	t := &layout.Table{Len: (len(jobs) + aRow - 1) / aRow, Columns: []*layout.Column{label}}
	for k := range aRow {
		t.Columns = append(t.Columns, &layout.Column{Span: ganttSteps / aRow, Value: func(i int) layout.Value {
			if n := i*aRow + k; n < len(jobs) {
				return layout.Text(r.tables.Titled(jobs[n])).As(r.colours[jobs[n]])
			}
			return layout.Value{}
		}})
	}
	return t
}
