package ooxml

import (
	"errors"
	"reflect"
	"runtime"
	"strings"
	"testing"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/testbook"
)

// book has a sheet "S", two shared strings, and the styles 1 percent, 2 date, 3 time and 4 with a unit.
func book(inside string) testbook.Parts {
	p := testbook.New()
	p.AddSheet("S", inside)
	p.Add(testbook.Book, "sharedStrings", "xl/sharedStrings.xml", "strings",
		`<sst><si><t>plain_x000D_</t></si><si><r><rPr><b/></rPr><t>ri</t></r><r><t>ch</t></r><rPh><t>hint</t></rPh></si></sst>`)
	p.Before(testbook.Styles, "<fonts", `<numFmts><numFmt numFmtId="164" formatCode="0.0&quot; days&quot;"/></numFmts>`)
	p.Before(testbook.Styles, "</cellXfs>", `<xf numFmtId="9"/><xf numFmtId="14"/><xf numFmtId="20"/><xf numFmtId="164"/>`)
	return p
}

func gridOf(t testing.TB, parts testbook.Parts) (*grid.Grid, error) {
	t.Helper()
	p, err := Open(parts.Zip(t))
	if err != nil {
		t.Fatal(err)
	}
	return p.Grid("S")
}

func TestCellsKeepTheirTypes(t *testing.T) {
	for xml, want := range map[string]grid.Cell{
		`<c><v>2.9999999999999996</v></c>`:              {Kind: grid.Number, Number: 2.9999999999999996},
		`<c t="n"><v> -1E+21 </v></c>`:                  {Kind: grid.Number, Number: -1e21},
		`<c s="1"><v>0.15</v></c>`:                      {Kind: grid.Number, Number: 0.15, Percent: true},
		`<c s="2"><v>45356</v></c>`:                     {Kind: grid.Date, Number: 45356},
		`<c s="3"><v>0.25</v></c>`:                      {Kind: grid.Time, Number: 0.25},
		`<c s="4"><v>3</v></c>`:                         {Kind: grid.Number, Number: 3},
		`<c s="99"><v>3</v></c>`:                        {Kind: grid.Number, Number: 3},
		`<c t="s"><v>0</v></c>`:                         {Kind: grid.Text, Text: "plain\r"},
		`<c t="s"><v>1</v></c>`:                         {Kind: grid.Text, Text: "rich"},
		`<c t="inlineStr"><is><t>12</t></is></c>`:       {Kind: grid.Text, Text: "12"},
		`<c t="b"><v>1</v></c>`:                         {Kind: grid.Bool, Number: 1},
		`<c t="e"><f>1/0</f><v>#DIV/0!</v></c>`:         {Kind: grid.Error, Text: "#DIV/0!", Formula: true},
		`<c><v>NaN</v></c>`:                             {Kind: grid.Error, Text: "#NUM!"},
		`<c><v>0x10</v></c>`:                            {Kind: grid.Error, Text: "#NUM!"},
		`<c><f t="shared" si="0"/><v>4</v></c>`:         {Kind: grid.Number, Number: 4, Formula: true},
		`<c t="str"><f>"a"</f><v>a</v></c>`:             {Kind: grid.Text, Text: "a", Formula: true},
		`<c><f>1+1</f></c>`:                             {Kind: grid.Uncalculated, Formula: true},
		`<c><f>1+1</f><v/></c>`:                         {Kind: grid.Uncalculated, Formula: true},
		`<c t="d" s="2"><v>2024-03-05</v></c>`:          {Kind: grid.Date, Text: "2024-03-05"},
		`<c t="d" s="3"><v>1899-12-30T06:00:00</v></c>`: {Kind: grid.Time, Number: 0.25},
		`<c t="d"><v>PT36H</v></c>`:                     {Kind: grid.Time, Number: 1.5},
	} {
		want.Column = 2
		g, err := gridOf(t, book(`<sheetData><row><c s="1"/>`+xml+`<c t="str"><f>""</f><v></v></c></row></sheetData>`))
		if err == nil && len(g.Rows) == 1 {
			want.Marks = g.Marks
		}
		if err != nil || !reflect.DeepEqual(g.Rows, []grid.Row{{Number: 1, Cells: []grid.Cell{want}}}) {
			t.Errorf("%s gives %+v, %v", xml, g, err)
		}
	}
}

func TestNumberFormats(t *testing.T) {
	number, date, clock := format{kind: grid.Number}, format{kind: grid.Date}, format{kind: grid.Time}
	for code, want := range map[string]format{
		"General": number, "@": number, "#,##0.00_);[Red](#,##0.00)": number, `0.0\ h`: number, "0 m": number, "0.00E+00": number,
		`#,##0 [$₽-419]`: number, `0"%"`: number, "0.0%": {kind: grid.Number, percent: true}, "[Red]General": number,
		"dd.mm.yyyy": date, "[$-F800]mmmm": date, "d/m/yy h:mm": date, "h:mm AM/PM": clock, "[h]:mm": clock, "[mm]": clock, "mm:ss.0": clock,
	} {
		if got := classify(code); got != want {
			t.Errorf("%s is %v, want %v", code, got, want)
		}
	}
}

