package job

import (
	"time"

	"kantor/cmd/kantor/internal/heap"
	"kantor/internal/footprint"
	"kantor/internal/text"
	"kantor/model"
)

const (
	megabyte = 1 << 20
	// Below these figures an input is simply tried, and the system is not asked for its limits.
	smallMemory, shortTime = 64 * megabyte, time.Second
)

// oversize is the verdict on an input that cannot be held in memory, or even set up within the time limit.
// It is nil for one that is worth trying.
func oversize(in *model.Input, timeLimit time.Duration) *model.Result {
	size, l := footprint.Of(in), text.Language(in.Language)
	refuse := func(status model.Status, message string) *model.Result {
		message += l.Say(
			" Its rows, each counted at every site, in every period and for every product on a route, come to about {0}, and this row adds the most.",
			" Если считать каждую строку во всех её пунктах и периодах, а маршрут — для каждого продукта, их выходит около {0}, и больше всего даёт эта строка.",
			l.Fixed(size.Entries, 0))
		return &model.Result{Status: status, Problems: []model.Problem{{Severity: model.Error, Cell: size.Largest, Message: message}}}
	}
	if size.Memory() > smallMemory && size.Memory() > heap.Capacity() {
		return refuse(model.Failed, l.Say(
			"This plan needs at least {0} MB of memory, and only {1} MB can be used here. Plan fewer periods, sites or products, or use a larger machine.",
			"Для этого плана нужно не менее {0} МБ памяти, а доступно только {1} МБ. Сократите число периодов, пунктов или продуктов либо возьмите более мощный компьютер.",
			l.Number(float64(size.Memory()/megabyte)), l.Number(float64(heap.Capacity()/megabyte))))
	}
	if timeLimit > 0 && size.LeastTime() > max(timeLimit, shortTime) {
		return refuse(model.Stopped, l.Say(
			"This plan is too large for the time limit of {0}: setting it up alone takes longer. Allow more time with --time-limit, or plan fewer periods, sites or products.",
			"Этот план слишком велик для отведённого времени ({0}): одна его подготовка займёт больше. Увеличьте время ключом --time-limit или сократите число периодов, пунктов или продуктов.",
			timeLimit.String()))
	}
	return nil
}

// overBudget asks for more memory if the source needs more than the run was granted.
func (j *solving) overBudget() (outcome Outcome, postponed bool) {
	if j.Memory == 0 {
		return Outcome{}, false
	}
	in, _ := j.source.book.Input()
	needed := footprint.Of(in).Memory()
	if needed <= j.Memory || needed > heap.Capacity() {
		return Outcome{}, false
	}
	outcome = Verdict(j.file, Busy)
	outcome.Needs = needed
	return outcome, true
}
