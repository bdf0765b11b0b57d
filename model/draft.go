package model

import (
	"context"
	"math"

	"kantor/simplex"
)

// costDraft costs the user's own levels. The best plan and its prices may be nil.
func (p *Plant) costDraft(ctx context.Context, best *Plan, prices *Prices) *Draft {
	plan := p.newPlan()
	d := &Draft{Plan: plan, Saving: math.NaN(), SavingWithCover: math.NaN()}
	r := resolve(p.Input)
	for _, row := range p.Input.Draft {
		j := r.methodIndex[row.Method.Text]
		plan.Methods[j] = p.draftRun(&p.Methods[j], row.Level.Value)
	}
	v := verifier{Plant: p, Language: p.language(), plan: plan}
	if len(p.Shifts) > 0 {
		v.loadDraft(ctx)
	}
	p.Complete(plan)
	if p.Goal != LeastCost {
		prices = nil
	}
	covered := 0.0
	for k := range plan.Products {
		gap := v.tradeDraft(k, prices)
		if gap.Amount == 0 {
			v.resell(k)
		} else {
			d.Gaps, d.ShortageCost = append(d.Gaps, gap), d.ShortageCost+gap.Amount*gap.Price
			if gap.Source == AtShadowPrice {
				covered += plan.Products[k].Shortage * p.Products[k].Demand.Price.Value
			}
		}
	}
	p.Complete(plan)
	// What is covered at its shadow price is made after all, and so is sold.
	plan.Money.Revenue, plan.Money.Shortage = plan.Money.Revenue+covered, 0
	d.MethodCost = plan.Money.Operating + plan.Money.Capital + plan.Money.Machines
	d.Cost = plan.Money.Total()
	d.Total = d.Cost + d.ShortageCost
	if p.Goal == LeastCost {
		plan.Objective = d.Cost
		if best != nil {
			d.Saving, d.SavingWithCover = cancel(d.Cost-best.Objective, d.Cost), cancel(d.Total-best.Objective, d.Total)
		}
	}
	v.methods()
	v.lots()
	for _, breach := range v.problems {
		breach.Severity = Warning
		d.Breaches = append(d.Breaches, breach)
	}
	return d
}

// draftRun builds the least new capacity that a level needs, in the fewest units that hold it.
func (p *Plant) draftRun(m *Method, level float64) MethodPlan {
	existing := m.Capacity.Existing.Value
	run := MethodPlan{Level: level, New: max(0, cancel(level-existing, level))}
	if p.sized(m) {
		_, most := p.unitsHold(m, 1)
		run.Units = math.Ceil(run.New / most * (1 - coincidence))
	}
	return run
}

// tradeDraft buys what the draft lacks of a product and sells what it has over, as far as that pays.
func (v *verifier) tradeDraft(k int, prices *Prices) Gap {
	product, got := &v.Products[k], &v.plan.Products[k]
	want, gap := product.Demand, Gap{Product: k}
	demand, size := want.Demand.Value, got.Made+got.Used
	need := cancel(demand+got.Used-got.Made, size)
	if need <= 0 {
		extra := 0.0
		if v.maySellMore(product) && want.Price.Value+want.SurplusCost.Value >= 0 {
			extra = min(-need, want.Max.Or(inf)-demand)
		}
		got.Delivered, got.Surplus = demand+extra, cancel(-need-extra, size)
		v.surplus(k)
		return gap
	}
	if product.Supplied {
		wanted := need
		if v.mayFallShort(product) && product.Supply.Price.Value > want.ShortageCost.Value+want.Price.Value {
			wanted = max(0, need-demand)
		}
		got.Bought = min(wanted, product.Supply.Available.Or(inf))
	}
	gap.Amount = cancel(need-got.Bought, need)
	got.Shortage = min(gap.Amount, demand)
	got.Delivered = demand - got.Shortage
	switch {
	case want.ShortageCost.Given:
		gap.Price, gap.Source = want.ShortageCost.Value, AtShortageCost
	case prices != nil:
		gap.Price, gap.Source = max(0, prices.Products[k]), AtShadowPrice
	}
	switch {
	case exceeds(gap.Amount, demand, size):
		v.fault(pick(product.Supplied, FieldAvailable, FieldDemand), k, "The draft's methods use {1} more of {0} than is made or can be bought.",
			"Способы проекта расходуют продукта {0} на {1} больше, чем производится и может быть закуплено.", gap.Amount-demand)
	case exceeds(gap.Amount, 0, size) && !v.mayFallShort(product):
		v.fault(FieldDemand, k, "The draft falls {1} short of the demand for {0}, and no shortage of it is allowed.",
			"Проект недодаёт {1} продукта {0}, а его дефицит не допускается.", gap.Amount)
	}
	return gap
}

// resell buys and sells more of a product where that gains by itself, as the optimum does.
func (v *verifier) resell(k int) {
	product, got := &v.Products[k], &v.plan.Products[k]
	if !product.Supplied || !v.maySellMore(product) || product.Supply.Price.Value >= product.Demand.Price.Value {
		return
	}
	if more := min(product.Supply.Available.Or(inf)-got.Bought, product.Demand.Max.Or(inf)-got.Delivered); more < inf {
		got.Bought, got.Delivered = got.Bought+more, got.Delivered+more
	}
}

// loadDraft gives the draft's levels their best loading. If they have none,
// each job is costed on the machine that does it most cheaply.
func (v *verifier) loadDraft(ctx context.Context) {
	g := emptyProgram(v.Plant)
	for j, run := range v.plan.Methods {
		at := g.addLevel(j, 1)
		level := &g.lp.Columns[at.level]
		level.Lower, level.Upper = run.Level, run.Level
	}
	g.addShop()
	g.setShopLimits(keepAll)
	g.setGoal()
	solution := solve(ctx, g.lp, simplex.Options{})
	if solution.Status == simplex.Optimal {
		x := cleanValues(g.lp, solution.X, rounding)
		for r, column := range g.hourColumns {
			v.plan.Hours[r] = x[column]
		}
		v.plan.Horizon, v.plan.Crews = g.horizonAt(x), g.crewsFor(x)
		return
	}
	message := v.Say("There was no time to load the machines for the draft.", "На загрузку станков по проекту не хватило времени.")
	if solution.Status == simplex.Infeasible {
		message = v.Say("The machines and crews cannot do the draft's levels.", "Станки и рабочие не справятся с объёмами проекта.")
	}
	v.problems = append(v.problems, Problem{Cell: Cell{Sheet: v.Input.Draft[0].Method.Cell.Sheet}, Message: message + v.Say(
		" Each job is costed on its cheapest machine.", " Каждая работа оценена по самому дешёвому для неё станку.")})
	cheapest := map[int]int{}
	cost := func(r int) float64 {
		return v.Machines[v.Rates[r].Machine].Row.HourlyCost.Value / v.Rates[r].Rate.Value
	}
	for r, rate := range v.Rates {
		if best, known := cheapest[rate.Method]; !known || cost(r) < cost(best) {
			cheapest[rate.Method] = r
		}
	}
	for j, r := range cheapest {
		v.plan.Hours[r] = v.plan.Methods[j].Level / v.Rates[r].Rate.Value
	}
}
