package extract

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/symbolic"
)

// readSheet takes the values of one sheet of another workbook, without its formulas.
func (c *call) readSheet(f *File) Table {
	file, err := ooxml.Open(f.Data)
	if err != nil {
		c.unreadable(f, err)
		return Table{}
	}
	name, found := chooseSheet(file, f)
	if !found {
		const mostNamed = 8
		c.fail(f.at(0, 0), "It is not clear which sheet of this workbook to take: it has {0}. Name one after the file, as in {1}.",
			"Неясно, какой лист этой книги взять: в ней есть {0}. Укажите лист после имени файла, например {1}.",
			c.List(file.Names(), mostNamed), f.Name+"#"+append(file.Names(), "Sheet1")[0])
		return Table{}
	}
	source, err := file.Grid(name)
	if err != nil {
		c.unreadable(f, err)
		return Table{}
	}
	if len(source.Rows) == 0 {
		c.fail(f.at(0, 0), "The sheet {0} is empty, as after an export that failed. Export it again.", "Лист {0} пуст: возможно, выгрузка не удалась. Выгрузите его заново.", c.Quote(name))
	}
	// The copy shares the captions, and gets rows of its own.
	g := *source
	g.Name, g.Rows, g.Tables = f.Sheet, nil, nil
	var calculator *symbolic.Calculator
	for _, row := range source.Rows {
		copied := grid.Row{Number: row.Number}
		for _, cell := range row.Cells {
			at := f.at(int(row.Number), int(cell.Column))
			if cell.Marks.Has(grid.Raised | grid.Amended | grid.Unseen) {
				c.fail(at, "This cell is hidden by its format, partly struck out, or ends in a superscript, and a copy would lose that. Type it plainly.",
					"Эта ячейка скрыта форматом, частично зачёркнута или кончается надстрочным знаком, и в копии это пропало бы. Введите её без оформления.")
				return Table{}
			}
			if cell.Kind == grid.Uncalculated {
				if calculator == nil {
					calculator = symbolic.NewCalculator(file, c.Language)
				}
				value, problem := calculator.Value(model.Cell{Sheet: name, Row: row.Number, Column: cell.Column})
				if problem != nil {
					c.fail(at, "This formula has no saved value, and cannot be worked out. Open the file in Excel and save it. {0}",
						"У этой формулы нет сохранённого значения, и вычислить её не удалось. Откройте файл в Excel и сохраните. {0}", problem.Message)
					return Table{}
				}
				cell = value
				if cell.Kind == grid.Date {
					cell.Number += file.Calculation().Epoch
				}
			}
			if cell.Kind != grid.Blank {
				copied.Cells = append(copied.Cells, asTyped(cell))
			}
		}
		if len(copied.Cells) > 0 {
			g.Rows = append(g.Rows, copied)
		}
	}
	return Table{Grid: &g, Header: headerOf(&g)}
}

// asTyped is a cell's value as if it had been typed in.
func asTyped(cell grid.Cell) grid.Cell {
	cell.Formula, cell.Marks = false, cell.Marks&(grid.Struck|grid.Captioned)
	if cell.Kind == grid.Date && cell.Text != "" {
		if d, ok := parseDate(strings.TrimSuffix(cell.Text, "Z"), false); ok {
			cell.Text, cell.Number = "", d.under(DayFirst)
		} else {
			cell.Kind, cell.Number = grid.Text, 0
		}
	}
	return cell
}

func (c *call) unreadable(f *File, err error) {
	message := err.Error()
	if fault, ok := errors.AsType[*ooxml.Error](err); ok {
		message = fault.Say(c.Language)
	}
	c.fail(f.at(0, 0), "{0}", "{0}", message)
}

// chooseSheet is the sheet that was asked for; else the one that is called as the target is, or the only one with any cells.
func chooseSheet(file *ooxml.Package, f *File) (name string, found bool) {
	names := file.Names()
	if i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, cmp.Or(f.From, f.Sheet)) }); i >= 0 {
		return names[i], true
	}
	if len(names) > 1 {
		names = slices.DeleteFunc(names, func(name string) bool {
			g, err := file.Grid(name)
			return err == nil && len(g.Rows) == 0
		})
	}
	if f.From != "" || len(names) != 1 {
		return "", false
	}
	return names[0], true
}

func headerOf(g *grid.Grid) int32 {
	var records [][]string
	for _, row := range g.Rows[:min(len(g.Rows), headRows)] {
		var record []string
		for _, cell := range row.Cells {
			record = append(record, cmp.Or(cell.Text, plain(cell.Number)))
		}
		records = append(records, record)
	}
	if header, _ := findHeader(records, vocabularyOf(g.Name)); header >= 0 {
		return g.Rows[header].Number
	}
	return 0
}

// IsBlank reports whether a sheet has nothing to lose: no cells, or only a row of Kantor's own headers, as in a template.
func IsBlank(g *grid.Grid) bool {
	if len(g.Rows) != 1 {
		return len(g.Rows) == 0
	}
	words := vocabularyOf(g.Name)
	return words.own && !slices.ContainsFunc(g.Rows[0].Cells, func(c grid.Cell) bool { return c.Formula || words.find(c.Text) == nil })
}
