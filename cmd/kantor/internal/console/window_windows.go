package console

import (
	"context"
	"time"
	"unsafe"

	"golang.org/x/sys/windows"
)

// longestWait ends the process even if it was a scheduler that opened the window.
const longestWait = 30 * time.Minute

// KeepWindowOpen waits for Enter if the console was made for this process alone
// and would vanish with it, as when files are dropped on the program.
func KeepWindowOpen() {
	var processes [2]uint32
	list := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList")
	sharing, _, _ := list.Call(uintptr(unsafe.Pointer(&processes[0])), uintptr(len(processes)))
	if sharing == 1 && Attended() {
		Ask(context.Background(), "\nPress Enter to close this window.", longestWait)
	}
}
