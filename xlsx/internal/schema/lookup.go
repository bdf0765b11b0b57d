package schema

import (
	"slices"

	"kantor/internal/spell"
)

// Called reports whether a text is the term's name or one of its synonyms, in any letter case. It allows for no slips, as the reader does.
func (t *Term) Called(text string) bool {
	text = spell.Fold(text)
	is := func(name string) bool { return spell.Fold(name) == text }
	return is(t.Name.English) || is(t.Name.Russian) || slices.ContainsFunc(t.Also, is)
}

// SheetCalled is the input sheet that a tab's name stands for, or nil.
func SheetCalled(name string) *Sheet {
	for _, sheet := range Sheets {
		if sheet.Called(name) {
			return sheet
		}
	}
	return nil
}

// Column is the sheet's column with an English name. It panics at any other name, which is a slip in the caller.
func (s *Sheet) Column(english string) *Field {
	at := slices.IndexFunc(s.Columns, func(f *Field) bool { return f.Name.English == english })
	if at < 0 {
		panic("schema: " + s.Name.English + " has no column " + english)
	}
	return s.Columns[at]
}
