// Package draw turns a sheet.Sheet into the XML of a workbook's parts: the
// worksheet, its charts, and the styles that they need. Excel rejects a part
// whose elements are out of the schema's order, so each is written in that order.
// A sheet that goes into no user's file is drawn by Book, with excelize.
package draw

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strings"
	"sync"

	"gonum.org/v1/gonum/floats"

	"kantor/internal/domain"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// Excel's limits.
const (
	mostLinks    = 65530
	mostBreaks   = 1023
	widestColumn = 255
	tallestRow   = 409
)

// chunk is how much XML is gathered before it is written out.
const chunk = 128 << 10

// buffers have room for a chunk and the row that overfills it.
var buffers = sync.Pool{New: func() any { return new([2 * chunk]byte) }}

// Pen draws the sheets of one workbook, one after another.
type Pen struct {
	Styles  *Styles
	Dialect ooxml.Dialect
}

// Worksheet writes a sheet's part. Only the workbook's active sheet may be
// selected: Excel types into all selected sheets at once.
// lists are the relations to the parts of its Lists.
func (p *Pen) Worksheet(w io.Writer, s *sheet.Sheet, frame ooxml.Frame, selected bool, lists ...string) error {
	buffer := buffers.Get().(*[2 * chunk]byte)
	defer buffers.Put(buffer)
	cells := cellWriter{styles: p.Styles, buf: buffer[:0]}
	started := false
	// The head can state the sheet's extent only if all rows fit in the first chunk.
	flush := func(extent string) error {
		if !started {
			started = true
			if _, err := io.WriteString(w, p.head(s, frame, selected, extent)); err != nil {
				return err
			}
		}
		_, err := w.Write(cells.buf)
		cells.buf = cells.buf[:0]
		return err
	}
	for row := range s.Rows {
		err := cells.row(row)
		if err == nil && len(cells.buf) >= chunk {
			err = flush("")
		}
		if err != nil {
			return fmt.Errorf("drawing row %d of %s: %w", cells.number, s.Name, err)
		}
	}
	extent := string(appendArea(nil, sheet.Area{Top: 1, Left: 1, Bottom: max(1, cells.lastRow), Right: max(1, cells.columns)}))
	cells.buf = p.appendTail(cells.buf, s, frame, extent)
	cells.buf = append(appendListLinks(cells.buf, lists), "</worksheet>"...)
	return flush(extent)
}

func (p *Pen) head(s *sheet.Sheet, frame ooxml.Frame, selected bool, extent string) string {
	var b strings.Builder
	fmt.Fprintf(&b, `%s<worksheet xmlns="%s" xmlns:r="%s"><sheetPr codeName="%s"><tabColor rgb="FF%s"/><pageSetUpPr fitToPage="1"/></sheetPr>%s`,
		markup.Declaration, p.Dialect.Main, p.Dialect.Relations, markup.Escape(frame.CodeName), tabColours[s.Colour%len(tabColours)], when(extent != "", `<dimension ref="`+extent+`"/>`))
	fmt.Fprintf(&b, `<sheetViews><sheetView showGridLines="0"%s workbookViewId="0">%s</sheetView></sheetViews><sheetFormatPr defaultRowHeight="15"%s/>`,
		when(selected, ` tabSelected="1"`), pane(s.FreezeRows, s.FreezeColumns), when(s.Folds, ` outlineLevelRow="1"`))
	b.WriteString(when(len(s.Widths) > 0, "<cols>"))
	scale := p.Styles.widthScale()
	for first, last := 0, 0; first < len(s.Widths); first = last {
		for last++; last < len(s.Widths) && s.Widths[last] == s.Widths[first]; {
			last++
		}
		// A width of zero would hide the column.
		width := min(widestColumn, max(0.5, math.Round(100*scale*s.Widths[first])/100))
		fmt.Fprintf(&b, `<col min="%d" max="%d" width="%g" customWidth="1"/>`, first+1, last, width)
	}
	b.WriteString(when(len(s.Widths) > 0, "</cols>") + "<sheetData>")
	return b.String()
}

// activePane is the part of the window that scrolls, or "" if nothing is frozen.
func activePane(rows, columns int) string {
	switch {
	case rows == 0 && columns == 0:
		return ""
	case columns == 0:
		return "bottomLeft"
	case rows == 0:
		return "topRight"
	}
	return "bottomRight"
}

func pane(rows, columns int) string {
	active := activePane(rows, columns)
	if active == "" {
		return ""
	}
	return fmt.Sprintf(`<pane%s%s topLeftCell="%s" activePane="%s" state="frozen"/><selection pane="%[4]s" activeCell="%[3]s" sqref="%[3]s"/>`,
		when(columns > 0, fmt.Sprintf(` xSplit="%d"`, columns)), when(rows > 0, fmt.Sprintf(` ySplit="%d"`, rows)),
		domain.AppendAddress(nil, rows+1, columns+1), active)
}

