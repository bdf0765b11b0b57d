package model_test

import (
	"slices"
	"strings"
	"testing"

	"kantor/model"
)

func periods(count float64) model.Duration { return model.Duration{Number: given(count)} }

func hasProblem(result *model.Result, words string) bool {
	return slices.ContainsFunc(result.Problems, func(p model.Problem) bool { return strings.Contains(p.Message, words) })
}

func TestPartOfAPeriodsLeadTimeSplitsTheArrival(t *testing.T) {
	in := weeks(0, 30, 0)
	in.Costs[0].Operating, in.Costs[0].LeadTime = given(2), periods(1.25)
	plan := mustSolve(t, in).Plan
	wantNear(t, "the cost", plan.Objective, 80)
	for k, want := range []model.ProductPlan{{Underway: 40}, {Made: 30, Delivered: 30, Underway: 10}, {Made: 10, Surplus: 10}} {
		if got := plan.Products[k]; !near(got.Made, want.Made) || !near(got.Underway, want.Underway) || !near(got.Surplus, want.Surplus) {
			t.Errorf("week %d has %+v, want %+v", k, got, want)
		}
	}
}

func TestDemandBeforeTheFirstArrivalIsToldInWords(t *testing.T) {
	in := weeks(10, 0, 10)
	in.Costs[0].LeadTime = periods(2)
	if result := solve(placed(in)); result.Status != model.Infeasible || !hasProblem(result, `arrives in "Week 2"`) {
		t.Errorf("status %s: %v", result.Status, result.Problems)
	}
}

func TestOldGoodsExpire(t *testing.T) {
	in := weeks(10, 10, 10)
	in.Costs[0].Operating = given(5)
	in.Products = []model.ProductRow{{Product: name("Bread"), ShelfLife: periods(1), Value: given(4)}}
	in.Stocks = []model.StockRow{{Product: name("Bread"), Opening: given(50), HoldingCost: given(0.1)}}
	result := mustSolve(t, in)
	wantNear(t, "the cost", result.Plan.Objective, 1+50)
	wantNear(t, "the worth of the opening stock", result.Costs.Opening.Total(), 200)

	// Goods that must be kept are thrown away when they are too old.
	in.Demands[0].MaxSurplus = given(0)
	wantNear(t, "what expires", mustSolve(t, in).Plan.Products[1].Expired, 30)
}

func TestOpeningStockWithNoValueCountsAtTheProductsOwnCost(t *testing.T) {
	in := weeks(100)
	in.Costs[0].Operating, in.Stocks = given(100), []model.StockRow{{Product: name("Bread"), Opening: given(80)}}
	costs := mustSolve(t, in).Costs
	if wantNear(t, "the unit cost", costs.Products[0].Total(), 100); !slices.Equal(costs.OwnCost, []string{"Bread"}) {
		t.Errorf("OwnCost is %v", costs.OwnCost)
	}

	// None is baked now, so the recipe gives the cost.
	in.Stocks[0].Opening = given(100)
	in.Yields = append(in.Yields, model.YieldRow{Method: name("Bake"), Product: name("Flour"), Yield: given(-2)})
	in.Supplies = []model.SupplyRow{{Product: name("Flour"), Price: given(7)}}
	wantNear(t, "the unit cost", mustSolve(t, in).Costs.Products[0].Total(), 114)
}

// The rows of a past period may be deleted, and what it left must still reach the plan.
func TestThePastReachesIntoThePlan(t *testing.T) {
	in := weeks(0, 40, 40)
	in.Demands = in.Demands[1:]
	in.Costs[0].Operating, in.Costs[0].LeadTime = given(1), periods(1)
	actual := func(figure model.Measure, method string, amount float64) model.ActualRow {
		return model.ActualRow{Figure: model.Choice[model.Measure]{Value: figure}, Name: name(method), Amount: given(amount), Scope: inPeriod(0)}
	}
	in.Stocks = []model.StockRow{{Product: name("Bread"), Opening: given(1000)}}
	in.Actuals = []model.ActualRow{actual(model.MeasureLevel, "Bake", 45), actual(model.MeasureStock, "Bread", 12), actual(model.MeasureLate, "Bread", 7)}
	in.Ramps = []model.RampRow{{Name: name("Bake"), FallCost: given(0.25), Before: given(1000)}}
	result := mustSolve(t, in)
	// 10 are left after week 1, so 30 are baked. The level falls from 45 to nothing.
	wantNear(t, "the cost", result.Plan.Objective, 30+0.25*45)
	if got := result.Plan.Products[0]; got.Opening != 12 || got.Made != 45 || got.Owed != 7 || len(result.Plant.Periods) != 2 {
		t.Errorf("the first planned week has %+v", got)
	}
}

