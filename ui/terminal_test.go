package ui

import (
	"testing"
	"time"
)

func TestTheMeterRemembersWhatKeysHaveCost(t *testing.T) {
	var m meter
	start := time.Now()
	owed := func(after time.Duration) time.Duration { return m.owed(usualCells, start.Add(after)) }
	m.charge(bytesPerSecond/2, start)
	m.charge(bytesPerSecond/4, start.Add(time.Second/4))
	if got := owed(time.Second / 4); got != time.Second/2 {
		t.Errorf("two screens in a row leave %v", got)
	}
	m.charge(bytesPerSecond/2, start.Add(time.Minute))
	if got := owed(time.Minute); got != time.Second/2 {
		t.Errorf("after a rest, a screen costs %v", got)
	}
	m.charge(10*bytesPerSecond, start.Add(time.Minute))
	if got := owed(time.Minute); got != time.Second {
		t.Errorf("a flurry leaves %v", got)
	}
}
