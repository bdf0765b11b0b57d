package domain

// Staffing says whether the loading of one shop can be staffed, and how.
type Staffing struct {
	// Shop indexes Plant.Shops. Busy and Shifts run parallel to that shop's machines and shifts.
	Shop      int
	Staffable bool
	Horizon   float64
	// Machines is their number, counting identical ones.
	Machines int
	// Busy is the hours of each group of machines, all of them together.
	Busy   []float64
	Shifts []ShiftUse

	// Subsets are the inequalities: one for every subset of up to AllSubsetsUpTo
	// shifts, smallest first; past that only the deciding prefixes, and
	// Prefixes is true. Worst indexes the one with the least slack.
	Subsets  []Subset
	Prefixes bool
	Worst    int

	// Timetable is in order of shift, worker and time. It is empty unless Staffable.
	Timetable []Spell
}

// AllSubsetsUpTo is the most shifts for which Staffing lists every subset.
const AllSubsetsUpTo = 8

// ShiftUse is one shift over the whole horizon.
type ShiftUse struct {
	// Length is the shift's share of the horizon, in hours.
	Length float64
	// Workers is the crew, and Found says that the input left it blank.
	Workers int
	Found   bool
	// Idle is the number of machines that must stand idle for want of workers.
	Idle int
	// Worked is the timetable's worker hours.
	Worked float64
	// Overtime is the worker hours of the shift's overtime, which are not part of Worked.
	Overtime float64
}

// Subset is the inequality Idle ≥ Needed for one subset of the shifts.
type Subset struct {
	// Shifts index Plant.Shifts, and Length is their hours together.
	Shifts []int
	// Overtimes index Plant.Shifts too: those whose overtime is in the subset.
	Overtimes []int
	Length    float64
	// Idle is Σ min(a machine's idle hours, Length) over the machines, and
	// Needed is Σ idle machines × length over the shifts.
	Idle, Needed float64
	// Slack is Idle − Needed, and exactly zero where the two agree within rounding.
	Slack float64
	// Binding says that there is no slack, and that some machine has to stand idle.
	Binding bool
}

// Spell is one worker's unbroken time at one machine on one job.
type Spell struct {
	// Shift, Machine and Method index the Plant's lists.
	Shift, Machine, Method int
	// Worker counts from 1 to the crew, and Unit from 1 to the machine's Count.
	Worker, Unit int
	// Start and End count hours of the shift's own time, from 0 to its Length.
	Start, End float64
	// Step indexes Plant.Steps.
	Step int
	// Setup says that the machine is being set up. With Overtime, Start and End count within the shift's overtime.
	Setup, Overtime bool
}

// DraftHours is the verdict on the user's own loading.
type DraftHours struct {
	// Faults name each machine loaded past the horizon and each job that its
	// machine cannot do. With any of them the loading is not Staffable.
	Faults   []Problem
	Staffing *Staffing
	// Missing is the worker hours that the worst subset lacks, and Hires are
	// the fewest extra workers, by shift, that would do. Hires is nil if the
	// crews suffice.
	Missing float64
	Hires   []int
}
