package domain

// Input is what the user typed: a table for each sheet, in the user's order.
// docs/sheets.md gives the meaning of every column. The tag format marks what
// makes an input one of that format, even if it has no periods, sites or choices.
type Input struct {
	// Language is that of every message made from this input.
	Language Language
	Settings Settings

	Costs      []CostRow
	Yields     []YieldRow
	Capacities []CapacityRow
	Demands    []DemandRow
	Supplies   []SupplyRow
	Rates      []RateRow
	Machines   []MachineRow
	Shifts     []ShiftRow
	Draft      []DraftRow
	DraftHours []DraftHoursRow
	Scenarios  []Scenario

	// The tables of format 2.
	Periods   []PeriodRow
	Stocks    []StockRow
	Blends    []BlendRow
	Qualities []QualityRow
	Specs     []SpecRow
	Groups    []GroupRow
	Limits    []LimitRow `format:"2"`
	Routes    []RouteRow

	// The tables of format 3.
	Products []ProductRow `format:"3"`
	BOM      []BOMRow     `format:"3"`
	Receipts []ReceiptRow `format:"3"`
	Ramps    []RampRow    `format:"3"`
	Actuals  []ActualRow  `format:"3"`
}

// Scope says where and when a row holds. A blank name means everywhere, or in
// every period. A row lays its filled cells over the rows of the same names
// that are more general: first comes the row with neither, then the one with a
// Period, then the one with a Site, and last the one with both.
type Scope struct {
	Site, Period Name
}

func (s *Scope) scope() *Scope { return s }

// ScopeOf is that of a row of any table.
func ScopeOf[Row interface{ scope() *Scope }](row Row) *Scope { return row.scope() }

// Language is the language of messages. The zero value is English.
type Language string

// The languages of messages.
const (
	English Language = "en"
	Russian Language = "ru"
)

// Goal is what the best plan has least of.
type Goal string

// The goals.
const (
	LeastCost     Goal = "least cost"
	LeastTime     Goal = "least time"
	LeastWork     Goal = "least work"
	FewestWorkers Goal = "fewest workers"
)

// Settings hold for the whole plan. Shares are fractions: 0.15 is 15%.
type Settings struct {
	Title, Currency Name
	Goal            Choice[Goal]
	CapitalCharge   Number
	ExistingUse     Number
	WholeUnits      Choice[bool]
	UnitTolerance   Number
	Horizon, Days   Number
	DiscountRate    Number

	// FirstPeriod is the first that is planned. Those before it are past.
	FirstPeriod Name `format:"3"`
	// Through FrozenUntil the levels depart from the Draft as little as they can.
	FrozenUntil Name `format:"3"`
	// StayNearDraft is the share by which money may be worse, so that the levels depart less from the Draft.
	StayNearDraft Number `format:"3"`
	// Through DecideNowUntil the common decisions are the same in every scenario that has a probability.
	DecideNowUntil Name         `format:"3"`
	Risk           Choice[Risk] `format:"3"`
	// GoodEnough is the distance from the bound within which a search for whole numbers may end.
	GoodEnough Number `format:"3"`
}

// Risk says how the money of several cases makes one aim.
type Risk string

// A blank Risk is Average.
const (
	Average   Risk = "average"
	WorstCase Risk = "worst case"
)

// CostRow declares a method.
type CostRow struct {
	Method             Name
	Operating, Capital Number
	// PerOutput says that both costs are for a unit of all outputs together,
	// not for a unit of level.
	PerOutput Choice[bool]
	// Fixed is paid for each period in which the method is in use.
	Fixed Number
	// LeadTime passes between the start of the work and the arrival of its outputs.
	LeadTime Duration `format:"3"`
	// Flexible says that the level may wait until the scenario is known.
	Flexible Choice[bool] `format:"3"`
	Scope
}

// YieldRow is what a unit of a method's level makes of a product, or uses if negative.
type YieldRow struct {
	Method, Product Name
	Yield           Number
	// From names the method whose own output this input must come from.
	From Name
	Scope
}

// CapacityRow limits a method's level.
type CapacityRow struct {
	Method                       Name
	Existing, Min, Max, UnitSize Number
	MinIfUsed, BatchSize         Number
	Scope
}

