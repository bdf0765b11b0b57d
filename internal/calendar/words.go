package calendar

import (
	"strings"
	"time"
	"unicode/utf8"
)

// table gives each word of a list the list's place as its value.
func table[T ~int | ~uint8](lists ...string) map[string]T {
	values := map[string]T{}
	for i, list := range lists {
		for word := range strings.FieldsSeq(list) {
			values[word] = T(i + 1)
		}
	}
	return values
}

func set(list string) map[string]bool {
	words := map[string]bool{}
	for word := range strings.FieldsSeq(list) {
		words[word] = true
	}
	return words
}

var (
	kindWords = table[Kind](
		"d day день сутки",
		"w wk ww cw kw week н нед неделя",
		"m mo mth month м мес месяц",
		"q qr qtr quarter к кв кварт квартал",
		"h hy half пг полуг полугодие",
		"y yr cy year fy fiscal г гг год года фг",
	)
	fiscalWords = set("fy fiscal фг")
	periodWords = set("p per period п пер период")
	numberWords = table[int](
		"i first первый первая первое", "ii second второй вторая второе", "iii third третий третья",
		"iv fourth четвертый четвертая", "v", "vi", "vii", "viii", "ix", "x", "xi", "xii",
	)
	openings = set("с starting beginning commencing")
	// statuses say only whether a period's figures are planned or known.
	statuses = set("plan budget forecast fcst fc actual actuals act estimate est a b e f план факт прогноз оценка бюджет ожид")
	// fillers add nothing to a name: the endings of ordinals, and the words of "week commencing".
	fillers = set("st nd rd th of the no c commencing beginning starting й ый ой ий я ая ья е ое го с за")

	monthNames = table[time.Month](
		"january январь января январе", "february февраль февраля феврале", "march март марта марте",
		"april апрель апреля апреле", "may май мая мае", "june июнь июня июне", "july июль июля июле",
		"august август августа августе", "september сентябрь сентября сентябре", "october октябрь октября октябре",
		"november ноябрь ноября ноябре", "december декабрь декабря декабре",
	)
	weekdayNames = table[int](
		"monday понедельник пн", "tuesday вторник вт", "wednesday среда ср", "thursday четверг чт",
		"friday пятница пт", "saturday суббота сб", "sunday воскресенье вс",
	)
	// weekdays count from Monday, which is 1.
	months, weekdays = withAbbreviations(monthNames), withAbbreviations(weekdayNames)
)

// withAbbreviations adds each name's beginnings of three letters or more.
func withAbbreviations[T any](names map[string]T) map[string]T {
	all := map[string]T{}
	for name, value := range names {
		all[name] = value
		for end := range name {
			if utf8.RuneCountInString(name[:end]) >= 3 {
				all[name[:end]] = value
			}
		}
	}
	return all
}
