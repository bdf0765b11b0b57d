package main

import "testing"

func TestPeerMustAgree(t *testing.T) {
	ours := []answer{{File: "in/a.xlsx", Objective: 1000}, {File: "in/b.xlsx", Objective: -5}}
	for output, wantAgreement := range map[string]bool{
		"x/a.xlsx optimal 1000.0000001\nx/b.xlsx optimal -5\n": true,
		"x/a.xlsx optimal 1000\nx/b.xlsx optimal 5\n":          false,
		"x/a.xlsx optimal 1000.01\nx/b.xlsx optimal -5\n":      false,
		"x/a.xlsx optimal 1000\n":                              false,
		"x/a.xlsx optimal 1000\nx/b.xlsx failed None\n":        false,
		"a line of some other kind\n":                          false,
		"":                                                     false,
	} {
		if err := checkPeer(output, ours); (err == nil) != wantAgreement {
			t.Errorf("%q: got %v", output, err)
		}
	}
}
