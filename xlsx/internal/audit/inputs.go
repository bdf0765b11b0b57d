package audit

import (
	"slices"
	"strconv"
	"strings"

	"kantor/internal/formula"
	"kantor/model"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/layout"
)

const (
	// widestBlock keeps the copy of a matrix within the sheet's own columns.
	widestBlock = 10
	// longestGap is the most blank rows that a block bridges.
	longestGap = 3
	// formulaTolerance is how far one of the user's own formulas may move, as a
	// part of its value, when another program works it out.
	formulaTolerance = 1e-12
)

// block is a rectangle of an input sheet, which the audit holds a copy of.
type block struct {
	from *watched
	area
	// rows are the filled ones among its rows.
	rows []grid.Row
}

func (k *block) height() int32 { return k.Bottom - k.Top + 1 }

// blocks covers the watched cells that are filled. It leaves out the rows that
// were not read and hold an error, which no formula could compare.
func (w *watched) blocks() []block {
	var bands []block
	rows, start := w.rows(), -1
	for i, row := range rows {
		if slices.ContainsFunc(row.Cells, func(c grid.Cell) bool {
			return (c.Kind == grid.Error || c.Kind == grid.Uncalculated) && w.watches(c.Column)
		}) {
			start = -1
			continue
		}
		if !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return w.watches(c.Column) }) {
			continue
		}
		if start < 0 || row.Number-bands[len(bands)-1].Bottom > longestGap+1 {
			bands, start = append(bands, block{from: w, area: area{Top: row.Number}}), i
		}
		band := &bands[len(bands)-1]
		band.Bottom, band.rows = row.Number, rows[start:i+1]
	}
	var blocks []block
	for _, columns := range w.columns[:min(len(w.columns), len(w.Columns))] {
		for left := columns.Left; left <= columns.Right; left += widestBlock {
			for _, band := range bands {
				band.Left, band.Right = left, min(columns.Right, left+widestBlock-1)
				blocks = append(blocks, band)
			}
		}
	}
	return blocks
}

// copySize is the number of cells that the copy of the inputs would take.
func copySize(blocks []block) int {
	cells := 0
	for i := range blocks {
		cells += int(blocks[i].height()+copyGap) * int(blocks[i].Right-blocks[i].Left+1)
	}
	return cells
}

// copyGap is the rows before each block of the copy: a blank one, and its heading.
const copyGap = 2

func (b *builder) inputSection() checks.Section {
	return checks.Section{
		Title:  b.Say("Inputs unchanged", "Исходные данные не изменены"),
		Proves: b.Say("Every name and figure is as it was read.", "Все названия и числа такие же, как при расчёте."),
		Note: b.Say(
			"Each table is compared, cell by cell, with the copy at the foot of this sheet. The error is the number of cells that differ.",
			"Каждая таблица сверяется по ячейкам с копией внизу этого листа. Невязка — число несовпавших ячеек."),
		Rows: len(b.blocks),
		Fill: b.fillInputs,
	}
}

func (b *builder) fillInputs(t *checks.Table) {
	t.Name(b.Say("Cells", "Ячейки"), func(i int) string { return b.blocks[i].label() })
	t.Names.Link = func(i int) model.Cell { return b.blocks[i].corner() }
	copies := make([]area, t.Len)
	kept := layout.Texts(b.Say("Copy", "Копия"), func(i int) string { return copies[i].String() })
	kept.Link = func(i int) model.Cell {
		return model.Cell{Sheet: b.page.SheetName(), Row: copies[i].Top, Column: 1}
	}
	t.Columns = append(t.Columns, kept)
	changedRow := t.Column(b.Say("Last changed row", "Последняя изменённая строка"), layout.Counts)
	bottom := b.recordCell().Row
	for i := range b.blocks {
		k := &b.blocks[i]
		copies[i] = area{bottom + copyGap + 1, 1, bottom + copyGap + k.height(), k.Right - k.Left + 1}
		bottom = copies[i].Bottom
		now, was := b.OnSheet(k.from.Grid.Name)+k.String(), copies[i].String()
		differs := k.differs(now, was)
		t.Judge(i, formula.Text("SUMPRODUCT(1*"+differs+")", 0), 0)
		changedRow.Set(i, formula.Text("IF("+t.Errors.Address(i)+"=0,0,SUMPRODUCT(MAX("+differs+"*ROW("+now+"))))", 0))
	}
}

