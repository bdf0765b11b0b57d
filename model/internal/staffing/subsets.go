package staffing

import (
	"cmp"
	"math"
	"math/bits"
	"slices"
	"sort"

	"kantor/internal/domain"
	"kantor/internal/tolerance"
)

// loading is a shop's busy hours as Shevchenko's theorem sees it. With n machines, of which
// k_v = max(0, n − workers) must stand idle in shift v, the loading can be
// staffed if and only if every subset S of the shifts has
//
//	Σ_machines min(idle hours, length of S) ≥ Σ_{v in S} k_v × length of v.
//
// The left side is concave in the length of S, so the least slack is at a
// prefix of the shifts sorted by falling k_v. docs/shifts.md explains it.
// Overtime counts as one more shift, with the crew of its own.
type loading struct {
	// span is the length of all the slots.
	span     float64
	slots    []slot
	machines int
	// precision is the share of the crews' hours within which a slack is zero.
	precision float64

	// idle is one machine's idle hours for each group, rising. Before group i
	// come fewer[i] machines with hours[i] idle hours in all.
	idle, hours []float64
	fewer       []int
}

func (p *shop) newLoading(busy []float64, precision float64) *loading {
	f := &loading{span: p.span, slots: p.slots, precision: precision, hours: []float64{0}, fewer: []int{0}}
	type group struct {
		idle  float64
		count int
	}
	groups := make([]group, 0, len(p.Machines))
	for i, machine := range p.Machines {
		if machine.Count > 0 {
			groups = append(groups, group{max(0, tolerance.Cancel(p.span-busy[i]/float64(machine.Count), p.span)), machine.Count})
		}
	}
	slices.SortFunc(groups, func(a, b group) int { return cmp.Compare(a.idle, b.idle) })
	for i, g := range groups {
		f.machines += g.count
		f.idle, f.fewer = append(f.idle, g.idle), append(f.fewer, f.machines)
		f.hours = append(f.hours, f.hours[i]+g.idle*float64(g.count))
	}
	return f
}

// mustIdle is the number of machines that a crew leaves unmanned.
func (f *loading) mustIdle(workers int) int { return max(0, f.machines-workers) }

// subset evaluates the inequality of some slots. The crews are by shift.
func (f *loading) subset(slots []int, crews []int) domain.Subset {
	s := domain.Subset{Shifts: slots}
	manned := 0.0
	for _, v := range slots {
		length, workers := f.slots[v].length, crews[f.slots[v].shift]
		s.Length += length
		s.Needed += float64(f.mustIdle(workers)) * length
		manned += float64(min(workers, f.machines)) * length
	}
	i := sort.SearchFloat64s(f.idle, s.Length)
	s.Idle = f.hours[i] + float64(f.machines-f.fewer[i])*s.Length
	s.Slack = tolerance.Cancel(s.Idle-s.Needed, s.Needed)
	if math.Abs(s.Slack) <= f.precision*max(manned, f.span) {
		s.Slack = 0
	}
	s.Binding = s.Slack == 0 && s.Needed > 0
	return s
}

// prefixes are the inequalities that decide all others.
func (f *loading) prefixes(crews []int) []domain.Subset {
	order := make([]int, len(f.slots))
	for v := range order {
		order[v] = v
	}
	idle := func(v int) int { return f.mustIdle(crews[f.slots[v].shift]) }
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(idle(b), idle(a)) })
	subsets := make([]domain.Subset, len(order))
	for i := range order {
		shifts := slices.Clone(order[:i+1])
		slices.Sort(shifts)
		subsets[i] = f.subset(shifts, crews)
	}
	return subsets
}

// all is the inequality of every subset, smallest first.
func (f *loading) all(crews []int) []domain.Subset {
	var subsets []domain.Subset
	for mask := uint(1); mask < 1<<len(f.slots); mask++ {
		var shifts []int
		for rest := mask; rest != 0; rest &= rest - 1 {
			shifts = append(shifts, bits.TrailingZeros(rest))
		}
		subsets = append(subsets, f.subset(shifts, crews))
	}
	slices.SortFunc(subsets, func(a, b domain.Subset) int {
		return cmp.Or(cmp.Compare(len(a.Shifts), len(b.Shifts)), slices.Compare(a.Shifts, b.Shifts))
	})
	return subsets
}

func (f *loading) worst(crews []int) domain.Subset {
	subsets := f.prefixes(crews)
	return subsets[leastSlack(subsets)]
}

func (f *loading) staffable(crews []int) bool { return f.worst(crews).Slack >= 0 }

func leastSlack(subsets []domain.Subset) int {
	worst := 0
	for i, s := range subsets {
		if s.Slack < subsets[worst].Slack || s.Slack == subsets[worst].Slack && s.Binding && !subsets[worst].Binding {
			worst = i
		}
	}
	return worst
}

// shrink makes a crew the smallest, from least up, that staffs the loading. The crews must staff it.
func (f *loading) shrink(crews []int, v, least int) {
	crews[v] = least + sort.Search(crews[v]-least, func(extra int) bool {
		crews[v] = least + extra
		return f.staffable(crews)
	})
}

// evaluate gives the inequalities, and no timetable yet.
func (p *shop) evaluate(f *loading, busy []float64, crews []int) *domain.Staffing {
	s := &domain.Staffing{Shop: p.index, Horizon: p.horizon, Machines: f.machines, Busy: busy, Prefixes: len(p.slots) > domain.AllSubsetsUpTo}
	for v, workers := range crews {
		s.Shifts = append(s.Shifts, domain.ShiftUse{Length: p.slots[v].length, Workers: workers, Found: !p.Shifts[v].Row.Workers.Given, Idle: f.mustIdle(workers)})
	}
	if s.Prefixes {
		s.Subsets = f.prefixes(crews)
	} else {
		s.Subsets = f.all(crews)
	}
	s.Worst = leastSlack(s.Subsets)
	s.Staffable = s.Subsets[s.Worst].Slack >= 0
	return s
}

// understaffed words a broken inequality, at the crew of its first shift.
func (p *shop) understaffed(s domain.Subset) domain.Problem {
	l := p.language
	names := make([]string, len(s.Shifts))
	for i, v := range s.Shifts {
		names[i] = l.Quote(p.Shifts[p.slots[v].shift].Name.Text)
		if p.slots[v].overtime {
			names[i] = l.Say("the overtime of {0}", "сверхурочные смены {0}", names[i])
		}
	}
	first := &p.Shifts[p.slots[s.Shifts[0]].shift]
	at := first.Row.Workers.Cell
	if at.Row == 0 {
		at = first.Name.Cell
	}
	return domain.Problem{Severity: domain.Warning, Cell: at, Message: l.Say(
		"The loading cannot be staffed{2}: {0} worker hours are missing in {1}.",
		"Для этой загрузки{2} не хватает рабочих: недостаёт {0} чел.-ч ({1}).", l.Number(-s.Slack), l.List(names, domain.AllSubsetsUpTo), p.where)}
}
