package branch

import (
	"math"
	"slices"

	"kantor/simplex/internal/lp"
)

// A price says that each step of an integer column away from where it rests
// raises the objective by at least the size of its reduced cost.
type price struct {
	column     int
	rest, cost float64
}

// rootCosts are the prices at the root, which narrow ranges for the whole tree
// each time that a better point is found.
type rootCosts struct {
	objective float64
	prices    []price
	// cutoff is the one for which the prices were last used.
	cutoff float64
	vertex []float64
}

// priceOf gives the price of a column at the engine's optimum, if it has one.
func (s *search) priceOf(j int) (p price, priced bool) {
	if s.domain.isFixed(j) {
		return price{}, false
	}
	at, cost := s.engine.Position(j), s.engine.ReducedCost(j)
	if at == lp.AtLower && cost > 0 || at == lp.AtUpper && cost < 0 {
		return price{j, math.RoundToEven(s.engine.Value(j)), cost}, true
	}
	return price{}, false
}

// noteRoot remembers the engine's optimum as that of the root.
func (s *search) noteRoot() {
	s.root = rootCosts{objective: s.engine.Objective(), cutoff: inf, vertex: s.vertex(s.root.vertex, s.model.columns())}
	for _, j := range s.integers {
		if p, priced := s.priceOf(j); priced {
			s.root.prices = append(s.root.prices, p)
		}
	}
	s.prove(s.root.objective)
}

// fixAtRoot narrows the domain for good, and reports whether any of it is left.
// No change of a node may be in force.
func (s *search) fixAtRoot() bool {
	cutoff, feasible := s.cutoff(), true
	if cutoff < s.root.cutoff {
		s.root.cutoff = cutoff
		for _, p := range s.root.prices {
			feasible = feasible && s.fixByPrice(p, s.root.objective, cutoff)
		}
		feasible = s.domain.propagate() && feasible
	}
	s.domain.trail = s.domain.trail[:0]
	return feasible
}

// fixAtNode narrows the domain by the prices at the engine's optimum, which stays within it.
func (s *search) fixAtNode() {
	if cutoff, objective := s.cutoff(), s.engine.Objective(); cutoff < inf {
		for _, j := range s.integers {
			if p, priced := s.priceOf(j); priced {
				s.fixByPrice(p, objective, cutoff)
			}
		}
	}
}

func (s *search) fixByPrice(p price, objective, cutoff float64) bool {
	j, size := p.column, math.Abs(p.cost)
	steps := math.Floor(max(cutoff-objective, 0)/size + wholeTolerance)
	allowed := span{j, -inf, p.rest + steps}
	if p.cost < 0 {
		allowed = span{j, p.rest - steps, inf}
	}
	if steps > largestWhole || allowed.lower <= s.domain.lower[j] && allowed.upper >= s.domain.upper[j] {
		return true
	}
	s.discarded = min(s.discarded, objective+size*(steps+1))
	return s.domain.restrict(allowed)
}

// rootRanges is integerRanges without the changes of the present node.
func (s *search) rootRanges() (lower, upper []float64) {
	lower, upper = s.integerRanges()
	for _, old := range slices.Backward(s.domain.trail) {
		if j := old.column; s.model.integer[j] {
			lower[j], upper[j] = old.lower, old.upper
		}
	}
	return lower, upper
}

// integerRanges gives the model's column bounds, with the present ranges for the integer columns.
func (s *search) integerRanges() (lower, upper []float64) {
	n := s.model.columns()
	lower, upper = slices.Clone(s.model.Lower[:n]), slices.Clone(s.model.Upper[:n])
	for _, j := range s.integers {
		lower[j], upper[j] = s.domain.lower[j], s.domain.upper[j]
	}
	return lower, upper
}
