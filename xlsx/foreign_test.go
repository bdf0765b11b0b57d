package xlsx

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/xlsx/internal/testbook"
)

type countingReader struct {
	*bytes.Reader
	read atomic.Int64
}

func (c *countingReader) ReadAt(p []byte, at int64) (int, error) {
	n, err := c.Reader.ReadAt(p, at)
	c.read.Add(int64(n))
	return n, err
}

// ledger is a large sheet whose texts are shared strings, as Excel saves them.
func ledger(p testbook.Parts, name string, headers ...string) {
	random := rand.New(rand.NewPCG(1, 2))
	var rows, texts strings.Builder
	for i := range 60000 {
		fmt.Fprintf(&texts, "<si><t>%x</t></si>", random.Uint64())
		fmt.Fprintf(&rows, `<row><c t="s"><v>%d</v></c><c><v>%v</v></c></row>`, i, random.Float64())
	}
	p.AddSheet(name, strings.Replace(testbook.Rows(headers...), "</sheetData>", rows.String()+"</sheetData>", 1))
	p.Add(testbook.Book, "sharedStrings", "xl/texts.xml", "application/xml", "<sst>"+texts.String()+"</sst>")
}

func TestForeignFilesAreToldFromFewBytes(t *testing.T) {
	for _, name := range []string{"Ledger", "Cost", "Demand"} {
		p := testbook.New()
		ledger(p, name, "Invoice|Paid")
		file := &countingReader{Reader: bytes.NewReader(p.Zip(t))}
		if foreign := Foreign(file, file.Size()); !foreign || file.read.Load() > file.Size()/10 {
			t.Errorf("a sheet %s: foreign is %t after %d of %d bytes", name, foreign, file.read.Load(), file.Size())
		}
	}
}

func TestNoWorkbookOfOursIsForeign(t *testing.T) {
	large := testbook.New()
	ledger(large, "Cost", "Method|Operating cost")
	files := map[string][]byte{"large": large.Zip(t), "solved": withAnswer(t, oilPress().Zip(t)), "damaged": []byte("PK")}
	for _, pattern := range []string{"samples/*.xlsx", "samples/*/*.xlsx", "../shared/*/*.xls[xm]", "../shared/cases/*/*.xlsx"} {
		paths, _ := filepath.Glob(filepath.Join(testenv.Root(t), pattern))
		for _, path := range paths {
			files[path], _ = os.ReadFile(path)
		}
	}
	for name, file := range files {
		w, err := Open(file)
		if Foreign(bytes.NewReader(file), int64(len(file))) && (err != nil || w.HasInput() || w.HasResults()) {
			t.Errorf("%s is taken for foreign", name)
		}
	}
}
