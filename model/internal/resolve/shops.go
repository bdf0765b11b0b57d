package resolve

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/text"
)

// shopRows are the machines that stand at a place, and their rates.
func (w *works) shopRows() ([]*domain.MachineRow, []*domain.RateRow) {
	machines := rowsAt(w.Plant, w.tables.Machines, w.at)
	if len(w.Input.Rates) == 0 || w.HasSites() && len(machines) == 0 {
		return nil, nil
	}
	rates := rowsAt(w.Plant, w.tables.Rates, w.at)
	if w.HasSites() {
		here := map[string]bool{}
		for _, row := range machines {
			here[row.Machine.Text] = true
		}
		rates = slices.DeleteFunc(rates, func(row *domain.RateRow) bool { return !here[row.Machine.Text] })
	}
	return machines, rates
}

// addSteps gives each job every step that Rates names for it at this site, in whatever
// period. It returns the index of each method's first step, from the place's first method on.
func (w *works) addSteps() []int {
	site := &w.sites[w.at.Site]
	if site.steps == nil && len(w.methods) > 0 {
		site.steps = map[string][]domain.Name{}
		for i := range w.Input.Rates {
			row := &w.Input.Rates[i]
			if steps := site.steps[row.Job.Text]; (row.Site.Text == "" || row.Site.Text == w.Sites[w.at.Site].Text) && stepOf(steps, row.Step) < 0 {
				site.steps[row.Job.Text] = append(steps, row.Step)
			}
		}
	}
	firsts := make([]int, len(w.Methods)-w.first)
	for i := range firsts {
		m := &w.Methods[w.first+i]
		firsts[i] = len(w.Steps)
		for _, name := range site.steps[m.Name.Text] {
			m.Job, w.Steps = true, append(w.Steps, domain.Step{Method: w.first + i, Name: name})
		}
	}
	return firsts
}

func stepOf(steps []domain.Name, step domain.Name) int {
	return slices.IndexFunc(steps, func(s domain.Name) bool { return s.Text == step.Text })
}

func (w *works) addShop(machines []*domain.MachineRow, rates []*domain.RateRow, firstSteps []int) {
	if len(machines)+len(rates) == 0 {
		return
	}
	shop := domain.Shop{Place: w.at, Machines: domain.Span{First: len(w.Machines)}, Rates: domain.Span{First: len(w.Rates)}, Shifts: domain.Span{First: len(w.Shifts)}}
	indexes := make(map[string]int, len(machines))
	add := func(name domain.Name, row *domain.MachineRow) int {
		i, known := indexes[name.Text]
		if !known {
			i = len(w.Machines)
			indexes[name.Text], w.Machines = i, append(w.Machines, domain.Machine{Name: name, Row: row, Count: int(row.Count.Or(1)), Shop: len(w.Shops)})
		}
		return i
	}
	for _, row := range machines {
		add(row.Machine, row)
	}
	w.Rates = slices.Grow(w.Rates, len(rates))
	for _, row := range rates {
		i, rate := add(row.Machine, &w.blankMachine), row.Rate
		if !rate.Given && row.HoursPerUnit.Value > 0 {
			rate = domain.Number{Value: 1 / row.HoursPerUnit.Value, Given: true, Cell: row.HoursPerUnit.Cell}
		}
		if j, here := w.methods[row.Job.Text]; here && rate.Value > 0 {
			step := firstSteps[j-w.first] + stepOf(w.sites[w.at.Site].steps[row.Job.Text], row.Step)
			w.Rates = append(w.Rates, domain.Rate{Machine: i, Method: j, Rate: rate, Step: step, Setup: row.SetupHours})
		}
	}
	w.addShifts(&shop)
	w.setHorizon(&shop, machines)
	shop.Machines.End, shop.Rates.End, shop.Shifts.End = len(w.Machines), len(w.Rates), len(w.Shifts)
	w.addOvertimes(&shop)
	w.Shops = append(w.Shops, shop)
}

func (w *works) addOvertimes(shop *domain.Shop) {
	for v := shop.Shifts.First; v < shop.Shifts.End; v++ {
		shift := &w.Shifts[v]
		if shift.Row.MaxOvertime.Value <= 0 {
			continue
		}
		shift.Overtimes.First = len(w.Overtimes)
		for i := shop.Machines.First; i < shop.Machines.End; i++ {
			w.Overtimes = append(w.Overtimes, domain.Overtime{Shift: v, Machine: i})
		}
		shift.Overtimes.End = len(w.Overtimes)
	}
}

func (w *works) addShifts(shop *domain.Shop) {
	rows := rowsAt(w.Plant, w.tables.Shifts, w.at)
	for _, row := range rows {
		shop.DayHours += row.Hours.Value
	}
	for _, row := range rows {
		w.Shifts = append(w.Shifts, domain.Shift{Name: row.Shift, Row: row, Share: row.Hours.Value / shop.DayHours, Shop: len(w.Shops)})
	}
	if len(rows) == 0 {
		name := domain.Name{Text: text.Language(w.Input.Language).Say("Shift 1", "Смена 1")}
		w.Shifts = append(w.Shifts, domain.Shift{Name: name, Row: &domain.ShiftRow{}, Share: 1, Shop: len(w.Shops)})
	}
}

// setHorizon takes the period's own, else that of the settings, else the greatest Hours of a machine.
func (w *works) setHorizon(shop *domain.Shop, machines []*domain.MachineRow) {
	own, settings := domain.PeriodRow{}, &w.Input.Settings
	if w.HasPeriods() {
		own = w.Input.Periods[w.Past+w.at.Period]
	}
	shop.Length = settings.Horizon
	switch {
	case own.Hours.Given:
		shop.Length = own.Hours
	case own.Days.Given:
		shop.Length, shop.InDays = own.Days, true
	case settings.Days.Given:
		shop.Length, shop.InDays = settings.Days, true
	case !settings.Horizon.Given && w.Goal != domain.LeastTime:
		for _, row := range machines {
			if row.Hours.Given && (!shop.Length.Given || row.Hours.Value > shop.Length.Value) {
				shop.Length = row.Hours
			}
		}
	}
	shop.Horizon = shop.Length.Value
	if shop.InDays {
		shop.Horizon *= shop.DayHours
	}
}
