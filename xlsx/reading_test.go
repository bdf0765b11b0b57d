package xlsx

import (
	"slices"
	"strings"
	"testing"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/splice"
	"kantor/xlsx/internal/testbook"
)

func TestTheSummaryShowsWhatWasRead(t *testing.T) {
	host := oilPress()
	host.AddSheet("Limits of March", testbook.Rows("Method|Max", "Press|400"))
	w := opened(t, withAnswer(t, host.Zip(t)))
	if _, problems := w.Input(); len(problems) != 1 || problems[0].Cell.Sheet != "Limits of March" {
		t.Errorf("the problems are %v", problems)
	}
	summary, err := w.file.Grid("Result Summary")
	if err != nil {
		t.Fatal(err)
	}
	lines := w.WhatWasRead()
	if len(lines) != 8 {
		t.Fatalf("the lines are %v", lines)
	}
	for i, row := range summary.Rows[len(summary.Rows)-len(lines):] {
		if !slices.ContainsFunc(row.Cells, func(c grid.Cell) bool {
			return strings.HasPrefix(c.Text, lines[i].Found) && strings.HasSuffix(c.Text, lines[i].Taken)
		}) {
			t.Errorf("the summary has %v for %v", row.Cells, lines[i])
		}
	}
}

func TestOnlyWhatAnEarlierReaderMisreadIsOutOfDate(t *testing.T) {
	for _, misread := range []bool{false, true} {
		w := opened(t, oilPress().Zip(t))
		reading, _ := w.reading()
		outcome := splice.Outcome{Status: "invalid", Fingerprint: reading.Fingerprint}
		if misread {
			outcome.Fingerprint = "another reading"
		}
		file, err := splice.Write(w.file, nil, report.Build(reading.Input, answer(t, w), report.Options{Namer: splice.NewNamer(w.file, nil)}).Sheets, outcome)
		if err != nil {
			t.Fatal(err)
		}
		if _, current := opened(t, file).Previous(); current == misread {
			t.Errorf("misread is %v, and so is current", misread)
		}
	}
}
