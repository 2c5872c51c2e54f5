#include "textflag.h"

// func Each(base unsafe.Pointer, offset, size int, entries []uint64, posBits uint, scale uint64)
TEXT ·Each(SB), NOSPLIT, $0-64
	MOVQ  base+0(FP), DI
	ADDQ  offset+8(FP), DI
	MOVQ  size+16(FP), R10
	LEAQ  -1(DI)(R10*1), R10
	MOVQ  entries_base+24(FP), SI
	MOVQ  entries_len+32(FP), BX
	MOVQ  posBits+48(FP), CX
	MOVQ  scale+56(FP), R8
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
	PREFETCHT0 (R10)(DX*1)
	ADDQ       $8, SI
	DECQ       BX
	JNE        next

done:
	RET

// func Line(p unsafe.Pointer)
TEXT ·Line(SB), NOSPLIT, $0-8
	MOVQ       p+0(FP), AX
	PREFETCHT0 (AX)
	RET

// func indexed(base unsafe.Pointer, size int, indexes []uint64, scale uintptr)
TEXT ·indexed(SB), NOSPLIT, $0-48
	MOVQ  base+0(FP), DI
	MOVQ  size+8(FP), R10
	LEAQ  -1(DI)(R10*1), R10
	MOVQ  indexes_base+16(FP), SI
	MOVQ  indexes_len+24(FP), BX
	MOVQ  scale+40(FP), R8
	TESTQ BX, BX
	JEQ   done

next:
	MOVQ       (SI), AX
	IMULQ      R8, AX
	PREFETCHT0 (DI)(AX*1)
	PREFETCHT0 (R10)(AX*1)
	ADDQ       $8, SI
	DECQ       BX
	JNE        next

done:
	RET
