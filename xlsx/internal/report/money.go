package report

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// partNames are the accounts that the sheets have always called otherwise than by their titles.
var partNames = map[*domain.Account]text.Phrase{
	domain.OperatingAccount: {English: "Operating cost", Russian: "Текущие затраты"},
	domain.CapitalAccount:   {English: "Capital charge", Russian: "Приведённые капитальные затраты"},
	domain.MachineAccount:   {English: "Machine hours", Russian: "Работа станков"},
	domain.ShortageAccount:  {English: "Shortage cost", Russian: "Затраты на дефицит"},
	domain.SurplusAccount:   {English: "Surplus cost", Russian: "Затраты на излишек"},
	domain.FixedAccount:     {English: "Fixed cost", Russian: "Постоянные затраты"},
	domain.HoldingAccount:   {English: "Holding cost", Russian: "Затраты на хранение"},
	domain.LateAccount:      {English: "Late cost", Russian: "Затраты на опоздание"},
	domain.FreightAccount:   {English: "Freight", Russian: "Затраты на перевозку"},
	domain.RevenueAccount:   {English: "Less revenue", Russian: "За вычетом выручки"},
}

func (b *builder) partName(a *domain.Account) string {
	return cmp.Or(partNames[a], a.Title).In(b.Language)
}

// accounts are those that the totals show. They end in the revenue, and format 1 always has the same seven.
func (b *builder) accounts() []*domain.Account {
	shown := slices.DeleteFunc(slices.Clone(domain.Accounts), func(a *domain.Account) bool {
		always := a.Income || slices.Index(domain.Accounts, a) <= slices.Index(domain.Accounts, domain.SurplusAccount)
		kept := always && b.plant.Format < 2 || b.pays(a)
		return !kept
	})
	if len(shown) == 0 {
		// The total needs a row to stand under.
		return domain.Accounts[:1]
	}
	return shown
}

// pays reports whether an account has money in it, or could have. Going by the input keeps the rows in place when the answer changes.
func (b *builder) pays(a *domain.Account) bool {
	if b.plan != nil && *a.In(&b.plan.Paid) != 0 {
		return true
	}
	in := b.in
	switch a {
	case domain.OperatingAccount:
		return anyGiven(in.Costs, func(r model.CostRow) model.Number { return r.Operating })
	case domain.CapitalAccount:
		return anyGiven(in.Costs, func(r model.CostRow) model.Number { return r.Capital })
	case domain.MachineAccount:
		return anyGiven(in.Machines, func(r model.MachineRow) model.Number { return r.HourlyCost })
	case domain.PurchaseAccount:
		return len(in.Supplies) > 0
	case domain.ShortageAccount:
		return anyGiven(in.Demands, func(r model.DemandRow) model.Number { return r.ShortageCost })
	case domain.SurplusAccount:
		return anyGiven(in.Demands, func(r model.DemandRow) model.Number { return r.SurplusCost })
	case domain.FixedAccount:
		return anyGiven(in.Costs, func(r model.CostRow) model.Number { return r.Fixed }) || b.hasFees()
	case domain.HoldingAccount:
		return len(in.Stocks) > 0
	case domain.LateAccount:
		return b.hasLateness()
	case domain.FreightAccount:
		return len(in.Routes) > 0
	case domain.PayAccount:
		return anyGiven(in.Shifts, func(r model.ShiftRow) model.Number { return r.Pay })
	case domain.OvertimeAccount:
		return anyGiven(in.Shifts, func(r model.ShiftRow) model.Number { return r.OvertimePay })
	case domain.RampAccount:
		return slices.ContainsFunc(in.Ramps, func(r model.RampRow) bool { return r.RiseCost.Given || r.FallCost.Given })
	case domain.PenaltyAccount:
		return slices.ContainsFunc(in.Limits, func(r model.LimitRow) bool { return r.Penalty.Given && !r.Priority.Given })
	case domain.RevenueAccount:
		return anyGiven(in.Demands, func(r model.DemandRow) model.Number { return r.Price })
	}
	return false
}

// hasFees reports whether any route or order has a fixed cost.
func (b *builder) hasFees() bool {
	return anyGiven(b.in.Routes, func(r model.RouteRow) model.Number { return r.Fixed }) ||
		anyGiven(b.in.Supplies, func(r model.SupplyRow) model.Number { return r.Fixed })
}

// sells reports whether the plan is one of money, with prices for what it delivers.
func (b *builder) sells() bool {
	return b.plant != nil && b.plant.Goal == model.LeastCost && b.pays(domain.RevenueAccount)
}

func anyGiven[Row any](rows []Row, figure func(r Row) model.Number) bool {
	return slices.ContainsFunc(rows, func(r Row) bool { return figure(r).Given })
}

// discounted reports whether later periods' money counts for other than it is paid.
func (b *builder) discounted() bool {
	return len(b.plant.Periods) > 1 && b.in.Settings.DiscountRate.Value != 0
}

func (b *builder) paidNote() string {
	return when(b.discounted(), b.Say("Money is as paid, not discounted.", "Суммы даны без дисконта."))
}

func (b *builder) moneyPage() *layout.Page {
	if b.plan == nil || !b.plant.HasPeriods() {
		return nil
	}
	periods, paid := b.plant.Periods, b.plan.Periods
	var fields []*field
	for _, a := range b.accounts() {
		fields = append(fields, flow(b.partName(a), func(t int) float64 { return *a.In(&paid[t]) }))
	}
	total := b.total()
	if b.discounted() {
		total = b.Say("Total as paid", "Итого без дисконта")
	}
	fields = append(fields,
		flow(total, func(t int) float64 { return paid[t].Total() }).asTotal(),
		level(b.Say("Discount factor", "Коэффициент дисконтирования"), func(t int) float64 { return periods[t].Discount }).as(layout.Prices).when(b.discounted()),
		flow(b.Say("Total discounted", "Итого с дисконтом"), func(t int) float64 { return paid[t].Total() * periods[t].Discount }).asTotal().when(b.discounted()))
	statements := []*statement{b.tabulate(heading{whole: true}, b.register(len(periods), func(t int) int { return t }), fields...)}
	// Purchases have a sheet of their own.
	for _, f := range b.tradeFields()[1:] {
		statements = append(statements, b.tabulate(heading{title: f.head}, b.products, f))
	}
	page := b.page(b.money("Money by period", "Финансы"), sentences(
		when(b.sells(), sentences(b.Say("Each total is the costs less the revenue.", "Каждый итог — это затраты за вычетом выручки."), b.negativeIsProfit())),
		when(b.discounted(), b.Say("All sums are as paid but the last row of the first table, which is discounted at {0} a period and adds up to the summary's total.",
			"Все суммы даны без дисконта, кроме последней строки первой таблицы: она дисконтирована по ставке {0} за период и даёт итог сводки.", b.amount(100*b.in.Settings.DiscountRate.Value)+"%"))),
		statements...)
	// The statement of profit and loss has the same sums in the order that a director expects.
	page.Unprinted = b.sells()
	return page
}
