package planner

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// earliestArrivals gives each product the first period by which anything that the plan starts can get
// there. That is the number of periods if it arrives only after the last, and None if it never does.
func (f *Finding) earliestArrivals() []int {
	p := f.Plant
	earliest := slices.Repeat([]int{domain.None}, len(p.Products))
	if !slices.ContainsFunc(f.Postings, func(posting ledger.Posting) bool { return posting.Since != domain.None }) {
		return earliest
	}
	// A decision can run once all its inputs can be had. Goods that are there already only delay a shortage, so they do not count.
	lacking, outputs, users := make([]int, f.Count()), make([][]*ledger.Posting, f.Count()), make([][]int32, len(p.Products))
	for i := range f.Postings {
		switch posting := &f.Postings[i]; {
		case posting.Amount == 0 || posting.Sign == 0 || posting.Column == ledger.Late:
		case posting.Sign > 0:
			outputs[posting.Decision] = append(outputs[posting.Decision], posting)
		default:
			lacking[posting.Decision]++
			users[posting.Product] = append(users[posting.Product], posting.Decision)
		}
	}
	var open []int32
	for d := range int32(f.Count()) {
		if lacking[d] == 0 {
			open = append(open, d)
		}
	}
	had, supplied, delayed := make([]bool, len(p.Products)), make([]bool, len(p.Products)), make([]bool, len(p.Products))
	for ; len(open) > 0; open = open[1:] {
		for _, output := range outputs[open[0]] {
			if output.Product == domain.None {
				delayed[output.Since] = true
				continue
			}
			fresh := output.Column != ledger.Opening && f.VariableOf(open[0]) != linear.None
			supplied[output.Product] = supplied[output.Product] || fresh
			if had[output.Product] {
				continue
			}
			had[output.Product] = true
			for _, user := range users[output.Product] {
				lacking[user]--
				if lacking[user] == 0 {
					open = append(open, user)
				}
			}
		}
	}
	for first := range p.Products[:len(p.Products)/len(p.Periods)] {
		arrival, late := domain.None, false
		for k := first; k != domain.None && arrival == domain.None; k = p.Products[k].Next {
			late = late || delayed[k]
			arrival = pick(supplied[k], p.Products[k].Period, domain.None)
		}
		for k := first; k != domain.None; k = p.Products[k].Next {
			earliest[k] = pick(arrival == domain.None && late, len(p.Periods), arrival)
		}
	}
	return earliest
}

// arrivesAfterLeadTime reports whether a product, or one that it is made of at any remove, comes with a lead time.
func (f *Finding) arrivesAfterLeadTime(k int) bool {
	seen, makers := map[string]bool{f.Plant.Products[k].Name.Text: true}, map[int32]bool{}
	for grew := true; grew; {
		grew = false
		for i := range f.Postings {
			posting := &f.Postings[i]
			name := f.Plant.Products[max(posting.Product, posting.Since)].Name.Text
			switch {
			case posting.Sign > 0 && seen[name] && posting.Since != domain.None:
				return true
			case posting.Column == ledger.Made && seen[name] && !makers[posting.Decision]:
				makers[posting.Decision], grew = true, true
			case posting.Column == ledger.Used && makers[posting.Decision] && !seen[name]:
				seen[name], grew = true, true
			}
		}
	}
	return false
}

func (f *Finding) wordTooLate(k, arrival int) string {
	p, l := f.Plant, f.language()
	product := &p.Products[k]
	when := l.Say("after the last period", "после последнего периода")
	if arrival < len(p.Periods) {
		when = l.Say("in {0}", "в периоде {0}", l.Quote(p.Periods[arrival].Name.Text))
	}
	return l.Say(
		"The need for {0}{1} cannot be met: the earliest that the plan can order, make or send arrives {2}. List what is on its way on Receipts, or give its Demand a Late cost or a Shortage cost.",
		"Потребность в продукте {0}{1} покрыть нельзя: самое раннее, что план может заказать, изготовить или отправить, прибудет {2}. Укажите то, что уже в пути, на листе «Поступления» либо задайте затраты на опоздание или дефицит.",
		l.Quote(product.Name.Text), p.Where(product.Place), when)
}
