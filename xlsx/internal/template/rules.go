package template

import (
	"cmp"
	"fmt"

	"github.com/xuri/excelize/v2"

	"kantor/xlsx/internal/schema"
)

// A source is a column whose names a drop-down list offers.
type source struct {
	// list is the defined name that follows the column as it grows.
	list   string
	sheet  *schema.Sheet
	column *schema.Field
}

func listOf(list string, sheet *schema.Sheet, name string) source {
	return source{list, sheet, sheet.Column(name)}
}

var (
	costMethods      = listOf("KantorMethods", schema.Cost, "Method")
	yieldProducts    = listOf("KantorProducts", schema.Yield, "Product")
	demandProducts   = listOf("KantorDemand", schema.Demand, "Product")
	rateMachines     = listOf("KantorMachines", schema.Rates, "Machine")
	rateJobs         = listOf("KantorJobs", schema.Rates, "Job")
	scenarioNames    = listOf("KantorScenarios", schema.Scenarios, "Scenario")
	periodNames      = listOf("KantorPeriods", schema.Periods, "Period")
	blendIngredients = listOf("KantorIngredients", schema.Blends, "Ingredient")
	blendNames       = listOf("KantorBlends", schema.Blends, "Blend")
	listedProducts   = listOf("KantorItems", schema.Products, "Product")
	parents          = listOf("KantorParents", schema.BOM, "Parent")
	specProperties   = listOf("KantorProperties", schema.Specs, "Property")
)

// usualSources give the lists for which a kind names no other.
var usualSources = map[schema.Names]source{
	schema.MethodNames: costMethods, schema.MachineNames: rateMachines, schema.ScenarioNames: scenarioNames, schema.PeriodNames: periodNames,
}

// below is a formula for the filled cells under a header. It hangs on the
// header, so that it outlives the deletion of any row of the table.
func below(header, column string) string {
	return fmt.Sprintf("OFFSET(%s,1,0,MAX(1,COUNTA(%s)-1),1)", header, column)
}

// defineLists names the sources that the kind's columns use.
func (b *book) defineLists() {
	defined := map[source]bool{{}: true}
	for _, t := range b.kind.tabs() {
		for _, field := range t.columns {
			if s, _ := b.kind.source(t.Sheet, field); !defined[s] {
				defined[s] = true
				letter := b.kind.letterOf(s.sheet, s.column)
				column := fmt.Sprintf("'%s'!$%s", b.name(s.sheet.Term), letter)
				b.keep(b.file.SetDefinedName(&excelize.DefinedName{Name: s.list, RefersTo: below(column+"$1", column+":$"+letter)}))
			}
		}
	}
}

// source is where the names for a column come from, and whether a name that is
// not there is likely to be a slip. The zero source means that there is no list.
func (k *Kind) source(sheet *schema.Sheet, field *schema.Field) (from source, closed bool) {
	if own, given := k.offers[field]; given {
		return own, false
	}
	from = cmp.Or(k.lists[field.Names], usualSources[field.Names])
	switch field.Names {
	case schema.MethodNames, schema.PeriodNames:
		if sheet == from.sheet {
			return source{}, false
		}
		closed = true
	case schema.MachineNames:
		closed = sheet == schema.DraftHours
	case schema.JobNames:
		closed = sheet != schema.Rates || from == demandProducts
		if sheet != schema.Rates {
			from = rateJobs
		}
	default:
	}
	if k.letterOf(from.sheet, from.column) == "" {
		return source{}, false
	}
	return from, closed
}

// columnRule is the validation of a column's cells, or nil.
func (b *book) columnRule(sheet *schema.Sheet, field *schema.Field) *excelize.DataValidation {
	if rule := b.changeRule(field); rule != nil {
		return rule
	}
	from, closed := b.kind.source(sheet, field)
	if from.sheet == nil {
		return b.valueRule(field)
	}
	rule := offer(from.list)
	if closed {
		rule.SetError(excelize.DataValidationErrorStyleWarning, b.name(field.Term), b.language.Say(
			"The {0} sheet does not have this name. Pick one from the list, or add it there too.",
			"На листе «{0}» нет такого названия. Выберите из списка или добавьте его и туда.", b.name(from.sheet.Term)))
	}
	return rule
}