func (p *Pen) appendTail(b []byte, s *sheet.Sheet, frame ooxml.Frame, extent string) []byte {
	b = append(b, "</sheetData>"+when(frame.Protection != "", "<sheetProtection"+frame.Protection+"/>")...)
	b = appendMerges(b, s.Merges)
	b = p.appendVerdicts(b, s.Verdicts)
	b = appendLinks(b, s.Links[:min(len(s.Links), mostLinks)])
	header := when(s.Unprinted != "", "<oddHeader>"+markup.Escape("&C"+s.Unprinted)+"</oddHeader>")
	b = fmt.Appendf(b, `<pageMargins left="0.6" right="0.6" top="0.7" bottom="0.8" header="0.3" footer="0.4"/>`+
		`<pageSetup paperSize="9" fitToWidth="%d" fitToHeight="%d" orientation="%s"/><headerFooter>%s<oddFooter>%s</oddFooter></headerFooter>`,
		pagesAcross(s), pagesDown(s), orientation(s), header, markup.Escape(frame.Footer))
	b = appendBreaks(b, s.Breaks[:min(len(s.Breaks), mostBreaks)])
	// Codes that look like numbers, and formulas unlike their neighbours, are meant: no green corners.
	b = fmt.Appendf(b, `<ignoredErrors><ignoredError sqref="%s" twoDigitTextYear="1" numberStoredAsText="1" formula="1" formulaRange="1"/></ignoredErrors>`, extent)
	b = append(b, when(frame.Drawing != "", `<drawing r:id="`+markup.Escape(frame.Drawing)+`"/>`)+
		when(frame.Notes != "", `<legacyDrawing r:id="`+markup.Escape(frame.Notes)+`"/>`)...)
	return b
}

func orientation(s *sheet.Sheet) string {
	if s.Landscape {
		return "landscape"
	}
	return "portrait"
}

// pagesAcross is the fewest printed pages over which a sheet stays legible.
func pagesAcross(s *sheet.Sheet) int {
	const widestPage = 260
	return cmp.Or(s.PagesAcross, max(1, int(math.Ceil(floats.Sum(s.Widths[:cmp.Or(s.PrintedColumns, len(s.Widths))])/widestPage))))
}

// pagesDown is the printed pages that a sheet's height is shrunk to, or zero for as many as it takes.
func pagesDown(s *sheet.Sheet) int {
	if s.OnePage {
		return 1
	}
	return 0
}

// PrintArea refers to the part of a sheet that is printed, or is "" for all of it.
func PrintArea(s *sheet.Sheet) string {
	if s.Unprinted != "" {
		// No setting leaves a visible sheet out, so its print area is a blank cell, well clear of any long title.
		// LibreOffice passes over such a page. Excel may print it, so its page header says why it is blank.
		const margin = 20
		column := min(len(s.Widths)+margin, grid.MaxColumns)
		return Reference(s.Name, absolute(sheet.Area{Top: 1, Left: column, Bottom: 1, Right: column}))
	}
	if s.PrintedRows == 0 {
		return ""
	}
	return Reference(s.Name, absolute(sheet.Area{Top: 1, Left: 1, Bottom: s.PrintedRows, Right: cmp.Or(s.PrintedColumns, max(1, len(s.Widths)))}))
}

// PrintTitles refers to what is repeated on each printed page, or is "".
func PrintTitles(s *sheet.Sheet) string {
	if s.Unprinted != "" {
		return ""
	}
	var titles []string
	if pagesAcross(s) > 1 {
		last := string(domain.AppendColumn(nil, max(1, s.NameColumns)))
		titles = append(titles, Reference(s.Name, "$A:$"+last))
	}
	if s.HeaderRow > 0 {
		titles = append(titles, Reference(s.Name, fmt.Sprintf("$%d:$%[1]d", s.HeaderRow)))
	}
	return strings.Join(titles, ",")
}

func appendMerges(b []byte, merges []sheet.Area) []byte {
	if len(merges) == 0 {
		return b
	}
	b = fmt.Appendf(b, `<mergeCells count="%d">`, len(merges))
	for _, area := range merges {
		b = append(appendArea(append(b, `<mergeCell ref="`...), area), `"/>`...)
	}
	return append(b, "</mergeCells>"...)
}

func (p *Pen) appendVerdicts(b []byte, areas []sheet.Area) []byte {
	if len(areas) == 0 {
		return b
	}
	b = append(b, `<conditionalFormatting sqref="`...)
	for i, area := range areas {
		b = appendArea(append(b, when(i > 0, " ")...), area)
	}
	const rule = `<cfRule type="cellIs" dxfId="%d" priority="%d" operator="equal"><formula>"%s"</formula></cfRule>`
	b = fmt.Appendf(b, `">`+rule, p.Styles.highlights.find(highlight(green, paleGreen)), 1, "PASS")
	return fmt.Appendf(b, rule+"</conditionalFormatting>", p.Styles.highlights.find(highlight(red, paleRed)), 2, "FAIL")
}

func appendLinks(b []byte, links []sheet.Link) []byte {
	if len(links) == 0 {
		return b
	}
	b = append(b, "<hyperlinks>"...)
	for _, link := range links {
		b = domain.AppendAddress(append(b, `<hyperlink ref="`...), link.Row, link.Column)
		b = append(markup.AppendEscaped(append(b, `" location="`...), Reference(link.Sheet, link.Cell)), `"/>`...)
	}
	return append(b, "</hyperlinks>"...)
}

func appendBreaks(b []byte, rows []int) []byte {
	if len(rows) == 0 {
		return b
	}
	b = fmt.Appendf(b, `<rowBreaks count="%d" manualBreakCount="%[1]d">`, len(rows))
	for _, row := range rows {
		b = fmt.Appendf(b, `<brk id="%d" max="%d" man="1"/>`, row, grid.MaxColumns-1)
	}
	return append(b, "</rowBreaks>"...)
}
