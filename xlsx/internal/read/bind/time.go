package bind

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/quota"
	"kantor/model"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/schema"
)

// settleTime gives a limit for a year its periods, and converts each figure for a span of time to the periods in which it holds.
func (b *Binder) settleTime() {
	b.settleDecimals()
	b.Units.Date(b.Input)
	b.placeLimits()
	periods := make(map[string]int, len(b.Input.Periods))
	for t := range b.Input.Periods {
		periods[b.Input.Periods[t].Period.Text] = t
	}
	b.Units.Settle()
	if len(periods) == 0 {
		return
	}
	b.nameOffersForSpans()
	b.convertSettings()
	b.convertLimits(periods)
	for _, sheet := range schema.Sheets {
		if sheet.Rows != nil && !sheet.Sums {
			b.convertTable(sheet, periods)
		}
	}
	b.Units.QuestionCapital()
}

func (b *Binder) convertSettings() {
	first := min(domain.PastPeriods(b.Input), len(b.Input.Periods)-1)
	for _, f := range schema.AllSettings {
		if !b.Units.HasSpans(f) {
			continue
		}
		n := f.Figure(b.Input, 0)
		if span := b.Units.SpanOf(f, n); span != nil {
			count, even := span.Even(first)
			if !even {
				b.Units.WarnOfAverage(span)
			}
			b.Units.Restate(span, n, count, true)
		}
	}
}

// convertTable converts the figures of a sheet whose rows lie over each other. A row for all periods
// keeps the figure of the first, and gets a row over it for each period of another length.
func (b *Binder) convertTable(sheet *schema.Sheet, periods map[string]int) {
	in, rows := b.Input, sheet.Rows.Len(b.Input)
	var layers *layering
	for _, f := range sheet.Columns {
		for row := 0; row < rows && b.Units.HasSpans(f); row++ {
			typed := *f.Figure(in, row)
			span := b.Units.SpanOf(f, &typed)
			if span == nil || layers != nil && layers.filled[rowFigure{row, f}] {
				continue
			}
			if sheet.Unit != nil {
				span.DropFrom(sheet.Unit.Text(in, row))
			}
			period := sheet.PeriodColumn().Text(in, row).Text
			// A row for no one period is converted to the first.
			t, dated := periods[period]
			b.Units.Restate(span, f.Figure(in, row), span.Counts[t], span.IsConstant())
			if dated || period != "" || span.IsConstant() {
				continue
			}
			if layers == nil {
				layers = newLayering(b, sheet)
			}
			layers.spread(f, row, typed, span)
		}
	}
}

type rowFigure struct {
	row   int
	field *schema.Field
}

// layering adds the rows for single periods to one table.
type layering struct {
	*Binder
	sheet   *schema.Sheet
	placeOf func(row int) schema.Place
	rows    map[schema.Place]int
	// filled are the figures that were put there, and so are converted already.
	filled map[rowFigure]bool
}

func newLayering(b *Binder, sheet *schema.Sheet) *layering {
	l := &layering{Binder: b, sheet: sheet, placeOf: sheet.Places(b.Input), rows: map[schema.Place]int{}, filled: map[rowFigure]bool{}}
	for row := range sheet.Rows.Len(b.Input) {
		l.rows[l.placeOf(row)] = row
	}
	return l
}

// spread gives a general row's figure to each period that is not as long as the first, and has none of its own.
func (l *layering) spread(f *schema.Field, general int, typed model.Number, span *units.Span) {
	place := l.placeOf(general)
	for t, count := range span.Counts {
		if count == span.Counts[0] {
			continue
		}
		place.Period = l.Input.Periods[t].Period.Text
		row, exists := l.rows[place]
		if !exists {
			if !l.hasRoomFor(l.sheet, typed.Cell) {
				return
			}
			row = l.addRow(general, place.Period)
			l.rows[place] = row
		}
		if !l.overrides(f, row) {
			n := f.Figure(l.Input, row)
			*n = typed
			l.Units.Restate(span, n, count, false)
			l.filled[rowFigure{row, f}] = true
		}
	}
}

// addRow adds a row for one period, with the names of a general row and none of its figures.
func (l *layering) addRow(general int, period string) int {
	row := l.sheet.Rows.Repeat(l.Input, general)
	l.sheet.Period.Text(l.Input, row).Text = period
	for _, f := range l.sheet.Columns {
		if f.Figure != nil && f != l.sheet.Variant {
			n := f.Figure(l.Input, row)
			*n = model.Number{Cell: n.Cell}
		}
	}
	return row
}

// overrides reports whether a row has a figure of its own for a field, or one that stands in its place.
func (l *layering) overrides(f *schema.Field, row int) bool {
	if n := f.Figure(l.Input, row); n.Given || f.Lifted != nil && f.Lifted(l.Input, row).Value {
		return true
	}
	return slices.ContainsFunc(l.sheet.Columns, func(o *schema.Field) bool { return o.Excludes(f) && o.Figure(l.Input, row).Given })
}

// hasRoomFor reports whether a table may grow by another row.
func (b *Binder) hasRoomFor(sheet *schema.Sheet, at model.Cell) bool {
	if !b.Oversize && sheet.Rows.Len(b.Input) >= quota.Rows.Most {
		b.StopAt(at, quota.Rows)
	}
	return !b.Oversize
}
