package model_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/model"
)

func TestKnowingTheCaseBeatsTheHedgeAndThatThePlainPlan(t *testing.T) {
	compared := 0
	generator(madeup.Doubt).forSeeds(t, 100, func(t *testing.T, _ func() *model.Input, result *model.Result) {
		if result.Status == model.Failed || result.Status == model.Optimal && result.Hedge == nil {
			t.Fatalf("status %s: %v", result.Status, result.Problems)
		}
		// Other aims may cost any money, and the worst case any on average.
		h := result.Hedge
		if h == nil || len(result.Plant.Aims) > 1 {
			return
		}
		compared++
		slack, alone, plain := 3e-6*max(1, math.Abs(h.Expected), math.Abs(h.Worst)), math.Inf(-1), math.Inf(-1)
		for _, c := range h.Cases {
			if c.Alone > c.Plan.Objective+slack {
				t.Errorf("%q costs %v alone, and %v under the hedge", c.Name.Text, c.Alone, c.Plan.Objective)
			}
			alone, plain = max(alone, c.Alone), max(plain, c.Plain)
		}
		if h.ValueOfInformation < -slack || h.Risk == model.Average && h.ValueOfHedging < -slack {
			t.Errorf("information is worth %v, and hedging %v", h.ValueOfInformation, h.ValueOfHedging)
		}
		if h.Risk == model.WorstCase && (alone > h.Worst+slack || h.Worst > plain+slack) {
			t.Errorf("the worst case costs %v alone, %v hedged and %v as planned", alone, h.Worst, plain)
		}
	})
	if compared < 20 {
		t.Errorf("only %d hedges were compared", compared)
	}
}

// demandTimes is a scenario that multiplies all demand.
func demandTimes(scenario string, factor, probability float64) model.Scenario {
	return model.Scenario{Name: name(scenario), Probability: given(probability), Apply: func(base *model.Input) *model.Input {
		in := *base
		in.Demands = slices.Clone(in.Demands)
		for i := range in.Demands {
			in.Demands[i].Demand.Value *= factor
		}
		return &in
	}}
}

// The newsvendor: a loaf costs 1, and one that is lacking 3. So the bakery covers demand with a chance of at least 2/3.
func TestHedgeIsTheNewsvendorsAnswer(t *testing.T) {
	in := weeks(100)
	in.Costs[0].Operating, in.Demands[0].ShortageCost = given(1), given(3)
	in.Scenarios = []model.Scenario{demandTimes("Fair", 1.5, 0.4), demandTimes("Rain", 0.5, 0.2)}
	result := mustSolve(t, in)
	h := result.Hedge
	wantNear(t, "the level", result.Plan.Methods[0].Level, 150)
	wantNear(t, "the expected cost", h.Expected, 150)
	wantNear(t, "the value of information", h.ValueOfInformation, 150-(0.4*100+0.4*150+0.2*50))
	wantNear(t, "the value of hedging", h.ValueOfHedging, 100+0.4*3*50-150)
	if h.Cases[0].Prices == nil {
		t.Error("the hedge is not proved")
	}
}

func TestCasesThatCannotBeServedTogetherAreNamed(t *testing.T) {
	in := weeks(100)
	in.Demands[0].MaxSurplus = given(10)
	in.Scenarios = []model.Scenario{demandTimes("Fair", 1.05, 0.3), demandTimes("Rain", 0.92, 0.3)}
	result := solve(placed(in))
	if result.Status != model.Infeasible || !strings.Contains(result.Problems[0].Message, `"Fair" and "Rain"`) || len(result.Problems) < 4 {
		t.Errorf("status %s: %v", result.Status, result.Problems)
	}
}

func TestAdviceComesTrue(t *testing.T) {
	advised := 0
	forLaterFormats(t, 60, func(t *testing.T, fresh func() *model.Input, _ *model.Result) {
		for _, advice := range model.Solve(context.Background(), fresh(), model.Options{Advice: true}).Advice {
			advised++
			after := solve(edited(fresh(), advice.Cell, advice.To))
			if after.Plan == nil {
				t.Fatalf("%+v gives no plan: %v", advice, after.Problems)
			}
			loss := (after.Plan.Objective - advice.Objective) / max(1, math.Abs(advice.Objective))
			if loss > 3e-6 || loss < -3e-6 && !advice.Kept || advice.Gain <= 0 {
				t.Errorf("%+v gives %v", advice, after.Plan.Objective)
			}
		}
	})
	if advised < 50 {
		t.Errorf("only %d pieces of advice were tried", advised)
	}
}
