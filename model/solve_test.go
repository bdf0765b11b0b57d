package model_test

import (
	"context"
	"fmt"
	"math"
	"slices"
	"testing"
	"time"

	"kantor/model"
)

// dairy can be solved by hand. Separating gives cream and skim together; skim
// is needed more, so 100 of milk is separated, and the cream that butter does not take is left over.
func dairy() *model.Input {
	return &model.Input{
		Settings: model.Settings{CapitalCharge: given(0.1)},
		Costs: []model.CostRow{
			{Method: name("Separate"), Operating: given(1), Capital: given(20)},
			{Method: name("Churn"), Operating: given(5)},
		},
		Yields: []model.YieldRow{
			{Method: name("Separate"), Product: name("Milk"), Yield: given(-1)},
			{Method: name("Separate"), Product: name("Cream"), Yield: given(0.2)},
			{Method: name("Separate"), Product: name("Skim"), Yield: given(0.8)},
			{Method: name("Churn"), Product: name("Cream"), Yield: given(-2), From: name("Separate")},
			{Method: name("Churn"), Product: name("Butter"), Yield: given(1)},
		},
		Capacities: []model.CapacityRow{{Method: name("Separate"), Existing: given(60), Max: given(150), UnitSize: given(21)}},
		Demands:    []model.DemandRow{{Product: name("Skim"), Demand: given(80)}, {Product: name("Butter"), Demand: given(4), Price: given(4)}},
		Supplies:   []model.SupplyRow{{Product: name("Milk"), Price: given(3)}},
	}
}

func ExampleSolve() {
	result := model.Solve(context.Background(), dairy(), model.Options{})
	fmt.Printf("%s: %.0f\n", result.Status, result.Plan.Objective)
	for j, run := range result.Plan.Methods {
		fmt.Printf("%s runs at %.0f\n", result.Plant.Methods[j].Name.Text, run.Level)
	}
	// Output:
	// optimal: 484
	// Separate runs at 100
	// Churn runs at 4
}

func TestDairyByHand(t *testing.T) {
	result := mustSolve(t, dairy())
	money, separate := result.Plan.Money, result.Plan.Methods[0]
	for what, pair := range map[string][2]float64{
		"operating cost": {money.Operating, 120}, "capital charge": {money.Capital, 80},
		"purchases": {money.Purchases, 300}, "revenue": {money.Revenue, 16},
		"new capacity": {separate.New, 40}, "units": {separate.Units, 2}, "deviation": {separate.Deviation, 40.0/42 - 1},
		"cream left over":       {result.Plan.Products[3].Surplus, 12},
		"shadow price of skim":  {result.Prices.Products[0], 6 / 0.8},
		"unit cost of skim":     {result.Costs.Products[0].Total(), 4.8},
		"capital part of skim":  {result.Costs.Products[0].Capital, 0.8},
		"unit cost of butter":   {result.Costs.Products[1].Total(), 5 + 2*4.8},
		"cost of the left-over": {result.Costs.Surplus.Total(), 12 * 4.8},
	} {
		wantNear(t, what, pair[0], pair[1])
	}
	if !separate.Fits || result.Sensitivity.Alternatives != model.No {
		t.Errorf("fits: %v, alternatives: %v", separate.Fits, result.Sensitivity.Alternatives)
	}
}

func TestEveryInputGetsAnExplainedVerdict(t *testing.T) {
	seen := map[model.Status]int{}
	forSeeds(t, 1500, func(t *testing.T, r dice) {
		result := solve(r.continuous())
		seen[result.Status]++
		switch result.Status {
		case model.Optimal:
			checkCosts(t, result)
			checkTimetable(t, result)
		case model.Infeasible:
			if len(result.Conflict.Members) == 0 || !model.HasError(result.Problems) {
				t.Errorf("no reason is given: %v", result.Problems)
			}
		case model.Unbounded:
			checkLoop(t, result)
		default:
			t.Errorf("status %s: %v", result.Status, result.Problems)
		}
	})
	if min(seen[model.Optimal], seen[model.Infeasible], seen[model.Unbounded]) == 0 {
		t.Errorf("some verdict was never tried: %v", seen)
	}
}

