package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// For each product and each method that a From names as its source:
//
//	all that is drawn from the source ≤ what the source makes
type sources struct {
	sourceRows []linear.Row
}

func (g *Program) lot(l int) owner {
	lot := g.Plant.Lots[l]
	o := g.product(lot.Product).with(g.Plant.Methods[lot.Source].Name.Text)
	o.index = l
	return o
}

// sourceRule adds the rows, which addFlow fills.
func (g *Program) sourceRule() func(l int) {
	g.sourceRows = none[linear.Row](len(g.Plant.Lots))
	from := g.kind("from", g.lot)
	return func(l int) {
		g.sourceRows[l] = g.Row(from.At(l), linear.Zero, linear.NoUpper)
		g.Require(g.sourceRows[l], g.condition(g.lot(l), domain.FieldFrom, domain.Number{Cell: g.Plant.Lots[l].Cell}))
	}
}

func (g *Program) priceSources(duals []float64, prices *domain.Prices) {
	prices.Lots = gainsOf(g.sourceRows, duals, 1)
}
