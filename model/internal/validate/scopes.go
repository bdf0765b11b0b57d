package validate

import (
	"kantor/internal/domain"
	"kantor/internal/quota"
	"kantor/internal/spell"
	"kantor/model/internal/overlay"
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

// table is the rows of a sheet, whatever their type.
type table interface {
	Len() int
	Head(i int) overlay.Head
}

// scopedTable is a table whose rows may name a site and a period.
type scopedTable struct {
	table
	siting siting
	use    nameUse
}

// scopedTables has first the tables that declare sites.
func scopedTables(in *domain.Input, laid *overlay.Tables) []scopedTable {
	receipts := overlay.NewTable(in.Receipts, func(r *domain.ReceiptRow) overlay.Head { return overlay.About(&r.Product, &r.Scope) })
	actuals := overlay.NewTable(in.Actuals, func(r *domain.ActualRow) overlay.Head { return overlay.About(&r.Name, &r.Scope) })
	return []scopedTable{
		{laid.Costs, located, inCost}, {laid.Supplies, located, inSupply}, {laid.Machines, located, inMachines},
		{laid.Stocks, located, inStock}, {laid.Demands, located, inDemand}, {receipts, located, inReceipts},
		{laid.Routes, between, 0},
		{laid.Yields, withMethod, 0}, {laid.Capacities, withMethod, 0}, {laid.BOM, withMethod, 0},
		{laid.Blends, withMethod, 0}, {laid.Specs, withMethod, 0}, {laid.Draft, withMethod, 0},
		{laid.Rates, withMachine, 0}, {laid.DraftHours, withMachine, 0},
		{laid.Qualities, everywhere, 0}, {laid.Shifts, everywhere, 0}, {laid.Ramps, everywhere, 0},
		{actuals, recorded, 0},
		{limitTable(in), summed, inLimits},
	}
}

func limitTable(in *domain.Input) *overlay.Table[domain.LimitRow] {
	return overlay.NewTable(in.Limits, func(r *domain.LimitRow) overlay.Head {
		return overlay.About(&r.Name, &r.Scope, string(r.Figure.Value), r.RelativeTo.Text, r.Partner.Text)
	})
}

func general(s *domain.Scope) bool { return s.Site.Text == "" && s.Period.Text == "" }

// scopeNumber is the same for equal scopes, and 0 for that of a general row.
func (c *checker) scopeNumber(s *domain.Scope) int32 {
	return c.scopes.of([2]string{s.Site.Text, s.Period.Text})
}

func (c *checker) hasSites() bool { return len(c.sites.first) > 0 }

// checkScopes declares the periods and the sites, and judges every row's. It reports whether they are within their limits.
func (c *checker) checkScopes() bool {
	var always domain.Scope
	c.periods = newRegister(len(c.in.Periods))
	c.declare(&c.periods, 0, overlay.NewTable(c.in.Periods, func(r *domain.PeriodRow) overlay.Head { return overlay.About(&r.Period, &always) }))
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
		for i := range t.Len() {
			row := t.Head(i)
			if t.siting == summed {
				c.checkLimitPeriod(&c.in.Limits[i])
			} else {
				c.checkPeriod(&row.Period)
			}
			c.checkSite(&t, row.Name, &row.Site)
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