// DemandRow is what is wanted of a product.
type DemandRow struct {
	Product                               Name
	Demand, Max, Price                    Number
	ShortageCost, SurplusCost, MaxSurplus Number
	Unit                                  Name
	LateCost                              Number
	// Each Customer of a product has a row of its own. SurplusCost, MaxSurplus and Unit belong to the product.
	Customer Name `format:"3"`
	// Forecast is Demand and Max at once. With a Price, the plan may fall short of it.
	Forecast Number `format:"3"`
	// NoMax says that the blank Max was typed as no limit, so that selling more than Demand is meant.
	NoMax Choice[bool]
	Scope
}

// Wanted is the row's Forecast, or else its Demand.
func (r *DemandRow) Wanted() Number {
	if r.Forecast.Given {
		return r.Forecast
	}
	return r.Demand
}

// SupplyRow is one offer of a product that can be bought.
type SupplyRow struct {
	Product          Name
	Available, Price Number
	Supplier         Name   `format:"2"`
	Min              Number `format:"2"`
	// LeadTime passes between an order and its arrival.
	LeadTime Duration `format:"3"`
	// A row with a FromQuantity above zero only gives a further Price of the same product and
	// supplier. The offer's first row says with PriceFor which units get that price.
	FromQuantity Number          `format:"3"`
	PriceFor     Choice[Pricing] `format:"3"`
	// Fixed, MinIfUsed and BatchSize hold for what is ordered in a period.
	Fixed, MinIfUsed, BatchSize Number `format:"3"`
	Scope
}

// Pricing says which units of an order get the price of the tier that it reaches.
type Pricing string

// The ways of pricing.
const (
	AllUnits   Pricing = "all units"
	ExtraUnits Pricing = "extra units"
)

// RateRow is a machine's output of a job in an hour. Zero or blank means that it cannot do the job.
type RateRow struct {
	Machine, Job Name
	Rate         Number
	// Step names one of the steps that the job needs.
	Step Name `format:"2"`
	// HoursPerUnit stands in place of Rate. Either replaces both in a more general row.
	HoursPerUnit Number `format:"2"`
	// SetupHours are spent once in each period in which the row has any hours.
	SetupHours Number `format:"3"`
	Scope
}

// MachineRow describes a group of identical machines.
type MachineRow struct {
	Machine           Name
	Count, HourlyCost Number
	// Hours is the most that each machine may work in a period.
	Hours Number `format:"2"`
	Scope
}

// ShiftRow is a shift's hours in a day and its crew. A blank crew is to be found.
type ShiftRow struct {
	Shift          Name
	Hours, Workers Number
	// Pay is for one worker and one period.
	Pay Number
	// MaxOvertime is the hours that the crew may stay on in a period. Each hour worked then costs OvertimePay.
	MaxOvertime, OvertimePay Number `format:"3"`
	Scope
}

// DraftRow is a method's level in the user's own plan.
type DraftRow struct {
	Method Name
	Level  Number
	Scope
}

// DraftHoursRow is a machine's hours on a job in the user's own loading.
type DraftHoursRow struct {
	Machine, Job Name
	Hours        Number
	Step         Name
	Scope
}

// PeriodRow declares a period, in order of time, with its horizon if that is not the settings'.
type PeriodRow struct {
	Period      Name
	Hours, Days Number
	// Start and End are the first and the last day, as days since 30 December 1899.
	Start, End Number `format:"3"`
}

// StockRow lets a product be kept. Opening counts in the first period and Closing in the
// last. Loss is the share of a period's closing stock that does not reach the next.
type StockRow struct {
	Product                    Name
	Opening, Closing, Min, Max Number
	HoldingCost, Loss          Number
	// Cover is the time ahead whose demand the stock at a period's end must hold.
	Cover Duration `format:"3"`
	Scope
}

// BlendRow is an ingredient of a blend, with the least and the greatest share that it may have.
type BlendRow struct {
	Blend, Ingredient Name
	Min, Max          Number
	Scope
}

// QualityRow is the value of one property of a product.
type QualityRow struct {
	Product, Property Name
	Value             Number
	Scope
}

