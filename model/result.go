package model

import "kantor/simplex"

// Result is everything that Solve found. A part that does not apply is nil. A
// figure that does not exist is NaN, and one with no limit is infinite.
type Result struct {
	Status Status
	// Problems are the input's faults and warnings and, if there is no plan,
	// the reason: a headline, each conflicting input, and each proposed change.
	Problems []Problem

	// Plant is nil if the status is Invalid.
	Plant *Plant
	// Plan has passed Plant.Verify. It is nil unless the status is Optimal, or
	// Stopped with a plan in hand.
	Plan *Plan
	// Search is set if the plan has whole numbers: units, batches, crews or choices.
	Search *Search

	// Prices and Sensitivity are nil if the goal is FewestWorkers. With whole
	// numbers they hold for those numbers only.
	Prices      *Prices
	Sensitivity *Sensitivity
	// Costs is set if the goal is LeastCost.
	Costs *Costs
	// Staffings run parallel to Plant.Shops, and Staffing is the first of them.
	Staffing  *Staffing
	Staffings []*Staffing

	// Conflict is set if the status is Infeasible, and Loop if it is Unbounded.
	Conflict *Conflict
	Loop     []LoopStep

	// Draft, DraftHours and Scenarios are answered even if there is no plan.
	Draft      *Draft
	DraftHours *DraftHours
	Scenarios  []ScenarioResult
	// DraftLoadings has a verdict for each shop that has draft hours. DraftHours is the first of them.
	DraftLoadings []*DraftHours

	// Proofs run parallel to Plant.Aims. That of the goal has the same Prices as the result.
	Proofs []Proof
	// Hedge is set if scenarios have a Probability. Plan is then the workbook's own case, under the common decisions.
	Hedge *Hedge
	// Advice is what would help most, best first. It is found only if Options ask for it.
	Advice []Advice

	// basis is where the search ended, and where Objectives starts.
	basis *simplex.Basis
}
