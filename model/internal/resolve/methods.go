package resolve

import (
	"slices"

	"kantor/internal/domain"
)

// works is the methods of one place, while they are being listed.
type works struct {
	*resolver
	at    domain.Place
	first int
	// methods index Plant.Methods by name.
	methods map[string]int
}

// reserveWorks makes room for the rows that hold in every period, so that the largest lists need not grow with each.
func (r *resolver) reserveWorks() {
	if periods := len(r.Periods); periods > 1 && !r.HasSites() {
		r.Methods = slices.Grow(r.Methods, periods*len(r.tables.Costs.At("", "")))
		r.Flows = slices.Grow(r.Flows, periods*(len(r.tables.Yields.At("", ""))+len(r.tables.BOM.At("", ""))))
	}
}

// addWorks lists what is made at a place, and on which machines.
func (r *resolver) addWorks(at domain.Place) {
	costs := rowsAt(r.Plant, r.tables.Costs, at)
	w := &works{resolver: r, at: at, first: len(r.Methods), methods: make(map[string]int, len(costs))}
	r.Methods = slices.Grow(r.Methods, len(costs))
	for _, row := range costs {
		w.addMethod(row.Method, row)
	}
	machines, rates := w.shopRows()
	for _, row := range rates {
		w.imply(row.Job)
	}
	var recipes []*domain.BlendRow
	var parts []*domain.BOMRow
	if len(w.methods) > 0 || !r.HasSites() {
		recipes, parts = rowsAt(r.Plant, r.tables.Blends, at), rowsAt(r.Plant, r.tables.BOM, at)
	}
	for _, row := range recipes {
		w.imply(row.Blend)
	}
	for _, row := range parts {
		w.imply(row.Parent)
	}
	if len(w.methods) > 0 {
		for _, row := range rowsAt(r.Plant, r.tables.Capacities, at) {
			if j, here := w.methods[row.Method.Text]; here {
				r.Methods[j].Capacity = row
			}
		}
		w.addBlends(recipes)
		w.addFlows(parts)
	}
	w.addShop(machines, rates, w.addSteps())
	for j := w.first; j < len(r.Methods); j++ {
		m := &r.Methods[j]
		m.Operating, m.Capital = m.CostBasis()*m.Cost.Operating.Value, m.CostBasis()*r.CapitalCharge*m.Cost.Capital.Value
		m.Choice = m.Cost.Fixed.Given || m.Capacity.MinIfUsed.Given
	}
}

func (w *works) addMethod(name domain.Name, cost *domain.CostRow) {
	m := domain.Method{Name: name, Cost: cost, Capacity: &w.blankCapacity, Implied: cost == &w.blankCost, Place: w.at, Previous: domain.None}
	if len(w.Periods) > 1 {
		latest := w.sites[w.at.Site].latest
		if j, earlier := latest[name.Text]; earlier {
			m.Previous = j
		}
		latest[name.Text] = len(w.Methods)
	}
	w.methods[name.Text], w.Methods = len(w.Methods), append(w.Methods, m)
}

// imply adds the free method of a job, blend or parent that Cost does not list.
func (w *works) imply(name domain.Name) {
	if _, here := w.methods[name.Text]; !here && !w.listed[name.Text] {
		w.addMethod(name, &w.blankCost)
	}
}

// addFlows also ties each input with From, and the output that it draws on, to a Lot.
func (w *works) addFlows(parts []*domain.BOMRow) {
	type key struct{ product, source int }
	lots, rows, first := map[key]int{}, rowsAt(w.Plant, w.tables.Yields, w.at), len(w.Flows)
	if !w.HasSites() {
		w.Flows = slices.Grow(w.Flows, len(rows))
	}
	for _, row := range rows {
		j, here := w.methods[row.Method.Text]
		if !here {
			continue
		}
		flow := domain.Flow{Method: j, Product: w.product(w.at.Site, &row.Product), Yield: row.Yield, Lot: domain.None}
		if row.From.Text != "" && row.Yield.Value < 0 {
			lot := key{flow.Product, w.methods[row.From.Text]}
			if _, known := lots[lot]; !known {
				lots[lot], w.Lots = len(w.Lots), append(w.Lots, domain.Lot{Product: lot.product, Source: lot.source, Cell: row.From.Cell})
			}
			flow.Lot = lots[lot]
		}
		if row.Yield.Given {
			w.Flows = append(w.Flows, flow)
		}
	}
	parents := w.addComponents(parts)
	for j := w.first; j < len(w.Methods); j++ {
		if m := &w.Methods[j]; m.Implied || m.Ingredients.Len() > 0 || parents[j] {
			w.Flows = append(w.Flows, domain.Flow{Method: j, Product: w.product(w.at.Site, &m.Name), Yield: domain.Number{Value: 1, Given: true}, Lot: domain.None})
		}
	}
	for i := first; i < len(w.Flows); i++ {
		if flow := &w.Flows[i]; flow.Yield.Value > 0 {
			w.Methods[flow.Method].Output += flow.Yield.Value
			if l, drawn := lots[key{flow.Product, flow.Method}]; drawn {
				flow.Lot = l
			}
		}
	}
}

// addComponents gives each parent its inputs, and marks the parents.
func (w *works) addComponents(parts []*domain.BOMRow) map[int]bool {
	parents := map[int]bool{}
	for _, row := range parts {
		j, here := w.methods[row.Parent.Text]
		if !here {
			continue
		}
		parents[j] = true
		used := row.Quantity
		used.Value /= row.Scrap.Value - 1
		w.Flows = append(w.Flows, domain.Flow{Method: j, Product: w.product(w.at.Site, &row.Component), Yield: used, Lot: domain.None})
	}
	return parents
}
