// Package heap suits Go's memory management to short runs that make many
// megabytes of garbage, for which its defaults cost a third of the time.
package heap

import (
	"runtime"
	"runtime/debug"
	"sync"
)

// Room is the size of the ballast, which spaces out garbage collections: they come whenever the heap has
// doubled. An untouched block counts towards the heap but takes no real memory,
// and unlike a higher GOGC it adds little to the peak of a large model.
type Room int

const (
	// Ample spares the solve of a middling workbook most of its collections.
	Ample Room = 32 << 20
	// Modest is for lighter work, and for the workers of a batch, of which there are several.
	Modest Room = 16 << 20
)

var (
	ballast []byte
	widened sync.Once
)

// Widen gives the heap room to work in, the first time that it is called. It takes a few milliseconds, and repays
// them once about four megabytes have been allocated.
func Widen(room Room) {
	widened.Do(func() {
		// With collection on, the blocks themselves would set one off.
		defer debug.SetGCPercent(debug.SetGCPercent(-1))
		ballast = make([]byte, room)
		useHugePages(2 * int(room))
		runtime.KeepAlive(ballast)
	})
}
