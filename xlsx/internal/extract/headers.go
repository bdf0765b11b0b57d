package extract

import (
	"slices"
	"strings"

	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// headRows is how far down a header may stand, under titles, and headColumns how much of a row tells whether it is one.
const headRows, headColumns = 30, 50

// vocabulary is the headers that a sheet may have, as the reader knows them. They only tell where the header is, and which columns hold no figures.
type vocabulary struct {
	tables []*schema.Sheet
	// own is false for a sheet that is none of Kantor's. It is given the headers of them all.
	own bool
}

func vocabularyOf(tab string) vocabulary {
	if sheet, like := vocab.Latest().Tab(tab); like > vocab.Extended {
		return vocabulary{tables: []*schema.Sheet{sheet}, own: true}
	}
	return vocabulary{tables: slices.Concat([]*schema.Sheet{schema.Demand}, schema.Sheets)}
}

// find is the field that a header names, with or without a unit, or nil.
func (v vocabulary) find(header string) *schema.Field {
	// A whole line, parted at the wrong separator, could pass for a name with a unit.
	if strings.ContainsAny(header, "\t;|") {
		return nil
	}
	for _, table := range v.tables {
		if match := vocab.Latest().Columns[table].Find(header); match.Rank != vocab.Unmatched {
			return table.Columns[match.Index]
		}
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
		for _, field := range record[:min(len(record), headColumns)] {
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
