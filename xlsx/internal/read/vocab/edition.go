package vocab

import (
	"slices"
	"sync"

	"kantor/xlsx/internal/schema"
)

// A workbook of format 1 may have a sheet called Stock or a column called Period of
// its own. So each format has its own vocabulary, in which later terms do not exist.

// Edition is all the terms that one format has.
type Edition struct {
	Format           int
	Sheets, Settings *Vocabulary
	Columns          map[*schema.Sheet]*Vocabulary
	Choices          map[*schema.Field]*Vocabulary
}

// Editions has the terms of each format, from the first.
var Editions = func() (all [schema.Format]func() *Edition) {
	for i := range all {
		all[i] = sync.OnceValue(func() *Edition { return newEdition(i + 1) })
	}
	return all
}()

// First also serves to tell headers from names, so that no later term takes a name away from a user.
func First() *Edition { return Editions[0]() }

// Latest has the terms of the present format.
func Latest() *Edition { return Editions[schema.Format-1]() }

func newEdition(format int) *Edition {
	e := &Edition{
		Format: format, Settings: fieldVocabulary(schema.AllSettings, format),
		Columns: map[*schema.Sheet]*Vocabulary{}, Choices: map[*schema.Field]*Vocabulary{},
	}
	sheets, fields := make([]*schema.Term, len(schema.Sheets)), slices.Clone(schema.AllSettings)
	for i, sheet := range schema.Sheets {
		if sheet.Since > format {
			e.Columns[sheet] = newVocabulary(nil)
			continue
		}
		sheets[i], fields = &sheet.Term, append(fields, sheet.Columns...)
		e.Columns[sheet] = fieldVocabulary(sheet.Columns, format)
	}
	e.Sheets = newVocabulary(sheets)
	for _, f := range fields {
		if f.Kind == schema.Choice {
			e.Choices[f] = newVocabulary(f.Choices)
		}
	}
	return e
}
