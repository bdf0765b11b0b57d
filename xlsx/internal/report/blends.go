package report

import (
	"math"

	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) blendsPage() *layout.Page {
	if b.plan == nil || len(b.plant.Ingredients) == 0 {
		return nil
	}
	return b.page(b.Say("Blends", "Смеси"), sentences(b.Say(
		"Each recipe, and under the recipes each property beside its limits. A share or a property that stands at a limit is marked. A blend that is not made has neither.",
		"Рецепт каждой смеси, а ниже — её свойства рядом с нормами. Выделены доли и свойства, стоящие на границе. У смеси, которую не готовят, их нет."), b.pricesNote()),
		b.recipes(), b.properties())
}

// ofBlends registers n things that each belong to a blend.
func (b *builder) ofBlends(n int, blend func(i int) int, what key) *register {
	methods := b.plant.Methods
	return b.sited(n, func(i int) model.Place { return methods[blend(i)].Place },
		key{head: b.Say("Blend", "Смесь"), name: func(i int) string { return methods[blend(i)].Name.Text }, product: true}, what)
}

func (b *builder) recipes() *statement {
	parts, mixed := b.plant.Ingredients, b.plan.Mixed
	made := func(i int) float64 { return b.plan.Methods[parts[i].Method].Level }
	part := func(i int) float64 { return share(mixed[i], made(i)) }
	amount := flow(b.Say("Amount", "Количество"), func(i int) float64 { return mixed[i] })
	b.places.show(recheck.Mixed, amount.cell)
	return b.tabulate(heading{},
		b.ofBlends(len(parts), func(i int) int { return parts[i].Method },
			key{head: b.Say("Ingredient", "Компонент"), name: func(i int) string { return b.plant.Products[parts[i].Product].Name.Text }, product: true}),
		amount,
		level(b.Say("Share", "Доля"), part).as(layout.Shares).marking(sheet.Marked, func(i int) bool {
			return mixed[i] > 0 && (reaches(part(i), parts[i].Row.Max) || fallsTo(part(i), parts[i].Row.Min))
		}),
		given(b.Say("Min", "Минимум"), func(i int) float64 { return parts[i].Row.Min.Or(math.NaN()) }).as(layout.Shares),
		given(b.Say("Max", "Максимум"), func(i int) float64 { return parts[i].Row.Max.Or(math.NaN()) }).as(layout.Shares),
		b.easingGain(b.money("A point of the limit costs", "Оценка границы"), func(p *model.Prices, i int) float64 {
			return only((parts[i].Row.Min.Given || parts[i].Row.Max.Given) && made(i) > 0, tighter(p.Shares[i])*made(i)/100)
		}))
}

func (b *builder) properties() *statement {
	specs, values := b.plant.Specs, b.plan.Properties
	made := func(i int) float64 { return b.plan.Methods[specs[i].Method].Level }
	return b.tabulate(heading{
		title: b.Say("Properties", "Свойства"), whole: true,
		note: b.Say("A point is one unit of the property, or one per cent of a share. Its cost is what easing the limit would gain, as a rate: a whole point may gain less.",
			"Оценка границы — выигрыш от её смягчения на единицу свойства или на один процент доли. Оценка предельная: целая единица может дать меньше."),
	},
		b.ofBlends(len(specs), func(i int) int { return specs[i].Method },
			key{head: b.Say("Property", "Свойство"), name: func(i int) string { return specs[i].Row.Property.Text }}),
		level(b.Say("Value", "Значение"), func(i int) float64 { return values[i] }).as(layout.Prices).
			marking(sheet.Marked, func(i int) bool { return reaches(values[i], specs[i].Row.Max) || fallsTo(values[i], specs[i].Row.Min) }),
		level(b.Say("Min", "Минимум"), func(i int) float64 { return specs[i].Row.Min.Or(math.NaN()) }).as(layout.Prices),
		level(b.Say("Max", "Максимум"), func(i int) float64 { return specs[i].Row.Max.Or(math.NaN()) }).as(layout.Prices),
		b.easingGain(b.money("A point of the limit costs", "Оценка границы"), func(p *model.Prices, i int) float64 {
			return only(made(i) > 0, tighter(p.Specs[i])*made(i))
		}))
}

// easingGain declares what easing a limit is worth. It is left out if there are no prices.
func (b *builder) easingGain(head string, gain func(p *model.Prices, i int) float64) *field {
	return level(head, func(i int) float64 { return gain(b.result.Prices, i) }).as(layout.Prices).fromInput().when(b.result.Prices != nil)
}

// tighter is the price of the side that holds the plan back.
func tighter(sides model.Sides) float64 { return math.Abs(minus(sides.Max, sides.Min)) }
