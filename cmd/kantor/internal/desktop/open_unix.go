//go:build unix

package desktop

import (
	"fmt"
	"os/exec"
	"runtime"
	"syscall"
	"time"
)

// startTime is how long a failure is waited for. Some openers last as long as the program that they start.
const startTime = time.Second

func open(file string) error {
	opener := "xdg-open"
	if runtime.GOOS == "darwin" {
		opener = "open"
	}
	command := exec.Command(opener, file)
	command.SysProcAttr = &syscall.SysProcAttr{Setsid: true} // so that closing the terminal spares it
	if err := command.Start(); err != nil {
		return err
	}
	ended := make(chan error, 1)
	go func() { ended <- command.Wait() }()
	select {
	case err := <-ended:
		if err != nil {
			return fmt.Errorf("%s: %w", opener, err)
		}
	case <-time.After(startTime):
	}
	return nil
}
