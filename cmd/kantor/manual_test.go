package main

import (
	"cmp"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"kantor/internal/dev/testenv"
)

// A lesson is what a section of a page has its reader type into dairy.xlsx before its commands, and how they end.
type lesson struct {
	typed map[string]string // by cell, as "Supply!B2"
	code  exitCode
}

// followedPages are those whose commands a reader can run as they stand, with the lessons by the number of their section.
var followedPages = map[string]map[string]lesson{
	"README.md":          nil,
	"samples/README.md":  nil,
	"docs/year.md":       nil,
	"docs/blend.md":      nil,
	"docs/network.md":    nil,
	"docs/shifts.md":     nil,
	"docs/solver.md":     nil,
	"docs/erp.md":        nil,
	"docs/monthly.md":    nil,
	"docs/monthly.ru.md": nil,
	"docs/tutorial.md": {
		"3.": {map[string]string{"Yield!A5": "Chrun"}, 1},
		"4.": {map[string]string{"Yield!A5": "Churn", "Supply!B2": "6000"}, 1},
		"5.": {map[string]string{
			"Supply!B2": "7000", "Settings!B6": "yes",
			"Scenarios!A4": "Cheap capital", "Scenarios!B4": "Settings", "Scenarios!C4": "Capital charge", "Scenarios!F4": "10%",
		}, 0},
	},
	"docs/tutorial.ru.md": {
		"3.": {map[string]string{"Выход!A5": "Маслоизготовтель"}, 1},
		"4.": {map[string]string{"Выход!A5": "Маслоизготовитель", "Ресурсы!B2": "6000"}, 1},
		"5.": {map[string]string{
			"Ресурсы!B2": "7000", "Параметры!B6": "да",
			"Сценарии!A4": "Дешёвый капитал", "Сценарии!B4": "Параметры", "Сценарии!C4": "Норматив эффективности", "Сценарии!F4": "10%",
		}, 0},
	},
}

// manualRoot is the unpacked archive that the program came in, or else the repository.
func manualRoot(t *testing.T) string {
	t.Helper()
	archive := filepath.Dir(installed)
	if _, err := os.Stat(filepath.Join(archive, "README.md")); installed != "" && err == nil {
		return archive
	}
	return testenv.Root(t)
}

func (d desk) typeLesson(l lesson) {
	d.edit("dairy.xlsx", func(book *excelize.File) (err error) {
		for place, value := range l.typed {
			sheet, cell, _ := strings.Cut(place, "!")
			err = cmp.Or(err, typeInto(book, sheet, cell, value))
		}
		return err
	})
}

// fetchSamples copies those that a command names into the folder.
func (d desk) fetchSamples(root string, args []string) {
	for _, name := range args {
		name = name[strings.Index(name, "=")+1:]
		if !strings.HasPrefix(name, "samples/") {
			continue
		}
		data, err := os.ReadFile(filepath.Join(root, name))
		path := filepath.Join(d.folder, name)
		if err := cmp.Or(err, os.MkdirAll(filepath.Dir(path), 0o700), os.WriteFile(path, data, 0o600)); err != nil {
			d.Fatal(err)
		}
	}
}

// plainly evens out spaces, and the slashes of file names.
func plainly(text string) string { return filepath.ToSlash(strings.Join(strings.Fields(text), " ")) }

// follow runs a page's indented commands in order. Any other indented line with a colon is quoted from the last answer.
func (d desk) follow(root, page string, lessons map[string]lesson) (commands int) {
	var now lesson
	var answer string
	for line := range strings.Lines(page) {
		words := strings.Fields(strings.Replace(line, "go run ./cmd/kantor", "kantor", 1))
		switch {
		case len(words) > 1 && words[0] == "##":
			if now = lessons[words[1]]; now.typed != nil {
				d.typeLesson(now)
			}
		case len(words) == 0 || !strings.HasPrefix(line, "    "):
		case words[0] == "kantor":
			d.fetchSamples(root, words)
			answer = d.kantor(now.code, words[1:]...)
			commands++
		case strings.Contains(line, ": ") && !strings.Contains(plainly(answer), plainly(line)):
			d.Errorf("the page quotes\n%sbut Kantor says\n%s", line, answer)
		}
	}
	return commands
}

func TestCommandsOfTheManual(t *testing.T) {
	root := manualRoot(t)
	for name, lessons := range followedPages {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			page, err := os.ReadFile(filepath.Join(root, name))
			if err != nil {
				t.Fatal(err)
			}
			if (desk{t, t.TempDir()}).follow(root, string(page), lessons) == 0 {
				t.Error("the page has no command")
			}
		})
	}
}
