package recheck

//	delivered = Demand − shortage + extra        it earns Price × delivered
//	0 ≤ shortage ≤ Demand                        only with a Shortage cost
//	0 ≤ extra ≤ Max − Demand                     only with a Price
//	0 ≤ surplus ≤ Max surplus                    it costs Surplus cost × surplus
//
// Shortage and extra need the goal of least cost.

import (
	"kantor/internal/domain"
	"kantor/internal/formula"
)

var productList = proven(list{
	noun: words{"Product", "Продукт"}, count: countProducts,
	label: func(p *domain.Plant, k int) label { return label{name: p.Products[k].Name, at: p.Products[k].Place} },
}, words{"products", "продукты"}, words{
	"Everything is valued at the prices typed on this sheet. Each product adds the worth of its demand, less the most that going short, selling more, keeping it or leaving a surplus could gain. The error is the gain on a unit of a decision that has no limit.",
	"Всё оценено по ценам, записанным на этом листе. Продукт вносит оценку своей потребности за вычетом наибольшей выгоды от дефицита, продажи сверх потребности, запаса и излишка. Невязка — выгода на единицу решения, у которого нет предела.",
})

var demandTopic = &topic{
	list:   productList,
	title:  words{"Demand", "Потребность"},
	proves: words{"Deliveries, shortages and surpluses keep their limits.", "Поставки, дефицит и излишки не выходят за свои границы."},
	note: words{
		"Delivered = demand − shortage + extra. A shortage needs a Shortage cost, and an extra a Price; both need the goal of least cost. Nothing is negative, and what the inputs do not allow is zero.",
		"Поставлено = потребность − дефицит + сверх потребности. Для дефицита нужны затраты на дефицит, для продажи сверх потребности — цена, и для обоих — цель «минимум затрат». Все величины неотрицательны, а то, чего исходные данные не допускают, равно нулю.",
	},
}

var (
	deliveredRole = newRole(demandTopic, "Delivered", "Поставлено")
	shortageRole  = newRole(demandTopic, "Shortage", "Дефицит")
	extraRole     = newRole(demandTopic, "Extra", "Сверх потребности")
	surplusRole   = newRole(demandTopic, "Surplus", "Излишек")
)

func (s *statement) demand() {
	rows := newLayers(s, s.in.Demands, func(r *domain.DemandRow) key { return key{r.Product.Text} }, func(r *domain.DemandRow) *domain.Scope { return &r.Scope })
	for row, at := range rows.everywhere(s) {
		if k, found := s.need(s.productIndex, &row.Product, at); found {
			s.products[k].demand = row
		}
	}
	for k := range s.products {
		p := &s.products[k]
		if p.demand == nil {
			p.demand = &blankDemand
		}
		s.deliver(s.line(demandTopic, k), p)
		surplus := s.decideFrom(surplusRole, Surplus, k, &p.demand.SurplusCost)
		s.upTo(surplus, amount("Max surplus", "Предел излишка"), &p.demand.MaxSurplus,
			words{"{1} of {0} is left over, and {2} is allowed.", "Излишек продукта {0} равен {1}, а допустим {2}."})
		p.surplus = &surplus.quantity
		s.pay(SurplusCost, p.surplus, &p.demand.SurplusCost, one)
	}
}

func (s *statement) deliver(l line, p *product) {
	row, k := p.demand, l.index
	demand := l.show(amount("Demand", "Потребность"), s.input(&row.Demand))
	p.delivered = s.newQuantity(deliveredRole, k, l.read(deliveredRole.head, Delivered, k))
	if s.draft {
		return
	}
	if row.Demand.Given {
		s.consists(p.delivered, demand, nil)
	}
	shortage, mostShortage := l.read(shortageRole.head, Shortage, k), expr{}
	if s.costs() && row.ShortageCost.Given {
		d := s.decide(shortageRole, k, shortage, &row.ShortageCost)
		d.most, mostShortage = demand, demand
		s.consists(p.delivered, one.Negated(), &d.quantity)
		s.pay(ShortageCost, &d.quantity, &row.ShortageCost, one)
	}
	if l.exceeds(expr{}, shortage, shortage.Size) || l.exceeds(shortage, mostShortage, shortage.Size) {
		l.fault(row.Demand.Cell, words{"{0} is short by {1}, and may be short by {2} at most.", "Дефицит продукта {0} равен {1}, а допустим не больше {2}."},
			shortage, mostShortage)
	}
	extra, mostExtra := l.show(extraRole.head, p.delivered.amount.Plus(shortage).Minus(demand)), expr{}
	if s.costs() && row.Price.Given {
		d := s.decide(extraRole, k, extra, &row.Price)
		mostExtra = l.show(amount("Most extra", "Предел продажи сверх"), s.limit(&row.Max).Minus(demand))
		d.most = mostExtra
		s.consists(p.delivered, one, &d.quantity)
	}
	if size := max(demand.Size, p.delivered.amount.Size); l.exceeds(expr{}, extra, size) || l.exceeds(extra, mostExtra, size) {
		least := formula.Number(demand.Value - shortage.Value)
		l.fault(row.Demand.Cell, words{"{1} of {0} is delivered, which is not between {2} and {3}.", "Поставлено {1} продукта {0}, а должно быть от {2} до {3}."},
			p.delivered.amount, least, least.Plus(mostExtra))
	}
	s.pay(Revenue, p.delivered, &row.Price, one)
}
