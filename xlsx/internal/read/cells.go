package read

import (
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
)

// isBlank reports whether a cell shows nothing.
func isBlank(c grid.Cell) bool {
	return c.Kind == grid.Blank || c.Kind == grid.Text && !startsPlainly(c.Text) && spell.Tidy(c.Text) == ""
}

// isDash reports whether a cell has only the dash that stands for nothing.
func isDash(c grid.Cell) bool {
	if c.Kind != grid.Text || startsPlainly(c.Text) {
		return false
	}
	folded := spell.Fold(c.Text)
	return folded != "" && strings.Trim(folded, "- ") == ""
}

func startsPlainly(s string) bool {
	first, _ := utf8.DecodeRuneInString(s)
	return unicode.IsLetter(first) || isDigit(first)
}

func isNothing(c grid.Cell) bool { return isBlank(c) || isDash(c) }

func isZero(c grid.Cell) bool { return isNothing(c) || c.Kind == grid.Number && c.Number == 0 }

func isFigure(c grid.Cell) bool {
	_, ok := roughFigure(c)
	return ok
}

// roughFigure is a cell's number, for telling the layout of a sheet. It takes a doubtful mark for a decimal one.
func roughFigure(c grid.Cell) (float64, bool) {
	if c.Kind == grid.Text {
		n, ok := parseNumeral(c.Text)
		return n.value, ok
	}
	return c.Number, c.Kind == grid.Number || c.Kind == grid.Time
}

// shownDigits is how many digits of a number a spreadsheet keeps.
const shownDigits = 15

// asShown rounds a number to those digits.
func asShown(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', shownDigits-1, 64), 64)
	return rounded
}

// rawText is a cell as a name: its text, or the digits of a numeric code.
func rawText(c grid.Cell) string {
	switch c.Kind {
	case grid.Text:
		return c.Text
	case grid.Number:
		return plain(asShown(c.Number))
	case grid.Bool:
		return strings.ToUpper(strconv.FormatBool(c.Number != 0))
	default:
		return ""
	}
}

func textOf(c grid.Cell) string { return spell.Tidy(rawText(c)) }

// plain writes a number with no separators of thousands.
func plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }
