package read

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// A row with a Period or a Site lays its filled cells over a more general row.

// rowNames are what a row is about, apart from its site and period: one for each field of its sheet's Subject.
type rowNames [3]string

func subjectIn(in *model.Input, sheet *schema.Sheet, row int) (names rowNames) {
	k := 0
	for i, f := range sheet.Columns {
		if i < sheet.Keys || f.Identifies {
			names[k] = nameIn(in, f, row)
			k++
		}
	}
	return names
}

// nameIn is the text of a name, or the English name of a choice, for which a blank is the first.
func nameIn(in *model.Input, f *schema.Field, row int) string {
	if f.Text != nil {
		return f.Text(in, row).Text
	}
	if term := f.Chosen(in, row); term != nil {
		return term.Name.English
	}
	return f.Choices[0].Name.English
}

// scope is a row's site and period, either of which may be "".
type scope struct{ site, period string }

func scopeIn(in *model.Input, sheet *schema.Sheet, row int) (s scope) {
	s.site, s.period = sheet.ScopeOf(in, row)
	return s
}

// layers are the scopes whose rows hold in this one, the most special first.
func (s scope) layers() [4]scope { return [4]scope{s, {s.site, ""}, {"", s.period}, {}} }

// placedRow names one row of a sheet.
type placedRow struct {
	names   rowNames
	variant string
	scope
}

// variants gives what tells apart the rows of one subject: the From quantity of a price, or the name of one of several routes.
func variants(in *model.Input, sheet *schema.Sheet) func(row int) string {
	switch f := sheet.Variant; {
	case f == nil:
		return func(int) string { return "" }
	case f.Figure != nil:
		return func(row int) string { return plain(f.Figure(in, row).Value) }
	}
	parallel := in.ParallelRoutes()
	return func(row int) string {
		if route := &in.Routes[row]; parallel[[2]string{route.From.Text, route.To.Text}] {
			return route.Route.Text
		}
		return ""
	}
}

func indexRows(in *model.Input, sheet *schema.Sheet) map[placedRow]int {
	rows := make(map[placedRow]int, sheet.Rows.Len(in))
	for row := range sheet.Rows.Len(in) {
		if sheet.Part == nil || sheet.Variant.Text != nil || !sheet.Part(in, row) {
			rows[placedRow{names: subjectIn(in, sheet, row), scope: scopeIn(in, sheet, row)}] = row
		}
	}
	return rows
}

// emptied is a dash, or a word for no limit, in a row that may lie over another.
type emptied struct {
	sheet *schema.Sheet
	field *schema.Field
	row   placedRow
	at    model.Cell
	dash  bool
}

func (r *reader) noteEmptied(t *table, in *model.Input, row int, period string, f *schema.Field, s source) {
	place := scopeIn(in, t.sheet, row)
	if period != "" {
		place.period = period
	}
	if place != (scope{}) && !t.sheet.Separate {
		r.emptied = append(r.emptied, emptied{t.sheet, f, placedRow{names: subjectIn(in, t.sheet, row), scope: place}, s.at, isDash(s.Cell)})
	}
}

// judgeEmptied speaks where such a cell lies over a figure: a dash could mean 0 or no change, and a blank cannot lift a limit.
func (r *reader) judgeEmptied() {
	indexes := map[*schema.Sheet]map[placedRow]int{}
	for _, e := range r.emptied {
		if indexes[e.sheet] == nil {
			indexes[e.sheet] = indexRows(r.in, e.sheet)
		}
		for _, layer := range e.row.layers() {
			row, exists := indexes[e.sheet][placedRow{names: e.row.names, scope: layer}]
			if !exists || layer == e.row.scope || !e.field.Figure(r.in, row).Given {
				continue
			}
			switch under := e.field.Figure(r.in, row); {
			case !e.dash:
				r.Error(e.at, "A limit cannot be lifted for one period or site: the {0} in {1} would still hold. Type a large figure here, or give that limit only where it holds.",
					"Снять ограничение для одного периода или пункта нельзя: продолжит действовать {0} из {1}. Введите здесь большое число или задайте то ограничение только там, где оно нужно.",
					r.Number(under.Value), under.Cell.Address())
			case under.Value == 0:
			case e.field.Required:
				r.Warn(e.at, "This dash was read as 0, in place of the {0} in {1}. Type 0 if that is meant, or clear the cell to keep that figure.",
					"Этот прочерк прочитан как 0 и заменяет {0} из {1}. Введите 0, если так и задумано, или очистите ячейку, чтобы оставить то число.", r.Number(under.Value), under.Cell.Address())
			default:
				r.Warn(e.at, "This dash was read as a blank, so the {0} in {1} holds here too. Type 0 if none is meant, or else clear the cell.",
					"Этот прочерк прочитан как пустая ячейка, поэтому здесь тоже действует {0} из {1}. Если имелся в виду ноль, введите 0; иначе очистите ячейку.", r.Number(under.Value), under.Cell.Address())
			}
			break
		}
	}
}

// yieldToOther reads a dash as a blank where the row fills the other of two columns that stand for each other.
func (t *table) yieldToOther(rec *record, i int) bool {
	return t.sheet.Columns[i].Either && isDash(rec.values[i].Cell) && slices.ContainsFunc(t.columns, func(c heading) bool {
		return c.number > 0 && !c.period && t.sheet.Columns[c.index].Either && !isNothing(rec.values[c.index].Cell)
	})
}
