package ledger

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// Column is one term of a product's balance.
type Column struct {
	Measure domain.Measure
	// Sign is 1 for what comes in, −1 for what goes out, and 0 for what is only noted.
	Sign  float64
	total func(*domain.ProductPlan) *float64
}

// The columns of a balance.
var (
	Opening   = &Column{domain.MeasureOpening, 1, func(p *domain.ProductPlan) *float64 { return &p.Opening }}
	Made      = &Column{domain.MeasureMade, 1, func(p *domain.ProductPlan) *float64 { return &p.Made }}
	Bought    = &Column{domain.MeasureBought, 1, func(p *domain.ProductPlan) *float64 { return &p.Bought }}
	Received  = &Column{domain.MeasureReceived, 1, func(p *domain.ProductPlan) *float64 { return &p.Received }}
	Receipts  = &Column{domain.MeasureReceipts, 1, func(p *domain.ProductPlan) *float64 { return &p.Receipts }}
	Late      = &Column{domain.MeasureLate, 1, func(p *domain.ProductPlan) *float64 { return &p.Late }}
	Used      = &Column{domain.MeasureUsed, -1, func(p *domain.ProductPlan) *float64 { return &p.Used }}
	Delivered = &Column{domain.MeasureDelivered, -1, func(p *domain.ProductPlan) *float64 { return &p.Delivered }}
	Surplus   = &Column{domain.MeasureSurplus, -1, func(p *domain.ProductPlan) *float64 { return &p.Surplus }}
	Sent      = &Column{domain.MeasureSent, -1, func(p *domain.ProductPlan) *float64 { return &p.Sent }}
	Stock     = &Column{domain.MeasureStock, -1, func(p *domain.ProductPlan) *float64 { return &p.Stock }}
	Owed      = &Column{domain.MeasureOwed, -1, func(p *domain.ProductPlan) *float64 { return &p.Owed }}
	Shortage  = &Column{domain.MeasureShortage, 0, func(p *domain.ProductPlan) *float64 { return &p.Shortage }}

	columns = []*Column{Opening, Made, Bought, Received, Receipts, Late, Used, Delivered, Surplus, Sent, Stock, Owed, Shortage}
)

// ColumnOf is the column of a measure, or nil.
func ColumnOf(measure domain.Measure) *Column {
	for _, column := range columns {
		if column.Measure == measure {
			return column
		}
	}
	return nil
}

// Posting is what a unit of a decision adds to one column of one product's balance.
type Posting struct {
	*Column
	// Amount is never negative.
	Amount   float64
	Decision int32
	// Product is None for what arrives after the last period.
	Product int32
	// Since is the same product in the period from which the amount is on its way, or None if it takes no time.
	Since int32
	// Lot is the lot that it fills or draws on, or None.
	Lot int32
}

// Post enters an amount for each unit of a decision into a product's balance.
func (l *Ledger) Post(d Decision, column *Column, product int, amount float64) {
	l.Enter(Posting{column, amount, d.ID, int32(product), domain.None, domain.None})
}

// PostAfter is Post for what takes a lead time to arrive. The product is that of the period of the start.
func (l *Ledger) PostAfter(lead domain.Duration, d Decision, column *Column, product int, amount float64) {
	if lead.Value == 0 {
		l.Post(d, column, product, amount)
		return
	}
	products, beyond := l.Plant.Products, 1.0
	for _, portion := range Delay(l.Plant, products[product].Period, lead) {
		arrival := domain.InPeriod(l.Plant, product, portion.Period)
		l.Enter(Posting{column, amount * portion.Share, d.ID, int32(arrival), int32(product), domain.None})
		beyond -= portion.Share
	}
	if beyond > 1e-9 {
		l.Enter(Posting{column, amount * beyond, d.ID, domain.None, int32(product), domain.None})
	}
}

// Enter is Post with every detail given.
func (l *Ledger) Enter(p Posting) {
	if p.Decision == domain.None {
		return
	}
	l.Postings = append(l.Postings, p)
	if p.Product == domain.None || p.Sign == 0 {
		return
	}
	e, row, weight := l.entries[p.Decision], l.balances[p.Product], p.Sign*p.Amount
	if e.sum == domain.None {
		l.Add(row, linear.Variable(e.variable), weight)
		return
	}
	sum := l.sums[e.sum]
	for _, t := range sum.Terms {
		l.Add(row, t.Variable, weight*t.Weight)
	}
	l.constants[p.Product].AddConstant(sum, weight)
}

// PostingsTo lists the indexes of a product's postings. All must have been entered before the first call, which may not run alongside another.
func (l *Ledger) PostingsTo(product int) []int32 {
	if l.byProduct == nil {
		l.byProduct = make([][]int32, len(l.Plant.Products))
		for i := range l.Postings {
			if k := l.Postings[i].Product; k != domain.None {
				l.byProduct[k] = append(l.byProduct[k], int32(i))
			}
		}
	}
	return l.byProduct[product]
}
