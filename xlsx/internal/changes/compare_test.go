package changes

import (
	"context"
	"maps"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/model"
	"kantor/xlsx/internal/memory"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/schema"
)

func near(a, b float64) bool { return math.Abs(a-b) <= 1e-7*max(1, math.Abs(a), math.Abs(b)) }

// madeUp is an input as a record gives it back, in which every value has a cell of its own. Every third is of format 3.
func madeUp(seed uint64) *inputs {
	in := madeup.Input(seed)
	if seed%3 == 2 {
		in = madeup.Office(seed)
	}
	return decodeInput(encodeInput(&inputs{Input: in}))
}

func solved(t *testing.T, in *inputs, fingerprint string) Present {
	t.Helper()
	return Present{Reading: read.Reading{Input: in.Input, Fingerprint: fingerprint}, Result: model.Solve(t.Context(), in.Input, model.Options{})}
}

func remembered(now Present, c *Comparison) *Past {
	sections := memory.Sections{}
	now.Remember(sections, c)
	return Recall(sections)
}

// shuffle puts the rows of every table but the periods in another order.
func shuffle(random *rand.Rand, in *inputs) {
	for _, t := range tables {
		if t.Rows == nil || t.Sheet == schema.Periods {
			continue
		}
		from := &inputs{Input: new(*in.Input)}
		t.Rows.Drop(in.Input, func(int) bool { return true })
		for _, row := range random.Perm(t.length(from)) {
			t.copyRow(in, from, row)
		}
	}
}

// editFigures changes or clears some figures, and gives their new values by cell.
func editFigures(random *rand.Rand, in *inputs, count int) map[model.Cell]Value {
	figures := slices.DeleteFunc(madeup.Figures(in.Input), func(n *model.Number) bool { return n.Value == 0 })
	edited := map[model.Cell]Value{}
	for _, i := range random.Perm(len(figures))[:min(count, len(figures))] {
		switch n := figures[i]; {
		case random.IntN(30) == 0:
			n.Value, n.Given, edited[n.Cell] = 0, false, Value{}
		case n.Value == math.Round(n.Value):
			n.Value += math.Copysign(1, n.Value)
			edited[n.Cell] = number(n.Value)
		default:
			n.Value *= 0.85 + 0.3*random.Float64()
			edited[n.Cell] = number(n.Value)
		}
	}
	return edited
}

func dropRows(random *rand.Rand, in *inputs) {
	for _, t := range tables {
		if t.Rows != nil && random.IntN(6) == 0 {
			doomed := random.IntN(max(1, t.length(in)))
			t.Rows.Drop(in.Input, func(row int) bool { return row == doomed })
		}
	}
}

// checkEffects solves the input after each step from nothing.
func checkEffects(t *testing.T, seed uint64, d differ, c *Comparison) {
	t.Helper()
	d.shift = shiftOf(d.old, d.new)
	reached := c.Before.Objective
	for i := range len(c.Steps) + 1 {
		if i > 0 {
			reached += c.Steps[i-1].Effect
		}
		result := model.Solve(t.Context(), d.undo(c.Steps[i:]), model.Options{})
		if result.Plan == nil || !near(result.Plan.Objective, reached) {
			t.Fatalf("seed %d: after %d of %d steps the effects lead to %g, but solving gives %s: %v", seed, i, len(c.Steps), reached, result.Status, result.Plan)
		}
	}
	if !near(reached, c.Now.Objective) {
		t.Fatalf("seed %d: the effects lead to %g, not %g", seed, reached, c.Now.Objective)
	}
}

func TestExactlyTheEditsAreListedWithTheirTrueEffects(t *testing.T) {
	explained, grouped := 0, 0
	for seed := range uint64(150) {
		random, old, in := rand.New(rand.NewPCG(seed, 1)), madeUp(seed), madeUp(seed)
		before := solved(t, old, "old")
		if before.Result.Plan == nil {
			continue
		}
		edited := editFigures(random, in, []int{1, 5, 12, 2 * MostSteps}[seed%4])
		shuffle(random, in)
		now := solved(t, in, "new")
		c, _ := remembered(before, nil).Compare(t.Context(), now)
		listed := map[model.Cell]Value{}
		for _, s := range c.Steps {
			for _, change := range s.Changes {
				listed[change.Cell] = change.New
			}
		}
		if !maps.Equal(listed, edited) {
			t.Fatalf("seed %d: edited %v, listed %v", seed, edited, listed)
		}
		if !c.Comparable() {
			continue
		}
		checkEffects(t, seed, differ{old: old, new: in}, c)
		if explained++; c.Grouped {
			grouped++
		}
		// The next run finds the same, wherever the rows stand.
		past := remembered(now, c)
		shuffle(random, in)
		again, same := past.Compare(t.Context(), solved(t, in, "sorted"))
		if !same || !slices.EqualFunc(c.Steps, again.Steps, func(a, b Step) bool {
			return near(a.Effect, b.Effect) && slices.EqualFunc(a.Changes, b.Changes, func(a, b Change) bool { return a.Cell == b.Cell && a.Old == b.Old })
		}) {
			t.Fatalf("seed %d: solving again changed the comparison", seed)
		}
	}
	if explained < 25 || grouped == 0 {
		t.Errorf("only %d comparisons had effects, and %d were grouped", explained, grouped)
	}
}

func TestRowsThatComeAndGoHaveTheirTrueEffects(t *testing.T) {
	explained := 0
	for seed := range uint64(240) {
		random, old, in := rand.New(rand.NewPCG(seed, 2)), madeUp(seed), madeUp(seed)
		dropRows(random, old)
		dropRows(random, in)
		editFigures(random, in, 3)
		if seed%5 == 0 {
			slices.Reverse(in.Periods)
		}
		if c := Between(t.Context(), solved(t, old, "old"), solved(t, in, "new")); c.Comparable() {
			checkEffects(t, seed, differ{old: old, new: in}, c)
			explained++
		}
	}
	if explained < 30 {
		t.Errorf("only %d comparisons had effects", explained)
	}
}

func TestEffectsAddUpWhenThereIsNoTime(t *testing.T) {
	ended, cancel := context.WithCancel(t.Context())
	cancel()
	tried := 0
	for seed := range uint64(20) {
		in := madeUp(seed)
		edited := editFigures(rand.New(rand.NewPCG(seed, 3)), in, 4)
		if c := Between(ended, solved(t, madeUp(seed), "old"), solved(t, in, "new")); c.Comparable() {
			if tried++; !c.Hurried || len(c.Steps) != 1 || len(c.Steps[0].Changes) != len(edited) || c.Steps[0].Effect != c.Difference() {
				t.Errorf("seed %d: hurried %t, steps %v", seed, c.Hurried, c.Steps)
			}
		}
	}
	if tried == 0 {
		t.Error("nothing was compared")
	}
}
