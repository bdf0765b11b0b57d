package splice

import (
	"archive/zip"
	"bytes"
	"io"

	"kantor/xlsx/internal/ooxml"
	"kantor/xlsx/internal/ooxml/markup"
)

func blankSheet(dialect ooxml.Dialect) string {
	return `<worksheet xmlns="` + dialect.Main + `"><sheetData/></worksheet>`
}

// NewWorkbook is a file with one empty sheet.
func NewWorkbook(sheetName string) ([]byte, error) {
	const packageSchemas = "http://schemas.openxmlformats.org/package/2006/"
	d := ooxml.Transitional
	link := func(id, kind, target string) string {
		return `<Relationship Id="` + id + `" Type="` + d.Relations + "/" + kind + `" Target="` + target + `"/>`
	}
	list := func(links string) string {
		return `<Relationships xmlns="` + packageSchemas + `relationships">` + links + `</Relationships>`
	}
	parts := [][2]string{
		{ooxml.ContentTypes, `<Types xmlns="` + packageSchemas + `content-types">` +
			`<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="application/xml"/>` +
			`<Override PartName="/xl/workbook.xml" ContentType="` + officeType + `spreadsheetml.sheet.main+xml"/>` +
			`<Override PartName="/xl/styles.xml" ContentType="` + stylesPart.contentType + `"/>` +
			`<Override PartName="/xl/worksheets/sheet1.xml" ContentType="` + worksheetPart.contentType + `"/></Types>`},
		{"_rels/.rels", list(link("rId1", "officeDocument", "xl/workbook.xml"))},
		{"xl/workbook.xml", `<workbook xmlns="` + d.Main + `" xmlns:r="` + d.Relations + `"><bookViews><workbookView/></bookViews>` +
			`<sheets><sheet name="` + markup.Escape(sheetName) + `" sheetId="1" r:id="rId1"/></sheets></workbook>`},
		{"xl/_rels/workbook.xml.rels", list(link("rId1", "worksheet", "worksheets/sheet1.xml") + link("rId2", "styles", "styles.xml"))},
		// Some programs look for the styles under this name only. The Typist adds the first entries of each list.
		{"xl/styles.xml", `<styleSheet xmlns="` + d.Main + `"><fonts count="1"><font><sz val="11"/><name val="Calibri"/></font></fonts>` +
			`<cellStyles count="1"><cellStyle name="Normal" xfId="0" builtinId="0"/></cellStyles></styleSheet>`},
		{"xl/worksheets/sheet1.xml", blankSheet(d)},
	}
	var file bytes.Buffer
	w := zip.NewWriter(&file)
	for _, part := range parts {
		to, err := w.Create(part[0])
		if err != nil {
			return nil, err
		}
		_, err = io.WriteString(to, markup.Declaration+part[1])
		if err != nil {
			return nil, err
		}
	}
	err := w.Close()
	return file.Bytes(), err
}
