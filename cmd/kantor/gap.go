package main

import (
	"strconv"
	"strings"

	"github.com/urfave/cli/v2"
)

func gapFlag() cli.Flag {
	return &cli.StringFlag{
		Name:  "gap",
		Usage: "end a search for whole numbers once it is within `SHARE` of the best, such as 0.5% or 0.005",
		Action: func(c *cli.Context, text string) error {
			if _, valid := parseShare(text); !valid {
				return usageError(c, "--gap is a share from 0 to below 100%%, such as 0.5%% or 0.005, not %q.", text)
			}
			return nil
		},
	}
}

// gap is the value of --gap as a share, and zero if it is not given.
func gap(c *cli.Context) float64 {
	share, _ := parseShare(c.String("gap"))
	return share
}

// parseShare reads a share below 1, which may be written in per cent and with a decimal comma.
func parseShare(text string) (share float64, valid bool) {
	number, perCent := strings.CutSuffix(strings.TrimSpace(text), "%")
	share, err := strconv.ParseFloat(strings.Replace(strings.TrimSpace(number), ",", ".", 1), 64)
	if perCent {
		share /= 100
	}
	if err != nil || !(share >= 0 && share < 1) {
		return 0, false
	}
	return share, true
}
