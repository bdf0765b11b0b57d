package validate

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
)

// actualMeasures are the figures that Actuals can give.
var actualMeasures = []domain.Measure{
	domain.MeasureLevel, domain.MeasureBuilt, domain.MeasureInUse, domain.MeasureBought, domain.MeasureSent,
	domain.MeasureDelivered, domain.MeasureLate, domain.MeasureStock, domain.MeasureMixed, domain.MeasureWorkers,
}

// subject is what a row of Actuals can be about, whatever its Item.
type subject struct {
	measure    domain.Measure
	name, site string
}

// subjects lists the items that the other sheets give each subject.
func (c *checker) subjects() *relation[subject] {
	in, all := c.in, &relation[subject]{}
	add := func(measure domain.Measure, name, site, item string) { all.add(subject{measure, name, site}, item) }
	for i := range in.Supplies {
		add(domain.MeasureBought, in.Supplies[i].Product.Text, in.Supplies[i].Site.Text, in.Supplies[i].Supplier.Text)
	}
	for i := range in.Demands {
		add(domain.MeasureDelivered, in.Demands[i].Product.Text, in.Demands[i].Site.Text, in.Demands[i].Customer.Text)
	}
	for i := range in.Stocks {
		add(domain.MeasureStock, in.Stocks[i].Product.Text, in.Stocks[i].Site.Text, "")
	}
	for i := range in.Blends {
		add(domain.MeasureMixed, in.Blends[i].Blend.Text, "", in.Blends[i].Ingredient.Text)
	}
	for i := range in.Routes {
		row := &in.Routes[i]
		if row.Route.Text != "" {
			add(domain.MeasureSent, "", row.From.Text, row.Route.Text)
			add(domain.MeasureInUse, row.Route.Text, row.From.Text, "")
		}
		if len(c.laid.RouteNames[[2]string{row.From.Text, row.To.Text}]) < 2 {
			add(domain.MeasureSent, "", row.From.Text, row.To.Text)
		}
	}
	return all
}

// checkActuals judges what the past is said to have done. No rule is held against it, but its names must be the workbook's.
func (c *checker) checkActuals() {
	if len(c.in.Actuals) == 0 {
		return
	}
	known, before := c.subjects(), c.errors
	for i := range c.in.Actuals {
		row := &c.in.Actuals[i]
		if measure := row.Figure.Value; !slices.Contains(actualMeasures, measure) {
			c.refuseActualFigure(row)
			continue
		}
		c.checkActualTime(row)
		c.checkActualAmount(row)
		if c.filled(&row.Name) {
			c.checkActualNames(row, known)
		}
	}
	if c.errors == before {
		c.checkCarriedOver()
		c.checkPastLeadTimes()
	}
}

func (c *checker) refuseActualFigure(row *domain.ActualRow) {
	var labels []string
	for _, measure := range actualMeasures {
		labels = append(labels, c.Quote(measure.Label(c.in.Language)))
	}
	c.Error(firstPlace(row.Figure.Cell, row.Name.Cell), "This row needs a Figure that says what happened. The figures of this sheet are {0}.",
		"В строке нужен показатель, который говорит, что произошло. Показатели этого листа: {0}.", c.Language.List(labels, len(labels)))
}

