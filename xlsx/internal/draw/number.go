package draw

import (
	"math"
	"strconv"
)

// smallestNumber is the least that Excel can tell from zero.
const smallestNumber = 2.2250738585072014e-308

// appendNumber writes the fewest digits that read back as exactly v, and no sign on a zero.
func appendNumber(b []byte, v float64) []byte {
	size := math.Abs(v)
	switch {
	case size < smallestNumber:
		return append(b, '0')
	case size < 1e-5 || !(size < 1e15):
		return strconv.AppendFloat(b, v, 'E', -1, 64)
	case v == math.Trunc(v):
		return strconv.AppendInt(b, int64(v), 10)
	}
	// Typed figures and rounded results have at most fifteen digits. No two such
	// decimals share a float64, so one that reads back as v is the shortest.
	const digits = 15
	whole := 0
	for size >= powersOfTen[whole] {
		whole++
	}
	scale := powersOfTen[digits-whole]
	scaled := math.RoundToEven(size * scale)
	if scaled/scale != size {
		return strconv.AppendFloat(b, v, 'f', -1, 64)
	}
	if v < 0 {
		b = append(b, '-')
	}
	var room [digits + 1]byte
	text := sixteenDigits(&room, uint64(scaled))
	point, end := 1+whole, len(text)
	for text[end-1] == '0' {
		end--
	}
	return append(append(append(b, text[min(1, whole):point]...), '.'), text[point:end]...)
}

var powersOfTen = [...]float64{1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15}

// sixteenDigits writes n with leading zeros. Its four quarters do not wait for one another.
func sixteenDigits(room *[16]byte, n uint64) []byte {
	high, low := uint32(n/1e8), uint32(n%1e8)
	for i, quarter := range [...]uint32{high / 1e4, high % 1e4, low / 1e4, low % 1e4} {
		left, right := quarter/100, quarter%100
		room[4*i], room[4*i+1], room[4*i+2], room[4*i+3] = byte('0'+left/10), byte('0'+left%10), byte('0'+right/10), byte('0'+right%10)
	}
	return room[:]
}
