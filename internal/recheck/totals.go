package recheck

// Each total that a plan gives is that of its decisions: the first shop's horizon, each kind of
// money by period, as paid and discounted, and the objective.

import (
	"kantor/internal/domain"
	"kantor/internal/text"
)

var periodTopic = &topic{
	list:  periodList,
	title: phrase("Money by period", "Деньги по периодам"),
	proves: phrase(
		"Each period's money is worked out, for the totals to be checked against.",
		"Суммы каждого периода пересчитаны; с ними сверяются итоги."),
	note: phrase(
		"Each kind of money is added up from the sections below, as paid. The capital charge of a period is that of all that has been built so far. The objective counts a period's money times its discount factor.",
		"Каждый вид затрат сложен по разделам ниже, без дисконтирования. Плата за новые мощности начисляется на всё построенное к этому периоду. В целевую функцию суммы периода входят с его множителем дисконтирования."),
}

var totalTopic = &topic{
	list:   &list{noun: phrase("Total", "Показатель")},
	title:  phrase("Totals", "Итоговые суммы"),
	proves: phrase("The totals shown are those of this plan.", "Показанные итоги соответствуют этому плану."),
	note: phrase(
		"Each total is worked out from the inputs and the plan, and compared with the one on the result sheets. A negative cost is a profit.",
		"Каждый итог пересчитан по исходным данным и плану и сверен с листами результатов. Отрицательные затраты — это прибыль."),
}

var workedHead, shownHead = amount("Worked out", "Пересчитано"), amount("Shown", "Показано")

func (s *statement) totals() {
	if s.draft {
		return
	}
	if len(s.shops) > 0 && s.goal != domain.LeastTime {
		s.total(phrase("Horizon, hours", "Горизонт, ч"), Horizon, s.shops[0].horizon)
	}
	name := phrase("Costs less revenue", "Затраты за вычетом выручки")
	switch s.goal {
	case domain.LeastTime:
		name = phrase("Time, hours", "Время, ч")
	case domain.LeastWork:
		name = phrase("Machine hours", "Станко-часы")
	case domain.FewestWorkers:
		name = phrase("Workers", "Рабочие")
	default:
		for _, account := range domain.Accounts {
			sum := s.addUpMoney(account)
			if account.Income {
				s.objective = s.objective.Minus(sum)
			} else {
				s.objective = s.objective.Plus(sum)
			}
		}
	}
	s.objective = s.total(name, Objective, s.objective)
}

// addUpMoney checks the totals of one account, and returns the discounted one.
func (s *statement) addUpMoney(account *domain.Account) expr {
	kind, title := MoneyOf(account), account.Title
	if len(s.in.Periods) == 0 {
		return s.total(title, kind.Discounted, *s.paidInto(account, 0))
	}
	var paid, discounted, before expr
	for t := range s.periods {
		l := s.line(periodTopic, t)
		sum := l.show(accountHead(account), before.Plus(*s.paidInto(account, t)))
		if account == domain.CapitalAccount {
			before = sum
		}
		if shown, held := s.figure(kind.inPeriod, t); held {
			l.compare(kind.inPeriod, t, shown, sum)
		}
		paid, discounted = paid.Plus(sum), discounted.Plus(sum.Times(s.discounts[t]))
	}
	if !s.in.Settings.DiscountRate.Given {
		discounted = paid
	}
	if s.drawing == nil || s.in.Settings.DiscountRate.Given {
		s.total(phrase(title.English+", as paid", title.Russian+", без дисконтирования"), kind.Paid, paid)
	}
	return s.total(title, kind.Discounted, discounted)
}

// total compares a figure, wherever it is given, with what it is worked out to be.
func (s *statement) total(name text.Phrase, f *Figure, worked expr) expr {
	shown, held := s.figure(f, 0)
	if !held && worked.Blank() {
		return worked
	}
	l := s.nextLine(totalTopic, func() string { return s.say(name) })
	worked = l.pin(workedHead, worked)
	if held {
		l.compare(f, 0, l.show(shownHead, shown), worked)
	}
	return worked
}

func (l line) compare(f *Figure, i int, shown, worked expr) {
	if !l.differs(shown, worked, 0) {
		return
	}
	var at domain.Cell
	if l.saved != nil {
		at = l.saved.Cell(l.nameOf(f), i)
	}
	l.report(at, l.Say("This total is {0}, but the plan on the sheets comes to {1}.", "Здесь стоит итог {0}, а план на листах даёт {1}.",
		l.Number(shown.Value), l.Number(worked.Value)))
}
