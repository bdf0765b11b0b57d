package heap

import (
	"math"
	"os"
	"runtime/debug"
	"sync"

	"github.com/KimMachineGun/automemlimit/memlimit"
)

// Capacity is the most bytes that this process can hold: the least of the machine's memory and of
// the limits on its container and on itself. From the first call on, garbage is collected in time to stay below it.
var Capacity = sync.OnceValue(func() int64 {
	capacity := uint64(math.MaxInt64)
	for _, source := range []func() (uint64, error){memlimit.FromSystem, memlimit.FromCgroup, addressSpace} {
		if limit, err := source(); err == nil {
			capacity = min(capacity, limit)
		}
	}
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(int64(capacity - capacity/10))
	}
	return int64(capacity)
})
