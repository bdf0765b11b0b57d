package units

import (
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/locate"
	"kantor/xlsx/internal/schema"
)

type fieldCell struct {
	field *schema.Field
	at    model.Cell
}

// keptUnit is the unit of a figure whose meaning depends on the rest of its row, or on other sheets.
type keptUnit struct {
	Stated
	// signed says that the cell itself shows a per cent sign, so that its value is the fraction.
	signed bool
}

// keep notes such a unit, and questions a share or a time that stands for an amount.
func (r *Reader) keep(f *schema.Field, s *Source, typed *cell.Numeral) {
	stated := s.Stated.Unit != nil
	share := typed.Percent || stated && s.Stated.Percent
	if f.Dimension.IsOpen() && (stated || share) || f.OfValue && share || r.hasPeriods() && isForSpan(f, s.Stated.Unit) {
		r.kept[fieldCell{f, s.At}] = keptUnit{s.Stated, typed.Percent}
		r.keptFields[f] = true
	}
	if isAbsolute(f.Dimension) && share && typed.Value != 0 && !f.OfValue {
		r.warnOfShare(f, s.At, typed.Value)
	}
	if stated && f.Accrual != 0 && r.hasPeriods() && !s.Stated.PerTime.Given() {
		r.questionLooseTime(f, s.Stated)
	}
}

// isAbsolute reports whether a dimension is an amount, a time or money, and so cannot be a per cent.
func isAbsolute(d schema.Dimension) bool {
	return d == schema.Quantity || d == schema.Count || d == schema.Length || d.IsMoney() || d.HasWorkingTime()
}

func (r *Reader) warnOfShare(f *schema.Field, at model.Cell, value float64) {
	r.Warn(at, "This is shown as {0}%, but {2} is not a share, so it was read as {1}. {3} Type the figure itself, with no per cent sign.",
		"Здесь показано {0}%, но {2} — не доля, поэтому прочитано {1}. {3} Введите само число, без знака процента.",
		r.Number(100*value), r.Number(value), r.Quote(f.Name.In(r.Language)), r.define(f))
}

// questionLooseTime speaks of a unit such as "total" or "year" on a figure that holds afresh in each period.
func (r *Reader) questionLooseTime(f *schema.Field, s Stated) {
	long := s.Time.IsCalendar() && !s.Time.IsDay() && !f.Dimension.HasWorkingTime()
	if !long && !s.Whole || f.Dimension == schema.Counted || r.questioned[fieldUnit{f, s.Unit}] {
		return
	}
	r.questioned[fieldUnit{f, s.Unit}] = true
	if long && r.EachPeriodIs(s.Time) || !long && r.namesPeriods(f) {
		return
	}
	r.Warn(s.at, "Despite {0}, each of these figures was read as that of one period. For another time, write a unit such as t a year; for the whole plan, use the sheet Limits.",
		"Несмотря на {0}, каждое из этих чисел прочитано как число за один период. Для другого срока напишите единицу вроде «т в год»; для всего плана есть лист «Ограничения».", r.Quote(s.text))
}

// namesPeriods reports whether the table of a field has periods, down or across.
func (r *Reader) namesPeriods(f *schema.Field) bool {
	for _, sheet := range schema.Sheets {
		if t := r.Tables[sheet]; t.Found() && slices.Contains(sheet.Columns, f) {
			return hasPeriods(t)
		}
	}
	return false
}

func hasPeriods(t *locate.Table) bool {
	return t.Sheet == schema.Periods || len(t.PeriodColumns()) > 0 || t.Sheet.Period != nil && t.ColumnOf(t.Sheet.Period).Number > 0
}

// Settle converts the figures whose units depend on other sheets, other than spans of time.
func (r *Reader) Settle() {
	r.priceHolding()
	r.alignProperties()
	r.enterCounted()
	r.questionStockOnSupply()
}

