package cell

import (
	"cmp"
	"slices"
	"strings"
	"unicode"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
)

// NameSet holds folded names.
type NameSet map[string]bool

// Has reports whether the set has a cell's name.
func (s NameSet) Has(c grid.Cell) bool { return len(s) > 0 && s[spell.Fold(Text(c))] }

// Words parts a folded text at its spaces and punctuation.
func Words(folded string) []string {
	return strings.FieldsFunc(folded, func(r rune) bool { return r != '%' && r != '‰' && (r == ' ' || unicode.IsPunct(r)) })
}

// Key is a text without its letter case and punctuation, unless it is all punctuation.
func Key(s string) string {
	if isKey(s) {
		return s
	}
	folded := spell.Fold(s)
	if isKey(folded) {
		return folded
	}
	return cmp.Or(strings.Join(Words(folded), " "), folded)
}

// isKey reports whether a text is only words of small English or Russian letters, and so its own Key.
func isKey(s string) bool {
	afterSpace := true
	for _, r := range s {
		letter := 'a' <= r && r <= 'z' || 'а' <= r && r <= 'я'
		if !letter && (r != ' ' || afterSpace) {
			return false
		}
		afterSpace = !letter
	}
	return !afterSpace
}

// Set is the texts of a list that "|" parts.
func Set(list string) map[string]bool {
	set := map[string]bool{}
	for word := range strings.SplitSeq(list, "|") {
		set[word] = true
	}
	return set
}

// HasWord reports whether any word of a folded text is in a set.
func HasWord(folded string, set map[string]bool) bool {
	return slices.ContainsFunc(Words(folded), func(word string) bool { return set[word] })
}

// Stems are the beginnings of words.
type Stems []string

// StemsIn is the stems of a list that "|" parts.
func StemsIn(list string) Stems { return strings.Split(list, "|") }

// Start reports whether a folded text begins with one of the stems.
func (s Stems) Start(folded string) bool {
	return slices.ContainsFunc(s, func(stem string) bool { return strings.HasPrefix(folded, stem) })
}

// BeforeLast is a text up to the last mark in it.
func BeforeLast(s, mark string) string {
	return strings.TrimSpace(s[:max(0, strings.LastIndex(s, mark))])
}
