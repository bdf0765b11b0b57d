package resolve

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
)

// withRowsForActuals gives the input a blank row for each past level, stock, sale, order and shipment, whose own row may have been deleted.
func (r *resolver) withRowsForActuals() *domain.Input {
	in := *r.Input
	in.Stocks, in.Demands, in.Supplies, in.Costs = slices.Clip(in.Stocks), slices.Clip(in.Demands), slices.Clip(in.Supplies), slices.Clip(in.Costs)
	in.Routes = slices.Clip(in.Routes)
	ways := waysOf(r.Input)
	for i := range in.Actuals {
		switch row := &in.Actuals[i]; row.Figure.Value {
		case domain.MeasureStock:
			in.Stocks = append(in.Stocks, domain.StockRow{Product: row.Name, Scope: row.Scope})
		case domain.MeasureDelivered, domain.MeasureLate:
			in.Demands = append(in.Demands, domain.DemandRow{Product: row.Name, Customer: row.Item, LateCost: domain.Number{Given: true}, Scope: row.Scope})
		case domain.MeasureBought:
			in.Supplies = append(in.Supplies, domain.SupplyRow{Product: row.Name, Supplier: row.Item, Scope: row.Scope})
		case domain.MeasureLevel, domain.MeasureBuilt:
			if r.listed[row.Name.Text] {
				in.Costs = append(in.Costs, domain.CostRow{Method: row.Name, Scope: row.Scope})
			}
		case domain.MeasureSent:
			if way, known := ways[[2]string{row.Site.Text, row.Item.Text}]; known {
				way.Product, way.Period = row.Name, row.Period
				in.Routes = append(in.Routes, way)
			}
		default:
		}
	}
	return &in
}

// waysOf has a blank row for each route, under its start and each Item that Actuals may know it by.
func waysOf(in *domain.Input) map[[2]string]domain.RouteRow {
	ways, parallel := map[[2]string]domain.RouteRow{}, domain.ParallelRoutes(in)
	for i := range in.Routes {
		row := &in.Routes[i]
		way := domain.RouteRow{From: row.From, To: row.To}
		ways[[2]string{row.From.Text, row.To.Text}] = way
		if parallel[[2]string{row.From.Text, row.To.Text}] {
			way.Route = row.Route
		}
		if row.Route.Text != "" {
			ways[[2]string{row.From.Text, row.Route.Text}] = way
		}
	}
	return ways
}

type decisionKey struct {
	figure           domain.Measure
	name, item, site string
	period           int
}

// enterActuals gives each past decision its amount, and returns the rows that name none.
func (p *past) enterActuals() (strays []*domain.ActualRow) {
	decisions := map[decisionKey]int32{}
	// Of two decisions with one name, the first is the whole of which the other is a part.
	for id := int32(p.Count()) - 1; id >= 0; id-- {
		kind, _ := p.About(id)
		if label := p.LabelOf(id); label.Period < p.plan.Past && label.Site != domain.None {
			decisions[decisionKey{kind.Figure, label.Name, label.Item, p.Plant.Sites[label.Site].Text, label.Period}] = id
		}
	}
	// A route that has a name may also be given by where it goes.
	for l, lane := range p.Plant.Lanes {
		route := &p.Plant.Routes[lane.Route]
		key := decisionKey{domain.MeasureSent, p.Plant.Products[lane.From].Name.Text, p.Plant.Sites[route.To].Text, p.Plant.Sites[route.Site].Text, route.Period}
		if _, taken := decisions[key]; !taken && route.Period < p.plan.Past {
			decisions[key] = p.Shipment(l).ID
		}
	}
	p.amounts, p.rows = make([]float64, p.Count()), map[int32][]*domain.ActualRow{}
	for i := range p.plan.Input.Actuals {
		row := &p.plan.Input.Actuals[i]
		id, found := decisions[decisionKey{row.Figure.Value, row.Name.Text, row.Item.Text, row.Site.Text, p.plan.periodNumbers[row.Period.Text]}]
		switch {
		case found:
			p.amounts[id] += row.Amount.Value
			p.rows[id] = append(p.rows[id], row)
		case row.Amount.Value != 0 && row.Figure.Value != domain.MeasureInUse:
			strays = append(strays, row)
		}
	}
	for _, s := range p.Services {
		if kind, _ := p.About(s.Servant.ID); kind.Figure == domain.MeasureInUse && p.rows[s.Servant.ID] == nil &&
			slices.ContainsFunc(s.Masters, func(d ledger.Decision) bool { return p.amounts[d.ID] > 0 }) {
			p.amounts[s.Servant.ID] = 1
		}
	}
	return strays
}
