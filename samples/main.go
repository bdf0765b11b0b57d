// Command samples writes the sample workbooks and the templates. From the
// repository's top folder:
//
//	go generate ./samples
package main

//go:generate go run -C .. ./samples

import (
	"bytes"
	"fmt"
	"io"
	"os"
	"path/filepath"

	"kantor/model"
	"kantor/xlsx"
)

// A workbook is a file of this folder, or an extract for one, and the code that writes it.
type workbook struct {
	path  string
	write func(io.Writer) error
}

func samples() []sample {
	return []sample{acids, refinery, desks, plywood(), nightTrap, nightTrapDraft, pumps, wholeUnits, fewestWorkers, scenarios, acidYears(), alloy, depots}
}

func templates() []xlsx.Template {
	var all []xlsx.Template
	for _, kind := range xlsx.TemplateKinds() {
		for _, language := range []model.Language{model.English, model.Russian} {
			all = append(all, xlsx.Template{Kind: kind, Language: language}, xlsx.Template{Kind: kind, Language: language, Example: true})
		}
	}
	return all
}

// templatePath is such as "templates/shop-example-ru.xlsx".
func templatePath(t xlsx.Template) string {
	name := string(t.Kind)
	if t.Example {
		name += "-example"
	}
	if t.Language != model.English {
		name += "-" + string(t.Language)
	}
	return filepath.Join("templates", name+".xlsx")
}

func workbooks() []workbook {
	var all []workbook
	for _, s := range samples() {
		all = append(all, workbook{s.name + ".xlsx", s.write})
	}
	all = append(all, workbook{filepath.Join("solver", "bakery.xlsx"), writeBakery})
	all = append(all, monthlyFiles()...)
	for _, t := range templates() {
		all = append(all, workbook{templatePath(t), func(w io.Writer) error { return xlsx.WriteTemplate(w, t) }})
	}
	return all
}

func main() {
	for _, w := range workbooks() {
		if err := w.save("samples"); err != nil {
			fmt.Fprintf(os.Stderr, "%s: %v\nRun it from the repository's top folder.\n", w.path, err)
			os.Exit(1)
		}
	}
}

func (w workbook) save(dir string) error {
	var data bytes.Buffer
	if err := w.write(&data); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(filepath.Join(dir, w.path)), 0o755); err != nil {
		return err
	}
	return os.WriteFile(filepath.Join(dir, w.path), data.Bytes(), 0o644)
}
