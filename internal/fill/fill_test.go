package fill

import (
	"reflect"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

func upper(_, word string) string { return strings.ToUpper(word) }

func blank(t *testing.T) *excelize.File {
	t.Helper()
	f := excelize.NewFile()
	t.Cleanup(func() { f.Close() })
	for address, cells := range map[string][]string{"A1": {"NAME", "PRICE", "UNIT"}, "A2": {"SALT"}} {
		if err := f.SetSheetRow("Sheet1", address, &cells); err != nil {
			t.Fatal(err)
		}
	}
	return f
}

func TestCellsGoUnderTheirHeaders(t *testing.T) {
	f := blank(t)
	const tables = `
[Sheet1]
Name  | Unit | Price
Milk  | t    | 1.50
Salt  |      | 7
Water
`
	if err := Tables(f, tables, upper); err != nil {
		t.Fatal(err)
	}
	got, err := f.GetRows("Sheet1")
	want := [][]string{{"NAME", "PRICE", "UNIT"}, {"SALT", "7"}, {"MILK", "1.5", "T"}, {"WATER"}}
	if err != nil || !reflect.DeepEqual(got, want) {
		t.Errorf("got %q, %v; want %q", got, err, want)
	}
}

func TestSlipsAreRefused(t *testing.T) {
	for _, tables := range []string{
		"Name\nMilk",
		"[Sheet2]\nName",
		"[Sheet1]\nName | Colour",
		"[Sheet1]\nName\nMilk | 3",
	} {
		if Tables(blank(t), tables, upper) == nil {
			t.Errorf("%q was taken", tables)
		}
	}
}
