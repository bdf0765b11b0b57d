package cell

import (
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/internal/spell"
)

// Mark is a decimal mark, or 0 for none.
type Mark byte

// The decimal marks.
const (
	Point Mark = '.'
	Comma Mark = ','
)

// Other is the mark that then parts thousands.
func (m Mark) Other() Mark { return Point + Comma - m }

// Numeral is a number that was typed as text.
type Numeral struct {
	Value float64
	// Shows is the decimal mark that the text shows to be in use, if it does.
	Shows Mark
	// Ambiguous is the mark of a text such as "1,330". Then value takes it for a
	// decimal mark, and Grouped for a separator of thousands.
	Ambiguous Mark
	Grouped   float64
	Percent   bool
	// Plus says that the text starts with a plus sign.
	Plus bool
	// Clock says that it was typed as a time, such as 7:30.
	Clock bool
	// Currency is the sign or word of money that it has.
	Currency string
}

// longestNumeral is the most bytes of a text that can be a number.
const longestNumeral = 80

var currencies = Set("rub|rur|usd|eur|gbp|cny|chf|kzt|uah|byn|us|руб|р|рублей|рубля|рубль|долл|евро|грн|тенге")

// ParseNumeral reads a number with its sign, currency, per cent sign and separators of thousands.
func ParseNumeral(s string) (n Numeral, ok bool) {
	if len(s) > longestNumeral || !strings.ContainsAny(s, "0123456789") {
		return n, false
	}
	// Any wider gap parts two figures, though one space may part the thousands of one.
	for _, gap := range []string{"\n", "\r", "\t", "  "} {
		if strings.Contains(strings.TrimFunc(s, func(r rune) bool { return !IsDigit(r) }), gap) {
			return n, false
		}
	}
	s = strings.TrimPrefix(spell.Fold(s), "'")
	start := strings.IndexFunc(s, IsDigit)
	end := strings.LastIndexFunc(s, IsDigit) + 1
	if start > 0 && (s[start-1] == '.' || s[start-1] == ',') {
		// In "р.5" the point ends a word, and nobody can say that it does not start a fraction.
		if before, _ := utf8.DecodeLastRuneInString(s[:start-1]); unicode.IsLetter(before) {
			return n, false
		}
		start--
	}
	negative, ok := n.readAffixes(s[:start], s[end:])
	digits, exponent, scaled := strings.Cut(s[start:end], "e")
	power := 0
	if scaled {
		var err error
		if power, err = strconv.Atoi(exponent); err != nil {
			return n, false
		}
	}
	whole, fraction, sound := n.split(digits)
	if !ok || !sound || power > math.MaxInt16 || power < math.MinInt16 {
		return n, false
	}
	if n.Percent {
		power -= 2
	}
	if scaled && n.Ambiguous != 0 {
		n.Shows, n.Ambiguous = n.Ambiguous, 0
	}
	scale := "e" + strconv.Itoa(power)
	value, err := strconv.ParseFloat("0"+whole+"."+fraction+scale, 64)
	n.Value = value
	if n.Ambiguous != 0 {
		n.Grouped, _ = strconv.ParseFloat(whole+fraction+scale, 64)
	}
	if negative {
		n.Value, n.Grouped = 0-n.Value, 0-n.Grouped
	}
	return n, err == nil
}

// IsDigit tells the digits 0 to 9.
func IsDigit(r rune) bool { return '0' <= r && r <= '9' }

// readAffixes reads what stands before and after the digits.
func (n *Numeral) readAffixes(before, after string) (negative, ok bool) {
	if before == "" && after == "" {
		return false, true
	}
	signs := 0
	if strings.Contains(before, "(") && strings.Contains(after, ")") {
		before, after = strings.Replace(before, "(", " ", 1), strings.Replace(after, ")", " ", 1)
		negative, signs = true, 1
	}
	if strings.Contains(before+after, "-") {
		rest := strings.Replace(before+"\n"+after, "-", " ", 1)
		before, after, _ = strings.Cut(rest, "\n")
		negative, signs = true, signs+1
	}
	n.Plus = strings.Contains(before, "+")
	if n.Plus {
		before, signs = strings.Replace(before, "+", " ", 1), signs+1
	}
	n.Percent = strings.Contains(after, "%")
	if n.Percent {
		after = strings.Replace(after, "%", " ", 1)
	}
	for word := range strings.FieldsFuncSeq(before+" "+after, func(r rune) bool { return r == ' ' || unicode.Is(unicode.Sc, r) }) {
		if !currencies[strings.TrimSuffix(word, ".")] {
			return false, false
		}
	}
	n.Currency = strings.TrimSpace(before + " " + after)
	return negative, signs <= 1
}

// split parts digits with separators into those before and after the decimal mark.
func (n *Numeral) split(s string) (whole, fraction string, ok bool) {
	whole = s
	if last := strings.LastIndexAny(s, ".,"); last >= 0 {
		m := Mark(s[last])
		if strings.Count(s, string(rune(m))) > 1 {
			n.Shows = m.Other()
		} else {
			whole, fraction, n.Shows = s[:last], s[last+1:], m
		}
	}
	if !AllDigits(fraction) {
		return "", "", false
	}
	const group = 3
	first := strings.IndexFunc(whole, func(r rune) bool { return !IsDigit(r) })
	if first < 0 {
		if len(fraction) == group && whole != "" && len(whole) <= group && whole[0] != '0' {
			n.Ambiguous, n.Shows = n.Shows, 0
		}
		return whole, fraction, true
	}
	if separator := whole[first]; first == 0 || first > group || whole[0] == '0' || !strings.ContainsRune(" '.,", rune(separator)) {
		return "", "", false
	}
	groups := strings.Split(whole, whole[first:first+1])
	for _, g := range groups[1:] {
		if len(g) != group || !AllDigits(g) {
			return "", "", false
		}
	}
	return strings.Join(groups, ""), fraction, true
}

// AllDigits reports whether a text has nothing but digits.
func AllDigits(s string) bool {
	return !strings.ContainsFunc(s, func(r rune) bool { return !IsDigit(r) })
}

var hourWords = Set("h|hr|hrs|hour|hours|ч|час|часа|часов|часы")

// WithoutHours drops the unit from a text such as "8 h".
func WithoutHours(s string) string {
	s = spell.Fold(s)
	if end := strings.LastIndexFunc(s, IsDigit) + 1; hourWords[strings.Trim(s[end:], " .")] {
		return s[:end]
	}
	return s
}

// ParseClock reads a length of time such as "7:30" or "7:30:00" as hours.
func ParseClock(s string) (hours float64, ok bool) {
	const sixty, mostParts = 60, 3
	parts := strings.Split(s, ":")
	if len(parts) < 2 || len(parts) > mostParts {
		return 0, false
	}
	unit := 1.0
	for i, part := range parts {
		n, err := strconv.ParseUint(part, 10, 32)
		if err != nil || i > 0 && (len(part) != 2 || n >= sixty) {
			return 0, false
		}
		hours += float64(n) / unit
		unit *= sixty
	}
	return hours, true
}
