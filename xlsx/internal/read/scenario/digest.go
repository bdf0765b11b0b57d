package scenario

import (
	"strconv"

	"kantor/xlsx/internal/read/bind"
	"kantor/xlsx/internal/schema"
)

func (c *change) digest(d *bind.Digest) {
	d.Text(c.sheet.Name.English)
	d.Text(c.field.Name.English)
	d.Count(len(c.rows))
	for _, row := range c.rows {
		d.Count(int(row))
	}
	d.Text(strconv.FormatBool(c.scales) + strconv.FormatBool(c.figure.Given) + c.text.Text)
	d.Figure(c.figure.Value)
	if c.field.Span != nil {
		d.Count(int(c.unit))
	}
	if c.upTo.Given {
		d.Figure(c.upTo.Value)
		d.Figure(c.steps.Value)
	}
	if c.choice != nil {
		d.Text(c.choice.Name.English)
	}
	if c.scope() != (schema.Scope{}) {
		d.Text(c.site.Text)
		d.Text(c.period.Text)
	}
}

// Digest writes all that the results of the scenarios depend on.
func (l *List) Digest(d *bind.Digest) {
	for _, s := range l.scenarios {
		d.Text(s.name.Text)
		d.Count(len(s.changes))
		for _, c := range s.changes {
			c.digest(d)
		}
		if s.probability.Given {
			d.Figure(s.probability.Value)
		}
	}
}