// offer is a drop-down list of a formula's cells, which lets other texts be typed too.
func offer(formula string) *excelize.DataValidation {
	rule := excelize.NewDataValidation(true)
	rule.SetSqrefDropList(formula)
	return rule
}

// changeRule is the list for a column of Scenarios: the sheets, and then the
// names, items and columns of the sheet that the row has picked.
func (b *book) changeRule(field *schema.Field) *excelize.DataValidation {
	sheetCell := "$" + b.kind.letterOf(schema.Scenarios, schema.ChangeSheet) + "2"
	// excelize puts this formula into the XML as it is.
	picked := func(cells string) string { return `INDIRECT("'"&amp;` + sheetCell + `&amp;"'!` + cells + `")` }
	switch field {
	case schema.ChangeSheet:
		var sheets []*schema.Term
		for _, t := range b.kind.tabs() {
			if t.Sheet != schema.Scenarios && t.Sheet != schema.Actuals {
				sheets = append(sheets, &t.Term)
			}
		}
		return b.oneOf(field, sheets)
	case schema.ChangeName:
		return offer(below(picked("A1"), picked("A:A")))
	case schema.ChangeItem:
		return offer(below(picked("B1"), picked("B:B")))
	case schema.ChangeColumn:
		return offer(fmt.Sprintf("OFFSET(%s,0,1,1,COUNTA(%s)-1)", picked("A1"), picked("1:1")))
	}
	return nil
}

func (b *book) oneOf(field *schema.Field, choices []*schema.Term) *excelize.DataValidation {
	var names []string
	for _, choice := range choices {
		names = append(names, b.name(*choice))
	}
	rule := excelize.NewDataValidation(true)
	b.keep(rule.SetDropList(names))
	rule.SetError(excelize.DataValidationErrorStyleWarning, b.name(field.Term), b.language.Say("Pick one from the list.", "Выберите значение из списка."))
	return rule
}

// valueRule is the validation of a figure or a choice, and nil for other fields.
func (b *book) valueRule(field *schema.Field) *excelize.DataValidation {
	if field.Kind == schema.Choice {
		return b.oneOf(field, field.Choices)
	}
	// A duration may have its unit in the cell.
	if !field.Kind.Numeric() || field.Kind == schema.Duration {
		return nil
	}
	say := b.language.Say
	rule, style := excelize.NewDataValidation(true), excelize.DataValidationErrorStyleStop
	rule.Type, rule.Operator, rule.Formula1 = "decimal", "greaterThanOrEqual", "0"
	message := say("Type a number, 0 or more, or leave the cell blank.", "Введите число не меньше 0 или оставьте ячейку пустой.")
	switch {
	case field.Signed:
		rule.Formula1 = "-1E+300"
		message = say("Type a number, or leave the cell blank.", "Введите число или оставьте ячейку пустой.")
	case field.Kind == schema.Whole:
		rule.Type = "whole"
		message = say("Type a whole number, 0 or more, or leave the cell blank.", "Введите целое число не меньше 0 или оставьте ячейку пустой.")
	case field.Kind == schema.Share:
		rule.Operator, rule.Formula2, style = "between", "1", excelize.DataValidationErrorStyleWarning
		message = say("This is a share, usually from 0% to 100%.", "Это доля, обычно от 0% до 100%.")
	}
	rule.SetError(style, b.name(field.Term), message)
	return rule
}

// prompt has a cell show the field's hint while it is selected.
func (b *book) prompt(field *schema.Field) *excelize.DataValidation {
	rule := excelize.NewDataValidation(true)
	rule.SetInput(b.name(field.Term), b.hint(field))
	return rule
}

func (b *book) validate(sheet, cells string, rule *excelize.DataValidation) {
	rule.Sqref = cells
	b.keep(b.file.AddDataValidation(sheet, rule))
}
