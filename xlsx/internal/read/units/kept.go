package units

import (
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/read/cell"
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
			return t.HasPeriods()
		}
	}
	return false
}

// Settle converts the figures whose units depend on other sheets, other than spans of time.
func (r *Reader) Settle() {
	r.priceHolding()
	r.alignProperties()
	for _, sheet := range schema.Sheets {
		if sheet.Measure != nil {
			r.enterCounted(sheet)
		}
	}
	r.enterProductUnits()
	r.questionStockOnSupply()
}

// enterCounted holds the unit of each figure that counts a name against that name's unit on the other sheets.
func (r *Reader) enterCounted(sheet *schema.Sheet) {
	in := r.input
	for row := range sheet.Rows.Len(in) {
		if sheet.IsRatio != nil && sheet.IsRatio(in, row) {
			continue
		}
		measure := sheet.Measure(in, row)
		of := subject{sheet.Columns[0].Text(in, row).Text, measure == "" || measure == model.MeasureLevel}
		for _, f := range sheet.Columns {
			if f.Dimension != schema.Counted || !r.keptFields[f] {
				continue
			}
			n := f.Figure(in, row)
			kept := r.kept[fieldCell{f, n.Cell}]
			if kept.signed && n.Value != 0 && measure != model.MeasureInUse {
				r.warnOfShare(f, n.Cell, n.Value)
			}
			if kept.Unit != nil && kept.Amount.Given() && isAmount(measure) {
				r.noteAmount(of, kept.Scaled(kept.Amount), kept.Stated)
			}
		}
	}
}

// isAmount reports whether a figure is counted in the unit of its product or method.
func isAmount(measure model.Measure) bool {
	return !slices.Contains([]model.Measure{model.MeasureInUse, model.MeasureInvestment, model.MeasureWorkers, model.MeasureMixed, model.MeasureBuilt}, measure)
}
