package validate

import (
	"slices"

	"kantor/internal/domain"
	"kantor/model/internal/overlay"
)

// A row that is left out has a meaning: no limit, no cost, or no such thing. The checks here
// question the places where it is more likely to have been forgotten.

// seriesKey is what the rows of a series have in common.
type seriesKey struct {
	overlay.Key
	site string
}

// point is the figure of a row that a missing period would lack, with the name by which a message calls it.
type point struct {
	name   *domain.Name
	figure *domain.Number
}

// series is a figure that is typed period by period.
type series struct {
	// point and head are those of the first planned row that has the figure.
	point
	head    overlay.Head
	periods []int
	// figures counts the rows that have the figure, and covered says that a row for all periods has it.
	figures int
	covered bool
}

// gapMeaning is what a missing period does to the plan.
type gapMeaning uint8

const (
	// A gap that lifts a limit or a cost flatters the plan, so a few of them are questioned.
	lifts gapMeaning = iota
	// A gap that closes something may well be meant, so only a single one in a long series is.
	closes
)

func (c *checker) checkGaps() {
	if c.planned() < 2 {
		return
	}
	t := c.laid
	checkSeries(c, t.Capacities, lifts, maxLevel)
	checkSeries(c, t.Stocks, lifts, func(r *domain.StockRow) point { return point{&r.Product, &r.Max} })
	checkSeries(c, t.Yields, lifts, func(r *domain.YieldRow) point { return point{&r.Product, &r.Yield} })
	checkSeries(c, t.BOM, closes, func(r *domain.BOMRow) point { return point{&r.Component, &r.Quantity} })
	checkSeries(c, t.Specs, lifts, func(r *domain.SpecRow) point { return point{&r.Blend, either(&r.Max, &r.Min)} })
	checkSeries(c, limitTable(c.in), closes, func(r *domain.LimitRow) point { return point{&r.Name, either(&r.Max, &r.Min)} })
	checkSeries(c, t.Costs, closes, func(r *domain.CostRow) point { return point{&r.Method, &r.Operating} })
	checkSeries(c, t.Demands, closes, func(r *domain.DemandRow) point { return point{&r.Product, either(&r.Demand, &r.Forecast)} })
	checkSeries(c, t.Demands, closes, func(r *domain.DemandRow) point { return point{&r.Product, &r.Price} })
	checkSeries(c, t.Supplies, closes, func(r *domain.SupplyRow) point { return point{&r.Product, &r.Price} })
	checkSeries(c, t.Supplies, closes, func(r *domain.SupplyRow) point { return point{&r.Product, &r.Available} })
	checkSeries(c, t.Routes, closes, func(r *domain.RouteRow) point { return point{&r.From, either(&r.Cost, &r.Max)} })
	c.checkLapsingCapacities()
	c.checkLoneStockRows()
	c.checkFreeSupplies()
	for _, t := range c.tables {
		c.checkGroupedPeriods(t.table)
	}
}

func maxLevel(r *domain.CapacityRow) point { return point{&r.Method, &r.Max} }

func either(first, second *domain.Number) *domain.Number {
	if first.Given {
		return first
	}
	return second
}

// seriesOf gathers the series that have rows for planned periods, and none for all periods.
func seriesOf[Row any](c *checker, table *overlay.Table[Row], pointOf func(*Row) point) []*series {
	anyDated := false
	for i := 0; i < table.Len() && !anyDated; i++ {
		anyDated = pointOf(&table.Rows[i]).figure.Given && table.Head(i).Period.Text != ""
	}
	if !anyDated {
		return nil
	}
	var listed []*series
	all := map[seriesKey]*series{}
	for i := range table.Rows {
		p, row := pointOf(&table.Rows[i]), table.Head(i)
		key := seriesKey{row.Key(), row.Site.Text}
		s := all[key]
		if s == nil {
			s = &series{}
			all[key], listed = s, append(listed, s)
		}
		switch t, dated := c.periods.numbers[row.Period.Text]; {
		case row.Period.Text == "":
			s.covered = s.covered || p.figure.Given
		case dated && int(t) >= c.past:
			s.periods = append(s.periods, int(t))
			if p.figure.Given && s.figures == 0 {
				s.point, s.head = p, row
			}
			if p.figure.Given {
				s.figures++
			}
		}
	}
	return slices.DeleteFunc(listed, func(s *series) bool {
		if s.figures == 0 || s.covered {
			return true
		}
		everywhere := all[seriesKey{Key: s.head.Key()}]
		return everywhere != nil && everywhere != s && (everywhere.covered || everywhere.figures > 0)
	})
}

func checkSeries[Row any](c *checker, table *overlay.Table[Row], meaning gapMeaning, pointOf func(*Row) point) {
	const shortest, shortestThatCloses = 3, 5
	all, planned := seriesOf(c, table, pointOf), c.planned()
	gapped := 0
	for _, s := range all {
		slices.Sort(s.periods)
		s.periods = slices.Compact(s.periods)
		if planned-len(s.periods) > 1 {
			gapped++
		}
	}
	// Where most series have gaps, as in a list of orders, one more says nothing.
	sparse := 4*gapped > len(all)
	for _, s := range all {
		missing := planned - len(s.periods)
		questioned := s.figures >= shortest && 2*missing <= s.figures
		if meaning == closes {
			questioned = s.figures >= shortestThatCloses && missing == 1 && !sparse
		}
		if missing > 0 && questioned {
			c.warnOfGap(s, meaning)
		}
	}
}

