package generate

import (
	"io"
	"runtime/debug"
	"testing"

	"kantor/model"
	"kantor/xlsx"
)

// BenchmarkWorkbooks reads, solves and writes each kind of workbook in one process, for profiling.
func BenchmarkWorkbooks(b *testing.B) {
	// The program spaces out its collections too.
	defer debug.SetGCPercent(debug.SetGCPercent(400))
	for _, s := range []Spec{{Industry, 100, 1}, {Industry, 2000, 1}, {Shop, 100, 1}, {Seasons, 40, 1}, {Mixes, 20, 1}, {Network, 40, 1}} {
		b.Run(s.FileName(), func(b *testing.B) {
			_, data := saved(b, s)
			b.ReportAllocs()
			for b.Loop() {
				book, result := solveFile(b, data)
				if err := book.WriteResults(io.Discard, result, xlsx.Run{}); err != nil || result.Status != model.Optimal {
					b.Fatal(result.Status, err)
				}
			}
		})
	}
}
