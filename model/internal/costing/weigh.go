package costing

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"kantor/internal/domain"
	"kantor/internal/tolerance"
)

// Weigh finds unit costs by the weight method. Each running method and each product is a vessel:
// costs flow in with its inputs, and every unit that leaves bears an equal share. What is drawn with
// From passes straight from one method to the other. Stock passes on at its average cost, and what
// is owed bears the cost of the period that makes it good.
func Weigh(p *domain.Plant, plan *domain.Plan) *domain.Costs {
	methods := len(p.Methods)
	c := &domain.Costs{
		Methods: make([]domain.UnitCost, methods), Products: make([]domain.UnitCost, len(p.Products)),
		Full: make([]domain.UnitCost, methods), Amounts: make([]float64, len(p.Products)),
	}
	w := &works{plant: p, plan: plan, costs: c, vessels: make([]vessel, methods+len(p.Products))}
	w.addMethods()
	w.addPay()
	w.addProducts()
	w.addRoutes()
	units := unitCosts(w.vessels, w.pipes)
	unitCost := func(i int) domain.UnitCost { return domain.UnitCost{Current: units[i][0], Capital: units[i][1]} }
	known := func(i int) bool { return !math.IsNaN(units[i][0]) }

	inflows := make([]domain.UnitCost, len(w.vessels))
	for i, v := range w.vessels {
		inflows[i] = domain.UnitCost{Current: v.Own[0], Capital: v.Own[1]}
	}
	for _, link := range w.pipes {
		if known(link.From) {
			add(&inflows[link.To], link.Amount, unitCost(link.From))
		}
	}
	for i, inflow := range inflows {
		if !known(i) {
			add(&c.Unabsorbed, 1, inflow)
		}
	}
	for j := range c.Methods {
		c.Methods[j], c.Full[j] = unitCost(j), inflows[j]
	}
	for k, got := range plan.Products {
		c.Products[k], c.Amounts[k] = unitCost(methods+k), w.vessels[methods+k].Amount
		if known(methods + k) {
			add(&c.Delivered, got.Delivered, c.Products[k])
			add(&c.Surplus, got.Surplus, c.Products[k])
			if p.Products[k].Next == domain.None {
				add(&c.Stock, got.Stock, c.Products[k])
			}
		}
	}
	return c
}

func add(c *domain.UnitCost, amount float64, each domain.UnitCost) {
	c.Current += amount * each.Current
	c.Capital += amount * each.Capital
}

// works has the methods' vessels, then the products'. A cost that belongs in none goes straight to the Costs.
type works struct {
	plant   *domain.Plant
	plan    *domain.Plan
	costs   *domain.Costs
	vessels []vessel
	pipes   []pipe
}

func (w *works) product(k int) int { return len(w.plant.Methods) + k }

func (w *works) connect(from, to int, amount float64) {
	if amount > 0 {
		w.pipes = append(w.pipes, pipe{From: from, To: to, Amount: amount})
	}
}

func (w *works) addMethods() {
	p, plan := w.plant, w.plan
	charged := 0.0
	for j, run := range plan.Methods {
		w.vessels[j] = vessel{Amount: run.Level * p.Methods[j].Output, Own: twoParts{run.Operating + run.Machines + run.Fixed, run.Capital}}
		charged += run.Capital
	}
	// Capacity is still charged for in a period that does not have its method.
	w.costs.Unabsorbed.Capital = tolerance.Cancel(plan.Paid.Capital-charged, charged)
	drawn := make([]float64, len(p.Lots))
	for i := range p.Flows {
		if flow := &p.Flows[i]; flow.Lot != domain.None {
			drawn[flow.Lot] += max(0, -flow.Yield.Value*plan.Methods[flow.Method].Level)
		}
	}
	for i := range p.Flows {
		flow := &p.Flows[i]
		product, amount := w.product(flow.Product), flow.Yield.Value*plan.Methods[flow.Method].Level
		switch {
		case amount < 0 && flow.Lot != domain.None:
			w.connect(p.Lots[flow.Lot].Source, flow.Method, -amount)
		case amount < 0:
			w.connect(product, flow.Method, -amount)
		case flow.Lot == domain.None || amount-drawn[flow.Lot] > tolerance.Coincidence*amount:
			if flow.Lot != domain.None {
				amount -= drawn[flow.Lot]
			}
			w.connect(flow.Method, product, amount)
			w.vessels[product].Amount += amount
		}
	}
	for i, part := range p.Ingredients {
		w.connect(w.product(part.Product), part.Method, plan.Mixed[i])
	}
}

// addPay shares a shop's pay among its jobs by their machine hours.
func (w *works) addPay() {
	p, plan := w.plant, w.plan
	for _, shop := range p.Shops {
		pay, hours := 0.0, floats.Sum(plan.Hours[shop.Rates.First:shop.Rates.End])
		for v := shop.Shifts.First; v < shop.Shifts.End; v++ {
			pay += p.Shifts[v].Row.Pay.Value * float64(plan.Crews[v])
		}
		if hours == 0 {
			w.costs.Unabsorbed.Current += pay
			continue
		}
		for r := shop.Rates.First; r < shop.Rates.End; r++ {
			w.vessels[p.Rates[r].Method].Own[0] += pay * plan.Hours[r] / hours
		}
	}
}

// addProducts takes the first period's Opening at no cost, since none is given for it.
func (w *works) addProducts() {
	p, plan := w.plant, w.plan
	for k, got := range plan.Products {
		product, v := &p.Products[k], &w.vessels[w.product(k)]
		v.Amount += got.Bought + got.Opening + got.Received + got.Late
		v.Drains = got.Delivered+got.Surplus > 0
		if holding := product.Stock.HoldingCost.Value * got.Stock; product.Next == domain.None {
			v.Drains, w.costs.Stock.Current = v.Drains || got.Stock > 0, w.costs.Stock.Current+holding
		} else {
			w.connect(w.product(k), w.product(product.Next), got.Stock)
			w.connect(w.product(product.Next), w.product(k), got.Late)
			w.vessels[w.product(product.Next)].Own[0] += holding
		}
	}
	for i, offer := range p.Offers {
		w.vessels[w.product(offer.Product)].Own[0] += offer.Row.Price.Value * plan.Purchases[i]
	}
}

// addRoutes shares a route's fixed cost among its products by their amounts.
func (w *works) addRoutes() {
	for _, run := range w.plan.Routes {
		if run.Load == 0 {
			w.costs.Unabsorbed.Current += run.Fixed
		}
	}
	for l := range w.plant.Lanes {
		if lane, amount := &w.plant.Lanes[l], w.plan.Shipments[l]; amount > 0 {
			run := w.plan.Routes[lane.Route]
			w.connect(w.product(lane.From), w.product(lane.To), amount)
			w.vessels[w.product(lane.To)].Own[0] += amount * (lane.Cost.Value + run.Fixed/run.Load)
		}
	}
}
