package draw

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"kantor/internal/domain"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml/markup"
)

// The built-in number formats of input cells.
const (
	twoDecimalsFormat = 4
	percentFormat     = 10
	dateFormat        = 14
	timeFormat        = 46
	textFormat        = 49
)

// Typist writes the cells of an input sheet as a user would have typed them: plain, with only the formats that carry meaning.
type Typist struct {
	Styles *Styles
	// Epoch is what the dates of a Grid have more than the workbook's own.
	Epoch float64

	known map[typedStyle]string
}

type typedStyle struct {
	format                      numberFormat
	bold, struck, quoted, right bool
}

// Heading says whether a cell heads a column, and of what.
type Heading uint8

// A header is bold, and is set to the side of what stands under it.
const (
	NoHeading Heading = iota
	OverTexts
	OverNumbers
)

// AppendCell adds a cell's XML.
func (t *Typist) AppendCell(b []byte, row int32, cell grid.Cell, caption grid.Caption, heading Heading) []byte {
	b = domain.AppendAddress(append(b, `<c r="`...), int(row), int(cell.Column))
	b = append(append(b, `" s="`...), t.style(cell, caption, heading)...)
	if cell.Kind == grid.Date {
		cell.Number -= t.Epoch
	}
	kind, content := Stored(cell, false)
	if kind != "n" {
		b = append(append(b, `" t="`...), kind...)
	}
	return append(append(append(b, `">`...), content...), "</c>"...)
}

// Stored is a cell's type and content as a file has them, in full precision. The value of a formula stores its text in another way.
func Stored(cell grid.Cell, ofFormula bool) (kind, content string) {
	switch {
	case cell.Kind == grid.Uncalculated:
		return "n", ""
	case cell.Kind == grid.Error:
		return "e", "<v>" + markup.Escape(cell.Text) + "</v>"
	case cell.Kind == grid.Text && !ofFormula:
		return "inlineStr", `<is><t xml:space="preserve">` + markup.Escape(cell.Text) + "</t></is>"
	case cell.Kind == grid.Text, cell.Kind == grid.Blank:
		return "str", "<v>" + markup.Escape(cell.Text) + "</v>"
	case cell.Kind == grid.Bool:
		kind = "b"
	default:
		kind = "n"
	}
	return kind, "<v>" + strconv.FormatFloat(cell.Number+0, 'G', -1, 64) + "</v>"
}

// isLong is true of a figure whose decimals would fill its column, and that shows well enough without them.
func isLong(number float64) bool {
	const mostShown = 6
	_, decimals, _ := strings.Cut(strconv.FormatFloat(number, 'f', -1, 64), ".")
	return math.Abs(number) >= 1 && len(decimals) > mostShown
}

func (t *Typist) style(cell grid.Cell, caption grid.Caption, heading Heading) string {
	style := typedStyle{bold: heading != NoHeading, right: heading == OverNumbers, struck: cell.Marks.Has(grid.Struck)}
	switch {
	case cell.Kind == grid.Date:
		style.format.id = dateFormat
	case cell.Kind == grid.Time:
		style.format.id = timeFormat
	case cell.Kind == grid.Text:
		// Either keeps a text from turning into a number or a formula when it is edited.
		style.quoted = strings.IndexAny(cell.Text, "=+-@'") == 0
		if strings.HasPrefix(cell.Text, "0") {
			style.format.id = textFormat
		}
	case cell.Marks.Has(grid.Captioned):
		shown := `"` + when(caption.Text != "", " ") + strings.ReplaceAll(caption.Text, `"`, "") + `"`
		code := "#,##0.0#####" + strings.Repeat(",", caption.Thousands) + when(cell.Percent, "%") + shown
		if id, there := t.Styles.formatIDs[code]; there {
			style.format.id = id
		} else {
			style.format.code = markup.Escape(code)
		}
	case cell.Percent:
		style.format = numberFormat{id: percentFormat, code: "0.0#########%"}
	case isLong(cell.Number) && !t.Styles.Unrounded:
		style.format.id = twoDecimalsFormat
	}
	if t.known[style] == "" {
		if t.known == nil {
			t.known = map[typedStyle]string{}
		}
		font := 0
		if style.bold || style.struck {
			font = t.Styles.fontID("<font>" + when(style.bold, "<b/>") + when(style.struck, "<strike/>") + `<sz val="11"/><name val="Calibri"/></font>`)
		}
		t.known[style] = strconv.Itoa(t.Styles.cells.find(fmt.Sprintf(
			`<xf numFmtId="%d" fontId="%d" fillId="0" borderId="0" xfId="0"%s applyNumberFormat="1" applyFont="1" applyAlignment="1">%s</xf>`,
			t.Styles.formatID(style.format), font, when(style.quoted, ` quotePrefix="1"`), when(style.right, `<alignment horizontal="right"/>`))))
	}
	return t.known[style]
}
