#include "textflag.h"

// func Prefetch(base unsafe.Pointer, offset int, entries []uint64, layout Layout, scale uint64)
TEXT ·Prefetch(SB), NOSPLIT, $0-56
	MOVQ  base+0(FP), DI
	ADDQ  offset+8(FP), DI
	MOVQ  entries_base+16(FP), SI
	MOVQ  entries_len+24(FP), BX
	MOVQ  layout_PosBits+40(FP), CX
	MOVQ  scale+48(FP), R8
	MOVQ  $1, R9
	SHLQ  CX, R9
	DECQ  R9
	TESTQ BX, BX
	JEQ   done

next:
	MOVQ       (SI), AX
	ANDQ       R9, AX
	SHLQ       $3, AX
	MULQ       R8
	PREFETCHT0 (DI)(DX*1)
	PREFETCHT0 32(DI)(DX*1)
	ADDQ       $8, SI
	DECQ       BX
	JNE        next

done:
	RET
