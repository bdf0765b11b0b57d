package model

import (
	"cmp"
	"math"
	"slices"
	"strconv"
)

// mostListed is how many members of a conflict, or changes, get a message each.
const mostListed = 50

// verdict words any ending but a proven best plan.
func (p *Plant) verdict(found finding, conflict *Conflict, loop []LoopStep) []Problem {
	l := p.language()
	switch found.status {
	case Infeasible:
		return p.wordConflict(conflict)
	case Unbounded:
		return p.wordLoop(loop)
	case Failed:
		return append([]Problem{{Severity: Error, Message: l.Say(
			"No answer passed the checks, so none is shown. Look for figures that are millions of times larger or smaller than the others of their kind.",
			"Ни один ответ не прошёл проверку, поэтому плана нет. Поищите числа, которые в миллионы раз больше или меньше однородных с ними.")}},
			found.faults[:min(len(found.faults), mostListed)]...)
	case Stopped:
		if found.plan != nil {
			return []Problem{{Severity: Warning, Message: l.Say(
				"Time ran out. This plan keeps every rule, but is not proven best. Allow more time with --time-limit.",
				"Время истекло. Этот план соблюдает все условия, но не доказано, что он лучший. Дайте больше времени ключом --time-limit.")}}
		}
		return []Problem{{Severity: Error, Message: l.Say(
			"Time ran out before a plan was found. Allow more time with --time-limit.",
			"Время истекло раньше, чем был найден план. Дайте больше времени ключом --time-limit.")}}
	default:
		return nil
	}
}

func (p *Plant) wordConflict(c *Conflict) []Problem {
	l := p.language()
	var phrases []string
	head := Problem{Severity: Error}
	for _, member := range slices.Backward(c.Members) {
		phrases, head.Cell = append(phrases, p.withValue(member)), member.Cell
	}
	slices.Reverse(phrases)
	switch list := l.List(phrases, 4); {
	case c.WholeOnly:
		head.Message = l.Say("There is no plan in whole units, though there would be one if plants could be of any size. These cannot all hold: {0}.",
			"Плана в целых установках нет, хотя при любых размерах установок он был бы. Несовместимы: {0}.", list)
	case len(phrases) == 1:
		head.Message = l.Say("There is no plan, because this cannot be met: {0}.", "Плана нет, так как это невыполнимо: {0}.", list)
	default:
		head.Message = l.Say("There is no plan, because these cannot all hold: {0}.", "Плана нет, так как несовместимы: {0}.", list)
	}
	problems := slices.Concat([]Problem{head}, c.Hints[:min(len(c.Hints), mostListed)])
	for i, change := range c.Changes[:min(len(c.Changes), mostListed)] {
		lead := l.Say("To get a plan, ", "Чтобы план появился, ")
		if len(c.Changes) > 1 {
			lead = l.Say("To get a plan, make {0} changes together. Change {1}: ", "Чтобы план появился, нужны все изменения сразу. Изменение {1} из {0}: ",
				strconv.Itoa(len(c.Changes)), strconv.Itoa(i+1))
		}
		problems = append(problems, p.wordChange(lead, change))
	}
	for _, change := range c.Alternatives {
		problems = append(problems, p.wordChange(l.Say("Or, instead, ", "Или вместо этого "), change))
	}
	for i, member := range c.Members[:min(len(c.Members), mostListed)] {
		if len(c.Members) > 1 {
			problems = append(problems, Problem{Error, member.Cell, l.Say("Part of the conflict: {0}.", "Часть противоречия: {0}.", phrases[i])})
		}
	}
	return problems
}

func (p *Plant) withValue(s Subject) string {
	switch l := p.language(); {
	case s.Field == FieldFrom:
		return p.Describe(s)
	case p.forcesUse(s):
		return l.Say("the required use of the existing capacity of {0} ({1}% of {2})", "обязательная загрузка действующей мощности способа {0} ({1}% от {2})",
			l.Quote(s.Name), l.Number(100*p.ExistingUse), l.Number(s.Value))
	default:
		return p.Describe(s) + " (" + l.Number(s.Value) + ")"
	}
}

