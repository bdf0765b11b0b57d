package read

import (
	"cmp"
	"slices"
	"sync"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// A workbook of format 1 may have a sheet called Stock or a column called Period of
// its own. So each format has its own vocabulary, in which later terms do not exist.

// edition is all the terms that one format has.
type edition struct {
	format           int
	sheets, settings *vocabulary
	columns          map[*schema.Sheet]*vocabulary
	choices          map[*schema.Field]*vocabulary
}

var (
	// firstEdition also serves to tell headers from names, so that no later term takes a name away from a user.
	firstEdition  = sync.OnceValue(func() *edition { return newEdition(1) })
	latestEdition = sync.OnceValue(func() *edition { return newEdition(schema.Format) })
)

func newEdition(format int) *edition {
	e := &edition{
		format: format, settings: fieldVocabulary(schema.AllSettings, format),
		columns: map[*schema.Sheet]*vocabulary{}, choices: map[*schema.Field]*vocabulary{},
	}
	sheets, fields := make([]*schema.Term, len(schema.Sheets)), slices.Clone(schema.AllSettings)
	for i, sheet := range schema.Sheets {
		if e.columns[sheet] = newVocabulary(nil); sheet.Since <= format {
			sheets[i], fields = &sheet.Term, append(fields, sheet.Columns...)
			e.columns[sheet] = fieldVocabulary(sheet.Columns, format)
		}
	}
	e.sheets = newVocabulary(sheets)
	for _, f := range fields {
		if f.Kind == schema.Choice {
			e.choices[f] = newVocabulary(f.Choices)
		}
	}
	return e
}

// lookAhead reads the settings that all the rest of reading depends on. recorded is the format of the last run, or 0.
func lookAhead(grids []*grid.Grid, recorded int) (model.Language, *edition) {
	var names []string
	var settings []*grid.Grid
	for _, g := range grids {
		names = append(names, g.Name)
		if sheet, _ := firstEdition().tab(g.Name); sheet == schema.Settings {
			settings = append(settings, g)
		}
	}
	ahead := newReader(Language(names), latestEdition())
	ahead.findTables(settings)
	ahead.readSettings()
	if cmp.Or(ahead.version, recorded) == 1 {
		return ahead.in.Language, firstEdition()
	}
	return ahead.in.Language, latestEdition()
}

// warnOfNewer speaks of something that the workbook's own format ignores, and the latest would read.
func (r *reader) warnOfNewer(at model.Cell, name string) {
	r.Warn(at, "{0} was not read, because this workbook is of format 1. To use it, give the setting Format version the value 2 on the sheet Settings; if it is not for the plan, rename it.",
		"{0} не прочитано, потому что у этой книги формат 1. Чтобы учесть это в плане, задайте на листе «Параметры» параметр «Версия формата» равным 2; иначе выберите другое название.", r.Quote(name))
}

// warnOfNewerTables finds the tables again as the latest format would, and speaks of the sheets and the columns that it alone has.
func (r *reader) warnOfNewerTables(grids []*grid.Grid) {
	if !slices.ContainsFunc(grids, mayBeNewer) {
		return
	}
	latest := newReader(r.in.Language, latestEdition())
	latest.findTables(grids)
	for _, sheet := range schema.Sheets {
		t := latest.tables[sheet]
		switch {
		case !t.found():
		case sheet.Since > r.words.format:
			if len(t.body) > 0 {
				r.spokenOf[t.origin], r.strangers = true, append(r.strangers, t.grid.Name)
				r.warnOfNewer(model.Cell{Sheet: t.grid.Name}, t.grid.Name)
			}
		default:
			for i, c := range t.columns[:min(len(t.columns), len(sheet.Columns)+1)] {
				if (c.period || sheet.Columns[i].Since > r.words.format) && c.number > 0 && t.isFilled(c.number) {
					r.newer[t.at(c.cell)] = true
					r.warnOfNewer(t.at(c.cell), latest.headerText(c.cell.Cell))
				}
			}
		}
	}
}

// mayBeNewer looks for a term of a later format in a sheet's name and first rows, which spares most workbooks a second reading.
func mayBeNewer(g *grid.Grid) bool {
	sheet, _ := latestEdition().tab(g.Name)
	if sheet == nil || sheet.Since > 1 {
		return sheet != nil
	}
	return slices.ContainsFunc(g.Rows[:min(len(g.Rows), mostTitleRows+1)], func(row grid.Row) bool {
		return slices.ContainsFunc(row.Cells[:min(len(row.Cells), mostHeaderCells)], func(c grid.Cell) bool {
			m := latestEdition().columns[sheet].find(c.Text)
			return m.rank != unmatched && sheet.Columns[m.index].Since > 1
		})
	})
}

// IsNewer reports whether only a later format than the first knows a sheet's name, so that the sheet may well be the user's own.
func IsNewer(name string) bool {
	_, like := firstEdition().tab(name)
	return like == unlike && Recognises(name)
}

// HasHeaders reports whether the first rows of a sheet with one of our names have a header of its table.
func HasHeaders(head *grid.Grid) bool {
	sheet, _ := latestEdition().tab(head.Name)
	r := newReader(model.English, latestEdition())
	t := r.newTable(sheet, head)
	r.locate(t)
	return t.hasOwnHeaders()
}

// hasOwnHeaders reports whether a tab with one of the later names is input: such names were free for the user's own sheets.
func (t *table) hasOwnHeaders() bool {
	if t.matrix != nil {
		return true
	}
	foreign := slices.ContainsFunc(t.headings, func(h heading) bool { return h.rank == unmatched && !h.period && !isNotes(h.cell.Text) })
	// The other columns of Periods, such as its dates, can do no harm.
	return t.complete && (!foreign || len(t.readColumns()) >= 2 || t.sheet == schema.Periods && t.columns[0].rank == byName && len(t.body) > 0)
}

// leaveOwn passes over a tab with a later name that lacks the table. It speaks if the tab has a part of it.
func (r *reader) leaveOwn(t *table) {
	named := slices.ContainsFunc(t.columns, func(c heading) bool { return c.rank >= byNameWithUnit })
	if named && t.like >= inflected && (len(t.body) > 0 || len(t.headings) > 1) {
		r.spokenOf[t.origin], r.strangers = true, append(r.strangers, t.grid.Name)
		r.Warn(model.Cell{Sheet: t.grid.Name}, "This sheet was not read, because its headers are not those of the table {0}: {1}. Correct them, or rename the sheet if it is not for the plan.",
			"Этот лист не прочитан: его заголовки не те, что у таблицы {0}: {1}. Исправьте их или, если лист не нужен для плана, переименуйте его.",
			r.Quote(t.sheet.Name.In(r.Language)), t.terms().list(r.Language))
	}
}
