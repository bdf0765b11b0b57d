package scenario

import (
	"iter"
	"slices"

	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

func (s *scenario) apply(base *model.Input) *model.Input {
	in := *base
	in.Scenarios = nil
	var copied []*schema.Sheet
	for _, c := range s.changes {
		if c.sheet.Rows != nil && !slices.Contains(copied, c.sheet) {
			c.sheet.Rows.Copy(&in, 0)
			copied = append(copied, c.sheet)
		}
		rows := slices.Collect(c.targets(base))
		for row := c.tableLength(base); row < c.tableLength(&in); row++ {
			if c.picks(&in, row) {
				rows = append(rows, row)
			}
		}
		switch {
		case c.scope() == (schema.Scope{}):
		case c.sheet.Sums:
			rows = c.splitLimits(&in, rows)
		case c.sheet.Separate:
		default:
			rows = c.specialRows(&in, rows)
		}
		for _, row := range rows {
			c.applyTo(&in, row)
		}
	}
	return &in
}

func (c *change) scope() schema.Scope { return schema.Scope{Site: c.site.Text, Period: c.period.Text} }

func (c *change) tableLength(in *model.Input) int {
	if c.sheet.Rows == nil {
		return 1
	}
	return c.sheet.Rows.Len(in)
}

// targets walks the rows of an input that change.
func (c *change) targets(in *model.Input) iter.Seq[int] {
	return func(yield func(int) bool) {
		n := c.tableLength(in)
		for row := 0; c.all && row < n; row++ {
			if !yield(row) {
				return
			}
		}
		for _, row := range c.rows {
			if int(row) < n && !yield(int(row)) {
				return
			}
		}
	}
}

// picks reports whether a row has the change's names, and holds somewhere in its scope.
func (c *change) picks(in *model.Input, row int) bool {
	at := c.sheet.PlaceOf(in, row)
	for k, name := range c.names {
		if name != nil && !name[at.Names[k]] {
			return false
		}
	}
	if c.field != nil && c.field.OfWhole && c.sheet.Part(in, row) {
		return false
	}
	// A limit with no site is on the sum over the sites, and one for all periods on the sum over those.
	if c.sheet.Sums && (c.site.Text != "" && at.Site == "" || c.period.Text == model.AllPeriods && at.Period == "") {
		return false
	}
	return at.Within(c.scope()) == c.scope().Within(at.Scope)
}

// standing tells the rows whose method and machine stand at a change's site.
func standing(in *model.Input, c *change) func(row int) bool {
	if c.site.Text == "" || c.sheet.Locates || c.sheet.Sums {
		return func(int) bool { return true }
	}
	// Each map has the names of its sort that stand anywhere, and says whether they do here.
	sites := map[schema.Names]map[string]bool{schema.MethodNames: {}, schema.MachineNames: {}}
	for _, sheet := range schema.Declaring {
		stands := sites[sheet.Columns[0].Names]
		for row := 0; stands != nil && row < sheet.Rows.Len(in); row++ {
			name := sheet.Columns[0].Text(in, row).Text
			stands[name] = stands[name] || sheet.Site.Text(in, row).Text == c.site.Text
		}
	}
	sites[schema.JobNames] = sites[schema.MethodNames]
	return func(row int) bool {
		return !slices.ContainsFunc(c.sheet.Columns[:c.sheet.Keys], func(f *schema.Field) bool {
			here, listed := sites[f.Names][f.Text(in, row).Text]
			return listed && !here
		})
	}
}

// specialRows gives each row a counterpart in the change's scope. For a factor, that has the figure which holds there now.
func (c *change) specialRows(in *model.Input, rows []int) (special []int) {
	before, placeOf := map[schema.Place]int{}, c.sheet.Places(in)
	for _, row := range rows {
		before[placeOf(row)] = row
	}
	fields := slices.DeleteFunc([]*schema.Field{c.field, c.inverse()}, func(f *schema.Field) bool { return f == nil || !c.scales })
	// A row that is filled here must not pass for the source of another.
	filled := map[int]bool{}
	for _, row := range rows {
		filled[row] = slices.ContainsFunc(fields, func(f *schema.Field) bool { return f.Figure(in, row).Given })
	}
	stands, done := standing(in, c), map[schema.Place]bool{}
	for _, row := range rows {
		place := placeOf(row)
		place.Scope = place.Within(c.scope())
		if done[place] || !stands(row) {
			continue
		}
		own, exists := before[place]
		done[place] = true
		if !exists {
			own = c.addRow(in, row)
		}
		special = append(special, own)
		for _, layer := range place.Layers() {
			if under, exists := before[schema.Place{Names: place.Names, Variant: place.Variant, Scope: layer}]; exists && filled[under] {
				for _, f := range fields {
					copyField(in, f, own, under)
				}
				break
			}
		}
		if c.field.Span != nil && !exists && !c.scales {
			c.field.Span(in, own).Unit = c.field.Span(in, row).Unit
		}
	}
	return special
}

// addRow adds a row with only the names of another, in the change's scope.
func (c *change) addRow(in *model.Input, like int) int {
	sheet := c.sheet
	row := sheet.Rows.Add(in)
	for _, f := range append(sheet.Subject(), sheet.Site, sheet.Period, sheet.Variant) {
		if f != nil {
			copyField(in, f, row, like)
		}
	}
	if c.site.Text != "" {
		*sheet.Site.Text(in, row) = c.site
	}
	if c.period.Text != "" {
		*sheet.Period.Text(in, row) = c.period
	}
	return row
}

func copyField(in *model.Input, f *schema.Field, to, from int) {
	switch {
	case f.Span != nil:
		*f.Span(in, to) = *f.Span(in, from)
	case f.Figure != nil:
		*f.Figure(in, to) = *f.Figure(in, from)
	case f.Text != nil:
		*f.Text(in, to) = *f.Text(in, from)
	default:
		f.Choose(in, to, f.Chosen(in, from), f.ChosenAt(in, from))
	}
}

// splitLimits makes a limit that holds in each period into one for each, so that one of them can change.
func (c *change) splitLimits(in *model.Input, rows []int) (special []int) {
	for _, row := range rows {
		if c.sheet.Period.Text(in, row).Text != "" || c.period.Text == "" {
			if c.picks(in, row) {
				special = append(special, row)
			}
			continue
		}
		for t, period := range in.Periods {
			own := row
			if t > 0 {
				own = c.sheet.Rows.Repeat(in, row)
			}
			c.sheet.Period.Text(in, own).Text = period.Period.Text
			if period.Period.Text == c.period.Text {
				special = append(special, own)
			}
		}
	}
	return special
}

// either is the column that stands in place of the changed one, or nil.
func (c *change) either() *schema.Field {
	if i := slices.IndexFunc(c.sheet.Columns, func(f *schema.Field) bool { return f.Either && f != c.field }); i >= 0 && c.field.Either {
		return c.sheet.Columns[i]
	}
	return nil
}

// inverse is the column that holds 1 divided by the changed figure, or nil.
func (c *change) inverse() *schema.Field {
	if c.field.Dimension != schema.QuantityPerHour && c.field.Dimension != schema.HoursPerQuantity {
		return nil
	}
	return c.either()
}

func (c *change) applyTo(in *model.Input, row int) {
	switch f := c.field; {
	case f.Kind == schema.Choice:
		f.Choose(in, row, c.choice, c.text.Cell)
	case !f.Kind.Numeric():
		*f.Text(in, row) = c.text
	case !c.scales:
		*f.Figure(in, row) = c.figure
		if f.Lifted != nil {
			f.Lifted(in, row).Value = !c.figure.Given
		}
		if c.unit != model.InPeriods {
			f.Span(in, row).Unit = c.unit
		}
		if other := c.either(); other != nil && c.figure.Given {
			*other.Figure(in, row) = model.Number{Cell: other.Figure(in, row).Cell}
		}
	case f.Figure(in, row).Given:
		n := f.Figure(in, row)
		n.Value, n.Cell = n.Value*c.figure.Value, c.figure.Cell
		if f.Kind == schema.Whole {
			n.Value = cell.NearestWhole(n.Value)
		}
	case c.inverse() != nil && c.inverse().Figure(in, row).Given:
		// Either figure is 0 for a job that cannot be done.
		n := c.inverse().Figure(in, row)
		n.Cell = c.figure.Cell
		if c.figure.Value == 0 {
			n.Value = 0
		} else {
			n.Value /= c.figure.Value
		}
	}
}
