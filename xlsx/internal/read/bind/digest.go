package bind

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash"
	"math"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

// Digest writes values so that no two different runs of them give the same bytes.
type Digest struct {
	*bufio.Writer
	hash hash.Hash
}

// NewDigest has nothing written yet.
func NewDigest() *Digest {
	h := sha256.New()
	return &Digest{Writer: bufio.NewWriter(h), hash: h}
}

// Sum is the hash of all that was written.
func (d *Digest) Sum() string {
	const length = 12
	_ = d.Flush() // A hash takes every write.
	return hex.EncodeToString(d.hash.Sum(nil)[:length])
}

// Count writes a whole number.
func (d *Digest) Count(n int) { _, _ = d.Write(binary.AppendVarint(d.AvailableBuffer(), int64(n))) }

// Text writes a text.
func (d *Digest) Text(s string) {
	d.Count(len(s))
	_, _ = d.WriteString(s)
}

// Figure keeps 13 digits, since programs differ in the last ones of a formula's
// value. It rounds to 15 first, as LibreOffice does when it saves: rounding at
// once would now and then fall on the other side of a half.
func (d *Digest) Figure(x float64) {
	if x == 0 || math.IsNaN(x) || math.IsInf(x, 0) {
		d.Text(strconv.FormatFloat(math.Abs(x), 'g', -1, 64))
		return
	}
	mantissa, exponent := fifteenDigits(math.Abs(x))
	mantissa = (mantissa + 50) / 100
	if mantissa == 1e13 {
		mantissa, exponent = 1e12, exponent+1
	}
	if x < 0 {
		mantissa = -mantissa
	}
	_, _ = d.Write(binary.AppendVarint(d.AvailableBuffer(), mantissa))
	d.Count(exponent)
}

// fifteenDigits rounds a positive number to a mantissa of that many digits, and gives the power of ten of the first.
func fifteenDigits(x float64) (mantissa int64, exponent int) {
	const least, most = 1e14, 1e15
	// A typed figure has no more digits than that. No two such decimals share a float64, so one that reads back as x is the answer.
	if x >= 1e-7 && x < most {
		exponent = int(math.Floor(math.Log10(x)))
		scale := math.Pow10(cell.ShownDigits - 1 - exponent)
		if scaled := math.Round(x * scale); scaled/scale == x && scaled >= least && scaled < most {
			return int64(scaled), exponent
		}
	}
	var room [32]byte
	text := strconv.AppendFloat(room[:0], x, 'e', cell.ShownDigits-1, 64)
	mantissa = int64(text[0] - '0')
	for _, digit := range text[2 : cell.ShownDigits+1] {
		mantissa = 10*mantissa + int64(digit-'0')
	}
	exponent, _ = strconv.Atoi(string(text[cell.ShownDigits+2:]))
	return mantissa, exponent
}

// Column writes the filled cells of a field.
func (d *Digest) Column(in *model.Input, f *schema.Field, rows int) {
	started := false
	filled := func(row int) {
		if !started {
			d.Count(-1)
			d.Text(f.Name.English)
		}
		started = true
		d.Count(row)
	}
	for row := range rows {
		switch {
		case f.Lifted != nil && f.Lifted(in, row).Value:
			filled(row)
			d.Figure(math.Inf(1))
		case f.Figure != nil:
			if n := f.Figure(in, row); n.Given {
				filled(row)
				d.Figure(n.Value)
				if f.Span != nil {
					d.Count(int(f.Span(in, row).Unit))
				}
			}
		case f.Text != nil:
			if name := f.Text(in, row).Text; name != "" {
				filled(row)
				d.Text(name)
			}
		case f.Chosen != nil:
			// The blank choices of the first two formats are in released fingerprints, as their defaults.
			if term := f.Chosen(in, row); term != nil && (f.Since <= 2 || f.Typed(in, row)) {
				filled(row)
				d.Text(term.Name.English)
			}
		}
	}
}
