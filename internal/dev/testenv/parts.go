package testenv

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"maps"
	"os"
	"testing"
)

// SameParts reports whether the workbook at path unpacks to the same parts as
// data. Their bytes may differ, since the packing changes with the Go release.
func SameParts(t testing.TB, path string, data []byte) bool {
	t.Helper()
	saved, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return maps.EqualFunc(unpack(t, saved), unpack(t, data), bytes.Equal)
}

func unpack(t testing.TB, data []byte) map[string][]byte {
	t.Helper()
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	parts := map[string][]byte{}
	for _, file := range archive.File {
		if parts[file.Name], err = fs.ReadFile(archive, file.Name); err != nil {
			t.Fatal(err)
		}
	}
	return parts
}
