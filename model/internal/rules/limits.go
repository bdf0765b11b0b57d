package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/simplex"
)

// For each row of Limits, in each period or over all of them, with figure = Σ Weight × the members' measure:
//
//	Min ≤ figure ≤ Max,  or with Relative to,  Min × other ≤ figure ≤ Max × other
type limits struct {
	limitRows []sides
	// needed has the variables of which some limit may need more than the other rules do.
	needed map[linear.Variable]bool
	// flows, ingredients and lanes index the Plant's lists by product. They are made when first needed.
	flows, ingredients, lanes [][]int
}

// sum is a weighted sum of variables and of demands.
type sum struct {
	terms   []simplex.Term
	demands []linear.Amount
}

func (s *sum) add(v linear.Variable, weight float64) {
	if v != linear.None {
		s.terms = append(s.terms, simplex.Term{Column: int(v), Value: weight})
	}
}

func (g *Program) sharedLimit(i int) owner {
	limit := &g.Plant.Limits[i]
	return owner{i, &limit.Row.Name, limit.Row.RelativeTo.Text, limit.Place}
}

func (g *Program) limitRule() func(i int) {
	g.limitRows, g.needed = make([]sides, len(g.Plant.Limits)), map[linear.Variable]bool{}
	named := func(word string) *linear.Kind {
		return &linear.Kind{Word: word, Name: func(i, _ int) string { return string(g.Plant.Limits[i].Measure) + " " + g.nameOf(g.sharedLimit(i)) }}
	}
	least, most := named("least"), named("most")
	return func(i int) {
		limit := &g.Plant.Limits[i]
		figure, other := g.measure(limit.Measure, limit.Members), g.measure(limit.Measure, limit.Others)
		g.limitRows[i] = sides{
			g.addLimitSide(i, least.At(i), domain.FieldMinLimit, limit.Row.Min, figure, other),
			g.addLimitSide(i, most.At(i), domain.FieldMaxLimit, limit.Row.Max, figure, other),
		}
	}
}

func (g *Program) addLimitSide(i int, label linear.Label, f domain.Field, n domain.Number, figure, other sum) linear.Row {
	if !n.Given {
		return linear.None
	}
	limit, traits := &g.Plant.Limits[i], linear.Figure{Signed: n.Value < 0}
	for _, t := range figure.terms {
		traits.Signed = traits.Signed || t.Value < 0 && limit.Measure != domain.MeasureDelivered
	}
	if limit.Measure == domain.MeasureInUse {
		traits.Typical = 1
	}
	value := g.limitLike(traits, g.sharedLimit(i), f, n)
	bound := value
	if limit.Row.RelativeTo.Text != "" {
		bound = value.By(linear.Total(other.demands))
	}
	lower, upper, sign := bound.Minus(linear.Total(figure.demands)), linear.NoUpper, 1.0
	if f == domain.FieldMaxLimit {
		lower, upper, sign = linear.NoLower, lower, -1
	}
	row := g.Row(label, lower, upper)
	for _, t := range figure.terms {
		v := linear.Variable(t.Column)
		g.Add(row, v, t.Value)
		g.needed[v] = g.needed[v] || sign*t.Value > 0
	}
	for _, t := range other.terms {
		v := linear.Variable(t.Column)
		g.AddScaled(row, v, value.Times(-t.Value))
		g.needed[v] = g.needed[v] || sign*value.Value*t.Value < 0
	}
	return row
}

func (g *Program) measure(measure domain.Measure, members []domain.Member) (s sum) {
	for _, member := range members {
		switch i, weight := member.Index, member.Weight; {
		case member.Route && measure == domain.MeasureInUse:
			s.add(g.routeInUse[i], weight)
		case member.Route:
			for l := g.Plant.Routes[i].Lanes.First; l < g.Plant.Routes[i].Lanes.End; l++ {
				s.add(g.shipped[l], weight)
			}
		case measure == domain.MeasureLevel:
			s.add(g.level[i], weight)
		case measure == domain.MeasureInUse:
			s.add(g.inUse[i], weight)
		case measure == domain.MeasureInvestment:
			m := &g.Plant.Methods[i]
			s.add(g.built[i], weight*m.CostBasis()*m.Cost.Capital.Value)
		default:
			g.measureProduct(&s, measure, i, weight)
		}
	}
	return s
}

func (g *Program) measureProduct(s *sum, measure domain.Measure, k int, weight float64) {
	p := g.Plant
	switch g.indexByProduct(); measure {
	case domain.MeasureMade, domain.MeasureUsed:
		for _, i := range g.flows[k] {
			if yield := p.Flows[i].Yield.Value; (yield > 0) == (measure == domain.MeasureMade) {
				s.add(g.level[p.Flows[i].Method], weight*max(yield, -yield))
			}
		}
		for _, i := range g.ingredients[k] {
			if measure == domain.MeasureUsed {
				s.add(g.mixed[i], weight)
			}
		}
	case domain.MeasureBought:
		for _, i := range g.offers[k] {
			s.add(g.bought[i], weight)
		}
	case domain.MeasureDelivered:
		s.demands = append(s.demands, g.demanded[k].Times(weight))
		s.add(g.shortage[k], -weight)
		s.add(g.extra[k], weight)
	case domain.MeasureStock:
		s.add(g.kept[k], weight)
	default:
		for _, l := range g.lanes[k] {
			if (p.Lanes[l].From == k) == (measure == domain.MeasureSent) {
				s.add(g.shipped[l], weight)
			}
		}
	}
}

func (g *Program) indexByProduct() {
	p := g.Plant
	if g.flows != nil {
		return
	}
	g.flows, g.ingredients, g.lanes = make([][]int, len(p.Products)), make([][]int, len(p.Products)), make([][]int, len(p.Products))
	for i := range p.Flows {
		g.flows[p.Flows[i].Product] = append(g.flows[p.Flows[i].Product], i)
	}
	for i, part := range p.Ingredients {
		g.ingredients[part.Product] = append(g.ingredients[part.Product], i)
	}
	for l := range p.Lanes {
		lane := &p.Lanes[l]
		g.lanes[lane.From], g.lanes[lane.To] = append(g.lanes[lane.From], l), append(g.lanes[lane.To], l)
	}
}

func (g *Program) priceLimits(duals []float64, prices *domain.Prices) {
	prices.Limits = pricesOfSides(g.limitRows, duals)
}
