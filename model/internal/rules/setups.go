package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// A row of Rates with Set-up hours has hours only if its machine is set up for it:
//
//	hours ≤ big-M × set up
//
// The set-up takes that many hours of the machine, once, and bears their Hourly cost.
func (g *Program) setupRule() func(r int) {
	setup := g.switches("set up", domain.MeasureSetup, g.work, func(plan *domain.Plan, r int) *bool { return &plan.Setups[r] })
	g.chargeToJob(setup)
	unless := g.kind("unless set up", g.work)
	return func(r int) {
		rate := &g.Plant.Rates[r]
		if rate.Setup.Value <= 0 {
			return
		}
		hours := []linear.Term{{Variable: g.hours[r].Variable, Weight: 1}}
		on, row := g.addSwitch(setup.names.At(r), unless.At(r), hours, inf, switched{g.method(rate.Method), rate.Setup, boundLevel})
		g.Require(row, g.condition(g.work(r).numbered(r), domain.FieldSetupHours, rate.Setup))
		g.occupy(g.Decide(&setup.Kind, r, on), r, rate.Setup.Value)
	}
}
