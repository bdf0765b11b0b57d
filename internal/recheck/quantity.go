package recheck

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

// role is one kind of quantity, such as a method's level: where it is shown, and under which head.
type role struct {
	topic *topic
	head  head
	// net heads its net cost in the proof.
	net head
}

func newRole(t *topic, english, russian string) *role {
	return &role{t, amount(english, russian), perUnit("Net cost: "+english, "Чистые затраты: "+russian)}
}

// quantity is a decision, or a weighted sum of other quantities. Nil is one that does not exist.
type quantity struct {
	amount expr
	// net is what a unit more adds to the objective at the prices: its own cost, and its part in each priced rule.
	net   expr
	role  *role
	index int32
	// passed says that a sum's net cost is complete, and is being passed on to its parts.
	passed bool
}

func (q *quantity) value() expr {
	if q == nil {
		return expr{}
	}
	return q.amount
}

func (s *statement) lineOf(q *quantity) line { return line{s, q.role.topic, int(q.index)} }

// newQuantity is a sum whose amount is known already, or is yet to be added up.
func (s *statement) newQuantity(r *role, i int, amount expr) *quantity {
	q := s.quantities.next()
	q.role, q.index, q.amount = r, int32(i), amount
	return q
}

// add adds weight × part to a sum, which it starts if it is nil. A sum must be complete before it is a part of another.
func (s *statement) add(sum **quantity, r *role, i int, weight expr, part *quantity) {
	if *sum == nil {
		*sum = s.newQuantity(r, i, expr{})
	}
	(*sum).amount = (*sum).amount.Plus(weight.Times(part.amount))
	s.consists(*sum, weight, part)
}

// consists tells the proof that a sum has weight × part in it, or the constant weight if part is nil.
func (s *statement) consists(sum *quantity, weight expr, part *quantity) {
	if s.priced {
		*s.links.next() = link{sum, part, weight}
	}
}

// settle shows a sum that is complete, and returns its amount.
func (s *statement) settle(sum *quantity) expr {
	if sum != nil {
		sum.amount = s.lineOf(sum).show(sum.role.head, sum.amount)
	}
	return sum.value()
}

// decision is a quantity that the plan chooses between limits of its own, which have no price.
type decision struct {
	quantity
	least, most expr
	// cost is the figure that is named if the prices make it gain without limit.
	cost *domain.Number
}

// asPart is the decision as a quantity. Nil stays nil.
func (d *decision) asPart() *quantity {
	if d == nil {
		return nil
	}
	return &d.quantity
}

// decide declares a decision that may be anything from zero up. A call of atLeast or upTo must check that.
func (s *statement) decide(r *role, i int, amount expr, cost *domain.Number) *decision {
	d := s.decisions.next()
	d.role, d.index, d.amount, d.most, d.cost = r, int32(i), amount, formula.Unlimited(), cost
	return d
}

// decideFrom is decide for item i of a figure.
func (s *statement) decideFrom(r *role, f *Figure, i int, cost *domain.Number) *decision {
	return s.decide(r, i, s.line(r.topic, i).read(r.head, f, i), cost)
}

// narrow tells the proof of limits that have been checked.
func (d *decision) narrow(least, most expr) {
	if d.least.Blank() {
		d.least = least
	} else if !least.Blank() {
		d.least = formula.Max(d.least, least)
	}
	d.most = formula.Min(d.most, most)
}

// fix makes the proof hold for this amount only, as it does for every whole number.
func (d *decision) fix(amount expr) { d.least, d.most = amount, amount }

// atLeast is the rule least ≤ decision, where a blank is zero. In the wording {1} is the amount and {2} the limit.
func (s *statement) atLeast(d *decision, h head, least *domain.Number, w words) {
	l := s.lineOf(&d.quantity)
	limit := l.show(h, s.input(least))
	if d.narrow(limit, formula.Unlimited()); l.exceeds(limit, d.amount, d.amount.Size) {
		l.fault(least.Cell, w, d.amount, limit)
	}
}

// atMost is the rule decision ≤ most, where a blank is no limit.
func (s *statement) atMost(d *decision, h head, most *domain.Number, w words) {
	l := s.lineOf(&d.quantity)
	limit := l.show(h, s.limit(most))
	if d.narrow(expr{}, limit); l.exceeds(d.amount, limit, d.amount.Size) {
		l.fault(most.Cell, w, d.amount, limit)
	}
}

