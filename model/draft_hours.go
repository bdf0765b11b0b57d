package model

import (
	"cmp"
	"context"
	"math"
	"slices"

	"kantor/simplex"
)

// judgeDraftHours says whether the user's own loading can be staffed. The
// problems repeat a bad verdict as warnings.
func (p *Plant) judgeDraftHours(ctx context.Context) (*DraftHours, []Problem) {
	d := &DraftHours{}
	busy, loads := p.readDraftHours(d)
	f := p.newFloor(busy, p.Horizon, rounding)
	crews := make([]int, len(p.Shifts))
	for v, shift := range p.Shifts {
		crews[v] = int(shift.Row.Workers.Or(float64(f.machines)))
	}
	staffable := f.staffable(crews)
	for v, shift := range slices.Backward(p.Shifts) {
		if staffable && !shift.Row.Workers.Given {
			f.shrink(crews, v, 0)
		}
	}
	d.Staffing = p.staffing(f, busy, crews)
	problems := slices.Clone(d.Faults)
	if worst := d.Staffing.Subsets[d.Staffing.Worst]; !d.Staffing.Staffable {
		d.Missing, d.Hires = -worst.Slack, f.hires(ctx, crews)
		problems = append(problems, p.hiringAdvice(worst, d.Hires))
	}
	d.Staffing.Staffable = d.Staffing.Staffable && len(d.Faults) == 0
	if d.Staffing.Staffable && p.schedule(ctx, d.Staffing, loads) != nil {
		d.Staffing.Timetable = nil
		problems = append(problems, Problem{Warning, p.Input.DraftHours[0].Hours.Cell, p.language().Say(
			"The draft hours can be staffed, but no timetable was found for them.",
			"Проект загрузки можно обеспечить рабочими, но составить для него график не удалось.")})
	}
	return d, problems
}

// readDraftHours fills in the loads and their faults, and returns each group's busy hours.
func (p *Plant) readDraftHours(d *DraftHours) ([]float64, []load) {
	var loads []load
	l, r := p.language(), resolve(p.Input)
	rates := make(map[[2]int]float64, len(p.Rates))
	for _, rate := range p.Rates {
		rates[[2]int{rate.Machine, rate.Method}] = rate.Rate.Value
	}
	busy, last := make([]float64, len(p.Machines)), make([]Cell, len(p.Machines))
	for _, row := range p.Input.DraftHours {
		i, j := r.machineIndex[row.Machine.Text], r.methodIndex[row.Job.Text]
		drafted := load{Machine: i, Method: j, Hours: row.Hours.Value, Rate: rates[[2]int{i, j}]}
		loads = append(loads, drafted)
		if drafted.Hours == 0 {
			continue
		}
		busy[i], last[i] = busy[i]+drafted.Hours, row.Hours.Cell
		if drafted.Rate == 0 {
			d.Faults = append(d.Faults, Problem{Warning, row.Job.Cell, l.Say(
				"{0} cannot do {1}: it has no rate for that job. Give it a rate, or move these hours to another machine.",
				"Станок {0} не может выполнять работу {1}: для неё не задана производительность. Задайте её или перенесите часы на другой станок.",
				l.Quote(row.Machine.Text), l.Quote(row.Job.Text))})
		}
	}
	for i, machine := range p.Machines {
		if most := float64(machine.Count) * p.Horizon; cancel(busy[i]-most, most) > 0 {
			d.Faults = append(d.Faults, Problem{Warning, last[i], l.Say(
				"{0} is loaded for {1} hours in the draft, and has only {2} within the horizon. Take {3} hours off it.",
				"Станок {0} загружен в проекте на {1} ч, а в пределах горизонта располагает только {2} ч. Снимите с него {3} ч.",
				l.Quote(machine.Name.Text), l.Number(busy[i]), l.Number(most), l.Number(busy[i]-most))})
		}
	}
	return busy, loads
}

func (p *Plant) hiringAdvice(worst Subset, hires []int) Problem {
	l := p.language()
	var steps []string
	for v, extra := range hires {
		if extra > 0 {
			steps = append(steps, l.Say("{0} more in {1}", "{0} в смену {1}", l.Number(float64(extra)), l.Quote(shiftName(p, v))))
		}
	}
	problem := p.understaffed(Warning, worst)
	problem.Message = l.Say("Draft hours: {0} More workers would do it: {1}.", "Проект загрузки. {0} Достаточно добавить рабочих: {1}.",
		problem.Message, l.List(steps, AllSubsetsUpTo))
	return problem
}

// hires is the fewest extra workers, by shift, that staff the loading. Past
// AllSubsetsUpTo shifts of unequal lengths it is a set from which none can be
// spared, which may not be the smallest.
func (f *floor) hires(ctx context.Context, crews []int) []int {
	grown := f.growExactly(ctx, crews)
	if grown == nil {
		grown = f.growGreedily(crews)
	}
	for v := range grown {
		grown[v] -= crews[v]
	}
	return grown
}

// growExactly solves the inequalities of all subsets in whole workers, or returns nil.
func (f *floor) growExactly(ctx context.Context, crews []int) []int {
	if len(crews) > AllSubsetsUpTo {
		return nil
	}
	lp := &simplex.Problem{}
	for _, workers := range crews {
		lp.Columns = append(lp.Columns, simplex.Column{Cost: 1, Upper: float64(f.mustIdle(workers)), Integer: true})
	}
	for _, s := range f.all(crews) {
		if s.Slack >= 0 {
			continue
		}
		for _, v := range s.Shifts {
			lp.Columns[v].Entries = append(lp.Columns[v].Entries, entry(len(lp.Rows), f.lengths[v]/f.horizon))
		}
		lp.Rows = append(lp.Rows, simplex.Row{Lower: -s.Slack / f.horizon, Upper: inf})
	}
	solution := solve(ctx, lp, simplex.Options{})
	if solution.Status != simplex.Optimal {
		return nil
	}
	grown := slices.Clone(crews)
	for v, extra := range solution.X {
		grown[v] += int(math.Round(extra))
	}
	if !f.staffable(grown) {
		return nil
	}
	return grown
}

// growGreedily hires for the worst subset's thinnest shift until all is well, then lets go whoever can be spared.
func (f *floor) growGreedily(crews []int) []int {
	grown := slices.Clone(crews)
	for worst := f.worst(grown); worst.Slack < 0; worst = f.worst(grown) {
		v := slices.MinFunc(worst.Shifts, func(a, b int) int {
			return cmp.Or(cmp.Compare(grown[a], grown[b]), cmp.Compare(f.lengths[b], f.lengths[a]))
		})
		// A long stride is safe while even the whole subset would need that many more in each shift.
		grown[v] += max(1, int(-worst.Slack/worst.Length))
	}
	for v := range slices.Backward(grown) {
		f.shrink(grown, v, crews[v])
	}
	return grown
}
