package recheck

//	Min ≤ purchase ≤ Available      for each offer; it costs Price × purchase
//	bought = Σ purchase

import "kantor/internal/domain"

var offerList = proven(list{
	noun: words{"Product", "Продукт"}, count: countOffers,
	label: func(p *domain.Plant, i int) label {
		product := &p.Products[p.Offers[i].Product]
		return label{product.Name, p.Offers[i].Row.Supplier.Text, product.Place}
	},
}, words{"purchases", "закупки"}, words{
	"A purchase's net cost is its Price less the product's shadow price. Each offer adds what it would cost at its cheapest amount.",
	"Чистые затраты на закупку — это её цена за вычетом теневой цены продукта. Каждое предложение вносит свои затраты при самом выгодном количестве.",
})

var supplyTopic = &topic{
	list:   offerList,
	title:  words{"Supply", "Ресурсы"},
	proves: words{"Each purchase keeps its limits.", "Каждая закупка не выходит за свои границы."},
	note:   words{"There is a row for each offer on Supply. A blank limit is no limit.", "Здесь по строке на каждое предложение с листа ресурсов. Пустой предел ничего не ограничивает."},
}

var (
	purchaseRole = newRole(supplyTopic, "Bought", "Закуплено")
	boughtRole   = newRole(balanceTopic, "Bought", "Закуплено")

	underbought = words{"{1} of {0} is bought, and at least {2} must be.", "Закуплено {1} ресурса {0}, а нужно не меньше {2}."}
	overbought  = words{"{1} of {0} is bought, and {2} is available.", "Закуплено {1} ресурса {0}, а доступно {2}."}
)

func (s *statement) offer(purchase *decision, row *domain.SupplyRow) {
	s.atLeast(purchase, amount("Min", "Минимум"), &row.Min, underbought)
	s.atMost(purchase, amount("Available", "Доступно"), &row.Available, overbought)
	s.pay(PurchaseCost, &purchase.quantity, &row.Price, one)
}

func (s *statement) supply() {
	rows, offered := s.layOffers()
	for i, row := range rows {
		if row == nil {
			continue
		}
		// Format 1 gives a product's one offer only as the product's Bought.
		k, figure, item := s.labels.Offers[i].Product, Purchase, i
		if offered[k] == 1 {
			figure, item = Bought, k
		}
		purchase := s.decide(purchaseRole, i, s.line(supplyTopic, i).read(purchaseRole.head, figure, item), &row.Price)
		s.offer(purchase, row)
		s.add(&s.products[k].bought, boughtRole, k, one, &purchase.quantity)
		if listed, held := s.figure(Purchase, i); held && offered[k] == 1 && s.labels.Format > 1 {
			s.agree(s.line(supplyTopic, i), listed, purchase.amount)
		}
	}
	for k, offers := range offered {
		if l := s.line(demandTopic, k); offers == 0 {
			l.absent(boughtRole, Bought, domain.Cell{}, overbought)
		} else if shown, held := s.figure(Bought, k); held && offers > 1 {
			s.agree(l, l.show(boughtRole.head, shown), s.products[k].bought.amount)
		}
	}
}

// agree checks that a plan gives the same purchases by product as by offer.
func (s *statement) agree(l line, a, b expr) {
	if l.differs(a, b, 0) {
		l.fault(domain.Cell{}, words{"The plan gives both {1} and {2} as bought of {0}.", "В плане указано, что продукта {0} закуплено и {1}, и {2}."}, a, b)
	}
}

// layOffers gives each offer its row, and counts each product's offers.
func (s *statement) layOffers() (rows []*domain.SupplyRow, offered []int32) {
	rows, offered = make([]*domain.SupplyRow, len(s.labels.Offers)), make([]int32, len(s.products))
	offers := newRoll(s, offerList, func(i int) named { return named{s.labels.Offers[i].Product, s.labels.Offers[i].Row.Supplier.Text} })
	sheet := newLayers(s, s.in.Supplies, func(r *domain.SupplyRow) key { return key{r.Product.Text, r.Supplier.Text} },
		func(r *domain.SupplyRow) *domain.Scope { return &r.Scope })
	for row, at := range sheet.everywhere(s) {
		k := s.productIndex.find(row.Product.Text, at)
		if i, found := offers.call(named{k, row.Supplier.Text}, &row.Product, at); found {
			rows[i] = row
			offered[k]++
		}
	}
	offers.close()
	return rows, offered
}
