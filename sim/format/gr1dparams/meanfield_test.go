package gr1dparams

import "testing"

func TestBuiltInSFHoStandsIn(t *testing.T) {
	cfg, _, err := translate(with(t, "eos_table_name = 'Hempel_SFHoEOS_rho222_temp180_ye60_version_1.1_20120817.h5'"))
	if err != nil || cfg.EOS != "sfho" {
		t.Errorf("got %q, error %v", cfg.EOS, err)
	}
}