// priceHolding turns a Holding cost in per cent into money.
func (r *Reader) priceHolding() {
	f := schema.Stock.Columns[slices.IndexFunc(schema.Stock.Columns, func(f *schema.Field) bool { return f.OfValue })]
	if !r.keptFields[f] {
		return
	}
	values := map[string]model.Number{}
	for _, item := range r.input.Products {
		values[item.Product.Text] = item.Value
	}
	for i := range r.input.Stocks {
		product, n := r.input.Stocks[i].Product.Text, f.Figure(r.input, i)
		kept := r.kept[fieldCell{f, n.Cell}]
		switch value := values[product]; {
		case !kept.signed && (kept.Unit == nil || !kept.Percent) || n.Value == 0:
		case value.Given:
			n.Value, n.Converted = n.Value*value.Value, true
			r.valued = true
			if kept.Unit == nil {
				kept.text = "%"
			}
			r.restated[n.Cell] = restatement{stated: kept.Stated}
		case r.Edition.Format < 3:
			r.warnOfShare(f, n.Cell, n.Value)
		default:
			r.Error(n.Cell, "A Holding cost in per cent is a share of the product's Value, and {0} has none. Give it on the sheet Products, or type the cost of keeping a unit.",
				"Затраты на хранение в процентах — это доля учётной стоимости, а у {0} её нет. Укажите её на листе «Номенклатура» или введите затраты на единицу.", r.Quote(product))
		}
	}
}

// enterCounted holds the units of Limits, Ramps, Actuals and Products against those of the other sheets.
func (r *Reader) enterCounted() {
	in := r.input
	enter := func(sheet *schema.Sheet, row int, name string, measure model.Measure) {
		for _, f := range sheet.Columns {
			if f.Dimension != schema.Counted || !r.keptFields[f] {
				continue
			}
			n := f.Figure(in, row)
			kept := r.kept[fieldCell{f, n.Cell}]
			if kept.signed && n.Value != 0 && measure != model.MeasureInUse {
				r.warnOfShare(f, n.Cell, n.Value)
			}
			if level := measure == "" || measure == model.MeasureLevel; kept.Unit != nil && kept.Amount.Given() && isAmount(measure) {
				r.comparison.note(subject{name, level}, kept.Scaled(kept.Amount), kept.Stated)
			}
		}
	}
	for i := range in.Limits {
		if row := &in.Limits[i]; row.RelativeTo.Text == "" {
			enter(schema.Limits, i, row.Name.Text, row.Figure.Value)
		}
	}
	for i := range in.Ramps {
		enter(schema.Ramps, i, in.Ramps[i].Name.Text, in.Ramps[i].Figure.Value)
	}
	for i := range in.Actuals {
		enter(schema.Actuals, i, in.Actuals[i].Name.Text, in.Actuals[i].Figure.Value)
	}
	for i := 0; i < len(in.Products) && len(r.comparison.amounts) > 0; i++ {
		row := &in.Products[i]
		if s := r.state(&schema.Field{Dimension: schema.Quantity}, typedUnit{text: row.Unit.Text, own: true}, row.Unit.Cell); s.Unit != nil && !s.Amount.IsOwn() {
			r.comparison.note(subject{name: row.Product.Text}, s.Amount, s)
		}
	}
}

// isAmount reports whether a figure is counted in the unit of its product or method.
func isAmount(measure model.Measure) bool {
	return !slices.Contains([]model.Measure{model.MeasureInUse, model.MeasureInvestment, model.MeasureWorkers, model.MeasureMixed, model.MeasureBuilt}, measure)
}

// stockWords start the words for what lies in a store.
var stockWords = strings.Fields("stock inventor hand balance warehouse запас остат наличи склад")

func meansStock(name string) bool {
	return slices.ContainsFunc(strings.Fields(spell.Fold(name)), func(word string) bool {
		return slices.ContainsFunc(stockWords, func(stem string) bool { return strings.HasPrefix(word, stem) })
	})
}

// questionStockOnSupply speaks where the header of Available, or a supplier that asks no price, says that it is a stock.
func (r *Reader) questionStockOnSupply() {
	t := r.Tables[schema.Supply]
	for i := 0; i < len(r.input.Supplies) && len(r.input.Periods) > 1; i++ {
		row := &r.input.Supplies[i]
		if row.Period.Text != "" || row.Available.Value <= 0 {
			continue
		}
		name := row.Supplier
		if header := cell.At(t.Origin, t.Header, row.Available.Cell.Column); !t.Turned && meansStock(header.Text) {
			name = model.Name{Text: cell.Text(header.Cell), Cell: t.At(header)}
		} else if row.Price.Value != 0 || !meansStock(name.Text) {
			continue
		}
		r.Warn(name.Cell, "{0} was read as what can be had afresh in every period. A stock that can be used only once belongs on the sheet Stock, as Opening.",
			"{0} прочитано как объём, доступный заново в каждом периоде. Остаток, который можно израсходовать один раз, указывают на листе «Запасы» как начальный запас.", r.Quote(name.Text))
		return
	}
}
