package costing

import (
	"math"
	"slices"
	"testing"
)

// ring passes a share of each vessel's unit amount on to the next, and drains the rest.
func ring(size int, share float64) (vessels []vessel, pipes []pipe) {
	for i := range size {
		vessels = append(vessels, vessel{Amount: 1, Own: twoParts{float64(i % 7), 1}})
		pipes = append(pipes, pipe{From: (i + 1) % size, To: i, Amount: share})
	}
	for i := range size {
		pipes = append(pipes, pipe{From: i, To: size, Amount: 1 - share})
	}
	return append(vessels, vessel{}), slices.DeleteFunc(pipes, func(p pipe) bool { return p.Amount == 0 })
}

func TestEveryMethodMeetsTheEquations(t *testing.T) {
	for method, c := range map[string]struct {
		size  int
		share float64
	}{"own loop": {1, 0.5}, "dense": {20, 0.9}, "iterated": {3 * denseSize, 0.9}, "sparse": {3 * denseSize, 0.99999}} {
		vessels, pipes := ring(c.size, c.share)
		units := unitCosts(vessels, pipes)
		for i, p := range pipes[:c.size] {
			for part, got := range units[i] {
				if want := vessels[i].Own[part] + c.share*units[p.From][part]; !(math.Abs(got-want) <= 1e-10*want) {
					t.Fatalf("%s: vessel %d has %v, want %v", method, i, got, want)
				}
			}
		}
	}
}

func TestClosedLoopHasNoUnitCost(t *testing.T) {
	if units := unitCosts(ring(3, 1)); !math.IsNaN(units[0][0]) {
		t.Errorf("units %v", units)
	}
}
