package recheck

//	Σ mixed = level
//	Min × level ≤ mixed ≤ Max × level                    for each ingredient
//	Min × level ≤ Σ Quality × mixed ≤ Max × level        for each property on Specs

import "kantor/internal/domain"

var ingredientList = proven(list{
	noun: words{"Ingredient · blend", "Компонент · смесь"}, count: countIngredients,
	label: func(p *domain.Plant, i int) label {
		blend := &p.Methods[p.Ingredients[i].Method]
		return label{p.Products[p.Ingredients[i].Product].Name, blend.Name.Text, blend.Place}
	},
}, words{"ingredients", "компоненты"}, words{
	"An ingredient's net cost is its shadow price, less the worth of the mix and of what it does for the shares and the specification. It is never negative.",
	"Чистые затраты на компонент — это его теневая цена за вычетом оценки состава и его вклада в доли и нормы качества. Они неотрицательны.",
})

var specList = proven(list{
	noun: words{"Blend · property", "Смесь · свойство"}, count: countSpecs,
	label: func(p *domain.Plant, i int) label {
		blend := &p.Methods[p.Specs[i].Method]
		return label{blend.Name, p.Specs[i].Row.Property.Text, blend.Place}
	},
}, words{"specifications", "нормы качества"}, words{
	"Each side of a specification has a price, which enters the net costs of the blend and of its ingredients.",
	"У каждой границы нормы качества есть цена; она входит в чистые затраты смеси и её компонентов.",
})

var ingredientTopic = &topic{
	list:   ingredientList,
	title:  words{"Ingredients", "Компоненты"},
	proves: words{"Each ingredient keeps its share of its blend.", "Доля каждого компонента в смеси соблюдена."},
	note: words{
		"The amount of an ingredient is not negative, and lies between Min and Max times the blend's level.",
		"Количество компонента неотрицательно и лежит между минимумом и максимумом, умноженными на объём смеси.",
	},
}

var blendTopic = &topic{
	list:   methodList,
	title:  words{"Blends", "Смеси"},
	proves: words{"The ingredients add up to each blend's level.", "Компоненты дают в сумме объём каждой смеси."},
	note:   words{"A blend's level is the sum of its ingredients.", "Объём смеси равен сумме её компонентов."},
}

var specTopic = &topic{
	list:   specList,
	title:  words{"Specifications", "Нормы качества"},
	proves: words{"Each blend meets its specification.", "Каждая смесь отвечает нормам качества."},
	note: words{
		"The content is each ingredient's Quality times its amount. It lies between Min and Max times the blend's level.",
		"Содержание — это качество каждого компонента, умноженное на его количество. Оно лежит между минимумом и максимумом, умноженными на объём смеси.",
	},
}

var (
	mixedRole   = newRole(ingredientTopic, "Amount", "Количество")
	mixRole     = newRole(blendTopic, "Ingredients", "Компоненты")
	contentRole = newRole(specTopic, "Content", "Содержание")

	blendLevelHead = amount("Level of the blend", "Объём смеси")
	blendPrice     = priceOf("blend price", countMethods, func(p *domain.Prices) []float64 { return p.Blends })

	shareBand = &band{
		prices: sidesOf("share", countIngredients, func(p *domain.Prices) []domain.Sides { return p.Shares }),
		below:  words{"{1} of {0} goes into {4}, and its least share is {2}.", "В смесь {4} идёт {1} компонента {0}, а по минимальной доле нужно {2}."},
		above:  words{"{1} of {0} goes into {4}, and its greatest share is {2}.", "В смесь {4} идёт {1} компонента {0}, а по максимальной доле можно {2}."},
	}
	specBand = &band{
		prices: sidesOf("spec", countSpecs, func(p *domain.Prices) []domain.Sides { return p.Specs }),
		below:  words{"{0} holds {1} of {4} in all, and needs at least {2}.", "В смеси {0} содержание свойства {4} всего {1}, а нужно не меньше {2}."},
		above:  words{"{0} holds {1} of {4} in all, and may hold {2} at most.", "В смеси {0} содержание свойства {4} всего {1}, а допустимо не больше {2}."},
	}
)

