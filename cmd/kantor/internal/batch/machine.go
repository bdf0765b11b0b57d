package batch

import (
	"context"

	"golang.org/x/sync/semaphore"
)

// machine shares out memory and cores among the workbooks under way. A solver uses
// as many threads as it is given cores, so the shares must add up.
type machine struct {
	cores, jobs int
	memory      int64
	// Small workbooks on one thread hold no core, since they spend much of their time waiting for the disk.
	freeCores, freeMemory *semaphore.Weighted
}

func newMachine(cores, jobs int, memory int64) *machine {
	return &machine{cores, jobs, memory, semaphore.NewWeighted(int64(cores)), semaphore.NewWeighted(memory)}
}

// admit waits until a workbook that needs so much memory fits, and gives it its
// share of the cores among as many of the unfinished ones as can run beside it.
func (m *machine) admit(ctx context.Context, memory int64, unfinished func() int64) (cores int, release func(), err error) {
	large := memory >= largeMemory
	memory = min(memory, m.memory)
	if err := m.freeMemory.Acquire(ctx, memory); err != nil {
		return 0, nil, err
	}
	atOnce := max(1, min(int64(m.jobs), unfinished(), m.memory/memory))
	share := max(1, int64(m.cores)/atOnce)
	held := share
	if share == 1 && !large {
		held = 0
	} else if err := m.freeCores.Acquire(ctx, held); err != nil {
		m.freeMemory.Release(memory)
		return 0, nil, err
	}
	return int(share), func() {
		m.freeCores.Release(held)
		m.freeMemory.Release(memory)
	}, nil
}
