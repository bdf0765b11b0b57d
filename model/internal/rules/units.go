package rules

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// With Whole units, a method's new capacity comes in a whole number of units:
//
//	(1 − Unit tolerance) × Unit size × units ≤ new ≤ (1 + Unit tolerance) × Unit size × units
func (g *Program) unitsRule() func(j int) {
	p := g.Plant
	g.units = none[linear.Variable](len(p.Methods))
	least, most, units := g.kind("least new", g.method), g.kind("most new", g.method), g.kind("units", g.method)
	g.onRead(func(x []float64, plan *domain.Plan) {
		for j, v := range g.units {
			plan.Methods[j].Units = math.Round(v.At(x))
		}
	})
	g.onComplete(func(plan *domain.Plan) {
		for j := range plan.Methods {
			g.fitUnits(&p.Methods[j], &plan.Methods[j])
		}
	})
	return func(j int) {
		m := &p.Methods[j]
		if !g.sized(m) {
			return
		}
		size := m.Capacity.UnitSize
		rule := g.condition(g.method(j), domain.FieldUnitSize, size)
		fit := sides{g.Row(least.At(j), linear.Zero, linear.NoUpper), g.Row(most.At(j), linear.NoLower, linear.Zero)}
		g.units[j] = g.Whole(units.At(j))
		g.addToSides(fit, g.built[j].Variable, 1)
		g.Add(fit.min, g.units[j], -size.Value*(1-p.UnitTolerance))
		g.Add(fit.max, g.units[j], -size.Value*(1+p.UnitTolerance))
		g.Require(fit.min, rule)
		g.Require(fit.max, rule)
		g.Define(fit.max, linear.Upper)
		// Without periods the level can fall only by about a unit at a time, and in step with batches perhaps not at all.
		if !p.HasPeriods() && !m.Capacity.BatchSize.Given {
			g.Follow(fit.min, fit.max)
			g.grain(g.level[j], 2*size.Value)
		}
	}
}

func (g *Program) sized(m *domain.Method) bool {
	return g.Plant.WholeUnits && m.Capacity.UnitSize.Given
}

// leastInUnits is the least new capacity that fits a method's units at a point.
func (g *Program) leastInUnits(j int, x []float64) float64 {
	least := math.Round(g.units[j].At(x)) * g.Plant.Methods[j].Capacity.UnitSize.Value * (1 - g.Plant.UnitTolerance)
	if built := g.built[j].At(x); tolerance.Exceeds(least, built, 0) {
		// Only a draft can fall short of its units.
		return built
	}
	return least
}

// fitUnits sets a method's standard plants. Any new capacity takes at least one.
func (g *Program) fitUnits(m *domain.Method, run *domain.MethodPlan) {
	size := m.Capacity.UnitSize
	if !size.Given {
		run.Units, run.Deviation, run.Fits = math.NaN(), math.NaN(), false
		return
	}
	deviation := func(units float64) float64 { return run.New/(units*size.Value) - 1 }
	switch {
	case g.Plant.WholeUnits:
	case run.New <= 0:
		run.Units = 0
	default:
		run.Units = max(1, math.Floor(run.New/size.Value))
		if math.Abs(deviation(run.Units+1)) < math.Abs(deviation(run.Units)) {
			run.Units++
		}
	}
	run.Deviation, run.Fits = 0, run.New <= 0
	if run.Units > 0 {
		run.Deviation = tolerance.Cancel(deviation(run.Units), 1)
		run.Fits = math.Abs(run.Deviation) <= g.Plant.UnitTolerance+tolerance.Feasibility
	}
}
