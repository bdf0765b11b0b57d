package resolve

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/text"
	"kantor/model/internal/rules"
)

// The past is a ledger like any other: the same rules declare its decisions, and Actuals gives their amounts. No row
// is held against them. What they post to the planned periods becomes constants of the plan.

// past is the ledger of all periods, in which the planned decisions are zero.
type past struct {
	*rules.Program
	plan *resolver
	// amounts are by decision, and rows are the rows of Actuals that give them.
	amounts []float64
	rows    map[int32][]*domain.ActualRow
}

// inherit lets the past reach into the plan. It warns of the rows of Actuals that it finds no place for.
func (r *resolver) inherit() []domain.Problem {
	if r.Past == 0 || len(r.Input.Actuals) == 0 {
		return nil
	}
	p := &past{Program: rules.Declare(resolveFrom(r.withRowsForActuals(), 0).Plant), plan: r}
	strays := p.enterActuals()
	p.passOnPostings()
	p.passOnCapacity()
	p.passOnLimits()
	p.passOnRamps()
	if len(strays) == 0 {
		return nil
	}
	l := text.Language(r.Input.Language)
	cells := make([]string, len(strays))
	for i, row := range strays {
		cells[i] = row.Amount.Cell.Address()
	}
	return []domain.Problem{{Severity: domain.Warning, Cell: strays[0].Amount.Cell, Message: l.Say(
		"These actuals have no effect on the plan, since the other sheets have no such method, route, blend or shift at that site in that period: {0}. Keep the rows of past periods on those sheets.",
		"Эти фактические данные не влияют на план: на других листах нет такого способа, маршрута, смеси или смены в этом пункте и периоде: {0}. Оставьте на тех листах строки прошедших периодов.",
		l.List(cells, 5))}}
}

// withRowsForActuals gives the input a blank row for each past stock, sale and order, whose own row may have been deleted.
func (r *resolver) withRowsForActuals() *domain.Input {
	in := *r.Input
	in.Stocks, in.Demands, in.Supplies, in.Costs = slices.Clip(in.Stocks), slices.Clip(in.Demands), slices.Clip(in.Supplies), slices.Clip(in.Costs)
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
		default:
		}
	}
	return &in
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

func (p *past) value(sum ledger.Sum) float64 {
	value := 0.0
	for _, t := range sum {
		value += t.Weight * p.amounts[t.Decision]
	}
	return value
}

// product finds a product of the past's plant among the plan's, in a planned period.
func (p *past) product(k int32, period int) (index int, found bool) {
	product := &p.Plant.Products[k]
	site := p.plan.siteNumbers[p.Plant.Sites[product.Site].Text]
	number, found := p.plan.sites[site].numbers[product.Name.Text]
	return p.plan.indexOf(domain.Place{Site: site, Period: period}, number), found
}

// passOnPostings turns whatever the past posts to a planned period, or beyond, into arrivals.
func (p *past) passOnPostings() {
	for i := range p.Postings {
		posting := &p.Postings[i]
		rows := p.rows[posting.Decision]
		if rows == nil || posting.Sign == 0 {
			continue
		}
		arrival := domain.Arrival{Product: domain.None, Since: domain.None, Measure: posting.Measure, Partner: p.LabelOf(posting.Decision).Item, Factor: posting.Amount}
		period, found := len(p.plan.Periods), true
		if posting.Product != domain.None {
			period = p.Plant.Products[posting.Product].Period - p.plan.Past
			arrival.Product, found = p.product(posting.Product, period)
		}
		if posting.Since != domain.None && found {
			arrival.Since, found = p.product(posting.Since, 0)
		}
		if period < 0 || !found {
			continue
		}
		for _, row := range rows {
			p.addArrival(arrival, row, period)
		}
	}
}

