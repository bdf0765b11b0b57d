package audit

import (
	"encoding/binary"
	"math"

	"kantor/model"
	"kantor/xlsx/internal/grid"
)

// A seal remembers what one sheet held, so that Verify can name a cell that was
// changed, cleared or filled. For each row it keeps two sums of its cells'
// digests, one plain and one weighted by column. If one cell changes, the second
// sum moves by that cell's column times the move of the first.
//
// It guards against slips, not against forgery: that is what the checks are for.
type seal struct {
	// Rows has an entry for each filled row: a varint of the step from the
	// last entry's row, and three bytes for each sum.
	Rows []byte `json:"rows"`

	last int32
}

// modulus is the largest prime in three bytes.
const modulus = 1<<24 - 3

// A digester condenses a cell to a number below the modulus, which is zero if the cell does not count.
type digester func(row int32, c *grid.Cell) uint64

// sums are those of one row.
type sums struct {
	plain, weighted uint64
}

func sumsOf(row grid.Row, digest digester) (s sums) {
	for k := range row.Cells {
		d := digest(row.Number, &row.Cells[k])
		s.plain, s.weighted = s.plain+d, s.weighted+d*uint64(row.Cells[k].Column)
	}
	return sums{s.plain % modulus, s.weighted % modulus}
}

// add enters a row. Rows must come in rising order.
func (s *seal) add(row grid.Row, digest digester) {
	if sum := sumsOf(row, digest); sum != (sums{}) {
		s.Rows = binary.AppendUvarint(s.Rows, uint64(row.Number-s.last))
		s.Rows = binary.BigEndian.AppendUint16(s.Rows, uint16(sum.plain>>8))
		s.Rows = binary.BigEndian.AppendUint32(s.Rows, uint32(sum.plain<<24|sum.weighted))
		s.last = row.Number
	}
}

// sealedRow is one entry of a seal.
type sealedRow struct {
	number int32
	sums
}

// entries stops where a damaged seal does, so that the rows after it count as added.
func (s *seal) entries() []sealedRow {
	const sumBytes = 6
	var rows []sealedRow
	var number int32
	for rest := s.Rows; ; {
		step, n := binary.Uvarint(rest)
		if n <= 0 || len(rest) < n+sumBytes {
			return rows
		}
		both := uint64(binary.BigEndian.Uint16(rest[n:]))<<32 | uint64(binary.BigEndian.Uint32(rest[n+2:]))
		number, rest = number+int32(step), rest[n+sumBytes:]
		rows = append(rows, sealedRow{number, sums{both >> 24, both % (1 << 24)}})
	}
}

// digestOf condenses a cell's value. A rough digest keeps about ten
// digits of a number, since the last ones may change when a program works it out
// again or saves only fifteen.
func digestOf(c *grid.Cell, rough bool) uint64 {
	const (
		mixer     = 0x9E3779B97F4A7C15
		roughBits = 20
	)
	if !filled(*c) {
		return 0
	}
	// Adding zero turns -0 into 0.
	hash := math.Float64bits(c.Number + 0)
	if rough {
		hash = (hash + 1<<(roughBits-1)) >> roughBits
	}
	for i, r := range c.Text {
		if i < longestText && survivesSaving(r) {
			hash = (hash + uint64(r)) * mixer
		}
	}
	hash = (hash ^ hash>>32) * mixer
	return 1 + (hash>>16)%(modulus-1)
}

// longestText is the most characters that a cell holds.
const longestText = 32767

// survivesSaving reports whether every program keeps r as it is. Line ends and
// characters that XML cannot hold are rewritten by some.
func survivesSaving(r rune) bool { return r >= ' ' && (r < 0xFFFD || r > 0xFFFF) }

// filled reports whether a cell shows anything, or may once it is worked out.
func filled(c grid.Cell) bool {
	return c.Kind != grid.Blank && (c.Kind != grid.Text || c.Text != "")
}

// difference is how a cell differs from its seal.
type difference uint8

const (
	changed difference = iota
	cleared
	added
	// several is a row in which more than one cell differs.
	several
	differences
)

// edit is one cell that differs from its seal, or the first cell of a row in which several do.
type edit struct {
	cell       model.Cell
	difference difference
}

// edits lists where g differs from the seal, once the seal is moved down by so many rows.
func (s *seal) edits(g *grid.Grid, moved int32, digest digester) []edit {
	var edits []edit
	compare := func(row grid.Row, was sums) {
		if now := sumsOf(row, digest); now != was {
			column, d := locate(row, was, now, digest)
			edits = append(edits, edit{model.Cell{Sheet: g.Name, Row: row.Number, Column: column}, d})
		}
	}
	entries := s.entries()
	emptiedBefore := func(number int32) {
		for ; len(entries) > 0 && entries[0].number+moved < number; entries = entries[1:] {
			compare(grid.Row{Number: entries[0].number + moved}, entries[0].sums)
		}
	}
	for _, row := range g.Rows {
		var was sums
		emptiedBefore(row.Number)
		if len(entries) > 0 && entries[0].number+moved == row.Number {
			was, entries = entries[0].sums, entries[1:]
		}
		compare(row, was)
	}
	emptiedBefore(math.MaxInt32)
	return edits
}

// locate finds the one cell whose change explains both sums of a row.
func locate(row grid.Row, was, now sums, digest digester) (column int32, d difference) {
	// farthest keeps the search short. A cell that is filled is tried wherever it stands.
	const farthest = 256
	plain, weighted := (now.plain+modulus-was.plain)%modulus, (now.weighted+modulus-was.weighted)%modulus
	explains := func(column int32) bool { return plain*uint64(column)%modulus == weighted }
	first := int32(0)
	for k := range row.Cells {
		c := &row.Cells[k]
		switch own := digest(row.Number, c); {
		case own == 0:
		case was == sums{}, own == plain && explains(c.Column):
			return c.Column, added
		case explains(c.Column):
			return c.Column, changed
		case first == 0:
			first = c.Column
		}
	}
	for column := int32(1); column <= farthest; column++ {
		if explains(column) {
			return column, cleared
		}
	}
	if first == 0 {
		return 1, cleared
	}
	return first, several
}
