package staffing

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
)

// A load is the hours of a group of machines on one step of a job, or on setting up for it.
type load struct {
	machine, method, step int
	hours                 float64
	setup                 bool
}

// fillWithJobs cuts each group's spells into its loads, in turn, one machine after another.
func fillWithJobs(spells []domain.Spell, loads []load, negligible float64) []domain.Spell {
	slices.SortFunc(spells, func(a, b domain.Spell) int {
		return cmp.Or(cmp.Compare(a.Machine, b.Machine), cmp.Compare(a.Unit, b.Unit), cmp.Compare(a.Shift, b.Shift), cmp.Compare(a.Start, b.Start))
	})
	queues := map[int][]load{}
	for _, each := range loads {
		if each.hours > negligible {
			queues[each.machine] = append(queues[each.machine], each)
		}
	}
	filled := make([]domain.Spell, 0, len(spells)+len(loads))
	for len(spells) > 0 {
		first, count, hours := spells[0], 0, 0.0
		for ; count < len(spells) && spells[count].Machine == first.Machine && spells[count].Unit == first.Unit; count++ {
			hours += spells[count].End - spells[count].Start
		}
		queue := keepSetupWhole(queues[first.Machine], hours, negligible)
		filled, queues[first.Machine] = fillMachine(filled, spells[:count], queue, negligible)
		spells = spells[count:]
	}
	return filled
}

// keepSetupWhole looks for a set-up that would be cut where one machine's hours end. It moves
// work in front of that set-up, if there is enough, so that the next machine gets all of it.
func keepSetupWhole(queue []load, hours, negligible float64) []load {
	cut := 0
	for ; cut < len(queue) && queue[cut].hours <= hours+negligible; cut++ {
		hours -= queue[cut].hours
	}
	if cut == 0 || cut == len(queue) || !queue[cut].setup || hours <= negligible {
		return queue
	}
	for i := cut + 1; i < len(queue); i++ {
		if work := queue[i]; !work.setup && work.hours >= hours {
			work.hours = hours
			queue[i].hours -= hours
			return slices.Insert(queue, cut, work)
		}
	}
	return queue
}

// fillMachine appends the spells of one machine, cut into loads, and returns what is left of the queue.
func fillMachine(filled, spells []domain.Spell, queue []load, negligible float64) ([]domain.Spell, []load) {
	for _, spell := range spells {
		for len(queue) > 0 && spell.Start < spell.End {
			job, part := &queue[0], spell
			part.Method, part.Step, part.Setup = job.method, job.step, job.setup
			if job.hours < spell.End-spell.Start-negligible {
				part.End = spell.Start + job.hours
			}
			filled = append(filled, part)
			spell.Start = part.End
			job.hours -= part.End - part.Start
			for len(queue) > 0 && queue[0].hours <= negligible {
				queue = queue[1:]
			}
		}
	}
	return filled, queue
}
