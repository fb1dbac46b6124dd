package events

import (
	"fmt"
	"math"

	"corebounce/physics/detector"
)

// Late is the time after bounce, in s, beyond which Kamiokande-II saw three events that most models lack.
const Late = 8

// Saw1987A reports whether there is a record of SN 1987A from a detector.
func Saw1987A(d detector.Detector) bool {
	_, credit := d.SN1987A()
	return credit != ""
}

// IsAt1987A reports whether a distance in kpc is that of SN 1987A, to within the spread of its measurements.
func IsAt1987A(distanceKpc float64) bool { return math.Abs(distanceKpc-detector.SN1987AKpc) <= 2 }

// Mismatch says why the events of 1987 cannot be compared with those of an observation. It is empty if they can, or if
// the detector has none.
func Mismatch(o detector.Observation) string {
	if !Saw1987A(o.Detector) || IsAt1987A(o.DistanceKpc) {
		return ""
	}
	return fmt.Sprintf("SN 1987A was at %d kpc, not %g", detector.SN1987AKpc, o.DistanceKpc)
}
