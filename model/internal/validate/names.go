package validate

import (
	"kantor/internal/domain"
	"kantor/internal/quota"
	"kantor/internal/spell"
)

// nameUse is a set of the places in which a name stands.
type nameUse uint16

const (
	inCost nameUse = 1 << iota
	inCapacity
	inDemand
	inSupply
	inRates
	inMachines
	inDraft
	// asOutput and asInput mark both the product and the method of a yield.
	asOutput
	asInput
)

// register numbers the names of one sort, in the order of their first mention.
type register struct {
	numbers map[string]int32
	first   []*domain.Name
	uses    []nameUse
	// mentions counts how often each name was added.
	mentions []int32
	index    *spell.Index
	// hints keeps the suggestions for unknown names.
	hints map[string]string
}

func newRegister(size int) register {
	return register{numbers: make(map[string]int32, size), first: make([]*domain.Name, 0, size), uses: make([]nameUse, 0, size), hints: map[string]string{}}
}

func (r *register) add(name *domain.Name, use nameUse) int32 {
	i, known := r.numbers[name.Text]
	if !known {
		i = int32(len(r.first))
		r.numbers[name.Text] = i
		r.first, r.uses, r.index = append(r.first, name), append(r.uses, 0), nil
		r.mentions = append(r.mentions, 0)
	}
	r.uses[i] |= use
	r.mentions[i]++
	return i
}

func (r *register) spelling() *spell.Index {
	if r.index == nil {
		texts := make([]string, len(r.first))
		for i, name := range r.first {
			texts[i] = name.Text
		}
		r.index = spell.NewIndex(texts)
	}
	return r.index
}

// checkNames finds names that are missing, repeated or unknown.
func (c *checker) checkNames() {
	in := c.in
	c.methods, c.products = newRegister(len(in.Costs)), newRegister(len(in.Demands)+len(in.Supplies))
	c.machines = newRegister(len(in.Machines))
	c.declare(&c.methods, inCost, len(in.Costs), func(i int) *domain.Name { return &in.Costs[i].Method })
	c.declare(&c.products, inDemand, len(in.Demands), func(i int) *domain.Name { return &in.Demands[i].Product })
	c.declare(&c.products, inSupply, len(in.Supplies), func(i int) *domain.Name { return &in.Supplies[i].Product })
	c.declare(new(newRegister(len(in.Shifts))), 0, len(in.Shifts), func(i int) *domain.Name { return &in.Shifts[i].Shift })
	c.checkRates()
	c.checkYields()
	c.referToMethods(inCapacity, len(in.Capacities), func(i int) *domain.Name { return &in.Capacities[i].Method })
	c.referToMethods(inDraft, len(in.Draft), func(i int) *domain.Name { return &in.Draft[i].Method })
	c.checkJobs()
	if len(in.Rates) > 0 {
		c.declare(&c.machines, inMachines, len(in.Machines), func(i int) *domain.Name { return &in.Machines[i].Machine })
		c.checkDraftHours()
	}
	switch {
	case len(c.methods.first) > quota.Methods.Most:
		c.tooMany(c.methods.first[quota.Methods.Most].Cell, quota.Methods)
	case len(c.products.first) > quota.Products.Most:
		c.tooMany(c.products.first[quota.Products.Most].Cell, quota.Products)
	case c.countMachines():
		c.checkSlips()
	}
}

// declare enters the names of a table that has one row for each.
func (c *checker) declare(r *register, use nameUse, rows int, name func(int) *domain.Name) {
	seen := make([]*domain.Name, len(r.first)+rows)
	for i := range rows {
		if n := name(i); c.filled(n) {
			c.once(seen, r.add(n, use), n)
		}
	}
}

