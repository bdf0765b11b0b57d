package audit

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

const errorColumn, errorWidth = 2, 15

// newRecordTable keeps a row for the record.
func (b *builder) newRecordTable() *layout.Table {
	return &layout.Table{
		Title: b.Say("Record for kantor verify", "Запись для kantor verify"),
		Note: b.Say(
			"This row tells the command where the plan stands and what every cell held. It is not meant to be read. Leave it as it is.",
			"По этой строке команда находит план и узнаёт, что было в каждой ячейке. Читать её не нужно. Не изменяйте её."),
		Len:       1,
		Unprinted: true,
		Columns:   []*layout.Column{layout.Texts("", func(int) string { return recordMark })},
	}
}

func (b *builder) recordCell() model.Cell { return b.recordTable.Cell(b.recordTable.Columns[0], 0) }

// sheets finishes the page with the record and the copy of the inputs. The
// record seals the rows above it, so it is made when they have been drawn.
func (b *builder) sheets() []*sheet.Sheet {
	sheets := b.page.Sheets()
	b.record.Places = append(b.record.Places, b.typedRuns(idsOf(sheets))...)
	if b.plant.Format > 1 || slices.ContainsFunc(b.record.Places, func(r run) bool { return r.Gap > 0 }) {
		b.record.Format = gapFormat
	}
	if b.plant.Format > 2 || slices.ContainsFunc(b.plant.Specs, func(s model.Spec) bool { return s.Implied }) {
		b.record.Format = innerBlendFormat
	}
	for _, s := range sheets {
		// The errors are all zero now, and need room for the day when they are not.
		s.Widths[errorColumn] = max(s.Widths[errorColumn], errorWidth)
	}
	earlier, last := sheets[:len(sheets)-1], sheets[len(sheets)-1]
	rows, recordRow := last.Rows, b.recordCell().Row
	last.Rows = func(yield func(sheet.Row) bool) {
		r := b.record
		r.Results = slices.Clone(r.Results)
		for _, s := range earlier {
			sealed := newResultSeal(s)
			for row := range filledRows(s) {
				sealed.addRow(row)
			}
			r.Results = append(r.Results, sealed)
		}
		sealed := newResultSeal(last)
		var saved savedRow
		for row := range rows {
			saved.next(row)
			if saved.Number == recordRow {
				break
			}
			sealed.addRow(saved.Row)
			if !yield(row) {
				return
			}
		}
		r.Results, r.Copy = append(r.Results, sealed), b.sealCopy()
		if yield(sheet.Row{Cells: r.cells()}) {
			b.copyRows(yield)
		}
	}
	return sheets
}

// unusedSheets empties the pages of an earlier audit that this run does not need.
func (b *builder) unusedSheets(in *model.Input, used int) []*sheet.Sheet {
	var sheets []*sheet.Sheet
	for _, id := range b.options.Existing {
		if id.Kind != sheet.Audit || id.Page < used {
			continue
		}
		page := b.newPage(in)
		page.Note = b.Say("The audit no longer reaches this sheet.", "Проверка больше не занимает этот лист.")
		if used == 0 {
			page.Note = b.Say(
				"There is no plan to check. The summary says why.",
				"Плана нет, поэтому проверять нечего. Причина указана в сводке.")
		}
		page.First = id.Page
		page.Place(b.options.Namer)
		sheets = append(sheets, page.Sheets()...)
	}
	return sheets
}
