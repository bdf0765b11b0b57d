package vocab

import (
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// Numberings head a column of row numbers.
var Numberings = cell.Set("no|nr|n|#|№|номер|№ п п|n п п|п п|№ пп|unnamed 0|row|line|line no|index|строка|номер строки")

// IsHeader reports whether a text names a setting, or a column of any sheet.
func IsHeader(s string) bool {
	return Latest().Settings.Find(s).Rank != Unmatched ||
		slices.ContainsFunc(schema.Sheets, func(sheet *schema.Sheet) bool { return Latest().Columns[sheet].Find(s).Rank != Unmatched })
}

var (
	// disowning words say that a column holds something other than its name: "Max (old)".
	disowning = cell.Set("old|previous|last|ignore|ignored|unused|actual|was|change|старая|старый|старые|старое|прошлый|прошлого|прошлом|факт|было|изменение")
	outdated  = cell.Set("earlier|archive|прежний|прежняя|прежние|архив")
	// notes are the headers of columns that are plainly the user's own.
	notes = cell.Set("note|notes|comment|comments|remark|remarks|description|source|sources|hint|help|meaning|explanation|no|nr|n|#|№|id|" +
		"примечание|примечания|прим|комментарий|комментарии|описание|пояснение|пояснения|подсказка|номер|№ п п|n п п|п п")
	unitHeaders = cell.Set("unit|units|uom|measure|единица|единицы|ед|ед изм|еи|размерность|единица измерения")
)

// IsOutdated reports whether a name says that what it names is no longer in use.
func IsOutdated(name string) bool { return cell.HasWord(spell.Fold(name), outdated) }

// IsNotes reports whether a header is that of a column of remarks, codes or units, which is no figure of the plan.
func IsNotes(header string) bool {
	key := cell.Key(header)
	return notes[key] || strings.HasSuffix(key, " description") || unitHeaders[key] || Numberings[key] || IsCode(header) || CurrencyHeaders[key]
}

// IsFigureHeader reports whether a text could head a column of figures on one of the sheets.
func IsFigureHeader(s string, sheets []*schema.Sheet) bool {
	return slices.ContainsFunc(sheets, func(sheet *schema.Sheet) bool { return First().Columns[sheet].FindFigure(s).Rank != Unmatched })
}

// isKeyHeader reports whether a text could head the names of any of our sheets.
func isKeyHeader(s string) bool {
	return slices.ContainsFunc(schema.Sheets, func(sheet *schema.Sheet) bool {
		m := First().Columns[sheet].Whole(s)
		return m.Rank != Unmatched && m.Index < sheet.Keys
	})
}

// CurrencyHeaders head a column that gives each row's currency.
var CurrencyHeaders = cell.Set("currency|ccy|валюта")

// IsUnitHeader tells "Unit", "UoM", "Ед. изм." and "Price unit".
func IsUnitHeader(s string) bool {
	if len(s) > cell.LongestHeader {
		return false
	}
	parts := cell.Words(spell.Fold(s))
	if len(parts) == 0 || slices.Contains(parts, "per") || slices.Contains(parts, "на") || slices.Contains(parts, "за") {
		return false
	}
	last := parts[len(parts)-1]
	return unitHeaders[strings.Join(parts, " ")] || len(parts) == 2 && (last == "unit" || last == "units" || last == "единица" || parts[0] == "единица") ||
		len(parts) > 1 && (parts[0] == "ед" || parts[0] == "единицы" || parts[1] == "of" && unitHeaders[parts[0]])
}
