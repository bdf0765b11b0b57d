package main

import (
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"syscall"
	"testing"
)

func TestAQuotedFolderMayEndInABackslash(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "Мои планы")
	must(t, writeWorkbook(filepath.Join(folder, "a.xlsx"), "oil"))
	command := exec.Command("kantor")
	command.SysProcAttr = &syscall.SysProcAttr{CmdLine: `kantor batch "` + folder + `\" --exclude "old plans\" --json`}
	if output, err := command.Output(); err != nil || !strings.Contains(string(output), `"status":"optimal"`) {
		t.Errorf("got %s (%v)", output, err)
	}
}

func TestSplitAtSpaces(t *testing.T) {
	got := splitAtSpaces(`"C:\Program Files\k.exe"  --out="D:\a b\" ""	"open end\`)
	if want := []string{`C:\Program Files\k.exe`, `--out=D:\a b\`, "", `open end\`}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}
