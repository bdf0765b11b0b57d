package ledger

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// Price is a figure of the user's that is paid into an account. The zero value is a blank one.
type Price struct {
	Account *domain.Account
	// Cost is the figure's index in the program, and Value what it adds to the cost in its own period.
	Cost  int
	Value float64
}

type charge struct {
	account  *domain.Account
	rate     float64
	decision int32
}

// Pay pays a price on quantity × a decision, in that decision's period.
func (l *Ledger) Pay(d Decision, price Price, quantity float64) {
	if d == None || price.Account == nil {
		return
	}
	l.charges = append(l.charges, charge{price.Account, price.Value * quantity, d.ID})
	e := l.entries[d.ID]
	if e.sum == domain.None {
		l.Charge(price.Cost, linear.Variable(e.variable), quantity)
		return
	}
	sum := l.sums[e.sum]
	l.ChargeAmount(price.Cost, sum.Least.Times(quantity))
	for _, t := range sum.Terms {
		l.Charge(price.Cost, t.Variable, quantity*t.Weight)
	}
}

// EachPayment visits what each decision pays into each account, other than zeros, given the decisions' amounts.
func (l *Ledger) EachPayment(plan *domain.Plan, amounts []float64, visit func(decision int32, account *domain.Account, money float64)) {
	for i := 0; i < len(l.charges); {
		first, rate := l.charges[i], 0.0
		for ; i < len(l.charges) && l.charges[i].decision == first.decision && l.charges[i].account == first.account; i++ {
			rate += l.charges[i].rate
		}
		if money := rate * amounts[first.decision]; money != 0 {
			visit(first.decision, first.account, money)
		}
	}
	for id, e := range l.entries {
		if e.kind.Due == nil {
			continue
		}
		if money := e.kind.Due(plan, int(e.index)); money != 0 {
			visit(int32(id), e.kind.Account, money)
		}
	}
}
