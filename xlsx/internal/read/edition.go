package read

import (
	"cmp"
	"slices"
	"strconv"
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

// editions has the terms of each format, from the first.
var editions = func() (all [schema.Format]func() *edition) {
	for i := range all {
		all[i] = sync.OnceValue(func() *edition { return newEdition(i + 1) })
	}
	return all
}()

// firstEdition also serves to tell headers from names, so that no later term takes a name away from a user.
func firstEdition() *edition  { return editions[0]() }
func latestEdition() *edition { return editions[schema.Format-1]() }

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
	return ahead.in.Language, editions[cmp.Or(ahead.version, recorded, schema.Format)-1]()
}

// warnOfNewer speaks of something that the workbook's own format ignores, and the format since would read.
func (r *reader) warnOfNewer(at model.Cell, name string, since int) {
	r.Warn(at, "{0} was not read, because this workbook is of format {1}. To use it, give the setting Format version the value {2} on the sheet Settings; if it is not for the plan, rename it.",
		"{0} не прочитано, потому что у этой книги формат {1}. Чтобы учесть это в плане, задайте на листе «Параметры» параметр «Версия формата» равным {2}; иначе выберите другое название.",
		r.Quote(name), strconv.Itoa(r.words.format), strconv.Itoa(since))
}

// warnOfNewerTables finds the tables again as the latest format would, and speaks of the sheets and the columns that it alone has.
func (r *reader) warnOfNewerTables(grids []*grid.Grid) {
	if !slices.ContainsFunc(grids, r.words.mayBeNewer) {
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
				r.warnOfNewer(model.Cell{Sheet: t.grid.Name}, t.grid.Name, sheet.Since)
			}
		default:
			for i, c := range t.columns[:min(len(t.columns), len(sheet.Columns)+1)] {
				since := sheet.Columns[c.index].Since
				if i == len(sheet.Columns) {
					since = sheet.Period.Since
				}
				if since > r.words.format && c.number > 0 && t.isFilled(c.number) {
					r.newer[t.at(c.cell)] = true
					r.warnOfNewer(t.at(c.cell), latest.headerText(c.cell.Cell), since)
				}
			}
		}
	}
}

// mayBeNewer looks for a term of a later format in a sheet's name and first rows, which spares most workbooks a second reading.
func (e *edition) mayBeNewer(g *grid.Grid) bool {
	sheet, _ := latestEdition().tab(g.Name)
	if sheet == nil || sheet.Since > e.format {
		return sheet != nil
	}
	return slices.ContainsFunc(g.Rows[:min(len(g.Rows), mostTitleRows+1)], func(row grid.Row) bool {
		return slices.ContainsFunc(row.Cells[:min(len(row.Cells), mostHeaderCells)], func(c grid.Cell) bool {
			m := latestEdition().columns[sheet].find(c.Text)
			return m.rank != unmatched && sheet.Columns[m.index].Since > e.format
		})
	})
}

// Since is the format that brought a sheet's name, or 0. In an earlier one the sheet may well be the user's own.
func Since(name string) int {
	for i, words := range editions {
		if _, like := words().tab(name); like != unlike {
			return i + 1
		}
	}
	return 0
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
