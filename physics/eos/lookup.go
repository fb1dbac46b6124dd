package eos

import "math"

// column is the place of a query in ρ and Ye: four lines of nodes along T, and their weights.
type column struct {
	first     int     // the node at the lower ρ, the lower Ye and the lowest T
	rhoStep   int     // from a node to the next in ρ
	yeStep    int     // likewise in Ye
	wRho, wYe float64 // weights of the upper nodes
	rho, ye   float64 // the query, brought into the domain; a low density is kept, as it scales the pressure
	clamped   Clamp
}

// locate fills c. Its comparisons are written so that NaN goes to the lower limit.
func (t *Table) locate(c *column, rho, ye float64) {
	a := &t.axes
	var x float64
	switch {
	case rho > a.Rho.Max:
		rho, x, c.clamped = a.Rho.Max, float64(a.Rho.N-1), RhoHigh
	case rho >= a.Rho.Min:
		x = (math.Log(rho) - t.lnRhoMin) * t.perLnRho
	case rho > 0:
		c.clamped = RhoLow
	default:
		rho, c.clamped = a.Rho.Min, RhoLow
	}
	switch {
	case ye > a.Ye.Max:
		ye, c.clamped = a.Ye.Max, c.clamped|YeHigh
	case ye >= a.Ye.Min:
	default:
		ye, c.clamped = a.Ye.Min, c.clamped|YeLow
	}
	y := (ye - a.Ye.Min) * t.perYe
	iRho, iYe := min(int(x), a.Rho.N-2), min(int(y), a.Ye.N-2)
	c.rhoStep, c.yeStep = a.Temp.N, a.Temp.N*a.Rho.N
	c.first = iYe*c.yeStep + iRho*c.rhoStep
	c.wRho, c.wYe = x-float64(iRho), y-float64(iYe)
	c.rho, c.ye = rho, ye
}

// nearCell returns a cell in T at or next to that of temp, and a valid one for any input. It reads log₂ T off the
// bits of the float, to within 0.01.
func (t *Table) nearCell(temp float64) int {
	const mantissaBits, bias = 52, 1023
	bits := math.Float64bits(temp)
	fraction := float64(int64(bits&(1<<mantissaBits-1))) / (1 << mantissaBits)
	log2 := float64(int64(bits)>>mantissaBits-bias) + fraction*(1.3466-0.3466*fraction)
	return max(0, min(int((log2-t.log2Temp)*t.perLog2), len(t.temp2)-2))
}

// locateTemp returns the cell that holds temp, the weight of its hotter side, and temp brought into the domain.
func (t *Table) locateTemp(c *column, temp float64) (cell int, weight, inside float64) {
	switch a := &t.axes.Temp; {
	case temp > a.Max:
		temp, c.clamped = a.Max, c.clamped|TempHigh
	case temp >= a.Min:
	default:
		temp, c.clamped = a.Min, c.clamped|TempLow
	}
	cell, temp2 := t.nearCell(temp), temp*temp
	for cell > 0 && temp2 < t.temp2[cell] {
		cell--
	}
	for cell < len(t.temp2)-2 && temp2 >= t.temp2[cell+1] {
		cell++
	}
	return cell, (temp2 - t.temp2[cell]) / (t.temp2[cell+1] - t.temp2[cell]), temp
}

func lerp(a, b, w float64) float64 { return a + w*(b-a) }

// lerp32 blends in double precision, so that the result is smooth in w to that precision.
func lerp32(a, b float32, w float64) float64 { return lerp(float64(a), float64(b), w) }

// energy returns ε at the column's temperature node iTemp.
func (t *Table) energy(c *column, iTemp int) float64 {
	n, i := t.thermo, c.first+iTemp
	return lerp(lerp(n[i].eps, n[i+c.rhoStep].eps, c.wRho),
		lerp(n[i+c.yeStep].eps, n[i+c.yeStep+c.rhoStep].eps, c.wRho), c.wYe)
}

// AtTemp implements EOS.
func (t *Table) AtTemp(dst *Thermo, rho, temp, ye float64) {
	var c column
	t.locate(&c, rho, ye)
	t.atTemp(dst, c, temp)
}

func (t *Table) atTemp(dst *Thermo, c column, temp float64) {
	cell, weight, temp := t.locateTemp(&c, temp)
	cold, hot := t.energy(&c, cell), t.energy(&c, cell+1)
	dst.Temp, dst.Eps = temp, min(lerp(cold, hot, weight), hot)
	t.fill(dst, &c, cell, weight, 1/(hot-cold))
}

// AtEnergy implements EOS. The guess in dst.Temp may be anything: it changes the time taken, never the answer.
func (t *Table) AtEnergy(dst *Thermo, rho, eps, ye float64) {
	var c column
	t.locate(&c, rho, ye)
	if math.IsNaN(eps) {
		eps = math.Inf(-1)
	}
	cell := t.nearCell(dst.Temp)
	cold, hot := t.energy(&c, cell), t.energy(&c, cell+1)
	for eps < cold && cell > 0 {
		cell--
		cold, hot = t.energy(&c, cell), cold
	}
	for eps >= hot && cell < len(t.temp2)-2 {
		cell++
		cold, hot = hot, t.energy(&c, cell+1)
	}
	if eps < cold {
		eps, c.clamped = cold, c.clamped|TempLow
	} else if eps > hot {
		eps, c.clamped = hot, c.clamped|TempHigh
	}
	weightByEps := 1 / (hot - cold)
	weight := (eps - cold) * weightByEps
	dst.Temp, dst.Eps = math.Sqrt(lerp(t.temp2[cell], t.temp2[cell+1], weight)), eps
	t.fill(dst, &c, cell, weight, weightByEps)
}

