package validate

import "kantor/internal/domain"

// place is one site in one period. Either is "" if the input has none.
type place struct {
	site, period string
	// t counts the periods from the first, past ones too.
	t int
	// own is the period's row, or a blank one.
	own *domain.PeriodRow
	// hours and days are the horizon: the period's own, or else that of the settings.
	hours, days *domain.Number
	// methods are those that exist here, or nil if all do. listed has them in order.
	methods map[string]bool
	listed  []*domain.Name
	// billed are the parents that have components here.
	billed map[string]bool
}

// moveTo makes it the same site in another period. Its maps keep their room.
func (p *place) moveTo(t int, own *domain.PeriodRow, settings *domain.Settings) {
	p.t, p.period, p.own, p.listed = t, own.Period.Text, own, p.listed[:0]
	p.hours, p.days = &settings.Horizon, &settings.Days
	if own.Hours.Given || own.Days.Given {
		p.hours, p.days = &own.Hours, &own.Days
	}
	clear(p.methods)
	clear(p.billed)
}

func (p *place) add(method *domain.Name) {
	if p.methods != nil && !p.methods[method.Text] {
		p.methods[method.Text], p.listed = true, append(p.listed, method)
	}
}

func (p *place) has(method *domain.Name) bool { return p.methods == nil || p.methods[method.Text] }

// checkPlaces judges required figures, and figures against each other, on the rows as they lie over each other.
// No rule is held against the past.
func (c *checker) checkPlaces() {
	periods, sites := c.in.Periods, c.sites.first
	if len(periods) == 0 {
		periods = []domain.PeriodRow{{}}
	}
	if len(sites) == 0 {
		sites = []*domain.Name{{}}
	}
	delayed := c.hasLeadTimes()
	for _, site := range sites {
		var machines, shifts register
		leads := leadTimes{needed: delayed}
		p := &place{site: site.Text, billed: map[string]bool{}}
		if c.hasSites() || len(c.in.Periods)+len(c.in.Blends)+len(c.in.BOM) > 0 {
			p.methods = map[string]bool{}
		}
		for t := c.past; t < len(periods); t++ {
			p.moveTo(t, &periods[t], &c.in.Settings)
			c.checkSalesAt(p)
			c.checkOffersAt(p, &leads)
			c.checkStocksAt(p, t == len(periods)-1)
			if p.site == "" || c.sites.useOf(p.site)&(inCost|inMachines) != 0 {
				c.checkCostsAt(p, &leads)
				c.checkShopAt(p, &machines, &shifts)
				c.checkBlendsAt(p)
				c.checkParentsAt(p)
				c.checkMethodsAt(p)
			}
		}
		c.checkLeadTimes(&leads, site.Text)
		c.checkAttendance(&machines, site.Text)
		c.checkAttendance(&shifts, site.Text)
	}
	for t := c.past; t < len(periods); t++ {
		for _, row := range c.laid.Routes.At("", periods[t].Period.Text) {
			c.checkMinIfUsed(&row.MinIfUsed, &row.Max)
		}
	}
}

func (c *checker) checkCostsAt(p *place, leads *leadTimes) {
	for _, row := range c.laid.Costs.At(p.site, p.period) {
		p.add(&row.Method)
		leads.note(leadKey{name: row.Method.Text}, &row.LeadTime, c.arrivesInTime(p.t, row.LeadTime))
		c.required(p, &row.Operating, &row.Method)
	}
}

// imply adds a blend or a parent that Cost does not list to the methods of a place. With sites, Cost must list it.
func (c *checker) imply(p *place, method *domain.Name) {
	if !c.hasSites() && c.methods.useOf(method.Text)&inCost == 0 {
		p.add(method)
	}
}

