package costing

import (
	"kantor/internal/domain"
	"kantor/internal/tolerance"
)

func completeLimits(p *domain.Plant, plan *domain.Plan) {
	plan.Limits = make([]domain.LimitPlan, len(p.Limits))
	for i, limit := range p.Limits {
		total := func(members []domain.Member) float64 {
			var sum tolerance.Sum
			for _, member := range members {
				sum = sum.Plus(member.Weight * measure(p, plan, limit.Measure, member))
			}
			return sum.Clean()
		}
		if plan.Limits[i] = (domain.LimitPlan{Value: total(limit.Members), Base: 1}); limit.Row.RelativeTo.Text != "" {
			plan.Limits[i].Base = total(limit.Others)
		}
	}
}

func measure(p *domain.Plant, plan *domain.Plan, what domain.Measure, member domain.Member) float64 {
	switch i := member.Index; what {
	case domain.MeasureLevel:
		if member.Route {
			return plan.Routes[i].Load
		}
		return plan.Methods[i].Level
	case domain.MeasureInUse:
		if member.Route && plan.Routes[i].InUse || !member.Route && plan.Methods[i].InUse {
			return 1
		}
	case domain.MeasureInvestment:
		return p.Methods[i].CostBasis() * p.Methods[i].Cost.Capital.Value * plan.Methods[i].New
	case domain.MeasureMade:
		return plan.Products[i].Made
	case domain.MeasureUsed:
		return plan.Products[i].Used
	case domain.MeasureBought:
		return plan.Products[i].Bought
	case domain.MeasureDelivered:
		return plan.Products[i].Delivered
	case domain.MeasureStock:
		return plan.Products[i].Stock
	case domain.MeasureSent:
		return plan.Products[i].Sent
	case domain.MeasureReceived:
		return plan.Products[i].Received
	}
	return 0
}
