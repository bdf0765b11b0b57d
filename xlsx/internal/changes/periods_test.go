package changes

import (
	"math/rand/v2"
	"slices"
	"testing"

	"kantor/internal/domain"
)

// withoutPeriod takes a period out of an input, with all its rows.
func withoutPeriod(in *inputs, period string) {
	for _, t := range tables {
		if t.period != nil {
			t.Rows.Drop(in.Input, func(row int) bool { return valueOf(t.period, in, row).Text == period })
		}
	}
}

func TestPeriodsThatMoveAreStepsOfTheirOwn(t *testing.T) {
	explained := 0
	for seed := range uint64(400) {
		old, in := madeUp(seed), madeUp(seed)
		periods := periodNames(old)[domain.PastPeriods(old.Input):]
		if len(periods) < 3 {
			continue
		}
		first, last := periods[0], periods[len(periods)-1]
		withoutPeriod(old, last)
		if domain.PastPeriods(old.Input) == 0 {
			withoutPeriod(in, first)
		} else {
			in.Settings.FirstPeriod.Text = periods[1]
		}
		editFigures(rand.New(rand.NewPCG(seed, 5)), in, 3)
		c := Between(t.Context(), solved(t, old, "old"), solved(t, in, "new"))
		if !slices.Equal(c.Periods(Dropped), []string{first}) || !slices.Equal(c.Periods(Opened), []string{last}) {
			t.Fatalf("seed %d: dropped %v and opened %v", seed, c.Periods(Dropped), c.Periods(Opened))
		}
		if !c.Comparable() {
			continue
		}
		explained++
		checkEffects(t, seed, differ{old: old, new: in}, c)
		for _, m := range c.Moves() {
			if m.Period == first || m.Period == last {
				t.Fatalf("seed %d: %+v is not of a shared period", seed, m)
			}
		}
		for _, s := range c.Steps {
			for _, change := range s.Changes {
				if change.Edit == Changed && change.period() == last || change.Edit == Removed && change.period() == first {
					t.Fatalf("seed %d: %+v is listed by itself", seed, change)
				}
			}
		}
	}
	if explained < 15 {
		t.Errorf("only %d comparisons had effects", explained)
	}
}
