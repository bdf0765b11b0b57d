package overview

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"testing"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/testbook"
)

func TestNamesAndLinksAreWrittenAsTheyAre(t *testing.T) {
	var report Sheet
	for _, name := range []string{"plan_x0020_2.xlsx", "a&amp;b'\x01.xlsx", "=1+1.xlsx", "2027", " план.xlsx"} {
		report.Rows = append(report.Rows, Row{Name: name, Link: strings.TrimSpace(name), Objective: math.NaN()})
	}
	var file bytes.Buffer
	if err := report.Write(&file); err != nil {
		t.Fatal(err)
	}
	parts := testbook.Unzip(t, file.Bytes())
	parts.Sound(t)
	if links := parts["xl/worksheets/_rels/sheet1.xml.rels"]; !strings.Contains(links, `Target="plan_x0020_2.xlsx"`) || !Is(file.Bytes()) {
		t.Errorf("known as a report: %t, with the links %s", Is(file.Bytes()), links)
	}
	book, err := ooxml.Open(file.Bytes())
	if err != nil {
		t.Fatal(err)
	}
	cells, err := book.Grid("Report")
	if err != nil {
		t.Fatal(err)
	}
	for i, row := range cells.Rows[len(cells.Rows)-len(report.Rows):] {
		if c := row.Cells[0]; c.Text != report.Rows[i].Name || c.Formula {
			t.Errorf("%q reads as %+v", report.Rows[i].Name, c)
		}
	}
}

func BenchmarkWrite(b *testing.B) {
	for _, size := range []int{200, 20000} {
		report := Sheet{Rows: make([]Row, size)}
		for i := range report.Rows {
			name := "plan " + strconv.Itoa(i) + ".xlsx"
			report.Rows[i] = Row{Name: name, Link: name, Status: "optimal", Objective: float64(i)}
		}
		b.Run(strconv.Itoa(size), func(b *testing.B) {
			for b.Loop() {
				if err := report.Write(new(bytes.Buffer)); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