func (p *past) addArrival(arrival domain.Arrival, row *domain.ActualRow, period int) {
	r := p.plan
	arrival.Source, arrival.Born = row.Amount, period
	if arrival.Measure == domain.MeasureOpening || arrival.Measure == domain.MeasureReceived {
		arrival.Born = r.period(row.Period.Text)
		if row.MadeIn.Text != "" {
			arrival.Born = r.period(row.MadeIn.Text)
		}
	}
	life := r.Products[max(arrival.Product, arrival.Since)].Item.ShelfLife
	if row.Amount.Value == 0 || life.Given && !r.Usable(arrival.Born, period, life) {
		return
	}
	r.Arrivals = append(r.Arrivals, arrival)
	if arrival.Measure != domain.MeasureOwed {
		return
	}
	for i := r.Products[arrival.Product].Sales.First; i < r.Products[arrival.Product].Sales.End; i++ {
		if r.Sales[i].Row.Customer.Text == arrival.Partner {
			r.Sales[i].Owed += row.Amount.Value
		}
	}
}

func (p *past) passOnCapacity() {
	type key struct {
		name string
		site int
	}
	r, assets := p.plan, map[key]int{}
	for id, amount := range p.amounts {
		kind, j := p.About(int32(id))
		if kind.Figure != domain.MeasureBuilt || amount == 0 {
			continue
		}
		m := &p.Plant.Methods[j]
		at := key{m.Name.Text, r.siteNumbers[p.Plant.Sites[m.Site].Text]}
		if _, known := assets[at]; !known {
			assets[at], r.Assets = len(r.Assets), append(r.Assets, domain.Asset{Name: m.Name, Site: at.site})
		}
		r.Assets[assets[at]].Amount += amount
		r.Assets[assets[at]].Charge += amount * m.Capital
	}
	for j := range r.Methods {
		m := &r.Methods[j]
		if i, has := assets[key{m.Name.Text, m.Site}]; has {
			m.Inherited, m.InheritedCharge = r.Assets[i].Amount, r.Assets[i].Charge
		}
	}
}

// pastPart is a measure of those members that stand in past periods. What the past sends to later ones is among the arrivals.
func (p *past) pastPart(measure domain.Measure, members []domain.Member, partner string) float64 {
	members = slices.DeleteFunc(slices.Clone(members), func(m domain.Member) bool {
		return ledger.ColumnOf(measure) != nil && p.Plant.Products[m.Index].Period >= p.plan.Past
	})
	return p.value(p.Measure(measure, members, partner))
}

func (p *past) passOnLimits() {
	sums := map[*domain.LimitRow]*domain.SharedLimit{}
	for i := range p.Plant.Limits {
		if limit := &p.Plant.Limits[i]; limit.Period == domain.None {
			sums[limit.Row] = limit
		}
	}
	for i := range p.plan.Limits {
		if limit, whole := &p.plan.Limits[i], sums[p.plan.Limits[i].Row]; whole != nil {
			limit.Past, limit.PastBase = p.pastPart(whole.Measure, whole.Members, whole.Row.Partner.Text), p.pastPart(whole.Measure, whole.Others, "")
		}
	}
}

func (p *past) passOnRamps() {
	r := p.plan
	if !r.carried() {
		return
	}
	type key struct {
		figure
		site string
	}
	before := map[key]float64{}
	for i := range p.Plant.Ramps {
		if ramp := &p.Plant.Ramps[i]; ramp.Period == r.Past {
			before[key{figureOf(ramp.Row), p.Plant.Sites[ramp.Site].Text}] = p.pastPart(ramp.Measure, ramp.Earlier, "")
		}
	}
	ramps := r.Ramps[:0]
	for _, ramp := range r.Ramps {
		value, exists := before[key{figureOf(ramp.Row), r.Sites[ramp.Site].Text}]
		if ramp.Period == 0 {
			ramp.Before = domain.Number{Value: value, Given: true}
		}
		if ramp.Period > 0 || exists {
			ramps = append(ramps, ramp)
		}
	}
	r.Ramps = ramps
}
