package bind

import (
	"math"
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// duration reads a number of periods, or a figure with a unit of time in its cell, its format or its header.
func (b *Binder) duration(f *schema.Field, s units.Source) (model.Duration, *ambiguity) {
	given := b.Units.PartTime(f, &s)
	n, doubt := b.figure(f, &s)
	d := b.Units.LengthOf(f, n, given)
	d.Converted = n.Given && d.Value != n.Value
	return d, doubt
}

// Source is the i-th value of a record, with its place and its unit.
func (b *Binder) Source(t *Table, rec *locate.Record, i int) units.Source {
	v, c := rec.Values[i], &t.Columns[i]
	s := units.Source{Value: v, At: t.At(v), Sheet: t.Origin, Borrowed: v.Row != rec.Row.Number || t.Matrix == nil && v.Column != c.Number}
	if v.Marks != 0 {
		s = b.withoutStruck(s)
	}
	if kind := t.Sheet.Columns[i].Kind; kind == schema.Duration || v.Kind != grid.Blank && kind.Numeric() {
		s.Stated = b.Units.OfField(t.Units, rec, i)
	}
	return s
}

// store reads a value into its field in a row of an input. It is the unit of the figure, if it has one.
func (b *Binder) store(in *model.Input, f *schema.Field, s units.Source, row int) units.Stated {
	switch f.Kind {
	case schema.Name:
		*f.Text(in, row) = b.Name(f.Names, s)
	case schema.Label:
		*f.Text(in, row) = b.Label(s)
	case schema.Choice:
		f.Choose(in, row, b.Choice(f, s), s.At)
	case schema.Date:
		*f.Figure(in, row) = b.date(s)
	case schema.Duration:
		d, doubt := b.duration(f, s)
		*f.Span(in, row) = d
		if doubt != nil {
			doubt.place = func() *model.Number { return f.Figure(in, row) }
		}
	default:
		n, doubt := b.figure(f, &s)
		*f.Figure(in, row) = n
		if doubt != nil {
			doubt.place = func() *model.Number { return f.Figure(in, row) }
		}
		if n.Given {
			return s.Stated
		}
	}
	return units.Stated{}
}

// Name reads a name, in the spelling that all sheets share.
func (b *Binder) Name(sort schema.Names, s units.Source) model.Name {
	name := model.Name{Cell: s.At}
	if s.Formula && s.Kind == grid.Text {
		b.judgeFormula(s)
	}
	switch {
	case cell.IsNothing(s.Cell), b.Refuse(s.Cell, s.At):
	case sort == schema.PeriodNames && s.Kind != grid.Time:
		name.Text = b.Periods.Name(s.Cell)
	case s.Kind == grid.Date || s.Kind == grid.Time:
		b.Error(s.At, "A name belongs here, and this is a date or a time: Excel makes one of a code such as 1-2. Type the name again, with an apostrophe before it.",
			"Здесь должно быть название, а это дата или время: Excel превращает в них коды вроде 1-2. Введите название заново, начав с апострофа.")
	default:
		name.Text = b.Names.Canonical(sort, cell.RawText(s.Cell))
	}
	return name
}

// Label reads a free text.
func (b *Binder) Label(s units.Source) model.Name {
	if cell.IsNothing(s.Cell) || b.Refuse(s.Cell, s.At) {
		return model.Name{Cell: s.At}
	}
	if s.Kind == grid.Date || s.Kind == grid.Time {
		b.Warn(s.At, "A text belongs here, so this date was ignored. Type it with an apostrophe before it.",
			"Здесь должен быть текст, поэтому дата пропущена. Введите её, начав с апострофа.")
	}
	return model.Name{Text: cell.Text(s.Cell), Cell: s.At}
}

// Choice is the value that a cell names, or nil.
func (b *Binder) Choice(f *schema.Field, s units.Source) *schema.Term {
	if cell.IsNothing(s.Cell) || b.Refuse(s.Cell, s.At) {
		return nil
	}
	terms, typed := b.Edition.Choices[f], cell.Text(s.Cell)
	// Punctuation does not count in a term, but the sign of -1 does.
	if m := terms.Whole(typed); m.Rank != vocab.Unmatched && (s.Kind != grid.Number || s.Number >= 0) {
		return f.Choices[m.Index]
	}
	if f == schema.Goal && vocab.GoalIn(typed) != nil {
		return vocab.GoalIn(typed)
	}
	b.Error(s.At, "{0} cannot be {1}.{2} Choose one of {3}.", "{0} не может иметь значение {1}.{2} Выберите одно из: {3}.",
		b.Quote(f.Name.In(b.Language)), b.Quote(typed), terms.Hint(b.Log, typed), terms.List(b.Language))
	return nil
}

// noLimit are the words that may stand for a blank where that means no limit.
var noLimit = cell.Set("no limit|no limits|no max|no maximum|unlimited|unbounded|inf|infinite|infinity|∞|+∞|нет ограничения|нет ограничений|без лимита|не ограничен|не ограничена|неограничено|без ограничения|без ограничений|не ограничено|неограниченно")

// largestFigure is the most that the model takes. A limit above it, such as the 1e30 of Excel's Solver, is no limit.
const largestFigure = 1e15

// figure reads a number. One that cannot be read is NaN, about which model.Check
// has nothing more to say. If it is ambiguous, the caller must give it the number's place.
// The source is left with the unit that the figure has.
func (b *Binder) figure(f *schema.Field, s *units.Source) (model.Number, *ambiguity) {
	n := model.Number{Cell: s.At}
	switch {
	case cell.IsBlank(s.Cell), f.Unlimited && s.Kind == grid.Text && noLimit[cell.Key(s.Text)]:
		return n, nil
	case cell.IsDash(s.Cell):
		b.warnOfDash(f, *s)
		n.Given = f.Required
		return n, nil
	}
	typed, ok := cell.Numeral{}, s.Marks == 0 || b.judgeLook(*s)
	if ok {
		b.Units.PartSpan(f, s)
		typed, ok = b.numeral(f, *s)
	}
	if ok && f.Unlimited && typed.Value > largestFigure {
		return n, nil
	}
	n.Given = true
	if !ok {
		n.Value = math.NaN()
		return n, nil
	}
	if s.Borrowed {
		b.Warn(s.At, "This figure is merged over several cells, and was read as the figure of each. If it is their sum, split it.",
			"Это число стоит в объединённых ячейках и прочитано как значение каждой из них. Если это их сумма, разделите её.")
	}
	asTyped := typed.Value
	b.Units.Apply(f, s, &typed)
	n.Converted = typed.Value != asTyped
	n.Value = typed.Value
	if f.Kind == schema.Whole {
		n.Value = cell.NearestWhole(n.Value)
	}
	if s.Formula {
		b.judgeFormula(*s)
	}
	return n, b.decimals.see(*s, typed)
}

func (b *Binder) numeral(f *schema.Field, s units.Source) (cell.Numeral, bool) {
	const hoursInDay, secondsInHour = 24, 3600
	switch {
	case s.Kind == grid.Number:
		return cell.Numeral{Value: s.Number, Percent: s.Percent}, true
	case s.Kind == grid.Time && f.Kind == schema.Hours:
		return cell.Numeral{Value: cell.NearestWhole(math.Round(s.Number*hoursInDay*secondsInHour*1e3)/1e3) / secondsInHour, Clock: true}, true
	case s.Kind == grid.Text:
		typed := s.Text
		if f.Kind == schema.Hours {
			typed = cell.WithoutHours(typed)
			if hours, ok := cell.ParseClock(typed); ok {
				return cell.Numeral{Value: hours, Clock: true}, true
			}
		}
		if n, ok := cell.ParseNumeral(typed); ok {
			n.Clock = f.Kind == schema.Hours && typed != spell.Fold(s.Text)
			return n, true
		}
		b.Error(s.At, "A number belongs here, and {0} is not one. Type just the number, with no unit or remark, or clear the cell.",
			"Здесь должно быть число, а {0} — не число. Введите только число, без единиц и пояснений, или очистите ячейку.", b.Quote(spell.Tidy(strings.ReplaceAll(strings.TrimSpace(s.Text), "\n", " / "))))
	case b.Refuse(s.Cell, s.At):
	case s.Kind == grid.Bool:
		b.Error(s.At, "A number belongs here, and this is TRUE or FALSE. Type the number.",
			"Здесь должно быть число, а это ИСТИНА или ЛОЖЬ. Введите число.")
	default:
		b.Error(s.At, "A number belongs here, and this is a date or a time: Excel makes one of a figure such as 1.5 or 1/2. Set the cell's format to General, and type the number again.",
			"Здесь должно быть число, а это дата или время: Excel превращает в них записи вроде 1.5 или 1/2. Задайте ячейке формат «Общий» и введите число заново.")
	}
	return cell.Numeral{}, false
}

// warnOfDash speaks, once for a column, where a dash could be taken for 0 and a blank is far from 0.
func (b *Binder) warnOfDash(f *schema.Field, s units.Source) {
	if (f.Unlimited || f.Dimension == schema.Count) && !b.dashed[f] {
		b.dashed[f] = true
		b.Warn(s.At, "A dash in this column was read as a blank, which means: {0}. If you mean none, type 0.",
			"Прочерк в этом столбце прочитан как пустая ячейка, то есть: {0}. Если имелся в виду ноль, введите 0.", f.Blank.In(b.Language))
	}
}

// ReadFigure reads a figure into a place that does not move. It is the source with the unit that the figure had.
func (b *Binder) ReadFigure(f *schema.Field, s units.Source, to *model.Number) units.Source {
	n, doubt := b.figure(f, &s)
	*to = n
	if doubt != nil {
		doubt.place = func() *model.Number { return to }
	}
	return s
}

// ReadDuration reads the number of a duration into a place that does not move, and gives its unit.
func (b *Binder) ReadDuration(f *schema.Field, s units.Source, to *model.Number) model.TimeUnit {
	d, doubt := b.duration(f, s)
	*to = d.Number
	if doubt != nil {
		doubt.place = func() *model.Number { return to }
	}
	return d.Unit
}
