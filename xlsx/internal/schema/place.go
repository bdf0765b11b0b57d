package schema

import (
	"cmp"

	"kantor/model"
)

// A row with a Period or a Site lays its filled cells over a more general row with the same names.

// RowNames are what a row is about: one for each field of its sheet's Subject.
type RowNames [3]string

// Scope is a row's site and period, either of which may be "".
type Scope struct{ Site, Period string }

// Place tells one row of a sheet from the others.
type Place struct {
	Names   RowNames
	Variant string
	Scope
}

// Within is the part of a scope that lies in another, with which it must agree.
func (s Scope) Within(other Scope) Scope {
	return Scope{cmp.Or(other.Site, s.Site), cmp.Or(other.Period, s.Period)}
}

// Layers are the scopes whose rows hold in this one, the most special first.
func (s Scope) Layers() [4]Scope { return [4]Scope{s, {s.Site, ""}, {"", s.Period}, {}} }

// Subject is the columns that say what a row is about, apart from its site and period.
func (s *Sheet) Subject() []*Field {
	subject := s.Columns[:s.Keys:s.Keys]
	for _, f := range s.Columns[s.Keys:] {
		if f.Identifies {
			subject = append(subject, f)
		}
	}
	return subject
}

// ScopeOf is the site and the period of a row.
func (s *Sheet) ScopeOf(in *model.Input, row int) (scope Scope) {
	if s.Site != nil {
		scope.Site = s.Site.Text(in, row).Text
	}
	if s.Period != nil {
		scope.Period = s.Period.Text(in, row).Text
	}
	return scope
}

// PlaceOf is the place of a row, without its Variant.
func (s *Sheet) PlaceOf(in *model.Input, row int) Place {
	place, k := Place{Scope: s.ScopeOf(in, row)}, 0
	for i, f := range s.Columns {
		if i < s.Keys || f.Identifies {
			place.Names[k] = f.NameOf(in, row)
			k++
		}
	}
	return place
}

// Places gives the place of each row with its Variant, which may depend on the whole table.
func (s *Sheet) Places(in *model.Input) func(row int) Place {
	variant := func(int) string { return "" }
	if s.Variant != nil {
		variant = s.variants(in)
	}
	return func(row int) Place {
		place := s.PlaceOf(in, row)
		place.Variant = variant(row)
		return place
	}
}

// NameOf is the text of a name, or the English name of a choice, for which a blank is the first.
func (f *Field) NameOf(in *model.Input, row int) string {
	if f.Text != nil {
		return f.Text(in, row).Text
	}
	return cmp.Or(f.Chosen(in, row), f.Choices[0]).Name.English
}