func (c *checker) warnOfGap(s *series, meaning gapMeaning) {
	t := c.past
	for t-c.past < len(s.periods) && s.periods[t-c.past] == t {
		t++
	}
	site, period := s.head.Site.Text, c.in.Periods[t].Period.Text
	if !c.once(noEffect, s.name.Cell, period, site) {
		return
	}
	name, where := c.Quote(s.name.Text), c.where(site, period)
	if meaning == lifts {
		c.Warn(s.figure.Cell, "{0} has this figure in most periods, but not{1}, where none then applies. Add it there; a row with a blank Period holds for all the rest.",
			"У {0} это число задано в большинстве периодов, но не{1}, и там оно не действует вовсе. Добавьте его; строка без периода действует во всех остальных.", name, where)
		return
	}
	c.Warn(s.figure.Cell, "{0} has this figure in every period, but not{1}, so the plan does without it there. Add it, even if it is 0.",
		"У {0} это число задано во всех периодах, но не{1}, и там план обходится без него. Добавьте его, даже если оно равно 0.", name, where)
}

// checkLapsingCapacities questions a Max that is typed for the first period and few others, as if it held until it changed.
func (c *checker) checkLapsingCapacities() {
	for _, s := range seriesOf(c, c.laid.Capacities, maxLevel) {
		if s.figure.Value > 0 && s.head.Period.Text == c.firstPlanned() && 2*len(s.periods) < c.planned() {
			c.Warn(s.figure.Cell, "{0} has a Max only in the periods that its rows name, and no limit in the others. To have this one hold throughout, clear its Period.",
				"У способа {0} максимум действует только в периодах, названных в его строках, а в остальных ограничения нет. Чтобы этот максимум действовал всегда, очистите его период.",
				c.Quote(s.name.Text))
		}
	}
}

// alone lists those of some suspect rows that are the only one with their key.
func alone[Row any, Key comparable](rows []Row, suspect func(*Row) bool, keyOf func(*Row) Key) []*Row {
	var suspects []*Row
	counts := map[Key]int{}
	for i := range rows {
		if suspect(&rows[i]) {
			suspects, counts[keyOf(&rows[i])] = append(suspects, &rows[i]), 0
		}
	}
	for i := 0; i < len(rows) && len(suspects) > 0; i++ {
		key := keyOf(&rows[i])
		if _, wanted := counts[key]; wanted {
			counts[key]++
		}
	}
	return slices.DeleteFunc(suspects, func(row *Row) bool { return counts[keyOf(row)] > 1 })
}

// checkLoneStockRows questions a store that exists in a single period.
func (c *checker) checkLoneStockRows() {
	dated := func(row *domain.StockRow) bool { return row.Period.Text != "" }
	store := func(row *domain.StockRow) [2]string { return [2]string{row.Product.Text, row.Site.Text} }
	for _, row := range alone(c.in.Stocks, dated, store) {
		c.Warn(row.Period.Cell,
			"This is the only row for {0}, so it can be kept only at the end of {1}. If the store exists throughout, clear the Period: Opening still counts just once.",
			"Это единственная строка для {0}, поэтому хранить его можно только на конец периода {1}. Если склад есть всегда, очистите период: начальный запас всё равно учтётся один раз.",
			c.Quote(row.Product.Text), c.Quote(row.Period.Text))
	}
}

// checkFreeSupplies questions a free amount of something that is kept or sold, which would come afresh in every period.
func (c *checker) checkFreeSupplies() {
	free := func(row *domain.SupplyRow) bool {
		return row.Period.Text == "" && row.Available.Value > 0 && !row.Price.Given && c.products.useOf(row.Product.Text)&(inStock|inDemand) != 0
	}
	offer := func(row *domain.SupplyRow) [3]string {
		return [3]string{row.Product.Text, row.Supplier.Text, row.Site.Text}
	}
	for _, row := range alone(c.in.Supplies, free, offer) {
		c.Warn(row.Available.Cell,
			"{1} of {0} comes afresh, and free, in every period. If it is a stock that can be used once, type it as Opening on the sheet Stock; otherwise give a Price, which may be 0.",
			"{0} в количестве {1} поступает заново и бесплатно в каждом периоде. Если это разовый остаток, введите его как начальный запас на листе «Запасы»; иначе укажите цену, хотя бы 0.",
			c.Quote(row.Product.Text), c.Number(row.Available.Value))
	}
}

// checkGroupedPeriods questions a list that names each period only on the first row of its group, as a pivot table does.
func (c *checker) checkGroupedPeriods(t table) {
	var above, leader, undated, heading *domain.Name
	var blank domain.Cell
	// followed has the periods whose row has another name under it, with no period.
	seen, followed := map[string]bool{}, map[string]bool{}
	afterNames := false
	for i := range t.Len() {
		row := t.Head(i)
		name, period := row.Name, &row.Period
		if period.Text == "" && above != nil && name.Text != leader.Text {
			followed[above.Text] = true
		}
		switch {
		case period.Text == "" && above == nil, seen[period.Text]:
			return
		case period.Text == "" && undated == nil:
			undated, heading, blank = name, above, scopeCell(period, name)
		case period.Text == "":
		case period.Cell.Row != name.Cell.Row:
			return
		default:
			above, leader, seen[period.Text] = period, name, true
			afterNames = period.Cell.Column >= name.Cell.Column
		}
	}
	// Right of the names, a blank Period is usual. There it takes groups under half of the periods, and not only under the last.
	if afterNames && (2*len(followed) < len(seen) || len(followed) == 1 && followed[above.Text]) {
		return
	}
	if undated != nil && len(seen) > 1 {
		c.Warn(blank, "This row has no Period, so it holds in every period. If {0} belongs to {1}, like the row above, type the period on every row.",
			"В этой строке нет периода, поэтому она действует в каждом. Если {0} относится к периоду {1}, как строка выше, укажите период в каждой строке.",
			c.Quote(undated.Text), c.Quote(heading.Text))
	}
}
