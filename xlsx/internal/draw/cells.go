package draw

import (
	"errors"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"

	"kantor/internal/domain"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// Excel's limits, in UTF-16 units.
const (
	longestText    = 32767
	longestFormula = 8192
)

var (
	errOffSheet    = errors.New("it does not fit on a worksheet")
	errLongFormula = errors.New("a formula is longer than Excel allows")
)

// cellWriter gathers the XML of rows. Texts are stored in their cells, so the
// workbook's shared strings are never touched.
type cellWriter struct {
	styles *Styles
	buf    []byte
	// number is that of the present row, and lastRow that of the last one with anything in it.
	number, lastRow int
	// columns is the length of the longest row.
	columns int
}

func (w *cellWriter) row(row sheet.Row) error {
	w.number++
	if len(row.Cells) == 0 && row.Height == 0 && !row.Folded {
		return nil
	}
	if w.number > grid.MaxRows || len(row.Cells) > grid.MaxColumns {
		return errOffSheet
	}
	w.columns = max(w.columns, len(row.Cells))
	b := append(strconv.AppendInt(append(w.buf, `<row r="`...), int64(w.number), 10), '"')
	if row.Height > 0 {
		b = append(appendNumber(append(b, ` ht="`...), min(row.Height, tallestRow)), `" customHeight="1"`...)
	}
	b = append(b, when(row.Folded, ` hidden="1" outlineLevel="1"`)...)
	b = append(b, '>')
	next := 0
	for i := range row.Cells {
		c := &row.Cells[i]
		if c.Type == sheet.Empty && c.Formula == "" && c.Style == (sheet.Style{}) {
			continue
		}
		if len(c.Formula) > longestFormula && clip(c.Formula, longestFormula) != c.Formula {
			return errLongFormula
		}
		// Only a cell after a gap needs its address. No two addresses are alike, so they are slow to compress.
		if i == next {
			b = append(b, `<c s="`...)
		} else {
			b = append(domain.AppendAddress(append(b, `<c r="`...), w.number, i+1), `" s="`...)
		}
		b, next = appendContent(append(b, w.styles.index(c.Style, looksLikeFormula(c))...), c), i+1
	}
	b = append(b, "</row>"...)
	w.buf, w.lastRow = b, w.number
	return nil
}

func looksLikeFormula(c *sheet.Cell) bool {
	return c.Type == sheet.Text && c.Formula == "" && len(c.Text) > 1 && strings.IndexByte("=+-@'", c.Text[0]) >= 0
}

// appendContent continues a cell's tag from within its last attribute.
func appendContent(b []byte, c *sheet.Cell) []byte {
	text := ""
	if c.Type == sheet.Text {
		text = clip(c.Text, longestText)
	}
	switch {
	case c.Type == sheet.Number && (math.IsNaN(c.Number) || math.IsInf(c.Number, 0)):
		b = append(appendFormula(append(b, `" t="e">`...), c.Formula), "<v>#NUM!"...)
	case c.Type == sheet.Number:
		b = appendNumber(append(appendFormula(append(b, `">`...), c.Formula), "<v>"...), c.Number)
	case c.Formula != "":
		b = markup.AppendEscaped(append(appendFormula(append(b, `" t="str">`...), c.Formula), "<v>"...), text)
	case text == "":
		return append(b, `"/>`...)
	default:
		b = append(b, `" t="inlineStr"><is><t`...)
		if text[0] <= ' ' || text[len(text)-1] <= ' ' || strings.IndexByte(text, '\n') >= 0 {
			b = append(b, ` xml:space="preserve"`...)
		}
		return append(markup.AppendEscaped(append(b, '>'), text), "</t></is></c>"...)
	}
	return append(b, "</v></c>"...)
}

func appendFormula(b []byte, formula string) []byte {
	if formula == "" {
		return b
	}
	return append(markup.AppendEscaped(append(b, "<f>"...), formula), "</f>"...)
}

// clip cuts s to at most so many UTF-16 units.
func clip(s string, units int) string {
	if len(s) > units {
		for i, r := range s {
			if units -= utf16.RuneLen(r); units < 0 {
				return s[:i]
			}
		}
	}
	return s
}
