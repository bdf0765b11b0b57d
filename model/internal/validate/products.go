package validate

import (
	"sync"

	"kantor/internal/domain"
)

// checkItems judges the sheet Products. It must follow the other sheets, which say what products the plan has.
func (c *checker) checkItems() {
	rows := c.in.Products
	if len(rows) == 0 {
		return
	}
	c.items = make(map[string]*domain.ProductRow, len(rows))
	for i := range rows {
		switch row := &rows[i]; {
		case !c.filled(&row.Product):
		case c.items[row.Product.Text] != nil:
			c.listedTwice(&row.Product, &c.items[row.Product.Text].Product, &domain.Scope{})
		default:
			c.items[row.Product.Text] = row
		}
	}
	for i := range rows {
		c.amounts(&rows[i].Value, &rows[i].Weight)
		c.checkDuration(&rows[i].ShelfLife)
	}
	listed := sync.OnceValue(func() *register {
		r := &register{}
		for i := range rows {
			if rows[i].Product.Text != "" {
				r.add(&rows[i].Product, 0)
			}
		}
		return r
	})
	for _, name := range c.products.first {
		if c.items[name.Text] == nil {
			c.Warn(name.Cell, "The product {0} is not on the sheet Products.{1} Correct the name, or add the product there.",
				"Продукта {0} нет на листе «Номенклатура».{1} Исправьте название или добавьте туда этот продукт.", c.Quote(name.Text), c.suggest(listed(), name))
		}
	}
}

// declareParents enters each parent of BOM as a method and a product, and its components as inputs.
func (c *checker) declareParents() {
	rows := c.in.BOM
	seen := newFirstRows[domain.BOMRow](len(rows))
	for i := range rows {
		row := &rows[i]
		c.checkComponent(row)
		if !c.bothFilled(&row.Parent, &row.Component) {
			continue
		}
		j := c.methods.add(&row.Parent, 0)
		if c.methods.uses[j]&asParent == 0 {
			c.checkParent(&row.Parent, j)
		}
		c.methods.uses[j] |= asParent | asOutput | asInput
		c.products.add(&row.Parent, asOutput)
		key := rowKey{a: j, b: c.products.add(&row.Component, asInput), scope: c.scopeNumber(&row.Scope)}
		if first := seen.enter(key, row); first != nil {
			c.pairTwice(&row.Parent, &row.Component, &first.Parent, &row.Quantity, &first.Quantity)
		}
	}
	bill := newGraph(len(rows), func(i int) (whole, part *domain.Name) { return &rows[i].Parent, &rows[i].Component })
	bill.walk(func(string) {}, func(at *domain.Name, circle []string) {
		c.Error(at.Cell, "The parent {0} contains itself: {1}. Take this component out, or give it a name of its own.",
			"Изделие {0} входит в само себя: {1}. Уберите этот компонент или дайте ему отдельное название.", c.Quote(at.Text), c.chain(circle))
	})
	c.checkComponentsOnYield(bill)
}

func (c *checker) checkComponent(row *domain.BOMRow) {
	if c.finite(&row.Quantity) && row.Quantity.Value < 0 {
		c.Error(row.Quantity.Cell, "A Quantity is what the parent uses, and cannot be negative. Drop the minus; a by-product belongs on the sheet Yield.",
			"Количество — это расход на изделие, и отрицательным оно быть не может. Уберите минус; побочный продукт указывают на листе «Выход».")
	}
	c.warnIfTiny(&row.Quantity)
	if c.shares(&row.Scrap) && row.Scrap.Value > 1-smallestRatio {
		c.Error(row.Scrap.Cell, "With a Scrap of 100%, no amount of the component is enough. If you meant 1%, type it with the per cent sign.",
			"При отходах 100% никакого количества компонента не хватит. Если имелся в виду 1%, введите число со знаком процента.")
	}
}

func (c *checker) checkParent(parent *domain.Name, j int32) {
	switch {
	case c.methods.uses[j]&inBlends != 0:
		c.Error(parent.Cell, "{0} is on the sheet Blends too, and can have only one recipe. Keep it there, with its fixed inputs on the sheet Yield, or keep it here alone.",
			"{0} есть и на листе «Смеси», а рецептура может быть только одна. Оставьте её там, указав постоянный расход на листе «Выход», или только здесь.", c.Quote(parent.Text))
	case c.hasSites() && c.implied(j):
		c.Error(parent.Cell,
			"The workbook has sites, so the sheet Cost must say where the parent {0} is made. Add a row for it there, with its Site and an Operating cost, which may be 0.",
			"В книге есть пункты, поэтому на листе «Затраты» нужно указать, где делают изделие {0}. Добавьте туда строку с его пунктом и текущими затратами, хотя бы нулевыми.",
			c.Quote(parent.Text))
	}
}

// checkComponentsOnYield warns of an input that both sheets give.
func (c *checker) checkComponentsOnYield(bill graph) {
	inputs := map[[2]string]*domain.YieldRow{}
	for i := range c.in.Yields {
		if row := &c.in.Yields[i]; row.Yield.Value < 0 && bill.parts[row.Method.Text] != nil {
			inputs[[2]string{row.Method.Text, row.Product.Text}] = row
		}
	}
	for i := 0; len(inputs) > 0 && i < len(c.in.BOM); i++ {
		row := &c.in.BOM[i]
		if yield := inputs[[2]string{row.Parent.Text, row.Component.Text}]; yield != nil {
			c.Warn(yield.Yield.Cell, "{0} is a component of {1} on the sheet BOM too{2}, and both amounts are used. If they are the same input, keep one row.",
				"{0} входит в {1} и на листе «Состав изделий»{2}, поэтому расходуются оба количества. Если это один и тот же расход, оставьте одну строку.",
				c.Quote(row.Component.Text), c.Quote(row.Parent.Text), c.seeAlso(row.Quantity.Cell, yield.Yield.Cell))
		}
	}
}

// checkParentsAt judges the bills of one place, and adds the parents that Cost does not list to its methods.
func (c *checker) checkParentsAt(p *place) {
	if len(c.in.BOM) == 0 {
		return
	}
	rows := c.laid.BOM.At(p.site, p.period)
	for i, row := range rows {
		// The rows of one parent mostly follow one another, which spares the maps.
		if i == 0 || row.Parent.Text != rows[i-1].Parent.Text {
			p.billed[row.Parent.Text] = true
			c.imply(p, &row.Parent)
		}
		if !row.Quantity.Given && p.has(&row.Parent) {
			c.required(p, &row.Quantity, &row.Component)
		}
	}
	for _, method := range p.listed {
		if !p.billed[method.Text] && c.methods.useOf(method.Text)&asParent != 0 && c.once(noComponents, domain.Cell{}, method.Text) {
			c.Error(method.Cell, "The parent {0} has no components{1}. On the sheet BOM, add them, or clear Period and Site to let a row hold throughout.",
				"У изделия {0} нет компонентов{1}. Добавьте их на лист «Состав изделий» или очистите там период и пункт, чтобы строка действовала всегда и везде.",
				c.Quote(method.Text), c.where(p.site, p.period))
		}
	}
}
