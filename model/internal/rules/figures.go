package rules

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/linear"
)

var inf = math.Inf(1)

// owner is what a figure belongs to.
type owner struct {
	index int
	name  *domain.Name
	of    string
	at    domain.Place
}

func (g *Program) method(j int) owner {
	m := &g.Plant.Methods[j]
	return owner{index: j, name: &m.Name, at: m.Place}
}

func (g *Program) product(k int) owner {
	product := &g.Plant.Products[k]
	return owner{index: k, name: &product.Name, at: product.Place}
}

// with adds a second name.
func (o owner) with(of string) owner {
	o.of = of
	return o
}

func (o owner) subject(f domain.Field, n domain.Number) domain.Subject {
	s := domain.Subject{Field: f, Index: o.index, Name: o.name.Text, Value: n.Value, Cell: n.Cell, Of: o.of, Place: o.at}
	if s.Cell.Row == 0 {
		s.Cell = o.name.Cell
	}
	return s
}

// declare notes what a figure is, which must be given to the program next.
func (g *Program) declare(o owner, f domain.Field, n domain.Number, figure linear.Figure) linear.Figure {
	s := o.subject(f, n)
	g.Subjects = append(g.Subjects, s)
	if figure.Value = n.Value; n.Cell.Row > 0 || !n.Given {
		figure.Cell = linear.Cell(s.Cell)
	}
	return figure
}

// limit is a figure that sets bounds, or the fallback if it is blank. It then has its conflict, repair, price and range.
func (g *Program) limit(o owner, f domain.Field, n domain.Number, fallback float64) linear.Amount {
	if !n.Given {
		return linear.Constant(fallback)
	}
	return g.limitLike(linear.Figure{}, o, f, n)
}

// limitLike is a limit with some traits, such as that it is whole.
func (g *Program) limitLike(traits linear.Figure, o owner, f domain.Field, n domain.Number) linear.Amount {
	return g.Limit(g.declare(o, f, n, traits))
}

// condition is a rule that a figure sets, and that no other value of it would ease.
func (g *Program) condition(o owner, f domain.Field, n domain.Number) int {
	return g.Condition(g.declare(o, f, n, linear.Figure{}))
}

// cost is a figure that is paid weight times in its owner's period, or None if it is blank.
func (g *Program) cost(o owner, f domain.Field, n domain.Number, weight float64) int {
	if !n.Given {
		return linear.None
	}
	return g.Cost(g.declare(o, f, n, linear.Figure{}), weight*g.Plant.Periods[o.at.Period].Discount)
}

// kind is a family of variables or rows, each named for its owner.
func (g *Program) kind(word string, ownerOf func(i int) owner) *linear.Kind {
	return &linear.Kind{Word: word, Name: func(i, _ int) string { return g.nameOf(ownerOf(i)) }}
}

// paidKind is a kind of variable on which a figure is paid.
func (g *Program) paidKind(word string, ownerOf func(i int) owner, f domain.Field, figure func(i int) domain.Number) *linear.Kind {
	kind := g.kind(word, ownerOf)
	g.payments[kind] = func(i int) domain.Subject { return ownerOf(i).subject(f, figure(i)) }
	return kind
}

func (g *Program) nameOf(o owner) string {
	name := o.name.Text
	if o.of != "" {
		name += " " + o.of
	}
	if o.at.Site != domain.None && g.Plant.HasSites() {
		name += " " + g.Plant.Sites[o.at.Site].Text
	}
	if o.at.Period != domain.None && g.Plant.HasPeriods() {
		name += " " + g.Plant.Periods[o.at.Period].Name.Text
	}
	return name
}

// atLeast gives a variable a lower bound, as a row of a kind if it already has one. It returns that row, or None.
func (g *Program) atLeast(v linear.Variable, least linear.Amount, bounded bool, label linear.Label) linear.Row {
	if !bounded {
		g.SetLower(v, least)
		return linear.None
	}
	row := g.Row(label, least, linear.NoUpper)
	g.Add(row, v, 1)
	return row
}

// sides are the two rows of a rule  Min × base ≤ Σ terms ≤ Max × base. Either may be None.
type sides struct {
	min, max linear.Row
}

var noSides = sides{linear.None, linear.None}

func (g *Program) addToSides(s sides, v linear.Variable, coefficient float64) {
	g.Add(s.min, v, coefficient)
	g.Add(s.max, v, coefficient)
}

func pricesOfSides(all []sides, duals []float64) []domain.Sides {
	prices := make([]domain.Sides, len(all))
	for i, s := range all {
		prices[i] = domain.Sides{Min: max(0, s.min.Price(duals)), Max: max(0, -s.max.Price(duals))}
	}
	return prices
}
