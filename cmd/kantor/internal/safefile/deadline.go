package safefile

import (
	"context"
	"errors"
	"sync/atomic"
	"time"
)

// A call to a server that has frozen may never return, and cannot be interrupted.
// So every exported operation runs in a goroutine of its own, which is abandoned
// once it has made no progress for the timeout. If it wakes later, it stops at its next step.

// chunkBytes is the most that is read or written between two signs of progress.
const chunkBytes = 256 << 10

var timeout atomic.Int64

// SetTimeout says, for the whole process, how long a drive may keep silent. Zero means for ever.
func SetTimeout(limit time.Duration) { timeout.Store(int64(limit)) }

// Timeout is what SetTimeout has set.
func Timeout() time.Duration { return time.Duration(timeout.Load()) }

var errStalled = errors.New("the drive does not answer")

// Stalled reports whether an error is that of a drive that did not answer in time.
func Stalled(err error) bool { return errors.Is(err, errStalled) }

func stalled(limit time.Duration) *Error {
	e := refusal(
		"The drive did not answer for {0}, so Kantor stopped waiting. Check the server and the network, or allow more time with --server-timeout.",
		"Диск не отвечал {0}, и Kantor перестал ждать. Проверьте сервер и сеть или увеличьте время ключом --server-timeout.", limit.String())
	e.cause = errStalled
	return e
}

// watchdogKey finds, in a context, the function that restarts its timeout.
type watchdogKey struct{}

// progress restarts the timeout of an operation, and fails if it is to stop.
func progress(ctx context.Context) error {
	if restart, ok := ctx.Value(watchdogKey{}).(func()); ok {
		restart()
	}
	return ctx.Err()
}

// guard runs an operation under the timeout. A result that comes too late goes to undo, unless that is nil.
func guard[T any](ctx context.Context, operation func(context.Context) (T, error), undo func(T)) (result T, err error) {
	limit := Timeout()
	if limit == 0 {
		return operation(ctx)
	}
	watchdog := time.NewTimer(limit)
	defer watchdog.Stop()
	ctx, cancel := context.WithCancel(context.WithValue(ctx, watchdogKey{}, func() { watchdog.Reset(limit) }))
	defer cancel()
	finished, abandoned := make(chan func() (T, error)), make(chan struct{})
	go func() {
		var (
			result T
			err    error
		)
		defer func() {
			outcome := func() (T, error) { return result, err }
			fault := recover()
			if fault != nil {
				outcome = func() (T, error) { panic(fault) }
			}
			select {
			case finished <- outcome:
			case <-abandoned:
				if undo != nil && fault == nil && err == nil {
					undo(result)
				}
			}
		}()
		result, err = operation(ctx)
	}()
	select {
	case outcome := <-finished:
		return outcome()
	case <-watchdog.C:
		close(abandoned)
		return result, stalled(limit)
	}
}

// Within runs a call or two to the file system under the timeout.
func Within[T any](call func() (T, error)) (T, error) {
	return guard(context.Background(), func(context.Context) (T, error) { return call() }, nil)
}

// attempt is guard for an operation with no result.
func attempt(ctx context.Context, operation func(context.Context) error) error {
	_, err := guard(ctx, func(ctx context.Context) (struct{}, error) { return struct{}{}, operation(ctx) }, nil)
	return err
}
