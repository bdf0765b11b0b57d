package table

import (
	"slices"

	"kantor/internal/domain"
)

// Order is something to buy, make or send. Its Place is where and when that starts.
type Order struct {
	domain.Place
	// Partner is the supplier, or the site that a shipment goes to.
	Name, Partner, Route string
	// Money is as paid, with any fee. That of a method has neither its inputs nor its capital charge.
	Amount, Money float64
	Lead          domain.Duration
}

// Orders are the purchases, the methods that run and the shipments, each with the first period first.
type Orders struct{ Buy, Make, Send []Order }

// Orders lists all that the plan starts.
func (t *Tables) Orders() Orders { return t.orders() }

func (t *Tables) findOrders() Orders {
	var o Orders
	for i, amount := range t.plan.Purchases {
		if amount > 0 {
			p := t.Purchase(i)
			o.Buy = append(o.Buy, Order{Place: p.Place, Name: p.Product, Partner: p.Supplier, Amount: amount, Money: p.Paid + p.Fixed, Lead: t.plant.Offers[i].Row.LeadTime})
		}
	}
	for j, run := range t.plan.Methods {
		if m := &t.plant.Methods[j]; run.Level > 0 {
			o.Make = append(o.Make, Order{Place: m.Place, Name: m.Name.Text, Amount: run.Level, Money: run.Operating + run.Machines + run.Fixed, Lead: m.Cost.LeadTime})
		}
	}
	for i, amount := range t.plan.Shipments {
		if amount > 0 {
			s := t.Shipment(i)
			o.Send = append(o.Send, Order{Place: s.Place, Name: s.Product, Partner: s.To, Route: s.Route, Amount: amount, Money: s.Freight, Lead: s.Lead})
		}
	}
	return o
}

// TakeTime reports whether any of the orders has a lead time.
func (o Orders) TakeTime() bool {
	delayed := func(order Order) bool { return order.Lead.Value > 0 }
	return slices.ContainsFunc(o.Buy, delayed) || slices.ContainsFunc(o.Make, delayed) || slices.ContainsFunc(o.Send, delayed)
}
