package recheck

// A delivery may be late if its period has a Late cost and is not the last.
//
//	0 ≤ late[t] ≤ late[t−1] + delivered[t]        it costs Late cost × late[t]

import "kantor/internal/domain"

var lateTopic = &topic{
	list:   productList,
	title:  words{"Late deliveries", "Опоздания"},
	proves: words{"Only what was asked for is owed.", "Задолженность возникает только по заказанному."},
	note: words{
		"What is owed at the end of a period is at most what was owed before and what this period books as delivered. Nothing is owed at the end.",
		"Задолженность на конец периода не больше прежней задолженности и поставок, учтённых в этом периоде. В конце задолженности нет.",
	},
}

var (
	lateRole  = newRole(lateTopic, "Late", "Опоздание")
	owedHead  = amount("Owed before", "Прежняя задолженность")
	latePrice = priceOf("late price", countProducts, func(p *domain.Prices) []float64 { return p.Late })

	overdue = words{"{1} of {0} is owed, and may be between 0 and {2}.", "Задолженность по продукту {0} равна {1}, а допустима от 0 до {2}."}
)

func (s *statement) late() {
	for k := range s.products {
		p, about := &s.products[k], &s.labels.Products[k]
		if !p.demand.LateCost.Given || about.Period == s.periods-1 {
			s.line(demandTopic, k).absent(lateRole, Late, p.demand.LateCost.Cell, overdue)
			continue
		}
		p.late = &s.decideFrom(lateRole, Late, k, &p.demand.LateCost).quantity
		if next := s.later(&about.Name, about.Place); next != nil {
			next.owed = p.late
		}
	}
	for k := range s.products {
		p, l := &s.products[k], s.line(lateTopic, k)
		if p.late == nil {
			continue
		}
		l.show(owedHead, p.owed.value())
		l.show(deliveredRole.head, p.delivered.amount)
		price := l.premium(perUnit("Price of owing more", "Цена роста задолженности"), latePrice, p.demand.LateCost.Cell)
		most, late := l.sidesAt(price, side{once(p.owed), once(p.delivered)}, side{once(p.late)})
		if l.exceeds(expr{}, late, late.Size) || l.exceeds(late, most, max(late.Size, p.demand.Demand.Value)) {
			l.fault(p.demand.LateCost.Cell, overdue, late, most)
		}
		s.pay(LateCost, p.late, &p.demand.LateCost, one)
	}
}
