package layout

import (
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/sheet"
)

func asWanted(_ sheet.ID, wanted string) string { return wanted }

// drawn is a sheet with its rows kept.
type drawn struct {
	*sheet.Sheet
	rows []sheet.Row
}

func draw(p *Page, limit int) []drawn {
	p.place(asWanted, limit)
	var all []drawn
	for _, s := range p.Sheets() {
		d := drawn{Sheet: s}
		for row := range s.Rows {
			d.rows = append(d.rows, sheet.Row{Cells: slices.Clone(row.Cells), Height: row.Height})
		}
		all = append(all, d)
	}
	return all
}

func (d drawn) at(c model.Cell) sheet.Cell { return d.rows[c.Row-1].Cells[c.Column-1] }

// column draws numbers as a table of their own, and returns their cells.
func column(kind Kind, values ...float64) []sheet.Cell {
	c := Numbers("x", kind, func(i int) float64 { return values[i] })
	table := &Table{Len: len(values), Columns: []*Column{c}}
	d := draw(&Page{Tables: []*Table{table}}, grid.MaxRows)[0]
	cells := make([]sheet.Cell, len(values))
	for i := range cells {
		cells[i] = d.at(table.Cell(c, i))
	}
	return cells
}

func counting(n int) *Table {
	return &Table{Len: n, Total: "Total", Columns: []*Column{
		Texts("Name", strconv.Itoa), Summed("Amount", func(i int) float64 { return float64(i) }),
	}}
}

func TestNumbersAreStoredWithoutNoise(t *testing.T) {
	cells := column(Amounts, 2.9999999999999996, math.Copysign(0, -1), 1e-11, 123456789012.345, math.NaN(), math.Inf(1))
	for i, want := range []float64{3, 0, 1e-11, 123456789012.35} {
		if got := cells[i].Number; got != want || math.Signbit(got) {
			t.Errorf("number %d is stored as %v, want %v", i, got, want)
		}
	}
	if cells[4].Type != sheet.Empty || cells[5].Text != "no limit" {
		t.Errorf("NaN and infinity are %+v and %+v", cells[4], cells[5])
	}
}

func TestFormatsFitTheMagnitudes(t *testing.T) {
	for _, c := range []struct {
		kind   Kind
		values []float64
		want   []sheet.Format
	}{
		{Amounts, []float64{157.142857, 8}, []sheet.Format{sheet.Decimals2, sheet.Decimals2}},
		{Amounts, []float64{5e9, 2e9 + 0.5}, []sheet.Format{sheet.Whole, sheet.Whole}},
		{Amounts, []float64{1000, 0.00041234, 1e-9}, []sheet.Format{sheet.Decimals2, sheet.Decimals6, sheet.Scientific}},
		{Prices, []float64{2.93333, 0}, []sheet.Format{sheet.Decimals4, sheet.Decimals4}},
		{Prices, []float64{12.5, 3}, []sheet.Format{sheet.Decimals2, sheet.Decimals2}},
		{Counts, []float64{7}, []sheet.Format{sheet.Whole}},
		{Figures, []float64{100, 1234.5678, 0.123456789}, []sheet.Format{sheet.Whole, sheet.Decimals4, sheet.General}},
	} {
		for i, cell := range column(c.kind, c.values...) {
			if cell.Style.Format != c.want[i] {
				t.Errorf("%v among %v has format %d, want %d", c.values[i], c.values, cell.Style.Format, c.want[i])
			}
		}
	}
}

func TestATotalIsAFormulaWithItsValue(t *testing.T) {
	table := counting(4)
	total := draw(&Page{Tables: []*Table{table}}, grid.MaxRows)[0].at(table.Cell(table.Columns[1], 4))
	if total.Formula != "SUM($B$6:$B$9)" || total.Number != 6 {
		t.Errorf("the total is %+v", total)
	}
}

func TestALongTableContinuesOnAnotherSheet(t *testing.T) {
	const rows, limit = 50, 25
	long, after := counting(rows), counting(3)
	sheets := draw(&Page{Kind: sheet.Plan, Name: "Result Plan", Freeze: true, Tables: []*Table{long, after}}, limit)
	byName := map[string]drawn{}
	for n, s := range sheets {
		byName[s.Name] = s
		if len(s.rows) > limit || s.ID != (sheet.ID{Kind: sheet.Plan, Page: n}) || s.rows[4].Cells[0].Text != "Name" {
			t.Errorf("%s has %d rows, the ID %v and the header %v", s.Name, len(s.rows), s.ID, s.rows[4].Cells)
		}
	}
	if len(sheets) != 3 || sheets[2].Name != "Result Plan 3" {
		t.Fatalf("got %d sheets, the last of them %q", len(sheets), sheets[len(sheets)-1].Name)
	}
	for _, table := range []*Table{long, after} {
		for i := range table.Len {
			if at := table.Cell(table.Columns[0], i); byName[at.Sheet].at(at).Text != strconv.Itoa(i) {
				t.Errorf("row %d is not at %v", i, at)
			}
		}
	}
	at := long.Cell(long.Columns[1], rows)
	if total := byName[at.Sheet].at(at); total.Number != rows*(rows-1)/2 || total.Formula != "" {
		t.Errorf("the total of all sheets is %+v", total)
	}
}

