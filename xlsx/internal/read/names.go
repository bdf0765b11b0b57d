package read

import (
	"kantor/internal/spell"
	"kantor/model"
	"kantor/xlsx/internal/read/vocab"
)

// Since is the format that brought a sheet's name, or 0. In an earlier one the sheet may well be the user's own.
func Since(name string) int {
	for i, words := range vocab.Editions {
		if _, like := words().Tab(name); like != vocab.Unlike {
			return i + 1
		}
	}
	return 0
}

// Recognises reports whether Input wants the sheet of this name: one of ours, or one that nearly is.
func Recognises(name string) bool {
	_, like := vocab.Latest().Tab(name)
	return like != vocab.Unlike
}

// Language is the language of the input sheets among these names. The later names do not count, since a user's own sheets may have them.
func Language(sheetNames []string) model.Language {
	russian := 0
	for _, name := range sheetNames {
		_, like := vocab.First().Tab(name)
		weight := int(like) * int(like)
		if spell.IsASCII(name) {
			weight = -weight
		}
		russian += weight
	}
	if russian > 0 {
		return model.Russian
	}
	return model.English
}
