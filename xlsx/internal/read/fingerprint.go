package read

import (
	"bufio"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"math"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/schema"
)

// digest writes values so that no two different runs of them give the same bytes.
type digest struct {
	*bufio.Writer
	digits []byte
}

// fingerprint hashes all that the results depend on. Each value goes with its
// field's name and blanks are left out, so a new column changes no old fingerprint.
func (r *reader) fingerprint(problems []model.Problem) string {
	const length = 12
	hash := sha256.New()
	d := digest{Writer: bufio.NewWriter(hash)}
	d.text(string(r.in.Language))
	for _, f := range schema.AllSettings {
		d.column(r.in, f, 1)
	}
	if r.forgets {
		d.text(schema.KeepPrevious.Name.English)
	}
	for _, sheet := range schema.Sheets {
		if sheet.Rows == nil || sheet.Rows.Len(r.in) == 0 {
			continue
		}
		d.text(sheet.Name.English)
		for _, f := range sheet.Columns {
			d.column(r.in, f, sheet.Rows.Len(r.in))
			// In a row that lies over another, a blank choice is not the same as its default.
			for row := 0; f.Typed != nil && row < sheet.Rows.Len(r.in); row++ {
				if f.Typed(r.in, row) && scopeIn(r.in, sheet, row) != (scope{}) {
					d.count(row)
				}
			}
		}
	}
	for _, s := range r.scenarios {
		d.text(s.name.Text)
		d.count(len(s.changes))
		for _, c := range s.changes {
			d.change(c)
		}
		if s.probability.Given {
			d.figure(s.probability.Value)
		}
	}
	for _, p := range problems {
		if d.text(p.Message); p.Severity == model.Error {
			d.text(p.Cell.String())
		}
	}
	_ = d.Flush() // A hash takes every write.
	return hex.EncodeToString(hash.Sum(nil)[:length])
}

func (d *digest) count(n int) { _, _ = d.Write(binary.AppendVarint(d.AvailableBuffer(), int64(n))) }

func (d *digest) text(s string) {
	d.count(len(s))
	_, _ = d.WriteString(s)
}

// figure keeps 13 digits, since programs differ in the last ones of a formula's
// value. It rounds to 15 first, as LibreOffice does when it saves: rounding at
// once would now and then fall on the other side of a half.
func (d *digest) figure(x float64) {
	if x == 0 || math.IsNaN(x) || math.IsInf(x, 0) {
		d.text(strconv.FormatFloat(math.Abs(x), 'g', -1, 64))
		return
	}
	d.digits = strconv.AppendFloat(d.digits[:0], math.Abs(x), 'e', shownDigits-1, 64)
	mantissa := int64(d.digits[0] - '0')
	for _, digit := range d.digits[2 : shownDigits+1] {
		mantissa = 10*mantissa + int64(digit-'0')
	}
	exponent, _ := strconv.Atoi(string(d.digits[shownDigits+2:]))
	if mantissa = (mantissa + 50) / 100; mantissa == 1e13 {
		mantissa, exponent = 1e12, exponent+1
	}
	if x < 0 {
		mantissa = -mantissa
	}
	_, _ = d.Write(binary.AppendVarint(d.AvailableBuffer(), mantissa))
	d.count(exponent)
}

func (d *digest) column(in *model.Input, f *schema.Field, rows int) {
	started := false
	filled := func(row int) {
		if !started {
			d.count(-1)
			d.text(f.Name.English)
		}
		started = true
		d.count(row)
	}
	for row := range rows {
		switch {
		case f.Figure != nil:
			if n := f.Figure(in, row); n.Given {
				filled(row)
				d.figure(n.Value)
				if f.Span != nil {
					d.count(int(f.Span(in, row).Unit))
				}
			}
		case f.Text != nil:
			if name := f.Text(in, row).Text; name != "" {
				filled(row)
				d.text(name)
			}
		case f.Chosen != nil:
			if term := f.Chosen(in, row); term != nil {
				filled(row)
				d.text(term.Name.English)
			}
		}
	}
}

func (d *digest) change(c *change) {
	d.text(c.sheet.Name.English)
	d.text(c.field.Name.English)
	d.count(len(c.rows))
	for _, row := range c.rows {
		d.count(int(row))
	}
	d.text(strconv.FormatBool(c.scales) + strconv.FormatBool(c.figure.Given) + c.text.Text)
	d.figure(c.figure.Value)
	if c.field.Span != nil {
		d.count(int(c.unit))
	}
	if c.upTo.Given {
		d.figure(c.upTo.Value)
		d.figure(c.steps.Value)
	}
	if c.choice != nil {
		d.text(c.choice.Name.English)
	}
	if c.scope() != (scope{}) {
		d.text(c.site.Text)
		d.text(c.period.Text)
	}
}
