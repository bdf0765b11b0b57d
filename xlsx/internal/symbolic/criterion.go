package symbolic

import (
	"slices"
	"strings"
)

// criterion is a condition such as 5, ">=5", "North" or "N*".
type criterion struct {
	scalar
	sign string
	// bare says that it had no sign.
	bare bool
	// parse reads the texts that count as numbers.
	parse func(string) (float64, bool)
}

var errorCodes = []string{"#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"}

func (r *Reader) newCriterion(s scalar) criterion {
	wanted := criterion{scalar: s, sign: "=", bare: true, parse: r.parseNumber}
	if s.empty() {
		wanted.scalar = number(0)
	}
	if s.kind != textKind {
		return wanted
	}
	for _, sign := range []string{"<=", ">=", "<>", "<", ">", "="} {
		if rest, found := strings.CutPrefix(s.text, sign); found {
			wanted.text, wanted.sign, wanted.bare = rest, sign, false
			break
		}
	}
	v, isNumber := r.parseNumber(wanted.text)
	switch word := strings.ToUpper(wanted.text); {
	case isNumber:
		wanted.scalar = number(v)
	case word == "TRUE" || word == "FALSE":
		wanted.scalar = logical(word == "TRUE")
	case slices.Contains(errorCodes, word):
		wanted.scalar = r.excelError(word)
	}
	return wanted
}

// certain fails if the items of an indexed array that meet a criterion depend on the computer's settings.
func (c call) certain(w criterion, a *array) scalar {
	index, equality := a.lookup, w.sign == "=" || w.sign == "<>"
	switch {
	case w.kind == numberKind && w.sign == "=" && index.localNumbers[keyOf(w.scalar)] != "":
		return c.fail(localText, index.localNumbers[keyOf(w.scalar)])
	case w.kind != textKind:
		return scalar{}
	case index.byKind[logicalKind] != nil && slices.Contains([]string{"истина", "ложь"}, fold(w.text)):
		return c.fail(localCriterion, w.text)
	case looksNumeric(w.text):
		// A code such as "1-2" may be read as a date. That is harmless while only its own spelling can equal it.
		spelling, met := index.spellings[digitGroups(w.text)]
		if !equality || index.byKind[numberKind] != nil || index.byKind[linearKind] != nil || met && spelling != fold(w.text) {
			return c.fail(localCriterion, w.text)
		}
	case !equality:
		for _, position := range index.byKind[textKind] {
			if item := a.item(position); c.spend(4) && !ordered(item, w.scalar) {
				return c.unordered(item, w.scalar)
			}
		}
	}
	return scalar{}
}

func (w criterion) hasWildcards() bool {
	return w.kind == textKind && strings.ContainsAny(w.text, "*?~")
}

// isKey says that a lookup's index has everything that meets it.
func (w criterion) isKey() bool {
	return w.sign == "=" && !w.hasWildcards() && !w.failed() && (w.kind != textKind || w.text != "")
}

func (w criterion) cost(item scalar) int {
	if w.hasWildcards() {
		return len(w.text) * len(item.text) / 8
	}
	return len(item.text) / 8
}

func (w criterion) meets(item scalar) bool {
	switch {
	case w.sign != "=" && w.sign != "<>":
		return item.kind == w.kind && holds(w.sign, order(item, w.scalar))
	case w.kind == textKind && w.text == "":
		return (item.empty() || w.bare && item.kind == textKind && item.text == "") == (w.sign == "=")
	case w.kind == numberKind && item.kind == textKind && w.sign == "=":
		v, ok := w.parse(item.text)
		return ok && v == w.number
	}
	return w.equals(item) == (w.sign == "=")
}

func (w criterion) equals(item scalar) bool {
	switch {
	case item.kind != w.kind:
		return false
	case w.hasWildcards():
		return matchesPattern([]rune(fold(w.text)), []rune(fold(item.text)))
	case w.failed():
		return item.text == w.text
	}
	return order(item, w.scalar) == 0
}

// matchesPattern knows "?" for any character, "*" for any run of them, and "~" before one that is meant as it is.
func matchesPattern(pattern, s []rune) bool {
	p, i, star, resume := 0, 0, -1, 0
	for i < len(s) {
		escaped := p+1 < len(pattern) && pattern[p] == '~' && strings.ContainsRune("*?~", pattern[p+1])
		switch {
		case escaped && pattern[p+1] == s[i]:
			p, i = p+2, i+1
		case !escaped && p < len(pattern) && pattern[p] == '*':
			p, star, resume = p+1, p+1, i
		case !escaped && p < len(pattern) && (pattern[p] == '?' || pattern[p] == s[i]):
			p, i = p+1, i+1
		case star >= 0:
			resume++
			p, i = star, resume
		default:
			return false
		}
	}
	return strings.Trim(string(pattern[p:]), "*") == ""
}
