package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// capitalChargeRule books, in each period, the charge on all that a method has built by then. The program has
// paid it in advance, on new capacity: see capacity.go. It is also due in a period that does not have the method.
func (g *Program) capitalChargeRule() func(j int) {
	p := g.Plant
	g.onComplete(func(plan *domain.Plan) {
		for j := range plan.Methods {
			m, run := &p.Methods[j], &plan.Methods[j]
			before := domain.MethodPlan{Built: m.Inherited, Capital: m.InheritedCharge}
			if m.Previous != domain.None {
				before = plan.Methods[m.Previous]
			}
			run.Built, run.Capital = before.Built+run.New, before.Capital+m.Capital*run.New
		}
	})
	standing := g.derived("standing", domain.MeasureCapacity, g.method, func(plan *domain.Plan, j int) float64 { return plan.Methods[j].Built })
	standing.Account = domain.CapitalAccount
	standing.Due = func(plan *domain.Plan, j int) float64 { return plan.Methods[j].Capital }

	// A gap is a period without the method, after the one of the method that it names.
	type gap struct{ method, period int }
	var gaps []gap
	idle := g.derived("idle", domain.MeasureCapacity, func(i int) owner {
		o := g.method(gaps[i].method)
		o.at.Period = gaps[i].period
		return o
	}, func(plan *domain.Plan, i int) float64 { return standing.Amount(plan, gaps[i].method) })
	idle.Account = domain.CapitalAccount
	idle.Due = func(plan *domain.Plan, i int) float64 { return standing.Due(plan, gaps[i].method) }

	charged, until := make([]bool, len(p.Methods)), make([]int, len(p.Methods))
	for j := range p.Methods {
		m := &p.Methods[j]
		charged[j], until[j] = m.Capital != 0 || m.InheritedCharge != 0, len(p.Periods)
		if m.Previous != domain.None {
			charged[j], until[m.Previous] = charged[j] || charged[m.Previous], m.Period
		}
	}
	g.chargeIdleAssets()
	return func(j int) {
		if !charged[j] {
			return
		}
		g.Serve(g.Decide(&standing.Kind, j, linear.None), g.level[j:j+1]...)
		for t := p.Methods[j].Period + 1; t < until[j]; t++ {
			gaps = append(gaps, gap{j, t})
			g.Decide(&idle.Kind, len(gaps)-1, linear.None)
		}
	}
}

// chargeIdleAssets books the charge on what the past has built, in the periods before its method's first. It
// also tells the program of that charge in all periods, which no decision changes.
func (g *Program) chargeIdleAssets() {
	p := g.Plant
	if len(p.Assets) == 0 {
		return
	}
	type key struct {
		name string
		site int
	}
	firsts := map[key]int{}
	for j := range p.Methods {
		if m := &p.Methods[j]; m.Previous == domain.None {
			firsts[key{m.Name.Text, m.Site}] = m.Period
		}
	}
	// A member is an asset in a period.
	asset := func(i int) *domain.Asset { return &p.Assets[i/len(p.Periods)] }
	idle := g.derived("inherited", domain.MeasureCapacity, func(i int) owner {
		return owner{index: domain.None, name: &asset(i).Name, at: domain.Place{Site: asset(i).Site, Period: i % len(p.Periods)}}
	}, func(_ *domain.Plan, i int) float64 { return asset(i).Amount })
	idle.Account = domain.CapitalAccount
	idle.Due = func(_ *domain.Plan, i int) float64 { return asset(i).Charge }
	for i := range len(p.Assets) * len(p.Periods) {
		first, exists := firsts[key{asset(i).Name.Text, asset(i).Site}]
		if !exists || i%len(p.Periods) < first {
			g.Decide(&idle.Kind, i, linear.None)
		}
		charge := domain.Number{Value: asset(i).Charge, Given: true}
		g.ChargeAmount(g.cost(idle.ownerOf(i), domain.FieldActual, charge, 1), linear.Constant(1))
	}
}

// chargeOnNextUnit is the capital charge that one more unit of level bears besides the level's own cost and rows.
func (g *Program) chargeOnNextUnit(j int, run *domain.MethodPlan) float64 {
	m := &g.Plant.Methods[j]
	if g.Plant.HasPeriods() || g.built[j].Variable == g.level[j].Variable || g.Plant.Goal != domain.LeastCost {
		return 0
	}
	// It needs new capacity unless the existing has room, or the method may grow no further.
	hasRoom := tolerance.Exceeds(m.Capacity.Existing.Value, run.Level-run.New, run.Level)
	if hasRoom || run.New == 0 && run.Level > 0 && run.Level >= m.Capacity.Max.Or(inf) {
		return 0
	}
	return m.Capital
}
