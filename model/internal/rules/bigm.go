package rules

import (
	"slices"

	"kantor/internal/bigm"
	"kantor/internal/domain"
	"kantor/internal/ledger"
	"kantor/internal/linear"
	"kantor/internal/text"
)

// switched says whom to tell if nothing bounds a switch's amounts.
type switched struct {
	owner
	// figure is the one that makes it a choice.
	figure domain.Number
	// advice tells the user where to bound it.
	advice text.Phrase
}

var (
	boundLevel = text.Phrase{English: "Give it a Max on the sheet Capacity.", Russian: "Задайте «Максимум» на листе «Мощности»."}
	boundOrder = text.Phrase{English: "Give it an Available on the sheet Supply.", Russian: "Задайте «Доступно» на листе «Ресурсы»."}
	boundLoad  = text.Phrase{English: "Give it a Max on the sheet Routes.", Russian: "Задайте «Максимум» на листе «Перевозки»."}
)

func (g *Program) addSwitch(variable, row linear.Label, amounts []linear.Term, most float64, s switched) (linear.Variable, linear.Row) {
	g.switched = append(g.switched, s)
	return g.Switch(variable, row, amounts, most)
}

// floor says that a decision cannot always be lowered below an amount, though its rows follow.
func (g *Program) floor(d ledger.Decision, amount float64) {
	g.network.Floors = append(g.network.Floors, linear.Term{Variable: d.Variable, Weight: amount})
}

// grain says that a decision can be lowered only by so much at a time.
func (g *Program) grain(d ledger.Decision, size float64) {
	g.network.Steps = append(g.network.Steps, linear.Term{Variable: d.Variable, Weight: size})
}

// describeNetwork tells package bigm which rows are balances, and which decisions serve others.
func (g *Program) describeNetwork() {
	if !g.HasSwitches() {
		return
	}
	n, commodities := &g.network, map[string]int32{}
	first := int32(0)
	for _, b := range n.Balances {
		first = max(first, b.Commodity+1)
	}
	for k := range g.Plant.Products {
		product := &g.Plant.Products[k]
		commodity, known := commodities[product.Name.Text]
		if !known {
			commodity = first + int32(len(commodities))
			commodities[product.Name.Text] = commodity
		}
		n.Balances = append(n.Balances, bigm.Balance{
			Row: g.Balance(k), Surplus: g.surplus[k].Variable, Commodity: commodity, Site: int32(product.Site), Period: int32(product.Period),
		})
	}
	for _, s := range g.Services {
		if len(s.Masters) == 1 && s.Servant.Variable != linear.None && s.Masters[0].Variable != linear.None {
			n.Followers = append(n.Followers, bigm.Follower{Leader: s.Masters[0].Variable, Follower: s.Servant.Variable})
		}
	}
}

func (g *Program) setBigMs() {
	if !g.HasSwitches() {
		return
	}
	needs := g.Needs(g.Problem)
	for i, bound := range bigm.Derive(g.Program, &g.network) {
		if bound < inf {
			g.SetBigM(i, bound)
		}
		if bound == inf || needs > 0 && bound > absurd*needs {
			g.loose, g.fromRows = append(g.loose, i), append(g.fromRows, bound)
		}
	}
}

func (g *Program) blameUnbounded(s switched) {
	const mostFaults = 100
	l, at := g.language(), s.subject(domain.FieldFixedCost, s.figure).Cell
	if len(g.Faults) == mostFaults || slices.ContainsFunc(g.Faults, func(known domain.Problem) bool { return known.Cell == at }) {
		return
	}
	g.Faults = append(g.Faults, domain.Problem{Severity: domain.Error, Cell: at, Message: l.Say(
		"To decide whether {0} is in use{1}, Kantor must know the most that it can do, and nothing in the workbook limits that. {2}",
		"Чтобы решить, работает ли {0}{1}, нужно знать наибольший возможный объём, а в книге он ничем не ограничен. {2}",
		l.Quote(s.name.Text), g.Plant.Where(s.at), s.advice.In(l))})
}
