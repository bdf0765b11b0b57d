package draw

import (
	"fmt"
	"strings"

	"kantor/internal/domain"
	"kantor/xlsx/internal/sheet"
)

// Reference names cells on a sheet, as a formula does.
func Reference(sheetName, cells string) string {
	return "'" + strings.ReplaceAll(sheetName, "'", "''") + "'!" + cells
}

func appendArea(b []byte, a sheet.Area) []byte {
	b = domain.AppendAddress(b, a.Top, a.Left)
	if a.Bottom == a.Top && a.Right == a.Left {
		return b
	}
	return domain.AppendAddress(append(b, ':'), a.Bottom, a.Right)
}

func absolute(a sheet.Area) string {
	return fmt.Sprintf("$%s$%d:$%s$%d", domain.AppendColumn(nil, a.Left), a.Top, domain.AppendColumn(nil, a.Right), a.Bottom)
}
