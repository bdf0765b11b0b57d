package batch

import (
	"bytes"
	"context"
	"encoding/json"
	"io"
	"runtime"

	"kantor/cmd/kantor/internal/heap"
	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/jsonline"
	"kantor/cmd/kantor/internal/safefile"
	"kantor/model"
)

// Solver is the work that a worker does on a file: job.Solve, outside tests.
type Solver func(ctx context.Context, file, output string, options job.Options) job.Outcome

// Serve is the life of a worker. The end of its input, whether the batch has
// closed it or has been killed, interrupts the workbook in hand.
func Serve(in io.Reader, out io.Writer, solve Solver) error {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	requests := make(chan request)
	go func() {
		defer close(requests)
		defer cancel()
		for decoder := json.NewDecoder(in); ; {
			var r request
			if decoder.Decode(&r) != nil {
				return
			}
			requests <- r
		}
	}()
	encoder := json.NewEncoder(out)
	for r := range requests {
		runtime.GOMAXPROCS(r.Cores)
		safefile.SetTimeout(r.ServerTimeout)
		outcome := noted(r.carryOut(ctx, solve), r.Notes)
		if outcome.Result != nil { // a pass with nothing to solve is better off without
			heap.Widen(heap.Modest)
		}
		if ctx.Err() != nil && outcome.Output == "" {
			return nil
		}
		if err := encoder.Encode(replyOf(answerOf(outcome, r.JSON))); err != nil {
			return err
		}
	}
	return nil
}

func (r request) carryOut(ctx context.Context, solve Solver) job.Outcome {
	file, options := string(r.File), r.Options
	options.History.Folder, options.History.Root = string(r.HistoryFolder), string(r.HistoryRoot)
	if outcome, settled := passOver(file, options); settled {
		return outcome
	}
	if len(r.Original) > 0 {
		return job.Orphan(file, string(r.Original), options.Language)
	}
	return solve(ctx, file, string(r.Output), options)
}

func answerOf(outcome job.Outcome, withJSON bool) Answer {
	answer := Answer{Brief: outcome.Brief}
	if first, found := outcome.FirstProblem(); found {
		answer.Problems = []model.Problem{first}
	}
	if withJSON {
		var line bytes.Buffer
		_ = jsonline.Write(&line, outcome) // a buffer takes everything, and every value has a JSON form
		answer.JSON = line.Bytes()
	}
	return answer
}
