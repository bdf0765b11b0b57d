// Package amend changes the user's own sheets, for the two commands that are asked to: import and roll.
// It leaves no formula with a value from before the change, and reads the new file back before anyone else gets it.
package amend

import (
	"math"
	"slices"
	"strings"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/splice"
	"kantor/xlsx/internal/symbolic"
)

// Apply is the workbook with an amendment. Its warning tells of formulas that could not be worked out.
func Apply(file *ooxml.Package, a splice.Amendment, l text.Language) (data []byte, warnings []model.Problem, err error) {
	data, err = splice.Amend(file, a)
	if err != nil {
		return nil, nil, err
	}
	fresh, err := readBack(data, a)
	if err != nil {
		return nil, nil, err
	}
	// Nothing could refer to a sheet that is new.
	var changed []string
	for _, name := range file.Names() {
		replaced := slices.ContainsFunc(a.Tables, func(t splice.Table) bool { return t.Name == name })
		if replaced || slices.ContainsFunc(a.Entries, func(e splice.Entry) bool { return e.At.Sheet == name }) {
			changed = append(changed, name)
		}
	}
	if len(changed) == 0 {
		return data, nil, nil
	}
	values, warnings, err := recalculate(fresh, changed, l)
	if err != nil || len(values) == 0 {
		return data, warnings, err
	}
	recalculated := splice.Amendment{Entries: values}
	data, err = splice.Amend(fresh, recalculated)
	if err == nil {
		_, err = readBack(data, recalculated)
	}
	return data, warnings, err
}

// readBack opens a new file as the next run will, and wants each table in it as it was given.
func readBack(data []byte, a splice.Amendment) (*ooxml.Package, error) {
	fresh, err := ooxml.Open(data)
	if err != nil {
		return nil, err
	}
	for _, t := range a.Tables {
		g, err := fresh.Grid(t.Name)
		if err != nil {
			return nil, err
		}
		if !splice.Same(g, t.Grid) {
			return nil, ooxml.Fault(
				"The sheet \"{0}\" did not read back as it was written, so nothing was changed. The workbook may have as many fonts or number formats as Excel allows; if not, please report this.",
				"Лист «{0}» прочитался не так, как был записан, поэтому ничего не изменено. Возможно, в книге предельное для Excel число шрифтов или форматов чисел; если нет, сообщите об ошибке.", t.Name)
		}
	}
	for i, e := range a.Entries {
		if i > 0 && e.At.Sheet == a.Entries[i-1].At.Sheet {
			continue
		}
		if _, err := fresh.Grid(e.At.Sheet); err != nil {
			return nil, err
		}
	}
	_, err = fresh.Styles()
	return fresh, err
}

// recalculate gives the new value of each of the user's formulas that depends on the changed sheets. One that cannot
// be worked out loses its saved value, so that neither Kantor nor any other program can take the old one for true.
func recalculate(file *ooxml.Package, changed []string, l text.Language) (values []splice.Entry, warnings []model.Problem, err error) {
	record, err := splice.ReadRecord(file)
	if err != nil {
		return nil, nil, err
	}
	owned, calculator := record.Owned(file), symbolic.NewCalculatorAfter(file, l, changed)
	var first *model.Problem
	lost := 0
	for _, s := range file.Sheets {
		if !s.Worksheet || slices.ContainsFunc(owned, func(o splice.Owned) bool { return o.Name == s.Name }) {
			continue
		}
		saved, err := file.Grid(s.Name)
		if err != nil {
			return nil, nil, err
		}
		for at := range calculator.Formulas(s.Name) {
			was := saved.Row(at.Row).Cell(at.Column)
			if was.Kind == grid.Uncalculated {
				continue
			}
			value, problem := calculator.Value(at)
			if problem != nil {
				value = grid.Cell{Kind: grid.Uncalculated}
				lost++
				if first == nil {
					first = &model.Problem{Severity: model.Warning, Cell: at, Message: problem.Message}
				}
			}
			if !sameValue(was, value, file.Calculation().Epoch) {
				values = append(values, splice.Entry{At: at, Value: value, Calculated: true})
			}
		}
	}
	if first != nil {
		first.Message = l.Say(
			"Formulas that may depend on the new cells and could not be worked out: {0}, starting with this one. They have no value until the workbook is opened in Excel and saved. {1}",
			"Формул, которые могут зависеть от новых ячеек и которые не удалось вычислить: {0}, начиная с этой. Значений у них не будет, пока книгу не откроют в Excel и не сохранят. {1}",
			l.Number(float64(lost)), first.Message)
		warnings = append(warnings, *first)
	}
	return values, warnings, nil
}

func sameValue(saved, value grid.Cell, epoch float64) bool {
	// lastDigits is the difference that the order of adding up can make.
	const lastDigits = 1e-14
	if saved.Kind == grid.Date {
		saved.Number -= epoch
	}
	isNumber := func(c grid.Cell) bool { return c.Kind == grid.Number || c.Kind == grid.Date || c.Kind == grid.Time }
	if isNumber(saved) && isNumber(value) {
		return math.Abs(saved.Number-value.Number) <= lastDigits*math.Abs(value.Number)
	}
	return saved.Kind == value.Kind && saved.Text == value.Text && saved.Number == value.Number
}

// SameName compares the names of tabs as Excel does.
func SameName(a, b string) bool {
	dotless := strings.NewReplacer("ё", "е", "Ё", "Е")
	return strings.EqualFold(dotless.Replace(a), dotless.Replace(b))
}

// Unedited reports whether an import or a roll has filled a sheet, and nobody has changed it since.
func Unedited(file *ooxml.Package, g *grid.Grid) (record splice.Import, unedited bool) {
	for _, record := range splice.Filled(file) {
		if record.Sheet == g.Name {
			return record, record.Matches(g)
		}
	}
	return record, false
}
