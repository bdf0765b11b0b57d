package read

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
)

func gridsOf(t testing.TB, path string) []*grid.Grid {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	p, err := ooxml.Open(data)
	if err != nil {
		t.Fatal(err)
	}
	var grids []*grid.Grid
	for _, sheet := range p.Sheets {
		if Recognises(sheet.Name) {
			g, err := p.Grid(sheet.Name)
			if err != nil {
				t.Fatal(err)
			}
			grids = append(grids, g)
		}
	}
	return grids
}

func eachFile(t *testing.T, folder string, test func(t *testing.T, name string, reading Reading)) {
	paths, _ := filepath.Glob(filepath.Join(folder, "*.xlsx"))
	if len(paths) == 0 {
		t.Fatalf("no workbooks in %s", folder)
	}
	for _, path := range paths {
		name := filepath.Base(path)
		t.Run(name, func(t *testing.T) {
			reading := readAlone(gridsOf(t, path))
			if !reading.Ours {
				t.Error("it is taken for somebody else's")
			}
			test(t, name, reading)
		})
	}
}

func wantClean(t *testing.T, _ string, reading Reading) { wantProblems(t, allProblems(reading)) }

func TestSamplesHaveNoProblems(t *testing.T) {
	eachFile(t, filepath.Join(testenv.Root(t), "samples"), wantClean)
	eachFile(t, filepath.Join(testenv.Root(t), "samples", "templates"), func(t *testing.T, name string, reading Reading) {
		if strings.Contains(name, "example") {
			wantClean(t, name, reading)
		} else if p := reading.Problems; len(p) != 1 || p[0].Cell.Address() != "A2" {
			t.Errorf("an empty template gives %v", p)
		}
	})
}

func TestSharedCases(t *testing.T) {
	cases := testenv.Shared(t, "cases")
	eachFile(t, cases, wantClean)
	eachFile(t, filepath.Join(cases, "typed"), wantClean)
	eachFile(t, filepath.Join(cases, "refused"), func(t *testing.T, name string, reading Reading) {
		parts := strings.Split(name, "-")
		if p := allProblems(reading); len(p) == 0 || p[0].Severity != model.Error || p[0].Cell.String() != parts[0]+"!"+parts[1] {
			t.Errorf("the problems are %v", p)
		}
	})
}
