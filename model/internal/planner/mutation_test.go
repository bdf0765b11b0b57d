package planner_test

import (
	"context"
	"maps"
	"math"
	"slices"
	"testing"

	"kantor/internal/dev/madeup"
	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/model/internal/planner"
	"kantor/model/internal/rules"
	"kantor/simplex"
)

// A mutation spoils every row or variable of one kind, as a slip in that rule's file would.
type mutation struct {
	row    func(lp *simplex.Problem, i int)
	column func(c *simplex.Column)
}

func scaleRow(factor float64) func(*simplex.Problem, int) {
	return func(lp *simplex.Problem, i int) {
		for j := range lp.Columns {
			if k := slices.IndexFunc(lp.Columns[j].Entries, func(e simplex.Entry) bool { return e.Row == i && e.Value > 0 }); k >= 0 {
				lp.Columns[j].Entries[k].Value *= factor
			}
		}
	}
}

var mutations = map[string]mutation{
	"row left out":    {row: func(lp *simplex.Problem, i int) { lp.Rows[i] = simplex.Row{Lower: -inf, Upper: inf} }},
	"terms too large": {row: scaleRow(1.5)},
	"terms too small": {row: scaleRow(0.6)},
	"bounds left out": {column: func(c *simplex.Column) { c.Lower, c.Upper = min(0, c.Lower), 100*c.Upper }},
	"bound too tight": {column: func(c *simplex.Column) { c.Upper = max(c.Lower, c.Upper*0.5) }},
	"first term halved": {column: func(c *simplex.Column) {
		if len(c.Entries) > 0 {
			c.Entries[0].Value /= 2
		}
	}},
	"cost left out":      {column: func(c *simplex.Column) { c.Cost = 0 }},
	"cost too high":      {column: func(c *simplex.Column) { c.Cost += 3 * math.Abs(c.Cost) }},
	"fractions let pass": {column: func(c *simplex.Column) { c.Integer = false }},
}

// spoil applies a mutation to one kind, and reports whether the program has any of it.
func spoil(g *rules.Program, word string, m mutation) (found bool) {
	rows, columns := g.Labels()
	for i, label := range rows {
		if label.Kind.Word == word && m.row != nil {
			m.row(g.Problem, i)
			found = true
		}
	}
	for j, label := range columns {
		if label.Kind.Word == word && m.column != nil {
			m.column(&g.Problem.Columns[j])
			found = true
		}
	}
	return found
}

var inf = math.Inf(1)

// inputOf is a made-up input of format 2 or, for an odd seed, of format 3.
func inputOf(seed uint64) *domain.Input {
	if seed%2 == 1 {
		return madeup.Office(seed / 2)
	}
	return madeup.Input(seed / 2)
}

// programOf is that of an input, or nil if it has an error.
func programOf(in *domain.Input) (*domain.Plant, *rules.Program) {
	plant, _ := planner.Resolve(in)
	if plant == nil {
		return nil, nil
	}
	g := rules.New(plant)
	g.BoundByCost(context.Background())
	return plant, g
}

func wordsOf(g *rules.Program) []string {
	words := map[string]bool{}
	rows, columns := g.Labels()
	for _, label := range slices.Concat(rows, columns) {
		words[label.Kind.Word] = true
	}
	return slices.Sorted(maps.Keys(words))
}

// Whatever is spoilt in the first statement of a rule, no wrong plan may get past the second.
func TestRecheckNoticesEverySpoiltRule(t *testing.T) {
	// Each kind is tried until recheck has refused this many plans for it.
	const seeds, enough = 2000, 2
	refused := map[string]int{}
	for seed := range uint64(seeds) {
		plant, g := programOf(inputOf(seed))
		if plant == nil {
			continue
		}
		words := slices.DeleteFunc(wordsOf(g), func(word string) bool { return refused[word] >= enough })
		if len(words) == 0 {
			continue
		}
		best, _ := planner.Search(t.Context(), g)
		for _, word := range words {
			refused[word] += 0
			for what, m := range mutations {
				spoilt := rules.New(plant)
				spoilt.BoundByCost(t.Context())
				if best == nil || !spoil(spoilt, word, m) {
					continue
				}
				found, faults := planner.Search(t.Context(), spoilt)
				if len(faults) > 0 {
					refused[word]++
				}
				if found == nil {
					continue
				}
				if len(plant.Aims) > 1 && linear.HasIntegers(g.Problem) {
					// Other whole numbers may be worse in an earlier aim, and so cost less.
					continue
				}
				// Prices prove nothing about other whole numbers, so with them a worse plan may pass.
				loss := (found.Objective - best.Objective) / max(1, math.Abs(best.Objective))
				if loss < -1e-5 || loss > 1e-5 && !linear.HasIntegers(g.Problem) {
					t.Errorf("seed %d, %s, %s: a plan of %v passes, and the best is %v", seed, word, what, found.Objective, best.Objective)
				}
			}
		}
	}
	for word, count := range refused {
		if count == 0 {
			t.Errorf("no spoiling of %q was ever noticed", word)
		}
	}
}
