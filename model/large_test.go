package model_test

import (
	"testing"

	"kantor/model"
)

const largeShopMachines = 150

func largeShop(r dice, shifts ...model.ShiftRow) *model.Input {
	const jobs = 700
	in := &model.Input{Shifts: shifts}
	for j := range jobs {
		in.Demands = append(in.Demands, model.DemandRow{Product: numbered("Part", j), Demand: r.maybe(1, 50, 2000)})
		for _, i := range r.Perm(largeShopMachines)[:1+r.IntN(6)] {
			in.Rates = append(in.Rates, model.RateRow{Machine: numbered("Lathe", i), Job: numbered("Part", j), Rate: r.maybe(1, 2, 30)})
		}
	}
	return in
}

// A large shop's least time is found by another road than a small one's. It must be the least horizon with a plan.
func TestLeastTimeOfALargeShopIsTheShortestHorizon(t *testing.T) {
	forSeeds(t, 4, func(t *testing.T, r dice) {
		in := largeShop(r, model.ShiftRow{Shift: name("Day"), Hours: given(8), Workers: r.maybe(1, 20, largeShopMachines)},
			model.ShiftRow{Shift: name("Night"), Hours: given(6), Workers: r.maybe(0.7, 0, 40)})
		least := mustSolve(t, in).Plan.Objective
		in.Settings.Horizon = given(least * (1 + 1e-6))
		mustSolve(t, in)
	})
}

// So is its blank crew, which must be the smallest that keeps the least time.
func TestTheBlankCrewOfALargeShopIsTheSmallest(t *testing.T) {
	forSeeds(t, 4, func(t *testing.T, r dice) {
		in := largeShop(r, model.ShiftRow{Shift: name("Day"), Hours: given(4)},
			model.ShiftRow{Shift: name("Evening"), Hours: given(8), Workers: r.maybe(1, 2, 10)}, model.ShiftRow{Shift: name("Night"), Hours: given(8)})
		plan := mustSolve(t, in).Plan
		in.Shifts[2].Workers = given(float64(plan.Crews[2]))
		wantNear(t, "the time with that crew", mustSolve(t, in).Plan.Objective, plan.Objective)
		in.Shifts[2].Workers.Value--
		if fewer := mustSolve(t, in).Plan.Objective; near(fewer, plan.Objective) {
			t.Errorf("a crew of %d is not the smallest: one fewer also takes %v hours", plan.Crews[2], fewer)
		}
	})
}
