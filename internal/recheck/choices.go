package recheck

// A method with a Fixed cost or a Min if used, or one that a limit or a ramp counts, is in use (1) or not (0).
//
//	Min if used × in use ≤ level        level × (1 − in use) = 0        it costs Fixed cost × in use
//
// With a Batch size the level is a whole multiple of it. An offer's order is held in the same way.
// The proof holds for these whole numbers only.

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/text"
)

var choiceTopic = &topic{
	list:  methodList,
	title: phrase("Choices and batches", "Выбор способов и партии"),
	proves: phrase(
		"A method that is not in use makes nothing, and batches are whole.",
		"Неработающий способ ничего не выпускает, а партии целые."),
	note: phrase(
		"In use is 1 or 0. At 1 the method pays its Fixed cost and reaches Min if used; at 0 its level is zero. With a Batch size the level is a whole multiple of it.",
		"«В работе» — это 1 или 0. При 1 способ несёт постоянные затраты и достигает минимума при работе; при 0 его объём равен нулю. Если задан размер партии, объём ему кратен."),
}

// switchable is one kind of amount that may be a choice, or come in batches.
type switchable struct {
	inUse  *role
	figure *Figure
	amount head
	// In the wordings {1} is the amount, and {2} its least or the size of a batch.
	tooLittle, notInUse, notWhole text.Phrase
}

var switchableLevel = &switchable{
	inUse: newCountRole(choiceTopic, "In use", "В работе"), figure: InUse, amount: levelRole.head,
	tooLittle: phrase(
		"{0} is in use at {1}, below its least level of {2} when in use.",
		"Способ {0} работает с объёмом {1}, это меньше минимума при работе {2}."),
	notInUse: phrase("{0} runs at {1}, but is not counted as in use.", "Объём способа {0} равен {1}, но он не числится в работе."),
	notWhole: phrase(
		"{0} runs at {1}, which is not a whole number of batches of {2}.",
		"Объём способа {0}, равный {1}, не складывается из целых партий по {2}."),
}

func (s *statement) choices() {
	for j := range s.methods {
		m, about := &s.methods[j], &s.labels.Methods[j]
		if m.cost.Fixed.Given || m.capacity.MinIfUsed.Given || s.isCounted(domain.MeasureInUse, about.Name.Text) {
			m.inUse = s.choose(switchableLevel, m.level, &m.cost.Fixed, &m.capacity.MinIfUsed)
			s.tally(domain.MeasureInUse, about.Name.Text, about.Place, once(m.inUse))
		}
		s.batch(switchableLevel, m.level, &m.capacity.BatchSize)
	}
}

// decideYesOrNo is a decision that is 1 or 0.
func (s *statement) decideYesOrNo(r *role, f *Figure, i int, cost *domain.Number) *quantity {
	on, l := s.decideFrom(r, f, i, cost), s.line(r.topic, i)
	on.hold()
	if !l.within(formula.Abs(on.amount.Times(one.Minus(on.amount))), 0) {
		l.fault(cost.Cell, phrase(
			"{0} is either in use or not, and the plan has {1}.",
			"Позиция {0} либо в работе, либо нет, а в плане стоит {1}."), on.amount)
	}
	return &on.quantity
}

// decideInUse is a yes-or-no decision with its Fixed cost.
func (s *statement) decideInUse(r *role, f *Figure, i int, fixed *domain.Number) *quantity {
	s.whole.Choices = true
	on := s.decideYesOrNo(r, f, i, fixed)
	s.pay(domain.FixedAccount, on, fixed, one)
	return on
}

// onlyIf is the rule that an amount is zero unless something is on. It reports whether that holds.
func (l line) onlyIf(on *quantity, d *decision) bool {
	if on.amount.Value == 0 {
		d.narrow(expr{}, on.amount)
	}
	return !l.exceeds(d.amount.Times(one.Minus(on.amount)), expr{}, d.amount.Size)
}

// choose states whether an amount is in use, and returns that decision.
func (s *statement) choose(kind *switchable, d *decision, fixed, minIfUsed *domain.Number) *quantity {
	l := s.line(kind.inUse.topic, int(d.index))
	got := l.show(kind.amount, d.amount)
	on := s.decideInUse(kind.inUse, kind.figure, l.index, fixed)
	least := l.show(amount("Min if used", "Минимум при работе"), s.input(minIfUsed)).Times(on.amount)
	d.narrow(least, formula.Unlimited())
	l.notBelow(got, least, minIfUsed.Cell, kind.tooLittle)
	if !l.onlyIf(on, d) {
		l.fault(fixed.Cell, kind.notInUse, got)
	}
	return on
}

// batch states that an amount is a whole multiple of a size, if that is given.
func (s *statement) batch(kind *switchable, d *decision, batchSize *domain.Number) {
	if !(batchSize.Value > 0) {
		return
	}
	s.whole.Batches = true
	l := s.line(kind.inUse.topic, int(d.index))
	got, size := l.show(kind.amount, d.amount), l.show(amount("Batch size", "Размер партии"), s.input(batchSize))
	whole := l.show(count("Batches", "Партий"), formula.Round(got.Over(size), 0)).Times(size)
	d.narrow(whole, whole)
	if l.differs(got, whole, 0) {
		l.fault(batchSize.Cell, kind.notWhole, got, size)
	}
}
