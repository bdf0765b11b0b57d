package locate

import (
	"slices"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read/vocab"
	"kantor/xlsx/internal/schema"
)

// Settings is the one sheet whose rows, and not its columns, are fields of the schema.

// isSetting reports whether a text names a setting, on the sheet that has them.
func (t *Table) isSetting(name string) bool {
	return t.Sheet == schema.Settings && t.edition.Settings.Find(name).Rank != vocab.Unmatched
}

// locateBareSettings finds settings that have no header: each name with its value beside it.
func (t *Table) locateBareSettings() {
	isNamed := func(c grid.Cell) bool { return t.edition.Settings.Find(c.Text).Rank >= vocab.ByNameWithUnit }
	// Two settings side by side have their values below them.
	if !t.Turned && slices.ContainsFunc(t.Grid.Rows[:min(len(t.Grid.Rows), MostTitleRows)], func(row grid.Row) bool {
		return len(row.Cells) > 1 && isNamed(row.Cells[0]) && isNamed(row.Cells[1])
	}) {
		*t = t.onItsSide()
	}
	for i, row := range t.Grid.Rows[:min(len(t.Grid.Rows), MostTitleRows)] {
		for k, c := range row.Cells[:min(len(row.Cells)-1, mostHeaderCells)] {
			if isNamed(c) {
				t.Header, t.Body, t.headings, t.Complete = row.Number, t.Grid.Rows[i:], nil, true
				t.Columns = []Heading{{Number: c.Column}, {Number: row.Cells[k+1].Column}}
				return
			}
		}
	}
}

// settingsWeight is 1 if the table has a setting that other people's workbooks would not.
func (t *Table) settingsWeight() int {
	if !t.Found() {
		return 0
	}
	for _, row := range t.Body[:min(len(t.Body), MostTitleRows)] {
		if m := t.edition.Settings.Find(row.Cell(t.FirstColumn()).Text); m.Rank >= vocab.ByNameWithUnit && slices.Contains(schema.Distinctive, schema.AllSettings[m.Index]) {
			return 1
		}
	}
	return 0
}
