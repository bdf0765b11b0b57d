package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// For each row of Ramps, at each site and in each period:
//
//	figure[t] − figure[t−1] = rise − fall
//	rise ≤ Max rise,  fall ≤ Max fall,  at a cost of Rise cost × rise + Fall cost × fall
//
// Before stands for the figure ahead of the first planned period.
func (g *Program) rampRule() func(i int) {
	ramps := g.Plant.Ramps
	rows, now, earlier := none[linear.Row](len(ramps)), make([]ledger.Sum, len(ramps)), make([]ledger.Sum, len(ramps))
	ownerOf := func(i int) owner {
		return owner{index: i, name: &ramps[i].Row.Name, at: ramps[i].Place}
	}
	named := func(i int) owner { return ownerOf(i).with(string(ramps[i].Measure)) }
	rise := g.derived("rise", domain.MeasureRise, named, func(plan *domain.Plan, i int) float64 { return plan.Ramps[i].Rise })
	fall := g.derived("fall", domain.MeasureFall, named, func(plan *domain.Plan, i int) float64 { return plan.Ramps[i].Fall })
	rise.Label = func(i int) ledger.Label {
		return ownerOf(i).with(ramps[i].Measure.Label(g.Plant.Input.Language)).label()
	}
	fall.Label = rise.Label
	change := g.kind("ramp", named)
	g.onComplete(func(plan *domain.Plan) {
		for i := range ramps {
			value, before := g.Evaluate(now[i], plan), g.Evaluate(earlier[i], plan).Plus(ramps[i].Before.Value)
			change := value.Plus(-before.Value).Clean()
			plan.Ramps[i] = domain.RampPlan{Value: value.Clean(), Before: before.Clean(), Rise: max(0, change), Fall: max(0, -change)}
		}
	})
	g.onPrices(func(duals []float64, prices *domain.Prices) { prices.Ramps = pricesOf(rows, duals) })
	return func(i int) {
		ramp, o := &ramps[i], ownerOf(i)
		now[i], earlier[i] = g.Measure(ramp.Measure, ramp.Members, ""), g.Measure(ramp.Measure, ramp.Earlier, "")
		sum := g.Express(now[i])
		sum.AddTimes(g.Express(earlier[i]), -1)
		for _, t := range sum.Terms {
			g.counted[t.Variable] = true
		}
		before := linear.Zero
		if ramp.Before.Given {
			before = g.limitLike(linear.Figure{Settled: true}, o, domain.FieldBefore, ramp.Before)
		}
		rows[i] = g.Constrain(change.At(i), before, sum, before)

		way := func(f *family, sign float64, most, cost domain.Number, mostField, costField domain.Field) {
			d := g.add(f, i)
			g.Add(rows[i], d.Variable, sign)
			g.SetUpper(d.Variable, g.limit(o, mostField, most, inf))
			g.Pay(d, g.price(domain.RampAccount, o, costField, cost), 1)
		}
		way(rise, -1, ramp.Row.MaxRise, ramp.Row.RiseCost, domain.FieldMaxRise, domain.FieldRiseCost)
		way(fall, 1, ramp.Row.MaxFall, ramp.Row.FallCost, domain.FieldMaxFall, domain.FieldFallCost)
	}
}
