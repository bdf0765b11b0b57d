// Package batch solves every workbook under a folder.
//
// The solving is done by worker processes, copies of this program that take one
// workbook after another. A Go process cannot outlive running out of memory, a
// panic in a goroutine it did not start, or a call that never returns from a dead
// share; a worker that meets one of these costs one workbook, and is replaced.
package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os/exec"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
	"time"

	"kantor/cmd/kantor/internal/heap"
	"kantor/cmd/kantor/internal/job"
)

// A workbook's memory is first judged by its size on disk, the only thing known of it before it
// is opened. Large models take 100 to 300 times that. A worker that finds it to need more says so.
const (
	workerMemory  = 32 << 20
	memoryPerByte = 200
	// largeMemory is the need from which a workbook waits until the ordinary
	// ones are done, and its worker ends afterwards to give the memory back.
	largeMemory = 256 << 20
)

// shortPass is how long a pass runs before it starts more workers than there are
// cores. Those only cover the waits for the disk, and a short pass is over sooner without.
const shortPass = 200 * time.Millisecond

// mostStalls is how many files in a row may go unanswered before the whole drive
// is taken to be frozen. Waiting for each of thousands would take days.
const mostStalls = 3

// Options describe a pass.
type Options struct {
	Folder string
	// Out is where the tree is mirrored, or "" to solve in place.
	Out string
	// Report is a file to pass over, or "".
	Report  string
	Exclude []Exclusion
	// Jobs is the most workbooks at once, and Memory the bytes that they may need
	// together. One that needs more than that is solved too, alone.
	Jobs   int
	Memory int64
	// Deadline is how long a worker may spend on a workbook. Zero means no limit.
	Deadline time.Duration
	Job      job.Options
	// JSON asks for each Answer's JSON.
	JSON bool
	// Worker makes a command that calls Serve.
	Worker func() *exec.Cmd
}

// Answer is what became of one workbook. Of its Problems only the first is kept.
type Answer struct {
	job.Brief
	// JSON is the whole outcome as a line.
	JSON []byte
}

// Pass is one walk over the folder.
type Pass struct {
	options Options
	tasks   []task
	// settled are the files and folders that the walk itself answered for.
	settled []job.Outcome
	// stalls counts the latest files whose drive did not answer, and unfinished the tasks without an answer.
	stalls, unfinished atomic.Int64
}

// task is a workbook to solve. With no output it is solved in place.
type task struct {
	file, output string
	// original is set if file is a copy, and this its original that was not found.
	original string
	// notes are added to the answer.
	notes  []string
	memory int64
}

// Size is the number of answers that Run will give.
func (p *Pass) Size() int { return len(p.settled) + len(p.tasks) }

// frozen is an error once the drive has stopped answering.
func (p *Pass) frozen() error {
	if p.stalls.Load() < mostStalls {
		return nil
	}
	return errors.New(p.options.Job.Language.Say(
		"The drive has stopped answering, so the rest of this pass was given up.", "Диск перестал отвечать, поэтому проход прерван."))
}

// Run solves the workbooks and hands each answer, one at a time, to hear. If ctx
// ends first, or the drive freezes, which is the error, some workbooks get no answer.
func (p *Pass) Run(ctx context.Context, hear func(Answer)) error {
	for _, outcome := range p.settled {
		hear(answerOf(outcome, p.options.JSON))
	}
	slices.SortStableFunc(p.tasks, func(a, b task) int { return cmp.Compare(a.memory/largeMemory, b.memory/largeMemory) })
	queue := make(chan task, len(p.tasks))
	for _, t := range p.tasks {
		queue <- t
	}
	close(queue)
	p.stalls.Store(0)
	p.unfinished.Store(int64(len(p.tasks)))

	answers := make(chan Answer, p.options.Jobs)
	machine := newMachine(runtime.GOMAXPROCS(0), p.options.Jobs, max(1, min(p.options.Memory, heap.Capacity())))
	var lanes sync.WaitGroup
	held, release := context.WithTimeout(ctx, shortPass)
	defer release()
	for lane := range min(p.options.Jobs, len(p.tasks)) {
		lanes.Go(func() {
			defer release()
			if lane >= machine.cores {
				<-held.Done()
			}
			p.work(ctx, queue, machine, answers)
		})
	}
	go func() {
		lanes.Wait()
		close(answers)
	}()
	for answer := range answers {
		hear(answer)
	}
	// What was restored must be told even if its turn never came.
	for t := range queue {
		if len(t.notes) > 0 {
			hear(answerOf(noted(job.Verdict(t.file, job.Ignored), t.notes), p.options.JSON))
		}
	}
	if err := p.frozen(); err != nil && p.unfinished.Load() > 0 {
		return fmt.Errorf("%s: %w", p.options.Folder, err)
	}
	return nil
}

// work feeds one worker from the queue.
func (p *Pass) work(ctx context.Context, queue <-chan task, machine *machine, answers chan<- Answer) {
	w := &worker{options: &p.options}
	defer w.stop()
	for p.frozen() == nil {
		t, more := <-queue
		if !more {
			return
		}
		answer, given := p.attempt(ctx, w, t, machine)
		for given && answer.Needs > t.memory {
			t.memory = answer.Needs
			answer, given = p.attempt(ctx, w, t, machine)
		}
		if !given {
			return
		}
		if answer.Stalled {
			p.stalls.Add(1)
		} else {
			p.stalls.Store(0)
		}
		answers <- answer
	}
}

// attempt waits for a task's share of the machine, and has the worker do it. There is no answer if ctx ended first.
func (p *Pass) attempt(ctx context.Context, w *worker, t task, machine *machine) (answer Answer, given bool) {
	cores, release, err := machine.admit(ctx, t.memory, p.unfinished.Load)
	if err != nil {
		return Answer{}, false
	}
	defer release()
	answer, given = w.solve(ctx, t, cores)
	// A worker that has abandoned a call still has it hanging.
	if t.memory >= largeMemory || answer.Stalled {
		w.stop()
	}
	if answer.Needs == 0 {
		p.unfinished.Add(-1)
	}
	return answer, given
}
