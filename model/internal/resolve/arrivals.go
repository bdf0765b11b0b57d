package resolve

import "kantor/internal/domain"

// addArrivals lists the opening stocks.
func (r *resolver) addArrivals() {
	for k := range r.Products[:r.width] {
		if opening := r.Products[k].Stock.Opening; opening.Given {
			r.Arrivals = append(r.Arrivals, domain.Arrival{Product: k, Since: domain.None, Measure: domain.MeasureOpening, Source: opening, Factor: 1})
		}
	}
}
