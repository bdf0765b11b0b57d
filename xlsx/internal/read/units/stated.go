package units

import (
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// A figure's unit may be stated in many places. From the most general: a title,
// the header, the names of a matrix, a column of units, and the cell's own
// format or text. Each is laid over those before it.

// Stated is a unit as the user gave it. The zero value is no unit.
type Stated struct {
	*unit.Unit
	text string
	at   model.Cell
	// general says that it holds for a whole column.
	general bool
}

type typedUnit struct {
	text      string
	dimension schema.Dimension
	own       bool
	thousands int
}

type fieldUnit struct {
	field *schema.Field
	unit  *unit.Unit
}

func parseFor(d schema.Dimension, text string) unit.Unit {
	if d == schema.Quantity || d == schema.Count {
		return unit.Limit(text)
	}
	if d == schema.Property {
		return unit.Property(text)
	}
	return unit.Parse(text)
}

func (r *Reader) parse(typed typedUnit) *unit.Unit {
	u, known := r.parsed[typed]
	if !known {
		u = new(parseFor(typed.dimension, typed.text))
		if typed.own && (u.Unknown != "" && !u.Measures() || typed.dimension == schema.Quantity && (u.Unknown != "" || u.Percent || u.Side != 0 || u.PerAmount.Given())) {
			// Whatever a row says that its product is counted in, is so.
			*u = unit.Unit{Amount: unit.Own(spell.Fold(typed.text))}
		}
		for range typed.thousands {
			// The format shows thousands, so the value is in the unit's thousandths.
			for _, m := range []*float64{&u.Money.Scale, &u.Amount.Scale, &u.Scale} {
				if *m != 0 {
					*m /= 1000
					break
				}
			}
		}
		r.parsed[typed] = u
	}
	return u
}

// state parses the unit of a field. A text that is sure to be a unit may be one of the user's own.
func (r *Reader) state(f *schema.Field, typed typedUnit, at model.Cell) Stated {
	if typed.text == "" || len(typed.text) > cell.LongestHeader {
		return Stated{}
	}
	typed.dimension = f.Dimension
	return Stated{Unit: r.parse(typed), text: vocab.BareUnit(typed.text), at: at}
}

// over lays a unit over a more general one.
func (r *Reader) over(f *schema.Field, s, general Stated) Stated {
	if s.Unit == nil {
		return general
	}
	r.question(f, s)
	// A property may be in a unit that Kantor does not know, such as °C.
	if !s.Measures() && (f.Dimension != schema.Property || s.Unknown == "" || general.Unit != nil) {
		return general
	}
	if general.Unit == nil {
		return s
	}
	pair := [2]*unit.Unit{s.Unit, general.Unit}
	laid, known := r.laid[pair]
	if !known {
		laid = new(s.Over(*general.Unit))
		r.laid[pair] = laid
		if contradicts(*s.Unit, *general.Unit) {
			r.Warn(s.at, "The unit {0} is not the {1} that {2} gives. Kantor converts neither, so correct one of them.",
				"Единица {0} расходится с {1} в {2}. Kantor их не пересчитывает, поэтому исправьте одну из двух.", r.Quote(s.text), r.Quote(general.text), general.at.Address())
		}
	}
	s.Unit = laid
	return s
}

// contradicts reports whether two units of one figure differ in size or currency. A row may count pieces under a header of tonnes.
func contradicts(a, b unit.Unit) bool {
	ratio, related := a.Amount.In(b.Amount)
	return a.Amount.Given() && b.Amount.Given() && related && !unit.IsOne(ratio) ||
		a.Money.Given() && b.Money.Given() && a.Money.Base != "" && b.Money.Base != "" && !sameCurrency(a.Money, b.Money)
}

func sameCurrency(a, b unit.Measure) bool {
	_, related := a.In(b)
	return related
}

// question speaks of what a unit has besides its measures, unless that agrees with the field.
func (r *Reader) question(f *schema.Field, s Stated) {
	if s.Unknown == "" && vocab.SideOf(s.Side) == f.Bound || s.Unknown == "" && s.Side == 0 || f.Dimension.IsOpen() || r.questioned[fieldUnit{f, s.Unit}] {
		return
	}
	if f.OfValue && s.Percent {
		// The other words say of what it is a per cent.
		return
	}
	r.questioned[fieldUnit{f, s.Unit}] = true
	name, hint := r.Quote(f.Name.In(r.Language)), r.define(f)
	switch {
	case s.Side != 0 && f.Bound != 0 && vocab.SideOf(s.Side) != f.Bound:
		r.Error(s.at, "{0} turns the meaning of {1} round. {2} Correct the header, or move the figures.",
			"{0} меняет смысл столбца {1} на обратный. {2} Исправьте заголовок или перенесите числа.", r.Quote(s.text), name, hint)
	case s.Unknown != "" && f.Dimension.HasWorkingTime() && !s.Time.Given() && !s.PerTime.Given() && !namesItsTime(f):
		r.refuseUnit(f, s)
	default:
		r.Warn(s.at, "{0} is not a unit that Kantor knows for {1}, so the figures were read as they stand. {2} If that is what they are, delete these words.",
			"{0} — не известная Kantor единица для {1}, поэтому числа прочитаны как есть. {2} Если это так и есть, удалите эти слова.", r.Quote(s.text), name, hint)
	}
}

// namesItsTime tells a field such as Hours, whose name leaves no doubt of its unit.
func namesItsTime(f *schema.Field) bool {
	u := unit.Parse(f.Name.English)
	return u.Time.Given() || u.PerTime.Given()
}

// stateColumns gives each column the unit of its header, laid over that of the table's titles.
func (r *Reader) stateColumns(t *locate.Table) *OfTable {
	u := &OfTable{Table: t, Stated: make([]Stated, len(t.Columns)), titles: map[*schema.Field]*Stated{}}
	for i, f := range t.Sheet.Columns {
		c := &t.Columns[i]
		if !f.Kind.Numeric() || c.Number == 0 && t.Matrix == nil {
			continue
		}
		u.Stated[i] = r.fromHeading(f, *c, t.At(c.Label))
		if title := r.titleUnit(t, f); title.Unit != nil && (u.Stated[i].Unit == nil || !f.Dimension.HasWorkingTime() && !u.Stated[i].Money.Given() && !u.Stated[i].Amount.Given()) {
			u.Stated[i] = r.over(f, u.Stated[i], title)
		}
		u.Stated[i].general = true
		if u.Stated[i].Unit == nil && f.Dimension.IsMoney() && t.Matrix != nil && i == t.Sheet.Keys {
			r.questionTitle(t, f)
		}
	}
	return u
}

// settingUnit is the unit that a row of Settings gives in a column of units, or else in the cell after its value.
func (r *Reader) settingUnit(t *locate.Table, f *schema.Field, row grid.Row, named Stated) Stated {
	const mostWords = 3
	column := t.Columns[1].Number + 1
	if len(t.UnitColumns) > 0 {
		column = t.UnitColumns[0].Number
	}
	typed := spell.Fold(row.Cell(column).Text)
	s := r.state(f, typedUnit{text: typed}, t.Cell(row.Number, column))
	// The cell after a value may as well hold a remark.
	if len(t.UnitColumns) == 0 && s.Unit != nil && (len(strings.Fields(typed)) > mostWords || strings.ContainsFunc(typed, cell.IsDigit) || s.Unknown != "" || s.Amount.Given()) {
		if f.Accrual != 0 && r.hasPeriods() && named.Unit == nil {
			r.questionSpan(*s.Unit, s.at)
		}
		return Stated{}
	}
	return s
}

// judgeCostBasis refuses a header that says what only the column Per can.
func (r *Reader) judgeCostBasis(t *locate.Table) {
	if !t.Sheet.Makes || t.Sheet.Keys > 1 || t.Has(func(f *schema.Field) bool { return f.Kind == schema.Choice }) {
		return
	}
	for _, c := range t.Columns {
		if strings.Contains(c.Unit, "total output") || strings.Contains(c.Unit, "суммарн") {
			r.Error(t.At(c.Label), "A header cannot set what the costs are for. Add a column Per, and type \"total output\" in it for each such method.",
				"Заголовок не задаёт, к чему относятся затраты. Добавьте столбец «На единицу» и введите в нём «суммарного продукта» для каждого такого способа.")
		}
	}
}
