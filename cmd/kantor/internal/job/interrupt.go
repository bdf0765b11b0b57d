package job

import (
	"context"
	"sync"
	"sync/atomic"
	"time"

	"kantor/model"
)

// interruption turns an interrupt that comes while a plan is in hand into the end of the time
// limit. The best plan so far is then checked and written, as it would be if time had run out.
type interruption struct {
	hasPlan atomic.Bool
	// cut is closed by such an interrupt.
	cut chan struct{}
}

// keepPlanOnInterrupt gives the context for the run, which ends with ctx only if there is no plan yet.
func (j *solving) keepPlanOnInterrupt(ctx context.Context) (context.Context, context.CancelFunc) {
	i, tell := &interruption{cut: make(chan struct{})}, j.Progress
	j.interruption = i
	j.Progress = func(p model.Progress) {
		// Saved Solver models come after the plan, and would not heed the interrupt.
		if p.HasPlan && j.models == nil {
			i.hasPlan.Store(true)
		}
		if tell != nil {
			tell(p)
		}
	}
	work, cancel := context.WithCancel(context.WithoutCancel(ctx))
	stop := context.AfterFunc(ctx, func() {
		if i.hasPlan.Load() {
			close(i.cut)
		} else {
			cancel()
		}
	})
	return work, func() {
		stop()
		cancel()
	}
}

// happened reports whether the search was cut short. A nil interruption never is.
func (i *interruption) happened() bool {
	if i == nil {
		return false
	}
	select {
	case <-i.cut:
		return true
	default:
		return false
	}
}

// limit is ctx, which must end some time, with its deadline brought forward to the interrupt.
func (i *interruption) limit(ctx context.Context) context.Context {
	if i == nil || ctx.Err() != nil {
		return ctx
	}
	e := &earlyDeadline{Context: context.WithoutCancel(ctx), parent: ctx, done: make(chan struct{})}
	go func() {
		select {
		case <-ctx.Done():
			e.end(ctx.Err())
		case <-i.cut:
			e.end(context.DeadlineExceeded)
		}
	}()
	return e
}

// earlyDeadline is a context that can be told to end with any error. The library's own can only be cancelled,
// and the model gives a plan the time to be finished only after a deadline.
type earlyDeadline struct {
	context.Context
	parent context.Context
	done   chan struct{}
	mu     sync.Mutex
	err    error
}

func (e *earlyDeadline) end(err error) {
	e.mu.Lock()
	defer e.mu.Unlock()
	e.err = err
	close(e.done)
}

func (e *earlyDeadline) Deadline() (time.Time, bool) { return e.parent.Deadline() }

func (e *earlyDeadline) Done() <-chan struct{} { return e.done }

func (e *earlyDeadline) Err() error {
	e.mu.Lock()
	defer e.mu.Unlock()
	return e.err
}
