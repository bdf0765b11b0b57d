package main

import (
	"testing"

	"kantor/internal/dev/testenv"
	"kantor/model"
	"kantor/xlsx"
)

// exampleOptima are what HiGHS finds for each example: the base, then its scenarios.
var exampleOptima = map[xlsx.TemplateKind][]float64{
	xlsx.StructureTemplate: {2968000, 3480320, 3200000},
	xlsx.ShopTemplate:      {182, 221.6},
	xlsx.PlantTemplate:     {-31732, -37636},
	xlsx.YearTemplate:      {1182259.75, 1235326.06},
	xlsx.BlendTemplate:     {183671.03, 176670.45},
	xlsx.NetworkTemplate:   {475400, 513500},
	xlsx.MonthlyTemplate:   {-475120.26, -529408.06, -416205.29},
}

func checkExample(t *testing.T, template xlsx.Template, book *xlsx.Workbook) {
	t.Helper()
	if in, _ := book.Input(); in.Language != template.Language {
		t.Errorf("the language is %q", in.Language)
	}
	result := solve(t, book)
	checkOptima(t, result, exampleOptima[template.Kind])
	withResults(t, book, result)
}

// checkOptima holds the base and then each scenario to its objective.
func checkOptima(t *testing.T, result *model.Result, want []float64) {
	t.Helper()
	if len(result.Scenarios) != len(want)-1 {
		t.Fatalf("%d scenarios were answered", len(result.Scenarios))
	}
	near(t, "the optimum", result.Plan.Objective, want[0])
	for k, scenario := range result.Scenarios {
		near(t, scenario.Name.Text, scenario.Objective, want[k+1])
	}
}

// checkEmpty wants one message, which sends the user to the first row of the first sheet after the instructions.
func checkEmpty(t *testing.T, template xlsx.Template, book *xlsx.Workbook) {
	t.Helper()
	first := spreadsheet(t, load(t, templatePath(template))).GetSheetName(1)
	_, problems := book.Input()
	if len(problems) != 1 || problems[0].Severity != model.Error || problems[0].Cell.Sheet != first || problems[0].Cell.Address() != "A2" {
		t.Errorf("want one error about %s, got %v", first, problems)
	}
}

func templatePaths() []string {
	var paths []string
	for _, template := range templates() {
		paths = append(paths, templatePath(template))
	}
	return paths
}

func checkTemplates(t *testing.T, paths []string) {
	for i, template := range templates() {
		t.Run(templatePath(template), func(t *testing.T) {
			book := open(t, load(t, paths[i]))
			if template.Example {
				checkExample(t, template, book)
			} else {
				checkEmpty(t, template, book)
			}
		})
	}
}

func TestTemplatesAsTheyAre(t *testing.T) { checkTemplates(t, templatePaths()) }

func TestTemplatesSavedByLibreOffice(t *testing.T) {
	checkTemplates(t, testenv.Resave(t, true, templatePaths()...))
}