func (c *checker) checkMethodsAt(p *place) {
	yields := c.laid.Yields.At(p.site, p.period)
	for _, row := range yields {
		if !row.Yield.Given && p.has(&row.Method) {
			c.required(p, &row.Yield, &row.Product)
		}
	}
	c.checkSourcesAt(p, yields)
	for _, row := range c.laid.Capacities.At(p.site, p.period) {
		if p.has(&row.Method) && sound(&row.Max) {
			c.checkRange(&row.Min, &row.Max)
			c.checkMinIfUsed(&row.MinIfUsed, &row.Max)
		}
	}
	for _, row := range c.laid.Draft.At(p.site, p.period) {
		typedForHere := row.Period.Text != "" && (row.Site.Text != "" || p.site == "")
		if typedForHere && row.Level.Value > 0 && c.methods.has(row.Method.Text) && !p.has(&row.Method) {
			c.Error(row.Level.Cell, "The method {0} does not exist{1}, so the draft cannot run it. Clear this level, or list the method for that period on the sheet Cost.",
				"Способа {0} нет{1}, поэтому в проекте плана он работать не может. Очистите ячейку или внесите способ с этим периодом на лист «Затраты».", c.Quote(row.Method.Text), c.where(p.site, p.period))
		}
	}
}

// checkSourcesAt wants each From to name a method that makes the product here.
func (c *checker) checkSourcesAt(p *place, yields []*domain.YieldRow) {
	outputs := namedOutputs(yields)
	for _, row := range yields {
		if row.From.Text == "" || row.Yield.Value == 0 {
			continue
		}
		source := c.methods.useOf(row.From.Text)
		if source == 0 || !p.has(&row.Method) || !c.methods.has(row.Method.Text) || c.unplaced[row.Product.Text] {
			continue
		}
		makesItsName := (source&inCost == 0 || source&selfMade != 0) && row.From.Text == row.Product.Text
		switch {
		case row.Yield.Value > 0:
			c.Error(row.From.Cell, "From is for inputs, but this row's yield is positive. If {0} is used up here, put a minus before the yield; if it is made, clear this cell.",
				"Источник указывают для расхода, а выход в этой строке положителен. Если {0} здесь расходуется, поставьте перед числом минус; если выпускается, очистите эту ячейку.", c.Quote(row.Product.Text))
		case p.has(&row.From) && (makesItsName || outputs[[2]string{row.From.Text, row.Product.Text}]):
		case c.once(badSource, row.From.Cell, row.From.Text):
			c.Error(row.From.Cell, "{0} does not make {1}{2}. Name a method that does, or clear this cell to allow any source.",
				"Способ {0} не выпускает продукт {1}{2}. Укажите способ, который его выпускает, или очистите ячейку, чтобы разрешить любой источник.",
				c.Quote(row.From.Text), c.Quote(row.Product.Text), c.where(p.site, p.period))
		}
	}
}

// namedOutputs says, for each source and product that a From names, whether the one makes the other.
func namedOutputs(yields []*domain.YieldRow) map[[2]string]bool {
	outputs := map[[2]string]bool{}
	for _, row := range yields {
		if row.From.Text != "" {
			outputs[[2]string{row.From.Text, row.Product.Text}] = false
		}
	}
	for _, row := range yields {
		key := [2]string{row.Method.Text, row.Product.Text}
		if row.From.Text != "" || row.Yield.Value <= 0 {
			continue
		}
		if _, named := outputs[key]; named {
			outputs[key] = true
		}
	}
	return outputs
}

func (c *checker) checkStocksAt(p *place, last bool) {
	for _, row := range c.laid.Stocks.At(p.site, p.period) {
		if !sound(&row.Max) {
			continue
		}
		c.checkRange(&row.Min, &row.Max)
		if last && row.Max.Given && sound(&row.Closing) && row.Closing.Value > row.Max.Value {
			at, other := c.atFault(&row.Closing, &row.Max)
			c.Error(at, "Closing, {0}, is above Max, {1}{2}. Lower Closing, or raise Max for the last period.",
				"Конечный запас, {0}, больше максимума, {1}{2}. Уменьшите его или увеличьте максимум в последнем периоде.", c.Number(row.Closing.Value), c.Number(row.Max.Value), other)
		}
	}
}

