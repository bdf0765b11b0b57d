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
	// Payments are all the sums that make up Periods, other than zeros.
	Payments []Payment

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

	// Sales, Orders and Ramps run parallel to Plant.Sales, Plant.Offers and Plant.Ramps.
	Sales  []SalePlan
	Orders []OrderPlan
	Ramps  []RampPlan
	// Setups says for each of Plant.Rates whether its machine is set up for it. Hours does not include that time.
	Setups []bool
	// Overtime is the machine hours of each of Plant.Overtimes, and Aged the amount of each of Plant.Ages.
	Overtime, Aged []float64
	// Departures are each of Plant.Targets' level less the Draft's.
	Departures []float64
	// Aims are what the plan reaches in each of Plant.Aims.
	Aims []float64
}

// SalePlan is what one customer gets. Delivered includes what is booked as delivered, but is late.
type SalePlan struct {
	Delivered, Shortage float64
	// Owed is the late deliveries that the period starts with, and Late those that it ends with.
	Owed, Late float64
}

// OrderPlan is the terms of one offer's purchase.
type OrderPlan struct {
	// InUse is a decision if the offer is a Choice, and otherwise says that something is ordered.
	InUse bool
	// Tier is a decision too: 0 for the offer's own Row, and n for the n-th of its Tiers.
	Tier int
	// Paid is the price of all that is ordered, and Fixed the fee on top of it.
	Paid, Fixed float64
}

// RampPlan is a figure's change: Value − Before = Rise − Fall.
type RampPlan struct {
	Value, Before float64
	Rise, Fall    float64
}

// Allocate gives a plan each list that it lacks for a plant.
func Allocate(plan *Plan, p *Plant) {
	allocate(&plan.Methods, len(p.Methods))
	allocate(&plan.Products, len(p.Products))
	allocate(&plan.Hours, len(p.Rates))
	allocate(&plan.Crews, len(p.Shifts))
	allocate(&plan.Purchases, len(p.Offers))
	allocate(&plan.Mixed, len(p.Ingredients))
	allocate(&plan.Shipments, len(p.Lanes))
	allocate(&plan.Routes, len(p.Routes))
	allocate(&plan.Properties, len(p.Specs))
	allocate(&plan.Limits, len(p.Limits))
	allocate(&plan.Sales, len(p.Sales))
	allocate(&plan.Orders, len(p.Offers))
	allocate(&plan.Ramps, len(p.Ramps))
	allocate(&plan.Setups, len(p.Rates))
	allocate(&plan.Overtime, len(p.Overtimes))
	allocate(&plan.Aged, len(p.Ages))
	allocate(&plan.Departures, len(p.Targets))
	allocate(&plan.Aims, len(p.Aims))
}

func allocate[T any](list *[]T, length int) {
	if *list == nil {
		*list = make([]T, length)
	}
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
	// Missed is how far Value passes either side. Only a soft limit may be missed.
	Missed float64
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

	// Built is the New of this period and all earlier ones, with what is Inherited.
	Built float64
	// InUse is a decision if the method is a Choice, and otherwise says that it has a level.
	InUse bool
}

// Cost is the method's own cost, without its inputs.
func (m MethodPlan) Cost() float64 { return m.Operating + m.Capital + m.Machines + m.Fixed }

// ProductPlan is a product's balance:
//
//	Opening + Made + Bought + Received + Receipts + Late = Used + Delivered + Surplus + Sent + Stock + Owed
//
// Made, Bought and Received count what arrives in the period, whenever it was started.
type ProductPlan struct {
	Made, Used, Bought, Delivered, Shortage, Surplus float64
	// Opening is the stock that the period starts with, after loss, and Stock the one that it ends with.
	Opening, Stock float64
	// Owed is the late deliveries that the period starts with, and Late those that it ends with.
	Owed, Late     float64
	Sent, Received float64
	Receipts       float64
	// Underway is what has been started, ordered or sent to this site by the period's end, and has not arrived.
	// Expired is the part of Surplus that would be too old for the next period. Neither is a term of the balance.
	Underway, Expired float64
}

// Search is what is known of a plan in whole numbers. With a Hedge, its objective is that of all the cases: Expected or Worst.
type Search struct {
	// Bound is the least objective that was not ruled out, and Gap the plan's
	// relative distance from it. What staying near a draft costs on purpose is no part of Gap.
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

	// Paid is the plan's money, and Shortage all that is not delivered.
	Paid     Money
	Shortage float64
	// Limits has the figure of each row of Input.Limits, added over the periods in which it holds.
	Limits []float64
	// Probability, Sweep and Step are the Scenario's. With a Probability, the plan is that under the hedge's common decisions.
	Probability Number
	Sweep       Name
	Step        Number
}

// Describe gives a ScenarioResult the figures of a plan, in the order of that plan's own plant.
func Describe(r *ScenarioResult, plant *Plant, plan *Plan) {
	r.Objective, r.Paid, r.Crews, r.Levels = plan.Objective, plan.Paid, plan.Crews, make([]float64, len(plan.Methods))
	for j := range r.Levels {
		r.Levels[j] = plan.Methods[j].Level
	}
	for _, sale := range plan.Sales {
		r.Shortage += sale.Shortage
	}
	totals := map[*LimitRow]float64{}
	for i := range plant.Limits {
		totals[plant.Limits[i].Row] += plan.Limits[i].Value
	}
	r.Limits = make([]float64, len(plant.Input.Limits))
	for i := range r.Limits {
		r.Limits[i] = totals[&plant.Input.Limits[i]]
	}
}

// Progress is the state of a running Solve.
type Progress struct {
	// Stage says in a few English words what is being done. They may change between releases.
	Stage             string
	Iterations, Nodes int
	// Gap is the proven relative gap of a search for whole numbers, and +Inf if there is none yet.
	Gap float64
	// Objective is that of the best plan so far, if HasPlan.
	Objective float64
	HasPlan   bool
}
