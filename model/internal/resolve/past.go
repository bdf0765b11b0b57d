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
		if posting.Column == ledger.Made {
			arrival.Partner = p.LabelOf(posting.Decision).Name
		}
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
	if row.Amount.Value == 0 || life.Given && !ledger.Usable(r.Plant, arrival.Born, period, life) {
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
