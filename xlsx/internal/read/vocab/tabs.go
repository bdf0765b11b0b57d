package vocab

import (
	"slices"
	"strings"
	"unicode"

	"kantor/internal/spell"
	"kantor/internal/text"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// Likeness is how much a tab's name is like that of an input sheet.
type Likeness uint8

// The degrees of likeness, from the least.
const (
	Unlike Likeness = iota
	// Extended is one of our names with more after it: "Demand (2)", "Cost 2024".
	Extended
	Misspelt
	// Synonymous is another word for the sheet, which the user's own may well have: "Purchases".
	Synonymous
	// Inflected is our name in another number, or with a number before it.
	Inflected
	Named
)

// Tab says which input sheet a tab's name suggests.
func (e *Edition) Tab(name string) (*schema.Sheet, Likeness) {
	sheets := e.Sheets
	unnumbered := strings.TrimLeftFunc(name, func(r rune) bool { return !unicode.IsLetter(r) })
	if m := sheets.Whole(unnumbered); m.Rank != Unmatched {
		sheet := schema.Sheets[m.Index]
		switch {
		case sheets.Whole(name).Rank == ByName:
			return sheet, Named
		case sameStem(unnumbered, sheet.Name.English), sameStem(unnumbered, sheet.Name.Russian):
			return sheet, Inflected
		}
		return sheet, Synonymous
	}
	if i, _, sure := sheets.Guess(text.English, unnumbered); sure {
		return schema.Sheets[i], Misspelt
	}
	const mostExtraWords = 2
	parts := cell.Words(spell.Fold(unnumbered))
	for n := len(parts) - 1; n > 0 && n >= len(parts)-mostExtraWords; n-- {
		if m := sheets.Whole(strings.Join(parts[:n], " ")); m.Rank == ByName {
			return schema.Sheets[m.Index], Extended
		}
	}
	return nil, Unlike
}

func sameStem(a, b string) bool {
	const stem = 4
	x, y := []rune(spell.Fold(a)), []rune(spell.Fold(b))
	return len(x) >= stem && len(y) >= stem && slices.Equal(x[:stem], y[:stem])
}
