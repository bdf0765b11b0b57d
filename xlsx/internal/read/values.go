package read

import (
	"math"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
)

// source is a value with what is needed to read it.
type source struct {
	value
	at model.Cell
	// sheet is the grid that at is on.
	sheet *grid.Grid
	unit  stated
	// borrowed says that a merged area lends the value to this place, and inherited that the unit is that of a cell which the value replaces.
	borrowed, inherited bool
}

func (r *reader) source(t *table, rec *record, i int) source {
	v, c := rec.values[i], &t.columns[i]
	s := source{value: v, at: t.at(v), sheet: t.origin, borrowed: v.row != rec.row.Number || t.matrix == nil && v.Column != c.number}
	if v.Marks != 0 {
		s = r.withoutStruck(s)
	}
	if kind := t.sheet.Columns[i].Kind; kind == schema.Duration || v.Kind != grid.Blank && kind.Numeric() {
		s.unit = r.unitOf(t, rec, i)
	}
	return s
}

// store reads a value into its field in a row of the input. It is the unit of the figure, if it has one.
func (r *reader) store(f *schema.Field, s source, row int) stated {
	return r.storeIn(r.in, f, s, row)
}

func (r *reader) storeIn(in *model.Input, f *schema.Field, s source, row int) stated {
	switch f.Kind {
	case schema.Name:
		*f.Text(in, row) = r.name(f.Names, s)
	case schema.Label:
		*f.Text(in, row) = r.label(s)
	case schema.Choice:
		f.Choose(in, row, r.choice(f, s), s.at)
	case schema.Date:
		*f.Figure(in, row) = r.date(s)
	case schema.Duration:
		d, doubt := r.duration(f, s)
		*f.Span(in, row) = d
		if doubt != nil {
			doubt.place = func() *model.Number { return f.Figure(in, row) }
		}
	default:
		n, doubt := r.figure(f, &s)
		*f.Figure(in, row) = n
		if doubt != nil {
			doubt.place = func() *model.Number { return f.Figure(in, row) }
		}
		if n.Given {
			return s.unit
		}
	}
	return stated{}
}

// refuse reports a cell that holds no value of any use, and says whether it is one.
func (r *reader) refuse(s source) bool {
	switch {
	case s.Kind != grid.Error && s.Kind != grid.Uncalculated:
		return false
	case s.Kind == grid.Error:
		r.Error(s.at, "The cell shows the error {0}. Correct its formula, or type a value.",
			"В ячейке ошибка {0}. Исправьте формулу или введите значение.", r.Quote(s.Text))
	default:
		r.Error(s.at, "This formula has never been calculated, so it has no value. Open the workbook in Excel or LibreOffice and save it, or type the value.",
			"Эта формула ни разу не вычислялась, и значения у неё нет. Откройте книгу в Excel или LibreOffice и сохраните её либо введите значение.")
	}
	return true
}

func (r *reader) name(sort schema.Names, s source) model.Name {
	name := model.Name{Cell: s.at}
	switch {
	case isNothing(s.Cell), r.refuse(s):
	case sort == schema.PeriodNames && s.Kind != grid.Time:
		name.Text = r.period(s.Cell)
	case s.Kind == grid.Date || s.Kind == grid.Time:
		r.Error(s.at, "A name belongs here, and this is a date or a time: Excel makes one of a code such as 1-2. Type the name again, with an apostrophe before it.",
			"Здесь должно быть название, а это дата или время: Excel превращает в них коды вроде 1-2. Введите название заново, начав с апострофа.")
	default:
		name.Text = r.names.canonical(sort, rawText(s.Cell))
	}
	return name
}

func (r *reader) label(s source) model.Name {
	if isNothing(s.Cell) || r.refuse(s) {
		return model.Name{Cell: s.at}
	}
	if s.Kind == grid.Date || s.Kind == grid.Time {
		r.Warn(s.at, "A text belongs here, so this date was ignored. Type it with an apostrophe before it.",
			"Здесь должен быть текст, поэтому дата пропущена. Введите её, начав с апострофа.")
	}
	return model.Name{Text: textOf(s.Cell), Cell: s.at}
}

// choice is the value that a cell names, or nil.
func (r *reader) choice(f *schema.Field, s source) *schema.Term {
	if isNothing(s.Cell) || r.refuse(s) {
		return nil
	}
	terms, typed := r.words.choices[f], textOf(s.Cell)
	// Punctuation does not count in a term, but the sign of -1 does.
	if m := terms.whole(typed); m.rank != unmatched && (s.Kind != grid.Number || s.Number >= 0) {
		return f.Choices[m.index]
	}
	if f == schema.Goal && goalIn(typed) != nil {
		return goalIn(typed)
	}
	r.Error(s.at, "{0} cannot be {1}.{2} Choose one of {3}.", "{0} не может иметь значение {1}.{2} Выберите одно из: {3}.",
		r.Quote(f.Name.In(r.Language)), r.Quote(typed), r.hint(terms, typed), terms.list(r.Language))
	return nil
}

// noLimit are the words that may stand for a blank where that means no limit.
var noLimit = setOf("no limit|no limits|no max|no maximum|unlimited|unbounded|inf|infinite|infinity|∞|+∞|нет ограничения|нет ограничений|без лимита|не ограничен|не ограничена|неограничено|без ограничения|без ограничений|не ограничено|неограниченно")

