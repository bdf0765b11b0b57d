// Package overview writes the report of a batch: a workbook of one sheet, with
// a row for each file and a link to it.
package overview

import (
	"io"
	"strings"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/draw"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/sheet"
)

// mark, in the printed footer, tells a report from somebody's own file. Excel
// and LibreOffice keep it when they save.
const mark = "Kantor batch report"

// Sheet is a report.
type Sheet struct {
	Language              model.Language
	Title, Subtitle, Note string
	Rows                  []Row
}

// Row is one file.
type Row struct {
	// Name is shown, and a click on it opens Link, a URL that may be relative to the report.
	Name, Link string
	// Status is what the pass did and Result what the result sheets say, both in words.
	Status, Result string
	Tone           Tone
	Goal           model.Goal
	// Objective is NaN if there is none.
	Objective float64
	// Difference, unless nil, is the change of the objective since the plan before, and Cause names its main cause.
	Difference *float64
	Cause      string
	Problem    model.Problem
}

// Tone says how a file stands. The more it needs a person, the lower it is.
type Tone uint8

// The tones.
const (
	Failing Tone = iota
	Waiting
	Sound
	Foreign
)

// Is reports whether a file is a report to which nobody has added a sheet.
func Is(file []byte) bool {
	book, err := ooxml.Open(file)
	if err != nil || len(book.Sheets) != 1 {
		return false
	}
	frame, err := book.Frame(book.Sheets[0])
	return err == nil && strings.Contains(frame.Footer, mark)
}

// Write writes the report as a new workbook.
func (s Sheet) Write(w io.Writer) error {
	return draw.Book(w, s.layOut(), "&L&8"+mark+"&R&8&P / &N")
}

// layOut fixes the columns, whose order and headers users' formulas rely on.
func (s Sheet) layOut() *sheet.Sheet {
	language, rows := text.Language(s.Language), s.Rows
	say := language.Say
	roles := [...]sheet.Role{Failing: sheet.Bad, Waiting: sheet.Marked, Sound: sheet.Good, Foreign: sheet.Body}
	names := layout.Texts(say("Workbook", "Книга"), func(i int) string { return rows[i].Name })
	// A link's URL travels through the layout in place of a sheet's name.
	names.Link = func(i int) model.Cell { return model.Cell{Sheet: rows[i].Link} }
	page := &layout.Page{
		Name: say("Report", "Отчёт"), Language: language, Title: s.Title, Subtitle: s.Subtitle, Note: s.Note, Freeze: true,
		Tables: []*layout.Table{{Len: len(rows), Columns: []*layout.Column{
			names,
			{Head: say("Status", "Состояние"), Value: func(i int) layout.Value { return layout.Text(rows[i].Status).As(roles[rows[i].Tone]) }},
			layout.Texts(say("Result", "Итог"), func(i int) string { return rows[i].Result }),
			layout.Texts(say("Goal", "Цель"), func(i int) string { return goalName(rows[i].Goal, language) }),
			layout.Numbers(say("Objective", "Значение цели"), layout.Amounts, func(i int) float64 { return rows[i].Objective }),
			layout.Texts(say("Cell", "Ячейка"), func(i int) string { return rows[i].Problem.Cell.String() }),
			{Head: say("First problem", "Первое замечание"), Kind: layout.Sentences, Value: func(i int) layout.Value { return layout.Text(rows[i].Problem.Message) }},
			{Head: say("Change", "Изменение"), Kind: layout.Amounts, Value: func(i int) layout.Value {
				if rows[i].Difference == nil {
					return layout.Value{}
				}
				return layout.Number(*rows[i].Difference)
			}},
			layout.Texts(say("Main cause", "Главная причина"), func(i int) string { return rows[i].Cause }),
		}}},
	}
	page.Place(func(_ sheet.ID, wanted string) string { return wanted })
	return page.Sheets()[0] // a million rows, of which the failures come first
}

func goalName(goal model.Goal, language text.Language) string {
	for _, choice := range schema.Goal.Choices {
		if choice.Name.English == string(goal) {
			return language.Say(choice.Name.English, choice.Name.Russian)
		}
	}
	return ""
}
