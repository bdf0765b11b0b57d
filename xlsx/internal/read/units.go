package read

import (
	"cmp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/unit"
)

// A figure's unit may be stated in many places. From the most general: a title,
// the header, the names of a matrix, a column of units, and the cell's own
// format or text. Each is laid over those before it.

// stated is a unit as the user gave it. The zero value is no unit.
type stated struct {
	*unit.Unit
	text string
	at   model.Cell
	// general says that it holds for a whole column.
	general bool
}

// units keeps what was parsed, so that a unit that stands on every row is parsed and judged once.
type units struct {
	parsed   map[typedUnit]*unit.Unit
	laid     map[[2]*unit.Unit]*unit.Unit
	verdicts map[fieldUnit]conversion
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
	return unit.Parse(text)
}

func (r *reader) parse(typed typedUnit) *unit.Unit {
	u, known := r.units.parsed[typed]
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
		r.units.parsed[typed] = u
	}
	return u
}

// state parses the unit of a field. A text that is sure to be a unit may be one of the user's own.
func (r *reader) state(f *schema.Field, typed typedUnit, at model.Cell) stated {
	if typed.text == "" || len(typed.text) > longestHeader {
		return stated{}
	}
	typed.dimension = f.Dimension
	return stated{Unit: r.parse(typed), text: bareUnit(typed.text), at: at}
}

var brackets = strings.NewReplacer("(", "", ")", "", "[", "", "]", "")

// bareUnit is a unit without the marks that set it apart from a name.
func bareUnit(s string) string {
	if s = strings.Trim(s, ",;: "); s != "" && strings.ContainsAny(s[:1], "([)]") {
		return strings.Trim(brackets.Replace(s), ", ")
	}
	return s
}

