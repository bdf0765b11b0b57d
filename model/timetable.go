package model

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"kantor/simplex"
)

// The timetable follows the theorem's proof: split each machine's busy hours
// among the shifts, give them to workers, then fill them with the machine's jobs.

var errTimetable = errors.New("the timetable does not account for every hour")

// schedule gives a staffable loading its timetable.
func (p *Plant) schedule(ctx context.Context, s *Staffing, loads []load) error {
	if sum(s.Busy) == 0 {
		return nil
	}
	hours, err := p.splitAmongShifts(ctx, s)
	if err != nil {
		return err
	}
	var spells []Spell
	for v, shift := range s.Shifts {
		r := roster{shift: v, length: shift.Length, workers: min(shift.Workers, s.Machines), crumb: coincidence * s.Horizon, spells: spells}
		r.staff(p.Machines, hours[v])
		spells = r.spells
	}
	s.Timetable = fillWithJobs(spells, loads, coincidence*s.Horizon)
	slices.SortFunc(s.Timetable, func(a, b Spell) int {
		return cmp.Or(cmp.Compare(a.Shift, b.Shift), cmp.Compare(a.Worker, b.Worker), cmp.Compare(a.Start, b.Start))
	})

	missing := slices.Clone(s.Busy)
	for _, spell := range s.Timetable {
		s.Shifts[spell.Shift].Worked += spell.End - spell.Start
		missing[spell.Machine] -= spell.End - spell.Start
	}
	for _, gap := range missing {
		if math.Abs(gap) > 2*tolerance*max(sum(s.Busy), s.Horizon) {
			return errTimetable
		}
	}
	return nil
}

// splitAmongShifts solves the transportation problem from machines to shifts,
// in shares of the horizon. Any positive worth of a manned hour gives the
// greatest flow; a falling one also fills the earlier shifts first. At a vertex
// most machines work whole shifts or none. The result is by shift, then machine.
func (p *Plant) splitAmongShifts(ctx context.Context, s *Staffing) ([][]float64, error) {
	shifts, groups := len(p.Shifts), len(p.Machines)
	if shifts == 1 {
		return [][]float64{s.Busy}, nil
	}
	lp := &simplex.Problem{Maximize: true}
	for _, busy := range s.Busy {
		lp.Rows = append(lp.Rows, simplex.Row{Lower: -inf, Upper: busy / s.Horizon})
	}
	for v, shift := range p.Shifts {
		lp.Rows = append(lp.Rows, simplex.Row{Lower: -inf, Upper: float64(s.Shifts[v].Workers) * shift.Share})
		for i, machine := range p.Machines {
			lp.Columns = append(lp.Columns, simplex.Column{
				Cost: float64(2*shifts - v), Upper: float64(machine.Count) * shift.Share,
				Entries: []simplex.Entry{entry(i, 1), entry(groups+v, 1)},
			})
		}
	}
	// A plan in hand gets its timetable even if the time is up.
	ctx, stop := withGrace(ctx)
	defer stop()
	solution := solve(ctx, lp, simplex.Options{})
	if solution.Status != simplex.Optimal {
		return nil, errTimetable
	}
	for j := range solution.X {
		solution.X[j] *= s.Horizon
	}
	return slices.Collect(slices.Chunk(solution.X, groups)), nil
}

// fillWithJobs cuts each group's spells into its jobs, in turn, one machine after another.
func fillWithJobs(spells []Spell, loads []load, crumb float64) []Spell {
	slices.SortFunc(spells, func(a, b Spell) int {
		return cmp.Or(cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.Shift, b.Shift), cmp.Compare(a.Start, b.Start))
	})
	queues := map[int][]load{}
	for _, load := range loads {
		if load.Hours > crumb {
			queues[load.Machine] = append(queues[load.Machine], load)
		}
	}
	filled := make([]Spell, 0, len(spells)+len(loads))
	for _, spell := range spells {
		queue := queues[spell.Machine]
		for len(queue) > 0 && spell.Start < spell.End {
			job, part := &queue[0], spell
			if part.Method = job.Method; job.Hours < spell.End-spell.Start-crumb {
				part.End = spell.Start + job.Hours
			}
			filled = append(filled, part)
			spell.Start = part.End
			if job.Hours -= part.End - part.Start; job.Hours <= crumb {
				queue = queue[1:]
			}
		}
		queues[spell.Machine] = queue
	}
	return filled
}

// loads lists the hours of a plan.
func (p *Plant) loads(plan *Plan) []load {
	var loads []load
	for r, rate := range p.Rates {
		if plan.Hours[r] > 0 {
			loads = append(loads, load{rate.Machine, rate.Method, plan.Hours[r], rate.Rate.Value})
		}
	}
	return loads
}

// staffPlan evaluates the inequalities from a verified plan's hours, and makes its timetable.
func (p *Plant) staffPlan(ctx context.Context, plan *Plan) (*Staffing, error) {
	busy := p.busyHours(plan.Hours)
	s := p.staffing(p.newFloor(busy, plan.Horizon, tolerance), busy, plan.Crews)
	if !s.Staffable {
		return nil, errTimetable
	}
	return s, p.schedule(ctx, s, p.loads(plan))
}

type load struct {
	Machine, Method int
	Hours, Rate     float64
}