func (c *checker) checkActualTime(row *domain.ActualRow) {
	t, known := c.periods.numbers[row.Period.Text]
	switch {
	case !known:
		c.Error(scopeCell(&row.Period, &row.Name), "This row does not say when it happened. Type its Period, and list that on the sheet Periods.",
			"Не указано, когда это произошло. Введите период и внесите его на лист «Периоды».")
	case int(t) >= c.past:
		c.Error(row.Period.Cell, "{0} is not past: the plan starts in {1}{2}. Move the setting First period on, or take this row out.",
			"Период {0} ещё не прошёл: план начинается с {1}{2}. Передвиньте параметр «Первый период» или уберите строку.",
			c.Quote(row.Period.Text), c.Quote(c.firstPlanned()), c.seeAlso(c.in.Settings.FirstPeriod.Cell, row.Period.Cell))
	}
	if row.MadeIn.Text == "" {
		return
	}
	switch born, found := c.periods.numbers[row.MadeIn.Text]; {
	case !found:
		c.checkPeriod(&row.MadeIn)
	case known && born > t:
		c.Error(row.MadeIn.Cell, "Goods of {0} cannot have been made later, in {1}. Correct one of the periods.",
			"То, что было в периоде {0}, не могло быть изготовлено позже, в {1}. Исправьте один из периодов.", c.Quote(row.Period.Text), c.Quote(row.MadeIn.Text))
	case row.Figure.Value != domain.MeasureStock && row.Figure.Value != domain.MeasureSent:
		c.Warn(row.MadeIn.Cell, "Made in gives the age of stock and of goods sent, and has no effect on this figure. Clear the cell.",
			"«Изготовлено» задаёт возраст запаса и отправленного, а на этот показатель не влияет. Очистите ячейку.")
	}
}

func (c *checker) checkActualAmount(row *domain.ActualRow) {
	c.finite(&row.Planned)
	c.required(&place{site: row.Site.Text, period: row.Period.Text}, &row.Amount, &row.Name)
	if amount := &row.Amount; c.amounts(amount) && row.Figure.Value == domain.MeasureInUse && amount.Value != 0 && amount.Value != 1 {
		c.Error(amount.Cell, "In use is 1 for yes and 0 for no, and this is {0}. For an amount, choose the figure level.",
			"«В работе» — это 1 (да) или 0 (нет), а здесь {0}. Для количества выберите показатель «объём».", c.Number(amount.Value))
	}
}

func (c *checker) checkActualNames(row *domain.ActualRow, known *relation[subject]) {
	name, site, measure := &row.Name, row.Site.Text, row.Figure.Value
	switch measure {
	case domain.MeasureLevel, domain.MeasureBuilt, domain.MeasureInUse:
		c.checkActualMethod(row, known)
	case domain.MeasureWorkers:
		if !c.shifts.has(name.Text) {
			c.Error(name.Cell, "The shift {0} is not on the sheet Shifts.{1} Correct the name, or add the shift there.",
				"Смены {0} нет на листе «Смены».{1} Исправьте название или добавьте туда эту смену.", c.Quote(name.Text), c.suggest(&c.shifts, name))
		}
	case domain.MeasureMixed:
		if blend := (subject{measure, name.Text, ""}); !known.has(blend, row.Item.Text) {
			c.Error(scopeCell(&row.Item, name), "On the sheet Blends, {0} has no ingredient {1}.{2} Name the blend under Name, and its ingredient under Item.",
				"На листе «Смеси» у {0} нет компонента {1}.{2} Укажите смесь в столбце «Имя», а компонент — в столбце «Позиция».",
				c.Quote(name.Text), c.Quote(row.Item.Text), c.listKnown(known.of[blend]))
		} else if c.methodSites.lacks(name.Text, site) {
			c.notAtSite(name, &row.Site)
		}
		return
	default:
		c.checkActualProduct(row, known)
		if measure != domain.MeasureStock {
			return
		}
	}
	if row.Item.Text != "" {
		c.Error(row.Item.Cell, "The figure {0} has no Item. Clear this cell, or choose another figure.",
			"У показателя {0} нет позиции. Очистите ячейку или выберите другой показатель.", c.Quote(measure.Label(c.in.Language)))
	}
}

func (c *checker) checkActualMethod(row *domain.ActualRow, known *relation[subject]) {
	name := &row.Name
	if row.Figure.Value == domain.MeasureInUse && c.routes.has(name.Text) {
		if known.has(subject{domain.MeasureInUse, name.Text, row.Site.Text}, "") {
			return
		}
		if !c.methods.has(name.Text) {
			c.Error(row.Site.Cell, "The route {0} does not start at {1}. Type the site where it starts.",
				"Маршрут {0} начинается не в пункте {1}. Укажите его начальный пункт.", c.Quote(name.Text), c.Quote(row.Site.Text))
			return
		}
	}
	if _, found := c.method(name); found && c.methodSites.lacks(name.Text, row.Site.Text) {
		c.notAtSite(name, &row.Site)
	}
}

