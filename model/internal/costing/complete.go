// Package costing works out what follows from a plan's decisions: its amounts, its money and its unit costs.
package costing

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"kantor/internal/domain"
	"kantor/internal/tolerance"
)

// Complete is model.Plant.Complete.
func Complete(p *domain.Plant, plan *domain.Plan) {
	plan.Periods = make([]domain.Money, len(p.Periods))
	if p.Goal != domain.LeastTime && len(p.Shifts) > 0 {
		plan.Horizon = p.Horizon
	}
	completeMethods(p, plan)
	completeShops(p, plan)
	completeProducts(p, plan)
	completeBlends(p, plan)
	completeRoutes(p, plan)
	completeLimits(p, plan)

	plan.Money, plan.Paid = domain.Money{}, domain.Money{}
	for t, money := range plan.Periods {
		addMoney(&plan.Paid, 1, money)
		addMoney(&plan.Money, p.Periods[t].Discount, money)
	}
	switch plan.Objective = 0; p.Goal {
	case domain.LeastTime:
		plan.Objective = plan.Horizon
	case domain.LeastWork:
		plan.Objective = floats.Sum(plan.Hours)
	case domain.FewestWorkers:
		for _, crew := range plan.Crews {
			plan.Objective += float64(crew)
		}
	default:
		plan.Objective = plan.Money.Total()
	}
}

func addMoney(to *domain.Money, factor float64, m domain.Money) {
	*to = domain.Money{
		Operating: to.Operating + factor*m.Operating, Capital: to.Capital + factor*m.Capital, Machines: to.Machines + factor*m.Machines,
		Purchases: to.Purchases + factor*m.Purchases, Shortage: to.Shortage + factor*m.Shortage, Surplus: to.Surplus + factor*m.Surplus,
		Revenue: to.Revenue + factor*m.Revenue, Fixed: to.Fixed + factor*m.Fixed, Holding: to.Holding + factor*m.Holding,
		Late: to.Late + factor*m.Late, Freight: to.Freight + factor*m.Freight, Pay: to.Pay + factor*m.Pay,
	}
}

func completeMethods(p *domain.Plant, plan *domain.Plan) {
	for j := range plan.Methods {
		m, run := &p.Methods[j], &plan.Methods[j]
		money := &plan.Periods[m.Period]
		run.Operating, run.Capital, run.Machines, run.Fixed, run.Built = m.Operating*run.Level, m.Capital*run.New, 0, 0, run.New
		money.Operating += run.Operating
		money.Capital += run.Capital
		if m.Previous != domain.None {
			run.Capital, run.Built = run.Capital+plan.Methods[m.Previous].Capital, run.Built+plan.Methods[m.Previous].Built
		}
		if !m.Choice {
			run.InUse = run.Level > 0
		} else if run.InUse {
			run.Fixed = m.Cost.Fixed.Value
			money.Fixed += run.Fixed
		}
		fitUnits(p, m, run)
	}
	// What was built is charged for in every later period, whether or not the method exists then.
	for t := 1; t < len(plan.Periods); t++ {
		plan.Periods[t].Capital += plan.Periods[t-1].Capital
	}
}

// fitUnits sets a method's standard plants. Any new capacity takes at least one.
func fitUnits(p *domain.Plant, m *domain.Method, run *domain.MethodPlan) {
	size := m.Capacity.UnitSize
	if !size.Given {
		run.Units, run.Deviation, run.Fits = math.NaN(), math.NaN(), false
		return
	}
	deviation := func(units float64) float64 { return run.New/(units*size.Value) - 1 }
	switch {
	case p.WholeUnits:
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
		run.Deviation = tolerance.Cancel(deviation(run.Units), 1)
		run.Fits = math.Abs(run.Deviation) <= p.UnitTolerance+tolerance.Feasibility
	}
}

func completeShops(p *domain.Plant, plan *domain.Plan) {
	for r, rate := range p.Rates {
		cost := p.Machines[rate.Machine].Row.HourlyCost.Value * plan.Hours[r]
		plan.Methods[rate.Method].Machines += cost
		plan.Periods[p.Methods[rate.Method].Period].Machines += cost
	}
	for v, shift := range p.Shifts {
		plan.Periods[p.Shops[shift.Shop].Period].Pay += shift.Row.Pay.Value * float64(plan.Crews[v])
	}
}

func completeProducts(p *domain.Plant, plan *domain.Plan) {
	if p.Format == 1 {
		plan.Purchases = make([]float64, len(p.Offers))
		for i, offer := range p.Offers {
			plan.Purchases[i] = plan.Products[offer.Product].Bought
		}
	}
	for k := range plan.Products {
		product, got := &p.Products[k], &plan.Products[k]
		got.Made, got.Used, got.Sent, got.Received, got.Opening, got.Owed = 0, 0, 0, 0, product.Stock.Opening.Value, 0
		if before := product.Previous; before != domain.None {
			got.Opening, got.Owed = plan.Products[before].Stock*(1-p.Products[before].Stock.Loss.Value), plan.Products[before].Late
		}
		if product.Supplied || p.Format > 1 {
			got.Bought = 0
		}
		money := &plan.Periods[product.Period]
		money.Shortage += product.Demand.ShortageCost.Value * got.Shortage
		money.Surplus += product.Demand.SurplusCost.Value * got.Surplus
		money.Revenue += product.Demand.Price.Value * got.Delivered
		money.Holding += product.Stock.HoldingCost.Value * got.Stock
		money.Late += product.Demand.LateCost.Value * got.Late
	}
	for i, offer := range p.Offers {
		plan.Products[offer.Product].Bought += plan.Purchases[i]
		plan.Periods[p.Products[offer.Product].Period].Purchases += offer.Row.Price.Value * plan.Purchases[i]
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

func completeBlends(p *domain.Plant, plan *domain.Plan) {
	for i, part := range p.Ingredients {
		plan.Products[part.Product].Used += plan.Mixed[i]
	}
	plan.Properties = make([]float64, len(p.Specs))
	for s, spec := range p.Specs {
		content, amount := 0.0, 0.0
		for i, quality := range spec.Qualities {
			mixed := plan.Mixed[p.Methods[spec.Method].Ingredients.First+i]
			content, amount = content+quality.Value*mixed, amount+mixed
		}
		plan.Properties[s] = content / amount
	}
}

func completeRoutes(p *domain.Plant, plan *domain.Plan) {
	for i := range p.Routes {
		route, run := &p.Routes[i], &plan.Routes[i]
		run.Load, run.Freight, run.Fixed = 0, 0, 0
		for l := route.Lanes.First; l < route.Lanes.End; l++ {
			lane, amount := &p.Lanes[l], plan.Shipments[l]
			run.Load, run.Freight = run.Load+amount, run.Freight+lane.Cost.Value*amount
			plan.Products[lane.From].Sent += amount
			plan.Products[lane.To].Received += amount
		}
		if !route.Choice {
			run.InUse = run.Load > 0
		} else if run.InUse {
			run.Fixed = route.Row.Fixed.Value
		}
		plan.Periods[route.Period].Freight += run.Freight
		plan.Periods[route.Period].Fixed += run.Fixed
	}
}
