package changes

import (
	"slices"
	"time"

	"kantor/model"
	"kantor/xlsx/internal/memory"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/schema"
)

// Past is the last good plan of a workbook, with its inputs.
type Past struct {
	Plan Plan
	// Fingerprint is that of its inputs.
	Fingerprint string
	// input gives nil if they cannot be read back.
	input func() *inputs
	// kept is the comparison that was made when that plan was new, or nil.
	kept *Comparison
}

// Recall reads a workbook's record. It is nil if that is missing or damaged.
func Recall(sections memory.Sections) *Past {
	p := &Past{input: func() *inputs { return decodeInput(sections[memory.Inputs]) }}
	c := newReader(sections[memory.Plan])
	codeTexts(c, &p.Fingerprint)
	if p.Plan.code(c); c.failed {
		return nil
	}
	kept, c := &Comparison{}, newReader(sections[memory.Comparison])
	if kept.code(c); !c.failed {
		p.kept = kept
	}
	return p
}

// Remember makes a present that has a plan the record, with its comparison unless that is nil.
func (now Present) Remember(sections memory.Sections, comparison *Comparison) {
	plan, c := planOf(now.Result, now.Time), newWriter()
	codeTexts(c, &now.Fingerprint)
	plan.code(c)
	sections[memory.Inputs], sections[memory.Plan] = encodeInput(now.inputs()), c.data
	if delete(sections, memory.Comparison); comparison != nil {
		c = newWriter()
		comparison.code(c)
		sections[memory.Comparison] = c.data
	}
}

// encodeInput goes column by column, and leaves out the blank ones. Each goes by its name, so that a later release can have more.
func encodeInput(in *inputs) []byte {
	c := newWriter()
	filled := slices.DeleteFunc(slices.Clone(tables), func(t *table) bool { return t.length(in) == 0 })
	c.length(len(filled))
	for _, t := range filled {
		codeTexts(c, &t.Name.English)
		rows := c.length(t.length(in))
		for _, f := range t.columns {
			first := 0
			for first < rows && valueOf(f, in, first).Blank() {
				first++
			}
			if first == rows {
				continue
			}
			codeTexts(c, &f.Name.English)
			for row := range rows {
				c.put(valueOf(f, in, row))
			}
		}
		c.put(Value{})
	}
	return c.data
}

// decodeInput gives each value a cell of its own, as the model expects, on a sheet that no workbook can have.
func decodeInput(data []byte) *inputs {
	c, in := newReader(data), &inputs{Input: &model.Input{}, verbatim: read.Verbatim{}}
	for range c.length(0) {
		t, rows := tableNamed(c.get().Text), c.length(0)
		if t == nil || t.Sheet == schema.Settings && rows != 1 {
			return nil
		}
		if t.Rows != nil {
			t.Rows.Copy(in.Input, rows)
			for range rows {
				t.Rows.Add(in.Input)
			}
		}
		at := model.Cell{Sheet: "[" + t.Name.English + "]"}
		for name := c.get().Text; name != ""; name = c.get().Text {
			f := t.column(name)
			if at.Column++; f == nil {
				return nil
			}
			for row := range rows {
				at.Row = int32(row + 1)
				set(f, in, row, c.get(), at)
			}
		}
	}
	if c.failed {
		return nil
	}
	return in
}

func (p *Plan) code(c *coder) {
	seconds, m := p.Time.Unix(), &p.Money
	_, offset := p.Time.Zone()
	codeNumbers(c, &seconds)
	if codeNumbers(c, &offset); c.reading {
		p.Time = time.Unix(seconds, 0).In(time.FixedZone("", offset))
	}
	codeTexts(c, &p.Goal)
	c.flags(&p.Proven, &p.priced)
	codeNumbers(c, &p.Objective, &m.Operating, &m.Capital, &m.Machines, &m.Purchases, &m.Shortage, &m.Surplus, &m.Revenue,
		&m.Fixed, &m.Holding, &m.Late, &m.Freight, &m.Pay)
	codeList(c, &p.facts, func(f *fact) {
		codeNumbers(c, &f.Kind)
		codeTexts(c, &f.Limit.English, &f.Limit.Russian, &f.Name, &f.Of, &f.Site, &f.Period)
		codeNumbers(c, &f.value)
	})
}

// code leaves out the present plan and the cells, which every run knows for itself.
func (d *Comparison) code(c *coder) {
	d.Before.code(c)
	c.flags(&d.Grouped, &d.Hurried)
	codeList(c, &d.Steps, func(s *Step) {
		codeNumbers(c, &s.after)
		codeList(c, &s.Changes, func(change *Change) { change.code(c) })
		c.failed = c.failed || len(s.Changes) == 0
	})
}

func (change *Change) code(c *coder) {
	var sheet, column schema.Words
	if !c.reading {
		sheet, column = change.table.Name, change.Column.Name
	}
	codeTexts(c, &sheet.English, &column.English)
	codeList(c, &change.key, func(name *string) { codeTexts(c, name) })
	codeNumbers(c, &change.Edit)
	c.value(&change.Old)
	if c.value(&change.New); !c.reading {
		return
	}
	if change.table = tableNamed(sheet.English); change.table != nil && len(change.key) == len(change.table.keys) {
		change.Column = change.table.column(column.English)
	}
	c.failed = c.failed || change.Column == nil
}
