package safefile

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func contents(t *testing.T, folder string) map[string]string {
	entries, err := os.ReadDir(folder)
	must(t, err)
	files := map[string]string{}
	for _, entry := range entries {
		content, err := os.ReadFile(filepath.Join(folder, entry.Name()))
		must(t, err)
		files[entry.Name()] = string(content)
	}
	return files
}

// The rule for leftovers, over every kind of leftover and every state of its workbook.
func TestALeftoverIsDeletedOnlyBesideAWholeWorkbook(t *testing.T) {
	whole := packed(strings.Repeat("the workbook", 9))
	flipped := []byte(whole)
	flipped[55] ^= 1
	workbooks := map[string]string{"whole": whole, "cut": whole[:40], "spoilt": string(flipped), "empty": "", "missing": "", "being saved": ""}
	temps := map[string]string{"whole": packed("the leftover"), "cut": packed("the leftover")[:60]}
	for _, form := range []string{"named", "long", "released"} {
		for state, workbook := range workbooks {
			for tempState, content := range temps {
				t.Run(fmt.Sprint(form, " ", tempState, " beside ", state), func(t *testing.T) {
					folder, name := t.TempDir(), "План.xlsx"
					if form == "long" {
						name = strings.Repeat("n", 230) + ".xlsx"
					}
					path := filepath.Join(folder, name)
					temp := tempPath(path)
					if form == "released" {
						temp = strings.TrimSuffix(lockPath(path), lockSuffix) + "-0123456789abcdef.tmp"
					}
					save(t, temp, content)
					switch state {
					case "being saved":
						save(t, filepath.Join(folder, "~$"+name), "")
					case "missing":
					default:
						save(t, path, workbook)
					}
					want := contents(t, folder)
					delete(want, filepath.Base(temp))
					found := sweep(t, folder)
					if state != "whole" {
						if len(found) != 1 {
							t.Fatalf("found %v", found)
						}
						kept := filepath.Base(found[0].File)
						restorable := form == "named" && state == "missing" && tempState == "whole"
						if found[0].Restored != restorable || (kept == name) != restorable || hiddenName(kept) || IsWorkbook(kept) != (tempState == "whole") {
							t.Errorf("kept as %s, restored %t", kept, found[0].Restored)
						}
						want[kept] = content
					}
					if got := contents(t, folder); fmt.Sprint(got) != fmt.Sprint(want) || len(sweep(t, folder)) > 0 {
						t.Errorf("the folder holds %q, want %q", got, want)
					}
				})
			}
		}
	}
}

func hiddenName(name string) bool { return name[0] == '.' || name[0] == '~' }

func TestLeftoversNeverReplaceEachOther(t *testing.T) {
	folder := t.TempDir()
	for i := range 3 {
		save(t, filepath.Join(folder, fmt.Sprintf(".~kantor-0123456789abcdef-%016x.tmp", i)), packed(fmt.Sprint(i)))
	}
	if found := sweep(t, folder); len(found) != 3 {
		t.Errorf("found %v", found)
	}
	wantFiles(t, folder, 3)
}

func TestWhatIsToBeRenamedHasNoLeadingDot(t *testing.T) {
	for _, path := range []string{tempPath(".plan.xlsx"), newPath(lockPath("plan.xlsx"))} {
		if _, ours := parseLeftover(path); path[0] == '.' || !ours {
			t.Errorf("%s would be Hidden on Samba, or is not known as ours", path)
		}
	}
}

// A client that deletes and then moves is cut off at each point.
func TestARenameInTwoStepsLosesNothing(t *testing.T) {
	down := errors.New("the server is down")
	for name, c := range map[string]struct {
		rename     func(from, to string) error
		want, says string
	}{
		"before it":     {func(string, string) error { return down }, "old", "nothing was changed"},
		"within it":     {func(_, to string) error { return errors.Join(os.Remove(to), down) }, packed("new"), ""},
		"at its answer": {func(from, to string) error { return errors.Join(os.Rename(from, to), down) }, packed("new"), "MAY BE MISSING"},
	} {
		t.Run(name, func(t *testing.T) {
			r := begin(t, oldFile(t))
			r.write, r.rename = writing(packed("new")), c.rename
			if err := r.finish(t.Context(), r.steps()); c.says == "" {
				must(t, err)
			} else {
				wantError(t, err, false, c.says)
			}
			wantContent(t, r.path, c.want)
			wantFiles(t, filepath.Dir(r.path), 1)
		})
	}
}

func TestTheOnlyCopyOutlivesAServerThatStaysDown(t *testing.T) {
	r, away := begin(t, oldFile(t)), filepath.Join(t.TempDir(), "away")
	var temp string
	r.write, r.rename = writing(packed("new")), func(from, to string) error {
		temp = from
		return errors.Join(os.Remove(to), os.Rename(from, away), io.ErrClosedPipe)
	}
	wantError(t, r.run(t.Context(), append(r.steps()[:5], func() error {
		defer func() { must(t, os.Rename(away, temp)) }() // the server is back just before the clearing up
		return r.swap()
	})), false, "MAY BE MISSING")
	r.lock.die()
	if _, err := os.Stat(r.path); !errors.Is(err, fs.ErrNotExist) {
		t.Fatalf("the workbook was not lost for the test: %v", err)
	}
	if found := sweep(t, filepath.Dir(r.path)); len(found) != 1 || !found[0].Restored {
		t.Errorf("found %v", found)
	}
	wantContent(t, r.path, packed("new"))
	wantFiles(t, filepath.Dir(r.path), 1)
}

func TestFilesAreToldApartWhereIDsAreMissingOrAllAlike(t *testing.T) {
	path := oldFile(t)
	folder := filepath.Dir(path)
	other, respelt := filepath.Join(folder, "report.xlsx"), folder+"/../"+filepath.Base(folder)+"/plan.xlsx"
	save(t, other, "old")
	for name, sameID := range map[string]func(a, b fs.FileInfo) bool{
		"real":  os.SameFile,
		"none":  func(_, _ fs.FileInfo) bool { return false },
		"alike": func(_, _ fs.FileInfo) bool { return true },
	} {
		if !same(path, respelt, sameID) || same(path, other, sameID) || same(folder, t.TempDir(), sameID) || same(path+"s", path+"s", sameID) {
			t.Errorf("files are confused where IDs are %s", name)
		}
	}
}
