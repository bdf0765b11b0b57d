package validate

import (
	"math"

	"kantor/internal/domain"
	"kantor/internal/quota"
)

const (
	// largestFigure is where a float64 stops holding even whole units exactly.
	largestFigure = 1e15
	// smallestRatio is the least yield or rate that is not likely a rounding left by a formula.
	smallestRatio = 1e-9
	hoursInDay    = 24
)

// checkFigures judges each row's figures, alone and against each other.
func (c *checker) checkFigures() {
	in := c.in
	for i := range in.Costs {
		row := &in.Costs[i]
		c.required(&row.Operating, &row.Method)
		c.finite(&row.Operating)
		c.amounts(&row.Capital)
	}
	for i := range in.Yields {
		row := &in.Yields[i]
		c.required(&row.Yield, &row.Product)
		c.finite(&row.Yield)
		c.noticeable(&row.Yield)
	}
	for i := range in.Capacities {
		c.checkCapacity(&in.Capacities[i])
	}
	for i := range in.Demands {
		c.checkDemand(&in.Demands[i])
	}
	for i := range in.Supplies {
		c.amounts(&in.Supplies[i].Available)
		c.finite(&in.Supplies[i].Price)
	}
	for i := range in.Draft {
		c.amounts(&in.Draft[i].Level)
	}
	c.checkShopFigures()
}

func (c *checker) checkCapacity(row *domain.CapacityRow) {
	c.amounts(&row.Existing)
	if c.amounts(&row.Min, &row.Max) && row.Max.Given && row.Min.Value > row.Max.Value {
		c.Error(row.Min.Cell, "Min, {0}, is above Max, {1}. Lower Min or raise Max; a blank Max sets no limit.",
			"Минимум, {0}, больше максимума, {1}. Уменьшите минимум или увеличьте максимум; пустой максимум ничего не ограничивает.", c.Number(row.Min.Value), c.Number(row.Max.Value))
	}
	if c.amounts(&row.UnitSize) && row.UnitSize.Given && row.UnitSize.Value == 0 {
		c.Error(row.UnitSize.Cell, "A unit size must be above 0. Clear the cell if the method has no standard size.",
			"Типовая мощность должна быть больше 0. Если её у способа нет, очистите ячейку.")
	}
}

func (c *checker) checkDemand(row *domain.DemandRow) {
	switch {
	case !c.amounts(&row.Demand, &row.Max) || !row.Max.Given:
	case row.Max.Value < row.Demand.Value:
		c.Error(row.Max.Cell, "Max, {0}, is below Demand, {1}. Max is the most that can be sold with the demand included: raise it, or clear it.",
			"Максимум, {0}, меньше потребности, {1}. Максимум — это весь возможный сбыт, включая потребность: увеличьте его или очистите ячейку.", c.Number(row.Max.Value), c.Number(row.Demand.Value))
	case row.Max.Value > row.Demand.Value && !row.Price.Given:
		c.Warn(row.Max.Cell, "Max has no effect without a Price: only the demand is delivered. Give a price, or use Max surplus to limit what is made beyond it.",
			"Без цены максимум ни на что не влияет: поставляется только потребность. Укажите цену или ограничьте лишний выпуск столбцом «Максимальный излишек».")
	}
	c.amounts(&row.ShortageCost, &row.MaxSurplus)
	c.finite(&row.Price)
	c.finite(&row.SurplusCost)
}

