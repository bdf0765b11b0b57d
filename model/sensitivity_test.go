package model_test

import (
	"math"
	"testing"

	"kantor/model"
)

// objectiveWith is the optimum after one cell is retyped: +Inf with no plan, and NaN if the input cannot hold that value.
func objectiveWith(t *testing.T, in *model.Input, cell model.Cell, value float64) float64 {
	t.Helper()
	switch result := solve(retyped(in, cell, value)); result.Status {
	case model.Optimal:
		return result.Plan.Objective
	case model.Infeasible:
		return math.Inf(1)
	case model.Unbounded:
		return math.Inf(-1)
	case model.Invalid:
		return math.NaN()
	default:
		t.Fatalf("status %s with %v in %v: %v", result.Status, value, cell, result.Problems)
		return 0
	}
}

// checkRange solves again just inside and just outside one end of a range,
// within which the objective should follow a line.
func checkRange(t *testing.T, result *model.Result, s model.Subject, end, sign, slope float64) {
	t.Helper()
	const hair = 1e-2
	onLine := func(value float64) (known, holds bool) {
		got := objectiveWith(t, result.Plant.Input, s.Cell, value)
		return !math.IsNaN(got), math.Abs(got-result.Plan.Objective-slope*(value-s.Value)) < 1e-8*max(1, math.Abs(value))
	}
	inside := end - sign*min(hair, math.Abs(end-s.Value)/2)
	if math.IsInf(end, 0) {
		inside = s.Value + sign*500
	}
	if known, holds := onLine(inside); end != s.Value && known && !holds {
		t.Errorf("%+v: the slope %v does not hold at %v, inside %v", s, slope, inside, end)
	}
	if math.IsInf(end, 0) {
		return
	}
	if known, holds := onLine(end + sign*hair); known && holds {
		t.Errorf("%+v: the slope %v still holds past %v", s, slope, end)
	}
}

func TestLimitsHoldJustInsideTheirRanges(t *testing.T) {
	kinks := 0
	forSeeds(t, 200, func(t *testing.T, r dice) {
		result := solve(r.continuous())
		if result.Plan == nil {
			return
		}
		for _, l := range result.Sensitivity.Limits {
			if l.Field == model.FieldCount || l.Field == model.FieldWorkers {
				checkWholeLimit(t, result, l)
				continue
			}
			if l.Kinked() {
				kinks++
			}
			if !(l.Down <= l.Price+1e-9 && l.Price <= l.Up+1e-9 && l.Low <= l.Value && l.Value <= l.High) {
				t.Fatalf("out of order: %+v", l)
			}
			if !math.IsInf(l.Up, 0) && l.High == l.Value || !math.IsInf(l.Down, 0) && l.Low == l.Value && l.Value > 0 {
				t.Errorf("a slope holds nowhere: %+v", l)
			}
			checkRange(t, result, l.Subject, l.High, 1, l.Up)
			checkRange(t, result, l.Subject, l.Low, -1, l.Down)
		}
	})
	if kinks < 10 {
		t.Errorf("only %d limits had two slopes", kinks)
	}
}

// checkWholeLimit tries one machine or worker more and less.
func checkWholeLimit(t *testing.T, result *model.Result, l model.Limit) {
	t.Helper()
	for step, slope := range map[float64]float64{1: l.Up, -1: l.Down} {
		if value := l.Value + step; l.Low <= value && value <= l.High {
			wantNear(t, "the objective with "+l.Name+" changed", objectiveWith(t, result.Plant.Input, l.Cell, value), result.Plan.Objective+step*slope)
		}
	}
}

func TestPlanStaysBestJustInsideCostRanges(t *testing.T) {
	forSeeds(t, 150, func(t *testing.T, r dice) {
		result := solve(r.continuous())
		if result.Plan == nil {
			return
		}
		for _, c := range result.Sensitivity.Coefficients {
			slope := c.Amount
			switch c.Field {
			case model.FieldCapitalCost:
				slope *= result.Plant.CapitalCharge
			case model.FieldSalePrice:
				slope = -slope
			default:
			}
			checkRange(t, result, c.Subject, c.High, 1, slope)
			checkRange(t, result, c.Subject, c.Low, -1, slope)
		}
	})
}

// padded is a placed input made larger by methods that no plan would use.
func padded(in *model.Input, methods int) *model.Input {
	in = clone(in)
	in.Demands = append(in.Demands, model.DemandRow{Product: name("Padding"), Demand: given(1)})
	for j := range methods {
		in.Costs = append(in.Costs, model.CostRow{Method: numbered("Pad", j), Operating: given(float64(j + 1))})
		in.Yields = append(in.Yields, model.YieldRow{Method: numbered("Pad", j), Product: name("Padding"), Yield: given(1)})
	}
	return placed(in)
}

func TestLargeModelsMarkTheSlopesThatTheyDoNotKnow(t *testing.T) {
	known := 0
	forSeeds(t, 16, func(t *testing.T, r dice) {
		in := placed(r.structure())
		small := solve(in)
		if small.Plan == nil {
			return
		}
		for _, size := range []int{model.TwoSidedSize, model.RangedSize} {
			large := mustSolve(t, padded(in, size)).Sensitivity
			if large.Ranged != (size < model.RangedSize) {
				t.Errorf("ranged is %v past %d", large.Ranged, size)
			}
			for k, want := range small.Sensitivity.Products {
				for _, pair := range [][2]float64{{large.Products[k].Up, want.Up}, {large.Products[k].Down, want.Down}} {
					if !math.IsNaN(pair[0]) {
						known++
						wantNear(t, "a slope", pair[0], pair[1])
					}
				}
			}
		}
	})
	if known < 20 {
		t.Errorf("only %d slopes were given", known)
	}
}

func TestEquallyGoodPlansAreNoticed(t *testing.T) {
	in := dairy()
	in.Costs = append(in.Costs, model.CostRow{Method: name("Churn too"), Operating: given(5)})
	in.Yields = append(in.Yields,
		model.YieldRow{Method: name("Churn too"), Product: name("Cream"), Yield: given(-2)},
		model.YieldRow{Method: name("Churn too"), Product: name("Butter"), Yield: given(1)})
	if got := mustSolve(t, in).Sensitivity.Alternatives; got != model.Yes {
		t.Errorf("alternatives: %v", got)
	}
}

func TestBottleneckIsTheLimitWorthEasing(t *testing.T) {
	in := dairy()
	in.Demands[1].Price = given(100)
	s := mustSolve(t, in).Sensitivity
	if len(s.Bottlenecks) != 1 || s.Limits[s.Bottlenecks[0]].Cell != in.Capacities[0].Max.Cell {
		t.Fatalf("bottlenecks %v of %+v", s.Bottlenecks, s.Limits)
	}
	// One more of milk costs 6, and gives 0.1 of butter with a margin of 95.
	wantNear(t, "its slope", s.Limits[s.Bottlenecks[0]].Up, 6-9.5)
}
