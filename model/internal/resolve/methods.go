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
	if len(w.methods) > 0 || !r.HasSites() {
		recipes = rowsAt(r.Plant, r.tables.Blends, at)
	}
	for _, row := range recipes {
		w.imply(row.Blend)
	}
	if len(w.methods) > 0 {
		for _, row := range rowsAt(r.Plant, r.tables.Capacities, at) {
			if j, here := w.methods[row.Method.Text]; here {
				r.Methods[j].Capacity = row
			}
		}
		w.addBlends(recipes)
		w.addFlows()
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

// imply adds the free method of a job or blend that Cost does not list.
func (w *works) imply(name domain.Name) {
	if _, here := w.methods[name.Text]; !here && !w.listed[name.Text] {
		w.addMethod(name, &w.blankCost)
	}
}

// addFlows also ties each input with From, and the output that it draws on, to a Lot.
func (w *works) addFlows() {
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
	for j := w.first; j < len(w.Methods); j++ {
		if m := &w.Methods[j]; m.Implied || m.Ingredients.End > m.Ingredients.First {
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

func (w *works) addBlends(rows []*domain.BlendRow) {
	if len(rows) == 0 {
		return
	}
	recipes, specs, qualities := map[string][]*domain.BlendRow{}, map[string][]*domain.SpecRow{}, map[[2]string]*domain.QualityRow{}
	for _, row := range rows {
		recipes[row.Blend.Text] = append(recipes[row.Blend.Text], row)
	}
	for _, row := range rowsAt(w.Plant, w.tables.Specs, w.at) {
		specs[row.Blend.Text] = append(specs[row.Blend.Text], row)
	}
	for _, row := range rowsAt(w.Plant, w.tables.Qualities, w.at) {
		qualities[[2]string{row.Product.Text, row.Property.Text}] = row
	}
	for j := w.first; j < len(w.Methods); j++ {
		m := &w.Methods[j]
		recipe := recipes[m.Name.Text]
		if len(recipe) == 0 {
			continue
		}
		m.Ingredients = domain.Span{First: len(w.Ingredients), End: len(w.Ingredients) + len(recipe)}
		for _, row := range recipe {
			w.Ingredients = append(w.Ingredients, domain.Ingredient{Method: j, Product: w.product(w.at.Site, &row.Ingredient), Row: row})
		}
		m.Specs = domain.Span{First: len(w.Specs), End: len(w.Specs) + len(specs[m.Name.Text])}
		for _, row := range specs[m.Name.Text] {
			spec := domain.Spec{Method: j, Row: row, Qualities: make([]domain.Number, len(recipe))}
			for i, part := range recipe {
				if quality := qualities[[2]string{part.Ingredient.Text, row.Property.Text}]; quality != nil {
					spec.Qualities[i] = quality.Value
				}
			}
			w.Specs = append(w.Specs, spec)
		}
	}
}
