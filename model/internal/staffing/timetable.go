package staffing

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// The timetable follows the theorem's proof: split each machine's busy hours
// among the slots, give them to workers, then fill them with the machine's jobs.

// schedule is a staffable loading whose hours have been split among the slots.
type schedule struct {
	*shop
	staffing *domain.Staffing
	loads    []load
	// hours are by slot, then by group of machines.
	hours [][]float64
}

var errTimetable = errors.New("the timetable does not account for every hour")

// newSchedule splits the busy hours. Those of the last slots may be settled already.
func (p *shop) newSchedule(ctx context.Context, staffing *domain.Staffing, loads []load, settled [][]float64) (*schedule, error) {
	s := &schedule{shop: p, staffing: staffing, loads: loads}
	if floats.Sum(staffing.Busy) == 0 {
		return s, nil
	}
	rest := slices.Clone(staffing.Busy)
	for _, hours := range settled {
		for i := range rest {
			rest[i] = max(0, rest[i]-hours[i])
		}
	}
	split, err := s.split(ctx, rest, p.slots[:len(p.slots)-len(settled)])
	if err != nil {
		return nil, err
	}
	s.hours = slices.Concat(split, settled)
	for v, hours := range s.hours {
		*s.worked(v) = floats.Sum(hours)
	}
	return s, nil
}

// worked is where the worker hours of a slot are kept.
func (s *schedule) worked(v int) *float64 {
	use := &s.staffing.Shifts[s.slots[v].shift]
	if s.slots[v].overtime {
		return &use.Overtime
	}
	return &use.Worked
}

// leastSpells is the number of lines that the timetable has at least.
func (s *schedule) leastSpells() float64 {
	spells := 0.0
	for v, hours := range s.hours {
		for _, each := range hours {
			if each > 0 {
				spells += math.Ceil(each / s.slots[v].length)
			}
		}
	}
	return spells
}

func (s *schedule) makeTimetable() error {
	if s.hours == nil {
		return nil
	}
	negligible := tolerance.Coincidence * s.span
	var spells []domain.Spell
	spread := s.spread()
	for v, slot := range s.slots {
		workers := min(s.staffing.Shifts[slot.shift].Workers, s.staffing.Machines)
		r := roster{shift: v, length: slot.length, workers: workers, negligible: negligible, spells: spells}
		r.staff(s.Machines, s.hours[v], spread)
		spells = r.spells
		*s.worked(v) = 0
	}
	timetable := fillWithJobs(spells, s.loads, negligible)
	slices.SortFunc(timetable, func(a, b domain.Spell) int {
		// Each overtime follows its own shift.
		if byShift := cmp.Compare(s.slots[a.Shift].shift, s.slots[b.Shift].shift); byShift != 0 {
			return byShift
		}
		return cmp.Or(cmp.Compare(a.Shift, b.Shift), cmp.Compare(a.Worker, b.Worker), cmp.Compare(a.Start, b.Start))
	})

	missing := slices.Clone(s.staffing.Busy)
	for _, spell := range timetable {
		*s.worked(spell.Shift) += spell.End - spell.Start
		missing[spell.Machine] -= spell.End - spell.Start
	}
	allowance := 2 * tolerance.Feasibility * max(floats.Sum(s.staffing.Busy), s.span)
	if slices.ContainsFunc(missing, func(gap float64) bool { return math.Abs(gap) > allowance }) {
		return errTimetable
	}
	s.staffing.Timetable = timetable
	return nil
}

// spread is, for each group whose Hours are less than all the slots, how many of its machines must share
// the work so that none passes them. It is zero for the others.
func (s *schedule) spread() []int {
	spread := make([]int, len(s.Machines))
	for i, machine := range s.Machines {
		own, busy := machine.Row.Hours.Value, s.staffing.Busy[i]
		if own > 0 && own < s.span && busy > own {
			needed := busy / own
			for v, slot := range s.slots {
				needed = max(needed, s.hours[v][i]/slot.length)
			}
			spread[i] = min(machine.Count, int(math.Ceil(needed*(1-tolerance.Coincidence))))
		}
	}
	return spread
}

// split solves the transportation problem from machines to slots, in shares of the horizon.
// Any positive worth of a manned hour gives the greatest flow; a falling one also fills
// the earlier slots first, and so overtime last. At a vertex most machines work whole
// slots or none. The result is by slot, then machine.
func (s *schedule) split(ctx context.Context, busy []float64, slots []slot) ([][]float64, error) {
	if len(slots) == 1 {
		return [][]float64{busy}, nil
	}
	groups := len(s.Machines)
	lp := &simplex.Problem{Maximize: true}
	for _, hours := range busy {
		lp.Rows = append(lp.Rows, simplex.Row{Lower: math.Inf(-1), Upper: hours / s.span})
	}
	for v, slot := range slots {
		share := slot.length / s.span
		lp.Rows = append(lp.Rows, simplex.Row{Lower: math.Inf(-1), Upper: float64(s.staffing.Shifts[slot.shift].Workers) * share})
		for i, machine := range s.Machines {
			lp.Columns = append(lp.Columns, simplex.Column{
				Cost: float64(2*len(slots) - v), Upper: float64(machine.Count) * share,
				Entries: []simplex.Entry{{Row: i, Value: 1}, {Row: groups + v, Value: 1}},
			})
		}
	}
	solution := linear.Solve(ctx, lp, simplex.Options{})
	if solution.Status != simplex.Optimal {
		return nil, errTimetable
	}
	floats.Scale(s.span, solution.X)
	return slices.Collect(slices.Chunk(solution.X, groups)), nil
}
