package xlsx

import (
	"io"
	"slices"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/read"
)

// Foreign reports whether a file is surely somebody's own spreadsheet, with
// neither inputs nor results. It reads the indexes and the first rows of the
// sheets with names like ours. Where that leaves a doubt it is false, and Open must tell.
func Foreign(file io.ReaderAt, size int64) bool {
	preview, err := ooxml.Preview(file, size)
	if err != nil {
		return false
	}
	w, err := newWorkbook(preview)
	if err != nil || w.record != nil || w.HasInput() {
		return false
	}
	// A matrix is told by the names in other tables, of which some may not have been read.
	reading, _ := w.reading()
	candidates := slices.DeleteFunc(preview.Names(), func(name string) bool { return !read.Recognises(name) })
	return len(candidates) < 2 || !slices.ContainsFunc(reading.Tables, func(t read.Table) bool {
		return t.Header != 0 && preview.Abridged(t.Grid.Name)
	})
}
