package changes

import (
	"slices"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// table is an input sheet as it is compared. The settings are a table of one row, with no keys.
type table struct {
	*schema.Sheet
	// keys say which row is which, and values are the columns that are compared. columns are both, each once.
	keys, values, columns []*schema.Field
	// subject are the keys that are no values. The others, such as an order's number, tell rows apart but may be retyped.
	subject []*schema.Field
	// period is the key that names a period, or nil.
	period *schema.Field
	// carried are the columns, and what the reader has worked out for a row besides.
	carried []*schema.Field
}

// tables are all the input sheets, in the order in which their changes are made.
var tables = func() (all []*table) {
	for _, s := range schema.Sheets {
		all = append(all, newTable(s))
	}
	return all
}()

func newTable(s *schema.Sheet) *table {
	t := &table{Sheet: s}
	switch s {
	case schema.Settings:
		t.values = schema.AllSettings
	case schema.Scenarios:
		t.values = []*schema.Field{schema.ChangeValue, schema.ChangeFactor, schema.ChangeProbability, schema.ChangeUpTo, schema.ChangeSteps}
		t.subject = except(s.Columns, t.values...)
	default:
		t.subject, t.period = except(append(s.Subject(), s.Site, s.Period), nil), s.Period
		t.values = slices.DeleteFunc(except(s.Columns, t.subject...), func(f *schema.Field) bool { return !f.Stored() })
	}
	t.keys, t.columns = slices.Clone(t.subject), slices.Concat(t.subject, t.values)
	for _, f := range t.values {
		if f == s.Variant || s.Separate && f.Text != nil {
			t.keys = append(t.keys, f)
		}
	}
	t.carried = t.columns
	switch s {
	case schema.Periods:
		t.period = t.keys[0]
	case schema.Limits:
		t.carried = slices.Concat(t.columns, limitEnds)
	}
	return t
}

// limitEnds are the first and last period of a limit for a year or a quarter.
var limitEnds = []*schema.Field{
	{Term: schema.Term{Name: schema.Words{English: "(first)"}}, Text: func(in *model.Input, i int) *model.Name { return &in.Limits[i].First }},
	{Term: schema.Term{Name: schema.Words{English: "(last)"}}, Text: func(in *model.Input, i int) *model.Name { return &in.Limits[i].Last }},
}

func except(fields []*schema.Field, unwanted ...*schema.Field) []*schema.Field {
	return slices.DeleteFunc(slices.Clone(fields), func(f *schema.Field) bool { return slices.Contains(unwanted, f) })
}

func (t *table) length(in *inputs) int {
	switch t.Sheet {
	case schema.Settings:
		return 1
	case schema.Scenarios:
		return len(in.verbatim[schema.ChangeScenario])
	}
	return t.Rows.Len(in.Input)
}

// keyOf is the names of a row.
func (t *table) keyOf(in *inputs, row int) []string {
	key := make([]string, len(t.keys))
	for i, f := range t.keys {
		v := valueOf(f, in, row)
		key[i] = v.Text
		if v.IsNumber {
			key[i] = strconv.FormatFloat(v.Number, 'f', -1, 64)
		}
	}
	return key
}

// copyRow adds a row of one input to another.
func (t *table) copyRow(to, from *inputs, row int) {
	added := t.Rows.Add(to.Input)
	for _, f := range t.carried {
		set(f, to, added, valueOf(f, from, row), cellOf(f, from, row))
	}
}

func tableOf(s *schema.Sheet) *table { return tableNamed(s.Name.English) }

// tableNamed and column find by an English name, or give nil.
func tableNamed(english string) *table {
	if i := slices.IndexFunc(tables, func(t *table) bool { return t.Name.English == english }); i >= 0 {
		return tables[i]
	}
	return nil
}

func (t *table) column(english string) *schema.Field {
	if i := slices.IndexFunc(t.carried, func(f *schema.Field) bool { return f.Name.English == english }); i >= 0 {
		return t.carried[i]
	}
	return nil
}
