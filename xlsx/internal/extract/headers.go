package extract

import (
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/schema"
)

// headRows is how far down a header may stand, under titles.
const headRows = 30

// vocabulary is the headers that a sheet may have. They only tell where the header is, and which columns hold no figures.
type vocabulary struct {
	fields map[string]*schema.Field
	// own is false for a sheet that is none of Kantor's. It is given the headers of them all.
	own bool
}

func vocabularyOf(tab string) vocabulary {
	v, sheets := vocabulary{fields: map[string]*schema.Field{}}, schema.Sheets
	if sheet := schema.SheetCalled(tab); sheet != nil {
		v.own, sheets = true, []*schema.Sheet{sheet}
	}
	learn := func(field *schema.Field, names ...string) {
		for _, name := range names {
			if key := spell.Fold(name); v.fields[key] == nil {
				v.fields[key] = field
			}
		}
	}
	// A column's own name comes before another's synonym.
	for _, sheet := range sheets {
		for _, field := range sheet.Columns {
			learn(field, field.Name.English, field.Name.Russian)
		}
	}
	for _, sheet := range sheets {
		for _, field := range sheet.Columns {
			learn(field, field.Also...)
		}
	}
	return v
}

// find is the field that a header names, with or without a unit after it, or nil.
func (v vocabulary) find(header string) *schema.Field {
	header = spell.Fold(strings.ReplaceAll(header, "_", " "))
	if field := v.fields[header]; field != nil {
		return field
	}
	if unit := strings.IndexAny(header, ",(["); unit > 0 && !strings.ContainsAny(header, separators[:len(separators)-1]) {
		return v.fields[strings.TrimSpace(header[:unit])]
	}
	return nil
}

// findHeader is the record with the most known headers and their number. Failing that it
// is the first of the fullest records, unless that holds numbers. Otherwise it is -1.
func findHeader(records [][]string, v vocabulary) (header, known int) {
	head := records[:min(len(records), headRows)]
	fullest := 0
	for r, record := range head {
		if filled(record) > filled(head[fullest]) {
			fullest = r
		}
	}
	header = -1
	for r, record := range head {
		count := 0
		for _, field := range record {
			if v.find(field) != nil {
				count++
			}
		}
		// A title such as "Site: North" has one known word too, but fewer fields than the table.
		isTitle := count == 1 && len(record) < len(head[fullest]) && !hasNumbers(head[fullest])
		if count > known && !isTitle && (v.own || !hasNumbers(record)) {
			header, known = r, count
		}
	}
	if header < 0 && len(head) > 0 && !hasNumbers(head[fullest]) {
		header = fullest
	}
	return header, known
}

func hasNumbers(record []string) bool {
	return slices.ContainsFunc(record, func(field string) bool {
		_, isNumber := parseNumber(field)
		return isNumber
	})
}
