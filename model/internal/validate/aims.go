package validate

import (
	"slices"

	"kantor/internal/domain"
)

// checkPeriodSettings judges the settings that name periods, and wants a period to be left to plan.
func (c *checker) checkPeriodSettings() {
	in, s := c.in, &c.in.Settings
	for _, period := range []*domain.Name{&s.FirstPeriod, &s.FrozenUntil, &s.DecideNowUntil} {
		c.checkPeriod(period)
	}
	if c.past == 0 {
		return
	}
	last := slices.IndexFunc(in.Actuals, func(row domain.ActualRow) bool { return row.Period.Text == in.Periods[c.past-1].Period.Text })
	c.carried = last >= 0
	if c.past == len(in.Periods) {
		period := &in.Actuals[last].Period
		c.Error(period.Cell, "{0} is the last period, so with its actual figures there is nothing left to plan. Add the periods that follow on the sheet Periods.",
			"{0} — последний период, и с фактом за него планировать больше нечего. Добавьте следующие периоды на лист «Периоды».", c.Quote(period.Text))
		c.past--
	}
}

// planned counts the periods that are not past. It is 0 if the input names none.
func (c *checker) planned() int { return len(c.in.Periods) - c.past }

// firstPlanned is the name of the first period that is not past.
func (c *checker) firstPlanned() string {
	if len(c.in.Periods) == 0 {
		return ""
	}
	return c.in.Periods[c.past].Period.Text
}

// checkDraftAims wants a Draft wherever the plan is to keep to one.
func (c *checker) checkDraftAims() {
	in, s := c.in, &c.in.Settings
	if len(c.methods.first) == 0 {
		// A plan of purchases has no levels.
		return
	}
	drafted := map[string]bool{}
	for i := range in.Draft {
		drafted[in.Draft[i].Period.Text] = true
	}
	if s.StayNearDraft.Given && len(in.Draft) == 0 {
		c.Warn(s.StayNearDraft.Cell, "There is no draft to stay near, so this setting has no effect. Give the levels on the sheet Draft.",
			"Проекта плана нет, поэтому параметр ни на что не влияет. Укажите объёмы на листе «Проект плана».")
	}
	until, frozen := c.periods.numbers[s.FrozenUntil.Text]
	if frozen && int(until) < c.past {
		c.Warn(s.FrozenUntil.Cell, "{0} is past, so nothing is frozen. Name {1} or a later period, or clear this cell.",
			"Период {0} уже прошёл, поэтому ничего не заморожено. Укажите {1} или более поздний период либо очистите ячейку.", c.Quote(s.FrozenUntil.Text), c.Quote(c.firstPlanned()))
	}
	for t := c.past; frozen && t <= int(until) && !drafted[""]; t++ {
		if period := in.Periods[t].Period.Text; !drafted[period] {
			c.Error(s.FrozenUntil.Cell, "{0} is frozen, but the sheet Draft has no level for it. Give its levels there, even if they are 0, or freeze fewer periods.",
				"Период {0} заморожен, но на листе «Проект плана» для него нет объёмов. Укажите их там, хотя бы нулевые, или заморозьте меньше периодов.", c.Quote(period))
			return
		}
	}
}

// checkScenarios judges the probabilities of the scenarios, and the settings that go with them.
func (c *checker) checkScenarios() {
	s := &c.in.Settings
	if risk := s.Risk.Value; risk != "" && risk != domain.Average && risk != domain.WorstCase {
		c.Error(s.Risk.Cell, "Risk is average or worst case, not {0}. Choose one of them.",
			"Риск — это «среднее» или «худший случай», а здесь {0}. Выберите одно из двух.", c.Quote(string(risk)))
	}
	total, hedged := 0.0, false
	var last domain.Cell
	for i := range c.in.Scenarios {
		scenario := &c.in.Scenarios[i]
		switch odds := &scenario.Probability; {
		case !odds.Given || !c.shares(odds):
		case scenario.Sweep.Text != "":
			c.Error(odds.Cell, "A sweep has no Probability, since each of its steps is solved alone. Clear this cell, or Up to and Steps.",
				"У перебора значений нет вероятности: каждый его шаг решается отдельно. Очистите эту ячейку либо «До» и «Шагов».")
		default:
			total, hedged, last = total+odds.Value, true, odds.Cell
		}
	}
	if total > 1+shareTolerance {
		c.Error(last, "The probabilities add up to {0}%. Lower them to 100% at most; the workbook as it stands takes the rest.",
			"Вероятности в сумме дают {0}%. Уменьшите их хотя бы до 100%; остаток приходится на исходные данные книги.", c.Number(100*total))
	}
	if until, given := c.periods.numbers[s.DecideNowUntil.Text]; given && hedged && int(until) < c.past {
		c.Error(s.DecideNowUntil.Cell, "{0} is past, so nothing would be decided now. Name {1} or a later period, or clear this cell.",
			"Период {0} уже прошёл, и решать сейчас было бы нечего. Укажите {1} или более поздний период либо очистите ячейку.",
			c.Quote(s.DecideNowUntil.Text), c.Quote(c.firstPlanned()))
	}
}
