package main

import "testing"

func TestParseShare(t *testing.T) {
	for text, want := range map[string]float64{"0.5%": 0.005, "0,5 %": 0.005, "0.02": 0.02, "0": 0} {
		if got, valid := parseShare(text); !valid || got != want {
			t.Errorf("%q: got %v (%v), want %v", text, got, valid, want)
		}
	}
	for _, text := range []string{"", "%", "1", "2", "100%", "-1%", "NaN", "half"} {
		if got, valid := parseShare(text); valid {
			t.Errorf("%q was read as %v", text, got)
		}
	}
}
