package validate

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/quota"
)

// shareTolerance lets thirds add up to a whole.
const shareTolerance = 1e-9

// declareBlends enters each blend as a method and a product, and its ingredients as inputs.
func (c *checker) declareBlends() {
	rows := c.in.Blends
	seen, blends := make(map[rowKey]*domain.BlendRow, len(rows)), 0
	for i := range rows {
		row := &rows[i]
		if !c.bothFilled(&row.Blend, &row.Ingredient) {
			continue
		}
		j := c.methods.add(&row.Blend, 0)
		if c.methods.uses[j]&inBlends == 0 {
			blends++
			if blends == quota.Blends.Most+1 {
				c.tooMany(row.Blend.Cell, quota.Blends)
			}
			if c.hasSites() && c.implied(j) {
				c.Error(row.Blend.Cell, "The workbook has sites, so the sheet Cost must say where the blend {0} is made. Add a row for it there, with its Site and an Operating cost, which may be 0.",
					"В книге есть пункты, поэтому на листе «Затраты» нужно указать, где готовят смесь {0}. Добавьте туда строку с её пунктом и текущими затратами, хотя бы нулевыми.", c.Quote(row.Blend.Text))
			}
		}
		c.methods.uses[j] |= inBlends | asOutput | asInput
		c.products.add(&row.Blend, asOutput)
		key := rowKey{a: j, b: c.products.add(&row.Ingredient, asInput), scope: c.scopeNumber(&row.Scope)}
		if first := seen[key]; first != nil {
			c.pairTwice(&row.Blend, &row.Ingredient, &first.Blend, &row.Max, &first.Max)
		} else {
			seen[key] = row
		}
	}
	recipes := newGraph(len(rows), func(i int) (from, to *domain.Name) { return &rows[i].Blend, &rows[i].Ingredient })
	c.findHeldBlends(recipes)
	recipes.walk(func(string) {}, func(at *domain.Name, circle []string) {
		c.Error(at.Cell, "The blend {0} contains itself: {1}. Take this ingredient out, or give it a name of its own.",
			"Смесь {0} входит в саму себя: {1}. Уберите этот компонент или дайте ему отдельное название.", c.Quote(at.Text), c.chain(circle))
	})
}

// findHeldBlends follows each limited property down to the blends that go into the limited one.
func (c *checker) findHeldBlends(recipes graph) {
	var descend func(blend, property string)
	descend = func(blend, property string) {
		for _, part := range recipes.parts[blend] {
			if recipes.parts[part.Text] != nil && !c.held.has(part.Text, property) {
				c.held.add(part.Text, property)
				descend(part.Text, property)
			}
		}
	}
	var limited relation[string]
	for i := range c.in.Specs {
		spec := &c.in.Specs[i]
		if (spec.Min.Given || spec.Max.Given) && !limited.has(spec.Blend.Text, spec.Property.Text) {
			limited.add(spec.Blend.Text, spec.Property.Text)
			descend(spec.Blend.Text, spec.Property.Text)
		}
	}
}

func (c *checker) isBlend(name string) bool { return c.methods.useOf(name)&inBlends != 0 }

