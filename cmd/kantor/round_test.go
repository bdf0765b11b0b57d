package main

import (
	"cmp"
	"encoding/json"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// installed is the full path of a program to try in place of this code, such as that of a release archive.
var installed = os.Getenv("KANTOR_PROGRAM")

// desk is a user's folder, with the program at hand.
type desk struct {
	*testing.T
	folder string
}

// kantor runs the program, which must exit with the code, and returns all that it printed.
func (d desk) kantor(code exitCode, args ...string) string {
	d.Helper()
	command := exec.CommandContext(d.Context(), cmp.Or(installed, "kantor"), args...)
	command.Dir = d.folder
	output, err := command.CombinedOutput()
	if command.ProcessState.ExitCode() != int(code) {
		d.Fatalf("kantor %s: want exit code %d, got %v\n%s", strings.Join(args, " "), code, err, output)
	}
	return string(output)
}

// edit opens a workbook, changes it and saves it.
func (d desk) edit(name string, change func(*excelize.File) error) {
	d.Helper()
	book, err := excelize.OpenFile(filepath.Join(d.folder, name))
	if err != nil {
		d.Fatal(err)
	}
	defer book.Close()
	if err := cmp.Or(change(book), book.Save()); err != nil {
		d.Fatal(err)
	}
}

// solveAndVerify returns the objective, and whether the run compared its plan with an earlier one.
func (d desk) solveAndVerify(name string) (objective float64, compared bool) {
	d.Helper()
	var line struct {
		Objective float64
		Changes   json.RawMessage
		Problems  []struct{ Message string }
	}
	if err := json.Unmarshal([]byte(d.kantor(0, "solve", "--json", name)), &line); err != nil {
		d.Fatal(err)
	}
	if len(line.Problems) > 0 {
		d.Errorf("an example has problems: %v", line.Problems)
	}
	d.kantor(0, "verify", name)
	return line.Objective, line.Changes != nil
}

// lowerFigures takes a tenth off every number of a sheet.
func lowerFigures(book *excelize.File, sheet string) error {
	rows, err := book.GetRows(sheet, excelize.Options{RawCellValue: true})
	for r, row := range rows {
		for c, text := range row {
			if figure, notNumber := strconv.ParseFloat(text, 64); notNumber == nil {
				cell, _ := excelize.CoordinatesToCellName(c+1, r+1)
				err = cmp.Or(err, book.SetCellFloat(sheet, cell, 0.9*figure, -1, 64))
			}
		}
	}
	return err
}

// dailyRound makes an example, solves it, edits it and solves it again. It returns both objectives.
func (d desk) dailyRound(kind, language, name, demandSheet string) [2]float64 {
	d.kantor(0, "template", "--lang", language, kind, "empty "+name)
	d.kantor(1, "check", "empty "+name)

	d.kantor(0, "template", "--example", "--lang", language, kind, name)
	before, _ := d.solveAndVerify(name)
	d.edit(name, func(book *excelize.File) error { return lowerFigures(book, demandSheet) })
	if said := d.kantor(1, "verify", name); !strings.Contains(said, demandSheet+"!") {
		d.Errorf("verify names no edited cell of %s:\n%s", name, said)
	}
	after, compared := d.solveAndVerify(name)
	if after == before || !compared {
		d.Errorf("%s went from %v to %v, and the plans were compared: %t", name, before, after, compared)
	}
	return [2]float64{before, after}
}

func TestDailyRoundOfEveryKind(t *testing.T) {
	for _, kind := range templateKinds {
		t.Run(kind, func(t *testing.T) {
			t.Parallel()
			d := desk{t, t.TempDir()}
			english := d.dailyRound(kind, "en", "plan.xlsx", "Demand")
			russian := d.dailyRound(kind, "ru", "план цеха.xlsx", "Потребность")
			for i := range english {
				if math.Abs(english[i]-russian[i]) > 1e-9*math.Abs(english[i]) {
					t.Errorf("the objectives are %v in English and %v in Russian", english, russian)
				}
			}
		})
	}
}