// largestFigure is the most that the model takes. A limit above it, such as the 1e30 of Excel's Solver, is no limit.
const largestFigure = 1e15

// figure reads a number. One that cannot be read is NaN, about which model.Check
// has nothing more to say. With a doubt, the caller must give it the number's place.
// The source is left with the unit that the figure has.
func (r *reader) figure(f *schema.Field, s *source) (model.Number, *doubt) {
	n := model.Number{Cell: s.at}
	switch {
	case isBlank(s.Cell), f.Unlimited && s.Kind == grid.Text && noLimit[termKey(s.Text)]:
		return n, nil
	case isDash(s.Cell):
		r.warnOfDash(f, *s)
		n.Given = f.Required
		return n, nil
	}
	typed, ok := numeral{}, s.Marks == 0 || r.judgeLook(*s)
	if ok {
		typed, ok = r.numeral(f, *s)
	}
	if ok && f.Unlimited && typed.value > largestFigure {
		return n, nil
	}
	if n.Given = true; !ok {
		n.Value = math.NaN()
		return n, nil
	}
	if s.borrowed {
		r.Warn(s.at, "This figure is merged over several cells, and was read as the figure of each. If it is their sum, split it.",
			"Это число стоит в объединённых ячейках и прочитано как значение каждой из них. Если это их сумма, разделите её.")
	}
	if s.Marks.Has(grid.Captioned) || typed.currency != "" {
		s.unit = r.withOwnUnit(f, *s, typed)
	}
	if s.unit.Unit != nil {
		r.convert(f, *s, &typed)
	}
	if n.Value = typed.value; f.Kind == schema.Whole {
		n.Value = nearestWhole(n.Value)
	}
	r.formulas.see(*s)
	return n, r.decimals.see(*s, typed)
}

// nearestWhole removes the rounding that arithmetic leaves on a whole number.
func nearestWhole(x float64) float64 {
	const rounding = 1e-9
	if whole := math.Round(x); math.Abs(x-whole) <= rounding {
		return whole
	}
	return x
}

func (r *reader) numeral(f *schema.Field, s source) (numeral, bool) {
	const hoursInDay, secondsInHour = 24, 3600
	switch {
	case s.Kind == grid.Number:
		return numeral{value: s.Number, percent: s.Percent}, true
	case s.Kind == grid.Time && f.Kind == schema.Hours:
		return numeral{value: nearestWhole(math.Round(s.Number*hoursInDay*secondsInHour*1e3)/1e3) / secondsInHour, clock: true}, true
	case s.Kind == grid.Text:
		typed := s.Text
		if f.Kind == schema.Hours {
			typed = withoutHours(typed)
			if hours, ok := parseClock(typed); ok {
				return numeral{value: hours, clock: true}, true
			}
		}
		if n, ok := parseNumeral(typed); ok {
			n.clock = f.Kind == schema.Hours && typed != spell.Fold(s.Text)
			return n, true
		}
		r.Error(s.at, "A number belongs here, and {0} is not one. Type just the number, with no unit or remark, or clear the cell.",
			"Здесь должно быть число, а {0} — не число. Введите только число, без единиц и пояснений, или очистите ячейку.", r.Quote(spell.Tidy(s.Text)))
	case r.refuse(s):
	case s.Kind == grid.Bool:
		r.Error(s.at, "A number belongs here, and this is TRUE or FALSE. Type the number.",
			"Здесь должно быть число, а это ИСТИНА или ЛОЖЬ. Введите число.")
	default:
		r.Error(s.at, "A number belongs here, and this is a date or a time: Excel makes one of a figure such as 1.5 or 1/2. Set the cell's format to General, and type the number again.",
			"Здесь должно быть число, а это дата или время: Excel превращает в них записи вроде 1.5 или 1/2. Задайте ячейке формат «Общий» и введите число заново.")
	}
	return numeral{}, false
}

// warnOfDash speaks, once for a column, where a dash could be taken for 0 and a blank is far from 0.
func (r *reader) warnOfDash(f *schema.Field, s source) {
	if count := f == schema.Machines.Columns[1]; (f.Unlimited || count) && !r.dashed[f] {
		r.dashed[f] = true
		r.Warn(s.at, "A dash in this column was read as a blank, which means: {0}. If you mean none, type 0.",
			"Прочерк в этом столбце прочитан как пустая ячейка, то есть: {0}. Если имелся в виду ноль, введите 0.", f.Blank.In(r.Language))
	}
}

// formulas notes the figures that formulas gave. Some programs save 0 for every formula that they write.
type formulas struct {
	firstZero model.Cell
	anyValue  bool
}

func (f *formulas) see(s source) {
	switch {
	case !s.Formula:
	case s.Kind != grid.Number || s.Number != 0:
		f.anyValue = true
	case f.firstZero.Row == 0:
		f.firstZero = s.at
	}
}

func (r *reader) warnOfZeroFormulas() {
	if f := r.formulas; f.firstZero.Row > 0 && !f.anyValue {
		r.Warn(f.firstZero, "Every formula in the tables has the saved value 0, so they may never have been calculated. If 0 is wrong, recalculate the workbook in Excel or LibreOffice and save it.",
			"У всех формул в таблицах сохранено значение 0: возможно, они не вычислялись. Если ноль неверен, пересчитайте книгу в Excel или LibreOffice и сохраните её.")
	}
}
