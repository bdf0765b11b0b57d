package spell

import (
	"strings"
	"testing"

	"kantor/internal/text"
)

func TestFold(t *testing.T) {
	for a, b := range map[string]string{
		"acetic acid": " Acetic\u00a0 ACID\n", "\ufeffOil\u200b": "oil", "Объём": "ОБЪЕМ", "Cafe\u0301": "café",
		"и\u0306од": "йод", "A–1": "a-1", "«Люкс»": `"люкс"`,
	} {
		if Fold(a) != Fold(b) {
			t.Errorf("%q folds to %q, and %q to %q", a, Fold(a), b, Fold(b))
		}
	}
	for a, b := range map[string]string{"A+": "A-", "1.5": "15", "a b": "ab", "m²": "m2", "Cок": "Сок"} {
		if Fold(a) == Fold(b) {
			t.Errorf("%q and %q fold alike", a, b)
		}
	}
}

func TestSlipsAndGuesses(t *testing.T) {
	names := []string{"Acetic acid", "Grade A", "Product 12", "Lathe VII", "Сок", "007", "Gasoline oxidation", "Line 1-12"}
	index := NewIndex(names)
	name := func(i int) string {
		if i < 0 {
			return ""
		}
		return names[i]
	}
	for typed, want := range map[string][2]string{
		"Acetic acdi":      {"Acetic acid", "Acetic acid"},
		"Aceticacid":       {"Acetic acid", "Acetic acid"},
		"Gasolin oxidaton": {"Gasoline oxidation", "Gasoline oxidation"},
		"Cok":              {"Сок", "Сок"},
		"7":                {"007", "007"},
		"Prodcut 12":       {"Product 12", "Product 12"},
		"Product 13":       {"", "Product 12"},
		"Grade B":          {"", "Grade A"},
		"Lathe VIII":       {"", "Lathe VII"},
		"Line 11-2":        {"", "Line 1-12"},
		"Gasoline":         {"", "Gasoline oxidation"},
		"Acetic acid":      {"", ""},
		"Something else":   {"", ""},
		"":                 {"", ""},
	} {
		if got := [2]string{name(index.Slip(typed)), name(index.Nearest(typed))}; got != want {
			t.Errorf("%q: the slip and the guess are %q, want %q", typed, got, want)
		}
	}
}

func TestLookAlikesArePointedOut(t *testing.T) {
	if got := DidYouMean(text.Russian, "Сoк", "Сок"); !strings.Contains(got, "2-й знак, «o», — латинская") {
		t.Error(got)
	}
}

func FuzzSuggest(f *testing.F) {
	f.Add("Acetic acid", "Аcetic  acdi")
	f.Add("ё\u200d ", "е\u0308")
	f.Fuzz(func(t *testing.T, known, typed string) {
		if tidy := Tidy(typed); Tidy(tidy) != tidy || Fold(tidy) != Fold(typed) {
			t.Errorf("%q tidies to %q", typed, tidy)
		}
		if hint := NewIndex([]string{known}).Suggest(text.English, typed); hint != "" && !strings.Contains(hint, known) {
			t.Errorf("%q for %q", hint, known)
		}
	})
}

func TestAHintOffersNeitherTheSameWordNorAnotherMonth(t *testing.T) {
	if hint := NewIndex([]string{"Jun", "Feb 2027"}).Suggest(text.English, "Jan") + DidYouMean(text.English, "product", "Product"); hint != "" {
		t.Errorf("got %q", hint)
	}
}
