package safefile

import (
	"context"
	"io"
	"path/filepath"
	"testing"
	"time"
)

func withTimeout(t *testing.T, limit time.Duration) {
	SetTimeout(limit)
	t.Cleanup(func() { SetTimeout(0) })
}

func TestAnAbandonedWriteStopsWhenItWakes(t *testing.T) {
	atEveryStep(t, func(t *testing.T, r *replacement, step int) {
		withTimeout(t, 20*time.Millisecond)
		thawed, ended := make(chan struct{}), make(chan struct{})
		steps := r.steps()
		steps = append(steps[:step:step], append([]func() error{func() error { <-thawed; return nil }}, steps[step:]...)...)
		err := attempt(t.Context(), func(ctx context.Context) error {
			defer close(ended)
			return r.run(ctx, steps)
		})
		if !Stalled(err) {
			t.Errorf("got %v", err)
		}
		close(thawed)
		<-ended
		SetTimeout(0)
		r.Release()
		wantContent(t, r.path, "old")
		wantFiles(t, filepath.Dir(r.path), 1)
	})
}

func TestALateResultIsUndone(t *testing.T) {
	withTimeout(t, time.Millisecond)
	undone := make(chan int)
	_, err := guard(t.Context(), func(ctx context.Context) (int, error) { <-ctx.Done(); return 7, nil }, func(n int) { undone <- n })
	if n := <-undone; !Stalled(err) || n != 7 {
		t.Errorf("got %v, and %d was undone", err, n)
	}
}

func TestAPanicReachesTheCallerUnderATimeout(t *testing.T) {
	withTimeout(t, time.Hour)
	defer func() {
		if fault := recover(); fault != "fault" {
			t.Errorf("recovered %v", fault)
		}
	}()
	_ = Put(oldFile(t), func(io.Writer) error { panic("fault") })
}
