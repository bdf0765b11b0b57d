package validate

import (
	"cmp"
	"math"

	"kantor/internal/domain"
)

// checkCarriedOver questions what the past hands on to the plan: stock that is missing or too old, and orders that may count twice.
func (c *checker) checkCarriedOver() {
	orders := make([][]*domain.ActualRow, c.past)
	shipments := make([][]*domain.ActualRow, c.past)
	counted := map[[2]string]bool{}
	for i := range c.in.Actuals {
		row := &c.in.Actuals[i]
		switch t := int(c.periods.numbers[row.Period.Text]); {
		case row.Figure.Value == domain.MeasureStock && t == c.past-1:
			counted[[2]string{row.Name.Text, row.Site.Text}] = true
			c.checkAge(row, c.past)
		case row.Figure.Value == domain.MeasureBought && row.Amount.Value > 0:
			orders[t] = append(orders[t], row)
		case row.Figure.Value == domain.MeasureSent && row.Amount.Value > 0:
			shipments[t] = append(shipments[t], row)
		}
	}
	if c.carried {
		c.checkStockCounted(counted)
	}
	receipts := map[[2]string][]*domain.ReceiptRow{}
	for i := range c.in.Receipts {
		if row := &c.in.Receipts[i]; int(c.periods.numbers[row.Period.Text]) >= c.past {
			key := [2]string{row.Product.Text, row.Site.Text}
			receipts[key] = append(receipts[key], row)
		}
	}
	for t := range c.past {
		c.checkOrders(t, orders[t], receipts)
		c.checkShipments(t, shipments[t])
	}
}

func (c *checker) checkStockCounted(counted map[[2]string]bool) {
	last := c.in.Periods[c.past-1].Period.Text
	for i := range c.in.Stocks {
		row := &c.in.Stocks[i]
		if key := [2]string{row.Product.Text, row.Site.Text}; !counted[key] && (row.Period.Text == "" || row.Period.Text == last) {
			counted[key] = true
			c.Warn(row.Product.Cell, "The sheet Actuals has no stock of {0}{1}, so the plan starts with none; Opening is not used. Add a row there, even if the stock was 0.",
				"На листе «Факт» нет запаса {0}{1}, поэтому план начинается без него; начальный запас не используется. Добавьте туда строку, даже если запас был нулевым.",
				c.Quote(row.Product.Text), c.where(row.Site.Text, last))
		}
	}
}

// checkAge warns of goods that are too old in the period in which they reach the plan.
func (c *checker) checkAge(row *domain.ActualRow, arrival int) {
	item := c.items[row.Name.Text]
	if item == nil || !item.ShelfLife.Given || row.Amount.Value == 0 {
		return
	}
	born := &row.MadeIn
	if born.Text == "" {
		born = &row.Period
	}
	life, edges := item.ShelfLife, c.edgesIn(item.ShelfLife.Unit)
	if edges != nil && edges[arrival]-edges[c.periods.numbers[born.Text]] > life.Value*(1+sameTime) {
		c.Warn(born.Cell, "{0} of {1}, made in {2}, is past its Shelf life{4} in {3}, and is left out of the plan. Check when it was made.",
			"Продукт {1} в количестве {0}, изготовленный в {2}, к периоду {3} просрочен{4} и в план не входит. Проверьте, когда он изготовлен.",
			c.Number(row.Amount.Value), c.Quote(row.Name.Text), c.Quote(born.Text), c.Quote(c.in.Periods[arrival].Period.Text), c.seeAlso(life.Cell, born.Cell))
	}
}

// underWay is the share of what started in a past period that arrives after the past, and the last planned period in which some does.
func (c *checker) underWay(t int, lead domain.Duration) (share float64, last int) {
	edges := c.edgesIn(lead.Unit)
	if edges == nil || !sound(&lead.Number) {
		return 0, t
	}
	length, end := edges[t+1]-edges[t], edges[t+1]+lead.Value
	last = t
	for last+2 < len(edges) && edges[last+1] < end-sameTime*length {
		last++
	}
	return min(1, max(0, end-edges[c.past])/length), last
}

// checkOrders warns of a receipt of the same amount as an order of a past period that is still on its way.
func (c *checker) checkOrders(t int, orders []*domain.ActualRow, receipts map[[2]string][]*domain.ReceiptRow) {
	// An order may have been rounded on one of the sheets.
	const alike = 0.01
	leads, sitesSeen := map[[3]string]domain.Duration{}, map[string]bool{}
	for _, order := range orders {
		site, lines := order.Site.Text, receipts[[2]string{order.Name.Text, order.Site.Text}]
		if len(lines) == 0 {
			continue
		}
		if !sitesSeen[site] {
			sitesSeen[site] = true
			for _, offer := range c.laid.Supplies.At(site, order.Period.Text) {
				if offer.FromQuantity.Value == 0 {
					leads[[3]string{offer.Product.Text, offer.Supplier.Text, site}] = offer.LeadTime
				}
			}
		}
		share, _ := c.underWay(t, leads[[3]string{order.Name.Text, order.Item.Text, site}])
		matches := func(amount float64) bool {
			whole := order.Amount.Value
			return share > sameTime && min(math.Abs(amount-whole), math.Abs(amount-share*whole)) <= alike*amount
		}
		total := 0.0
		for _, line := range lines {
			total += line.Amount.Value
			if matches(line.Amount.Value) || matches(total) {
				c.Warn(line.Amount.Cell, "This looks like the order of {0} in {1} on the sheet Actuals{2}, which is still on its way, so it may arrive twice. If they are one, keep one.",
					"Похоже, это заказ {0} за {1} с листа «Факт»{2}, который ещё в пути, и он может поступить дважды. Если это одно и то же, оставьте одну строку.",
					c.Quote(order.Name.Text), c.Quote(order.Period.Text), c.seeAlso(order.Amount.Cell, line.Amount.Cell))
				break
			}
		}
	}
}

// checkShipments judges the age of what was sent in a past period and is still on its way.
func (c *checker) checkShipments(t int, shipments []*domain.ActualRow) {
	if len(shipments) == 0 || len(c.items) == 0 {
		return
	}
	// A product's own row comes before that of the route as a whole, which is filed under no product.
	type way struct{ from, item, product string }
	leads := map[way]domain.Duration{}
	for _, row := range c.laid.Routes.At("", c.in.Periods[t].Period.Text) {
		if lead := row.LeadTime; lead.Given {
			leads[way{row.From.Text, row.To.Text, row.Product.Text}] = lead
			leads[way{row.From.Text, cmp.Or(c.laid.RouteNames.Key(row), row.Route.Text), row.Product.Text}] = lead
		}
	}
	for _, row := range shipments {
		lead, own := leads[way{row.Site.Text, row.Item.Text, row.Name.Text}]
		if !own {
			lead = leads[way{row.Site.Text, row.Item.Text, ""}]
		}
		if share, last := c.underWay(t, lead); share > sameTime {
			c.checkAge(row, last)
		}
	}
}
