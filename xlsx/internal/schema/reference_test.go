package schema

import (
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"kantor/internal/dev/testenv"
)

var update = flag.Bool("update", false, "write the tables of docs/sheets.md and docs/synonyms.md from the declarations")

func kindOf(f *Field) string {
	if f.Kind == Choice {
		var values []string
		for _, term := range f.Choices {
			values = append(values, fmt.Sprintf("`%s` (%s)", term.Name.English, term.Name.Russian))
		}
		return strings.Join(values, ", ")
	}
	kind := [...]string{Name: "name", Label: "text", Number: "number", Whole: "whole number", Share: "per cent", Hours: "hours", Duration: "duration", Date: "date", Varied: "varies"}[f.Kind]
	if f.Signed {
		kind += " ±"
	}
	return kind
}

func fieldTable(title string, fields []*Field) string {
	table := "| " + title + " | Russian | Kind | Meaning | If blank |\n|---|---|---|---|---|\n"
	for _, f := range fields {
		name := f.Name.English
		if f.Required {
			name = "**" + name + "**"
		}
		table += fmt.Sprintf("| %s | %s | %s | %s | %s |\n", name, f.Name.Russian, kindOf(f), f.Hint.English, f.Blank.English)
	}
	return table
}

func sheetTables() string {
	var sections []string
	for _, s := range Sheets {
		about, columns := s.Hint.English, s.Columns
		// The columns that most sheets share are described once.
		if slices.Contains(columns, Figure) {
			columns = slices.DeleteFunc(slices.Clone(columns), func(f *Field) bool { return f == Figure || f == s.Site || f == s.Period })
			switch {
			case s.Site == nil:
				about += " A row may have a Period."
			case s.Locates:
				about += " A row may have a Period, and with sites it must have a Site."
			default:
				about += " A row may have a Period and a Site."
			}
		}
		sections = append(sections, fmt.Sprintf("### %s (%s)\n\n%s\n\n%s", s.Name.English, s.Name.Russian, about, fieldTable("Column", columns)))
	}
	return strings.Join(sections, "\n")
}

func synonymTable() string {
	table := "| For | Also |\n|---|---|\n"
	var listed []string
	add := func(place string, term *Term) {
		// Method, Machine and Job have the same synonyms on every sheet.
		if also := strings.Join(term.Also, "; "); also != "" && !slices.Contains(listed, term.Name.English+also) {
			listed = append(listed, term.Name.English+also)
			table += fmt.Sprintf("| %s%s | %s |\n", place, term.Name.English, also)
		}
	}
	addFields := func(place string, fields []*Field) {
		for _, f := range fields {
			add(place, &Term{Name: f.Name, Also: slices.Concat(f.Also, f.Later)})
			for _, term := range f.Choices {
				add(f.Name.English+" = ", term)
			}
		}
	}
	for _, s := range Sheets {
		add("The sheet ", &s.Term)
		addFields(s.Name.English+": ", s.Columns)
	}
	addFields("The setting ", AllSettings)
	return table
}

func TestTheReferencePagesFollowTheDeclarations(t *testing.T) {
	for file, tables := range map[string]map[string]string{
		"sheets.md":   {"sheets": sheetTables(), "settings": fieldTable("Setting", AllSettings)},
		"synonyms.md": {"synonyms": synonymTable()},
	} {
		path := filepath.Join(testenv.Root(t), "docs", file)
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		page := strings.ReplaceAll(string(data), "\r\n", "\n")
		want := page
		for name, table := range tables {
			begin, end := "<!-- begin: "+name+" -->\n", "<!-- end: "+name+" -->"
			before, rest, _ := strings.Cut(want, begin)
			_, after, found := strings.Cut(rest, end)
			if !found {
				t.Fatalf("%s has no place for its %s", file, name)
			}
			want = before + begin + "\n" + table + "\n" + end + after
		}
		if *update {
			if err := os.WriteFile(path, []byte(want), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if page != want {
			t.Errorf("docs/%s is out of date: run go test ./xlsx/internal/schema -update", file)
		}
	}
}

func TestEveryFieldHasHintsThatExcelCanShow(t *testing.T) {
	const longestPrompt = 255
	fields := slices.Clone(AllSettings)
	for _, s := range Sheets {
		fields = append(fields, s.Columns...)
	}
	for _, f := range fields {
		for _, words := range []string{f.Name.English, f.Name.Russian, f.Hint.English, f.Hint.Russian} {
			if n := utf8.RuneCountInString(words); n == 0 || n > longestPrompt {
				t.Errorf("%s has a text of %d characters", f.Name.English, n)
			}
		}
	}
}
