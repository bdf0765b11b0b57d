package read

import (
	"cmp"
	"math/rand/v2"
	"strings"
	"testing"

	"kantor/internal/spell"
	"kantor/xlsx/internal/read/cell"
)

func TestTheShortWayToAKeyGivesWhatTheLongOneDoes(t *testing.T) {
	random, letters := rand.New(rand.NewPCG(1, 1)), []rune("azAаяёйЯ  \u00a0-.%1\u0306")
	for range 20_000 {
		typed := make([]rune, random.IntN(6))
		for i := range typed {
			typed[i] = letters[random.IntN(len(letters))]
		}
		folded := spell.Fold(string(typed))
		if got, want := cell.Key(string(typed)), cmp.Or(strings.Join(cell.Words(folded), " "), folded); got != want {
			t.Fatalf("the key of %q is %q, not %q", string(typed), got, want)
		}
	}
}
