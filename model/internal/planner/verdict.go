package planner

import (
	"math"
	"slices"
	"strconv"

	"kantor/internal/domain"
	"kantor/internal/text"
)

// mostListed is how many members of a conflict, or changes, get a message each.
const mostListed = 50

func (f *Finding) language() text.Language { return text.Language(f.Plant.Input.Language) }

func fault(at domain.Cell, message string) domain.Problem {
	return domain.Problem{Severity: domain.Error, Cell: at, Message: message}
}

// verdict words any ending but a proven best plan.
func (f *Finding) verdict(conflict *domain.Conflict, loop []domain.LoopStep) []domain.Problem {
	l := f.language()
	switch f.Status {
	case domain.Infeasible:
		return f.wordConflict(conflict)
	case domain.Unbounded:
		return f.wordLoop(loop)
	case domain.Failed:
		return append([]domain.Problem{{Severity: domain.Error, Message: l.Say(
			"No answer passed the checks, so none is shown. Look for figures that are millions of times larger or smaller than the others of their kind.",
			"Ни один ответ не прошёл проверку, поэтому плана нет. Поищите числа, которые в миллионы раз больше или меньше однородных с ними.")}},
			f.faults[:min(len(f.faults), mostListed)]...)
	case domain.Stopped:
		if f.Plan != nil {
			return []domain.Problem{{Severity: domain.Warning, Message: l.Say(
				"Time ran out. This plan keeps every rule, but is not proven best. Allow more time with --time-limit.",
				"Время истекло. Этот план соблюдает все условия, но не доказано, что он лучший. Дайте больше времени ключом --time-limit.")}}
		}
		return []domain.Problem{{Severity: domain.Error, Message: l.Say(
			"Time ran out before a plan was found. Allow more time with --time-limit.",
			"Время истекло раньше, чем был найден план. Дайте больше времени ключом --time-limit.")}}
	default:
		return nil
	}
}

func (f *Finding) wordConflict(c *domain.Conflict) []domain.Problem {
	l := f.language()
	var phrases []string
	head := domain.Problem{Severity: domain.Error}
	for _, member := range slices.Backward(c.Members) {
		phrases, head.Cell = append(phrases, f.withValue(member, c.Members)), member.Cell
	}
	slices.Reverse(phrases)
	switch list := l.List(phrases, 4); {
	case c.WholeOnly && f.Plant.Format > 1:
		head.Message = l.Say("There is no plan with whole batches, whole units and yes-or-no choices, though there would be one in fractions. These cannot all hold: {0}.",
			"Плана с целыми партиями, целыми установками и решениями «да или нет» нет, хотя в дробях он был бы. Несовместимы: {0}.", list)
	case c.WholeOnly:
		head.Message = l.Say("There is no plan in whole units, though there would be one if plants could be of any size. These cannot all hold: {0}.",
			"Плана в целых установках нет, хотя при любых размерах установок он был бы. Несовместимы: {0}.", list)
	case len(phrases) == 1:
		head.Message = l.Say("There is no plan, because this cannot be met: {0}.", "Плана нет, так как это невыполнимо: {0}.", list)
	default:
		head.Message = l.Say("There is no plan, because these cannot all hold: {0}.", "Плана нет, так как несовместимы: {0}.", list)
	}
	problems := slices.Concat([]domain.Problem{head}, c.Hints[:min(len(c.Hints), mostListed)])
	for i, change := range c.Changes[:min(len(c.Changes), mostListed)] {
		lead := l.Say("To get a plan, ", "Чтобы план появился, ")
		if len(c.Changes) > 1 {
			lead = l.Say("To get a plan, make {0} changes together. Change {1}: ", "Чтобы план появился, нужны все изменения сразу. Изменение {1} из {0}: ",
				strconv.Itoa(len(c.Changes)), strconv.Itoa(i+1))
		}
		problems = append(problems, f.wordChange(lead, change))
	}
	for _, change := range c.Alternatives {
		problems = append(problems, f.wordChange(l.Say("Or, instead, ", "Или вместо этого "), change))
	}
	for i, member := range c.Members[:min(len(c.Members), mostListed)] {
		if len(c.Members) > 1 {
			problems = append(problems, fault(member.Cell, l.Say("Part of the conflict: {0}.", "Часть противоречия: {0}.", phrases[i])))
		}
	}
	return problems
}

