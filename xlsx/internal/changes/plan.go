package changes

import (
	"cmp"
	"math"
	"slices"
	"time"

	"kantor/internal/domain"
	flat "kantor/internal/table"
	"kantor/internal/text"
	"kantor/internal/tolerance"
	"kantor/model"
)

// Plan is as much of a plan as a comparison needs.
type Plan struct {
	// Time is when its inputs were first solved. It is zero if that is not known.
	Time      time.Time
	Goal      model.Goal
	Objective float64
	Money     model.Money
	// Proven is false if the search ended before it was proven best.
	Proven bool
	// priced says that it is known which limits bind.
	priced bool
	// hedged says that it shares decisions with scenarios, and hedging is what that adds to its Objective.
	hedged  bool
	hedging float64
	facts   []fact
}

// Kind is a sort of figure in a plan. Its number is stored in workbooks.
type Kind uint8

// The kinds. A Binding limit has the figure 1, and any other has 0.
const (
	Level Kind = iota
	Crew
	Purchase
	Shipment
	Binding
	// variable is one of a Solver model.
	variable
)

// Subject says which figure of a plan is meant, by names that outlast the order of the rows.
type Subject struct {
	Kind Kind
	// Limit says which figure of the input a Binding limit is.
	Limit                  text.Phrase
	Name, Of, Site, Period string
	// cell is that of a variable.
	cell model.Cell
}

// fact is a figure that is not zero.
type fact struct {
	Subject
	value float64
}

func planOf(result *model.Result, made time.Time) Plan {
	plant, plan := result.Plant, result.Plan
	p := Plan{Time: made, Goal: plant.Goal, Objective: plan.Objective, Money: plan.Money, priced: result.Sensitivity != nil}
	p.Proven = result.Status == model.Optimal && !flat.Inexact(result.Search)
	p.hedged = result.Hedge != nil
	if p.hedged && !math.IsNaN(result.Hedge.Cases[0].Alone) {
		p.hedging = between(result.Hedge.Cases[0].Alone, plan.Objective)
	}
	views := flat.Of((*domain.Plant)(plant), plan, nil)
	add := func(s Subject, at model.Place, value float64) {
		if value != 0 {
			s.Site, s.Period = views.Site(at), views.Period(at)
			p.facts = append(p.facts, fact{s, value})
		}
	}
	for kind, figure := range [...]model.Measure{Level: model.MeasureLevel, Crew: domain.MeasureWorkers, Purchase: model.MeasureBought} {
		for e := range views.Figure(figure) {
			add(Subject{Kind: Kind(kind), Name: e.Name, Of: e.Item}, e.Place, e.Amount)
		}
	}
	// Records name a shipment by its whole route, and must stay comparable.
	for i := range plant.Lanes {
		route, product := &plant.Routes[plant.Lanes[i].Route], &plant.Products[plant.Lanes[i].From]
		add(Subject{Kind: Shipment, Name: route.Name.Text, Of: product.Name.Text}, model.Place{Site: model.None, Period: route.Period}, plan.Shipments[i])
	}
	if p.priced {
		for i := range result.Sensitivity.Limits {
			// Demand is the purpose of the plan, and a limit that is merely reached holds nothing back.
			if l := &result.Sensitivity.Limits[i]; l.Price != 0 && l.Field != model.FieldDemand && l.Field != model.FieldOpening {
				add(Subject{Kind: Binding, Limit: text.Phrase{English: l.Field.Label(model.English), Russian: l.Field.Label(model.Russian)}, Name: l.Name, Of: l.Of}, l.Place, 1)
			}
		}
	}
	return p
}

// Move is a figure of the plan, before and now. One that does not exist is zero.
type Move struct {
	Subject
	Old, New float64
}

// Moves are the figures that differ between the plans, the largest difference first. Only the periods
// that both plan are compared. With no plan now, they are all the figures of the previous one.
func (d *Comparison) Moves() []Move {
	all := flat.Groups[Subject, Move]{Rows: make([]Move, 0, len(d.Before.facts))}
	at := func(s Subject) *Move { return all.At(s, Move{Subject: s}) }
	dropped, opened := setOf(d.Periods(Dropped)), setOf(d.Periods(Opened))
	for _, f := range d.Before.facts {
		if d.Now == nil || !dropped[f.Period] {
			at(f.Subject).Old = f.value
		}
	}
	priced := false
	if d.Now != nil {
		priced = d.Before.priced && d.Now.priced
		for _, f := range d.Now.facts {
			if !opened[f.Period] {
				at(f.Subject).New = f.value
			}
		}
	}
	moves := slices.DeleteFunc(all.Rows, func(m Move) bool { return tolerance.Coincide(m.Old, m.New) || m.Kind == Binding && !priced })
	slices.SortStableFunc(moves, func(a, b Move) int { return cmp.Compare(math.Abs(b.New-b.Old), math.Abs(a.New-a.Old)) })
	return moves
}
