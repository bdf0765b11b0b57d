package conformance

import (
	"slices"
	"testing"
	"time"

	"kantor/internal/dev/testenv"
	"kantor/xlsx"
)

func imported(t *testing.T, book *xlsx.Workbook) []byte {
	t.Helper()
	var extracts []xlsx.Extract
	for _, file := range [][2]string{
		{"Periods", "Period,Start,End\nA,2027-01-01,2027-01-31\nB,2027-02-01,2027-02-28\nC,2027-03-01,2027-03-31"},
		{"Cost", "Method,Operating cost\nPress,3"},
		{"Yield", "Method,Product,Yield\nPress,Oil,2"},
		{"Demand", "Product,Demand\nOil,1000"},
		{"Stock", "Product,Loss\nOil,2%"},
		{"Draft", "Method,Level\nPress,600"},
		{"Odd texts", "Text\n=1+1\n007\n<a> & \x01 _x0020_"},
	} {
		extracts = append(extracts, xlsx.Extract{File: file[0] + ".csv", Sheet: file[0], Data: []byte(file[1])})
	}
	result, err := xlsx.Import(book, extracts, xlsx.ImportOptions{Replace: true, Time: time.Now()})
	if err != nil || result.Data == nil {
		t.Fatal(err, result)
	}
	return result.Data
}

func rolled(t *testing.T, data []byte) []byte {
	t.Helper()
	result, err := open(t, solved(t, data)).Roll(1, time.Now())
	if err != nil || result.Data == nil {
		t.Fatal(err, result)
	}
	return result.Data
}

func TestAWorkbookMadeOfExtractsHasNoError(t *testing.T) {
	needSDK(t)
	for _, f := range validate(t, ".xlsx", rolled(t, rolled(t, imported(t, nil)))) {
		t.Error(f)
	}
}

// The first roll adds sheets and renames one, and the second edits them.
func TestImportAndRollAddNoErrorToOthersWorkbooks(t *testing.T) {
	needSDK(t)
	eachForm(t, testenv.Shared(t, "hosts"), func(t *testing.T, extension string, data []byte) {
		if err := open(t, data).Writable(); err != nil {
			t.Skip(err)
		}
		found := validate(t, extension, rolled(t, rolled(t, imported(t, open(t, data)))))
		if len(found) > 0 && !slices.ContainsFunc(found, finding.unreadable) {
			found = added(validate(t, extension, data), found)
		}
		for _, f := range found {
			t.Error(f)
		}
	})
}
