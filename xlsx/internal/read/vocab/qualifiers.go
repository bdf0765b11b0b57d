package vocab

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/internal/spell"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// qualified is the match of a name with what follows it, which may point to another term.
func (v *Vocabulary) qualified(m Match, cut UnitCut) Match {
	// In "Capacity (existing)" and "Demand, max, kt" the next word is no unit.
	qualifier, rest := cutBefore(strings.TrimLeft(cut.Unit, unitMarks+" "), unitMarks+")]")
	isTime := v.dimension(m).HasWorkingTime() && unit.Parse(qualifier).Time.Given()
	if turned := v.Whole(qualifier + " " + cut.Name); turned.Rank != Unmatched && qualifier != "" && !isTime {
		m, cut.Unit = turned, rest
	} else if other := v.Whole(qualifier); other.Rank == ByName && other.Index != m.Index && v.IsFigure(other) && unit.Limit(qualifier).Side == 0 && !isTime {
		return Match{}
	} else if other.Rank != Unmatched && other.Index == m.Index && other.Negated == m.Negated && !unit.Parse(qualifier).Measures() {
		cut.Unit = rest
	}
	if cell.HasWord(cut.Unit, disowning) {
		return Match{}
	}
	return v.onItsSide(Match{Index: m.Index, Rank: m.Rank - 1, Unit: cut.Unit, Negated: m.Negated}, cut.Name)
}

// onItsSide moves a match such as "Demand (at most)" to the first field of that side. A name that has a side itself stays.
func (v *Vocabulary) onItsSide(m Match, name string) Match {
	if v.Fields == nil || v.Fields[m.Index].Bound == 0 {
		return m
	}
	f, side := v.Fields[m.Index], SideOf(unit.Limit(m.Unit).Side)
	if side == 0 || side == f.Bound || unit.Limit(name).Side != 0 {
		return m
	}
	if i := slices.IndexFunc(v.Fields, func(o *schema.Field) bool { return o.Bound == side && o.Dimension == f.Dimension }); i >= 0 && v.Terms[i] != nil {
		m.Index, m.Rank = i, BySynonymWithUnit
	}
	return m
}

// isOfTax tells "excl. VAT" and "без НДС".
func isOfTax(folded string) bool {
	return strings.HasSuffix(folded, " vat") || strings.HasSuffix(folded, " ндс")
}

// findWorded matches the name of an amount with a side or a period before or after it, and no mark between: "Monthly demand", "Спрос не более".
func (v *Vocabulary) findWorded(folded string) Match {
	const mostWords = 8
	head, tail := cutBefore(folded, unitMarks)
	if bare, has := strings.CutSuffix(head, "%"); has {
		head, tail = bare, " %"+tail
	}
	parts := strings.Fields(head)
	for i := 1; i < len(parts) && len(parts) <= mostWords && v.Fields != nil; i++ {
		before, after := strings.Join(parts[:i], " "), strings.Join(parts[i:], " ")
		for _, cut := range []UnitCut{{before, after}, {after, before}} {
			m := v.Whole(cut.Name)
			if m.Rank != Unmatched && v.dimension(m).IsMoney() && cut.Name == before && isOfTax(after) {
				return Match{Index: m.Index, Rank: BySynonymWithUnit, Unit: cut.Unit + tail}
			}
			if m.Rank == Unmatched || !v.takesWords(m) || cell.HasWord(tail, disowning) {
				continue
			}
			if u := unit.Limit(cut.Unit); u.Unknown == "" && (u.Side != 0 && v.Fields[m.Index].Bound != 0 || u.Side == 0 && u.PerTime.Given()) {
				return v.onItsSide(Match{Index: m.Index, Rank: BySynonymWithUnit, Unit: cut.Unit + tail}, cut.Name)
			}
		}
	}
	return Match{}
}

// takesWords reports whether a field's name may have a side or a span of time beside it.
func (v *Vocabulary) takesWords(m Match) bool {
	f := v.Fields[m.Index]
	return f.Dimension == schema.Quantity || f.Dimension == schema.QuantityPerHour || f.Accrual != 0 && v.format >= schema.LaterSince
}

const unitMarks = ",([/;:"

// cutBefore parts a text before the first of some marks, if it has any.
func cutBefore(s, marks string) (head, tail string) {
	if end := strings.IndexAny(s, marks); end >= 0 {
		return s[:end], s[end:]
	}
	return s, ""
}

// UnitCut is one way to part a folded text into a name and a unit.
type UnitCut struct{ Name, Unit string }

// UnitCuts lists the places at which a unit may start, the longest name first.
func UnitCuts(s string) []UnitCut {
	firstLine, _, broken := strings.Cut(strings.TrimSpace(s), "\n")
	lineEnd := -1
	if broken {
		lineEnd = len(spell.Fold(firstLine))
	}
	s = spell.Fold(s)
	var cuts []UnitCut
	for i := len(s) - 1; i > 0; i-- {
		starts := strings.IndexByte(unitMarks, s[i]) >= 0 || i == lineEnd
		if !starts && s[i] == ' ' {
			next, _, _ := strings.Cut(s[i+1:], " ")
			starts = next == "-" || startsUnit(next)
		}
		if starts {
			cuts = append(cuts, UnitCut{strings.TrimSpace(s[:i]), strings.TrimSpace(s[i:])})
		}
	}
	return cuts
}

// startsUnit reports whether a word can start a unit with no comma or bracket before it.
func startsUnit(word string) bool {
	parts := cell.Words(word)
	if len(parts) == 0 {
		return false
	}
	dated := strings.ContainsFunc(word, cell.IsDigit) && unit.Parse(word) == unit.Unit{}
	return parts[0] == "в" || dated || unit.Starts(word) || !strings.ContainsFunc(parts[0], unicode.IsLetter)
}

var brackets = strings.NewReplacer("(", "", ")", "", "[", "", "]", "")

// BareUnit is a unit without the marks that set it apart from a name.
func BareUnit(s string) string {
	s = strings.Trim(s, ",;: ")
	if s != "" && strings.ContainsAny(s[:1], "([)]") {
		return strings.Trim(brackets.Replace(s), ", ")
	}
	return s
}

// SideOf is the side of a qualifier, in the schema's terms.
func SideOf(side unit.Side) schema.Bound {
	return [...]schema.Bound{unit.AtLeast: schema.Lower, unit.AtMost: schema.Upper}[side]
}

// IsInitial tells a lone letter that may as well end a name, as in "Shop S" or "Lathe (H)".
func IsInitial(tail string) bool {
	return utf8.RuneCountInString(BareUnit(tail)) == 1 && unicode.IsLetter([]rune(BareUnit(tail))[0]) && !strings.HasPrefix(tail, ",")
}
