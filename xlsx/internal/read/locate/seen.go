package locate

import (
	"slices"
	"strings"
	"unicode"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
)

// asSeen gives each grid with its texts as a person reads them: without their
// struck parts, and without the marks of footnotes. Other grids stay as they are.
func asSeen(grids []*grid.Grid) []*grid.Grid {
	var plain cell.NameSet
	seen := slices.Clone(grids)
	for i, g := range grids {
		if !g.Marks.Has(grid.Raised | grid.Amended) {
			continue
		}
		if plain == nil {
			plain = plainTexts(grids)
		}
		changed := map[int32][]grid.Cell{}
		for _, row := range g.Rows {
			for _, c := range row.Cells {
				if isRetouched(c) {
					c.Text = seenText(c, g.Caption(row.Number, c.Column).Text, plain)
					changed[row.Number] = append(changed[row.Number], c)
				}
			}
		}
		seen[i] = cell.Replaced(g, changed)
	}
	return seen
}

func isRetouched(c grid.Cell) bool {
	return c.Kind == grid.Text && c.Marks.Has(grid.Raised|grid.Amended)
}

func plainTexts(grids []*grid.Grid) cell.NameSet {
	texts := cell.NameSet{}
	for _, g := range grids {
		for _, row := range g.Rows {
			for _, c := range row.Cells {
				if c.Kind == grid.Text && !isRetouched(c) {
					texts[spell.Fold(c.Text)] = true
				}
			}
		}
	}
	return texts
}

// seenText takes a superscript for a footnote's mark only if the rest is a name or a header that is known,
// and the whole is not: "m³" and "Fe²⁺" keep theirs.
func seenText(c grid.Cell, rest string, plain cell.NameSet) string {
	raised := strings.TrimPrefix(c.Text, rest)
	switch {
	case c.Marks.Has(grid.Amended):
		return rest
	case plain.Has(c), strings.ContainsAny(raised, "+-"):
		return c.Text
	case strings.HasSuffix(rest, "10") && strings.ContainsFunc(rest, unicode.IsLetter):
		return rest + "^" + raised
	case plain[spell.Fold(rest)], vocab.IsHeader(rest) && !vocab.IsHeader(c.Text):
		return rest
	case vocab.IsHeader(rest) && (raised != "2" && raised != "3" || !strings.HasSuffix(rest, "m") && !strings.HasSuffix(rest, "м")):
		return rest
	}
	return c.Text
}
