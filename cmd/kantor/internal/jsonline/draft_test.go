package jsonline

import (
	"testing"

	"kantor/model"
)

// A kiln of 100 must make 120. That needs 20 more, but a whole unit is 50, at a charge of 10 each.
func TestADraftShowsApartWhatWholeUnitsAdd(t *testing.T) {
	kiln, brick := model.Name{Text: "Kiln"}, model.Name{Text: "Brick"}
	given := func(x float64) model.Number { return model.Number{Value: x, Given: true} }
	in := &model.Input{
		Costs:      []model.CostRow{{Method: kiln, Operating: given(1), Capital: given(100)}},
		Yields:     []model.YieldRow{{Method: kiln, Product: brick, Yield: given(1)}},
		Capacities: []model.CapacityRow{{Method: kiln, Existing: given(100), UnitSize: given(50)}},
		Demands:    []model.DemandRow{{Product: brick, Demand: given(120)}},
		Draft:      []model.DraftRow{{Method: kiln, Level: given(120)}},
	}
	in.Settings.CapitalCharge, in.Settings.ExistingUse, in.Settings.UnitTolerance = given(0.1), given(0.5), given(0)
	for whole, want := range map[bool]draft{false: {MethodCost: 320, Total: 320}, true: {MethodCost: 320, WholeUnitsCost: 300, Total: 620}} {
		in.Settings.WholeUnits.Value = whole
		result := model.Solve(t.Context(), in, model.Options{})
		if got := draftOf(result.Plant, result.Draft); *got != want {
			t.Errorf("with whole units %t the draft is %+v, want %+v", whole, *got, want)
		}
	}
}
