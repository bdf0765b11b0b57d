package vocab

import (
	"slices"
	"strings"

	"kantor/xlsx/internal/read/cell"
)

// A header of several words may have them in another order, or cut short with a full stop: "Сальдо начальное", "Нач. остаток".

// shortestCut is the fewest letters that an abbreviation keeps.
const shortestCut = 3

// linking words give the order of the others a meaning, as in "hours per unit".
var linking = cell.Set("per|a|an|of|to|from|for|if|на|в|за|при|от|до|не")

// outline is the first letters of a text's words, in the order of the alphabet.
func outline(words []string) string {
	starts := make([]string, len(words))
	for i, word := range words {
		letters := []rune(word)
		starts[i] = string(letters[:min(len(letters), shortestCut)])
	}
	slices.Sort(starts)
	return strings.Join(starts, " ")
}

// outlineKeys lists the keys of several words by their outlines.
func (v *Vocabulary) outlineKeys() map[string][]string {
	outlines := map[string][]string{}
	for key := range v.keys() {
		if strings.Contains(key, " ") {
			starts := outline(strings.Fields(key))
			outlines[starts] = append(outlines[starts], key)
		}
	}
	return outlines
}

// findLoosely matches such a header, with or without a unit, if only one field fits it.
func (v *Vocabulary) findLoosely(folded string) (found Match) {
	name, tail := cutBefore(folded, unitMarks)
	words := cell.Words(name)
	if len(words) < 2 || v.Fields == nil || strings.ContainsFunc(name, cell.IsDigit) || cell.HasWord(tail, disowning) {
		return Match{}
	}
	for _, key := range v.outlines()[outline(words)] {
		m := v.keys()[key]
		if !spellsOut(key, name, words) || m.Negated {
			continue
		}
		if found.Rank != Unmatched && found.Index != m.Index {
			return Match{}
		}
		found = Match{Index: m.Index, Rank: BySynonymWithUnit, Unit: tail}
	}
	return found
}

// spellsOut reports whether a key has the words of a header, in full.
func spellsOut(key, header string, words []string) bool {
	full, ordered := strings.Fields(key), cell.HasWord(key, linking)
	for _, word := range words {
		i := slices.IndexFunc(full, func(whole string) bool {
			return whole == word || strings.HasPrefix(whole, word) && strings.Contains(header, word+".")
		})
		if i < 0 || ordered && i > 0 {
			return false
		}
		full = slices.Delete(full, i, i+1)
	}
	return true
}
