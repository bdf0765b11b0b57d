package validate

import (
	"math/rand/v2"
	"testing"
)

func TestFirstRowsAgreeWithAMap(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	chained, mapped := newFirstRows[int](0), map[rowKey]*int{}
	for row := range 3000 {
		key := rowKey{a: random.Int32N(40), b: random.Int32N(6), scope: random.Int32N(5)}
		if got := chained.enter(key, &row); got != mapped[key] {
			t.Fatalf("row %d, key %v: got %v, want %v", row, key, got, mapped[key])
		}
		if mapped[key] == nil {
			mapped[key] = &row
		}
	}
}
