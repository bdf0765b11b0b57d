package splice

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"kantor/model"
	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
)

// Table is all the cells of an input sheet.
type Table struct {
	*grid.Grid
	// Header is the row that is bold and stays in view, or 0.
	Header int32
	// Source, unless nil, is recorded. Its Sheet and its checksum are filled in.
	Source *Import
}

// beforeMerges are the children of a worksheet that precede its merged cells, from its cells on.
var beforeMerges = []string{
	"sheetData", "sheetCalcPr", "sheetProtection", "protectedRanges", "scenarios", "autoFilter", "sortState", "dataConsolidate", "customSheetViews",
}

// replaceCells keeps the sheet itself, with its charts and comments, so that all that refers to it stays right.
func (r *revision) replaceCells(s ooxml.Sheet, t Table, typist *draw.Typist) error {
	root, err := r.withoutCells(s.Part)
	if err != nil {
		return err
	}
	if root.Child("sheetProtection").Flag("sheet") || root.Child("sheetData") == nil {
		return ooxml.Fault("The sheet \"{0}\" is protected. Turn that off (Review > Unprotect Sheet) to let its cells be replaced.",
			"Лист «{0}» защищён. Чтобы заменить его ячейки, снимите защиту (Рецензирование > Снять защиту листа).", s.Name)
	}
	links := r.oldLinks(s.Part)
	if err := r.refitExcelTable(s, links.list, t); err != nil {
		return err
	}
	if slices.ContainsFunc(links.list, isHyperlink) {
		links.drop(isHyperlink)
		links.save()
	}
	// Widths and checks belong to their columns, and stay only if those do.
	old, _ := r.Grid(s.Name)
	sameColumns := slices.EqualFunc(old.Row(t.Header).Cells, t.Row(t.Header).Cells, func(a, b grid.Cell) bool { return a.Text == b.Text && a.Column == b.Column })
	editor := markup.Edit(root)
	for _, child := range root.Children {
		switch child.Name {
		case "mergeCells", "hyperlinks", "autoFilter", "sortState", "rowBreaks":
			editor.Remove(child)
		case "cols", "dataValidations", "conditionalFormatting":
			if !sameColumns {
				editor.Remove(child)
			}
		}
	}
	t.frame(editor, !sameColumns || root.Child("cols") == nil)
	r.writeTable(s.Part, editor, t, typist)
	return nil
}

func isHyperlink(link ooxml.Relation) bool { return link.Kind == "hyperlink" }

// raw is a part as it is stored, or nil if there is none.
func (r *revision) raw(part string) ([]byte, error) {
	f := r.File(part)
	if f == nil {
		return nil, nil
	}
	stream, err := f.Open()
	if err != nil {
		return nil, err
	}
	defer stream.Close()
	const largest = 400 << 20
	if f.UncompressedSize64 > largest {
		return nil, ooxml.Fault("The workbook is too large: unpacked, {0} passes the limit of 400 MB.", "Книга слишком велика: в распакованном виде {0} превышает предел 400 МБ.", part)
	}
	content := bytes.NewBuffer(make([]byte, 0, f.UncompressedSize64+bytes.MinRead))
	_, err = content.ReadFrom(stream)
	return content.Bytes(), err
}

// withoutCells parses all of a worksheet but its cells, of which there may be too many for a tree.
func (r *revision) withoutCells(part string) (*markup.Element, error) {
	content, err := r.raw(part)
	if err != nil {
		return nil, err
	}
	first, last := bytes.Index(content, []byte("sheetData>")), bytes.LastIndex(content, []byte("sheetData>"))
	if first < last {
		cut := slices.Concat(content[:first+len("sheetData>")], content[bytes.LastIndexByte(content[:last], '<'):])
		if root, err := markup.Parse(cut); err == nil {
			return root, nil
		}
	}
	return r.Tree(part)
}

// rowsMark holds the place of the rows in an edited worksheet. No XML can contain it.
const rowsMark = "\x00"

