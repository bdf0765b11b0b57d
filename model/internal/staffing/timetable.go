package staffing

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// The timetable follows the theorem's proof: split each machine's busy hours
// among the shifts, give them to workers, then fill them with the machine's jobs.

// A load is a machine's hours on one step of a job.
type load struct {
	Machine, Method, Step int
	Hours                 float64
}

var errTimetable = errors.New("the timetable does not account for every hour")

// schedule gives a staffable loading its timetable.
func (p *shop) schedule(ctx context.Context, s *domain.Staffing, loads []load) error {
	if floats.Sum(s.Busy) == 0 {
		return nil
	}
	hours, err := p.splitAmongShifts(ctx, s)
	if err != nil {
		return err
	}
	var spells []domain.Spell
	spread := p.spread(s, hours)
	for v, shift := range s.Shifts {
		r := roster{shift: v, length: shift.Length, workers: min(shift.Workers, s.Machines), negligible: tolerance.Coincidence * s.Horizon, spells: spells}
		r.staff(p.Machines, hours[v], spread)
		spells = r.spells
	}
	s.Timetable = fillWithJobs(spells, loads, tolerance.Coincidence*s.Horizon)
	slices.SortFunc(s.Timetable, func(a, b domain.Spell) int {
		return cmp.Or(cmp.Compare(a.Shift, b.Shift), cmp.Compare(a.Worker, b.Worker), cmp.Compare(a.Start, b.Start))
	})

	missing := slices.Clone(s.Busy)
	for _, spell := range s.Timetable {
		s.Shifts[spell.Shift].Worked += spell.End - spell.Start
		missing[spell.Machine] -= spell.End - spell.Start
	}
	for _, gap := range missing {
		if math.Abs(gap) > 2*tolerance.Feasibility*max(floats.Sum(s.Busy), s.Horizon) {
			return errTimetable
		}
	}
	return nil
}

// spread is, for each group whose Hours are less than the horizon, how many of its machines must share
// the work so that none passes them. It is zero for the others. The hours are by shift, then machine.
func (p *shop) spread(s *domain.Staffing, hours [][]float64) []int {
	spread := make([]int, len(p.Machines))
	for i, machine := range p.Machines {
		if own := machine.Row.Hours.Value; own > 0 && own < s.Horizon && s.Busy[i] > own {
			needed := s.Busy[i] / own
			for v, shift := range s.Shifts {
				needed = max(needed, hours[v][i]/shift.Length)
			}
			spread[i] = min(machine.Count, int(math.Ceil(needed*(1-tolerance.Coincidence))))
		}
	}
	return spread
}

// splitAmongShifts solves the transportation problem from machines to shifts,
// in shares of the horizon. Any positive worth of a manned hour gives the
// greatest flow; a falling one also fills the earlier shifts first. At a vertex
// most machines work whole shifts or none. The result is by shift, then machine.
func (p *shop) splitAmongShifts(ctx context.Context, s *domain.Staffing) ([][]float64, error) {
	shifts, groups := len(p.Shifts), len(p.Machines)
	if shifts == 1 {
		return [][]float64{s.Busy}, nil
	}
	lp := &simplex.Problem{Maximize: true}
	for _, busy := range s.Busy {
		lp.Rows = append(lp.Rows, simplex.Row{Lower: math.Inf(-1), Upper: busy / s.Horizon})
	}
	for v, shift := range p.Shifts {
		lp.Rows = append(lp.Rows, simplex.Row{Lower: math.Inf(-1), Upper: float64(s.Shifts[v].Workers) * shift.Share})
		for i, machine := range p.Machines {
			lp.Columns = append(lp.Columns, simplex.Column{
				Cost: float64(2*shifts - v), Upper: float64(machine.Count) * shift.Share,
				Entries: []simplex.Entry{{Row: i, Value: 1}, {Row: groups + v, Value: 1}},
			})
		}
	}
	// A plan in hand gets its timetable even if the time is up.
	ctx, stop := explain.WithGrace(ctx)
	defer stop()
	solution := linear.Solve(ctx, lp, simplex.Options{})
	if solution.Status != simplex.Optimal {
		return nil, errTimetable
	}
	for j := range solution.X {
		solution.X[j] *= s.Horizon
	}
	return slices.Collect(slices.Chunk(solution.X, groups)), nil
}

// fillWithJobs cuts each group's spells into its jobs, in turn, one machine after another.
func fillWithJobs(spells []domain.Spell, loads []load, negligible float64) []domain.Spell {
	slices.SortFunc(spells, func(a, b domain.Spell) int {
		return cmp.Or(cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.Shift, b.Shift), cmp.Compare(a.Start, b.Start))
	})
	queues := map[int][]load{}
	for _, load := range loads {
		if load.Hours > negligible {
			queues[load.Machine] = append(queues[load.Machine], load)
		}
	}
	filled := make([]domain.Spell, 0, len(spells)+len(loads))
	for _, spell := range spells {
		queue := queues[spell.Machine]
		for len(queue) > 0 && spell.Start < spell.End {
			job, part := &queue[0], spell
			if part.Method, part.Step = job.Method, job.Step; job.Hours < spell.End-spell.Start-negligible {
				part.End = spell.Start + job.Hours
			}
			filled = append(filled, part)
			spell.Start = part.End
			if job.Hours -= part.End - part.Start; job.Hours <= negligible {
				queue = queue[1:]
			}
		}
		queues[spell.Machine] = queue
	}
	return filled
}
