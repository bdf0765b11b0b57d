// Package staffing proves by the subset inequalities that a loading can be staffed, and makes its timetable.
package staffing

import (
	"context"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/footprint"
	"kantor/internal/text"
	"kantor/internal/tolerance"
)

// shop is one of a plant's. Within this package its machines and shifts count from zero.
type shop struct {
	plant                           *domain.Plant
	index, firstMachine, firstShift int
	Machines                        []domain.Machine
	Shifts                          []domain.Shift
	// slots are the shifts, and after them the overtime of those that have any.
	slots []slot
	// horizon is the length of the shifts, and span that of all the slots.
	horizon, span float64
	language      text.Language
	// where words its place.
	where string
}

// A slot is a shift or its overtime. The theorem and the timetable treat both alike.
type slot struct {
	shift    int
	length   float64
	overtime bool
}

func shopOf(plant *domain.Plant, i int, horizon float64) *shop {
	s := &plant.Shops[i]
	p := &shop{
		plant: plant, index: i, firstMachine: s.Machines.First, firstShift: s.Shifts.First,
		Machines: plant.Machines[s.Machines.First:s.Machines.End], Shifts: plant.Shifts[s.Shifts.First:s.Shifts.End],
		horizon: horizon, span: horizon, language: text.Language(plant.Input.Language), where: plant.Where(s.Place),
	}
	for v, shift := range p.Shifts {
		p.slots = append(p.slots, slot{shift: v, length: shift.Share * horizon})
	}
	for v, shift := range p.Shifts {
		if hours := shift.Row.MaxOvertime.Value; hours > 0 {
			p.slots = append(p.slots, slot{shift: v, length: hours, overtime: true})
			p.span += hours
		}
	}
	return p
}

// renumber points a finished Staffing's indexes at the plant's lists. Until then its shifts are slots.
func (p *shop) renumber(s *domain.Staffing) {
	for i := range s.Subsets {
		subset := &s.Subsets[i]
		slots := subset.Shifts
		subset.Shifts = nil
		for _, v := range slots {
			if slot := p.slots[v]; slot.overtime {
				subset.Overtimes = append(subset.Overtimes, p.firstShift+slot.shift)
			} else {
				subset.Shifts = append(subset.Shifts, p.firstShift+slot.shift)
			}
		}
	}
	for i := range s.Timetable {
		spell := &s.Timetable[i]
		slot := p.slots[spell.Shift]
		spell.Shift, spell.Overtime = p.firstShift+slot.shift, slot.overtime
		spell.Machine += p.firstMachine
	}
}

// Staff evaluates the inequalities from a verified plan's hours, and makes the timetables, shop by shop.
// They are left out if together they would pass footprint.MostSpells; Warnings then says so.
func Staff(ctx context.Context, plant *domain.Plant, plan *domain.Plan) ([]*domain.Staffing, error) {
	// A plan in hand gets its timetable even if the time is up.
	ctx, stop := explain.WithGrace(ctx)
	defer stop()
	schedules, spells := make([]*schedule, len(plant.Shops)), 0.0
	for i := range plant.Shops {
		horizon := plant.Shops[i].Horizon
		if plant.Goal == domain.LeastTime {
			horizon = plan.Horizon
		}
		s, err := shopOf(plant, i, horizon).schedulePlan(ctx, plan)
		if err != nil {
			return nil, err
		}
		schedules[i] = s
		spells += s.leastSpells()
	}
	all := make([]*domain.Staffing, len(schedules))
	for i, s := range schedules {
		if spells <= footprint.MostSpells {
			if err := s.makeTimetable(); err != nil {
				return nil, err
			}
		}
		s.renumber(s.staffing)
		all[i] = s.staffing
	}
	return all, nil
}

// schedulePlan keeps the plan's own overtime, since that is what it pays for.
func (p *shop) schedulePlan(ctx context.Context, plan *domain.Plan) (*schedule, error) {
	spans := &p.plant.Shops[p.index]
	var loads []load
	for r := spans.Rates.First; r < spans.Rates.End; r++ {
		setUp := len(plan.Setups) > 0 && plan.Setups[r]
		loads = p.appendLoads(loads, r, plan.Hours[r], setUp)
	}
	busy := make([]float64, len(p.Machines))
	for _, each := range loads {
		busy[each.machine] += each.hours
	}
	crews := plan.Crews[spans.Shifts.First:spans.Shifts.End]
	staffing := p.evaluate(p.newLoading(busy, tolerance.Feasibility), busy, crews)
	if !staffing.Staffable {
		return nil, errTimetable
	}
	var overtime [][]float64
	for _, slot := range p.slots[len(p.Shifts):] {
		hours, span := make([]float64, len(p.Machines)), p.Shifts[slot.shift].Overtimes
		for o := span.First; o < span.End; o++ {
			hours[p.plant.Overtimes[o].Machine-p.firstMachine] = plan.Overtime[o]
		}
		overtime = append(overtime, hours)
	}
	return p.newSchedule(ctx, staffing, loads, overtime)
}

// appendLoads adds the hours of one of the plant's rates, after its set-up.
func (p *shop) appendLoads(loads []load, r int, hours float64, setUp bool) []load {
	rate := &p.plant.Rates[r]
	job := load{machine: rate.Machine - p.firstMachine, method: rate.Method, step: rate.Step}
	if setUp && rate.Setup.Value > 0 {
		setup := job
		setup.hours, setup.setup = rate.Setup.Value, true
		loads = append(loads, setup)
	}
	if hours > 0 {
		job.hours = hours
		loads = append(loads, job)
	}
	return loads
}

// Warnings tells of timetables that Staff has left out.
func Warnings(plant *domain.Plant, staffings []*domain.Staffing) []domain.Problem {
	worked := func(s *domain.Staffing) bool {
		return slices.ContainsFunc(s.Shifts, func(use domain.ShiftUse) bool { return use.Worked+use.Overtime > 0 })
	}
	timetabled := func(s *domain.Staffing) bool { return len(s.Timetable) > 0 }
	if !slices.ContainsFunc(staffings, worked) || slices.ContainsFunc(staffings, timetabled) {
		return nil
	}
	largest := slices.MaxFunc(plant.Machines, func(a, b domain.Machine) int { return a.Count - b.Count })
	at := largest.Row.Count.Cell
	if at.Row == 0 {
		at = largest.Name.Cell
	}
	l := text.Language(plant.Input.Language)
	return []domain.Problem{{Severity: domain.Warning, Cell: at, Message: l.Say(
		"The plan can be staffed, but its timetable is left out: it would have more than {0} lines. For a timetable, plan fewer machines, shifts or periods in one workbook.",
		"План можно обеспечить рабочими, но график не составлен: в нём было бы более {0} строк. Чтобы получить график, оставьте в одной книге меньше станков, смен или периодов.",
		l.Number(footprint.MostSpells))}}
}
