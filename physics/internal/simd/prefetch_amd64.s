//go:build !purego

#include "textflag.h"

// func Prefetch(a []float64)
TEXT ·Prefetch(SB), NOSPLIT, $0-24
	MOVQ a_base+0(FP), AX
	MOVQ a_len+8(FP), CX

line:
	PREFETCHT0 (AX)
	ADDQ       $64, AX
	SUBQ       $8, CX
	JGT        line
	RET

// func PrefetchToWrite(a []float64)
TEXT ·PrefetchToWrite(SB), NOSPLIT, $0-24
	MOVQ a_base+0(FP), AX
	MOVQ a_len+8(FP), CX

line:
	BYTE $0x0f; BYTE $0x0d; BYTE $0x08 // PREFETCHW (AX), which the assembler doesn't know
	ADDQ $64, AX
	SUBQ $8, CX
	JGT  line
	RET
