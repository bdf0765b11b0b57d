// Package text words messages in a workbook's language. Both wordings of a
// message stand side by side where it is made, so neither can be forgotten.
package text

import (
	"math"
	"strconv"
	"strings"
)

// Language is "en" or "ru". Anything else speaks English.
type Language string

// The languages that Kantor speaks.
const (
	English Language = "en"
	Russian Language = "ru"
)

// Say picks a wording and fills {0} to {9} with args. What the args themselves
// hold is never read as a placeholder.
func (l Language) Say(english, russian string, args ...string) string {
	wording := english
	if l == Russian {
		wording = russian
	}
	if len(args) == 0 {
		return wording
	}
	var b strings.Builder
	for i := 0; i < len(wording); i++ {
		if wording[i] == '{' && i+2 < len(wording) && wording[i+2] == '}' {
			if k := int(wording[i+1] - '0'); k < len(args) {
				b.WriteString(args[k])
				i += 2
				continue
			}
		}
		b.WriteByte(wording[i])
	}
	return b.String()
}

// Quote puts a user's name in the language's quotation marks.
func (l Language) Quote(name string) string {
	return l.Say(`"{0}"`, "«{0}»", name)
}

// Number writes v for a sentence: grouped digits, no trailing zeros, and about
// seven significant digits, but never fewer than the whole part has.
func (l Language) Number(v float64) string {
	const significant = 7
	switch {
	case math.IsNaN(v):
		return "?"
	case math.IsInf(v, 1):
		return "∞"
	case math.IsInf(v, -1):
		return "-∞"
	case v == 0:
		return "0"
	}
	whole := int(math.Floor(math.Log10(math.Abs(v)))) + 1
	if whole < -9 || whole > 18 {
		return strings.Replace(strconv.FormatFloat(v, 'g', significant, 64), ".", l.Say(".", ","), 1)
	}
	digits := strconv.FormatFloat(v, 'f', max(0, significant-whole), 64)
	if strings.Contains(digits, ".") {
		digits = strings.TrimSuffix(strings.TrimRight(digits, "0"), ".")
	}
	return l.punctuate(digits)
}

// Fixed writes v with grouped digits and the given number of decimals.
func (l Language) Fixed(v float64, decimals int) string {
	return l.punctuate(strconv.FormatFloat(v, 'f', decimals, 64))
}

// InFull writes a figure that is to be typed, so with all its digits.
func (l Language) InFull(v float64) string { return l.Fixed(v, -1) }

// punctuate gives plain digits the language's separators, and drops the sign of a zero.
func (l Language) punctuate(digits string) string {
	var b strings.Builder
	digits, negative := strings.CutPrefix(digits, "-")
	if negative && strings.Trim(digits, "0.") != "" {
		b.WriteByte('-')
	}
	whole, fraction, split := strings.Cut(digits, ".")
	for i := range len(whole) {
		if i > 0 && (len(whole)-i)%3 == 0 {
			b.WriteString(l.Say(",", "\u00a0"))
		}
		b.WriteByte(whole[i])
	}
	if split {
		b.WriteString(l.Say(".", ",") + fraction)
	}
	return b.String()
}

// List joins items as "a, b and c", and counts those past the first most.
func (l Language) List(items []string, most int) string {
	switch n := len(items); {
	case n > most:
		return l.Say("{0} and {1} more", "{0} и ещё {1}", strings.Join(items[:most], ", "), strconv.Itoa(n-most))
	case n > 1:
		return l.Say("{0} and {1}", "{0} и {1}", strings.Join(items[:n-1], ", "), items[n-1])
	}
	return strings.Join(items, "")
}

// Phrase is one text in both languages, for use where the language is not known yet.
type Phrase struct {
	English, Russian string
}

// In picks the wording and fills it in, as Say does.
func (p Phrase) In(l Language, args ...string) string { return l.Say(p.English, p.Russian, args...) }
