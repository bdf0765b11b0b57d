package ooxml

import (
	"archive/zip"
	"io"
	"sync"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml/markup"
)

const (
	// A preview reads previewRows of a sheet that takes more than previewBytes in the archive.
	previewRows  = 1000
	previewBytes = 64 << 10
	// previewStrings is how many shared strings are tried first.
	previewStrings = 1 << 10
)

// Preview opens a file that is not in memory, to see what kind of workbook it is.
// Its Grids hold only the first rows of large sheets, so that few bytes are read.
func Preview(file io.ReaderAt, size int64) (*Package, error) {
	archive, err := zip.NewReader(file, size)
	if err != nil {
		return nil, notWorkbook()
	}
	p, err := openArchive(archive, size)
	if err != nil {
		return nil, err
	}
	p.previewed = true
	for _, sheet := range p.Sheets {
		if sheet.Worksheet {
			p.grids[sheet.Name] = sync.OnceValues(func() (*grid.Grid, error) { return p.previewGrid(sheet) })
		}
	}
	return p, nil
}

// Abridged reports whether a Preview may leave out rows of the worksheet with this name.
func (p *Package) Abridged(name string) bool {
	for _, sheet := range p.Sheets {
		if f := p.File(sheet.Part); sheet.Name == name && f != nil {
			return f.CompressedSize64 > previewBytes
		}
	}
	return false
}

// previewGrid takes ever more of the shared strings until the sheet finds all that it names.
func (p *Package) previewGrid(sheet Sheet) (*grid.Grid, error) {
	formats, err := p.formats()
	if err != nil {
		return nil, err
	}
	for most := previewStrings; ; most *= 2 {
		var shared []string
		firstStrings := sync.OnceValues(func() (_ *sharedStrings, err error) {
			shared, err = p.firstStrings(most)
			return &sharedStrings{texts: shared}, err
		})
		r := sheetReader{p: &Package{strings: firstStrings}, spent: new(budget), formats: formats, grid: &grid.Grid{Name: sheet.Name}}
		if p.Abridged(sheet.Name) {
			err = p.scanStart(sheet.Part, func(s *markup.Scanner) bool { return r.readFirstRows(s, previewRows) })
		} else {
			err = p.scan(sheet.Part, "worksheet", r.spent, r.read)
		}
		if err == nil {
			r.grid.Tables, err = p.readTables(sheet, r.spent)
			return r.grid, err
		}
		if len(shared) < most || most > maxCells/stringCells {
			return nil, err
		}
	}
}

// Head is the first filled rows of a worksheet, or nil if they cannot be read or the
// Package is a Preview. The rest is not unpacked, so the size of the sheet costs nothing.
func (p *Package) Head(sheet Sheet, rows int) *grid.Grid {
	if p.previewed {
		return nil
	}
	r, err := p.newSheetReader(sheet, new(budget))
	if err != nil || p.scanStart(sheet.Part, func(s *markup.Scanner) bool { return r.readFirstRows(s, rows) }) != nil {
		return nil
	}
	return r.grid
}

// scanStart streams a part past read, which reports whether it stopped early on purpose.
func (p *Package) scanStart(part string, read func(*markup.Scanner) (enough bool)) error {
	return p.unpack(part, func(r io.Reader, _ int64) error {
		s := markup.NewScanner(io.LimitReader(r, maxReadBytes))
		defer s.Release()
		if s.Child(0) && read(s) {
			return nil
		}
		return s.Finish()
	})
}

func (r *sheetReader) readFirstRows(s *markup.Scanner, most int) (enough bool) {
	for r.Scanner = s; r.Child(1); {
		if string(r.Name()) != "sheetData" {
			continue
		}
		for r.Child(2) {
			if len(r.grid.Rows) >= most {
				r.sort()
				return true
			}
			r.readRow()
		}
	}
	r.sort()
	return false
}

func (p *Package) firstStrings(most int) (list []string, err error) {
	part := p.BookLinks.Part("sharedStrings")
	if p.File(part) == nil {
		return nil, nil
	}
	err = p.scanStart(part, func(s *markup.Scanner) bool {
		var texts texts
		for len(list) < most && s.Child(1) {
			if string(s.Name()) == "si" {
				list = append(list, texts.keep(new(runs).read(nil, s)))
			}
		}
		return len(list) == most
	})
	return list, err
}

// IsPreview reports whether the package has only the first rows of its sheets.
func (p *Package) IsPreview() bool { return p.previewed }
