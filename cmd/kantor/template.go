package main

import (
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strings"

	"github.com/urfave/cli/v2"

	"kantor/cmd/kantor/internal/console"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx"
)

var templateKinds = func() (names []string) {
	for _, kind := range xlsx.TemplateKinds() {
		names = append(names, string(kind))
	}
	return names
}()

// listKinds has a line for each kind of template, with the question that it answers.
func listKinds(language model.Language) string {
	var list strings.Builder
	for _, kind := range xlsx.TemplateKinds() {
		fmt.Fprintf(&list, "%-11s %s\n", kind, kind.Question(language))
	}
	return list.String()
}

func templateCommand() *cli.Command {
	return &cli.Command{
		Name:      "template",
		Usage:     "make a new workbook to fill in",
		UsageText: "kantor template [options] KIND FILE.xlsx",
		Description: "Choose the KIND by the question that you have:\n\n" + listKinds(model.English) + `
A file that is already there is never overwritten.

Examples:
   kantor template structure plan.xlsx
   kantor template --example --lang ru shop цех.xlsx`,
		Flags: []cli.Flag{
			switchFlag("example", "fill the sheets with a small example"),
			languageFlag("the `LANGUAGE` of the sheets: en or ru"),
		},
		Action: runTemplate,
	}
}

func runTemplate(c *cli.Context) error {
	kind, file := c.Args().Get(0), c.Args().Get(1)
	language, kinds := model.Language(c.String("lang")), strings.Join(templateKinds, ", ")
	switch {
	case c.NArg() == 0:
		_, err := fmt.Fprintf(c.App.Writer, "%s\n%s\n", listKinds(language), text.Language(language).Say(
			"Make one with:  kantor template KIND FILE.xlsx\nAdd --example to have it filled with a small case.",
			"Создать книгу:  kantor template --lang ru ВИД ФАЙЛ.xlsx\nС ключом --example в ней будет небольшой пример."))
		return err
	case c.NArg() != 2:
		return usageError(c, "name a kind (%s) and a file.", kinds)
	case !slices.Contains(templateKinds, kind):
		return usageError(c, "there is no kind %q: choose from %s.%s", kind, kinds, didYouMean(kind, templateKinds))
	case !isXLSX(file):
		return usageError(c, "the file's name must end in .xlsx.")
	}
	template := xlsx.Template{Kind: xlsx.TemplateKind(kind), Language: language, Example: c.Bool("example")}
	if err := safefile.Create(file, func(w io.Writer) error { return xlsx.WriteTemplate(w, template) }); err != nil {
		return err
	}
	say := text.Language(language).Say
	next := say("Fill it in, save it and close it, then run", "Заполните её, сохраните и закройте, затем выполните")
	if template.Example {
		next = say("Solve it with", "Чтобы рассчитать план, выполните")
	}
	name := console.Safe(file)
	if strings.Contains(name, " ") {
		name = `"` + name + `"`
	}
	_, err := fmt.Fprintf(c.App.Writer, "%s %s:\n  kantor solve %s\n", say("Made {0}.", "Создана книга {0}.", name), next, name)
	return err
}

func isXLSX(file string) bool { return strings.EqualFold(filepath.Ext(file), ".xlsx") }
