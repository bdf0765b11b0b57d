package ooxml

import (
	"errors"

	"kantor/xlsx/internal/grid"
)

// errEnough ends the reading of a worksheet of which only the first rows are wanted.
var errEnough = errors.New("enough rows were read")

// Head is the first filled rows of a worksheet, or nil if they cannot be read.
// The rest is not unpacked, so the size of the sheet costs nothing.
func (p *Package) Head(sheet Sheet, rows int) *grid.Grid {
	r, err := p.newSheetReader(sheet, new(budget))
	if err != nil {
		return nil
	}
	r.mostRows = rows
	if err := p.scan(sheet.Part, "worksheet", r.spent, r.read); err != nil && len(r.grid.Rows) < rows || r.disordered {
		return nil
	}
	return r.grid
}
