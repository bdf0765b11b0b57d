package testbook

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strconv"
	"strings"
)

// Cells is a sheet's content by address, such as "B4". An entry is a number, a text, a formula
// such as "=A1*2" or "=A1*2→6" with its saved value, or the XML inside a cell, from a "<" on.
type Cells map[string]string

// XML is the sheetData.
func (cells Cells) XML() string {
	type place struct {
		row             int
		column, address string
	}
	var places []place
	for address := range maps.Keys(cells) {
		column := strings.TrimRight(address, "0123456789")
		row, _ := strconv.Atoi(address[len(column):])
		places = append(places, place{row, column, address})
	}
	slices.SortFunc(places, func(a, b place) int {
		return cmp.Or(a.row-b.row, len(a.column)-len(b.column), strings.Compare(a.column, b.column))
	})
	var b strings.Builder
	for i, p := range places {
		if i == 0 || places[i-1].row != p.row {
			fmt.Fprintf(&b, `<row r="%d">`, p.row)
		}
		kind, inside := cellXML(cells[p.address])
		fmt.Fprintf(&b, `<c r="%s" t="%s">%s</c>`, p.address, kind, inside)
		if i+1 == len(places) || places[i+1].row != p.row {
			b.WriteString("</row>")
		}
	}
	return "<sheetData>" + b.String() + "</sheetData>"
}

func cellXML(entry string) (kind, inside string) {
	if strings.HasPrefix(entry, "<") {
		return "n", entry
	}
	if formula, is := strings.CutPrefix(entry, "="); is {
		formula, entry, _ = strings.Cut(formula, "→")
		if inside = "<f>" + escape(formula) + "</f>"; entry == "" {
			return "n", inside
		}
	}
	switch _, err := strconv.ParseFloat(entry, 64); {
	case err == nil:
		return "n", inside + "<v>" + entry + "</v>"
	case strings.HasPrefix(entry, "#"):
		return "e", inside + "<v>" + entry + "</v>"
	case inside != "":
		return "str", inside + "<v>" + escape(entry) + "</v>"
	}
	return "inlineStr", "<is><t>" + escape(entry) + "</t></is>"
}

// ArrayFormula is the entry of the first cell of an area that one formula fills.
func ArrayFormula(area, formula string) string {
	return `<f t="array" ref="` + area + `">` + escape(formula) + "</f>"
}

// Define adds names, each given as "name=formula", to the sheet at a position, or to the workbook if that is negative.
func (p Parts) Define(sheet int, definitions ...string) {
	if !strings.Contains(p[Book], "</definedNames>") {
		p.Replace(Book, "</sheets>", "</sheets><definedNames></definedNames>")
	}
	scope := ""
	if sheet >= 0 {
		scope = fmt.Sprintf(` localSheetId="%d"`, sheet)
	}
	for _, definition := range definitions {
		name, formula, _ := strings.Cut(definition, "=")
		p.Before(Book, "</definedNames>", `<definedName name="`+name+`"`+scope+">"+escape(formula)+"</definedName>")
	}
}
