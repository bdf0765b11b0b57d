package vocab

import (
	"slices"
	"strings"

	"kantor/internal/spell"
	"kantor/xlsx/internal/read/cell"
	"kantor/xlsx/internal/schema"
)

var (
	// The stems of the words in which a goal may be put.
	lowering = cell.StemsIn("min|least|lowest|fewest|shortest|smallest|reduc|мин|наимен|сниз|сократ|кратчайш")
	raising  = cell.StemsIn("max|most|highest|greatest|largest|макс|наибол")
	fillers  = cell.Set("the|of|total|overall|net|gross|all|production|number|общие|общих|общее|общего|общей|общую|суммарные|суммарных|суммарное|суммарной|суммарную|число|числа|чистой|чистую|to|на")
	// goalObjects has the stems for each choice of the setting Goal, in its order.
	goalObjects = []cell.Stems{
		cell.StemsIn("cost|expens|spend|затрат|издерж|расход|себестоим"), cell.StemsIn("time|duration|makespan|врем|срок"),
		cell.StemsIn("workload|labo|загрузк|трудоем"), cell.StemsIn("worker|staff|crew|headcount|people|рабочих|работник|численност|персонал"),
	}
	profits = cell.StemsIn("profit|margin|contribution|прибыл|марж")
)

// GoalIn reads a goal that is put as a direction and a thing, such as "Minimize total cost". It is nil for anything else.
func GoalIn(typed string) *schema.Term {
	var goal *schema.Term
	typed = strings.NewReplacer("cheapest", "least cost", "fastest", "least time", "quickest", "least time").Replace(strings.ToLower(typed))
	lower, raise, profit := false, false, false
	for _, word := range cell.Words(spell.Fold(strings.NewReplacer("→", " ", ">", " ").Replace(typed))) {
		i := slices.IndexFunc(goalObjects, func(stems cell.Stems) bool { return stems.Start(word) })
		if m := First().Choices[schema.Goal].Whole(word); i < 0 && m.Rank != Unmatched {
			i = m.Index
		}
		switch {
		case fillers[word]:
		case profits.Start(word) && (goal == nil || profit):
			goal, profit = schema.Goal.Choices[0], true
		case i >= 0 && goal == nil:
			goal = schema.Goal.Choices[i]
		case lowering.Start(word):
			lower = true
		case raising.Start(word):
			raise = true
		default:
			return nil
		}
	}
	if profit && lower || !profit && raise {
		return nil
	}
	return goal
}
