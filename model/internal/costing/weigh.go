// Package costing finds unit costs from a plan's ledger.
package costing

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/tolerance"
)

// Weigh finds unit costs by the weight method. Each running method and each product is a vessel: costs flow in
// with its inputs, and every unit that leaves bears an equal share. Any other decision passes the costs of
// its inputs, and its own, straight on to its outputs. So stock passes on at its average cost, and what is owed bears
// the cost of the period that makes it good. What is drawn with From goes straight from one method to the other.
func Weigh(l *ledger.Ledger, plan *domain.Plan) *domain.Costs {
	w := newWorks(l, plan)
	w.collectMoney()
	w.connectDecisions()
	w.valueGifts()
	return w.costs(w.solve())
}

// works is the network of one plan. Its vessels are the methods, then the products, the lots and the ends, then any others.
type works struct {
	*ledger.Ledger
	plan *domain.Plan
	// amounts and own are by decision: own is the money that it bears. host is the method whose vessel it belongs to, or None.
	amounts []float64
	own     []twoParts
	host    []int32

	vessels []vessel
	pipes   []pipe
	// drawn is by lot.
	drawn []float64
	// gifts are what the plan gets without paying. Each comes from a decision until valueGifts gives it a vessel.
	gifts []pipe
	// ownCost names the products whose gifts count at their own unit cost.
	ownCost []string
	// averaged are the vessels that measure those costs, by product.
	averaged map[string]int
}

// The ends are the vessels where costs leave the network.
const (
	deliveredEnd = iota
	surplusEnd
	stockEnd
	underwayEnd
	unabsorbedEnd
	ends
)

func newWorks(l *ledger.Ledger, plan *domain.Plan) *works {
	p := l.Plant
	return &works{
		Ledger: l, plan: plan, amounts: l.Amounts(plan), own: make([]twoParts, l.Count()), host: slices.Repeat([]int32{domain.None}, l.Count()),
		vessels: make([]vessel, len(p.Methods)+len(p.Products)+len(p.Lots)+ends), drawn: make([]float64, len(p.Lots)),
	}
}

func (w *works) product(k int32) int { return len(w.Plant.Methods) + int(k) }
func (w *works) lot(l int32) int     { return len(w.Plant.Methods) + len(w.Plant.Products) + int(l) }
func (w *works) end(which int) int   { return w.lot(0) + len(w.Plant.Lots) + which }

func (w *works) connect(from, to int, amount float64) {
	if amount > 0 {
		w.pipes = append(w.pipes, pipe{From: from, To: to, Amount: amount})
	}
}

func (c *twoParts) add(other twoParts, share float64) {
	c[0] += share * other[0]
	c[1] += share * other[1]
}

// collectMoney gives each decision the money that it pays, and that of the decisions that serve it.
func (w *works) collectMoney() {
	w.EachPayment(w.plan, w.amounts, func(d int32, account *domain.Account, money float64) {
		switch {
		case account == domain.CapitalAccount:
			w.own[d][1] += money
		case !account.Notional && !account.Income && account != domain.SurplusAccount:
			w.own[d][0] += money
		}
	})
	for d := range int32(w.Count()) {
		if kind, j := w.About(d); kind.Figure == domain.MeasureLevel {
			w.host[d] = int32(j)
		}
	}
	for _, s := range w.Services {
		if len(s.Masters) == 1 {
			w.host[s.Servant.ID] = w.host[s.Masters[0].ID]
		}
	}
	for _, s := range slices.Backward(w.Services) {
		money, total := w.own[s.Servant.ID], 0.0
		if money == (twoParts{}) {
			continue
		}
		for _, master := range s.Masters {
			total += w.amounts[master.ID]
		}
		switch {
		case total > 0:
			for _, master := range s.Masters {
				w.own[master.ID].add(money, w.amounts[master.ID]/total)
			}
		case len(s.Masters) == 1:
			w.own[s.Masters[0].ID].add(money, 1)
		default:
			continue
		}
		w.own[s.Servant.ID] = twoParts{}
	}
}

