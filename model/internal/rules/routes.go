package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// For each product that may move along a route, shipped goes out of its balance
// at one end and comes into it at the other, after the Lead time:
//
//	shipped ≤ the product's Max, at the product's Cost × shipped, or else the route's Cost × Weight × shipped
//	load = Σ Weight × shipped ≤ the route's Max
//
// A route may be a choice, as in choice.go.
type routes struct {
	shipped, routeInUse []ledger.Decision
}

func (g *Program) route(i int) owner {
	route := &g.Plant.Routes[i]
	return owner{index: i, name: &route.Name, at: route.Place}
}

func (g *Program) lane(l int) owner {
	lane := &g.Plant.Lanes[l]
	return g.route(lane.Route).with(g.Plant.Products[lane.From].Name.Text).numbered(l)
}

// shipment names a lane as Actuals does: by its product, and by its route's name or else where it goes.
func (g *Program) shipment(l int) ledger.Label {
	lane := &g.Plant.Lanes[l]
	route := &g.Plant.Routes[lane.Route]
	way := route.Name.Text
	if !route.Named {
		way = g.Plant.Sites[route.To].Text
	}
	return g.product(lane.From).with(way).label()
}

// Shipment is a lane's decision.
func (g *Program) Shipment(l int) ledger.Decision { return g.shipped[l] }

// load is what a route carries.
func (g *Program) load(i int) (load ledger.Sum) {
	for l := g.Plant.Routes[i].Lanes.First; l < g.Plant.Routes[i].Lanes.End; l++ {
		load = load.Plus(g.shipped[l], g.Plant.Lanes[l].Weight)
	}
	return load
}

func (g *Program) routeRule() func(i int) {
	p := g.Plant
	g.shipped, g.routeInUse = undecided(len(p.Lanes)), undecided(len(p.Routes))
	loadRows, choiceRows := none[linear.Row](len(p.Routes)), make([]sides, len(p.Routes))
	shipped := g.decisions("shipped", domain.MeasureSent, g.lane, func(plan *domain.Plan, l int) *float64 { return &plan.Shipments[l] }).
		paying(domain.FieldFreight, func(l int) domain.Number { return p.Lanes[l].Cost })
	shipped.Label = g.shipment
	shipped.Tally = func(plan *domain.Plan, l int) *float64 { return &plan.Routes[p.Lanes[l].Route].Freight }
	inUse := g.switches("route in use", domain.MeasureInUse, g.route, func(plan *domain.Plan, i int) *bool { return &plan.Routes[i].InUse })
	inUse.Tally = func(plan *domain.Plan, i int) *float64 { return &plan.Routes[i].Fixed }
	load, choose := g.kind("load", g.route), g.choiceRule(inUse, choiceFields{"route", domain.FieldRouteFixedCost, domain.FieldMinLoad, boundLoad})
	g.onComplete(g.completeRoutes)
	g.onPrices(func(duals []float64, prices *domain.Prices) {
		prices.Loads = pricesOfSides(choiceRows, duals)
		for i, gain := range gainsOf(loadRows, duals, -1) {
			prices.Loads[i].Max += gain
		}
	})
	return func(i int) {
		route, o := &p.Routes[i], g.route(i)
		if route.Row.Max.Given {
			loadRows[i] = g.Row(load.At(i), linear.NoLower, g.limit(o, domain.FieldMaxLoad, route.Row.Max, inf))
		}
		var usual ledger.Price
		var weights []float64
		for l := route.Lanes.First; l < route.Lanes.End; l++ {
			lane, d := &p.Lanes[l], g.add(shipped, l)
			g.shipped[l], weights = d, append(weights, lane.Weight)
			g.Post(d, ledger.Sent, lane.From, 1)
			g.PostAfter(lane.LeadTime(route), d, ledger.Received, lane.To, 1)
			g.Add(loadRows[i], d.Variable, lane.Weight)
			g.SetUpper(d.Variable, g.limit(g.lane(l), domain.FieldMaxShipment, lane.Row.Max, inf))
			if lane.Row.Cost.Given {
				g.Pay(d, g.price(domain.FreightAccount, g.lane(l), domain.FieldFreight, lane.Cost), 1)
				continue
			}
			if usual.Account == nil {
				usual = g.price(domain.FreightAccount, o, domain.FieldRouteCost, lane.Cost)
			}
			g.Pay(d, usual, lane.Weight)
		}
		choiceRows[i] = noSides
		if route.Choice {
			g.routeInUse[i], choiceRows[i] = choose(i, choice{
				decisions: g.shipped[route.Lanes.First:route.Lanes.End], weights: weights,
				fixed: route.Row.Fixed, least: route.Row.MinIfUsed, most: route.Row.Max, watched: g.watched[domain.Member{Index: i, Route: true}],
			})
		}
	}
}

func (g *Program) completeRoutes(plan *domain.Plan) {
	for i := range g.Plant.Routes {
		route, run := &g.Plant.Routes[i], &plan.Routes[i]
		run.Load = 0
		for l := route.Lanes.First; l < route.Lanes.End; l++ {
			run.Load += g.Plant.Lanes[l].Weight * plan.Shipments[l]
		}
		if !route.Choice {
			run.InUse = run.Load > 0
		}
	}
}
