package rules

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/text"
)

// A method, route or offer that is a choice is in use or not, at a cost of Fixed cost × in use:
//
//	Min if used × in use ≤ amount ≤ big-M × in use
//
// where the amount is its level, its load or its order, and bigm.go finds the big-M.
// With a Batch size, amount = Batch size × batches, for a whole number of batches.
type choices struct {
	// inUse is by method. Its variable is None where nothing depends on the choice.
	inUse []ledger.Decision
	// watched has the methods and routes whose being in use some other rule counts.
	watched map[domain.Member]bool
}

// choice is the figures of one method, route or offer.
type choice struct {
	// decisions add up to the amount, each with its weight. most is a Max of that amount, which may be blank.
	decisions          []ledger.Decision
	weights            []float64
	fixed, least, most domain.Number
	watched            bool
}

// choiceFields are how one kind of choice is named.
type choiceFields struct {
	word             string
	fixed, minIfUsed domain.Field
	// advice says where its Max is typed.
	advice text.Phrase
}

// choiceRule gives the function that adds the i-th choice of a family. That returns the decision and its rows.
func (g *Program) choiceRule(inUse *family, fields choiceFields) func(i int, c choice) (ledger.Decision, sides) {
	least, most := g.kind(fields.word+" if used", inUse.ownerOf), g.kind(fields.word+" unless closed", inUse.ownerOf)
	return func(i int, c choice) (ledger.Decision, sides) {
		o, on, rows := inUse.ownerOf(i), linear.Variable(linear.None), noSides
		amount := make([]linear.Term, len(c.decisions))
		for n, d := range c.decisions {
			amount[n] = linear.Term{Variable: d.Variable, Weight: 1}
			if c.weights != nil {
				amount[n].Weight = c.weights[n]
			}
		}
		if c.fixed.Value != 0 || c.least.Value != 0 || c.watched {
			blamed := c.fixed
			if blamed.Value == 0 {
				blamed = c.least
			}
			on, rows.max = g.addSwitch(inUse.names.At(i), most.At(i), amount, c.most.Or(inf), switched{o, blamed, fields.advice})
		}
		d := g.Decide(&inUse.Kind, i, on)
		g.Serve(d, c.decisions...)
		if on == linear.None {
			// Nothing depends on this choice, so it is in use if it does anything.
			g.onRead(func(x []float64, plan *domain.Plan) {
				sum := linear.Expression{Terms: amount}
				inUse.Keep(plan, i, oneIf(sum.At(x) > 0))
			})
			return d, rows
		}
		g.Pay(d, g.price(domain.FixedAccount, o, fields.fixed, c.fixed), 1)
		if c.least.Given {
			rows.min = g.Constrain(least.At(i), linear.Zero, linear.Expression{Terms: amount}, linear.NoUpper)
			g.AddScaled(rows.min, on, g.limitLike(linear.Figure{Typical: 1}, o, fields.minIfUsed, c.least).Times(-1))
		}
		return d, rows
	}
}

// batchRule gives the function that holds a decision to whole batches. That returns the row, or None.
func (g *Program) batchRule(word string, ownerOf func(int) owner, field domain.Field) func(i int, d ledger.Decision, size domain.Number) linear.Row {
	batches, whole := g.kind(word, ownerOf), g.kind("whole "+word, ownerOf)
	return func(i int, d ledger.Decision, size domain.Number) linear.Row {
		if !size.Given {
			return linear.None
		}
		row := g.Row(whole.At(i), linear.Zero, linear.Zero)
		g.Add(row, d.Variable, 1)
		g.Add(row, g.Whole(batches.At(i)), -size.Value)
		g.Require(row, g.condition(ownerOf(i), field, size))
		g.Follow(row)
		g.grain(d, size.Value)
		return row
	}
}

func (g *Program) methodChoiceRule() func(j int) {
	p := g.Plant
	g.inUse, g.watched = undecided(len(p.Methods)), g.countedAsInUse()
	inUse := g.switches("method in use", domain.MeasureInUse, g.method, func(plan *domain.Plan, j int) *bool { return &plan.Methods[j].InUse })
	inUse.Tally = func(plan *domain.Plan, j int) *float64 { return &plan.Methods[j].Fixed }
	choose := g.choiceRule(inUse, choiceFields{"method", domain.FieldFixedCost, domain.FieldMinIfUsed, boundLevel})
	batch := g.batchRule("batches", g.method, domain.FieldBatchSize)
	g.onComplete(func(plan *domain.Plan) {
		for j := range plan.Methods {
			if run := &plan.Methods[j]; !p.Methods[j].Choice {
				run.InUse = run.Level > 0
			}
		}
	})
	return func(j int) {
		m := &p.Methods[j]
		if m.Choice {
			d, rows := choose(j, choice{decisions: g.level[j : j+1], fixed: m.Cost.Fixed, least: m.Capacity.MinIfUsed, watched: g.watched[domain.Member{Index: j}]})
			g.inUse[j], g.ownRows[rows.min], g.ownRows[rows.max] = d, true, true
		}
		if row := batch(j, g.level[j], m.Capacity.BatchSize); row != linear.None {
			g.ownRows[row] = true
		}
	}
}

func (g *Program) countedAsInUse() map[domain.Member]bool {
	counted := map[domain.Member]bool{}
	count := func(measure domain.Measure, members, others []domain.Member) {
		if measure != domain.MeasureInUse {
			return
		}
		for _, member := range slices.Concat(members, others) {
			counted[domain.Member{Index: member.Index, Route: member.Route}] = true
		}
	}
	for _, limit := range g.Plant.Limits {
		count(limit.Measure, limit.Members, limit.Others)
	}
	for _, ramp := range g.Plant.Ramps {
		count(ramp.Measure, ramp.Members, ramp.Earlier)
	}
	return counted
}
