package audit

import (
	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/layout"
)

var kindsOfColumn = [...]layout.Kind{recheck.Amounts: layout.Amounts, recheck.PerUnit: layout.Prices, recheck.Counts: layout.Counts}

// ruleTables lays out the rules, the totals and the proof, as package recheck states them.
func (b *builder) ruleTables() []*checks.Table {
	b.written = recheck.Write(b.claim, recheck.Sheets{Live: b.Live, Input: b.input, Shown: b.result, Tidy: layout.Tidy})
	b.cells = map[*recheck.Column]func(entry int) model.Cell{}
	tables := make([]*checks.Table, len(b.written.Sections))
	for k, s := range b.written.Sections {
		tables[k] = b.ruleTable(s)
	}
	return tables
}

func (b *builder) ruleTable(s *recheck.Section) *checks.Table {
	rows := make([]int32, s.Entries[len(s.Entries)-1]+1)
	for i, entry := range s.Entries {
		rows[entry] = int32(i)
	}
	columns := make([]*checks.Column, len(s.Columns))
	fill := func(t *checks.Table) {
		for i, entry := range s.Entries {
			for k, working := range s.Columns {
				columns[k].Set(i, working.At(entry))
				if !working.Filled(entry) {
					columns[k].Clear(i)
				}
			}
			t.Judge(i, s.Errors.At(entry), s.Allowed[entry])
		}
	}
	t := b.NewTable(checks.Section{Title: s.Title, Proves: s.Proves, Note: s.Note, Rows: len(s.Entries), Fill: fill})
	t.Name(s.Noun, func(i int) string { return s.Name(s.Entries[i]) })
	for k, working := range s.Columns {
		c := t.Column(working.Head, kindsOfColumn[working.Kind])
		working.AppendAddress = func(text []byte, entry int) []byte { return c.AppendAddress(text, int(rows[entry])) }
		columns[k], b.cells[working] = c, func(entry int) model.Cell { return c.Cell(int(rows[entry])) }
	}
	return t
}

// forgetWorkings frees the expressions once they are printed, since the sheets are drawn later.
func (b *builder) forgetWorkings() {
	for _, s := range b.written.Sections {
		s.Errors.Cells, s.Allowed = nil, nil
		for _, working := range s.Columns {
			working.Cells = nil
		}
	}
}

// typedRuns says where the decisions and prices stand that only this sheet holds.
func (b *builder) typedRuns(on sheetIDs) []run {
	var order []string
	runsOf := map[string][]run{}
	for _, t := range b.written.Typed {
		if runsOf[t.Figure] == nil {
			order = append(order, t.Figure)
		}
		runsOf[t.Figure] = on.extend(runsOf[t.Figure], t.Figure, t.Item, b.cells[t.Column](t.Entry))
	}
	var runs []run
	for _, figure := range order {
		runs = append(runs, runsOf[figure]...)
	}
	return runs
}
