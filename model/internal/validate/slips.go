package validate

import (
	"kantor/internal/domain"
	"kantor/internal/spell"
)

// checkSlips looks for misspelt products and machines. No sheet declares them,
// so a slip makes a new one, and the plan would change without a word.
func (c *checker) checkSlips() {
	for j, name := range c.methods.first {
		// A job such as an overhaul takes hours and makes nothing.
		chore := c.methods.uses[j]&inRates != 0 && !c.products.has(name.Text)
		if c.methods.uses[j]&(inCost|asOutput|asInput) == inCost && !chore {
			c.Warn(name.Cell, "The method {0} has no yields, so it makes nothing. Give its products on the sheet Yield, or delete this row.",
				"У способа {0} не указан выход, поэтому он ничего не выпускает. Укажите его продукты на листе «Выход» или удалите строку.", c.Quote(name.Text))
		}
	}
	c.checkFreeJobs()
	c.checkSigns()
	for k, name := range c.products.first {
		if comes, goes := c.ends(k); comes && !goes {
			c.unneeded.add(name, 0)
		} else if goes && !comes {
			c.unsupplied.add(name, 0)
		}
	}
	for k := range c.products.first {
		c.checkProduct(k)
	}
	for i := range c.machines.first {
		c.checkMachine(i)
	}
}

// checkFreeJobs warns where a job names a product instead of the method that makes it.
func (c *checker) checkFreeJobs() {
	if len(c.freeJobs) == 0 {
		return
	}
	makers := map[string]string{}
	for i := range c.in.Yields {
		if row := &c.in.Yields[i]; row.Yield.Value > 0 && makers[row.Product.Text] == "" {
			makers[row.Product.Text] = row.Method.Text
		}
	}
	for _, job := range c.freeJobs {
		if maker := makers[job.Text]; maker != "" {
			c.Warn(job.Cell, "The job {0} is a product, so machines make it with no inputs and no operating cost. Did you mean the method {1}, which makes it too?",
				"Работа {0} — это продукт, поэтому станки делают его без сырья и без текущих затрат. Возможно, имелся в виду способ {1}, который тоже его выпускает.", c.Quote(job.Text), c.Quote(maker))
		}
	}
}

// checkSigns warns where a method that uses nothing makes, among other things, what is otherwise only bought and used.
func (c *checker) checkSigns() {
	if len(c.in.Supplies) == 0 {
		return
	}
	bought := map[string]bool{}
	for k, use := range c.products.uses {
		if use&(inSupply|inDemand|asInput|asOutput) == inSupply|asInput|asOutput {
			bought[c.products.first[k].Text] = true
		}
	}
	if len(bought) == 0 {
		return
	}
	outputs := map[string]int{}
	for i := range c.in.Yields {
		if row := &c.in.Yields[i]; row.Yield.Value > 0 {
			outputs[row.Method.Text]++
		}
	}
	for i := range c.in.Yields {
		row := &c.in.Yields[i]
		if row.Yield.Value <= 0 || !bought[row.Product.Text] || outputs[row.Method.Text] < 2 {
			continue
		}
		if j, known := c.methods.numbers[row.Method.Text]; known && c.methods.uses[j]&asInput == 0 {
			c.Warn(row.Yield.Cell, "{0} uses nothing and makes {1}, which other methods buy. If this is an input, put a minus before it.",
				"Способ {0} ничего не расходует и выпускает продукт {1}, который для других способов закупают. Если это расход, поставьте перед числом минус.", c.Quote(row.Method.Text), c.Quote(row.Product.Text))
		}
	}
}

// ends says whether a product comes from anywhere, and whether it goes anywhere. A by-product that a limit counts is meant.
func (c *checker) ends(k int) (comes, goes bool) {
	use := c.products.uses[k]
	return use&(asOutput|inSupply|asOpening|inReceipts) != 0, use&(asInput|inDemand|asReserve) != 0 || use&(asOutput|inLimits) == asOutput|inLimits
}

func (c *checker) checkProduct(k int) {
	name, use := c.products.first[k], c.products.uses[k]
	comes, goes := c.ends(k)
	if c.items[name.Text] != nil {
		// Products declares the name, so it is no slip.
		if goes && !comes {
			c.warnOfLooseEnd(name, use, "")
		}
		return
	}
	if use&^(asOpening|asReserve|inLimits) == inStock {
		c.checkLoneStock(k)
		return
	}
	if comes == goes {
		if !comes || spell.IsASCII(name.Text) {
			return
		}
		if other := c.products.spelling().LookAlike(name.Text); other >= 0 && c.settled(other) {
			c.warnOfTwin(name, c.products.first[other])
		}
		return
	}
	hint := ""
	if other := c.products.spelling().Slip(name.Text); other >= 0 {
		twin := c.products.first[other]
		otherComes, otherGoes := c.ends(other)
		// Two names that each lack what the other has are one name, as good as surely.
		halves := otherComes == goes && otherGoes == comes
		if halves && c.products.mentions[k] > c.products.mentions[other] && c.products.spelling().Slip(twin.Text) == k {
			// The rarer spelling is the slip, and is reported in its turn.
			return
		}
		if halves || spell.Shape(name.Text) == spell.Shape(twin.Text) {
			c.refuseTwin(name, twin, c.Say("If they are two products, list the one that is not wanted on the sheet Demand, with a demand of 0.",
				"Если это разные продукты, внесите ненужный на лист «Потребность» с потребностью 0."))
			return
		}
		hint = spell.DidYouMean(c.Language, name.Text, twin.Text)
	} else if goes {
		hint = c.suggest(&c.unneeded, name)
	} else if use&(inSupply|inReceipts) != 0 {
		hint = c.suggest(&c.unsupplied, name)
	}
	c.warnOfLooseEnd(name, use, hint)
}

