package xlsx

import (
	"cmp"
	"fmt"
	"io"

	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/template"
)

// TemplateKind is the question that a template asks.
type TemplateKind string

// The kinds of template.
const (
	// StructureTemplate has methods and products.
	StructureTemplate TemplateKind = "structure"
	// ShopTemplate has machines and shifts.
	ShopTemplate TemplateKind = "shop"
	// PlantTemplate has both.
	PlantTemplate TemplateKind = "plant"
	// YearTemplate has periods, stock and capacity that lasts.
	YearTemplate TemplateKind = "year"
	// BlendTemplate has recipes to find, within a specification.
	BlendTemplate TemplateKind = "blend"
	// NetworkTemplate has sites and the routes between them.
	NetworkTemplate TemplateKind = "network"
	// MonthlyTemplate has a bill of materials, orders, lead times and the sheets that Roll fills.
	MonthlyTemplate TemplateKind = "monthly"
)

// TemplateKinds lists the kinds, from the simplest.
func TemplateKinds() []TemplateKind {
	kinds := make([]TemplateKind, len(template.Kinds))
	for i, kind := range template.Kinds {
		kinds[i] = TemplateKind(kind.Name)
	}
	return kinds
}

// Question is what a workbook of this kind answers, or "" if there is no such kind.
func (k TemplateKind) Question(language model.Language) string {
	if kind := k.declared(); kind != nil {
		return kind.Question.In(text.Language(language))
	}
	return ""
}

func (k TemplateKind) declared() *template.Kind {
	for _, kind := range template.Kinds {
		if kind.Name == string(k) {
			return kind
		}
	}
	return nil
}

// Template describes a new workbook.
type Template struct {
	Kind     TemplateKind
	Language model.Language
	// Example fills the sheets with a small, made-up case that solves as it is.
	Example bool
}

// WriteTemplate writes a new workbook with instructions, a hint on each header,
// drop-down lists of the names already entered, and checks on typed numbers.
func WriteTemplate(w io.Writer, t Template) error {
	kind, language := t.Kind.declared(), cmp.Or(t.Language, model.English)
	if kind == nil || language != model.English && language != model.Russian {
		return fmt.Errorf("no template %q in the language %q: there are %v, in en and ru", t.Kind, language, TemplateKinds())
	}
	return kind.Write(w, text.Language(language), t.Example)
}