func checkCosts(t *testing.T, result *model.Result) {
	t.Helper()
	if c, money := result.Costs, result.Plan.Paid; c != nil {
		borne := model.UnitCost{Current: -c.Opening.Current, Capital: -c.Opening.Capital}
		for _, end := range []model.UnitCost{c.Delivered, c.Surplus, c.Stock, c.Underway, c.Unabsorbed} {
			borne.Current += end.Current
			borne.Capital += end.Capital
		}
		wantNear(t, "current cost", borne.Current,
			money.Operating+money.Machines+money.Purchases+money.Fixed+money.Holding+money.Freight+money.Pay+money.Overtime+money.Ramps)
		wantNear(t, "capital cost", borne.Capital, money.Capital)
	}
}

// checkLoop replays one turn of the loop: it must balance, and make money.
func checkLoop(t *testing.T, result *model.Result) {
	t.Helper()
	net, cost := make([]float64, len(result.Plant.Products)), 0.0
	for _, step := range result.Loop {
		switch cost += step.Cost; step.Field {
		case model.FieldOperatingCost:
			for _, flow := range result.Plant.Flows {
				if flow.Method == step.Index {
					net[flow.Product] += flow.Yield.Value * step.Amount
				}
			}
		case model.FieldPurchasePrice:
			net[step.Index] += step.Amount
		default:
			net[step.Index] -= step.Amount
		}
	}
	if cost >= 0 || slices.ContainsFunc(net, func(v float64) bool { return !near(v, 0) }) {
		t.Errorf("the loop %v costs %v and leaves %v", result.Loop, cost, net)
	}
}

// inOtherUnits measures each product, each method's level and money in another unit.
func inOtherUnits(in *model.Input, r dice) (_ *model.Input, money float64) {
	in = clone(in)
	factors := map[string]float64{}
	of := func(n model.Name) float64 {
		if factors[n.Text] == 0 {
			factors[n.Text] = math.Pow10(r.IntN(9) - 4)
		}
		return factors[n.Text]
	}
	times := func(factor float64, numbers ...*model.Number) {
		for _, n := range numbers {
			n.Value *= factor
		}
	}
	money = math.Pow10(r.IntN(11) - 5)
	for i := range in.Costs {
		times(money/of(in.Costs[i].Method), &in.Costs[i].Operating, &in.Costs[i].Capital)
	}
	for i := range in.Yields {
		times(of(in.Yields[i].Product)/of(in.Yields[i].Method), &in.Yields[i].Yield)
	}
	for i := range in.Capacities {
		row := &in.Capacities[i]
		times(of(row.Method), &row.Existing, &row.Min, &row.Max)
	}
	for i := range in.Demands {
		row := &in.Demands[i]
		times(of(row.Product), &row.Demand, &row.Max, &row.MaxSurplus)
		times(money/of(row.Product), &row.Price, &row.ShortageCost, &row.SurplusCost)
	}
	for i := range in.Supplies {
		times(of(in.Supplies[i].Product), &in.Supplies[i].Available)
		times(money/of(in.Supplies[i].Product), &in.Supplies[i].Price)
	}
	for i := range in.Rates {
		times(of(in.Rates[i].Job), &in.Rates[i].Rate)
	}
	for i := range in.Machines {
		times(money, &in.Machines[i].HourlyCost)
	}
	return in, money
}

func TestUnitsDoNotMatter(t *testing.T) {
	forSeeds(t, 500, func(t *testing.T, r dice) {
		in := r.continuous()
		for i := range in.Costs {
			in.Costs[i].PerOutput.Value = false // a sum of outputs does depend on their units
		}
		other, money := inOtherUnits(in, r)
		a, b := solve(in), solve(other)
		if a.Status != b.Status {
			t.Fatalf("%s became %s: %v", a.Status, b.Status, b.Problems)
		}
		if a.Plan == nil {
			return
		}
		if a.Plant.Goal != model.LeastCost {
			money = 1
		}
		wantNear(t, "the objective", b.Plan.Objective/money, a.Plan.Objective)
		if !slices.Equal(a.Plan.Crews, b.Plan.Crews) {
			t.Errorf("the crews %v became %v", a.Plan.Crews, b.Plan.Crews)
		}
	})
}

func TestHugeLimitIsLikeNone(t *testing.T) {
	forSeeds(t, 400, func(t *testing.T, r dice) {
		in := r.continuous()
		roomy, huge := clone(in), math.Pow10(6+r.IntN(9))-1
		fill := func(n *model.Number) {
			if !n.Given {
				n.Value, n.Given = huge, true
			}
		}
		for i := range roomy.Capacities {
			fill(&roomy.Capacities[i].Max)
		}
		for i := range roomy.Demands {
			fill(&roomy.Demands[i].MaxSurplus)
		}
		for i := range roomy.Supplies {
			fill(&roomy.Supplies[i].Available)
		}
		switch a, b := solve(in), solve(roomy); {
		case a.Status == model.Unbounded:
		case a.Status != b.Status:
			t.Errorf("with %v for no limit, %s became %s: %v", huge, a.Status, b.Status, b.Problems)
		case a.Plan != nil:
			wantNear(t, "the objective", b.Plan.Objective, a.Plan.Objective)
		}
	})
}

