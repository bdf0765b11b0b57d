package symbolic

import (
	"fmt"
	"math"
	"strings"
	"time"
	"unicode"
	"unicode/utf8"

	"kantor/model"
)

// textFunctions serve the parts of formulas that depend on no variable.
var textFunctions = map[string]function{
	"LEN":   of("t", func(c call) float64 { return float64(len(c.runes())) }),
	"LEFT":  {"t|n", func(c call) value { return c.substring(0, c.whole(1, 1)) }},
	"RIGHT": {"t|n", func(c call) value { return c.substring(max(0, len(c.runes())-c.whole(1, 1)), c.whole(1, 1)) }},
	"MID":   {"tnn", func(c call) value { return c.substring(c.whole(1, 0)-1, c.whole(2, 0)) }},
	"UPPER": ofText(strings.ToUpper), "LOWER": ofText(strings.ToLower), "PROPER": ofText(capitalised),
	"TRIM": ofText(func(s string) string {
		return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r == ' ' }), " ")
	}),
	"CLEAN": ofText(func(s string) string {
		return strings.Join(strings.FieldsFunc(s, func(r rune) bool { return r < ' ' }), "")
	}),
	"EXACT":  {"tt", func(c call) value { return one(logical(c.args[0].text == c.args[1].text)) }},
	"FIND":   {"tt|n", func(c call) value { return c.findText(c.args[0].text, c.args[1].text) }},
	"SEARCH": {"tt|n", searchText},

	"CONCATENATE": {"t*t", func(c call) value { return c.join("", false, c.args) }},
	"CONCAT":      {"a*a", func(c call) value { return c.join("", true, c.args) }},
	"TEXTJOIN":    {"tna*a", func(c call) value { return c.join(c.args[0].text, c.number(1, 0) != 0 || !c.given(1), c.args[2:]) }},
	"SUBSTITUTE":  {"ttt|n", substitute},
	"REPLACE":     {"tnnt", replace},
	"REPT":        {"tn", repeat},
	"TEXTBEFORE":  {"tt", func(c call) value { return c.cut(true) }},
	"TEXTAFTER":   {"tt", func(c call) value { return c.cut(false) }},

	// Past ASCII, the codes of CHAR and CODE depend on the computer. All agree on the space that does not break.
	"CHAR": character(func(r rune) bool { return r < utf8.RuneSelf || r == '\u00a0' }), "UNICHAR": character(utf8.ValidRune),
	"CODE": code(func(r rune) bool { return r < utf8.RuneSelf || r == '\u00a0' }), "UNICODE": code(utf8.ValidRune),

	"T":       {"e", textOnly},
	"TEXT":    {"kt", formatted},
	"ADDRESS": {"nn|n", address},
}

func (c call) runes() []rune {
	c.spend(len(c.args[0].text))
	return []rune(c.args[0].text)
}

func (c call) substring(from, length int) value {
	if from < 0 || length < 0 {
		return c.refuse("#VALUE!")
	}
	runes := c.runes()
	return one(textOf(string(runes[min(from, len(runes)):min(from+length, len(runes))])))
}

func ofText(f func(string) string) function {
	return function{"t", func(c call) value { return one(textOf(f(string(c.runes())))) }}
}

func capitalised(s string) string {
	inWord := false
	return strings.Map(func(r rune) rune {
		follows := inWord
		inWord = unicode.IsLetter(r)
		if follows {
			return unicode.ToLower(r)
		}
		return unicode.ToUpper(r)
	}, s)
}

func (c call) findText(part, within string) value {
	c.spend(len(within))
	runes, start := []rune(within), c.whole(2, 1)
	if start < 1 || start > len(runes)+1 {
		return c.refuse("#VALUE!")
	}
	before, _, found := strings.Cut(string(runes[start-1:]), part)
	if !found {
		return c.refuse("#VALUE!")
	}
	return one(number(float64(start + utf8.RuneCountInString(before))))
}

func searchText(c call) value {
	if (criterion{scalar: c.args[0].scalar}).hasWildcards() {
		return one(c.fail(unsupported, c.name))
	}
	return c.findText(fold(c.args[0].text), fold(c.args[1].text))
}

// fits counts the work of making a text of so many bytes, and is false if no cell could hold it.
func (c call) fits(bytes float64) bool { return bytes <= longestText && c.spend(int(bytes)) }

// join takes the items of a range row by row.
func (c call) join(separator string, skipEmpty bool, args []value) value {
	var pieces []string
	length := 0
	for _, arg := range args {
		a := c.transposed(c.toArray(arg))
		items := a.items
		if !a.dense() && (!skipEmpty || !a.rest.empty()) {
			full := c.build(a.rows, a.columns, a.get)
			items = c.toArray(full).items
		}
		for _, item := range items {
			piece := c.toText(item)
			if piece.failed() {
				return one(piece)
			}
			if piece.text != "" || !skipEmpty {
				pieces, length = append(pieces, piece.text), length+len(piece.text)+len(separator)
			}
		}
	}
	if !c.fits(float64(length)) {
		return c.refuse("#VALUE!")
	}
	return one(textOf(strings.Join(pieces, separator)))
}

