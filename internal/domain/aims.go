package domain

// AimKind is what an aim has least of.
type AimKind uint8

// The kinds of aim, in the order in which they are met.
const (
	// AimFrozen is the total departure from the Draft through Frozen until.
	AimFrozen AimKind = iota
	// AimPriority is the total miss of the limits of one Priority, each weighted by its Penalty or 1.
	AimPriority
	// AimGoal is the plant's Goal: usually money.
	AimGoal
	// AimNear is the total departure from the Draft in the other periods that it names.
	AimNear
)

// Aim is one of the things that a plan is best at, as far as the aims before it allow.
type Aim struct {
	Kind AimKind
	// Priority is the limits' own number, for AimPriority.
	Priority float64
}

// Target is a level of the Draft that the plan keeps to. A method that the Draft leaves out has a blank Level.
type Target struct {
	Method int
	Level  Number
	// Frozen says that its departure counts in AimFrozen, and not in AimNear.
	Frozen bool
}

// Proof shows that no plan with the same whole numbers does better in one aim, while it keeps the earlier ones within their Allowed.
type Proof struct {
	// Least is what the aim can reach, and Allowed the most that the later aims may make of it.
	// They are the same, except for the goal under Stay near draft.
	Least, Allowed float64
	// Prices are in the aim's own unit. They are nil if there was no time to find them.
	Prices *Prices
}

// Commitment is a decision that is the same in every case of a hedge.
type Commitment struct {
	// Figure is MeasureLevel, MeasureInUse or MeasureBuilt of Plant.Methods,
	// MeasureWorkers of Plant.Shifts, or MeasureBought of Plant.Offers, which Index points into.
	Figure     Measure
	Index      int
	Name, Item string
	Place
	Amount float64
}

// Hedge is one set of decisions for several cases. Its money is discounted, and a profit is below zero.
type Hedge struct {
	Risk Risk
	// Until is the last period whose decisions are common.
	Until int
	// Cases start with the workbook's own, which has no name.
	Cases []Case
	// Expected is the average money of the cases, and Worst the greatest.
	Expected, Worst float64
	// Bound is the least that the aim, Expected or Worst, was not proved to exceed.
	Bound float64
	// ValueOfInformation is Expected less the average of the cases' Alone, and ValueOfHedging
	// the average of their Plain less Expected. Either is NaN if one of its terms is.
	ValueOfInformation, ValueOfHedging float64
	// Plain has, for each Commitment of the workbook's own case, what its own best plan would have done. It is nil if that was not found.
	Plain []float64
}

// Case is one future of a hedge, with the best way on from the common decisions.
type Case struct {
	Name        Name
	Probability float64
	// Plant has the common decisions as its Commitments, and Plan has passed its checks.
	Plant *Plant
	Plan  *Plan
	// Alone is the case's money if it were known beforehand. Plain is that under the common decisions of the
	// workbook's own best plan, and Draft that under the Draft's levels for now. Each is NaN if there is no such plan.
	Alone, Plain, Draft float64
	// Weight, Prices and Premiums prove the hedge, given its whole numbers, if money is its only aim. Otherwise Prices
	// is nil. They are the prices of this case's rules in the program that minimises Σ Weight × money over all
	// cases. Premiums run parallel to the Commitments: each is added to the net cost of its
	// decision, which then keeps only its own limits. Those of one decision add up to zero over the cases.
	Weight   float64
	Prices   *Prices
	Premiums []float64
}

// Advice is a change of one cell, with what solving again has shown it to give.
type Advice struct {
	// Subject has None for its Site or Period if the cell holds for several.
	Change
	// Objective is that of the plan with the change, and Gain is how much better that is.
	Objective, Gain float64
	// Kept says that the plan's whole numbers were kept, so that a new search may gain more.
	Kept bool
}
