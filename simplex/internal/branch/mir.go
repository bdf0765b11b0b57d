package branch

import (
	"math"
	"slices"
)

// A term is a·t in an equation, where t = sign·(x − bound) is a variable's
// distance from one of its bounds.
type term struct {
	variable    int
	a, t        float64
	sign, bound float64
	// free marks an integer variable with no bound, whose t may be negative.
	free bool
}

// A rounder holds an equation Σ a·t = limit for mixed-integer rounding. With the
// equation multiplied by any k, and f the fraction of k·limit, it holds that
//
//	Σ_whole (⌊ka⌋ + (frac(ka) − f)⁺/(1−f))·t + Σ_continuous (ka)⁻/(1−f)·t ≤ ⌊k·limit⌋
type rounder struct {
	whole, continuous []term
	limit, size       float64 // size is that of the terms of limit
	// For the continuous terms with a below and above zero: Σ a·t, and the square of their length.
	sums, squares [2]float64
	divisors      []float64
}

// round keeps the deepest cut that rounding the equation gives, and reports whether there was one.
func (s *separator) round(equation *accumulator) bool {
	r := &s.rounder
	if !s.measureFromBounds(equation) {
		return false
	}
	best, deepest := 0.0, leastDepth
	try := func(k float64) bool {
		depth := s.depth(k)
		if depth <= deepest*(1+wholeTolerance) {
			return false
		}
		best, deepest = k, depth
		return true
	}
	for _, divisor := range r.divisors {
		try(1 / divisor)
		try(-1 / divisor)
	}
	if best == 0 {
		return false
	}
	for _, k := range [...]float64{2 * best, 4 * best, 8 * best} {
		try(k)
	}
	for at := range r.whole {
		if t := &r.whole[at]; t.t > wholeTolerance && finite(s.upper[t.variable]-s.lower[t.variable]) {
			if s.turn(t); !try(best) {
				s.turn(t)
			}
		}
	}
	return s.keepRounded(best)
}

// measureFromBounds loads the rounder, with each variable measured from its
// nearer bound. It reports false if the equation can give no cut.
func (s *separator) measureFromBounds(equation *accumulator) bool {
	const mostDivisors = 6
	r := &s.rounder
	*r = rounder{whole: r.whole[:0], continuous: r.continuous[:0], divisors: r.divisors[:0]}
	for _, v := range equation.used {
		a, x := equation.at(v), s.x[v]
		if a == 0 {
			continue
		}
		t := term{variable: v, sign: 1, bound: s.lower[v]}
		if s.upper[v]-x < x-s.lower[v] {
			t.sign, t.bound = -1, s.upper[v]
		}
		if t.free = !finite(t.bound); t.free {
			t.bound = 0
		}
		t.a, t.t = t.sign*a, t.sign*(x-t.bound)
		r.limit -= a * t.bound
		r.size += math.Abs(a * t.bound)
		switch {
		case s.lower[v] == s.upper[v]:
		case s.whole[v]:
			r.whole = append(r.whole, t)
			if math.Abs(t.t) > wholeTolerance && len(r.divisors) < mostDivisors && !slices.Contains(r.divisors, math.Abs(a)) {
				r.divisors = append(r.divisors, math.Abs(a))
			}
		case t.free:
			return false
		default:
			r.continuous = append(r.continuous, t)
			side := 0
			if t.a > 0 {
				side = 1
			}
			r.sums[side] += t.a * t.t
			r.squares[side] += square(t.a * s.weight[v])
		}
	}
	return len(r.divisors) > 0
}

// turn measures a term from its other bound.
func (s *separator) turn(t *term) {
	width := s.upper[t.variable] - s.lower[t.variable]
	s.rounder.limit -= t.a * width
	s.rounder.size += math.Abs(t.a * width)
	t.a, t.t, t.bound, t.sign = -t.a, width-t.t, t.bound+t.sign*width, -t.sign
}

// rounded is the factor in the cut of a whole term whose own is a.
func rounded(a, f float64) float64 {
	floor := math.Floor(a)
	if over := a - floor - f; over > 0 {
		return floor + over/(1-f)
	}
	return floor
}

// depth estimates that of the cut for the multiplier k. It is 0 where the
// fraction f is too near a whole number, or too uncertain, to divide by.
func (s *separator) depth(k float64) float64 {
	const leastFraction, largestSize, noise = 0.01, 1e6, 1e-12
	r := &s.rounder
	f := fraction(k * r.limit)
	if f < leastFraction || f > 1-leastFraction || math.Abs(k)*r.size > largestSize {
		return 0
	}
	s.visited += 3 * len(r.whole)
	side := 0
	if k < 0 {
		side = 1
	}
	excess, squares := k*r.sums[side]/(1-f)-math.Floor(k*r.limit), square(k/(1-f))*r.squares[side]
	for at := range r.whole {
		t := &r.whole[at]
		if t.free && offWhole(k*t.a) > noise {
			return 0
		}
		factor := rounded(k*t.a, f)
		excess += factor * t.t
		squares += square(factor * s.weight[t.variable])
	}
	return excess / math.Sqrt(squares+noise)
}

// keepRounded writes the cut for the multiplier k in terms of the columns.
func (s *separator) keepRounded(k float64) bool {
	r := &s.rounder
	f, limit := fraction(k*r.limit), math.Floor(k*r.limit)
	s.sum.reset()
	for _, t := range r.whole {
		const noise = 1e-12
		if a := k * t.a; offWhole(a) <= noise {
			limit += s.addTerm(t, math.Round(a))
		} else {
			limit += s.addTerm(t, rounded(a, f))
		}
	}
	for _, t := range r.continuous {
		limit += s.addTerm(t, min(k*t.a, 0)/(1-f))
	}
	s.entries = s.sum.gather(s.entries)
	return s.keep(s.entries, limit)
}

// addTerm adds factor·t to the cut in sum, in terms of the columns, and returns what that adds to its limit.
func (s *separator) addTerm(t term, factor float64) float64 {
	factor *= t.sign
	if n := s.model.columns(); t.variable < n {
		s.sum.add(t.variable, factor)
	} else if factor != 0 {
		s.sum.addAll(factor, s.relaxed.byRow.Line(t.variable-n))
	}
	return factor * t.bound
}
