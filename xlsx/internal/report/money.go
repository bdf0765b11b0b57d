package report

import (
	"slices"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// moneyPart is one kind of cost, or the revenue.
type moneyPart struct {
	figure *recheck.Money
	name   string
	of     func(m model.Money) float64
	// possible says that the input has such a price.
	possible bool
}

// moneyParts end in the revenue. Format 1 always has the same seven, and format 2 those that its input allows.
func (b *builder) moneyParts() []moneyPart {
	parts := b.allMoneyParts()
	// The total needs a row to stand under.
	parts[0].possible = parts[0].possible || !slices.ContainsFunc(parts, func(p moneyPart) bool { return p.possible })
	return slices.DeleteFunc(parts, func(p moneyPart) bool { return !p.possible })
}

func (b *builder) allMoneyParts() []moneyPart {
	in, always := b.in, b.plant == nil || b.plant.Format < 2
	demand := func(price func(r model.DemandRow) model.Number) bool { return anyGiven(in.Demands, price) }
	return []moneyPart{
		{recheck.OperatingCost, b.Say("Operating cost", "Текущие затраты"), func(m model.Money) float64 { return m.Operating },
			always || anyGiven(in.Costs, func(r model.CostRow) model.Number { return r.Operating })},
		{recheck.CapitalCost, b.Say("Capital charge", "Приведённые капитальные затраты"), func(m model.Money) float64 { return m.Capital },
			always || anyGiven(in.Costs, func(r model.CostRow) model.Number { return r.Capital })},
		{recheck.MachineCost, b.Say("Machine hours", "Работа станков"), func(m model.Money) float64 { return m.Machines },
			always || anyGiven(in.Machines, func(r model.MachineRow) model.Number { return r.HourlyCost })},
		{recheck.PurchaseCost, b.Say("Purchases", "Закупки"), func(m model.Money) float64 { return m.Purchases }, always || len(in.Supplies) > 0},
		{recheck.ShortageCost, b.Say("Shortage cost", "Затраты на дефицит"), func(m model.Money) float64 { return m.Shortage },
			always || demand(func(r model.DemandRow) model.Number { return r.ShortageCost })},
		{recheck.SurplusCost, b.Say("Surplus cost", "Затраты на излишек"), func(m model.Money) float64 { return m.Surplus },
			always || demand(func(r model.DemandRow) model.Number { return r.SurplusCost })},
		{recheck.FixedCost, b.Say("Fixed cost", "Постоянные затраты"), func(m model.Money) float64 { return m.Fixed },
			anyGiven(in.Costs, func(r model.CostRow) model.Number { return r.Fixed }) || anyGiven(in.Routes, func(r model.RouteRow) model.Number { return r.Fixed })},
		{recheck.HoldingCost, b.Say("Holding cost", "Затраты на хранение"), func(m model.Money) float64 { return m.Holding }, len(in.Stocks) > 0},
		{recheck.LateCost, b.Say("Late cost", "Затраты на опоздание"), func(m model.Money) float64 { return m.Late }, b.hasLateness()},
		{recheck.FreightCost, b.Say("Freight", "Затраты на перевозку"), func(m model.Money) float64 { return m.Freight }, len(in.Routes) > 0},
		{recheck.PayCost, b.Say("Pay", "Оплата труда"), func(m model.Money) float64 { return m.Pay },
			anyGiven(in.Shifts, func(r model.ShiftRow) model.Number { return r.Pay })},
		{recheck.Revenue, b.Say("Less revenue", "За вычетом выручки"), func(m model.Money) float64 { return m.Revenue },
			always || demand(func(r model.DemandRow) model.Number { return r.Price })},
	}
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
	for _, part := range b.moneyParts() {
		fields = append(fields, flow(part.name, func(t int) float64 { return part.of(paid[t]) }))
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
	return b.page(b.money("Money by period", "Финансы"), sentences(
		b.Say("Each total is the costs less the revenue.", "Каждый итог — это затраты за вычетом выручки."), b.negativeIsProfit(),
		when(b.discounted(), b.Say("All sums are as paid but the last row of the first table, which is discounted at {0} a period and adds up to the summary's total.",
			"Все суммы даны без дисконта, кроме последней строки первой таблицы: она дисконтирована по ставке {0} за период и даёт итог сводки.", b.amount(100*b.in.Settings.DiscountRate.Value)+"%"))),
		statements...)
}
