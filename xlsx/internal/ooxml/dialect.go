package ooxml

// Dialect is the namespaces of a file. Excel rejects a file that mixes two.
type Dialect struct {
	// Relations is also what the type of a relation starts with.
	Main, Relations, Drawing, Anchors, Chart string
	// Left and Right name the sides of a border.
	Left, Right string
}

// The dialects of ISO/IEC 29500. Excel writes Transitional unless it is told otherwise.
var (
	Transitional = Dialect{
		Main:      "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
		Relations: "http://schemas.openxmlformats.org/officeDocument/2006/relationships",
		Drawing:   "http://schemas.openxmlformats.org/drawingml/2006/main",
		Anchors:   "http://schemas.openxmlformats.org/drawingml/2006/spreadsheetDrawing",
		Chart:     "http://schemas.openxmlformats.org/drawingml/2006/chart",
		Left:      "left",
		Right:     "right",
	}
	Strict = Dialect{
		Main:      "http://purl.oclc.org/ooxml/spreadsheetml/main",
		Relations: "http://purl.oclc.org/ooxml/officeDocument/relationships",
		Drawing:   "http://purl.oclc.org/ooxml/drawingml/main",
		Anchors:   "http://purl.oclc.org/ooxml/drawingml/spreadsheetDrawing",
		Chart:     "http://purl.oclc.org/ooxml/drawingml/chart",
		Left:      "start",
		Right:     "end",
	}
)
