package validate

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"kantor/internal/domain"
)

// measures are in the order of the bits of a measureSet.
var measures = []domain.Measure{
	domain.MeasureLevel, domain.MeasureInUse, domain.MeasureInvestment, domain.MeasureMade, domain.MeasureUsed,
	domain.MeasureBought, domain.MeasureDelivered, domain.MeasureStock, domain.MeasureSent, domain.MeasureReceived,
	domain.MeasureWorkers,
}

type measureSet uint16

func setOf(list ...domain.Measure) measureSet {
	var set measureSet
	for _, m := range list {
		set |= 1 << slices.Index(measures, m)
	}
	return set
}

var (
	allMeasures = setOf(measures...)
	ofRoutes    = setOf(domain.MeasureLevel, domain.MeasureInUse)
	ofMethods   = ofRoutes | setOf(domain.MeasureInvestment)
	ofShifts    = setOf(domain.MeasureWorkers)
	ofProducts  = allMeasures &^ ofMethods &^ ofShifts
)

// productMeasures are those that a product has above zero, by where it is named.
var productMeasures = []struct {
	use nameUse
	set measureSet
}{
	{asOutput, setOf(domain.MeasureMade)}, {asInput, setOf(domain.MeasureUsed)}, {inSupply, setOf(domain.MeasureBought)},
	{inDemand, setOf(domain.MeasureDelivered)}, {inStock, setOf(domain.MeasureStock)},
}

// countable is what Limits can count of a name.
type countable struct {
	// proper are the measures that each of its members has by its sort, and present
	// those that the sheets let some member have above zero.
	proper, present measureSet
	// members counts what a group expands to, and depth the groups on its longest path.
	members, depth int
}

func (c *checker) countableOf(name string) countable {
	if group, known := c.groups[name]; known {
		return group
	}
	k := countable{members: 1}
	switch method, route := c.methods.has(name), c.routes.has(name); {
	case method && route:
		k.proper = ofMethods &^ ofRoutes
	case method:
		k.proper = ofMethods
	case route:
		k.proper = ofRoutes
	}
	k.present = k.proper
	if c.shifts.has(name) {
		k.proper |= ofShifts
		if len(c.in.Rates) > 0 {
			k.present |= ofShifts
		}
	}
	product, planned := c.products.numbers[name]
	if planned || c.items[name] != nil {
		k.proper |= ofProducts
	}
	if !planned {
		return k
	}
	for _, m := range productMeasures {
		if c.products.uses[product]&m.use != 0 {
			k.present |= m.set
		}
	}
	if len(c.in.Routes) > 0 {
		k.present |= setOf(domain.MeasureSent, domain.MeasureReceived)
	}
	return k
}

func (c *checker) isSingle(name string) bool {
	return c.methods.has(name) || c.products.has(name) || c.routes.has(name)
}

// countableName reports whether a name on Groups, Limits or Ramps is known.
func (c *checker) countableName(name *domain.Name) bool {
	if !c.filled(name) {
		return false
	}
	if k, product := c.products.numbers[name.Text]; product {
		c.products.uses[k] |= inLimits
	}
	if family := c.ambiguous[name.Text]; family != nil {
		c.Error(name.Cell, "{0} is a family{1}, and also a method, product or route, so this could mean either. Give the family a name of its own.",
			"{0} — это и семейство{1}, и способ, продукт или маршрут, поэтому строка двусмысленна. Назовите семейство иначе.",
			c.Quote(name.Text), c.seeAlso(family.Cell, name.Cell))
		return false
	}
	if c.isSingle(name.Text) || c.membership.parts[name.Text] != nil || c.shifts.has(name.Text) || c.items[name.Text] != nil {
		return true
	}
	if c.countables.numbers == nil {
		for _, known := range slices.Concat(c.membership.wholes, c.routes.first, c.methods.first, c.products.first, c.shifts.first) {
			c.countables.add(known, 0)
		}
	}
	c.Error(name.Cell, "No method, product, named route, shift or group is called {0}.{1} Correct the name.",
		"Нет ни способа, ни продукта, ни маршрута, ни смены, ни группы с названием {0}.{1} Исправьте название.", c.Quote(name.Text), c.suggest(&c.countables, name))
	return false
}

