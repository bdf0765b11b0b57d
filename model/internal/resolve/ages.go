package resolve

import "kantor/internal/domain"

// addAges splits each stock and shipment of a product with a shelf life by the periods in which it may have been new.
func (r *resolver) addAges() {
	lanes := map[int][]int{}
	for l := range r.Lanes {
		if from := r.Lanes[l].From; r.Products[from].Item.ShelfLife.Given {
			lanes[from] = append(lanes[from], l)
		}
	}
	for k := range r.Products {
		product := &r.Products[k]
		life, t := product.Item.ShelfLife, product.Period
		if !life.Given {
			continue
		}
		oldest := t
		for oldest > -r.Past && r.Usable(oldest-1, t, life) {
			oldest--
		}
		for born := oldest; born <= t; born++ {
			first := len(r.Ages)
			if product.Stocked && r.Usable(born, t+1, life) {
				r.Ages = append(r.Ages, domain.Age{Vintage: len(r.Vintages), Lane: domain.None})
			}
			for _, l := range lanes[k] {
				lane := &r.Lanes[l]
				arrivals := r.Delay(t, lane.LeadTime(&r.Routes[lane.Route]))
				if len(arrivals) == 0 || r.Usable(born, arrivals[len(arrivals)-1].Period, life) {
					r.Ages = append(r.Ages, domain.Age{Vintage: len(r.Vintages), Lane: l})
				}
			}
			if len(r.Ages) > first {
				r.Vintages = append(r.Vintages, domain.Vintage{Product: k, Born: born})
			}
		}
	}
}
