package report

import (
	"slices"

	"kantor/internal/table"
	"kantor/model"
	"kantor/xlsx/internal/layout"
	"kantor/xlsx/internal/sheet"
)

func (b *builder) draftHoursVerdict() *layout.Table {
	role, can := sheet.Bad, len(table.Unstaffed(b.result.DraftLoadings)) == 0
	if can {
		role = sheet.Good
	}
	return facts(b.Say("Your own loading (Draft hours)", "Ваша загрузка (Проект загрузки)"), []fact{
		{b.Say("Can it be staffed?", "Хватит ли рабочих?"), layout.Text(capital(b.yesNo(can))).As(role), b.draftHoursFinding()},
	})
}

// draftHoursFinding says whether the user's loading can be staffed, and if not, what would do in the first shop that fails.
func (b *builder) draftHoursFinding() string {
	drafts := b.result.DraftLoadings
	if drafts == nil {
		return ""
	}
	failing := table.Unstaffed(drafts)
	if len(failing) == 0 {
		timed := slices.ContainsFunc(drafts, func(d *model.DraftHours) bool { return len(d.Staffing.Timetable) > 0 })
		return sentences(b.Say("Your loading can be staffed.", "Для вашей загрузки рабочих хватает."),
			when(timed, b.Say("The timetable sheet shows how.", "Как именно, показано в расписании.")))
	}
	d := failing[0]
	return sentences(
		b.Say("Your loading cannot be carried out{0}.", "Вашу загрузку{0} выполнить нельзя.", b.plant.Where(b.plant.Shops[d.Staffing.Shop].Place)),
		when(len(d.Faults) > 0, b.Say("Cells that ask what a machine cannot do: {0}.", "Ячеек, в которых от станка требуется невозможное: {0}.", b.count(len(d.Faults)))),
		b.lack(d),
		when(len(failing) > 1, b.Say("Other periods or sites where it fails: {0}.", "Других периодов и пунктов, где она невыполнима: {0}.", b.count(len(failing)-1))))
}

// lack says how many hours a loading lacks, and which workers would make them up.
func (b *builder) lack(d *model.DraftHours) string {
	if d.Missing <= 0 {
		return ""
	}
	var worst, hires []string
	for _, v := range d.Staffing.Subsets[d.Staffing.Worst].Shifts {
		worst = append(worst, b.Quote(b.plant.Shifts[v].Name.Text))
	}
	for _, v := range d.Staffing.Subsets[d.Staffing.Worst].Overtimes {
		worst = append(worst, b.Quote(b.overtimeOf(v)))
	}
	for v, n := range d.Hires {
		if n > 0 {
			hires = append(hires, b.Say("{0} on {1}", "{0} в смену {1}", b.count(n), b.Quote(b.shiftOf(d.Staffing, v).Name.Text)))
		}
	}
	return sentences(
		b.Say("It lacks {0} worker hours on {1}.", "Не хватает {0} чел.-ч; худший набор смен: {1}.", b.amount(d.Missing), b.List(worst, mostNamed)),
		when(hires != nil, b.Say("The fewest extra workers that would do: {0}.", "Достаточно добавить рабочих: {0}.", b.List(hires, mostNamed))))
}

// crewsFinding gives each shift's crew, or the range of its crews over the periods.
func (b *builder) crewsFinding() string {
	staffings := b.result.Staffings
	if len(staffings) == 0 || !staffable(staffings) {
		return ""
	}
	var crews []string
	for _, crew := range b.tables.CrewRanges(staffings) {
		crews = append(crews, crew.Words(b.Language, b.named(crew.Name, crew.Place), b.count)+when(crew.Found, b.Say(" (found)", " (найдено)")))
	}
	return b.Say("The plan can be staffed. Workers: {0}.", "Рабочих для плана хватает. По сменам: {0}.", b.List(crews, mostNamed))
}