// ingredient is an amount that goes into a blend.
type ingredient struct {
	name  *domain.Name
	mixed *quantity
}

func (s *statement) blends() {
	p := s.labels
	ingredients := newRoll(s, ingredientList, func(i int) [2]int { return [2]int{p.Ingredients[i].Method, p.Ingredients[i].Product} })
	specs := newRoll(s, specList, func(i int) named { return named{p.Specs[i].Method, p.Specs[i].Row.Property.Text} })
	specRows := newLayers(s, s.in.Specs, func(r *domain.SpecRow) key { return key{r.Blend.Text, r.Property.Text} },
		func(r *domain.SpecRow) *domain.Scope { return &r.Scope })
	qualities := newLayers(s, s.in.Qualities, func(r *domain.QualityRow) key { return key{r.Product.Text, r.Property.Text} },
		func(r *domain.QualityRow) *domain.Scope { return &r.Scope })
	var recipe []ingredient
	for j := range s.methods {
		if !s.methods[j].blend {
			continue
		}
		recipe = s.mix(j, ingredients, recipe[:0])
		for row := range specRows.of(p.Methods[j].Name.Text, p.Methods[j].Place) {
			if !row.Min.Given && !row.Max.Given {
				specs.allow(named{j, row.Property.Text})
			} else if i, found := specs.call(named{j, row.Property.Text}, &row.Property, p.Methods[j].Place); found {
				s.specify(s.line(specTopic, i), j, row, recipe, qualities)
			}
		}
	}
	ingredients.close()
	specs.close()
}

// mix states the shares of one blend and their sum, and appends its ingredients to recipe.
func (s *statement) mix(j int, entries roll[[2]int], recipe []ingredient) []ingredient {
	level, about := &s.methods[j].level.quantity, &s.labels.Methods[j]
	var all *quantity
	for row := range s.blendRows.of(about.Name.Text, about.Place) {
		k := s.productIndex.find(row.Ingredient.Text, about.Place)
		i, found := entries.call([2]int{j, k}, &row.Ingredient, about.Place)
		if !found {
			continue
		}
		l, mixed := s.line(ingredientTopic, i), s.decideFrom(mixedRole, Mixed, i, &row.Max)
		s.notNegative(mixed, row.Ingredient.Cell, shareBand.below, expr{})
		l.show(blendLevelHead, level.amount)
		l.keep(shareBand, &mixed.quantity, level, &row.Min, &row.Max, level.amount.Size)
		s.add(&all, mixRole, j, one, &mixed.quantity)
		s.add(&s.products[k].used, usedRole, k, one, &mixed.quantity)
		recipe = append(recipe, ingredient{&row.Ingredient, &mixed.quantity})
	}
	l := s.line(blendTopic, j)
	l.show(levelRole.head, level.amount)
	s.settle(all)
	if mixed, made := l.sidesAt(l.price(perUnit("Price of the mix", "Цена состава"), blendPrice, j), side{once(all)}, side{once(level)}); l.differs(mixed, made, 0) {
		l.fault(domain.Cell{}, words{"The ingredients of {0} add up to {1}, and its level is {2}.", "Компоненты смеси {0} дают в сумме {1}, а её объём равен {2}."}, mixed, made)
	}
	return recipe
}

func (s *statement) specify(l line, j int, row *domain.SpecRow, recipe []ingredient, qualities *layers[domain.QualityRow]) {
	level, at := &s.methods[j].level.quantity, s.labels.Methods[j].Place
	var content *quantity
	for _, part := range recipe {
		quality := &blankNumber
		for known := range qualities.of(part.name.Text, at) {
			if known.Property.Text == row.Property.Text {
				quality = &known.Value
			}
		}
		if !quality.Given {
			s.mislabelled(part.name.Cell, s.Say("{0} has no {1} on Quality.", "У продукта {0} на листе «Качество» нет свойства {1}.",
				s.Quote(part.name.Text)+s.where(at), s.Quote(row.Property.Text)))
		}
		s.add(&content, contentRole, l.index, s.input(quality), part.mixed)
	}
	s.settle(content)
	l.show(blendLevelHead, level.amount)
	l.keep(specBand, content, level, &row.Min, &row.Max, 0)
}
