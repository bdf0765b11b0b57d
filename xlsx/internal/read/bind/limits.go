package bind

import (
	"slices"

	"kantor/internal/calendar"
	"kantor/model"
	"kantor/xlsx/internal/read/units"
	"kantor/xlsx/internal/schema"
)

// A limit may be on the sum over several periods, so its figures are not converted as those of other sheets are.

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

// convertLimits converts the bounds on amounts. A limit for each period becomes one for each, if their lengths differ.
func (b *Binder) convertLimits(periods map[string]int) {
	in := b.Input
	bounds := slices.DeleteFunc(slices.Clone(schema.Limits.Columns), func(f *schema.Field) bool { return !b.Units.HasSpans(f) })
	uneven := func(i int) bool {
		return slices.ContainsFunc(bounds, func(f *schema.Field) bool {
			span := b.Units.SpanOf(f, f.Figure(in, i))
			return span != nil && !span.IsConstant()
		})
	}
	for i := 0; len(bounds) > 0 && i < len(in.Limits); i++ {
		// What is counted at a moment does not grow with time, and neither does a ratio.
		moment := []model.Measure{model.MeasureStock, model.MeasureInUse, model.MeasureWorkers}
		if schema.Limits.IsRatio(in, i) || slices.Contains(moment, in.Limits[i].Figure.Value) {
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
