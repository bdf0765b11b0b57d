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

// checkFigures judges each figure by itself.
func (c *checker) checkFigures() {
	in := c.in
	each(in.Costs, c.checkCost)
	each(in.Yields, c.checkYieldFigure)
	each(in.Capacities, c.checkCapacity)
	each(in.Demands, c.checkDemand)
	each(in.Supplies, c.checkOffer)
	each(in.Stocks, c.checkStock)
	each(in.Blends, func(row *domain.BlendRow) { c.shares(&row.Min, &row.Max) })
	each(in.Qualities, func(row *domain.QualityRow) { c.finite(&row.Value) })
	each(in.Specs, func(row *domain.SpecRow) { c.finite(&row.Min, &row.Max) })
	each(in.Groups, func(row *domain.GroupRow) { c.finite(&row.Weight) })
	each(in.Routes, c.checkRouteFigures)
	each(in.Draft, func(row *domain.DraftRow) { c.amounts(&row.Level) })
	each(in.Periods, func(row *domain.PeriodRow) { c.checkHorizon(&row.Hours, &row.Days) })
	each(in.Rates, c.checkRate)
	each(in.Machines, c.checkMachineFigures)
	each(in.Shifts, c.checkShift)
	each(in.DraftHours, func(row *domain.DraftHoursRow) { c.amounts(&row.Hours) })
}

func each[Row any](rows []Row, check func(*Row)) {
	for i := range rows {
		check(&rows[i])
	}
}

func (c *checker) checkCost(row *domain.CostRow) {
	c.finite(&row.Operating)
	c.amounts(&row.Capital, &row.Fixed)
	c.checkDuration(&row.LeadTime)
}

func (c *checker) checkYieldFigure(row *domain.YieldRow) {
	c.finite(&row.Yield)
	c.warnIfTiny(&row.Yield)
}

func (c *checker) checkRouteFigures(row *domain.RouteRow) {
	c.amounts(&row.Cost, &row.Max, &row.Fixed, &row.MinIfUsed)
	c.checkDuration(&row.LeadTime)
}

func (c *checker) checkCapacity(row *domain.CapacityRow) {
	c.amounts(&row.Existing, &row.Min, &row.Max, &row.MinIfUsed)
	if c.amounts(&row.UnitSize) && row.UnitSize.Given && row.UnitSize.Value == 0 {
		c.Error(row.UnitSize.Cell, "A unit size must be above 0. Clear the cell if the method has no standard size.",
			"Типовая мощность должна быть больше 0. Если её у способа нет, очистите ячейку.")
	}
	c.checkBatch(&row.BatchSize)
}

func (c *checker) checkBatch(size *domain.Number) {
	if c.amounts(size) && size.Given && size.Value < smallestRatio {
		c.Error(size.Cell, "A batch size must be above 0. Clear the cell if any level is allowed.",
			"Размер партии должен быть больше 0. Если допустим любой объём, очистите ячейку.")
	}
}

func (c *checker) checkStock(row *domain.StockRow) {
	c.amounts(&row.Opening, &row.Closing, &row.Min, &row.Max, &row.HoldingCost)
	c.checkDuration(&row.Cover)
	if row.Cover.Value > 0 {
		c.needsPeriods(&row.Cover.Number)
	}
	if c.shares(&row.Loss) && row.Loss.Value > 0 {
		c.needsPeriods(&row.Loss)
	}
	periods := c.in.Periods
	if !c.periods.has(row.Period.Text) {
		return
	}
	if first := c.firstPlanned(); row.Opening.Value > 0 && !c.carried && row.Period.Text != first {
		c.Warn(row.Opening.Cell, "Opening counts only in the first period, {0}, so this figure has no effect. For goods that arrive later, use the sheet Receipts.",
			"Начальный запас учитывается только в первом периоде, {0}, поэтому это число ни на что не влияет. Более поздние поступления указывают на листе «Поступления».", c.Quote(first))
	}
	if last := periods[len(periods)-1].Period.Text; row.Closing.Value > 0 && row.Period.Text != last {
		c.Warn(row.Closing.Cell, "Closing counts only in the last period, {0}, so this figure has no effect. For the end of an earlier period, use Min.",
			"Конечный запас учитывается только в последнем периоде, {0}, поэтому это число ни на что не влияет. Для более раннего периода задайте минимум.", c.Quote(last))
	}
}

// needsPeriods warns, once for each column, of a figure that acts only between one period and the next.
func (c *checker) needsPeriods(n *domain.Number) {
	if len(c.in.Periods) < 2 && c.once(noPeriods, domain.Cell{Sheet: n.Cell.Sheet, Column: n.Cell.Column}) {
		c.Warn(n.Cell, "This figure has no effect, because the plan has only one period. List the periods on the sheet Periods.",
			"Это число ни на что не влияет: в плане только один период. Перечислите периоды на листе «Периоды».")
	}
}

