package batch

import (
	"math"
	"time"

	"kantor/cmd/kantor/internal/job"
	"kantor/cmd/kantor/internal/safefile"
)

// A batch and its workers speak JSON. That has no NaN and mends text that is not
// UTF-8, so objectives travel as their bits and file names as bytes.

// request is a task as a worker gets it.
type request struct {
	File, Output []byte
	// Original, if set, says that File is a copy for which this was not found.
	Original []byte
	Notes    []string
	Options  job.Options
	// HistoryFolder and HistoryRoot stand in for those of the Options.
	HistoryFolder, HistoryRoot []byte
	ServerTimeout              time.Duration
	JSON                       bool
	// Cores is how many the worker should use.
	Cores int
}

func requestOf(t task, o *Options, cores int) request {
	options := o.Job
	options.Memory = max(t.memory, largeMemory)
	return request{
		File: []byte(t.file), Output: []byte(t.output), Original: []byte(t.original), Notes: t.notes,
		Options: options, HistoryFolder: []byte(o.Job.History.Folder), HistoryRoot: []byte(o.Folder),
		ServerTimeout: safefile.Timeout(), JSON: o.JSON, Cores: cores,
	}
}

// reply is an Answer on its way back. Its own fields hide the Answer's.
type reply struct {
	Answer
	File, Output []byte
	Objective    uint64
}

func replyOf(a Answer) reply {
	return reply{a, []byte(a.File), []byte(a.Output), math.Float64bits(a.Objective)}
}

func (r reply) answer() Answer {
	a := r.Answer
	a.File, a.Output, a.Objective = string(r.File), string(r.Output), math.Float64frombits(r.Objective)
	return a
}
