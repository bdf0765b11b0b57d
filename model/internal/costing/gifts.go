package costing

import (
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
)

// valueGifts prices opening stock, receipts and what the past sends: at the product's Value or, with none, at its own unit cost.
func (w *works) valueGifts() {
	if len(w.gifts) == 0 {
		return
	}
	v := w.newValuer()
	told := map[string]bool{}
	for i := range w.gifts {
		gift := &w.gifts[i]
		name := w.LabelOf(int32(gift.From)).Name
		gift.From = v.vesselOf(name)
		if _, own := w.averaged[name]; own && !told[name] {
			told[name], w.ownCost = true, append(w.ownCost, name)
		}
	}
}

// valuer gives products vessels that measure their unit costs, and take no cost out of the network.
type valuer struct {
	*works
	known map[string]int
	// fresh is what the plan makes and buys of each product. lowest is its lowest Price, and makers the first flow that makes it.
	fresh  map[string][]*ledger.Posting
	lowest map[string]float64
	makers map[string]*domain.Flow
	// inputs and hourly are by method: its flows that use something, and the cost of the machines on a unit of its level.
	inputs map[int][]*domain.Flow
	hourly map[int]float64
}

func (w *works) newValuer() *valuer {
	p := w.Plant
	w.averaged = map[string]int{}
	v := &valuer{
		works: w, known: map[string]int{}, fresh: map[string][]*ledger.Posting{}, lowest: map[string]float64{},
		makers: map[string]*domain.Flow{}, inputs: map[int][]*domain.Flow{}, hourly: map[int]float64{},
	}
	for i := range w.Postings {
		posting := &w.Postings[i]
		isFresh := posting.Column == ledger.Made || posting.Column == ledger.Bought
		if isFresh && posting.Amount*w.amounts[posting.Decision] > 0 && w.VariableOf(posting.Decision) != domain.None {
			name := p.Products[max(posting.Product, posting.Since)].Name.Text
			v.fresh[name] = append(v.fresh[name], posting)
		}
	}
	for _, offer := range p.Offers {
		name := p.Products[offer.Product].Name.Text
		if price, known := v.lowest[name]; !known || offer.Row.Price.Value < price {
			v.lowest[name] = offer.Row.Price.Value
		}
	}
	wanted := map[int]bool{}
	for i := range p.Flows {
		if flow := &p.Flows[i]; flow.Yield.Value > 0 {
			if name := p.Products[flow.Product].Name.Text; v.makers[name] == nil {
				v.makers[name], wanted[flow.Method] = flow, true
			}
		}
	}
	for i := range p.Flows {
		if flow := &p.Flows[i]; flow.Yield.Value < 0 && wanted[flow.Method] {
			v.inputs[flow.Method] = append(v.inputs[flow.Method], flow)
		}
	}
	costed := map[int]bool{}
	for _, rate := range p.Rates {
		if wanted[rate.Method] && !costed[rate.Step] {
			costed[rate.Step] = true
			v.hourly[rate.Method] += p.Machines[rate.Machine].Row.HourlyCost.Value / rate.Rate.Value
		}
	}
	return v
}

// vesselOf has a product's Value or else its own unit cost. That is the average over all that the plan makes and buys of
// it. If there is none, it is the lowest Price, or else what its first method would pay to run and for its inputs.
func (v *valuer) vesselOf(name string) int {
	own, known := v.known[name]
	if known {
		return own
	}
	own = len(v.vessels)
	v.known[name], v.vessels = own, append(v.vessels, vessel{Amount: 1})
	if item := v.Plant.Items[name]; item != nil && item.Value.Given {
		v.vessels[own].Own[0] = item.Value.Value
		return own
	}
	v.averaged[name] = own
	price, offered := v.lowest[name]
	switch maker := v.makers[name]; {
	case v.fresh[name] != nil:
		v.measureFresh(own, v.fresh[name])
	case offered:
		v.vessels[own].Own[0] = price
	case maker != nil:
		m := &v.Plant.Methods[maker.Method]
		v.vessels[own] = vessel{Amount: m.Output, Own: twoParts{m.Operating + v.hourly[maker.Method]}}
		for _, input := range v.inputs[maker.Method] {
			v.connect(v.vesselOf(v.Plant.Products[input.Product].Name.Text), own, -input.Yield.Value)
		}
	}
	return own
}

func (v *valuer) measureFresh(own int, postings []*ledger.Posting) {
	v.vessels[own].Amount = 0
	for _, p := range postings {
		amount := p.Amount * v.amounts[p.Decision]
		v.vessels[own].Amount += amount
		if j := v.host[p.Decision]; j != domain.None {
			v.connect(int(j), own, amount)
		} else {
			v.vessels[own].Own.add(v.own[p.Decision], p.Amount)
		}
	}
}

// solve finds every vessel's unit cost. A product that is made from its own gifts may have no sensible cost
// of its own. The gifts then count at the costs that their products would have if all gifts were free.
func (w *works) solve() []twoParts {
	withoutGifts := w.pipes
	w.pipes = append(w.pipes, w.gifts...)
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
