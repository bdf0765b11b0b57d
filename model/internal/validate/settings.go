package validate

import (
	"math"
	"slices"

	"kantor/internal/domain"
)

// checkSettings judges the settings, and whether the sheets fit them.
func (c *checker) checkSettings() {
	c.checkShares()
	c.checkDiscount()
	in := c.in
	if !slices.ContainsFunc(in.Demands, func(row domain.DemandRow) bool { return row.Wanted().Given || row.Price.Given }) && len(in.Limits) == 0 {
		c.Warn(cellOf(&in.Demands[0].Demand, &in.Demands[0].Product), "No product has a Demand or a Price, so there is no reason to make anything. Type how much is needed.",
			"Ни у одного продукта нет ни потребности, ни цены, поэтому производить незачем. Укажите, сколько нужно.")
	}
	if units := in.Settings.WholeUnits; units.Value && !slices.ContainsFunc(in.Capacities, func(row domain.CapacityRow) bool { return row.UnitSize.Given }) {
		c.Warn(units.Cell, "Whole units has no effect, because no method has a Unit size. Give the sizes on the sheet Capacity.",
			"Параметр ни на что не влияет: ни у одного способа нет типовой мощности. Укажите её на листе «Мощности».")
	}
	switch goal := c.goal; {
	case !slices.Contains([]domain.Goal{domain.LeastCost, domain.LeastTime, domain.LeastWork, domain.FewestWorkers}, goal):
		c.Error(in.Settings.Goal.Cell, "{0} is not a goal. Choose least cost, least time, least work or fewest workers.",
			"Цели {0} нет. Выберите минимум затрат, времени, работы или рабочих.", c.Quote(string(goal)))
	case goal != domain.LeastCost && domain.NeedsLeastCost(in):
		c.Error(in.Settings.Goal.Cell, "Periods, sites, stock, blends, pay, customers, lead times, yes-or-no choices and the like are planned only at least cost. Choose that goal, or clear this cell.",
			"Периоды, пункты, запасы, смеси, оплату, покупателей, сроки, решения «да или нет» и подобное можно планировать только с целью «минимум затрат». Выберите её или очистите ячейку.")
	case len(in.Rates) == 0:
		c.checkWithoutShop(goal)
	default:
		c.checkSetHorizon()
		c.checkShopGoal(goal)
	}
}

func (c *checker) checkShares() {
	s := &c.in.Settings
	if charge := &s.CapitalCharge; c.amounts(charge) && charge.Value > 1 {
		c.Warn(charge.Cell, "A capital charge of {0} is {1}% of the investment. If you meant {0}%, type it with the per cent sign.",
			"Норматив эффективности {0} — это {1}% от вложений. Если имелось в виду {0}%, введите число со знаком процента.", c.Number(charge.Value), c.Number(100*charge.Value))
	}
	if !s.CapitalCharge.Given {
		if i := slices.IndexFunc(c.in.Costs, func(row domain.CostRow) bool { return row.Capital.Value > 0 }); i >= 0 {
			c.Error(c.in.Costs[i].Capital.Cell, "A Capital cost needs a Capital charge: the part of it that the plan's period bears. On the sheet Settings, give the setting Capital charge a value, such as 15%.",
				"Для капитальных затрат нужен норматив эффективности: их доля, относимая на плановый период. На листе «Параметры» задайте параметр «Норматив эффективности», например 15%.")
		}
	}
	if use := &s.ExistingUse; c.amounts(use) && use.Value > 1 {
		c.Error(use.Cell, "Existing use is {0}%, and cannot be above 100%. Type it with the per cent sign, such as 80%.",
			"Использование действующих равно {0}%, а больше 100% быть не может. Введите число со знаком процента, например 80%.", c.Number(100*use.Value))
	}
	c.shares(&s.GoodEnough, &s.StayNearDraft)
	if tolerance := &s.UnitTolerance; c.amounts(tolerance) && tolerance.Value >= 1 {
		c.Error(tolerance.Cell, "Unit tolerance is {0}%, and must be below 100%. Type it with the per cent sign, such as 6%.",
			"Допуск мощности равен {0}%, а должен быть меньше 100%. Введите число со знаком процента, например 6%.", c.Number(100*tolerance.Value))
	}
}

func (c *checker) checkWithoutShop(goal domain.Goal) {
	in := c.in
	c.amounts(&in.Settings.Horizon, &in.Settings.Days)
	if goal != domain.LeastCost {
		c.Error(in.Settings.Goal.Cell, "This goal is about machines, and there are none. Fill in the sheet Rates, or choose the goal least cost.",
			"Эта цель относится к станкам, а их нет. Заполните лист «Производительность» или выберите цель «минимум затрат».")
	}
	if len(in.DraftHours) > 0 {
		c.Error(in.DraftHours[0].Machine.Cell, "Draft hours cannot be tested without the machines' rates. Fill in the sheet Rates, or clear this sheet.",
			"Проект загрузки нельзя проверить без производительности станков. Заполните лист «Производительность» или очистите этот лист.")
	}
	unused := func(at domain.Cell) {
		c.Warn(at, "This sheet has no effect, because no machine has a rate. Fill in the sheet Rates to plan machines and shifts.",
			"Этот лист ни на что не влияет: не указана производительность станков. Чтобы планировать станки и смены, заполните лист «Производительность».")
	}
	if len(in.Machines) > 0 {
		unused(in.Machines[0].Machine.Cell)
	}
	if len(in.Shifts) > 0 {
		unused(in.Shifts[0].Shift.Cell)
	}
}

