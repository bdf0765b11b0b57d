package ledger

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// Read makes a plan of the decisions at a point. It has no totals yet.
func (l *Ledger) Read(x []float64) *domain.Plan {
	plan := &domain.Plan{}
	domain.Allocate(plan, l.Plant)
	for _, e := range l.entries {
		switch {
		case e.kind.Keep == nil:
		case e.sum != domain.None:
			e.kind.Keep(plan, int(e.index), l.sums[e.sum].At(x))
		default:
			e.kind.Keep(plan, int(e.index), linear.Variable(e.variable).At(x))
		}
	}
	return plan
}

// Amounts finds every decision in a plan.
func (l *Ledger) Amounts(plan *domain.Plan) []float64 {
	amounts := make([]float64, len(l.entries))
	for id, e := range l.entries {
		amounts[id] = e.kind.Amount(plan, int(e.index))
	}
	return amounts
}

// Total fills in a plan's balances and money from its decisions.
func (l *Ledger) Total(plan *domain.Plan) {
	amounts := l.Amounts(plan)
	l.totalProducts(plan, amounts)
	l.totalMoney(plan, amounts)
}

// totalProducts leaves alone a stock, a purchase or a delivery that no rule allows, so that a check can find it.
func (l *Ledger) totalProducts(plan *domain.Plan, amounts []float64) {
	for k := range plan.Products {
		got := &plan.Products[k]
		got.Opening, got.Made, got.Received, got.Receipts, got.Used, got.Sent, got.Owed, got.Underway = 0, 0, 0, 0, 0, 0, 0, 0
	}
	for i := range l.Postings {
		if p := &l.Postings[i]; p.Product != domain.None {
			*p.total(&plan.Products[p.Product]) = 0
		}
	}
	for i := range l.Postings {
		p := &l.Postings[i]
		amount := p.Amount * amounts[p.Decision]
		if amount == 0 {
			continue
		}
		if p.Product != domain.None {
			*p.total(&plan.Products[p.Product]) += amount
		}
		for k := int(p.Since); k != domain.None && k != int(p.Product); k = l.Plant.Products[k].Next {
			plan.Products[k].Underway += amount
		}
	}
}

func (l *Ledger) totalMoney(plan *domain.Plan, amounts []float64) {
	for _, e := range l.entries {
		if e.kind.Tally != nil {
			*e.kind.Tally(plan, int(e.index)) = 0
		}
	}
	count := 0
	l.EachPayment(plan, amounts, func(int32, *domain.Account, float64) { count++ })
	plan.Periods, plan.Payments = make([]domain.Money, len(l.Plant.Periods)), make([]domain.Payment, 0, count)
	l.EachPayment(plan, amounts, func(id int32, account *domain.Account, money float64) {
		kind, i := l.About(id)
		label := kind.Label(i)
		domain.Book(account, &plan.Periods[label.Period], money)
		plan.Payments = append(plan.Payments, domain.Payment{
			Account: account, Figure: kind.Figure, Name: label.Name, Item: label.Item, Place: label.Place, Quantity: amounts[id], Amount: money,
		})
		if kind.Tally != nil {
			*kind.Tally(plan, i) += money
		}
	})
	plan.Money, plan.Paid = domain.Money{}, domain.Money{}
	for t := range plan.Periods {
		for _, account := range domain.Accounts {
			money := *account.In(&plan.Periods[t])
			*account.In(&plan.Paid) += money
			*account.In(&plan.Money) += money * l.Plant.Periods[t].Discount
		}
	}
}

// Imbalance gives all that comes into a product's balance, and all that goes out.
func Imbalance(got *domain.ProductPlan) (in, out float64) {
	for _, column := range columns {
		switch column.Sign {
		case 1:
			in += *column.total(got)
		case -1:
			out += *column.total(got)
		}
	}
	return in, out
}
