package report

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// regime is a stretch of one shift in which no machine changes what it does.
type regime struct {
	shift      string
	start, end float64
	// methods has, for each single machine, its job or model.None.
	methods []int
}

// regimes cuts each shift of a plant with one shop wherever a machine starts, stops or changes its job.
// A worker handing a machine over to another makes no cut.
func (r *roster) regimes() []regime {
	firstUnit := make([]int, len(r.plant.Machines))
	machines := 0
	for i, m := range r.plant.Machines {
		firstUnit[i], machines = machines, machines+m.Count
	}
	var all []regime
	for _, shift := range r.stretches() {
		spells := r.Timetable[shift.from:shift.to]
		cuts := []float64{0, shift.length}
		for _, s := range spells {
			cuts = append(cuts, s.Start, s.End)
		}
		slices.Sort(cuts)
		cuts = slices.CompactFunc(cuts, func(a, b float64) bool { return max(a-b, b-a) <= noise*shift.length })
		for k := 1; k < len(cuts); k++ {
			next := regime{shift.name, cuts[k-1], cuts[k], slices.Repeat([]int{model.None}, machines)}
			middle := (next.start + next.end) / 2
			for _, s := range spells {
				if s.Start < middle && middle < s.End {
					next.methods[firstUnit[s.Machine]+s.Unit-1] = s.Method
				}
			}
			if last := len(all) - 1; k > 1 && slices.Equal(all[last].methods, next.methods) {
				all[last].end = next.end
			} else {
				all = append(all, next)
			}
		}
	}
	return all
}

// regimeTables has a column for each machine, in as many tables as the page's width calls for.
func (r *roster) regimeTables() []*layout.Table {
	const timeSteps, machineSteps, mostAcross = 4, ganttSteps - 8, 8
	regimes := r.regimes()
	var names []string
	for i, m := range r.plant.Machines {
		for unit := 1; unit <= m.Count; unit++ {
			names = append(names, r.machineName(i, unit))
		}
	}
	idle := layout.Text(r.Say("idle", "простой")).As(sheet.Muted)
	var tables []*layout.Table
	for first := 0; first < len(names); first += mostAcross {
		t := &layout.Table{Len: len(regimes), Columns: []*layout.Column{
			layout.Texts(r.Say("Shift", "Смена"), func(i int) string { return regimes[i].shift }),
			layout.Numbers(r.Say("Regime", "Режим"), layout.Counts, func(i int) float64 { return float64(i + 1) }),
			r.across(timeSteps, layout.Numbers(r.Say("Start, h", "Начало, ч"), layout.Amounts, func(i int) float64 { return regimes[i].start })),
			r.across(timeSteps, layout.Numbers(r.Say("Hours", "Часы"), layout.Amounts, func(i int) float64 { return regimes[i].end - regimes[i].start })),
		}}
		t.Title = r.whose + r.Say("Regimes: what each machine does, and for how long", "Режимы: что делает каждый станок и как долго") +
			when(first > 0, r.Say(" (more machines)", " (следующие станки)"))
		for unit := first; unit < min(len(names), first+mostAcross); unit++ {
			t.Columns = append(t.Columns, r.across(machineSteps/min(len(names), mostAcross), &layout.Column{Head: names[unit], Centred: true, Value: func(i int) layout.Value {
				if j := regimes[i].methods[unit]; j != model.None {
					return layout.Text(r.plant.Methods[j].Name.Text).As(r.colour(j))
				}
				return idle
			}}))
		}
		tables = append(tables, t)
	}
	return tables
}
