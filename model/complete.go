package model

import "math"

// Complete works out all of a plan that follows from its decisions. Those are
// each method's Level and New, and its Units if they must be whole; each
// product's Bought, Delivered, Shortage and Surplus; Hours and Crews; and
// Horizon under LeastTime.
func (p *Plant) Complete(plan *Plan) {
	plan.Money = Money{}
	if p.Goal != LeastTime && len(p.Shifts) > 0 {
		plan.Horizon = p.Horizon
	}
	for j := range plan.Methods {
		m, run := &p.Methods[j], &plan.Methods[j]
		run.Operating, run.Capital, run.Machines = m.Operating*run.Level, m.Capital*run.New, 0
		plan.Money.Operating += run.Operating
		plan.Money.Capital += run.Capital
		p.fitUnits(m, run)
	}
	for r, rate := range p.Rates {
		cost := p.Machines[rate.Machine].Row.HourlyCost.Value * plan.Hours[r]
		plan.Methods[rate.Method].Machines += cost
		plan.Money.Machines += cost
	}
	p.completeProducts(plan)

	switch p.Goal {
	case LeastTime:
		plan.Objective = plan.Horizon
	case LeastWork:
		plan.Objective = sum(plan.Hours)
	case FewestWorkers:
		plan.Objective = float64(sum(plan.Crews))
	default:
		plan.Objective = plan.Money.Total()
	}
}

func (p *Plant) completeProducts(plan *Plan) {
	for k := range plan.Products {
		product, got := &p.Products[k], &plan.Products[k]
		got.Made, got.Used = 0, 0
		plan.Money.Purchases += product.Supply.Price.Value * got.Bought
		plan.Money.Shortage += product.Demand.ShortageCost.Value * got.Shortage
		plan.Money.Surplus += product.Demand.SurplusCost.Value * got.Surplus
		plan.Money.Revenue += product.Demand.Price.Value * got.Delivered
	}
	for i := range p.Flows {
		flow := &p.Flows[i]
		if amount := flow.Yield.Value * plan.Methods[flow.Method].Level; flow.Yield.Value > 0 {
			plan.Products[flow.Product].Made += amount
		} else {
			plan.Products[flow.Product].Used -= amount
		}
	}
}

// fitUnits sets a method's standard plants. Any new capacity takes at least one.
func (p *Plant) fitUnits(m *Method, run *MethodPlan) {
	size := m.Capacity.UnitSize
	if !size.Given {
		run.Units, run.Deviation, run.Fits = math.NaN(), math.NaN(), false
		return
	}
	deviation := func(units float64) float64 { return run.New/(units*size.Value) - 1 }
	switch {
	case p.sized(m):
	case run.New <= 0:
		run.Units = 0
	default:
		run.Units = max(1, math.Floor(run.New/size.Value))
		if math.Abs(deviation(run.Units+1)) < math.Abs(deviation(run.Units)) {
			run.Units++
		}
	}
	run.Deviation, run.Fits = 0, run.New <= 0
	if run.Units > 0 {
		run.Deviation = cancel(deviation(run.Units), 1)
		run.Fits = math.Abs(run.Deviation) <= p.UnitTolerance+tolerance
	}
}

func sum[T int | float64](values []T) T {
	var total T
	for _, v := range values {
		total += v
	}
	return total
}

func (p *Plant) newPlan() *Plan {
	return &Plan{
		Methods: make([]MethodPlan, len(p.Methods)), Products: make([]ProductPlan, len(p.Products)),
		Hours: make([]float64, len(p.Rates)), Crews: make([]int, len(p.Shifts)),
	}
}

// busyHours is each group of machines' hours on all jobs.
func (p *Plant) busyHours(hours []float64) []float64 {
	busy := make([]float64, len(p.Machines))
	for r, rate := range p.Rates {
		busy[rate.Machine] += hours[r]
	}
	return busy
}
