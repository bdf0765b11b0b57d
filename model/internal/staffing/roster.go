package staffing

import (
	"cmp"
	"slices"

	"kantor/internal/domain"
)

// roster gives one shift's machine hours to its workers, with as few changes of
// place as it can find. A machine that runs the whole shift keeps one worker.
// The others are handed out whole if they fit, and are otherwise laid end to
// end along one worker's time, wrapping to the next. A wrapped machine never
// meets itself, since its hours fit the shift.
type roster struct {
	shift   int
	length  float64
	workers int
	// negligible is the time that is too short to be a spell.
	negligible float64

	// taken is the number of workers who run one machine throughout.
	taken  int
	spells []domain.Spell
}

// A stint is one machine's hours in the shift.
type stint struct {
	machine, unit int
	hours         float64
}

// staff fills one machine of a group after another or, where spread is not zero, that many evenly.
func (r *roster) staff(machines []domain.Machine, hours []float64, spread []int) {
	var parts []stint
	for i, left := range hours {
		each := r.length
		if spread[i] > 0 {
			each = min(each, left/float64(spread[i]))
		}
		for unit := 1; unit <= machines[i].Count && left > r.negligible; unit++ {
			if min(left, each) >= r.length-r.negligible && r.taken < r.workers {
				r.add(stint{i, unit, r.length}, r.taken, 0)
				r.taken++
			} else {
				parts = append(parts, stint{i, unit, min(left, each)})
			}
			left -= each
		}
	}
	switch spare := r.workers - r.taken; {
	case len(parts) <= spare:
		for w, part := range parts {
			r.add(part, r.taken+w, 0)
		}
	case !r.pack(parts, true) && !r.pack(parts, false):
		r.wrap(parts)
	}
}

// add records a spell of a worker, who is counted from zero.
func (r *roster) add(s stint, worker int, start float64) {
	end := start + s.hours
	if end >= r.length-r.negligible {
		end = r.length
	}
	r.spells = append(r.spells, domain.Spell{Shift: r.shift, Machine: s.machine, Unit: s.unit, Worker: worker + 1, Start: start, End: end})
}

// pack tries to hand out every stint whole, longest first: to the worker with
// the most time left if evenly, else to the one whom it fits most tightly.
func (r *roster) pack(parts []stint, evenly bool) bool {
	type place struct {
		worker int
		start  float64
	}
	byStart := func(p place, start float64) int { return cmp.Compare(p.start, start) }
	var places []place
	for w := r.taken; w < r.workers; w++ {
		places = append(places, place{worker: w})
	}
	before := len(r.spells)
	for _, part := range slices.SortedStableFunc(slices.Values(parts), func(a, b stint) int { return cmp.Compare(b.hours, a.hours) }) {
		fitting, _ := slices.BinarySearchFunc(places, r.length+r.negligible-part.hours, byStart)
		if fitting == 0 {
			r.spells = r.spells[:before]
			return false
		}
		i := fitting - 1
		if evenly {
			i = 0
		}
		chosen := places[i]
		r.add(part, chosen.worker, chosen.start)
		chosen.start += part.hours
		places = slices.Delete(places, i, i+1)
		i, _ = slices.BinarySearchFunc(places, chosen.start, byStart)
		places = slices.Insert(places, i, chosen)
	}
	return true
}

// wrap spends the crew's spare hours on ending a worker's shift early, and cuts a stint only when they are gone.
func (r *roster) wrap(parts []stint) {
	spare := float64(r.workers-r.taken) * r.length
	for _, part := range parts {
		spare -= part.hours
	}
	for worker, start := r.taken, 0.0; len(parts) > 0 && worker < r.workers; {
		room := r.length - start
		r.bringForward(parts, room)
		switch part := &parts[0]; {
		case part.hours <= room+r.negligible:
			r.add(*part, worker, start)
			start, parts = start+part.hours, parts[1:]
		case room <= spare+r.negligible:
			start, spare = r.length, spare-room
		default:
			r.add(stint{part.machine, part.unit, room}, worker, start)
			if worker++; worker < r.workers {
				r.add(stint{part.machine, part.unit, part.hours - room}, worker, 0)
			}
			start, parts = part.hours-room, parts[1:]
		}
		if start >= r.length-r.negligible {
			worker, start = worker+1, 0
		}
	}
}

// bringForward puts first one of the next few stints that ends exactly with the
// worker's time or, failing that, well clear of its end, so that no sliver is cut off.
func (r *roster) bringForward(parts []stint, room float64) {
	const lookAhead, sliver = 16, 0.05
	next := parts[:min(len(parts), lookAhead)]
	within := func(s stint, distance float64) bool { return s.hours >= room-distance && s.hours <= room+distance }
	i := slices.IndexFunc(next, func(s stint) bool { return within(s, r.negligible) })
	if i < 0 {
		i = max(0, slices.IndexFunc(next, func(s stint) bool { return !within(s, sliver*r.length) }))
	}
	parts[0], parts[i] = parts[i], parts[0]
}
