package template

import (
	"bytes"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"kantor/internal/text"
	"kantor/xlsx/internal/schema"
)

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func draw(t *testing.T, k *Kind, language text.Language, withExample bool) *excelize.File {
	t.Helper()
	var data bytes.Buffer
	if err := k.Write(&data, language, withExample); err != nil {
		t.Fatal(err)
	}
	f := must(excelize.OpenReader(&data))
	t.Cleanup(func() { f.Close() })
	return f
}

func forEachEmpty(t *testing.T, test func(t *testing.T, k *Kind, language text.Language, f *excelize.File)) {
	for _, k := range Kinds {
		for _, language := range []text.Language{text.English, text.Russian} {
			t.Run(k.Name+"-"+string(language), func(t *testing.T) { test(t, k, language, draw(t, k, language, false)) })
		}
	}
}

// ruleAt is the validation whose range starts at a cell, or an empty one.
func ruleAt(f *excelize.File, sheet, cell string) *excelize.DataValidation {
	for _, rule := range must(f.GetDataValidations(sheet)) {
		if first, _, _ := strings.Cut(rule.Sqref, ":"); first == cell {
			return rule
		}
	}
	return &excelize.DataValidation{}
}

func TestEveryHeaderHasItsHintAndEveryFigureItsCheck(t *testing.T) {
	forEachEmpty(t, func(t *testing.T, k *Kind, language text.Language, f *excelize.File) {
		for _, sheet := range k.tabs() {
			name := sheet.Name.In(language)
			for i, field := range sheet.columns {
				if got := must(f.GetCellValue(name, letter(i)+"1")); got != field.Name.In(language) {
					t.Errorf("%s: header %q, want %q", name, got, field.Name.In(language))
				}
				if prompt := ruleAt(f, name, letter(i)+"1").Prompt; prompt == nil || !strings.HasPrefix(*prompt, field.Hint.In(language)) {
					t.Errorf("%s!%s1 has no hint", name, letter(i))
				}
				rule := ruleAt(f, name, letter(i)+"2")
				if checked := rule.Type == "decimal" || rule.Type == "whole"; checked != (field.Kind.Numeric() && field.Kind != schema.Duration) {
					t.Errorf("%s!%s2 has a check of type %q", name, letter(i), rule.Type)
				}
			}
		}
	})
}

// Excel calls a file corrupt if a validation passes these lengths.
func TestValidationsFitExcelsLimits(t *testing.T) {
	forEachEmpty(t, func(t *testing.T, _ *Kind, _ text.Language, f *excelize.File) {
		for _, sheet := range f.GetSheetList() {
			for _, rule := range must(f.GetDataValidations(sheet)) {
				for _, limit := range []struct {
					text *string
					most int
				}{{rule.PromptTitle, 32}, {rule.ErrorTitle, 32}, {rule.Prompt, 255}, {rule.Error, 225}, {&rule.Formula1, 255}} {
					if limit.text != nil && utf8.RuneCountInString(*limit.text) > limit.most {
						t.Errorf("%s!%s: %q is longer than %d", sheet, rule.Sqref, *limit.text, limit.most)
					}
				}
			}
		}
	})
}

func TestListsOfNamesAreDefined(t *testing.T) {
	forEachEmpty(t, func(t *testing.T, k *Kind, language text.Language, f *excelize.File) {
		defined := map[string]string{}
		for _, name := range f.GetDefinedName() {
			defined[name.Name] = name.RefersTo
		}
		for _, sheet := range k.tabs() {
			for i, field := range sheet.columns {
				from, _ := k.source(sheet.Sheet, field)
				if from.sheet == nil {
					continue
				}
				list := ruleAt(f, sheet.Name.In(language), letter(i)+"2").Formula1
				if !strings.Contains(defined[list], "'"+from.sheet.Name.In(language)+"'!") {
					t.Errorf("%s of %s lists %q, which is %q", field.Name.English, sheet.Name.English, list, defined[list])
				}
			}
		}
	})
}

func TestFormatVersionIsRecorded(t *testing.T) {
	forEachEmpty(t, func(t *testing.T, _ *Kind, language text.Language, f *excelize.File) {
		rows := must(f.GetRows(schema.Settings.Name.In(language)))
		if !slices.ContainsFunc(rows, func(row []string) bool {
			return row[0] == schema.FormatVersion.Name.In(language) && row[1] == strconv.Itoa(schema.Format)
		}) {
			t.Errorf("no format version in %q", rows)
		}
	})
}

func TestEveryTabHasTheColumnsThatItsSheetRequires(t *testing.T) {
	for _, k := range Kinds {
		for _, tab := range k.tabs() {
			for _, field := range tab.Columns {
				if field.Required && !slices.Contains(tab.columns, field) {
					t.Errorf("%s: %s lacks %s", k.Name, tab.Name.English, field.Name.English)
				}
			}
		}
	}
}

func TestAKindShowsOnlyTheColumnsThatItNames(t *testing.T) {
	k := &Kind{required: []tab{show(schema.Demand, "Product", "Price")}, optional: []tab{settings}, lists: structure.lists}
	f := draw(t, k, text.English, false)
	if got := must(f.GetRows("Demand")); !slices.Equal(got[0], []string{"Product", "Price"}) || len(f.GetSheetList()) != 3 {
		t.Errorf("the sheets are %q, with the header %q", f.GetSheetList(), got)
	}
	if list := ruleAt(f, "Demand", "A2").Formula1; list != "" {
		t.Errorf("the list %s is drawn from a sheet that is not there", list)
	}
}

func TestRussianExamplesHaveNoEnglish(t *testing.T) {
	latin, program := regexp.MustCompile(`[A-Za-z]`), strings.NewReplacer("Kantor", "", "kantor.exe", "", "kantor solve", "", "kantor roll", "", "kantor import", "", ".csv", "", ".xlsx", "")
	for _, k := range Kinds {
		f := draw(t, k, text.Russian, true)
		for _, sheet := range f.GetSheetList() {
			for _, cell := range slices.Concat(append(must(f.GetRows(sheet)), []string{sheet})...) {
				if latin.MatchString(program.Replace(cell)) {
					t.Errorf("%s, sheet %s: %q", k.Name, sheet, cell)
				}
			}
		}
	}
}
