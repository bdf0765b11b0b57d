package checks

import (
	"slices"
	"strconv"

	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

// Head is the top of an audit: its verdict, and a line for each section.
type Head struct {
	Verdict, Lines *layout.Table

	sections []*Table
	failures *Column
}

// NewHead takes a sentence on what a PASS proves.
func (s *Sheet) NewHead(sections []*Table, meaning string) *Head {
	h := &Head{sections: sections}
	verdicts := &layout.Column{Head: s.Say("Check", "Итог"), Verdict: true, Value: func(i int) layout.Value {
		return Verdict(h.failures.values[i] == 0)
	}}
	overall := &layout.Column{Verdict: true, Value: func(int) layout.Value { return Verdict(h.Passes()).As(sheet.Headline) }}
	if s.Live {
		verdicts.Formula = func(i int) string { return verdictIf(h.failures.Address(i) + "=0") }
		overall.Formula = func(int) string {
			return verdictIf(passedIn(h.Lines.Range(verdicts)) + "=" + strconv.Itoa(len(sections)))
		}
	}
	h.Verdict = &layout.Table{Len: 1, Columns: []*layout.Column{
		layout.Texts("", func(int) string { return s.Say("All checks", "Все проверки") }),
		overall,
		layout.Remarks("", func(int) string { return meaning }),
	}}

	names := layout.Texts(s.Say("Section", "Раздел"), func(i int) string { return sections[i].section.Title })
	names.Link = func(i int) model.Cell { return sections[i].Cell(sections[i].Names, 0) }
	h.Lines = &layout.Table{Title: s.Say("What is checked", "Что проверяется"), Len: len(sections), Columns: []*layout.Column{names, verdicts}}
	h.failures = s.AddColumn(h.Lines, s.Say("Rows that fail", "Строк с ошибкой"), layout.Counts)
	h.Lines.Columns = append(h.Lines.Columns,
		layout.Numbers(s.Say("Rows", "Всего строк"), layout.Counts, func(i int) float64 { return float64(sections[i].Len) }),
		layout.Remarks(s.Say("What PASS means", "Что означает PASS"), func(i int) string { return sections[i].section.Proves }))
	return h
}

// Fill counts the failures of the sections, which must have been filled, and words the first.
func (h *Head) Fill() (failure *model.Problem) {
	for i, t := range h.sections {
		h.failures.Set(i, t.failures())
		if failure == nil && h.failures.values[i] > 0 {
			failure = t.failure()
		}
	}
	return failure
}

// Passes is the verdict, once the head is filled.
func (h *Head) Passes() bool {
	return !slices.ContainsFunc(h.failures.values, func(n float64) bool { return n != 0 })
}

// Cell is where the verdict stands.
func (h *Head) Cell() model.Cell { return h.Verdict.Cell(h.Verdict.Columns[1], 0) }

func (t *Table) failure() *model.Problem {
	i := 0
	for t.passes(i) {
		i++
	}
	return &model.Problem{Severity: model.Error, Cell: t.Cell(t.verdicts, i), Message: t.sheet.Say(
		"The plan does not pass its own audit, which reads FAIL under {0}. Do not use it. This is a fault in Kantor: please report it, with the workbook if you can.",
		"План не прошёл собственную проверку: в разделе {0} стоит FAIL. Не используйте его. Это ошибка в Kantor: пожалуйста, сообщите о ней и по возможности приложите книгу.",
		t.sheet.Quote(t.section.Title))}
}
