package rules

import (
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
)

// For each blend, mixed[i] goes out of the balance of ingredient i:
//
//	Σ mixed[i] = level
//	Min × level ≤ mixed[i] ≤ Max × level                  for each ingredient
//	Min × level ≤ Σ Quality[i] × mixed[i] ≤ Max × level   for each property on Specs
type blends struct {
	mixed []ledger.Decision
}

func (g *Program) ingredient(i int) owner {
	part := g.Plant.Ingredients[i]
	return g.method(part.Method).with(part.Row.Ingredient.Text).numbered(i)
}

func (g *Program) spec(i int) owner {
	spec := g.Plant.Specs[i]
	return g.method(spec.Method).with(spec.Row.Property.Text).numbered(i)
}

// ratioRule gives the function that adds the rows of a Min and a Max for each unit of a level.
func (g *Program) ratioRule(word string, ownerOf func(int) owner, traits linear.Figure, minField, maxField domain.Field) func(i, j int, least, most domain.Number) sides {
	lower, upper := g.kind("least "+word, ownerOf), g.kind("most "+word, ownerOf)
	return func(i, j int, least, most domain.Number) sides {
		rows := noSides
		if least.Given {
			rows.min = g.Row(lower.At(i), linear.Zero, linear.NoUpper)
			g.AddScaled(rows.min, g.level[j].Variable, g.limitLike(traits, ownerOf(i), minField, least).Times(-1))
		}
		if most.Given {
			rows.max = g.Row(upper.At(i), linear.NoLower, linear.Zero)
			g.AddScaled(rows.max, g.level[j].Variable, g.limitLike(traits, ownerOf(i), maxField, most).Times(-1))
		}
		g.Follow(rows.min, rows.max)
		return rows
	}
}

func (g *Program) blendRule() func(j int) {
	p := g.Plant
	g.mixed = undecided(len(p.Ingredients))
	blendRows, shareRows, specRows := none[linear.Row](len(p.Methods)), make([]sides, len(p.Ingredients)), make([]sides, len(p.Specs))
	mixed := g.decisions("mixed", domain.MeasureMixed, g.ingredient, func(plan *domain.Plan, i int) *float64 { return &plan.Mixed[i] })
	blend := g.kind("blend", g.method)
	addShare := g.ratioRule("share", g.ingredient, linear.Figure{Capped: true, Cap: 1}, domain.FieldMinShare, domain.FieldMaxShare)
	addSpec := g.ratioRule("property", g.spec, linear.Figure{Signed: true}, domain.FieldMinSpec, domain.FieldMaxSpec)
	// A typed Quality also counts in the outer blend, so no repair can change it here alone.
	addImplied := g.ratioRule("typed property", g.spec, linear.Figure{Signed: true, Settled: true}, domain.FieldMinSpec, domain.FieldMaxSpec)
	g.onComplete(g.completeProperties)
	g.onPrices(func(duals []float64, prices *domain.Prices) {
		prices.Blends, prices.Shares, prices.Specs = pricesOf(blendRows, duals), pricesOfSides(shareRows, duals), pricesOfSides(specRows, duals)
	})
	return func(j int) {
		parts, specs := p.Methods[j].Ingredients, p.Methods[j].Specs
		if parts.Len() == 0 {
			return
		}
		blendRows[j] = g.Row(blend.At(j), linear.Zero, linear.Zero)
		g.Define(blendRows[j], linear.Lower|linear.Upper)
		g.Follow(blendRows[j])
		g.Add(blendRows[j], g.level[j].Variable, -1)
		for i := parts.First; i < parts.End; i++ {
			part, d := p.Ingredients[i], g.add(mixed, i)
			g.mixed[i] = d
			g.Post(d, ledger.Used, part.Product, 1)
			g.Serve(d, g.level[j:j+1]...)
			shareRows[i] = addShare(i, j, part.Row.Min, part.Row.Max)
			g.Add(blendRows[j], d.Variable, 1)
			g.addToSides(shareRows[i], d.Variable, 1)
		}
		for s := specs.First; s < specs.End; s++ {
			spec, add := p.Specs[s], addSpec
			if spec.Implied {
				add = addImplied
			}
			specRows[s] = add(s, j, spec.Row.Min, spec.Row.Max)
			for i, quality := range spec.Qualities {
				g.addToSides(specRows[s], g.mixed[parts.First+i].Variable, quality.Value)
			}
		}
	}
}

func (g *Program) completeProperties(plan *domain.Plan) {
	for s, spec := range g.Plant.Specs {
		content, amount := 0.0, 0.0
		for i, quality := range spec.Qualities {
			mixed := plan.Mixed[g.Plant.Methods[spec.Method].Ingredients.First+i]
			content, amount = content+quality.Value*mixed, amount+mixed
		}
		plan.Properties[s] = content / amount
	}
}
