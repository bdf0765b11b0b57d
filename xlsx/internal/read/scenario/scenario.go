// Package scenario reads the sheet Scenarios into changes of an input, and applies them.
package scenario

import (
	"cmp"
	"slices"
	"strings"

	"kantor/internal/quota"
	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// List is the scenarios of one workbook, as they are typed.
type List struct {
	*bind.Binder
	scenarios []*scenario
}

// scenario is the changes of one name, in order.
type scenario struct {
	name    model.Name
	changes []*change
	// fills has the fields to which a change gives a value.
	fills       map[*schema.Field]bool
	probability model.Number
}

// change is one row of Scenarios.
type change struct {
	sheet *schema.Sheet
	field *schema.Field
	// rows are those of the sheet's table that change, unless all do.
	rows []int32
	all  bool
	// names pick, where they are not nil, among the rows that earlier changes have added.
	names [len(schema.RowNames{})]map[string]bool
	// site and period narrow the change, unless they are blank.
	site, period model.Name

	// scales says that figure is a factor. Otherwise it, text or choice is the new value.
	scales bool
	figure model.Number
	text   model.Name
	choice *schema.Term
	// unit is that of a new duration. If it has none of its own, it keeps the unit of the cell that it replaces.
	unit model.TimeUnit
	// In a sweep, figure goes on to upTo in so many steps.
	upTo, steps model.Number
}

// changeRow is the cells of one row of Scenarios.
type changeRow struct{ scenario, sheet, name, item, column, value, factor, detail, site, period, probability, upTo, steps units.Source }

// Read reads the sheet Scenarios, once the tables that it changes are bound.
func Read(b *bind.Binder) *List {
	l := &List{Binder: b}
	if t := b.Bound[schema.Scenarios]; t != nil && !b.Oversize {
		l.readRows(t)
	}
	return l
}

func (l *List) readRows(t *bind.Table) {
	byName, finders := map[string]*scenario{}, map[*schema.Sheet]*finder{}
	for rec := range t.Data() {
		under := func(f *schema.Field) units.Source {
			s := l.Source(t, rec, slices.Index(t.Sheet.Columns, f))
			l.Verbatim.Add(f, s)
			if s.At.Row == 0 {
				s.At = t.Cell(rec.Row.Number, t.FirstColumn())
			}
			return s
		}
		row := changeRow{
			under(schema.ChangeScenario), under(schema.ChangeSheet), under(schema.ChangeName), under(schema.ChangeItem),
			under(schema.ChangeColumn), under(schema.ChangeValue), under(schema.ChangeFactor),
			under(schema.ChangeDetail), under(schema.ChangeSite), under(schema.ChangePeriod),
			under(schema.ChangeProbability), under(schema.ChangeUpTo), under(schema.ChangeSteps),
		}
		if cell.IsNothing(row.scenario.Cell) {
			l.Error(row.scenario.At, "This change belongs to no scenario. Type the scenario's name on each of its rows.",
				"Это изменение не относится ни к какому сценарию. Введите название сценария в каждой его строке.")
			continue
		}
		name := l.Name(schema.ScenarioNames, row.scenario)
		s := byName[name.Text]
		if s == nil {
			s = &scenario{name: name, fills: map[*schema.Field]bool{}}
			byName[name.Text], l.scenarios = s, append(l.scenarios, s)
		}
		if len(l.scenarios) > quota.Scenarios.Most {
			l.StopAt(name.Cell, quota.Scenarios)
			return
		}
		l.readProbability(s, row.probability)
		if row.givesOnlyProbability() {
			continue
		}
		if c := l.readChange(&row, finders); c != nil {
			l.warnOfNoEffect(s, c)
			s.changes = append(s.changes, c)
		}
	}
}

// readChange is the change that a row describes, or nil if it has a fault.
func (l *List) readChange(row *changeRow, finders map[*schema.Sheet]*finder) *change {
	for _, s := range []units.Source{row.sheet, row.name, row.item, row.column, row.detail, row.site, row.period} {
		if l.Refuse(s.Cell, s.At) {
			return nil
		}
	}
	c := &change{sheet: l.changedSheet(row.sheet)}
	switch {
	case c.sheet == nil, !l.fitsSheet(c, row):
		return nil
	case c.sheet == schema.Settings:
		c.field, c.all = l.changedSetting(row), true
	default:
		if finders[c.sheet] == nil {
			finders[c.sheet] = l.newFinder(c.sheet)
		}
		c.field = l.changedColumn(c.sheet, row.column)
		if !finders[c.sheet].pick(c, row) {
			return nil
		}
	}
	if c.field == nil || !l.readNewValue(c, row) || !l.canClear(c, row) || !l.readSweep(c, row) {
		return nil
	}
	return c
}

func (l *List) changedSheet(s units.Source) *schema.Sheet {
	typed := cell.Text(s.Cell)
	sheet, like := l.Edition.Tab(typed)
	if like >= vocab.Synonymous && sheet != schema.Scenarios {
		return sheet
	}
	hint := ""
	if sheet != nil && like < vocab.Synonymous {
		hint = spell.DidYouMean(l.Language, typed, sheet.Name.In(l.Language))
	}
	l.Error(s.At, "A scenario cannot change a sheet {0}.{1} Name an input sheet, such as Demand, Cost or Settings.",
		"Сценарий не может изменить лист {0}.{1} Укажите лист с данными, например «Потребность», «Затраты» или «Параметры».", l.Quote(typed), hint)
	return nil
}

func (l *List) changedSetting(row *changeRow) *schema.Field {
	name, column := row.name, row.column
	if cell.IsNothing(name.Cell) && l.Edition.Settings.Find(column.Text).Rank != vocab.Unmatched {
		name, column = column, name
	}
	if m := l.Edition.Columns[schema.Settings].Find(column.Text); !cell.IsNothing(column.Cell) && (m.Rank == vocab.Unmatched || m.Index == 0) {
		l.Error(column.At, "A setting has only its value. Type Value here, or clear the cell.",
			"У параметра есть только значение. Введите сюда «Значение» или очистите ячейку.")
		return nil
	}
	m := l.Edition.Settings.Find(name.Text)
	if m.Rank == vocab.Unmatched {
		l.Error(name.At, "There is no setting {0}.{1} The settings are {2}.", "Параметра {0} не бывает.{1} Возможные параметры: {2}.",
			l.Quote(cell.Text(name.Cell)), l.Edition.Settings.Hint(l.Log, name.Text), l.Edition.Settings.List(l.Language))
		return nil
	}
	f := schema.AllSettings[m.Index]
	if !f.Stored() {
		l.Error(name.At, "The setting {0} holds for the whole workbook, so a scenario cannot change it. Delete this row.",
			"Параметр {0} относится ко всей книге, и сценарий не может его изменить. Удалите эту строку.", l.Quote(f.Name.In(l.Language)))
		return nil
	}
	if m.Unit != "" {
		row.value.Stated = l.Units.FromText(f, m.Unit, name.At)
	}
	return f
}

func (l *List) changedColumn(sheet *schema.Sheet, s units.Source) *schema.Field {
	terms := l.Edition.Columns[sheet]
	if cell.IsNothing(s.Cell) {
		// A figure that a later format added does not unsettle the scenarios that were typed before it.
		figures := slices.DeleteFunc(slices.Clone(sheet.Columns), func(f *schema.Field) bool { return !f.Kind.Numeric() || f.Since > 0 })
		if len(figures) == 1 {
			return figures[0]
		}
		l.Error(s.At, "This change needs a Column. The sheet's columns are {0}.", "Для этого изменения нужно указать столбец. Столбцы листа: {0}.", terms.List(l.Language))
		return nil
	}
	switch m := terms.Find(s.Text); {
	case m.Rank == vocab.Unmatched, m.Negated:
		l.Error(s.At, "That sheet has no column {0}.{1} Its columns are {2}.", "На том листе нет столбца {0}.{1} Его столбцы: {2}.",
			l.Quote(cell.Text(s.Cell)), terms.Hint(l.Log, s.Text), terms.List(l.Language))
	case m.Index < sheet.Keys, namesRows(sheet, sheet.Columns[m.Index]):
		l.Error(s.At, "This column names the rows, so a scenario cannot change it. Choose a column of figures.",
			"В этом столбце названия строк, и сценарий не может его изменить. Выберите столбец с числами.")
	case sheet.Columns[m.Index].StandsFor != nil:
		return sheet.Columns[m.Index].StandsFor
	default:
		return sheet.Columns[m.Index]
	}
	return nil
}

// namesRows reports whether a column after the keys tells rows apart.
func namesRows(sheet *schema.Sheet, f *schema.Field) bool {
	return f == sheet.Site || f == sheet.Period || f == schema.Figure || f.Kind == schema.Date || f == sheet.Order || f.Identifies && !f.Changeable
}

func (l *List) readNewValue(c *change, row *changeRow) bool {
	f, value := c.field, row.value
	c.scales = !cell.IsNothing(row.factor.Cell)
	switch {
	case c.scales && !cell.IsNothing(value.Cell):
		l.Error(row.factor.At, "This row has both a Value and a Factor. Keep one, or use two rows.",
			"В строке есть и значение, и множитель. Оставьте одно или разнесите их по двум строкам.")
		return false
	case !c.scales && cell.IsBlank(value.Cell):
		l.Error(value.At, "This row changes nothing. Give a Value or a Factor; a dash for Value makes the cell blank.",
			"Эта строка ничего не меняет. Укажите значение или множитель; прочерк вместо значения очищает ячейку.")
		return false
	case c.scales && !f.Kind.Numeric():
		l.Error(row.factor.At, "{0} is not a figure, so it cannot be multiplied. Give a Value instead.",
			"{0} — не число, умножить его нельзя. Укажите значение.", l.Quote(f.Name.In(l.Language)))
		return false
	case c.scales:
		f, value = schema.ChangeFactor, row.factor
	case f.Kind == schema.Choice:
		c.choice, c.text.Cell = l.Choice(f, value), value.At
		return true
	case f.Kind == schema.Name:
		c.text = l.Name(f.Names, value)
		return true
	case f.Kind == schema.Label:
		c.text = l.Label(value)
		return true
	case cell.IsDash(value.Cell):
		c.figure = model.Number{Given: f.Required, Cell: value.At}
		return true
	}
	l.readNewFigure(c, row, f, value, &c.figure)
	l.judgePercent(c, value)
	l.judgeSign(c)
	return true
}

// readNewFigure reads a change's Value, Factor or Up to as a figure of a field.
func (l *List) readNewFigure(c *change, row *changeRow, f *schema.Field, value units.Source, to *model.Number) {
	if !c.scales && value.Stated.Unit == nil {
		l.inheritUnit(c, row, &value)
	}
	if f.Kind != schema.Duration {
		l.ReadFigure(f, value, to)
		return
	}
	unit := l.ReadDuration(f, value, to)
	if c.unit != model.InPeriods && unit != model.InPeriods && unit != c.unit {
		l.Error(value.At, "This is in another unit of time than the Value. Give both in one.", "Здесь другая единица времени, чем у значения. Укажите оба числа в одной.")
	}
	c.unit = cmp.Or(c.unit, unit)
}

// judgePercent stops "20% more" from becoming a value of 0.2, or a factor of 0.2 or 20.
func (l *List) judgePercent(c *change, s units.Source) {
	n, _ := cell.ParseNumeral(s.Text)
	if s.Kind == grid.Number && s.Number > 0 && s.Marks.Has(grid.Captioned) {
		n.Plus = strings.HasPrefix(s.Sheet.Caption(s.At.Row, s.At.Column).Text, "+")
	}
	const likelyChange, likelyPerCent = 0.5, 10
	fraction := c.field.Kind == schema.Share || c.field.Dimension == schema.QuantityPerLevel
	switch x := c.figure.Value; {
	case c.scales && x >= likelyPerCent:
		l.Warn(s.At, "This factor makes each figure {0} times as large. To add {0}%, type {1}.",
			"Этот множитель увеличивает каждое число в {0} раз. Чтобы прибавить {0}%, введите {1}.", l.Number(x), l.Number(1+x/100))
	case n.Plus && !n.Percent && !c.scales:
		l.Warn(s.At, "This sets the figure to {0}, and does not add {0} to it. Type the new figure itself, with no plus, or give a Factor.",
			"Это задаёт значение {0}, а не прибавляет {0}. Введите само новое число, без плюса, или укажите множитель.", l.Number(x))
	case !n.Percent && !s.Percent:
	case n.Plus, c.scales && x < 0, !c.scales && !fraction:
		l.Error(s.At, "To change figures by {0}%, type the Factor {1} instead.",
			"Чтобы изменить числа на {0}%, укажите вместо этого множитель {1}.", l.Number(100*x), l.Number(1+x))
	case c.scales && x < likelyChange:
		l.Warn(s.At, "This factor leaves {0}% of each figure. To add {0}%, type {1}.",
			"Этот множитель оставляет {0}% от каждого числа. Чтобы прибавить {0}%, введите {1}.", l.Number(100*x), l.Number(1+x))
	}
}

// judgeSign stops "5 less" from becoming a price of -5.
func (l *List) judgeSign(c *change) {
	if c.scales || c.figure.Value >= 0 || !c.field.Signed || !c.field.Dimension.IsMoney() || l.HasError() {
		return
	}
	for row := range c.targets(l.Input) {
		if c.field.Figure(l.Input, row).Value <= 0 {
			return
		}
	}
	l.Warn(c.figure.Cell, "This sets the figure to {0}, and does not take {1} from it. If it is to fall by {1}, type the new figure itself, or give a Factor.",
		"Это задаёт значение {0}, а не вычитает {1}. Чтобы уменьшить число на {1}, введите само новое число или укажите множитель.", l.Number(c.figure.Value), l.Number(-c.figure.Value))
}

func (l *List) warnOfNoEffect(s *scenario, c *change) {
	if !c.scales {
		s.fills[c.field] = true
	}
	if s.fills[c.field] {
		return
	}
	for row := range c.targets(l.Input) {
		if other := c.inverse(); c.field.Figure(l.Input, row).Given || other != nil && other.Figure(l.Input, row).Given {
			return
		}
	}
	l.Warn(c.figure.Cell, "This factor changes nothing, because the cells that it picks are blank. Give a Value instead.",
		"Этот множитель ничего не меняет: выбранные ячейки пусты. Укажите вместо него значение.")
}

// inheritUnit gives a new value the unit that its row names, or else that of the cells which it replaces, if they were converted.
func (l *List) inheritUnit(c *change, row *changeRow, value *units.Source) {
	f := c.field
	if m := l.Edition.Columns[c.sheet].Find(row.column.Text); m.Unit != "" && c.sheet != schema.Settings {
		value.Stated = l.Units.FromText(f, m.Unit, row.column.At)
		return
	}
	for target := range c.targets(l.Input) {
		if l.Units.InheritSpan(f, value, f.Figure(l.Input, target).Cell) {
			break
		}
	}
	n, _ := cell.ParseNumeral(value.Text)
	if n.Percent || value.Percent || value.Kind == grid.Time || value.Marks.Has(grid.Captioned) {
		return
	}
	for target := range c.targets(l.Input) {
		if l.Units.Inherit(f, value, f.Figure(l.Input, target).Cell) {
			return
		}
	}
}
