package read

import (
	"cmp"
	"math"
	"slices"

	"kantor/internal/quota"
	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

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
	names [len(rowNames{})]map[string]bool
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
type changeRow struct{ scenario, sheet, name, item, column, value, factor, detail, site, period, probability, upTo, steps source }

func (r *reader) readScenarios() {
	t := r.tables[schema.Scenarios]
	if !t.found() {
		return
	}
	byName, finders := map[string]*scenario{}, map[*schema.Sheet]*finder{}
	for rec := range r.data(t) {
		cell := func(f *schema.Field) source {
			s := r.source(t, rec, slices.Index(t.sheet.Columns, f))
			if r.verbatim.add(f, s); s.at.Row == 0 {
				s.at = t.cell(rec.row.Number, t.firstColumn())
			}
			return s
		}
		row := changeRow{
			cell(schema.ChangeScenario), cell(schema.ChangeSheet), cell(schema.ChangeName), cell(schema.ChangeItem),
			cell(schema.ChangeColumn), cell(schema.ChangeValue), cell(schema.ChangeFactor),
			cell(schema.ChangeDetail), cell(schema.ChangeSite), cell(schema.ChangePeriod),
			cell(schema.ChangeProbability), cell(schema.ChangeUpTo), cell(schema.ChangeSteps),
		}
		if isNothing(row.scenario.Cell) {
			r.Error(row.scenario.at, "This change belongs to no scenario. Type the scenario's name on each of its rows.",
				"Это изменение не относится ни к какому сценарию. Введите название сценария в каждой его строке.")
			continue
		}
		name := r.name(schema.ScenarioNames, row.scenario)
		s := byName[name.Text]
		if s == nil {
			s = &scenario{name: name, fills: map[*schema.Field]bool{}}
			byName[name.Text], r.scenarios = s, append(r.scenarios, s)
		}
		if len(r.scenarios) > quota.Scenarios.Most {
			r.stopAt(name.Cell, quota.Scenarios)
			return
		}
		r.readProbability(s, row.probability)
		if row.givesOnlyProbability() {
			continue
		}
		if c := r.readChange(&row, finders); c != nil {
			r.warnOfNoEffect(s, c)
			s.changes = append(s.changes, c)
		}
	}
}

// readChange is the change that a row describes, or nil if it has a fault.
func (r *reader) readChange(row *changeRow, finders map[*schema.Sheet]*finder) *change {
	for _, s := range []source{row.sheet, row.name, row.item, row.column, row.detail, row.site, row.period} {
		if r.refuse(s) {
			return nil
		}
	}
	c := &change{sheet: r.changedSheet(row.sheet)}
	switch {
	case c.sheet == nil:
		return nil
	case !r.fitsSheet(c, row):
		return nil
	case c.sheet == schema.Settings:
		c.field, c.all = r.changedSetting(row), true
	default:
		if finders[c.sheet] == nil {
			finders[c.sheet] = r.newFinder(c.sheet)
		}
		c.field = r.changedColumn(c.sheet, row.column)
		if !finders[c.sheet].pick(c, row) {
			return nil
		}
	}
	if c.field == nil || !r.readNewValue(c, row) || !r.canClear(c, row) || !r.readSweep(c, row) {
		return nil
	}
	return c
}

func (r *reader) changedSheet(s source) *schema.Sheet {
	typed := textOf(s.Cell)
	sheet, like := r.words.tab(typed)
	if like >= synonymous && sheet != schema.Scenarios {
		return sheet
	}
	hint := ""
	if sheet != nil && like < synonymous {
		hint = spell.DidYouMean(r.Language, typed, sheet.Name.In(r.Language))
	}
	r.Error(s.at, "A scenario cannot change a sheet {0}.{1} Name an input sheet, such as Demand, Cost or Settings.",
		"Сценарий не может изменить лист {0}.{1} Укажите лист с данными, например «Потребность», «Затраты» или «Параметры».", r.Quote(typed), hint)
	return nil
}

func (r *reader) changedSetting(row *changeRow) *schema.Field {
	name, column := row.name, row.column
	if isNothing(name.Cell) && r.words.settings.find(column.Text).rank != unmatched {
		name, column = column, name
	}
	if m := r.words.columns[schema.Settings].find(column.Text); !isNothing(column.Cell) && (m.rank == unmatched || m.index == 0) {
		r.Error(column.at, "A setting has only its value. Type Value here, or clear the cell.",
			"У параметра есть только значение. Введите сюда «Значение» или очистите ячейку.")
		return nil
	}
	m := r.words.settings.find(name.Text)
	if m.rank == unmatched {
		r.Error(name.at, "There is no setting {0}.{1} The settings are {2}.", "Параметра {0} не бывает.{1} Возможные параметры: {2}.",
			r.Quote(textOf(name.Cell)), r.hint(r.words.settings, name.Text), r.words.settings.list(r.Language))
		return nil
	}
	f := schema.AllSettings[m.index]
	if f.Figure == nil && f.Text == nil && f.Choose == nil {
		r.Error(name.at, "The setting {0} holds for the whole workbook, so a scenario cannot change it. Delete this row.",
			"Параметр {0} относится ко всей книге, и сценарий не может его изменить. Удалите эту строку.", r.Quote(f.Name.In(r.Language)))
		return nil
	}
	if m.unit != "" {
		row.value.unit = r.over(f, r.state(f, typedUnit{text: m.unit}, name.at), stated{})
	}
	return f
}

func (r *reader) changedColumn(sheet *schema.Sheet, s source) *schema.Field {
	terms := r.words.columns[sheet]
	if isNothing(s.Cell) {
		// A figure that a later format added does not unsettle the scenarios that were typed before it.
		figures := slices.DeleteFunc(slices.Clone(sheet.Columns), func(f *schema.Field) bool { return !f.Kind.Numeric() || f.Since > 0 })
		if len(figures) == 1 {
			return figures[0]
		}
		r.Error(s.at, "This change needs a Column. The sheet's columns are {0}.", "Для этого изменения нужно указать столбец. Столбцы листа: {0}.", terms.list(r.Language))
		return nil
	}
	switch m := terms.find(s.Text); {
	case m.rank == unmatched, m.negated:
		r.Error(s.at, "That sheet has no column {0}.{1} Its columns are {2}.", "На том листе нет столбца {0}.{1} Его столбцы: {2}.",
			r.Quote(textOf(s.Cell)), r.hint(terms, s.Text), terms.list(r.Language))
	case m.index < sheet.Keys, namesRows(sheet, sheet.Columns[m.index]):
		r.Error(s.at, "This column names the rows, so a scenario cannot change it. Choose a column of figures.",
			"В этом столбце названия строк, и сценарий не может его изменить. Выберите столбец с числами.")
	case sheet.Columns[m.index].StandsFor != nil:
		return sheet.Columns[m.index].StandsFor
	default:
		return sheet.Columns[m.index]
	}
	return nil
}

// namesRows reports whether a column after the keys tells rows apart. A yield's source may be changed all the same.
func namesRows(sheet *schema.Sheet, f *schema.Field) bool {
	return f == sheet.Site || f == sheet.Period || f == schema.Figure || f.Kind == schema.Date || f == sheet.Order || f.Identifies && sheet != schema.Yield
}

func (r *reader) readNewValue(c *change, row *changeRow) bool {
	f, value := c.field, row.value
	c.scales = !isNothing(row.factor.Cell)
	switch {
	case c.scales && !isNothing(value.Cell):
		r.Error(row.factor.at, "This row has both a Value and a Factor. Keep one, or use two rows.",
			"В строке есть и значение, и множитель. Оставьте одно или разнесите их по двум строкам.")
		return false
	case !c.scales && isBlank(value.Cell):
		r.Error(value.at, "This row changes nothing. Give a Value or a Factor; a dash for Value makes the cell blank.",
			"Эта строка ничего не меняет. Укажите значение или множитель; прочерк вместо значения очищает ячейку.")
		return false
	case c.scales && !f.Kind.Numeric():
		r.Error(row.factor.at, "{0} is not a figure, so it cannot be multiplied. Give a Value instead.",
			"{0} — не число, умножить его нельзя. Укажите значение.", r.Quote(f.Name.In(r.Language)))
		return false
	case c.scales:
		f, value = schema.ChangeFactor, row.factor
	case f.Kind == schema.Choice:
		c.choice, c.text.Cell = r.choice(f, value), value.at
		return true
	case f.Kind == schema.Name:
		c.text = r.name(f.Names, value)
		return true
	case f.Kind == schema.Label:
		c.text = r.label(value)
		return true
	case isDash(value.Cell):
		c.figure = model.Number{Given: f.Required, Cell: value.at}
		return true
	}
	r.readNewFigure(c, row, f, value, &c.figure)
	r.judgePercent(c, value)
	return true
}

// readNewFigure reads a change's Value, Factor or Up to as a figure of a field.
func (r *reader) readNewFigure(c *change, row *changeRow, f *schema.Field, value source, to *model.Number) {
	if !c.scales && value.unit.Unit == nil {
		r.inheritUnit(c, row, &value)
	}
	if f.Kind != schema.Duration {
		r.readFigure(f, value, to)
		return
	}
	d, doubt := r.duration(f, value)
	if *to = d.Number; doubt != nil {
		doubt.place = func() *model.Number { return to }
	}
	if c.unit != model.InPeriods && d.Unit != model.InPeriods && d.Unit != c.unit {
		r.Error(value.at, "This is in another unit of time than the Value. Give both in one.", "Здесь другая единица времени, чем у значения. Укажите оба числа в одной.")
	}
	c.unit = cmp.Or(c.unit, d.Unit)
}

// readFigure reads a figure into a place that does not move.
func (r *reader) readFigure(f *schema.Field, s source, to *model.Number) {
	var doubt *doubt
	if *to, doubt = r.figure(f, &s); doubt != nil {
		doubt.place = func() *model.Number { return to }
	}
}

// inheritUnit gives a new value the unit that its row names, or else that of the cells which it replaces, if they were converted.
func (r *reader) inheritUnit(c *change, row *changeRow, value *source) {
	f := c.field
	if m := r.words.columns[c.sheet].find(row.column.Text); m.unit != "" && c.sheet != schema.Settings {
		value.unit = r.over(f, r.state(f, typedUnit{text: m.unit}, row.column.at), stated{})
		return
	}
	n, _ := parseNumeral(value.Text)
	if n.percent || value.Percent || value.Kind == grid.Time || value.Marks.Has(grid.Captioned) {
		return
	}
	for target := range c.targets(c.tableLength(r.in)) {
		u, converted := r.convertedCells[f.Figure(r.in, target).Cell]
		if !converted {
			continue
		}
		// A fraction under a header of per cent is most likely the fraction itself, as it always was.
		if x, _ := roughFigure(value.Cell); u.Percent && math.Abs(x) <= 1 {
			if x != 0 && f.Kind != schema.Share {
				r.Warn(value.at, "The figures that this replaces are in per cent, as {0} says, and this one was read as the fraction {1}%. To be sure, type it with the per cent sign.",
					"Заменяемые числа указаны в процентах ({0}), а это прочитано как доля, то есть {1}%. Для надёжности введите его со знаком процента.", u.at.String(), r.Number(100*x))
			}
			return
		}
		value.unit, value.inherited = u, true
		r.Warn(value.at, "This value was read in {0}, as {1} says of the figures that it replaces. If it is in another unit, convert it.",
			"Это значение прочитано в {0}, как сказано в {1} о заменяемых числах. Если оно в другой единице, пересчитайте его.", r.Quote(u.text), u.at.String())
		return
	}
}

// judgePercent stops "20% more" from becoming a value of 0.2, or a factor of 0.2 or 20.
func (r *reader) judgePercent(c *change, s source) {
	n, _ := parseNumeral(s.Text)
	const likelyChange, likelyPerCent = 0.5, 10
	fraction := c.field.Kind == schema.Share || c.field.Dimension == schema.QuantityPerLevel
	switch x := c.figure.Value; {
	case c.scales && x >= likelyPerCent:
		r.Warn(s.at, "This factor makes each figure {0} times as large. To add {0}%, type {1}.",
			"Этот множитель увеличивает каждое число в {0} раз. Чтобы прибавить {0}%, введите {1}.", r.Number(x), r.Number(1+x/100))
	case !n.percent && !s.Percent:
	case n.plus, c.scales && x < 0, !c.scales && !fraction:
		r.Error(s.at, "To change figures by {0}%, type the Factor {1} instead.",
			"Чтобы изменить числа на {0}%, укажите вместо этого множитель {1}.", r.Number(100*x), r.Number(1+x))
	case c.scales && x < likelyChange:
		r.Warn(s.at, "This factor leaves {0}% of each figure. To add {0}%, type {1}.",
			"Этот множитель оставляет {0}% от каждого числа. Чтобы прибавить {0}%, введите {1}.", r.Number(100*x), r.Number(1+x))
	}
}

func (r *reader) warnOfNoEffect(s *scenario, c *change) {
	if !c.scales {
		s.fills[c.field] = true
	}
	if s.fills[c.field] || r.suggestions > mostSuggestions {
		return
	}
	for row := range c.targets(c.tableLength(r.in)) {
		if other := c.inverse(); c.field.Figure(r.in, row).Given || other != nil && other.Figure(r.in, row).Given {
			return
		}
	}
	r.suggestions++
	r.Warn(c.figure.Cell, "This factor changes nothing, because the cells that it picks are blank. Give a Value instead.",
		"Этот множитель ничего не меняет: выбранные ячейки пусты. Укажите вместо него значение.")
}
