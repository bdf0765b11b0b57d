package symbolic

// Excel reads numbers in texts, and puts texts in order, by the settings of the computer that it
// runs on. A workbook does not record them. So we follow what all usual settings agree on, and refuse the rest.

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode"
	"unicode/utf8"
)

// parseNumber reads a text that is the same number wherever the decimal sign is a point:
// a plain number, a per cent, a date that starts with its year, or a time.
func (r *Reader) parseNumber(s string) (float64, bool) {
	s = strings.TrimSpace(s)
	if v, ok := plainNumber(s); ok || s == "" || s[0] < '0' || s[0] > '9' {
		return v, ok
	}
	if v, ok := parseTime(s); ok {
		return v, true
	}
	day, clock, timed := strings.Cut(s, " ")
	date, err := time.Parse("2006-1-2", strings.ReplaceAll(day, "/", "-"))
	if err != nil || r.serial(date) < 1 {
		return 0, false
	}
	part, ok := parseTime(clock)
	return r.serial(date) + part, ok || !timed
}

func plainNumber(s string) (float64, bool) {
	s, percent := strings.CutSuffix(s, "%")
	if s == "" || strings.Trim(s, "0123456789.eE+-") != "" || strings.Contains(s, "_") {
		return 0, false
	}
	v, err := strconv.ParseFloat(s, 64)
	if percent {
		v /= 100
	}
	return v, err == nil
}

// parseTime reads 8:30 or 8:30:15 as a part of a day.
func parseTime(s string) (float64, bool) {
	parts := strings.Split(s, ":")
	if len(parts) < 2 || len(parts) > 3 {
		return 0, false
	}
	var seconds uint64
	for i, part := range parts {
		n, err := strconv.ParseUint(part, 10, 13)
		if err != nil || i > 0 && n > 59 {
			return 0, false
		}
		seconds += n * [...]uint64{3600, 60, 1}[i]
	}
	return float64(seconds) / secondsInDay, true
}

const numberSigns = ".,:/-+%()$€£¥₽' \u00a0\u202f"

// numberWords are the words that may stand in a typed date, time or sum of money.
var numberWords = sync.OnceValue(func() *regexp.Regexp {
	return regexp.MustCompile(`^(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?|[ap]m|` +
		`янв(ар[ья])?|фев(р|рал[ья])?|мар(та?)?|апр(ел[ья])?|ма[йя]|июн[ья]?|июл[ья]?|авг(уста?)?|сен(т|тябр[ья])?|окт(ябр[ья])?|ноя(б|бр[ья])?|дек(абр[ья])?)$`)
})

// looksNumeric is true for a text that some computers read as a number, a date or a time, such as "1,5" or "1 Mar 2025".
func looksNumeric(s string) bool {
	if !strings.ContainsFunc(s, unicode.IsDigit) {
		return false
	}
	s = fold(strings.TrimSpace(s))
	for _, ending := range []string{"р.", "руб.", "г."} {
		s = strings.TrimSuffix(s, ending)
	}
	words := strings.FieldsFunc(s, func(r rune) bool { return unicode.IsDigit(r) || strings.ContainsRune(numberSigns, r) })
	return !slices.ContainsFunc(words, func(word string) bool { return !numberWords().MatchString(word) })
}

// digitGroups is what all spellings of one date or number have in common: "01/02" and "1-2" both give "1 2".
func digitGroups(s string) string {
	groups := strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsDigit(r) })
	for i := range groups {
		groups[i] = strings.TrimLeft(groups[i], "0")
	}
	month := []rune(strings.TrimFunc(fold(s), func(r rune) bool { return !unicode.IsLetter(r) }))
	return strings.Join(groups, " ") + string(month[:min(len(month), 3)])
}

// localReadings are the numbers that a text stands for with a comma between thousands, and with a decimal comma.
func localReadings(s string) (readings []float64) {
	s = strings.Map(func(r rune) rune {
		if unicode.IsSpace(r) || unicode.Is(unicode.Sc, r) {
			return -1
		}
		return r
	}, s)
	for _, spelling := range []string{strings.ReplaceAll(s, ",", ""), strings.ReplaceAll(strings.ReplaceAll(s, ".", ""), ",", ".")} {
		if v, ok := plainNumber(spelling); ok {
			readings = append(readings, v)
		}
	}
	return readings
}

// collate compares two texts without regard to case. It is certain if they first differ in spaces, digits,
// or English or Russian letters, and it does not matter whether ё is a letter of its own.
func collate(a, b string) (side int, certain bool) {
	if a == b {
		return 0, true
	}
	a, b = fold(a), fold(b)
	side, certain = compareLetters(a, b)
	if strings.Contains(a, "ё") || strings.Contains(b, "ё") {
		other, otherCertain := compareLetters(strings.ReplaceAll(a, "ё", "е"), strings.ReplaceAll(b, "ё", "е"))
		certain = certain && otherCertain && (other == side || other == 0)
	}
	return side, certain
}

// alphabet has the characters whose order is certain.
const alphabet = " 0123456789abcdefghijklmnopqrstuvwxyzабвгдеёжзийклмнопрстуфхцчшщъыьэюя"

func compareLetters(a, b string) (side int, certain bool) {
	for a != "" && b != "" {
		x, size := utf8.DecodeRuneInString(a)
		y, otherSize := utf8.DecodeRuneInString(b)
		if x == y {
			a, b = a[size:], b[otherSize:]
			continue
		}
		i, k := strings.IndexRune(alphabet, x), strings.IndexRune(alphabet, y)
		if i < 0 || k < 0 {
			return cmp.Compare(x, y), false
		}
		return cmp.Compare(i, k), true
	}
	return cmp.Compare(len(a), len(b)), true
}

// ordered reports whether it is certain which of two constants is the greater.
func ordered(a, b scalar) bool {
	if a.kind != textKind || b.kind != textKind {
		return true
	}
	_, certain := collate(a.text, b.text)
	return certain
}

func (r *Reader) unordered(a, b scalar) scalar {
	return scalar{kind: faultKind, fault: &fault{reason: localOrder, cell: r.at.address(), saved: &a, found: &b}}
}
