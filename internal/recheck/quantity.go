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
	s.floor(d, s.lineOf(&d.quantity).show(h, s.input(least)), least.Cell, w)
}

// floor is atLeast for a limit that is worked out.
func (s *statement) floor(d *decision, least expr, at domain.Cell, w text.Phrase) {
	d.narrow(least, formula.Unlimited())
	s.lineOf(&d.quantity).notBelow(d.amount, least, at, w)
}

// atMost is the rule decision ≤ most, where a blank is no limit.
func (s *statement) atMost(d *decision, h head, most *domain.Number, w text.Phrase) {
	l := s.lineOf(&d.quantity)
	limit := l.show(h, s.limit(most))
	d.narrow(expr{}, limit)
	l.notAbove(d.amount, limit, most.Cell, w)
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
		l.equal(e, expr{}, at, w)
	}
}
