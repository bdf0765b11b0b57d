package report

import (
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

// readingTable shows how the input sheets were understood, or is nil if none was read.
func (b *builder) readingTable() *layout.Table {
	// A longer table would make the summary's one page too small to read.
	const mostPrinted = 12
	lines := b.options.Read
	if len(lines) == 0 {
		return nil
	}
	places := layout.Texts("", func(i int) string {
		if lines[i].Opens {
			return lines[i].Cell.Sheet
		}
		return lines[i].Cell.Address()
	})
	places.Link = func(i int) model.Cell { return lines[i].Cell }
	return &layout.Table{
		Title: b.Say("What was read", "Что прочитано"), Len: len(lines), Unprinted: len(lines) > mostPrinted,
		Columns: []*layout.Column{places, layout.Remarks("", func(i int) string { return lines[i].Found + " → " + lines[i].Taken })},
	}
}
