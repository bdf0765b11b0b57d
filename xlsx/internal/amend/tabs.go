package amend

import (
	"strings"
	"unicode"
	"unicode/utf16"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/schema"
)

// TabFor is the workbook's own name for a sheet: as it spells it, or as it calls the same
// input table, perhaps in the other language. It is wanted itself if there is no such tab.
func TabFor(file *ooxml.Package, wanted string) (name string, exists bool) {
	for _, s := range file.Sheets {
		if SameName(s.Name, wanted) {
			return s.Name, true
		}
	}
	table := schema.SheetCalled(wanted)
	if table == nil {
		return wanted, false
	}
	// A mere synonym, such as Sales, may well be meant for a sheet of its own.
	isOwnName := func(name string) bool {
		return SameName(name, table.Name.English) || SameName(name, table.Name.Russian)
	}
	for _, name := range file.Names() {
		if isOwnName(wanted) && isOwnName(name) {
			return name, true
		}
	}
	return wanted, false
}

// IsTabName reports whether Excel allows a name for a sheet.
func IsTabName(name string) bool {
	const longest = 31
	return name != "" && len(utf16.Encode([]rune(name))) <= longest && !strings.ContainsAny(name, `:\/?*[]`) &&
		!strings.ContainsFunc(name, unicode.IsControl) && strings.ToValidUTF8(name, "") == name &&
		strings.Trim(name, "' ") == name && !strings.EqualFold(name, "History")
}
