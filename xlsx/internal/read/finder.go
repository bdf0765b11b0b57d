package read

import (
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// finder finds the rows of one table that a scenario names.
type finder struct {
	*reader
	sheet   *schema.Sheet
	subject []*schema.Field
	// rows lists, for each field of the subject, the rows that have each name.
	rows      [len(rowNames{})]map[string][]int32
	spellings [len(rowNames{})]*spell.Index
	// groups has the members of each family and group, once one is named.
	groups map[string][]string
}

func (r *reader) newFinder(sheet *schema.Sheet) *finder {
	f := &finder{reader: r, sheet: sheet, subject: sheet.Subject(), rows: [...]map[string][]int32{{}, {}, {}}}
	for row := range sheet.Rows.Len(r.in) {
		f.enter(row)
	}
	return f
}

func (f *finder) nameAt(key int, row int32) *model.Name {
	return f.sheet.Columns[key].Text(f.in, int(row))
}

func (f *finder) enter(row int) {
	for key, field := range f.subject {
		name := nameIn(f.in, field, row)
		f.rows[key][name] = append(f.rows[key][name], int32(row))
	}
}

// pick sets the rows of a change, or reports that there are none.
func (f *finder) pick(c *change, row *changeRow) bool {
	if f.sheet.Rows.Len(f.in) == 0 {
		if !f.broken {
			f.Error(row.sheet.at, "The sheet {0} has no rows to change. A scenario changes rows and adds none, so put the row there first.",
				"На листе {0} нет строк, которые можно изменить. Сценарий строк не добавляет, поэтому сначала внесите строку на тот лист.", f.Quote(textOf(row.sheet.Cell)))
		}
		return false
	}
	named, nameKnown := f.rowsOf(c, 0, row.name)
	items, itemKnown := f.rowsOf(c, 1, row.item)
	_, detailKnown := f.rowsOf(c, 2, row.detail)
	return nameKnown && itemKnown && detailKnown && f.pickPairs(c, row, named, items) && f.narrow(c, row)
}

// narrow keeps the rows that have the change's third name, and that hold at its site and in its period.
func (f *finder) narrow(c *change, row *changeRow) bool {
	if c.names[2] == nil && c.scope() == (scope{}) && (c.field == nil || !c.field.OfWhole) {
		return true
	}
	var rows []int32
	stands := standing(f.in, c)
	for i := range c.targets(f.sheet.Rows.Len(f.in)) {
		if c.picks(f.in, i) && stands(i) {
			rows = append(rows, int32(i))
		}
	}
	if c.rows, c.all = rows, false; rows == nil {
		at := row.name.at
		for _, s := range []source{row.detail, row.period, row.site} {
			if !isNothing(s.Cell) {
				at = s.at
			}
		}
		f.Error(at, "No row of the sheet {0} that this change names holds here. A scenario adds no names: correct this cell, or put the row there first.",
			"На листе {0} нет подходящей строки, которая действует здесь. Сценарий новых названий не добавляет: исправьте ячейку или сначала внесите туда строку.", f.Quote(f.tables[f.sheet].grid.Name))
	}
	return rows != nil
}

func (f *finder) pickPairs(c *change, row *changeRow, named, items []int32) bool {
	if named == nil || items == nil {
		if c.rows = named; named == nil {
			c.rows = items
		}
		c.all = c.rows == nil
		return true
	}
	for _, i := range named {
		if _, both := slices.BinarySearch(items, i); both {
			c.rows = append(c.rows, i)
		}
	}
	if c.rows == nil && f.tables[f.sheet].matrix != nil && f.sheet.Since == 0 {
		c.rows = []int32{f.addEmptyCell(*f.nameAt(0, named[0]), *f.nameAt(1, items[0]))}
	}
	if c.rows == nil {
		f.Error(row.item.at, "No row of that sheet has {0} with {1}. A scenario changes rows and adds none, so put the row there first, with a 0.",
			"На том листе нет строки с парой {0} и {1}. Сценарий строк не добавляет, поэтому сначала внесите туда строку с нулём.",
			f.Quote(textOf(row.name.Cell)), f.Quote(textOf(row.item.Cell)))
	}
	return c.rows != nil
}

// rowsOf is the rows that have a name for a key, or nil for a blank, which picks all.
func (f *finder) rowsOf(c *change, key int, s source) (rows []int32, known bool) {
	if isNothing(s.Cell) {
		return nil, true
	}
	var name model.Name
	if field := f.subject[key]; field.Kind != schema.Choice {
		name = f.name(field.Names, s)
	} else if term := f.choice(field, s); term != nil {
		name.Text = term.Name.English
	}
	// A name that could not be read has had its message.
	if name.Text == "" {
		return nil, false
	}
	c.names[key] = map[string]bool{name.Text: true}
	if rows = f.rows[key][name.Text]; rows != nil {
		return rows, true
	}
	if group, known := f.names[schema.GroupNames].lookUp(name.Text); known {
		c.names[key] = f.members(group)
		for member := range c.names[key] {
			rows = append(rows, f.rows[key][member]...)
		}
	}
	if slices.Sort(rows); rows != nil {
		return rows, true
	}
	hint := ""
	if f.suggestions++; f.suggestions <= mostSuggestions {
		if f.spellings[key] == nil {
			names := nameSet{}
			for known := range f.rows[key] {
				names[known] = true
			}
			f.spellings[key] = spell.NewIndex(names.sorted())
		}
		hint = f.spellings[key].Suggest(f.Language, name.Text)
	}
	f.Error(s.at, "No row of the sheet {0} has {1}.{2} A scenario changes rows and adds none: correct the name, or put the row there first.",
		"На листе {0} нет строки с {1}.{2} Сценарий строк не добавляет: исправьте название или сначала внесите туда строку.",
		f.Quote(f.tables[f.sheet].grid.Name), f.Quote(name.Text), hint)
	return nil, false
}

// members are the names in a family or a group, and in the groups within it.
func (f *finder) members(group string) map[string]bool {
	if f.groups == nil {
		f.groups = map[string][]string{}
		for i := range f.in.Products {
			row := &f.in.Products[i]
			f.groups[row.Family.Text] = append(f.groups[row.Family.Text], row.Product.Text)
		}
		for _, row := range f.in.Groups {
			f.groups[row.Group.Text] = append(f.groups[row.Group.Text], row.Member.Text)
		}
	}
	found := map[string]bool{}
	for waiting := []string{group}; len(waiting) > 0; waiting = waiting[1:] {
		for _, member := range f.groups[waiting[0]] {
			if !found[member] {
				found[member], waiting = true, append(waiting, member)
			}
		}
	}
	return found
}

// addEmptyCell gives an empty cell of a matrix a row of the input, so that a scenario can fill it.
func (f *finder) addEmptyCell(first, second model.Name) int32 {
	t, row := f.tables[f.sheet], f.sheet.Rows.Add(f.in)
	*f.nameAt(0, int32(row)), *f.nameAt(1, int32(row)) = first, second
	down, across := first.Cell, second.Cell
	if t.matrix.downKey == 1 {
		down, across = across, down
	}
	*f.sheet.Columns[2].Figure(f.in, row) = model.Number{Given: true, Cell: t.cell(down.Row, across.Column)}
	f.enter(row)
	return int32(row)
}

// fitsSheet reads a change's site and period, and refuses the names that its sheet has no column for.
func (r *reader) fitsSheet(c *change, row *changeRow) bool {
	sheet, names := c.sheet, 0
	for _, f := range sheet.Subject() {
		if f.Since <= r.words.format {
			names++
		}
	}
	if sheet == schema.Periods && isNothing(row.name.Cell) {
		row.name, row.period = row.period, row.name
	}
	fits := true
	for _, part := range []struct {
		source
		field *schema.Field
		has   bool
	}{
		{row.item, schema.ChangeItem, names > 1}, {row.detail, schema.ChangeDetail, names > 2},
		{row.site, schema.ChangeSite, sheet.Site != nil}, {row.period, schema.ChangePeriod, sheet.Period != nil},
	} {
		if !part.has && !isNothing(part.Cell) {
			fits = false
			r.Error(part.at, "The rows of the sheet {0} have no {1}. Clear this cell: Name picks the row.",
				"У строк листа {0} нет признака {1}. Очистите ячейку: строку выбирает имя.", r.Quote(sheet.Name.In(r.Language)), r.Quote(part.field.Name.In(r.Language)))
		}
	}
	if !fits {
		return false
	}
	c.site, c.period = r.name(schema.SiteNames, row.site), r.name(schema.PeriodNames, row.period)
	if c.period.Text == model.AllPeriods && sheet != schema.Limits {
		c.period.Text = ""
	}
	if p := c.period.Text; p != "" && p != model.AllPeriods && !slices.Contains(r.calendar.order, p) {
		r.Error(c.period.Cell, "The period {0} is not on the sheet Periods.{1} Correct the name, or add the period there.",
			"Периода {0} нет на листе «Периоды».{1} Исправьте название или добавьте туда этот период.", r.Quote(p), spell.NewIndex(r.calendar.order).Suggest(r.Language, p))
		return false
	}
	return true
}

// canClear refuses to clear, for one period or site, a figure that a more general row would give again.
func (r *reader) canClear(c *change, row *changeRow) bool {
	if c.scope() == (scope{}) || c.sheet.Separate || c.scales || c.figure.Given || !c.field.Kind.Numeric() {
		return true
	}
	for i := range c.targets(c.tableLength(r.in)) {
		if at := scopeIn(r.in, c.sheet, i); c.field.Figure(r.in, i).Given && at.within(c.scope()) != at {
			r.Error(row.value.at, "This cell cannot be cleared for one period or site, since the figure in {0} would hold in its place. Type a value.",
				"Эту ячейку нельзя очистить для одного периода или пункта: вместо неё будет действовать число из {0}. Введите значение.", c.field.Figure(r.in, i).Cell.String())
			return false
		}
	}
	return true
}