func substitute(c call) value {
	whole, old, with, which := c.args[0].text, c.args[1].text, c.args[2].text, c.whole(3, 1)
	pieces := strings.Split(whole, old)
	switch {
	case which < 1:
		return c.refuse("#VALUE!")
	case old == "" || which >= len(pieces):
		return one(textOf(whole))
	case !c.fits(float64(len(whole)) + float64(len(pieces))*float64(len(with))):
		return c.refuse("#VALUE!")
	case c.given(3):
		return one(textOf(strings.Join(pieces[:which], old) + with + strings.Join(pieces[which:], old)))
	}
	return one(textOf(strings.Join(pieces, with)))
}

func replace(c call) value {
	runes, from, length := c.runes(), c.whole(1, 0)-1, c.whole(2, 0)
	if from < 0 || length < 0 || !c.fits(float64(len(c.args[0].text)+len(c.args[3].text))) {
		return c.refuse("#VALUE!")
	}
	return one(textOf(string(runes[:min(from, len(runes))]) + c.args[3].text + string(runes[min(from+length, len(runes)):])))
}

func repeat(c call) value {
	times := c.whole(1, 0)
	if times < 0 || !c.fits(float64(times)*float64(len(c.args[0].text))) {
		return c.refuse("#VALUE!")
	}
	return one(textOf(strings.Repeat(c.args[0].text, times)))
}

// cut gives the text before a separator, or else after it.
func (c call) cut(first bool) value {
	before, after, found := strings.Cut(string(c.runes()), c.args[1].text)
	switch {
	case !found:
		return c.refuse("#N/A")
	case first:
		return one(textOf(before))
	}
	return one(textOf(after))
}

func character(certain func(rune) bool) function {
	return function{"n", func(c call) value {
		switch r := rune(c.whole(0, 0)); {
		case r < 1:
			return c.refuse("#VALUE!")
		case !certain(r):
			return one(c.fail(unsupported, c.name))
		default:
			return one(textOf(string(r)))
		}
	}}
}

func code(certain func(rune) bool) function {
	return function{"t", func(c call) value {
		switch r, size := utf8.DecodeRuneInString(c.args[0].text); {
		case size == 0:
			return c.refuse("#VALUE!")
		case !certain(r):
			return one(c.fail(unsupported, c.name))
		default:
			return one(number(float64(r)))
		}
	}}
}

func textOnly(c call) value {
	if s := c.args[0].scalar; s.kind == textKind || s.failed() {
		return one(s)
	}
	return one(textOf(""))
}

// formatted is TEXT for whole numbers with leading zeros, and for dates.
func formatted(c call) value {
	v, format := c.toNumber(c.args[0].scalar), fold(c.args[1].text)
	switch {
	case v.kind == faultKind:
		return one(v)
	case v.failed() || c.args[0].kind == logicalKind: // what is no number stays as it is
		return one(c.toText(c.args[0].scalar))
	case format != "" && strings.Trim(format, "0") == "" && v.number >= 0 && v.number < 1e15:
		return one(textOf(fmt.Sprintf("%0*.0f", len(format), math.Round(v.number))))
	}
	if day, ok := c.day(v.number); ok && v.number+c.book.epoch > leapDay {
		if written, followed := c.formatDate(day, format); followed {
			return one(textOf(written))
		}
	}
	return one(c.fail(unsupported, c.name))
}

// The codes of a date's format, as Go spells them. Names are in the language of the computer.
var (
	dateCodes = map[string]string{
		"yyyy": "2006", "yy": "06", "mm": "01", "m": "1", "dd": "02", "d": "2",
		"гггг": "2006", "гг": "06", "мм": "01", "м": "1", "дд": "02", "д": "2",
	}
	nameCodes = map[string]string{"mmmm": "January", "mmm": "Jan", "dddd": "Monday", "ddd": "Mon"}
)

// formatDate gives names in English, but not in a Solver model: there a name that matches nothing would drop variables unseen.
func (c call) formatDate(day time.Time, format string) (written string, followed bool) {
	for format != "" {
		first, _ := utf8.DecodeRuneInString(format)
		rest := strings.TrimLeft(format, string(first))
		switch run := format[:len(format)-len(rest)]; {
		case strings.ContainsRune("-./ ,", first):
			written += run
		case dateCodes[run] != "":
			written, followed = written+day.Format(dateCodes[run]), true
		case nameCodes[run] != "" && c.outdated != nil:
			written, followed = written+day.Format(nameCodes[run]), true
		default:
			return "", false
		}
		format = rest
	}
	return written, followed
}

// address is for INDIRECT, to which it is all one whether a reference is fixed.
func address(c call) value {
	cell := model.Cell{Row: int32(c.whole(0, 0)), Column: int32(c.whole(1, 0))}.Address()
	if cell == "" {
		return c.refuse("#VALUE!")
	}
	digits, fixed := strings.IndexAny(cell, "123456789"), c.whole(2, 1)
	sign := func(yes bool) string { return map[bool]string{true: "$"}[yes] }
	return one(textOf(sign(fixed%2 == 1) + cell[:digits] + sign(fixed <= 2) + cell[digits:]))
}
