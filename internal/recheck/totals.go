package recheck

// Each total that a plan gives is that of its decisions: the first shop's horizon, each kind of
// money by period, as paid and discounted, and the objective.

import "kantor/internal/domain"

var periodTopic = &topic{
	list:   periodList,
	title:  words{"Money by period", "Деньги по периодам"},
	proves: words{"Each period's money is worked out, for the totals to be checked against.", "Суммы каждого периода пересчитаны; с ними сверяются итоги."},
	note: words{
		"Each kind of money is added up from the sections below, as paid. The capital charge of a period is that of all that has been built so far. The objective counts a period's money times its discount factor.",
		"Каждый вид затрат сложен по разделам ниже, без дисконтирования. Плата за новые мощности начисляется на всё построенное к этому периоду. В целевую функцию суммы периода входят с его множителем дисконтирования.",
	},
}

var totalTopic = &topic{
	list:   &list{noun: words{"Total", "Показатель"}},
	title:  words{"Totals", "Итоговые суммы"},
	proves: words{"The totals shown are those of this plan.", "Показанные итоги соответствуют этому плану."},
	note: words{
		"Each total is worked out from the inputs and the plan, and compared with the one on the result sheets. A negative cost is a profit.",
		"Каждый итог пересчитан по исходным данным и плану и сверен с листами результатов. Отрицательные затраты — это прибыль.",
	},
}

func (s *statement) totals() {
	if s.draft {
		return
	}
	if len(s.shops) > 0 && s.goal != domain.LeastTime {
		s.total(words{"Horizon, hours", "Горизонт, ч"}, Horizon, s.shops[0].horizon)
	}
	name := words{"Costs less revenue", "Затраты за вычетом выручки"}
	switch s.goal {
	case domain.LeastTime:
		name = words{"Time, hours", "Время, ч"}
	case domain.LeastWork:
		name = words{"Machine hours", "Станко-часы"}
	case domain.FewestWorkers:
		name = words{"Workers", "Рабочие"}
	default:
		for _, kind := range kindsOfMoney {
			if sum := s.addUpMoney(kind); kind == Revenue {
				s.objective = s.objective.Minus(sum)
			} else {
				s.objective = s.objective.Plus(sum)
			}
		}
	}
	s.objective = s.total(name, Objective, s.objective)
}

// addUpMoney checks the totals of one kind, and returns the discounted one.
func (s *statement) addUpMoney(kind *Money) expr {
	if len(s.in.Periods) == 0 {
		return s.total(kind.words, kind.Discounted, s.paid[0][kind.index])
	}
	var paid, discounted, before expr
	for t := range s.paid {
		l := s.line(periodTopic, t)
		sum := l.show(head{kind.words, Amounts}, before.Plus(s.paid[t][kind.index]))
		if kind == CapitalCost {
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
		s.total(words{kind.english + ", as paid", kind.russian + ", без дисконтирования"}, kind.Paid, paid)
	}
	return s.total(kind.words, kind.Discounted, discounted)
}

// total compares a figure, wherever it is given, with what it is worked out to be.
func (s *statement) total(name words, f *Figure, worked expr) expr {
	shown, held := s.figure(f, 0)
	if !held && worked.Blank() {
		return worked
	}
	l := s.nextLine(totalTopic, func() string { return s.say(name) })
	if worked = l.pin(amount("Worked out", "Пересчитано"), worked); held {
		l.compare(f, 0, l.show(amount("Shown", "Показано"), shown), worked)
	}
	return worked
}

func (l line) compare(f *Figure, i int, shown, worked expr) {
	if !l.differs(shown, worked, 0) {
		return
	}
	var at domain.Cell
	if l.cellOf != nil {
		at = l.cellOf(f, i)
	}
	l.report(at, l.Say("This total is {0}, but the plan on the sheets comes to {1}.", "Здесь стоит итог {0}, а план на листах даёт {1}.",
		l.Number(shown.Value), l.Number(worked.Value)))
}
