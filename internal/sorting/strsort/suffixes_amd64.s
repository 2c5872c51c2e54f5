#include "go_asm.h"
#include "textflag.h"

// func distinctAVX2(entries []uint64, lcp int, k *keying) (done, nextLCP int)
TEXT ·distinctAVX2(SB), NOSPLIT, $0-56
	MOVQ entries_base+0(FP), SI
	MOVQ entries_len+8(FP), CX
	MOVQ lcp+24(FP), DX
	MOVQ k+32(FP), AX
	MOVQ keying_posBits(AX), R8
	MOVQ keying_shift(AX), R9
	MOVQ keying_depth(AX), R10
	MOVQ keying_sorted(AX), R11
	MOVL $1, R12
	SHLXQ R8, R12, R12          // the bit "whole"
	XORL DI, DI
	MOVQ (SI), AX
	DECQ CX
	JEQ  done
	PCALIGN $32

next:
	MOVQ   8(SI)(DI*8), BX
	BZHIQ  R8, AX, R13
	TESTQ  R12, AX
	JEQ    done
	XORQ   BX, AX
	TESTQ  R11, AX
	JEQ    done
	SHLXQ  R8, DX, DX
	ORQ    DX, R13
	MOVQ   R13, (SI)(DI*8)
	LZCNTQ AX, AX
	ADDQ   R10, AX
	SHRXQ  R9, AX, DX
	MOVQ   BX, AX
	INCQ   DI
	CMPQ   DI, CX
	JLT    next

done:
	MOVQ DI, done+40(FP)
	MOVQ DX, nextLCP+48(FP)
	RET
