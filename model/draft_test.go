package model_test

import (
	"testing"

	"kantor/model"
)

func TestDraftIsCostedWithItsGaps(t *testing.T) {
	in := dairy()
	in.Demands[0].ShortageCost = given(10)
	in.Draft = []model.DraftRow{{Method: name("Separate"), Level: given(50)}, {Method: name("Churn"), Level: given(3)}}
	d := mustSolve(t, in).Draft
	// It lacks 40 of skim, at its Shortage cost, and 1 of butter, at the 5 that making it costs.
	if len(d.Gaps) != 2 || d.Gaps[0].Source != model.AtShortageCost || d.Gaps[1].Source != model.AtShadowPrice {
		t.Fatalf("gaps %+v", d.Gaps)
	}
	wantNear(t, "the methods' cost", d.MethodCost, 65)
	wantNear(t, "the cost", d.Cost, 65+150-16)
	wantNear(t, "the cover", d.ShortageCost, 405)
	wantNear(t, "the saving with cover", d.SavingWithCover, 199+405-484)
	if len(d.Breaches) != 2 || d.Breaches[0].Cell != in.Demands[1].Demand.Cell || d.Breaches[1].Cell != in.Capacities[0].Existing.Cell {
		t.Errorf("breaches %+v", d.Breaches)
	}
}

func TestOptimumAsDraftSavesNothing(t *testing.T) {
	forSeeds(t, 300, func(t *testing.T, r dice) {
		in := placed([]func() *model.Input{r.structure, r.plant}[r.IntN(2)]())
		if r.chance(0.3) {
			in = r.withUnits(in)
		}
		// A gate fee is a negative price, and waste that sells has a negative surplus cost.
		for i := range in.Supplies {
			in.Supplies[i].Price.Value -= float64(8 * r.IntN(2))
		}
		for i := range in.Demands {
			if row := &in.Demands[i]; row.SurplusCost.Given {
				row.SurplusCost.Value -= float64(2 * r.IntN(2))
			}
		}
		best := solve(in)
		if best.Plan == nil {
			return
		}
		for j, row := range in.Costs {
			in.Draft = append(in.Draft, model.DraftRow{Method: row.Method, Level: given(best.Plan.Methods[j].Level)})
		}
		d := solve(in).Draft
		if wantNear(t, "the saving", d.SavingWithCover, 0); len(d.Breaches) > 0 {
			t.Errorf("breaches %v", d.Breaches)
		}
	})
}
