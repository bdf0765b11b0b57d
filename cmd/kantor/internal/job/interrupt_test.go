package job

import (
	"context"
	"errors"
	"testing"

	"kantor/model"
)

func TestAnInterruptEndsOnlyASearchThatHasAPlan(t *testing.T) {
	for _, hasPlan := range []bool{false, true} {
		ctx, interrupt := context.WithCancel(t.Context())
		j := &solving{}
		run, release := j.keepPlanOnInterrupt(ctx)
		// The model may make contexts of its own from the one that it is given.
		search, stop := context.WithCancel(j.interruption.limit(run))
		j.Progress(model.Progress{HasPlan: hasPlan})
		interrupt()
		<-search.Done()
		if timeIsUp := errors.Is(search.Err(), context.DeadlineExceeded); timeIsUp != hasPlan || (run.Err() == nil) != hasPlan || j.interruption.happened() != hasPlan {
			t.Errorf("with a plan: %t; the search ends with %v and the run with %v", hasPlan, search.Err(), run.Err())
		}
		stop()
		release()
	}
}
