package locate

import (
	"slices"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/notice"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// WarnOfNewer speaks of something that the workbook's own format ignores, and the format since would read.
func (w *Workbook) WarnOfNewer(at model.Cell, name string, since int) {
	w.Warn(at, "{0} was not read, because this workbook is of format {1}. To use it, give the setting Format version the value {2} on the sheet Settings; if it is not for the plan, rename it.",
		"{0} не прочитано, потому что у этой книги формат {1}. Чтобы учесть это в плане, задайте на листе «Параметры» параметр «Версия формата» равным {2}; иначе выберите другое название.",
		w.Quote(name), strconv.Itoa(w.Edition.Format), strconv.Itoa(since))
}

// warnOfNewerTables finds the tables again as the latest format would, and speaks of the sheets and the columns that it alone has.
func (w *Workbook) warnOfNewerTables(grids []*grid.Grid) {
	if !slices.ContainsFunc(grids, w.mayBeNewer) {
		return
	}
	latest := newWorkbook(notice.New(model.Language(w.Language)), vocab.Latest())
	latest.findTables(grids)
	for _, sheet := range schema.Sheets {
		t := latest.Tables[sheet]
		switch {
		case !t.Found():
		case sheet.Since > w.Edition.Format:
			if len(t.Body) > 0 {
				w.warned[t.Grid.Name] = true
				w.WarnOfNewer(model.Cell{Sheet: t.Grid.Name}, t.Grid.Name, sheet.Since)
			}
		default:
			for i, c := range t.Columns[:min(len(t.Columns), len(sheet.Columns)+1)] {
				since := sheet.Columns[c.Index].Since
				if i == len(sheet.Columns) {
					since = sheet.Period.Since
				}
				if since > w.Edition.Format && c.Number > 0 && t.AnyIn(c.Number, cell.IsFilled) {
					w.newer[t.At(c.Label)] = true
					w.WarnOfNewer(t.At(c.Label), latest.Periods.HeaderText(c.Label.Cell), since)
				}
			}
		}
	}
}

// mayBeNewer looks for a term of a later format in a sheet's name and first rows, which spares most workbooks a second reading.
func (w *Workbook) mayBeNewer(g *grid.Grid) bool {
	sheet, _ := vocab.Latest().Tab(g.Name)
	if sheet == nil || sheet.Since > w.Edition.Format {
		return sheet != nil
	}
	if !slices.ContainsFunc(sheet.Columns, func(f *schema.Field) bool { return f.Since > w.Edition.Format }) {
		return false
	}
	tried := map[string]bool{}
	return slices.ContainsFunc(g.Rows[:min(len(g.Rows), MostTitleRows+1)], func(row grid.Row) bool {
		return slices.ContainsFunc(row.Cells[:min(len(row.Cells), mostHeaderCells)], func(c grid.Cell) bool {
			if tried[c.Text] {
				return false
			}
			tried[c.Text] = true
			m := vocab.Latest().Columns[sheet].Find(c.Text)
			return m.Rank != vocab.Unmatched && sheet.Columns[m.Index].Since > w.Edition.Format
		})
	})
}

// HasHeaders reports whether the first rows of a sheet with one of our names have a header of its table.
func HasHeaders(head *grid.Grid) bool {
	sheet, _ := vocab.Latest().Tab(head.Name)
	r := newWorkbook(notice.New(model.English), vocab.Latest())
	t := r.newTable(sheet, head)
	r.locate(t)
	return t.hasOwnHeaders()
}

// hasOwnHeaders reports whether a tab with one of the later names is input: such names were free for the user's own sheets.
func (t *Table) hasOwnHeaders() bool {
	if t.Matrix != nil {
		return true
	}
	foreign := slices.ContainsFunc(t.headings, Heading.isUnknown)
	// The other columns of Periods, such as its dates, can do no harm.
	return t.Complete && (!foreign || len(t.ReadColumns()) >= 2 || t.Sheet == schema.Periods && t.Columns[0].Rank == vocab.ByName && len(t.Body) > 0)
}

// leaveOwn passes over a tab with a later name that lacks the table. It speaks if the tab has a part of it.
func (w *Workbook) leaveOwn(t *Table) {
	named := slices.ContainsFunc(t.Columns, func(c Heading) bool { return c.Rank >= vocab.ByNameWithUnit })
	if named && t.like >= vocab.Inflected && (len(t.Body) > 0 || len(t.headings) > 1) {
		w.warned[t.Grid.Name] = true
		w.Warn(model.Cell{Sheet: t.Grid.Name}, "This sheet was not read, because its headers are not those of the table {0}: {1}. Correct them, or rename the sheet if it is not for the plan.",
			"Этот лист не прочитан: его заголовки не те, что у таблицы {0}: {1}. Исправьте их или, если лист не нужен для плана, переименуйте его.",
			w.Quote(t.Sheet.Name.In(w.Language)), t.Terms().List(w.Language))
	}
}
