package model_test

import (
	"testing"

	"kantor/model"
)

// A large shop's least time is found by another road than a small one's. It must be the least horizon with a plan.
func TestLeastTimeOfALargeShopIsTheShortestHorizon(t *testing.T) {
	forSeeds(t, 4, func(t *testing.T, r dice) {
		const machines, jobs = 150, 700
		in := &model.Input{Shifts: []model.ShiftRow{
			{Shift: name("Day"), Hours: given(8), Workers: r.maybe(1, 20, machines)}, {Shift: name("Night"), Hours: given(6), Workers: r.maybe(0.7, 0, 40)},
		}}
		for j := range jobs {
			in.Demands = append(in.Demands, model.DemandRow{Product: numbered("Part", j), Demand: r.maybe(1, 50, 2000)})
			for _, i := range r.Perm(machines)[:1+r.IntN(6)] {
				in.Rates = append(in.Rates, model.RateRow{Machine: numbered("Lathe", i), Job: numbered("Part", j), Rate: r.maybe(1, 2, 30)})
			}
		}
		least := mustSolve(t, in).Plan.Objective
		in.Settings.Horizon = given(least * (1 + 1e-6))
		mustSolve(t, in)
	})
}
