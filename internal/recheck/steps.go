package recheck

// A job needs every step that any row of Rates names for it at its site, in whatever period.
//
//	Σ Rate × hours = level        for each step        hours ≥ 0
//
// Hours per unit stands for 1 / Rate. With sites, a machine is only where Machines puts it.

import "kantor/internal/domain"

var stepList = proven(list{
	noun: phrase("Job", "Работа"), count: countSteps,
	label: func(p *domain.Plant, i int) label {
		job := &p.Methods[p.Steps[i].Method]
		return label{job.Name, p.Steps[i].Name.Text, job.Place}
	},
}, phrase("jobs", "работы"), phrase(
	"The machine work in a unit of each job, or of each of its steps, has a price. Any price will do here, so long as it is a number.",
	"У работы станков на единицу каждой работы или её этапа есть цена. Здесь она может быть любым числом."))

var rateList = proven(list{
	noun: phrase("Machine · job", "Станок · работа"), count: countRates,
	label: func(p *domain.Plant, r int) label {
		job := stepList.label(p, p.Rates[r].Step)
		if job.of != "" {
			job.name.Text += " · " + job.of
		}
		return label{p.Machines[p.Rates[r].Machine].Name, job.name.Text, job.at}
	},
}, phrase("machine hours", "станко-часы"), phrase(
	"An hour on a job costs its own cost and the price of a manned hour. That is never less than the worth of its output, so hours add nothing to the bound.",
	"Час на работе стоит своих затрат и цены часа работы станка. Это не меньше оценки его выпуска, поэтому часы ничего не вносят в границу."))

var hourTopic = &topic{
	list:   rateList,
	title:  phrase("Machine hours", "Станко-часы"),
	proves: phrase("No machine's hours on a job are negative.", "Часы станков на работах неотрицательны."),
	note: phrase(
		"There is a row for each job that a machine can do. With Set-up hours, a row has hours only if it is set up. The sections below add these rows up.",
		"Здесь по строке на каждую работу, которую станок может выполнять. Если заданы часы переналадки, работать можно только после неё. Следующие разделы складывают эти строки."),
}

var stepTopic = &topic{
	list:   stepList,
	title:  phrase("Jobs' output", "Выпуск по работам"),
	proves: phrase("The machines turn out each job's level.", "Станки выполняют весь объём каждой работы."),
	note: phrase(
		"A job's level is the sum, over the machines, of rate × hours. If it has steps, that holds for each of them.",
		"Объём работы равен сумме по станкам: производительность × часы. Если у работы есть этапы, это верно для каждого из них."),
}

var (
	hoursRole  = newRole(hourTopic, "Hours", "Часы")
	outputRole = newRole(stepTopic, "Machines' output", "Выпуск станков")

	// Format 1 gives the price of a job's one step only as that of the job.
	jobPrice  = priceOf("job price", countMethods, func(p *domain.Prices) []float64 { return p.Jobs })
	stepPrice = priceOf("step price", countSteps, func(p *domain.Prices) []float64 { return p.Steps })
)

// isJob reports whether any row of Rates is for that job at that site.
func (s *statement) isJob(name string, site int) bool {
	for k := s.rateRows.firstOf(name); k != domain.None; k = s.rateRows.stacks[k].next {
		if s.rateRows.names(k, site) {
			return true
		}
	}
	return false
}

// works reports whether a rate is positive, and its machine is at that place.
func (s *statement) works(row *domain.RateRow, at domain.Place) bool {
	if !(row.Rate.Value > 0 || row.HoursPerUnit.Value > 0) {
		return false
	}
	if !s.labels.HasSites() {
		return true
	}
	i := s.machineIndex.find(row.Machine.Text, at)
	return i != domain.None && s.machines[i].row != &blankMachine
}

func (s *statement) steps() {
	p, rows := s.labels, s.rateRows
	steps := newMatcher(s, stepList, func(i int) named { return named{p.Steps[i].Method, p.Steps[i].Name.Text} })
	rates := newMatcher(s, rateList, func(r int) [2]int32 { return [2]int32{int32(p.Rates[r].Machine), int32(p.Rates[r].Step)} })
	laid := make([]*domain.RateRow, len(p.Rates))
	for j := range s.methods {
		at := p.Methods[j].Place
		for k := rows.firstOf(p.Methods[j].Name.Text); k != domain.None; k = rows.stacks[k].next {
			if !rows.names(k, at.Site) {
				continue
			}
			first := &rows.rows[rows.stacks[k].row]
			step, found := steps.require(named{j, first.Step.Text}, &first.Job, at)
			if row := rows.at(k, at); found && row != nil && s.works(row, at) {
				if r, found := rates.require([2]int32{int32(s.machineIndex.find(row.Machine.Text, at)), int32(step)}, &row.Machine, at); found {
					laid[r] = row
				}
			}
		}
	}
	steps.rejectRest()
	rates.rejectRest()
	outputs, stepsOf := make([]*quantity, len(p.Steps)), make([]int32, len(s.methods))
	for r, row := range laid {
		if row != nil {
			s.work(r, row, &outputs[p.Rates[r].Step])
		}
	}
	for _, step := range p.Steps {
		stepsOf[step.Method]++
	}
	for i, output := range outputs {
		s.finishStep(s.line(stepTopic, i), output, stepsOf[p.Steps[i].Method] == 1)
	}
}

func (s *statement) work(r int, row *domain.RateRow, output **quantity) {
	i := s.labels.Rates[r].Machine
	machine, rate := &s.machines[i], s.input(&row.Rate)
	if !(rate.Value > 0) {
		rate = one.Over(s.input(&row.HoursPerUnit))
	}
	hours := s.decideFrom(hoursRole, Hours, r, &machine.row.Count)
	s.notNegative(hours, machine.row.Count.Cell, phrase("{0} has negative hours.", "У станка {0} отрицательные часы."), expr{})
	rate = s.line(hourTopic, r).show(perUnit("Rate", "Выпуск в час"), rate)
	s.add(output, outputRole, s.labels.Rates[r].Step, rate, &hours.quantity)
	s.add(&machine.busy, busyRole, i, one, &hours.quantity)
	s.setUp(hours, row, i)
}

func (s *statement) finishStep(l line, output *quantity, only bool) {
	j, figure, item := s.labels.Steps[l.index].Method, stepPrice, l.index
	if only {
		figure, item = jobPrice, j
	}
	m := &s.methods[j]
	l.show(levelRole.head, m.level.amount)
	s.showSum(output)
	price := l.price(perUnit("Price of machine work", "Цена работы станков"), figure, item)
	made, level := l.sidesAt(price, side{once(output)}, side{once(&m.level.quantity)})
	l.equal(made, level, m.cost.Operating.Cell, phrase(
		"The machines' hours give {1} of {0}, and the plan needs {2}.",
		"Часы станков дают {1} работы {0}, а по плану нужно {2}."))
}
