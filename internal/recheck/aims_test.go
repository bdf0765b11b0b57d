package recheck_test

import (
	"math"
	"slices"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model"
)

// With no price on any rule, the bound of a miss or a departure is zero. So one above zero must lose its proof.
func TestEachAimNeedsItsOwnPrices(t *testing.T) {
	spoilt := 0
	forPlansOf(t, madeup.Office, func(t *testing.T, _ uint64, _ maker, result *model.Result) {
		for k, aim := range result.Plant.Aims {
			if aim.Kind == domain.AimGoal || result.Plan.Aims[k] < 0.01 {
				continue
			}
			spoilt++
			proofs := slices.Clone(result.Proofs)
			proofs[k].Prices = new(domain.Prices)
			if flawsOf(result.Plant, result.Plan, proofs) == nil {
				t.Errorf("aim %d is proved at %v with no prices", k, result.Plan.Aims[k])
			}
		}
	})
	if spoilt == 0 {
		t.Error("no aim was above zero")
	}
}

func TestStayingNearTheDraftIsHeldToTheLeastMoney(t *testing.T) {
	spoilt := 0
	forPlansOf(t, madeup.Office, func(t *testing.T, _ uint64, _ maker, result *model.Result) {
		aims := result.Plant.Aims
		if aims[len(aims)-1].Kind != domain.AimNear {
			return
		}
		spoilt++
		least := result.Proofs[len(aims)-2].Least
		for _, claimed := range []float64{2*math.Abs(result.Plan.Objective) + 1, least - 10*math.Abs(least) - 1} {
			proofs := slices.Clone(result.Proofs)
			proofs[len(aims)-2].Least = claimed
			if faults, flaws := recheck.Proofs((*domain.Plant)(result.Plant), result.Plan, proofs); faults == nil && flaws == nil {
				t.Errorf("a least of %v passes, where it is %v", claimed, least)
			}
		}
	})
	if spoilt == 0 {
		t.Error("no plan stays near a draft")
	}
}

func TestAHedgeIsProvedAndAFalseOneIsNot(t *testing.T) {
	proved, mixed := 0, 0
	forPlansOf(t, madeup.Doubt, func(t *testing.T, _ uint64, _ maker, result *model.Result) {
		plant, hedge := (*domain.Plant)(result.Plant), result.Hedge
		if faults, flaws := recheck.Hedge(plant, hedge); faults != nil || flaws != nil {
			t.Fatal(faults, flaws)
		}
		last := &hedge.Cases[len(hedge.Cases)-1]
		isLevel := func(c domain.Commitment) bool { return c.Figure == domain.MeasureLevel }
		if n := slices.IndexFunc(last.Plant.Commitments, isLevel); n >= 0 && last.Prices != nil {
			proved++
			last.Premiums[n]++
			if _, flaws := recheck.Hedge(plant, hedge); flaws == nil {
				t.Error("premiums that do not add up to zero prove the hedge")
			}
			last.Premiums[n]--
		}

		// The plan that knows its case keeps every rule of that case. If it costs less, it must have left the common decisions.
		known := *last.Plant.Input
		known.Scenarios = nil
		alone := model.Solve(t.Context(), &known, model.Options{})
		if alone.Plan == nil || len(plant.Aims) > 1 || alone.Plan.Objective > last.Plan.Objective-0.01*(1+math.Abs(last.Plan.Objective)) {
			return
		}
		mixed++
		hedge.Expected += last.Probability * (alone.Plan.Objective - last.Plan.Objective)
		last.Plan, hedge.Worst = alone.Plan, math.Inf(-1)
		for _, c := range hedge.Cases {
			hedge.Worst = max(hedge.Worst, c.Plan.Objective)
		}
		if faults, _ := recheck.Hedge(plant, hedge); faults == nil {
			t.Error("a case that foresees itself passes")
		}
	})
	if proved == 0 || mixed == 0 {
		t.Errorf("%d hedges had a proof, and %d a case that gains by foresight", proved, mixed)
	}
}
