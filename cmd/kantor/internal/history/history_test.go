package history

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestLongNamesKeepTheirOwnCopies(t *testing.T) {
	folder := t.TempDir()
	o := Options{Folder: filepath.Join(folder, "History"), Keep: 2}
	for _, ending := range []string{"a.xlsx", "b.xlsx"} {
		file := filepath.Join(folder, strings.Repeat("я", 120)+ending)
		if err := os.WriteFile(file, nil, 0o600); err != nil {
			t.Fatal(err)
		}
		for _, plan := range []string{"1", "2", "3", "3"} {
			content := []byte(plan)
			if err := o.Record(t.Context(), file, content, func(latest []byte) bool { return bytes.Equal(latest, content) }); err != nil {
				t.Fatal(err)
			}
		}
	}
	copies, err := os.ReadDir(o.Folder)
	if err != nil || len(copies) != 4 {
		t.Errorf("the history has %d copies, want two of each workbook: %v", len(copies), err)
	}
}
