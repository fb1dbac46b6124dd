package tablename

import (
	"reflect"
	"testing"
)

const shape = "rho82_temp65_ye51_ng18_ns3_Itemp65_Ieta61_version1.0_20141111.h5"

func TestParseRates(t *testing.T) {
	for name, want := range map[string]Rates{
		"NuLib_" + shape:                       {Standard: true},
		"noweak/NuLib_LS220_" + shape:          {Standard: true},
		"NuLib_noweak_" + shape:                {Standard: true, NoWeakMagnetism: true},
		"NuLib_LS180_nonnbrem_noweak_" + shape: {Standard: true, NoWeakMagnetism: true, NoBremsstrahlung: true},
		`C:\t\NuLib_SFHo_epkernels_` + shape:   {Standard: true, PairKernels: true, NoBremsstrahlung: true},
		"NuLib_SFHo_noweak_virial_" + shape:    {Standard: true, NoWeakMagnetism: true, Unknown: []string{"virial"}},
		"NuLib_LS180_noweak_coarse.h5":         {NoWeakMagnetism: true},
		"mine.h5":                              {},
	} {
		if got := ParseRates(name); !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v", name, got)
		}
	}
}

func FuzzParseRates(f *testing.F) {
	f.Add("NuLib_LS180_noweak_epkernels_" + shape)
	f.Fuzz(func(t *testing.T, name string) {
		if r := ParseRates(name); !r.Standard && r.Unknown != nil || r.PairKernels && !r.NoBremsstrahlung {
			t.Errorf("%+v", r)
		}
	})
}
