// Package memory keeps a few named runs of bytes on a hidden sheet, so that a workbook can remember
// its last good plan. Cells are the one place that every spreadsheet program saves again as it found
// it, at any size. docs/changes.md describes the sheet.
package memory

import (
	"encoding/base64"
	"encoding/binary"
	"hash/crc32"
	"maps"
	"slices"
	"strings"

	"kantor/internal/text"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/sheet"
)

// Section names a run of bytes. Its text is stored in workbooks, and its encoding never changes: a new one takes a new name.
type Section string

// The sections.
const (
	Inputs     Section = "inputs"
	Plan       Section = "plan 2"
	Comparison Section = "comparison 2"
	Models     Section = "solver 2"
)

// The sections that earlier releases wrote in place of those. They are still read. Such a
// release keeps the sections that it does not know, so where a workbook has both, these are the newer.
const (
	OldPlan       Section = "plan"
	OldComparison Section = "comparison"
	OldModels     Section = "solver"
)

// Sections is all that a workbook remembers.
type Sections map[Section][]byte

// HasPlan reports whether they hold a plan of Kantor's own tables.
func (s Sections) HasPlan() bool { return s[Plan] != nil || s[OldPlan] != nil }

const (
	// firstRow holds the first piece. The rows above it say what the sheet is.
	firstRow = 4
	// pieceLength is within Excel's limit of 32,767 characters in a cell.
	pieceLength = 16000
	// mark starts each piece, so that no program takes one for a number or a formula.
	mark = "K"
	// pieceHeight, in points, spares programs from fitting a row to its text.
	pieceHeight = 15
)

// Sheet holds the sections, of which there must be some.
func (s Sections) Sheet(namer sheet.Namer, language text.Language) *sheet.Sheet {
	line := func(words string, role sheet.Role, height float64) sheet.Row {
		return sheet.Row{Height: height, Cells: []sheet.Cell{{Type: sheet.Text, Text: words, Style: sheet.Style{Role: role}}}}
	}
	rows := make([]sheet.Row, firstRow-1)
	rows[0] = line(language.Say("The record of the last good plan", "Запись последнего удачного плана"), sheet.Plain, 0)
	rows[1] = line(language.Say(
		`Kantor keeps that plan's inputs and figures here, to say what has changed since. To clear them, give the setting "Keep previous plan" the value "no".`,
		"Здесь Kantor хранит данные и показатели этого плана, чтобы показать, что изменилось. Чтобы стереть их, задайте параметру «Хранить прошлый план» значение «нет»."), sheet.Plain, 0)
	for piece := range slices.Chunk(base64.RawStdEncoding.AppendEncode(nil, s.pack()), pieceLength) {
		rows = append(rows, line(mark+string(piece), sheet.Plain, pieceHeight))
	}
	return &sheet.Sheet{ID: sheet.ID{Kind: sheet.Record}, Name: Name(namer, language), Rows: slices.Values(rows)}
}

// Name is that of the hidden sheet. Once it was asked for, the namer gives it to no other.
func Name(namer sheet.Namer, language text.Language) string {
	return namer(sheet.ID{Kind: sheet.Record}, language.Say("Result Record", "Результат Запись"))
}

// pack lists each name and its bytes, both after their lengths, and ends with a checksum.
func (s Sections) pack() (packed []byte) {
	for _, name := range slices.Sorted(maps.Keys(s)) {
		for _, part := range [][]byte{[]byte(name), s[name]} {
			packed = append(binary.AppendUvarint(packed, uint64(len(part))), part...)
		}
	}
	return binary.BigEndian.AppendUint32(packed, crc32.ChecksumIEEE(packed))
}

// Read gives the sections of a saved sheet, or nil if it is empty or damaged.
func Read(g *grid.Grid) Sections {
	var encoded strings.Builder
	for _, row := range g.Rows {
		if first := row.Cells[0]; row.Number >= firstRow && first.Column == 1 {
			encoded.WriteString(strings.TrimPrefix(first.Text, mark))
		}
	}
	packed, err := base64.RawStdEncoding.DecodeString(encoded.String())
	end := len(packed) - crc32.Size
	if err != nil || end <= 0 || crc32.ChecksumIEEE(packed[:end]) != binary.BigEndian.Uint32(packed[end:]) {
		return nil
	}
	return unpack(packed[:end])
}

func unpack(packed []byte) Sections {
	sections := Sections{}
	for len(packed) > 0 {
		var parts [2][]byte
		for i := range parts {
			length, n := binary.Uvarint(packed)
			if n <= 0 || length > uint64(len(packed)-n) {
				return nil
			}
			parts[i], packed = packed[n:][:length], packed[n:][length:]
		}
		sections[Section(parts[0])] = parts[1]
	}
	return sections
}
