package calendar

import (
	"cmp"
	"slices"
)

// Fault is a period that does not follow another.
type Fault struct {
	Kind FaultKind
	// Period and Other count the periods from zero.
	Period, Other int
}

// FaultKind says how a period fails to follow.
type FaultKind uint8

// The kinds of fault.
const (
	// Holds means that the period has all the time of the other, as a quarter has its months'.
	Holds FaultKind = iota
	// Overlaps means that the two share some time.
	Overlaps
	// Earlier means that the period comes before the other, which is listed above it.
	Earlier
	// Gap means that time passes between the other and the period.
	Gap
)

// faultsOf gives the faults of the gravest kind, since the others mostly follow from those.
// It judges only a list in which every period has a time.
func faultsOf(periods []period) []Fault {
	if !allMeasured(periods) {
		return nil
	}
	if faults := sharedTime(periods); len(faults) > 0 {
		return faults
	}
	var earlier, gaps []Fault
	for t := 1; t < len(periods); t++ {
		switch p, above := periods[t], periods[t-1]; {
		case p.scale != above.scale:
		case p.start < above.start:
			earlier = append(earlier, Fault{Earlier, t, t - 1})
		case p.start > above.end:
			gaps = append(gaps, Fault{Gap, t, t - 1})
		}
	}
	if len(earlier) > 0 {
		return earlier
	}
	return gaps
}

// sharedTime finds the periods that hold or overlap others, each once.
func sharedTime(periods []period) []Fault {
	order := make([]int, len(periods))
	for t := range order {
		order[t] = t
	}
	slices.SortStableFunc(order, func(s, t int) int {
		a, b := periods[s], periods[t]
		return cmp.Or(cmp.Compare(a.scale, b.scale), cmp.Compare(a.start, b.start), cmp.Compare(b.end, a.end))
	})
	var faults []Fault
	for i := 1; i < len(order); i++ {
		s, t := order[i-1], order[i]
		switch a, b := periods[s], periods[t]; {
		case a.scale != b.scale || a.end <= b.start:
		case b.end <= a.end && b.end-b.start < a.end-a.start:
			faults = append(faults, Fault{Holds, s, t})
		default:
			faults = append(faults, Fault{Overlaps, max(s, t), min(s, t)})
		}
	}
	slices.SortStableFunc(faults, func(a, b Fault) int { return cmp.Compare(a.Period, b.Period) })
	return faults
}
