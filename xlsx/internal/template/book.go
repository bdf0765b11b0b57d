// Package template draws new workbooks with excelize, from the declarations of
// package schema: instructions, a hint on each header, drop-down lists and checks.
package template

import (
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
func (b *book) translator() func(string) string {
	russian := map[string]string{}
	learn := func(fields []*schema.Field) {
		for _, f := range fields {
			russian[f.Name.English] = f.Name.Russian
			for _, choice := range f.Choices {
				russian[choice.Name.English] = choice.Name.Russian
			}
		}
	}
	learn(b.kind.allSettings())
	for _, t := range b.kind.tabs() {
		russian[t.Name.English] = t.Name.Russian
		learn(t.columns)
	}
	for line := range strings.Lines(b.kind.example.russian) {
		english, translation, _ := strings.Cut(strings.TrimSpace(line), " = ")
		russian[english] = translation
	}
	return func(word string) string {
		if translation, known := russian[word]; known {
			return b.language.Say(word, translation)
		}
		return word
	}
}
