package recheck

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/formula"
)

// The values of settings that are left blank.
const (
	defaultExistingUse   = 1
	defaultUnitTolerance = 0.06
)

// goalOf is the given goal, or the one that the sheets imply.
func goalOf(in *domain.Input) domain.Goal {
	if given := in.Settings.Goal.Value; given != "" {
		return given
	}
	costed := len(in.Rates) == 0 || len(in.Costs) > 0 || domain.NeedsLeastCost(in) ||
		slices.ContainsFunc(in.Machines, func(r domain.MachineRow) bool { return r.HourlyCost.Value != 0 })
	switch {
	case costed:
		return domain.LeastCost
	case in.Settings.Horizon.Given, in.Settings.Days.Given, slices.ContainsFunc(in.Machines, func(r domain.MachineRow) bool { return r.Hours.Given }):
		return domain.LeastWork
	}
	return domain.LeastTime
}

// costs reports whether the goal counts money.
func (s *statement) costs() bool { return s.goal == domain.LeastCost }

// live reports whether the rules are being written as formulas.
func (s *statement) live() bool { return s.drawing != nil && s.Live }

func number(v float64) expr { return formula.Number(v) }

// input is one of the user's figures. A blank one is the constant zero.
func (s *statement) input(n *domain.Number) expr {
	if !s.live() || !n.Given {
		return formula.Number(n.Value)
	}
	return s.Input(n)
}

func (s *statement) inputOr(n *domain.Number, fallback float64) expr {
	if !n.Given {
		return formula.Number(fallback)
	}
	return s.input(n)
}

// limit is a figure that sets no limit if it is blank.
func (s *statement) limit(n *domain.Number) expr { return s.inputOr(n, math.Inf(1)) }
