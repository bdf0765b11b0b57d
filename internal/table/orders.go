package table

import "kantor/internal/domain"

// Order is something to buy, make or send. Its Place is where and when that starts.
type Order struct {
	domain.Place
	// Partner is the supplier, or the site that a shipment goes to.
	Name, Partner, Route string
	// Money is as paid, with any fee. That of a method has neither its inputs nor its capital charge.
	Amount, Money float64
	Lead          domain.Duration
}

// ToBuy lists the purchases, with the first period first.
func (t *Tables) ToBuy() []Order {
	var orders []Order
	for i, amount := range t.plan.Purchases {
		if amount > 0 {
			p := t.Purchase(i)
			orders = append(orders, Order{Place: p.Place, Name: p.Product, Partner: p.Supplier, Amount: amount, Money: p.Paid + p.Fixed, Lead: t.plant.Offers[i].Row.LeadTime})
		}
	}
	return orders
}

// ToMake lists the methods that run, likewise.
func (t *Tables) ToMake() []Order {
	var orders []Order
	for j, run := range t.plan.Methods {
		if m := &t.plant.Methods[j]; run.Level > 0 {
			orders = append(orders, Order{Place: m.Place, Name: m.Name.Text, Amount: run.Level, Money: run.Operating + run.Machines + run.Fixed, Lead: m.Cost.LeadTime})
		}
	}
	return orders
}

// ToSend lists the shipments, likewise.
func (t *Tables) ToSend() []Order {
	var orders []Order
	for i, amount := range t.plan.Shipments {
		if amount > 0 {
			s := t.Shipment(i)
			orders = append(orders, Order{Place: s.Place, Name: s.Product, Partner: s.To, Route: s.Route, Amount: amount, Money: s.Freight, Lead: s.Lead})
		}
	}
	return orders
}
