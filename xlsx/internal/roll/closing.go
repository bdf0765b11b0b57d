package roll

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/table"
)

// closing lists the figures of the closed periods as rows of Actuals.
type closing struct {
	plant  *domain.Plant
	plan   *domain.Plan
	closed int
	rows   []actual
}

type actual struct {
	domain.ActualRow
	period int
}

// closedRows are in the order of the periods. Zeros are left out, except for levels and for the last
// stocks: the user may have to overtype those, and a stock with no row would get a warning.
func closedRows(plant *domain.Plant, plan *domain.Plan, closed int) []domain.ActualRow {
	c := &closing{plant: plant, plan: plan, closed: closed}
	c.listMethods()
	c.listTrade()
	c.listGoods()
	for v := range plant.Shifts {
		shift := &plant.Shifts[v]
		// A shop with no sheet Shifts has one shift that nobody can name.
		if len(plant.Input.Shifts) > 0 {
			c.add(plant.Shops[shift.Shop].Place, domain.MeasureWorkers, shift.Name.Text, "", float64(plan.Crews[v]))
		}
	}
	slices.SortStableFunc(c.rows, func(a, b actual) int { return a.period - b.period })
	rows := make([]domain.ActualRow, len(c.rows))
	for i := range rows {
		rows[i] = c.rows[i].ActualRow
	}
	return rows
}

func (c *closing) add(at domain.Place, figure domain.Measure, name, item string, amount float64) {
	if amount > 0 {
		c.addEvenZero(at, figure, name, item, amount, at.Period)
	}
}

func (c *closing) addEvenZero(at domain.Place, figure domain.Measure, name, item string, amount float64, born int) {
	if at.Period >= c.closed {
		return
	}
	number := domain.Number{Value: max(0, amount), Given: true}
	row := actual{period: at.Period, ActualRow: domain.ActualRow{Amount: number, Planned: number}}
	row.Figure.Value, row.Name.Text, row.Item.Text = figure, name, item
	row.Site.Text, row.Period.Text = c.plant.Sites[at.Site].Text, domain.PeriodName(c.plant, at.Period)
	if born != at.Period {
		row.MadeIn.Text = domain.PeriodName(c.plant, born)
	}
	c.rows = append(c.rows, row)
}

func (c *closing) listMethods() {
	plant, plan := c.plant, c.plan
	for j := range plant.Methods {
		m := &plant.Methods[j]
		c.addEvenZero(m.Place, domain.MeasureLevel, m.Name.Text, "", plan.Methods[j].Level, m.Period)
	}
	// Being in use follows from the level, unless the two are at odds.
	for j := range plant.Methods {
		if m, run := &plant.Methods[j], plan.Methods[j]; m.Choice && run.InUse != (run.Level > 0) {
			c.addEvenZero(m.Place, domain.MeasureInUse, m.Name.Text, "", oneIf(run.InUse), m.Period)
		}
	}
	tables := table.Of(plant, plan, nil)
	for _, figure := range []domain.Measure{domain.MeasureBuilt, domain.MeasureMixed} {
		for entry := range tables.Figure(figure) {
			c.add(entry.Place, figure, entry.Name, entry.Item, entry.Amount)
		}
	}
}

func oneIf(yes bool) float64 {
	if yes {
		return 1
	}
	return 0
}

// listTrade does not use the result tables, since a plan that was read back from its sheets lacks the Orders that they need.
func (c *closing) listTrade() {
	plant, plan := c.plant, c.plan
	for i, offer := range plant.Offers {
		p := &plant.Products[offer.Product]
		c.add(p.Place, domain.MeasureBought, p.Name.Text, offer.Row.Supplier.Text, plan.Purchases[i])
	}
	for i, sale := range plant.Sales {
		p := &plant.Products[sale.Product]
		c.add(p.Place, domain.MeasureDelivered, p.Name.Text, sale.Row.Customer.Text, plan.Sales[i].Delivered)
	}
	for i, sale := range plant.Sales {
		p := &plant.Products[sale.Product]
		c.add(p.Place, domain.MeasureLate, p.Name.Text, sale.Row.Customer.Text, plan.Sales[i].Late)
	}
}

// listGoods gives shipments and stocks, with a row for each age of a product that has a shelf life.
func (c *closing) listGoods() {
	plant, plan := c.plant, c.plan
	// A holding is a lane, or with no lane a product's stock.
	type holding struct{ product, lane int }
	ages := map[holding][]int{}
	for a, age := range plant.Ages {
		if plan.Aged[a] > 0 {
			key := holding{plant.Vintages[age.Vintage].Product, age.Lane}
			ages[key] = append(ages[key], a)
		}
	}
	list := func(key holding, figure domain.Measure, item string, amount float64, evenZero bool) {
		p := &plant.Products[key.product]
		for _, a := range ages[key] {
			c.addEvenZero(p.Place, figure, p.Name.Text, item, plan.Aged[a], plant.Vintages[plant.Ages[a].Vintage].Born)
		}
		if len(ages[key]) == 0 && (amount > 0 || evenZero) {
			c.addEvenZero(p.Place, figure, p.Name.Text, item, amount, p.Period)
		}
	}
	for i := range plant.Routes {
		route, loaded := &plant.Routes[i], false
		way := plant.Sites[route.To].Text
		if route.Named {
			way = route.Name.Text
		}
		for n := route.Lanes.First; n < route.Lanes.End; n++ {
			list(holding{plant.Lanes[n].From, n}, domain.MeasureSent, way, plan.Shipments[n], false)
			loaded = loaded || plan.Shipments[n] > 0
		}
		if inUse := plan.Routes[i].InUse; route.Named && route.Choice && inUse != loaded {
			c.addEvenZero(route.Place, domain.MeasureInUse, way, "", oneIf(inUse), route.Period)
		}
	}
	for k := range plant.Products {
		p := &plant.Products[k]
		list(holding{k, domain.None}, domain.MeasureStock, "", plan.Products[k].Stock, p.Stocked && p.Period == c.closed-1)
	}
}
