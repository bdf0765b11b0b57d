package recheck

// The money of the k-th period counts in the objective divided by (1 + Discount rate)^(k−1).

import "kantor/internal/domain"

// Money is one kind of cost, or the revenue.
type Money struct {
	// Discounted is its part of the objective, and Paid its sum as paid.
	Discounted, Paid *Figure
	inPeriod         *Figure
	words
	index int
}

// The kinds of money, in the order of the totals.
var (
	OperatingCost = newMoney(0, "operating cost", words{"Operating costs", "Текущие затраты"}, func(m *domain.Money) float64 { return m.Operating })
	CapitalCost   = newMoney(1, "capital cost", words{"Capital charge", "Плата за новые мощности"}, func(m *domain.Money) float64 { return m.Capital })
	MachineCost   = newMoney(2, "machine cost", words{"Machine costs", "Работа станков"}, func(m *domain.Money) float64 { return m.Machines })
	PurchaseCost  = newMoney(3, "purchase cost", words{"Purchases", "Закупки"}, func(m *domain.Money) float64 { return m.Purchases })
	ShortageCost  = newMoney(4, "shortage cost", words{"Shortage costs", "Затраты на дефицит"}, func(m *domain.Money) float64 { return m.Shortage })
	SurplusCost   = newMoney(5, "surplus cost", words{"Surplus costs", "Затраты на излишки"}, func(m *domain.Money) float64 { return m.Surplus })
	FixedCost     = newMoney(6, "fixed cost", words{"Fixed costs", "Постоянные затраты"}, func(m *domain.Money) float64 { return m.Fixed })
	HoldingCost   = newMoney(7, "holding cost", words{"Holding costs", "Затраты на хранение"}, func(m *domain.Money) float64 { return m.Holding })
	LateCost      = newMoney(8, "late cost", words{"Late costs", "Затраты на опоздание"}, func(m *domain.Money) float64 { return m.Late })
	FreightCost   = newMoney(9, "freight", words{"Freight", "Затраты на перевозки"}, func(m *domain.Money) float64 { return m.Freight })
	PayCost       = newMoney(10, "pay", words{"Pay", "Оплата труда"}, func(m *domain.Money) float64 { return m.Pay })
	Revenue       = newMoney(11, "revenue", words{"Revenue", "Выручка"}, func(m *domain.Money) float64 { return m.Revenue })

	kindsOfMoney = [...]*Money{
		OperatingCost, CapitalCost, MachineCost, PurchaseCost, ShortageCost, SurplusCost, FixedCost, HoldingCost, LateCost, FreightCost, PayCost, Revenue,
	}
)

func newMoney(index int, name string, title words, part func(*domain.Money) float64) *Money {
	return &Money{
		index: index, words: title,
		Discounted: single(name, func(p *domain.Plan) float64 { return part(&p.Money) }),
		Paid:       single(name+" as paid", func(p *domain.Plan) float64 { return part(&p.Paid) }),
		inPeriod:   ofPlan(name+" by period", countPeriods, func(p *domain.Plan) []domain.Money { return p.Periods }, part),
	}
}

// accounts add up the objective.
type accounts struct {
	// discounts are the periods' factors, and remaining the sums of them from each period on.
	discounts, remaining []expr
	// paid is by period and kind. The capital charge stands only in the period in which it starts.
	paid      [][len(kindsOfMoney)]expr
	objective expr
}

var periodList = &list{
	noun: words{"Period", "Период"}, count: countPeriods,
	label: func(p *domain.Plant, t int) label {
		return label{name: p.Periods[t].Name, at: domain.Place{Site: domain.None, Period: domain.None}}
	},
}

func (s *statement) discounting() {
	s.discounts, s.remaining, s.paid = make([]expr, s.periods), make([]expr, s.periods), make([][len(kindsOfMoney)]expr, s.periods)
	if s.discounts[0], s.remaining[0] = one, one; len(s.in.Periods) == 0 {
		return
	}
	factor, growth := one, one.Plus(s.input(&s.in.Settings.DiscountRate))
	for t := range s.discounts {
		s.discounts[t] = s.line(periodTopic, t).show(perUnit("Discount factor", "Множитель дисконтирования"), factor)
		factor = s.discounts[t].Over(growth)
	}
	var sum expr
	for t := s.periods - 1; t >= 0; t-- {
		sum = s.line(periodTopic, t).show(perUnit("This and later factors", "Сумма множителей отсюда"), s.discounts[t].Plus(sum))
		s.remaining[t] = sum
	}
}

// pay books rate × per for each unit of a quantity, if the goal counts money.
func (s *statement) pay(kind *Money, q *quantity, rate *domain.Number, per expr) {
	if !rate.Given || !s.costs() {
		return
	}
	l, unit, t := s.lineOf(q), s.input(rate).Times(per), 0
	if s.periods > 1 {
		t = l.topic.list.label(s.labels, l.index).at.Period
	}
	paid := &s.paid[t][kind.index]
	if *paid = paid.Plus(l.show(head{kind.words, Amounts}, unit.Times(q.amount))); !s.priced {
		return
	}
	switch kind {
	case Revenue:
		q.net = q.net.Minus(unit.Times(s.discounts[t]))
	case CapitalCost:
		q.net = q.net.Plus(unit.Times(s.remaining[t]))
	default:
		q.net = q.net.Plus(unit.Times(s.discounts[t]))
	}
}

// count adds a quantity to an objective that is not money.
func (s *statement) count(q *quantity) {
	s.objective, q.net = s.objective.Plus(q.amount), q.net.Plus(one)
}
