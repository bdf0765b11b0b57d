package model

import "math"

// VerifyPrices returns nothing if the prices prove that no plan is better than
// this one or, with whole units, none with the same units. It works out the
// bound that Prices describes from the input's figures alone.
func (p *Plant) VerifyPrices(plan *Plan, prices *Prices) []Problem {
	b := bounder{verifier: verifier{Plant: p, Language: p.language(), plan: plan}, prices: prices}
	b.methods()
	b.products()
	b.shop()
	if gap := plan.Objective - b.bound; len(b.problems) == 0 && !(math.Abs(gap) <= proofTolerance*max(b.size, math.Abs(plan.Objective))) {
		b.problems = append(b.problems, Problem{Severity: Error, Message: b.Say(
			"The prices do not prove the plan best: it gives {0}, and they allow {1}.",
			"Оценки не доказывают оптимальность плана: он даёт {0}, а они допускают {1}.", b.Number(plan.Objective), b.Number(b.bound))})
	}
	return b.problems
}

// bounder adds up the least objective that prices allow.
type bounder struct {
	verifier
	prices *Prices
	// size is the plan's own costs and revenues, all counted as positive.
	bound, size float64
}

// A margin is a reduced cost, with the size of the terms that it is the sum of.
type margin struct {
	value, size float64
}

func marginOf(terms ...float64) margin { return margin{}.plus(terms...) }

func (m margin) plus(terms ...float64) margin {
	for _, t := range terms {
		m.value, m.size = m.value+t, m.size+math.Abs(t)
	}
	return m
}

// gains reports whether more of the decision would clearly lower the objective.
func (m margin) gains() bool { return !(m.value >= -proofTolerance*m.size) }

// money is a cost if the goal counts it.
func (p *Plant) money(cost float64) float64 { return pick(p.Goal == LeastCost, cost, 0) }

// levelMargins are the reduced costs of the methods' levels, without the capital charge.
func (p *Plant) levelMargins(prices *Prices) []margin {
	margins := make([]margin, len(p.Methods))
	for j := range p.Methods {
		margins[j] = marginOf(p.money(p.Methods[j].Operating), pick(p.Methods[j].Job, prices.Jobs[j], 0))
	}
	for i := range p.Flows {
		flow := &p.Flows[i]
		m := margins[flow.Method].plus(-flow.Yield.Value * prices.Products[flow.Product])
		if flow.Lot != None {
			m = m.plus(-flow.Yield.Value * prices.Lots[flow.Lot])
		}
		margins[flow.Method] = m
	}
	return margins
}

// decide adds the least that a decision between least and most can contribute.
// A margin that is zero within the tolerance leaves it at its amount in the plan.
func (b *bounder) decide(f Field, i int, m margin, least, most, amount float64) {
	switch {
	case m.value >= 0:
		b.bound += m.value * least
	case !m.gains():
		b.bound += m.value * amount
	case most < inf:
		b.bound += m.value * most
	default:
		b.mispriced(f, i)
	}
}

func (b *bounder) mispriced(f Field, i int) {
	b.fault(f, i, "The prices do not prove the plan best: at them, a change in {0} would gain without limit.",
		"Оценки не доказывают оптимальность плана: при них изменение по позиции {0} давало бы неограниченную выгоду.")
}

func (b *bounder) methods() {
	for j, level := range b.levelMargins(b.prices) {
		m, run := &b.Methods[j], &b.plan.Methods[j]
		b.size += b.money(math.Abs(run.Operating) + math.Abs(run.Capital) + math.Abs(run.Machines))
		leastNew, mostNew := 0.0, inf
		if b.sized(m) {
			leastNew, mostNew = b.unitsHold(m, run.Units)
		}
		// Up to the knee a level needs only the least new capacity. Past it, each unit bears the charge.
		existing, charge := m.Capacity.Existing.Value, b.money(m.Capital)
		least := max(m.Capacity.Min.Value, b.ExistingUse*existing+leastNew)
		most := max(least, min(m.Capacity.Max.Or(inf), existing+mostNew))
		knee := min(max(existing+leastNew, least), most)
		b.bound += charge * max(leastNew, knee-existing)
		b.decide(FieldOperatingCost, j, level, least, knee, min(run.Level, knee))
		b.decide(FieldOperatingCost, j, level.plus(charge), 0, most-knee, max(0, run.Level-knee))
	}
	for l, premium := range b.prices.Lots {
		if !(premium >= 0) {
			b.mispriced(FieldFrom, l)
		}
	}
}

func (b *bounder) products() {
	for k := range b.Products {
		product, got, shadow := &b.Products[k], &b.plan.Products[k], b.prices.Products[k]
		want := product.Demand
		demand, price := want.Demand.Value, b.money(want.Price.Value)
		buy, waste, lack := b.money(product.Supply.Price.Value), b.money(want.SurplusCost.Value), b.money(want.ShortageCost.Value)
		b.size += math.Abs(price)*max(demand, got.Delivered) + math.Abs(buy*got.Bought) + math.Abs(waste*got.Surplus) + math.Abs(lack*got.Shortage)
		b.bound += (shadow - price) * demand
		b.decide(FieldSurplusCost, k, marginOf(waste, shadow), 0, want.MaxSurplus.Or(inf), got.Surplus)
		if product.Supplied {
			b.decide(FieldPurchasePrice, k, marginOf(buy, -shadow), 0, product.Supply.Available.Or(inf), got.Bought)
		}
		if b.mayFallShort(product) {
			b.decide(FieldShortageCost, k, marginOf(lack, price, -shadow), 0, demand, got.Shortage)
		}
		if b.maySellMore(product) {
			b.decide(FieldSalePrice, k, marginOf(-price, shadow), 0, want.Max.Or(inf)-demand, got.Delivered+got.Shortage-demand)
		}
	}
}

func (b *bounder) shop() {
	for r, rate := range b.Rates {
		machine := &b.Machines[rate.Machine]
		own := pick(b.Goal == LeastWork, 1, b.money(machine.Row.HourlyCost.Value))
		m := marginOf(own, -rate.Rate.Value*b.prices.Jobs[rate.Method], b.prices.Machines[rate.Machine])
		b.decide(FieldCount, rate.Machine, m, 0, inf, b.plan.Hours[r])
	}
	// hour is what the machines and crews are worth in an hour of the horizon.
	hour := 0.0
	for v, shift := range b.Shifts {
		wage := b.prices.Crews[v]
		if !(wage >= 0) || wage > 0 && !shift.Row.Workers.Given {
			b.mispriced(FieldWorkers, v)
		}
		hour += wage * shift.Row.Workers.Value * shift.Share
		for i, machine := range b.Machines {
			hour += max(0, b.prices.Machines[i]-wage) * float64(machine.Count) * shift.Share
		}
	}
	if b.Goal == LeastTime {
		b.decide(FieldHorizon, None, marginOf(1, -hour), 0, inf, b.plan.Horizon)
	} else {
		b.bound -= hour * b.plan.Horizon
	}
}
