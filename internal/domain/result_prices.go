package domain

// Prices prove a plan optimal. At these prices, in the goal's unit, the gain
// from each decision taken alone is its reduced cost:
//
//	level of method j   own cost − Σ yield × (Products + Lots) + Jobs[j]
//	hour on a rate      own cost − Rate × Jobs + Machines
//	busy hour, shift v  Crews[v] − Machines
//	bought              own cost − Products
//	shortage            own cost − Products     (Shortage cost + Price)
//	extra               own cost + Products     (−Price)
//	surplus             own cost + Products
//
// Own costs are money under LeastCost; otherwise they are zero, except 1 for
// an hour under LeastWork. No plan can beat
//
//	Σ Products × Demand − Σ Price × Demand − T Σ Crews × Workers × Share
//	  + Σ the least of reduced cost × amount over each decision's own limits
//
// where Price counts under LeastCost only. Under LeastTime the terms that are
// proportional to T sum to −T, and the others to the least time.
type Prices struct {
	// Products are the shadow prices: what needing one more unit adds.
	Products []float64
	// Lots are the premiums, never negative, on a source's own output.
	Lots []float64
	// Jobs, by method, are the worth of the machine work in a unit of level.
	Jobs []float64
	// Machines are the worth of a manned machine hour, over its hourly cost.
	Machines []float64
	// Crews are the worth of a worker's hour: never negative, and zero for a blank crew.
	Crews []float64

	// The other prices belong to the rules of format 2, and are discounted like the objective.
	// docs/audit.md gives the reduced costs that they enter.

	// Steps are the worth of one step of a unit of level. A method's add up to its price in Jobs.
	Steps []float64
	// MachineHours are the worth of an hour more within Count × Hours, and are never negative.
	MachineHours []float64
	// Capacities, by method, are the worth of a unit more of capacity in that one
	// period. They are never negative, and zero in a workbook without periods.
	Capacities []float64
	// Late, by product, is the worth of being allowed to owe one unit more than
	// was owed before and is delivered now. It is never negative.
	Late []float64
	// Blends, by method, are what one more unit of the mix of its ingredients would add.
	Blends []float64
	// These run parallel to Plant.Ingredients, Plant.Specs, Plant.Routes and Plant.Limits.
	Shares, Specs, Loads, Limits []Sides

	// The rest belong to format 3. A price of "a ≤ b" is never negative, and one of "a = b" is what a unit more of b would add.

	// Owing is Late for each of Plant.Sales.
	Owing []float64
	// Overtime, by shift, is the price of  Σ overtime hours ≤ Workers × MaxOvertime.
	Overtime []float64
	// Ramps are the prices of  figure − figure before − rise + fall = 0.
	Ramps []float64
	// Vintages are the prices of  what is kept and sent of a vintage ≤ what there is of it.
	Vintages []float64
	// StockAges, by product, and LaneAges are the prices of  Σ its Ages − the whole amount = 0.
	StockAges, LaneAges []float64
	// Targets are the prices of  level − excess + shortfall = the Draft's level.
	Targets []float64
	// Aims has, for each aim before the one that is proved, the price of  that aim ≤ its Proof's Allowed.
	Aims []float64
}

// Sides are the prices of a rule Min × base ≤ figure ≤ Max × base: what the plan would gain if
// the figure could pass each side by one unit. Neither is negative. The base of an ingredient's
// amount, and of a blend's Σ quality × amount, is the blend's level. A route's load lies between
// its Min if used and its Max while it is in use, and at zero while a Choice has closed it.
type Sides struct {
	Min, Max float64
}

// A model's size is its number of methods, products and rates together.
const (
	// TwoSidedSize is the greatest size at which slopes that differ on the two
	// sides are both worked out, and ranges are followed to their true ends.
	TwoSidedSize = 1000
	// RangedSize is the greatest size at which ranges are given.
	RangedSize = 10000
)

// Sensitivity says how the plan answers to changes of its inputs, one at a time.
type Sensitivity struct {
	// ReducedCosts, by method, are what forcing one more unit of level adds to
	// the objective. For an unused method past TwoSidedSize it may be more.
	ReducedCosts []float64
	// Products hold the slopes of the objective in the need for each product.
	Products []Slope

	// Limits has a row for each limit that is given, in each period and at each site where it holds.
	Limits []Limit
	// Coefficients has a row for each given cost or price. It is empty unless the goal is LeastCost.
	Coefficients []Coefficient
	// Bottlenecks index the Limits whose easing is worth most, best first.
	Bottlenecks []int

	// Ranged is false if the model is past RangedSize, so that ranges are NaN.
	// Past TwoSidedSize a range may be narrower than the truth.
	Ranged bool
	// Alternatives says whether other plans are equally good.
	Alternatives Answer
}

// Answer is a yes or no that may not be known.
type Answer uint8

// The answers.
const (
	Unknown Answer = iota
	No
	Yes
)

// Slope is the change of the objective for one unit more of an input.
type Slope struct {
	// Price lies between Down and Up.
	Price float64
	// Up and Down are the true slopes on each side. One is infinite if no plan
	// exists on its side, and NaN if the model is past TwoSidedSize and the
	// slope may differ from Price.
	Up, Down float64
}

// Kinked reports whether the two sides differ, or may.
func (s Slope) Kinked() bool { return s.Up != s.Down }

// Limit is what one unit more in a limit's cell does to the objective.
type Limit struct {
	Subject
	Slope
	// Used is how much of the limit the plan takes, in the cell's unit.
	Used    float64
	Binding bool
	// Low is the value of the cell down to which Down holds, and High the one up to which Up holds.
	Low, High float64
}

// Coefficient is how far one cost or price can move.
type Coefficient struct {
	Subject
	// Amount is the quantity that the figure is paid on.
	Amount float64
	// Low and High are the values of the cell between which the plan stays best.
	// For an unused method, Value − Low is how much cheaper it must get.
	Low, High float64
}
