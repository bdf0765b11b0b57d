package recheck

//	opening + made + bought + received + receipts + late[t] = used + delivered + surplus + sent + stock[t] + late[t−1]

import "kantor/internal/domain"

var balanceTopic = &topic{
	list:   productList,
	title:  phrase("Balances", "Балансы"),
	proves: phrase("What is made and bought of each product is all accounted for.", "По каждому продукту приход равен расходу."),
	note: phrase(
		"The columns before Used are what comes in, and they add up to the others, which are what goes out. Made and used are each yield times its method's level, and used includes what goes into blends. Made, bought and received count what arrives in the period, also from the past.",
		"Столбцы до «Расхода» — это приход; в сумме они равны остальным столбцам. Производство и расход — это выход, умноженный на объём способа; в расход входит и то, что идёт в смеси. Произведённое, закупленное и полученное учтено по времени прибытия, в том числе начатое в прошлом."),
}

var (
	madeRole, usedRole       = newRole(balanceTopic, "Made", "Произведено"), newRole(balanceTopic, "Used", "Расход")
	sentRole, receivedRole   = newRole(balanceTopic, "Sent", "Отправлено"), newRole(balanceTopic, "Received", "Получено")
	boughtRole, receiptsRole = newRole(balanceTopic, "Bought", "Закуплено"), newRole(balanceTopic, "Receipts", "Поступления")
	lateRole, owedRole       = newRole(balanceTopic, "Late", "Опоздание"), newRole(balanceTopic, "Owed before", "Прежняя задолженность")
	deliveredRole            = newRole(balanceTopic, "Delivered", "Поставлено")

	// productPrice is in every proof.
	productPrice = priceOf("product price", countProducts, func(p *domain.Prices) []float64 { return p.Products })
)

// post adds a term to one sum of a product's balance, and returns the product. In the past it only tallies it, and returns None.
func (s *statement) post(measure domain.Measure, name *domain.Name, at domain.Place, part term) (k int) {
	if at.Period < 0 {
		s.tally(measure, name.Text, at, part)
		return domain.None
	}
	k, found := s.need(s.productIndex, name, at)
	if !found {
		return domain.None
	}
	switch p := &s.products[k]; measure {
	case domain.MeasureMade:
		s.addTerm(&p.made, madeRole, k, part)
	case domain.MeasureUsed:
		s.addTerm(&p.used, usedRole, k, part)
	case domain.MeasureBought:
		s.addTerm(&p.bought, boughtRole, k, part)
	case domain.MeasureReceived:
		s.addTerm(&p.received, receivedRole, k, part)
	default:
		s.addTerm(&p.receipts, receiptsRole, k, part)
	}
	return k
}

func (s *statement) balances() {
	for k := range s.products {
		p, l := &s.products[k], s.line(balanceTopic, k)
		if s.drawing != nil {
			l.showBalance(p)
		}
		in, out := l.sidesAt(l.price(perUnit("Shadow price", "Теневая цена"), productPrice, k),
			side{p.opening, once(p.made), once(p.bought), once(p.received), once(p.receipts), once(p.late)},
			side{once(p.used), once(p.delivered), once(p.surplus), once(p.sent), once(p.stock), once(p.owed)})
		if !s.draft && l.differs(in, out, p.wanted.Value) {
			l.fault(wantedOf(p.row).Cell, phrase(
				"{0} does not balance: {1} is made and bought, and {2} is used, delivered and left over.",
				"Баланс продукта {0} не сходится: произведено и закуплено {1}, а израсходовано, поставлено и осталось {2}."), in, out)
		}
		if !s.draft && s.detailed() {
			l.compareBalance(p)
		}
		if s.wanted != nil {
			s.tallyBalance(p, &s.labels.Products[k])
		}
	}
}

func (s *statement) tallyBalance(p *product, about *domain.Product) {
	tally := func(measure domain.Measure, q *quantity) { s.tally(measure, about.Name.Text, about.Place, once(q)) }
	tally(domain.MeasureMade, p.made)
	tally(domain.MeasureUsed, p.used)
	tally(domain.MeasureBought, p.bought)
	tally(domain.MeasureDelivered, p.delivered)
	tally(domain.MeasureStock, p.stock)
	tally(domain.MeasureSent, p.sent)
	tally(domain.MeasureReceived, p.received)
}

// compareBalance checks the sums that the plan gives for a product.
func (l line) compareBalance(p *product) {
	compare := func(f *Figure, measure domain.Measure, worked expr) {
		shown, held := l.figure(f, l.index)
		if !held || !l.differs(shown, worked, 0) {
			return
		}
		word := measure.Label(l.in.Language)
		l.fault(domain.Cell{}, phrase(
			"The plan gives {1} as "+word+" of {0}, and its decisions come to {2}.",
			"В плане показатель «"+word+"» у продукта {0} равен {1}, а по его решениям выходит {2}."), shown, worked)
	}
	compare(Opening, domain.MeasureOpening, p.opening.value())
	compare(Made, domain.MeasureMade, p.made.value())
	compare(Bought, domain.MeasureBought, p.bought.value())
	compare(Received, domain.MeasureReceived, p.received.value())
	compare(Receipts, domain.MeasureReceipts, p.receipts.value())
	compare(Late, domain.MeasureLate, p.late.value())
	compare(Used, domain.MeasureUsed, p.used.value())
	compare(Delivered, domain.MeasureDelivered, p.delivered.value())
	compare(Shortage, domain.MeasureShortage, p.shortage)
	compare(Sent, domain.MeasureSent, p.sent.value())
	compare(Owed, domain.MeasureOwed, p.owed.value())
}

// showBalance gives every part a column, in the order of the equation.
func (l line) showBalance(p *product) {
	show := func(r *role, q *quantity) {
		cell := l.show(r.head, q.value())
		if q != nil && q.role == r {
			q.amount = cell
		}
	}
	l.show(amount("Opening stock", "Запас на начало"), p.opening.value())
	show(madeRole, p.made)
	show(boughtRole, p.bought)
	show(receivedRole, p.received)
	show(receiptsRole, p.receipts)
	show(lateRole, p.late)
	show(usedRole, p.used)
	show(deliveredRole, p.delivered)
	l.show(l.layout.surplus.head, p.surplus.value())
	show(sentRole, p.sent)
	l.show(stockRole.head, p.stock.value())
	show(owedRole, p.owed)
}
