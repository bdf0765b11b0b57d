package splice

import (
	"io"
	"math/rand/v2"
	"strconv"
	"testing"

	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/testbook"
)

func TestPartsOfAnyLengthComeBackWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	var packed store
	defer packed.release()
	var entries []*entry
	want := testbook.Parts{}
	for _, size := range []int{0, 1, blockSize, 3 * longPart, 7, longPart - 1, longPart} {
		name, content := strconv.Itoa(size), make([]byte, size)
		for i := range content {
			content[i] = byte(random.IntN(64))
		}
		e, err := packed.pack(name, func(w io.Writer) error {
			// The piece is used again at once, as a sheet's buffer is.
			var piece []byte
			for rest := content; len(rest) > 0; rest = rest[len(piece):] {
				piece = append(piece[:0], rest[:min(len(rest), 1+random.IntN(2*blockSize))]...)
				if _, err := w.Write(piece); err != nil {
					return err
				}
				clear(piece)
			}
			return nil
		})
		if err != nil {
			t.Fatal(err)
		}
		entries, want[name] = append(entries, e), string(content)
	}
	file, err := archive(entries, &packed, "")
	if err != nil {
		t.Fatal(err)
	}
	testbook.Unzip(t, file).Kept(t, want)
}

// BenchmarkPeriods lays out, draws and packs a table with a column for each week of a year.
func BenchmarkPeriods(b *testing.B) {
	const rows, weeks = 5000, 52
	p, _, owned := open(b, plain().Zip(b))
	table := &layout.Table{Len: rows, Total: "Total", Columns: []*layout.Column{layout.Texts("Method", func(int) string { return "Press" })}}
	for week := range weeks {
		table.Columns = append(table.Columns, layout.Summed("Week "+strconv.Itoa(week+1), func(i int) float64 { return float64(i*week%3*(i+week)) / 7 }))
	}
	b.ReportAllocs()
	for b.Loop() {
		page := &layout.Page{Kind: sheet.Plan, Name: "Result Plan", Tables: []*layout.Table{table}}
		page.Place(NewNamer(p, owned))
		if _, err := Write(p, owned, page.Sheets(), Outcome{}); err != nil {
			b.Fatal(err)
		}
	}
}
