package locate

import (
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/timeline"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// HeadRows is how many filled rows Input needs of a sheet that Recognises does not choose.
const HeadRows = 30

// Unread is a sheet that gave nothing to the plan.
type Unread struct {
	Name string
	// Warned says that a message tells why.
	Warned bool
}

// AccountForSheets lists the sheets that were not read. It warns of each that has the very
// headers of an input table, and of each that has figures under the name of one.
func (w *Workbook) AccountForSheets(grids []*grid.Grid) {
	read := map[string]bool{}
	for _, t := range w.Tables {
		read[t.Grid.Name] = true
	}
	for _, g := range grids {
		if read[g.Name] || len(g.Rows) == 0 {
			continue
		}
		w.Unread = append(w.Unread, Unread{g.Name, w.warned[g.Name] || w.warnOfMisnamed(g) || w.warnOfNamesake(g)})
	}
}

func (w *Workbook) warnOfMisnamed(g *grid.Grid) bool {
	if vocab.IsOutdated(g.Name) {
		return false
	}
	t := w.misnamedOn(g)
	if t != nil {
		w.Warn(model.Cell{Sheet: g.Name}, "This sheet has the headers of the table {0}, but was not read, because of its name. If the plan should use it, call it {0} or move its rows there; if not, change its headers.",
			"На этом листе заголовки таблицы {0}, но из-за названия он не прочитан. Если он нужен для плана, назовите его {0} или перенесите туда его строки; если нет, измените заголовки.",
			w.Quote(t.Sheet.Name.In(w.Language)))
	}
	return t != nil
}

func (w *Workbook) warnOfNamesake(g *grid.Grid) bool {
	sheet, like := w.Edition.Tab(g.Name)
	// The figures of Periods are the periods themselves.
	counts := func(c grid.Cell) bool {
		return cell.Counts(c) || sheet == schema.Periods && timeline.LooksLikePeriod(c)
	}
	if like < vocab.Inflected || !cell.AnyIn(g.Rows, counts) {
		return false
	}
	w.Warn(model.Cell{Sheet: g.Name}, "This sheet has figures and was not read, because it lacks the headers of the table {0}: {1}. Give it those, or rename it if it is not for the plan.",
		"На этом листе есть числа, но он не прочитан: у него нет заголовков таблицы {0}: {1}. Добавьте их или, если лист не нужен для плана, переименуйте его.",
		w.Quote(sheet.Name.In(w.Language)), w.usualHeaders(sheet))
	return true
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
		if h.isUnknown() {
			return 0
		}
		own = own && (h.Rank == vocab.Unmatched || h.Rank >= vocab.ByNameWithUnit)
	}
	filled, known, listed := false, false, false
	for _, row := range t.Body {
		name := spell.Fold(cell.Text(row.Cell(t.FirstColumn())))
		filled = filled || t.hasFigureIn(row)
		known = known || w.NamedElsewhere(t, 0, name)
		listed = listed || w.Mentioned(t.Sheet, 0)[name] || t.isSetting(name)
	}
	_, like := w.Edition.Tab(t.Grid.Name)
	switch {
	case !filled, !known && !listed && (!own || t.Sheet == schema.Settings && like == vocab.Unlike):
		return 0
	case listed:
		return 2 * len(t.ReadColumns())
	}
	return 2*len(t.ReadColumns()) - 1
}