// upTo is the rule 0 ≤ decision ≤ most, where a blank is no limit.
func (s *statement) upTo(d *decision, h head, most *domain.Number, w words) {
	s.notNegative(d, most.Cell, w, formula.Number(most.Or(formula.Unlimited().Value)))
	s.atMost(d, h, most, w)
}

func (s *statement) notNegative(d *decision, at domain.Cell, w words, limit expr) {
	if l := s.lineOf(&d.quantity); l.exceeds(expr{}, d.amount, d.amount.Size) {
		l.fault(at, w, d.amount, limit)
	}
}

// absent checks that a decision which the input does not allow is zero, wherever it is given.
func (l line) absent(r *role, f *Figure, at domain.Cell, w words) {
	if e, held := l.figure(f, l.index); held {
		if e = l.show(r.head, e); l.differs(e, expr{}, 0) {
			l.fault(at, w, e, expr{})
		}
	}
}

// term is weight × a quantity, or a figure of the input.
type term struct {
	weight expr
	of     *quantity
	// constant tells a figure from a quantity that does not exist.
	constant bool
}

func once(q *quantity) term               { return term{weight: one, of: q} }
func times(weight expr, q *quantity) term { return term{weight: weight, of: q} }
func given(e expr) term                   { return term{weight: e, constant: true} }

// side is a sum of terms, on one side of a rule.
type side []term

// weigh adds up a side, and enters each term at a price in the net costs and the bound.
func (l line) weigh(terms side, price expr) (sum expr) {
	for _, t := range terms {
		switch {
		case t.constant:
			if sum = sum.Plus(t.weight); l.priced {
				l.proofLine().addToBound(t.weight.Times(price))
			}
		case t.of != nil:
			if sum = sum.Plus(t.weight.Times(t.of.amount)); l.priced {
				t.of.net = t.of.net.Plus(t.weight.Times(price))
			}
		}
	}
	return sum
}

// sidesAt works out the sides of the rule more ≥ less, or more = less. The price is what needing a unit more adds.
func (l line) sidesAt(price expr, more, less side) (a, b expr) {
	return l.weigh(more, price.Negated()), l.weigh(less, price)
}

// price is item i of a figure of the prices, or zero if there is no proof.
func (l line) price(h head, f *Figure, i int) expr {
	if !l.priced {
		return expr{}
	}
	return l.proofLine().read(h, f, i)
}

// premium is the line's price of an inequality, which cannot be negative.
func (l line) premium(h head, f *Figure, at domain.Cell) expr {
	price := l.price(h, f, l.index)
	if l.priced && !l.proofLine().within(price.Negated(), 0) {
		l.proofLine().fault(at, mispriced)
	}
	return price
}

// band is the two-sided rule Min × base ≤ figure ≤ Max × base, of which a blank side is no rule.
type band struct {
	prices sides
	// In the wordings {1} is the figure and {2} the limit that it passes.
	below, above words
}

var (
	minHead, maxHead           = perUnit("Min", "Минимум"), perUnit("Max", "Максимум")
	minPriceHead, maxPriceHead = perUnit("Price of Min", "Цена минимума"), perUnit("Price of Max", "Цена максимума")
)

// keep states a band. With a nil base the limits are plain figures.
func (l line) keep(b *band, figure, base *quantity, least, most *domain.Number, size float64) {
	limit := func(h head, n *domain.Number) term { return term{l.show(h, l.input(n)), base, base == nil} }
	if bound := limit(minHead, least); least.Given {
		got, floor := l.sidesAt(l.premium(minPriceHead, b.prices.least, least.Cell), side{once(figure)}, side{bound})
		if l.exceeds(floor, got, max(got.Size, size)) {
			l.fault(least.Cell, b.below, got, floor)
		}
	}
	if bound := limit(maxHead, most); most.Given {
		ceiling, got := l.sidesAt(l.premium(maxPriceHead, b.prices.most, most.Cell), side{bound}, side{once(figure)})
		if l.exceeds(got, ceiling, max(got.Size, size)) {
			l.fault(most.Cell, b.above, got, ceiling)
		}
	}
}