// checkHorizon judges a horizon that may be given in hours or in days, and reports whether it is sound.
func (c *checker) checkHorizon(hours, days *domain.Number) bool {
	given := hours
	if days.Given {
		given = days
	}
	switch {
	case hours.Given && days.Given:
		c.Error(days.Cell, "The horizon is given both in hours and in days. Keep one: Days is multiplied by the hours of the shifts.",
			"Горизонт указан и в часах, и в днях. Оставьте одно: дни умножаются на часы смен.")
	case !c.amounts(given):
	case given.Given && given.Value == 0:
		c.Error(given.Cell, "The horizon must be above 0. Type how long it lasts, or clear the cell. To stop the machines for a period, set their Count to 0.",
			"Горизонт должен быть больше 0. Введите его длительность или очистите ячейку. Чтобы остановить станки на период, задайте их количество 0.")
	default:
		return true
	}
	return false
}

func (c *checker) checkRate(row *domain.RateRow) {
	if !c.amounts(&row.Rate, &row.HoursPerUnit, &row.SetupHours) {
		return
	}
	c.warnIfTiny(&row.Rate)
	switch hours := &row.HoursPerUnit; {
	case row.Rate.Given && hours.Given:
		c.Error(hours.Cell, "This row has both a Rate and Hours per unit. Keep one: each is 1 divided by the other.",
			"В строке есть и производительность, и часы на единицу. Оставьте одно: это взаимно обратные числа.")
	case hours.Value > 0 && hours.Value < 1/largestFigure:
		c.Error(hours.Cell, "{0} hours is too short a time to plan with. Use larger units of the job.",
			"Время {0} ч слишком мало для расчёта. Перейдите к более крупным единицам работы.", c.Number(hours.Value))
	case hours.Given && hours.Value == 0 && row.Step.Text != "" && general(&row.Scope):
		c.Warn(hours.Cell, "0 hours means that this machine cannot do the step {0}, which the job still needs. If it does not need the step, delete the row.",
			"0 часов означает, что станок не может выполнять этап {0}, а работе он по-прежнему нужен. Если этап не нужен, удалите строку.", c.Quote(row.Step.Text))
	}
}

func (c *checker) checkMachineFigures(row *domain.MachineRow) {
	c.whole(&row.Count)
	c.amounts(&row.HourlyCost, &row.Hours)
}

func (c *checker) checkShift(row *domain.ShiftRow) {
	c.amounts(&row.Hours, &row.Pay, &row.MaxOvertime, &row.OvertimePay)
	if c.whole(&row.Workers) && row.Workers.Value > float64(quota.Workers.Most) {
		c.tooMany(row.Workers.Cell, quota.Workers)
	}
}

// cellOf is a figure's cell, or that of its row's name if the sheet lacks the column.
func cellOf(n *domain.Number, row *domain.Name) domain.Cell {
	if n.Cell.Row == 0 {
		return row.Cell
	}
	return n.Cell
}

// sound reports whether a figure that cannot be negative is free of faults of its own.
func sound(n *domain.Number) bool { return n.Value >= 0 && n.Value <= largestFigure }

// shares checks figures that lie between 0 and 100%, and reports whether all are sound.
func (c *checker) shares(figures ...*domain.Number) bool {
	before := c.errors
	for _, n := range figures {
		if c.amounts(n) && n.Value > 1 {
			c.Error(n.Cell, "This share is {0}%, and cannot be above 100%. If you meant {1}%, type it with the per cent sign.",
				"Эта доля равна {0}%, а больше 100% быть не может. Если имелось в виду {1}%, введите число со знаком процента.", c.Number(100*n.Value), c.Number(n.Value))
		}
	}
	return c.errors == before
}

// finite checks figures of either sign, and reports whether all are sound.
func (c *checker) finite(figures ...*domain.Number) bool {
	before := c.errors
	for _, n := range figures {
		if math.IsNaN(n.Value) {
			c.Error(n.Cell, "This is not a number. Type one, or clear the cell.", "Это не число. Введите число или очистите ячейку.")
		} else if math.Abs(n.Value) > largestFigure {
			c.Error(n.Cell, "{0} is too large: figures go up to 1e15. For no limit, leave the cell blank; otherwise use larger units.",
				"Число {0} слишком велико: предел — 1e15. Если ограничения нет, оставьте ячейку пустой; иначе перейдите к более крупным единицам.", c.Number(n.Value))
		}
	}
	return c.errors == before
}

// amounts checks figures that cannot be negative, and reports whether all are sound.
func (c *checker) amounts(figures ...*domain.Number) bool {
	before := c.errors
	for _, n := range figures {
		if !sound(n) && c.finite(n) {
			c.Error(n.Cell, "This figure cannot be negative, and it is {0}. Type 0 or more.",
				"Это число не может быть отрицательным, а здесь {0}. Введите 0 или больше.", c.Number(n.Value))
		}
	}
	return c.errors == before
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

func (c *checker) warnIfTiny(n *domain.Number) {
	if n.Value != 0 && math.Abs(n.Value) < smallestRatio {
		c.Warn(n.Cell, "{0} is so small that it may be lost in rounding. Type 0 if none is meant; otherwise use smaller units.",
			"Число {0} так мало, что может потеряться при округлении. Если имелся в виду ноль, введите 0; иначе перейдите к более мелким единицам.", c.Number(n.Value))
	}
}
