package validate

import (
	"kantor/internal/domain"
	"kantor/internal/quota"
	"kantor/model/internal/overlay"
)

// rowKey tells the rows of a table apart, by the numbers of their names and of their scope.
type rowKey struct{ a, b, c, scope int32 }

// checkNames finds names that are missing, repeated or unknown.
func (c *checker) checkNames() {
	in, laid := c.in, c.laid
	c.methods, c.products = newRegister(len(in.Costs)), newRegister(max(len(in.Products), len(in.Demands)+len(in.Supplies)))
	c.machines, c.jobSteps, c.unplaced = newRegister(len(in.Machines)), map[[2]string]bool{}, map[string]bool{}
	c.declare(&c.methods, inCost, laid.Costs)
	c.declareSales()
	c.declareOffers()
	c.declare(&c.shifts, 0, laid.Shifts)
	c.checkRates()
	c.declareBlends()
	c.declareParents()
	c.checkYields()
	c.declareStocks()
	each(in.Receipts, c.declareReceipt)
	c.referToMethods(inCapacity, laid.Capacities)
	c.referToMethods(inDraft, laid.Draft)
	c.checkJobs()
	if len(in.Rates) > 0 {
		c.declare(&c.machines, inMachines, laid.Machines)
		c.checkDraftHours()
	}
	c.checkQualityNames()
	c.checkRoutes()
	c.checkItems()
	c.checkGroups()
	each(in.Limits, c.checkLimit)
	c.checkRamps()
	switch {
	case len(c.methods.first) > quota.Methods.Most:
		c.tooMany(c.methods.first[quota.Methods.Most].Cell, quota.Methods)
	case len(c.products.first) > quota.Products.Most:
		c.tooMany(c.products.first[quota.Products.Most].Cell, quota.Products)
	case len(c.machines.first) > quota.Machines.Most:
		c.tooMany(c.machines.first[quota.Machines.Most].Cell, quota.Machines)
	case !c.oversize:
		c.checkSlips()
		c.checkSteps()
	}
}

// declare enters the first names of a table that has one row for each key in each scope.
func (c *checker) declare(r *register, use nameUse, t table) {
	seen := newFirstRows[domain.Name](t.Len())
	for i := range t.Len() {
		if row := t.Head(i); c.filled(row.Name) {
			c.single(seen, r.add(row.Name, use), row)
		}
	}
}

func (c *checker) declareStocks() {
	rows := c.in.Stocks
	c.declare(&c.products, inStock, c.laid.Stocks)
	for i := range rows {
		k, known := c.products.numbers[rows[i].Product.Text]
		if known && rows[i].Opening.Value > 0 {
			c.products.uses[k] |= asOpening
		}
		if known && rows[i].Min.Value+rows[i].Closing.Value > 0 {
			c.products.uses[k] |= asReserve
		}
	}
}

func (c *checker) referToMethods(use nameUse, t table) {
	seen := newFirstRows[domain.Name](t.Len())
	for i := range t.Len() {
		row := t.Head(i)
		if j, known := c.method(row.Name); known {
			c.methods.uses[j] |= use
			c.single(seen, j, row)
		}
	}
}

func (c *checker) filled(name *domain.Name) bool {
	if name.Text == "" {
		c.Error(name.Cell, "This row has no name here. Type it, even if it is the same as in the row above, or clear the row.",
			"В этой строке не указано название. Введите его, даже если оно то же, что строкой выше, или очистите строку.")
	}
	return name.Text != ""
}

// bothFilled reports each of two names that is missing.
func (c *checker) bothFilled(a, b *domain.Name) bool {
	first, second := c.filled(a), c.filled(b)
	return first && second
}

// single reports a row that repeats an earlier one. It is given the number of the row's first name.
func (c *checker) single(seen *firstRows[domain.Name], number int32, row overlay.Head) {
	key := rowKey{number, c.others.of(row.More[0]), c.others.of(row.More[1]), c.scopeNumber(row.Scope)}
	if first := seen.enter(key, row.Name); first != nil {
		c.listedTwice(row.Name, first, row.Scope)
	}
}

func (c *checker) listedTwice(name, first *domain.Name, scope *domain.Scope) {
	c.Error(name.Cell, "{0} is listed twice{2}{1}. Keep one row for it, or give the two different names.",
		"{0} указано дважды{2}{1}. Оставьте одну строку или дайте им разные названия.", c.Quote(name.Text), c.alsoAt(first.Cell), c.where(scope.Site.Text, scope.Period.Text))
}

// seeAlso points, in brackets, from the cell of a message to another.
func (c *checker) seeAlso(other, from domain.Cell) string {
	if other.Row == 0 {
		return ""
	}
	address := other.String()
	if other.Sheet == from.Sheet {
		address = other.Address()
	}
	return c.Say(" (see {0})", " (см. {0})", address)
}

func (c *checker) alsoAt(first domain.Cell) string {
	if first.Row == 0 {
		return ""
	}
	return c.Say(": here and in {0}", ": здесь и в {0}", first.Address())
}

