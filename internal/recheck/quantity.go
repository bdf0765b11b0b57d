package recheck

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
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

func newCountRole(t *topic, english, russian string) *role {
	r := newRole(t, english, russian)
	r.head.kind = Counts
	return r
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
	s.addTerm(sum, r, i, times(weight, part))
}

// addTerm is add for a part that may be a figure of the input.
func (s *statement) addTerm(sum **quantity, r *role, i int, part term) {
	if *sum == nil {
		*sum = s.newQuantity(r, i, expr{})
	}
	(*sum).amount = (*sum).amount.Plus(part.value())
	s.consists(*sum, part.weight, part.of)
}

// addUp shows the sum of some terms. It exists even if they do not.
func (l line) addUp(r *role, parts side) *quantity {
	sum := l.newQuantity(r, l.index, expr{})
	for _, part := range parts {
		l.addTerm(&sum, r, l.index, part)
	}
	l.showSum(sum)
	return sum
}

// consists tells the proof that a sum has weight × part in it, or the constant weight if part is nil.
func (s *statement) consists(sum *quantity, weight expr, part *quantity) {
	if s.priced {
		*s.links.next() = link{sum, part, weight}
	}
}

// showSum shows a sum that is complete, and returns its amount.
func (s *statement) showSum(sum *quantity) expr {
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
	// play is how much of its amount may be the rounding error of the rule that it takes up.
	play float64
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

// hold makes the proof hold for the plan's amount only, as it does for every whole number.
func (d *decision) hold() { d.least, d.most = d.amount, d.amount }

// atLeast is the rule least ≤ decision, where a blank is zero. In the wording {1} is the amount and {2} the limit.
func (s *statement) atLeast(d *decision, h head, least *domain.Number, w text.Phrase) {
	l := s.lineOf(&d.quantity)
	limit := l.show(h, s.input(least))
	d.narrow(limit, formula.Unlimited())
	if l.exceeds(limit, d.amount, d.amount.Size) {
		l.fault(least.Cell, w, d.amount, limit)
	}
}

// atMost is the rule decision ≤ most, where a blank is no limit.
func (s *statement) atMost(d *decision, h head, most *domain.Number, w text.Phrase) {
	l := s.lineOf(&d.quantity)
	limit := l.show(h, s.limit(most))
	d.narrow(expr{}, limit)
	if l.exceeds(d.amount, limit, d.amount.Size) {
		l.fault(most.Cell, w, d.amount, limit)
	}
}

// upTo is the rule 0 ≤ decision ≤ most, where a blank is no limit.
func (s *statement) upTo(d *decision, h head, most *domain.Number, w text.Phrase) {
	s.notNegative(d, most.Cell, w, formula.Number(most.Or(formula.Unlimited().Value)))
	s.atMost(d, h, most, w)
}

func (s *statement) notNegative(d *decision, at domain.Cell, w text.Phrase, limit expr) {
	if l := s.lineOf(&d.quantity); l.exceeds(expr{}, d.amount, d.amount.Size) {
		l.fault(at, w, d.amount, limit)
	}
}

// absent checks that a decision which the input does not allow is zero, wherever it is given.
func (l line) absent(r *role, f *Figure, i int, at domain.Cell, w text.Phrase) {
	if e, held := l.figure(f, i); held {
		e = l.show(r.head, e)
		if l.differs(e, expr{}, 0) {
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

func (t term) exists() bool { return t.constant || t.of != nil }

func (t term) value() expr {
	if t.constant {
		return t.weight
	}
	return t.weight.Times(t.of.value())
}

func (t term) scaled(factor expr) term {
	t.weight = factor.Times(t.weight)
	return t
}

// side is a sum of terms, on one side of a rule.
type side []term

// weigh adds up a side, and enters each term at a price in the net costs and the bound.
func (l line) weigh(terms side, price expr) (sum expr) {
	for _, t := range terms {
		switch {
		case t.constant:
			sum = sum.Plus(t.weight)
			if l.priced {
				l.proofLine().addToBound(t.weight.Times(price))
			}
		case t.of != nil:
			sum = sum.Plus(t.weight.Times(t.of.amount))
			if l.priced {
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

// inequalityPrice is the line's price of an inequality, which cannot be negative.
func (l line) inequalityPrice(h head, f *Figure, at domain.Cell) expr {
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
	below, above text.Phrase
}

var (
	minHead, maxHead           = perUnit("Min", "Минимум"), perUnit("Max", "Максимум")
	minPriceHead, maxPriceHead = perUnit("Price of Min", "Цена минимума"), perUnit("Price of Max", "Цена максимума")
)

// banded is a figure with the limits of a band.
type banded struct {
	// With a nil base the limits are plain figures. Missed, unless nil, is how far the figure may pass either.
	figure, base, missed *quantity
	least, most          *domain.Number
	// size is that of other figures whose rounding counts.
	size float64
}

// keep states a band. It returns the room that is left on its tighter side, and the size of the terms.
func (l line) keep(b *band, f banded) (room expr, size float64) {
	room, size = formula.Unlimited(), f.size
	limit := func(h head, n *domain.Number) term { return term{l.show(h, l.input(n)), f.base, f.base == nil} }
	if bound := limit(minHead, f.least); f.least.Given {
		price := l.inequalityPrice(minPriceHead, b.prices.least, f.least.Cell)
		got, floor := l.sidesAt(price, side{once(f.figure), once(f.missed)}, side{bound})
		room, size = got.Minus(floor), max(size, got.Size, cancelled(floor))
		if l.exceeds(floor, got, size) {
			l.fault(f.least.Cell, b.below, f.figure.value(), floor)
		}
	}
	if bound := limit(maxHead, f.most); f.most.Given {
		price := l.inequalityPrice(maxPriceHead, b.prices.most, f.most.Cell)
		ceiling, got := l.sidesAt(price, side{bound, once(f.missed)}, side{once(f.figure)})
		room, size = formula.Min(room, ceiling.Minus(got)), max(size, got.Size, cancelled(ceiling))
		if l.exceeds(got, ceiling, size) {
			l.fault(f.most.Cell, b.above, got, ceiling)
		}
	}
	return room, size
}
