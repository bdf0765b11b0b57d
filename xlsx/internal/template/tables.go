package template

import (
	"slices"
	"strconv"
	"unicode/utf8"

	"github.com/xuri/excelize/v2"

	"kantor/internal/fill"
	"kantor/xlsx/internal/schema"
)

const (
	paleInk  = "D9E2F3"
	noteGrey = "595959"
	// Widths of columns, in digits.
	nameWidth, shortNameWidth, figureWidth, noteWidth = 28, 20, 12, 78
	// percent has Excel take 15, typed into a cell, as 15%.
	percent = "0.0#%"
	// shortDate is the built-in format that follows the user's own system.
	shortDate = 14
	// goodEnough ends a search long before a proof would, with a plan that no office could tell from the best.
	goodEnough = 0.001
)

func letter(column int) string { return string(rune('A' + column)) }

// drawTable adds a sheet with its header in the first row.
func (b *book) drawTable(t tab, required bool) {
	sheet, name := t.Sheet, b.name(t.Term)
	_, err := b.file.NewSheet(name)
	b.keep(err)
	total := 0.0
	for i, field := range t.columns {
		width := b.width(sheet, field)
		total += width
		switch field.Kind {
		case schema.Share:
			b.keep(b.file.SetColStyle(name, letter(i), b.style(excelize.Style{CustomNumFmt: new(percent)})))
		case schema.Date:
			b.keep(b.file.SetColStyle(name, letter(i), b.style(excelize.Style{NumFmt: shortDate})))
		case schema.Duration:
			b.keep(b.file.SetColStyle(name, letter(i), b.style(excelize.Style{Alignment: &excelize.Alignment{Horizontal: "right"}})))
		default:
		}
		b.drawColumn(name, letter(i), b.name(field.Term), width, alignment(sheet, field), field.Required || slices.Contains(t.needed, field))
		b.validate(name, letter(i)+"1", b.prompt(field))
		if rule := b.columnRule(sheet, field); rule != nil {
			b.validate(name, letter(i)+"2:"+letter(i)+strconv.Itoa(excelize.TotalRows), rule)
		}
	}
	b.keep(b.file.SetRowHeight(name, 1, 22))
	b.keep(b.file.SetPanes(name, &excelize.Panes{
		Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft",
		Selection: []excelize.Selection{{Pane: "bottomLeft", ActiveCell: "A2", SQRef: "A2"}},
	}))
	b.keep(fill.FitToPaper(b.file, name, total))
	b.keep(b.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: name, RefersTo: "'" + name + "'!$1:$1"}))
	if required {
		b.keep(b.file.SetSheetProps(name, &excelize.SheetPropsOptions{TabColorRGB: new("FF" + fill.Ink)}))
	}
}

func (b *book) width(sheet *schema.Sheet, field *schema.Field) float64 {
	// A bold Cyrillic letter is about a fifth wider than a digit.
	header := 1.2*float64(utf8.RuneCountInString(b.name(field.Term))) + 3
	switch {
	case field.Names == schema.PeriodNames:
		return max(header, figureWidth)
	case field.Names == schema.SiteNames, field.Names == schema.SupplierNames, field.Names == schema.StepNames, field.Names == schema.RouteNames,
		field.Names == schema.CustomerNames:
		return max(header, shortNameWidth)
	case field.Kind == schema.Name, sheet == schema.Settings:
		return nameWidth
	case field.Kind == schema.Choice, field.Kind == schema.Label && sheet == schema.Scenarios:
		return max(header, 22)
	}
	return max(header, figureWidth)
}

// alignment keeps a text clear of the figures on its left.
func alignment(sheet *schema.Sheet, field *schema.Field) excelize.Alignment {
	if field.Kind.Numeric() || field.Kind == schema.Date || field.Kind == schema.Varied && sheet != schema.Settings {
		return excelize.Alignment{Horizontal: "right", Vertical: "center"}
	}
	return excelize.Alignment{Horizontal: "left", Vertical: "center", Indent: 1}
}

func (b *book) drawColumn(sheet, column, header string, width float64, alignment excelize.Alignment, required bool) {
	// Figures keep the general alignment, so that one typed as text stands out.
	if alignment.Horizontal == "left" {
		b.keep(b.file.SetColStyle(sheet, column, b.style(excelize.Style{Alignment: &excelize.Alignment{Horizontal: "left", Indent: 1}})))
	}
	b.keep(b.file.SetColWidth(sheet, column, column, width))
	ink, paper := fill.Ink, paleInk
	if required {
		ink, paper = "FFFFFF", fill.Ink
	}
	b.put(sheet, column+"1", header, excelize.Style{
		Font:      &excelize.Font{Family: "Calibri", Size: 11, Bold: true, Color: ink},
		Fill:      excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{paper}},
		Alignment: &alignment,
	})
}

// drawSettings gives each setting a row, with its hint in a column of notes.
func (b *book) drawSettings() {
	sheet := b.name(schema.Settings.Term)
	left := alignment(schema.Settings, schema.Title)
	wrapped := left
	wrapped.WrapText = true
	line := []excelize.Border{{Type: "bottom", Style: 1, Color: paleInk}}
	b.drawColumn(sheet, "C", b.language.Say("Note", "Примечание"), noteWidth, left, false)
	b.keep(b.file.SetColWidth(sheet, "A", "A", nameWidth+4))
	b.keep(fill.FitToPaper(b.file, sheet, 2*nameWidth+noteWidth))
	for i, setting := range b.kind.allSettings() {
		row, note := strconv.Itoa(i+2), b.hint(setting)
		b.keep(b.file.SetRowHeight(sheet, i+2, fill.Height(note, noteWidth)))
		b.put(sheet, "A"+row, b.name(setting.Term), excelize.Style{Alignment: &left, Border: line})
		b.put(sheet, "C"+row, note, excelize.Style{Alignment: &wrapped, Border: line, Font: &excelize.Font{Family: "Calibri", Size: 10, Color: noteGrey}})

		value := excelize.Style{Alignment: &left, Border: line}
		if setting.Kind == schema.Share {
			value.CustomNumFmt = new(percent)
		}
		b.keep(b.file.SetCellStyle(sheet, "B"+row, "B"+row, b.style(value)))
		if rule := b.valueRule(setting); rule != nil {
			b.validate(sheet, "B"+row, rule)
		}
		switch setting {
		case schema.FormatVersion:
			b.keep(b.file.SetCellInt(sheet, "B"+row, schema.Format))
		case schema.GoodEnough:
			b.keep(b.file.SetCellFloat(sheet, "B"+row, goodEnough, -1, 64))
		}
	}
}

// hint says what to type in a field, and what a blank means.
func (b *book) hint(field *schema.Field) string {
	hint := field.Hint.In(b.language)
	if blank := field.Blank.In(b.language); blank != "" && field != schema.FormatVersion {
		hint += b.language.Say("\nIf blank, {0}.", "\nЕсли пусто — {0}.", blank)
	}
	return hint
}

func (b *book) style(style excelize.Style) int {
	id, err := b.file.NewStyle(&style)
	b.keep(err)
	return id
}

func (b *book) put(sheet, address, content string, style excelize.Style) {
	b.keep(b.file.SetCellStr(sheet, address, content))
	b.keep(b.file.SetCellStyle(sheet, address, address, b.style(style)))
}
