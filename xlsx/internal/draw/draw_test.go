package draw

import (
	"bytes"
	"encoding/xml"
	"io"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/testbook"
)

func newPen(t *testing.T, styles string) *Pen {
	t.Helper()
	root, err := markup.Parse([]byte(styles))
	if err != nil {
		t.Fatal(err)
	}
	return &Pen{Styles: NewStyles(root, ooxml.Transitional), Dialect: ooxml.Transitional}
}

// column is a sheet "S" with the cells one under another.
func column(cells ...sheet.Cell) *sheet.Sheet {
	return &sheet.Sheet{Name: "S", Rows: func(yield func(sheet.Row) bool) {
		for i := range cells {
			if !yield(sheet.Row{Cells: cells[i : i+1]}) {
				return
			}
		}
	}}
}

// drawn is a workbook of one sheet, with its part and as another library reads it.
func drawn(t *testing.T, s *sheet.Sheet, frame ooxml.Frame) (testbook.Parts, string, *excelize.File) {
	t.Helper()
	parts := testbook.New()
	part, pen := parts.AddSheet(s.Name, ""), newPen(t, parts[testbook.Styles])
	var out strings.Builder
	if err := pen.Worksheet(&out, s, frame, false); err != nil {
		t.Fatal(err)
	}
	styles, err := pen.Styles.Part()
	if err != nil {
		t.Fatal(err)
	}
	parts[part], parts[testbook.Styles] = out.String(), string(styles)
	parts.Sound(t)
	f, err := excelize.OpenReader(bytes.NewReader(parts.Zip(t)))
	if err != nil {
		t.Fatal(err)
	}
	return parts, part, f
}

func TestTextStaysText(t *testing.T) {
	texts := []string{"=1+1", `a"b`, "<x>&", " padded ", "two\nlines", "007", "TRUE", "_x0041_", "\x01", "Уксус", strings.Repeat("😀", 20000)}
	var cells []sheet.Cell
	for _, s := range texts {
		cells = append(cells, sheet.Cell{Type: sheet.Text, Text: s})
	}
	parts, _, f := drawn(t, column(cells...), ooxml.Frame{})
	texts[len(texts)-1] = strings.Repeat("😀", longestText/2)
	for i, want := range texts {
		at := "A" + strconv.Itoa(i+1)
		got, _ := f.GetCellValue("S", at)
		kind, _ := f.GetCellType("S", at)
		if formula, _ := f.GetCellFormula("S", at); got != want || kind != excelize.CellTypeInlineString || formula != "" {
			t.Errorf("%.20q reads as %.20q, of type %v with the formula %q", want, got, kind, formula)
		}
	}
	if !strings.Contains(parts[testbook.Styles], `quotePrefix="1"`) {
		t.Error("=1+1 would become a formula when it is edited")
	}
}

func TestNumbersKeepEveryBit(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 10000 {
		for _, v := range []float64{math.Float64frombits(random.Uint64()), random.NormFloat64() * 1e6, float64(random.Int64N(1 << 55))} {
			if got, _ := strconv.ParseFloat(string(appendNumber(nil, v)), 64); got != v && math.Abs(v) >= smallestNumber {
				t.Fatalf("%v reads back as %v", v, got)
			}
		}
	}
}

func TestDecimalsAreAsShortAsCanBe(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for range 200000 {
		digits := random.Int64N(int64(math.Pow10(1+random.IntN(17)))) * (1 - 2*random.Int64N(2))
		if random.IntN(8) == 0 {
			digits = int64(math.Pow10(random.IntN(18))) - random.Int64N(2)
		}
		v := float64(digits) / math.Pow10(random.IntN(20))
		if size := math.Abs(v); size >= 1e-5 && size < 1e15 {
			if got, want := string(appendNumber(nil, v)), strconv.FormatFloat(v, 'f', -1, 64); got != want {
				t.Fatalf("%s is written as %s", want, got)
			}
		}
	}
}

