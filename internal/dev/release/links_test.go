package main

import (
	"fmt"
	"os"
	"path"
	"regexp"
	"slices"
	"strings"
	"testing"

	"kantor/internal/dev/testenv"
)

var (
	code        = regexp.MustCompile("(?s)```.*?```")
	link        = regexp.MustCompile(`\]\(([^)\s]+)\)`)
	heading     = regexp.MustCompile(`(?m)^#+ (.+?)\r?$`)
	punctuation = regexp.MustCompile(`[^\pL\pN _-]`)
)

// anchors are the names that GitHub gives a page's headings.
func anchors(page string) (names []string) {
	for _, found := range heading.FindAllStringSubmatch(page, -1) {
		names = append(names, strings.ReplaceAll(punctuation.ReplaceAllString(strings.ToLower(found[1]), ""), " ", "-"))
	}
	return names
}

// linkFaults lists the relative links that lead to none of the files or to no heading, and the pages that the README leaves out.
func linkFaults(files []file) (faults []string) {
	texts := map[string]string{}
	for _, f := range files {
		texts[f.name] = code.ReplaceAllString(string(f.content), "")
	}
	for _, f := range files {
		if path.Ext(f.name) != ".md" {
			continue
		}
		if f.name != "README.md" && !strings.Contains(texts["README.md"], "]("+f.name+")") {
			faults = append(faults, "README.md does not list "+f.name)
		}
		for _, found := range link.FindAllStringSubmatch(texts[f.name], -1) {
			if strings.Contains(found[1], "://") {
				continue
			}
			relative, anchor, _ := strings.Cut(found[1], "#")
			target := f.name
			if relative != "" {
				target = path.Join(path.Dir(f.name), relative)
			}
			if text, there := texts[target]; !there || anchor != "" && !slices.Contains(anchors(text), anchor) {
				faults = append(faults, fmt.Sprintf("%s has a dead link to %s", f.name, found[1]))
			}
		}
	}
	return faults
}

// The links are held to what an archive has, so they hold both there and in the repository.
func TestLinksOfTheManual(t *testing.T) {
	files, err := handouts(os.DirFS(testenv.Root(t)))
	must(t, err)
	for _, fault := range linkFaults(files) {
		t.Error(fault)
	}
}

func TestDeadLinksAreFound(t *testing.T) {
	got := linkFaults([]file{
		{name: "README.md", content: []byte("# Top\n[a](docs/a.md) [b](docs/b.md) [Go](https://go.dev)")},
		{name: "docs/a.md", content: []byte("## Шаг 1, first\n[up](../README.md#top) [here](#шаг-1-first) [gone](#top)")},
		{name: "docs/c.md"},
	})
	want := []string{"README.md has a dead link to docs/b.md", "docs/a.md has a dead link to #top", "README.md does not list docs/c.md"}
	if !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
