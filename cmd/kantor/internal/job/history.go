package job

import (
	"context"
	"math"

	"kantor/cmd/kantor/internal/safefile"
	"kantor/xlsx"
)

// record puts a workbook that has a plan into the history, unless that plan is the latest there.
func (j *solving) record(ctx context.Context, outcome *Outcome) {
	if j.History.Folder == "" || !j.hasPlan(outcome) {
		return
	}
	var content []byte
	switch {
	case outcome.Output != "":
		content = j.content.Bytes()
	case outcome.Status == Unchanged:
		content = j.replaced.Data
	default:
		return
	}
	err := j.History.Record(ctx, j.file, content, func(latest []byte) bool { return samePlan(latest, content) })
	if err != nil {
		cause := safefile.Say(err, j.Language)
		outcome.Alert(j.Language.Say("The history in {0} could not be kept. {1}", "Не удалось пополнить историю в папке {0}. {1}", j.History.Folder, cause))
		outcome.FileFault, outcome.Stalled = true, safefile.Stalled(err)
	}
}

// samePlan is false for the same inputs only if a time limit made a difference.
func samePlan(a, b []byte) bool {
	const tolerance = 1e-9
	first, errFirst := xlsx.Open(a)
	second, errSecond := xlsx.Open(b)
	if errFirst != nil || errSecond != nil || !first.SameInput(second) {
		return false
	}
	was, _ := first.Previous()
	is, _ := second.Previous()
	// The results of Solver models record no objective.
	return was.Status == is.Status && (math.IsNaN(was.Objective) && math.IsNaN(is.Objective) || math.Abs(was.Objective-is.Objective) <= tolerance*math.Abs(is.Objective))
}
