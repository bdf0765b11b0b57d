package resolve

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
)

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
		for oldest > -r.Past && ledger.Usable(r.Plant, oldest-1, t, life) {
			oldest--
		}
		for born := oldest; born <= t; born++ {
			first := len(r.Ages)
			if product.Stocked && ledger.Usable(r.Plant, born, t+1, life) {
				r.Ages = append(r.Ages, domain.Age{Vintage: len(r.Vintages), Lane: domain.None})
			}
			for _, l := range lanes[k] {
				lane := &r.Lanes[l]
				arrivals := ledger.Delay(r.Plant, t, lane.LeadTime(&r.Routes[lane.Route]))
				if len(arrivals) == 0 || ledger.Usable(r.Plant, born, arrivals[len(arrivals)-1].Period, life) {
					r.Ages = append(r.Ages, domain.Age{Vintage: len(r.Vintages), Lane: l})
				}
			}
			if len(r.Ages) > first {
				r.Vintages = append(r.Vintages, domain.Vintage{Product: k, Born: born})
			}
		}
	}
}
