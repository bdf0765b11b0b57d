package scenario

import (
	"maps"
	"slices"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/schema"
)

// finder finds the rows of one table that a scenario names.
type finder struct {
	*List
	sheet   *schema.Sheet
	subject []*schema.Field
	// rows lists, for each field of the subject, the rows that have each name.
	rows      [len(schema.RowNames{})]map[string][]int32
	spellings [len(schema.RowNames{})]*spell.Index
	// groups has the members of each family and group, once one is named.
	groups map[string][]string
}

func (l *List) newFinder(sheet *schema.Sheet) *finder {
	f := &finder{List: l, sheet: sheet, subject: sheet.Subject(), rows: [...]map[string][]int32{{}, {}, {}}}
	for row := range sheet.Rows.Len(l.Input) {
		f.enter(row)
	}
	return f
}

func (f *finder) nameAt(key int, row int32) *model.Name {
	return f.sheet.Columns[key].Text(f.Input, int(row))
}

func (f *finder) enter(row int) {
	for key, field := range f.subject {
		name := field.NameOf(f.Input, row)
		f.rows[key][name] = append(f.rows[key][name], int32(row))
	}
}

// pick sets the rows of a change, or reports that there are none.
func (f *finder) pick(c *change, row *changeRow) bool {
	if f.sheet.Rows.Len(f.Input) == 0 {
		if !f.Broken {
			f.Error(row.sheet.At, "The sheet {0} has no rows to change. A scenario changes rows and adds none, so put the row there first.",
				"На листе {0} нет строк, которые можно изменить. Сценарий строк не добавляет, поэтому сначала внесите строку на тот лист.", f.Quote(cell.Text(row.sheet.Cell)))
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
	if c.names[2] == nil && c.scope() == (schema.Scope{}) && (c.field == nil || !c.field.OfWhole) {
		return true
	}
	var rows []int32
	stands := standing(f.Input, c)
	for i := range c.targets(f.Input) {
		if c.picks(f.Input, i) && stands(i) {
			rows = append(rows, int32(i))
		}
	}
	c.rows, c.all = rows, false
	if rows == nil {
		at := row.name.At
		for _, s := range []units.Source{row.detail, row.period, row.site} {
			if !cell.IsNothing(s.Cell) {
				at = s.At
			}
		}
		f.Error(at, "No row of the sheet {0} that this change names holds here. A scenario adds no names: correct this cell, or put the row there first.",
			"На листе {0} нет подходящей строки, которая действует здесь. Сценарий новых названий не добавляет: исправьте ячейку или сначала внесите туда строку.", f.Quote(f.Tables[f.sheet].Grid.Name))
	}
	return rows != nil
}

// pickPairs keeps the rows that have both of the first two names. Either list is nil if its name is blank.
func (f *finder) pickPairs(c *change, row *changeRow, named, items []int32) bool {
	if named == nil || items == nil {
		c.rows = named
		if named == nil {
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
	if c.rows == nil && f.Tables[f.sheet].Matrix != nil && f.sheet.Since == 0 {
		c.rows = []int32{f.addEmptyCell(*f.nameAt(0, named[0]), *f.nameAt(1, items[0]))}
	}
	if c.rows == nil {
		f.Error(row.item.At, "No row of that sheet has {0} with {1}. A scenario changes rows and adds none, so put the row there first, with a 0.",
			"На том листе нет строки с парой {0} и {1}. Сценарий строк не добавляет, поэтому сначала внесите туда строку с нулём.",
			f.Quote(cell.Text(row.name.Cell)), f.Quote(cell.Text(row.item.Cell)))
	}
	return c.rows != nil
}

// rowsOf is the rows that have a name for a key, or nil for a blank, which picks all.
func (f *finder) rowsOf(c *change, key int, s units.Source) (rows []int32, known bool) {
	if cell.IsNothing(s.Cell) {
		return nil, true
	}
	var name model.Name
	if field := f.subject[key]; field.Kind != schema.Choice {
		name = f.Name(field.Names, s)
	} else if term := f.Choice(field, s); term != nil {
		name.Text = term.Name.English
	}
	// A name that could not be read has had its message.
	if name.Text == "" {
		return nil, false
	}
	c.names[key] = map[string]bool{name.Text: true}
	if rows := f.rows[key][name.Text]; rows != nil {
		return rows, true
	}
	if group, known := f.Names.Find(schema.GroupNames, name.Text); known {
		c.names[key] = f.members(group)
		for member := range c.names[key] {
			rows = append(rows, f.rows[key][member]...)
		}
	}
	slices.Sort(rows)
	if rows != nil {
		return rows, true
	}
	hint := ""
	if f.MaySearch() {
		if f.spellings[key] == nil {
			f.spellings[key] = spell.NewIndex(slices.Sorted(maps.Keys(f.rows[key])))
		}
		hint = f.spellings[key].Suggest(f.Language, name.Text)
	}
	f.Error(s.At, "No row of the sheet {0} has {1}.{2} A scenario changes rows and adds none: correct the name, or put the row there first.",
		"На листе {0} нет строки с {1}.{2} Сценарий строк не добавляет: исправьте название или сначала внесите туда строку.",
		f.Quote(f.Tables[f.sheet].Grid.Name), f.Quote(name.Text), hint)
	return nil, false
}

// members are the names in a family or a group, and in the groups within it.
func (f *finder) members(group string) map[string]bool {
	if f.groups == nil {
		f.groups = map[string][]string{}
		for i := range f.Input.Products {
			row := &f.Input.Products[i]
			f.groups[row.Family.Text] = append(f.groups[row.Family.Text], row.Product.Text)
		}
		for _, row := range f.Input.Groups {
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
	t, row := f.Tables[f.sheet], f.sheet.Rows.Add(f.Input)
	*f.nameAt(0, int32(row)), *f.nameAt(1, int32(row)) = first, second
	down, across := first.Cell, second.Cell
	if t.Matrix.DownKey == 1 {
		down, across = across, down
	}
	*f.sheet.Columns[2].Figure(f.Input, row) = model.Number{Given: true, Cell: t.Cell(down.Row, across.Column)}
	f.enter(row)
	return int32(row)
}

// fitsSheet reads a change's site and period, and refuses the names that its sheet has no column for.
func (l *List) fitsSheet(c *change, row *changeRow) bool {
	sheet, names := c.sheet, 0
	for _, f := range sheet.Subject() {
		if f.Since <= l.Edition.Format {
			names++
		}
	}
	if sheet == schema.Periods && cell.IsNothing(row.name.Cell) {
		row.name, row.period = row.period, row.name
	}
	fits := true
	for _, part := range []struct {
		units.Source
		field *schema.Field
		has   bool
	}{
		{row.item, schema.ChangeItem, names > 1}, {row.detail, schema.ChangeDetail, names > 2},
		{row.site, schema.ChangeSite, sheet.Site != nil}, {row.period, schema.ChangePeriod, sheet.Period != nil},
	} {
		if !part.has && !cell.IsNothing(part.Cell) {
			fits = false
			l.Error(part.At, "The rows of the sheet {0} have no {1}. Clear this cell: Name picks the row.",
				"У строк листа {0} нет признака {1}. Очистите ячейку: строку выбирает имя.", l.Quote(sheet.Name.In(l.Language)), l.Quote(part.field.Name.In(l.Language)))
		}
	}
	if !fits {
		return false
	}
	c.site, c.period = l.Name(schema.SiteNames, row.site), l.Name(schema.PeriodNames, row.period)
	if c.period.Text == model.AllPeriods && !sheet.Sums {
		c.period.Text = ""
	}
	if p := c.period.Text; p != "" && p != model.AllPeriods && !slices.Contains(l.Periods.Order, p) {
		l.Error(c.period.Cell, "The period {0} is not on the sheet Periods.{1} Correct the name, or add the period there.",
			"Периода {0} нет на листе «Периоды».{1} Исправьте название или добавьте туда этот период.", l.Quote(p), spell.NewIndex(l.Periods.Order).Suggest(l.Language, p))
		return false
	}
	return true
}

// canClear refuses to clear, for one period or site, a figure that a more general row would give again.
func (l *List) canClear(c *change, row *changeRow) bool {
	if c.scope() == (schema.Scope{}) || c.sheet.Separate || c.scales || c.figure.Given || !c.field.Kind.Numeric() {
		return true
	}
	for i := range c.targets(l.Input) {
		if at := c.sheet.ScopeOf(l.Input, i); c.field.Figure(l.Input, i).Given && at.Within(c.scope()) != at {
			l.Error(row.value.At, "This cell cannot be cleared for one period or site, since the figure in {0} would hold in its place. Type a value.",
				"Эту ячейку нельзя очистить для одного периода или пункта: вместо неё будет действовать число из {0}. Введите значение.", c.field.Figure(l.Input, i).Cell.String())
			return false
		}
	}
	return true
}
