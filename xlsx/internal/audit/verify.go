package audit

import (
	"slices"
	"strconv"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/audit/checks"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/read"
	"kantor/xlsx/internal/sheet"
)

// mostNamed is the most faults of one kind on one sheet that are named one by one.
const mostNamed = 10

// Saved is a result sheet in a workbook. The sheets are read one at a time,
// since those of a large plan would not fit in memory together.
type Saved struct {
	Name string
	// Read's error is fit to show to the user.
	Read func() (*grid.Grid, error)
}

// verifier holds a saved workbook while it is checked.
type verifier struct {
	text.Language
	reading  read.Reading
	results  map[sheet.ID]Saved
	problems []model.Problem

	// record stands at recordAt on recordSheet.
	record      *record
	recordAt    model.Cell
	recordSheet *grid.Grid

	// plant is nil if the inputs have changed. Otherwise shown gathers the plan's figures.
	plant *model.Plant
	shown figures
	// readsFail says that the sheet's own verdict was last saved as FAIL.
	readsFail bool
}

// Verify tells, without solving, whether a workbook's result sheets follow from
// its inputs. Errors name the inputs that were changed, the results that were
// edited and the rules that the plan breaks. A warning says what is left unproven.
func Verify(reading read.Reading, results map[sheet.ID]Saved) []model.Problem {
	v := &verifier{Language: text.Language(reading.Input.Language), reading: reading, results: results}
	v.verify()
	if v.readsFail && !model.HasError(v.problems) {
		v.explainFail()
	}
	return v.problems
}

func (v *verifier) verify() {
	if !v.findRecord() {
		return
	}
	if v.checkInputs() {
		v.resolve()
	}
	v.checkResults()
	if v.plant != nil {
		v.checkPlan()
	}
}

func (v *verifier) fail(at model.Cell, message string) {
	v.problems = append(v.problems, model.Problem{Severity: model.Error, Cell: at, Message: message})
}

func (v *verifier) warn(at model.Cell, message string) {
	v.problems = append(v.problems, model.Problem{Severity: model.Warning, Cell: at, Message: message})
}

// read is a result sheet, or nil if it cannot be read.
func (v *verifier) read(s Saved) *grid.Grid {
	if s.Name == v.recordAt.Sheet {
		return v.recordSheet
	}
	g, err := s.Read()
	if err != nil {
		v.fail(model.Cell{Sheet: s.Name}, err.Error())
	}
	return g
}

func (v *verifier) findRecord() bool {
	for id := (sheet.ID{Kind: sheet.Audit}); v.results[id].Read != nil && v.recordAt.Row == 0; id.Page++ {
		v.recordSheet = v.read(v.results[id])
		if v.recordSheet == nil {
			return false
		}
		v.record, v.recordAt = findRecord(v.recordSheet)
	}
	switch {
	case len(v.results) == 0:
		v.fail(model.Cell{}, v.Say(
			"The workbook has no results to verify. Solve it first.",
			"В книге нет результатов для проверки. Сначала выполните расчёт."))
	case v.recordAt.Row == 0:
		v.fail(model.Cell{}, v.Say(
			"The workbook has no audited plan: either the last run found none, or the audit sheet or its record was deleted. Solve the workbook again.",
			"В книге нет проверенного плана: либо последний расчёт не нашёл плана, либо удалён лист проверки или запись на нём. Повторите расчёт."))
	case v.record == nil:
		v.failRecord()
	case v.record.Format > format:
		v.fail(v.recordAt, v.Say("A newer Kantor wrote these results. Verify them with that release, or solve the workbook again.",
			"Эти результаты записала более новая версия Kantor. Проверьте их той версией или повторите расчёт."))
	}
	return v.problems == nil
}

func (v *verifier) failRecord() {
	v.fail(v.recordAt, v.Say("The record of the run is damaged, so the results cannot be verified. Solve the workbook again.",
		"Запись о расчёте повреждена, поэтому проверить результаты нельзя. Повторите расчёт."))
}

