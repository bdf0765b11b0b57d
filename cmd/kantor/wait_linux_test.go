package main

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
	"time"

	"golang.org/x/sys/unix"
)

// onTerminal starts a command as if in a window of its own, and gives the keyboard.
func onTerminal(t *testing.T, command *exec.Cmd) (running, *os.File) {
	keyboard, err := os.OpenFile("/dev/ptmx", os.O_RDWR|unix.O_NOCTTY, 0)
	if err != nil {
		t.Skip("needs terminals:", err)
	}
	t.Cleanup(func() { keyboard.Close() })
	must(t, unix.IoctlSetPointerInt(int(keyboard.Fd()), unix.TIOCSPTLCK, 0))
	number, err := unix.IoctlGetInt(int(keyboard.Fd()), unix.TIOCGPTN)
	must(t, err)
	terminal, err := os.OpenFile(fmt.Sprint("/dev/pts/", number), os.O_RDWR|unix.O_NOCTTY, 0)
	must(t, err)
	defer terminal.Close()
	command.Stdin, command.Stdout, command.Stderr = terminal, terminal, terminal
	must(t, command.Start())
	watchdog := time.AfterFunc(time.Minute, func() { _ = command.Process.Kill() })
	t.Cleanup(func() { watchdog.Stop() })
	return running{command, bufio.NewScanner(keyboard)}, keyboard
}

func TestADroppedWorkbookThatIsOpenIsWaitedForIfTheUserAgrees(t *testing.T) {
	s := newShare(t, 1)
	lock := filepath.Join(filepath.Dir(s.files[0]), "~$0.xlsx")
	must(t, os.WriteFile(lock, nil, 0o644))
	answer := func(typed string) running {
		r, keyboard := onTerminal(t, exec.Command("kantor", s.files[0]))
		r.await(t, "open in Excel")
		_, err := keyboard.WriteString(typed)
		must(t, err)
		return r
	}
	declined := answer("n\n")
	named, _ := onTerminal(t, exec.Command("kantor", "solve", s.files[0]))
	unattended := exec.Command("kantor", s.files[0])
	must(t, unattended.Start())
	for _, command := range []*exec.Cmd{declined.Cmd, named.Cmd, unattended} {
		if err := command.Wait(); command.ProcessState.ExitCode() != int(exitFile) {
			t.Errorf("%v ends with %v", command.Args, err)
		}
	}
	r := answer("\n")
	r.await(t, "Waiting")
	must(t, os.Remove(lock))
	r.await(t, "optimal")
	must(t, r.Wait())
}
