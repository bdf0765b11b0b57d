package batch

import (
	"os"
	"path/filepath"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"kantor/model"
)

func TestWhatAPatternExcludes(t *testing.T) {
	root := t.TempDir()
	for _, c := range []struct {
		pattern, name  string
		isFolder, want bool
	}{
		{"archive*", "north/Archive 2025", true, true},
		{"archive", "archives", true, false},
		{"АРХИВ", "архив", true, true},
		{"май", "маи\u0306", true, true},
		{"!old", "!Old", true, true},
		{"*.xlsm", "a/b/c.XLSM", false, true},
		{"plan [old].xlsx", "Plan [old].xlsx", false, true},
		{"20[12]?", "2019", true, true},
		{`north\old`, "North/Old", true, true},
		{"north/old", "far/north/old", true, false},
		{"**/north/old", "far/north/old", true, true},
		{"./old", "old", true, true},
		{"/old", "north/old", true, false},
		{"old*/", "north/old", true, true},
		{"old*/", "old.xlsx", false, false},
		{filepath.Join(root, "north"), "north", true, true},
	} {
		e, valid := Exclude(c.pattern, root)
		if got := excluded([]Exclusion{e}, filepath.FromSlash(c.name), c.isFolder); !valid || got != c.want {
			t.Errorf("%q on %q: valid %t, excluded %t", c.pattern, c.name, valid, got)
		}
	}
}

func TestAnIgnoreFileRulesItsOwnFolder(t *testing.T) {
	options := tree(t, "a.xlsx", "old/a.xlsx", "север/a.xlsx", "север/old/b.xlsx", "север/x/old/b.xlsx", "юг/a.xlsx")
	wide, err := unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String("# as PowerShell saves it\r\nA.xlsx\r\n\r\n/old\r\n")
	must(t, err)
	must(t, os.WriteFile(filepath.Join(options.Folder, "север", ".kantorignore"), []byte(wide), 0o644))
	must(t, os.WriteFile(filepath.Join(options.Folder, "юг", ".kantorignore"), []byte("\xc0\xf0\xf5\xe8\xe2"), 0o644))
	got := answers(t.Context(), t, options, nil)
	wantNames(t, got, "a.xlsx", "old/a.xlsx", "север/x/old/b.xlsx", "юг")
	wantAnswer(t, got["юг"], model.Failed, "UTF-8")
}
