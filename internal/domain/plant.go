package domain

// Plant is a checked Input with its names resolved to indexes and its defaults
// filled in. A method, product, machine or shift is listed once for each Place
// where it exists: period by period, then site by site, then in the input's
// order. A Plan's lists run parallel to these. A row pointer is never nil: it
// points at the row as it holds at that place, or at a blank one.
type Plant struct {
	Input *Input
	// Format is 2 if the input uses anything that format 1 lacks, and otherwise 1.
	Format int

	Goal          Goal
	CapitalCharge float64
	ExistingUse   float64
	WholeUnits    bool
	UnitTolerance float64
	// Horizon is the hours that the input gives for the first shop, or zero.
	Horizon float64
	// DayHours is the sum of that shop's shifts' Hours, or zero if no shifts are given.
	DayHours float64

	// Periods and Sites are never empty: an input with none has one without a name.
	Periods []Period
	Sites   []Name

	// Methods are those of Costs, then the implied ones in the order of Rates and of Blends.
	Methods []Method
	// Products are those of Demands, then of Supplies, then of Yields, then the
	// others. Every period has the same ones, in the same order.
	Products []Product
	// Flows are the filled Yields, then the yields of 1 that implied methods and blends have.
	Flows  []Flow
	Lots   []Lot
	Offers []Offer

	// Ingredients and Specs are listed blend by blend.
	Ingredients []Ingredient
	Specs       []Spec

	// Shops are the places that have machines. Without Rates there are none, nor anything of the lists below.
	Shops []Shop
	// Machines are those of Input.Machines, then the rest that Rates names, in its order.
	Machines []Machine
	// Rates are the positive ones.
	Rates  []Rate
	Steps  []Step
	Shifts []Shift

	// Lanes are listed route by route.
	Routes []Route
	Lanes  []Lane
	// Limits are listed row by row, then period by period.
	Limits []SharedLimit
}

// None is the index that points at nothing.
const None = -1

// Place is a site in a period, as indexes of Plant.Sites and Plant.Periods.
// Either is None for something that adds over all of them.
type Place struct {
	Site, Period int
}

// Span is the part of a list from First up to, but not including, End.
type Span struct {
	First, End int
}

// Period is a stretch of time with balances of its own.
type Period struct {
	Name Name
	// Discount is the factor by which its money counts in the objective.
	Discount float64
}

// HasPeriods reports whether the input names periods.
func (p *Plant) HasPeriods() bool { return len(p.Input.Periods) > 0 }

// HasSites reports whether the input names sites.
func (p *Plant) HasSites() bool { return len(p.Sites) > 0 && p.Sites[0].Text != "" }

// Method is a way to make products.
type Method struct {
	Name     Name
	Cost     *CostRow
	Capacity *CapacityRow
	// Job says that Rates names the method, so only machine hours give it a level.
	Job bool
	// Implied says that it is the free method of a Job or a blend that Cost does not list.
	Implied bool
	// Output is the sum of the positive yields.
	Output float64
	// Operating is the cost of a unit of level, and Capital a period's charge on
	// a unit of new capacity, both with PerOutput applied.
	Operating, Capital float64

	Place
	// Previous is the same method at the same site in the last earlier period that has it, or None.
	Previous int
	// Choice says that the plan decides whether it is in use.
	Choice bool
	// Ingredients and Specs are empty unless it is a blend.
	Ingredients, Specs Span
}

// CostBasis is how many of the units that the costs are typed for lie in a unit of level.
func (m *Method) CostBasis() float64 {
	if m.Cost.PerOutput.Value {
		return m.Output
	}
	return 1
}

// Product is anything that is made, used, bought or delivered.
type Product struct {
	Name   Name
	Demand *DemandRow
	// Supply is the first of its offers.
	Supply *SupplyRow
	// Supplied says that the product can be bought, and Stocked that it can be kept.
	Supplied, Stocked bool
	Stock             *StockRow

	Place
	// Previous and Next are the same product at the same site in the periods before and after, or None.
	Previous, Next int
}

// Offer is one supplier's offer of a product.
type Offer struct {
	Product int
	Row     *SupplyRow
}

// Flow is one method's yield of one product.
type Flow struct {
	Method, Product int
	// Yield has no Cell if it is implied.
	Yield Number
	// Lot is the lot that this output fills or this input draws on, or None.
	Lot int
}

// Lot is one method's own output of one product, on which inputs with From draw.
type Lot struct {
	Product, Source int
	// Cell is the first From that names it.
	Cell Cell
}

// Ingredient is a product that may go into a blend.
type Ingredient struct {
	Method, Product int
	Row             *BlendRow
}

// Spec limits one property of a blend.
type Spec struct {
	Method int
	Row    *SpecRow
	// Qualities hold that property of each of the blend's ingredients.
	Qualities []Number
}

// Shop is the machines and crews of one site in one period.
type Shop struct {
	Place
	Machines, Rates, Shifts Span
	// Horizon is the hours that the input gives, or zero, and DayHours the sum of the shifts' Hours.
	Horizon, DayHours float64
	// Length is the figure that the horizon comes from. It is in days if InDays.
	Length Number
	InDays bool
}

// Machine is a group of identical machines.
type Machine struct {
	Name  Name
	Row   *MachineRow
	Count int
	Shop  int
}

// Rate is the level of a method that an hour of a machine takes through one step.
type Rate struct {
	Machine, Method int
	// Rate is for an hour, even if its cell holds hours per unit.
	Rate Number
	Step int
}

// Step is work that every unit of a method's level needs. A job that is not divided has one, with no name.
type Step struct {
	Method int
	Name   Name
}

// Shift is a part of every day with one crew.
type Shift struct {
	Name Name
	Row  *ShiftRow
	// Share is its part of the day, and so of the horizon.
	Share float64
	Shop  int
}

// Route is the way from one site to another in one period. Its Place is where it starts.
type Route struct {
	// Name is the one that the input gives, or else "From → To".
	Name Name
	// Row describes the route as a whole.
	Row *RouteRow
	Place
	// To indexes Plant.Sites.
	To    int
	Lanes Span
	// Choice says that the plan decides whether it is in use.
	Choice bool
}

// Lane lets one product move along a route.
type Lane struct {
	Route int
	// From and To are the product at the two ends.
	From, To int
	// Row is the product's own, and Cost is that row's or else the route's.
	Row  *RouteRow
	Cost Number
}

// SharedLimit is a row of Input.Limits in one period, or over all of them.
type SharedLimit struct {
	Row *LimitRow
	Place
	Measure Measure
	// Members add up to the figure, and Others to the one that it is relative to.
	Members, Others []Member
}

// Member is one weighted part of a limit's figure. Index points into Plant.Routes if
// Route is set, and otherwise into Plant.Methods or Plant.Products, as the measure says.
type Member struct {
	Index  int
	Route  bool
	Weight float64
}
