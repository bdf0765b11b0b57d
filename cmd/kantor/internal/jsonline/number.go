package jsonline

import (
	"math"
	"strconv"
	"time"

	"kantor/model"
)

// significantDigits is more than any input is known to, and few enough to hide
// the rounding of a long calculation.
const significantDigits = 12

// Number is a figure as JSON shows it: null if it does not exist or has no
// limit, and never -0 or 2.9999999999999996.
type Number float64

// MarshalJSON implements json.Marshaler.
func (n Number) MarshalJSON() ([]byte, error) {
	switch v := float64(n); {
	case math.IsNaN(v) || math.IsInf(v, 0):
		return []byte("null"), nil
	case v == 0:
		return []byte("0"), nil
	default:
		return strconv.AppendFloat(nil, v, 'g', significantDigits, 64), nil
	}
}

var none = Number(math.NaN())

// optional is a Number that is left out where it is NaN, so that null keeps one meaning: no limit.
type optional struct{ Number }

func (o optional) IsZero() bool { return math.IsNaN(float64(o.Number)) }

func ifGiven(n model.Number) optional { return optional{Number(n.Or(math.NaN()))} }

// nullable is text that is null where it is empty.
func nullable[T ~string](s T) *T {
	if s == "" {
		return nil
	}
	return &s
}

// dated is null for the zero time.
func dated(t time.Time) *string {
	if t.IsZero() {
		return nil
	}
	return new(t.Format(time.RFC3339))
}
