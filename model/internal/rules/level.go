package rules

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
	"kantor/simplex"
)

// For each method:
//
//	Min ≤ level ≤ Max, at a cost of Operating cost × level
type levels struct {
	level []linear.Variable
	// ownRows are those that only limit one method's level, as its bounds do.
	ownRows map[linear.Row]bool
}

func (g *Program) operatingCost(j int) domain.Number { return g.Plant.Methods[j].Cost.Operating }

func (g *Program) levelRule() func(j int) {
	methods := g.Plant.Methods
	g.level, g.ownRows = none[linear.Variable](len(methods)), map[linear.Row]bool{}
	level, entries := g.paidKind("level", g.method, domain.FieldOperatingCost, g.operatingCost), make([]int, len(methods))
	for i := range g.Plant.Flows {
		entries[g.Plant.Flows[i].Method]++
	}
	return func(j int) {
		m, o, v := &methods[j], g.method(j), g.Variable(level.At(j))
		g.level[j], g.Problem.Columns[v].Entries = v, make([]simplex.Entry, 0, entries[j]+1)
		g.SetLower(v, g.limit(o, domain.FieldMinLevel, m.Capacity.Min, 0))
		g.SetUpper(v, g.limit(o, domain.FieldMaxLevel, m.Capacity.Max, inf))
		g.Charge(g.cost(o, domain.FieldOperatingCost, m.Cost.Operating, 1), v, m.CostBasis())
	}
}

// ownRow adds a row that limits a method's level.
func (g *Program) ownRow(j int, label linear.Label, lower, upper linear.Amount) linear.Row {
	row := g.Row(label, lower, upper)
	g.Add(row, g.level[j], 1)
	g.ownRows[row] = true
	return row
}

// Level is a method's variable.
func (g *Program) Level(j int) linear.Variable { return g.level[j] }

// Choices are the variables that tell one plan from another.
func (g *Program) Choices() []linear.Variable {
	all := slices.Concat(g.hours, g.level, g.mixed, g.shipped, g.kept)
	return slices.DeleteFunc(all, func(v linear.Variable) bool { return v == linear.None })
}

func (g *Program) readLevels(x []float64, plan *domain.Plan) {
	for j, level := range g.level {
		plan.Methods[j].Level = x[level]
	}
}

// ReducedCost is what one more unit of a method's level adds at some prices, whatever the method's own limits.
func (g *Program) ReducedCost(j int, run *domain.MethodPlan, duals []float64) float64 {
	column := &g.Problem.Columns[g.level[j]]
	cost := tolerance.Sum{}.Plus(column.Cost).Plus(g.chargeOnNextUnit(j, run))
	for _, e := range column.Entries {
		if !g.ownRows[linear.Row(e.Row)] {
			cost = cost.Plus(-e.Value * duals[e.Row])
		}
	}
	return cost.Clear()
}
