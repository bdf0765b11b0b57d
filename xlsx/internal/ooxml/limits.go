package ooxml

import (
	"strconv"
	"sync/atomic"

	"kantor/internal/text"
)

// The limits keep a refusal within seconds and under 1 GB. A size is judged by
// what the archive declares, and a part that unpacks to more than that is damaged.
const (
	megabyte = 1 << 20
	// maxPackageBytes bounds all the parts together, with those that are only copied.
	maxPackageBytes = 4000 * megabyte
	// maxReadBytes bounds the sheets and shared strings that are read.
	maxReadBytes = 400 * megabyte
	// maxIndexBytes bounds a part that is held whole, such as the styles.
	maxIndexBytes = 64 * megabyte
	// maxCells bounds the filled cells, merged areas and shared strings that are read.
	maxCells = 12_000_000
	// stringCells is how many cells a shared string counts for: it takes twice as long.
	stringCells = 2
)

func tooLarge(part string, limit int64) *Error {
	return Fault("The workbook is too large: unpacked, it passes the limit of {1} MB at {0}. Delete unused rows, columns and styles, or move the planning sheets to a new workbook.",
		"Книга слишком велика: в распакованном виде она превышает предел {1} МБ ({0}). Удалите лишние строки, столбцы и стили или перенесите листы с данными в новую книгу.",
		part, strconv.FormatInt(limit/megabyte, 10))
}

// budget counts what has been read against the limits.
type budget struct{ bytes, cells atomic.Int64 }

func (b *budget) spendBytes(part string, n int64) error {
	if b.bytes.Add(n) > maxReadBytes {
		// The smaller parts that come after are not to blame.
		b.bytes.Add(-n)
		return tooLarge(part, maxReadBytes)
	}
	return nil
}

func (b *budget) spendCells(n int) error {
	if b.cells.Add(int64(n)) <= maxCells {
		return nil
	}
	return Fault("The workbook is too large: the sheets to be read hold more than {0} filled cells. Move what the plan does not need to other sheets, or split the model.",
		"Книга слишком велика: на читаемых листах больше {1} заполненных ячеек. Перенесите то, что не нужно для плана, на другие листы или разделите модель.",
		text.English.Number(maxCells), text.Russian.Number(maxCells))
}