// checkQualityNames judges the names on Quality and Specs.
func (c *checker) checkQualityNames() {
	type pair struct {
		name, property string
		scope          int32
	}
	qualities := make(map[pair]*domain.QualityRow, len(c.in.Qualities))
	for i := range c.in.Qualities {
		row := &c.in.Qualities[i]
		if !c.bothFilled(&row.Product, &row.Property) {
			continue
		}
		c.properties.add(&row.Property, 0)
		key := pair{row.Product.Text, row.Property.Text, c.scopeNumber(&row.Scope)}
		if first := qualities[key]; first != nil {
			c.pairTwice(&row.Product, &row.Property, &first.Product, &row.Value, &first.Value)
		} else {
			qualities[key] = row
		}
		if !c.products.has(row.Product.Text) && c.once(unknownProduct, domain.Cell{}, row.Product.Text) {
			c.Warn(row.Product.Cell, "No other sheet names {0}, so its quality has no effect.{1} To use it, list it as an ingredient on the sheet Blends.",
				"Продукт {0} не назван на других листах, поэтому его качество ни на что не влияет.{1} Чтобы использовать его, внесите его как компонент на лист «Смеси».",
				c.Quote(row.Product.Text), c.suggest(&c.products, &row.Product))
		}
	}
	specs, blends := make(map[pair]*domain.SpecRow, len(c.in.Specs)), register{}
	for i := range c.in.Blends {
		blends.add(&c.in.Blends[i].Blend, 0)
	}
	for i := range c.in.Specs {
		row := &c.in.Specs[i]
		if !c.bothFilled(&row.Blend, &row.Property) {
			continue
		}
		key := pair{row.Blend.Text, row.Property.Text, c.scopeNumber(&row.Scope)}
		switch first := specs[key]; {
		case !blends.has(row.Blend.Text):
			c.Error(row.Blend.Cell, "The blend {0} is not on the sheet Blends.{1} Correct the name, or list its ingredients there.",
				"Смеси {0} нет на листе «Смеси».{1} Исправьте название или перечислите там её компоненты.", c.Quote(row.Blend.Text), c.suggest(&blends, &row.Blend))
		case !c.properties.has(row.Property.Text):
			c.Error(row.Property.Cell, "The property {0} is not on the sheet Quality.{1} Correct the name, or give it there for each ingredient.",
				"Свойства {0} нет на листе «Качество».{1} Исправьте название или укажите там его значение для каждого компонента.", c.Quote(row.Property.Text), c.suggest(&c.properties, &row.Property))
		case first != nil:
			c.pairTwice(&row.Blend, &row.Property, &first.Blend, &row.Min, &first.Min)
		default:
			specs[key] = row
		}
	}
}

// checkBlendsAt judges the recipes of one place.
func (c *checker) checkBlendsAt(p *place) {
	if len(c.in.Blends) == 0 {
		return
	}
	recipes := map[string][]*domain.BlendRow{}
	for _, row := range c.laid.Blends.At(p.site, p.period) {
		c.imply(p, &row.Blend)
		if p.has(&row.Blend) {
			c.checkRange(&row.Min, &row.Max)
			recipes[row.Blend.Text] = append(recipes[row.Blend.Text], row)
		}
	}
	for _, method := range p.listed {
		if recipe := recipes[method.Text]; recipe != nil {
			c.checkRecipe(p, recipe)
		} else if c.isBlend(method.Text) && c.once(noIngredients, domain.Cell{}, method.Text) {
			c.Error(method.Cell, "The blend {0} has no ingredients{1}. On the sheet Blends, add them, or clear Period and Site to let a row hold throughout.",
				"У смеси {0} нет компонентов{1}. Добавьте их на лист «Смеси» или очистите там период и пункт, чтобы строка действовала всегда и везде.", c.Quote(method.Text), c.where(p.site, p.period))
		}
	}
	if len(recipes) == 0 {
		return
	}
	typed := c.laid.Qualities.At(p.site, p.period)
	qualities := make(map[[2]string]*domain.Number, len(typed))
	for _, row := range typed {
		qualities[[2]string{row.Product.Text, row.Property.Text}] = &row.Value
	}
	for _, spec := range c.laid.Specs.At(p.site, p.period) {
		recipe := recipes[spec.Blend.Text]
		if recipe == nil || !c.properties.has(spec.Property.Text) {
			continue
		}
		c.checkRange(&spec.Min, &spec.Max)
		for _, row := range recipe {
			if value := qualities[[2]string{row.Ingredient.Text, spec.Property.Text}]; value == nil || !value.Given {
				c.missQuality(p, row, spec, value)
			}
		}
	}
	for _, method := range p.listed {
		c.checkHeldBlend(recipes[method.Text], qualities)
	}
}

