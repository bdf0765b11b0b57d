// Package conformance has only tests. They hold the workbooks that Kantor writes
// against Microsoft's Open XML SDK, the nearest judge to Excel that runs without
// it. They skip unless ooxml-validator is on the PATH: .ci/ooxml puts it there.
package conformance