// isFinishedTrade reports whether a row tells of a sale or a purchase that hands nothing on to the plan. Its customer
// or supplier may then have left the other sheets, as finished orders leave an extract.
func (c *checker) isFinishedTrade(row *domain.ActualRow) bool {
	t, known := c.periods.numbers[row.Period.Text]
	switch row.Figure.Value {
	case domain.MeasureDelivered:
		return row.Item.Text != "" || row.Planned.Given
	case domain.MeasureLate, domain.MeasureBought:
		return row.Planned.Given && known && int(t) < c.past-1
	default:
		return false
	}
}

// checkFormerPartner takes a sale that a plan once had for right. Any other may be a slip, and a purchase has lost its lead time.
func (c *checker) checkFormerPartner(row *domain.ActualRow, present []string) {
	at, product, partner := scopeCell(&row.Item, &row.Name), c.Quote(row.Name.Text), c.Quote(row.Item.Text)
	switch {
	case row.Figure.Value == domain.MeasureBought:
		c.Warn(at, "The sheet Supply no longer has this offer of {0}, so the order is taken to have arrived. If some is still on its way, list that on Receipts.",
			"На листе «Ресурсы» больше нет этого предложения для {0}, поэтому заказ считается полученным. Если часть ещё в пути, укажите её на листе «Поступления».", product)
	case !row.Planned.Given:
		c.Warn(at, "On the sheet Demand, {0} has no customer {1}.{2} The delivery counts all the same. Correct the name if it is a slip.",
			"На листе «Потребность» у {0} нет покупателя {1}.{2} Поставка всё равно учтена. Если это опечатка, исправьте название.", product, partner, c.listKnown(present))
	}
}

func (c *checker) checkActualProduct(row *domain.ActualRow, known *relation[subject]) {
	name, site, measure := &row.Name, row.Site.Text, row.Figure.Value
	if !c.products.has(name.Text) {
		c.Error(name.Cell, "No sheet of the plan names the product {0}.{1} Correct the name, or take this row out.",
			"Продукт {0} не назван ни на одном листе плана.{1} Исправьте название или уберите строку.", c.Quote(name.Text), c.suggest(&c.products, name))
		return
	}
	if measure == domain.MeasureSent {
		if start := (subject{measure, "", site}); !known.has(start, row.Item.Text) {
			c.Error(scopeCell(&row.Item, name), "No single route{0} is called {1} or leads there.{2} Under Item, name the route, or where it goes.",
				"Нет одного определённого маршрута{0} с названием или концом {1}.{2} В столбце «Позиция» укажите маршрут или пункт назначения.",
				c.where(site, ""), c.Quote(row.Item.Text), c.listKnown(known.of[start]))
		}
		return
	}
	if measure == domain.MeasureLate {
		measure = domain.MeasureDelivered
	}
	about := subject{measure, name.Text, site}
	items, listed := known.of[about], known.has(about, row.Item.Text)
	switch {
	case !listed && c.isFinishedTrade(row):
		c.checkFormerPartner(row, items)
	case items == nil && (measure != domain.MeasureStock || row.Amount.Value > 0):
		sheet := map[domain.Measure]string{domain.MeasureBought: c.Say("Supply", "«Ресурсы»"), domain.MeasureStock: c.Say("Stock", "«Запасы»")}[measure]
		c.Error(name.Cell, "The sheet {2} has no row for {0}{1}, so this figure has no place in the plan. Add a row there, or correct this one.",
			"На листе {2} нет строки для {0}{1}, поэтому этому числу нет места в плане. Добавьте туда строку или исправьте эту.",
			c.Quote(name.Text), c.where(site, ""), cmp.Or(sheet, c.Say("Demand", "«Потребность»")))
	case measure != domain.MeasureStock && !listed:
		c.refusePartner(&row.Item, name, measure, items)
	}
}
