package rules

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// For each method in a frozen period, or in one where the plan stays near the Draft:
//
//	level − excess + shortfall = the Draft's level
//
// The excess and the shortfall count in an aim of their own, and cost nothing.
func (g *Program) targetRule() func(i int) {
	targets := g.Plant.Targets
	rows := none[linear.Row](len(targets))
	ownerOf := func(i int) owner { return g.method(targets[i].Method) }
	excess := g.derived("excess", "", ownerOf, func(plan *domain.Plan, i int) float64 { return max(0, plan.Departures[i]) })
	shortfall := g.derived("shortfall", "", ownerOf, func(plan *domain.Plan, i int) float64 { return max(0, -plan.Departures[i]) })
	drafted := g.kind("drafted", ownerOf)
	g.onComplete(func(plan *domain.Plan) {
		for i, target := range targets {
			level := plan.Methods[target.Method].Level
			plan.Departures[i] = tolerance.Cancel(level-target.Level.Value, math.Max(level, target.Level.Value))
		}
	})
	g.onPrices(func(duals []float64, prices *domain.Prices) { prices.Targets = pricesOf(rows, duals) })
	return func(i int) {
		target, aim := &targets[i], domain.Aim{Kind: domain.AimNear}
		if target.Frozen {
			aim.Kind = domain.AimFrozen
		}
		level := linear.Constant(target.Level.Value)
		rows[i] = g.ownRow(target.Method, drafted.At(i), level, level)
		g.Define(rows[i], linear.Lower|linear.Upper)
		g.Follow(rows[i])
		g.floor(g.level[target.Method], level.Value)
		above, below := g.add(excess, i), g.add(shortfall, i)
		g.Add(rows[i], above.Variable, -1)
		g.Add(rows[i], below.Variable, 1)
		g.addToAim(aim, above, 1)
		g.addToAim(aim, below, 1)
	}
}
