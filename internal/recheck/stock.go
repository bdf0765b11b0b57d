package recheck

//	Min ≤ stock[t] ≤ Max        Closing ≤ the last stock        it costs Holding cost × stock[t]
//
// The first period opens with Opening, and each later one with (1 − Loss[t−1]) × stock[t−1].

import "kantor/internal/domain"

var stockTopic = &topic{
	list:   productList,
	title:  words{"Stock", "Запасы"},
	proves: words{"Each stock keeps its limits.", "Каждый запас не выходит за свои границы."},
	note: words{
		"The stock at the end of each period lies between Min and Max, and the last one is at least Closing.",
		"Запас на конец каждого периода лежит между минимумом и максимумом, а последний не меньше конечного запаса.",
	},
}

var (
	stockRole = newRole(stockTopic, "Stock", "Запас")

	understocked = words{"The stock of {0} is {1}, and must be at least {2}.", "Запас продукта {0} равен {1}, а должен быть не меньше {2}."}
	overstocked  = words{"The stock of {0} is {1}, and may be {2} at most.", "Запас продукта {0} равен {1}, а допустим не больше {2}."}
)

func (s *statement) stock() {
	rows := newLayers(s, s.in.Stocks, func(r *domain.StockRow) key { return key{r.Product.Text} }, func(r *domain.StockRow) *domain.Scope { return &r.Scope })
	for row, at := range rows.everywhere(s) {
		k, found := s.need(s.productIndex, &row.Product, at)
		if !found {
			continue
		}
		p, stock := &s.products[k], s.decideFrom(stockRole, Stock, k, &row.HoldingCost)
		p.stock = &stock.quantity
		s.atLeast(stock, amount("Min", "Минимум"), &row.Min, understocked)
		s.atMost(stock, amount("Max", "Максимум"), &row.Max, overstocked)
		if at.Period == 0 {
			p.opening = given(s.input(&row.Opening))
		}
		if at.Period < s.periods-1 {
			if next := s.later(&row.Product, at); next != nil {
				next.opening = times(one.Minus(s.input(&row.Loss)), p.stock)
			}
		} else if row.Closing.Given {
			s.atLeast(stock, amount("Closing", "Конечный запас"), &row.Closing, understocked)
		}
		s.pay(HoldingCost, p.stock, &row.HoldingCost, one)
	}
	for k := range s.products {
		if s.products[k].stock == nil {
			s.line(demandTopic, k).absent(stockRole, Stock, domain.Cell{}, overstocked)
		}
	}
}
