package vocab

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/internal/spell"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// TotalLabel is how much a name sounds like that of a total.
type TotalLabel uint8

// The degrees, from the least.
const (
	NoTotal TotalLabel = iota
	// MaybeTotal is such as "Total acids", or "Total nitrogen".
	MaybeTotal
	SurelyTotal
)

// The words of totals and averages.
var (
	TotalWords = cell.Set("total|totals|subtotal|subtotals|sub total|grand total|total all|sum|итого|итог|всего|сумма|общий итог|подытог|промежуточный итог|" +
		"average|среднее|средняя|в среднем")
	AverageWords = cell.Set("average|среднее|средняя|в среднем")
	// totalOpenings make a total of whatever follows them.
	totalOpenings = cell.Set("subtotal|итого|всего")
)

// mayBeTotal looks for three letters of a total word, which spares most names the cost of folding.
func mayBeTotal(name string) bool {
	// last has the three latest letters, 21 bits each.
	const first, second, three = 42, 21, 1<<63 - 1
	var last uint64
	for _, r := range name {
		if 'A' <= r && r <= 'Z' || r >= utf8.RuneSelf {
			r = unicode.ToLower(r)
		}
		last = (last<<second | uint64(r)) & three
		switch last {
		case 't'<<first | 'o'<<second | 't', 's'<<first | 'u'<<second | 'm', 'a'<<first | 'v'<<second | 'e', 'a'<<first | 'l'<<second | 'l',
			'т'<<first | 'о'<<second | 'г', 'в'<<first | 'с'<<second | 'е', 'с'<<first | 'у'<<second | 'м', 'с'<<first | 'р'<<second | 'е':
			return true
		}
	}
	return false
}

// Totality says how much a name sounds like that of a total.
func Totality(name string) TotalLabel {
	if len(name) > cell.LongestHeader || !mayBeTotal(name) {
		return NoTotal
	}
	parts := cell.Words(spell.Fold(name))
	switch {
	case len(parts) == 0:
		return NoTotal
	case TotalWords[strings.Join(parts, " ")], totalOpenings[parts[0]]:
		return SurelyTotal
	case TotalWords[parts[0]] && (namesUnit(name) || IsFigureHeader(strings.Join(parts[1:], " "), schema.Sheets)), IsAll(spell.Fold(name)) && isKeyHeader(strings.Join(parts[1:], " ")):
		return SurelyTotal
	case TotalWords[parts[0]], TotalWords[parts[len(parts)-1]], IsAll(spell.Fold(name)):
		return MaybeTotal
	}
	return NoTotal
}

// IsAll tells a folded name such as "all" or "all products".
func IsAll(folded string) bool {
	return folded == "all" || folded == "все" || strings.HasPrefix(folded, "all ") || strings.HasPrefix(folded, "все ")
}

// namesUnit reports whether all but the first word of a name is plainly a unit, as in "Total, t" and not in "Total S".
func namesUnit(name string) bool {
	cuts := UnitCuts(name)
	if len(cuts) == 0 {
		return false
	}
	cut := cuts[len(cuts)-1]
	u := unit.Parse(cut.Unit)
	marked := strings.ContainsAny(cut.Unit[:1], ",([") || u.Money.Given() || u.PerTime.Given() || u.Amount.Size >= 1 && u.Amount.Base == "mass" || u.Amount.Given() && u.Amount.IsCount()
	return TotalWords[cut.Name] && u.Unknown == "" && u.Measures() && marked
}
