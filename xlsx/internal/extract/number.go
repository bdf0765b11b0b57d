package extract

import (
	"regexp"
	"strconv"
	"strings"
	"sync"

	"kantor/xlsx/internal/read/cell"
)

// Mark is a set of decimal marks.
type Mark uint8

// The decimal marks.
const (
	Point Mark = firstWay
	Comma Mark = secondWay
)

// mostDigits is what a cell keeps of a number. A longer row of digits is a code.
const mostDigits = 15

// number is a field that reads as one under at least one decimal mark.
type number struct {
	readings[Mark]
	percent bool
}

// A numeral has thousands that are all parted alike, or not at all. An exponent needs its sign, since 12E3 is a usual code.
func numeralPattern(mark, other string) *regexp.Regexp {
	grouped := func(separator string) string { return `[1-9]\d{0,2}(?:` + separator + `\d{3})+` }
	whole := `\d+|` + grouped(other) + `|` + grouped(" ") + `|` + grouped("'")
	return regexp.MustCompile(`^(?:(?:` + whole + `)(?:` + mark + `\d+)?|` + mark + `\d+)(?:[eE][-+]\d{1,3})?$`)
}

var (
	withPoint = sync.OnceValue(func() *regexp.Regexp { return numeralPattern(`\.`, `,`) })
	withComma = sync.OnceValue(func() *regexp.Regexp { return numeralPattern(`,`, `\.`) })

	plainSigns    = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'", "−", "-")
	pointToDigits = strings.NewReplacer(",", "", " ", "", "'", "")
	commaToDigits = strings.NewReplacer(".", "", " ", "", "'", "", ",", ".")
)

// parseNumber reads digits with a minus before or after them, and a per cent sign. A number with a unit or a currency stays text.
func parseNumber(field string) (n number, ok bool) {
	const longest = 60
	if field == "" || len(field) > longest || isCode(field) {
		return n, false
	}
	if isDigits(field) {
		value, err := strconv.ParseFloat(field, 64)
		return number{readings: readings[Mark]{bothWays, value, value}}, err == nil
	}
	field, n.percent = strings.CutSuffix(plainSigns.Replace(field), "%")
	field, negative := strings.CutPrefix(strings.TrimSpace(field), "-")
	if !negative {
		field, negative = strings.CutSuffix(field, "-")
	}
	read := func(pattern *regexp.Regexp, toDigits *strings.Replacer, m Mark) float64 {
		if !pattern.MatchString(field) {
			return 0
		}
		digits := toDigits.Replace(field)
		if n.percent {
			digits += "e-2"
		}
		value, err := strconv.ParseFloat(digits, 64)
		if err == nil {
			n.valid |= m
		}
		if negative {
			return 0 - value
		}
		return value
	}
	n.first = read(withPoint(), pointToDigits, Point)
	n.second = read(withComma(), commaToDigits, Comma)
	return n, n.valid != 0
}

// isCode is true of digits that a number would not keep: with a leading zero, or too many.
func isCode(field string) bool {
	return len(field) > 1 && field[0] == '0' && isDigits(field[1:2]) || len(field) > mostDigits && isDigits(field)
}

func isDigits(field string) bool { return field != "" && cell.AllDigits(field) }
