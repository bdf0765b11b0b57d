// Package layout turns a page described as data, a title over tables of
// declared columns, into sheets to draw.
//
// It works in two steps. Page.Place gives every table its address from the
// tables' shapes alone, so formulas and links can point anywhere, also across
// pages. Page.Sheets then reads each value once to fit formats and widths, and
// returns sheets whose rows are made as they are drawn: no table is ever held
// in memory.
package layout

import (
	"strconv"

	"kantor/internal/text"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/sheet"
)

// Page is one result: a sheet, or several if it has more rows than a sheet holds.
type Page struct {
	Kind sheet.Kind
	// Name is the tab name that the Namer is asked for.
	Name     string
	Language text.Language

	// Title, Subtitle and Note take rows 1 to 3, also when they are empty.
	Title, Subtitle, Note string
	// Tables stand one under another and share the sheet's columns.
	Tables []*Table
	// Freeze keeps the first table's header in view, unless long tables with
	// other headers follow it, and the first column of a wide page.
	Freeze bool
	// Names, unless zero, says that the tables share their other columns, as with a column
	// for each period. So many first columns are then repeated on each printed page.
	Names int
	// OneHeader says that the tables have the same header, which can then be repeated on every printed page.
	OneHeader bool
	// OnePage prints it on one upright page, however large it is.
	OnePage bool
	// Bare leaves out the title, subtitle and note, so that the header of its one table is in row 1.
	Bare bool
	// Upright keeps a wide page from being turned on paper, and Unprinted keeps it off paper.
	Upright, Unprinted bool
	// Colour is that of its tabs.
	Colour int
	// First is the sheet.ID Page of the first sheet.
	First int

	// names are the tab names of the page's sheets.
	names []string
}

// headRows hold the page's title, subtitle and note.
const headRows = 3

// Place names the page's sheets and gives each table its rows. It calls no
// function of any column.
func (p *Page) Place(namer sheet.Namer) {
	p.place(namer, grid.MaxRows)
}

func (p *Page) place(namer sheet.Namer, limit int) {
	p.names = nil
	var used int
	turn := func() {
		n, name := p.First+len(p.names), p.Name
		if n > 0 {
			name += " " + strconv.Itoa(n+1)
		}
		p.names = append(p.names, namer(sheet.ID{Kind: p.Kind, Page: n}, name))
		used = headRows
		if p.Bare {
			// The blank row above a table is left out too.
			used = -1
		}
	}
	turn()
	for _, t := range p.Tables {
		t.parts = nil
		frame := t.rowsAbove() + t.rowsBelow()
		for done := 0; done < t.Len || t.parts == nil; {
			if used+frame >= limit {
				turn()
			}
			n := min(t.Len-done, limit-used-frame)
			last := len(p.names) - 1
			t.parts = append(t.parts, part{page: last, sheet: p.names[last], row: used + t.rowsAbove() + 1, from: done, to: done + n})
			used += frame + n
			done += n
		}
	}
}

// SheetName is the tab name of the page's first sheet. The page must be placed.
func (p *Page) SheetName() string { return p.names[0] }

// Sheets fits formats and widths to the values, and returns the sheets. The page
// must be placed, and so must every page that its formulas and links point at.
func (p *Page) Sheets() []*sheet.Sheet {
	for _, t := range p.Tables {
		t.fit(p.Language, p.Names)
	}
	widths := p.widths()
	sheets := make([]*sheet.Sheet, len(p.names))
	for n := range sheets {
		sheets[n] = (&canvas{Page: p, number: n, widths: widths, frame: p.frame(widths)}).sheet()
	}
	return sheets
}
