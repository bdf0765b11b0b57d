package recheck

//	Min ≤ stock[t] ≤ Max        Closing ≤ the last stock        it costs Holding cost × stock[t]
//
// The first period opens with Opening, unless Actuals says otherwise, and each later one with (1 − Loss[t−1]) × stock[t−1].
// With a Cover, the stock is at least the Demand or Forecast of that much time ahead.

import "kantor/internal/domain"

var stockTopic = &topic{
	list:   productList,
	title:  phrase("Stock", "Запасы"),
	proves: phrase("Each stock keeps its limits.", "Каждый запас не выходит за свои границы."),
	note: phrase(
		"The stock at the end of each period lies between Min and Max, and the last one is at least Closing. With a Cover it holds the demand of that much time ahead.",
		"Запас на конец каждого периода лежит между минимумом и максимумом, а последний не меньше конечного запаса. Если задана норма запаса, он покрывает потребность на это время вперёд."),
}

var (
	stockRole = newRole(stockTopic, "Stock", "Запас")

	understocked = phrase(
		"The stock of {0} is {1}, and must be at least {2}.",
		"Запас продукта {0} равен {1}, а должен быть не меньше {2}.")
	overstocked = phrase("The stock of {0} is {1}, and may be {2} at most.", "Запас продукта {0} равен {1}, а допустим не больше {2}.")
)

func (s *statement) stock() {
	for row, at := range s.stockRows.everywhere(s) {
		if k, found := s.need(s.productIndex, &row.Product, at); found {
			s.store(k, row, at)
		}
	}
	for k := range s.products {
		if s.products[k].stock == nil {
			s.line(s.layout.surplus.topic, k).absent(stockRole, Stock, k, domain.Cell{}, overstocked)
		}
	}
}

func (s *statement) store(k int, row *domain.StockRow, at domain.Place) {
	p, stock := &s.products[k], s.decideFrom(stockRole, Stock, k, &row.HoldingCost)
	p.stock = &stock.quantity
	s.atLeast(stock, amount("Min", "Минимум"), &row.Min, understocked)
	s.atMost(stock, amount("Max", "Максимум"), &row.Max, overstocked)
	if row.Cover.Value > 0 {
		s.cover(stock, row, at)
	}
	if at.Period == 0 && !s.carried {
		p.opening = given(s.input(&row.Opening))
	}
	kept, next := one.Minus(s.input(&row.Loss)), domain.Place{Site: at.Site, Period: at.Period + 1}
	if next.Period < s.periods {
		if later, found := s.need(s.productIndex, &row.Product, next); found {
			s.products[later].opening = times(kept, p.stock)
		}
	} else if row.Closing.Given {
		s.atLeast(stock, amount("Closing", "Конечный запас"), &row.Closing, understocked)
	}
	if s.lifeOf(k).Given {
		s.addOutlet(outlet{k, domain.None, p.stock, at.Site, []portion{{next.Period, kept}}})
	}
	s.pay(domain.HoldingAccount, p.stock, &row.HoldingCost, one)
}

func (s *statement) cover(stock *decision, row *domain.StockRow, at domain.Place) {
	var needed expr
	for _, part := range s.ahead(&row.Cover, at.Period) {
		if k := s.productIndex.find(row.Product.Text, domain.Place{Site: at.Site, Period: part.period}); k != domain.None {
			needed = needed.Plus(part.share.Times(s.products[k].wanted))
		}
	}
	needed = s.lineOf(&stock.quantity).show(amount("Cover", "Норма запаса"), needed)
	s.floor(stock, needed, row.Cover.Cell, understocked)
}