func (f *Finding) withValue(s domain.Subject, members []domain.Subject) string {
	switch l := f.language(); {
	case s.Field == domain.FieldFrom:
		return f.Plant.Describe(s)
	case f.forcesUse(s, members):
		return l.Say("the required use of the existing capacity of {0}{3} ({1}% of {2})", "обязательная загрузка действующей мощности способа {0}{3} ({1}% от {2})",
			l.Quote(s.Name), l.Number(100*f.Plant.ExistingUse), l.Number(s.Value), f.Plant.Where(s.Place))
	default:
		return f.Plant.Describe(s) + " (" + l.Number(s.Value) + ")"
	}
}

func (f *Finding) wordChange(lead string, c domain.Change) domain.Problem {
	l := f.language()
	verb := pick(c.To > c.Value, l.Say("raise", "увеличьте"), l.Say("lower", "уменьшите"))
	if c.Field == domain.FieldCount && !f.Plant.Machines[c.Index].Row.Count.Given {
		return fault(c.Cell, lead+l.Say("{0} {1} from {2} to {3}, on the Machines sheet.", "{0} {1} с {2} до {3} на листе «Станки».",
			verb, f.Plant.Describe(c.Subject), l.Number(c.Value), l.InFull(c.To)))
	}
	return fault(c.Cell, lead+l.Say("{0} {1} from {2} to {3} ({4}).", "{0} {1} с {2} до {3} ({4}).",
		verb, c.Cell.String(), l.Number(c.Value), l.InFull(c.To), f.Plant.Describe(c.Subject)))
}

func (f *Finding) wordLoop(steps []domain.LoopStep) []domain.Problem {
	l := f.language()
	problems := []domain.Problem{{Severity: domain.Error}}
	var phrases []string
	gain, best := 0.0, 0.0
	for _, step := range steps {
		var phrase string
		switch name, amount := l.Quote(step.Name), l.Number(step.Amount); step.Field {
		case domain.FieldPurchasePrice:
			phrase = l.Say("buy {0} of {1}", "закупить {0} ресурса {1}", amount, name)
		case domain.FieldSalePrice:
			phrase = l.Say("sell {0} of {1}", "продать {0} продукта {1}", amount, name)
		case domain.FieldSurplusCost:
			phrase = l.Say("leave {0} of {1} over", "оставить в излишке {0} продукта {1}", amount, name)
		case domain.FieldOperatingCost:
			phrase = l.Say("run {1} at {0}", "применить способ {1} в объёме {0}", amount, name)
		case domain.FieldCapitalCost:
			phrase = l.Say("build {0} of {1}", "построить {0} мощности способа {1}", amount, name)
		case domain.FieldHoldingCost:
			phrase = l.Say("keep {0} of {1} in stock", "держать в запасе {0} продукта {1}", amount, name)
		case domain.FieldFreight:
			phrase = l.Say("carry {0} of {2} on {1}", "перевезти {0} продукта {2} по маршруту {1}", amount, name, l.Quote(step.Of))
			step.Site = domain.None
		default:
			phrase = l.Say("pay {1} on {0}", "оплатить {0} единиц: {1}", amount, f.Plant.Describe(step.Subject))
			step.Place = domain.Place{Site: domain.None, Period: domain.None}
		}
		phrase += f.Plant.Where(step.Place)
		phrases, gain = append(phrases, phrase), gain-step.Cost
		if step.Cost < best {
			best, problems[0].Cell = step.Cost, step.Cell
		}
		if len(problems) <= mostListed {
			money := pick(step.Cost < 0, l.Say("brings in", "даёт"), l.Say("costs", "стоит"))
			problems = append(problems, fault(step.Cell, l.Say("Part of the loop: {0}, which {1} {2}.", "Часть цикла: {0}; это {1} {2}.",
				phrase, money, l.Number(math.Abs(step.Cost)))))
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
