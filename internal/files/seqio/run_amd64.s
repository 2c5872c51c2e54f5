//go:build !purego

#include "textflag.h"

#define SPREAD(word, x) MOVQ $word, AX; MOVQ AX, x; PUNPCKLQDQ x, x

// func copyRun(dst, src []byte) int
TEXT ·copyRun(SB), NOSPLIT, $0-56
	MOVQ    dst_base+0(FP), DI
	MOVQ    dst_len+8(FP), CX
	MOVQ    src_base+24(FP), SI
	MOVQ    src_len+32(FP), DX
	CMPQ    DX, CX
	CMOVQLT DX, CX
	SUBQ    $16, CX                // the last offset with room for a step
	SPREAD(0x2020202020202020, X1) // lower case
	SPREAD(0x1f1f1f1f1f1f1f1f, X2) // moves 'a' to -128, the least signed byte
	SPREAD(0x9999999999999999, X3) // where that moves 'z'
	XORQ    BX, BX

step:
	CMPQ     BX, CX
	JGT      done
	MOVOU    (SI)(BX*1), X0
	MOVOU    X0, (DI)(BX*1)
	POR      X1, X0
	PADDB    X2, X0
	PCMPGTB  X3, X0
	PMOVMSKB X0, AX
	TESTL    AX, AX
	JNE      other
	ADDQ     $16, BX
	JMP      step

other:
	BSFL AX, AX
	ADDQ AX, BX

done:
	MOVQ BX, ret+48(FP)
	RET