func (c *checker) checkLimit(row *domain.LimitRow) {
	measure, known := c.measureOf(&row.Figure)
	if !known {
		return
	}
	if c.checkCounted(count{&row.Name, measure, row.Figure.Cell, &row.Site}) && row.Partner.Text != "" {
		c.checkPartner(row, measure)
	}
	if row.RelativeTo.Text != "" {
		c.checkCounted(count{&row.RelativeTo, measure, row.RelativeTo.Cell, &row.Site})
	}
	c.amounts(&row.Penalty)
	if priority := &row.Priority; c.finite(priority) && priority.Given && (priority.Value < 1 || priority.Value != math.Trunc(priority.Value)) {
		c.Error(priority.Cell, "A Priority is 1 for what matters most, then 2 and so on, and this is {0}. Clear the cell if the limit must hold.",
			"Приоритет — это 1 для самого важного, затем 2 и так далее, а здесь {0}. Если ограничение обязательно, очистите ячейку.", c.Number(priority.Value))
	}
	if row.RelativeTo.Text != "" && row.RelativeTo.Text == row.Name.Text && row.Partner.Text == "" {
		c.Error(row.RelativeTo.Cell, "This limit is relative to its own name. Name what it is compared with, or clear the cell.",
			"Ограничение задано относительно самого себя. Укажите, с чем идёт сравнение, или очистите ячейку.")
	}
	if !row.Min.Given && !row.Max.Given {
		c.Error(firstPlace(row.Max.Cell, row.Min.Cell, row.Name.Cell), "The limit on {0} has neither Min nor Max. Type one of them, or clear the row.",
			"У ограничения на {0} нет ни минимума, ни максимума. Введите один из них или очистите строку.", c.Quote(row.Name.Text))
	}
	if c.finite(&row.Min, &row.Max) {
		c.checkRange(&row.Min, &row.Max)
	}
}

// measureOf is the Figure of a row of Limits or Ramps, if it can be counted.
func (c *checker) measureOf(figure *domain.Choice[domain.Measure]) (domain.Measure, bool) {
	measure := domain.MeasureOf(*figure)
	known := slices.Contains(measures, measure)
	if !known {
		c.Error(figure.Cell, "{0} is not a figure that a limit can count. Choose one of {1}.",
			"Показателя {0} нет. Выберите один из этих: {1}.", c.Quote(cmp.Or(measure.Label(c.in.Language), string(measure))), c.measureList(allMeasures))
	}
	return measure, known
}

// count is the figure of one name, as a row of Limits or Ramps asks for it.
type count struct {
	name    *domain.Name
	measure domain.Measure
	// figure is the cell to correct if the name lacks the measure.
	figure domain.Cell
	site   *domain.Name
}

// checkCounted wants a name that has the measure, and reports whether it has.
func (c *checker) checkCounted(counted count) bool {
	name := counted.name
	if !c.countableName(name) || c.groupsFaulty && c.membership.parts[name.Text] != nil {
		return false
	}
	k, wanted, label := c.countableOf(name.Text), setOf(counted.measure), c.Quote(counted.measure.Label(c.in.Language))
	switch site := counted.site.Text; {
	case k.proper&wanted == 0:
		c.refuseMeasure(counted)
		return false
	case k.present&wanted == 0:
		c.Warn(firstPlace(counted.figure, name.Cell), "The figure {1} of {0} is always 0, since no sheet provides for it. Did you mean one of {2}?",
			"Показатель {1} у {0} всегда равен 0: ни один лист его не предусматривает. Возможно, имелся в виду один из этих: {2}.",
			c.Quote(name.Text), label, c.measureList(cmp.Or(k.present&k.proper, k.proper)))
	case wanted&ofMethods != 0 && c.sites.has(site) && c.methodSites.lacks(name.Text, site):
		c.notAtSite(name, counted.site)
	}
	return true
}

