//go:build unix

package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
	"time"
)

func TestSolveWaitsForExcelAndOpensTheResult(t *testing.T) {
	folder, name := t.TempDir(), `-$(touch x); "a" & b.xlsx`
	file, lock, opened := filepath.Join(folder, name), filepath.Join(folder, "~$"+name), filepath.Join(folder, "opened")
	must(t, writeWorkbook(file, "oil"))
	must(t, os.WriteFile(lock, nil, 0o644))
	for _, opener := range []string{"xdg-open", "open"} {
		must(t, os.WriteFile(filepath.Join(folder, opener), []byte("#!/bin/sh\nprintf '%s|' \"$@\" > opened\n"), 0o755))
	}
	solve := func() running {
		command := exec.Command("kantor", "solve", "--wait", "--open", "--", name)
		command.Dir = folder
		command.Env = append(command.Environ(), "PATH="+folder)
		r := start(t, command)
		r.await(t, "open in Excel")
		r.await(t, "Waiting")
		return r
	}
	if code := solve().end(t, syscall.SIGINT, false); code != int(exitNoPlan) {
		t.Errorf("giving up ends with %d", code)
	}
	r := solve()
	must(t, writeWorkbook(file, "shop")) // the last save counts
	must(t, os.Remove(lock))
	r.await(t, "optimal, 40 hours")
	must(t, r.Wait())
	var got []byte
	for deadline := time.Now().Add(time.Minute); len(got) == 0 && time.Now().Before(deadline); time.Sleep(10 * time.Millisecond) {
		got, _ = os.ReadFile(opened)
	}
	if string(got) != file+"|" {
		t.Errorf("opened %q, want %q", got, file)
	}
}

func TestAnswersToTheOffer(t *testing.T) {
	for answer, want := range map[string]bool{"": true, "Y": true, "yes\r": true, "Да": true, "n": false, "нет": false, "later": false} {
		if agrees(answer) != want {
			t.Errorf("%q is not taken for %t", answer, want)
		}
	}
}
