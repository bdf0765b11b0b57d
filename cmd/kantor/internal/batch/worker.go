package batch

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"io"
	"os"
	"strings"
	"time"

	"kantor/cmd/kantor/internal/job"
	"kantor/model"
)

// windUp is how long a worker that was told to stop may take before it is killed.
const windUp = 3 * time.Second

// worker is the batch's end of a worker process, which it starts when there is work.
type worker struct {
	options *Options
	process *process
}

type process struct {
	*os.Process
	input   io.Closer
	encoder *json.Encoder
	// answers is closed when the process has ended, and cause then says why.
	answers chan Answer
	cause   string
}

// solve has the worker do a task. There is no answer if ctx ended first.
func (w *worker) solve(ctx context.Context, t task, cores int) (answer Answer, given bool) {
	language := w.options.Job.Language
	fail := func(outcome job.Outcome) (Answer, bool) {
		return answerOf(noted(outcome, t.notes), w.options.JSON), ctx.Err() == nil
	}
	if w.process == nil {
		if err := w.start(); err != nil {
			return fail(job.Crash(t.file, err.Error(), language))
		}
	}
	// If this fails the process is dead, which its answers will show.
	_ = w.process.encoder.Encode(requestOf(t, w.options, cores))

	var overdue <-chan time.Time
	if w.options.Deadline > 0 {
		overdue = time.After(w.options.Deadline)
	}
	select {
	case answer, given = <-w.process.answers:
		if given {
			return answer, true
		}
		cause := w.process.cause
		w.stop()
		return fail(job.Crash(t.file, cause, language))
	case <-ctx.Done():
		return w.stop()
	case <-overdue:
		if answer, given = w.stop(); given {
			return answer, true
		}
		return fail(job.Verdict(t.file, model.Stopped, model.Problem{Severity: model.Error, Message: language.Say(
			"The work ran far past the time limit and was given up. Check that its drive answers, or allow more time with --time-limit.",
			"Работа намного превысила отведённое время и прекращена. Проверьте, отвечает ли диск, или увеличьте время ключом --time-limit.")}))
	}
}

func (w *worker) start() error {
	command := w.options.Worker()
	var complaint firstLine
	command.Stderr = &complaint
	input, err := command.StdinPipe()
	if err != nil {
		return err
	}
	output, err := command.StdoutPipe()
	if err != nil {
		return err
	}
	if err := command.Start(); err != nil {
		return err
	}
	p := &process{Process: command.Process, input: input, encoder: json.NewEncoder(input), answers: make(chan Answer, 1)}
	go func() {
		defer close(p.answers)
		for decoder := json.NewDecoder(output); ; {
			var r reply
			if decoder.Decode(&r) != nil {
				break
			}
			p.answers <- r.answer()
		}
		input.Close()
		_ = command.Wait() // ProcessState says the same
		p.cause = cmp.Or(complaint.String(), command.ProcessState.String())
	}()
	w.process = p
	return nil
}

// stop ends the process, if there is one, and returns any answer that it still gave.
func (w *worker) stop() (answer Answer, given bool) {
	p := w.process
	if p == nil {
		return Answer{}, false
	}
	w.process = nil
	p.input.Close()
	for late := time.After(windUp); ; {
		select {
		case last, open := <-p.answers:
			if !open {
				return answer, given
			}
			answer, given = last, true
		case <-late:
			_ = p.Kill() // one that hangs on a dead share may not die, so it is not waited for
			return answer, given
		}
	}
}

// firstLine keeps the headline of a crash and drops the stack dump under it.
type firstLine struct{ start []byte }

func (f *firstLine) Write(p []byte) (int, error) {
	const longest = 300
	f.start = append(f.start, p[:min(len(p), longest-len(f.start))]...)
	return len(p), nil
}

func (f *firstLine) String() string {
	line, _, _ := bytes.Cut(bytes.TrimSpace(f.start), []byte("\n"))
	return strings.ToValidUTF8(string(line), "")
}
