package validate

import "kantor/internal/domain"

// declareSales enters the products of Demand, and their customers.
func (c *checker) declareSales() {
	c.declare(&c.products, inDemand, c.laid.Demands)
	var customers register
	for i := range c.in.Demands {
		row := &c.in.Demands[i]
		if row.Product.Text == "" {
			continue
		}
		customers.add(&row.Customer, 0)
		if row.Customer.Text != "" {
			c.customers.add(row.Product.Text, row.Customer.Text)
		}
	}
	c.checkPartnerSlips(&customers)
}

func (c *checker) checkDemand(row *domain.DemandRow) {
	c.amounts(&row.Demand, &row.Max, &row.Forecast, &row.ShortageCost, &row.MaxSurplus)
	c.finite(&row.Price, &row.SurplusCost)
	if c.amounts(&row.LateCost) && row.LateCost.Given {
		c.needsPeriods(&row.LateCost)
	}
	if row.Forecast.Given && (row.Demand.Given || row.Max.Given) {
		c.Error(row.Forecast.Cell,
			"A Forecast is Demand and Max at once, and this row has one of those too. Keep the Forecast alone, or give firm orders a row of their own, with a Customer.",
			"Прогноз заменяет и потребность, и максимум, а в строке есть и то, что он заменяет. Оставьте один прогноз или вынесите твёрдые заказы в отдельную строку с покупателем.")
	}
}

func (c *checker) checkSalesAt(p *place) {
	surplusCosts, maxSurpluses := map[string]*domain.Number{}, map[string]*domain.Number{}
	for _, row := range c.laid.Demands.At(p.site, p.period) {
		c.checkMaxDelivery(row)
		if (row.SurplusCost.Given || row.MaxSurplus.Given) && len(c.customers.of[row.Product.Text]) > 0 {
			c.checkOnePerProduct(surplusCosts, &row.Product, &row.SurplusCost)
			c.checkOnePerProduct(maxSurpluses, &row.Product, &row.MaxSurplus)
		}
	}
}

func (c *checker) checkMaxDelivery(row *domain.DemandRow) {
	// A figure that is on another sheet than its row was set by a scenario.
	byScenario := row.Demand.Cell.Sheet != row.Product.Cell.Sheet && row.Max.Cell.Sheet == row.Product.Cell.Sheet
	switch {
	case !sound(&row.Demand) || !sound(&row.Max) || !row.Max.Given:
	case row.Max.Value < row.Demand.Value && byScenario:
		if c.once(badDemand, row.Demand.Cell) {
			c.Error(row.Demand.Cell, "This change takes the Demand for {0} to {1}, above its Max of {2}{3}. Change Max in this scenario too, or use the column Forecast.",
				"После этого изменения потребность в {0} равна {1} и больше максимума, {2}{3}. Измените в сценарии и максимум или используйте столбец «Прогноз».",
				c.Quote(row.Product.Text), c.Number(row.Demand.Value), c.Number(row.Max.Value), c.seeAlso(row.Max.Cell, row.Demand.Cell))
		}
	case row.Max.Value < row.Demand.Value:
		at, other := c.atFault(&row.Max, &row.Demand)
		if at.Row == 0 || c.once(badDemand, at) {
			c.Error(at, "Max, {0}, is below Demand, {1}{2}. Max is the most that can be sold with the demand included: raise it, or clear it.",
				"Максимум, {0}, меньше потребности, {1}{2}. Максимум — это весь возможный сбыт, включая потребность: увеличьте его или очистите ячейку.",
				c.Number(row.Max.Value), c.Number(row.Demand.Value), other)
		}
	case row.Max.Value > row.Demand.Value && !row.Price.Given:
		c.Warn(row.Max.Cell, "Max has no effect without a Price: only the demand is delivered. Give a price, or use Max surplus to limit what is made beyond it.",
			"Без цены максимум ни на что не влияет: поставляется только потребность. Укажите цену или ограничьте лишний выпуск столбцом «Максимальный излишек».")
	}
}

// checkOnePerProduct wants the customers' rows to agree on a figure that belongs to their product.
func (c *checker) checkOnePerProduct(seen map[string]*domain.Number, product *domain.Name, figure *domain.Number) {
	switch first := seen[product.Text]; {
	case !figure.Given:
	case first == nil:
		seen[product.Text] = figure
	case first.Value != figure.Value:
		c.Error(figure.Cell, "A surplus belongs to the product, not to a customer, and {0} has {1} here but {2} in another row{3}. Keep one figure.",
			"Излишек относится к продукту, а не к покупателю, но у {0} здесь {1}, а в другой строке {2}{3}. Оставьте одно число.",
			c.Quote(product.Text), c.Number(figure.Value), c.Number(first.Value), c.seeAlso(first.Cell, figure.Cell))
	}
}
