// Package ooxml reads an .xlsx or .xlsm file held in memory: its parts, its
// sheets and their typed cells. It changes nothing. Every error that it returns
// for a file is an *Error.
package ooxml

import (
	"archive/zip"
	"bytes"
	"errors"
	"slices"
	"strings"
	"sync"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml/markup"
)

// Package is an open workbook file. It is safe for concurrent use.
type Package struct {
	// Files are the archive's entries, in their stored order.
	Files []*zip.File
	// Comment is the archive's own.
	Comment string
	// Links are the package's own relations, and BookLinks those of the workbook part.
	Links, BookLinks Relations
	// Book is the workbook part, and BookPart its name.
	Book     *markup.Element
	BookPart string
	Dialect  Dialect
	// Sheets are all the tabs, in order.
	Sheets []Sheet

	files   map[string]*zip.File
	grids   map[string]func() (*grid.Grid, error)
	strings func() (*sharedStrings, error)
	formats func() ([]format, error)
	// Styles is the styles part, read once. It is nil if there is none.
	Styles func() (*markup.Element, error)

	// spent covers all that is kept: the shared strings and each Grid.
	spent     budget
	previewed bool
}

// Sheet is one tab of a workbook.
type Sheet struct {
	Name, Part string
	// Worksheet is false for a chart, dialog or macro sheet.
	Worksheet bool
	Element   *markup.Element
}

// Open reads a file's indexes. Sheets are read when they are asked for, so data must not change.
func Open(data []byte) (*Package, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		return nil, diagnose(data)
	}
	return openArchive(archive, int64(len(data)))
}

func openArchive(archive *zip.Reader, size int64) (*Package, error) {
	p := &Package{}
	for _, step := range []func() error{func() error { return p.listParts(archive, size) }, p.openBook, p.listSheets} {
		if err := step(); err != nil {
			return nil, err
		}
	}
	p.strings = sync.OnceValues(p.readSharedStrings)
	p.formats = sync.OnceValues(p.readFormats)
	p.Styles = sync.OnceValues(func() (*markup.Element, error) {
		if part := p.BookLinks.Part("styles"); p.File(part) != nil {
			return p.Tree(part)
		}
		return nil, nil
	})
	return p, nil
}

func (p *Package) openBook() (err error) {
	if p.Links, err = p.Relations(""); err != nil {
		return err
	}
	p.BookPart = p.Links.Part("officeDocument")
	switch {
	case p.BookPart == "" && p.File("mimetype") != nil && p.File("content.xml") != nil:
		return otherFormat("an OpenDocument file (.ods)", "файл OpenDocument (.ods)")
	case p.BookPart == "" && p.File("xl/workbook.xml") != nil:
		return damaged(RelationsPart(""), errMissing)
	case p.BookPart == "":
		return notWorkbook()
	case strings.HasSuffix(Key(p.BookPart), ".bin"):
		return otherFormat("an Excel binary workbook (.xlsb)", "двоичный файл Excel (.xlsb)")
	case p.File(ContentTypes) == nil:
		return damaged(ContentTypes, errMissing)
	}
	if p.Book, err = p.Tree(p.BookPart); err != nil {
		return err
	}
	if p.Book.Name != "workbook" {
		return notWorkbook()
	}
	p.Dialect = Transitional
	if p.Book.Attr(strings.TrimSuffix("xmlns:"+p.Book.Prefix, ":")) == Strict.Main {
		p.Dialect = Strict
	}
	p.BookLinks, err = p.Relations(p.BookPart)
	return err
}

func (p *Package) listSheets() error {
	links := make(map[string]Relation, len(p.BookLinks.List))
	for _, link := range p.BookLinks.List {
		links[link.ID] = link
	}
	p.grids = map[string]func() (*grid.Grid, error){}
	for _, e := range p.Book.Child("sheets").All("sheet") {
		// Old macro modules are listed as sheets with no link.
		link, linked := links[e.Link()]
		sheet := Sheet{markup.Decode(e.Attr("name")), link.Part, link.Kind == "worksheet", e}
		switch {
		case !linked && e.Link() != "":
			return damaged(sheet.Name, errMissing)
		case p.grids[sheet.Name] != nil:
			return damaged(sheet.Name, errors.New("two sheets have this name"))
		case sheet.Worksheet:
			p.grids[sheet.Name] = sync.OnceValues(func() (*grid.Grid, error) { return p.readGrid(sheet, &p.spent) })
		}
		p.Sheets = append(p.Sheets, sheet)
	}
	if len(p.Sheets) == 0 {
		return damaged(p.BookPart, errors.New("there are no sheets"))
	}
	return nil
}

// Names lists the worksheets in tab order, hidden ones included.
func (p *Package) Names() []string {
	var names []string
	for _, sheet := range p.Sheets {
		if sheet.Worksheet {
			names = append(names, sheet.Name)
		}
	}
	return names
}

// Grid is the cells of the worksheet with exactly this name. It is read once,
// and every caller gets the same Grid.
func (p *Package) Grid(name string) (*grid.Grid, error) {
	read := p.grids[name]
	if read == nil {
		return nil, Fault("The workbook has no sheet \"{0}\".", "В книге нет листа «{0}».", name)
	}
	return read()
}

// Glance is the cells of a worksheet, read afresh, with the limits to itself and
// not kept. It is for result sheets, which together are larger than the input.
func (p *Package) Glance(sheet Sheet) (*grid.Grid, error) { return p.readGrid(sheet, new(budget)) }

// Prefetch reads large worksheets side by side. What comes of each, a panic
// included, is kept for whoever asks for its Grid.
func (p *Package) Prefetch(names []string) {
	const large = 32 << 10
	var readers sync.WaitGroup
	for _, sheet := range p.Sheets {
		if f := p.File(sheet.Part); f != nil && f.UncompressedSize64 >= large && slices.Contains(names, sheet.Name) {
			readers.Go(func() {
				defer func() { _ = recover() }()
				_, _ = p.Grid(sheet.Name)
			})
		}
	}
	readers.Wait()
}
