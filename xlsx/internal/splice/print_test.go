package splice

import (
	"strings"
	"testing"

	"kantor/xlsx/internal/testbook"
)

func TestOnlyTheResultSheetsLoseTheirPrintAreas(t *testing.T) {
	const users = `<definedName name="_xlnm.Print_Area" localSheetId="0">Notes!$A$1:$B$1</definedName>`
	p := solve(t, plain(), 1)
	p.Before(testbook.Book, "</definedNames>", users+`<definedName name="_xlnm.Print_Area" localSheetId="2">'Result Plan'!$A$1:$B$1</definedName>`)
	if book := solve(t, p, 2)[testbook.Book]; !strings.Contains(book, users) || strings.Count(book, printArea) != 1 {
		t.Error(book)
	}
}