func TestHugePenaltyIsLikeABan(t *testing.T) {
	property := func(t *testing.T, r dice) {
		in := r.continuous()
		fined, huge := clone(in), math.Pow10(6+r.IntN(7))
		for i := range fined.Demands {
			if cost := &fined.Demands[i].ShortageCost; !cost.Given {
				cost.Value, cost.Given = huge, true
			}
		}
		switch a, b := solve(in), solve(fined); {
		case b.Status == model.Failed || a.Plan != nil && b.Plan == nil:
			t.Errorf("with a penalty of %v, %s became %s: %v", huge, a.Status, b.Status, b.Problems)
		case a.Plan != nil:
			wantNear(t, "the objective", b.Plan.Objective, a.Plan.Objective)
		}
	}
	forSeeds(t, 400, property)
	t.Run("a tie's cap that rounding breaks", func(t *testing.T) { property(t, diceOf(1048)) })
}

func TestVerifyNoticesEveryEditedDecision(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, r dice) {
		result := solve(r.continuous())
		if result.Plan == nil {
			return
		}
		plant, plan := result.Plant, result.Plan
		var decisions []*float64
		for j := range plan.Methods {
			decisions = append(decisions, &plan.Methods[j].Level)
		}
		for k := range plan.Products {
			got := &plan.Products[k]
			decisions = append(decisions, &got.Bought, &got.Delivered, &got.Surplus)
		}
		for i := range plan.Hours {
			decisions = append(decisions, &plan.Hours[i])
		}
		for i, decision := range decisions {
			was := *decision
			*decision += 0.01
			if plant.Complete(plan); len(plant.Verify(plan)) == 0 {
				t.Errorf("a change of decision %d went unnoticed", i)
			}
			*decision = was
		}
	})
}

func TestPricesDoNotProveAWorsePlan(t *testing.T) {
	best := mustSolve(t, dairy())
	forced := dairy()
	forced.Capacities[0].Min = given(101)
	worse := mustSolve(t, forced)
	if problems := best.Plant.Verify(worse.Plan); len(problems) > 0 {
		t.Fatalf("the worse plan should be allowed: %v", problems)
	}
	for _, prices := range []*model.Prices{best.Prices, worse.Prices} {
		if len(best.Plant.VerifyPrices(worse.Plan, prices)) == 0 {
			t.Errorf("%v proved a worse plan best", prices)
		}
	}
}

func TestTimeRunningOutIsNoVerdict(t *testing.T) {
	ctx, stop := context.WithDeadline(context.Background(), time.Time{})
	defer stop()
	result := model.Solve(ctx, placed(dairy()), model.Options{})
	if result.Status != model.Stopped || !model.HasError(result.Problems) {
		t.Errorf("status %s, problems %v", result.Status, result.Problems)
	}
}

func TestScenariosAgreeWithSeparateRuns(t *testing.T) {
	forSeeds(t, 100, func(t *testing.T, r dice) {
		in := r.continuous()
		base, cells := clone(in), figures(in)
		var variants []*model.Input
		for i := range 6 {
			// Filling a blank cell may add rows and columns to the program.
			variant := retyped(base, cells[5+r.IntN(len(cells)-5)].Cell, float64(r.IntN(12)))
			variants = append(variants, variant)
			in.Scenarios = append(in.Scenarios, model.Scenario{Name: numbered("Case", i), Apply: func(*model.Input) *model.Input { return variant }})
		}
		for i, got := range solve(in).Scenarios {
			switch want := solve(variants[i]); {
			case got.Status != want.Status:
				t.Errorf("scenario %d is %s, want %s", i, got.Status, want.Status)
			case want.Plan == nil && len(got.Problems) == 0:
				t.Errorf("scenario %d is %s for no given reason", i, got.Status)
			case want.Plan != nil && (!near(got.Objective, want.Plan.Objective) || !slices.Equal(got.Crews, want.Plan.Crews)):
				t.Errorf("scenario %d gives %v with %v, want %v with %v", i, got.Objective, got.Crews, want.Plan.Objective, want.Plan.Crews)
			}
		}
	})
}
