package solvermodel

import (
	"math"
	"slices"
	"strconv"

	"kantor/internal/domain"
)

// farFromSaved is the share by which the best plan must beat a saved one for the model itself to be in doubt.
const farFromSaved = 0.2

// Verdict is the status in a sentence.
func (r *Result) Verdict() string {
	say := r.Language.Say
	switch {
	case r.Status == domain.Invalid:
		return say("The model cannot be solved as it stands.", "В нынешнем виде модель решить нельзя.")
	case r.Status == domain.Infeasible && r.Conflict != nil && r.Conflict.WholeOnly:
		return say("No plan in whole numbers keeps every constraint. With fractions there would be one.", "В целых числах выполнить все ограничения нельзя. С дробями план есть.")
	case r.Status == domain.Infeasible:
		return say("No plan keeps every constraint.", "Ни один план не выполняет всех ограничений.")
	case r.Status == domain.Unbounded:
		return say("The objective can improve without limit, so no plan is the best.", "Целевая ячейка может улучшаться без предела, поэтому наилучшего плана нет.")
	case r.Unproven:
		return say("This plan keeps every constraint, but Kantor could not prove that none is better. Bring the model's largest and smallest figures closer together.",
			"План выполняет все ограничения, но доказать, что лучшего нет, не удалось. Сблизьте самые большие и самые малые числа модели.")
	case r.Status == domain.Stopped && r.Plan == nil:
		return say("No plan was found in the time allowed, though there may be one. Run again with a longer --time-limit.",
			"За отведённое время план не найден, хотя он может существовать. Повторите расчёт с большим --time-limit.")
	case r.Status == domain.Stopped:
		return say("Time ran out. This plan keeps every constraint, and none is better by more than {0}.",
			"Время вышло. План выполняет все ограничения; улучшить его более чем на {0} нельзя.", r.percent(r.Plan.Gap))
	case r.Plan == nil:
		return say("No answer held up to Kantor's own check. Bring the model's largest and smallest figures closer together.",
			"Ни один ответ не прошёл проверку Kantor. Сблизьте самые большие и самые малые числа модели.")
	case r.sense() == 0:
		return say("This plan keeps every constraint. The model asks for no more, so others may do as well.",
			"План выполняет все ограничения. Большего модель не требует, поэтому могут подойти и другие планы.")
	case r.Plan.Gap > Floor:
		return say("This plan keeps every constraint, and none is better by more than {0}.",
			"План выполняет все ограничения; улучшить его более чем на {0} нельзя.", r.percent(r.Plan.Gap))
	}
	return say("This plan keeps every constraint, and no plan is better.", "План выполняет все ограничения, и лучшего плана нет.")
}

// percent writes a share to two significant digits, or to the whole per cent.
func (m *Model) percent(share float64) string {
	rounded := math.Round(100 * share)
	if share < 0.1 {
		rounded, _ = strconv.ParseFloat(strconv.FormatFloat(100*share, 'g', 2, 64), 64)
	}
	return m.Language.Number(rounded) + "%"
}

// HasSavedPlan reports whether any variable was saved with a number.
func (m *Model) HasSavedPlan() bool {
	return slices.ContainsFunc(m.Variables, func(v Variable) bool { return !math.IsNaN(v.Saved) })
}

// SavedPlan is the values in the variable cells, with 0 for a blank.
func (m *Model) SavedPlan() []float64 {
	plan := make([]float64, len(m.Variables))
	for j, v := range m.Variables {
		if !math.IsNaN(v.Saved) {
			plan[j] = v.Saved
		}
	}
	return plan
}

