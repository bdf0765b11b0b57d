package validate

import (
	"slices"

	"kantor/internal/domain"
)

// checkSettings judges the settings, and whether the sheets fit them.
func (c *checker) checkSettings() {
	c.checkShares()
	in := c.in
	if !slices.ContainsFunc(in.Demands, func(row domain.DemandRow) bool { return row.Demand.Given || row.Price.Given }) {
		c.Warn(cellOf(&in.Demands[0].Demand, &in.Demands[0].Product), "No product has a Demand or a Price, so there is no reason to make anything. Type how much is needed.",
			"Ни у одного продукта нет ни потребности, ни цены, поэтому производить незачем. Укажите, сколько нужно.")
	}
	if units := in.Settings.WholeUnits; units.Value && !slices.ContainsFunc(in.Capacities, func(row domain.CapacityRow) bool { return row.UnitSize.Given }) {
		c.Warn(units.Cell, "Whole units has no effect, because no method has a Unit size. Give the sizes on the sheet Capacity.",
			"Параметр ни на что не влияет: ни у одного способа нет типовой мощности. Укажите её на листе «Мощности».")
	}
	switch goal := in.Goal(); {
	case !slices.Contains([]domain.Goal{domain.LeastCost, domain.LeastTime, domain.LeastWork, domain.FewestWorkers}, goal):
		c.Error(in.Settings.Goal.Cell, "{0} is not a goal. Choose least cost, least time, least work or fewest workers.",
			"Цели {0} нет. Выберите минимум затрат, времени, работы или рабочих.", c.Quote(string(goal)))
	case len(in.Rates) == 0:
		c.checkWithoutShop(goal)
	default:
		c.checkHorizon(goal)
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

func (c *checker) checkHorizon(goal domain.Goal) {
	in, s := c.in, &c.in.Settings
	given := &s.Horizon
	if s.Days.Given {
		given = &s.Days
	}
	switch {
	case s.Horizon.Given && s.Days.Given:
		c.Error(s.Days.Cell, "Both Horizon and Days are given. Keep one: Horizon is in hours, and Days is multiplied by the hours of the shifts.",
			"Указаны и горизонт, и дни. Оставьте одно: горизонт задают в часах, а дни умножаются на часы смен.")
	case !given.Given && goal != domain.LeastTime:
		c.Error(firstPlace(s.Horizon.Cell, s.Days.Cell, s.Goal.Cell, in.Rates[0].Machine.Cell),
			"The machines need a horizon to work in. On the sheet Settings, give Horizon (in hours) or Days, or choose the goal least time.",
			"Для станков нужен горизонт. На листе «Параметры» задайте «Горизонт» (в часах) или «Дни» либо выберите цель «минимум времени».")
	case !given.Given && len(in.DraftHours) > 0:
		c.Error(firstPlace(s.Horizon.Cell, s.Days.Cell, in.DraftHours[0].Machine.Cell),
			"Draft hours need a horizon to be tested in. On the sheet Settings, give Horizon (in hours) or Days.",
			"Для проверки проекта загрузки нужен горизонт. На листе «Параметры» задайте «Горизонт» (в часах) или «Дни».")
	case !given.Given || !c.amounts(given):
	case given.Value == 0:
		c.Error(given.Cell, "The horizon must be above 0. Type how long the plan lasts, or clear the cell.",
			"Горизонт должен быть больше 0. Введите длительность планового периода или очистите ячейку.")
	case s.Days.Given && len(in.Shifts) == 0:
		c.Error(given.Cell, "Days needs the hours of a day. Fill in the sheet Shifts, or give Horizon (in hours) instead.",
			"Чтобы считать в днях, нужны часы смен. Заполните лист «Смены» или задайте вместо дней «Горизонт» (в часах).")
	case goal == domain.LeastTime && len(in.DraftHours) == 0:
		c.Warn(given.Cell, "The goal least time finds the horizon itself, so this one sets no limit. To plan within it, choose the goal least work.",
			"При цели «минимум времени» горизонт находится в расчёте, поэтому это число ничего не ограничивает. Чтобы уложиться в него, выберите цель «минимум работы».")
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
	given := 0
	for i := range in.Machines {
		if in.Machines[i].HourlyCost.Given {
			given++
		}
	}
	priced := slices.ContainsFunc(in.Demands, func(row domain.DemandRow) bool {
		return row.Price.Given || row.ShortageCost.Given || row.SurplusCost.Given
	}) ||
		slices.ContainsFunc(in.Supplies, func(row domain.SupplyRow) bool { return row.Price.Given })
	switch {
	case given == 0 && !priced:
		c.Warn(in.Settings.Goal.Cell, "The goal is least cost, but nothing has a cost or a price. Give each machine an Hourly cost on the sheet Machines, or choose another goal.",
			"Цель — минимум затрат, но ни затрат, ни цен не указано. Задайте станкам затраты в час на листе «Станки» или выберите другую цель.")
	case given > 0 && given < len(c.machines.first):
		first := slices.IndexFunc(in.Machines, func(row domain.MachineRow) bool { return row.HourlyCost.Given })
		c.Warn(in.Machines[first].HourlyCost.Cell, "Only some machines have an Hourly cost, so the least-cost plan takes the others for free. Give each one a cost, or 0 if that is meant.",
			"Затраты в час указаны не у всех станков, поэтому в плане с наименьшими затратами остальные считаются бесплатными. Укажите затраты каждого или 0, если так и задумано.")
	}
}
