package rules

import (
	"math"

	"kantor/internal/domain"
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
// With Whole units, new lies within Unit tolerance of units × Unit size, for a whole number of units.
type capacity struct {
	// built is the level itself where nothing tells new capacity from old, and None where it is free.
	built, units []linear.Variable
	// lastingRows are the rows with periods.
	lastingRows []linear.Row
}

// longestSum is the most periods' building that one row adds up. Earlier ones are carried
// in a variable of their own, so that the program grows in step with the periods.
const longestSum = 12

func (g *Program) sized(m *domain.Method) bool {
	return g.Plant.WholeUnits && m.Capacity.UnitSize.Given
}

func (g *Program) capacityRule() func(j int) {
	methods := len(g.Plant.Methods)
	g.built, g.units, g.lastingRows = none[linear.Variable](methods), none[linear.Variable](methods), none[linear.Row](methods)
	build, units := g.buildOnce(), g.unitsRule()
	if g.Plant.HasPeriods() {
		build = g.buildToLast()
	}
	return func(j int) {
		if build(j); g.sized(&g.Plant.Methods[j]) {
			units(j)
		}
	}
}

func (g *Program) buildOnce() func(j int) {
	// In an endless loop, new capacity is part of the method's step.
	old, built := g.kind("existing", g.method), g.paidKind("new", g.method, domain.FieldOperatingCost, g.operatingCost)
	return func(j int) {
		m, o := &g.Plant.Methods[j], g.method(j)
		if g.built[j] = g.level[j]; m.Capacity.Existing.Given || g.sized(m) {
			existing := g.limit(o, domain.FieldExisting, m.Capacity.Existing, 0)
			most := linear.NoUpper
			if g.built[j] = linear.None; m.Cost.Capital.Given || g.sized(m) {
				g.built[j], most = g.Variable(built.At(j)), existing
			}
			row := g.ownRow(j, old.At(j), existing.Times(g.Plant.ExistingUse), most)
			g.Add(row, g.built[j], -1)
			g.Define(row, linear.Upper)
		}
		g.Charge(g.cost(o, domain.FieldCapitalCost, m.Cost.Capital, g.Plant.CapitalCharge), g.built[j], m.CostBasis())
	}
}

func (g *Program) buildToLast() func(j int) {
	p := g.Plant
	lasting, use, standing, carried := g.kind("capacity", g.method), g.kind("existing", g.method), g.kind("standing", g.method), g.kind("carried", g.method)
	built := g.paidKind("new", g.method, domain.FieldCapitalCost, func(j int) domain.Number { return p.Methods[j].Cost.Capital })
	// remaining is, by period, the periods that are left, each discounted to it.
	remaining := make([]float64, len(p.Periods))
	for t, sum := len(p.Periods)-1, 0.0; t >= 0; t-- {
		sum += p.Periods[t].Discount
		remaining[t] = sum / p.Periods[t].Discount
	}
	scarce, sums := g.scarceCapacities(), make([][]linear.Variable, len(p.Methods))
	return func(j int) {
		m, o := &p.Methods[j], g.method(j)
		existing := g.limit(o, domain.FieldExisting, m.Capacity.Existing, 0)
		if m.Capacity.Existing.Given && p.ExistingUse > 0 {
			g.ownRows[g.atLeast(g.level[j], existing.Times(p.ExistingUse), m.Capacity.Min.Given || m.Capacity.Max.Or(inf) < p.ExistingUse*existing.Value, use.At(j))] = true
		}
		if !scarce[j] {
			return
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
		g.built[j] = g.Variable(built.At(j))
		sums[j] = append(sums[j], g.built[j])
		g.Charge(g.cost(o, domain.FieldCapitalCost, m.Cost.Capital, p.CapitalCharge*remaining[m.Period]), g.built[j], m.CostBasis())
		g.lastingRows[j] = g.Row(lasting.At(j), linear.NoLower, existing)
		g.Define(g.lastingRows[j], linear.Upper)
		g.addDifference(g.lastingRows[j], g.level[j], sums[j])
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
	methods := g.Plant.Methods
	scarce := make([]bool, len(methods))
	for j := range methods {
		m := &methods[j]
		scarce[j] = m.Cost.Capital.Value > 0 || g.sized(m) || m.Previous != domain.None && scarce[m.Previous]
	}
	for j := len(methods) - 1; j >= 0; j-- {
		if previous := methods[j].Previous; previous != domain.None {
			scarce[previous] = scarce[j]
		}
	}
	return scarce
}

func (g *Program) unitsRule() func(j int) {
	least, most, units := g.kind("least new", g.method), g.kind("most new", g.method), g.kind("units", g.method)
	return func(j int) {
		size := g.Plant.Methods[j].Capacity.UnitSize
		rule := g.condition(g.method(j), domain.FieldUnitSize, size)
		fit := sides{g.Row(least.At(j), linear.Zero, linear.NoUpper), g.Row(most.At(j), linear.NoLower, linear.Zero)}
		g.units[j] = g.Whole(units.At(j))
		g.addToSides(fit, g.built[j], 1)
		g.Add(fit.min, g.units[j], -size.Value*(1-g.Plant.UnitTolerance))
		g.Add(fit.max, g.units[j], -size.Value*(1+g.Plant.UnitTolerance))
		g.Require(fit.min, rule)
		g.Require(fit.max, rule)
		g.Define(fit.max, linear.Upper)
	}
}

// readCapacity builds no more than is needed, which the solver may have done where new capacity costs nothing.
func (g *Program) readCapacity(x []float64, plan *domain.Plan) {
	for j := range plan.Methods {
		m, run, built := &g.Plant.Methods[j], &plan.Methods[j], g.built[j]
		if m.Previous != domain.None {
			run.Built = plan.Methods[m.Previous].Built
		}
		run.Units = math.Round(g.units[j].At(x))
		run.New = max(0, tolerance.Cancel(run.Level-m.Capacity.Existing.Value-run.Built, run.Level))
		switch {
		case built == linear.None || built == g.level[j]:
		case g.Plant.HasPeriods() || g.needed[built]:
			run.New = x[built]
		default:
			least := run.Units * m.Capacity.UnitSize.Value * (1 - g.Plant.UnitTolerance)
			if tolerance.Exceeds(least, x[built], 0) {
				// Only a draft can fall short of its units.
				least = x[built]
			}
			run.New = max(run.New, least)
			x[built] = run.New
		}
		run.Built += run.New
	}
}

// chargeOnNextUnit is the capital charge that one more unit of level bears besides the level's own cost and rows.
func (g *Program) chargeOnNextUnit(j int, run *domain.MethodPlan) float64 {
	m := &g.Plant.Methods[j]
	if g.Plant.HasPeriods() || g.built[j] == g.level[j] || g.Plant.Goal != domain.LeastCost {
		return 0
	}
	// It needs new capacity unless the existing has room, or the method may grow no further.
	if tolerance.Exceeds(m.Capacity.Existing.Value, run.Level-run.New, run.Level) || run.New == 0 && run.Level > 0 && run.Level >= m.Capacity.Max.Or(inf) {
		return 0
	}
	return m.Capital
}

func (g *Program) priceCapacity(duals []float64, prices *domain.Prices) {
	prices.Capacities = gainsOf(g.lastingRows, duals, -1)
}
