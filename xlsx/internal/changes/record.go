package changes

import (
	"slices"
	"time"

	"kantor/internal/domain"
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
	plan, comparison := newReader(sections[memory.Plan]), newReader(sections[memory.Comparison])
	if sections[memory.OldPlan] != nil {
		plan, comparison = newReader(sections[memory.OldPlan]), newReader(sections[memory.OldComparison])
		plan.old, comparison.old = true, true
	}
	p := &Past{input: func() *inputs { return decodeInput(sections[memory.Inputs]) }, kept: &Comparison{}}
	codeTexts(plan, &p.Fingerprint)
	p.Plan.code(plan)
	if plan.failed {
		return nil
	}
	p.kept.code(comparison)
	if comparison.failed {
		p.kept = nil
	}
	return p
}

// Remember makes a present that has a plan the record, with its comparison unless that is nil.
func (now Present) Remember(sections memory.Sections, comparison *Comparison) {
	for _, outdated := range []memory.Section{memory.Comparison, memory.OldPlan, memory.OldComparison} {
		delete(sections, outdated)
	}
	plan, c := planOf(now.Result, now.Time), newWriter()
	codeTexts(c, &now.Fingerprint)
	plan.code(c)
	sections[memory.Inputs], sections[memory.Plan] = encodeInput(now.inputs()), c.data
	if comparison != nil {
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
		for _, f := range t.carried {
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
			if f == nil {
				return nil
			}
			at.Column++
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
	seconds := p.Time.Unix()
	_, offset := p.Time.Zone()
	codeNumbers(c, &seconds)
	codeNumbers(c, &offset)
	if c.reading {
		p.Time = time.Unix(seconds, 0).In(time.FixedZone("", offset))
	}
	codeTexts(c, &p.Goal)
	c.flags(&p.Proven, &p.priced)
	codeNumbers(c, &p.Objective)
	if c.old {
		codeNumbers(c, oldAccounts(&p.Money)...)
	} else {
		codeMoney(c, &p.Money)
		c.flags(&p.hedged)
		codeNumbers(c, &p.hedging)
	}
	codeList(c, &p.facts, func(f *fact) {
		codeNumbers(c, &f.Kind)
		codeTexts(c, &f.Limit.English, &f.Limit.Russian, &f.Name, &f.Of, &f.Site, &f.Period)
		codeNumbers(c, &f.value)
		if f.Kind == variable {
			codeTexts(c, &f.cell.Sheet)
			codeNumbers(c, &f.cell.Row, &f.cell.Column)
		}
	})
}

// codeMoney goes by the accounts' names, so that a release can add one. An account that this release lacks is passed over.
func codeMoney(c *coder, m *model.Money) {
	type entry struct {
		account string
		amount  float64
	}
	var entries []entry
	for _, a := range domain.Accounts {
		if amount := *a.In(m); amount != 0 {
			entries = append(entries, entry{a.Name, amount})
		}
	}
	codeList(c, &entries, func(e *entry) {
		codeTexts(c, &e.account)
		codeNumbers(c, &e.amount)
		if i := slices.IndexFunc(domain.Accounts, func(a *domain.Account) bool { return a.Name == e.account }); i >= 0 {
			*domain.Accounts[i].In(m) = e.amount
		}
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

// code names the sheet and every column, so that a release can add one.
func (change *Change) code(c *coder) {
	var sheet, column string
	var keys []string
	if !c.reading {
		sheet, column = change.table.Name.English, change.Column.Name.English
		for _, f := range change.table.keys {
			keys = append(keys, f.Name.English)
		}
	}
	codeTexts(c, &sheet, &column)
	if c.old {
		keys = oldKeys(sheet)
	} else {
		codeList(c, &keys, func(name *string) { codeTexts(c, name) })
	}
	codeList(c, &change.key, func(name *string) { codeTexts(c, name) })
	codeNumbers(c, &change.Edit)
	c.value(&change.Old)
	c.value(&change.New)
	if !c.old {
		c.flags(&change.steers)
	}
	if c.reading && !change.bind(sheet, column, keys) {
		c.failed = true
	}
}

// bind finds the declarations of a change that was read, whose key is in the order of the given columns.
func (change *Change) bind(sheet, column string, keys []string) bool {
	t := tableNamed(sheet)
	if t == nil || len(keys) != len(change.key) || change.Edit >= edits {
		return false
	}
	key := make([]string, len(t.keys))
	for i, f := range t.keys {
		if k := slices.Index(keys, f.Name.English); k >= 0 {
			key[i] = change.key[k]
		}
	}
	change.table, change.Column, change.key = t, t.column(column), key
	return change.Column != nil
}
