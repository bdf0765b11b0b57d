package extract

import (
	"cmp"
	"slices"

	"kantor/internal/spell"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// Stack makes one table of several, such as orders and a forecast: the rows of each in turn, under
// all their headers together. Titles are left out. files are those that the tables came from.
func Stack(tables []Table, files []File, language text.Language) (Table, []model.Problem) {
	if len(tables) == 1 {
		return tables[0], nil
	}
	s := stacker{call: call{Language: language}, words: vocabularyOf(tables[0].Name), columns: map[heading]int32{}}
	s.Grid = &grid.Grid{Name: tables[0].Name, Rows: []grid.Row{{Number: 1}}}
	for i, t := range tables {
		s.add(t, &files[i])
	}
	return Table{Grid: s.Grid, Header: 1}, s.problems
}

type stacker struct {
	call
	*grid.Grid
	words   vocabulary
	columns map[heading]int32
}

// heading is the same for the headers of one column.
type heading struct {
	text   string
	number float64
}

func (s *stacker) headingOf(cell grid.Cell) heading {
	// A header with a unit keeps a column of its own, since its figures are not like the others.
	if field := s.words.find(cell.Text); field != nil && s.words.own && field.Called(cell.Text) {
		return heading{text: spell.Fold(field.Name.English)}
	}
	return heading{spell.Fold(cell.Text), cell.Number}
}

func (s *stacker) add(t Table, f *File) {
	cannot := func(row, column int32) {
		s.fail(f.at(int(row), int(column)),
			"Files that share a sheet must be plain tables: one row of different headers, a header over every cell, no merged cells, and no more rows together than a sheet has. This one is not.",
			"На один лист можно поместить только простые таблицы: одна строка разных заголовков, заголовок над каждой ячейкой, без объединённых ячеек, а строк всего не больше, чем вмещает лист. Эта таблица не такова.")
	}
	if t.Header == 0 || slices.ContainsFunc(t.Merges, func(a grid.Area) bool { return a.Bottom >= t.Header }) {
		cannot(0, 0)
		return
	}
	places, taken := map[int32]int32{}, map[int32]bool{}
	for _, cell := range t.Row(t.Header).Cells {
		key, own := s.headingOf(cell), cell.Column
		if taken[s.columns[key]] { // as when a code and its description both name the product
			key = heading{"other " + spell.Fold(cell.Text), cell.Number}
		}
		if s.columns[key] == 0 {
			cell.Column = int32(len(s.columns) + 1)
			s.columns[key] = cell.Column
			s.Rows[0].Cells = append(s.Rows[0].Cells, cell)
		}
		if taken[s.columns[key]] {
			cannot(t.Header, own)
			return
		}
		places[own], taken[s.columns[key]] = s.columns[key], true
	}
	for _, row := range t.Rows {
		if row.Number <= t.Header {
			continue
		}
		moved := grid.Row{Number: int32(len(s.Rows) + 1)}
		for _, cell := range row.Cells {
			if places[cell.Column] == 0 || moved.Number > grid.MaxRows {
				cannot(row.Number, cell.Column)
				return
			}
			if cell.Marks.Has(grid.Captioned) {
				s.SetCaption(moved.Number, places[cell.Column], t.Caption(row.Number, cell.Column))
			}
			cell.Column = places[cell.Column]
			moved.Cells = append(moved.Cells, cell)
		}
		slices.SortFunc(moved.Cells, func(a, b grid.Cell) int { return cmp.Compare(a.Column, b.Column) })
		s.Rows = append(s.Rows, moved)
	}
}
