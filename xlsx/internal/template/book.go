// Package template draws new workbooks with excelize, from the declarations of
// package schema: instructions, a hint on each header, drop-down lists and checks.
package template

import (
	"cmp"
	"errors"
	"io"
	"strings"

	"github.com/xuri/excelize/v2"

	"kantor/internal/fill"
	"kantor/internal/text"
	"kantor/xlsx/internal/schema"
)

// A book is a template being drawn. The first error is kept until the end.
type book struct {
	file     *excelize.File
	kind     *Kind
	language text.Language
	err      error
}

// Write draws the template, empty or with the kind's example.
func (k *Kind) Write(w io.Writer, language text.Language, withExample bool) error {
	b := &book{file: excelize.NewFile(), kind: k, language: language}
	b.drawInstructions(withExample)
	for i, t := range k.tabs() {
		b.drawTable(t, i < len(k.required))
	}
	b.drawSettings()
	b.defineLists()
	if withExample {
		b.keep(fill.Tables(b.file, k.example.tables, b.translator()))
	}
	b.keep(b.file.SetDocProps(&excelize.DocProperties{Creator: "Kantor"}))
	if b.err == nil {
		b.err = fill.Write(w, b.file)
	}
	return errors.Join(b.err, b.file.Close())
}

func (b *book) keep(err error) {
	if b.err == nil {
		b.err = err
	}
}

func (b *book) name(term schema.Term) string { return term.Name.In(b.language) }

// translator puts the words of the example, Kantor's and its own, into the book's language.
func (b *book) translator() fill.Translator {
	// A word is keyed by its sheet, and by "" for wherever else it is named, as on Scenarios.
	russian := map[[2]string]string{}
	learn := func(sheet string, words schema.Words) {
		russian[[2]string{sheet, words.English}], russian[[2]string{"", words.English}] = words.Russian, words.Russian
	}
	learnFields := func(sheet *schema.Sheet, fields []*schema.Field) {
		for _, f := range fields {
			learn(sheet.Name.English, f.Name)
			for _, choice := range f.Choices {
				learn(sheet.Name.English, choice.Name)
			}
		}
	}
	learnFields(schema.Settings, b.kind.allSettings())
	for _, t := range b.kind.tabs() {
		learn("", t.Name)
		learnFields(t.Sheet, t.columns)
	}
	for line := range strings.Lines(b.kind.example.russian) {
		english, translation, _ := strings.Cut(strings.TrimSpace(line), " = ")
		learn("", schema.Words{English: english, Russian: translation})
	}
	return func(sheet, word string) string {
		return b.language.Say(word, cmp.Or(russian[[2]string{sheet, word}], russian[[2]string{"", word}], word))
	}
}
