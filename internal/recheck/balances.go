package recheck

//	opening + made + bought + received + late[t] = used + delivered + surplus + sent + stock[t] + late[t−1]

import "kantor/internal/domain"

var balanceTopic = &topic{
	list:   productList,
	title:  words{"Balances", "Балансы"},
	proves: words{"What is made and bought of each product is all accounted for.", "По каждому продукту приход равен расходу."},
	note: words{
		"The columns before Used are what comes in, and they add up to the others, which are what goes out. Made and used are each yield times its method's level, and used includes what goes into blends.",
		"Столбцы до «Расхода» — это приход; в сумме они равны остальным столбцам. Производство и расход — это выход, умноженный на объём способа; в расход входит и то, что идёт в смеси.",
	},
}

var (
	madeRole, usedRole     = newRole(balanceTopic, "Made", "Произведено"), newRole(balanceTopic, "Used", "Расход")
	sentRole, receivedRole = newRole(balanceTopic, "Sent", "Отправлено"), newRole(balanceTopic, "Received", "Получено")

	// ProductPrice is in every proof.
	ProductPrice = priceOf("product price", countProducts, func(p *domain.Prices) []float64 { return p.Products })
)

func (s *statement) balances() {
	for k := range s.products {
		p, l := &s.products[k], s.line(balanceTopic, k)
		if s.drawing != nil {
			l.showBalance(p)
		}
		in, out := l.sidesAt(l.price(perUnit("Shadow price", "Теневая цена"), ProductPrice, k),
			side{p.opening, once(p.made), once(p.bought), once(p.received), once(p.late)},
			side{once(p.used), once(p.delivered), once(p.surplus), once(p.sent), once(p.stock), once(p.owed)})
		if !s.draft && l.differs(in, out, p.demand.Demand.Value) {
			l.fault(p.demand.Demand.Cell, words{
				"{0} does not balance: {1} is made and bought, and {2} is used, delivered and left over.",
				"Баланс продукта {0} не сходится: произведено и закуплено {1}, а израсходовано, поставлено и осталось {2}.",
			}, in, out)
		}
	}
}

// showBalance gives every part a column, in the order of the equation.
func (l line) showBalance(p *product) {
	opening := p.opening.weight
	if !p.opening.constant {
		opening = opening.Times(p.opening.of.value())
	}
	l.show(amount("Opening stock", "Запас на начало"), opening)
	sum := func(r *role, q *quantity) {
		if e := l.show(r.head, q.value()); q != nil {
			q.amount = e
		}
	}
	sum(madeRole, p.made)
	sum(boughtRole, p.bought)
	sum(receivedRole, p.received)
	l.show(lateRole.head, p.late.value())
	sum(usedRole, p.used)
	l.show(deliveredRole.head, p.delivered.value())
	l.show(surplusRole.head, p.surplus.value())
	sum(sentRole, p.sent)
	l.show(stockRole.head, p.stock.value())
	l.show(owedHead, p.owed.value())
}
