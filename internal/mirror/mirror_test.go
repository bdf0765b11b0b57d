package mirror

import "testing"

type (
	chain struct {
		Value float64
		Next  []*chain
	}
	chainCopy struct {
		Value float64
		Next  []*chainCopy
	}
	staleCopy struct {
		Amount float64
		Next   []*staleCopy
	}
)

func TestBothViewsShareOneValue(t *testing.T) {
	original := &chain{Next: []*chain{{Value: 2}}}
	As[chainCopy](original).Next[0].Value++
	if got := original.Next[0].Value; got != 3 {
		t.Errorf("the original holds %v, want 3", got)
	}
}

func TestStaleCopyIsRefused(t *testing.T) {
	defer func() {
		if recover() == nil {
			t.Error("a type with another field was taken for a copy")
		}
	}()
	As[staleCopy](&chain{})
}
