// Package desktop hands a workbook to the user's spreadsheet program.
package desktop

import (
	"errors"
	"path/filepath"

	"kantor/cmd/kantor/internal/safefile"
)

// Open does what a double click would, and does not wait for the program to end.
func Open(file string) error {
	// The system picks the program by the name, and would run a file named like a script.
	if !safefile.IsWorkbook(file) {
		return errors.New("its name does not end in .xlsx or .xlsm")
	}
	// A full path cannot be taken for an option or a web address.
	file, err := filepath.Abs(file)
	if err != nil {
		return err
	}
	return open(file)
}