func (r *Result) compareWithSaved() {
	l, saved := r.Language, r.SavedPlan()
	broken := r.breaches(saved, solverPrecision)
	switch {
	case !r.HasSavedPlan():
		r.Comparison = l.Say("No plan was saved: the variable cells are blank, or hold no usable figures.", "Сохранённого плана нет: ячейки переменных пусты или не содержат пригодных чисел.")
	case len(broken) == 1:
		r.Comparison = l.Say("The saved plan breaks {0}.", "Сохранённый план нарушает {0}.", broken[0].Rule)
	case broken != nil:
		r.Comparison = l.Say("The saved plan breaks {0}. Other rules that it breaks: {1}.", "Сохранённый план нарушает {0}. Других нарушений: {1}.", broken[0].Rule, l.Number(float64(len(broken)-1)))
	case r.Status == domain.Infeasible:
		r.Comparison = l.Say("The saved plan misses the constraints by so little that Excel's Solver may accept it.",
			"Сохранённый план нарушает ограничения так мало, что «Поиск решения» может его принять.")
	case r.Plan == nil || r.sense() == 0:
		r.Comparison = l.Say("The saved plan keeps every constraint.", "Сохранённый план выполняет все ограничения.")
	default:
		r.compareObjectives(saved)
	}
}

func (r *Result) compareObjectives(saved []float64) {
	l, best := r.Language, r.Plan.Objective
	loss := r.sense() * (r.At(saved).Objective - best)
	amount := l.Number(loss)
	if best != 0 {
		amount = r.percent(loss / math.Abs(best))
	}
	switch allowed := 2*Share*max(math.Abs(best), sizeOf(r.Objective.Terms, r.sizes(saved))) + Floor; {
	case loss < -allowed && r.Status == domain.Stopped:
		r.Comparison = l.Say("The saved plan is better than the one found: keep it.", "Сохранённый план лучше найденного: оставьте его.")
		return
	case loss < -allowed:
		r.Comparison = l.Say("The saved plan looks better only because it misses a constraint by the little that Excel's Solver allows.",
			"Сохранённый план выглядит лучше лишь потому, что нарушает ограничение в пределах точности «Поиска решения».")
		return
	case r.Status == domain.Stopped:
		r.Comparison = l.Say("The saved plan is no better than the one found.", "Сохранённый план не лучше найденного.")
		return
	case loss <= allowed:
		r.Comparison = l.Say("The saved plan is as good as the best.", "Сохранённый план не хуже наилучшего.")
		return
	case r.Goal == Minimum:
		r.Comparison = l.Say("The saved plan costs {0} more than the best.", "Сохранённый план дороже наилучшего на {0}.", amount)
	default:
		r.Comparison = l.Say("The saved plan gives {0} less than the best.", "Сохранённый план даёт на {0} меньше наилучшего.", amount)
	}
	if loss > farFromSaved*math.Abs(best) && slices.ContainsFunc(saved, func(x float64) bool { return x != 0 }) {
		r.report(domain.Warning, r.Objective.Cell, l.Say(
			"The best plan is far from the saved one. If the saved one was meant to be the best, look for what the model allows by mistake, such as a blank cost on a forbidden route.",
			"Наилучший план сильно отличается от сохранённого. Если сохранённый считался наилучшим, поищите, что модель разрешает по ошибке: например, пустую цену запрещённого маршрута."))
	}
}

// FailedAudit is the error for plans whose audit would read FAIL. They can be written once they are withdrawn.
type FailedAudit struct {
	Results []*Result
}

func (f *FailedAudit) Error() string {
	return f.Results[0].Language.Say(
		"The plan does not pass its own audit, so it is not shown. This is a fault in Kantor: please report it, with the workbook if you can.",
		"План не прошёл собственную проверку, поэтому он не показан. Это ошибка Kantor: сообщите о ней, по возможности приложив книгу.")
}

// Withdraw takes the plans from the results, which become Failed.
func (f *FailedAudit) Withdraw() {
	for _, r := range f.Results {
		r.Status, r.Plan, r.Comparison, r.Changes, r.Filled, r.Unproven = domain.Failed, nil, "", nil, false, false
		r.Problems = slices.Insert(r.Problems, 0, domain.Problem{Severity: domain.Error, Cell: domain.Cell{Sheet: r.Sheet}, Message: f.Error()})
	}
}
