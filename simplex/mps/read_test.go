package mps

import (
	"bytes"
	"compress/gzip"
	"errors"
	"math"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/simplex"
)

var inf = math.Inf(1)

const freeText = `* a comment
NAME mix
ROWS
 N cost
 L wood
 G demand
 E balance
 N spare
COLUMNS
 desks cost 3 wood 2
 desks demand 1 $ a remark
 M1 'MARKER' 'INTORG'
 chairs cost -1.5D0 balance 4
 M2 'MARKER' 'INTEND'
 desks spare 7
RHS
 rhs wood 10 demand 2
 rhs cost -7
 other wood 99
BOUNDS
 UP bnd desks 4
ENDATA
anything
`

var freeModel = &Model{
	Name: "mix",
	Problem: &simplex.Problem{
		Offset: 7,
		Rows:   []simplex.Row{{Lower: -inf, Upper: 10}, {Lower: 2, Upper: inf}, {}, {Lower: -inf, Upper: inf}},
		Columns: []simplex.Column{
			{Cost: 3, Upper: 4, Entries: []simplex.Entry{{Row: 0, Value: 2}, {Row: 1, Value: 1}, {Row: 3, Value: 7}}},
			{Cost: -1.5, Upper: 1, Integer: true, Entries: []simplex.Entry{{Row: 2, Value: 4}}},
		},
	},
	RowNames:    []string{"wood", "demand", "balance", "spare"},
	ColumnNames: []string{"desks", "chairs"},
}

const fixedText = `NAME          OLD CARDS
ROWS
 N  COST
 G  ROW 1
COLUMNS
    COL 1     COST               2.5   ROW 1               1.
RHS
              ROW 1               3.
BOUNDS
 UP           COL 1               8.
ENDATA
`

func mustParse(t *testing.T, text string) *Model {
	t.Helper()
	data := []byte(text)
	m, err := Parse(data)
	clear(data) // the model must not depend on it
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return m
}

func pack(t testing.TB, text string) []byte {
	t.Helper()
	var packed bytes.Buffer
	w := gzip.NewWriter(&packed)
	if _, err := w.Write([]byte(text)); err != nil || w.Close() != nil {
		t.Fatal("cannot pack:", err)
	}
	return packed.Bytes()
}

func TestFreeFormatInEveryDress(t *testing.T) {
	for name, text := range map[string]string{
		"plain":           freeText,
		"CRLF":            strings.ReplaceAll(freeText, "\n", "\r\n"),
		"tabs":            strings.ReplaceAll(freeText, " ", "\t"),
		"blank lines":     strings.ReplaceAll(freeText, "\n", "\n \n\n"),
		"no indent":       strings.ReplaceAll(freeText, "\n ", "\n"),
		"byte order mark": "\ufeff" + freeText,
		"gzip":            string(pack(t, freeText)),
	} {
		if got := mustParse(t, text); !reflect.DeepEqual(got, freeModel) {
			t.Errorf("%s: got %+v, %+v", name, got, got.Problem)
		}
	}
}

func TestFixedFormatKeepsBlanksInNames(t *testing.T) {
	want := &Model{
		Name: "OLD CARDS",
		Problem: &simplex.Problem{
			Rows:    []simplex.Row{{Lower: 3, Upper: inf}},
			Columns: []simplex.Column{{Cost: 2.5, Upper: 8, Entries: []simplex.Entry{{Row: 0, Value: 1}}}},
		},
		RowNames: []string{"ROW 1"}, ColumnNames: []string{"COL 1"},
	}
	if got := mustParse(t, fixedText); !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v, %+v", got, got.Problem)
	}
}

func TestRanges(t *testing.T) {
	for _, c := range []struct {
		kind, span   string
		lower, upper float64
	}{
		{"L", "3", 7, 10}, {"L", "-3", 7, 10}, {"G", "3", 10, 13}, {"G", "-3", 10, 13},
		{"E", "3", 10, 13}, {"E", "-3", 7, 10}, {"E", "0", 10, 10}, {"L", "0", 10, 10}, {"E", "1e30", 10, inf},
	} {
		m := mustParse(t, "ROWS\n N c\n "+c.kind+" r\nCOLUMNS\n x r 1\nRANGES\n s r "+c.span+"\nRHS\n r 10\nENDATA")
		if got := m.Problem.Rows[0]; got != (simplex.Row{Lower: c.lower, Upper: c.upper}) {
			t.Errorf("%+v: got %v", c, got)
		}
	}
}

func TestBounds(t *testing.T) {
	for lines, want := range map[string]simplex.Column{
		"UP b x 4":              {Upper: 4},
		"UP x 4":                {Upper: 4},
		"UP b x -4":             {Lower: -inf, Upper: -4},
		"LO b x 0\n UP b x -4":  {Upper: -4},
		"UP b x -4\n LO b x -9": {Lower: -9, Upper: -4},
		"UP b x 1e30":           {Upper: inf},
		"LO b x -Infinity":      {Lower: -inf, Upper: inf},
		"FX b x 2":              {Lower: 2, Upper: 2},
		"FR b x":                {Lower: -inf, Upper: inf},
		"FR x":                  {Lower: -inf, Upper: inf},
		"MI b x 0":              {Lower: -inf, Upper: inf},
		"UP b x 4\n PL b x":     {Upper: inf},
		"BV b x":                {Upper: 1, Integer: true},
		"BV x 1":                {Upper: 1, Integer: true},
		"LI b x 2\n UI b x 5":   {Lower: 2, Upper: 5, Integer: true},
		"UP b x 4\n UP c x 5":   {Upper: 4},
	} {
		m := mustParse(t, "ROWS\n N c\nCOLUMNS\n x c 0\nBOUNDS\n "+lines+"\nENDATA")
		if got := m.Problem.Columns[0]; !reflect.DeepEqual(got, want) {
			t.Errorf("%q: got %+v, want %+v", lines, got, want)
		}
	}
}