// differs is the formula that is true for each cell of the block that is unlike its copy.
//
// The operator <> takes a blank for 0 and "A" for "a". EXACT cannot stand in for
// it, because LibreOffice gives it numbers as they are shown.
func (k *block) differs(now, was string) string {
	unequal, nowText, wasText := "("+now+"<>"+was+")", now, was
	if k.hasPaddedText() {
		unequal, nowText, wasText = unequal+"*(1-ISTEXT("+was+"))", "TRIM(CLEAN("+now+"))", "TRIM(CLEAN("+was+"))"
	}
	return "(" + unequal + "+(ISNUMBER(" + now + ")<>ISNUMBER(" + was + "))+ISTEXT(" + was + ")*(1-EXACT(" + nowText + "," + wasText + "))>0)"
}

// unpadded is a text as Excel loads it unless the file asks to keep its spaces,
// which some programs that write workbooks do not. LibreOffice keeps them anyway.
func unpadded(text string) string { return strings.Trim(text, " \t\r\n") }

func (k *block) hasPaddedText() bool {
	return slices.ContainsFunc(k.rows, func(row grid.Row) bool {
		return slices.ContainsFunc(row.Cells, func(c grid.Cell) bool {
			return k.Left <= c.Column && c.Column <= k.Right && unpadded(c.Text) != c.Text
		})
	})
}

func (k *block) label() string { return k.from.Grid.Name + "!" + k.String() }

func (k *block) corner() model.Cell {
	return model.Cell{Sheet: k.from.Grid.Name, Row: k.Top, Column: k.Left}
}

func (b *builder) additionSection() checks.Section {
	return checks.Section{
		Title:  b.Say("Nothing added to the inputs", "В исходные данные ничего не добавлено"),
		Proves: b.Say("No table has gained a row or a column.", "В таблицах не появилось новых строк и столбцов."),
		Note: b.Say(
			"The filled cells are counted in each table's header row, and in its columns down to the end of the sheet.",
			"Подсчитаны заполненные ячейки в строке заголовков каждой таблицы и в её столбцах до конца листа."),
		Rows: len(b.watched),
		Fill: func(t *checks.Table) {
			rows := make([]comparison, t.Len)
			for i := range rows {
				rows[i] = b.filledCells(&b.watched[i])
			}
			b.fillComparisons(t, b.Say("Sheet", "Лист"), layout.Counts, rows)
		},
	}
}

// filledCells counts the watched cells that show something. COUNTA would count a formula that gives "" too.
func (b *builder) filledCells(w *watched) comparison {
	prefix, header := b.OnSheet(w.Grid.Name), strconv.Itoa(int(w.Header))
	count := comparison{name: w.Grid.Name, link: model.Cell{Sheet: w.Grid.Name}}
	add := func(cells string) {
		count.add("ROWS("+cells+")*COLUMNS("+cells+")-COUNTBLANK("+cells+")", 0)
	}
	for _, columns := range w.columns {
		add(prefix + columns.String())
	}
	add(prefix + header + ":" + header)
	expect := func(row int32, c grid.Cell) {
		count.now.Value++
		if c.Kind == grid.Text && unpadded(c.Text) == "" {
			// A text of spaces counts even where it is loaded as an empty one.
			count.add("COUNTBLANK("+checks.Address(prefix, row, c.Column)+")", 0)
		}
	}
	for _, r := range w.rows() {
		for _, c := range r.Cells {
			if filled(c) && w.watches(c.Column) {
				expect(r.Number, c)
			}
			if filled(c) && r.Number == w.Header {
				expect(r.Number, c)
			}
		}
	}
	return count
}
