package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// For each method:
//
//	Min ≤ level ≤ Max, at a cost of Operating cost × level
type levels struct {
	level []ledger.Decision
	// ownRows are those that only limit one method's level, as its bounds do.
	ownRows map[linear.Row]bool
}

func (g *Program) operatingCost(j int) domain.Number { return g.Plant.Methods[j].Cost.Operating }

func (g *Program) levelRule() func(j int) {
	methods := g.Plant.Methods
	g.level, g.ownRows = undecided(len(methods)), map[linear.Row]bool{}
	level := g.decisions("level", domain.MeasureLevel, g.method, func(plan *domain.Plan, j int) *float64 { return &plan.Methods[j].Level }).
		paying(domain.FieldOperatingCost, g.operatingCost)
	level.Tally = func(plan *domain.Plan, j int) *float64 { return &plan.Methods[j].Operating }
	entries := make([]int, len(methods))
	for i := range g.Plant.Flows {
		entries[g.Plant.Flows[i].Method]++
	}
	return func(j int) {
		m, o, d := &methods[j], g.method(j), g.add(level, j)
		g.level[j] = d
		g.Problem.Columns[d.Variable].Entries = make([]simplex.Entry, 0, entries[j]+1)
		g.SetLower(d.Variable, g.limit(o, domain.FieldMinLevel, m.Capacity.Min, 0))
		g.SetUpper(d.Variable, g.limit(o, domain.FieldMaxLevel, m.Capacity.Max, inf))
		g.Pay(d, g.price(domain.OperatingAccount, o, domain.FieldOperatingCost, m.Cost.Operating), m.CostBasis())
	}
}

// ownRow adds a row that limits a method's level.
func (g *Program) ownRow(j int, label linear.Label, lower, upper linear.Amount) linear.Row {
	row := g.Row(label, lower, upper)
	g.Add(row, g.level[j].Variable, 1)
	g.ownRows[row] = true
	return row
}

// Level is a method's decision.
func (g *Program) Level(j int) ledger.Decision { return g.level[j] }

// Choices are the variables that tell one plan from another.
func (g *Program) Choices() []linear.Variable {
	return variablesOf(g.hours, g.level, g.mixed, g.shipped, g.kept)
}

// ReducedCost is what one more unit of a method's level adds at some prices, whatever the method's own limits.
func (g *Program) ReducedCost(j int, run *domain.MethodPlan, duals []float64) float64 {
	column := &g.Problem.Columns[g.level[j].Variable]
	cost := tolerance.Sum{}.Plus(column.Cost).Plus(g.chargeOnNextUnit(j, run))
	for _, e := range column.Entries {
		if !g.ownRows[linear.Row(e.Row)] {
			cost = cost.Plus(-e.Value * duals[e.Row])
		}
	}
	return cost.Clear()
}
