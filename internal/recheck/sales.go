package recheck

// A sale is one row of Demand at one place. This file pairs the rows with the figures of a plan, whatever its format.

import "kantor/internal/domain"

// saleLayout says on which lines the sales stand. Formats 1 and 2 have one for each product, on the product's own line.
type saleLayout struct {
	delivered, shortage, extra, late, surplus *role
	latePrice                                 *Figure
}

func newSaleLayout(sales, late, surplus *topic, latePrice *Figure) *saleLayout {
	return &saleLayout{
		delivered: newRole(sales, "Delivered", "Поставлено"), shortage: newRole(sales, "Shortage", "Дефицит"),
		extra: newRole(sales, "Extra", "Сверх потребности"), late: newRole(late, "Late", "Опоздание"),
		surplus: newRole(surplus, "Surplus", "Излишек"), latePrice: latePrice,
	}
}

var (
	salesByProduct = newSaleLayout(demandTopic, newLateTopic(productList), demandTopic,
		priceOf("late price", countProducts, func(p *domain.Prices) []float64 { return p.Late }))
	salesByCustomer = newSaleLayout(saleTopic, newLateTopic(saleList), surplusTopic,
		priceOf("owing price", countSales, func(p *domain.Prices) []float64 { return p.Owing }))
)

type market struct {
	layout *saleLayout
	// sales run parallel to the list that the layout has them on, and saleIndex finds them by product and customer.
	sales     []sale
	saleIndex map[named]int32
}

// sale is one customer's demand for a product.
type sale struct {
	row     *domain.DemandRow
	product int
	// alone says that it is its product's only one.
	alone           bool
	delivered, late *quantity
	owed            term
}

// detailed reports whether the plan gives its sales by customer and its purchases by offer, as it does from format 3 on.
func (s *statement) detailed() bool { return s.labels.Format > 2 }

// saleFigure is where a figure of sale i is read: among the sales or, failing that, as that of its product.
func (s *statement) saleFigure(i int, ofSale, ofProduct *Figure) (f *Figure, item int) {
	sale := &s.sales[i]
	if s.detailed() {
		if _, held := s.figure(ofSale, i); held || !sale.alone {
			return ofSale, i
		}
	}
	return ofProduct, sale.product
}

// addToProduct makes a sale's quantity a part of its product's.
func (s *statement) addToProduct(total **quantity, r *role, k int, q *quantity) {
	if s.detailed() {
		s.add(total, r, k, one, q)
	} else {
		*total = q
	}
}

// laySales gives each sale its row. A sale that no row calls for has a blank one, and so gets nothing.
func (s *statement) laySales() {
	s.listSales()
	rows := newLayers(s, s.in.Demands, func(r *domain.DemandRow) key { return key{r.Product.Text, r.Customer.Text} }, domain.ScopeOf)
	rows.amend = func(laid, top *domain.DemandRow) {
		if top.Forecast.Given || top.Demand.Given || top.Max.Given {
			laid.Forecast = top.Forecast
		}
		if top.Forecast.Given {
			laid.Demand, laid.Max = top.Demand, top.Max
		}
	}
	for row, at := range rows.everywhere(s) {
		k := s.productIndex.find(row.Product.Text, at)
		i := s.findSale(k, row.Customer.Text)
		if i == domain.None {
			s.missing(&row.Product, at)
			continue
		}
		s.sales[i].row = row
		p := &s.products[k]
		if p.row == &blankDemand {
			p.row, p.surplusCost, p.maxSurplus = row, &row.SurplusCost, &row.MaxSurplus
		}
		if row.SurplusCost.Given {
			p.surplusCost = &row.SurplusCost
		}
		if row.MaxSurplus.Given {
			p.maxSurplus = &row.MaxSurplus
		}
	}
}

func (s *statement) listSales() {
	if !s.detailed() {
		s.layout, s.sales = salesByProduct, make([]sale, len(s.products))
		for k := range s.sales {
			s.sales[k] = sale{row: &blankDemand, product: k}
		}
		return
	}
	listed := s.labels.Sales
	s.layout, s.sales = salesByCustomer, make([]sale, len(listed))
	s.saleIndex = newMatcher(s, saleList, func(i int) named { return named{listed[i].Product, listed[i].Row.Customer.Text} }).index
	customers := make([]int32, len(s.products))
	for i := range listed {
		customers[listed[i].Product]++
	}
	for i := range listed {
		k := listed[i].Product
		s.sales[i] = sale{row: &blankDemand, product: k, alone: customers[k] == 1}
		if owed, owes := s.owing[named{k, listed[i].Row.Customer.Text}]; owes {
			s.sales[i].owed = given(owed)
		}
	}
}

// findSale is the sale of product k to a customer, or None.
func (s *statement) findSale(k int, customer string) int {
	if !s.detailed() && customer == "" {
		return k
	}
	if i, found := s.saleIndex[named{k, customer}]; found {
		return int(i)
	}
	return domain.None
}
