package safefile

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"

	"golang.org/x/sys/unix"
)

func TestAFileOpenForWritingOnThisMachineIsBusy(t *testing.T) {
	path := oldFile(t)
	held, err := os.OpenFile(path, os.O_RDWR, 0) // as smbd does for Excel
	must(t, err)
	if checkClosed(path) == nil {
		t.Skip("needs a file system with leases")
	}
	wantError(t, Put(path, writing("new")), true, "Another program")
	must(t, held.Close())
	must(t, Put(path, writing("new")))
}

// TestAsAnotherAccount is run by the test below, with the rights of an ordinary account.
func TestAsAnotherAccount(t *testing.T) {
	path := os.Getenv("KANTOR_TEST_FILE")
	if path == "" {
		return
	}
	old, err := Read(path)
	must(t, err)
	wantError(t, Swap(path, old, Rules{}, writing("new")), false, "--take-ownership")
	target, err := Claim(t.Context(), path, Rules{TakeOwnership: true})
	must(t, err)
	defer target.Release()
	must(t, target.Replace(t.Context(), old, writing("new")))
	if w := target.Warnings; len(w) != 2 || !strings.Contains(w[0].Error(), "Samba") || !strings.Contains(w[1].Error(), "now belongs") {
		t.Errorf("the warnings are %v", w)
	}
}

func TestAnotherAccountWarnsAndLeavesTheAuthorAbleToSave(t *testing.T) {
	const author, planner, stranger = 1234, 4321, 5555
	folder, err := os.MkdirTemp("", "kantor")
	must(t, err)
	defer os.RemoveAll(folder)
	path, program := filepath.Join(folder, "plan.xlsx"), filepath.Join(folder, "test")
	save(t, path, "old")
	if os.Chown(path, planner, planner) != nil || unix.Setxattr(path, sambaList, []byte("list"), 0) != nil {
		t.Skip("needs root, and a file system with extended attributes")
	}
	// Samba's usual mode, with an entry that lets the planner's account write.
	must(t, os.Chmod(path, 0o744))
	info, err := os.Stat(path)
	must(t, err)
	if admitFormerOwners(path, path, info, true) != nil {
		t.Skip("needs POSIX access lists")
	}
	must(t, os.Chown(path, author, author))
	must(t, os.Chmod(folder, 0o777))
	self, err := os.ReadFile("/proc/self/exe")
	must(t, err)
	must(t, os.WriteFile(program, self, 0o755))
	as := func(id uint32, name string, args ...string) ([]byte, error) {
		command := exec.Command(name, args...)
		command.Dir, command.Env = folder, append(os.Environ(), "KANTOR_TEST_FILE="+path)
		command.SysProcAttr = &syscall.SysProcAttr{Credential: &syscall.Credential{Uid: id, Gid: id}}
		return command.CombinedOutput()
	}
	if output, err := as(planner, program, "-test.run=^TestAsAnotherAccount$"); err != nil {
		t.Fatalf("%v: %s", err, output)
	}
	wantContent(t, path, "new")
	for id, want := range map[uint32]bool{author: true, planner: true, stranger: false} {
		if _, err := as(id, "sh", "-c", `: >> "$KANTOR_TEST_FILE"`); (err == nil) != want {
			t.Errorf("saving as %d gives %v", id, err)
		}
	}
}
