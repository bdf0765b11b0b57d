package draw

import (
	"cmp"
	"fmt"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/sheet"
)

// The colours, as RGB. They are fixed, so that a workbook's theme cannot make a sheet unreadable.
const (
	ink       = "000000"
	white     = "FFFFFF"
	navy      = "1F3864"
	grey      = "707070"
	hairline  = "D9D9D9"
	paleBlue  = "DDE5F1"
	linkBlue  = "0B57B0"
	paleAmber = "FFF2CC"
	green     = "1B6B2F"
	paleGreen = "DDF0DD"
	red       = "A61C1C"
	paleRed   = "FBDDDD"
)

// swatches fill the Gantt view, and bars colour the series of a chart.
var (
	swatches = [sheet.Swatches]string{"BDD7EE", "F8CBAD", "C6E0B4", "FFE699", "D9C3E9", "B4E3DF",
		"F4C2D7", "D6D0B8", "C9CFF5", "E4F0A8", "F5B7B1", "D0D7DE"}
	bars = [...]string{"2F5597", "ED9B40", "5B9E6B", "C0504D", "8064A2", "4BACC6",
		"B5A642", "D97BA6", "7F7F7F", "8FAADC", "8C5A3C", "A9D18E"}
)

// tabColours tell the sheets' readers apart.
var tabColours = [...]string{navy, "5B9E6B", "ED9B40", "8C5A3C", "8064A2", grey}

// bodySize is the size of ordinary text, in points. Widths and heights assume it.
const bodySize = 11

// look is how a role is drawn. Blank fields are those of plain text.
type look struct {
	size                 int
	bold, underline      bool
	colour, fill         string
	above, below         string // colours of the rules
	horizontal, vertical string
	sides                string // colour of the rules on the left and right
	wrap, indent         bool
}

var looks = [sheet.Swatch]look{
	sheet.Plain:       {},
	sheet.Title:       {size: 16, bold: true, colour: navy},
	sheet.Subtitle:    {colour: grey, wrap: true},
	sheet.Section:     {size: 12, bold: true, colour: navy},
	sheet.Note:        {size: 10, colour: grey, vertical: "top", wrap: true},
	sheet.Prose:       {vertical: "top", wrap: true},
	sheet.Header:      {bold: true, colour: navy, fill: paleBlue, below: navy, sides: white, horizontal: "left", wrap: true},
	sheet.Body:        {below: hairline, vertical: "center"},
	sheet.BodyWrapped: {below: hairline, vertical: "center", wrap: true},
	sheet.Muted:       {below: hairline, vertical: "center", colour: grey},
	sheet.Linked:      {below: hairline, vertical: "center", colour: linkBlue, underline: true},
	sheet.Marked:      {below: hairline, vertical: "center", fill: paleAmber},
	sheet.Good:        {below: hairline, vertical: "center", colour: green, bold: true},
	sheet.Bad:         {below: hairline, vertical: "center", colour: red, bold: true},
	sheet.Total:       {bold: true, above: navy, vertical: "center"},
	sheet.Headline:    {size: 16, bold: true, colour: navy, below: hairline, vertical: "center"},
}

func lookOf(style sheet.Style) look {
	var l look
	if style.Role < sheet.Swatch {
		l = looks[style.Role]
	} else {
		l = look{size: 9, fill: swatches[style.Role-sheet.Swatch], below: white, sides: white, horizontal: "center", vertical: "center", wrap: true}
	}
	switch {
	case style.Role >= sheet.Swatch:
	case style.Format == sheet.Indented:
		l.horizontal, l.indent = "left", true
	case style.Format == sheet.FlushRight:
		l.horizontal = "right"
	case style.Format == sheet.Centred:
		l.horizontal = "center"
	}
	return l
}

// numberFormat is one that every program knows by its id, or else a code. The id
// then stands in for the code in a workbook that has no room for it.
type numberFormat struct {
	id   int
	code string
}

var numberFormats = [...]numberFormat{
	sheet.General:    {id: 0},
	sheet.Whole:      {id: 3},
	sheet.Decimals2:  {id: 4},
	sheet.Decimals4:  {code: "#,##0.0000"},
	sheet.Decimals6:  {code: "#,##0.000000"},
	sheet.Percent:    {id: 10, code: "#,##0.0%"},
	sheet.Scientific: {id: 11},
	sheet.Clock:      {id: 46, code: "[h]:mm"},
	sheet.Indented:   {id: 0},
	sheet.FlushRight: {id: 0},
	sheet.Centred:    {id: 0},
}

// when is xml if the condition holds.
func when(condition bool, xml string) string {
	if condition {
		return xml
	}
	return ""
}

func (l look) font() string {
	return fmt.Sprintf(`<font>%s%s<sz val="%d"/><color rgb="FF%s"/><name val="Calibri"/><family val="2"/></font>`,
		when(l.bold, "<b/>"), when(l.underline, "<u/>"), cmp.Or(l.size, bodySize), cmp.Or(l.colour, ink))
}

func (l look) pattern() string {
	if l.fill == "" {
		return noFill
	}
	return `<fill><patternFill patternType="solid"><fgColor rgb="FF` + l.fill + `"/><bgColor indexed="64"/></patternFill></fill>`
}

// border names the sides as the workbook's dialect does.
func (l look) border(dialect ooxml.Dialect) string {
	rule := func(side, colour string) string {
		return when(colour != "", "<"+side+` style="thin"><color rgb="FF`+colour+`"/></`+side+">")
	}
	return "<border>" + rule(dialect.Left, l.sides) + rule(dialect.Right, l.sides) + rule("top", l.above) + rule("bottom", l.below) + "</border>"
}

func (l look) alignment() string {
	attrs := when(l.horizontal != "", ` horizontal="`+l.horizontal+`"`) +
		when(l.vertical != "", ` vertical="`+l.vertical+`"`) + when(l.wrap, ` wrapText="1"`) + when(l.indent, ` indent="1"`)
	return when(attrs != "", "<alignment"+attrs+"/>")
}

// highlight is a conditional style.
func highlight(colour, fill string) string {
	return `<dxf><font><color rgb="FF` + colour + `"/></font><fill><patternFill><bgColor rgb="FF` + fill + `"/></patternFill></fill></dxf>`
}
