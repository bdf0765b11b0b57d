package main

import (
	"encoding/json"
	"fmt"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
)

// chainOfSites is a small workbook in which every product may move along every route in every period.
func chainOfSites(t *testing.T, products, sites, periods int) string {
	t.Helper()
	var tables strings.Builder
	table := func(head string, rows int, row func(i int) string) {
		tables.WriteString(head + "\n")
		for i := range rows {
			tables.WriteString(row(i) + "\n")
		}
	}
	table("[Periods]\nPeriod", periods, func(i int) string { return fmt.Sprintf("Turn %d", i) })
	table("[Supply]\nProduct|Site|Price", products, func(i int) string { return fmt.Sprintf("P%d|S0|1", i) })
	table("[Demand]\nProduct|Site|Demand", products, func(i int) string { return fmt.Sprintf("P%d|S%d|1", i, sites-1) })
	table("[Routes]\nFrom|To|Cost", sites-1, func(i int) string { return fmt.Sprintf("S%d|S%d|1", i, i+1) })
	book, path := excelize.NewFile(), filepath.Join(t.TempDir(), "chain.xlsx")
	defer book.Close()
	if err := typeTables(book, tables.String()); err != nil {
		t.Fatal(err)
	}
	if err := book.SaveAs(path); err != nil {
		t.Fatal(err)
	}
	return path
}

func wantRefusal(t *testing.T, command *exec.Cmd, status, words string) {
	t.Helper()
	output, _ := command.Output()
	var got struct {
		Status   string
		Problems []struct{ Sheet, Message string }
	}
	if err := json.Unmarshal(output, &got); err != nil || got.Status != status || len(got.Problems) == 0 {
		t.Fatalf("%v printed %s, want the status %s", command.Args, output, status)
	}
	if first := got.Problems[0]; first.Sheet != "Routes" || !strings.Contains(first.Message, words) {
		t.Errorf("%v: the problem is %+v, want one on Routes about %q", command.Args, first, words)
	}
}

func TestWhatCannotFitIsRefusedAtOnce(t *testing.T) {
	if runtime.GOOS != "linux" {
		t.Skip("needs ulimit to limit memory")
	}
	path := chainOfSites(t, 150, 100, 150)
	capped := func(args ...string) *exec.Cmd {
		return exec.Command("sh", append([]string{"-c", `ulimit -v 4000000 && exec kantor "$@"`, "sh"}, args...)...)
	}
	wantRefusal(t, capped("check", "--json", path), "invalid", "MB of memory")
	wantRefusal(t, capped("solve", "--json", path), "failed", "MB of memory")
	wantRefusal(t, capped("batch", "--json", filepath.Dir(path)), "failed", "MB of memory")
}

func TestWhatCannotBeSetUpInTimeIsRefusedAtOnce(t *testing.T) {
	path := chainOfSites(t, 60, 100, 60)
	wantRefusal(t, exec.Command("kantor", "solve", "--json", "--time-limit", "1s", path), "stopped", "time limit")
	// The batch first hears that the workbook needs more memory than its file suggests.
	wantRefusal(t, exec.Command("kantor", "batch", "--json", "--force", "--time-limit", "1s", filepath.Dir(path)), "stopped", "time limit")
}