func (w *works) connectDecisions() {
	// others are the postings of the running decisions that belong to no method.
	var others []*ledger.Posting
	for i := range w.Postings {
		switch p := &w.Postings[i]; {
		case w.amounts[p.Decision] <= 0 || p.Sign == 0:
		case w.host[p.Decision] != domain.None:
			w.connectMethod(int(w.host[p.Decision]), p)
		default:
			others = append(others, p)
		}
	}
	// Each decision's inputs come before its outputs.
	slices.SortStableFunc(others, func(a, b *ledger.Posting) int {
		return cmp.Or(cmp.Compare(a.Decision, b.Decision), cmp.Compare(a.Sign, b.Sign))
	})
	take := func(d int32, sign float64) (taken []*ledger.Posting) {
		n := 0
		for n < len(others) && others[n].Decision == d && others[n].Sign == sign {
			n++
		}
		taken, others = others[:n], others[n:]
		return taken
	}
	for d := range int32(w.Count()) {
		inputs, outputs := take(d, -1), take(d, 1)
		if j := w.host[d]; j != domain.None {
			w.vessels[j].Own.add(w.own[d], 1)
		} else if w.amounts[d] > 0 || w.own[d] != (twoParts{}) {
			w.passOn(d, inputs, outputs)
		}
	}
	// What is not drawn from a lot joins the rest of its product.
	for l, lot := range w.Plant.Lots {
		made := w.vessels[w.lot(int32(l))].Amount
		if left := made - w.drawn[l]; left > tolerance.Coincidence*made {
			w.connect(w.lot(int32(l)), w.product(int32(lot.Product)), left)
			w.vessels[w.product(int32(lot.Product))].Amount += left
		}
	}
}

// arrival is the vessel that an output goes into. It notes the amount there.
func (w *works) arrival(p *ledger.Posting, amount float64) int {
	if p.Product == domain.None {
		return w.end(underwayEnd)
	}
	to := w.product(p.Product)
	if p.Lot != domain.None {
		to = w.lot(p.Lot)
	}
	w.vessels[to].Amount += amount
	return to
}

func (w *works) connectMethod(j int, p *ledger.Posting) {
	amount := p.Amount * w.amounts[p.Decision]
	switch {
	case p.Sign < 0 && p.Lot != domain.None:
		w.connect(w.lot(p.Lot), j, amount)
		w.drawn[p.Lot] += amount
	case p.Sign < 0:
		w.connect(w.product(p.Product), j, amount)
	default:
		w.vessels[j].Amount += amount
		w.connect(j, w.arrival(p, amount), amount)
	}
}

// passOn shares a decision's inputs and money among its outputs, by their amounts.
func (w *works) passOn(d int32, inputs, outputs []*ledger.Posting) {
	total := 0.0
	for _, output := range outputs {
		total += output.Amount
	}
	pass := func(to int, share float64) {
		w.vessels[to].Own.add(w.own[d], share)
		for _, input := range inputs {
			w.connect(w.product(input.Product), to, share*input.Amount*w.amounts[d])
		}
	}
	if len(outputs) == 0 {
		pass(w.end(endOf(inputs)), 1)
	}
	for _, output := range outputs {
		amount, share := output.Amount*w.amounts[d], 1/float64(len(outputs))
		if total > 0 {
			share = output.Amount / total
		}
		to := w.arrival(output, amount)
		pass(to, share)
		if len(inputs) == 0 && w.VariableOf(d) == domain.None {
			w.gifts = append(w.gifts, pipe{From: int(d), To: to, Amount: amount})
		}
	}
}

// endOf is where the costs of a decision with no outputs go.
func endOf(inputs []*ledger.Posting) int {
	if len(inputs) == 0 {
		return unabsorbedEnd
	}
	switch inputs[0].Column {
	case ledger.Surplus:
		return surplusEnd
	case ledger.Stock:
		return stockEnd
	}
	return deliveredEnd
}

func (w *works) costs(units []twoParts) *domain.Costs {
	p := w.Plant
	c := &domain.Costs{
		Methods: make([]domain.UnitCost, len(p.Methods)), Full: make([]domain.UnitCost, len(p.Methods)),
		Products: make([]domain.UnitCost, len(p.Products)), Amounts: make([]float64, len(p.Products)), OwnCost: w.ownCost,
	}
	known := func(i int) bool { return !math.IsNaN(units[i][0]) }
	inflows := make([]twoParts, len(w.vessels))
	for i, v := range w.vessels {
		inflows[i] = v.Own
	}
	for _, link := range w.pipes {
		if known(link.From) {
			inflows[link.To].add(units[link.From], link.Amount)
		}
	}
	for i := range w.end(0) {
		if !known(i) {
			inflows[w.end(unabsorbedEnd)].add(inflows[i], 1)
		}
	}
	var opening twoParts
	for _, gift := range w.gifts {
		if known(gift.From) {
			opening.add(units[gift.From], gift.Amount)
		}
	}
	for j := range c.Methods {
		c.Methods[j], c.Full[j] = units[j].cost(), inflows[j].cost()
	}
	for k := range c.Products {
		c.Products[k], c.Amounts[k] = units[len(p.Methods)+k].cost(), w.vessels[len(p.Methods)+k].Amount
	}
	end := func(which int) domain.UnitCost { return inflows[w.end(which)].cost() }
	c.Delivered, c.Surplus, c.Stock = end(deliveredEnd), end(surplusEnd), end(stockEnd)
	c.Underway, c.Unabsorbed, c.Opening = end(underwayEnd), end(unabsorbedEnd), opening.cost()
	return c
}

func (c twoParts) cost() domain.UnitCost { return domain.UnitCost{Current: c[0], Capital: c[1]} }
