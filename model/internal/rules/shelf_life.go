package rules

import (
	"maps"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/tolerance"
)

// Each stock and shipment of a product with a Shelf life is split by vintage, the period in which the goods were new.
// It has a part only for the vintages that are still usable where it arrives.
//
//	Σ its parts = the stock or shipment
//	Σ the parts of a vintage that leave a place ≤ what comes there of that vintage
//
// What is made, bought or got by Receipts comes as the vintage of its own period.
type shelfLives struct {
	// parts are by the decision that they split, and arrivalBorn by the decision of each of Plant.Arrivals.
	parts       map[int32][]agedPart
	arrivalBorn map[int32]int
}

type agedPart struct {
	ledger.Decision
	born int
}

func (g *Program) shelfLifeRule() {
	p := g.Plant
	if !slices.ContainsFunc(p.Input.Products, func(row domain.ProductRow) bool { return row.ShelfLife.Given }) {
		return
	}
	g.parts, g.arrivalBorn = map[int32][]agedPart{}, map[int32]int{}
	for i, d := range g.arrivals {
		g.arrivalBorn[d.ID] = p.Arrivals[i].Born
	}
	vintageOwner := func(v int) owner {
		return g.product(p.Vintages[v].Product).with(domain.PeriodName(p, p.Vintages[v].Born))
	}
	aged := g.decisions("aged", "", func(i int) owner {
		o := vintageOwner(p.Ages[i].Vintage)
		if l := p.Ages[i].Lane; l != domain.None {
			o.of += " " + g.shipment(l).Item
		}
		return o
	}, func(plan *domain.Plan, i int) *float64 { return &plan.Aged[i] })

	leaving := make([]ledger.Sum, len(p.Vintages))
	for i, age := range p.Ages {
		vintage, d := p.Vintages[age.Vintage], g.add(aged, i)
		whole := g.kept[vintage.Product : vintage.Product+1]
		if age.Lane != domain.None {
			whole = g.shipped[age.Lane : age.Lane+1]
		}
		g.Serve(d, whole...)
		g.parts[whole[0].ID] = append(g.parts[whole[0].ID], agedPart{d, vintage.Born})
		leaving[age.Vintage] = leaving[age.Vintage].Plus(d, 1)
	}

	stockRows, laneRows := g.splitRows()
	vintageRows, vintage := none[linear.Row](len(p.Vintages)), g.kind("vintage", vintageOwner)
	var coming map[int]ledger.Sum
	for v, at := range p.Vintages {
		if v == 0 || at.Product != p.Vintages[v-1].Product {
			coming = g.comingByVintage(at.Product)
		}
		sum := g.Express(leaving[v])
		sum.AddTimes(g.Express(coming[at.Born]), -1)
		vintageRows[v] = g.Constrain(vintage.At(v), linear.NoLower, sum, linear.Zero)
		// Goods keep their vintage on their way, so whatever is lowered along a way is lowered in one vintage.
		g.Follow(vintageRows[v])
	}
	g.onPrices(func(duals []float64, prices *domain.Prices) {
		prices.Vintages, prices.StockAges, prices.LaneAges = gainsOf(vintageRows, duals, -1), pricesOf(stockRows, duals), pricesOf(laneRows, duals)
	})
}

// splitRows makes each stock and shipment the sum of its parts.
func (g *Program) splitRows() (stockRows, laneRows []linear.Row) {
	p := g.Plant
	stockRows, laneRows = none[linear.Row](len(p.Products)), none[linear.Row](len(p.Lanes))
	conditions := map[int]int{}
	split := func(label linear.Label, whole ledger.Decision, k int) linear.Row {
		life := p.Products[k].Item.ShelfLife
		if !life.Given || whole == ledger.None {
			return linear.None
		}
		if _, declared := conditions[k]; !declared {
			conditions[k] = g.condition(g.product(k), domain.FieldShelfLife, life.Number)
		}
		row := g.Row(label, linear.Zero, linear.Zero)
		g.Add(row, whole.Variable, -1)
		for _, part := range g.parts[whole.ID] {
			g.Add(row, part.Variable, 1)
		}
		g.Require(row, conditions[k])
		g.Define(row, linear.Lower|linear.Upper)
		g.Follow(row)
		return row
	}
	stock, shipment := g.kind("stock by age", g.product), g.kind("shipped by age", g.lane)
	for k := range stockRows {
		stockRows[k] = split(stock.At(k), g.kept[k], k)
	}
	for l := range laneRows {
		laneRows[l] = split(shipment.At(l), g.shipped[l], p.Lanes[l].From)
	}
	return stockRows, laneRows
}

// comingByVintage is all the goods that come into a product's balance, by the period in which they were new.
func (g *Program) comingByVintage(k int) map[int]ledger.Sum {
	coming := map[int]ledger.Sum{}
	for _, i := range g.PostingsTo(k) {
		posting := &g.Postings[i]
		if posting.Sign <= 0 || posting.Column == ledger.Late {
			continue
		}
		born, given := g.arrivalBorn[posting.Decision]
		if !given {
			born = g.Plant.Products[k].Period
		}
		if given || posting.Column == ledger.Made || posting.Column == ledger.Bought {
			coming[born] = append(coming[born], ledger.Term{Decision: posting.Decision, Weight: posting.Amount})
		}
		for _, part := range g.parts[posting.Decision] {
			coming[part.born] = coming[part.born].Plus(part.Decision, posting.Amount)
		}
	}
	return coming
}

// completeExpired finds the part of each surplus that is too old to keep. The oldest goods count as used first.
func (g *Program) completeExpired(plan *domain.Plan) {
	p := g.Plant
	for k := range plan.Products {
		got, life := &plan.Products[k], p.Products[k].Item.ShelfLife
		got.Expired = 0
		if !life.Given || got.Surplus == 0 {
			continue
		}
		tooOld := func(born int) bool { return !ledger.Usable(p, born, p.Products[k].Period+1, life) }
		left, coming := -(got.Used + got.Delivered + got.Owed - got.Late), g.comingByVintage(k)
		for _, born := range slices.Sorted(maps.Keys(coming)) {
			if tooOld(born) {
				left += g.Evaluate(coming[born], plan).Value
			}
		}
		for _, i := range g.PostingsTo(k) {
			for _, part := range g.parts[g.Postings[i].Decision] {
				if g.Postings[i].Sign < 0 && tooOld(part.born) {
					left -= g.Evaluate(ledger.Sum{}.Plus(part.Decision, 1), plan).Value
				}
			}
		}
		got.Expired = min(got.Surplus, max(0, tolerance.Cancel(left, got.Surplus+got.Used+got.Delivered)))
	}
}
