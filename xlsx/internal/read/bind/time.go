package bind

import (
	"slices"

	"kantor/internal/calendar"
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
	if slices.ContainsFunc(schema.Supply.Columns, b.Units.HasSpans) {
		// The rows for single periods must know their offers.
		b.nameOffers()
	}
	b.convertSettings()
	b.convertLimits(periods)
	for _, sheet := range schema.Sheets {
		if sheet.Rows != nil && sheet != schema.Limits {
			b.convertTable(sheet, periods)
		}
	}
	b.Units.QuestionCapital()
}

// placeLimits finds the periods of each limit whose Period is a year or a quarter.
func (b *Binder) placeLimits() {
	if len(b.Input.Limits) == 0 || b.Edition.Format < 3 {
		return
	}
	periods := b.Input.Periods
	index, runs := calendar.NewIndex(periods), map[string][]int{"": nil, model.AllPeriods: nil}
	for _, period := range periods {
		runs[period.Period.Text] = nil
	}
	for i := range b.Input.Limits {
		row := &b.Input.Limits[i]
		run, known := runs[row.Period.Text]
		if !known {
			if first, last, found := index.Within(row.Period.Text); found {
				run = []int{first, last}
			}
			runs[row.Period.Text] = run
		}
		if run != nil {
			row.First = model.Name{Text: periods[run[0]].Period.Text, Cell: row.Period.Cell}
			row.Last = model.Name{Text: periods[run[1]].Period.Text, Cell: row.Period.Cell}
		}
	}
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
			if sheet == schema.Demand {
				in.Demands[row].Unit = span.WithoutSpan(in.Demands[row].Unit)
			}
			period := sheet.ScopeOf(in, row).Period
			if sheet == schema.Periods {
				period = in.Periods[row].Period.Text
			}
			if t, dated := periods[period]; dated {
				b.Units.Restate(span, f.Figure(in, row), span.Counts[t], isEven(span))
				continue
			}
			b.Units.Restate(span, f.Figure(in, row), span.Counts[0], isEven(span))
			if period != "" || isEven(span) {
				continue
			}
			if layers == nil {
				layers = newLayering(b, sheet)
			}
			layers.spread(f, row, typed, span)
		}
	}
}

func isEven(span *units.Span) bool {
	return !slices.ContainsFunc(span.Counts, func(count float64) bool { return count != span.Counts[0] })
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
	if l.sheet != schema.Demand {
		return false
	}
	switch sale, n := &l.Input.Demands[row], f.Figure(l.Input, row); n {
	case &sale.Demand, &sale.Max:
		return sale.Forecast.Given
	case &sale.Forecast:
		return sale.Demand.Given || sale.Max.Given
	}
	return false
}

// convertLimits converts the bounds on amounts. A limit for each period becomes one for each, if their lengths differ.
func (b *Binder) convertLimits(periods map[string]int) {
	in := b.Input
	bounds := slices.DeleteFunc(slices.Clone(schema.Limits.Columns), func(f *schema.Field) bool { return !b.Units.HasSpans(f) })
	uneven := func(i int) bool {
		return slices.ContainsFunc(bounds, func(f *schema.Field) bool {
			span := b.Units.SpanOf(f, f.Figure(in, i))
			return span != nil && !isEven(span)
		})
	}
	for i := 0; len(bounds) > 0 && i < len(in.Limits); i++ {
		// What is counted at a moment does not grow with time, and neither does a ratio.
		moment := []model.Measure{model.MeasureStock, model.MeasureInUse, model.MeasureWorkers}
		if in.Limits[i].RelativeTo.Text != "" || slices.Contains(moment, in.Limits[i].Figure.Value) {
			continue
		}
		even := !uneven(i)
		if in.Limits[i].Period.Text == "" && !even {
			for t := 1; t < len(in.Periods) && b.hasRoomFor(schema.Limits, in.Limits[i].Name.Cell); t++ {
				row := schema.Limits.Rows.Repeat(in, i)
				in.Limits[row].Period.Text = in.Periods[t].Period.Text
			}
			in.Limits[i].Period.Text = in.Periods[0].Period.Text
		}
		for _, f := range bounds {
			if span := b.Units.SpanOf(f, f.Figure(in, i)); span != nil {
				b.Units.Restate(span, f.Figure(in, i), countIn(span, &in.Limits[i], periods), even)
			}
		}
	}
}

// countIn is how many of a span a limit covers.
func countIn(span *units.Span, row *model.LimitRow, periods map[string]int) (count float64) {
	first, last := periods[row.Period.Text], periods[row.Period.Text]
	switch {
	case row.Period.Text == model.AllPeriods:
		first, last = 0, len(span.Counts)-1
	case row.First.Text != "" && span.Is(calendar.Parse(row.Period.Text).Kind):
		// A quota for 2027 in t a year is that year's, however much of it the plan covers.
		return 1
	case row.First.Text != "":
		first, last = periods[row.First.Text], periods[row.Last.Text]
	}
	for _, part := range span.Counts[first : last+1] {
		count += part
	}
	return count
}

// hasRoomFor reports whether a table may grow by another row.
func (b *Binder) hasRoomFor(sheet *schema.Sheet, at model.Cell) bool {
	if !b.Oversize && sheet.Rows.Len(b.Input) >= quota.Rows.Most {
		b.StopAt(at, quota.Rows)
	}
	return !b.Oversize
}
