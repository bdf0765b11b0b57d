package domain

import "kantor/internal/text"

// Money is a plan's cost by account. Revenue is above zero.
type Money struct {
	Operating, Capital, Machines, Purchases, Shortage, Surplus, Revenue float64
	// Fixed is that of methods, routes and orders together.
	Fixed, Holding, Late, Freight, Pay float64
	// Ramps is the cost of rises and falls, and Penalties that of missed limits.
	Overtime, Ramps, Penalties float64
}

// Account is one kind of cost, or the revenue.
type Account struct {
	// Name is the account's word in JSON and in the record of a run. It never changes.
	Name  string
	Title text.Phrase
	// Notional says that nobody pays it: it only steers the plan.
	Notional bool
	// Income says that Money holds it above zero, though it lowers the cost.
	Income bool
	in     func(*Money) *float64
}

// Accounts lists them all, in the order in which totals show them.
var Accounts []*Account

// The accounts. A new one needs a line here and its field in Money.
var (
	OperatingAccount = account(Account{Name: "operating"}, "Operating costs", "Текущие затраты", func(m *Money) *float64 { return &m.Operating })
	CapitalAccount   = account(Account{Name: "capital"}, "Capital charge", "Плата за новые мощности", func(m *Money) *float64 { return &m.Capital })
	MachineAccount   = account(Account{Name: "machines"}, "Machine costs", "Работа станков", func(m *Money) *float64 { return &m.Machines })
	PurchaseAccount  = account(Account{Name: "purchases"}, "Purchases", "Закупки", func(m *Money) *float64 { return &m.Purchases })
	ShortageAccount  = account(Account{Name: "shortage", Notional: true}, "Shortage costs", "Затраты на дефицит", func(m *Money) *float64 { return &m.Shortage })
	SurplusAccount   = account(Account{Name: "surplus"}, "Surplus costs", "Затраты на излишки", func(m *Money) *float64 { return &m.Surplus })
	FixedAccount     = account(Account{Name: "fixed"}, "Fixed costs", "Постоянные затраты", func(m *Money) *float64 { return &m.Fixed })
	HoldingAccount   = account(Account{Name: "holding"}, "Holding costs", "Затраты на хранение", func(m *Money) *float64 { return &m.Holding })
	LateAccount      = account(Account{Name: "late", Notional: true}, "Late costs", "Затраты на опоздание", func(m *Money) *float64 { return &m.Late })
	FreightAccount   = account(Account{Name: "freight"}, "Freight", "Затраты на перевозки", func(m *Money) *float64 { return &m.Freight })
	PayAccount       = account(Account{Name: "pay"}, "Pay", "Оплата труда", func(m *Money) *float64 { return &m.Pay })
	OvertimeAccount  = account(Account{Name: "overtime"}, "Overtime pay", "Оплата сверхурочных", func(m *Money) *float64 { return &m.Overtime })
	RampAccount      = account(Account{Name: "ramps"}, "Costs of rises and falls", "Затраты на рост и спад", func(m *Money) *float64 { return &m.Ramps })
	PenaltyAccount   = account(Account{Name: "penalties", Notional: true}, "Penalties for missed limits", "Штрафы за нарушенные ограничения", func(m *Money) *float64 { return &m.Penalties })
	RevenueAccount   = account(Account{Name: "revenue", Income: true}, "Revenue", "Выручка", func(m *Money) *float64 { return &m.Revenue })
)

func account(a Account, english, russian string, in func(*Money) *float64) *Account {
	a.Title, a.in = text.Phrase{English: english, Russian: russian}, in
	Accounts = append(Accounts, &a)
	return &a
}

// In points at the account's field of some Money.
func (a *Account) In(m *Money) *float64 { return a.in(m) }

// Cost is what the account adds to the total, so below zero for revenue.
func (a *Account) Cost(m *Money) float64 {
	if a.Income {
		return 0 - *a.in(m)
	}
	return *a.in(m)
}

// Book adds a cost to an account. Revenue is a cost below zero.
func Book(a *Account, m *Money, cost float64) {
	if a.Income {
		cost = -cost
	}
	*a.in(m) += cost
}

// Total is the costs less the revenue.
func (m Money) Total() float64 {
	total := 0.0
	for _, a := range Accounts {
		total += a.Cost(&m)
	}
	return total
}

// Payment is what one decision pays into one account. Revenue is below zero.
type Payment struct {
	Account *Account
	// Figure, Name and Item say which decision it is, as a row of Actuals would.
	Figure     Measure
	Name, Item string
	// Place has None for its Site if a limit adds over the sites.
	Place
	// Quantity is the decision's own amount, and Amount the money as paid.
	Quantity, Amount float64
}
