package main

import (
	"archive/zip"
	"bufio"
	"compress/flate"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

// writeLedger makes somebody's own spreadsheet of about this size, with shared strings as Excel saves them.
func writeLedger(path, tab string, size int64) error {
	const (
		main      = ` xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"`
		related   = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
		rowBytes  = 28
		relations = `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">%s</Relationships>`
	)
	file, err := os.Create(path)
	if err != nil {
		return err
	}
	defer file.Close()
	archive := zip.NewWriter(file)
	archive.RegisterCompressor(zip.Deflate, func(w io.Writer) (io.WriteCloser, error) { return flate.NewWriter(w, flate.BestSpeed) })
	random := rand.New(rand.NewPCG(1, 2))
	part := func(name, start string, row func(i int64) string, end string) {
		entry, _ := archive.Create(name) // Close reports any error
		w := bufio.NewWriter(entry)
		_, _ = w.WriteString(start)
		for i := int64(0); row != nil && i < size/rowBytes; i++ {
			_, _ = w.WriteString(row(i))
		}
		_, _ = w.WriteString(end)
		_ = w.Flush()
	}
	link := func(kind, target string) string {
		return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%[1]s" Target="%[3]s"/>`, kind, related, target)
	}
	part("[Content_Types].xml", "<Types/>", nil, "")
	part("_rels/.rels", fmt.Sprintf(relations, link("officeDocument", "xl/workbook.xml")), nil, "")
	part("xl/workbook.xml", `<workbook`+main+` xmlns:r="`+related+`"><sheets><sheet name="`+tab+`" sheetId="1" r:id="worksheet"/></sheets></workbook>`, nil, "")
	part("xl/_rels/workbook.xml.rels", fmt.Sprintf(relations, link("worksheet", "sheet.xml")+link("sharedStrings", "strings.xml")), nil, "")
	part("xl/sheet.xml", "<worksheet"+main+"><sheetData>", func(i int64) string {
		return fmt.Sprintf(`<row r="%d"><c t="s"><v>%d</v></c><c><v>%v</v></c></row>`, i+1, i, random.Float64())
	}, "</sheetData></worksheet>")
	part("xl/strings.xml", "<sst"+main+">", func(int64) string { return fmt.Sprintf("<si><t>%x</t></si>", random.Uint64()) }, "</sst>")
	return archive.Close()
}

// idleShare is the part of a folder of foreign files that a pass reads, by the
// kernel's count. Every other file has a tab named like one of ours.
func idleShare(t testing.TB, files int, size int64) func() (share float64, total int64) {
	folder := t.TempDir()
	var total int64
	for i := range files {
		path, err := filepath.Join(folder, fmt.Sprint(i, ".xlsx")), error(nil)
		if i < 2 {
			err = writeLedger(path, []string{"Ledger", "Cost"}[i], size)
		} else { // links spare the disk, and are read like any other file
			err = os.Link(filepath.Join(folder, fmt.Sprint(i%2, ".xlsx")), path)
		}
		info, statErr := os.Stat(path)
		if err != nil || statErr != nil {
			t.Fatal(err, statErr)
		}
		total += info.Size()
	}
	return func() (float64, int64) {
		// A process's count includes the children that it has waited for.
		output, err := exec.Command("sh", "-c", `kantor batch "$1" && cat /proc/$$/io`, "sh", folder).Output()
		_, counts, counted := strings.Cut(string(output), "rchar:")
		if !strings.Contains(string(output), fmt.Sprintf(": %d ignored.", files)) {
			t.Fatalf("the pass said %s (%v)", output, err)
		} else if !counted {
			t.Skip("needs the kernel's count of bytes read")
		}
		var read float64
		if _, err := fmt.Sscan(counts, &read); err != nil {
			t.Fatal(err)
		}
		return read / float64(total), total
	}
}

func TestAnIdlePassReadsLittleOfForeignFiles(t *testing.T) {
	if share, _ := idleShare(t, 6, 4<<20)(); share > 0.05 {
		t.Errorf("it reads %.1f%%", 100*share)
	}
}

func BenchmarkIdlePass(b *testing.B) {
	const files = 200
	pass := idleShare(b, files, 20<<20)
	for b.Loop() {
		share, total := pass()
		b.ReportMetric(100*share, "%read")
		b.ReportMetric(float64(total)/files/(1<<20), "MB/file")
	}
}