func TestFrozenLevelsGiveWayOnlyAsFarAsTheyMust(t *testing.T) {
	in := weeks(10.05, 10)
	in.Costs[0].Operating, in.Settings.FrozenUntil = given(1), numbered("Week", 1)
	in.Draft = []model.DraftRow{{Method: name("Bake"), Level: given(10), Scope: inPeriod(0)}, {Method: name("Bake"), Level: given(25), Scope: inPeriod(1)}}
	result := mustSolve(t, in)
	if wantNear(t, "the cost", result.Plan.Objective, 35.05); !hasProblem(result, "10.05 in place of 10") {
		t.Errorf("no warning: %v", result.Problems)
	}
}

func TestStayingNearTheDraftCostsAtMostItsShare(t *testing.T) {
	in := weeks(100)
	in.Costs[0].Operating, in.Settings.StayNearDraft = given(1), given(0.05)
	for draft, want := range map[float64]float64{130: 105, 102: 102, 50: 100} {
		in.Draft = []model.DraftRow{{Method: name("Bake"), Level: given(draft)}}
		result := mustSolve(t, in)
		wantNear(t, "the cost", result.Plan.Objective, want)
		wantNear(t, "the best cost", result.Proofs[0].Least, 100)
	}
}

func TestAPeriodThatASteeringDraftLeavesOutIsNoShortage(t *testing.T) {
	in := weeks(10, 20)
	in.Costs[0].Operating, in.Settings.StayNearDraft = given(1), given(0)
	in.Draft = []model.DraftRow{{Method: name("Bake"), Level: given(14), Scope: inPeriod(0)}}
	if d := mustSolve(t, in).Draft; !near(d.Saving, 4) || len(d.Gaps) > 0 {
		t.Errorf("the draft is %+v", d)
	}
}

// A ramp that makes a fall dear leaves the rows no bound on the level, and its cost must give one.
func TestChoiceIsBoundedByItsCost(t *testing.T) {
	in := weeks(50, 10, 50)
	in.Costs[0].Operating, in.Costs[0].Fixed = given(1), given(5)
	in.Ramps = []model.RampRow{{Name: name("Bake"), FallCost: given(3)}}
	wantNear(t, "the cost", mustSolve(t, in).Plan.Objective, 165)
}

func TestSellingPastTheDemandGetsAWarning(t *testing.T) {
	in := weeks(310)
	in.Demands[0].Price, in.Capacities = given(3), []model.CapacityRow{{Method: name("Bake"), Max: given(3000)}}
	if result := mustSolve(t, in); !hasProblem(result, `3,000 of "Bread"`) {
		t.Errorf("no warning: %v", result.Problems)
	}
	in.Demands[0].NoMax.Value = true
	if result := mustSolve(t, in); hasProblem(result, "sells more") {
		t.Errorf("a warning despite no limit: %v", result.Problems)
	}
}

func TestBlendInABlendKeepsItsTypedQuality(t *testing.T) {
	sulphur := func(product string, value float64) model.QualityRow {
		return model.QualityRow{Product: name(product), Property: name("Sulphur"), Value: given(value)}
	}
	in := &model.Input{
		Supplies: []model.SupplyRow{{Product: name("Sour"), Price: given(6)}, {Product: name("Sweet"), Price: given(16)}},
		Blends: []model.BlendRow{
			{Blend: name("Pool"), Ingredient: name("Sour")}, {Blend: name("Pool"), Ingredient: name("Sweet")}, {Blend: name("Fuel"), Ingredient: name("Pool")},
		},
		Qualities: []model.QualityRow{sulphur("Sour", 3), sulphur("Sweet", 1), sulphur("Pool", 1.5)},
		Specs:     []model.SpecRow{{Blend: name("Fuel"), Property: name("Sulphur"), Max: given(1.5)}},
		Demands:   []model.DemandRow{{Product: name("Fuel"), Demand: given(100)}},
	}
	wantNear(t, "the cost", mustSolve(t, in).Plan.Objective, 25*6+75*16)
}
