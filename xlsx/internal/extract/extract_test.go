package extract

import (
	"bytes"
	"encoding/csv"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"kantor/internal/calendar"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// shown writes a table as rows of cells: texts in quotes, and dates as days.
func shown(table Table) string {
	var rows []string
	for _, row := range table.Rows {
		var cells []string
		for _, c := range row.Cells {
			switch c.Kind {
			case grid.Text:
				cells = append(cells, "'"+c.Text+"'")
			case grid.Date:
				cells = append(cells, calendar.Date(c.Number).Time().Format(time.DateOnly))
			default:
				cells = append(cells, plain(c.Number))
			}
		}
		rows = append(rows, strings.Join(cells, " "))
	}
	return strings.Join(rows, " / ")
}

func TestReadsOrSaysWhatSettlesIt(t *testing.T) {
	tests := []struct {
		name, sheet string
		files       []string
		options     Options
		// want is the first file's cells, or a part of the first problem.
		want string
	}{
		{"codes", "Demand", []string{"Product,Demand\n007,1\n12.10,2\n1E5,3"}, Options{}, "'Product' 'Demand' / '007' 1 / '12.10' 2 / '1E5' 3"},
		{"codes on an own sheet", "Ledger", []string{"Key,Sum\n007,1\n123,2"}, Options{}, "'Key' 'Sum' / '007' 1 / '123' 2"},
		{"long digits", "Ledger", []string{"Key,Sum\n4601234567890123456,1"}, Options{}, "'Key' 'Sum' / '4601234567890123456' 1"},
		{"formula", "Demand", []string{"Product,Demand\n=1+1,2\n=\"010\",3"}, Options{}, "'Product' 'Demand' / '=1+1' 2 / '010' 3"},
		{"comma in a header", "Supply", []string{"Product;Price, EUR\nOil;1,5"}, Options{}, "'Product' 'Price, EUR' / 'Oil' 1.5"},
		{"semicolons in names", "Supply", []string{"Product,Price\nOil; crude,1\nGas; dry,2"}, Options{}, "'Product' 'Price' / 'Oil; crude' 1 / 'Gas; dry' 2"},
		{"titles", "Demand", []string{"Orders, March\nSite;North\n\nProduct;Site;Demand\n01;A;1 234,5"}, Options{}, "'Orders, March' / 'Site' 'North' / 'Product' 'Site' 'Demand' / '01' 'A' 1234.5"},
		{"one column", "Ledger", []string{"Sum\n1,5\n2,25"}, Options{}, "'Sum' / 1.5 / 2.25"},
		{"sep line", "Demand", []string{"sep=|\r\nProduct|Demand\r\nOil|5-\r\n"}, Options{}, "'Product' 'Demand' / 'Oil' -5"},
		{"bare quotes", "Demand", []string{"Product\tDemand\n\"Alpha\" oil\t5\nPipe 2\"\t6"}, Options{}, `'Product' 'Demand' / '"Alpha" oil' 5 / 'Pipe 2"' 6`},
		{"open quote", "Demand", []string{"Product,Demand\n\"Oil,5\nGas,6\n\"Tar\",7"}, Options{}, "never closed"},
		{"slipped field", "Demand", []string{"Product,Demand\nOil,1,5\nGas,2"}, Options{}, "more fields than the header"},
		{"mark by separator", "Demand", []string{"Product;Demand\nOil;1,250"}, Options{}, "'Product' 'Demand' / 'Oil' 1.25"},
		{"thousands by separator", "Demand", []string{"Product,Demand\nOil,\"1,250\""}, Options{}, "was read as 1250"},
		{"mark by column", "Demand", []string{"Product;Demand\nOil;1.250\nGas;2.5"}, Options{}, "'Product' 'Demand' / 'Oil' 1.25 / 'Gas' 2.5"},
		{"mark by another file", "Demand", []string{"Product\tDemand\nOil\t1,250", "Product\tDemand\nOil\t0,5"}, Options{}, "'Product' 'Demand' / 'Oil' 1.25"},
		{"no mark", "Demand", []string{"Product\tDemand\nOil\t1,250"}, Options{}, "--decimal"},
		{"marks at odds", "Demand", []string{"Product;Demand;Version\nOil;1,250;1.5"}, Options{}, "--decimal point"},
		{"mark given", "Demand", []string{"Product\tDemand\nOil\t1,250"}, Options{Decimal: Point}, "'Product' 'Demand' / 'Oil' 1250"},
		{"per cent", "BOM", []string{"Parent;Scrap\nPump;2,5 %"}, Options{}, "'Parent' 'Scrap' / 'Pump' 0.025"},
		{"dates", "Receipts", []string{"Product,Due date\nA,2027-03-04 10:00\nA,04.03.27\nA,20270304\nA,4-Mar-2027"}, Options{},
			"'Product' 'Due date' / 'A' 2027-03-04 / 'A' 2027-03-04 / 'A' 2027-03-04 / 'A' 2027-03-04"},
		{"order by another date", "Receipts", []string{"Product,Due date\nA,3/4/2027\nA,3/14/2027"}, Options{}, "'Product' 'Due date' / 'A' 2027-03-04 / 'A' 2027-03-14"},
		{"no order", "Receipts", []string{"Product,Due date\nA,3/4/2027"}, Options{}, "--dates"},
		{"order given", "Receipts", []string{"Product,Due date\nA,3/4/2027"}, Options{Dates: DayFirst}, "'Product' 'Due date' / 'A' 2027-04-03"},
		{"a code like a date", "Demand", []string{"Product,Demand\n01.02.2003,1"}, Options{}, "'Product' 'Demand' / '01.02.2003' 1"},
		{"western", "Demand", []string{"Product;Demand\nK\xe4se;1"}, Options{}, "'Product' 'Demand' / 'Käse' 1"},
		{"no code page", "Demand", []string{"Product;Unit\nOil;\xf2"}, Options{}, "--encoding"},
		{"code page by another file", "Demand", []string{"Product;Unit\nOil;\xf2", "Product\n\xd1\xfb\xf0"}, Options{}, "'Product' 'Unit' / 'Oil' 'т'"},
		{"cut short", "Demand", []string{"Product\nМасло\nСы\xd1"}, Options{}, "cut short"},
		{"empty", "Demand", []string{"\r\n"}, Options{}, "empty"},
		{"binary", "Demand", []string{"\x00\x00\x01\x02\x00\x00"}, Options{}, "neither text"},
	}
	for _, test := range tests {
		t.Run(test.name, func(t *testing.T) {
			var files []File
			for _, content := range test.files {
				files = append(files, File{Name: "extract.csv", Sheet: test.sheet, Data: []byte(content)})
			}
			tables, problems := Read(files, test.options, text.English)
			if len(problems) > 0 {
				if !strings.Contains(problems[0].Message, test.want) {
					t.Errorf("got the problem %v, want %s", problems[0], test.want)
				}
			} else if got := shown(tables[0]); got != test.want {
				t.Errorf("got  %s\nwant %s", got, test.want)
			}
		})
	}
}

func TestCodesAreStoredAsTheSheetHadThem(t *testing.T) {
	before := &grid.Grid{Rows: []grid.Row{
		{Number: 1, Cells: []grid.Cell{{Column: 1, Kind: grid.Text, Text: "Item"}}},
		{Number: 2, Cells: []grid.Cell{{Column: 1, Kind: grid.Number, Number: 1001}}},
	}}
	tables, _ := Read([]File{{Sheet: "Ledger", Data: []byte("Item,Sold\n1002,5"), Before: before}}, Options{}, text.English)
	if got, want := shown(tables[0]), "'Item' 'Sold' / 1002 5"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// dialect is one way to export a table.
type dialect struct {
	encoding             encoding.Encoding
	separator            rune
	mark, thousands, day string
	titles               []string
}

func pick[T any](rng *rand.Rand, choices ...T) T { return choices[rng.IntN(len(choices))] }

func randomDialect(rng *rand.Rand) dialect {
	d := dialect{
		encoding: pick[encoding.Encoding](rng, unicode.UTF8, unicode.UTF8BOM, charmap.Windows1251,
			unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		separator: pick(rng, ',', ';', '\t', '|'), mark: pick(rng, ".", ","),
		day:    pick(rng, time.DateOnly, "02.01.2006", "02.01.2006 15:04:05", "2/1/2006", "1/2/2006", "02-Jan-06"),
		titles: pick(rng, nil, []string{"Orders, all sites", ""}),
	}
	d.thousands = pick(rng, "", " ", "\u00a0", map[string]string{".": ",", ",": "."}[d.mark])
	return d
}

func (d dialect) number(value float64) string {
	whole, fraction, split := strings.Cut(plain(value), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + d.thousands + whole[i:]
	}
	if split {
		return whole + d.mark + fraction
	}
	return whole
}

// However a table is exported, it is read right, or there is a word about it.
func TestNoDialectIsMisreadInSilence(t *testing.T) {
	const seeds = 2000
	read := 0
	for seed := range uint64(seeds) {
		rng := rand.New(rand.NewPCG(seed, 0))
		d := randomDialect(rng)
		var file bytes.Buffer
		var want []string
		for _, title := range d.titles {
			file.WriteString(title + "\r\n")
		}
		w := csv.NewWriter(&file)
		w.Comma, w.UseCRLF = d.separator, rng.IntN(2) == 0
		records := [][]string{{"Product", "Customer", "Due date", "Demand"}}
		for range 1 + rng.IntN(5) {
			code := pick(rng, "007", "1001", "12.10", "1,250", "A-1", "1E5", "10.11.12")
			customer := pick(rng, `ООО "Ромашка"; склад 2`, "Smith, Jones", "=cmd", "Гастроном")
			day := calendar.DateOf(2027, 1, 1) + calendar.Date(rng.IntN(365))
			amount, _ := strconv.ParseFloat(fmt.Sprintf("%de-%d", rng.IntN(pick(rng, 100, 10_000, 10_000_000)), rng.IntN(4)), 64)
			records = append(records, []string{code, customer, day.Time().Format(d.day), d.number(amount)})
			want = append(want, fmt.Sprintf("'%s' '%s' %s %s", code, customer, day.Time().Format(time.DateOnly), plain(amount)))
		}
		if err := w.WriteAll(records); err != nil {
			t.Fatal(err)
		}
		data, err := d.encoding.NewEncoder().Bytes(file.Bytes())
		if err != nil {
			t.Fatal(err)
		}
		tables, problems := Read([]File{{Sheet: "Demand", Data: data}}, Options{}, text.English)
		// A separator of thousands that the field separator vouches for as a decimal mark cannot be told from one.
		misleading := d.thousands == map[rune]string{',': ".", ';': ","}[d.separator]
		if len(problems) > 0 || misleading {
			continue
		}
		read++
		if got := shown(tables[0]); !strings.HasSuffix(got, "'Demand' / "+strings.Join(want, " / ")) {
			t.Fatalf("seed %d: %q\ngot  %s\nwant %s", seed, file.String(), got, want)
		}
	}
	if read < seeds*3/4 {
		t.Errorf("only %d of %d were read without a word", read, seeds)
	}
}

func FuzzRead(f *testing.F) {
	for _, seed := range []string{
		"Product,Demand\n007,1.5", "sep=;\nПродукт;Срок\n\"a\"\"b\";01.02.2027", "\xff\xfeA\x00\t\x001\x00", "a|\"b\nc\"|1 234,5%\n=\"0\"", "\xd1\xfb\xf0;1,250-",
	} {
		f.Add([]byte(seed), true)
	}
	f.Fuzz(func(t *testing.T, data []byte, own bool) {
		sheet := map[bool]string{true: "Demand", false: "Ledger"}[own]
		tables, problems := Read([]File{{Name: "f", Sheet: sheet, Data: data}}, Options{}, text.English)
		if model.HasError(problems) {
			return
		}
		for i, row := range tables[0].Rows {
			sorted := slices.IsSortedFunc(row.Cells, func(a, b grid.Cell) int { return int(a.Column - b.Column) })
			if len(row.Cells) == 0 || !sorted || i > 0 && row.Number <= tables[0].Rows[i-1].Number {
				t.Fatalf("row %d is empty or out of order", row.Number)
			}
			if slices.ContainsFunc(row.Cells, func(c grid.Cell) bool { return c.Number*0 != 0 || c.Kind == grid.Text && c.Text == "" }) {
				t.Fatalf("row %d has a cell that no sheet can hold", row.Number)
			}
		}
	})
}
