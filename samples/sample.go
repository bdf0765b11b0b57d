package main

import (
	"bytes"
	"errors"
	"io"
	"slices"

	"github.com/xuri/excelize/v2"

	"kantor/internal/fill"
	"kantor/xlsx"
)

// A sample is an English template, filled in, behind a sheet that tells its story.
type sample struct {
	name  string
	kind  xlsx.TemplateKind
	title string
	// about is the question, and where the figures come from.
	about []string
	// tables are in the notation of package fill.
	tables string
}

func (s sample) write(w io.Writer) error {
	var empty bytes.Buffer
	if err := xlsx.WriteTemplate(&empty, xlsx.Template{Kind: s.kind}); err != nil {
		return err
	}
	f, err := excelize.OpenReader(&empty)
	if err != nil {
		return err
	}
	defer f.Close()

	const about = "About"
	page := fill.NewPage(f, about, s.title)
	for _, paragraph := range s.about {
		page.Paragraph(paragraph)
	}
	if err := errors.Join(page.Err(), askForTheBest(f), fill.Tables(f, s.tables, nil), dropBlankSettings(f), moveToFront(f, about)); err != nil {
		return err
	}
	return fill.Write(w, f)
}

// askForTheBest blanks the template's Good enough, so that a sample gives its known answer.
func askForTheBest(f *excelize.File) error {
	cells, err := f.SearchSheet("Settings", "Good enough")
	for _, cell := range cells {
		err = errors.Join(err, f.SetCellValue("Settings", "B"+cell[1:], nil))
	}
	return err
}

// dropBlankSettings leaves only the settings that the sample's story needs.
func dropBlankSettings(f *excelize.File) error {
	const sheet = "Settings"
	rows, err := f.GetRows(sheet)
	for i, row := range slices.Backward(rows) {
		if row[1] == "" {
			err = errors.Join(err, f.RemoveRow(sheet, i+1))
		}
	}
	return err
}

// moveToFront sets the defined names anew, because excelize leaves a name that
// belongs to a sheet on the tab position that the sheet had.
func moveToFront(f *excelize.File, sheet string) (err error) {
	scoped := slices.DeleteFunc(f.GetDefinedName(), func(name excelize.DefinedName) bool { return name.Scope == "Workbook" })
	for _, name := range scoped {
		err = errors.Join(err, f.DeleteDefinedName(&name))
	}
	err = errors.Join(err, f.MoveSheet(sheet, f.GetSheetName(0)))
	for _, name := range scoped {
		err = errors.Join(err, f.SetDefinedName(&name))
	}
	f.SetActiveSheet(0)
	return err
}
