// Package cell says what one cell shows: nothing, a word or a number, however it was typed.
package cell

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
)

// Counts reports whether a cell is a figure that a reader of the sheet would see. A code such as 0042 is none.
func Counts(c grid.Cell) bool {
	if c.Kind == grid.Text {
		return strings.ContainsFunc(c.Text, IsDigit) && IsFigure(c) && (len(c.Text) < 2 || c.Text[0] != '0' || !AllDigits(c.Text))
	}
	return c.Kind == grid.Number || c.Kind == grid.Time
}

// IsYear tells the one figure that a title may have without being data.
func IsYear(c grid.Cell) bool {
	x, _ := Rough(c)
	return x == math.Trunc(x) && 1950 <= x && x <= 2100
}

// IsBlank reports whether a cell shows nothing.
func IsBlank(c grid.Cell) bool {
	return c.Kind == grid.Blank || c.Kind == grid.Text && !startsPlainly(c.Text) && spell.Tidy(c.Text) == ""
}

// IsDash reports whether a cell has only the dash that stands for nothing.
func IsDash(c grid.Cell) bool {
	if c.Kind != grid.Text || startsPlainly(c.Text) {
		return false
	}
	folded := spell.Fold(c.Text)
	return folded != "" && strings.Trim(folded, "- ") == ""
}

func startsPlainly(s string) bool {
	first, _ := utf8.DecodeRuneInString(s)
	return unicode.IsLetter(first) || IsDigit(first)
}

// IsNothing reports whether a cell is blank or has only a dash.
func IsNothing(c grid.Cell) bool { return IsBlank(c) || IsDash(c) }

// IsFilled is the opposite of IsNothing.
func IsFilled(c grid.Cell) bool { return !IsNothing(c) }

// IsWords reports whether a cell is filled with something other than a figure that Counts.
func IsWords(c grid.Cell) bool { return !IsNothing(c) && !Counts(c) }

// AnyIn reports whether some cell of some rows passes a test.
func AnyIn(rows []grid.Row, test func(grid.Cell) bool) bool {
	return slices.ContainsFunc(rows, func(row grid.Row) bool { return slices.ContainsFunc(row.Cells, test) })
}

// IsZero reports whether a cell has 0, or nothing.
func IsZero(c grid.Cell) bool { return IsNothing(c) || c.Kind == grid.Number && c.Number == 0 }

// IsFigure reports whether a cell holds a number, even one typed as text.
func IsFigure(c grid.Cell) bool {
	_, ok := Rough(c)
	return ok
}

// Rough is a cell's number, for telling the layout of a sheet. It takes a doubtful mark for a decimal one.
func Rough(c grid.Cell) (float64, bool) {
	if c.Kind == grid.Text {
		n, ok := ParseNumeral(c.Text)
		return n.Value, ok
	}
	return c.Number, c.Kind == grid.Number || c.Kind == grid.Time
}

// ShownDigits is how many digits of a number a spreadsheet keeps.
const ShownDigits = 15

// AsShown rounds a number to those digits.
func AsShown(x float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', ShownDigits-1, 64), 64)
	return rounded
}

// RawText is a cell as a name: its text, or the digits of a numeric code.
func RawText(c grid.Cell) string {
	switch c.Kind {
	case grid.Text:
		return c.Text
	case grid.Number:
		return Plain(AsShown(c.Number))
	case grid.Bool:
		return strings.ToUpper(strconv.FormatBool(c.Number != 0))
	default:
		return ""
	}
}

// Text is a cell as a name, with its spaces tidied.
func Text(c grid.Cell) string { return spell.Tidy(RawText(c)) }

// Plain writes a number with no separators of thousands.
func Plain(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

// IsPercent reports whether a cell shows a per cent sign.
func IsPercent(c grid.Cell) bool {
	n, _ := ParseNumeral(c.Text)
	return c.Percent || n.Percent
}

// IsDitto tells the marks that stand for the name above.
func IsDitto(c grid.Cell) bool {
	const longest = 12
	if c.Kind != grid.Text || len(c.Text) > longest || startsPlainly(c.Text) && c.Text != "то же" && c.Text != "ditto" {
		return false
	}
	return slices.Contains([]string{`"`, "''", "//", "〃", "то же", "ditto"}, strings.Trim(spell.Fold(c.Text), "- "))
}

// Value is a cell with its row. In a merged area it is the first cell, which holds the value.
type Value struct {
	grid.Cell
	Row int32
}

// At is the value of a cell of a grid.
func At(g *grid.Grid, row, column int32) Value { return Value{g.Row(row).Cell(column), row} }

// AddsUp allows for a total that was rounded and typed.
func AddsUp(total, sum float64) bool {
	const slack = 0.002
	return math.Abs(total-sum) <= slack*math.Abs(total)+1e-9
}

// LongestHeader is the most bytes of a text that can be a header.
const LongestHeader = 300

// NearestWhole removes the rounding that arithmetic leaves on a whole number.
func NearestWhole(x float64) float64 {
	const rounding = 1e-9
	if whole := math.Round(x); math.Abs(x-whole) <= rounding {
		return whole
	}
	return x
}

// Padded is a number as a grid.Look.Mask shows it. It is "" if the mask adds nothing but the decimals of a whole number.
func Padded(x float64, mask string) string {
	const digit = string(grid.Digit)
	digits := Plain(AsShown(x))
	if mask == "" || x < 0 {
		return ""
	}
	shown := []byte(mask)
	if whole, fraction, split := strings.Cut(mask, "."); split && !strings.Contains(fraction, ".") && strings.HasSuffix(whole, digit) && strings.HasPrefix(fraction, digit) {
		_, decimals, _ := strings.Cut(digits, ".")
		missing := strings.Count(fraction, digit) - len(decimals)
		if decimals == "" || missing < 0 {
			return ""
		}
		digits = strings.Replace(digits, ".", "", 1) + strings.Repeat("0", missing)
	} else if !AllDigits(digits) {
		return ""
	}
	// The digits fill their places from the right, and the first place takes all that are left.
	first := strings.Index(mask, digit)
	digits = strings.Repeat("0", max(0, strings.Count(mask, digit)-len(digits))) + digits
	for i := len(shown) - 1; i > first; i-- {
		if shown[i] == grid.Digit {
			shown[i], digits = digits[len(digits)-1], digits[:len(digits)-1]
		}
	}
	if text := mask[:first] + digits + string(shown[first+1:]); text != Plain(AsShown(x)) {
		return text
	}
	return ""
}

var (
	crosses   = Set("x|х|×|✕|✗|✘|xx|xxx|хх|ххх|***|na|n a|н д|nil|none|closed|impossible|unavailable|отсутствует|недоступно|маршрута нет|закрыт|невозможно")
	negations = Set("no|not|нет|не")
)

// IsRefusal tells a cross, or a few words that start with a no: what people type where a pair does not exist.
func IsRefusal(c grid.Cell) bool {
	const mostWords = 3
	if c.Kind != grid.Text || len(c.Text) > LongestHeader || strings.ContainsFunc(c.Text, IsDigit) {
		return false
	}
	key := Key(c.Text)
	parts := strings.Fields(key)
	// "No cost" and "no limit" say that the pair does exist.
	return crosses[key] || len(parts) > 0 && len(parts) <= mostWords && negations[parts[0]] && (len(parts) == 1 || !HasWord(key, gratis))
}

var gratis = Set("cost|charge|fee|limit|затрат|платы|ограничено|ограничений|ограничения")
