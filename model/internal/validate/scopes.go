package validate

import (
	"kantor/internal/domain"
	"kantor/internal/quota"
	"kantor/internal/spell"
)

// siting is what a blank Site means on a sheet.
type siting uint8

const (
	// located rows say where a thing is, so with sites they need one.
	located siting = iota
	// withMethod and withMachine rows hold wherever their method or machine is.
	withMethod
	withMachine
	everywhere
	// summed rows add over the sites, and may add over the periods.
	summed
	// between rows have two ends and no Site.
	between
	// recorded rows say what happened at one site, which another sheet declares.
	recorded
)

// scopedTable is a table whose rows may name a site and a period.
type scopedTable struct {
	siting siting
	use    nameUse
	rows   int
	row    func(i int) (*domain.Name, *domain.Scope)
}

func scoped[Row any](rows []Row, s siting, use nameUse, about func(*Row) (*domain.Name, *domain.Scope)) scopedTable {
	return scopedTable{s, use, len(rows), func(i int) (*domain.Name, *domain.Scope) { return about(&rows[i]) }}
}

// scopedTables has first the tables that declare sites.
func scopedTables(in *domain.Input) []scopedTable {
	type (
		name  = *domain.Name
		scope = *domain.Scope
	)
	return []scopedTable{
		scoped(in.Costs, located, inCost, func(r *domain.CostRow) (name, scope) { return &r.Method, &r.Scope }),
		scoped(in.Supplies, located, inSupply, func(r *domain.SupplyRow) (name, scope) { return &r.Product, &r.Scope }),
		scoped(in.Machines, located, inMachines, func(r *domain.MachineRow) (name, scope) { return &r.Machine, &r.Scope }),
		scoped(in.Stocks, located, inStock, func(r *domain.StockRow) (name, scope) { return &r.Product, &r.Scope }),
		scoped(in.Demands, located, inDemand, func(r *domain.DemandRow) (name, scope) { return &r.Product, &r.Scope }),
		scoped(in.Receipts, located, inReceipts, func(r *domain.ReceiptRow) (name, scope) { return &r.Product, &r.Scope }),
		scoped(in.Routes, between, 0, func(r *domain.RouteRow) (name, scope) { return &r.From, &r.Scope }),
		scoped(in.Yields, withMethod, 0, func(r *domain.YieldRow) (name, scope) { return &r.Method, &r.Scope }),
		scoped(in.Capacities, withMethod, 0, func(r *domain.CapacityRow) (name, scope) { return &r.Method, &r.Scope }),
		scoped(in.BOM, withMethod, 0, func(r *domain.BOMRow) (name, scope) { return &r.Parent, &r.Scope }),
		scoped(in.Blends, withMethod, 0, func(r *domain.BlendRow) (name, scope) { return &r.Blend, &r.Scope }),
		scoped(in.Specs, withMethod, 0, func(r *domain.SpecRow) (name, scope) { return &r.Blend, &r.Scope }),
		scoped(in.Draft, withMethod, 0, func(r *domain.DraftRow) (name, scope) { return &r.Method, &r.Scope }),
		scoped(in.Rates, withMachine, 0, func(r *domain.RateRow) (name, scope) { return &r.Machine, &r.Scope }),
		scoped(in.DraftHours, withMachine, 0, func(r *domain.DraftHoursRow) (name, scope) { return &r.Machine, &r.Scope }),
		scoped(in.Qualities, everywhere, 0, func(r *domain.QualityRow) (name, scope) { return &r.Product, &r.Scope }),
		scoped(in.Shifts, everywhere, 0, func(r *domain.ShiftRow) (name, scope) { return &r.Shift, &r.Scope }),
		scoped(in.Ramps, everywhere, 0, func(r *domain.RampRow) (name, scope) { return &r.Name, &r.Scope }),
		scoped(in.Actuals, recorded, 0, func(r *domain.ActualRow) (name, scope) { return &r.Name, &r.Scope }),
		scoped(in.Limits, summed, inLimits, func(r *domain.LimitRow) (name, scope) { return &r.Name, &r.Scope }),
	}
}

func general(s *domain.Scope) bool { return s.Site.Text == "" && s.Period.Text == "" }

// scopeNumber is the same for equal scopes, and 0 for that of a general row.
func (c *checker) scopeNumber(s *domain.Scope) int32 {
	if general(s) {
		return 0
	}
	key := [2]string{s.Site.Text, s.Period.Text}
	if c.scopes[key] == 0 {
		c.scopes[key] = int32(len(c.scopes) + 1)
	}
	return c.scopes[key]
}

func (c *checker) hasSites() bool { return len(c.sites.first) > 0 }

// checkScopes declares the periods and the sites, and judges every row's. It reports whether they are within their limits.
func (c *checker) checkScopes() bool {
	c.periods, c.sites = newRegister(len(c.in.Periods)), newRegister(0)
	c.declare(&c.periods, 0, len(c.in.Periods), func(i int) (*domain.Name, *domain.Scope) { return &c.in.Periods[i].Period, &domain.Scope{} })
	for _, period := range c.periods.first {
		if folded := spell.Fold(period.Text); folded == domain.AllPeriods || folded == "все" {
			c.Error(period.Cell, "A period cannot be called {0}: on the sheet Limits that word means the sum over the periods. Give it another name.",
				"Период нельзя назвать {0}: на листе «Ограничения» это слово означает сумму по периодам. Назовите его иначе.", c.Quote(period.Text))
		}
	}
	c.declareSites()
	if len(c.sites.first) > quota.Sites.Most {
		return c.tooMany(c.sites.first[quota.Sites.Most].Cell, quota.Sites)
	}
	for _, t := range c.tables {
		for i := range t.rows {
			name, scope := t.row(i)
			if t.siting == summed {
				c.checkLimitPeriod(&c.in.Limits[i])
			} else {
				c.checkPeriod(&scope.Period)
			}
			c.checkSite(&t, name, &scope.Site)
		}
	}
	return true
}

// checkLimitPeriod also allows the sum over all periods, or over those of a year or a quarter.
func (c *checker) checkLimitPeriod(row *domain.LimitRow) {
	if row.First.Text == "" && row.Last.Text == "" {
		if row.Period.Text != domain.AllPeriods {
			c.checkPeriod(&row.Period)
		}
		return
	}
	first, knownFirst := c.periods.numbers[row.First.Text]
	last, knownLast := c.periods.numbers[row.Last.Text]
	if !knownFirst || !knownLast || first > last {
		c.Error(firstPlace(row.Period.Cell, row.First.Cell, row.Name.Cell),
			"This limit runs from {0} to {1}, which are not two periods in order. Correct its period, or the order on the sheet Periods.",
			"Ограничение действует с {0} по {1}, а таких периодов в таком порядке нет. Исправьте его период или порядок на листе «Периоды».",
			c.Quote(row.First.Text), c.Quote(row.Last.Text))
	}
}

func (c *checker) checkPeriod(period *domain.Name) {
	if period.Text == "" || c.periods.has(period.Text) {
		return
	}
	switch {
	case period.Text == domain.AllPeriods:
		c.Error(period.Cell, "Only the sheet Limits adds over all periods. Clear this cell if the row holds in each period; for a total, add a row there.",
			"Сумму по всем периодам можно задать только на листе «Ограничения». Если строка действует в каждом периоде, очистите ячейку; для суммы добавьте строку на тот лист.")
	case len(c.in.Periods) == 0:
		if c.once(noPeriods, domain.Cell{Sheet: period.Cell.Sheet}) {
			c.Error(period.Cell, "{0} is typed as a period, but the workbook has none. Add a sheet Periods, with the header Period and under it the periods in order of time.",
				"Здесь указан период {0}, но периодов в книге нет. Добавьте лист «Периоды» с заголовком «Период» и перечислите под ним периоды по порядку.", c.Quote(period.Text))
		}
	default:
		c.Error(period.Cell, "The period {0} is not on the sheet Periods.{1} Correct the name, or add the period there.",
			"Периода {0} нет на листе «Периоды».{1} Исправьте название или добавьте туда этот период.", c.Quote(period.Text), c.suggestPeriod(period))
	}
}

// scopeCell is the cell of a row's Site or Period, or that of its name if the sheet lacks the column.
func scopeCell(part, row *domain.Name) domain.Cell { return firstPlace(part.Cell, row.Cell) }

// where words a place for the end of a phrase, such as ` at "East" in "May"`.
func (c *checker) where(site, period string) string {
	words := ""
	if site != "" {
		words = c.Say(" at {0}", " в пункте {0}", c.Quote(site))
	}
	if period != "" {
		words += c.Say(" in {0}", " в периоде {0}", c.Quote(period))
	}
	return words
}
