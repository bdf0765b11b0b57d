// Package table gives a plan as flat tables: rows that carry their own names,
// with every derived figure worked out once. The result sheets, the JSON, the
// CSV export, the terminal and the comparison of plans are made from them.
package table

import (
	"cmp"
	"sync"

	"kantor/internal/domain"
)

// Tables are the views of one plan. They read from it when they are asked, so it must not change.
type Tables struct {
	plant *domain.Plant
	plan  *domain.Plan
	// costs may be nil. Margins are then NaN.
	costs *domain.Costs

	// These are worked out once, and only if they are asked for.
	units      func() map[string]string
	capacities func() []bool
	orders     func() Orders
	variances  func() []Variance
}

// Of gives the tables of a plan. Without a plan, only the names can be asked for.
func Of(plant *domain.Plant, plan *domain.Plan, costs *domain.Costs) *Tables {
	t := &Tables{plant: plant, plan: plan, costs: costs}
	t.units = sync.OnceValue(t.findUnits)
	t.capacities = sync.OnceValue(func() []bool { return domain.InAnyPeriod(t.plant, HasCapacity) })
	t.orders, t.variances = sync.OnceValue(t.findOrders), sync.OnceValue(t.findVariances)
	return t
}

// findUnits gives, by product, the unit on which all its rows of Demand agree.
func (t *Tables) findUnits() map[string]string {
	units := map[string]string{}
	for k := range t.plant.Products {
		p := &t.plant.Products[k]
		unit := p.Demand.Unit.Text
		if unit == "" {
			continue
		}
		if earlier, known := units[p.Name.Text]; known && earlier != unit {
			unit = ""
		}
		units[p.Name.Text] = unit
	}
	return units
}

// Label is what stands beside a product's code.
type Label struct {
	Description, Family, Unit string
}

// Label describes a product, or the parent or blend that makes the product of its own name.
func (t *Tables) Label(name string) Label {
	item := t.plant.Items[name]
	if item == nil {
		return Label{Unit: t.units()[name]}
	}
	return Label{item.Description.Text, item.Family.Text, cmp.Or(item.Unit.Text, t.units()[name])}
}

// Titled is a name with the description of the product that has it, if there is one.
func (t *Tables) Titled(name string) string {
	if item := t.plant.Items[name]; item != nil && item.Description.Text != "" && item.Description.Text != name {
		return name + " – " + item.Description.Text
	}
	return name
}

// Sited is a titled name with its site, if the place has one.
func (t *Tables) Sited(name string, at domain.Place) string {
	if site := t.Site(at); site != "" {
		return t.Titled(name) + ", " + site
	}
	return t.Titled(name)
}

// Unit is that of one of Plant.Products. Its own row of Demand comes first, since sites may differ.
func (t *Tables) Unit(product int) string {
	p := &t.plant.Products[product]
	if unit := p.Demand.Unit.Text; unit != "" {
		return unit
	}
	return t.Label(p.Name.Text).Unit
}

// Site is the name of a place's site. It is empty without sites, and for what adds over them.
func (t *Tables) Site(at domain.Place) string {
	if at.Site == domain.None || !t.plant.HasSites() {
		return ""
	}
	return t.plant.Sites[at.Site].Text
}

// Period is the name of a place's period. It is empty without periods, and for what adds over them.
func (t *Tables) Period(at domain.Place) string {
	if at.Period == domain.None || !t.plant.HasPeriods() {
		return ""
	}
	return t.plant.Periods[at.Period].Name.Text
}
