package ooxml

// Calculation is the settings of a workbook that change what its formulas give.
type Calculation struct {
	// Manual says that formulas are worked out only on request, even when the file is opened.
	Manual bool
	// Pending says that the saved values may be out of date: the file asks to be calculated when it is
	// opened, or no spreadsheet program has saved it.
	Pending bool
	// AsDisplayed says that every number is rounded to the digits that its format shows.
	AsDisplayed bool
	// Epoch is what a Grid has added to each date: the days from the usual system's start to the workbook's.
	Epoch float64
}

// Calculation reads the settings from the workbook part.
func (p *Package) Calculation() Calculation {
	settings := p.Book.Child("calcPr")
	c := Calculation{
		Manual:      settings.Attr("calcMode") == "manual",
		Pending:     settings.Flag("fullCalcOnLoad") || p.Book.Child("fileVersion") == nil,
		AsDisplayed: settings.Attr("fullPrecision") != "" && !settings.Flag("fullPrecision"),
	}
	if p.Book.Child("workbookPr").Flag("date1904") {
		c.Epoch = days1904
	}
	return c
}
