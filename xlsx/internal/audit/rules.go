package audit

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/formula"
	"kantor/internal/recheck"
	"kantor/model"
	"kantor/xlsx/internal/layout"
)

var kindsOfColumn = [...]layout.Kind{recheck.Amounts: layout.Amounts, recheck.PerUnit: layout.Prices, recheck.Counts: layout.Counts}

// ruleTables lays out the rules, the totals and the proof, as package recheck states them.
func (b *builder) ruleTables(result *model.Result) []*table {
	plan, prices := result.Plan, result.Prices
	b.written = recheck.Write((*domain.Plant)(b.plant), recheck.Sheets{
		Live: b.live, Priced: prices != nil, Input: b.input,
		Figure: func(f *recheck.Figure, i int) (formula.Expr, bool) {
			if e, shown := b.result(f, i); shown {
				return e, true
			}
			value, _ := f.Of(plan, prices, i)
			return formula.Number(layout.Tidy(value)), false
		},
	})
	b.cells = map[*recheck.Column]func(entry int) model.Cell{}
	tables := make([]*table, len(b.written.Sections))
	for k, s := range b.written.Sections {
		tables[k] = b.ruleTable(s)
	}
	return tables
}

func (b *builder) ruleTable(s *recheck.Section) *table {
	t := b.newTable(section{title: s.Title, proves: s.Proves, note: s.Note, rows: len(s.Entries)})
	t.name(s.Noun, func(i int) string { return s.Name(s.Entries[i]) })
	rows := make([]int32, s.Entries[t.Len-1]+1)
	for i, entry := range s.Entries {
		rows[entry] = int32(i)
	}
	columns := make([]*column, len(s.Columns))
	for k, working := range s.Columns {
		c := t.column(working.Head, kindsOfColumn[working.Kind])
		working.Address = func(entry int) string { return c.address(int(rows[entry])) }
		columns[k], b.cells[working] = c, func(entry int) model.Cell { return c.cell(int(rows[entry])) }
	}
	t.fill = func(t *table) {
		for i, entry := range s.Entries {
			for k, working := range s.Columns {
				if columns[k].set(i, working.At(entry)); !working.Filled(entry) {
					columns[k].faint[i] = empty
				}
			}
			t.judge(i, s.Errors.At(entry), s.Allowed[entry])
		}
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
	typed := b.written.Typed
	var order []*recheck.Figure
	for _, t := range typed {
		if !slices.Contains(order, t.Figure) {
			order = append(order, t.Figure)
		}
	}
	var runs []run
	for _, f := range order {
		for _, t := range typed {
			if t.Figure == f {
				runs = on.extend(runs, f, t.Item, b.cells[t.Column](t.Entry))
			}
		}
	}
	return runs
}
