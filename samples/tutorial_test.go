package main

import (
	"bytes"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/internal/text"
	"kantor/model"
)

// editedDairy is the tutorial's workbook with cells such as "Supply!B2" typed over.
func editedDairy(t *testing.T, edits map[string]string) *model.Result {
	t.Helper()
	f, err := excelize.OpenFile(filepath.Join("templates", "structure-example.xlsx"))
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	for place, value := range edits {
		sheet, cell, _ := strings.Cut(place, "!")
		if err := f.SetCellDefault(sheet, cell, value); err != nil {
			t.Fatal(err)
		}
	}
	var data bytes.Buffer
	if err := f.Write(&data); err != nil {
		t.Fatal(err)
	}
	in, _ := open(t, data.Bytes()).Input()
	return model.Solve(t.Context(), in, model.Options{})
}

func TestTutorialQuotesWhatKantorFinds(t *testing.T) {
	base := editedDairy(t, nil)
	short := editedDairy(t, map[string]string{"Supply!B2": "6000"})
	whole := editedDairy(t, map[string]string{
		"Settings!B6":  "yes",
		"Scenarios!A4": "Cheap capital", "Scenarios!B4": "Settings", "Scenarios!C4": "Capital charge", "Scenarios!F4": "10%",
	})
	if base.Plan == nil || short.Conflict == nil || whole.Plan == nil {
		t.Fatalf("the verdicts are %s, %s and %s", base.Status, short.Status, whole.Status)
	}
	figures := []float64{base.Plan.Objective, base.Draft.Saving, whole.Plan.Objective, whole.Scenarios[2].Objective}
	for _, change := range append(short.Conflict.Changes, short.Conflict.Alternatives...) {
		figures = append(figures, change.To)
	}
	for page, language := range map[string]text.Language{"tutorial.md": text.English, "tutorial.ru.md": text.Russian} {
		tutorial := evenSpaces(string(load(t, filepath.Join("..", "docs", page))))
		for _, figure := range figures {
			if quoted := evenSpaces(language.Number(figure)); !strings.Contains(tutorial, " "+quoted) {
				t.Errorf("%s does not have the figure %s", page, quoted)
			}
		}
	}
}

func evenSpaces(words string) string { return strings.Join(strings.Fields(words), " ") }
