package main

import (
	"bytes"
	"fmt"
	"io"
	"path/filepath"
	"time"

	"kantor/xlsx"
)

// factory has the sheets that a planner types. The others come from the extracts.
var factory = sample{
	name: "factory", kind: "monthly", title: "A furniture factory's year, planned every month",
	about: []string{
		"What should a factory of twelve products make and order in each month of 2027, with a peak in the autumn? All figures are made up.",
		"The sheets Products, BOM, Demand, Supply, Stock, Receipts and Rates were imported from the CSV files beside this workbook, which stand for the extracts of an accounting system. " +
			"The calendar, the machines and the shifts are typed.",
	},
	tables: `
[Settings]
Setting      | Value
Title        | Furniture factory, 2027 (made-up sample)
Currency     | EUR
Good enough  | 0.001

[Periods]
Period   | Days
Jan 2027 | 20
Feb 2027 | 20
Mar 2027 | 22
Apr 2027 | 21
May 2027 | 19
Jun 2027 | 22
Jul 2027 | 22
Aug 2027 | 12
Sep 2027 | 22
Oct 2027 | 21
Nov 2027 | 22
Dec 2027 | 19

[Machines]
Machine     | Count | Hourly cost
Panel saw   | 2     | 18
Edge bander | 2     | 14
Drill       | 2     | 11
Packing     | 3     | 4

[Shifts]
Shift   | Hours | Workers | Pay  | Max overtime | Overtime pay
Day     | 8     | 8       | 2500 | 20           | 24
Evening | 6     |         | 2200

[Ramps]
Name    | Figure  | Before | Rise cost | Fall cost
Evening | workers | 0      | 1200      | 1800

[Scenarios]
Scenario    | Sheet    | Name      | Column   | Value | Factor
One more saw | Machines | Panel saw | Count   | 3
Demand up   | Demand   |           | Forecast |       | 1.15
Demand down | Demand   |           | Forecast |       | 0.85
`,
}

// monthlyFiles are the extracts, and the workbook with them imported.
func monthlyFiles() []workbook {
	const folder = "monthly"
	extracts := factoryExtracts()
	files := []workbook{{filepath.Join(folder, factory.name+".xlsx"), func(w io.Writer) error { return writeFactory(w, extracts) }}}
	for _, e := range extracts {
		files = append(files, workbook{filepath.Join(folder, e.File), func(w io.Writer) error {
			_, err := w.Write(e.Data)
			return err
		}})
	}
	return files
}

// extractDay is the date of the extracts and of their import, so that the workbook is the same whenever it is written.
var extractDay = time.Date(2026, time.December, 28, 12, 0, 0, 0, time.UTC)

func writeFactory(w io.Writer, extracts []xlsx.Extract) error {
	var typed bytes.Buffer
	if err := factory.write(&typed); err != nil {
		return err
	}
	book, err := xlsx.Open(typed.Bytes())
	if err != nil {
		return err
	}
	imported, err := xlsx.Import(book, extracts, xlsx.ImportOptions{Time: extractDay})
	if err != nil {
		return err
	}
	if len(imported.Problems) > 0 {
		return fmt.Errorf("importing the extracts: %v", imported.Problems)
	}
	_, err = w.Write(imported.Data)
	return err
}
