package xlsx

import (
	"slices"
	"time"

	"kantor/internal/domain"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/audit"
	"kantor/xlsx/internal/roll"
	"kantor/xlsx/internal/splice"
)

// Rolled is the workbook for the next period.
type Rolled struct {
	// Data is the whole new workbook. It is nil if one of the Problems is an error.
	Data []byte
	// Closed are the periods that have gone onto the sheet called Actuals here, and First is the one that is now planned first.
	Closed         []string
	Actuals, First string
	Problems       []model.Problem
}

// Roll closes the first planned periods of a solved workbook: their figures go onto Actuals, the rest of the plan becomes
// the Draft, and the settings move on. The results must hold a plan for the present inputs. They are copied as they
// are, so the new workbook must be solved. Every error is a *Refusal.
func (w *Workbook) Roll(periods int, now time.Time) (*Rolled, error) {
	reading, err := w.reading()
	if err != nil {
		return nil, err
	}
	language := reading.Input.Language
	if err := splice.Writable(w.file, nil); err != nil {
		return nil, refuse(err, language, "")
	}
	plant, plan, problems := audit.SavedPlan(reading, w.savedResults(language))
	if plant == nil {
		return &Rolled{Problems: problems}, nil
	}
	if problem := noPeriodLeft(plant, periods); problem != nil {
		return &Rolled{Problems: []model.Problem{*problem}}, nil
	}
	next, err := roll.Forward(roll.Source{File: w.file, Owned: w.owned(), Reading: reading, Plant: plant, Plan: plan}, periods, now)
	if err != nil {
		return nil, refuse(err, language, "")
	}
	fresh, err := Open(next.Data)
	if err != nil {
		return nil, err
	}
	rolled := &Rolled{Actuals: next.Actuals, First: domain.PeriodName(plant, periods)}
	for t := range periods {
		rolled.Closed = append(rolled.Closed, domain.PeriodName(plant, t))
	}
	rolled.Problems = slices.Concat(checkRolled(fresh, next, plant, rolled.First, reading.Format), next.Warnings)
	for _, kept := range next.Kept {
		rolled.Problems = append(rolled.Problems, model.Problem{Severity: model.Warning, Cell: model.Cell{Sheet: kept.To}, Message: text.Language(language).Say(
			`Your sheet "{0}" is kept under this name, and is no longer read.`, "Ваш лист «{0}» сохранён под этим именем и больше не читается.", kept.From)})
	}
	if !model.HasError(rolled.Problems) {
		rolled.Data = next.Data
	}
	return rolled, nil
}

func noPeriodLeft(plant *domain.Plant, closed int) *model.Problem {
	l := text.Language(plant.Input.Language)
	switch last := plant.Periods[len(plant.Periods)-1].Name; {
	case !plant.HasPeriods():
		return &model.Problem{Severity: model.Error, Message: l.Say(
			"This plan has no periods, so there is none to close. List them on the sheet Periods, and solve the workbook again.",
			"В этом плане нет периодов, и закрывать нечего. Перечислите их на листе «Периоды» и повторите расчёт.")}
	case closed < 1 || closed >= len(plant.Periods):
		return &model.Problem{Severity: model.Error, Cell: last.Cell, Message: l.Say(
			"No period would be left to plan: {0} is the last. Add later periods and their demand, solve the workbook, and roll it then.",
			"Не останется ни одного планового периода: {0} — последний. Добавьте следующие периоды и спрос на них, выполните расчёт и повторите перенос.", l.Quote(last.Text))}
	}
	return nil
}

// checkRolled reads the new workbook as the next run will. was is the format by which the old one was read.
func checkRolled(fresh *Workbook, next roll.Next, plant *domain.Plant, first string, was int) []model.Problem {
	l := text.Language(plant.Input.Language)
	in, problems := fresh.Input()
	if !model.HasError(problems) {
		problems = model.Check(in)
	}
	problems = slices.DeleteFunc(problems, func(p model.Problem) bool { return p.Severity != model.Error })
	for i := range problems {
		problems[i].Message = l.Say("The rolled workbook would have a fault here. ", "В новой книге здесь была бы ошибка. ") + problems[i].Message
	}
	switch {
	case len(problems) > 0:
		return problems
	case in.Settings.FirstPeriod.Text != first || len(in.Actuals) != next.Rows:
		return []model.Problem{{Severity: model.Error, Message: l.Say(
			"The new rows of Settings or Actuals would not be read. Make each of those sheets a plain table with its header in the first row, solve the workbook, and roll it again.",
			"Новые строки листов «Параметры» и «Факт» не были бы прочитаны. Сделайте каждый из этих листов простой таблицей с заголовком в первой строке, выполните расчёт и повторите перенос.")}}
	}
	rest := *in
	rest.Actuals, rest.Settings = nil, plant.Input.Settings
	if domain.FormatOf(&rest) > was {
		return []model.Problem{{Severity: model.Warning, Message: l.Say(
			`The new workbook is of format 3, and so reads sheets or columns that the old one passed over. They may change the plan: see "What was read".`,
			"У новой книги формат 3, поэтому в ней читаются листы или столбцы, которые в старой пропускались. Они могут изменить план: см. «Что прочитано».")}}
	}
	return roll.CountedAgain(plant.Input, in)
}
