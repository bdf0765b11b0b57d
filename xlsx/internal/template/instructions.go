package template

import (
	"strings"

	"kantor/internal/fill"
	"kantor/model"
	"kantor/xlsx/internal/report"
	"kantor/xlsx/internal/schema"
	"kantor/xlsx/internal/sheet"
)

// drawInstructions makes the new file's only sheet into the instructions.
func (b *book) drawInstructions(withExample bool) {
	say := b.language.Say
	name := say("Instructions", "Инструкция")
	b.keep(b.file.SetSheetName(b.file.GetSheetName(0), name))
	page := fill.NewPage(b.file, name, "Kantor: "+b.kind.title.In(b.language))
	page.Paragraph(b.kind.Question.In(b.language))
	if withExample {
		page.Paragraph(say(
			"The sheets hold an example with made-up figures. Solve it as it is, then change something and solve again. For a plan of your own, an empty template is the easier start.",
			"На листах — пример с условными данными. Решите его как есть, затем измените что-нибудь и решите снова. Свой план удобнее начать с пустого шаблона."))
	}

	page.Heading(say("1. Fill in these sheets", "1. Заполните эти листы"))
	page.Paragraph(say(
		"Click a column's header to see what goes under it. Columns with a pale header may stay blank.",
		"Щёлкните заголовок столбца, чтобы увидеть подсказку. Столбцы со светлым заголовком необязательны."))
	b.listTabs(page, b.kind.required)
	page.Heading(say("2. Fill in these if you need them", "2. Эти листы заполните, если они нужны"))
	b.listTabs(page, b.kind.optional)

	page.Heading(say("3. Solve", "3. Решите задачу"))
	page.Paragraph(say(
		"Save and close the workbook. Then drop it on kantor.exe, or run:  kantor solve FILE.xlsx",
		"Сохраните и закройте книгу. Перетащите её на kantor.exe или выполните:  kantor solve ФАЙЛ.xlsx"))
	page.Paragraph(say(
		"Open it again. The plan is on new sheets, to the right of yours: start with {0}. If something is wrong, they name the cell. Solving never changes your own sheets, and you may add others.",
		"Откройте книгу снова. План будет на новых листах, правее ваших: начните с листа «{0}». Если что-то не так, в них будет указана ячейка. Ваши листы при расчёте не меняются, и вы можете добавлять свои.",
		report.TabName(model.Language(b.language), sheet.Summary)))

	if len(b.kind.afterwards) > 0 {
		page.Heading(say("4. Go on from month to month", "4. Переходите от месяца к месяцу"))
	}
	for _, paragraph := range b.kind.afterwards {
		page.Paragraph(paragraph.In(b.language))
	}

	page.Heading(say("Words", "Термины"))
	for _, t := range b.kind.terms {
		page.Term(t.word.In(b.language), t.meaning.In(b.language))
	}
	b.keep(page.Err())
}

func (b *book) listTabs(page *fill.Page, tabs []tab) {
	for _, t := range tabs {
		page.Link(b.name(t.Term), strings.TrimSpace(t.Hint.In(b.language)+" "+t.advice.In(b.language)))
	}
}

// A term is a word of Kantor's that a newcomer may not know.
type term struct{ word, meaning schema.Words }

var (
	method = term{schema.Words{English: "Method", Russian: "Способ"}, schema.Words{
		English: "One way to make something: a plant, a line or a recipe.",
		Russian: "Один из вариантов производства: завод, линия или рецептура.",
	}}
	level = term{schema.Words{English: "Level", Russian: "Объём"}, schema.Words{
		English: "How much a method runs: this is what Kantor finds. If a churn yields 1 of butter and -2 of cream, then at level 50 it makes 50 of butter from 100 of cream.",
		Russian: "Сколько работает способ: это и находит Kantor. Если у способа выход масла 1, а сливок -2, то при объёме 50 он даёт 50 масла из 100 сливок.",
	}}
	job = term{schema.Words{English: "Job", Russian: "Работа"}, schema.Words{
		English: "What a machine does. Several machines may do one job, each at its own rate.",
		Russian: "То, что делает станок. Одну работу могут выполнять разные станки, каждый со своей производительностью.",
	}}
	horizon = term{schema.Words{English: "Horizon", Russian: "Горизонт"}, schema.Words{
		English: "The working hours of the plan, all shifts together: 5 days of two 8-hour shifts are 80.",
		Russian: "Рабочие часы плана по всем сменам: 5 дней по две 8-часовые смены — это 80.",
	}}
	period = term{schema.Words{English: "Period", Russian: "Период"}, schema.Words{
		English: "A row with a blank Period holds in every period. A row with a Period changes only the cells that it fills, and only then. So type the usual figure once, and then the exceptions.",
		Russian: "Строка без периода действует во всех периодах. Строка с периодом меняет только заполненные в ней ячейки и только в нём. Поэтому обычное число вводят один раз, а затем — исключения.",
	}}
	mixture = term{schema.Words{English: "Blend", Russian: "Смесь"}, schema.Words{
		English: "A product that is mixed from others, in shares that Kantor finds. 30 t with 10% of protein and 10 t with 50% make 40 t with 20%.",
		Russian: "Продукт, который смешивают из других; их доли находит Kantor. Из 30 т с 10% белка и 10 т с 50% выходит 40 т с 20%.",
	}}
	site = term{schema.Words{English: "Site", Russian: "Пункт"}, schema.Words{
		English: "A plant, a depot or a market. Each has its own balance of every product, and goods move between sites only along routes.",
		Russian: "Завод, склад или рынок сбыта. В каждом пункте свой баланс каждого продукта, а между пунктами грузы идут только по маршрутам.",
	}}
	limit = term{schema.Words{English: "Limit", Russian: "Ограничение"}, schema.Words{
		English: "A rule on a figure of one name or of a group, such as: no more than 500 of all imported goods are bought.",
		Russian: "Правило для показателя одного имени или группы, например: всего импортного сырья закуплено не больше 500.",
	}}
)
