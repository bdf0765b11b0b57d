package rules

import (
	"kantor/internal/domain"
	"kantor/internal/linear"
	"kantor/simplex"
)

// Hints tell the search for whole numbers the period, the product or method, and the site of each variable.
func (g *Program) Hints() []simplex.Hint {
	if !linear.HasIntegers(g.Problem) {
		return nil
	}
	_, labels := g.Labels()
	hints, groups := make([]simplex.Hint, len(labels)), map[string]int{}
	for v, label := range labels {
		f := g.families[label.Kind]
		if f == nil {
			continue
		}
		about := f.Label(int(label.First))
		if groups[about.Name] == 0 {
			groups[about.Name] = len(groups) + 1
		}
		hints[v] = simplex.Hint{Period: about.Period + 1, Group: groups[about.Name], Site: about.Site + 1}
	}
	return hints
}

// Guess is what some levels say about the whole numbers, in the periods that they are given for.
func (g *Program) Guess(levels []domain.Number, periods []bool) map[int]float64 {
	guess := map[int]float64{}
	for j, on := range g.inUse {
		if on.Variable != linear.None && periods[g.Plant.Methods[j].Period] {
			guess[int(on.Variable)] = oneIf(levels[j].Value > 0)
		}
	}
	return guess
}
