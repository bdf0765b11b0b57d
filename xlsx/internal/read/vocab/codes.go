package vocab

import (
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// An ERP heads a column of names by their code: "Item No.", "Material number", "Код товара".

var (
	// codeWords stand before or after the name of a thing.
	codeWords   = cell.Set("no|nr|num|number|id|code|ref|код|номер|артикул|шифр")
	numberSigns = strings.NewReplacer("#", " no ", "№", " no ")
	// bareCodes head a column of codes on their own.
	bareCodes = cell.Set("id|code|sku|ref|part|article|код|артикул|шифр|инв|инвентарный|номенклатурный")
)

// coded is what a header gives the code of, or "".
func coded(header string) string {
	parts := cell.Words(numberSigns.Replace(spell.Fold(header)))
	switch last := len(parts) - 1; {
	case last < 1:
		return ""
	case codeWords[parts[last]]:
		return strings.Join(parts[:last], " ")
	case codeWords[parts[0]] && parts[1] != "of":
		return strings.Join(parts[1:], " ")
	}
	return ""
}

// IsCode reports whether a header says only that its column holds codes: "SKU", "Part No.", "Артикул".
func IsCode(header string) bool {
	return len(header) < cell.LongestHeader && (bareCodes[cell.Key(header)] || bareCodes[coded(header)] || coded(header) == "item")
}

// findCoded matches the code of something that the terms name.
func (v *Vocabulary) findCoded(header string) Match {
	thing := coded(header)
	if thing == "" || v.Fields == nil {
		return Match{}
	}
	m := v.inAnyCase(thing)
	if m.Rank == Unmatched || v.Fields[m.Index].Kind != schema.Name && v.Fields[m.Index].Kind != schema.Label {
		return Match{}
	}
	return Match{Index: m.Index, Rank: ByCode}
}
