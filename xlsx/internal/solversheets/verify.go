package solversheets

import (
	"math"
	"strings"

	"kantor/internal/solvermodel"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
	"kantor/xlsx/internal/solverread"
)

// Saved is the result sheets of a workbook as they are now.
type Saved struct {
	Namer sheet.Namer
	// Read is nil for a name that is not one of them, or a sheet that cannot be read.
	Read func(name string) *grid.Grid
}

func (s Saved) cell(at model.Cell) grid.Cell { return s.Read(at.Sheet).Row(at.Row).Cell(at.Column) }

// number is NaN for a cell that holds none.
func (s Saved) number(at model.Cell) float64 {
	if c := s.cell(at); c.Kind == grid.Number {
		return c.Number
	}
	return math.NaN()
}

// noteRow is where a page has its Note.
const noteRow = 3

// Verify reads a model's plan and prices from its sheet, and checks them against the model as it is now.
// The result has the status passed unless one of its problems is an error. Nothing is solved.
func Verify(m *solvermodel.Model, saved Saved, passed model.Status) *solvermodel.Result {
	r := m.Unsolved(passed)
	if !m.Valid() {
		return r
	}
	page := newModelPage(&solvermodel.Result{Model: m, Plan: &solvermodel.Plan{Prices: []float64{}}}, Options{Language: m.Language})
	page.Place(saved.Namer)
	v := verifier{page, saved, r}
	v.check()
	if model.HasError(r.Problems) {
		r.Status = model.Failed
	}
	return r
}

type verifier struct {
	*modelPage
	Saved
	outcome *solvermodel.Result
}

func (v verifier) report(severity model.Severity, at model.Cell, message string) {
	v.outcome.Problems = append(v.outcome.Problems, model.Problem{Severity: severity, Cell: at, Message: message})
}

func (v verifier) check() {
	home := model.Cell{Sheet: v.SheetName()}
	switch {
	case v.Read(home.Sheet) == nil:
		v.report(model.Error, model.Cell{Sheet: v.Sheet}, v.say("This sheet's model has no results. Solve the workbook first.", "Для модели этого листа нет результатов. Сначала выполните расчёт."))
		return
	case !strings.Contains(v.cell(model.Cell{Sheet: home.Sheet, Row: noteRow, Column: 1}).Text, solverread.Fingerprint(v.Model, false)):
		v.report(model.Error, model.Cell{Sheet: v.Sheet}, v.say("This sheet's model or its inputs have changed since it was solved. Solve again.",
			"Модель этого листа или её исходные данные изменились после расчёта. Повторите расчёт."))
		return
	}
	plan := make([]float64, len(v.Variables))
	for j := range plan {
		plan[j] = v.number(v.variableCell(j))
		if math.IsNaN(plan[j]) {
			v.report(model.Error, home, v.say("The results hold no plan for this model, or a part of it is missing.", "В результатах нет плана для этой модели, или часть его пропала."))
			return
		}
	}
	const mostListed = 20
	broken := v.Breaches(plan)
	for _, breach := range broken[:min(len(broken), mostListed)] {
		v.report(model.Error, breach.Cell, v.say("The plan in the results breaks {0}.", "План в результатах нарушает {0}.", breach.Rule))
	}
	shown := v.facts.Cell(v.facts.Columns[1], objectiveRow)
	if v.Goal != solvermodel.AnyPlan && !v.Gives(plan, v.number(shown)) {
		v.report(model.Error, shown, v.say("This is not the objective that the plan gives, which is {0}.", "План даёт другое значение цели: {0}.",
			v.Language.Number(layout.Tidy(v.At(plan).Objective))))
	}
	if broken == nil {
		v.checkProof(plan)
	}
}

func (v verifier) checkProof(plan []float64) {
	prices, priced := make([]float64, len(v.Constraints)), v.Priced()
	for i := 0; i < len(prices) && priced; i++ {
		prices[i] = v.number(v.constraints.Cell(v.prices, i))
		priced = !math.IsNaN(prices[i])
	}
	if limit := unproven(v.Model, priced); limit != "" {
		v.report(model.Warning, model.Cell{Sheet: v.SheetName()}, v.say("The plan keeps every constraint.", "План выполняет все ограничения.")+" "+limit)
	}
	if !priced {
		return
	}
	if at, disproved := v.Disproof(plan, prices); disproved {
		v.report(model.Error, at, v.say("At this cell the shadow prices fail to prove that the plan is the best.", "В этой ячейке теневые цены не доказывают, что план наилучший."))
	}
}
