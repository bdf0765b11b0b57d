package resolve

import "kantor/internal/domain"

// carried reports whether Actuals has a row for the last past period, which then stands in place of Opening and Before.
func (r *resolver) carried() bool {
	for i := range r.Input.Actuals {
		if r.period(r.Input.Actuals[i].Period.Text) == -1 {
			return true
		}
	}
	return false
}

// eachReceipt visits the rows of Receipts that fall into the planned periods.
func (r *resolver) eachReceipt(visit func(row *domain.ReceiptRow, at domain.Place)) {
	for i := range r.Input.Receipts {
		row := &r.Input.Receipts[i]
		if at := (domain.Place{Site: r.siteNumbers[row.Site.Text], Period: r.period(row.Period.Text)}); at.Period >= 0 && row.Amount.Given {
			visit(row, at)
		}
	}
}

// nameArrivals numbers the products that arrive, and those that the past leaves in stock or owing.
func (r *resolver) nameArrivals() {
	r.eachReceipt(func(row *domain.ReceiptRow, at domain.Place) { r.product(at.Site, &row.Product) })
	for i := range r.Input.Actuals {
		row := &r.Input.Actuals[i]
		if figure := row.Figure.Value; r.period(row.Period.Text) == -1 && (figure == domain.MeasureStock || figure == domain.MeasureLate) {
			r.product(r.siteNumbers[row.Site.Text], &row.Name)
		}
	}
}

// addArrivals lists the opening stocks and the receipts.
func (r *resolver) addArrivals() {
	add := func(k int, measure domain.Measure, amount domain.Number) {
		r.Arrivals = append(r.Arrivals, domain.Arrival{Product: k, Since: domain.None, Measure: measure, Source: amount, Factor: 1, Born: r.Products[k].Period})
	}
	if !r.carried() {
		for k := range r.Products[:r.width] {
			if opening := r.Products[k].Stock.Opening; opening.Given {
				add(k, domain.MeasureOpening, opening)
			}
		}
	}
	r.eachReceipt(func(row *domain.ReceiptRow, at domain.Place) {
		add(r.indexOf(at, r.sites[at.Site].numbers[row.Product.Text]), domain.MeasureReceipts, row.Amount)
	})
}
