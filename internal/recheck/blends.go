package recheck

//	Σ mixed = level
//	Min × level ≤ mixed ≤ Max × level                    for each ingredient
//	Min × level ≤ Σ Quality × mixed ≤ Max × level        for each property on Specs
//
// A blend that goes into another counts there at its typed Quality. So it is held to that figure
// itself, on each side on which the outer blend is limited.

import "kantor/internal/domain"

var ingredientList = proven(list{
	noun: phrase("Ingredient · blend", "Компонент · смесь"), count: countIngredients,
	label: func(p *domain.Plant, i int) label {
		blend := &p.Methods[p.Ingredients[i].Method]
		return label{p.Products[p.Ingredients[i].Product].Name, blend.Name.Text, blend.Place}
	},
}, phrase("ingredients", "компоненты"), phrase(
	"An ingredient's net cost is its shadow price, less the worth of the mix and of what it does for the shares and the specification. It is never negative.",
	"Чистые затраты на компонент — это его теневая цена за вычетом оценки состава и его вклада в доли и нормы качества. Они неотрицательны."))

var specList = proven(list{
	noun: phrase("Blend · property", "Смесь · свойство"), count: countSpecs,
	label: func(p *domain.Plant, i int) label {
		blend := &p.Methods[p.Specs[i].Method]
		return label{blend.Name, p.Specs[i].Row.Property.Text, blend.Place}
	},
}, phrase("specifications", "нормы качества"), phrase(
	"Each side of a specification has a price, which enters the net costs of the blend and of its ingredients.",
	"У каждой границы нормы качества есть цена; она входит в чистые затраты смеси и её компонентов."))

var ingredientTopic = &topic{
	list:   ingredientList,
	title:  phrase("Ingredients", "Компоненты"),
	proves: phrase("Each ingredient keeps its share of its blend.", "Доля каждого компонента в смеси соблюдена."),
	note: phrase(
		"The amount of an ingredient is not negative, and lies between Min and Max times the blend's level.",
		"Количество компонента неотрицательно и лежит между минимумом и максимумом, умноженными на объём смеси."),
}

var blendTopic = &topic{
	list:   methodList,
	title:  phrase("Blends", "Смеси"),
	proves: phrase("The ingredients add up to each blend's level.", "Компоненты дают в сумме объём каждой смеси."),
	note:   phrase("A blend's level is the sum of its ingredients.", "Объём смеси равен сумме её компонентов."),
}

var specTopic = &topic{
	list:   specList,
	title:  phrase("Specifications", "Нормы качества"),
	proves: phrase("Each blend meets its specification.", "Каждая смесь отвечает нормам качества."),
	note: phrase(
		"The content is each ingredient's Quality times its amount. It lies between Min and Max times the blend's level. A blend that goes into another has a row for its own typed Quality too.",
		"Содержание — это качество каждого компонента, умноженное на его количество. Оно лежит между минимумом и максимумом, умноженными на объём смеси. У смеси, которая идёт в другую, есть строка и для её собственного заданного качества."),
}

var (
	mixedRole   = newRole(ingredientTopic, "Amount", "Количество")
	mixRole     = newRole(blendTopic, "Ingredients", "Компоненты")
	contentRole = newRole(specTopic, "Content", "Содержание")

	blendLevelHead = amount("Level of the blend", "Объём смеси")
	blendPrice     = priceOf("blend price", countMethods, func(p *domain.Prices) []float64 { return p.Blends })

	shareBand = &band{
		prices: sidesOf("share", countIngredients, func(p *domain.Prices) []domain.Sides { return p.Shares }),
		below: phrase(
			"{1} of {0} goes into {4}, and its least share is {2}.",
			"В смесь {4} идёт {1} компонента {0}, а по минимальной доле нужно {2}."),
		above: phrase(
			"{1} of {0} goes into {4}, and its greatest share is {2}.",
			"В смесь {4} идёт {1} компонента {0}, а по максимальной доле можно {2}."),
	}
	specBand = &band{
		prices: sidesOf("spec", countSpecs, func(p *domain.Prices) []domain.Sides { return p.Specs }),
		below: phrase(
			"{0} holds {1} of {4} in all, and needs at least {2}.",
			"В смеси {0} содержание свойства {4} всего {1}, а нужно не меньше {2}."),
		above: phrase(
			"{0} holds {1} of {4} in all, and may hold {2} at most.",
			"В смеси {0} содержание свойства {4} всего {1}, а допустимо не больше {2}."),
	}
)

// SpecPrices are the figures that hold the prices of the plant's Specs.
func SpecPrices() [2]*Figure { return [2]*Figure{specBand.prices.least, specBand.prices.most} }

