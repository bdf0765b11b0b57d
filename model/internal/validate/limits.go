package validate

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
	"kantor/internal/quota"
)

// measures are in the order of the bits of a measureSet.
var measures = []domain.Measure{
	domain.MeasureLevel, domain.MeasureInUse, domain.MeasureInvestment, domain.MeasureMade, domain.MeasureUsed,
	domain.MeasureBought, domain.MeasureDelivered, domain.MeasureStock, domain.MeasureSent, domain.MeasureReceived,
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
	ofRoutes   = setOf(domain.MeasureLevel, domain.MeasureInUse)
	ofMethods  = ofRoutes | setOf(domain.MeasureInvestment)
	ofProducts = setOf(measures...) &^ ofMethods
)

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
	if k.present = k.proper; !c.products.has(name) {
		return k
	}
	k.proper |= ofProducts
	for _, sign := range []struct {
		use     nameUse
		measure domain.Measure
	}{{asOutput, domain.MeasureMade}, {asInput, domain.MeasureUsed}, {inSupply, domain.MeasureBought}, {inDemand, domain.MeasureDelivered}, {inStock, domain.MeasureStock}} {
		if c.products.useOf(name)&sign.use != 0 {
			k.present |= setOf(sign.measure)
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

// countableName reports whether a name on Groups or Limits is known.
func (c *checker) countableName(name *domain.Name) bool {
	if !c.filled(name) {
		return false
	}
	if k, product := c.products.numbers[name.Text]; product {
		c.products.uses[k] |= inLimits
	}
	if c.isSingle(name.Text) || c.membership.parts[name.Text] != nil {
		return true
	}
	if c.countables.numbers == nil {
		c.countables = newRegister(0)
		for _, known := range slices.Concat(c.membership.wholes, c.routes.first, c.methods.first, c.products.first) {
			c.countables.add(known, 0)
		}
	}
	c.Error(name.Cell, "No method, product, named route or group is called {0}.{1} Correct the name.",
		"Нет ни способа, ни продукта, ни маршрута, ни группы с названием {0}.{1} Исправьте название.", c.Quote(name.Text), c.suggest(&c.countables, name))
	return false
}

// checkGroups judges the sheet Groups, and measures each group without expanding it.
func (c *checker) checkGroups() {
	rows, before := c.in.Groups, c.errors
	c.membership = newGraph(len(rows), func(i int) (*domain.Name, *domain.Name) { return &rows[i].Group, &rows[i].Member })
	seen := make(map[[2]string]*domain.GroupRow, len(rows))
	for i := range rows {
		row := &rows[i]
		if group, member := c.filled(&row.Group), c.countableName(&row.Member); !group || !member {
			continue
		}
		key := [2]string{row.Group.Text, row.Member.Text}
		if first := seen[key]; first != nil {
			c.pairTwice(&row.Group, &row.Member, &first.Group, &row.Weight, &first.Weight)
		} else {
			seen[key] = row
		}
	}
	for _, group := range c.membership.wholes {
		if c.isSingle(group.Text) {
			c.Error(group.Cell, "{0} is already the name of a method, product or route, so a limit on it could mean either. Give the group a name of its own.",
				"Название {0} уже есть у способа, продукта или маршрута, и ограничение на него было бы двусмысленным. Назовите группу иначе.", c.Quote(group.Text))
		}
	}
	c.membership.walk(c.measureGroup, func(at *domain.Name, circle []string) {
		c.Error(at.Cell, "The group {0} contains itself: {1}. Take this member out.",
			"Группа {0} входит в саму себя: {1}. Уберите этот элемент.", c.Quote(at.Text), c.chain(circle))
	})
	c.groupsFaulty = c.errors > before
	total := 0
	for i, group := range c.membership.wholes {
		k := c.groups[group.Text]
		switch total += k.members; {
		case i == quota.Groups.Most:
			c.tooMany(group.Cell, quota.Groups)
		case k.depth > quota.GroupDepth.Most:
			c.tooMany(group.Cell, quota.GroupDepth)
		case total > quota.Members.Most:
			c.tooMany(group.Cell, quota.Members)
		default:
			continue
		}
		return
	}
}

func (c *checker) measureGroup(name string) {
	group := countable{proper: setOf(measures...)}
	for _, member := range c.membership.parts[name] {
		k := c.countableOf(member.Text)
		group.proper, group.present = group.proper&k.proper, group.present|k.present
		group.members, group.depth = min(group.members+k.members, quota.Members.Most+1), max(group.depth, k.depth+1)
	}
	c.groups[name] = group
}

func (c *checker) checkLimits() {
	for i := range c.in.Limits {
		row := &c.in.Limits[i]
		measure := cmp.Or(row.Figure.Value, domain.MeasureLevel)
		if !slices.Contains(measures, measure) {
			c.Error(row.Figure.Cell, "{0} is not a figure that a limit can count. Choose one of {1}.",
				"Показателя {0} нет. Выберите один из этих: {1}.", c.Quote(string(measure)), c.measureList(setOf(measures...)))
			continue
		}
		c.checkCounted(row, &row.Name, measure)
		if row.RelativeTo.Text != "" {
			c.checkCounted(row, &row.RelativeTo, measure)
		}
		if row.RelativeTo.Text != "" && row.RelativeTo.Text == row.Name.Text {
			c.Error(row.RelativeTo.Cell, "This limit is relative to its own name. Name what it is compared with, or clear the cell.",
				"Ограничение задано относительно самого себя. Укажите, с чем идёт сравнение, или очистите ячейку.")
		}
		if !row.Min.Given && !row.Max.Given {
			c.Error(firstPlace(row.Max.Cell, row.Min.Cell, row.Name.Cell), "The limit on {0} has neither Min nor Max. Type one of them, or clear the row.",
				"У ограничения на {0} нет ни минимума, ни максимума. Введите один из них или очистите строку.", c.Quote(row.Name.Text))
		}
		if least, most := c.finite(&row.Min), c.finite(&row.Max); least && most {
			c.checkRange(&row.Min, &row.Max)
		}
	}
}

// checkCounted wants a name that has the limit's measure.
func (c *checker) checkCounted(row *domain.LimitRow, name *domain.Name, measure domain.Measure) {
	if !c.countableName(name) || c.groupsFaulty && c.membership.parts[name.Text] != nil {
		return
	}
	k, wanted, label := c.countableOf(name.Text), setOf(measure), c.Quote(measure.Label(c.in.Language))
	switch site := row.Site.Text; {
	case k.proper&wanted == 0:
		c.refuseMeasure(row, name, measure)
	case k.present&wanted == 0:
		c.Warn(firstPlace(row.Figure.Cell, name.Cell), "The figure {1} of {0} is always 0, since no sheet provides for it. Did you mean one of {2}?",
			"Показатель {1} у {0} всегда равен 0: ни один лист его не предусматривает. Возможно, имелся в виду один из этих: {2}.",
			c.Quote(name.Text), label, c.measureList(cmp.Or(k.present&k.proper, k.proper)))
	case wanted&ofMethods != 0 && c.sites.has(site) && c.methodSites.lacks(name.Text, site):
		c.notAtSite(name, &row.Site)
	}
}

// refuseMeasure names the member that lacks a measure.
func (c *checker) refuseMeasure(row *domain.LimitRow, name *domain.Name, measure domain.Measure) {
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
	if name == &row.Name {
		at = firstPlace(row.Figure.Cell, at)
	}
	c.Error(at, "{0} has no figure {1}. In the column Figure, choose one of {2}.",
		"У {0} нет показателя {1}. В столбце «Показатель» выберите один из этих: {2}.", who, c.Quote(measure.Label(c.in.Language)), c.measureList(c.countableOf(culprit).proper))
}

func (c *checker) measureList(set measureSet) string {
	list := ""
	for i, m := range measures {
		if set&(1<<i) != 0 {
			list += ", " + c.Quote(m.Label(c.in.Language))
		}
	}
	return list[len(", "):]
}
