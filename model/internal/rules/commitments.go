package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// Each decision that a hedge has settled for all its cases is held at its amount.
func (g *Program) commitmentRule() func(i int) {
	commitments := g.Plant.Commitments
	settled := g.commitmentKind("settled", commitments)
	return func(i int) {
		v, amount := g.Committed(&commitments[i]).Variable, linear.Constant(commitments[i].Amount)
		if v == linear.None {
			return
		}
		row := g.Row(settled.At(i), amount, amount)
		g.Add(row, v, 1)
		g.ownRows[row], g.counted[v] = true, true
	}
}

// commitmentKind is a family of rows, one for each of some commitments.
func (g *Program) commitmentKind(word string, commitments []domain.Commitment) *linear.Kind {
	return &linear.Kind{Word: word, Name: func(i, _ int) string {
		c := &commitments[i]
		return string(c.Figure) + " " + g.nameOf(owner{name: &domain.Name{Text: c.Name}, of: c.Item, at: c.Place})
	}}
}

// Committed is the decision that a commitment names.
func (g *Program) Committed(c *domain.Commitment) ledger.Decision {
	return g.decisionsOf(c.Figure)[c.Index]
}

func (g *Program) decisionsOf(figure domain.Measure) []ledger.Decision {
	switch figure {
	case domain.MeasureInUse:
		return g.inUse
	case domain.MeasureBuilt:
		return g.built
	case domain.MeasureWorkers:
		return g.workers
	case domain.MeasureBought:
		return g.bought
	default:
		return g.level
	}
}

// Common lists the decisions through a period that cannot wait until the case is known, as yet with no amounts: levels and
// whether a method is in use, unless it is Flexible; what is built; crews that are chosen; and orders with a Lead time.
func (g *Program) Common(until int) []domain.Commitment {
	p := g.Plant
	var common []domain.Commitment
	add := func(figure domain.Measure, i int) {
		d := g.decisionsOf(figure)[i]
		if d.Variable == linear.None {
			return
		}
		if label := g.LabelOf(d.ID); label.Period <= until {
			common = append(common, domain.Commitment{Figure: figure, Index: i, Name: label.Name, Item: label.Item, Place: label.Place})
		}
	}
	for j := range p.Methods {
		m := &p.Methods[j]
		if !m.Cost.Flexible.Value {
			add(domain.MeasureLevel, j)
			add(domain.MeasureInUse, j)
		}
		// Without periods, all that is built is used, so it is the level unless some capacity exists.
		if isLevel := g.built[j].Variable == g.level[j].Variable; !isLevel || m.Cost.Flexible.Value && m.Cost.Capital.Value > 0 {
			add(domain.MeasureBuilt, j)
		}
	}
	for v := range p.Shifts {
		add(domain.MeasureWorkers, v)
	}
	for i := range p.Offers {
		if p.Offers[i].Row.LeadTime.Value > 0 {
			add(domain.MeasureBought, i)
		}
	}
	return common
}