// SpecRow limits a property of a blend.
type SpecRow struct {
	Blend, Property Name
	Min, Max        Number
	Scope
}

// GroupRow makes a method, product, named route or group a member of a group. A blank Weight is 1.
type GroupRow struct {
	Group, Member Name
	Weight        Number
}

// LimitRow bounds a figure of a method, product, named route or group, or its ratio to the same
// figure of another. Each row is a rule of its own. A blank Site adds over the sites, a route
// standing where it starts. A blank Period means in each period, and AllPeriods adds over them.
type LimitRow struct {
	Name Name
	// Figure is MeasureLevel if it is blank.
	Figure     Choice[Measure]
	Min, Max   Number
	RelativeTo Name
	// Partner narrows what is bought to one supplier, or what is delivered to one customer.
	Partner Name `format:"3"`
	// With a Penalty or a Priority the limit may be missed. A Penalty alone is money for each unit missed.
	Penalty, Priority Number `format:"3"`
	// If Period is a year or a quarter, First and Last are the periods at its ends, and the limit adds over them.
	First, Last Name `format:"3"`
	Scope
}

// AllPeriods is the Period of a limit on the sum over the periods, in either language.
const AllPeriods = "all"

// RouteRow lets a product move one way between two sites. Without a Product it describes the route
// as a whole: only such a row has a Fixed cost and a MinIfUsed. Several routes between the same
// two sites are told apart by their names, which their products' rows then carry too. Site is always blank.
type RouteRow struct {
	From, To, Product Name
	Cost, Max         Number
	Fixed, MinIfUsed  Number
	Route             Name
	// LeadTime passes between leaving and arriving.
	LeadTime Duration `format:"3"`
	Scope
}

// LeadTime is that of the lane's own row, or else that of its route as a whole.
func (l *Lane) LeadTime(route *Route) Duration {
	if l.Row.LeadTime.Given {
		return l.Row.LeadTime
	}
	return route.Row.LeadTime
}

// ProductRow describes a product.
type ProductRow struct {
	Product, Description, Family, Unit Name
	// Value is what a unit is worth in the books. Weight is what it counts for on a route, and is 1 if blank.
	Value, Weight Number
	// ShelfLife is how long after the start of its own period a period that uses it may start.
	ShelfLife Duration
}

// BOMRow is one component of a parent, which is a method that makes one unit of the product of its
// own name. That uses Quantity / (1 − Scrap) of the component.
type BOMRow struct {
	Parent, Component Name
	Quantity, Scrap   Number
	Scope
}

// ReceiptRow is an amount that arrives whatever the plan does, and is paid for already. Rows add up.
type ReceiptRow struct {
	Product Name
	Amount  Number
	Order   Name
	Scope
}

// RampRow prices and limits the change of a figure from one period to the next. Name and Figure are as
// in a LimitRow, but a blank Site means at each site apart.
type RampRow struct {
	Name   Name
	Figure Choice[Measure]
	// Before is the figure ahead of the first planned period. If it is blank, that period is free.
	Before             Number
	RiseCost, FallCost Number
	MaxRise, MaxFall   Number
	Scope
}

// ActualRow is what happened in a past period. Rows add up, and what is not listed is zero.
type ActualRow struct {
	Figure Choice[Measure]
	// Item is a supplier, a route's name or destination, a customer or an ingredient, as the Figure needs.
	Name, Item Name
	// Planned is only shown.
	Amount, Planned Number
	// MadeIn is the period in which stock or goods sent were new, if that is not the row's own.
	MadeIn Name
	Scope
}

// Scenario is a what-if variant of an Input.
type Scenario struct {
	Name Name
	// Apply returns base with the scenario's changes. It leaves base as it is,
	// shares the tables that it does not change, and may be called from several
	// goroutines. A changed value has the Cell of the change that set it.
	Apply func(base *Input) *Input
	// With a Probability the scenario is a case of the hedge. Otherwise it is solved alone.
	Probability Number
	// Sweep, unless blank, names the sweep of which this is one step, and Step is the Value or
	// Factor that the step has reached. The steps of a sweep follow one another.
	Sweep Name
	Step  Number
}
