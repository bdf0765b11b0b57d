package staffing

import (
	"context"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/footprint"
	"kantor/internal/tolerance"
	"kantor/model/internal/resolve"
)

// JudgeDraft says, for each shop that has draft hours, whether they can be staffed. The problems repeat a bad verdict as warnings.
func JudgeDraft(ctx context.Context, plant *domain.Plant) (verdicts []*domain.DraftHours, problems []domain.Problem) {
	ctx, stop := explain.WithGrace(ctx)
	defer stop()
	for i, loads := range resolve.DraftLoads(plant) {
		if len(loads) > 0 {
			verdict, warnings := shopOf(plant, i, plant.Shops[i].Horizon).judge(ctx, loads)
			verdicts, problems = append(verdicts, verdict), append(problems, warnings...)
		}
	}
	return verdicts, problems
}

func (p *shop) judge(ctx context.Context, drafted []resolve.DraftLoad) (*domain.DraftHours, []domain.Problem) {
	d := &domain.DraftHours{}
	busy, loads := p.readDraft(d, drafted)
	f := p.newLoading(busy, tolerance.Rounding)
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
	d.Staffing = p.evaluate(f, busy, crews)
	defer p.renumber(d.Staffing)
	problems := slices.Clone(d.Faults)
	if worst := d.Staffing.Subsets[d.Staffing.Worst]; !d.Staffing.Staffable {
		d.Missing, d.Hires = -worst.Slack, f.hires(ctx, crews)
		problems = append(problems, p.hiringAdvice(worst, d.Hires))
	}
	d.Staffing.Staffable = d.Staffing.Staffable && len(d.Faults) == 0
	if d.Staffing.Staffable && !p.scheduleDraft(ctx, d.Staffing, loads) {
		problems = append(problems, domain.Problem{Severity: domain.Warning, Cell: drafted[0].Row.Hours.Cell, Message: p.language.Say(
			"The draft hours{0} can be staffed, but no timetable was found for them.",
			"Проект загрузки{0} можно обеспечить рабочими, но составить для него график не удалось.", p.where)})
	}
	return d, problems
}

// scheduleDraft uses overtime only where the shifts do not suffice. It reports whether there is a timetable.
func (p *shop) scheduleDraft(ctx context.Context, staffing *domain.Staffing, loads []load) bool {
	s, err := p.newSchedule(ctx, staffing, loads, nil)
	return err == nil && s.leastSpells() <= footprint.MostSpells && s.makeTimetable() == nil
}

// readDraft lists the faults of the draft's rows, and returns each group's busy hours and the loads.
func (p *shop) readDraft(d *domain.DraftHours, drafted []resolve.DraftLoad) (busy []float64, loads []load) {
	l := p.language
	busy, last := make([]float64, len(p.Machines)), make([]domain.Cell, len(p.Machines))
	for _, each := range drafted {
		i, row := each.Machine-p.firstMachine, each.Row
		if row.Hours.Value == 0 {
			continue
		}
		busy[i] += row.Hours.Value
		last[i] = row.Hours.Cell
		if each.Rate != domain.None {
			busy[i] += p.plant.Rates[each.Rate].Setup.Value
			loads = p.appendLoads(loads, each.Rate, row.Hours.Value, true)
			continue
		}
		d.Faults = append(d.Faults, domain.Problem{Severity: domain.Warning, Cell: row.Job.Cell, Message: l.Say(
			"{0} cannot do {1}{2}: it has no rate for that job. Give it a rate, or move these hours to another machine.",
			"Станок {0} не может выполнять работу {1}{2}: для неё не задана производительность. Задайте её или перенесите часы на другой станок.",
			l.Quote(row.Machine.Text), l.Quote(row.Job.Text), p.where)})
	}
	for i, machine := range p.Machines {
		if most := float64(machine.Count) * min(p.span, machine.Row.Hours.Or(p.span)); tolerance.Cancel(busy[i]-most, most) > 0 {
			d.Faults = append(d.Faults, domain.Problem{Severity: domain.Warning, Cell: last[i], Message: l.Say(
				"{0} is loaded for {1} hours in the draft{4}, and has only {2} within the horizon. Take {3} hours off it.",
				"Станок {0} загружен в проекте{4} на {1} ч, а в пределах горизонта располагает только {2} ч. Снимите с него {3} ч.",
				l.Quote(machine.Name.Text), l.Number(busy[i]), l.Number(most), l.Number(busy[i]-most), p.where)})
		}
	}
	return busy, loads
}
