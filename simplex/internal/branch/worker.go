package branch

import (
	"context"
	"math"

	"kantor/simplex/internal/lp"
)

const workPerUnit = lp.WorkPerUnit

// A worker is what all the searches on one goroutine share: the count of their effort, and the means to end them.
type worker struct {
	// ctx ends with the caller's, or by stop.
	caller, ctx context.Context
	stop        context.CancelFunc

	work, workLimit   float64
	iterations, nodes int
	// fault is the first sign that the search cannot be trusted.
	fault error

	// link leads to the other worker, and is nil while there is none.
	link     *link
	complete Completer
	// freshWork is that of the last fresh solve, for each entry and variable.
	solveFresh FreshSolver
	freshWork  float64
}

func newWorker(ctx context.Context, options Options) *worker {
	w := &worker{caller: ctx, freshWork: usualFreshWork, solveFresh: options.SolveFresh, workLimit: math.Inf(1)}
	w.ctx, w.stop = context.WithCancel(ctx)
	if options.WorkLimit > 0 {
		w.workLimit = options.WorkLimit
	}
	if options.Eager {
		w.work, w.freshWork = longSearch, 0
	}
	if options.NewCompleter != nil {
		w.complete = options.NewCompleter()
	}
	return w
}

func (w *worker) stopped() bool { return w.ctx.Err() != nil }

// spend counts work that has been done.
func (w *worker) spend(work float64) {
	w.work += work
	if w.link != nil {
		w.link.advance(w.work)
	}
	if w.work > w.workLimit {
		w.stop()
	}
}

// fail ends the worker's searches for a fault.
func (w *worker) fail(fault error) {
	if w.fault == nil {
		w.fault = fault
	}
	w.stop()
}
