package domain

// Input is what the user typed: a table for each sheet, in the user's order.
// docs/workbook.md gives the meaning of every column. The tag format marks what
// makes an input one of format 2, even if it has no periods, sites or choices.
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
}

// Scope says where and when a row holds. A blank name means everywhere, or in
// every period. A row lays its filled cells over the rows of the same names
// that are more general: first comes the row with neither, then the one with a
// Period, then the one with a Site, and last the one with both.
type Scope struct {
	Site, Period Name
}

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
}

// CostRow declares a method.
type CostRow struct {
	Method             Name
	Operating, Capital Number
	// PerOutput says that both costs are for a unit of all outputs together,
	// not for a unit of level.
	PerOutput Choice[bool]
	// Fixed is paid for each period in which the method is in use.
	Fixed Number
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
	Scope
}

// SupplyRow is one offer of a product that can be bought.
type SupplyRow struct {
	Product          Name
	Available, Price Number
	Supplier         Name   `format:"2"`
	Min              Number `format:"2"`
	Scope
}

// RateRow is a machine's output of a job in an hour. Zero or blank means that it cannot do the job.
type RateRow struct {
	Machine, Job Name
	Rate         Number
	// Step names one of the steps that the job needs.
	Step Name `format:"2"`
	// HoursPerUnit stands in place of Rate. Either replaces both in a more general row.
	HoursPerUnit Number `format:"2"`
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
}

// StockRow lets a product be kept. Opening counts in the first period and Closing in the
// last. Loss is the share of a period's closing stock that does not reach the next.
type StockRow struct {
	Product                    Name
	Opening, Closing, Min, Max Number
	HoldingCost, Loss          Number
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
	Scope
}

// AllPeriods is the Period of a limit on the sum over the periods, in either language.
const AllPeriods = "all"

// Measure is what a limit counts.
type Measure string

// The first two are measures of methods and routes, the third of methods, and the others of products.
const (
	MeasureLevel      Measure = "level"
	MeasureInUse      Measure = "in use"
	MeasureInvestment Measure = "investment"
	MeasureMade       Measure = "made"
	MeasureUsed       Measure = "used"
	MeasureBought     Measure = "bought"
	MeasureDelivered  Measure = "delivered"
	MeasureStock      Measure = "stock"
	MeasureSent       Measure = "sent"
	MeasureReceived   Measure = "received"
)

// RouteRow lets a product move one way between two sites. Without a Product it describes the route
// as a whole: only such a row has a Fixed cost, a MinIfUsed and a name. Its Site is always blank.
type RouteRow struct {
	From, To, Product Name
	Cost, Max         Number
	Fixed, MinIfUsed  Number
	Route             Name
	Scope
}

// Scenario is a what-if variant of an Input.
type Scenario struct {
	Name Name
	// Apply returns base with the scenario's changes. It leaves base as it is,
	// shares the tables that it does not change, and may be called from several
	// goroutines. A changed value has the Cell of the change that set it.
	Apply func(base *Input) *Input
}
