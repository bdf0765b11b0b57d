package resolve

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
)

// addSales lists the rows of Demand that hold at one place, product by product.
func (r *resolver) addSales(rows []*domain.DemandRow, index func(*domain.Name) int) {
	first := len(r.Sales)
	for _, row := range rows {
		r.Sales = append(r.Sales, domain.Sale{Product: index(&row.Product), Row: row, Previous: domain.None, Next: domain.None})
	}
	slices.SortStableFunc(r.Sales[first:], func(a, b domain.Sale) int { return cmp.Compare(a.Product, b.Product) })
	for first < len(r.Sales) {
		end := first + 1
		for end < len(r.Sales) && r.Sales[end].Product == r.Sales[first].Product {
			end++
		}
		product := &r.Products[r.Sales[first].Product]
		product.Sales, product.Demand = domain.Span{First: first, End: end}, summary(r.Sales[first:end])
		if product.Previous != domain.None {
			r.linkSales(r.Products[product.Previous].Sales, product.Sales)
		}
		first = end
	}
}

// linkSales ties each customer's sale to that of the period before.
func (r *resolver) linkSales(before, now domain.Span) {
	var earlier map[string]int
	for i := now.First; i < now.End; i++ {
		customer := r.Sales[i].Row.Customer.Text
		// The customers usually stand in the same order.
		previous := before.First + i - now.First
		if previous >= before.End || r.Sales[previous].Row.Customer.Text != customer {
			if earlier == nil {
				earlier = make(map[string]int, before.Len())
				for e := before.First; e < before.End; e++ {
					earlier[r.Sales[e].Row.Customer.Text] = e
				}
			}
			previous = indexIn(earlier, customer)
		}
		if previous != domain.None {
			r.Sales[i].Previous, r.Sales[previous].Next = previous, i
		}
	}
}

// summary is a product's own row of Demand.
func summary(sales []domain.Sale) *domain.DemandRow {
	first := sales[0].Row
	if len(sales) == 1 && first.Customer.Text == "" && !first.Forecast.Given {
		return first
	}
	total := &domain.DemandRow{Product: first.Product, Scope: first.Scope}
	for _, sale := range sales {
		row := sale.Row
		if wanted := row.Wanted(); total.Demand.Given {
			total.Demand.Value += wanted.Value
		} else {
			total.Demand = wanted
		}
		if row.SurplusCost.Given {
			total.SurplusCost = row.SurplusCost
		}
		if row.MaxSurplus.Given {
			total.MaxSurplus = row.MaxSurplus
		}
		if row.Unit.Text != "" {
			total.Unit = row.Unit
		}
	}
	return total
}
