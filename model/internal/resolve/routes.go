package resolve

import (
	"cmp"

	"kantor/internal/domain"
)

func (r *resolver) addRoutes() {
	if len(r.Input.Routes) == 0 {
		return
	}
	everything := r.allProducts()
	for t, period := range r.Periods {
		first, indexes := len(r.Routes), map[[3]string]int{}
		var cargoes [][]*domain.RouteRow
		for _, row := range r.tables.Routes.At("", period.Name.Text) {
			ends := [3]string{row.From.Text, row.To.Text, r.tables.RouteNames.Key(row)}
			i, known := indexes[ends]
			if !known {
				i, indexes[ends], cargoes = len(cargoes), len(cargoes), append(cargoes, nil)
				r.Routes = append(r.Routes, domain.Route{
					Name: domain.Name{Text: ends[0] + " → " + ends[1], Cell: row.From.Cell}, Row: &r.blankRoute,
					Place: domain.Place{Site: r.siteNumbers[ends[0]], Period: t}, To: r.siteNumbers[ends[1]],
				})
				if route := &r.Routes[first+i]; ends[2] != "" {
					route.Name, route.Named = domain.Name{Text: ends[2], Cell: cmp.Or(row.Route.Cell, row.From.Cell)}, true
				}
			}
			if row.Product.Text != "" {
				cargoes[i] = append(cargoes[i], row)
			} else {
				r.Routes[first+i].Row = row
			}
		}
		for i, rows := range cargoes {
			r.addLanes(first+i, rows, everything)
		}
	}
}

// allProducts are those that stand at any site.
func (r *resolver) allProducts() []domain.Name {
	var all []domain.Name
	seen := map[string]bool{}
	for s := range r.sites {
		for _, name := range r.sites[s].products {
			if !seen[name.Text] {
				seen[name.Text], all = true, append(all, name)
			}
		}
	}
	return all
}

// addLanes lets the products move that a route's rows name or, if they name none, all.
func (r *resolver) addLanes(i int, rows []*domain.RouteRow, everything []domain.Name) {
	route := &r.Routes[i]
	route.Choice = route.Row.Fixed.Given || route.Row.MinIfUsed.Given
	if route.Row.Route.Text != "" {
		route.Name, route.Named = route.Row.Route, true
	}
	add := func(product *domain.Name, row *domain.RouteRow) {
		lane := domain.Lane{Route: i, From: r.product(route.Site, product), To: r.product(route.To, product), Row: row, Weight: r.item(product.Text).Weight.Or(1)}
		lane.Cost, lane.Freight = row.Cost, row.Cost.Value
		if !row.Cost.Given {
			lane.Cost, lane.Freight = route.Row.Cost, lane.Weight*route.Row.Cost.Value
		}
		r.Lanes = append(r.Lanes, lane)
	}
	route.Lanes.First = len(r.Lanes)
	for _, row := range rows {
		add(&row.Product, row)
	}
	if len(rows) == 0 {
		for k := range everything {
			add(&everything[k], &r.blankRoute)
		}
	}
	route.Lanes.End = len(r.Lanes)
}