func (c *checker) referToMethods(use nameUse, rows int, name func(int) *domain.Name) {
	seen := make([]*domain.Name, len(c.methods.first))
	for i := range rows {
		if j, known := c.method(name(i)); known {
			c.methods.uses[j] |= use
			c.once(seen, j, name(i))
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

func (c *checker) once(seen []*domain.Name, number int32, name *domain.Name) {
	if first := seen[number]; first != nil {
		c.Error(name.Cell, "{0} is listed twice{1}. Keep one row for it, or give the two different names.",
			"{0} указано дважды{1}. Оставьте одну строку или дайте им разные названия.", c.Quote(name.Text), c.alsoAt(first.Cell))
		return
	}
	seen[number] = name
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

// suggest offers the nearest known name, until so many were unknown that the messages are only counted.
func (c *checker) suggest(r *register, name *domain.Name) string {
	const mostSuggestions = 300
	hint, known := r.hints[name.Text]
	if !known && len(r.hints) < mostSuggestions {
		hint = r.spelling().Suggest(c.Language, name.Text)
		r.hints[name.Text] = hint
	}
	return hint
}

func (c *checker) checkRates() {
	rows := c.in.Rates
	seen := make(map[[2]int32]int32, len(rows))
	for i := range rows {
		row := &rows[i]
		if machine, job := c.filled(&row.Machine), c.filled(&row.Job); !machine || !job {
			continue
		}
		key := [2]int32{c.machines.add(&row.Machine, inRates), c.methods.add(&row.Job, inRates)}
		if first, twice := seen[key]; twice {
			c.pairTwice(&row.Machine, &row.Job, &rows[first].Machine, &row.Rate, &rows[first].Rate)
		} else {
			seen[key] = int32(i)
		}
	}
}

// implied reports whether a method is only a job, which makes the product of its own name.
func (c *checker) implied(j int32) bool { return c.methods.uses[j]&inCost == 0 }

// yieldKey tells the rows of Yield apart. A method may draw one product from several sources.
type yieldKey struct{ method, product, source int32 }

func (c *checker) checkYields() {
	rows := c.in.Yields
	seen := make(map[yieldKey]int32, len(rows))
	var drawn []int
	// unplaced are the products of rows with an unknown method, which may be the very source.
	unplaced := map[int32]bool{}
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
		case !y.Given || y.Value != 0:
			// The figure is at fault, and could have been either.
			use = asInput | asOutput
		}
		key := yieldKey{j, c.products.add(&row.Product, use), domain.None}
		if row.From.Text != "" && row.Yield.Value != 0 {
			source, found := c.method(&row.From)
			if key.source, known = source, known && found; found {
				drawn = append(drawn, i)
			}
		}
		if !known {
			unplaced[key.product] = true
			continue
		}
		c.methods.uses[j] |= use
		if first, twice := seen[key]; twice {
			c.pairTwice(&row.Method, &row.Product, &rows[first].Method, &row.Yield, &rows[first].Yield)
			continue
		}
		seen[key] = int32(i)
		if c.implied(j) && row.Method.Text == row.Product.Text {
			c.Error(row.Method.Cell, "The job {0} already makes this product, with a yield of 1. Delete this row, or list the job as a method on the sheet Cost.",
				"Работа {0} уже выпускает этот продукт с выходом 1. Удалите строку или внесите работу как способ на лист «Затраты».", c.Quote(row.Method.Text))
		}
	}
	for _, i := range drawn {
		if !unplaced[c.products.numbers[rows[i].Product.Text]] {
			c.checkSource(&rows[i], seen)
		}
	}
}

func (c *checker) checkSource(row *domain.YieldRow, rows map[yieldKey]int32) {
	source := c.methods.numbers[row.From.Text]
	made, listed := rows[yieldKey{source, c.products.numbers[row.Product.Text], domain.None}]
	switch {
	case row.Yield.Value > 0:
		c.Error(row.From.Cell, "From is for inputs, but this row's yield is positive. If {0} is used up here, put a minus before the yield; if it is made, clear this cell.",
			"Источник указывают для расхода, а выход в этой строке положителен. Если {0} здесь расходуется, поставьте перед числом минус; если выпускается, очистите эту ячейку.", c.Quote(row.Product.Text))
	case c.implied(source) && row.From.Text == row.Product.Text:
	case !listed || c.in.Yields[made].Yield.Value <= 0:
		c.Error(row.From.Cell, "{0} does not make {1}. Name a method that does, or clear this cell to allow any source.",
			"Способ {0} не выпускает продукт {1}. Укажите способ, который его выпускает, или очистите ячейку, чтобы разрешить любой источник.", c.Quote(row.From.Text), c.Quote(row.Product.Text))
	}
}

// checkJobs wants another sheet to name each job, and enters the products that jobs make.
func (c *checker) checkJobs() {
	var named register
	for j, job := range c.methods.first {
		if !c.implied(int32(j)) {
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

func (c *checker) checkDraftHours() {
	rows := c.in.DraftHours
	seen := make(map[[2]int32]int32, len(rows))
	for k := range rows {
		row := &rows[k]
		i, machine := c.machines.numbers[row.Machine.Text]
		if !machine && c.filled(&row.Machine) {
			c.Error(row.Machine.Cell, "The machine {0} is not on the sheet Rates.{1} Correct the name, or add the machine there.",
				"Станка {0} нет на листе «Производительность».{1} Исправьте название или добавьте туда этот станок.", c.Quote(row.Machine.Text), c.suggest(&c.machines, &row.Machine))
		}
		j, job := c.methods.numbers[row.Job.Text]
		if job = job && c.methods.uses[j]&inRates != 0; !job && c.filled(&row.Job) {
			c.Error(row.Job.Cell, "The job {0} is not on the sheet Rates.{1} Correct the name, or add the job there.",
				"Работы {0} нет на листе «Производительность».{1} Исправьте название или добавьте туда эту работу.", c.Quote(row.Job.Text), c.suggest(&c.methods, &row.Job))
		}
		if !machine || !job {
			continue
		}
		if first, twice := seen[[2]int32{i, j}]; twice {
			c.pairTwice(&row.Machine, &row.Job, &rows[first].Machine, &row.Hours, &rows[first].Hours)
		} else {
			seen[[2]int32{i, j}] = int32(k)
		}
	}
}

// countMachines reports whether the machines, each with its Count, are within the limit.
func (c *checker) countMachines() bool {
	total := float64(len(c.machines.first))
	if total > float64(quota.Machines.Most) {
		return c.tooMany(c.machines.first[quota.Machines.Most].Cell, quota.Machines)
	}
	for i := range c.in.Machines {
		count := &c.in.Machines[i].Count
		if total += count.Or(1) - 1; total > float64(quota.Machines.Most) {
			return c.tooMany(count.Cell, quota.Machines)
		}
	}
	return true
}
