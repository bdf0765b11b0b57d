package template

import (
	"slices"

	"kantor/xlsx/internal/schema"
)

// Kind is one template. It names the sheets, columns and settings that it shows,
// so that what the format gains appears only in the kinds that ask for it.
type Kind struct {
	// Name is what a user asks for, and Question what the filled workbook answers.
	Name     string
	Question schema.Words

	title schema.Words
	// required tabs must be filled in, and optional ones may stay empty. One of them is Settings.
	required, optional []tab
	// settings are those beyond the ones that every workbook has.
	settings []*schema.Field
	// lists says where the drop-down lists take a sort of name from, unless from its usual source.
	lists map[schema.Names]source
	// offers gives single columns a list of their own, or with the zero source none.
	offers map[*schema.Field]source
	// afterwards is what the instructions say of the time after the first plan.
	afterwards []schema.Words
	// terms are the words that the instructions explain.
	terms   []term
	example example
}

// A tab is an input sheet with some of its columns. Those that name a row come first.
type tab struct {
	*schema.Sheet
	columns []*schema.Field
	// needed are columns that the format lets the sheet lack, but the kind cannot do without.
	needed []*schema.Field
	// advice follows the sheet's hint in the instructions.
	advice schema.Words
}

// show declares a tab by the English names of its columns.
func show(sheet *schema.Sheet, columns ...string) tab {
	return tab{Sheet: sheet, columns: fields(sheet, columns...)}
}

func (t tab) with(columns ...string) tab {
	t.columns = slices.Concat(t.columns, fields(t.Sheet, columns...))
	return t
}

func (t tab) needing(columns ...string) tab {
	t.needed = fields(t.Sheet, columns...)
	return t
}

func (t tab) advising(english, russian string) tab {
	t.advice = schema.Words{English: english, Russian: russian}
	return t
}

func fields(sheet *schema.Sheet, names ...string) []*schema.Field {
	found := make([]*schema.Field, len(names))
	for i, name := range names {
		found[i] = sheet.Column(name)
	}
	return found
}

// tabs are in the order to fill them in.
func (k *Kind) tabs() []tab { return slices.Concat(k.required, k.optional) }

// letterOf is where the kind shows a column, or "" if it does not.
func (k *Kind) letterOf(sheet *schema.Sheet, column *schema.Field) string {
	for _, t := range k.tabs() {
		if i := slices.Index(t.columns, column); t.Sheet == sheet && i >= 0 {
			return letter(i)
		}
	}
	return ""
}

// allSettings are the rows of the kind's Settings.
func (k *Kind) allSettings() []*schema.Field {
	return slices.Concat([]*schema.Field{schema.Title, schema.Currency}, k.settings, []*schema.Field{schema.Language, schema.DecimalMark, schema.FormatVersion})
}