// face is a quantity at a query's density on the four edges of its cell: colder and hotter, at the lower and the
// upper Ye.
type face struct{ cold0, hot0, cold1, hot1 float64 }

// at returns the value for weights in T and Ye, and its derivatives by them.
func (f face) at(wTemp, wYe float64) (value, byTemp, byYe float64) {
	rise0, rise1 := f.hot0-f.cold0, f.hot1-f.cold1
	lower, upper := f.cold0+wTemp*rise0, f.cold1+wTemp*rise1
	return lerp(lower, upper, wYe), lerp(rise0, rise1, wYe), upper - lower
}

// fill completes dst, whose Temp and Eps are set. With w the weight in T, a derivative at fixed ε is
// ∂X/∂Ye = ∂X/∂Ye|w − (∂X/∂ε) ∂ε/∂Ye|w.
func (t *Table) fill(dst *Thermo, c *column, cell int, w, wByEps float64) {
	i, r, y := c.first+cell, c.wRho, c.wYe
	p, q := (*[2]thermoNode)(t.thermo[i:]), (*[2]thermoNode)(t.thermo[i+c.rhoStep:])
	i += c.yeStep
	u, v := (*[2]thermoNode)(t.thermo[i:]), (*[2]thermoNode)(t.thermo[i+c.rhoStep:])

	_, _, epsByYe := face{
		lerp(p[0].eps, q[0].eps, r), lerp(p[1].eps, q[1].eps, r),
		lerp(u[0].eps, v[0].eps, r), lerp(u[1].eps, v[1].eps, r),
	}.at(w, y)
	epsByYe *= t.perYe
	dst.TempByEps = (t.temp2[cell+1] - t.temp2[cell]) * wByEps / (2 * dst.Temp)
	dst.TempByYe = -dst.TempByEps * epsByYe

	value, byW, byYe := face{
		lerp32(p[0].pressByRho, q[0].pressByRho, r), lerp32(p[1].pressByRho, q[1].pressByRho, r),
		lerp32(u[0].pressByRho, v[0].pressByRho, r), lerp32(u[1].pressByRho, v[1].pressByRho, r),
	}.at(w, y)
	dst.Press, dst.PressByEps = c.rho*value, c.rho*byW*wByEps
	dst.PressByYe = c.rho*byYe*t.perYe - dst.PressByEps*epsByYe

	value, byW, byYe = face{
		lerp32(p[0].muNu, q[0].muNu, r), lerp32(p[1].muNu, q[1].muNu, r),
		lerp32(u[0].muNu, v[0].muNu, r), lerp32(u[1].muNu, v[1].muNu, r),
	}.at(w, y)
	dst.MuNu, dst.MuNuByEps = value, byW*wByEps
	dst.MuNuByYe = byYe*t.perYe - dst.MuNuByEps*epsByYe

	dst.Entropy, _, _ = face{
		lerp32(p[0].entropy, q[0].entropy, r), lerp32(p[1].entropy, q[1].entropy, r),
		lerp32(u[0].entropy, v[0].entropy, r), lerp32(u[1].entropy, v[1].entropy, r),
	}.at(w, y)
	dst.Sound2, _, _ = face{
		lerp32(p[0].sound2, q[0].sound2, r), lerp32(p[1].sound2, q[1].sound2, r),
		lerp32(u[0].sound2, v[0].sound2, r), lerp32(u[1].sound2, v[1].sound2, r),
	}.at(w, y)
	dst.Clamped = c.clamped
}

// State implements EOS. Outside the domain it returns the nearest state, with that state's Rho, Temp and Ye, except
// that below the lowest density Rho is kept and the pressure scales with it. A and Z are means over the corners that
// hold nuclei, weighted by their mass.
func (t *Table) State(rho, temp, ye float64) State {
	var (
		c          column
		h          Thermo
		lnXn, lnXp float64
	)
	t.AtTemp(&h, rho, temp, ye)
	t.locate(&c, rho, ye)
	cell, w, _ := t.locateTemp(&c, temp)
	s := State{Rho: c.rho, Temp: h.Temp, Ye: c.ye, Press: h.Press, Eps: h.Eps, Entropy: h.Entropy}
	for iYe, wYe := range [2]float64{1 - c.wYe, c.wYe} {
		for iRho, wRho := range [2]float64{1 - c.wRho, c.wRho} {
			for iTemp, wTemp := range [2]float64{1 - w, w} {
				i := c.first + iYe*c.yeStep + iRho*c.rhoStep + cell + iTemp
				n, weight := &t.abundance[i], max(0, wYe*wRho*wTemp)
				s.MuE += weight * float64(n.muE)
				s.MuN += weight * float64(n.muN)
				lnXn += weight * float64(n.lnXn)
				lnXp += weight * float64(n.lnXp)
				s.Xa += weight * float64(n.xa)
				heavy := weight * float64(n.xh)
				s.Xh += heavy
				s.A += heavy * float64(n.a)
				s.Z += heavy * float64(n.z)
				if t.hasFields {
					f := &t.fields[i]
					s.Xl += weight * float64(f.xl)
					s.DeltaU += weight * float64(f.deltaU)
					s.MassShift += weight * float64(f.massShift)
				}
			}
		}
	}
	s.MuP = h.MuNu - s.MuE + s.MuN
	if s.Xh > 0 {
		s.A, s.Z = s.A/s.Xh, s.Z/s.Xh
	}
	s.Xn, s.Xp = math.Exp(lnXn), math.Exp(lnXp)
	scale := 1 / (s.Xn + s.Xp + s.Xa + s.Xh + s.Xl)
	s.Xn, s.Xp, s.Xa, s.Xh, s.Xl = s.Xn*scale, s.Xp*scale, s.Xa*scale, s.Xh*scale, s.Xl*scale
	return s
}
