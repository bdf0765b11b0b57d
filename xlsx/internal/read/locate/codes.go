package locate

import (
	"slices"

	"kantor/internal/spell"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// An extract may have a column of codes, one of names, or both, and a code may be a number that its format pads.

// assignNames finds the names of a table that has no header of ours for them: under one such as Name, or else such as SKU.
func (t *Table) assignNames() {
	key := t.codedKey()
	if t.Columns[key].Rank > vocab.ByCode || t.Sheet.Keys > 1 && t.Sheet.Columns[key].Names != schema.ProductNames {
		return
	}
	for _, h := range t.headings {
		switch {
		case h.Rank != vocab.Unmatched, h.IsSpread, len(h.Label.Text) > cell.LongestHeader:
		case t.Sheet.Keys == 1 && genericNames[cell.Key(h.Label.Text)]:
			h.Rank = vocab.BySynonymWithUnit
			t.Columns[key] = h
		case t.Columns[key].Number == 0 && t.Sheet.Rows != nil && vocab.IsCode(h.Label.Text):
			h.Index, h.Rank = key, vocab.ByCode
			t.Columns[key] = h
		}
	}
	// A list of products may have only what is elsewhere their description.
	if t.Columns[key].Number == 0 && t.Sheet.Keys == 1 {
		if i := slices.IndexFunc(t.Columns, func(c Heading) bool { return c.Number > 0 && genericNames[cell.Key(c.Label.Text)] }); i >= 0 {
			t.makeKey(t.Columns[i])
		}
	}
}

// codedKey is the key that a bare code stands for: the product, or else the first.
func (t *Table) codedKey() int {
	return max(0, slices.IndexFunc(t.Sheet.Columns[:t.Sheet.Keys], func(f *schema.Field) bool { return f.Names == schema.ProductNames }))
}

func (t *Table) makeKey(h Heading) {
	if t.Columns[h.Index].Number == h.Number {
		t.Columns[h.Index] = Heading{}
	}
	h.Match = vocab.Match{Index: t.codedKey(), Rank: vocab.BySynonymWithUnit}
	t.Columns[h.Index] = h
}

// chooseKey takes a table's codes in place of its names, or its names in place of its codes, if the other sheets know only those.
func (w *Workbook) chooseKey(t *Table) (changed bool) {
	key := t.codedKey()
	present := t.Columns[key]
	others := slices.DeleteFunc(slices.Clone(t.headings), func(h Heading) bool {
		coded := h.Rank == vocab.ByCode && h.Index == key || h.Rank == vocab.Unmatched && vocab.IsCode(h.Label.Text)
		return h.Number == present.Number || !coded && (present.Rank != vocab.ByCode || !genericNames[cell.Key(h.Label.Text)])
	})
	if len(others) == 0 || t.Sheet.Rows == nil {
		return false
	}
	known := w.NamesFor(t, key)
	isKnown := func(h Heading) bool {
		return slices.ContainsFunc(t.Body, func(row grid.Row) bool {
			v := cell.Value{Cell: row.Cell(h.Number), Row: row.Number}
			return known.Has(v.Cell) || known[spell.Fold(t.shownCode(v))]
		})
	}
	i := slices.IndexFunc(others, isKnown)
	if i < 0 || isKnown(present) {
		return false
	}
	t.makeKey(others[i])
	t.headings = slices.DeleteFunc(t.headings, func(h Heading) bool { return h.Number == present.Number })
	t.LeaveColumn(present.Number, RowNumbers)
	clear(w.mentions)
	return true
}

// codeUse is a name that is a padded number: the cell, and the text that it shows.
type codeUse struct {
	table *Table
	value cell.Value
	shown string
}

// showCodes makes each padded number among the names the text that it shows, such as 00123 or 1.10.
// It stays a plain number if that is how other sheets have it, and no sheet tells the two apart.
func (w *Workbook) showCodes() {
	var padded []codeUse
	for _, t := range w.Tables {
		if !t.Found() || !t.Origin.HasLooks() {
			continue
		}
		for v := range t.nameCells {
			if shown := t.shownCode(v); shown != "" {
				padded = append(padded, codeUse{t, v, shown})
			}
		}
	}
	if len(padded) == 0 {
		return
	}
	// plain has the tables that have each name as it is stored.
	plain := map[string][]*Table{}
	for _, t := range w.Tables {
		if !t.Found() {
			continue
		}
		for v := range t.nameCells {
			if name := cell.Text(v.Cell); t.shownCode(v) == "" && !slices.Contains(plain[name], t) {
				plain[name] = append(plain[name], t)
			}
		}
	}
	distinct := map[string]bool{}
	for _, use := range padded {
		bare := plain[cell.Text(use.value.Cell)]
		if plain[use.shown] != nil || bare == nil || slices.Contains(bare, use.table) {
			distinct[use.shown] = true
		}
	}
	for _, use := range padded {
		if distinct[use.shown] {
			use.table.setText(use.value, use.shown)
		}
	}
	clear(w.mentions)
}

// nameCells walks the cells that hold names, other than those of periods.
func (t *Table) nameCells(yield func(cell.Value) bool) {
	var columns []int32
	if t.Matrix != nil {
		columns = append(columns, t.Matrix.LabelColumn)
		for _, label := range t.Matrix.Across {
			if !yield(label) {
				return
			}
		}
	}
	for i, f := range t.Sheet.Columns {
		if named := f.Kind == schema.Name && f.Names != schema.PeriodNames || f.Kind == schema.Label && t.Sheet.Rows == nil; named && t.Columns[i].Number > 0 {
			columns = append(columns, t.Columns[i].Number)
		}
	}
	for _, row := range t.Body {
		for _, column := range columns {
			if c := row.Cell(column); c.Kind != grid.Blank && !yield(cell.Value{Cell: c, Row: row.Number}) {
				return
			}
		}
	}
}

// shownCode is a number as its format pads it, or "" if that adds nothing to a name.
func (t *Table) shownCode(v cell.Value) string {
	at := t.At(v)
	if v.Kind != grid.Number {
		return ""
	}
	return cell.Padded(v.Number, t.Origin.Look(at.Row, at.Column).Mask)
}