// ingredient is an amount that goes into a blend.
type ingredient struct {
	name  *domain.Name
	mixed *quantity
}

type specKey struct {
	method   int
	property string
	implied  bool
}

func (s *statement) blends() {
	p := s.labels
	ingredients := newMatcher(s, ingredientList, func(i int) [2]int { return [2]int{p.Ingredients[i].Method, p.Ingredients[i].Product} })
	specs := newMatcher(s, specList, func(i int) specKey {
		return specKey{p.Specs[i].Method, p.Specs[i].Row.Property.Text, p.Specs[i].Implied}
	})
	specRows := newLayers(s, s.in.Specs, func(r *domain.SpecRow) key { return key{r.Blend.Text, r.Property.Text} }, domain.ScopeOf)
	qualities := newLayers(s, s.in.Qualities, func(r *domain.QualityRow) key { return key{r.Product.Text, r.Property.Text} }, domain.ScopeOf)
	inner := s.findInnerBlends()
	var parts []ingredient
	for j := range s.methods {
		if !s.methods[j].blend {
			continue
		}
		parts = s.mix(j, ingredients, parts[:0])
		for row := range specRows.of(p.Methods[j].Name.Text, p.Methods[j].Place) {
			if !row.Min.Given && !row.Max.Given {
				specs.accept(specKey{j, row.Property.Text, false})
			} else if i, found := specs.require(specKey{j, row.Property.Text, false}, &row.Property, p.Methods[j].Place); found {
				s.specify(s.line(specTopic, i), j, row, parts, qualities)
			}
		}
		for _, row := range inner.specsOf(j, parts, qualities) {
			if i, found := specs.require(specKey{j, row.Property.Text, true}, &row.Property, p.Methods[j].Place); found {
				s.specify(s.line(specTopic, i), j, row, parts, qualities)
			}
		}
	}
	ingredients.rejectRest()
	specs.rejectRest()
}

// mix states the shares of one blend and their sum, and appends its ingredients to parts.
func (s *statement) mix(j int, entries matcher[[2]int], parts []ingredient) []ingredient {
	level, about := &s.methods[j].level.quantity, &s.labels.Methods[j]
	var all *quantity
	for row := range s.blendRows.of(about.Name.Text, about.Place) {
		k := s.productIndex.find(row.Ingredient.Text, about.Place)
		i, found := entries.require([2]int{j, k}, &row.Ingredient, about.Place)
		if !found {
			continue
		}
		l, mixed := s.line(ingredientTopic, i), s.decideFrom(mixedRole, Mixed, i, &row.Max)
		s.notNegative(mixed, row.Ingredient.Cell, shareBand.below, expr{})
		l.show(blendLevelHead, level.amount)
		l.keep(shareBand, banded{figure: &mixed.quantity, base: level, least: &row.Min, most: &row.Max, size: level.amount.Size})
		s.add(&all, mixRole, j, one, &mixed.quantity)
		s.add(&s.products[k].used, usedRole, k, one, &mixed.quantity)
		parts = append(parts, ingredient{&row.Ingredient, &mixed.quantity})
	}
	l := s.line(blendTopic, j)
	l.show(levelRole.head, level.amount)
	s.showSum(all)
	mixed, made := l.sidesAt(l.price(perUnit("Price of the mix", "Цена состава"), blendPrice, j), side{once(all)}, side{once(level)})
	l.equal(mixed, made, domain.Cell{}, phrase(
		"The ingredients of {0} add up to {1}, and its level is {2}.",
		"Компоненты смеси {0} дают в сумме {1}, а её объём равен {2}."))
	return parts
}

func (s *statement) specify(l line, j int, row *domain.SpecRow, parts []ingredient, qualities *layers[domain.QualityRow]) {
	level, at := &s.methods[j].level.quantity, s.labels.Methods[j].Place
	var content *quantity
	for _, part := range parts {
		quality := qualityOf(qualities, part.name.Text, row.Property.Text, at)
		if !quality.Given {
			s.mislabelled(part.name.Cell, s.Say("{0} has no {1} on Quality.", "У продукта {0} на листе «Качество» нет свойства {1}.",
				s.Quote(part.name.Text)+s.where(at), s.Quote(row.Property.Text)))
		}
		s.add(&content, contentRole, l.index, s.input(quality), part.mixed)
	}
	s.showSum(content)
	l.show(blendLevelHead, level.amount)
	l.keep(specBand, banded{figure: content, base: level, least: &row.Min, most: &row.Max})
}

// qualityOf is a property of a product at a place, or a blank.
func qualityOf(qualities *layers[domain.QualityRow], product, property string, at domain.Place) *domain.Number {
	if row := qualities.find(key{product, property}, at); row != nil {
		return &row.Value
	}
	return &blankNumber
}
