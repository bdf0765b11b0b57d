package draw

import (
	"cmp"
	"errors"
	"html"
	"io"
	"math"

	"github.com/xuri/excelize/v2"

	"kantor/internal/domain"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// mostBookLinks is far below Excel's limit, since excelize goes through all earlier links to add one.
const mostBookLinks = 10000

// Book writes a new workbook of one sheet with excelize, in the looks of the
// result sheets. It draws values, merges and links, whose Sheet is a URL.
func Book(w io.Writer, s *sheet.Sheet, footer string) error {
	b := &book{file: excelize.NewFile(), name: s.Name, styles: map[bookStyle]int{}}
	b.keep(b.file.SetSheetName(b.file.GetSheetName(0), s.Name))
	b.keep(b.file.SetDocProps(&excelize.DocProperties{Creator: "Kantor"}))
	b.drawCells(s)
	for _, area := range s.Merges {
		b.keep(b.file.MergeCell(b.name, cellName(area.Top, area.Left), cellName(area.Bottom, area.Right)))
	}
	for _, link := range s.Links[:min(len(s.Links), mostBookLinks)] {
		b.keep(b.file.SetCellHyperLink(b.name, cellName(link.Row, link.Column), link.Sheet, "External"))
	}
	b.setView(s)
	b.setPage(s, footer)
	if b.err == nil {
		b.err = b.file.Write(w)
	}
	return errors.Join(b.err, b.file.Close())
}

// book is a new workbook being drawn. It keeps its first error.
type book struct {
	file   *excelize.File
	name   string
	styles map[bookStyle]int
	err    error
}

// bookStyle is a style, with whether its cell must stay text when it is edited.
type bookStyle struct {
	sheet.Style
	text bool
}

func (b *book) keep(err error) { b.err = cmp.Or(b.err, err) }

func cellName(row, column int) string { return string(domain.AppendAddress(nil, row, column)) }

func (b *book) drawCells(s *sheet.Sheet) {
	extent := sheet.Area{Top: 1, Left: 1, Right: 1}
	for row := range s.Rows {
		extent.Bottom, extent.Right = extent.Bottom+1, max(extent.Right, len(row.Cells))
		if row.Height > 0 {
			b.keep(b.file.SetRowHeight(b.name, extent.Bottom, min(row.Height, tallestRow)))
		}
		for i := range row.Cells {
			c, at := &row.Cells[i], cellName(extent.Bottom, i+1)
			switch c.Type {
			case sheet.Text:
				// excelize escapes a shared string for XML, but leaves the _xHHHH_ codes to its caller.
				b.keep(b.file.SetCellStr(b.name, at, html.UnescapeString(markup.Escape(c.Text))))
			case sheet.Number:
				b.keep(b.file.SetCellFloat(b.name, at, c.Number, -1, 64))
			case sheet.Empty:
			}
			b.keep(b.file.SetCellStyle(b.name, at, at, b.style(bookStyle{c.Style, looksLikeFormula(c)})))
		}
	}
	cells := string(appendArea(nil, extent))
	b.keep(b.file.SetSheetDimension(b.name, cells))
	b.keep(b.file.AddIgnoredErrors(b.name, cells, excelize.IgnoredErrorsNumberStoredAsText))
}

func (b *book) style(key bookStyle) int {
	const textFormat = 49
	if id, known := b.styles[key]; known {
		return id
	}
	l, format := lookOf(key.Style), numberFormats[key.Format]
	style := &excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: float64(cmp.Or(l.size, bodySize)), Bold: l.bold, Color: cmp.Or(l.colour, ink), Underline: when(l.underline, "single")},
		Alignment: &excelize.Alignment{Horizontal: l.horizontal, Vertical: l.vertical, WrapText: l.wrap},
		NumFmt:    format.id,
	}
	if key.text {
		style.NumFmt = textFormat
	} else if format.code != "" {
		style.CustomNumFmt = &format.code
	}
	if l.indent {
		style.Alignment.Indent = 1
	}
	if l.fill != "" {
		style.Fill = excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{l.fill}}
	}
	for _, rule := range [][2]string{{"left", l.sides}, {"right", l.sides}, {"top", l.above}, {"bottom", l.below}} {
		if side, colour := rule[0], rule[1]; colour != "" {
			style.Border = append(style.Border, excelize.Border{Type: side, Color: colour, Style: 1})
		}
	}
	id, err := b.file.NewStyle(style)
	b.keep(err)
	b.styles[key] = id
	return id
}

func (b *book) setView(s *sheet.Sheet) {
	for i, width := range s.Widths {
		column := string(domain.AppendColumn(nil, i+1))
		b.keep(b.file.SetColWidth(b.name, column, column, min(widestColumn, math.Round(100*width)/100)))
	}
	b.keep(b.file.SetSheetView(b.name, 0, &excelize.ViewOptions{ShowGridLines: new(false)}))
	if active := activePane(s.FreezeRows, s.FreezeColumns); active != "" {
		first := cellName(s.FreezeRows+1, s.FreezeColumns+1)
		b.keep(b.file.SetPanes(b.name, &excelize.Panes{
			Freeze: true, XSplit: s.FreezeColumns, YSplit: s.FreezeRows, TopLeftCell: first, ActivePane: active,
			Selection: []excelize.Selection{{Pane: active, ActiveCell: first, SQRef: first}},
		}))
	}
}

func (b *book) setPage(s *sheet.Sheet, footer string) {
	const a4 = 9
	b.keep(b.file.SetSheetProps(b.name, &excelize.SheetPropsOptions{FitToPage: new(true), TabColorRGB: new("FF" + navy)}))
	b.keep(b.file.SetPageLayout(b.name, &excelize.PageLayoutOptions{Size: new(a4), Orientation: new(orientation(s)), FitToWidth: new(pagesAcross(s)), FitToHeight: new(0)}))
	b.keep(b.file.SetHeaderFooter(b.name, &excelize.HeaderFooterOptions{OddFooter: footer}))
	if titles := PrintTitles(s); titles != "" {
		b.keep(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: b.name, RefersTo: titles}))
	}
}
