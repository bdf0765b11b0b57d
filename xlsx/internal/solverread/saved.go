// Package solverread finds the models that Excel's Solver has saved in a workbook, and reads them.
//
// A model is a set of hidden names that are local to a sheet: solver_adj has the variables,
// solver_opt the objective, and solver_lhs1, solver_rel1 and solver_rhs1 the first constraint.
package solverread

import (
	"math"
	"strconv"
	"strings"
	"unicode"

	"kantor/internal/solvermodel"
	"kantor/internal/text"
	"kantor/xlsx/internal/formula"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/symbolic"
)

const namePrefix = "solver_"

// saved is one model's names, without their prefix, and their formulas.
type saved struct {
	sheet string
	names map[string]string
}

// find lists the models in the order of their tabs.
func find(file *ooxml.Package) []saved {
	bySheet := map[string]map[string]string{}
	for _, defined := range file.DefinedNames() {
		if name, is := strings.CutPrefix(strings.ToLower(defined.Name), namePrefix); is {
			if bySheet[defined.Sheet] == nil {
				bySheet[defined.Sheet] = map[string]string{}
			}
			bySheet[defined.Sheet][name] = strings.TrimPrefix(strings.TrimSpace(defined.Formula), "=")
		}
	}
	// Some programs make the names the whole workbook's. The model then belongs with its variables.
	if tree, err := formula.Parse(bySheet[""]["adj"]); err == nil {
		for len(tree.Args) > 0 {
			tree = tree.Args[0]
		}
		if bySheet[tree.Sheet]["adj"] == "" {
			bySheet[tree.Sheet] = bySheet[""]
		}
	}
	var models []saved
	for _, sheet := range file.Names() {
		if bySheet[sheet]["adj"] != "" {
			models = append(models, saved{sheet, bySheet[sheet]})
		}
	}
	return models
}

// Present reports whether a workbook has a saved model. It reads no sheet.
func Present(file *ooxml.Package) bool { return len(find(file)) > 0 }

// Models reads every saved model. A fault of one is among its own Problems.
func Models(file *ooxml.Package, language text.Language) []*solvermodel.Model {
	book := symbolic.NewBook(file)
	var models []*solvermodel.Model
	for _, s := range find(file) {
		r := reading{saved: s, file: file, book: book, Model: &solvermodel.Model{Sheet: s.sheet, Language: language}}
		r.Objective.Saved, r.faults.Language = math.NaN(), language
		r.read(len(models))
		models = append(models, r.Model)
	}
	return models
}

// Language is Russian if most of the letters on the first model's sheet are Cyrillic.
func Language(file *ooxml.Package) text.Language {
	const mostRows = 1000
	lead := 0
	count := func(s string) {
		for _, r := range s {
			if unicode.Is(unicode.Cyrillic, r) {
				lead++
			} else if unicode.IsLetter(r) {
				lead--
			}
		}
	}
	if models := find(file); len(models) > 0 {
		count(models[0].sheet)
		if g, err := file.Grid(models[0].sheet); err == nil {
			for _, row := range g.Rows[:min(len(g.Rows), mostRows)] {
				for _, cell := range row.Cells {
					count(cell.Text)
				}
			}
		}
	}
	if lead > 0 {
		return text.Russian
	}
	return text.English
}

// setting is a name that holds a number. One that holds anything else is a fault.
func (r *reading) setting(name string, fallback float64) float64 {
	written := r.names[name]
	if written == "" {
		return fallback
	}
	v, err := strconv.ParseFloat(strings.Trim(written, `"`), 64)
	if err != nil || math.IsNaN(v) || math.IsInf(v, 0) {
		r.damaged(name)
		return fallback
	}
	return v
}

func (r *reading) damaged(name string) {
	r.faults.Error(r.home(), "The saved model is damaged: its hidden name {0} is missing or makes no sense. Open Solver, check the model and save the workbook.",
		"Сохранённая модель повреждена: скрытое имя {0} отсутствует или не имеет смысла. Откройте «Поиск решения», проверьте модель и сохраните книгу.", namePrefix+name)
}
