package recheck

// An inner blend is an ingredient of another. For each property that it has on Quality, and each side on which
// an outer blend is limited in that property, it gets a specification of its own. The figure is its Quality
// at that place. If it can be kept or moved, or has none there, it is the strictest of all its rows.

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
)

// property is one property of one product.
type property struct{ product, name string }

// limitedSides says whether a property has a Min and a Max.
type limitedSides struct{ least, most bool }

type innerBlends struct {
	*statement
	// properties are those that each inner blend is held to, and sides says how.
	properties map[string][]string
	sides      map[property]limitedSides
	// typed are the filled rows of Quality of each blend's properties.
	typed map[property][]*domain.QualityRow
}

func (s *statement) findInnerBlends() innerBlends {
	b := innerBlends{statement: s}
	within := map[string][]string{}
	for i := range s.in.Blends {
		row := &s.in.Blends[i]
		if s.blendRows.firstOf(row.Ingredient.Text) != domain.None && !slices.Contains(within[row.Blend.Text], row.Ingredient.Text) {
			within[row.Blend.Text] = append(within[row.Blend.Text], row.Ingredient.Text)
		}
	}
	if len(within) == 0 {
		return b
	}
	b.properties, b.sides, b.typed = map[string][]string{}, map[property]limitedSides{}, map[property][]*domain.QualityRow{}
	for i := range s.in.Qualities {
		if row := &s.in.Qualities[i]; row.Value.Given {
			of := property{row.Product.Text, row.Property.Text}
			b.typed[of] = append(b.typed[of], row)
		}
	}
	var limit func(outer property, sides limitedSides)
	limit = func(outer property, sides limitedSides) {
		for _, blend := range within[outer.product] {
			inner := property{blend, outer.name}
			before, known := b.sides[inner]
			now := limitedSides{before.least || sides.least, before.most || sides.most}
			if b.typed[inner] == nil || now == before {
				continue
			}
			if !known {
				b.properties[blend] = append(b.properties[blend], inner.name)
			}
			b.sides[inner] = now
			limit(inner, now)
		}
	}
	for i := range s.in.Specs {
		row := &s.in.Specs[i]
		limit(property{row.Blend.Text, row.Property.Text}, limitedSides{row.Min.Given, row.Max.Given})
	}
	return b
}

// specsOf makes up the rows that hold method j to its Quality. A property that some ingredient lacks has none.
func (b innerBlends) specsOf(j int, parts []ingredient, qualities *layers[domain.QualityRow]) (rows []*domain.SpecRow) {
	blend, at := b.labels.Methods[j].Name.Text, b.labels.Methods[j].Place
	for _, name := range b.properties[blend] {
		if slices.ContainsFunc(parts, func(part ingredient) bool { return !qualityOf(qualities, part.name.Text, name, at).Given }) {
			continue
		}
		of := property{blend, name}
		here := qualityOf(qualities, blend, name, at)
		row := &domain.SpecRow{Property: b.typed[of][0].Property, Min: *here, Max: *here}
		if !here.Given || len(b.in.Routes) > 0 || b.stockRows.firstOf(blend) != domain.None {
			byValue := func(x, y *domain.QualityRow) int { return cmp.Compare(x.Value.Value, y.Value.Value) }
			row.Min, row.Max = slices.MaxFunc(b.typed[of], byValue).Value, slices.MinFunc(b.typed[of], byValue).Value
		}
		if !b.sides[of].least {
			row.Min = domain.Number{}
		}
		if !b.sides[of].most {
			row.Max = domain.Number{}
		}
		rows = append(rows, row)
	}
	return rows
}
