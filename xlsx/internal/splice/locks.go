package splice

import (
	"slices"

	"kantor/xlsx/internal/ooxml"
)

// Writable says why results must not be put into a workbook, or is nil.
func Writable(p *ooxml.Package, owned []Owned) error {
	sharing := p.Book.Child("fileSharing")
	switch {
	case p.Links.Part("origin") != "":
		return ooxml.Fault("The workbook is digitally signed, and any change would break the signature. Remove the signature (File > Info > View Signatures) or save a copy without it, solve that, and sign it afterwards.",
			"Книга подписана цифровой подписью, и любое изменение её нарушит. Удалите подпись (Файл > Сведения > Просмотр подписей) или сохраните копию без неё, выполните расчёт и подпишите заново.")
	case sharing.Attr("hashValue") != "" || sharing.Attr("reservationPassword") != "" && sharing.Attr("reservationPassword") != "0000":
		return ooxml.Fault("The workbook needs a password to be changed. Clear \"Password to modify\" (File > Save As > Tools > General Options), or save a copy without it.",
			"Для изменения книги нужен пароль. Очистите поле «Пароль для изменения» (Файл > Сохранить как > Сервис > Общие параметры) или сохраните копию без него.")
	case p.Book.Child("workbookProtection").Flag("lockStructure"):
		return ooxml.Fault("The workbook's structure is protected, which forbids adding or replacing sheets. Turn that off (Review > Protect Workbook); protection of single sheets can stay.",
			"Структура книги защищена, поэтому листы нельзя добавлять и заменять. Снимите защиту (Рецензирование > Защитить книгу); защиту отдельных листов можно оставить.")
	case p.BookLinks.Part("revisionHeaders") != "":
		return ooxml.Fault("The workbook is shared with tracked changes, and its history would no longer match. Stop sharing it (Review > Unshare Workbook), or save a copy that is not shared.",
			"Книга находится в общем доступе с журналом изменений, и журнал перестал бы ей соответствовать. Отключите общий доступ (Рецензирование > Отменить общий доступ к книге) или сохраните копию без него.")
	case markedFinal(p):
		return ooxml.Fault("The workbook is marked as final. Open it, choose \"Edit Anyway\" and save it, or solve a copy.",
			"Книга помечена как окончательная. Откройте её, нажмите «Всё равно редактировать» и сохраните или выполните расчёт в копии.")
	}
	for _, o := range owned {
		if err := replaceable(p, o); err != nil {
			return err
		}
	}
	return nil
}

func markedFinal(p *ooxml.Package) bool {
	for _, link := range p.Links.List {
		if link.Kind != "custom-properties" && link.Kind != "customProperties" {
			continue
		}
		// Properties that cannot be read are copied as they are, and lock nothing.
		properties, _ := p.Tree(link.Part)
		for _, e := range properties.All("property") {
			if value := e.Child("bool").Text(); e.Attr("name") == "_MarkAsFinal" && (value == "true" || value == "1") {
				return true
			}
		}
	}
	return false
}

// replaceable refuses a result sheet on which the user has built something that cannot outlive its cells.
func replaceable(p *ooxml.Package, o Owned) error {
	links, err := p.Relations(o.Part)
	lists := ownLists(p, o, links.List)
	for _, link := range links.List {
		ours := slices.ContainsFunc(lists, func(l list) bool { return l.part == link.Part })
		if _, known := stays[link.Kind]; !known && !ours {
			return ooxml.Fault("The sheet \"{0}\" holds a table, pivot table, control or object of yours, which new results would destroy. Move that to a sheet of your own, or make a copy of the sheet and delete the original.",
				"На листе «{0}» есть ваша таблица, сводная таблица, элемент управления или объект, и новые результаты их уничтожили бы. Перенесите их на свой лист или сделайте копию листа и удалите исходный.", o.Name)
		}
	}
	return err
}