// checkHeldBlend warns where a blend that goes into another cannot be held to its typed quality.
func (c *checker) checkHeldBlend(recipe []*domain.BlendRow, qualities map[[2]string]*domain.Number) {
	for _, row := range recipe {
		for _, property := range c.held.of[row.Blend.Text] {
			if value := qualities[[2]string{row.Ingredient.Text, property}]; value != nil && value.Given || !c.properties.has(property) {
				continue
			}
			if c.once(noEffect, row.Ingredient.Cell, row.Blend.Text, property) {
				c.Warn(row.Ingredient.Cell,
					"The {1} of {0} is not given. So the blend {2} counts in other blends at its typed {1}, whatever it is mixed from. Type the figure on the sheet Quality.",
					"У компонента {0} не указано свойство {1}. Поэтому смесь {2} учитывается в других смесях по введённому значению, из чего бы её ни готовили. Введите число на листе «Качество».",
					c.Quote(row.Ingredient.Text), c.Quote(property), c.Quote(row.Blend.Text))
			}
		}
	}
}

func (c *checker) missQuality(p *place, row *domain.BlendRow, spec *domain.SpecRow, blank *domain.Number) {
	at, hint := row.Ingredient.Cell, ""
	if blank != nil {
		at = cellOf(blank, &row.Ingredient)
	}
	if row.Ingredient.Text == "" || !c.once(missingQuality, domain.Cell{}, row.Ingredient.Text, spec.Property.Text) {
		return
	}
	if c.isBlend(row.Ingredient.Text) {
		hint = c.Say(" A blend that goes into another needs a figure of its own, such as the limit that it is made to.",
			" Для смеси, входящей в другую, тоже нужно число, например её норма качества.")
	}
	c.Error(at, "The {1} of {0} is not given{3}, and the blend {2} has a limit on it. Type it on the sheet Quality, even if it is 0.{4}",
		"У компонента {0} не указано свойство {1}{3}, а для смеси {2} оно ограничено. Введите его на листе «Качество», даже если оно равно 0.{4}",
		c.Quote(row.Ingredient.Text), c.Quote(spec.Property.Text), c.Quote(row.Blend.Text), c.where(p.site, p.period), hint)
}

// checkRecipe wants shares that can add up to the whole.
func (c *checker) checkRecipe(p *place, recipe []*domain.BlendRow) {
	var mins, maxes []*domain.Number
	least, most := 0.0, 0.0
	for _, row := range recipe {
		if !isShare(&row.Min) || !isShare(&row.Max) || row.Min.Value > row.Max.Or(1) {
			return
		}
		least, most = least+row.Min.Value, most+row.Max.Or(1)
		maxes = append(maxes, &row.Max)
		if row.Min.Value > 0 {
			mins = append(mins, &row.Min)
		}
	}
	blend := recipe[0].Blend.Text
	if least > 1+shareTolerance {
		if at := c.mostSpecial(mins...); c.once(badShares, at.Cell, blend) {
			c.Error(at.Cell, "The least shares of {0} add up to {1}%{2}, which is more than the whole. Lower some of them.",
				"Минимальные доли в смеси {0} дают в сумме {1}%{2}, то есть больше целого. Уменьшите какие-то из них.", c.Quote(blend), c.Number(100*least), c.where(p.site, p.period))
		}
	}
	if most < 1-shareTolerance {
		if at := c.mostSpecial(maxes...); c.once(badShares, at.Cell, blend) {
			c.Error(at.Cell, "The greatest shares of {0} add up to only {1}%{2}, so it cannot be made. Raise or clear some of them, or add an ingredient.",
				"Максимальные доли в смеси {0} дают в сумме лишь {1}%{2}, поэтому приготовить её нельзя. Увеличьте или уберите какие-то из них либо добавьте компонент.", c.Quote(blend), c.Number(100*most), c.where(p.site, p.period))
		}
	}
}

func isShare(n *domain.Number) bool { return n.Value >= 0 && n.Value <= 1 }

// chain words a circle of names.
func (c *checker) chain(names []string) string {
	const longest = 6
	if len(names) > longest {
		names = slices.Concat(names[:longest-2], []string{"…"}, names[len(names)-1:])
	}
	words := c.Quote(names[0])
	for _, name := range names[1:] {
		words += " → " + c.Quote(name)
	}
	return words
}