// writeTable packs the rows as they are made, since they may come to hundreds of megabytes.
func (r *revision) writeTable(part string, framed *markup.Editor, t Table, typist *draw.Typist) {
	const bufferSize = 128 << 10
	before, after, _ := bytes.Cut(framed.Bytes(), []byte(rowsMark))
	prefix := framed.Root.Child("sheetData").Prefix
	qualify := strings.NewReplacer("</", "</"+prefix, "<", "<"+prefix)
	r.write(part, func(to io.Writer) error {
		// The buffer keeps its first error for Flush.
		w := bufio.NewWriterSize(to, bufferSize)
		_, _ = w.Write(before)
		var xml []byte
		for _, row := range t.Rows {
			xml = append(strconv.AppendInt(append(xml[:0], `<row r="`...), int64(row.Number), 10), `">`...)
			for _, cell := range row.Cells {
				xml = typist.AppendCell(xml, row.Number, cell, t.Caption(row.Number, cell.Column), t.headingAt(row.Number, cell.Column))
			}
			xml = append(xml, "</row>"...)
			if prefix != "" {
				xml = []byte(qualify.Replace(string(xml)))
			}
			_, _ = w.Write(xml)
		}
		_, _ = w.Write(after)
		return w.Flush()
	})
}

// frame edits a worksheet to suit the table, with rowsMark in place of its cells.
func (t Table) frame(editor *markup.Editor, withWidths bool) {
	root, data := editor.Root, editor.Root.Child("sheetData")
	extent := "A1:" + t.corner().Address()
	if stated := root.Child("dimension"); stated != nil {
		editor.SetAttr(stated, "ref", extent)
	} else {
		editor.Insert(root, `<dimension ref="`+extent+`"/>`, "sheetPr")
	}
	if root.Child("sheetViews") == nil && t.Header > 0 {
		editor.Insert(root, fmt.Sprintf(
			`<sheetViews><sheetView workbookViewId="0"><pane ySplit="%d" topLeftCell="A%d" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>`,
			t.Header, t.Header+1), "sheetPr", "dimension")
	}
	if withWidths {
		editor.Before(data, t.widths())
	}
	editor.Before(data, "<sheetData>"+rowsMark+"</sheetData>")
	editor.Remove(data)
	if len(t.Merges) > 0 {
		var merges strings.Builder
		for _, area := range t.Merges {
			merges.WriteString(`<mergeCell ref="` + areaAddress(area) + `"/>`)
		}
		editor.Insert(root, "<mergeCells>"+merges.String()+"</mergeCells>", beforeMerges...)
	}
}

// headingAt goes by the first filled cell under a header.
func (t Table) headingAt(row, column int32) draw.Heading {
	if row != t.Header {
		return draw.NoHeading
	}
	for _, below := range t.Rows {
		switch kind := below.Cell(column).Kind; {
		case below.Number <= row, kind == grid.Blank:
		case kind == grid.Text:
			return draw.OverTexts
		default:
			return draw.OverNumbers
		}
	}
	return draw.OverTexts
}

func areaAddress(a grid.Area) string {
	return model.Cell{Row: a.Top, Column: a.Left}.Address() + ":" + model.Cell{Row: a.Bottom, Column: a.Right}.Address()
}

// corner is the last row and column that hold anything.
func (t Table) corner() model.Cell {
	last := model.Cell{Row: 1, Column: 1}
	for _, row := range t.Rows {
		last.Row, last.Column = row.Number, max(last.Column, row.Cells[len(row.Cells)-1].Column)
	}
	return last
}

// widths show the texts from the header down, and leave titles to run over.
func (t Table) widths() string {
	const narrowest, widest, letter, margin = 12, 50, 1.15, 2
	longest := make([]int, t.corner().Column)
	for _, row := range t.Rows {
		for _, cell := range row.Cells {
			if row.Number >= t.Header {
				longest[cell.Column-1] = max(longest[cell.Column-1], utf8.RuneCountInString(cell.Text))
			}
		}
	}
	var xml strings.Builder
	for i, letters := range longest {
		fmt.Fprintf(&xml, `<col min="%d" max="%[1]d" width="%.0f" customWidth="1"/>`, i+1, min(widest, max(narrowest, letter*float64(letters)+margin)))
	}
	return "<cols>" + xml.String() + "</cols>"
}
