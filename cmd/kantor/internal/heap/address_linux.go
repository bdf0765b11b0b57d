package heap

import (
	"fmt"
	"os"

	"golang.org/x/sys/unix"
)

// addressSpace is what ulimit leaves for data. Go reserves much address space that holds nothing, and that counts against the limit.
func addressSpace() (uint64, error) {
	var space, data unix.Rlimit
	if err := unix.Getrlimit(unix.RLIMIT_AS, &space); err != nil {
		return 0, err
	}
	if err := unix.Getrlimit(unix.RLIMIT_DATA, &data); err != nil {
		return 0, err
	}
	var reserved, resident uint64
	if pages, err := os.ReadFile("/proc/self/statm"); err == nil {
		_, _ = fmt.Sscan(string(pages), &reserved, &resident) // without the figures the limit counts in full
	}
	unused := (reserved - min(reserved, resident)) * uint64(os.Getpagesize())
	return min(data.Cur, space.Cur-min(space.Cur, unused)), nil
}
