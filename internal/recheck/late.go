package recheck

// A delivery may be late if its period has a Late cost and is not the last.
//
//	0 ≤ late[t] ≤ late[t−1] + delivered[t]        it costs Late cost × late[t]
//
// Each customer is owed apart. The first planned period starts with what Actuals says is owed.

import "kantor/internal/domain"

func newLateTopic(of *list) *topic {
	return &topic{
		list:   of,
		title:  phrase("Late deliveries", "Опоздания"),
		proves: phrase("Only what was asked for is owed.", "Задолженность возникает только по заказанному."),
		note: phrase(
			"What is owed at the end of a period is at most what was owed before and what this period books as delivered. Nothing is owed at the end.",
			"Задолженность на конец периода не больше прежней задолженности и поставок, учтённых в этом периоде. В конце задолженности нет."),
	}
}

var overdue = phrase(
	"{1} of {0} is owed, and may be between 0 and {2}.",
	"Задолженность по продукту {0} равна {1}, а допустима от 0 до {2}.")

func (s *statement) late() {
	for i := range s.sales {
		s.owe(i)
	}
	for i := range s.sales {
		sale, l := &s.sales[i], s.line(s.layout.late.topic, i)
		if sale.late == nil {
			continue
		}
		cost := &sale.row.LateCost
		l.show(owedRole.head, sale.owed.value())
		l.show(deliveredRole.head, sale.delivered.amount)
		price := l.inequalityPrice(perUnit("Price of owing more", "Цена роста задолженности"), s.layout.latePrice, cost.Cell)
		most, late := l.sidesAt(price, side{sale.owed, once(sale.delivered)}, side{once(sale.late)})
		if l.exceeds(expr{}, late, late.Size) || l.exceeds(late, most, max(late.Size, wantedOf(sale.row).Value)) {
			l.fault(cost.Cell, overdue, late, most)
		}
		s.pay(domain.LateAccount, sale.late, cost, one)
	}
}

// owe decides what is late of sale i, and hands it on to the next period.
func (s *statement) owe(i int) {
	sale, r := &s.sales[i], s.layout.late
	about, cost := &s.labels.Products[sale.product], &sale.row.LateCost
	figure, item := s.saleFigure(i, SaleLate, Late)
	if !cost.Given || about.Period == s.periods-1 {
		s.line(s.layout.delivered.topic, i).absent(r, figure, item, cost.Cell, overdue)
		return
	}
	sale.late = &s.decide(r, i, s.line(r.topic, i).read(r.head, figure, item), cost).quantity
	s.addToProduct(&s.products[sale.product].late, lateRole, sale.product, sale.late)
	k, found := s.need(s.productIndex, &about.Name, domain.Place{Site: about.Site, Period: about.Period + 1})
	if !found {
		return
	}
	s.addToProduct(&s.products[k].owed, owedRole, k, sale.late)
	if next := s.findSale(k, sale.row.Customer.Text); next != domain.None {
		s.sales[next].owed = once(sale.late)
	}
}
