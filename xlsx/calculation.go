package xlsx

import (
	"kantor/internal/text"
	"kantor/model"
	"kantor/xlsx/internal/read"
)

// warnOfCalculation adds a warning for each setting that keeps Excel from working
// out the results as usual. The settings are the user's, and stay as they are.
func (w *Workbook) warnOfCalculation(reading read.Reading) read.Reading {
	say, settings := text.Language(reading.Input.Language).Say, w.file.Calculation()
	warn := func(message string) {
		reading.Problems = append(reading.Problems, model.Problem{Severity: model.Warning, Message: message})
	}
	if reading.Ours && settings.Manual {
		warn(say(
			"Calculation is set to Manual in this workbook. Until you press Ctrl+Alt+F9, your formulas over the results show old values, and the audit does not notice an edit. Choose Formulas > Calculation Options > Automatic, and save.",
			"В этой книге включены вычисления вручную. Пока вы не нажмёте Ctrl+Alt+F9, ваши формулы по результатам показывают старые значения, а проверка не замечает правок. Выберите Формулы > Параметры вычислений > Автоматически и сохраните книгу."))
	}
	if reading.Ours && settings.AsDisplayed {
		warn(say(
			"This workbook rounds every number to the digits shown, your own figures too. The results are shown with all their digits, so that they are not rounded. To stop that, clear \"Set precision as displayed\" under File > Options > Advanced.",
			"Эта книга округляет каждое число до показанных знаков, в том числе ваши данные. Чтобы результаты не округлялись, они показаны со всеми знаками. Отключить округление можно, сняв флажок «Задать указанную точность» (Файл > Параметры > Дополнительно)."))
	}
	return reading
}
