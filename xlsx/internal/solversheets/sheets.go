// Package solversheets words the results of saved Solver models as sheets: a list of the
// models, a sheet for each, and one audit for all. It also checks such sheets as they were saved.
package solversheets

import (
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"
	"time"

	"kantor/internal/solvermodel"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/sheet"
)

// The kinds of sheet. Each model's own starts like the first, and ends in a digest of its sheet's name.
const (
	Overview sheet.Kind = "Solver"
	audit    sheet.Kind = "SolverAudit"
)

func kindOf(m *solvermodel.Model) sheet.Kind {
	sum := sha256.Sum256([]byte(m.Sheet))
	return Overview + sheet.Kind(fmt.Sprintf("%X", sum[:4]))
}

// Has reports whether sheets of a kind are this package's.
func Has(kind sheet.Kind) bool { return strings.HasPrefix(string(kind), string(Overview)) }

// Options say where and when the sheets are written.
type Options struct {
	Language text.Language
	Namer    sheet.Namer
	// Existing are the result sheets that the workbook already has.
	Existing []sheet.ID
	Version  string
	Time     time.Time
	// Manual says that the workbook is calculated only on request.
	Manual bool
}

// Build gives the sheets in tab order. They read from the results as they are drawn.
// The only error is a *solvermodel.FailedAudit.
func Build(results []*solvermodel.Result, options Options) ([]*sheet.Sheet, error) {
	l := options.Language
	overview := &layout.Page{
		Kind: Overview, Name: l.Say("Result Solver", "Результат Поиск решения"), Language: l,
		Title: l.Say("Solver models", "Модели «Поиска решения»"), Note: report.Stamp(l, options.Version, options.Time),
	}
	audits := newAuditPage(options)
	pages, models := []*layout.Page{overview}, make([]*modelPage, len(results))
	for i, r := range results {
		models[i] = newModelPage(r, options)
		audits.add(models[i])
		if i < solvermodel.MaxModels {
			pages = append(pages, models[i].Page)
		}
	}
	overview.Tables = []*layout.Table{overviewTable(l, models)}
	if audits.models != nil {
		pages = append(pages, audits.Page)
	}
	for _, page := range pages {
		page.Place(options.Namer)
	}
	failed := audits.fill()
	if failed != nil {
		return nil, &solvermodel.FailedAudit{Results: failed}
	}
	var sheets []*sheet.Sheet
	for _, page := range pages {
		sheets = append(sheets, page.Sheets()...)
	}
	return append(sheets, emptied(options, sheets, l.Say(
		"The present models give nothing to show on this sheet.", "Для нынешних моделей на этом листе показывать нечего."))...), nil
}

// Unasked stands in for the sheets of an earlier run, when this one has left the models alone.
func Unasked(options Options) []*sheet.Sheet {
	return emptied(options, nil, options.Language.Say(
		"The last run solved no Solver model. If the workbook has some besides Kantor's own tables, run with --solver-models.",
		"При последнем запуске модели «Поиска решения» не решались. Если они есть в книге наряду с таблицами Kantor, задайте ключ --solver-models."))
}

// emptied makes the sheets that have lost their content say so. To delete them would break the user's formulas.
func emptied(options Options, filled []*sheet.Sheet, note string) (sheets []*sheet.Sheet) {
	for _, id := range options.Existing {
		if Has(id.Kind) && !slices.ContainsFunc(filled, func(s *sheet.Sheet) bool { return s.ID == id }) {
			page := &layout.Page{Kind: id.Kind, First: id.Page, Language: options.Language, Title: options.Namer(id, ""), Note: note}
			page.Place(options.Namer)
			sheets = append(sheets, page.Sheets()...)
		}
	}
	return sheets
}

func overviewTable(l text.Language, models []*modelPage) *layout.Table {
	names := layout.Texts(l.Say("Model on sheet", "Модель на листе"), func(i int) string { return models[i].Sheet })
	names.Link = func(i int) model.Cell {
		if i >= solvermodel.MaxModels {
			return model.Cell{}
		}
		return model.Cell{Sheet: models[i].SheetName()}
	}
	return &layout.Table{
		Note: l.Say("Click a name for that model's results.", "Щёлкните название, чтобы перейти к результатам модели."),
		Len:  len(models),
		Columns: []*layout.Column{
			names,
			{Head: l.Say("Verdict", "Вывод"), Value: func(i int) layout.Value { return models[i].status() }},
			{Head: l.Say("Best objective", "Лучшее значение цели"), Kind: layout.Amounts, Value: func(i int) layout.Value { return models[i].best() }},
			{Head: l.Say("Saved objective", "Сохранённое значение"), Kind: layout.Amounts, Value: func(i int) layout.Value { return amount(models[i].Objective.Saved) }},
			{
				Head: l.Say("Audit", "Проверка"), Verdict: true, Centred: true,
				Value: func(i int) layout.Value { return models[i].audit.verdict() }, Formula: func(i int) string { return models[i].audit.reference() },
			},
			layout.Remarks(l.Say("Remark", "Примечание"), func(i int) string { return models[i].gist() }),
		},
	}
}

// amount is a number in a column whose rows have different units.
func amount(v float64) layout.Value { return layout.Number(v).Like(layout.Amounts) }
