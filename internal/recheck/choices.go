package recheck

// A method with a Fixed cost or a Min if used, or one that a limit counts, is in use (1) or not (0).
//
//	Min if used × in use ≤ level        level × (1 − in use) = 0        it costs Fixed cost × in use
//
// With a Batch size the level is a whole multiple of it. The proof holds for these whole numbers only.

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

var choiceTopic = &topic{
	list:   methodList,
	title:  words{"Choices and batches", "Выбор способов и партии"},
	proves: words{"A method that is not in use makes nothing, and batches are whole.", "Неработающий способ ничего не выпускает, а партии целые."},
	note: words{
		"In use is 1 or 0. At 1 the method pays its Fixed cost and reaches Min if used; at 0 its level is zero. With a Batch size the level is a whole multiple of it.",
		"«В работе» — это 1 или 0. При 1 способ несёт постоянные затраты и достигает минимума при работе; при 0 его объём равен нулю. Если задан размер партии, объём ему кратен.",
	},
}

var inUseRole = newSwitchRole(choiceTopic)

func newSwitchRole(t *topic) *role {
	r := newRole(t, "In use", "В работе")
	r.head.kind = Counts
	return r
}

// decideInUse is a yes-or-no decision with its Fixed cost.
func (s *statement) decideInUse(r *role, f *Figure, i int, fixed *domain.Number) *quantity {
	s.whole.Choices = true
	on, l := s.decideFrom(r, f, i, fixed), s.line(r.topic, i)
	if on.fix(on.amount); !l.within(formula.Abs(on.amount.Times(one.Minus(on.amount))), 0) {
		l.fault(fixed.Cell, words{"{0} is either in use or not, and the plan has {1}.", "Позиция {0} либо в работе, либо нет, а в плане стоит {1}."}, on.amount)
	}
	s.pay(FixedCost, &on.quantity, fixed, one)
	return &on.quantity
}

func (s *statement) choices() {
	counted := s.countedInUse()
	for j := range s.methods {
		m := &s.methods[j]
		if m.cost.Fixed.Given || m.capacity.MinIfUsed.Given || counted[s.labels.Methods[j].Name.Text] {
			s.choose(s.line(choiceTopic, j), m)
		}
		if m.capacity.BatchSize.Value > 0 {
			s.batch(s.line(choiceTopic, j), m)
		}
	}
}

func (s *statement) choose(l line, m *method) {
	level := l.show(levelRole.head, m.level.amount)
	m.inUse = s.decideInUse(inUseRole, InUse, l.index, &m.cost.Fixed)
	on := m.inUse.amount
	least := l.show(amount("Min if used", "Минимум при работе"), s.input(&m.capacity.MinIfUsed)).Times(on)
	if l.exceeds(least, level, level.Size) {
		l.fault(m.capacity.MinIfUsed.Cell, words{
			"{0} is in use at {1}, below its least level of {2} when in use.", "Способ {0} работает с объёмом {1}, это меньше минимума при работе {2}.",
		}, level, least)
	}
	if l.exceeds(level.Times(one.Minus(on)), expr{}, level.Size) {
		l.fault(m.cost.Fixed.Cell, words{"{0} runs at {1}, but is not counted as in use.", "Объём способа {0} равен {1}, но он не числится в работе."}, level)
	}
	most := formula.Unlimited()
	if on.Value == 0 {
		most = on
	}
	m.level.narrow(least, most)
}

func (s *statement) batch(l line, m *method) {
	s.whole.Batches = true
	level, size := l.show(levelRole.head, m.level.amount), l.show(amount("Batch size", "Размер партии"), s.input(&m.capacity.BatchSize))
	whole := l.show(count("Batches", "Партий"), formula.Round(level.Over(size), 0)).Times(size)
	if m.level.narrow(whole, whole); l.differs(level, whole, 0) {
		l.fault(m.capacity.BatchSize.Cell, words{
			"{0} runs at {1}, which is not a whole number of batches of {2}.", "Объём способа {0}, равный {1}, не складывается из целых партий по {2}.",
		}, level, size)
	}
}
