package main

import (
	"bytes"
	"path/filepath"
	"slices"
	"testing"

	"kantor/internal/dev/testenv"
)

func TestCommittedWorkbooksMatchTheCode(t *testing.T) {
	for _, w := range workbooks() {
		var fresh bytes.Buffer
		if err := w.write(&fresh); err != nil {
			t.Fatal(err)
		}
		same := bytes.Equal(load(t, w.path), fresh.Bytes())
		if !same && (filepath.Ext(w.path) != ".xlsx" || !testenv.SameParts(t, w.path, fresh.Bytes())) {
			t.Errorf("%s is out of date, or was solved in place: run `go generate ./samples`", w.path)
		}
	}
}

func TestNoWorkbookIsLeftOver(t *testing.T) {
	for _, pattern := range []string{"[a-z]*.xlsx", "templates/[a-z]*.xlsx"} {
		paths, err := filepath.Glob(filepath.FromSlash(pattern))
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range paths {
			if !slices.ContainsFunc(workbooks(), func(w workbook) bool { return w.path == path }) {
				t.Errorf("no code writes %s", path)
			}
		}
	}
}
