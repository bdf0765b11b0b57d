// Package recheck states every rule a second time, to judge a plan and its prices.
//
// It starts from the raw input, and does its own laying of rows, defaults, delays and
// discounting. From the Plant it takes only the labels that say which entry of a
// plan is which. It shares no code with the assembly or the solving of the program.
//
// A rule is one file, with its equation on top. It is written as expressions over
// the input's figures and the plan's. Evaluated, they are the checks of every solve
// and of kantor verify; printed, they are the formulas of the audit sheet. A rule
// declares decisions with their limits and costs (quantity.go), and equations with
// their prices. From those proof.go works out the bound, knowing no rule itself.
// The rules are stated once for each aim that is proved, and for each case of a hedge.
package recheck

import "kantor/internal/domain"

// Plan lists the rules that a completed plan breaks, each at the input cell that
// states it, and the totals that are not those of its decisions.
func Plan(plant *domain.Plant, plan *domain.Plan) []domain.Problem {
	faults, _ := Proofs(plant, plan, nil)
	return faults
}

// Breaches is Plan for a draft. It leaves out balances, shortages, deliveries and totals.
func Breaches(plant *domain.Plant, plan *domain.Plan) []domain.Problem {
	r := &review{draft: true}
	r.newStatement(plant, plan).state()
	return r.faults
}

// Prices returns nothing if the prices prove that no plan with the same whole numbers is better at the goal.
func Prices(plant *domain.Plant, plan *domain.Plan, prices *domain.Prices) []domain.Problem {
	r := new(review)
	s := r.newStatement(plant, plan)
	s.setPrices(goalAim(plant), prices)
	s.state()
	return r.flaws
}

// Proofs is Plan and Prices at the cost of one, for all of a plant's Aims, to which the proofs run parallel.
// A proof without Prices is passed over.
func Proofs(plant *domain.Plant, plan *domain.Plan, proofs []domain.Proof) (ofPlan, ofProofs []domain.Problem) {
	r := new(review)
	r.checkAims(Claim{Plant: plant, Plan: plan, Proofs: proofs})
	return r.faults, r.flaws
}

// Hedge checks that every case's plan keeps the rules, and that the decisions which the plant's input calls
// common are the same in all. If the cases have Prices, it checks that they prove the hedge best.
func Hedge(plant *domain.Plant, hedge *domain.Hedge) (ofPlans, ofProof []domain.Problem) {
	r := new(review)
	r.check(Claim{Plant: plant, Plan: hedge.Cases[0].Plan, Hedge: hedge, AllCases: true})
	return r.faults, r.flaws
}

// Claim is a plan with all that proves it.
type Claim struct {
	Plant *domain.Plant
	Plan  *domain.Plan
	// Proofs run parallel to the plant's Aims.
	Proofs []domain.Proof
	// Hedge is nil unless the plan is the first case of one. AllCases asks for the rules of every case to
	// be stated. Without it the other cases only give their common decisions, and the hedge is not proved.
	Hedge    *domain.Hedge
	AllCases bool
}

// Findings are what a review of a claim has found.
type Findings struct {
	// Faults are the rules that the plan breaks or, if there are none, the flaws of its proofs.
	Faults []domain.Problem
	Whole  Whole
	// Unproved are the aims that have no proof, by name.
	Unproved []string
	// Hedged says that the plan is one case of a hedge, CasesChecked that the rules of all cases were
	// checked, and HedgeProved that no other common decisions are better.
	Hedged, CasesChecked, HedgeProved bool
}

// Saved is a claim on the sheets of a workbook. Figures go by the names that Write gave them.
type Saved struct {
	// Has reports whether the sheets hold any item of a figure.
	Has func(figure string) bool
	// Read gives an item of a figure, and says whether a cell holds it. One without a cell is zero.
	Read func(figure string, i int) (value float64, shown bool)
	Cell func(figure string, i int) domain.Cell
	// Case gives the plant of a scenario that has a probability, or nil if that has faults.
	Case func(scenario *domain.Scenario) *domain.Plant
}

// Replay makes the checks of Write on what was saved of them.
func Replay(plant *domain.Plant, saved Saved) Findings {
	// Every figure is read from the sheets, so blank prices only say that there is a proof.
	claim := Claim{Plant: plant, Proofs: make([]domain.Proof, len(aimsOf(plant)))}
	for k := range claim.Proofs {
		if saved.Has(productPrice.Name + aimSuffix(plant, k)) {
			claim.Proofs[k].Prices = new(domain.Prices)
		}
	}
	claim.Hedge, claim.AllCases = savedHedge(plant, saved)
	r := &review{saved: &saved}
	return r.check(claim)
}
