package domain

// Status is the verdict on an input.
type Status string

// The verdicts.
const (
	Optimal    Status = "optimal"
	Infeasible Status = "infeasible"
	Unbounded  Status = "unbounded"
	// Invalid means that the input has faults, which Problems lists.
	Invalid Status = "invalid"
	// Stopped means that time ran out. There may be a Plan that is not proven best.
	Stopped Status = "stopped"
	// Failed means that no answer passed the checks.
	Failed Status = "failed"
)

// Plan is a decision for every method, product, machine and shift of a Plant.
type Plan struct {
	// Objective is money, hours or workers, as the goal says. A negative cost is a profit.
	Objective float64
	// Money is discounted, as the objective is. Every other sum of money in a plan is as
	// paid: Paid for the whole plan, and Periods for each of Plant.Periods.
	Money, Paid Money
	Periods     []Money

	Methods  []MethodPlan
	Products []ProductPlan

	// Horizon is that of the first shop: the given one, or the least time. It is zero without machines.
	Horizon float64
	// Hours run parallel to Plant.Rates, and Crews to Plant.Shifts.
	Hours []float64
	Crews []int

	// These are the amounts of Plant.Offers, Plant.Ingredients and Plant.Lanes.
	Purchases, Mixed, Shipments []float64
	// Routes, Properties and Limits run parallel to Plant.Routes, Plant.Specs and Plant.Limits.
	// A property is NaN if none of its blend is made.
	Routes     []RoutePlan
	Properties []float64
	Limits     []LimitPlan
}

// RoutePlan is what a route carries and what that costs.
type RoutePlan struct {
	Load float64
	// InUse is a decision if the route is a Choice, and otherwise says that it has a load.
	InUse          bool
	Freight, Fixed float64
}

// LimitPlan holds the two sides of a limit: Min × Base ≤ Value ≤ Max × Base. Base is 1 unless the limit is relative.
type LimitPlan struct {
	Value, Base float64
}

// Money is a plan's cost by kind.
type Money struct {
	Operating, Capital, Machines, Purchases, Shortage, Surplus, Revenue float64
	// Fixed is that of methods and routes together.
	Fixed, Holding, Late, Freight, Pay float64
}

// Total is the costs less the revenue.
func (m Money) Total() float64 {
	return m.Operating + m.Capital + m.Machines + m.Purchases + m.Shortage + m.Surplus + m.Fixed + m.Holding + m.Late + m.Freight + m.Pay - m.Revenue
}

// MethodPlan is how far a method runs and what that costs.
type MethodPlan struct {
	// New is the capacity that is built in this period. Without periods all of it is used.
	Level, New float64
	// Units is the whole number of standard plants: the one chosen with whole
	// units, else the nearest to New. Deviation is each plant's relative
	// distance from the size, and Fits says whether that is within the
	// tolerance. Units and Deviation are NaN without a Unit size.
	Units, Deviation float64
	Fits             bool

	// Capital is this period's charge on all that has been built so far.
	Operating, Capital, Machines float64
	Fixed                        float64

	// Built is the New of this period and all earlier ones.
	Built float64
	// InUse is a decision if the method is a Choice, and otherwise says that it has a level.
	InUse bool
}

// Cost is the method's own cost, without its inputs.
func (m MethodPlan) Cost() float64 { return m.Operating + m.Capital + m.Machines + m.Fixed }

// ProductPlan is a product's balance:
//
//	Opening + Made + Bought + Received + Late = Used + Delivered + Surplus + Sent + Stock + Owed
type ProductPlan struct {
	Made, Used, Bought, Delivered, Shortage, Surplus float64
	// Opening is the stock that the period starts with, after loss, and Stock the one that it ends with.
	Opening, Stock float64
	// Owed is the late deliveries that the period starts with, and Late those that it ends with.
	Owed, Late     float64
	Sent, Received float64
}

// Search is what is known of a plan in whole numbers.
type Search struct {
	// Bound is the least objective that was not ruled out, and Gap the plan's
	// relative distance from it.
	Bound, Gap float64
	// Continuous is the objective if units and crews could be fractions.
	Continuous float64
}

// ScenarioResult is the answer to one Scenario.
type ScenarioResult struct {
	Name   Name
	Status Status
	Goal   Goal
	// Objective is NaN, and Levels and Crews are nil, if there is no plan.
	// Otherwise they run parallel to the base's Plant.Methods and Plant.Shifts.
	Objective float64
	Levels    []float64
	Crews     []int
	// Problems say why there is no plan.
	Problems []Problem
}