func (c *checker) required(p *place, n *domain.Number, row *domain.Name) {
	if at := cellOf(n, row); !n.Given && row.Text != "" && c.once(missingFigure, at, row.Text) {
		c.Error(at, "The figure for {0}{1} is missing. Type it, or 0 if there is none.",
			"Не указано число для {0}{1}. Введите его или поставьте 0.", c.Quote(row.Text), c.where(p.site, p.period))
	}
}

func (c *checker) checkRange(least, most *domain.Number) {
	if least.Given && most.Given && least.Value > most.Value && least.Value <= largestFigure {
		at, other := c.atFault(least, most)
		c.Error(at, "Min, {0}, is above Max, {1}{2}. Lower Min or raise Max; a blank Max sets no limit.",
			"Минимум, {0}, больше максимума, {1}{2}. Уменьшите минимум или увеличьте максимум; пустой максимум ничего не ограничивает.", c.Number(least.Value), c.Number(most.Value), other)
	}
}

// checkMinIfUsed lets a Max of 0 pass, which closes a method or a route.
func (c *checker) checkMinIfUsed(least, most *domain.Number) {
	if most.Value > 0 && sound(least) && least.Value > most.Value {
		at, other := c.atFault(least, most)
		c.Error(at, "Min if used, {0}, is above Max, {1}{2}, so this can never be in use. Lower the one or raise the other; to close it, set Max to 0.",
			"Минимум при работе, {0}, больше максимума, {1}{2}, поэтому работа невозможна. Уменьшите первое или увеличьте второе; чтобы запретить работу, задайте максимум 0.", c.Number(least.Value), c.Number(most.Value), other)
	}
}

// atFault is the cell to blame where two figures disagree, and words that point to the other one.
func (c *checker) atFault(usual, other *domain.Number) (domain.Cell, string) {
	if c.mostSpecial(other, usual) == other {
		usual, other = other, usual
	}
	if usual.Cell.Row == other.Cell.Row {
		return usual.Cell, ""
	}
	return usual.Cell, c.seeAlso(other.Cell, usual.Cell)
}

// mostSpecial is the figure whose row names most of a period and a site, or the last of those.
func (c *checker) mostSpecial(figures ...*domain.Number) *domain.Number {
	if c.ranks == nil {
		c.rankFigures()
	}
	best := figures[0]
	for _, n := range figures {
		if c.ranks[n.Cell] >= c.ranks[best.Cell] {
			best = n
		}
	}
	return best
}

// rankFigures notes the layer of each figure that can disagree with another.
func (c *checker) rankFigures() {
	in := c.in
	c.ranks = map[domain.Cell]uint8{}
	note := func(s *domain.Scope, figures ...domain.Number) {
		for _, n := range figures {
			if s.Period.Text != "" {
				c.ranks[n.Cell] |= 1
			}
			if s.Site.Text != "" {
				c.ranks[n.Cell] |= 2
			}
		}
	}
	for _, r := range in.Capacities {
		note(&r.Scope, r.Min, r.Max, r.MinIfUsed)
	}
	for _, r := range in.Demands {
		note(&r.Scope, r.Demand, r.Max)
	}
	for _, r := range in.Supplies {
		note(&r.Scope, r.Min, r.Available, r.MinIfUsed)
	}
	for _, r := range in.Stocks {
		note(&r.Scope, r.Min, r.Max, r.Closing)
	}
	for _, r := range in.Blends {
		note(&r.Scope, r.Min, r.Max)
	}
	for _, r := range in.Specs {
		note(&r.Scope, r.Min, r.Max)
	}
	for _, r := range in.Routes {
		note(&r.Scope, r.MinIfUsed, r.Max)
	}
}