func TestLayout(t *testing.T) {
	parts := book(`<sheetData><row r="5"><c r="C5"><v>3</v></c><c r="A5"><v>2</v></c></row><row r="2"><c r="b2"><v>1</v></c></row></sheetData>` +
		`<mergeCells><mergeCell ref="A1:B3"/></mergeCells>`)
	parts.Add("xl/worksheets/sheet1.xml", "table", "xl/tables/table1.xml", "table", `<table ref="A2:C5" totalsRowCount="1"/>`)
	cell := func(column int32, v float64) grid.Cell {
		return grid.Cell{Column: column, Kind: grid.Number, Number: v}
	}
	want := &grid.Grid{
		Name: "S", Rows: []grid.Row{{Number: 2, Cells: []grid.Cell{cell(2, 1)}}, {Number: 5, Cells: []grid.Cell{cell(1, 2), cell(3, 3)}}},
		Merges: []grid.Area{{Top: 1, Left: 1, Bottom: 3, Right: 2}},
		Tables: []grid.Table{{Area: grid.Area{Top: 2, Left: 1, Bottom: 5, Right: 3}, Totals: 1}},
	}
	if got, err := gridOf(t, parts); err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %v", got, err)
	}
}

func TestAMalformedSheetIsNeverReadInPart(t *testing.T) {
	const good = `<row r="1"><c r="A1"><v>1</v></c></row>`
	for rest, want := range map[string]string{
		`<row r="2"><c r="A2"><v>2</c></row>`:           "malformed XML",
		`<row r="x"/>`:                                  "bad row number",
		`<row r="1048577"/>`:                            "1,048,576 rows",
		`<row r="2"><c r="XFE2"><v>1</v></c></row>`:     "not on a sheet",
		`<row r="2"><c r="B2" t="s"><v>2</v></c></row>`: "S!B2: the cell's text is missing",
		`<row r="2"><c r="B2" t="q"><v>2</v></c></row>`: "S!B2: the cell's type is unknown",
		good:       "S!A1: the cell is stored twice",
		`<other/>`: "unknown content",
	} {
		if g, err := gridOf(t, book("<sheetData>"+good+rest+"</sheetData>")); g != nil || err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v", rest, err)
		}
	}
}

func TestAStrayCellCostsNothing(t *testing.T) {
	parts := book(`<dimension ref="A1:XFD1048576"/><sheetData><row r="1"><c r="A1"><v>1</v></c><c r="XFD1" s="1"/></row>` +
		`<row r="1048576"><c r="XFD1048576"><v>2</v></c></row></sheetData>`)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	g, err := gridOf(t, parts)
	runtime.ReadMemStats(&after)
	if err != nil || len(g.Rows) != 2 || g.Rows[1].Number != grid.MaxRows || g.Rows[1].Cells[0].Column != grid.MaxColumns {
		t.Fatalf("got %+v, %v", g, err)
	}
	if spent := after.TotalAlloc - before.TotalAlloc; spent > 4*megabyte {
		t.Errorf("it took %d bytes", spent)
	}
}

// FuzzSheet wants a fault of the known type, or a grid that keeps its promises.
func FuzzSheet(f *testing.F) {
	f.Add(testbook.Rows("a|1", "2.5|b"))
	f.Add(`<sheetPr codeName="a"/><sheetData><row><c t="s"><v>1</v></c><c s="3" t="d"><f>x</f><v>08:00:00</v></c><c r="A9"><v>1</v></c></row></sheetData>` +
		`<sheetProtection sheet="1"/><mergeCells><mergeCell ref="B2:$A$1"/></mergeCells><drawing r:id="a"/>`)
	f.Fuzz(func(t *testing.T, inside string) {
		p, err := Open(book(inside).Zip(t))
		if err != nil {
			t.Fatal(err)
		}
		_, _ = p.Frame(p.Sheets[0])
		g, err := p.Grid("S")
		if err != nil {
			if !errors.As(err, new(*Error)) {
				t.Fatal(err)
			}
			return
		}
		for i, row := range g.Rows {
			if len(row.Cells) == 0 || row.Number < 1 || row.Number > grid.MaxRows || i > 0 && g.Rows[i-1].Number >= row.Number {
				t.Fatalf("row %+v", row)
			}
			for k, c := range row.Cells {
				if c.Kind == grid.Blank || c.Column < 1 || c.Column > grid.MaxColumns || k > 0 && row.Cells[k-1].Column >= c.Column {
					t.Fatalf("row %+v", row)
				}
			}
		}
	})
}
