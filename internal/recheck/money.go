package recheck

// The money of the k-th planned period counts in the objective divided by (1 + Discount rate)^(k−1).

import (
	"cmp"

	"kantor/internal/domain"
)

// Money is the figures of one account.
type Money struct {
	// Discounted is its part of the objective, and Paid its sum as paid.
	Discounted, Paid *Figure
	inPeriod         *Figure
	// index is its place in domain.Accounts.
	index int
}

// MoneyOf gives the figures of an account.
func MoneyOf(account *domain.Account) *Money { return moneys[account] }

// releasedNames are the figures' names in the records of released workbooks, where they are not the accounts'.
var releasedNames = map[string]string{
	"operating": "operating cost", "capital": "capital cost", "machines": "machine cost", "purchases": "purchase cost",
	"shortage": "shortage cost", "surplus": "surplus cost", "fixed": "fixed cost", "holding": "holding cost", "late": "late cost",
}

var moneys = func() map[*domain.Account]*Money {
	all := map[*domain.Account]*Money{}
	for index, account := range domain.Accounts {
		name := cmp.Or(releasedNames[account.Name], account.Name)
		part := func(m *domain.Money) float64 { return *account.In(m) }
		all[account] = &Money{
			index:      index,
			Discounted: single(name, func(p *domain.Plan) float64 { return part(&p.Money) }),
			Paid:       single(name+" as paid", func(p *domain.Plan) float64 { return part(&p.Paid) }),
			inPeriod:   ofPlan(name+" by period", countPeriods, func(p *domain.Plan) []domain.Money { return p.Periods }, part),
		}
	}
	return all
}()

// accounts add up the objective.
type accounts struct {
	// discounts are the periods' factors, and remaining the sums of them from each period on.
	discounts, remaining []expr
	// paid is by period and then by account. The capital charge stands only in the period in which it starts.
	paid      []expr
	objective expr
}

func (a *accounts) paidInto(account *domain.Account, period int) *expr {
	return &a.paid[period*len(domain.Accounts)+MoneyOf(account).index]
}

func accountHead(account *domain.Account) head { return head{account.Title, Amounts} }

var periodList = &list{
	noun: phrase("Period", "Период"), count: countPeriods,
	label: func(p *domain.Plant, t int) label {
		return label{name: p.Periods[t].Name, at: nowhere}
	},
}

func (s *statement) discounting() {
	s.discounts, s.remaining, s.paid = make([]expr, s.periods), make([]expr, s.periods), make([]expr, s.periods*len(domain.Accounts))
	s.discounts[0], s.remaining[0] = one, one
	if len(s.in.Periods) == 0 {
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

// pay books rate × per for each unit of a quantity, in the period of its entry.
func (s *statement) pay(account *domain.Account, q *quantity, rate *domain.Number, per expr) {
	if rate.Given && s.costs() {
		s.charge(account, accountHead(account), q, s.input(rate).Times(per), s.periodOfLine(s.lineOf(q)))
	}
}

func (s *statement) periodOfLine(l line) int {
	if s.periods == 1 {
		return 0
	}
	return l.topic.list.label(s.labels, l.index).at.Period
}

// charge books a sum for each unit of a quantity, and shows it under a head, if the goal counts money.
func (s *statement) charge(account *domain.Account, h head, q *quantity, unit expr, period int) {
	if unit.Blank() || !s.costs() {
		return
	}
	paid := s.paidInto(account, period)
	*paid = paid.Plus(s.lineOf(q).show(h, unit.Times(q.amount)))
	if !s.priced {
		return
	}
	discount := s.discounts[period]
	if account == domain.CapitalAccount {
		discount = s.remaining[period]
	}
	cost := unit.Times(discount).Times(s.order[s.goalAt].factor)
	if account.Income {
		q.net = q.net.Minus(cost)
	} else {
		q.net = q.net.Plus(cost)
	}
}

// count adds a quantity to a goal that is not money.
func (s *statement) count(q *quantity) {
	s.objective, q.net = s.objective.Plus(q.amount), q.net.Plus(s.order[s.goalAt].factor)
}