// pairTwice reports a repeated pair. In a matrix the names are headers, so the figures tell the places.
func (c *checker) pairTwice(a, b, firstA *domain.Name, figure, firstFigure *domain.Number) {
	at, first := a.Cell, firstA.Cell
	if at == first || at.Row != figure.Cell.Row {
		at, first = figure.Cell, firstFigure.Cell
	}
	c.Error(at, "{0} with {1} is listed twice{2}. Keep one figure for the pair.",
		"Пара {0} и {1} указана дважды{2}. Оставьте для неё одно число.", c.Quote(a.Text), c.Quote(b.Text), c.alsoAt(first))
}

// method finds a method that a row refers to, or reports that there is none.
func (c *checker) method(name *domain.Name) (int32, bool) {
	j, known := c.methods.numbers[name.Text]
	if !known && c.filled(name) {
		c.Error(name.Cell, "The method {0} is not on the sheet Cost.{1} Correct the name, or add the method there.",
			"Способа {0} нет на листе «Затраты».{1} Исправьте название или добавьте туда этот способ.", c.Quote(name.Text), c.suggest(&c.methods, name))
	}
	return j, known
}

// implied reports whether a method is only a job, a blend or a parent, which makes the product of its own name.
func (c *checker) implied(j int32) bool { return c.methods.uses[j]&inCost == 0 }

func (c *checker) checkYields() {
	rows := c.in.Yields
	seen := make(map[rowKey]int32, len(rows))
	for i := range rows {
		row := &rows[i]
		j, known := c.method(&row.Method)
		if !c.filled(&row.Product) {
			continue
		}
		var use nameUse
		switch y := row.Yield; {
		case y.Value < 0:
			use = asInput
		case y.Value > 0:
			use = asOutput
		case !y.Given && general(&row.Scope), y.Value != 0:
			// The figure is at fault, and could have been either.
			use = asInput | asOutput
		}
		// A method may draw one product from several sources.
		key := rowKey{j, c.products.add(&row.Product, use), domain.None, c.scopeNumber(&row.Scope)}
		if row.From.Text != "" && (row.Yield.Value != 0 || len(c.scopes) > 0) {
			source, found := c.method(&row.From)
			key.c, known = source, known && found
		}
		if !known {
			c.unplaced[row.Product.Text] = true
			continue
		}
		c.methods.uses[j] |= use
		if first, twice := seen[key]; twice {
			c.pairTwice(&row.Method, &row.Product, &rows[first].Method, &row.Yield, &rows[first].Yield)
			continue
		}
		seen[key] = int32(i)
		switch {
		case row.Method.Text != row.Product.Text:
		case c.methods.uses[j]&inBlends != 0:
			c.Error(row.Method.Cell, "The blend {0} already makes this product, with a yield of 1. Delete this row.",
				"Смесь {0} уже выпускает этот продукт с выходом 1. Удалите строку.", c.Quote(row.Method.Text))
		case c.methods.uses[j]&asParent != 0:
			c.Error(row.Method.Cell, "As a parent on the sheet BOM, {0} already makes this product, with a yield of 1. Delete this row.",
				"Как изделие с листа «Состав изделий», {0} уже выпускает этот продукт с выходом 1. Удалите строку.", c.Quote(row.Method.Text))
		case c.implied(j):
			c.Error(row.Method.Cell, "The job {0} already makes this product, with a yield of 1. Delete this row, or list the job as a method on the sheet Cost.",
				"Работа {0} уже выпускает этот продукт с выходом 1. Удалите строку или внесите работу как способ на лист «Затраты».", c.Quote(row.Method.Text))
		}
	}
}

// checkJobs wants another sheet to name each job, and enters the products that jobs make.
func (c *checker) checkJobs() {
	var named register
	for j, job := range c.methods.first {
		if !c.implied(int32(j)) || c.methods.uses[j]&selfMade != 0 {
			continue
		}
		if k, known := c.products.numbers[job.Text]; known || c.methods.uses[j]&(inCapacity|inDraft) != 0 {
			if known && c.products.uses[k]&asOutput != 0 {
				c.freeJobs = append(c.freeJobs, job)
			}
			c.products.add(job, asOutput)
			continue
		}
		if named.numbers == nil {
			named = c.possibleJobs()
		}
		c.Error(job.Cell, "No other sheet names the job {0}.{1} A job must be a product, as on the sheet Demand, or a method of the sheet Cost.",
			"Работа {0} не названа на других листах.{1} Работа должна быть продуктом, например с листа «Потребность», или способом с листа «Затраты».",
			c.Quote(job.Text), c.suggest(&named, job))
	}
}

func (c *checker) possibleJobs() register {
	r := newRegister(len(c.products.first) + len(c.in.Costs))
	for _, product := range c.products.first {
		r.add(product, 0)
	}
	for i := range c.in.Costs {
		r.add(&c.in.Costs[i].Method, 0)
	}
	return r
}
