package recheck

//	Min ≤ purchase ≤ Available      for each offer; it costs Price × purchase
//	bought = Σ purchase, as it arrives by the Lead time
//
// With a Fixed cost or a Min if used an order is a choice, and with a Batch size it comes in batches.

import "kantor/internal/domain"

var offerList = proven(list{
	noun: phrase("Product", "Продукт"), count: countOffers,
	label: func(p *domain.Plant, i int) label {
		product := &p.Products[p.Offers[i].Product]
		return label{product.Name, p.Offers[i].Row.Supplier.Text, product.Place}
	},
}, phrase("purchases", "закупки"), phrase(
	"A purchase's net cost is its Price less the product's shadow price. Each offer adds what it would cost at its cheapest amount.",
	"Чистые затраты на закупку — это её цена за вычетом теневой цены продукта. Каждое предложение вносит свои затраты при самом выгодном количестве."))

var supplyTopic = &topic{
	list:   offerList,
	title:  phrase("Supply", "Ресурсы"),
	proves: phrase("Each purchase keeps its limits.", "Каждая закупка не выходит за свои границы."),
	note: phrase(
		"There is a row for each offer on Supply. A blank limit is no limit.",
		"Здесь по строке на каждое предложение с листа ресурсов. Пустой предел ничего не ограничивает."),
}

var (
	purchaseRole = newRole(supplyTopic, "Bought", "Закуплено")

	underbought = phrase("{1} of {0} is bought, and at least {2} must be.", "Закуплено {1} ресурса {0}, а нужно не меньше {2}.")
	overbought  = phrase("{1} of {0} is bought, and {2} is available.", "Закуплено {1} ресурса {0}, а доступно {2}.")
)

var orderTopic = &topic{
	list:  offerList,
	title: phrase("Terms of orders", "Условия заказов"),
	proves: phrase(
		"Each order pays its fee, reaches its least size and comes in whole batches.",
		"Каждый заказ несёт постоянные затраты, не меньше минимальной партии и кратен ей, если нужно."),
	note: phrase(
		"Ordered is 1 or 0. At 1 the order pays its Fixed cost and reaches Min if used; at 0 nothing is bought. With a Batch size the order is a whole multiple of it.",
		"«Заказано» — это 1 или 0. При 1 заказ несёт постоянные затраты и достигает минимальной партии; при 0 ничего не закупается. Если задана кратность, заказ ей кратен."),
}

var switchableOrder = &switchable{
	inUse: newCountRole(orderTopic, "Ordered", "Заказано"), figure: OrderInUse, amount: purchaseRole.head,
	tooLittle: phrase("{1} of {0} is ordered, and the least order is {2}.", "Заказано {1} ресурса {0}, а минимальная партия — {2}."),
	notInUse:  phrase("{1} of {0} is bought, but no order is counted.", "Закуплено {1} ресурса {0}, но заказ не учтён."),
	notWhole: phrase(
		"{1} of {0} is ordered, which is not a whole number of batches of {2}.",
		"Заказано {1} ресурса {0}, это не кратно {2}."),
}

// offer is one supplier's offer at one place: its first row, and those that give further prices.
type offer struct {
	row      *domain.SupplyRow
	tiers    []*domain.SupplyRow
	purchase *decision
}

func (s *statement) supply() {
	offered := s.layOffers()
	for i := range s.offers {
		o, l := &s.offers[i], s.line(supplyTopic, i)
		if o.row == nil {
			continue
		}
		// Formats 1 and 2 may give a product's one offer only as the product's Bought.
		k, figure, item := s.labels.Offers[i].Product, Purchase, i
		alone := offered[k] == 1 && !s.detailed()
		if alone {
			figure, item = Bought, k
		}
		o.purchase = s.decide(purchaseRole, i, l.read(purchaseRole.head, figure, item), &o.row.Price)
		s.keepTerms(l, o)
		s.buy(&o.row.Product, o.row.Supplier.Text, &o.row.LeadTime, s.labels.Products[k].Place, once(&o.purchase.quantity))
		if listed, held := s.figure(Purchase, i); held && alone && s.labels.Format > 1 {
			l.agreeOnBought(listed, o.purchase.amount)
		}
	}
	if s.detailed() {
		return
	}
	for k, offers := range offered {
		l := s.line(demandTopic, k)
		if offers == 0 {
			l.absent(boughtRole, Bought, k, domain.Cell{}, overbought)
		} else if shown, held := s.figure(Bought, k); held && offers > 1 {
			l.agreeOnBought(l.show(boughtRole.head, shown), s.products[k].bought.amount)
		}
	}
}

// keepTerms states the limits and the money of one order.
func (s *statement) keepTerms(l line, o *offer) {
	row := o.row
	s.atLeast(o.purchase, amount("Min", "Минимум"), &row.Min, underbought)
	s.atMost(o.purchase, amount("Available", "Доступно"), &row.Available, overbought)
	if row.Fixed.Given || row.MinIfUsed.Given {
		s.choose(switchableOrder, o.purchase, &row.Fixed, &row.MinIfUsed)
	}
	s.batch(switchableOrder, o.purchase, &row.BatchSize)
	if o.tiers == nil {
		s.pay(domain.PurchaseAccount, &o.purchase.quantity, &row.Price, one)
	} else {
		s.payByTier(s.line(tierTopic, l.index), o)
	}
}

// buy posts an order to the periods in which it arrives.
func (s *statement) buy(product *domain.Name, supplier string, lead *domain.Duration, at domain.Place, ordered term) {
	for _, arrival := range s.delay(lead, at.Period) {
		at.Period = arrival.period
		part := ordered.scaled(arrival.share)
		s.post(domain.MeasureBought, product, at, part)
		s.tallyPartner(domain.MeasureBought, product.Text, supplier, at, part)
	}
}

// agreeOnBought checks that a plan gives the same purchases by product as by offer.
func (l line) agreeOnBought(a, b expr) {
	l.equal(a, b, domain.Cell{}, phrase(
		"The plan gives both {1} and {2} as bought of {0}.",
		"В плане указано, что продукта {0} закуплено и {1}, и {2}."))
}

// layOffers gives each offer its rows, and counts each product's offers.
func (s *statement) layOffers() (offered []int32) {
	p := s.labels
	s.offers, offered = make([]offer, len(p.Offers)), make([]int32, len(s.products))
	offers := newMatcher(s, offerList, func(i int) named { return named{p.Offers[i].Product, p.Offers[i].Row.Supplier.Text} })
	for row, at := range s.supplyRows.everywhere(s) {
		k := s.productIndex.find(row.Product.Text, at)
		if row.FromQuantity.Value > 0 {
			if i, found := offers.index[named{k, row.Supplier.Text}]; found {
				s.offers[i].tiers = append(s.offers[i].tiers, row)
			}
		} else if i, found := offers.require(named{k, row.Supplier.Text}, &row.Product, at); found {
			s.offers[i].row = row
			offered[k]++
		}
	}
	offers.rejectRest()
	return offered
}
