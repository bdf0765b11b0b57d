package resolve

import (
	"slices"

	"kantor/internal/domain"
)

func (w *works) addBlends(rows []*domain.BlendRow) {
	if len(rows) == 0 {
		return
	}
	recipes, specs, qualities := map[string][]*domain.BlendRow{}, map[string][]*domain.SpecRow{}, qualityTable{}
	for _, row := range rows {
		recipes[row.Blend.Text] = append(recipes[row.Blend.Text], row)
	}
	for _, row := range rowsAt(w.Plant, w.tables.Specs, w.at) {
		specs[row.Blend.Text] = append(specs[row.Blend.Text], row)
	}
	for _, row := range rowsAt(w.Plant, w.tables.Qualities, w.at) {
		qualities[[2]string{row.Product.Text, row.Property.Text}] = row
	}
	for j := w.first; j < len(w.Methods); j++ {
		m := &w.Methods[j]
		recipe := recipes[m.Name.Text]
		if len(recipe) == 0 {
			continue
		}
		m.Ingredients = domain.Span{First: len(w.Ingredients), End: len(w.Ingredients) + len(recipe)}
		for _, row := range recipe {
			w.Ingredients = append(w.Ingredients, domain.Ingredient{Method: j, Product: w.product(w.at.Site, &row.Ingredient), Row: row})
		}
		m.Specs.First = len(w.Specs)
		for _, row := range specs[m.Name.Text] {
			values, _ := qualities.of(recipe, row.Property.Text)
			w.Specs = append(w.Specs, domain.Spec{Method: j, Row: row, Qualities: values})
		}
		for _, spec := range w.impliedSpecs()[m.Name.Text] {
			if values, complete := qualities.of(recipe, spec.property); complete {
				row := spec.row(m.Name, qualities[[2]string{m.Name.Text, spec.property}])
				w.Specs = append(w.Specs, domain.Spec{Method: j, Row: row, Qualities: values, Implied: true})
			}
		}
		m.Specs.End = len(w.Specs)
	}
}

// qualityTable has the rows of Quality at one place, by product and property.
type qualityTable map[[2]string]*domain.QualityRow

// of gives one property of each ingredient, and says whether all have it.
func (q qualityTable) of(recipe []*domain.BlendRow, property string) (values []domain.Number, complete bool) {
	values, complete = make([]domain.Number, len(recipe)), true
	for i, part := range recipe {
		if quality := q[[2]string{part.Ingredient.Text, property}]; quality != nil {
			values[i] = quality.Value
		}
		complete = complete && values[i].Given
	}
	return values, complete
}

// impliedSpec holds a blend to its typed Quality of one property, since another blend counts it at that figure.
type impliedSpec struct {
	property string
	// min and max are the sides on which some outer blend is limited.
	min, max bool
	// typed are its rows on Quality. With travels, what is mixed at one place may count at another's figure.
	typed   []*domain.QualityRow
	travels bool
}

// impliedSpecs passes each limited property from blends to the blends that go into them.
func (r *resolver) impliedSpecs() map[string][]impliedSpec {
	if r.implied != nil {
		return r.implied
	}
	in := r.Input
	r.implied = map[string][]impliedSpec{}
	ingredients, typed, stocked := map[string][]string{}, map[[2]string][]*domain.QualityRow{}, map[string]bool{}
	for i := range in.Blends {
		blend := in.Blends[i].Blend.Text
		ingredients[blend] = append(ingredients[blend], in.Blends[i].Ingredient.Text)
	}
	for i := range in.Qualities {
		if row := &in.Qualities[i]; row.Value.Given && ingredients[row.Product.Text] != nil {
			key := [2]string{row.Product.Text, row.Property.Text}
			typed[key] = append(typed[key], row)
		}
	}
	for i := range in.Stocks {
		stocked[in.Stocks[i].Product.Text] = true
	}
	var pass func(outer, property string, least, most bool)
	pass = func(outer, property string, least, most bool) {
		for _, inner := range ingredients[outer] {
			rows := typed[[2]string{inner, property}]
			if rows == nil {
				continue
			}
			i := slices.IndexFunc(r.implied[inner], func(s impliedSpec) bool { return s.property == property })
			if i < 0 {
				i = len(r.implied[inner])
				r.implied[inner] = append(r.implied[inner], impliedSpec{property: property, typed: rows, travels: stocked[inner] || len(in.Routes) > 0})
			}
			if spec := &r.implied[inner][i]; least && !spec.min || most && !spec.max {
				spec.min, spec.max = spec.min || least, spec.max || most
				pass(inner, property, least, most)
			}
		}
	}
	for i := range in.Specs {
		if row := &in.Specs[i]; row.Min.Given || row.Max.Given {
			pass(row.Blend.Text, row.Property.Text, row.Min.Given, row.Max.Given)
		}
	}
	return r.implied
}

// row is the spec at a place where the blend has the given Quality, which may be nil.
func (s impliedSpec) row(blend domain.Name, here *domain.QualityRow) *domain.SpecRow {
	typed := s.typed
	if here != nil && here.Value.Given && !s.travels {
		typed = []*domain.QualityRow{here}
	}
	row := &domain.SpecRow{Blend: blend, Property: typed[0].Property}
	for _, quality := range typed {
		if s.min && (!row.Min.Given || quality.Value.Value > row.Min.Value) {
			row.Min = quality.Value
		}
		if s.max && (!row.Max.Given || quality.Value.Value < row.Max.Value) {
			row.Max = quality.Value
		}
	}
	return row
}