// checkLoneStock judges a product that only Stock names.
func (c *checker) checkLoneStock(k int) {
	name := c.products.first[k]
	if other := c.products.spelling().Slip(name.Text); other >= 0 {
		c.refuseTwin(name, c.products.first[other], c.Say("If they are two products, list this one on the sheet Demand too, with a demand of 0.",
			"Если это разные продукты, внесите этот и на лист «Потребность» с потребностью 0."))
		return
	}
	c.Warn(name.Cell, "No other sheet names {0}, so nothing goes into this stock and nothing is used from it. Correct the name, or delete this row.",
		"Продукт {0} не назван на других листах, поэтому этот запас не пополняется и не расходуется. Исправьте название или удалите строку.", c.Quote(name.Text))
}

func (c *checker) settled(k int) bool {
	comes, goes := c.ends(k)
	return comes && goes
}

func (c *checker) warnOfLooseEnd(name *domain.Name, use nameUse, hint string) {
	product := c.Quote(name.Text)
	switch {
	case use&asInput != 0:
		c.Warn(name.Cell, "Nothing makes or supplies {0}, so the methods that use it cannot run.{1} If it is bought, list it on the sheet Supply.",
			"Продукт {0} не выпускается и не закупается, поэтому способы, которым он нужен, работать не могут.{1} Если его покупают, внесите его на лист «Ресурсы».", product, hint)
	case use&(inDemand|asReserve) != 0:
		c.Warn(name.Cell, "Nothing makes or supplies {0}.{1} Give it a method on the sheet Yield, a machine on the sheet Rates, or a row on the sheet Supply.",
			"Продукт {0} не выпускается и не закупается.{1} Укажите для него способ на листе «Выход», станок на листе «Производительность» или строку на листе «Ресурсы».", product, hint)
	case use&inSupply != 0:
		c.Warn(name.Cell, "Nothing uses {0}, so this row has no effect.{1} An input needs a negative figure on the sheet Yield.",
			"Продукт {0} нигде не расходуется, поэтому строка ни на что не влияет.{1} Расход указывают на листе «Выход» со знаком минус.", product, hint)
	case use&inReceipts != 0:
		c.Warn(name.Cell, "Nothing uses or needs {0}, so this receipt has no effect on the plan.{1} Correct the name, or delete this row.",
			"Продукт {0} нигде не расходуется и не требуется, поэтому поступление не влияет на план.{1} Исправьте название или удалите строку.", product, hint)
	case hint != "":
		c.Warn(name.Cell, "Nothing needs {0}, so all of it is surplus.{1}", "Продукт {0} нигде не нужен и весь уйдёт в излишек.{1}", product, hint)
	}
}

func (c *checker) checkMachine(i int) {
	name, use := c.machines.first[i], c.machines.uses[i]
	if use == inRates|inMachines {
		return
	}
	other := c.machines.spelling().Slip(name.Text)
	if other < 0 {
		if use == inMachines {
			c.Warn(name.Cell, "The machine {0} is not on the sheet Rates, so it can do no job.{1} Give its rates there, or delete this row.",
				"Станка {0} нет на листе «Производительность», поэтому работы для него нет.{1} Укажите там его производительность или удалите строку.", c.Quote(name.Text), c.suggest(&c.machines, name))
		}
		return
	}
	switch twin, otherUse := c.machines.first[other], c.machines.uses[other]; {
	case otherUse != inRates|inMachines && c.machines.mentions[i] > c.machines.mentions[other]:
		// The rarer spelling is the slip, and is reported in its turn.
	case otherUse != use || spell.Shape(name.Text) == spell.Shape(twin.Text):
		c.refuseTwin(name, twin, c.Say("If they are two machines, list both on the sheets Rates and Machines.",
			"Если это разные станки, внесите оба на листы «Производительность» и «Станки»."))
	default:
		c.warnOfTwin(name, twin)
	}
}

func (c *checker) refuseTwin(name, twin *domain.Name, wayOut string) {
	c.Error(name.Cell, "{0} seems to be another spelling of the name in {1}.{2} Spell both alike. {3}",
		"Похоже, что {0} — другое написание названия из {1}.{2} Напишите их одинаково. {3}",
		c.Quote(name.Text), twin.Cell.String(), spell.DidYouMean(c.Language, name.Text, twin.Text), wayOut)
}

func (c *checker) warnOfTwin(name, twin *domain.Name) {
	c.Warn(name.Cell, "{0} and the name in {1} are taken for two different things.{2} If they are one, spell both alike.",
		"{0} и название в {1} считаются разными.{2} Если это одно и то же, напишите их одинаково.",
		c.Quote(name.Text), twin.Cell.String(), spell.DidYouMean(c.Language, name.Text, twin.Text))
}

// checkPartnerSlips warns of customers whose names only look alike. A row for one period would then add a sale instead of changing one.
func (c *checker) checkPartnerSlips(partners *register) {
	for i, name := range partners.first {
		if other := partners.spelling().LookAlike(name.Text); other >= 0 && other < i {
			c.warnOfTwin(name, partners.first[other])
		}
	}
}
