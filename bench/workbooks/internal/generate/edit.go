package generate

import (
	"errors"
	"fmt"
	"slices"
	"strconv"

	"github.com/xuri/excelize/v2"
)

// Edit raises so many figures of a saved industry, which may have been solved, as a planner would
// between two runs. They are costs, demands and yields in turn, from rows all over their sheets.
func Edit(path string, cells int) (err error) {
	f, err := excelize.OpenFile(path)
	if err != nil {
		return err
	}
	defer func() { err = errors.Join(err, f.Close()) }()
	targets := []struct{ sheet, column string }{{"Cost", "Operating cost"}, {"Demand", "Demand"}, {"Yield", "Yield"}}
	d := newDice(cells, 1)
	for k, target := range targets {
		if err := raise(d, f, target.sheet, target.column, (cells+k)/len(targets)); err != nil {
			return err
		}
	}
	return f.Save()
}

func raise(d dice, f *excelize.File, sheet, header string, cells int) error {
	rows, err := f.GetRows(sheet, excelize.Options{RawCellValue: true})
	if err != nil {
		return err
	}
	if len(rows) <= cells || !slices.Contains(rows[0], header) {
		return fmt.Errorf("%s needs a column %s with %d figures", sheet, header, cells)
	}
	column := slices.Index(rows[0], header)
	for _, r := range d.Perm(len(rows) - 1)[:cells] {
		at := fmt.Sprintf("%c%d", 'A'+column, r+2)
		typed, readErr := f.GetCellValue(sheet, at, excelize.Options{RawCellValue: true})
		figure, parseErr := strconv.ParseFloat(typed, 64)
		if err := errors.Join(readErr, parseErr, f.SetCellFloat(sheet, at, figure*d.between(1.05, 1.3), -1, 64)); err != nil {
			return err
		}
	}
	return nil
}
