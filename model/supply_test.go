package model_test

import (
	"math"
	"slices"
	"testing"

	"kantor/model"
)

// contract must buy 6 of bread at 5, though baking it costs 2.
func contract() *model.Input {
	in := weeks(10)
	in.Costs[0].Operating = given(2)
	in.Supplies = []model.SupplyRow{{Product: name("Bread"), Price: given(5), Min: model.Number{Value: 6, Given: true, Cell: model.Cell{Sheet: "Supply", Row: 2, Column: 3}}}}
	return in
}

func TestLeastPurchaseHasItsPriceAndRange(t *testing.T) {
	result := mustSolve(t, contract())
	wantNear(t, "the cost", result.Plan.Objective, 6*5+4*2)
	limits := result.Sensitivity.Limits
	l := limits[slices.IndexFunc(limits, func(l model.Limit) bool { return l.Field == model.FieldMinPurchase })]
	if !l.Binding || l.Used != 6 || !near(l.Up, 3) || l.Low != 0 || math.Abs(l.High-10) > 1e-9 {
		t.Errorf("got %+v", l)
	}
	result.Plan.Purchases[0], result.Plan.Methods[0].Level = 5, 5
	result.Plant.Complete(result.Plan)
	if faults := result.Plant.Verify(result.Plan); len(faults) != 1 || faults[0].Cell != l.Cell {
		t.Errorf("buying less gives %v", faults)
	}
}

func TestLeastPurchaseTakesPartInAConflict(t *testing.T) {
	in := contract()
	in.Demands[0].Demand, in.Demands[0].MaxSurplus = given(4), given(0)
	c := solve(in).Conflict
	isMin := func(c model.Change) bool { return c.Field == model.FieldMinPurchase && c.To == 4 }
	if c == nil || len(c.Members) != 3 || !slices.ContainsFunc(slices.Concat(c.Changes, c.Alternatives), isMin) {
		t.Errorf("got %+v", c)
	}
}