// over lays a unit over a more general one.
func (r *reader) over(f *schema.Field, s, general stated) stated {
	if s.Unit == nil {
		return general
	}
	r.question(f, s)
	if !s.Measures() {
		return general
	}
	if general.Unit == nil {
		return s
	}
	pair := [2]*unit.Unit{s.Unit, general.Unit}
	laid, known := r.units.laid[pair]
	if !known {
		laid = new(s.Over(*general.Unit))
		r.units.laid[pair] = laid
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

// sideOf is the side of a qualifier, in the schema's terms.
func sideOf(side unit.Side) schema.Bound {
	return [...]schema.Bound{unit.AtLeast: schema.Lower, unit.AtMost: schema.Upper}[side]
}

// question speaks of what a unit has besides its measures, unless that agrees with the field.
func (r *reader) question(f *schema.Field, s stated) {
	if s.Unknown == "" && sideOf(s.Side) == f.Bound || s.Unknown == "" && s.Side == 0 || f.Dimension == schema.AnyUnit || r.questioned[fieldUnit{f, s.Unit}] {
		return
	}
	r.questioned[fieldUnit{f, s.Unit}] = true
	name, hint := r.Quote(f.Name.In(r.Language)), r.define(f)
	switch {
	case s.Side != 0 && f.Bound != 0 && sideOf(s.Side) != f.Bound:
		r.Error(s.at, "{0} turns the meaning of {1} round. {2} Correct the header, or move the figures.",
			"{0} меняет смысл столбца {1} на обратный. {2} Исправьте заголовок или перенесите числа.", r.Quote(s.text), name, hint)
	case s.Unknown != "" && needsTime(f.Dimension) && !s.Time.Given() && !s.PerTime.Given() && !namesItsTime(f):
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

// isInitial tells a lone letter that may as well end a name, as in "Shop S" or "Lathe (H)".
func isInitial(tail string) bool {
	return utf8.RuneCountInString(bareUnit(tail)) == 1 && unicode.IsLetter([]rune(bareUnit(tail))[0]) && !strings.HasPrefix(tail, ",")
}

// needsTime reports whether a dimension has hours or days in it, so that another unit would change the plan itself.
func needsTime(d schema.Dimension) bool {
	return slices.Contains([]schema.Dimension{
		schema.QuantityPerHour, schema.HoursPerQuantity, schema.MoneyPerHour, schema.WorkingHours, schema.HoursPerDay, schema.WorkingDays,
	}, d)
}

// stateColumns gives each column the unit of its header, laid over that of the table's titles.
func (r *reader) stateColumns(t *table) {
	t.findUnitColumns()
	for i, f := range t.sheet.Columns {
		c := &t.columns[i]
		if !f.Kind.Numeric() || c.number == 0 && t.matrix == nil {
			continue
		}
		c.stated = r.over(f, r.state(f, typedUnit{text: c.unit}, t.at(c.cell)), stated{})
		if title := r.titleUnit(t, f); title.Unit != nil && (c.stated.Unit == nil || !needsTime(f.Dimension) && !c.stated.Money.Given() && !c.stated.Amount.Given()) {
			c.stated = r.over(f, c.stated, title)
		}
		c.stated.general = true
	}
}

// settingUnit is the unit that a row of Settings gives in a column of units, or else in the cell after its value.
func (r *reader) settingUnit(t *table, f *schema.Field, row grid.Row) stated {
	const mostWords = 3
	column := t.columns[1].number + 1
	if len(t.unitColumns) > 0 {
		column = t.unitColumns[0].number
	}
	typed := spell.Fold(row.Cell(column).Text)
	s := r.state(f, typedUnit{text: typed}, t.cell(row.Number, column))
	// The cell after a value may as well hold a remark.
	if len(t.unitColumns) == 0 && s.Unit != nil && (len(strings.Fields(typed)) > mostWords || strings.ContainsFunc(typed, isDigit) || s.Unknown != "" || s.Amount.Given()) {
		return stated{}
	}
	return s
}

// judgeCostBasis refuses a header that says what only the column Per can.
func (r *reader) judgeCostBasis(t *table) {
	if t.sheet != schema.Cost || slices.ContainsFunc(t.columns, func(c heading) bool { return c.number > 0 && t.sheet.Columns[c.index].Kind == schema.Choice }) {
		return
	}
	for _, c := range t.columns {
		if strings.Contains(c.unit, "total output") || strings.Contains(c.unit, "суммарн") {
			r.Error(t.at(c.cell), "A header cannot set what the costs are for. Add a column Per, and type \"total output\" in it for each such method.",
				"Заголовок не задаёт, к чему относятся затраты. Добавьте столбец «На единицу» и введите в нём «суммарного продукта» для каждого такого способа.")
		}
	}
}

// labelUnit is the text of a unit that follows a name in a matrix, and the name without it.
// "Steel (rolled)" may be a product of its own, so the name must be known, or the unit beyond doubt.
func (m *matrix) labelUnit(c grid.Cell) (grid.Cell, string) {
	if c.Kind != grid.Text || len(c.Text) > longestHeader || !strings.ContainsAny(c.Text, ",([/%\n") || m.known[0].has(c) || m.known[1].has(c) {
		return c, ""
	}
	name, text := c.Text, ""
	for _, cut := range unitCuts(c.Text) {
		u := unit.Parse(cut.unit)
		if u.Unknown != "" || u.Side != 0 || !u.Measures() || u.Percent && strings.ContainsFunc(cut.unit, isDigit) {
			continue
		}
		compound := m.timed && (u.Time.IsClock() && !isInitial(cut.unit) || u.PerTime.Given()) || u.Time.Given() && u.PerAmount.Given() || u.Amount.Given() && (u.PerTime.Given() || u.PerAmount.Given())
		if known := m.known[0][cut.name] || m.known[1][cut.name]; known && (compound || !u.Amount.IsOwn()) {
			c.Text = cut.name
			return c, cut.unit
		}
		if (compound || u.Percent) && strings.ContainsAny(cut.unit[:1], ",([") {
			name, text = beforeLast(c.Text, cut.unit[:1]), cut.unit
		}
	}
	c.Text = cmp.Or(name, c.Text)
	return c, text
}

func beforeLast(s, mark string) string {
	return strings.TrimSpace(s[:max(0, strings.LastIndex(s, mark))])
}
