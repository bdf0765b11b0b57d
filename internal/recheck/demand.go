package recheck

//	delivered = Demand − shortage + extra        it earns Price × delivered
//	0 ≤ shortage ≤ Demand                        only with a Shortage cost
//	0 ≤ extra ≤ Max − Demand                     only with a Price
//	0 ≤ surplus ≤ Max surplus                    it costs Surplus cost × surplus
//
// Each customer has a sale of its own, and the surplus is the product's. A Forecast is the Demand and the
// Max, and with a Price it allows a shortage. Shortage and extra need the goal of least cost.

import "kantor/internal/domain"

var productList = proven(list{
	noun: phrase("Product", "Продукт"), count: countProducts,
	label: func(p *domain.Plant, k int) label { return label{name: p.Products[k].Name, at: p.Products[k].Place} },
}, phrase("products", "продукты"), phrase(
	"Everything is valued at the prices typed on this sheet. Each product adds the worth of its demand, less the most that going short, selling more, keeping it or leaving a surplus could gain. The error is the gain on a unit of a decision that has no limit.",
	"Всё оценено по ценам, записанным на этом листе. Продукт вносит оценку своей потребности за вычетом наибольшей выгоды от дефицита, продажи сверх потребности, запаса и излишка. Невязка — выгода на единицу решения, у которого нет предела."))

var demandTopic = &topic{
	list:   productList,
	title:  phrase("Demand", "Потребность"),
	proves: phrase("Deliveries, shortages and surpluses keep their limits.", "Поставки, дефицит и излишки не выходят за свои границы."),
	note: phrase(
		"Delivered = demand − shortage + extra. A shortage needs a Shortage cost, and an extra a Price; both need the goal of least cost. Nothing is negative, and what the inputs do not allow is zero.",
		"Поставлено = потребность − дефицит + сверх потребности. Для дефицита нужны затраты на дефицит, для продажи сверх потребности — цена, и для обоих — цель «минимум затрат». Все величины неотрицательны, а то, чего исходные данные не допускают, равно нулю."),
}

var saleList = proven(list{
	noun: phrase("Product · customer", "Продукт · покупатель"), count: countSales,
	label: func(p *domain.Plant, i int) label {
		product := &p.Products[p.Sales[i].Product]
		return label{product.Name, p.Sales[i].Row.Customer.Text, product.Place}
	},
}, phrase("sales", "продажи"), phrase(
	"Each sale adds the worth of its demand, less the most that going short, selling more or delivering late could gain.",
	"Каждая продажа вносит оценку своей потребности за вычетом наибольшей выгоды от дефицита, продажи сверх потребности и опоздания."))

var saleTopic = &topic{
	list:  saleList,
	title: phrase("Sales", "Продажи"),
	proves: phrase(
		"Each customer's deliveries and shortages keep their limits.",
		"Поставки и дефицит каждого покупателя не выходят за свои границы."),
	note: phrase(
		"Delivered = demand − shortage + extra. A shortage needs a Shortage cost, or a Forecast with a Price. An extra needs a Price, and no Forecast. What the inputs do not allow is zero.",
		"Поставлено = потребность − дефицит + сверх потребности. Для дефицита нужны затраты на дефицит или прогноз с ценой. Для продажи сверх потребности нужна цена без прогноза. То, чего исходные данные не допускают, равно нулю."),
}

var surplusTopic = &topic{
	list:   productList,
	title:  phrase("Surplus", "Излишки"),
	proves: phrase("Each surplus keeps its limits.", "Каждый излишек не выходит за свои границы."),
	note: phrase(
		"What is left over of a product lies between zero and its Max surplus.",
		"Излишек продукта лежит между нулём и пределом излишка."),
}

func (s *statement) demand() {
	s.laySales()
	for i := range s.sales {
		sale := &s.sales[i]
		s.deliver(s.line(s.layout.delivered.topic, i), sale)
		s.addToProduct(&s.products[sale.product].delivered, deliveredRole, sale.product, sale.delivered)
		about := &s.labels.Products[sale.product]
		s.tallyPartner(domain.MeasureDelivered, about.Name.Text, sale.row.Customer.Text, about.Place, once(sale.delivered))
	}
	for k := range s.products {
		p := &s.products[k]
		surplus := s.decideFrom(s.layout.surplus, Surplus, k, p.surplusCost)
		s.upTo(surplus, amount("Max surplus", "Предел излишка"), p.maxSurplus,
			phrase("{1} of {0} is left over, and {2} is allowed.", "Излишек продукта {0} равен {1}, а допустим {2}."))
		p.surplus = &surplus.quantity
		s.pay(domain.SurplusAccount, p.surplus, p.surplusCost, one)
	}
}

func wantedOf(row *domain.DemandRow) *domain.Number {
	if row.Forecast.Given {
		return &row.Forecast
	}
	return &row.Demand
}

func (s *statement) deliver(l line, sale *sale) {
	row, i, roles := sale.row, l.index, s.layout
	wanted, product := wantedOf(row), &s.products[sale.product]
	demand := l.show(amount("Demand", "Потребность"), s.input(wanted))
	product.wanted = product.wanted.Plus(demand)
	figure, item := s.saleFigure(i, SaleDelivered, Delivered)
	sale.delivered = s.newQuantity(roles.delivered, i, l.read(roles.delivered.head, figure, item))
	if s.draft {
		return
	}
	if wanted.Given {
		s.consists(sale.delivered, demand, nil)
	}

	figure, item = s.saleFigure(i, SaleShortage, Shortage)
	shortage, mostShortage := l.read(roles.shortage.head, figure, item), expr{}
	product.shortage = product.shortage.Plus(shortage)
	if s.costs() && (row.ShortageCost.Given || row.Forecast.Given && row.Price.Given) {
		d := s.decide(roles.shortage, i, shortage, &row.ShortageCost)
		d.most, mostShortage = demand, demand
		s.consists(sale.delivered, one.Negated(), &d.quantity)
		s.pay(domain.ShortageAccount, &d.quantity, &row.ShortageCost, one)
	}
	if l.exceeds(expr{}, shortage, shortage.Size) || l.exceeds(shortage, mostShortage, shortage.Size) {
		l.fault(wanted.Cell, phrase(
			"{0} is short by {1}, and may be short by {2} at most.",
			"Дефицит продукта {0} равен {1}, а допустим не больше {2}."),
			shortage, mostShortage)
	}

	extra, mostExtra := l.show(roles.extra.head, sale.delivered.amount.Plus(shortage).Minus(demand)), expr{}
	if s.costs() && row.Price.Given && !row.Forecast.Given {
		d := s.decide(roles.extra, i, extra, &row.Price)
		mostExtra = l.show(amount("Most extra", "Предел продажи сверх"), s.limit(&row.Max).Minus(demand))
		d.most = mostExtra
		s.consists(sale.delivered, one, &d.quantity)
	}
	size := max(demand.Size, sale.delivered.amount.Size)
	if l.exceeds(expr{}, extra, size) || l.exceeds(extra, mostExtra, size) {
		least := number(demand.Value - shortage.Value)
		l.fault(wanted.Cell, phrase(
			"{1} of {0} is delivered, which is not between {2} and {3}.",
			"Поставлено {1} продукта {0}, а должно быть от {2} до {3}."),
			sale.delivered.amount, least, least.Plus(mostExtra))
	}
	s.pay(domain.RevenueAccount, sale.delivered, &row.Price, one)
}