func TestIntegerColumnIsBinaryUntilItHasABound(t *testing.T) {
	for lines, want := range map[string][2]float64{
		"":          {0, 1},
		"UP b x 4":  {0, 4},
		"LO b x 0":  {0, inf},
		"LO b x 2":  {2, inf},
		"PL b x":    {0, inf},
		"MI b x":    {-inf, inf},
		"UP b x -4": {-inf, -4},
	} {
		m := mustParse(t, "ROWS\n N c\nCOLUMNS\n M 'MARKER' 'INTORG'\n x c 0\nBOUNDS\n "+lines+"\nENDATA")
		if got := m.Problem.Columns[0]; [2]float64{got.Lower, got.Upper} != want {
			t.Errorf("%q: got %+v, want %v", lines, got, want)
		}
	}
}

func TestObjectiveSenseAndName(t *testing.T) {
	for head, want := range map[string]struct {
		maximize bool
		cost     float64
	}{
		"OBJSENSE\n    MAX":         {true, 1},
		"OBJSENSE\nMAXIMIZE":        {true, 1},
		"OBJSENSE MAX":              {true, 1},
		"OBJSENSE\n MIN\nOBJNAME b": {false, 2},
	} {
		p := mustParse(t, "NAME\n"+head+"\nROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\nENDATA").Problem
		if p.Maximize != want.maximize || p.Columns[0].Cost != want.cost {
			t.Errorf("%q: got %+v", head, p)
		}
	}
}

func TestFaultsNameTheirLine(t *testing.T) {
	for _, c := range []struct {
		text, old, new string
		line           int
		reason         string
	}{
		{freeText, " L wood", " X wood", 5, "row type"},
		{freeText, " G demand", " G wood", 6, "declared twice"},
		{freeText, "wood 2", "steel 2", 10, `"steel" is not declared`},
		{freeText, "wood 2", "wood 2,5", 10, "not a number"},
		{freeText, "wood 2", "wood NaN", 10, "not a number"},
		{freeText, "wood 2", "wood 1e999", 10, "infinite"},
		{freeText, "wood 2", "wood", 10, "a column needs"},
		{freeText, "'INTORG'", "'SOSORG'", 12, "marker"},
		{freeText, "BOUNDS", "QUADOBJ", 20, "not a section"},
		{freeText, "UP bnd desks", "SC bnd desks", 21, "semi-continuous"},
		{freeText, "UP bnd desks", "UP bnd tables", 21, `"tables" is not declared`},
		{freeText, "ENDATA\nanything\n", "", 21, "ends before ENDATA"},
		{freeText, "NAME mix", "OBJSENSE UP", 2, "sense"},
		{freeText, "NAME mix", "OBJNAME profit", 9, "not among the N rows"},
		{fixedText, "8.", "8x", 10, "not a number"},
		{"", "", "", 1, "ends before ENDATA"},
	} {
		_, err := Parse([]byte(strings.Replace(c.text, c.old, c.new, 1)))
		var fault *SyntaxError
		if !errors.As(err, &fault) || fault.Line != c.line || !strings.Contains(fault.Reason, c.reason) {
			t.Errorf("%q for %q: got %v, want line %d: %s", c.new, c.old, err, c.line, c.reason)
		}
	}
}

func TestTruncatedGzip(t *testing.T) {
	packed := pack(t, freeText)
	if _, err := Parse(packed[:len(packed)-6]); err == nil || !strings.Contains(err.Error(), "gzip") {
		t.Errorf("got %v", err)
	}
}

// FuzzParse also holds that whatever is read can be written and read again.
func FuzzParse(f *testing.F) {
	f.Add([]byte(freeText))
	f.Add([]byte(fixedText))
	f.Add([]byte("OBJSENSE\n MAX\nROWS\n N c\n E r\nCOLUMNS\n x r 1\nRANGES\n r -2\nBOUNDS\n BV x\n MI b x\nENDATA"))
	f.Add(pack(f, freeText))
	f.Fuzz(func(t *testing.T, data []byte) {
		m, err := Parse(data)
		var fault *SyntaxError
		if errors.As(err, &fault) && fault.Line < 1 {
			t.Fatalf("no line in %v", err)
		}
		var written strings.Builder
		if err != nil || m.WriteMPS(&written) != nil {
			return
		}
		if again := mustParse(t, written.String()); len(again.Problem.Columns) < len(m.Problem.Columns) {
			t.Fatalf("columns were lost in\n%s", &written)
		}
	})
}

func BenchmarkParseNetlib(b *testing.B) {
	paths, _ := filepath.Glob(filepath.Join(testenv.Shared(b, "lp/netlib"), "*.mps.gz"))
	var texts [][]byte
	size := 0
	for _, path := range paths {
		packed, _ := os.ReadFile(path)
		text, err := unpack(packed)
		if err != nil {
			b.Fatal(err)
		}
		texts, size = append(texts, []byte(text)), size+len(text)
	}
	b.SetBytes(int64(size))
	for b.Loop() {
		for _, text := range texts {
			if _, err := Parse(text); err != nil {
				b.Fatal(err)
			}
		}
	}
}
