package rules

import (
	"slices"

	"kantor/internal/domain"
	"kantor/internal/explain"
	"kantor/internal/linear"
	"kantor/simplex"
)

// Joint is several cases in one program, each with its own ledger, tied by their common decisions:
//
//	a common decision in any case = that decision in the workbook's own
//
// Each aim is the average over the cases. Against the worst case the goal is instead:
//
//	money in each case ≤ worst
type Joint struct {
	// Program is that of the first case. Its linear program holds them all.
	*Program
	Worst bool
	// OnlyMoney says that no case has an aim besides its money.
	OnlyMoney bool
	cases     []jointCase
	// groups index the network's Twins by common decision. The first of a group is the one that the others are tied to.
	groups map[commonName]int
}

type jointCase struct {
	*Program
	probability float64
	// These are where its part of the program starts and ends.
	variables, figures domain.Span
	// common has its common decisions, and ties their rows. In the first case those are None.
	common   []domain.Commitment
	ties     []linear.Row
	worstRow linear.Row
}

// Join states the rules of all the cases. The decisions through a period are common.
func Join(cases []domain.Case, until int) *Joint {
	own := cases[0].Plant
	j := &Joint{Worst: own.Input.Settings.Risk.Value == domain.WorstCase}
	program, whole := linear.New(len(cases)*variablesIn(own)), &shared{families: map[*linear.Kind]*family{}}
	sums := map[domain.Aim]linear.Expression{}
	for _, one := range cases {
		c := jointCase{Program: &Program{shared: whole, scenario: one.Name.Text, weight: one.Probability}, probability: one.Probability, worstRow: linear.None}
		if j.Worst {
			c.weight = 1
		}
		c.variables.First, c.figures.First = len(program.Problem.Columns), len(program.Figures)
		c.declareIn(program, one.Plant)
		c.variables.End, c.figures.End = len(program.Problem.Columns), len(program.Figures)
		c.common = c.Common(until)
		for aim, sum := range c.aimed {
			total := sums[aim]
			total.AddTimes(c.Express(sum), one.Probability)
			sums[aim] = total
		}
		j.cases = append(j.cases, c)
	}
	j.Program, j.OnlyMoney = j.cases[0].Program, len(sums) == 0
	j.tie()
	for _, c := range j.cases {
		c.describeNetwork()
	}
	j.MinimiseCosts()
	if j.Worst {
		j.order(sums, j.minimiseWorst)
	} else {
		j.order(sums, func() {})
	}
	return j
}

// commonName is what a common decision is known by in every case.
type commonName struct {
	figure     domain.Measure
	name, item string
	at         domain.Place
}

func nameOfCommon(c *domain.Commitment) commonName {
	return commonName{c.Figure, c.Name, c.Item, c.Place}
}

// Alike gives some commitments the amounts of those with the same names in another list, and leaves out the rest.
func Alike(commitments, others []domain.Commitment) []domain.Commitment {
	amounts := make(map[commonName]float64, len(others))
	for i := range others {
		amounts[nameOfCommon(&others[i])] = others[i].Amount
	}
	var alike []domain.Commitment
	for _, c := range commitments {
		if amount, found := amounts[nameOfCommon(&c)]; found {
			c.Amount = amount
			alike = append(alike, c)
		}
	}
	return alike
}

// tie makes each common decision equal to that of the first case that has it.
func (j *Joint) tie() {
	j.groups = map[commonName]int{}
	for n := range j.cases {
		c := &j.cases[n]
		same := c.commitmentKind("common", c.common)
		c.ties = none[linear.Row](len(c.common))
		for i := range c.common {
			v := c.Committed(&c.common[i]).Variable
			group, known := j.groups[nameOfCommon(&c.common[i])]
			if !known {
				j.groups[nameOfCommon(&c.common[i])] = len(j.network.Twins)
				j.network.Twins = append(j.network.Twins, []linear.Variable{v})
				continue
			}
			c.ties[i] = j.Row(same.At(i), linear.Zero, linear.Zero)
			j.Add(c.ties[i], v, 1)
			j.Add(c.ties[i], j.network.Twins[group][0], -1)
			j.Follow(c.ties[i])
			j.network.Twins[group] = append(j.network.Twins[group], v)
		}
	}
}

func (j *Joint) minimiseWorst() {
	worst := j.Variable((&linear.Kind{Word: "worst case"}).At(domain.None))
	j.SetLower(worst, linear.NoLower)
	money := &linear.Kind{Word: "money", Name: func(c, _ int) string { return j.cases[c].scenario }}
	for n := range j.cases {
		c := &j.cases[n]
		sum := j.CostsOf(c.figures.First, c.figures.End)
		sum.Add(worst, -1)
		c.worstRow = j.Constrain(money.At(n), linear.NoLower, sum, linear.Zero)
	}
	j.Minimise(0, worst)
}

// CaseOf is the case that a figure of the program belongs to.
func (j *Joint) CaseOf(figure int) int {
	return slices.IndexFunc(j.cases, func(c jointCase) bool { return figure < c.figures.End })
}

// Commitments are a case's common decisions at a point. All cases get the very same amounts.
func (j *Joint) Commitments(c int, x []float64) []domain.Commitment {
	common := slices.Clone(j.cases[c].common)
	for i := range common {
		common[i].Amount = x[j.network.Twins[j.groups[nameOfCommon(&common[i])]][0]]
	}
	return common
}

// WholeNumbers are those of one case at a point, numbered as in a program of that case alone.
func (j *Joint) WholeNumbers(c int, x []float64) map[int]float64 {
	span := j.cases[c].variables
	return explain.WholeNumbersAt(&simplex.Problem{Columns: j.Problem.Columns[span.First:span.End]}, x[span.First:span.End])
}

// PricesOf reads one case's part of the proof: see domain.Case.
func (j *Joint) PricesOf(c int, duals []float64) (weight float64, prices *domain.Prices, premiums []float64) {
	one := &j.cases[c]
	weight = one.probability
	if j.Worst {
		weight = max(0, -one.worstRow.Price(duals))
	}
	// A decision that the later cases are tied to bears what their ties are worth.
	borne := map[commonName]float64{}
	for _, later := range j.cases[c+1:] {
		for i := range later.common {
			borne[nameOfCommon(&later.common[i])] += later.ties[i].Price(duals)
		}
	}
	for i, tie := range one.ties {
		if tie == linear.None {
			premiums = append(premiums, borne[nameOfCommon(&one.common[i])])
		} else {
			premiums = append(premiums, -tie.Price(duals))
		}
	}
	return weight, one.Prices(duals), premiums
}
