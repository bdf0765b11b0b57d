package locate

import (
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// HeadRows is how many filled rows Input needs of a sheet that Recognises does not choose.
const HeadRows = 30

// WarnOfMisnamed speaks of each sheet that was not read and has the very headers of an input table.
func (w *Workbook) WarnOfMisnamed(grids []*grid.Grid) {
	for _, g := range grids {
		if w.spokenOf[g] {
			continue
		}
		if t := w.misnamedOn(g); t != nil {
			w.Unread = append(w.Unread, g.Name)
			ours := w.Quote(t.Sheet.Name.In(w.Language))
			w.Warn(model.Cell{Sheet: g.Name}, "This sheet has the headers of the table {0}, but was not read, because of its name. If the plan should use it, call it {0} or move its rows there; if not, change its headers.",
				"На этом листе заголовки таблицы {0}, но из-за названия он не прочитан. Если он нужен для плана, назовите его {0} или перенесите туда его строки; если нет, измените заголовки.", ours)
		}
	}
}

// misnamedOn is the input table that a sheet's first rows look most like, or nil.
func (w *Workbook) misnamedOn(g *grid.Grid) (best *Table) {
	head := &grid.Grid{Name: g.Name, Rows: g.Rows[:min(len(g.Rows), HeadRows)]}
	bestScore := 0
	// Headers have figures below them, which spares a sheet of notes the search.
	figures := len(head.Rows) - 1
	for figures > 0 && !slices.ContainsFunc(head.Rows[figures].Cells, cell.IsFigure) {
		figures--
	}
	for i, row := range head.Rows[:max(figures, 0)] {
		if len(row.Cells) < 2 || slices.ContainsFunc(row.Cells, cell.IsFigure) {
			continue
		}
		for _, sheet := range schema.Sheets {
			t := w.newTable(sheet, head)
			if !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return w.Edition.Columns[sheet].Whole(c.Text).Rank != vocab.Unmatched }) {
				continue
			}
			if sheet.Matrix && w.headsMatrix(t, row) && slices.ContainsFunc(head.Rows[i+1].Cells, cell.IsFigure) {
				return t
			}
			if matched := t.headAt(i); matched >= 2 && t.Complete {
				if score := w.resemblance(t); score > bestScore {
					best, bestScore = t, score
				}
			}
		}
	}
	return best
}

// headsMatrix reports whether a row is the very name of one of a sheet's keys, and then only known names of the other.
func (w *Workbook) headsMatrix(t *Table, row grid.Row) bool {
	corner := t.Terms().Whole(row.Cells[0].Text)
	return corner.Rank == vocab.ByName && corner.Index < t.Sheet.Keys && w.Tables[t.Sheet].Found() && !slices.ContainsFunc(row.Cells[1:], func(c grid.Cell) bool {
		return !w.Mentioned(t.Sheet, 1-corner.Index)[spell.Fold(c.Text)]
	})
}

// resemblance is 0 unless a table has only our headers and some figures. Synonyms count only beside names that the plan knows.
func (w *Workbook) resemblance(t *Table) int {
	own := true
	for _, h := range t.headings {
		if h.Rank == vocab.Unmatched && !h.IsPeriod && !vocab.IsNotes(h.Label.Text) {
			return 0
		}
		own = own && (h.Rank == vocab.Unmatched || h.Rank >= vocab.ByNameWithUnit)
	}
	filled, known, listed := false, false, false
	for _, row := range t.Body {
		name := spell.Fold(cell.Text(row.Cell(t.FirstColumn())))
		filled = filled || slices.ContainsFunc(t.Columns[1:], func(c Heading) bool { return c.Number > 0 && cell.IsFigure(row.Cell(c.Number)) })
		known = known || w.NamedElsewhere(t, 0, name)
		listed = listed || w.Mentioned(t.Sheet, 0)[name] || t.Sheet == schema.Settings && w.Edition.Settings.Find(name).Rank != vocab.Unmatched
	}
	_, like := w.Edition.Tab(t.Grid.Name)
	switch {
	case !filled, !known && !listed && (!own || t.Sheet == schema.Settings && like == vocab.Unlike):
		return 0
	case listed:
		return 2 * len(t.headings)
	}
	return 2*len(t.headings) - 1
}
