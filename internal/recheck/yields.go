package recheck

//	made = Σ positive yield × level, as it arrives by the Lead time        used = −Σ negative yield × level
//
// A blend, a parent on BOM, and a method that Cost does not list, also make 1 of the product of their own
// name. A parent uses Quantity / (1 − Scrap) of each component.

import (
	"iter"

	"kantor/internal/domain"
)

// recipe is a method at one place, which may be in the past.
type recipe struct {
	name        *domain.Name
	at          domain.Place
	cost        *domain.CostRow
	makesItself bool
}

func (s *statement) recipeOf(j int) recipe {
	m, about := &s.methods[j], &s.labels.Methods[j]
	return recipe{&about.Name, about.Place, m.cost, m.implied || m.blend || m.parent}
}

// flow is a method's yield of one product.
type flow struct {
	product *domain.Name
	from    string
	yield   expr
}

func (s *statement) flows(r recipe) iter.Seq[flow] {
	return func(yield func(flow) bool) {
		for row := range s.yieldRows.of(r.name.Text, r.at) {
			if row.Yield.Given && !yield(flow{&row.Product, row.From.Text, s.input(&row.Yield)}) {
				return
			}
		}
		for row := range s.bomRows.of(r.name.Text, r.at) {
			needed := s.input(&row.Quantity).Over(one.Minus(s.input(&row.Scrap)))
			if !yield(flow{product: &row.Component, yield: needed.Negated()}) {
				return
			}
		}
		if r.makesItself {
			yield(flow{product: r.name, yield: one})
		}
	}
}

// output is the sum of a method's positive yields.
func (s *statement) output(r recipe) (sum expr) {
	for f := range s.flows(r) {
		if f.yield.Value > 0 {
			sum = sum.Plus(f.yield)
		}
	}
	return sum
}

func (s *statement) yields() {
	for j := range s.methods {
		s.run(s.recipeOf(j), once(&s.methods[j].level.quantity))
	}
}

// run posts what a level uses and makes.
func (s *statement) run(r recipe, level term) {
	for f := range s.flows(r) {
		switch {
		case f.yield.Value < 0:
			input := level.scaled(f.yield.Negated())
			s.drawOnLot(s.post(domain.MeasureUsed, f.product, r.at, input), f.from, input)
		case f.yield.Value > 0:
			for _, arrival := range s.delay(&r.cost.LeadTime, r.at.Period) {
				output, at := level.scaled(f.yield.Times(arrival.share)), domain.Place{Site: r.at.Site, Period: arrival.period}
				s.fillLot(s.post(domain.MeasureMade, f.product, at, output), r.name.Text, output)
			}
		}
	}
}
