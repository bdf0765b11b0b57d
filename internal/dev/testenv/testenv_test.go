package testenv_test

import (
	"path/filepath"
	"strconv"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/internal/dev/testenv"
)

const stale = 999

// writeStale writes a workbook whose B1 doubles A1 but has a wrong saved value.
func writeStale(t *testing.T, a1 int) string {
	t.Helper()
	f := excelize.NewFile()
	stream, err := f.NewStreamWriter("Sheet1")
	check(t, err)
	check(t, stream.SetRow("A1", []any{a1, excelize.Cell{Formula: "A1*2", Value: stale}}))
	check(t, stream.Flush())
	path := filepath.Join(t.TempDir(), "same name.xlsx")
	check(t, f.SaveAs(path))
	return path
}

func savedB1(t *testing.T, path string) string {
	t.Helper()
	f, err := excelize.OpenFile(path)
	check(t, err)
	value, err := f.GetCellValue("Sheet1", "B1")
	check(t, err)
	check(t, f.Close())
	return value
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func TestResaveRecalculatesOnlyIfAsked(t *testing.T) {
	for recalculate, want := range map[bool][]int{true: {6, 10}, false: {stale, stale}} {
		t.Run(strconv.FormatBool(recalculate), func(t *testing.T) {
			t.Parallel()
			copies := testenv.Resave(t, recalculate, writeStale(t, 3), writeStale(t, 5))
			for i, value := range want {
				if got := savedB1(t, copies[i]); got != strconv.Itoa(value) {
					t.Errorf("B1 of file %d is %s, want %d", i, got, value)
				}
				if name := filepath.Base(copies[i]); name != "same name.xlsx" {
					t.Errorf("file %d is named %q", i, name)
				}
			}
		})
	}
}

func TestWhatIsMissingSkips(t *testing.T) {
	for name, find := range map[string]func(testing.TB, string) string{"Shared": testenv.Shared, "Tool": testenv.Tool} {
		t.Run(name, func(t *testing.T) {
			t.Errorf("found %s and did not skip", find(t, "no-such-thing-anywhere"))
		})
	}
}
