package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// A method or route that is a choice is in use or not, at a cost of Fixed cost × in use:
//
//	Min if used × in use ≤ amount ≤ reach × in use
//
// where the amount is its level or its load, and reach.go finds the reach.
// With a Batch size, level = Batch size × batches, for a whole number of batches.
type choices struct {
	// inUse is None where nothing depends on the choice.
	inUse []linear.Variable
	// counted has the methods and routes whose being in use some limit counts.
	counted map[domain.Member]bool
}

// choice is the figures of one method or route.
type choice struct {
	owner
	amounts      []linear.Variable
	fixed, least domain.Number
	counted      bool
}

// switchRule gives the function that adds a choice. It returns the variable, or None, and the rows.
func (g *Program) switchRule(word string, ownerOf func(int) owner, fixedCost, minIfUsed domain.Field) func(c choice) (linear.Variable, sides) {
	inUse, least, most := g.kind(word+" in use", ownerOf), g.kind(word+" if used", ownerOf), g.kind(word+" unless closed", ownerOf)
	return func(c choice) (linear.Variable, sides) {
		if c.fixed.Value == 0 && c.least.Value == 0 && !c.counted {
			return linear.None, noSides
		}
		on, link := g.Switch(inUse.At(c.index), most.At(c.index), c.amounts...)
		rows := sides{linear.None, link}
		g.Charge(g.cost(c.owner, fixedCost, c.fixed, 1), on, 1)
		if c.least.Given {
			rows.min = g.Row(least.At(c.index), linear.Zero, linear.NoUpper)
			g.AddScaled(rows.min, on, g.limitLike(linear.Figure{Typical: 1}, c.owner, minIfUsed, c.least).Times(-1))
			for _, v := range c.amounts {
				g.Add(rows.min, v, 1)
			}
		}
		return on, rows
	}
}

func (g *Program) choiceRule() func(j int) {
	g.inUse, g.counted = none[linear.Variable](len(g.Plant.Methods)), map[domain.Member]bool{}
	for _, limit := range g.Plant.Limits {
		for _, members := range [][]domain.Member{limit.Members, limit.Others} {
			for _, member := range members {
				if member.Weight = 0; limit.Measure == domain.MeasureInUse {
					g.counted[member] = true
				}
			}
		}
	}
	add := g.switchRule("method", g.method, domain.FieldFixedCost, domain.FieldMinIfUsed)
	return func(j int) {
		if m := &g.Plant.Methods[j]; m.Choice {
			on, rows := add(choice{g.method(j), g.level[j : j+1], m.Cost.Fixed, m.Capacity.MinIfUsed, g.counted[domain.Member{Index: j}]})
			g.inUse[j], g.ownRows[rows.min], g.ownRows[rows.max] = on, true, true
		}
	}
}

func (g *Program) batchRule() func(j int) {
	batches, whole := g.kind("batches", g.method), g.kind("whole batches", g.method)
	return func(j int) {
		if size := g.Plant.Methods[j].Capacity.BatchSize; size.Given {
			row := g.ownRow(j, whole.At(j), linear.Zero, linear.Zero)
			g.Add(row, g.Whole(batches.At(j)), -size.Value)
			g.Require(row, g.condition(g.method(j), domain.FieldBatchSize, size))
		}
	}
}

// isInUse closes what does nothing, unless a limit needs it open.
func (g *Program) isInUse(on linear.Variable, amount float64, x []float64) bool {
	return (on == linear.None || x[on] > 0.5) && (amount > 0 || g.needed[on])
}

func (g *Program) readChoices(x []float64, plan *domain.Plan) {
	for j, on := range g.inUse {
		plan.Methods[j].InUse = g.isInUse(on, plan.Methods[j].Level, x)
	}
}
