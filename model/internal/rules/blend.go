package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
)

// For each blend, mixed[i] goes out of the balance of ingredient i:
//
//	Σ mixed[i] = level
//	Min × level ≤ mixed[i] ≤ Max × level                  for each ingredient
//	Min × level ≤ Σ Quality[i] × mixed[i] ≤ Max × level   for each property on Specs
type blends struct {
	mixed               []linear.Variable
	blendRows           []linear.Row
	shareRows, specRows []sides
}

func (g *Program) ingredient(i int) owner {
	part := g.Plant.Ingredients[i]
	o := g.method(part.Method).with(part.Row.Ingredient.Text)
	o.index = i
	return o
}

func (g *Program) spec(i int) owner {
	spec := g.Plant.Specs[i]
	o := g.method(spec.Method).with(spec.Row.Property.Text)
	o.index = i
	return o
}

// ratioRule gives the function that adds the rows of a Min and a Max for each unit of a level.
func (g *Program) ratioRule(word string, ownerOf func(int) owner, traits linear.Figure, minField, maxField domain.Field) func(i, j int, least, most domain.Number) sides {
	lower, upper := g.kind("least "+word, ownerOf), g.kind("most "+word, ownerOf)
	return func(i, j int, least, most domain.Number) sides {
		rows := noSides
		if least.Given {
			rows.min = g.Row(lower.At(i), linear.Zero, linear.NoUpper)
			g.AddScaled(rows.min, g.level[j], g.limitLike(traits, ownerOf(i), minField, least).Times(-1))
		}
		if most.Given {
			rows.max = g.Row(upper.At(i), linear.NoLower, linear.Zero)
			g.AddScaled(rows.max, g.level[j], g.limitLike(traits, ownerOf(i), maxField, most).Times(-1))
		}
		return rows
	}
}

func (g *Program) blendRule() func(j int) {
	p := g.Plant
	g.mixed, g.blendRows = none[linear.Variable](len(p.Ingredients)), none[linear.Row](len(p.Methods))
	g.shareRows, g.specRows = make([]sides, len(p.Ingredients)), make([]sides, len(p.Specs))
	mixed, blend := g.kind("mixed", g.ingredient), g.kind("blend", g.method)
	addShare := g.ratioRule("share", g.ingredient, linear.Figure{Capped: true, Cap: 1}, domain.FieldMinShare, domain.FieldMaxShare)
	addSpec := g.ratioRule("property", g.spec, linear.Figure{Signed: true}, domain.FieldMinSpec, domain.FieldMaxSpec)
	return func(j int) {
		parts, specs := p.Methods[j].Ingredients, p.Methods[j].Specs
		if parts.First == parts.End {
			return
		}
		g.blendRows[j] = g.Row(blend.At(j), linear.Zero, linear.Zero)
		g.Define(g.blendRows[j], linear.Lower|linear.Upper)
		g.Add(g.blendRows[j], g.level[j], -1)
		for i := parts.First; i < parts.End; i++ {
			part := p.Ingredients[i]
			g.mixed[i], g.shareRows[i] = g.outflow(part.Product, mixed.At(i)), addShare(i, j, part.Row.Min, part.Row.Max)
			g.Add(g.blendRows[j], g.mixed[i], 1)
			g.addToSides(g.shareRows[i], g.mixed[i], 1)
		}
		for s := specs.First; s < specs.End; s++ {
			spec := p.Specs[s]
			g.specRows[s] = addSpec(s, j, spec.Row.Min, spec.Row.Max)
			for i, quality := range spec.Qualities {
				g.addToSides(g.specRows[s], g.mixed[parts.First+i], quality.Value)
			}
		}
	}
}

func (g *Program) readBlends(x []float64, plan *domain.Plan) { plan.Mixed = valuesOf(g.mixed, x) }

func (g *Program) priceBlends(duals []float64, prices *domain.Prices) {
	prices.Blends, prices.Shares, prices.Specs = pricesOf(g.blendRows, duals), pricesOfSides(g.shareRows, duals), pricesOfSides(g.specRows, duals)
}
