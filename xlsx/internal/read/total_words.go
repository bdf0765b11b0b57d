package read

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/internal/spell"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// totalLabel is how much a name sounds like that of a total.
type totalLabel uint8

const (
	noTotal totalLabel = iota
	// maybeTotal is such as "Total acids", or "Total nitrogen".
	maybeTotal
	surelyTotal
)

var (
	totalWords = setOf("total|totals|subtotal|subtotals|sub total|grand total|total all|sum|итого|итог|всего|сумма|общий итог|подытог|промежуточный итог|" +
		"average|среднее|средняя|в среднем")
	averageWords = setOf("average|среднее|средняя|в среднем")
	// totalOpenings make a total of whatever follows them.
	totalOpenings = setOf("subtotal|итого|всего")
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
		switch last = (last<<second | uint64(r)) & three; last {
		case 't'<<first | 'o'<<second | 't', 's'<<first | 'u'<<second | 'm', 'a'<<first | 'v'<<second | 'e', 'a'<<first | 'l'<<second | 'l',
			'т'<<first | 'о'<<second | 'г', 'в'<<first | 'с'<<second | 'е', 'с'<<first | 'у'<<second | 'м', 'с'<<first | 'р'<<second | 'е':
			return true
		}
	}
	return false
}

func totalness(name string) totalLabel {
	if len(name) > longestHeader || !mayBeTotal(name) {
		return noTotal
	}
	parts := wordsOf(spell.Fold(name))
	switch {
	case len(parts) == 0:
		return noTotal
	case totalWords[strings.Join(parts, " ")], totalOpenings[parts[0]]:
		return surelyTotal
	case totalWords[parts[0]] && (namesUnit(name) || isFigureHeader(strings.Join(parts[1:], " "), schema.Sheets)), isAll(spell.Fold(name)) && isKeyHeader(strings.Join(parts[1:], " ")):
		return surelyTotal
	case totalWords[parts[0]], totalWords[parts[len(parts)-1]], isAll(spell.Fold(name)):
		return maybeTotal
	}
	return noTotal
}

func isAll(folded string) bool {
	return folded == "all" || folded == "все" || strings.HasPrefix(folded, "all ") || strings.HasPrefix(folded, "все ")
}

// namesUnit reports whether all but the first word of a name is plainly a unit, as in "Total, t" and not in "Total S".
func namesUnit(name string) bool {
	cuts := unitCuts(name)
	if len(cuts) == 0 {
		return false
	}
	cut := cuts[len(cuts)-1]
	u := unit.Parse(cut.unit)
	marked := strings.ContainsAny(cut.unit[:1], ",([") || u.Money.Given() || u.PerTime.Given() || u.Amount.Size >= 1 && u.Amount.Base == "mass" || u.Amount.Given() && u.Amount.IsCount()
	return totalWords[cut.name] && u.Unknown == "" && u.Measures() && marked
}
