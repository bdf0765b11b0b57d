package table

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/domain"
)

// Sale is what one customer gets of one product. Its money is as paid.
type Sale struct {
	domain.Place
	Product, Customer, Unit string
	domain.SalePlan
	// Wanted is the Demand or Forecast, and Served the part of it that is delivered.
	Wanted, Served float64
	Price          domain.Number
	// Cost is that of what is delivered, at its unit cost with freight.
	Revenue, Cost float64
}

// Margin is the revenue less the cost.
func (s Sale) Margin() float64 { return s.Revenue - s.Cost }

// Sale is one of Plant.Sales.
func (t *Tables) Sale(i int) Sale {
	sale, got := &t.plant.Sales[i], t.plan.Sales[i]
	product, wanted := &t.plant.Products[sale.Product], sale.Row.Wanted().Value
	return Sale{
		Place: product.Place, Product: product.Name.Text, Customer: sale.Row.Customer.Text, Unit: t.Unit(sale.Product), SalePlan: got,
		Wanted: wanted, Served: min(wanted, got.Delivered), Price: sale.Row.Price,
		Revenue: got.Delivered * sale.Row.Price.Value, Cost: t.costOf(sale.Product, got.Delivered),
	}
}

func (t *Tables) costOf(product int, amount float64) float64 {
	switch {
	case amount == 0:
		return 0
	case t.costs == nil:
		return math.NaN()
	}
	return amount * t.costs.Products[product].Total()
}

// Purchase is what is ordered of one offer.
type Purchase struct {
	domain.Place
	Product, Supplier string
	Amount            float64
	domain.OrderPlan
	// Price is what a unit costs on average or, if nothing is ordered, what the first would. It is NaN if the offer has none.
	Price float64
	// Next is the tier above the one that the order reaches, or nil.
	Next *domain.SupplyRow
}

// Purchase is the order under one of Plant.Offers.
func (t *Tables) Purchase(i int) Purchase {
	offer := &t.plant.Offers[i]
	product := &t.plant.Products[offer.Product]
	row := Purchase{
		Place: product.Place, Product: product.Name.Text, Supplier: offer.Row.Supplier.Text,
		Amount: t.plan.Purchases[i], OrderPlan: t.plan.Orders[i], Price: offer.Row.Price.Or(math.NaN()),
	}
	if offer.Tiers.Len() > 0 && row.Amount > 0 {
		row.Price = row.Paid / row.Amount
	}
	if row.Tier < offer.Tiers.Len() {
		row.Next = domain.TiersOf(t.plant, offer)[row.Tier]
	}
	return row
}

// Shipment is what leaves on one lane. Its Place is where and when it does.
type Shipment struct {
	domain.Place
	Product, To string
	// Route is empty unless the input names it.
	Route           string
	Amount, Freight float64
	// Lead is the time on the way.
	Lead domain.Duration
}

// Way names the shipment as Actuals does: by its route, or else by where it goes.
func (s Shipment) Way() string { return cmp.Or(s.Route, s.To) }

// Shipment is that on one of Plant.Lanes.
func (t *Tables) Shipment(i int) Shipment {
	lane, amount := &t.plant.Lanes[i], t.plan.Shipments[i]
	route := &t.plant.Routes[lane.Route]
	return Shipment{
		Place: route.Place, Product: t.plant.Products[lane.From].Name.Text, To: t.plant.Sites[route.To].Text,
		Route: cmp.Or(lane.Row.Route.Text, route.Row.Route.Text), Amount: amount, Freight: amount * lane.Freight, Lead: lane.LeadTime(route),
	}
}

// Sum is the money of one account at one place, as paid. Revenue is below zero.
type Sum struct {
	domain.Place
	Account *domain.Account
	Amount  float64
}

// Money adds up the payments by period, site and account, in that order.
func (t *Tables) Money() []Sum {
	var sums Groups[Sum, Sum]
	for _, p := range t.plan.Payments {
		key := Sum{Place: p.Place, Account: p.Account}
		sums.At(key, key).Amount += p.Amount
	}
	slices.SortFunc(sums.Rows, func(a, b Sum) int {
		return cmp.Or(a.Period-b.Period, a.Site-b.Site, slices.Index(domain.Accounts, a.Account)-slices.Index(domain.Accounts, b.Account))
	})
	return sums.Rows
}
