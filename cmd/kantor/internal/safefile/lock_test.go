package safefile

import (
	"encoding/binary"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
	"unicode/utf16"
)

func backdate(t *testing.T, path string, age time.Duration) {
	t.Helper()
	must(t, os.Chtimes(path, time.Time{}, time.Now().Add(-age)))
}

func TestALiveRunKeepsItsLockAndItsTemporaryFile(t *testing.T) {
	r := begin(t, oldFile(t))
	steps := r.steps()
	must(t, steps[0]())
	_, err := Claim(t.Context(), r.path, Rules{})
	wantError(t, err, true, fmt.Sprintf("process %d on %s", os.Getpid(), thisMachine()))
	sweep(t, filepath.Dir(r.path))
	wantFiles(t, filepath.Dir(r.path), 3)
	must(t, r.finish(t.Context(), steps[1:]))
	wantContent(t, r.path, "new")
}

func TestAnotherMachinesLockExpires(t *testing.T) {
	path := oldFile(t)
	save(t, lockPath(path), "elsewhere\n1\n0\n")
	backdate(t, lockPath(path), lockExpiry/2)
	_, err := Claim(t.Context(), path, Rules{})
	wantError(t, err, true, "process 1 on elsewhere")
	backdate(t, lockPath(path), lockExpiry+time.Minute)
	must(t, Put(path, writing("new")))
	wantFiles(t, filepath.Dir(path), 1)
}

func TestADeadRunsLockIsClearedThoughItsNumberIsInUse(t *testing.T) {
	path := oldFile(t)
	save(t, lockPath(path), fmt.Sprintf("%s\n%d\n0\n", thisMachine(), os.Getpid()))
	must(t, Put(path, writing("new")))
}

func TestALockThatWasNeverSignedBlocksNothing(t *testing.T) {
	path := oldFile(t)
	save(t, lockPath(path), "")
	backdate(t, lockPath(path), signingTime*9/10)
	target, err := Claim(t.Context(), path, Rules{})
	must(t, err)
	target.Release()
	wantFiles(t, filepath.Dir(path), 1)
}

func TestOneHolderAtATime(t *testing.T) {
	path := oldFile(t)
	var holders atomic.Int32
	var runs sync.WaitGroup
	for range 8 {
		runs.Go(func() {
			for range 20 {
				target, err := Claim(t.Context(), path, Rules{Patience: time.Hour})
				if err != nil {
					t.Error(err)
					return
				}
				if holders.Add(1) != 1 {
					t.Error("two runs hold the lock")
				}
				time.Sleep(100 * time.Microsecond)
				holders.Add(-1)
				target.Release()
			}
		})
	}
	runs.Wait()
	wantFiles(t, filepath.Dir(path), 1)
}

func TestSweepSparesFilesThatOnlyLookLikeOurs(t *testing.T) {
	folder := t.TempDir()
	names := []string{
		".~kantor-notes.tmp", ".~kantor-notes.lock", ".~kantor-0123456789abcdef.tmp", "plan.tmp",
		".~kantor-0123456789abcdef-0123456789abcdef.tmp.xlsx", "~$plan.xlsx", ".~lock.plan.xlsx#",
		"~kantor-0123456789abcdef-0123456789abcdef-plan.xlsx.tmp", "~kantor-notes.new",
	}
	for _, name := range names {
		save(t, filepath.Join(folder, name), "own")
	}
	sweep(t, folder)
	wantFiles(t, folder, len(names))
}

func excelLock(user string) string {
	wide := utf16.Encode([]rune(user))
	content := fmt.Appendf(nil, "%c%-54s", len(wide), strings.Repeat("?", len(wide)))
	content, _ = binary.Append(content, binary.LittleEndian, append([]uint16{uint16(len(wide))}, wide...))
	return string(content) + strings.Repeat(" \x00", 52-len(wide)+2)
}

func TestOfficeLocks(t *testing.T) {
	for _, c := range []struct{ name, content, want string }{
		{"~$plan.xlsx", excelLock("Плановый отдел"), "Excel (Плановый отдел) since"},
		{"~$plan.xlsx", "\x07planner    ", "Excel (planner) since"},
		{"~$plan.xlsx", "\xff", "Excel since"},
		{"~$plan.xlsx", "", "Excel since"},
		{".~lock.plan.xlsx#", `Planning\, shop 2,planner,pc7,01.02.2026 10:00,file:///p;`, "LibreOffice (Planning, shop 2, pc7) since"},
		{".~lock.plan.xlsx#", ",planner,pc7,01.02.2026 10:00,file:///p;", "LibreOffice (planner, pc7) since"},
	} {
		path := oldFile(t)
		lock := filepath.Join(filepath.Dir(path), c.name)
		save(t, lock, c.content)
		backdate(t, lock, 2*time.Hour)
		info, err := os.Stat(lock)
		must(t, err)
		wantError(t, Put(path, writing("new")), true, c.want+" "+stamp(info.ModTime()))
		wantError(t, InUse(path, 3*time.Hour), true, c.name)
		must(t, InUse(path, time.Hour))
		wantFiles(t, filepath.Dir(path), 2)
	}
}

func FuzzOfficeUser(f *testing.F) {
	f.Add([]byte(excelLock("planner")))
	f.Add([]byte(`a\,b,c,d,e;`))
	f.Fuzz(func(t *testing.T, content []byte) {
		for _, kind := range officeLocks {
			if user := kind.user(content); user != strings.ToValidUTF8(user, "") {
				t.Errorf("%s: %q is not text", kind.program, user)
			}
		}
	})
}
