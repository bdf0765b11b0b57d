package bind

import (
	"fmt"
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

// Released workbooks hold fingerprints, so the short cut must give the very digits of the long way.
func TestFifteenDigitsAreThoseThatArePrinted(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 0))
	for range 100_000 {
		typed := strconv.FormatFloat((1+9*r.Float64())*math.Pow10(r.IntN(30)-12), 'e', r.IntN(17), 64)
		x, _ := strconv.ParseFloat(typed, 64)
		for _, x := range []float64{x, math.Nextafter(x, 0), math.Nextafter(x, math.Inf(1))} {
			mantissa, exponent := fifteenDigits(x)
			if got, want := fmt.Sprintf("%d.%014de%+03d", mantissa/1e14, mantissa%1e14, exponent), fmt.Sprintf("%.14e", x); got != want {
				t.Fatalf("%v gives %s, want %s", x, got, want)
			}
		}
	}
}
