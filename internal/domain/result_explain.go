package domain

// Conflict says why there is no plan.
type Conflict struct {
	// Members cannot all hold together. If Irreducible, dropping any one of
	// them ends this conflict; time running out leaves it false.
	Members     []Subject
	Irreducible bool
	// Changes, made together, give a plan. That was confirmed by solving again.
	Changes []Change
	// Alternatives are other changes, each of which gives a plan by itself.
	Alternatives []Change
	// Hints name what the members need and the workbook lacks, such as a maker for a product.
	Hints []Problem
	// WholeOnly says that there would be a plan if whole numbers could be fractions.
	WholeOnly bool
}

// Change is a new value for an input figure.
type Change struct {
	Subject
	To float64
}

// LoopStep is one activity of a loop that makes money without limit. Its
// Subject is the cost or price paid on it: FieldOperatingCost for a method,
// or another such as FieldSalePrice, FieldPurchasePrice or FieldFreight.
type LoopStep struct {
	Subject
	// Amount and Cost are for one turn of the loop. The costs sum to less than zero.
	Amount, Cost float64
}

// Costs are unit costs by the weight method, as paid.
type Costs struct {
	// Methods hold the cost of a unit of each running method's total output,
	// and Products that of a unit of each product. Others are NaN.
	Methods, Products []UnitCost
	// Full is each method's own cost plus its inputs at their unit costs.
	Full []UnitCost
	// Amounts is, by product, all that comes into its balance less what is drawn with From.
	Amounts []float64

	// All that the plan pays, other than for shortage, lateness, surplus and missed limits, equals
	// Delivered + Surplus + Stock + Unabsorbed: the deliveries, surpluses and last
	// stocks at their unit costs, and the costs that nothing comes out of.
	Delivered, Surplus, Unabsorbed UnitCost
	Stock                          UnitCost
	// Opening is the worth of what the plan gets without paying: opening stock, receipts and what the past sends.
	// It stands beside what the plan pays, and Underway, the cost of what arrives after the last period, beside Stock.
	Opening, Underway UnitCost
	// OwnCost names the products of which some of that has no Value, and counts at the product's own unit cost.
	OwnCost []string
}

// UnitCost is a cost with its capital part kept apart.
type UnitCost struct {
	Current, Capital float64
}

// Total is both parts together.
func (c UnitCost) Total() float64 { return c.Current + c.Capital }

// Draft is the user's own plan, costed by the same rules as the optimum.
type Draft struct {
	// Plan has the draft's levels, and the purchases, deliveries and surpluses
	// that follow from them. Its Money has no Shortage: see Gaps.
	Plan *Plan
	// MethodCost is the methods' own cost. Cost adds all other costs and takes off
	// revenue. Total adds ShortageCost, the sum of the Gaps' costs. All are discounted.
	MethodCost, Cost, ShortageCost, Total float64
	// Saving is Cost less the optimum, and SavingWithCover is Total less the
	// optimum. Both are NaN if there is no least-cost plan to compare with.
	Saving, SavingWithCover float64

	Gaps []Gap
	// Breaches are the rules that the draft breaks.
	Breaches []Problem
}

// Gap is an amount of a product that a draft lacks.
type Gap struct {
	Product int
	Amount  float64
	// Price is what covering a unit costs, discounted, and Source says where that price is from.
	Price  float64
	Source Cover
}

// Cover is the way a Gap is priced.
type Cover uint8

// A gap is priced at the product's Shortage cost or, lacking one, at its shadow
// price. With neither it is not priced, and its Price is zero.
const (
	Unpriced Cover = iota
	AtShortageCost
	AtShadowPrice
)