func TestLongTextsWrapAndLargeNumbersFit(t *testing.T) {
	table := &Table{Len: 1, Columns: []*Column{
		Texts("Name", func(int) string { return strings.Repeat("word ", 40) }),
		Numbers("N", Amounts, func(int) float64 { return -123456789012 }),
	}}
	d := draw(&Page{Tables: []*Table{table}}, grid.MaxRows)[0]
	row := d.rows[5]
	if row.Cells[0].Style.Role != sheet.BodyWrapped || row.Height < 40 {
		t.Errorf("200 letters in %v characters have the role %d and the height %v", d.Widths[0], row.Cells[0].Style.Role, row.Height)
	}
	if d.Widths[1] < float64(len("-123,456,789,012")) {
		t.Errorf("the numbers have a width of %v", d.Widths[1])
	}
}

func TestAHeaderIsFrozenOnlyOverItsOwnRows(t *testing.T) {
	alone := draw(&Page{Freeze: true, Tables: []*Table{counting(100), counting(3)}}, grid.MaxRows)[0]
	if alone.FreezeRows != 5 || alone.HeaderRow != 5 {
		t.Errorf("one long table freezes %d rows and repeats row %d", alone.FreezeRows, alone.HeaderRow)
	}
	two := draw(&Page{Freeze: true, Tables: []*Table{counting(100), counting(100)}}, grid.MaxRows)[0]
	if two.FreezeRows >= 5 || two.HeaderRow != 108 {
		t.Errorf("two long tables freeze %d rows and repeat row %d", two.FreezeRows, two.HeaderRow)
	}
}

func TestAChartHoldsItsTableAndCoversNoOther(t *testing.T) {
	for _, apart := range []bool{false, true} {
		table, room, next := counting(3), &Table{}, counting(1)
		if apart {
			room.Drawings = []Drawing{nil, &Panel{Table: table, Labels: table.Columns[0], Series: table.Columns[1:]}}
		} else {
			table.Chart = &Chart{Labels: table.Columns[0], Series: table.Columns[1:]}
		}
		chart := draw(&Page{Tables: []*Table{table, room, next}}, grid.MaxRows)[0].Charts[0]
		if !slices.Equal(chart.LabelTexts, []string{"0", "1", "2"}) || !slices.Equal(chart.Series[0].Numbers, []float64{0, 1, 2}) ||
			chart.Series[0].Values != (sheet.Area{Top: 6, Left: 2, Bottom: 8, Right: 2}) {
			t.Errorf("the chart is %+v", chart)
		}
		p := chart.Place
		if p.Top <= 9 || apart != (p.Left > 1 || chart.Inset > 0) || p.Right < p.Left || p.Bottom >= int(next.Cell(next.Columns[0], 0).Row)-1 {
			t.Errorf("apart=%v: the chart covers %+v", apart, p)
		}
	}
}

func TestBarsShowTheLongestLabelThatFits(t *testing.T) {
	labels := []string{"Turret lathe\nGearbox housings", "Lathe", "7"}
	table := &Table{Len: 1, Columns: []*Column{Texts("Worker", strconv.Itoa), {Span: 24, Scale: &Scale{
		Ticks: []string{"0 h", "4 h"}, Every: 12,
		Bars: func(int) []Bar {
			return []Bar{{0, 12, labels, sheet.Swatch}, {14, 17, labels, sheet.Swatch}, {17, 18, labels, sheet.Swatch}}
		},
	}}}}
	d := draw(&Page{Tables: []*Table{table}}, grid.MaxRows)[0]
	cells := d.rows[5].Cells
	if got := []string{cells[1].Text, cells[15].Text, cells[18].Text}; !slices.Equal(got, labels) {
		t.Errorf("the bars read %q", got)
	}
	if cells[13].Style.Role == sheet.Swatch || !slices.Contains(d.Merges, sheet.Area{Top: 6, Left: 2, Bottom: 6, Right: 13}) || d.rows[4].Cells[13].Text != "4 h" {
		t.Errorf("the row is %+v with the merges %v", cells, d.Merges)
	}
	if steps := d.Widths[1:]; slices.Min(steps) != slices.Max(steps) {
		t.Errorf("the steps are %v wide", steps)
	}
}

func TestReferencesQuoteTheSheet(t *testing.T) {
	if got := OnSheet("Bob's plan") + absolute(model.Cell{Row: 10, Column: 28}); got != "'Bob''s plan'!$AB$10" {
		t.Errorf("got %s", got)
	}
}

func TestFoldedRowsKeepTheirPlaces(t *testing.T) {
	some, all, next := counting(3), counting(2), counting(1)
	some.Folded, all.Folded = func(i int) bool { return i == 1 }, func(int) bool { return true }
	s := draw(&Page{Tables: []*Table{some, all, next}}, grid.MaxRows)[0]
	var folded []int
	for n, row := range slices.Collect(s.Rows) {
		if row.Folded {
			folded = append(folded, n+1)
		}
	}
	// A table that is folded whole takes its blank row, header and total with it.
	if want := []int{7, 10, 11, 12, 13, 14}; !slices.Equal(folded, want) || !s.Folds || next.Cell(next.Columns[0], 0).Row != 17 {
		t.Errorf("rows %v are folded, want %v", folded, want)
	}
}
