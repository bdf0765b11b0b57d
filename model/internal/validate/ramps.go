package validate

import (
	"kantor/internal/domain"
	"kantor/model/internal/overlay"
)

func (c *checker) checkRamps() {
	rows, table := c.in.Ramps, c.laid.Ramps
	seen := newFirstRows[domain.Name](len(rows))
	acts := map[overlay.Key]bool{}
	for i := range rows {
		row := &rows[i]
		c.finite(&row.Before)
		c.amounts(&row.RiseCost, &row.FallCost, &row.MaxRise, &row.MaxFall)
		measure, known := c.measureOf(&row.Figure)
		if !known || !c.checkCounted(count{&row.Name, measure, row.Figure.Cell, &row.Site}) {
			continue
		}
		c.single(seen, c.others.of(row.Name.Text), table.Head(i))
		c.checkBefore(row)
		if row.RiseCost.Given || row.FallCost.Given || row.MaxRise.Given || row.MaxFall.Given {
			acts[table.Head(i).Key()] = true
		}
	}
	for i := range rows {
		name := &rows[i].Name
		if acts[table.Head(i).Key()] || c.errors > 0 {
			continue
		}
		c.Warn(name.Cell, "A change of {0} has neither a cost nor a limit, so this row has no effect. Give it a Rise cost, a Fall cost, a Max rise or a Max fall.",
			"Для изменения {0} нет ни затрат, ни предела, поэтому строка ни на что не влияет. Укажите затраты на рост или спад либо максимальный рост или спад.", c.Quote(name.Text))
	}
}

func (c *checker) checkBefore(row *domain.RampRow) {
	before := &row.Before
	// A group's weights may be negative, and so may its figure.
	if c.membership.parts[row.Name.Text] == nil && before.Value >= -largestFigure && before.Value < 0 {
		c.amounts(before)
	}
	switch {
	case !before.Given && len(c.in.Periods) < 2:
		c.Warn(cellOf(before, &row.Name), "With one period and no Before, there is no change to count, so this row has no effect. Type the figure before the plan, or list the periods.",
			"Период один, а значение до начала не указано, поэтому изменения нет и строка ни на что не влияет. Введите это значение или перечислите периоды.")
	case before.Given && !c.carried && c.periods.has(row.Period.Text) && row.Period.Text != c.firstPlanned():
		c.Warn(before.Cell, "Before counts only in the first planned period, {0}, so this figure has no effect. Move it to a row with no Period.",
			"Значение до начала учитывается только в первом плановом периоде, {0}, поэтому это число ни на что не влияет. Перенесите его в строку без периода.", c.Quote(c.firstPlanned()))
	}
}
