//go:build unix

package safefile

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func ownerOf(t *testing.T, path string) [2]uint32 {
	info, err := os.Stat(path)
	must(t, err)
	return [2]uint32{info.Sys().(*syscall.Stat_t).Uid, info.Sys().(*syscall.Stat_t).Gid}
}

func TestModeOwnerAndExtendedAttributesAreKept(t *testing.T) {
	path := oldFile(t)
	must(t, os.Chmod(path, 0o662))
	if os.Geteuid() == 0 {
		must(t, os.Chown(path, 1234, 5678))
	}
	tagged := unix.Setxattr(path, "user.tag", []byte("plan"), 0) == nil
	owner := ownerOf(t, path)
	must(t, Put(path, writing("new")))
	if info, _ := os.Stat(path); info.Mode() != 0o662 || ownerOf(t, path) != owner {
		t.Errorf("mode %v and owner %v, want %v and %v", info.Mode(), ownerOf(t, path), os.FileMode(0o662), owner)
	}
	if tag, _ := extended(path, "user.tag"); tagged && string(tag) != "plan" {
		t.Errorf("the attribute is %q", tag)
	}
}

func TestAccessListsAreKeptAndNotWidened(t *testing.T) {
	// In Linux's form: the owner, user 1234 and the mask may read and write, the others nothing.
	const list = "\x02\x00\x00\x00" + "\x01\x00\x06\x00\xff\xff\xff\xff" + "\x02\x00\x06\x00\xd2\x04\x00\x00" +
		"\x04\x00\x00\x00\xff\xff\xff\xff" + "\x10\x00\x06\x00\xff\xff\xff\xff" + "\x20\x00\x00\x00\xff\xff\xff\xff"
	listed, plain := oldFile(t), oldFile(t)
	if unix.Setxattr(listed, "system.posix_acl_access", []byte(list), 0) != nil {
		t.Skip("no POSIX access lists here")
	}
	must(t, unix.Setxattr(filepath.Dir(plain), "system.posix_acl_default", []byte(list), 0))
	for path, want := range map[string]string{listed: list, plain: ""} {
		must(t, Put(path, writing("new")))
		if got, _ := extended(path, "system.posix_acl_access"); string(got) != want {
			t.Errorf("the access list is %q, want %q", got, want)
		}
	}
}

func TestALinkStaysALinkAndItsTargetsLockCounts(t *testing.T) {
	path, link := oldFile(t), filepath.Join(t.TempDir(), "link.xlsx")
	must(t, os.Symlink(path, link))
	must(t, Put(link, writing("new")))
	wantContent(t, path, "new")
	if _, err := os.Readlink(link); err != nil {
		t.Error(err)
	}
	save(t, filepath.Join(filepath.Dir(path), "~$plan.xlsx"), "")
	wantError(t, Put(link, writing("third")), true, "open in Excel")
}

func TestAFolderThatVanishesAtEveryStep(t *testing.T) {
	atEveryStep(t, func(t *testing.T, r *replacement, step int) {
		away := filepath.Join(t.TempDir(), "away")
		vanish := func() error { return os.Rename(filepath.Dir(r.path), away) }
		if r.finish(t.Context(), slices.Insert(r.steps(), step, vanish)) == nil {
			t.Error("the write is reported as done")
		}
		wantContent(t, filepath.Join(away, "plan.xlsx"), "old")
		save(t, filepath.Join(away, "plan.xlsx"), packed("old"))
		sweep(t, away)
		wantFiles(t, away, 1)
	})
}

func TestAFullDisk(t *testing.T) {
	r := begin(t, oldFile(t))
	r.write = writing(strings.Repeat("new", 1<<20))
	var limit unix.Rlimit
	must(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &limit))
	must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 1 << 20, Max: limit.Max}))
	err := r.finish(t.Context(), r.steps())
	must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &limit))
	wantError(t, err, false, "could not be written")
	wantContent(t, r.path, "old")
	wantFiles(t, filepath.Dir(r.path), 1)
}

func TestARunThatLostItsLockWritesNothing(t *testing.T) {
	r := begin(t, oldFile(t))
	backdate(t, r.lock.path, 2*lockExpiry)
	next := begin(t, r.path)
	wantError(t, r.finish(t.Context(), r.steps()), true, "taken the file over")
	wantContent(t, r.path, "old")
	must(t, next.finish(t.Context(), next.steps()))
}

func TestAPipeIsNotOpened(t *testing.T) {
	path := filepath.Join(t.TempDir(), "pipe.xlsx")
	must(t, unix.Mkfifo(path, 0o644))
	_, err := Read(path)
	wantError(t, err, false, "not an ordinary file")
}

func TestACopyIsNoMoreReadableThanItsOriginal(t *testing.T) {
	for _, c := range []struct{ folder, file, want os.FileMode }{
		{0o755, 0o644, 0o644}, {0o755, 0o600, 0o600}, {0o750, 0o664, 0o660}, {0o700, 0o644, 0o600},
	} {
		original, copied := oldFile(t), filepath.Join(t.TempDir(), "copy.xlsx")
		must(t, os.Chmod(original, c.file))
		must(t, os.Chmod(filepath.Dir(original), c.folder))
		must(t, Copy(copied, original, []byte("new")))
		if info, err := os.Stat(copied); err != nil || info.Mode() != c.want {
			t.Errorf("%v in %v gives %v (%v), want %v", c.file, c.folder, info.Mode(), err, c.want)
		}
	}
}
