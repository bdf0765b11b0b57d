package read

import (
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// HeadRows is how many filled rows Input needs of a sheet that Recognises does not choose.
const HeadRows = 30

// warnOfStrangers speaks of each sheet that was not read and has the very headers of an input table.
func (r *reader) warnOfStrangers(grids []*grid.Grid) {
	for _, g := range grids {
		if r.spokenOf[g] {
			continue
		}
		if t := r.strangerOn(g); t != nil {
			r.strangers = append(r.strangers, g.Name)
			ours := r.Quote(t.sheet.Name.In(r.Language))
			r.Warn(model.Cell{Sheet: g.Name}, "This sheet has the headers of the table {0}, but was not read, because of its name. If the plan should use it, call it {0} or move its rows there; if not, change its headers.",
				"На этом листе заголовки таблицы {0}, но из-за названия он не прочитан. Если он нужен для плана, назовите его {0} или перенесите туда его строки; если нет, измените заголовки.", ours)
		}
	}
}

// strangerOn is the input table that a sheet's first rows look most like, or nil.
func (r *reader) strangerOn(g *grid.Grid) (best *table) {
	head := &grid.Grid{Name: g.Name, Rows: g.Rows[:min(len(g.Rows), HeadRows)]}
	bestScore := 0
	// Headers have figures below them, which spares a sheet of notes the search.
	figures := len(head.Rows) - 1
	for figures > 0 && !slices.ContainsFunc(head.Rows[figures].Cells, isFigure) {
		figures--
	}
	for i, row := range head.Rows[:max(figures, 0)] {
		if len(row.Cells) < 2 || slices.ContainsFunc(row.Cells, isFigure) {
			continue
		}
		for _, sheet := range schema.Sheets {
			t := r.newTable(sheet, head)
			if !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return r.words.columns[sheet].whole(c.Text).rank != unmatched }) {
				continue
			}
			if sheet.Matrix && r.headsMatrix(t, row) && slices.ContainsFunc(head.Rows[i+1].Cells, isFigure) {
				return t
			}
			if matched := t.headAt(i); matched >= 2 && t.complete {
				if score := r.resemblance(t); score > bestScore {
					best, bestScore = t, score
				}
			}
		}
	}
	return best
}

// headsMatrix reports whether a row is the very name of one of a sheet's keys, and then only known names of the other.
func (r *reader) headsMatrix(t *table, row grid.Row) bool {
	corner := t.terms().whole(row.Cells[0].Text)
	return corner.rank == byName && corner.index < t.sheet.Keys && r.tables[t.sheet].found() && !slices.ContainsFunc(row.Cells[1:], func(c grid.Cell) bool {
		return !r.mentioned(t.sheet, 1-corner.index)[spell.Fold(c.Text)]
	})
}

// resemblance is 0 unless a table has only our headers and some figures. Synonyms count only beside names that the plan knows.
func (r *reader) resemblance(t *table) int {
	own := true
	for _, h := range t.headings {
		if h.rank == unmatched && !h.period && !isNotes(h.cell.Text) {
			return 0
		}
		own = own && (h.rank == unmatched || h.rank >= byNameWithUnit)
	}
	filled, known, listed := false, false, false
	for _, row := range t.body {
		name := spell.Fold(textOf(row.Cell(t.firstColumn())))
		filled = filled || slices.ContainsFunc(t.columns[1:], func(c heading) bool { return c.number > 0 && isFigure(row.Cell(c.number)) })
		known = known || r.namedElsewhere(t, 0, name)
		listed = listed || r.mentioned(t.sheet, 0)[name] || t.sheet == schema.Settings && r.words.settings.find(name).rank != unmatched
	}
	_, like := r.words.tab(t.grid.Name)
	switch {
	case !filled, !known && !listed && (!own || t.sheet == schema.Settings && like == unlike):
		return 0
	case listed:
		return 2 * len(t.headings)
	}
	return 2*len(t.headings) - 1
}