func (c *checker) checkShopFigures() {
	in := c.in
	for i := range in.Rates {
		if rate := &in.Rates[i].Rate; c.amounts(rate) {
			c.noticeable(rate)
		}
	}
	for i := range in.Machines {
		c.whole(&in.Machines[i].Count)
		c.amounts(&in.Machines[i].HourlyCost)
	}
	for i := range in.Shifts {
		row := &in.Shifts[i]
		if c.amounts(&row.Hours) && row.Hours.Value == 0 {
			c.Error(cellOf(&row.Hours, &row.Shift), "The shift {0} has no hours. Type how long it lasts each day; for a shift that nobody works, set Workers to 0.",
				"У смены {0} не указаны часы. Введите, сколько часов в сутки она длится; если в ней никто не работает, укажите 0 рабочих.", c.Quote(row.Shift.Text))
		}
		if c.whole(&row.Workers) && row.Workers.Value > float64(quota.Workers.Most) {
			c.tooMany(row.Workers.Cell, quota.Workers)
		}
	}
	if day := dayHours(in); day > hoursInDay*(1+smallestRatio) && day <= largestFigure {
		c.Warn(in.Shifts[len(in.Shifts)-1].Hours.Cell, "The shifts add up to {0} hours, which is more than a day. They follow one another, and Hours is each one's length in a day.",
			"Смены в сумме длятся {0} ч, то есть больше суток. Они идут одна за другой, а часы — это длительность смены за сутки.", c.Number(day))
	}
	for i := range in.DraftHours {
		c.amounts(&in.DraftHours[i].Hours)
	}
}

// cellOf is a figure's cell, or that of its row's name if the sheet lacks the column.
func cellOf(n *domain.Number, row *domain.Name) domain.Cell {
	if n.Cell.Row == 0 {
		return row.Cell
	}
	return n.Cell
}

func (c *checker) required(n *domain.Number, row *domain.Name) {
	if !n.Given && row.Text != "" {
		c.Error(cellOf(n, row), "The figure for {0} is missing. Type it, or 0 if there is none.",
			"Не указано число для {0}. Введите его или поставьте 0.", c.Quote(row.Text))
	}
}

func (c *checker) finite(n *domain.Number) bool {
	if math.Abs(n.Value) <= largestFigure {
		return true
	}
	if math.IsNaN(n.Value) {
		c.Error(n.Cell, "This is not a number. Type one, or clear the cell.", "Это не число. Введите число или очистите ячейку.")
	} else {
		c.Error(n.Cell, "{0} is too large: figures go up to 1e15. For no limit, leave the cell blank; otherwise use larger units.",
			"Число {0} слишком велико: предел — 1e15. Если ограничения нет, оставьте ячейку пустой; иначе перейдите к более крупным единицам.", c.Number(n.Value))
	}
	return false
}

// amounts checks figures that cannot be negative, and reports whether all are sound.
func (c *checker) amounts(figures ...*domain.Number) bool {
	sound := true
	for _, n := range figures {
		if !c.finite(n) {
			sound = false
		} else if n.Value < 0 {
			sound = false
			c.Error(n.Cell, "This figure cannot be negative, and it is {0}. Type 0 or more.",
				"Это число не может быть отрицательным, а здесь {0}. Введите 0 или больше.", c.Number(n.Value))
		}
	}
	return sound
}

func (c *checker) whole(n *domain.Number) bool {
	if !c.amounts(n) {
		return false
	}
	if n.Value != math.Trunc(n.Value) {
		c.Error(n.Cell, "Machines and workers come whole, and this is {0}. Type a whole number.",
			"Число станков и рабочих должно быть целым, а здесь {0}. Введите целое число.", c.Number(n.Value))
	}
	return n.Value == math.Trunc(n.Value)
}

func (c *checker) noticeable(n *domain.Number) {
	if n.Value != 0 && math.Abs(n.Value) < smallestRatio {
		c.Warn(n.Cell, "{0} is so small that it may be lost in rounding. Type 0 if none is meant; otherwise use smaller units.",
			"Число {0} так мало, что может потеряться при округлении. Если имелся в виду ноль, введите 0; иначе перейдите к более мелким единицам.", c.Number(n.Value))
	}
}

func dayHours(in *domain.Input) float64 {
	hours := 0.0
	for i := range in.Shifts {
		hours += in.Shifts[i].Hours.Value
	}
	return hours
}
