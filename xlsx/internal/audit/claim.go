package audit

import (
	"kantor/internal/domain"
	"kantor/internal/recheck"
	"kantor/model"
)

// Past either of these sizes the sheet holds values, since a spreadsheet would
// take seconds over the formulas at every edit.
const (
	// liveSize is in the measure of sizeOf.
	liveSize = 20000
	// liveCells counts the cells of the input tables and the result sheets together.
	liveCells = 1000000
)

// claimOf is what the audit of a result shows. It takes in all the cases of a hedge if their formulas fit.
func claimOf(result *model.Result) recheck.Claim {
	claim := recheck.Claim{Plant: (*domain.Plant)(result.Plant), Plan: result.Plan, Proofs: result.Proofs, Hedge: result.Hedge}
	if len(claim.Plant.Aims) <= 1 {
		claim.Proofs = []domain.Proof{{Prices: result.Prices}}
	}
	claim.AllCases = claim.Hedge != nil
	if sizeOf(claim) > liveSize {
		claim.AllCases = false
	}
	return claim
}

// sizeOf counts what the formulas name. The rules and the proof take about half each, and each further proof adds its half.
func sizeOf(claim recheck.Claim) int {
	halves := 2
	for k, reached := range claim.Plan.Aims {
		if claim.Plant.Aims[k].Kind != domain.AimGoal && reached != 0 {
			halves++
		}
	}
	size := sizeOfPlant(claim.Plant) * halves / 2
	if claim.AllCases {
		for _, c := range claim.Hedge.Cases {
			size += sizeOfPlant(c.Plant)
		}
	}
	return size
}

// sizeOfPlant counts the entries of a plant, in every period and at every site.
func sizeOfPlant(p *domain.Plant) int {
	size := len(p.Methods) + len(p.Products) + len(p.Flows) + len(p.Machines) + len(p.Rates) + len(p.Ingredients) + len(p.Specs) + len(p.Lanes)
	for i := range p.Limits {
		size += 1 + len(p.Limits[i].Members) + len(p.Limits[i].Others)
	}
	for i := range p.Ramps {
		size += 1 + len(p.Ramps[i].Members) + len(p.Ramps[i].Earlier)
	}
	if p.Format > 2 {
		size += len(p.Sales) + len(p.Offers) + len(p.Overtimes) + len(p.Arrivals) + len(p.Vintages) + len(p.Ages) + len(p.Targets)
	}
	return size
}
