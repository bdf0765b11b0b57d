package conformance

import (
	"strings"
	"testing"

	"kantor/xlsx/internal/testbook"
)

func TestTheChangesAndTheirChartConform(t *testing.T) {
	needSDK(t)
	host := testbook.New()
	host.AddSheet("Cost", testbook.Rows("Method|Operating cost", "Press|3"))
	host.AddSheet("Yield", testbook.Rows("Method|Product|Yield", "Press|Oil|2"))
	host.AddSheet("Demand", testbook.Rows("Product|Demand", "Oil|1000"))
	for _, form := range []testbook.Parts{host, strict(host)} {
		edited := testbook.Unzip(t, solved(t, form.Zip(t)))
		edited.Replace("xl/worksheets/sheet1.xml", ">3<", ">4<")
		edited.Replace("xl/worksheets/sheet3.xml", ">1000<", ">600<")
		file := solved(t, edited.Zip(t))
		if !strings.Contains(testbook.Unzip(t, file)["xl/workbook.xml"], "Result Changes") {
			t.Fatal("nothing was compared")
		}
		if found := validate(t, ".xlsx", file); len(found) > 0 {
			t.Error(found)
		}
	}
}
