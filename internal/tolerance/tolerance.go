// Package tolerance compares computed figures. Every tolerance is a share of the figures that are
// compared, never an amount, so that no answer depends on the units in which the input is typed.
package tolerance

import "math"

const (
	// Feasibility is how far a plan may miss a rule.
	Feasibility = 1e-7
	// Optimality is how far prices may miss proving a plan optimal.
	Optimality = 1e-6
	// Coincidence is the distance within which two computed figures count as one.
	Coincidence = 1e-9
	// Rounding is what floating-point arithmetic alone can leave of a zero.
	Rounding = 1e-11
)

// Cancel is a difference, or zero if that is all rounding in terms of the given size.
func Cancel(difference, size float64) float64 {
	if math.Abs(difference) <= Rounding*math.Abs(size) {
		return 0
	}
	return difference
}

// Coincide reports whether two figures are the same but for the error of computing them.
func Coincide(a, b float64) bool {
	return a == b || math.Abs(a-b) <= Coincidence*min(math.Abs(a), math.Abs(b))
}

// Exceeds reports whether a is above b by more than Feasibility, in terms of
// their own size or the one that is given. A NaN exceeds and is exceeded.
func Exceeds(a, b, size float64) bool {
	return !(a <= b || a-b <= Feasibility*max(min(math.Abs(a), math.Abs(b)), size))
}

// Differ reports whether either figure exceeds the other.
func Differ(a, b, size float64) bool { return Exceeds(a, b, size) || Exceeds(b, a, size) }

// Sum is a sum with the size of its terms, which says how much of it may be rounding.
type Sum struct {
	Value, Size float64
}

// Plus adds a term.
func (s Sum) Plus(term float64) Sum { return Sum{s.Value + term, s.Size + math.Abs(term)} }

// Clean is the value, or zero if that is all rounding.
func (s Sum) Clean() float64 { return Cancel(s.Value, s.Size) }

// Clear is the value, or zero if its terms cancel within Coincidence.
func (s Sum) Clear() float64 {
	if math.Abs(s.Value) <= Coincidence*s.Size {
		return 0
	}
	return s.Value
}
