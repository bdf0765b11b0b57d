package costing

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
)

// valueGifts prices opening stock, receipts and what the past sends: at the product's Value or, with none, at its
// own unit cost. That is the average over all that the plan makes and buys of it, or else its lowest Price.
func (w *works) valueGifts() {
	if len(w.gifts) == 0 {
		return
	}
	// sources has a vessel for each product. It measures costs, but takes none out of the network.
	sources, averaged := map[string]int{}, map[string]int{}
	for i := range w.gifts {
		gift := &w.gifts[i]
		name := w.LabelOf(int32(gift.From)).Name
		if _, known := sources[name]; !known {
			source := vessel{}
			if item := w.Plant.Items[name]; item != nil && item.Value.Given {
				source = vessel{Amount: 1, Own: twoParts{item.Value.Value}}
			} else {
				averaged[name], w.ownCost = len(w.vessels), append(w.ownCost, name)
			}
			sources[name], w.vessels = len(w.vessels), append(w.vessels, source)
		}
		gift.From = sources[name]
	}
	w.measureFreshGoods(averaged)
	lowest := w.lowestPrices()
	for name, source := range averaged {
		if w.vessels[source].Amount == 0 {
			w.vessels[source] = vessel{Amount: 1, Own: twoParts{lowest[name]}}
		}
	}
	w.averaged = averaged
}

// solve finds every vessel's unit cost. A product that is made from its own gifts may have no sensible cost
// of its own. The gifts then count at the costs that their products would have if all gifts were free.
func (w *works) solve() []twoParts {
	withoutGifts := w.pipes
	w.pipes = slices.Concat(w.pipes, w.gifts)
	units := unitCosts(w.vessels, w.pipes)
	sensible := true
	for _, source := range w.averaged {
		sensible = sensible && units[source][0] >= 0 && units[source][1] >= 0
	}
	if sensible {
		return units
	}
	free, measures := unitCosts(w.vessels, withoutGifts), map[int]bool{}
	for _, source := range w.averaged {
		w.vessels[source], measures[source] = vessel{Amount: 1}, true
		if !math.IsNaN(free[source][0]) {
			w.vessels[source].Own = free[source]
		}
	}
	w.pipes = slices.DeleteFunc(w.pipes, func(p pipe) bool { return measures[p.To] })
	return unitCosts(w.vessels, w.pipes)
}

// measureFreshGoods leads all that is made or bought of some products into their vessels.
func (w *works) measureFreshGoods(vessels map[string]int) {
	for i := range w.Postings {
		p := &w.Postings[i]
		amount := p.Amount * w.amounts[p.Decision]
		if amount <= 0 || p.Column != ledger.Made && p.Column != ledger.Bought || w.VariableOf(p.Decision) == domain.None {
			continue
		}
		source, wanted := vessels[w.Plant.Products[max(p.Product, p.Since)].Name.Text]
		if !wanted {
			continue
		}
		w.vessels[source].Amount += amount
		if j := w.host[p.Decision]; j != domain.None {
			w.connect(int(j), source, amount)
		} else {
			w.vessels[source].Own.add(w.own[p.Decision], p.Amount)
		}
	}
}

func (w *works) lowestPrices() map[string]float64 {
	lowest := map[string]float64{}
	for _, offer := range w.Plant.Offers {
		name := w.Plant.Products[offer.Product].Name.Text
		if price, known := lowest[name]; !known || offer.Row.Price.Value < price {
			lowest[name] = offer.Row.Price.Value
		}
	}
	return lowest
}
