package domain

// Plant is a checked Input with its names resolved to indexes and its defaults
// filled in. A method, product, machine or shift is listed once for each Place
// where it exists: period by period, then site by site, then in the input's
// order. A Plan's lists run parallel to these. A row pointer is never nil: it
// points at the row as it holds at that place, or at a blank one.
type Plant struct {
	Input *Input
	// Format is the oldest that can hold the input.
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
	// Past is the number of the input's periods that are not planned. No list here has them: Periods[0] is Input.Periods[Past].
	Past int
	// Edges are where all the input's periods start, and where the last ends, in each unit that a Duration has.
	Edges map[TimeUnit][]float64
	// Items are the rows of Input.Products, by product.
	Items map[string]*ProductRow

	// Methods are those of Costs, then the implied ones in the order of Rates and of Blends.
	Methods []Method
	// Products are those of Demands, then of Supplies, then of Yields, then the
	// others. Every period has the same ones, in the same order.
	Products []Product
	// Flows are, place by place, the filled Yields, the components of parents, and the yields of 1 that implied methods, blends and parents have.
	Flows  []Flow
	Lots   []Lot
	Offers []Offer
	// Tiers are the rows with a FromQuantity, offer by offer, from the least up.
	Tiers []*SupplyRow
	// Sales has an entry for each row of Demands at each place, in the order of Products.
	Sales []Sale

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
	// Overtimes are listed shift by shift, with every machine of the shift's shop.
	Overtimes []Overtime

	// Lanes are listed route by route.
	Routes []Route
	Lanes  []Lane
	// Limits are listed row by row, then period by period.
	Limits []SharedLimit
	// Ramps are listed place by place.
	Ramps []Ramp

	// Arrivals are what comes into a balance, or is owed to it, whatever the plan does.
	Arrivals []Arrival
	// Assets are the capacity that was built in past periods.
	Assets []Asset
	// Vintages and Ages exist only for products with a shelf life. Both are in the order of Products.
	Vintages []Vintage
	Ages     []Age

	// Aims are met in order. There is always one of the kind AimGoal.
	Aims []Aim
	// Targets are the levels of the Draft that the plan keeps to, in the order of Methods.
	Targets []Target
	// Commitments are the decisions that a hedge has settled for all its cases. The plan takes them as given.
	Commitments []Commitment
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

// Len is the number of its members.
func (s Span) Len() int { return s.End - s.First }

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
	// Implied says that it is the free method of a Job, a blend or a parent that Cost does not list.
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
	// Inherited is the capacity that was built in past periods, and InheritedCharge a period's charge on it.
	Inherited, InheritedCharge float64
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
	Name Name
	// Demand is the row of its one sale. If it has customers or a Forecast, it is a summary: Demand is the
	// total that is wanted, and only SurplusCost, MaxSurplus and Unit are filled besides.
	Demand *DemandRow
	// Sales is its part of Plant.Sales.
	Sales Span
	// Item is its row of Input.Products.
	Item *ProductRow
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
	// Tiers is its part of Plant.Tiers. Row itself is the tier before them.
	Tiers Span
	// Choice says that the plan decides whether to order at all.
	Choice bool
}

// TiersOf are the further rows of an offer.
func TiersOf(p *Plant, o *Offer) []*SupplyRow { return p.Tiers[o.Tiers.First:o.Tiers.End] }

// Sale is one customer's demand for a product. The customer may be blank.
type Sale struct {
	Product int
	Row     *DemandRow
	// Previous and Next are the same customer's sales in the periods before and after, or None.
	Previous, Next int
	// Owed is what the past has left owing, if this is the first planned period.
	Owed float64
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
	// Implied says that Row is made up: the blend goes into another, which counts it at its
	// typed Quality. That figure is then the Min or Max, on each side on which the outer blend is limited.
	Implied bool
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
	// Setup is the row's SetupHours. The plan decides on a set-up if they are above zero.
	Setup Number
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
	// Counted says that a limit or a ramp counts its crew, so that a blank one is a whole number chosen at least cost.
	Counted bool
	// Overtimes is its part of Plant.Overtimes, which is empty unless MaxOvertime is above zero.
	Overtimes Span
}

// Overtime is the work of one group of machines in the overtime of one shift.
type Overtime struct {
	Shift, Machine int
}

// Route is the way from one site to another in one period. Its Place is where it starts.
type Route struct {
	// Name is the one that the input gives, or else "From → To".
	Name Name
	// Named says that the input gives it.
	Named bool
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
	// From and To are the product at the two ends, in the period in which it leaves.
	From, To int
	// Row is the product's own, and Cost is that row's or else the route's.
	Row  *RouteRow
	Cost Number
	// Weight is what a unit counts for in the route's load, and Freight the cost of carrying it.
	Weight, Freight float64
}

// SharedLimit is a row of Input.Limits in one period, or over several. Its Period is then None.
type SharedLimit struct {
	Row *LimitRow
	Place
	Measure Measure
	// Members add up to the figure, and Others to the one that it is relative to.
	Members, Others []Member
	// Last is the last period that it covers, where its Penalty is paid.
	Last int
	// Past and PastBase are what the past periods that it covers add to the two figures.
	Past, PastBase float64
}

// Soft reports whether the limit may be missed.
func (l *SharedLimit) Soft() bool { return l.Row.Penalty.Given || l.Row.Priority.Given }

// Ramp is a row of Input.Ramps at one place: the change of a figure since the period before. It is
// listed only where the figure exists in either period, and in the first only if it has a Before.
type Ramp struct {
	Row *RampRow
	Place
	Measure Measure
	// Members add up to the figure, and Earlier to that of the period before.
	Members, Earlier []Member
	// Before stands for Earlier in the first planned period. It is the row's, or what Actuals says.
	Before Number
}

// Member is one weighted part of a limit's figure. Index points into Plant.Routes if
// Route is set, and otherwise into Plant.Methods, Plant.Products or Plant.Shifts, as the measure says.
type Member struct {
	Index  int
	Route  bool
	Weight float64
}
