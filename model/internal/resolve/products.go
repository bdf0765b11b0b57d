package resolve

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
)

// trade is the rows that say what is wanted and offered at one place.
type trade struct {
	demands  []*domain.DemandRow
	supplies []*domain.SupplyRow
	stocks   []*domain.StockRow
}

// product is a product's number within a site, where it is added at its first mention.
func (r *resolver) product(s int, name *domain.Name) int {
	site := &r.sites[s]
	k, known := site.numbers[name.Text]
	if !known {
		k = len(site.products)
		site.numbers[name.Text], site.products = k, append(site.products, *name)
	}
	return k
}

// nameTraded numbers the products that are wanted, offered or kept, and returns their rows, place by place.
func (r *resolver) nameTraded() []trade {
	var trades []trade
	r.eachPlace(func(at domain.Place) {
		trades = append(trades, trade{rowsAt(r.Plant, r.tables.Demands, at), rowsAt(r.Plant, r.tables.Supplies, at), rowsAt(r.Plant, r.tables.Stocks, at)})
	})
	for i, t := range trades {
		for _, row := range t.demands {
			r.product(i%len(r.Sites), &row.Product)
		}
	}
	for i, t := range trades {
		for _, row := range t.supplies {
			r.product(i%len(r.Sites), &row.Product)
		}
	}
	for i, t := range trades {
		for _, row := range t.stocks {
			r.product(i%len(r.Sites), &row.Product)
		}
	}
	r.nameArrivals()
	return trades
}

// indexOf is the index in Plant.Products of a site's product.
func (r *resolver) indexOf(at domain.Place, number int) int {
	return at.Period*r.width + r.sites[at.Site].first + number
}

// addProducts lists the products, and points at them whatever had only their numbers.
func (r *resolver) addProducts(trades []trade) {
	for s := range r.sites {
		r.sites[s].first, r.width = r.width, r.width+len(r.sites[s].products)
	}
	sales, offers := 0, 0
	for _, t := range trades {
		sales, offers = sales+len(t.demands), offers+len(t.supplies)
	}
	r.Sales, r.Offers = slices.Grow(r.Sales, sales), slices.Grow(r.Offers, offers)
	r.Products = make([]domain.Product, 0, r.width*len(r.Periods))
	r.eachPlace(func(at domain.Place) {
		site := &r.sites[at.Site]
		for _, name := range site.products {
			k := domain.Product{Name: name, Demand: &r.blankDemand, Supply: &r.blankSupply, Stock: &r.blankStock, Item: r.item(name.Text), Place: at, Previous: domain.None, Next: domain.None}
			if at.Period > 0 {
				k.Previous = len(r.Products) - r.width
			}
			if at.Period+1 < len(r.Periods) {
				k.Next = len(r.Products) + r.width
			}
			r.Products = append(r.Products, k)
		}
		r.addTrade(trades[at.Period*len(r.Sites)+at.Site], func(name *domain.Name) int { return r.indexOf(at, site.numbers[name.Text]) })
	})
	for i := range r.Flows {
		flow := &r.Flows[i]
		flow.Product = r.indexOf(r.Methods[flow.Method].Place, flow.Product)
	}
	for i := range r.Lots {
		lot := &r.Lots[i]
		lot.Product = r.indexOf(r.Methods[lot.Source].Place, lot.Product)
	}
	for i := range r.Ingredients {
		part := &r.Ingredients[i]
		part.Product = r.indexOf(r.Methods[part.Method].Place, part.Product)
	}
	for i := range r.Lanes {
		lane := &r.Lanes[i]
		route := &r.Routes[lane.Route]
		lane.From, lane.To = r.indexOf(route.Place, lane.From), r.indexOf(domain.Place{Site: route.To, Period: route.Period}, lane.To)
	}
}

func (r *resolver) addTrade(t trade, index func(*domain.Name) int) {
	r.addSales(t.demands, index)
	for _, row := range t.stocks {
		product := &r.Products[index(&row.Product)]
		product.Stock, product.Stocked = row, true
	}
	r.addOffers(t.supplies, index)
}

// addOffers lists the offers of one place. A row with a From quantity is a tier of one.
func (r *resolver) addOffers(rows []*domain.SupplyRow, index func(*domain.Name) int) {
	first := len(r.Offers)
	tiers := map[[2]string][]*domain.SupplyRow{}
	for _, row := range rows {
		if row.FromQuantity.Value > 0 {
			key := [2]string{row.Product.Text, row.Supplier.Text}
			tiers[key] = append(tiers[key], row)
			continue
		}
		k := index(&row.Product)
		if product := &r.Products[k]; !product.Supplied {
			product.Supply, product.Supplied = row, true
		}
		r.Offers = append(r.Offers, domain.Offer{Product: k, Row: row, Choice: row.Fixed.Given || row.MinIfUsed.Given})
	}
	for i := first; i < len(r.Offers) && len(tiers) > 0; i++ {
		offer := &r.Offers[i]
		rows := tiers[[2]string{offer.Row.Product.Text, offer.Row.Supplier.Text}]
		slices.SortFunc(rows, func(a, b *domain.SupplyRow) int { return cmp.Compare(a.FromQuantity.Value, b.FromQuantity.Value) })
		offer.Tiers = domain.Span{First: len(r.Tiers), End: len(r.Tiers) + len(rows)}
		r.Tiers = append(r.Tiers, rows...)
	}
}