// checkInputs reports whether the inputs are still those of the plan. While the
// fingerprint holds, their cells may have been moved or retyped.
func (v *verifier) checkInputs() (current bool) {
	faults := slices.DeleteFunc(slices.Clone(v.reading.Problems), func(p model.Problem) bool { return p.Severity != model.Error })
	if v.reading.Fingerprint == v.record.Fingerprint && len(faults) == 0 {
		return true
	}
	outdated := v.Say(" The results are out of date: solve the workbook again.", " Результаты устарели: повторите расчёт.")
	for i := range v.record.Inputs {
		s := &v.record.Inputs[i]
		at := slices.IndexFunc(v.reading.Tables, func(t read.Table) bool { return t.Grid.Name == s.Name })
		if at < 0 {
			v.fail(model.Cell{Sheet: s.Name}, v.Say(
				"This input sheet was deleted or renamed after the run.",
				"Этот лист исходных данных удалён или переименован после расчёта.")+outdated)
			continue
		}
		v.nameEdits(s.editsOf(v.reading.Tables[at]), outdated, [...]string{
			changed: v.Say("This input was changed after the run.", "Эта ячейка исходных данных изменена после расчёта."),
			cleared: v.Say("This input was cleared after the run.", "Эта ячейка исходных данных очищена после расчёта."),
			added:   v.Say("This input was added after the run.", "Эта ячейка исходных данных заполнена после расчёта."),
			several: v.Say(
				"Several inputs of this row were changed after the run.",
				"В этой строке после расчёта изменено несколько ячеек исходных данных."),
		})
	}
	for _, t := range v.reading.Tables {
		if !slices.ContainsFunc(v.record.Inputs, func(s inputSeal) bool { return s.Name == t.Grid.Name }) {
			v.fail(model.Cell{Sheet: t.Grid.Name}, v.Say(
				"This input sheet was added after the run.",
				"Этот лист исходных данных добавлен после расчёта.")+outdated)
		}
	}
	v.problems = append(v.problems, faults...)
	if v.problems != nil {
		return false
	}
	v.warn(model.Cell{}, v.Say(
		"No changed input cell was found, yet the inputs' fingerprint differs: a merge or a number format has changed, or another release reads them differently. The plan is checked against the inputs as they read now. Solve again to renew the other results.",
		"Изменённых ячеек исходных данных не найдено, но их отпечаток другой: изменилось объединение ячеек или формат чисел либо другая версия программы читает их иначе. План проверен по нынешним данным. Чтобы обновить остальные результаты, повторите расчёт."))
	return true
}

func (v *verifier) checkResults() {
	advice := v.Say(" Undo that, or solve the workbook again.", " Отмените правку или повторите расчёт.")
	for i := range v.record.Results {
		s := &v.record.Results[i]
		id := sheet.ID(s.Sheet)
		saved, present := v.results[id]
		if !present {
			v.fail(model.Cell{Sheet: s.Name}, v.Say("This result sheet was deleted.", "Этот лист результатов удалён.")+advice)
			continue
		}
		g := v.read(saved)
		if g == nil {
			continue
		}
		figures := v.shown.collector(v.record.Places, id)
		for _, row := range g.Rows {
			figures.collect(row)
		}
		if id == (sheet.ID{Kind: sheet.Audit}) {
			v.readsFail = cellAt(g, verdictCell).Text == checks.Fail
		}
		v.nameEdits(v.record.editsOf(i, g), advice, [...]string{
			changed: v.Say("This result was edited after Kantor wrote it.", "Этот результат изменён после того, как Kantor его записал."),
			cleared: v.Say("This result was cleared after Kantor wrote it.", "Этот результат стёрт после того, как Kantor его записал."),
			added: v.Say(
				"This cell was filled in among the results, where Kantor left it blank.",
				"Эта ячейка среди результатов заполнена, хотя Kantor оставил её пустой."),
			several: v.Say(
				"Several results of this row were edited after Kantor wrote them.",
				"В этой строке изменено несколько результатов после того, как Kantor их записал."),
		})
	}
}

// nameEdits reports the first edits of one sheet, and counts the rest.
func (v *verifier) nameEdits(edits []edit, advice string, wordings [differences]string) {
	for _, e := range edits[:min(len(edits), mostNamed)] {
		v.fail(e.cell, wordings[e.difference]+advice)
	}
	if rest := len(edits) - mostNamed; rest > 0 {
		v.fail(model.Cell{Sheet: edits[0].cell.Sheet}, v.Say(
			"More rows of this sheet differ: {0}. Rows may have been put in, taken out or sorted.",
			"На этом листе отличаются и другие строки: {0}. Возможно, строки вставлены, удалены или отсортированы.", strconv.Itoa(rest)))
	}
}

func (v *verifier) verdictAt() model.Cell {
	at := verdictCell
	at.Sheet = v.results[sheet.ID{Kind: sheet.Audit}].Name
	return at
}

// explainFail accounts for a FAIL on the sheet of a workbook that has passed.
func (v *verifier) explainFail() {
	v.warn(v.verdictAt(), v.Say(
		"The sheet reads FAIL although the results follow from the inputs: cells were retyped or moved without a change of meaning, or the audit's own formulas were edited. Solve the workbook again to renew it.",
		"На листе стоит FAIL, хотя результаты следуют из исходных данных: ячейки введены заново или перемещены без изменения смысла либо изменены формулы на листе проверки. Повторите расчёт, чтобы обновить лист."))
}
