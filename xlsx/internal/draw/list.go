package draw

import (
	"fmt"

	"kantor/xlsx/internal/ooxml/markup"
	"kantor/xlsx/internal/sheet"
)

// List is the part of an Excel table, whose name and id must be unique in the workbook. Its cells bring their own look.
func (p *Pen) List(list sheet.List, name string, id int) []byte {
	cells := appendArea(nil, list.Area)
	b := fmt.Appendf(nil, `%s<table xmlns="%s" id="%d" name="%s" displayName="%[4]s" ref="%s" totalsRowShown="0"><autoFilter ref="%[5]s"/><tableColumns count="%d">`,
		markup.Declaration, p.Dialect.Main, id, markup.Escape(name), cells, len(list.Heads))
	for i, head := range list.Heads {
		b = fmt.Appendf(b, `<tableColumn id="%d" name="%s"/>`, i+1, markup.Escape(head))
	}
	return append(b, "</tableColumns></table>"...)
}

func appendListLinks(b []byte, links []string) []byte {
	if len(links) == 0 {
		return b
	}
	b = fmt.Appendf(b, `<tableParts count="%d">`, len(links))
	for _, link := range links {
		b = fmt.Appendf(b, `<tablePart r:id="%s"/>`, markup.Escape(link))
	}
	return append(b, "</tableParts>"...)
}