func (p *Plant) wordChange(lead string, c Change) Problem {
	l := p.language()
	verb := pick(c.To > c.Value, l.Say("raise", "увеличьте"), l.Say("lower", "уменьшите"))
	if number, _ := p.figure(c.Field, c.Index); !number.Given {
		return Problem{Error, c.Cell, lead + l.Say("{0} {1} from {2} to {3}, on the Machines sheet.", "{0} {1} с {2} до {3} на листе «Станки».",
			verb, p.Describe(c.Subject), l.Number(c.Value), l.InFull(c.To))}
	}
	return Problem{Error, c.Cell, lead + l.Say("{0} {1} from {2} to {3} ({4}).", "{0} {1} с {2} до {3} ({4}).",
		verb, c.Cell.String(), l.Number(c.Value), l.InFull(c.To), p.Describe(c.Subject))}
}

// loop reads the direction in which the cost falls without end. One turn has one unit of the step that earns most.
func (g *program) loop(ray []float64) []LoopStep {
	if ray == nil {
		return nil
	}
	largest := slices.Max(ray)
	amount := func(column int) float64 {
		if column == None {
			return 0
		}
		return max(0, cancel(ray[column]/largest, 1))
	}
	var steps []LoopStep
	add := func(f Field, i int, amount, cost float64) {
		if amount > 0 {
			steps = append(steps, LoopStep{g.subject(f, i), amount, amount * cost})
		}
	}
	for k, at := range g.products {
		add(FieldPurchasePrice, k, amount(at.bought), g.Products[k].Supply.Price.Value)
	}
	for j, at := range g.methods {
		add(FieldOperatingCost, j, amount(at.level), g.Methods[j].Operating+g.Methods[j].Capital)
	}
	for k, at := range g.products {
		add(FieldSalePrice, k, amount(at.extra), -g.Products[k].Demand.Price.Value)
		add(FieldSurplusCost, k, amount(at.surplus), g.Products[k].Demand.SurplusCost.Value)
	}
	if len(steps) > 0 {
		turn := slices.MinFunc(steps, func(a, b LoopStep) int { return cmp.Compare(a.Cost, b.Cost) }).Amount
		for i := range steps {
			steps[i].Amount, steps[i].Cost = steps[i].Amount/turn, steps[i].Cost/turn
		}
	}
	return steps
}

func (p *Plant) wordLoop(steps []LoopStep) []Problem {
	l := p.language()
	problems := []Problem{{Severity: Error}}
	var phrases []string
	gain, best := 0.0, 0.0
	for _, step := range steps {
		var phrase string
		switch name, amount := l.Quote(step.Name), l.Number(step.Amount); step.Field {
		case FieldPurchasePrice:
			phrase = l.Say("buy {0} of {1}", "закупить {0} ресурса {1}", amount, name)
		case FieldSalePrice:
			phrase = l.Say("sell {0} of {1}", "продать {0} продукта {1}", amount, name)
		case FieldSurplusCost:
			phrase = l.Say("leave {0} of {1} over", "оставить в излишке {0} продукта {1}", amount, name)
		default:
			phrase = l.Say("run {1} at {0}", "применить способ {1} в объёме {0}", amount, name)
		}
		phrases, gain = append(phrases, phrase), gain-step.Cost
		if step.Cost < best {
			best, problems[0].Cell = step.Cost, step.Cell
		}
		if len(problems) <= mostListed {
			money := pick(step.Cost < 0, l.Say("brings in", "даёт"), l.Say("costs", "стоит"))
			problems = append(problems, Problem{Error, step.Cell, l.Say("Part of the loop: {0}, which {1} {2}.", "Часть цикла: {0}; это {1} {2}.",
				phrase, money, l.Number(math.Abs(step.Cost)))})
		}
	}
	problems[0].Message = l.Say("There is no best plan, because profit has no limit.", "Лучшего плана нет: прибыль ничем не ограничена.")
	if len(steps) > 0 {
		problems[0].Message += l.Say(" One can {0}, gain {1}, and repeat that without end. Give one of these a Max or an Available, or correct its price.",
			" Можно {0}, получить {1} и повторять это без конца. Задайте одному из звеньев «Максимум» или «Доступно» либо исправьте цену.",
			l.List(phrases, 6), l.Number(gain))
	}
	return problems
}
