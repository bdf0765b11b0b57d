package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// Without periods, new capacity is fully used, and costs Capital charge × Capital cost × new:
//
//	Existing use × Existing ≤ level − new ≤ Existing
//
// With periods it lasts, may stand idle, and bears that charge in its own period and each later one:
//
//	Existing use × Existing ≤ level[t] ≤ Existing + Σ_{τ ≤ t} new[τ]
//
// That sum includes what the past has built. units.go holds new to whole units.
type capacity struct {
	// The variable of built is the level itself where nothing tells new capacity from old, and None where it is free.
	built []ledger.Decision
	// counted has the variables of which some other rule may need more than this one does.
	counted map[linear.Variable]bool
	units   []linear.Variable
}

// longestSum is the most periods' building that one row adds up. Earlier ones are carried
// in a variable of their own, so that the program grows in step with the periods.
const longestSum = 12

func (g *Program) capacityRule() func(j int) {
	p := g.Plant
	g.built, g.counted = undecided(len(p.Methods)), map[linear.Variable]bool{}
	built := g.derived("new", domain.MeasureBuilt, g.method, func(plan *domain.Plan, j int) float64 { return plan.Methods[j].New })
	built.Keep = func(plan *domain.Plan, j int, amount float64) { plan.Methods[j].New = amount }
	lastingRows := none[linear.Row](len(p.Methods))
	g.onRead(g.readCapacity)
	g.onPrices(func(duals []float64, prices *domain.Prices) { prices.Capacities = gainsOf(lastingRows, duals, -1) })
	build := g.buildOnce(built)
	if p.HasPeriods() {
		build = g.buildToLast(built, lastingRows)
	}
	units, charge := g.unitsRule(), g.capitalChargeRule()
	return func(j int) {
		g.built[j] = g.Decide(&built.Kind, j, build(j))
		if !p.HasPeriods() && g.built[j].Variable != linear.None && g.built[j].Variable != g.level[j].Variable {
			g.Serve(g.built[j], g.level[j:j+1]...)
		}
		units(j)
		charge(j)
	}
}

func (g *Program) buildOnce(built *family) func(j int) linear.Variable {
	// In an endless loop, new capacity is part of the method's step.
	built.paying(domain.FieldOperatingCost, g.operatingCost)
	old := g.kind("existing", g.method)
	return func(j int) linear.Variable {
		m, o, v := &g.Plant.Methods[j], g.method(j), g.level[j].Variable
		if m.Capacity.Existing.Given || g.sized(m) {
			existing := g.limit(o, domain.FieldExisting, m.Capacity.Existing, 0)
			most := linear.NoUpper
			v = linear.None
			if m.Cost.Capital.Given || g.sized(m) {
				v, most = g.Variable(built.names.At(j)), existing
			}
			row := g.ownRow(j, old.At(j), existing.Times(g.Plant.ExistingUse), most)
			g.Add(row, v, -1)
			g.Define(row, linear.Upper)
			g.Follow(row)
			g.floor(g.level[j], g.Plant.ExistingUse*existing.Value)
		}
		g.Charge(g.cost(o, domain.FieldCapitalCost, m.Cost.Capital, g.Plant.CapitalCharge), v, m.CostBasis())
		return v
	}
}

func (g *Program) buildToLast(built *family, lastingRows []linear.Row) func(j int) linear.Variable {
	p := g.Plant
	built.paying(domain.FieldCapitalCost, func(j int) domain.Number { return p.Methods[j].Cost.Capital })
	lasting, use := g.kind("capacity", g.method), g.kind("existing", g.method)
	standing, carried := g.kind("standing", g.method), g.kind("carried", g.method)
	// remaining is, by period, the periods that are left, each discounted to it.
	remaining := make([]float64, len(p.Periods))
	for t, sum := len(p.Periods)-1, 0.0; t >= 0; t-- {
		sum += p.Periods[t].Discount
		remaining[t] = sum / p.Periods[t].Discount
	}
	scarce, sums := g.scarceCapacities(), make([][]linear.Variable, len(p.Methods))
	return func(j int) linear.Variable {
		m, o, level := &p.Methods[j], g.method(j), g.level[j].Variable
		existing := g.limit(o, domain.FieldExisting, m.Capacity.Existing, 0)
		if m.Capacity.Existing.Given && p.ExistingUse > 0 {
			bounded := m.Capacity.Min.Given || m.Capacity.Max.Or(inf) < p.ExistingUse*existing.Value
			g.ownRows[g.atLeast(level, existing.Times(p.ExistingUse), bounded, use.At(j))] = true
		}
		if !scarce[j] {
			return linear.None
		}
		if m.Previous != domain.None {
			sums[j] = sums[m.Previous]
		}
		if len(sums[j]) == longestSum {
			earlier, row := g.Variable(standing.At(j)), g.Row(carried.At(j), linear.Zero, linear.Zero)
			// With no bound it has no reduced cost, so the prices are those of the plain sum.
			g.SetLower(earlier, linear.NoLower)
			g.Define(row, linear.Lower|linear.Upper)
			g.addDifference(row, earlier, sums[j])
			sums[j] = []linear.Variable{earlier}
		}
		v := g.Variable(built.names.At(j))
		sums[j] = append(sums[j], v)
		g.Charge(g.cost(o, domain.FieldCapitalCost, m.Cost.Capital, p.CapitalCharge*remaining[m.Period]), v, m.CostBasis())
		lastingRows[j] = g.Row(lasting.At(j), linear.NoLower, existing.Plus(linear.Constant(m.Inherited)))
		g.Define(lastingRows[j], linear.Upper)
		g.addDifference(lastingRows[j], level, sums[j])
		return v
	}
}

func (g *Program) addDifference(row linear.Row, v linear.Variable, less []linear.Variable) {
	g.Add(row, v, 1)
	for _, w := range less {
		g.Add(row, w, -1)
	}
}

// scarceCapacities marks the methods whose capacity, in some period, costs something or comes in units.
func (g *Program) scarceCapacities() []bool {
	return domain.InAnyPeriod(g.Plant, func(m *domain.Method) bool { return m.Cost.Capital.Value > 0 || g.sized(m) })
}

// readCapacity builds no more than is needed, which the solver may have done where new capacity costs nothing.
func (g *Program) readCapacity(x []float64, plan *domain.Plan) {
	for j := range plan.Methods {
		m, run, built := &g.Plant.Methods[j], &plan.Methods[j], g.built[j].Variable
		run.Built = m.Inherited
		if m.Previous != domain.None {
			run.Built = plan.Methods[m.Previous].Built
		}
		needed := max(0, tolerance.Cancel(run.Level-m.Capacity.Existing.Value-run.Built, run.Level))
		switch {
		case built == linear.None || built == g.level[j].Variable:
			run.New = needed
		case !g.Plant.HasPeriods() && !g.counted[built]:
			run.New = max(needed, g.leastInUnits(j, x))
			x[built] = run.New
		}
		run.Built += run.New
	}
}
