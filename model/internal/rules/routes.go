package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// For each product that may move along a route, shipped goes out of its balance
// at one end and comes into it at the other:
//
//	shipped ≤ the product's Max, at a cost of Cost × shipped
//	load = Σ shipped ≤ the route's Max
//
// A route may be a choice, as in choice.go.
type routes struct {
	shipped    []linear.Variable
	routeInUse []linear.Variable
	loadRows   []linear.Row
	choiceRows []sides
}

func (g *Program) route(i int) owner {
	route := &g.Plant.Routes[i]
	return owner{index: i, name: &route.Name, at: route.Place}
}

func (g *Program) lane(l int) owner {
	lane := &g.Plant.Lanes[l]
	o := g.route(lane.Route).with(g.Plant.Products[lane.From].Name.Text)
	o.index = l
	return o
}

func (g *Program) routeRule() func(i int) {
	p := g.Plant
	g.shipped, g.routeInUse = none[linear.Variable](len(p.Lanes)), none[linear.Variable](len(p.Routes))
	g.loadRows, g.choiceRows = none[linear.Row](len(p.Routes)), make([]sides, len(p.Routes))
	shipped, load := g.paidKind("shipped", g.lane, domain.FieldFreight, func(l int) domain.Number { return p.Lanes[l].Cost }), g.kind("load", g.route)
	addChoice := g.switchRule("route", g.route, domain.FieldRouteFixedCost, domain.FieldMinLoad)
	return func(i int) {
		route, o, usualCost := &p.Routes[i], g.route(i), linear.None
		if route.Row.Max.Given {
			g.loadRows[i] = g.Row(load.At(i), linear.NoLower, g.limit(o, domain.FieldMaxLoad, route.Row.Max, inf))
		}
		for l := route.Lanes.First; l < route.Lanes.End; l++ {
			lane := &p.Lanes[l]
			v := g.outflow(lane.From, shipped.At(l))
			g.shipped[l] = v
			g.Add(g.balanceRows[lane.To], v, 1)
			g.Add(g.loadRows[i], v, 1)
			g.SetUpper(v, g.limit(g.lane(l), domain.FieldMaxShipment, lane.Row.Max, inf))
			if lane.Row.Cost.Given {
				g.Charge(g.cost(g.lane(l), domain.FieldFreight, lane.Cost, 1), v, 1)
				continue
			}
			if usualCost == linear.None {
				usualCost = g.cost(o, domain.FieldRouteCost, lane.Cost, 1)
			}
			g.Charge(usualCost, v, 1)
		}
		g.routeInUse[i], g.choiceRows[i] = addChoice(choice{
			o, g.shipped[route.Lanes.First:route.Lanes.End], route.Row.Fixed, route.Row.MinIfUsed, g.counted[domain.Member{Index: i, Route: true}],
		})
	}
}

func (g *Program) readRoutes(x []float64, plan *domain.Plan) {
	plan.Shipments, plan.Routes = valuesOf(g.shipped, x), make([]domain.RoutePlan, len(g.Plant.Routes))
	for l, lane := range g.Plant.Lanes {
		plan.Routes[lane.Route].Load += plan.Shipments[l]
	}
	for i, on := range g.routeInUse {
		plan.Routes[i].InUse = g.isInUse(on, plan.Routes[i].Load, x)
	}
}

func (g *Program) priceRoutes(duals []float64, prices *domain.Prices) {
	prices.Loads = pricesOfSides(g.choiceRows, duals)
	for i, gain := range gainsOf(g.loadRows, duals, -1) {
		prices.Loads[i].Max += gain
	}
}