func TestCells(t *testing.T) {
	for want, c := range map[string]sheet.Cell{
		`"><v>0</v></c>`: {Type: sheet.Number, Number: math.Copysign(0, -1)},
		`"><f>A1&lt;2</f><v>2.9999999999999996</v></c>`: {Type: sheet.Number, Number: 2.9999999999999996, Formula: "A1<2"},
		`" t="str"><f>&quot;OK&quot;</f><v>OK</v></c>`:  {Type: sheet.Text, Text: "OK", Formula: `"OK"`},
		`" t="str"><f>T(1)</f><v></v></c>`:              {Formula: "T(1)"},
		`" t="e"><v>#NUM!</v></c>`:                      {Type: sheet.Number, Number: math.Inf(1)},
		`"/>`:                                           {Type: sheet.Text},
	} {
		if got := string(appendContent(nil, &c)); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestWhatExcelCannotHoldIsAnError(t *testing.T) {
	wide := &sheet.Sheet{Rows: slices.Values([]sheet.Row{{Cells: make([]sheet.Cell, grid.MaxColumns+1)}})}
	for _, s := range []*sheet.Sheet{wide, column(sheet.Cell{Formula: strings.Repeat("1", longestFormula+1)})} {
		if err := newPen(t, "<styleSheet/>").Worksheet(io.Discard, s, ooxml.Frame{}, false); err == nil {
			t.Error("no error")
		}
	}
	pen := newPen(t, "<styleSheet><cellXfs>"+strings.Repeat("<xf/>", mostCellStyles-5)+"</cellXfs><cellStyleXfs>"+strings.Repeat("<xf/>", 5)+"</cellStyleXfs></styleSheet>")
	pen.Styles.index(sheet.Style{Role: sheet.Title}, false)
	if _, err := pen.Styles.Part(); err == nil {
		t.Error("no error for one style too many")
	}
}

func TestAFullSheet(t *testing.T) {
	// Enough rows to take several chunks.
	s := column(slices.Repeat([]sheet.Cell{{Type: sheet.Number, Number: 1234.5, Style: sheet.Style{Role: sheet.Body, Format: sheet.Decimals4}}}, 10000)...)
	s.Widths, s.FreezeRows, s.FreezeColumns, s.Breaks, s.Landscape = []float64{20, 20, 999}, 4, 1, []int{40}, true
	s.Merges = []sheet.Area{{Top: 1, Left: 26, Bottom: 1, Right: 28}}
	s.Verdicts = []sheet.Area{{Top: 2, Left: 2, Bottom: 3, Right: 2}, {Top: 5, Left: 2, Bottom: 5, Right: 2}}
	s.Links = []sheet.Link{{Row: 2, Column: 1, Sheet: "Ann's <x>", Cell: "D4"}}
	parts, part, f := drawn(t, s, ooxml.Frame{CodeName: "Code", Footer: "&A", Protection: ` sheet="1"`, Drawing: "a", Notes: "b"})

	const order = "sheetPr sheetViews sheetFormatPr cols sheetData sheetProtection mergeCells conditionalFormatting hyperlinks " +
		"pageMargins pageSetup headerFooter rowBreaks ignoredErrors drawing legacyDrawing"
	if got := parts.Children(t, part); got != order {
		t.Errorf("the order is %s", got)
	}
	shown, _ := f.GetCellValue("S", "A10000")
	second, _ := f.GetColWidth("S", "B")
	third, _ := f.GetColWidth("S", "C")
	if shown != "1,234.5000" || second != 20 || third != widestColumn {
		t.Errorf("shown as %s, in widths %v and %v", shown, second, third)
	}
	if s.HeaderRow = 4; PrintTitles(s) != "'S'!$A:$A,'S'!$4:$4" {
		t.Errorf("a wide sheet repeats %s", PrintTitles(s))
	}
	panes, _ := f.GetPanes("S")
	merges, _ := f.GetMergeCells("S")
	_, target, _ := f.GetCellHyperLink("S", "A2")
	verdicts, _ := f.GetConditionalFormats("S")
	if panes.TopLeftCell != "B5" || merges[0][0] != "Z1:AB1" || target != "'Ann''s <x>'!D4" || len(verdicts["B2:B3 B5"]) != 2 {
		t.Errorf("panes %+v, merges %v, link %s, verdicts %v", panes, merges, target, verdicts)
	}
}

func TestStylesAreFoundAgainAfterAnotherProgramSavedThem(t *testing.T) {
	var cells []sheet.Cell
	for role := range sheet.Swatch + sheet.Swatches {
		for format := range numberFormats {
			cells = append(cells, sheet.Cell{Type: sheet.Number, Style: sheet.Style{Role: role, Format: sheet.Format(format)}})
		}
	}
	s := column(cells...)
	s.Verdicts = []sheet.Area{{Top: 1, Left: 1, Bottom: 1, Right: 1}}
	parts, _, _ := drawn(t, s, ooxml.Frame{})
	respelt := strings.NewReplacer("<b/>", `<b val="true"/><i val="0"/>`, "<u/>", `<u val="single"/>`, `wrapText="1"`, `wrapText="true" indent="0"`,
		"</border>", "<diagonal/></border>", ` applyFont="1"`, ` pivotButton="0"`).Replace(parts[testbook.Styles])
	pen := newPen(t, respelt)
	if err := pen.Worksheet(io.Discard, s, ooxml.Frame{}, false); err != nil {
		t.Fatal(err)
	}
	if grown, err := pen.Styles.Part(); grown != nil || err != nil {
		t.Errorf("%d bytes were added, error %v", len(grown)-len(respelt), err)
	}
}

func TestAChartHoldsItsValues(t *testing.T) {
	s := &sheet.Sheet{Name: "A&B", Charts: []sheet.Chart{{
		Title: "<x>", Stacked: true, Labels: sheet.Area{Top: 2, Left: 1, Bottom: 3, Right: 1}, LabelTexts: []string{"=1+1", `a"b`},
		Series: []sheet.Series{{Name: "&", Values: sheet.Area{Top: 2, Left: 2, Bottom: 3, Right: 2}, Numbers: []float64{-1.5, math.NaN()}}},
	}}}
	var got struct {
		Title   string    `xml:"chart>title>tx>rich>p>r>t"`
		Labels  []string  `xml:"chart>plotArea>barChart>ser>cat>strRef>strCache>pt>v"`
		Values  string    `xml:"chart>plotArea>barChart>ser>val>numRef>f"`
		Numbers []float64 `xml:"chart>plotArea>barChart>ser>val>numRef>numCache>pt>v"`
	}
	if err := xml.Unmarshal(newPen(t, "<styleSheet/>").Chart(s, 0), &got); err != nil {
		t.Fatal(err)
	}
	if got.Title != "<x>" || !slices.Equal(got.Labels, s.Charts[0].LabelTexts) || got.Values != "'A&B'!$B$2:$B$3" || !slices.Equal(got.Numbers, []float64{-1.5}) {
		t.Errorf("%+v", got)
	}
}
