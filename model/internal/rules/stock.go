package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// For each product on Stock, stock[t] goes out of the balance of period t, and
// (1 − Loss) × stock[t] comes into the next. The first period gets Opening whole.
//
//	Min ≤ stock[t] ≤ Max, at a cost of Holding cost × stock[t]
//	Closing ≤ stock[last]
type stock struct {
	kept []linear.Variable
}

// opening is the stock that a product has before the first period.
func (g *Program) opening(k int) linear.Amount {
	product := &g.Plant.Products[k]
	if product.Previous != domain.None {
		return linear.Zero
	}
	return g.limit(g.product(k), domain.FieldOpening, product.Stock.Opening, 0)
}

func (g *Program) stockRule() func(k int) {
	products := g.Plant.Products
	g.kept = none[linear.Variable](len(products))
	stock := g.paidKind("stock", g.product, domain.FieldHoldingCost, func(k int) domain.Number { return products[k].Stock.HoldingCost })
	closing := g.kind("closing", g.product)
	return func(k int) {
		product, o := &products[k], g.product(k)
		if !product.Stocked {
			return
		}
		kept, row := g.outflow(k, stock.At(k)), product.Stock
		g.kept[k] = kept
		g.SetLower(kept, g.limit(o, domain.FieldMinStock, row.Min, 0))
		g.SetUpper(kept, g.limit(o, domain.FieldMaxStock, row.Max, inf))
		g.Charge(g.cost(o, domain.FieldHoldingCost, row.HoldingCost, 1), kept, 1)
		if product.Next != domain.None {
			g.Add(g.balanceRows[product.Next], kept, 1-row.Loss.Value)
		} else if row.Closing.Given {
			g.atLeast(kept, g.limit(o, domain.FieldClosing, row.Closing, 0), row.Min.Given, closing.At(k))
		}
	}
}

func (g *Program) readStock(x []float64, plan *domain.Plan) {
	for k, kept := range g.kept {
		plan.Products[k].Stock = kept.At(x)
	}
}
