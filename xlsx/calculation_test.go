package xlsx

import (
	"strings"
	"testing"

	"kantor/model"
	"kantor/xlsx/internal/testbook"
)

func TestSettingsOfCalculationAreWarnedOfAndKept(t *testing.T) {
	for setting, warning := range map[string]string{
		`calcMode="manual"`: "Manual", `fullPrecision="0"`: "precision as displayed", `fullPrecision="false"`: "precision as displayed",
		`calcMode="autoNoTable"`: "", `fullPrecision="1"`: "",
	} {
		p := oilPress()
		p.Before(testbook.Book, "</workbook>", "<calcPr "+setting+"/>")
		_, problems := opened(t, p.Zip(t)).Input()
		switch {
		case warning == "" && len(problems) == 0:
		case warning == "" || len(problems) != 1 || problems[0].Severity != model.Warning || !strings.Contains(problems[0].Message, warning):
			t.Errorf("%s gives %v", setting, problems)
		}
		if book := testbook.Unzip(t, withAnswer(t, p.Zip(t)))[testbook.Book]; !strings.Contains(book, setting) {
			t.Errorf("%s is gone from %s", setting, book)
		}
	}
}
