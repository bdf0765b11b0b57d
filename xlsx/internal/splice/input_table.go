package splice

import (
	"fmt"
	"slices"
	"strings"

	"kantor/xlsx/internal/grid"
	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
)

// refitExcelTable stretches the Excel table of a sheet over its new cells. The table keeps
// its name, so the user's formulas and pivot tables over it take in the new rows.
func (r *revision) refitExcelTable(s ooxml.Sheet, links []ooxml.Relation, t Table) error {
	cannot := ooxml.Fault(
		"The sheet \"{0}\" holds a pivot table, a query or an Excel table that cannot follow new cells. Move that to another sheet, or import into a sheet of another name.",
		"На листе «{0}» есть сводная таблица, запрос или таблица Excel, которые нельзя согласовать с новыми ячейками. Перенесите их на другой лист или импортируйте данные на лист с другим именем.", s.Name)
	var parts []string
	for _, link := range links {
		switch link.Kind {
		case "table":
			parts = append(parts, link.Part)
		case "pivotTable", "queryTable", "tableSingleCells":
			return cannot
		}
	}
	if len(parts) == 0 {
		return nil
	}
	root, err := r.Tree(parts[0])
	if err != nil {
		return err
	}
	headers, columns := t.Row(t.Header).Cells, root.Child("tableColumns")
	linked := root.Attr("tableType") != "" && root.Attr("tableType") != "worksheet"
	if len(parts) > 1 || linked || root.Int("headerRowCount", 1) != 1 || columns == nil || !canHead(headers) {
		return cannot
	}
	for _, column := range columns.All("tableColumn") {
		name := markup.Decode(column.Attr("name"))
		kept := slices.ContainsFunc(headers, func(c grid.Cell) bool { return strings.EqualFold(c.Text, name) })
		if !kept && r.refersToColumn(s, name) {
			return ooxml.Fault("A formula refers to the column \"{1}\" of the table on the sheet \"{0}\", and the new cells lack that column. Export it too, or change the formula.",
				"Формула ссылается на столбец «{1}» таблицы с листа «{0}», а в новых данных его нет. Выгрузите и его или измените формулу.", s.Name, name)
		}
	}
	// A table has at least one row under its header.
	area := areaAddress(grid.Area{Top: t.Header, Left: headers[0].Column, Bottom: max(t.corner().Row, t.Header+1), Right: headers[len(headers)-1].Column})
	editor := markup.Edit(root)
	editor.SetAttr(root, "ref", area)
	editor.SetAttr(root, "totalsRowCount", "0")
	xml := fmt.Sprintf(`<autoFilter ref="%s"/><tableColumns count="%d">`, area, len(headers))
	for i, header := range headers {
		xml += fmt.Sprintf(`<tableColumn id="%d" name="%s"/>`, i+1, markup.Escape(header.Text))
	}
	editor.Before(columns, xml+"</tableColumns>")
	for _, child := range root.Children {
		if child.Name == "autoFilter" || child.Name == "sortState" || child == columns {
			editor.Remove(child)
		}
	}
	r.save(parts[0], editor)
	return nil
}

// canHead reports whether cells are what Excel asks of a table's header: different texts of one line, side by side.
func canHead(cells []grid.Cell) bool {
	const longest = 255
	seen := map[string]bool{}
	for i, cell := range cells {
		name := strings.ToLower(cell.Text)
		if cell.Kind != grid.Text || seen[name] || cell.Column != cells[0].Column+int32(i) || strings.Contains(name, "\n") || len([]rune(name)) > longest {
			return false
		}
		seen[name] = true
	}
	return len(cells) > 0
}

// refersToColumn looks for the column's name in brackets, in the names and in the formulas of the other sheets.
func (r *revision) refersToColumn(except ooxml.Sheet, column string) bool {
	mentions := func(formula string) bool {
		return strings.Contains(strings.ToLower(formula), strings.ToLower(column)+"]")
	}
	if slices.ContainsFunc(r.DefinedNames(), func(name ooxml.DefinedName) bool { return mentions(name.Formula) }) {
		return true
	}
	for _, s := range r.Sheets {
		if !s.Worksheet || s.Name == except.Name {
			continue
		}
		formulas, err := r.FormulaSheet(s)
		if err != nil || slices.ContainsFunc(formulas.Formulas, func(f ooxml.StoredFormula) bool { return mentions(f.Text) }) {
			return true
		}
	}
	return false
}
