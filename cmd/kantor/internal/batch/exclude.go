package batch

import (
	"bytes"
	"errors"
	"io/fs"
	"path"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/bmatcuk/doublestar/v4"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
	"golang.org/x/text/unicode/norm"

	"kantor/cmd/kantor/internal/safefile"
	"kantor/internal/text"
)

// ignoreFiles list, one a line, what to leave out of their folder. Notepad adds the extension unasked.
var ignoreFiles = []string{".kantorignore", ".kantorignore.txt"}

// Exclusion leaves files and folders out of a pass.
type Exclusion struct {
	// pattern is matched against a name or, if anchored, against a path under base.
	pattern, base         string
	anchored, foldersOnly bool
}

// fold makes names compare in any letter case, with either slash, and however a Mac has spelt their accents.
func fold(name string) string {
	return norm.NFC.String(strings.ToLower(strings.ReplaceAll(name, `\`, "/")))
}

// Exclude reads a pattern for a pass over folder. It is not valid if it is blank,
// malformed, or names something outside the folder.
func Exclude(pattern, folder string) (e Exclusion, valid bool) {
	e.foldersOnly = strings.HasSuffix(fold(pattern), "/")
	if root, err := filepath.Abs(folder); err == nil && filepath.IsAbs(pattern) {
		if under, err := filepath.Rel(root, pattern); err == nil && filepath.IsLocal(under) {
			pattern = "/" + under
		} else if filepath.VolumeName(pattern) != "" {
			return e, false
		}
	}
	pattern = strings.TrimRight(fold(pattern), "/")
	e.anchored = strings.Contains(pattern, "/")
	e.pattern = strings.TrimPrefix(path.Clean(pattern), "/")
	outside := e.pattern == ".." || strings.HasPrefix(e.pattern, "../")
	return e, e.pattern != "." && e.pattern != "" && !outside && doublestar.ValidatePattern(e.pattern)
}

// excluded takes a path under the pass's folder. A name with brackets also matches as it is typed.
func excluded(exclusions []Exclusion, name string, isFolder bool) bool {
	if len(exclusions) == 0 {
		return false
	}
	name = fold(name)
	return slices.ContainsFunc(exclusions, func(e Exclusion) bool {
		subject := path.Base(name)
		if e.anchored {
			subject = strings.TrimPrefix(name, e.base)
		}
		return (isFolder || !e.foldersOnly) && (subject == e.pattern || doublestar.MatchUnvalidated(e.pattern, subject))
	})
}

// readExclusions reads the ignore files among the entries of a folder under root.
// One that cannot be understood is an error, since what it names must not be solved.
func readExclusions(root, folder string, entries []fs.DirEntry, language text.Language) (exclusions []Exclusion, err error) {
	for _, entry := range entries {
		if entry.IsDir() || !slices.Contains(ignoreFiles, strings.ToLower(entry.Name())) {
			continue
		}
		file, err := safefile.Read(filepath.Join(root, folder, entry.Name()))
		if safefile.Stalled(err) {
			return nil, err
		} else if err != nil {
			return nil, errors.New(entry.Name() + ": " + safefile.Say(err, language))
		}
		content, _, err := transform.Bytes(unicode.BOMOverride(transform.Nop), file.Data)
		if err != nil || !utf8.Valid(content) || bytes.ContainsRune(content, 0) {
			return nil, errors.New(language.Say(
				"The folder was not solved, because its {0} is not in UTF-8. Save it again in that encoding.",
				"Папка не обработана: её файл {0} сохранён не в кодировке UTF-8. Сохраните его заново в этой кодировке.", entry.Name()))
		}
		for line := range strings.Lines(string(content)) {
			if line = strings.TrimSpace(line); line == "" || line[0] == '#' {
				continue
			}
			e, valid := Exclude(line, filepath.Join(root, folder))
			if !valid {
				return nil, errors.New(language.Say(
					"The folder was not solved, because the line {1} of its {0} is no pattern for a name or a path within it.",
					"Папка не обработана: строка {1} в её файле {0} не является шаблоном имени или пути внутри папки.", entry.Name(), language.Quote(line)))
			}
			if folder != "" {
				e.base = fold(folder) + "/"
			}
			exclusions = append(exclusions, e)
		}
	}
	return exclusions, nil
}