// checkPartner wants a supplier or a customer of something that the limit counts.
func (c *checker) checkPartner(row *domain.LimitRow, measure domain.Measure) {
	partner, partners := &row.Partner, &c.suppliers
	if measure == domain.MeasureDelivered {
		partners = &c.customers
	} else if measure != domain.MeasureBought {
		c.Error(partner.Cell, "A Partner is the supplier of what is bought, or the customer of what is delivered. Choose one of those figures, or clear this cell.",
			"Контрагент — это поставщик для показателя «закуплено» или покупатель для показателя «поставлено». Выберите один из них или очистите ячейку.")
		return
	}
	if !c.once(badPartner, domain.Cell{Sheet: string(measure)}, row.Name.Text, partner.Text) {
		return
	}
	var others []string
	for _, member := range c.membership.leaves(row.Name.Text) {
		if partners.has(member, partner.Text) {
			return
		}
		others = append(others, partners.of[member]...)
	}
	c.refusePartner(partner, &row.Name, measure, others)
}

// refusePartner reports a supplier or a customer that a product does not have.
func (c *checker) refusePartner(partner, product *domain.Name, measure domain.Measure, known []string) {
	at, hint := scopeCell(partner, product), c.listKnown(known)
	switch name := c.Quote(product.Text); {
	case partner.Text == "":
		c.Error(at, "This row must say which supplier or customer of {0} it is for.{1}", "В строке нужно указать поставщика или покупателя продукта {0}.{1}", name, hint)
	case measure == domain.MeasureBought:
		c.Error(at, "On the sheet Supply, {0} has no supplier {1}.{2} Correct the name, or add the offer there.",
			"На листе «Ресурсы» у {0} нет поставщика {1}.{2} Исправьте название или добавьте туда это предложение.", name, c.Quote(partner.Text), hint)
	default:
		c.Error(at, "On the sheet Demand, {0} has no customer {1}.{2} Correct the name, or add the customer there.",
			"На листе «Потребность» у {0} нет покупателя {1}.{2} Исправьте название или добавьте туда этого покупателя.", name, c.Quote(partner.Text), hint)
	}
}

// refuseMeasure names the member that lacks a measure.
func (c *checker) refuseMeasure(counted count) {
	name, measure := counted.name, counted.measure
	culprit, wanted := name.Text, setOf(measure)
	if !c.once(badMeasure, domain.Cell{}, culprit, string(measure)) {
		return
	}
	for parts := c.membership.parts[culprit]; parts != nil; parts = c.membership.parts[culprit] {
		culprit = parts[slices.IndexFunc(parts, func(m *domain.Name) bool { return c.countableOf(m.Text).proper&wanted == 0 })].Text
	}
	who, at := c.Quote(culprit), name.Cell
	if culprit != name.Text {
		who += c.Say(" of the group {0}", " из группы {0}", c.Quote(name.Text))
	}
	if wanted&ofRoutes != 0 && c.methods.has(culprit) && c.routes.has(culprit) {
		c.Error(at, "{0} is both a method and a route, so this limit could mean either. Give the route another name.",
			"{0} — это и способ, и маршрут, поэтому ограничение двусмысленно. Назовите маршрут иначе.", who)
		return
	}
	c.Error(firstPlace(counted.figure, at), "{0} has no figure {1}. In the column Figure, choose one of {2}.",
		"У {0} нет показателя {1}. В столбце «Показатель» выберите один из этих: {2}.", who, c.Quote(measure.Label(c.in.Language)), c.measureList(c.countableOf(culprit).proper))
}

func (c *checker) measureList(set measureSet) string {
	var labels []string
	for i, m := range measures {
		if set&(1<<i) != 0 {
			labels = append(labels, c.Quote(m.Label(c.in.Language)))
		}
	}
	return strings.Join(labels, ", ")
}