func (c *checker) checkSetHorizon() {
	s := &c.in.Settings
	if given := s.Horizon.Given || s.Days.Given; c.checkHorizon(&s.Horizon, &s.Days) && given && c.goal == domain.LeastTime && len(c.in.DraftHours) == 0 {
		at := s.Horizon.Cell
		if s.Days.Given {
			at = s.Days.Cell
		}
		c.Warn(at, "The goal least time finds the horizon itself, so this one sets no limit. To plan within it, choose the goal least work.",
			"При цели «минимум времени» горизонт находится в расчёте, поэтому это число ничего не ограничивает. Чтобы уложиться в него, выберите цель «минимум работы».")
	}
}

func (c *checker) checkDiscount() {
	// Money that counts for less than faintest is lost among the solver's tolerances.
	const faintest = 1e-6
	rate := &c.in.Settings.DiscountRate
	if !c.amounts(rate) || rate.Value == 0 {
		return
	}
	switch periods := float64(c.planned()); {
	case len(c.in.Periods) < 2:
		c.needsPeriods(rate)
	case c.unevenStep() != domain.None:
		t := c.unevenStep()
		c.Warn(rate.Cell,
			"This rate is applied once for each step from one period to the next, however long it is, and so only once from {0} to {1}. Use periods of one length with none left out, or type the rate for a whole step.",
			"Ставка применяется один раз на каждый переход к следующему периоду, сколько бы он ни длился, то есть лишь один раз от {0} до {1}. Возьмите периоды одной длины без пропусков или введите ставку за весь шаг.",
			c.Quote(c.in.Periods[t-1].Period.Text), c.Quote(c.in.Periods[t].Period.Text))
	case math.Pow(1+rate.Value, 1-periods) < faintest:
		c.Warn(rate.Cell, "At {0}% a period, the money of the last of the {1} periods counts for next to nothing. Type the rate for one period, with the per cent sign.",
			"При ставке {0}% за период деньги последнего периода (всего их {1}) почти ничего не значат. Введите ставку за один период, со знаком процента.", c.Number(100*rate.Value), c.Number(periods))
	case rate.Value >= 1:
		c.Warn(rate.Cell, "A discount rate of {0} is {1}% a period. If you meant {0}%, type it with the per cent sign.",
			"Ставка дисконтирования {0} — это {1}% за период. Если имелось в виду {0}%, введите число со знаком процента.", c.Number(rate.Value), c.Number(100*rate.Value))
	}
}

func firstPlace(cells ...domain.Cell) domain.Cell {
	for _, cell := range cells {
		if cell.Row > 0 {
			return cell
		}
	}
	return domain.Cell{}
}

func (c *checker) checkShopGoal(goal domain.Goal) {
	in := c.in
	if goal == domain.FewestWorkers && len(in.Shifts) > 0 && !slices.ContainsFunc(in.Shifts, func(row domain.ShiftRow) bool { return !row.Workers.Given }) {
		c.Warn(in.Settings.Goal.Cell, "Every shift has its crew, so there is none to find. On the sheet Shifts, clear the Workers that Kantor should find.",
			"Численность задана для всех смен, поэтому искать нечего. На листе «Смены» очистите число рабочих там, где его нужно найти.")
	}
	if goal == domain.LeastCost {
		c.checkHourlyCosts()
		return
	}
	for i := range in.Demands {
		if row := &in.Demands[i]; row.Price.Given || row.ShortageCost.Given {
			at := row.Price.Cell
			if !row.Price.Given {
				at = row.ShortageCost.Cell
			}
			c.Warn(at, "Prices and shortage costs count only under the goal least cost. With this goal, just the demand is delivered, in full.",
				"Цены и затраты на дефицит учитываются только при цели «минимум затрат». При этой цели поставляется ровно потребность.")
			return
		}
	}
}

// checkHourlyCosts warns where the machines are all that costs anything, and some of them are free.
func (c *checker) checkHourlyCosts() {
	in := c.in
	if len(in.Costs) > 0 {
		return
	}
	costed := map[string]bool{}
	for i := range in.Machines {
		if in.Machines[i].HourlyCost.Given {
			costed[in.Machines[i].Machine.Text] = true
		}
	}
	given := len(costed)
	priced := slices.ContainsFunc(in.Demands, func(row domain.DemandRow) bool {
		return row.Price.Given || row.ShortageCost.Given || row.SurplusCost.Given || row.LateCost.Given
	}) ||
		slices.ContainsFunc(in.Supplies, func(row domain.SupplyRow) bool { return row.Price.Given }) ||
		slices.ContainsFunc(in.Stocks, func(row domain.StockRow) bool { return row.HoldingCost.Given }) ||
		slices.ContainsFunc(in.Shifts, func(row domain.ShiftRow) bool { return row.Pay.Given }) ||
		slices.ContainsFunc(in.Routes, func(row domain.RouteRow) bool { return row.Cost.Given || row.Fixed.Given })
	switch {
	case given == 0 && !priced:
		c.Warn(firstPlace(in.Settings.Goal.Cell, in.Rates[0].Machine.Cell), "The goal is least cost, but nothing has a cost or a price. Give each machine an Hourly cost on the sheet Machines, or choose another goal.",
			"Цель — минимум затрат, но ни затрат, ни цен не указано. Задайте станкам затраты в час на листе «Станки» или выберите другую цель.")
	case given > 0 && given < len(c.machines.first):
		first := slices.IndexFunc(in.Machines, func(row domain.MachineRow) bool { return row.HourlyCost.Given })
		c.Warn(in.Machines[first].HourlyCost.Cell, "Only some machines have an Hourly cost, so the least-cost plan takes the others for free. Give each one a cost, or 0 if that is meant.",
			"Затраты в час указаны не у всех станков, поэтому в плане с наименьшими затратами остальные считаются бесплатными. Укажите затраты каждого или 0, если так и задумано.")
	}
}
